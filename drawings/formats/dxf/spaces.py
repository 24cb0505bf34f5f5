"""The tags of each kind of entity. All sizes are in the drawing's unit, and all text is already escaped."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from pierlink.detailing.parts.geometry import Point
from pierlink.drawings.formats.dxf.tables import FROM_ABOVE, WORLD_AXES, Settings, overrides
from pierlink.drawings.formats.dxf.tags import Handles, repeated, tags

_ANSI31_SPACING = 3.175  # of the metric pattern at a scale of 1; LibreCAD has no other
_OUTER_LOOP, _HOLE = 2 | 1, 2 | 16  # a polyline that is external, or outermost: any other hole would be hatched over
_ALIGNMENTS = {"left": 0, "center": 1, "right": 2}
_LONGEST_TAG = 250  # characters of an MTEXT
_WITH_TEXT, _WITH_NOTHING = 0, 3
_HAS_OWN_BLOCK, _TEXT_IS_PLACED = 32, 128
_VIEWPORT = f"""100=AcDbViewport 10 20 30=0.0 40 41 68 69 12 22 13=0.0 23=0.0 14=10.0 24=10.0 15=10.0 25=10.0
{FROM_ABOVE} 42=50.0 43=0.0 44=0.0 45 50=0.0 51=0.0 72=100 90 1= 281=0 71=0 74=0 {WORLD_AXES} 282=0"""


class Lettering(NamedTuple):
    """A line of text, or an attribute."""

    words: str
    at: Point
    height: float
    align: str
    upright: bool
    style: str
    width: float
    layer: str
    pen: str = ""
    """The tags of a color or a weight that is not its layer's."""


class Note(NamedTuple):
    """An MTEXT."""

    words: str
    top: Point
    height: float
    align: str
    style: str
    width: float
    """At which it wraps."""
    size: Point
    """What it covers, for readers that do not set it themselves."""
    spacing: float
    layer: str


class Pattern(NamedTuple):
    """Parallel lines."""

    angle: float
    spacing: float
    through: Point


