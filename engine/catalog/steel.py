"""Structural steel as a project file gives it: a grade, its properties, or both."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Annotated, Any, NamedTuple, Self

from pydantic import BeforeValidator, model_validator

from pierlink.engine.calculation.basis import Usual
from pierlink.engine.calculation.inputs import Input, Overstrength, SteelStress, key_error, known_keys
from pierlink.engine.calculation.units import KSI, STRESS, Units
from pierlink.engine.catalog.steel_grades import GRADES, Band, Factors, Grade, find_grade, grade_hint

_SAME = 1.01  # 345 MPa stands for 50 ksi
_RESPELLED = re.compile(r"(?:ASTM)?A(?:36|992|572(?:GRADE|GR)?50)")
_THINNEST_BAND = 16  # mm


class Strengths(NamedTuple):
    fy: float
    fu: float


class Steel(Input):
    """A grade, its properties, or a grade with some properties replaced."""

    grade: str | None = None
    """The name on drawings. A built-in grade also supplies the properties that are omitted."""
    fy: SteelStress
    """Specified yield stress. Where a built-in grade has less in a thick part, that counts."""
    fu: SteelStress
    """Specified tensile strength."""
    ry: Overstrength = 0.0
    """Expected over specified yield stress; that of AISC 341, or else an assumed one, if omitted."""
    rt: Overstrength = 0.0
    """Expected over specified tensile strength; likewise."""

    @model_validator(mode="after")
    def _completed(self) -> Self:
        if self.fu < self.fy:
            raise key_error("fu", "is less than fy; the two may be swapped")
        tabled = self.tabled and self.tabled.factors
        for key, usual in (tabled or _assumed_factors(self.fy))._asdict().items():
            if key not in self.model_fields_set or (tabled and getattr(self, key) == usual):
                self.__dict__[key] = usual
                self.model_fields_set.discard(key)  # the record then calls it a default
        return self

    @property
    def tabled(self) -> Grade | None:
        return find_grade(self.grade) if self.grade else None

    def bands(self, is_plate: bool = True) -> tuple[Band, ...]:
        """Of its grade, if that is built in."""
        return _bands(self.grade, is_plate)

    def strengths(self, thickness: float, is_plate: bool = True) -> Strengths:
        """Of a plate or a bar, or of a shape with such a flange. Beyond the table, which fails, they are its last."""
        return _strengths(self.grade, self.fy, self.fu, thickness, is_plate)

    def name(self, units: Units) -> str:
        """A strength above the grade's own is named too, or the shop would buy a weaker steel than was checked."""
        raised = [
            f"{key.title()} {units.describe(getattr(self, key), STRESS, digits=3)}"
            for key, least in self._specified().items()
            if getattr(self, key) > _SAME * least
        ]
        if self.grade:
            return " ".join([self.grade, *raised])
        fy, fu = (units.describe(stress, STRESS, digits=3) for stress in (self.fy, self.fu))
        # Stored marks and `ifc.grades` know a steel that is given in full by its Fy alone.
        return f"Fy {fy.split()[0]} Fu {fu}" if self.assumed else f"Fy {fy}"

    def plate_name(self, units: Units) -> str:
        """A992 and A913 are not rolled as plate."""
        other = self.tabled and self.tabled.as_plate
        return self.name(units).replace(self.grade or "", other, 1) if other else self.name(units)

    def _specified(self) -> dict[str, float]:
        return {key: getattr(band, key) for band in self.bands(is_plate=False)[:1] for key in ("fy", "fu")}

    def thickness_limit(self, band: Band, units: Units) -> str:
        """In the units of the grade's own table."""
        return (Units.SI if self.tabled and self.tabled.is_european else units).describe(band.thickness, digits=3)

    def described(self, units: Units, thicknesses: Iterable[float], is_plate: bool = True) -> str:
        """For the design basis, with the strengths of parts of these thicknesses."""
        bands, used = self.bands(is_plate), {}
        for thickness in sorted(thicknesses):
            fy, fu = (units.describe(stress, STRESS, digits=3) for stress in self.strengths(thickness, is_plate))
            limit = self.thickness_limit(_band_of(bands, thickness), units) if len(bands) > 1 else ""
            used[f"Fy {fy}, Fu {fu}"] = f" ({'' if is_plate else 'flanges '}up to {limit} thick)" * bool(limit)
        strengths = " or ".join(values + limit for values, limit in used.items())
        standard = f" to {self.tabled.standard}" if self.tabled and self.tabled.is_european else ""
        grade = f"{self.plate_name(units) if is_plate else self.name(units)}{standard}, " if self.grade else ""
        row = f" (AISC 341-22 Table A3.2{', the row for shapes' * self._has_two_rows})" * self.has_tabled_factors
        assumed = " (assumed)" * bool(self.assumed)
        return f"{grade}{strengths}, Ry {self.ry:g}, Rt {self.rt:g}{row}{assumed}"

    @property
    def _has_two_rows(self) -> bool:
        return bool(self.tabled and (self.tabled.plate_factors or self.tabled.as_plate))

    @property
    def has_tabled_factors(self) -> bool:
        return bool(self.tabled and self.tabled.factors == (self.ry, self.rt))

    @property
    def assumed(self) -> list[str]:
        """Those of "ry" and "rt" that neither the project file nor AISC 341 gives."""
        is_tabled = self.tabled and self.tabled.factors
        return [] if is_tabled else [key for key in Factors._fields if key not in self.model_fields_set]

    def usual(self, key: str = "steel") -> dict[str, Usual]:
        """The properties of its grade."""
        factors = self.tabled.factors._asdict() if self.tabled and self.tabled.factors else {}
        strengths = {f"{key}.{name}": Usual(value, STRESS) for name, value in self._specified().items()}
        return strengths | {f"{key}.{name}": Usual(str(value)) for name, value in factors.items()}


