"""The steel for a fabricator's management program, in KISS 1.1: each shipping piece with its parts and its labor."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from pierlink.detailing.bill import Item, layouts_in
from pierlink.detailing.job import Job
from pierlink.detailing.parts.detail import Detail, Part
from pierlink.detailing.parts.shapes import STUD_STEEL, Coupler, FlatBar, Plate, Rolled, RoundBar, Shape, Steel, Weld
from pierlink.detailing.parts.solids import steel_mass
from pierlink.detailing.shipping import LOOSE, ShippingPiece, shipping_pieces
from pierlink.detailing.shop.markings import Face, as_seen
from pierlink.drawings.formats.machine_text import file_of, plain
from pierlink.drawings.sheets.bill_table import WEIGHT_UNITS
from pierlink.drawings.sheets.title_block import Issue
from pierlink.engine.calculation.starting import Start
from pierlink.engine.calculation.units import FOOT, Units

# Of the fields after each line's letter. They keep the longest line under the format's 254 characters.
_WIDTHS = {
    "H": (8, 50, 40, 8, 8, 1, 20),
    "D": (30, 5, 16, 16, 4, 3, 24, 8, 12, 24, 60, 30, 6, 10, 10, 10),
    "W": (30, 5, 30, 8, 8),
    "M": (20, 6, 30, 4, 50),
    "L": (15, 6, 12, 12, 40),
}
_MOST = 9999  # pieces on one line
_GRADE_WIDTH = 8
_LONGEST_NUMBER = 200  # characters of a job's number that a comment holds


class _Shipment(NamedTuple):
    """What the lines of one connection need, besides its detail."""

    mark: str
    name: str
    method: str
    places: int
    sheet: str
    marks: Sequence[str]
    """Of each part."""
    opposites: Mapping[str, str | None]
    layouts: Mapping[str, str]
    units: Units
    revision: str | None
    date: str
    drawn_by: str | None


def bill_kss(job: Job, items: Sequence[Item], sheet_of: Mapping[str, str], issue: Issue, start: Start) -> bytes:
    """`sheet_of` has the first assembly sheet of each connection."""
    metric = "T" if job.units is Units.SI else "F"
    number, width = plain(issue.number, _LONGEST_NUMBER, ",", " ") if issue.number else "", _WIDTHS["H"][0]
    is_cut = len(number) > width
    # The end of a number tells jobs apart, and the tilde keeps it from passing for a whole one.
    short, name = (f"~{number[1 - width :]}", f"{number} {job.name}") if is_cut else (number or job.name, job.name)
    lines = ["KISS,1.1,pierlink", _line("H", short, name, issue.client, _date(job), "", metric, "")]
    lines += [f"*,The whole job number is {number}"] * is_cut
    waits = []
    for each, detail in ((each, each.detail) for each in job.passing if each.detail):
        heading = (each.mark, each.name, each.design.method.title, len(each.places), sheet_of.get(each.mark, each.mark))
        marks, layouts = job.part_marks[each], layouts_in(each.mark, items)
        opposites = {mark: job.marks.opposite(mark) for mark in dict.fromkeys(marks)}
        shipment = _Shipment(*heading, marks, opposites, layouts, job.units, issue.revision, _date(job), issue.drawn_by)
        waits.append(start(_shipped, detail, shipment))
    return b"".join([file_of(lines), *(wait() for wait in waits)])


def _shipped(detail: Detail, shipment: _Shipment) -> bytes:
    marks = {part.role: mark for part, mark in zip(detail.parts, shipment.marks, strict=True)}
    return file_of(line for piece in shipping_pieces(detail) for line in _assembly(shipment, piece, marks))


def _line(letter: str, *values: object) -> str:
    texts = ("" if value is None else str(value) for value in values)
    return ",".join(
        [letter, *(plain(text, width, ",", " ") for text, width in zip(texts, _WIDTHS[letter], strict=True))]
    )


def _date(job: Job) -> str:
    return f"{job.date:%m/%d/%y}" if job.date else ""


def _assembly(shipment: _Shipment, piece: ShippingPiece, marks: Mapping[str, str]) -> Iterator[str]:
    """Its heaviest part is its main one. Loose parts are joined to nothing, so each is an assembly of its own."""
    sheet, layouts = shipment.sheet, shipment.layouts
    steel = {marks[part.role]: part for part in piece.parts if part.is_steel}
    counts = Counter(marks[part.role] for part in piece.parts)
    masses = {mark: steel_mass(part.shape) for mark, part in steel.items()}
    main, places = max(steel, key=lambda mark: round(masses[mark], 3)), shipment.places
    for mark in sorted(steel, key=lambda mark: mark != main):
        is_loose, part, total = piece.name == LOOSE, steel[mark], counts[mark] * places
        assembly = f"{shipment.mark}-{mark}" if is_loose else shipment.mark + piece.suffix
        # The main part's quantity is that of the assembly, so any like it follow on a line of their own.
        first = min(total if is_loose or mark != main else places, _MOST)
        shares = [first, *(min(_MOST, total - done) for done in range(first, total, _MOST))]
        own = {layouts.get(each.role, "") for each in piece.parts if marks[each.role] == mark} if layouts else {""}
        described = _described(
            shipment, mark, part, masses[mark], f"LAYOUTS PER SHEET {sheet}" if len(own) > 1 else own.pop()
        )
        for index, quantity in enumerate(shares):
            yield _line("D", sheet, shipment.revision, assembly, mark, quantity, *described)
            if not index and (is_loose or mark == main):
                name = part.name if is_loose else piece.name.capitalize()
                yield _line("W", sheet, shipment.revision, shipment.name, shipment.date, shipment.drawn_by)
                yield _line("M", assembly, total if is_loose else places, name, "", shipment.method)
                yield from _welds(piece.parts)
            yield from _holes(part.shape)


def _described(shipment: _Shipment, mark: str, part: Part, mass: float, layout: str) -> list[object]:
    shape, units = part.shape, shipment.units
    assert isinstance(shape, Steel)
    grade = "TYPE B" if part.material == STUD_STEEL else part.material
    grade = grade if len(grade) <= _GRADE_WIDTH else grade.replace(" ", "")
    grade = grade if len(grade) <= _GRADE_WIDTH else "SEE NOTE"
    notes = [part.material] * (grade != part.material) + [layout] * bool(layout)
    notes += [f"OPP. HAND OF {other}"] if (other := shipment.opposites[mark]) else []
    weight = f"{mass / WEIGHT_UNITS[units].size:.3f}"
    square = 1e6 if units is Units.SI else FOOT**2
    area = f"{shape.extent[0] * shape.extent[1] / square:.2f}" if isinstance(shape, Plate) else ""
    return [
        *_section(shape, units),
        grade,
        f"{shape.length:.2f}",
        "",
        "; ".join(notes),
        part.name,
        "",
        weight,
        weight,
        area,
    ]


def _section(shape: Steel, units: Units) -> tuple[str, str]:
    def size(*lengths: float) -> str:
        return "X".join(units.size(length).replace(" ", "-") for length in lengths)

    if isinstance(shape, Rolled):
        return shape.profile.series, shape.profile.name.removeprefix(shape.profile.series)
    if isinstance(shape, Plate):
        return "PL", size(shape.thickness, shape.extent[1])
    if isinstance(shape, FlatBar):
        return "FB", size(shape.thickness, shape.width)
    if isinstance(shape, RoundBar):
        return "RB", size(shape.diameter)
    return "MI", f"COUPLER {shape.bar.name}" if isinstance(shape, Coupler) else f"STUD {size(shape.size.diameter)}"


def _holes(shape: Shape) -> Iterator[str]:
    """Of one piece."""
    if not isinstance(shape, Plate | Rolled):
        return
    seen = [as_seen(shape, face) for face in (Face.FRONT, *[Face.TOP, Face.BOTTOM] * isinstance(shape, Rolled))]
    alike = Counter((hole.diameter, face.thickness, bool(hole.countersink)) for face in seen for hole in face.holes)
    for (diameter, thickness, is_sunk), count in alike.items():
        yield _line("L", "Holes", count, f"{diameter:.2f}", f"{thickness:.2f}", "Countersunk" if is_sunk else "Round")


def _welds(parts: Sequence[Part]) -> Iterator[str]:
    """The shop welds of one assembly."""
    welds = (part.shape for part in parts if isinstance(part.shape, Weld))
    alike = Counter(
        (f"{w.length:.2f}", f"{w.size:.2f}", w.kind + " demand critical" * w.demand_critical) for w in welds
    )
    return (_line("L", "Weld", count, *weld) for weld, count in alike.items())
