"""The part of a plan or an elevation that one view shows, and how what is too large for a sheet is divided."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeVar

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.parts.geometry import Point, Vector
from pierlink.drawings.annotation.tables import fitted, wrap
from pierlink.drawings.canvas import (
    HEADING,
    TEXT,
    Block,
    Box,
    Item,
    Layer,
    Paragraph,
    ScaledView,
    Text,
    line,
    text_width,
)
from pierlink.drawings.sheets.steps import Drawn
from pierlink.drawings.views.scales import scale_name
from pierlink.engine.calculation.units import Units

T = TypeVar("T")
TITLE_WIDTH = 120.0
"""The least that a title may take."""
TITLE_HEIGHT = 16.0
_PITCH = 1.55 * TEXT


class Titled(NamedTuple):
    """A view with the title under it."""

    name: str
    """What it is known by from one issue to the next."""
    scale: int
    origin: Point
    drawn: Drawn
    title: list[Item]

    @property
    def box(self) -> Box:
        return Box.around([self.drawn.box, Block(self.title).box])

    def moved(self, by: Point) -> Block:
        return self.block().moved(by)

    def block(self) -> Block:
        return Block([ScaledView(self.name, self.scale, self.origin, [*self.drawn.items, *self.title])])


@dataclass(frozen=True)
class Window:
    box: Box
    """In the view's own axes, at full size."""
    scale: int

    @property
    def paper(self) -> Box:
        return Box(0, 0, self.box.width / self.scale, self.box.height / self.scale)

    def at(self, points: ArrayLike) -> Vector:
        return (np.asarray(points, dtype=float) - self.box[:2]) / self.scale

    def shown(self, geometry: BaseGeometry) -> BaseGeometry:
        return geometry if geometry.is_empty else shapely.transform(geometry, self.at).intersection(self._outline)

    @cached_property
    def _outline(self) -> shapely.Polygon:
        return shapely.box(*self.paper)

    def titled(self, drawn: Drawn, name: str, title: str, subtitle: Sequence[str], units: Units) -> Titled:
        box = drawn.box
        left, top, width = box.left, box.bottom - 3, max(box.width, TITLE_WIDTH)
        heading = fitted(title, Box(left, top - 6, left + width, top), HEADING)
        lines = [f"SCALE {scale_name(self.scale, units)}", *_lines(subtitle, width)]
        items: list[Item] = [
            *heading,
            line(Layer.MARKER, (left, top - 6.5), (Block(list(heading)).box.right, top - 6.5)),
            Paragraph([Text(words, (left, top - 11 - n * _PITCH)) for n, words in enumerate(lines)]),
        ]
        x, y = self.at((0, 0)).tolist()
        return Titled(name, self.scale, (x, y), drawn, items)


class Planned(NamedTuple):
    """A view that is not yet drawn."""

    listed: str
    """Its story or its wall, for a sheet's title."""
    is_on_hold: bool
    """It shows a piece that may not be built."""
    size: Callable[[int], Point]
    """The most that it takes on paper at a scale."""
    start: Callable[[int], Callable[[], Titled | Block]]
    """Starts to draw it at a scale."""

    @classmethod
    def fixed(cls, listed: str, block: Block) -> "Planned":
        """It has no scale."""
        box = block.box
        return cls(listed, False, lambda _: (box.width, box.height), lambda _: lambda: block)


def subtitle_height(subtitle: Sequence[str], width: float) -> float:
    return _PITCH * len(_lines(subtitle, max(width, TITLE_WIDTH)))


def _lines(phrases: Sequence[str], width: float) -> list[str]:
    """A phrase is broken only if it is longer than a line."""
    lines: list[str] = []
    for phrase in phrases:
        if lines and text_width(joined := f"{lines[-1]};  {phrase}") <= width:
            lines[-1] = joined
        else:
            lines += wrap(phrase, width, TEXT)
    return lines


def divided(things: Sequence[T], boxes: Sequence[Box], most: Point) -> list[list[T]]:
    """Into groups that each fit within this size, from the left and from the bottom. One thing is never divided."""
    whole = Box.around(boxes)
    excess = np.array([whole.width, whole.height]) / most
    for axis in np.argsort(-excess):
        middles = np.array([(box[axis] + box[axis + 2]) / 2 for box in boxes]).round(-1)
        steps = np.array(sorted(set(middles.tolist())))
        if excess[axis] <= 1 or len(steps) < 2:
            continue
        # A wide gap is the best place to cut, if it leaves parts of about the size that fits.
        count = np.ceil(excess[axis] * 1.1)
        aim = steps[0] + (steps[-1] - steps[0]) * (count // 2) / count
        cuts = (steps[1:] + steps[:-1]) / 2
        cut = cuts[(np.diff(steps) - np.abs(cuts - aim)).argmax()]
        sides = (np.flatnonzero(side).tolist() for side in (middles < cut, middles > cut))
        return [g for side in sides for g in divided([things[n] for n in side], [boxes[n] for n in side], most)]
    return [list(things)]


def widened(box: Box, wanted: Sequence[Box], most: Point) -> Box:
    """It takes in each of these in turn, each way in which it then still fits."""
    for each in wanted:
        both = Box.around([box, each])
        across, up = both if both.width <= most[0] else box, both if both.height <= most[1] else box
        box = Box(across.left, up.bottom, across.right, up.top)
    return box