@lru_cache(maxsize=256)
def _bands(name: str | None, is_plate: bool) -> tuple[Band, ...]:
    if not name or (grade := find_grade(name)) is None:
        return ()
    return (grade.plates or GRADES[grade.as_plate].plates) if is_plate else grade.shapes


@lru_cache(maxsize=1024, typed=True)
def _strengths(name: str | None, fy: float, fu: float, thickness: float, is_plate: bool) -> Strengths:
    if not (bands := _bands(name, is_plate)):
        return Strengths(fy, fu)
    band, nominal = _band_of(bands, thickness), _bands(name, is_plate=False)[0]

    def counted(own: float, least: float, named: float) -> float:
        """A strength above the grade's is on the drawings, so it holds at any thickness."""
        return own if least == named or own > _SAME * named else min(own, least)

    return Strengths(counted(fy, band.fy, nominal.fy), counted(fu, band.fu, nominal.fu))


def _band_of(bands: tuple[Band, ...], thickness: float) -> Band:
    return next((band for band in bands if thickness <= band.thickness + 1e-6), bands[-1])


def _assumed_factors(fy: float) -> Factors:
    """A mild steel exceeds its specified strength by more. None is below what AISC 341 has for a like steel."""
    return Factors(1.5, 1.2) if fy < 38 * KSI else Factors(1.3, 1.1) if fy < 49 * KSI else Factors(1.25, 1.1)


def _expand_grade(entry: Any) -> Any:
    table = {"grade": entry} if isinstance(entry, str) else entry
    table = known_keys(table, Steel.model_fields) if isinstance(table, dict) else table
    if not isinstance(table, dict) or not isinstance(name := table.get("grade"), str):
        return table
    if grade := find_grade(name):
        nominal = {key: f"{getattr(grade.shapes[0], key)!r} MPa" for key in ("fy", "fu")}
        # A steel that is given in full keeps its own spelling, by which its stored marks are found.
        is_own = table.keys() == Steel.model_fields.keys() and not _RESPELLED.fullmatch(re.sub(r"\W", "", name.upper()))
        return nominal | table | {"grade": name if is_own else grade.name}
    if "fy" not in table:
        raise ValueError(f'unknown grade "{name}"; {grade_hint(name)} For another steel, give fy and fu')
    return table


SteelOrGrade = Annotated[Steel, BeforeValidator(_expand_grade, json_schema_input_type=str | Steel)]


def steel_of(grade: str) -> Steel:
    return Steel.model_validate(_expand_grade(grade), context={"units": Units.SI})


def steel_warnings(steel: Steel, thickness: float, is_plate: bool, units: Units) -> list[str]:
    """Where the steel that is ordered by this name may differ from the one that is checked."""
    if (grade := steel.tabled) is None:
        if thickness <= _THINNEST_BAND or not re.search(r"S[ -]?\d{3}(?!\d)", steel.grade or "", re.I):
            return []
        return [
            f"{steel.grade} is no built-in grade, so its fy is taken at every thickness. Such grades yield at less in "
            f"parts over {_THINNEST_BAND} mm thick, which this design has. Give the fy of its thickest part."
        ]
    band = _band_of(steel.bands(is_plate), thickness)
    if steel.fy >= band.fy and steel.fu >= band.fu:
        return []
    ry, rt = grade.factors or _assumed_factors(grade.shapes[0].fy)
    return [
        f"`steel.{key}` is {units.describe(own, STRESS, digits=3)}, but the steel is ordered as {steel.grade}, which "
        f"is stronger. Its expected strength, and any force that follows from that, is then too low. Remove "
        f"`steel.{key}`, or name the grade that you mean."
        for key, own, expected, of_grade in (
            ("fy", steel.fy, steel.ry * steel.fy, ry * band.fy),
            ("fu", steel.fu, steel.rt * steel.fu, rt * band.fu),
        )
        if _SAME * own < getattr(band, key) and _SAME * expected < of_grade
    ]


def unconfirmed_steel(steel: Steel, is_plate: bool = True) -> list[str]:
    """Of its Ry and Rt."""
    if keys := steel.assumed:
        values = " and ".join(f"{key.title()} = {getattr(steel, key):g}" for key in keys)
        names = " and ".join(f"`steel.{key}`" for key in keys)
        return [
            f"AISC 341-22 Table A3.2 is not known to list {steel.grade or 'this steel'}, so pierlink assumes {values}. "
            f"Set {names} from the mill's data."
        ]
    if not (steel.tabled and steel.has_tabled_factors):
        return []
    grade, for_plates = steel.tabled, ""
    if is_plate and (own := grade.plate_factors):
        for_plates = (
            f" They are used for plates too, as by Varma et al.; its row for plates has {own.ry:g} and {own.rt:g}."
        )
    elif is_plate and grade.as_plate:
        for_plates = f" They are used for plates of {grade.as_plate} too, which it is not known to list."
    row = "the row for shapes of" if grade.plate_factors or grade.as_plate else "from"
    return [
        f"Ry = {steel.ry:g} and Rt = {steel.rt:g} for {steel.grade} are {row} AISC 341-22 Table A3.2, "
        f"read at second hand.{for_plates} Set `steel.ry` and `steel.rt` to change them."
    ]


def unconfirmed_strengths(steel: Steel, thickest: float) -> list[str]:
    if not steel.tabled or thickest <= steel.tabled.confirmed_to:
        return []
    return [
        f"The strengths of {steel.grade} in these thicknesses were not confirmed from {steel.tabled.standard} or from "
        "a second source. Check them, or give `steel.fy` and `steel.fu` without the grade."
    ]
