"""Stacks dimensions in tiers around a view, shortest first, with each text clear of every line."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count, pairwise

import numpy as np
import shapely

from pierlink.detailing.geometry import Point, Vector
from pierlink.drawings.canvas import TEXT, Block, Box, Dimension, Layer, Line, Text, line, text_width
from pierlink.drawings.definition import Side

TICK = 1.0
_FIRST_TIER = 9.0
_TIER = 6.5
_CLEAR = 0.8
_OVERSHOOT = 1.5
_OFFSET = 1.0


@dataclass(frozen=True, eq=False)
class Span:
    """A dimension on paper, before it has a tier."""

    side: Side
    first: Vector
    second: Vector
    text: str

    @property
    def axis(self) -> int:
        return int(self.side == "left")

    @property
    def ends(self) -> tuple[float, float]:
        low, high = sorted((float(self.first[self.axis]), float(self.second[self.axis])))
        return low, high

    @property
    def length(self) -> float:
        return self.ends[1] - self.ends[0]

    def point(self, along: float, across: float) -> Point:
        return (across, along) if self.axis else (along, across)


class _Taken:
    """What is on the paper so far."""

    def __init__(self, block: Block) -> None:
        self.lines = [shapely.LineString(item.points) for item in block.items if isinstance(item, Line)]
        self.boxes = [shapely.box(*item.box) for item in block.items if not isinstance(item, Line)]

    def accepts(self, dimension: Dimension) -> bool:
        text = shapely.box(*dimension.text.box.grown(_CLEAR / 2))
        rule = shapely.LineString(dimension.lines[0].points)
        return (
            not shapely.intersects(text, self.lines + self.boxes).any()
            and not shapely.intersects(rule, self.boxes).any()
        )

    def add(self, dimension: Dimension) -> None:
        self.lines += [shapely.LineString(item.points) for item in dimension.lines]
        self.boxes.append(shapely.box(*dimension.text.box))


def place_dimensions(spans: Sequence[Span], view: Box, scale: float, callouts: Block) -> Block:
    block, taken = Block(), _Taken(callouts)
    for side, edge, outward in (("bottom", view.bottom, -1), ("top", view.top, 1), ("left", view.left, -1)):
        unique = {(np.round(span.ends, 3).tobytes(), span.text): span for span in spans if span.side == side}
        waiting = sorted((span for span in unique.values() if span.length > 1e-3), key=lambda s: round(s.length, 3))
        placed: list[tuple[int, Span, tuple[float, float]]] = []
        while waiting:
            span = waiting.pop(0)
            for tier in count():
                across = edge + outward * (_FIRST_TIER + tier * _TIER)
                # Extension lines of outer tiers pass through this one, and those not yet placed may.
                outer = [other for level, other, _ in placed if level >= tier] + waiting + [span]
                posts = sorted({end for other in outer for end in other.ends})
                beside = [reach for level, _, reach in placed if level == tier]
                options = (_dimension(span, across, outward, center, scale) for center in _text_centers(span, posts))
                fits = (d for d in options if _is_free(_reach(d, span), span, beside) and taken.accepts(d))
                if dimension := next(fits, None):
                    break
            placed.append((tier, span, _reach(dimension, span)))
            taken.add(dimension)
            block.add(dimension)
    return block


def _text_centers(span: Span, posts: list[float]) -> Iterator[float]:
    """In the gaps between extension lines, nearest the middle first: inside the dimension if there is room."""
    half, (low, high) = text_width(span.text) / 2 + _CLEAR + TICK / 2, span.ends
    middle = (low + high) / 2
    gaps = [(a + half, b - half) for a, b in pairwise([-np.inf, *posts, np.inf]) if b - a >= 2 * half]
    centers = [min(max(middle, a), b) for a, b in gaps]
    yield from sorted(centers, key=lambda center: (not low < center < high, round(abs(center - middle), 6)))[:3]


def _reach(dimension: Dimension, span: Span) -> tuple[float, float]:
    along = dimension.lines[0].points[:, span.axis]
    return float(along.min()), float(along.max())


def _is_free(reach: tuple[float, float], span: Span, beside: list[tuple[float, float]]) -> bool:
    """Dimensions in one tier may meet end to end, as a chain."""
    gap = -1e-3 if np.allclose(reach, span.ends) else 0.0
    return all(min(reach[1], high) - max(reach[0], low) <= -gap for low, high in beside)


def _dimension(span: Span, across: float, outward: int, center: float, scale: float) -> Dimension:
    half, (low, high) = text_width(span.text) / 2, span.ends
    reach = (low, high) if low < center < high else (min(low, center - half), max(high, center + half))
    lines = [line(Layer.DIMENSION, span.point(reach[0], across), span.point(reach[1], across))]
    for feature in (span.first, span.second):
        along, start = float(feature[span.axis]), float(feature[1 - span.axis]) + outward * _OFFSET
        tick = np.array(span.point(along, across))
        lines.append(line(Layer.DIMENSION, span.point(along, start), span.point(along, across + outward * _OVERSHOOT)))
        lines.append(line(Layer.DIMENSION, tick - TICK / 2**0.5, tick + TICK / 2**0.5))
    at = span.point(center, across + (-1.1 if span.axis else 1.1))
    text = Text(span.text, at, TEXT, "center", Layer.DIMENSION, upright=bool(span.axis))
    first, second = ((float(x), float(y)) for x, y in (span.first, span.second))
    return Dimension(first, second, span.point(high, across), scale, tuple(lines), text)
