"""The items that are drawn: lines, rings, hatches and texts."""

from __future__ import annotations

import math
import unicodedata
from dataclasses import dataclass
from typing import Literal

import numpy as np
import shapely
from numpy.typing import ArrayLike

from pierlink.detailing.parts.geometry import Point, Vector
from pierlink.drawings.canvas.boxes import Box
from pierlink.drawings.canvas.layers import Layer

TEXT = 2.5
SMALL = 2.0
HEADING = 3.5
CAP_HEIGHT = 0.729  # of DejaVu Sans Mono, in ems
_ADVANCE = 0.602 / CAP_HEIGHT  # narrowed Arial, which the DXF asks for, takes no more
BEFORE_ANCHOR = {"left": 0, "center": 0.5, "right": 1}  # the share of a text's width


def shifted(point: Point, by: Point) -> Point:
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
        return Ring(shifted(self.center, by), self.radius, self.layer)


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
    def rings(self) -> list[Vector]:
        """The points of its outline, and then of each hole."""
        if not shapely.get_num_interior_rings(self.region):
            return [shapely.get_coordinates(self.region)]
        return [shapely.get_coordinates(ring) for ring in shapely.get_rings(self.region)]

    @property
    def start(self) -> Point:
        """A point on its first line."""
        dx, dy = -math.sin(math.radians(self.angle)), math.cos(math.radians(self.angle))
        x, y = min(self.box.corners(), key=lambda corner: corner[0] * dx + corner[1] * dy)
        return x + self.spacing / 2 * dx, y + self.spacing / 2 * dy


def text_width(text: str, height: float = TEXT) -> float:
    wide = 0 if text.isascii() else sum(unicodedata.east_asian_width(character) in "WF" for character in text)
    return height * ((len(text) - wide) * _ADVANCE + wide / CAP_HEIGHT)


def text_box(anchor: Point, width: float, height: float, align: str, upright: bool) -> Box:
    (x, y), start = anchor, -width * BEFORE_ANCHOR[align]
    below, above = 0.2 * height, 1.05 * height
    if upright:
        return Box(x - above, y + start, x + below, y + start + width)
    return Box(x + start, y - below, x + start + width, y + above)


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
        return text_box(self.at, text_width(self.text, self.height), self.height, self.align, self.upright)

    def moved(self, by: Point) -> Text:
        look = self.height, self.align, self.layer, self.upright, self.sheet_of, self.is_revision, self.color
        return Text(self.text, shifted(self.at, by), *look)


Plain = Line | Ring | Hatch | Text