class Space:
    """Model space, paper space or a block, with the text of the entities in it."""

    def __init__(self, handles: Handles, name: str, handle: str) -> None:
        self.name, self.handle = name, handle
        self.entities: list[str] = []
        self.has_attributes = False
        self._handles = handles
        self._viewports = 0
        self._before_layer = "100=AcDbEntity 67=1" if name == "*Paper_Space" else "100=AcDbEntity"
        self._opening = f"0 5 330 {self._before_layer} 8"

    def add(self, kind: str, layer: str, *content: str, owner: str = "") -> str:
        """Returns its handle."""
        handle = self._handles.new()
        self.entities += (tags(self._opening, kind, handle, owner or self.handle, layer), *content)
        return handle

    def point(self, layer: str, at: Point) -> None:
        self.add("POINT", layer, tags("100=AcDbPoint 10 20 30=0.0", *at))

    def line(self, layer: str, start: Point, end: Point, pen: str = "") -> None:
        self.add("LINE", layer, pen, tags("100=AcDbLine 10 20 30=0.0 11 21 31=0.0", *start, *end))

    def circle(self, layer: str, center: Point, radius: float) -> None:
        self.add("CIRCLE", layer, tags("100=AcDbCircle 10 20 30=0.0 40", *center, radius))

    def polyline(self, layer: str, points: Sequence[Point], closed: bool) -> None:
        start = tags("100=AcDbPolyline 90 70", len(points), int(closed))
        self.add("LWPOLYLINE", layer, start, repeated("10 20", points))

    def loop(self, layer: str, corners: Sequence[tuple[Point, float]], width: float = 0.0, pen: str = "") -> None:
        """A closed polyline. Each corner has the bulge of the arc that starts there, or zero."""
        start = tags("100=AcDbPolyline 90 70=1", len(corners)) + (tags("43", width) if width else "")
        each = (tags("10 20 42", *at, bulge) if bulge else tags("10 20", *at) for at, bulge in corners)
        self.add("LWPOLYLINE", layer, pen, start, *each)

    def solid(self, layer: str, corners: Sequence[Point]) -> None:
        """A filled triangle or quadrilateral, from its corners in their order around it."""
        first, second, third, fourth = corners if len(corners) > 3 else (*corners, corners[2])
        codes = "100=AcDbTrace 10 20 30=0.0 11 21 31=0.0 12 22 32=0.0 13 23 33=0.0"
        self.add("SOLID", layer, tags(codes, *first, *second, *fourth, *third))  # it takes them crosswise

    def hatch(self, layer: str, rings: Sequence[Sequence[Point]], pattern: Pattern | None, pen: str) -> None:
        """The first ring is the outline, and the others are holes. With no pattern, it is filled."""
        name, is_solid = ("ANSI31", 0) if pattern else ("SOLID", 1)
        codes = "100=AcDbHatch 10=0.0 20=0.0 30=0.0 210=0.0 220=0.0 230=1.0 2 70 71=0 91"
        content = [pen, tags(codes, name, is_solid, len(rings))]
        for number, ring in enumerate(rings):
            start = tags("92 72=0 73=1 93", _HOLE if number else _OUTER_LOOP, len(ring))
            content += (start, repeated("10 20", ring), tags("97=0"))
        self.add("HATCH", layer, *content, _pattern(pattern) if pattern else tags("75=0 76=1"), tags("98=0"))

    def text(self, text: Lettering) -> None:
        self.add("TEXT", text.layer, _lettering(text), tags("100=AcDbText"))

    def attribute_definition(self, tag: str, text: Lettering) -> None:
        self.has_attributes = True
        self.add("ATTDEF", text.layer, _lettering(text), tags("100=AcDbAttributeDefinition 3 2 70=0", tag, tag))

    def reference(self, layer: str, block: str, at: Point, scale: float, attributes: Mapping[str, Lettering]) -> None:
        start = tags("100=AcDbBlockReference 66=1" if attributes else "100=AcDbBlockReference")
        enlarged = tags("41 42 43", scale, scale, scale) if scale != 1 else ""
        handle = self.add("INSERT", layer, start, tags("2 10 20 30=0.0", block, *at), enlarged)
        for tag, text in attributes.items():
            self.add("ATTRIB", text.layer, _lettering(text), tags("100=AcDbAttribute 2 70=0", tag))
        if attributes:
            self.add("SEQEND", layer, owner=handle)

    def note(self, note: Note) -> None:
        self.add("MTEXT", note.layer, *_note(note))

    def leader(
        self, layer: str, points: Sequence[Point], has_head: bool, style: str, own: Settings, note: Note | None
    ) -> None:
        """A leader and its note point to each other."""
        content = [tags("100=AcDbLeader 3" if has_head else "100=AcDbLeader 3 71=0", style)]
        content.append(tags("73 75=0 76", _WITH_TEXT if note else _WITH_NOTHING, len(points)))
        content.append(repeated("10 20 30=0.0", points))
        if not note:
            self.add("LEADER", layer, *content, overrides(own))
            return
        held = self._handles.new()
        offset = [round(end - top, 6) for end, top in zip(points[-1], note.top, strict=True)]
        content += (tags("340", held), tags("213 223 233=0.0", *offset) if any(offset) else "")
        leader = self.add("LEADER", layer, *content, overrides(own))
        opening = tags("0=MTEXT 5 102={ACAD_REACTORS 330 102=} 330", held, leader, self.handle)
        self.entities += (opening, tags(self._before_layer), tags("8", note.layer), *_note(note))

    def dimension(
        self,
        layer: str,
        points: Sequence[Point],
        words: str,
        *,
        block: str,
        style: str,
        own: Settings,
        upright: bool,
        text_is_placed: bool,
    ) -> None:
        """`points` are its two ends, one on its line, and the middle of its text. `block` shows it."""
        first, second, through, middle = points
        flags = _HAS_OWN_BLOCK | _TEXT_IS_PLACED * text_is_placed
        codes = "100=AcDbDimension 280=0 2 3 10 20 30=0.0 11 21 31=0.0 70 71=5"
        common = tags(codes, block, style, *through, *middle, flags) + (tags("1", words) if words else "")
        codes = "100=AcDbAlignedDimension 13 23 33=0.0 14 24 34=0.0 50 100=AcDbRotatedDimension"
        self.add("DIMENSION", layer, common, tags(codes, *first, *second, 90.0 * upright), overrides(own))

    def viewport(self, layer: str, center: Point, size: Point, target: Point, height: float, flags: int) -> str:
        """It shows `height` of the model around `target`. The first shows the paper itself. Returns its handle."""
        self._viewports += 1
        order, number = self._viewports, self._viewports + (self._viewports > 1)
        return self.add("VIEWPORT", layer, tags(_VIEWPORT, *center, *size, order, number, *target, height, flags))


def _pattern(pattern: Pattern) -> str:
    """ANSI31, whose own lines rise at 45 degrees."""
    angle, spacing, through = pattern
    across = math.radians(angle + 90)
    step = (round(spacing * share, 10) + 0.0 for share in (math.cos(across), math.sin(across)))
    named = tags("75=1 76=1 52 41 77=0 78=1", angle - 45.0, spacing / _ANSI31_SPACING)
    return named + tags("53 43 44 45 46 79=0", round(angle % 360.0, 10), *through, *step)


def _lettering(text: Lettering) -> str:
    codes = "100=AcDbText 10 20 30=0.0 40 1 50=90.0 7 41" if text.upright else "100=AcDbText 10 20 30=0.0 40 1 7 41"
    start = tags(codes, *text.at, text.height, text.words, text.style, text.width)
    aligned = "" if text.align == "left" else tags("72", _ALIGNMENTS[text.align])
    return text.pen + start + aligned + tags("11 21 31=0.0", *text.at)


def _note(note: Note) -> Iterator[str]:
    top_corner = 1 + _ALIGNMENTS[note.align]
    yield tags("100=AcDbMText 10 20 30=0.0 40 41 71", *note.top, note.height, note.width, top_corner)
    words = note.words
    while len(words) > _LONGEST_TAG:
        cut = _LONGEST_TAG - (words[_LONGEST_TAG - 1] == "^")  # a caret and the next character are one code
        yield tags("3", words[:cut])
        words = words[cut:]
    yield tags("1 7 42 43 73=2", words, note.style, *note.size)  # its lines are spaced exactly
    if note.spacing != 1:
        yield tags("44", min(max(note.spacing, 0.25), 4.0))  # the range that DXF allows
