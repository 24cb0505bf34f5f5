"""Turns plain data into bytes and back. Unlike pickle, reading runs no code, and equal values give equal bytes.

A value is a table in JSON with one row for each distinct thing in it, followed by its runs of raw bytes. A row is a
number, a text or a constant as it is, or else a list: the row of a type's name, and then the rows of its contents.
"""

import datetime
import json
import marshal
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import fields, is_dataclass
from enum import Enum
from functools import cache, partial
from importlib import import_module
from itertools import chain
from operator import attrgetter
from types import FunctionType, MethodType
from typing import Any, NamedTuple, NoReturn

import numpy as np
import shapely
from pydantic import BaseModel

_OUR_DATA = ("pierlink.engine.", "pierlink.detailing.", "pierlink.drawings.", "pierlink.plugin.importer.model")
_BYTES = "bytes"
_WITHOUT_REFERENCES = 2  # the last version of marshal that writes a thing alike whether or not it is shared


class Damaged(ValueError):
    """The bytes are not those of a packed value."""


class NotPlain(TypeError):
    """The value holds a thing of this type, which cannot be packed."""


class _Form(NamedTuple):
    """How a type is taken apart, and put together again."""

    name: str
    split: Callable[[Any], Iterable[Any]]
    join: Callable[[list[Any]], Any]


def _flat(pairs: dict[Any, Any]) -> Iterable[Any]:
    return chain(*pairs.items())


def _paired(flat: list[Any]) -> dict[Any, Any]:
    return dict(zip(flat[::2], flat[1::2], strict=True))


def _buffer(array: Any) -> Iterable[Any]:
    if array.dtype.hasobject:
        raise NotPlain("an array of objects")
    return array.dtype.str, array.shape, array.tobytes()


def _array(contents: list[Any]) -> Any:
    kind, shape, raw = contents
    return np.frombuffer(raw, kind).reshape(shape).copy()  # numpy makes no objects from a buffer


def _named(code: Any) -> list[str]:
    """A function within another has values of its own, which its name does not tell."""
    if "<" in code.__qualname__:
        raise NotPlain(code.__qualname__)
    return [code.__module__, code.__qualname__]


def _never(_: list[Any]) -> NoReturn:
    raise TypeError("code may be part of a key, but is never read back")


_COMMON: dict[type, _Form] = {
    tuple: _Form("tuple", iter, tuple),
    list: _Form("list", iter, list),
    dict: _Form("dict", _flat, _paired),
    Counter: _Form("counter", _flat, lambda flat: Counter(_paired(flat))),
    range: _Form("range", lambda steps: (steps.start, steps.stop, steps.step), lambda ends: range(*ends)),
    set: _Form("set", lambda items: sorted(items, key=pack), set),
    frozenset: _Form("frozenset", lambda items: sorted(items, key=pack), frozenset),
    datetime.date: _Form("date", lambda day: [day.toordinal()], lambda day: datetime.date.fromordinal(*day)),
    np.ndarray: _Form("array", _buffer, _array),
    np.generic: _Form("number", _buffer, lambda contents: _array(contents)[()]),
    shapely.Geometry: _Form("geometry", lambda shape: [shape.wkb], lambda raw: shapely.from_wkb(*raw)),
    type: _Form("class", _named, _never),
    FunctionType: _Form("function", _named, _never),
    MethodType: _Form("method", lambda method: (method.__self__, method.__func__), _never),
}


@cache
def _form_of(kind: type) -> _Form:
    if common := _COMMON.get(next((base for base in (np.generic, shapely.Geometry) if issubclass(kind, base)), kind)):
        return common
    name = f"{kind.__module__}:{kind.__qualname__}"
    if not name.startswith(_OUR_DATA):
        raise NotPlain(name)
    if issubclass(kind, Enum):
        return _Form(name, lambda member: [member.name], lambda contents: kind[contents[0]])
    if issubclass(kind, tuple):
        return _Form(name, iter, lambda contents: tuple.__new__(kind, contents))
    if issubclass(kind, BaseModel):
        # A key that is given differs from its default, since the record tells them apart.
        return _Form(
            name,
            lambda model: (sorted(model.model_fields_set), {key: getattr(model, key) for key in kind.model_fields}),
            lambda contents: kind.model_construct(set(contents[0]), **contents[1]),
        )
    if not is_dataclass(kind):
        raise NotPlain(name)
    names = [field.name for field in fields(kind)]

    def join(contents: list[Any]) -> Any:
        made: object = object.__new__(kind)
        for field, value in zip(names, contents, strict=True):
            object.__setattr__(made, field, value)
        return made

    return _Form(name, attrgetter(*names) if len(names) > 1 else lambda one: map(partial(getattr, one), names), join)


@cache
def _form_named(name: str) -> _Form:
    if common := next((form for form in _COMMON.values() if form.name == name), None):
        return common
    if not name.startswith(_OUR_DATA):
        raise NotPlain(name)
    module, _, own = name.partition(":")
    return _form_of(getattr(import_module(module), own))


class _Table:
    def __init__(self, keys: Mapping[int, str]) -> None:
        self.rows: list[object] = []
        self.raw: list[bytes] = []
        self._keys = keys
        self._by_content: dict[object, int] = {}
        self._by_identity: dict[int, int] = {}
        self._alive: list[object] = []  # so that no id is given to another thing

    def row_of(self, thing: Any) -> int:
        kind: type = type(thing)
        if kind is str or (kind is float and thing):
            content = row = thing
        elif kind is bytes:
            content, row = thing, (self.row_of(_BYTES), len(thing))
        elif kind in (int, float, bool) or thing is None:
            content, row = (repr(thing),), thing  # 0, 0.0, -0.0 and False are equal, but not the same
        elif id(thing) in self._keys:
            content = row = (self.row_of("key"), self.row_of(self._keys[id(thing)]))
        else:
            (name, split, _), met, row_of = _form_of(kind), self._by_identity.get, self.row_of
            content = row = tuple([met(id(each)) or row_of(each) for each in (name, *split(thing))])
        if (number := self._by_content.setdefault(content, len(self.rows))) == len(self.rows):
            self.rows.append(row)
            if kind is bytes:
                self.raw.append(thing)
        self._by_identity[id(thing)] = number
        self._alive.append(thing)
        return number


def pack(value: object) -> bytes:
    (table := _Table({})).row_of(value)
    return b"".join([json.dumps(table.rows, separators=(",", ":")).encode(), b"\n", *table.raw])


def spelled_out(value: object, keys: Mapping[int, str]) -> bytes:
    """Like `pack`, but quicker, and only for hashing. `keys` stand in for the things with those ids."""
    (table := _Table(keys)).row_of(value)
    return marshal.dumps((table.rows, table.raw), _WITHOUT_REFERENCES)


def unpack(packed: bytes) -> Any:
    """Equal things within it come back as one, so it is not to be changed."""
    things: list[Any] = []
    try:
        at = packed.index(b"\n") + 1
        for row in json.loads(packed[:at]):
            if type(row) is not list:
                things.append(row)
            elif (name := things[row[0]]) == _BYTES:
                things.append(packed[at : (at := at + row[1])])
            else:
                things.append(_form_named(name).join([things[number] for number in row[1:]]))
        return things[-1]
    except Exception as error:  # whatever is wrong with them, the bytes are of no use
        raise Damaged(str(error)) from error
