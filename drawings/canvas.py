"""What a sheet is made of, in millimeters of paper. The DXF and the PDF are both written from these items."""

from __future__ import annotations

import math
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike

from pierlink.detailing.parts.geometry import Point, Vector

TEXT = 2.5
SMALL = 2.0
HEADING = 3.5
CAP_HEIGHT = 0.729  # of DejaVu Sans Mono, in ems
_ADVANCE = 0.602 / CAP_HEIGHT  # narrowed Arial, which the DXF asks for, takes no more
_BEFORE_ANCHOR = {"left": 0, "center": 0.5, "right": 1}  # the share of a text's width
_FEW_POINTS = 24  # up to which plain floats are quicker than numpy
TOUCH = 1e-6
"""Boxes that overlap by no more than this only touch."""


class Pen(NamedTuple):
    color: int
    """AutoCAD color index."""
    weight: float
    dashes: tuple[float, ...] = ()
    linetype: str = "CONTINUOUS"


_CENTER = ((8, 1.2, 1.2, 1.2), "CENTER")


class Layer(Enum):
    BORDER = Pen(7, 0.70)
    TABLE = Pen(7, 0.18)
    TEXT = Pen(7, 0.25)
    VISIBLE = Pen(7, 0.35)
    SECTION = Pen(7, 0.50)
    HIDDEN = Pen(8, 0.18, (2, 1), "HIDDEN")
    CENTER = Pen(8, 0.13, *_CENTER)
    HATCH = Pen(8, 0.13)
    CONCRETE = Pen(8, 0.09)
    CONCRETE_EDGE = Pen(8, 0.35)
    REBAR = Pen(94, 0.25)
    BY_OTHERS = Pen(30, 0.18)
    BREAK = Pen(8, 0.25)
    WELD = Pen(220, 0.18)
    WELD_SYMBOL = Pen(220, 0.25)
    DIMENSION = Pen(150, 0.18)
    LEADER = Pen(7, 0.20)
    MARKER = Pen(150, 0.35)
    CUTTING_PLANE = Pen(150, 0.25, *_CENTER)
    PROTECTED_ZONE = Pen(30, 0.13)
    REGION = Pen(30, 0.25, (2, 1), "HIDDEN")
    STAMP = Pen(1, 0.70)
    REVISION = Pen(1, 0.35)


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, boxes: Iterable[Box]) -> Box:
        lefts, bottoms, rights, tops = zip(*boxes, strict=True)
        return cls(min(lefts), min(bottoms), max(rights), max(tops))

    @classmethod
    def of(cls, points: ArrayLike) -> Box:
        cloud = np.asarray(points)
        if 0 < len(cloud) <= _FEW_POINTS:
            xs, ys = cloud.T.tolist()
            return cls(min(xs), min(ys), max(xs), max(ys))
        x, y = cloud.T
        return cls(x.min().item(), y.min().item(), x.max().item(), y.max().item())

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    def grown(self, margin: float) -> Box:
        left, bottom, right, top = self
        return Box(left - margin, bottom - margin, right + margin, top + margin)

    def overlaps(self, other: Box) -> bool:
        return (
            other.right - self.left > TOUCH
            and self.right - other.left > TOUCH
            and other.top - self.bottom > TOUCH
            and self.top - other.bottom > TOUCH
        )

    def meets(self, other: Box) -> bool:
        """They overlap, or touch."""
        left, bottom, right, top = other
        return left <= self.right and self.left <= right and bottom <= self.top and self.bottom <= top

    def corners(self) -> list[Point]:
        return [(self.left, self.bottom), (self.right, self.bottom), (self.right, self.top), (self.left, self.top)]


def _shift(point: Point, by: Point) -> Point:
    return point[0] + by[0], point[1] + by[1]


@dataclass(frozen=True, eq=False)
class Line:
    points: Vector
    layer: Layer
    filled: bool = False

    @property
    def box(self) -> Box:
        if len(self.points) != 2:
            return Box.of(self.points)
        (x0, y0), (x1, y1) = self.points.tolist()  # as most are
        return Box(x0 if x0 < x1 else x1, y0 if y0 < y1 else y1, x1 if x0 < x1 else x0, y1 if y0 < y1 else y0)

    def moved(self, by: Point) -> Line:
        return Line(self.points + by, self.layer, self.filled)


def line(layer: Layer, *points: ArrayLike, closed: bool = False, filled: bool = False) -> Line:
    return Line(np.array([*points, *points[: closed or filled]], dtype=float), layer, filled)


@dataclass(frozen=True)
class Ring:
    center: Point
    radius: float
    layer: Layer

    @property
    def box(self) -> Box:
        (x, y), radius = self.center, self.radius
        return Box(x - radius, y - radius, x + radius, y + radius)

    def moved(self, by: Point) -> Ring:
        return Ring(_shift(self.center, by), self.radius, self.layer)


