"""The base of all input models, and the quantity types that they are built from."""

import re
from collections.abc import Collection, Iterable, Mapping
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from difflib import get_close_matches
from typing import Annotated, Any, TypeVar

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, ValidationInfo, model_validator
from pydantic_core import PydanticCustomError

from pierlink.engine.calculation.quantities import other_unit, parse_within
from pierlink.engine.calculation.record import Origin
from pierlink.engine.calculation.units import FORCE, LENGTH, MOMENT, NUMBER, STRESS, Dimension, Units


class Input(BaseModel):
    """A table of a project file. Validate it with `context={"units": ...}`; it then holds internal units."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, table: Any) -> Any:
        return known_keys(table, cls.model_fields) if isinstance(table, dict) else table


Table = TypeVar("Table", bound=Input)


def known_keys(table: dict[str, Any], known: Collection[str]) -> dict[str, Any]:
    """The table with its keys in lower case, as they are known."""
    lowered: dict[str, Any] = {}
    for key, value in table.items():
        if (name := key.strip().lower()) not in known:
            raise key_error(key, unknown_key(key, known))
        if name in lowered:
            raise key_error(key, "is given twice; remove one")
        lowered[name] = value
    return lowered


class ConnectionInput(Input):
    """What a project file says about one connection of some kind."""

    def missing(self) -> list[str]:
        """The keys that are omitted, and that must be given where there is no model."""
        raise NotImplementedError

    def only(self, model: type[Table]) -> Table:
        """As a model that this one extends: without its name and its selection, which no design depends on."""
        own = {key: getattr(self, key) for key in model.model_fields}
        return model.model_construct(self.model_fields_set & own.keys(), **own)

    def gives(self, key: str) -> bool:
        """Whether the project file has this key, such as "beam.depth"."""
        table: Any = self
        for field in key.split("."):
            if not isinstance(table, Input) or field not in table.model_fields_set:
                return False
            table = getattr(table, field)
        return table is not None

    def origins(self, designed: Mapping[str, str], defaulted: Mapping[str, str]) -> dict[str, Origin]:
        """Both map names in the record to keys: those that are designed if omitted, and those that have defaults."""
        return {
            name: Origin.GIVEN if self.gives(key) else otherwise
            for keys, otherwise in ((designed, Origin.DESIGNED), (defaulted, Origin.DEFAULT))
            for name, key in keys.items()
        }


class ImpossibleInput(ValueError):
    """Inputs that are valid one by one, but together describe nothing that could be calculated."""

    def __init__(self, key: str, cause: str) -> None:
        super().__init__(f"{key}: {cause}")
        self.key, self.cause = key, cause


def key_error(key: str, cause: str) -> PydanticCustomError:
    """An error about one key, raised by the validator of the table that holds it."""
    return PydanticCustomError("key", "{cause}", {"key": key, "cause": cause})


def suggest(word: str, known: Iterable[str]) -> str:
    names = {name.lower(): name for name in known}
    nearest = get_close_matches(word.lower(), names, n=1)
    return f'did you mean "{names[nearest[0]]}"?' if nearest else f"use one of: {', '.join(names.values())}"


def unknown_key(key: str, known: Collection[str]) -> str:
    """The cause. The two strengths of concrete are spelled alike, but one cannot take the other's number."""
    name = re.sub(r"[\W_]", "", key.lower())
    is_cube = bool(re.fullmatch(r"fcuk?|(?:fck?|f)?cube\w*|rck", name))
    if is_cube and "fc" in known and "fcu" not in known:
        return (
            "unknown key; this kind takes `fc`, the cylinder strength, which is about a fifth less than the cube "
            'strength. Give that, or the class, as in fc = "C40/50" for cubes of 50 MPa'
        )
    if not is_cube and re.fullmatch(r"fp?ck?(?:cyl\w*)?", name) and "fcu" in known and "fc" not in known:
        return (
            "unknown key; this kind takes `fcu`, the cube strength, which is about a quarter more than the cylinder "
            'strength. Give that, or the class, as in fcu = "C40/50" for cylinders of 40 MPa'
        )
    if is_cube and "fcu" in known:
        return f"unknown key; {suggest('fcu', known)}"
    return f"unknown key; {suggest(key, known)}"


