"""Stacks dimensions in tiers around a view: chains first, then from short to long, each text clear of every line."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count, pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.parts.geometry import Point, Vector
from pierlink.drawings.canvas import TEXT, Block, Box, Dimension, Item, Layer, Line, Text, line, text_width
from pierlink.drawings.definition import Side

TICK = 1.0
_FIRST_TIER = 8.0
_TIER = 6.5
_CLEAR = 0.9
_OVERSHOOT = 1.5
_OFFSET = 1.0
_SHORTEST = 0.2  # of the pieces of an extension line that are drawn

Reach = tuple[float, float]


@dataclass(frozen=True, eq=False)
class Span:
    """A dimension on paper, before it has a tier."""

    side: Side
    first: Vector
    second: Vector
    text: str
    chained: bool = False

    @property
    def axis(self) -> int:
        return int(self.side == "left")

    @cached_property
    def ends(self) -> Reach:
        first, second = float(self.first[self.axis]), float(self.second[self.axis])
        return (second, first) if second < first else (first, second)

    @property
    def length(self) -> float:
        low, high = self.ends
        return high - low

    @property
    def holds_text(self) -> bool:
        return text_width(self.text) + 2 * _CLEAR <= self.length

    def point(self, along: float, across: float) -> Point:
        return (across, along) if self.axis else (along, across)


class _Taken:
    """What is on the paper so far, but for extension lines: those give way to text."""

    def __init__(self, callouts: Block) -> None:
        items = list(callouts.flattened())
        self.lines = [(item.box, item) for item in items if isinstance(item, Line)]
        self.boxes = [item.box for item in items if not isinstance(item, Line)]

    def take(self, dimension: Dimension) -> bool:
        """Unless something is in its way."""
        text, rule = dimension.text.box, [(item.box, item) for item in dimension.rule]
        room = text.grown(_CLEAR / 2)
        if any(map(room.meets, self.boxes)) or _crosses(self.lines, room):
            return False
        beside = filter(Box.around(box for box, _ in rule).meets, self.boxes)
        if any(_crosses(rule, box) for box in beside):
            return False
        self.lines += rule
        self.boxes.append(text)
        return True


def _crosses(lines: Sequence[tuple[Box, Line]], box: Box) -> bool:
    """Each line comes with its own box."""
    near = [shapely.LineString(item.points) for own, item in lines if box.meets(own)]
    return bool(near and shapely.intersects(shapely.box(*box), near).any())


def place_dimensions(spans: Sequence[Span], view: Box, scale: float, callouts: Block) -> Block:
    if not spans:
        return Block()
    dimensions, taken = [], _Taken(callouts)
    rounded = np.round([span.ends for span in spans], 3)
    keys = [(span.side, ends.tobytes(), span.text) for span, ends in zip(spans, rounded, strict=True)]
    unique = dict(zip(keys[::-1], spans[::-1], strict=True))
    for side, edge, outward in (("bottom", view.bottom, -1), ("top", view.top, 1), ("left", view.left, -1)):
        waiting = [span for span in reversed(unique.values()) if span.side == side and span.length > 1e-3]
        waiting.sort(key=lambda span: (not span.chained, span.chained and not span.holds_text, round(span.length, 3)))
        placed: list[tuple[int, Span, Reach]] = []
        while waiting:
            span = waiting.pop(0)
            for tier in count():
                across = edge + outward * (_FIRST_TIER + tier * _TIER)
                # Extension lines of outer tiers pass through this one, and those not yet placed may.
                outer = [other for level, other, _ in placed if level >= tier] + waiting + [span]
                posts = sorted({end for other in outer for end in other.ends})
                beside = [reach for level, _, reach in placed if level == tier]
                centers = (center for center in _text_centers(span, posts) if _is_free(span, center, beside))
                options = ((center, dimension_at(span, across, outward, center, scale)) for center in centers)
                if found := next((option for option in options if taken.take(option[1])), None):
                    placed.append((tier, span, _reach(span, found[0])))
                    dimensions.append(found[1])
                    break
    return Block(_all_broken(dimensions))


def _text_centers(span: Span, posts: list[float]) -> Iterator[float]:
    """Inside the dimension if there is room, and between extension lines if that can be; else just past one end."""
    half, (low, high) = text_width(span.text) / 2 + _CLEAR, span.ends
    middle = (low + high) / 2
    if span.holds_text:
        gaps = [(a + half, b - half) for a, b in pairwise(posts) if a >= low and b <= high and b - a >= 2 * half]
        yield from sorted((min(max(middle, a), b) for a, b in gaps), key=lambda center: abs(center - middle))[:2]
        yield middle
    outside = (high + half + TICK / 2, low - half - TICK / 2)
    yield from sorted(outside, key=lambda center: sum(abs(post - center) < half for post in posts))


def _reach(span: Span, center: float) -> Reach:
    """Of the dimension line, which runs on under a text that stands outside."""
    half, (low, high) = text_width(span.text) / 2, span.ends
    return min(low, center - half), max(high, center + half)


def _is_free(span: Span, center: float, beside: list[Reach]) -> bool:
    """Dimensions in one tier may meet end to end, but a text outside its own must not seem another's."""
    low, high = _reach(span, center)
    low, high = low - 2 * (low < span.ends[0] - 1e-3), high + 2 * (high > span.ends[1] + 1e-3)
    return all(min(high, other_high) - max(low, other_low) <= 1e-3 for other_low, other_high in beside)