@dataclass(frozen=True)
class Hatch:
    region: shapely.Polygon
    layer: Layer
    spacing: float = 0.0
    """Between its lines; zero fills the region."""
    angle: float = 45.0
    color: tuple[int, int, int] | None = None
    """Of a fill in a logo, in place of its layer's."""

    @property
    def box(self) -> Box:
        return Box(*shapely.bounds(self.region).tolist())

    def moved(self, by: Point) -> Hatch:
        region = shapely.set_coordinates(self.region, shapely.get_coordinates(self.region) + by)  # makes a new one
        return Hatch(region, self.layer, self.spacing, self.angle, self.color)

    @property
    def _across(self) -> Vector:
        return np.array([-math.sin(math.radians(self.angle)), math.cos(math.radians(self.angle))])

    @property
    def start(self) -> Vector:
        """A point on its first line."""
        corners = np.array(self.box.corners())
        return corners[np.argmin(corners @ self._across)] + self.spacing / 2 * self._across

    def strokes(self) -> list[Vector]:
        across, corners = self._across, np.array(self.box.corners())
        along = across[::-1] * (1, -1)
        offsets = np.arange(float(self.start @ across), (corners @ across).max(), self.spacing)
        ends = np.array([(corners @ along).min(), (corners @ along).max()])[:, None] * along
        cut = shapely.intersection(shapely.linestrings(offsets[:, None, None] * across + ends), self.region)
        return [shapely.get_coordinates(piece) for piece in shapely.get_parts(cut) if piece.length > 0]


def text_width(text: str, height: float = TEXT) -> float:
    wide = 0 if text.isascii() else sum(unicodedata.east_asian_width(character) in "WF" for character in text)
    return height * ((len(text) - wide) * _ADVANCE + wide / CAP_HEIGHT)


@dataclass(frozen=True)
class Text:
    """One line. Its anchor is on the baseline."""

    text: str
    at: Point
    height: float = TEXT
    align: Literal["left", "center", "right"] = "left"
    layer: Layer = Layer.TEXT
    upright: bool = False
    """Turned to read from the bottom of the sheet to the top."""
    sheet_of: str = ""
    """The view whose sheet number replaces the text, once views have their sheets."""
    is_revision: bool = False
    """It changes from one issue to the next, though the sheet does not."""
    color: tuple[int, int, int] | None = None
    """Of letters on an office's dark fill, in place of their layer's."""

    @property
    def box(self) -> Box:
        width, (x, y) = text_width(self.text, self.height), self.at
        start = -width * _BEFORE_ANCHOR[self.align]
        below, above = 0.2 * self.height, 1.05 * self.height
        if self.upright:
            return Box(x - above, y + start, x + below, y + start + width)
        return Box(x + start, y - below, x + start + width, y + above)

    def moved(self, by: Point) -> Text:
        look = self.height, self.align, self.layer, self.upright, self.sheet_of, self.is_revision, self.color
        return Text(self.text, _shift(self.at, by), *look)


@dataclass(frozen=True)
class Dimension:
    """A linear dimension between two points, with the lines and text that show it."""

    first: Point
    second: Point
    """The end nearer the text."""
    through: Point
    """On the dimension line."""
    scale: float
    rule: tuple[Line, ...]
    """The dimension line, then its ticks."""
    extensions: tuple[Line, ...]
    text: Text

    @property
    def pieces(self) -> tuple[Line | Text, ...]:
        return (*self.rule, *self.extensions, self.text)

    @property
    def box(self) -> Box:
        return Box.around(piece.box for piece in self.pieces)

    def moved(self, by: Point) -> Dimension:
        first, second, through = (_shift(point, by) for point in (self.first, self.second, self.through))
        rule, extensions = (tuple(item.moved(by) for item in lines) for lines in (self.rule, self.extensions))
        return Dimension(first, second, through, self.scale, rule, extensions, self.text.moved(by))


@dataclass(frozen=True, eq=False)
class Paragraph:
    """Level lines of one size, alignment and pitch, which CAD holds as one text."""

    lines: Sequence[Text]
    width: float = 0.0
    """At which words that are added in CAD wrap; zero if they should not."""

    @property
    def pieces(self) -> Sequence[Text]:
        return self.lines

    @property
    def box(self) -> Box:
        return Box.around(text.box for text in self.lines)

    def moved(self, by: Point) -> Paragraph:
        return Paragraph([text.moved(by) for text in self.lines], self.width)


@dataclass(frozen=True, eq=False)
class Leader:
    path: Line
    """From what it points at."""
    head: Line | Hatch | None = None
    """An arrowhead, or a dot."""
    note: Paragraph | None = None

    @property
    def pieces(self) -> tuple[Line | Hatch | Paragraph, ...]:
        return tuple(piece for piece in (self.path, self.head, self.note) if piece)

    @property
    def box(self) -> Box:
        return Box.around(piece.box for piece in self.pieces)

    def moved(self, by: Point) -> Leader:
        head, note = self.head.moved(by) if self.head else None, self.note.moved(by) if self.note else None
        return Leader(self.path.moved(by), head, note)


