"""Does costly work once for all the tests that need it."""

import pickle
from dataclasses import replace
from functools import lru_cache, wraps
from hashlib import sha256

from filelock import FileLock
from pydantic import BaseModel

from pierlink.plugin.design import designer
from pierlink.plugin.kinds import KINDS
from pierlink.plugin.work.packing import pack


def made_once(tmp_path_factory, worker_id, name, make):
    """What `make(folder)` returns. The first of pytest's workers to ask makes it, and the others read it."""
    base = tmp_path_factory.getbasetemp()
    folder = (base if worker_id == "master" else base.parent) / name
    with FileLock(folder.with_suffix(".lock")):
        if not (stored := folder.with_suffix(".pickle")).exists():
            folder.mkdir(exist_ok=True)
            stored.write_bytes(pickle.dumps(make(folder)))
    return pickle.loads(stored.read_bytes())


def remember_connections(monkeypatch):
    """From here on, this process designs, details and draws the same input only once.

    So a test that compares two runs of one input must make one of them in another process.
    """
    for name, kind in KINDS.items():
        monkeypatch.setitem(
            KINDS.made, name, replace(kind, design=_remembered_design(kind), draw=lru_cache(16)(kind.draw))
        )
    monkeypatch.setattr(designer, "_faults_of", _remembered_faults(designer._faults_of))


def _remembered_faults(faults_of):
    found = {}

    @wraps(faults_of)
    def remembered(detail):
        if (key := sha256(pack(detail)).digest()) not in found:
            found[key] = faults_of(detail)
        return found[key]

    return remembered


def _remembered_design(kind):
    made = {}

    def design(given, *rest):
        if (key := (_spelled_out(given, kind.input.model_fields), *rest)) not in made:
            made[key] = kind.design(given, *rest)
        return made[key]

    return design


def _spelled_out(value, fields=None):
    """Stricter than equality: a key that is given differs from its default, since the record tells them apart."""
    if not isinstance(value, BaseModel):
        return repr(value), getattr(value, "name", None)  # two grades of bar may have one strength
    names = fields or type(value).model_fields
    return tuple((name in value.model_fields_set, _spelled_out(getattr(value, name))) for name in names)
