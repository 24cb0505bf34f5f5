"""What a project file holds."""

import datetime
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, partial
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, create_model, model_validator

from pierlink.detailing.ifc.options import IfcOptions
from pierlink.detailing.parts.geometry import Point
from pierlink.drawings.views.scales import PAPERS, USUAL_PAPER
from pierlink.engine.calculation.inputs import (
    ConnectionInput,
    Input,
    Text,
    as_list,
    key_error,
    lower_case,
    one_line,
    quantity,
)
from pierlink.engine.calculation.quantities import named_unit
from pierlink.engine.calculation.units import FORCE, LENGTH, NUMBER, Units
from pierlink.engine.nonlinear.inputs import Verification
from pierlink.plugin.importer.model import Strengths
from pierlink.plugin.kinds import KINDS
from pierlink.plugin.on_demand import OnDemand
from pierlink.plugin.project.auto import AUTO, Auto, Option
from pierlink.plugin.project.notes import Notes
from pierlink.plugin.project.stationery import Stationery

FORMAT = 1


Texts = Annotated[tuple[Text, ...], BeforeValidator(as_list, list[str | int] | str)]
_Span = Annotated[float, quantity(LENGTH, 0, 1e9)]
_Ratio = Annotated[float, quantity(NUMBER, 0, 1e6)]


class Select(Input):
    """Which of the model's couplings a connection applies to. A coupling must meet every key that is given."""

    ids: Texts | None = None
    """Coupling or stack ids, or the GlobalIds of beams or openings."""
    name: Text | None = None
    """A pattern for the name of the beam or opening, with * and ?."""
    stories: Texts | None = None
    """Story names."""
    span: tuple[_Span, _Span] | None = None
    """Least and greatest clear span."""
    span_to_depth: tuple[_Ratio, _Ratio] | None = None
    """Least and greatest ratio of clear span to depth."""

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        for key, limits in (("span", self.span), ("span_to_depth", self.span_to_depth)):
            if limits and limits[0] > limits[1]:
                raise key_error(key, "write the lesser limit first")
        return self


class Columns(Input):
    """The heading of each column, where it is not one that pierlink knows."""

    coupling: Text | None = None
    """Of coupling ids, stack ids, or GlobalIds of beams or openings."""
    story: Text | None = None
    label: Text | None = None
    case: Text | None = None
    shear: Text | None = None
    moment: Text | None = None
    axial: Text | None = None


def _force_and_length(text: str) -> str:
    found = [named_unit(word) for word in re.split(" ?[-, ] ?", text)]
    if [unit and unit[0] for unit in found] != [FORCE, LENGTH]:
        raise ValueError('write a unit of force and one of length, such as "kN, m" or "kip, ft"')
    return text


def _some_paths(paths: tuple[str, ...]) -> tuple[str, ...]:
    if not paths:
        raise ValueError("names no file; write a path or remove the key")
    return paths


_Paths = tuple[Annotated[str, AfterValidator(one_line)], ...]


class DemandsTable(Input):
    """Tables of factored forces, in workbooks or text files."""

    file: Annotated[_Paths, BeforeValidator(as_list, list[str] | str), AfterValidator(_some_paths)]
    """A path from the project file's folder, or a list of them."""
    sheet: Texts | None = None
    """The worksheet to read, or a list of them; all that the job needs if omitted."""
    columns: Columns = Field(default_factory=Columns)
    cases: Texts | None = None
    """Patterns, with * and ?, for the load cases to take; all if omitted."""
    stories: dict[str, Text] = Field(default_factory=dict)
    """The model's name for each story that the table names otherwise."""
    labels: dict[str, Text] = Field(default_factory=dict)
    """For each label that the model does not have: a label that it has, or the id of a stack, coupling or base."""
    units: Annotated[Text, AfterValidator(_force_and_length)] | None = None
    """Of force and length, such as "kip, ft", for columns that name no unit."""
    axial_positive: Annotated[Literal["compression", "tension"], BeforeValidator(lower_case)] | None = None
    """Tension for a column headed P, as analysis programs have it; both ways for N; otherwise compression."""
    decimal: Literal[".", ","] | None = None
    """The decimal mark, where the numbers do not show it."""
    encoding: Text | None = None
    """The code page of a CSV file that is not Unicode, such as "cp1251" or "gbk"."""


def _as_table(entry: object) -> object:
    return {"file": entry} if isinstance(entry, str | list) else entry


class Heading(Input):
    """The keys that every connection and coupled wall has."""

    name: Text | None = None
    """Unique in the file."""
    select: Select | None = None
    """Without it, it stands alone."""