@dataclass(frozen=True, eq=False)
class Symbol:
    """What CAD holds as one block reference. Symbols of one name that are drawn alike share a definition."""

    name: str
    at: Point
    """The insertion point. The items and attributes stand where they are on the paper, not relative to this."""
    drawn: Sequence[Item]
    """Its items before its moves. Its copies share this one object, so a writer need look at it only once."""
    attributes: Mapping[str, Text] = field(default_factory=dict)
    """By tag, in capitals and without spaces. Their texts may differ from one reference to the next, or be empty."""
    is_part: bool = False
    """Its size is that of the model, where a sign's is that on paper."""
    moves: tuple[Point, ...] = ()
    """Made in turn, they take what is drawn to its place."""

    @cached_property
    def items(self) -> Sequence[Item]:
        items = self.drawn
        for by in self.moves:
            items = [item.moved(by) for item in items]
        return items

    @property
    def pieces(self) -> tuple[Item, ...]:
        return (*self.items, *(text for text in self.attributes.values() if text.text))

    @property
    def box(self) -> Box:
        return Block(list(self.pieces)).box

    def moved(self, by: Point) -> Symbol:
        attributes = {tag: text.moved(by) for tag, text in self.attributes.items()}
        return Symbol(self.name, _shift(self.at, by), self.drawn, attributes, self.is_part, (*self.moves, by))


@dataclass(frozen=True, eq=False)
class ScaledView:
    """One view at 1:scale with all its annotation, in millimeters of paper. Views do not hold views."""

    name: str
    scale: float
    origin: Point
    """Where the model's origin is on the paper."""
    items: Sequence[Item]

    @property
    def pieces(self) -> Sequence[Item]:
        return self.items

    @property
    def box(self) -> Box:
        return Block(list(self.items)).box

    def moved(self, by: Point) -> ScaledView:
        return replace(self, origin=_shift(self.origin, by), items=[item.moved(by) for item in self.items])


DxfForm = Literal["model", "layouts"]
"""A sheet in model space at the size of its paper; or its views at full size there, and itself as a layout."""
Plain = Line | Ring | Hatch | Text
Item = Plain | Dimension | Paragraph | Leader | Symbol | ScaledView


def _reworded(item: Item, change: Callable[[Text], Text]) -> Item:
    if isinstance(item, Symbol):
        if item.attributes:
            item = replace(item, attributes={tag: change(text) for tag, text in item.attributes.items()})
        if any(isinstance(each, (Text, Symbol)) for each in item.drawn):
            return replace(item, drawn=[_reworded(each, change) for each in item.items], moves=())
    elif isinstance(item, ScaledView):
        return replace(item, items=[_reworded(each, change) for each in item.items])
    return change(item) if isinstance(item, Text) else item


def _flatten(items: Iterable[Item], into: list[Plain]) -> None:
    for item in items:
        if isinstance(item, Plain):
            into.append(item)
        else:
            _flatten(item.pieces, into)


@dataclass
class Block:
    """Items that move together."""

    items: list[Item] = field(default_factory=list)

    @property
    def box(self) -> Box:
        items = list(self.flattened())
        lines = [item.points for item in items if isinstance(item, Line)]
        others = [item.box for item in items if not isinstance(item, Line)]
        return Box.around([*others, Box.of(np.concatenate(lines))] if lines else others)

    def add(self, *items: Item) -> None:
        self.items += items

    def moved(self, by: Point) -> Block:
        return Block([item.moved(by) for item in self.items])

    def nested(self) -> Iterator[Item]:
        """Every item, each followed by what it is made of."""
        waiting = self.items[::-1]
        while waiting:
            yield (item := waiting.pop())
            if not isinstance(item, Plain):
                waiting += reversed(item.pieces)

    def flattened(self) -> Iterator[Plain]:
        plain: list[Plain] = []
        _flatten(self.items, plain)
        return iter(plain)

    def reworded(self, change: Callable[[Text], Text]) -> Block:
        """With each single text and attribute changed, also within views and symbols."""
        return Block([_reworded(item, change) for item in self.items])

    def with_sheet_numbers(self, sheet_of: Mapping[str, str]) -> Block:
        """Fills in the markers, from the number of the sheet that each view is on."""
        return self.reworded(lambda text: replace(text, text=sheet_of[text.sheet_of]) if text.sheet_of else text)


@dataclass(frozen=True)
class Sheet:
    number: str
    title: str
    file_stem: str
    size: Point
    content: Block
    pieces: tuple[str, ...] = ()
    """The marks of the plates, beams and bars that it details."""
    connection: str = ""
    """The mark of the connection that it shows."""
    bill: Box | None = None
    """Where that connection's bill stands."""
