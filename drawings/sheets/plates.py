"""The sheets of single parts: every plate and rolled beam, with the places of its studs and couplers."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from pierlink.detailing.bill import Item
from pierlink.detailing.marks import Marks
from pierlink.detailing.parts.geometry import Point
from pierlink.detailing.parts.shapes import Plate, Rolled
from pierlink.detailing.shop.markings import Spot
from pierlink.drawings.annotation.tables import notes
from pierlink.drawings.canvas import Block, Box, Layer, ScaledView, Sheet, Symbol, line
from pierlink.drawings.definition import View
from pierlink.drawings.sheets.bill_table import bill_rows, rows_table
from pierlink.drawings.sheets.packing import GAP, SCRAP, DoesNotFit, fullness, pack
from pierlink.drawings.sheets.plate_sides import side_notes
from pierlink.drawings.sheets.plate_views import FaceView, face_views, halves
from pierlink.drawings.sheets.steps import Drawn
from pierlink.drawings.sheets.title_block import COLUMN, Issue, frame
from pierlink.drawings.views.projection import project
from pierlink.drawings.views.scales import SCALES
from pierlink.drawings.views.view import draw_view
from pierlink.engine.calculation.record import applying
from pierlink.engine.calculation.starting import Start
from pierlink.engine.calculation.units import Units

_LARGEST_SCALE = 4
_SMALL_PART = 0.3  # of the sheet's width; up to this, a part may be drawn larger than that
_ON_A_BARE_SHEET = 0.6  # and up to this, where the job has too few parts to fill one sheet
_ARM = 1.0  # on paper, of the cross at a spot
_NARROWEST_NOTES = 70.0


class PlateSheet(NamedTuple):
    number: str
    title: str
    marks: tuple[str, ...]
    bill: list[tuple[str, ...]]
    notes: list[str]
    placed: list[tuple[Drawn, Point]]
    """Each view with the move that takes it to its place."""

    def sheet(self, issue: Issue) -> Sheet:
        content = frame(issue, self.number, self.title, stamped=False)
        table = rows_table("PARTS ON THIS SHEET, FOR THE WHOLE JOB", self.bill, issue)
        content.add(*table.items if len(self.bill) > 1 else ())  # more than its total
        content.add(*_notes(self.notes, table.box, issue).items)
        content.add(*(item.moved(move) for view, move in self.placed for item in view.items))
        return Sheet(self.number, self.title, f"{self.number}-plates", issue.paper, content, self.marks)


class _Room(NamedTuple):
    """All that the drawing of a view depends on, besides the view."""

    area: Box
    reserved: list[Box]
    is_small: bool
    units: Units


def lay_out_plates(
    items: Sequence[Item], marks: Marks, masses: Mapping[str, float], issue: Issue, start: Start
) -> list[PlateSheet]:
    parts = [item for item in items if isinstance(item.shape, Plate | Rolled)]
    if not parts:
        return []
    views = [view for item in parts for view in face_views(item, marks, issue.units)]
    most = 3 if issue.is_small else 8
    # Room for the longest bill and the most notes that a sheet could need.
    bills = (bill_rows([item] * min(most, len(parts)), masses, issue.units) for item in parts)
    # One of the like rows tells which bill that is.
    longest = rows_table("", max(bills, key=lambda rows: rows_table("", rows[-2:], issue).box.height), issue).box
    elsewhere = {item.mark: ["P99"] for item in [item for item in parts if item.patterns][:most]}
    reserved = [
        issue.title_box(stamped=False),
        longest,
        _notes(_note_texts(views, elsewhere, marks), longest, issue).box,
    ]
    room = _Room(issue.area, reserved, issue.is_small, issue.units)

    def drawn(views: Sequence[FaceView], small: float = _SMALL_PART) -> list[Drawn]:
        faces = [(each.item.mark, each.view, each.face, each.spots) for each in views]
        return [wait() for wait in [start(_drawn, *face, room, small) for face in faces]]

    blocks = drawn(views)
    if sum(fullness([block.box for block in blocks], issue.area, reserved) or [1]) < SCRAP:
        enlarged = [half for view in views if _is_long(view, issue) for half in halves(view)]
        views, blocks = views + enlarged, blocks + drawn(enlarged)
        larger = drawn(views, _ON_A_BARE_SHEET)
        if len(fullness([block.box for block in larger], issue.area, reserved, in_order=True) or ()) == 1:
            blocks = larger
    placed: dict[str, list[tuple[FaceView, Drawn, Point]]] = defaultdict(list)
    # In order, the views of one part stay together.
    spots = pack([block.box for block in blocks], issue.area, reserved, most, len(views) > len(parts)) or []
    for view, block, (index, move) in sorted(zip(views, blocks, spots, strict=True), key=lambda each: each[2][0]):
        placed[f"P{index + 1}"].append((view, block, move))
    numbers: dict[str, list[str]] = defaultdict(list)
    shown = {number: tuple(dict.fromkeys(view.item.mark for view, _, _ in own)) for number, own in placed.items()}
    for number in placed:
        for mark in shown[number]:
            numbers[mark].append(number)
    sheets = []
    for number, contents in placed.items():
        own, moves = [view for view, _, _ in contents], [(block, move) for _, block, move in contents]
        kinds = dict.fromkeys("PLATES" if isinstance(view.item.shape, Plate) else "BEAMS" for view in own)
        title = f"{' AND '.join(kinds)} {', '.join(shown[number])}"
        bill = bill_rows([view.item for view in own if view.is_first], masses, issue.units)
        others = {mark: [n for n in numbers[mark] if n != number] for mark in shown[number]}
        sheets.append(PlateSheet(number, title, shown[number], bill, _note_texts(own, others, marks), moves))
    return sheets


def _is_long(view: FaceView, issue: Issue) -> bool:
    length, width = view.face.extent
    return length > 3 * width and length / _LARGEST_SCALE > issue.area.width


def _drawn(mark: str, view: View, face: Plate, spots: Sequence[Spot], room: _Room, small: float) -> Drawn:
    area, marks = room.area, Marks((), {})  # its callouts are all in words already
    is_plain = len(face.outline) == 4 and not (face.holes or spots)
    tallest = area.height * (1 if room.is_small and not (is_plain or view.camera.window) else 0.49)
    projection = project(view.parts or (), view.camera)
    for scale in SCALES[room.units]:
        longest = area.width * (1 if scale >= _LARGEST_SCALE else small)
        if projection.box.width / scale < longest and projection.box.height / scale < tallest:
            (drawing,) = draw_view(view, projection, scale, room.units, marks).items
            assert isinstance(drawing, ScaledView)
            block = Drawn.of([replace(drawing, items=[*drawing.items, *(_cross(spot, scale) for spot in spots)])])
            if block.box.height <= tallest and pack([block.box], area, room.reserved):
                return block
    raise DoesNotFit(f"part {mark} does not fit on the paper at any scale")


def _cross(spot: Spot, scale: int) -> Symbol:
    """Slanted and without a ring, so that it looks like no hole."""
    x, y = spot.x / scale, spot.y / scale
    arms = [line(Layer.VISIBLE, (x - _ARM, y - rise), (x + _ARM, y + rise)) for rise in (_ARM, -_ARM)]
    return Symbol("MARK", (x, y), arms)


def _notes(texts: Sequence[str], bill: Box, issue: Issue) -> Block:
    """Under a bill at the top of the sheet, and beside or over one at the bottom."""
    area = issue.area
    is_beside = bill.top < area.top - GAP and bill.left - GAP - area.left >= _NARROWEST_NOTES
    (block,) = notes("NOTES", texts, min(bill.left - GAP - area.left, COLUMN) if is_beside else COLUMN)
    if is_beside:
        return block.moved((area.left, area.bottom - block.box.bottom))
    return block.moved(
        (bill.left, bill.top + GAP - block.box.bottom if bill.top < area.top - GAP else bill.bottom - GAP)
    )


def _note_texts(views: Sequence[FaceView], elsewhere: Mapping[str, Sequence[str]], marks: Marks) -> list[str]:
    items, faces = [view.item for view in views], [view.face for view in views]
    is_handed = any(marks.opposite(item.mark) for item in items)
    has_a_front = is_handed or any(item.patterns for item in items)
    partly = [item for item in items if 0 < sum(pattern.quantity for pattern in item.patterns) < item.quantity]
    what = " or ".join(sorted({spot.what for view in views for spot in view.spots}))
    sides = " ".join(side_notes([view.view for view in views]))
    texts = {
        "Sizes are finished sizes, with nothing added for the kerf.": True,
        "Rounded corners are dimensioned to where their straight edges would meet.": any(
            corner.radius for face in faces for corner in face.outline
        ),
        "Paint the piece mark on the face shown in the view that says MAKE.": has_a_front,
        sides: sides,
        "Opposite hands are mirror images. One cannot stand in for the other.": is_handed,
        f"An X is the center of a {what}. Scribe it where its label says. The assembly sheet has the weld.": what,
        "Paint a layout's letter after the piece mark.": any(p.letter for item in items for p in item.patterns),
        "Pieces that no layout counts get no studs or couplers. An assembly calls them NO LAYOUT.": partly,
    }
    more = "; ".join(f"{mark} on {', '.join(numbers)}" for mark, numbers in elsewhere.items() if numbers)
    return applying(texts | {f"Other views: {more}.": more})
