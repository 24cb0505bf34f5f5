"""Which files the shop's machines get, by their paths in the output folder."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, partial
from typing import NamedTuple

from pierlink.detailing.bill import Item
from pierlink.detailing.job import Job
from pierlink.detailing.parts.shapes import Plate, Rebar, Rolled
from pierlink.detailing.shop.markings import Face, Pattern, Spot, as_seen
from pierlink.drawings.canvas import Sheet
from pierlink.drawings.formats.bvbs import bars_abs
from pierlink.drawings.formats.cut_files import cut_dxf, unit_note
from pierlink.drawings.formats.kiss import bill_kss
from pierlink.drawings.formats.machine_text import file_of
from pierlink.drawings.formats.nc1 import Heading, plate_nc1, rolled_nc1
from pierlink.drawings.sheets.title_block import Issue
from pierlink.engine.calculation.starting import Start, when_asked
from pierlink.engine.calculation.units import Units

Writers = dict[str, Callable[[], bytes]]

_MARKED = "parts/marked"


class _Program(NamedTuple):
    """One way in which pieces of a mark lie on a machine. Only a plate's upper face can be marked there."""

    item: Item
    pattern: Pattern | None = None
    is_turned: bool = False

    @property
    def letter(self) -> str:
        return self.pattern.letter if self.pattern else ""

    @property
    def name(self) -> str:
        return "-".join(filter(None, (self.item.mark, self.letter, "back" * self.is_turned)))

    @property
    def folder(self) -> str:
        """`parts` has each piece once, so that nesting all of it cuts none twice."""
        return "parts" if self.name == self.item.mark else _MARKED

    @property
    def quantity(self) -> int:
        return (self.pattern or self.item).quantity

    @property
    def shape(self) -> Plate | Rolled:
        shape = self.item.shape
        assert isinstance(shape, Plate | Rolled)
        return as_seen(shape, Face.BACK) if self.is_turned else shape

    @property
    def spots(self) -> Sequence[Spot]:
        if self.pattern and isinstance(self.item.shape, Plate):
            return self.pattern.on(Face.BACK if self.is_turned else Face.FRONT)
        return self.pattern.spots if self.pattern else ()


def _programs(items: Sequence[Item]) -> Iterator[_Program]:
    for item in (item for item in items if isinstance(item.shape, Plate | Rolled)):
        yield _Program(item, next((pattern for pattern in item.patterns if not pattern.letter), None))
        for pattern in item.patterns:
            if pattern.letter and (upright := _Program(item, pattern)).spots:
                yield upright
            if isinstance(item.shape, Plate) and pattern.on(Face.BACK):
                yield _Program(item, pattern, is_turned=True)


class _Cut(NamedTuple):
    folder: str
    name: str
    plate: Plate
    spots: Sequence[Spot] = ()


def cut_dxfs(
    items: Sequence[Item], templates: Mapping[str, Mapping[str, Plate]], units: Units, start: Start = when_asked
) -> Writers:
    """`templates` is by connection mark and name. The files of each connection are one piece of work."""
    programs = list(_programs(items))
    cuts = [
        (next(iter(each.item.counts)), _Cut(each.folder, each.name, plate, each.spots))
        for each in programs
        if isinstance(plate := each.shape, Plate)
    ]
    for mark, own in templates.items():
        cuts += [(mark, _Cut("templates", f"{mark}-{name}", plate)) for name, plate in own.items()]
    batches: dict[str, list[_Cut]] = {}
    folders: dict[str, dict[str, Plate]] = {}
    for mark, cut in cuts:
        batches.setdefault(mark, []).append(cut)
        folders.setdefault(cut.folder, {})[f"{cut.name}.dxf"] = cut.plate
    writers: Writers = {}
    for batch in batches.values():
        wait = cache(start(_cut_batch, batch, units))
        writers |= {f"{cut.folder}/{cut.name}.dxf": partial(_nth, wait, n) for n, cut in enumerate(batch)}
    for folder, plates in folders.items():
        name, note = unit_note(plates, units)
        writers[f"{folder}/{name}"] = partial(bytes, note)
    if marked := [each for each in programs if each.folder == _MARKED]:
        writers[f"{_MARKED}/These-are-no-extra-pieces.txt"] = partial(_marked_note, marked)
    return writers


def _cut_batch(cuts: Sequence[_Cut], units: Units) -> list[bytes]:
    return [cut_dxf(cut.plate, units, cut.spots) for cut in cuts]


def _nth(wait: Callable[[], list[bytes]], index: int) -> bytes:
    return wait()[index]


def _marked_note(programs: Sequence[_Program]) -> bytes:
    lines = [
        "The folder above has every piece. These files show some of them again, with marks for studs or couplers.",
        "Cut from one of these in place of the file above, or use only its marks on a piece that is already cut.",
        "A name that ends in -back shows the plate turned over, left to right. Any bevels are then underneath.",
        "A plate with marks on both faces has two files. Cut it from one, and only mark it from the other.",
        "",
    ]
    for each in programs:
        used = " ".join(each.pattern.counts if each.pattern else ())
        lines.append(f"{each.name}  {each.quantity} of the {each.item.quantity} pieces {each.item.mark}, for {used}")
    return file_of(lines)


def machine_files(
    job: Job, items: Sequence[Item], sheets: Sequence[Sheet], issue: Issue, start: Start = when_asked
) -> Writers:
    """Those that name a sheet: NC1, BVBS and KISS."""
    sheet_of = {mark: sheet.number for sheet in reversed(sheets) for mark in (*sheet.pieces, sheet.connection)}
    writers: Writers = {
        f"{each.folder}/{each.name}.nc1": partial(_nc1, each, sheet_of[each.item.mark], issue)
        for each in _programs(items)
    }
    if any(isinstance(item.shape, Rebar) for item in items):
        writers["bars.abs"] = partial(bars_abs, items, sheet_of, issue)
    if any(item.sample.is_steel for item in items):
        writers["bill.kss"] = partial(bill_kss, job, items, sheet_of, issue, start)
    return writers


def _nc1(program: _Program, sheet: str, issue: Issue) -> bytes:
    item, shape = program.item, program.shape
    texts = [item.sample.name, *_remarks(program, sheet)]
    section, order = item.shape.section(issue.units), issue.number or issue.project
    heading = Heading(order, sheet, item.mark, item.sample.material, program.quantity, section, texts)
    if isinstance(shape, Plate):
        return plate_nc1(heading, shape, program.spots)
    return rolled_nc1(heading, shape, program.spots)


def _remarks(program: _Program, sheet: str) -> Iterator[str]:
    """What the file leaves to the sheet, and what it is if it is not the piece's own."""
    item = program.item
    if isinstance(plate := item.shape, Plate):
        has = {"BEVELS": plate.bevels, "CSK": any(hole.countersink for hole in plate.holes)}
        if prepared := " AND ".join(name for name, some in has.items() if some):
            yield f"{prepared}{' ON THE OTHER FACE' * program.is_turned} PER SHEET {sheet}"
    if program.folder == _MARKED:
        which = [f"LAYOUT {program.letter}"] * bool(program.letter) + ["TURNED OVER"] * program.is_turned
        yield f"{', '.join(which)}; NO EXTRA PIECES"
    elif sum(len(pattern.spots) for pattern in item.patterns) > len(program.spots):
        yield f"{'MORE ' * bool(program.spots)}STUD OR COUPLER MARKS PER SHEET {sheet}"