def units_of(info: ValidationInfo) -> Units:
    if not info.context:
        raise TypeError("an Input needs its unit system: validate it with context={'units': ...}")
    return Units(info.context["units"])


def _bound(value: float, dimension: Dimension, units: Units, inward: str) -> str:
    """The bounds are round in SI. In US units they are given to two digits, on the side that is accepted."""
    if units is Units.US and dimension != NUMBER:
        rounded = Context(prec=2, rounding=inward).create_decimal(f"{units.express(value, dimension):.9g}")
        value = float(rounded) * units.customary(dimension).size
    return units.describe(value, dimension)


def quantity(dimension: Dimension, least: float, most: float) -> BeforeValidator:
    """Reads a quantity, and refuses one outside a range that is wide for real work but catches unit slips."""

    def read(entry: object, info: ValidationInfo) -> float:
        units = units_of(info)
        value = parse_within(entry, dimension, units, (least, most))
        if value <= 0 < least:
            raise ValueError(f"must be greater than zero, but is {entry}")
        if not least <= value <= most:
            found = units.describe(value, dimension)
            low, high = _bound(least, dimension, units, ROUND_CEILING), _bound(most, dimension, units, ROUND_FLOOR)
            hint = other_unit(value, dimension, units, (least, most))
            raise ValueError(
                f"{found} is outside the plausible range, {low} to {high}; check the number and its unit{hint}"
            )
        return value

    return BeforeValidator(read, json_schema_input_type=float | str)


Thickness = Annotated[float, quantity(LENGTH, 2, 160)]
"""Of a plate, or the size of a weld, tie or stud."""
Size = Annotated[float, quantity(LENGTH, 25, 5000)]
"""Of a cross section or a detail."""
Length = Annotated[float, quantity(LENGTH, 200, 60_000)]
"""Of a member."""
LARGEST = {FORCE: 1e9, MOMENT: 1e13}
Force = Annotated[float, quantity(FORCE, -LARGEST[FORCE], LARGEST[FORCE])]
Moment = Annotated[float, quantity(MOMENT, -LARGEST[MOMENT], LARGEST[MOMENT])]
SteelStress = Annotated[float, quantity(STRESS, 150, 1000)]
ConcreteStress = Annotated[float, quantity(STRESS, 10, 150)]
Overstrength = Annotated[float, quantity(NUMBER, 1, 2.5)]
Flag = Annotated[bool, Field(strict=True)]
Count = Annotated[int, Field(strict=True, ge=1, le=500)]
Gap = Annotated[float, quantity(LENGTH, 12, 300)]
"""A cover or a clearance."""


def optional_table(table: type[Input]) -> BeforeValidator:
    """For a part that true adds with its defaults, and that false leaves out."""
    return BeforeValidator(lambda entry: {} if entry is True else None if entry is False else entry, bool | table)


def lower_case(entry: object) -> object:
    return entry.strip().lower() if isinstance(entry, str) else entry


def as_list(entry: object) -> object:
    return [entry] if isinstance(entry, str | int) else entry


def _as_text(entry: object) -> object:
    """People write revision = 2 and stories = [3] without quotes."""
    return str(entry) if type(entry) is int else entry


def one_line(text: str) -> str:
    if re.search(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ufffe\uffff]", text):
        raise ValueError("holds a line break or another control character; keep it to one line of text")
    if not text.strip():
        raise ValueError("is empty; write something or remove the key")
    return text.strip()


Text = Annotated[str, Field(max_length=200), BeforeValidator(_as_text, str | int), AfterValidator(one_line)]
