"""Writes STEP text directly. Building a tower's million entities through ifcopenshell would take a minute."""

import base64
import hashlib
import re
import string
import uuid
from functools import cache, lru_cache
from typing import NamedTuple

import ifcopenshell.ifcopenshell_wrapper as schemas

_NAMESPACE = uuid.UUID("6f0e3c1a-52b7-4d0c-9a55-1d7be0c2a9f4").bytes  # changing it would change every GlobalId
_TO_IFC_DIGITS = bytes.maketrans(
    f"{string.ascii_uppercase}{string.ascii_lowercase}{string.digits}+/".encode(),
    f"{string.digits}{string.ascii_uppercase}{string.ascii_lowercase}_$".encode(),
)


class Raw(str):
    """What is already STEP: a reference such as #12, an enumeration, or a typed value."""

    __slots__ = ()


def named(choice: str) -> Raw:
    return Raw(f".{choice}.")


def typed(kind: str, value: object) -> Raw:
    return Raw(f"{kind.upper()}({encode(value)})")


def global_id(*names: str) -> str:
    """A version 5 UUID in IFC's 22 digits."""
    digest = bytearray(hashlib.sha1(_NAMESPACE + "\n".join(names).encode(), usedforsecurity=False).digest()[:16])
    digest[6], digest[8] = digest[6] & 0x0F | 0x50, digest[8] & 0x3F | 0x80
    return base64.b64encode(b"\0\0" + digest)[2:].translate(_TO_IFC_DIGITS).decode()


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
    if isinstance(value, list | tuple):
        return f"({','.join(map(encode, value))})"
    if isinstance(value, int):
        return (".T." if value else ".F.") if isinstance(value, bool) else str(value)
    raise TypeError(f"{value!r} has no STEP form")


class _Form(NamedTuple):
    names: tuple[str, ...]
    blanks: tuple[str, ...]


@cache
def _form(schema: str, kind: str) -> _Form:
    entity = schemas.schema_by_name(schema).declaration_by_name(kind)
    names = tuple(attribute.name() for attribute in entity.all_attributes())
    return _Form(names, tuple("*" if is_derived else "$" for is_derived in entity.derived()))


class StepFile:
    def __init__(self, schema: str) -> None:
        self.schema = schema
        self._lines: list[str] = []
        self._shared: dict[str, Raw] = {}

    def has(self, kind: str, attribute: str) -> bool:
        return attribute in _form(self.schema, kind).names

    def format(self, kind: str, *values: object, **attributes: object) -> str:
        """An entity without its number. Attributes that are not given are unset."""
        names, blanks = _form(self.schema, kind)
        cells = [*map(encode, values), *blanks[len(values) :]]
        for name, value in attributes.items():
            cells[names.index(name)] = encode(value)
        return f"{kind.upper()}({','.join(cells)})"

    def add(self, entity: str) -> Raw:
        reference = Raw(f"#{len(self._lines) + 1}")
        self._lines.append(f"{reference}={entity};\n")
        return reference

    def new(self, kind: str, *values: object, **attributes: object) -> Raw:
        return self.add(self.format(kind, *values, **attributes))

    def shared(self, kind: str, *values: object, **attributes: object) -> Raw:
        """One entity for all who ask for the same one."""
        if (entity := self.format(kind, *values, **attributes)) not in self._shared:
            self._shared[entity] = self.add(entity)
        return self._shared[entity]

    def to_bytes(self, view: str, name: str, time: str, system: str) -> bytes:
        header = (
            f"ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('ViewDefinition [{view}]'),'2;1');\n"
            f"FILE_NAME{encode((name, time, [''], [''], system, system, ''))};\n"
            f"FILE_SCHEMA(('{self.schema}'));\nENDSEC;\nDATA;\n"
        )
        return "".join([header, *self._lines, "ENDSEC;\nEND-ISO-10303-21;\n"]).encode("ascii")
