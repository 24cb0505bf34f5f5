"""Plain data comes back exactly, and nothing else comes back at all."""

import datetime
import json
import pickle
import random
from dataclasses import replace

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from pierlink.engine.calculation.units import Units
from pierlink.plugin.importer.reader import read_model
from pierlink.plugin.kinds import KINDS
from pierlink.plugin.output.results import results_of
from pierlink.plugin.work.packing import Damaged, NotPlain, pack, spelled_out, unpack
from support.projects import DESIGN
from support.tools import ROOT

ATOMS = st.none() | st.booleans() | st.integers() | st.floats() | st.text() | st.binary() | st.dates()
VALUES = st.recursive(
    ATOMS, lambda inner: st.lists(inner) | st.lists(inner).map(tuple) | st.dictionaries(st.text(), inner), max_leaves=12
)


@given(VALUES)
def test_a_value_comes_back_with_its_types_and_all_its_digits(value):
    assert repr(unpack(pack(value))) == repr(value)


def test_values_that_python_calls_equal_have_different_bytes():
    values = [0, 0.0, -0.0, False, np.float64(0), np.zeros(()), 1, 1.0, True, "1", b"1", (1,), [1], "us", Units.US]
    values += [np.zeros((2, 3)), np.zeros((3, 2)), np.zeros(6, "f4"), {"a": 1, "b": 2}, {"b": 2, "a": 1}, b"bytes"]
    assert len(set(map(pack, values))) == len({spelled_out(each, {}) for each in values}) == len(values)
    assert [repr(each) for each in unpack(pack(values))] == list(map(repr, values))


def test_the_bytes_do_not_depend_on_which_things_are_shared():
    point, day = (1.5, "a"), datetime.date(2026, 1, 2)
    shared, apart = [point, point, day], [tuple(json.loads('[1.5, "a"]')), (1.5, "a"), day]
    assert (pack(shared), spelled_out(shared, {})) == (pack(apart), spelled_out(apart, {}))


def test_a_key_that_is_given_differs_from_its_default():
    def read(table):
        return KINDS["speedcore"].input.model_validate(table, context={"units": Units.US})

    assert pack(read(DESIGN)) != pack(read(DESIGN | {"ties": {}}))


def test_the_designs_of_every_kind_give_the_same_results(every_kind):
    again = [replace(each, design=unpack(pack(each.design))) for each in every_kind.connections]
    assert [each.design for each in again] == [each.design for each in every_kind.connections]
    assert results_of(replace(every_kind, connections=tuple(again))) == results_of(every_kind)


@pytest.mark.parametrize("name", ["core.ifc", "tower.e2k"])
def test_a_model_comes_back_whole(name):
    model = read_model(ROOT / "examples" / name)
    again = unpack(pack(model))
    assert again == model
    assert shapely.equals_exact(again.plan, model.plan, 0)


@pytest.mark.parametrize("value", [lambda: 0, ROOT, np.array([None]), random.Random()])
def test_what_has_hidden_state_is_refused(value):
    with pytest.raises(NotPlain):
        pack(value)


def test_no_code_is_named_or_run(tmp_path):
    class Planted:
        def __reduce__(self):
            return open, (str(tmp_path / "ran"), "w")

    names = ("builtins:open", "pierlink.plugin.output.folder:write_file", "pierlink.engine.calculation.units:cache")
    tables = [json.dumps([name, str(tmp_path / "ran"), "w", [0, 1, 2]]).encode() + b"\n" for name in names]
    objects = b'["array","O","tuple",[2],"bytes",[4,8],[0,1,3,5]]\n12345678'
    for packed in (*tables, objects, pickle.dumps(Planted()), pack(pack), pack(Damaged), b"", b"[]\n", b"[[9]]\n"):
        with pytest.raises(Damaged):
            unpack(packed)
    assert not (tmp_path / "ran").exists()