def dimension_at(span: Span, across: float, outward: int, center: float, scale: float) -> Dimension:
    axis, point, half_tick = span.axis, span.point, TICK / 2**0.5
    start, end = _reach(span, center)
    rule, extensions = [line(Layer.DIMENSION, point(start, across), point(end, across))], []
    first, second = ((float(feature[0]), float(feature[1])) for feature in (span.first, span.second))
    if abs(second[axis] - center) > abs(first[axis] - center):
        first, second = second, first
    for feature in (first, second):
        along, foot = feature[axis], feature[1 - axis] + outward * _OFFSET
        x, y = point(along, across)
        rule.append(line(Layer.DIMENSION, (x - half_tick, y - half_tick), (x + half_tick, y + half_tick)))
        extensions.append(line(Layer.DIMENSION, point(along, foot), point(along, across + outward * _OVERSHOOT)))
    at = point(center, across + (-1.2 if axis else 1.2))
    text = Text(span.text, at, TEXT, "center", Layer.DIMENSION, upright=bool(axis))
    return Dimension(first, second, point(span.ends[1], across), scale, tuple(rule), tuple(extensions), text)


def _all_broken(dimensions: list[Dimension]) -> list[Item]:
    """Few extension lines come near a text, and the others stay as they are."""
    texts = [dimension.text.box.grown(0.3) for dimension in dimensions]

    def is_whole(dimension: Dimension) -> bool:
        boxes = (extension.box for extension in dimension.extensions)
        return all(box.width + box.height > _SHORTEST and not any(map(box.meets, texts)) for box in boxes)

    wholes = [is_whole(dimension) for dimension in dimensions]
    if all(wholes):
        return list(dimensions)
    covered = shapely.union_all(shapely.box(*np.transpose(texts)))
    return [each if whole else broken(each, covered) for each, whole in zip(dimensions, wholes, strict=True)]


def broken(dimension: Dimension, texts: BaseGeometry) -> Dimension:
    lines = [shapely.LineString(extension.points) for extension in dimension.extensions]
    pieces = shapely.get_parts(shapely.difference(lines, texts))
    kept = pieces[shapely.length(pieces) > _SHORTEST]
    return replace(dimension, extensions=tuple(Line(shapely.get_coordinates(each), Layer.DIMENSION) for each in kept))
