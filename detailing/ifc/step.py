"""Writes STEP text directly. Building a tower's million entities through ifcopenshell would take a minute."""

import base64
import hashlib
import io
import re
import string
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

_NAMESPACE = bytes.fromhex("6f0e3c1a52b74d0c9a551d7be0c2a9f4")  # changing it would change every GlobalId
_TO_IFC_DIGITS = bytes.maketrans(
    f"{string.ascii_uppercase}{string.ascii_lowercase}{string.digits}+/".encode(),
    f"{string.digits}{string.ascii_uppercase}{string.ascii_lowercase}_$".encode(),
)
_VERSION = bytes(byte & 0x0F | 0x50 for byte in range(256))
_VARIANT = bytes(byte & 0x3F | 0x80 for byte in range(256))
_LAST_DIGITS = [f"{number:03}" for number in range(1000)]  # joining two texts is far quicker than writing a number


class Raw(str):
    """What is already STEP: a reference such as #12, an enumeration, or a typed value."""

    __slots__ = ()


def named(choice: str) -> Raw:
    return Raw(f".{choice}.")


def typed(kind: str, value: object) -> Raw:
    return Raw(f"{kind.upper()}({encode(value)})")


def listed(references: Iterable[str]) -> Raw:
    return Raw(f"({','.join(references)})")


def global_id(*names: str) -> str:
    """A version 5 UUID in IFC's 22 digits."""
    return global_ids(names[:-1], [names[-1].encode()])[0]


def global_ids(first: Sequence[str], lasts: Sequence[bytes]) -> list[str]:
    """Of names that differ only in the last, which is given in UTF-8."""
    start = hashlib.sha1(_NAMESPACE + "\n".join([*first, ""]).encode(), usedforsecurity=False)
    digests = []
    for last in lasts:
        whole = start.copy()
        whole.update(last)
        digests.append(whole.digest()[:16])
    # Two zeros before each make it 24 whole digits, of which the first two are dropped.
    uuids = bytearray(b"\0\0".join([b"", *digests]))
    uuids[8::18], uuids[10::18] = uuids[8::18].translate(_VERSION), uuids[10::18].translate(_VARIANT)
    digits = base64.b64encode(uuids).translate(_TO_IFC_DIGITS).decode()
    return [digits[at : at + 22] for at in range(2, len(digits), 24)]


def _escape(run: re.Match[str]) -> str:
    width, codec = ("X4", "utf-32-be") if max(run[0]) > "\uffff" else ("X2", "utf-16-be")
    return f"\\{width}\\{run[0].encode(codec, 'replace').hex().upper()}\\X0\\"


@lru_cache(maxsize=16384)
def _quoted(text: str) -> str:
    return "'" + re.sub(r"[^ -~]+", _escape, text.replace("\\", "\\\\").replace("'", "''")) + "'"


def encode(value: object) -> str:
    if isinstance(value, str):
        return value if isinstance(value, Raw) else _quoted(value)
    if value is None:
        return "$"
    if isinstance(value, float):
        mantissa, _, exponent = f"{value:.15g}".partition("e")
        return mantissa + "." * ("." not in mantissa) + (exponent and f"E{exponent}")
    if isinstance(value, (list, tuple)):
        return f"({','.join(map(encode, value))})"
    if isinstance(value, int):
        return (".T." if value else ".F.") if isinstance(value, bool) else str(value)
    raise TypeError(f"{value!r} has no STEP form")


class _Form(NamedTuple):
    names: tuple[str, ...]
    blanks: tuple[str, ...]


@cache
def _forms(schema: str) -> dict[str, _Form]:
    """By entity. The table lists those that are written, so that a job without a model need not load ifcopenshell.

    A line has a schema, an entity and its attributes, with a star after each that is derived.
    """
    rows = map(str.split, Path(__file__).with_name("attributes.txt").read_text(encoding="ascii").splitlines())
    return {
        kind: _Form(tuple(name.rstrip("*") for name in names), tuple("*" if "*" in name else "$" for name in names))
        for of_schema, kind, *names in rows
        if of_schema == schema
    }


class StepFile:
    def __init__(self, schema: str) -> None:
        self.schema, self._forms = schema, _forms(schema)
        self.count = 0
        """Of the entities so far."""
        self._text = io.BytesIO()
        self._shared: dict[str, Raw] = {}

    def has(self, kind: str, attribute: str) -> bool:
        return attribute in self._forms[kind].names

    def format(self, kind: str, *values: object, **attributes: object) -> str:
        """An entity without its number. Attributes that are not given are unset."""
        names, blanks = self._forms[kind]
        cells = [*map(encode, values), *blanks[len(values) :]]
        for name, value in attributes.items():
            cells[names.index(name)] = encode(value)
        return f"{kind.upper()}({','.join(cells)})"

    def references(self, count: int) -> list[str]:
        """To so many new entities, which are to be written next."""
        first, self.count = self.count + 1, self.count + count
        references = [f"#{number}" for number in range(first, min(first + count, 1000))]
        for thousands in range(max(first // 1000, 1), self.count // 1000 + 1):
            head, zero = f"#{thousands}", 1000 * thousands
            references += [head + tail for tail in _LAST_DIGITS[max(first - zero, 0) : first + count - zero]]
        return references

    def write(self, lines: str) -> None:
        self._text.write(lines.encode("ascii"))

    def add(self, entity: str) -> Raw:
        (reference,) = self.references(1)
        self.write(f"{reference}={entity};\n")
        return Raw(reference)

    def add_all(self, entities: Sequence[str]) -> list[str]:
        references = self.references(len(entities))
        self.write("".join([f"{each}={entity};\n" for each, entity in zip(references, entities, strict=True)]))
        return references

    def new(self, kind: str, *values: object, **attributes: object) -> Raw:
        return self.add(self.format(kind, *values, **attributes))

    def shared(self, kind: str, *values: object, **attributes: object) -> Raw:
        """One entity for all who ask for the same one. It may refer only to others that are shared."""
        return self.share(self.format(kind, *values, **attributes))

    def share(self, entity: str) -> Raw:
        if entity not in self._shared:
            self._shared[entity] = self.add(entity)
        return self._shared[entity]