class Settings(Input):
    """A pierlink project file."""

    format: Literal[1]
    units: Annotated[Units, BeforeValidator(lower_case)]
    """Of bare numbers and of results: in, kip, ksi and kip-in (us), or mm, kN, MPa and kN-m (si)."""
    name: Text | None = None
    """The job's name; that of the file if omitted."""
    model: Annotated[str, AfterValidator(one_line)] | None = None
    """Path of an IFC file or an ETABS text model (.e2k or .$et), from the project file's folder."""
    demands: Annotated[DemandsTable, BeforeValidator(_as_table, str | list[str] | DemandsTable)] | None = None
    """A table of forces for the model's couplings: its path, a list of paths, or a table of settings."""
    merge: Annotated[float, quantity(NUMBER, 0, 1)] = 0.25
    """Like couplings share a design if their demand is less than its greatest by no more than this share."""
    number: Text | None = None
    """Job number, for the title block."""
    client: Text | None = None
    company: Text | None = None
    drawn_by: Text | None = None
    checked_by: Text | None = None
    revision: Text = "0"
    revision_note: Text | None = None
    """What the revision was issued for."""
    date: datetime.date | None = None
    """Of the revision. If omitted, SOURCE_DATE_EPOCH gives it; without either, sheets bear no date."""
    sheet: Annotated[Literal["arch-d", "11x17", "a1", "a3"], BeforeValidator(lower_case)] | None = None
    """Paper size; arch-d for US units and a1 for SI if omitted."""
    dxf: Annotated[Literal["model", "layouts"], BeforeValidator(lower_case)] = "model"
    """model: each DXF sheet is in model space, at the size of its paper. layouts: it is a layout of full-size views."""
    report: Annotated[Literal["short", "full"], BeforeValidator(lower_case)] = "full"
    """A short report has the inputs and the checks, but not the steps between them."""
    title_block: Annotated[str, AfterValidator(one_line)] | None = None
    """Path of a DXF file with the office's own title block or whole frame, from the project file's folder."""
    logo: Annotated[str, AfterValidator(one_line)] | None = None
    """Path of a DXF file with the office's logo."""
    notes: Notes = Field(default_factory=Notes)
    ifc: IfcOptions = Field(default_factory=IfcOptions)
    verify: Verification = Field(default_factory=Verification)
    previous: Annotated[str, AfterValidator(one_line)] | None = None
    """An earlier output folder, whose marks and revisions are kept; the folder that is written to if omitted."""


def _entry_model(name: str) -> type[Heading]:
    fields = Auto if name == AUTO else KINDS[name].input
    bases: Any = (fields, Heading)
    kind: Any = Annotated[Literal[name], BeforeValidator(lower_case)]
    return create_model(f"{fields.__name__}Connection", __base__=bases, __doc__=fields.__doc__, kind=(kind, ...))


ENTRIES = OnDemand({name: partial(_entry_model, name) for name in (*KINDS, AUTO)})


@cache
def coupled_wall_entry() -> type[Heading]:
    """Like a kind, it is imported only for a job that has one."""
    from pierlink.engine.coupled_wall.inputs import CoupledWall

    class CoupledWallEntry(CoupledWall, Heading):
        """Two SpeedCore piers and the beams between them, with their connections and their bases."""

    return CoupledWallEntry


@dataclass(frozen=True)
class Entry:
    """One [[connection]] or [[coupled_wall]]."""

    name: str
    kind: str
    select: Select | None
    given: ConnectionInput
    index: int
    table: str = "connection"
    options: tuple[Option, ...] = ()
    """The kinds that `auto` chooses from."""
    completed: "Callable[[Strengths], Entry] | None" = None
    """Where the file leaves the concrete to the model: makes the entry for the strengths at one place."""
    from_model: tuple[tuple[str, float], ...] = ()
    """The keys that it then filled."""

    @property
    def at_base(self) -> bool:
        return self.kind != AUTO and KINDS[self.kind].at_base


@dataclass(frozen=True)
class Project:
    path: Path
    text: str
    settings: Settings
    entries: tuple[Entry, ...]
    walls: tuple[Entry, ...]
    warnings: tuple[str, ...]
    stationery: Stationery = field(default_factory=Stationery)

    @property
    def paper(self) -> Point:
        return PAPERS[self.settings.sheet or USUAL_PAPER[self.settings.units]]

    @property
    def inputs(self) -> list[Path]:
        own = self.settings
        names = (own.model, *(own.demands.file if own.demands else ()), own.title_block, own.logo)
        return [self.path, *(self.resolve(name) for name in names if name)]

    def resolve(self, relative: str) -> Path:
        """A path that the file names. One written on Windows works elsewhere too."""
        return self.path.parent / relative.replace("\\", "/")
