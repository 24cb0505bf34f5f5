"""Stacks dimensions in tiers around a view: chains first, then from short to long, each text clear of every line."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count, pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.parts.geometry import Point, Vector
from pierlink.drawings.annotation.obstacles import Obstacles, crosses, meeting
from pierlink.drawings.canvas import TEXT, Block, Box, Dimension, Layer, Line, Text, text_width
from pierlink.drawings.canvas.plain import shifted, text_box
from pierlink.drawings.definition import Side

TICK = 1.0
_HALF_TICK = TICK / 2**0.5
_FIRST_TIER = 8.0
_TIER = 6.5
_CLEAR = 0.9
_OVERSHOOT = 1.5
_OFFSET = 1.0
_SHORTEST = 0.2  # of the pieces of an extension line that are drawn

Reach = tuple[float, float]


class Span:
    """A dimension on paper, before it has a tier."""

    def __init__(
        self, side: Side, first: Vector | Point, second: Vector | Point, text: str, chained: bool = False
    ) -> None:
        self.side, self.text, self.chained, self.axis = side, text, chained, int(side == "left")
        self.first, self.second = (float(first[0]), float(first[1])), (float(second[0]), float(second[1]))
        low, high = sorted((self.first[self.axis], self.second[self.axis]))
        self.ends, self.length, self.text_width = (low, high), high - low, text_width(text)
        self.holds_text = self.text_width + 2 * _CLEAR <= self.length

    def point(self, along: float, across: float) -> Point:
        return (across, along) if self.axis else (along, across)

    def box(self, start: float, end: float, across: float) -> Box:
        """Of a line along it."""
        return Box(across, start, across, end) if self.axis else Box(start, across, end, across)


class Setting:
    """A dimension in its place, as plain numbers. Most are only tried, and never drawn."""

    def __init__(self, span: Span, across: float, outward: int, center: float) -> None:
        self._span, self._across, axis, point = span, across, span.axis, span.point
        first, second = span.first, span.second
        self._features = (second, first) if abs(second[axis] - center) > abs(first[axis] - center) else (first, second)
        self.reach = _reach(span, center)
        self.rule = [span.box(*self.reach, across)]
        """The dimension line and then its ticks. Each runs from the least corner of its box to the greatest."""
        self.extensions: list[tuple[float, float, float]] = []
        """The place of each along the span, and where it starts and ends across it."""
        for feature in self._features:
            x, y = point(feature[axis], across)
            self.rule.append(Box(x - _HALF_TICK, y - _HALF_TICK, x + _HALF_TICK, y + _HALF_TICK))
            self.extensions.append(
                (feature[axis], feature[1 - axis] + outward * _OFFSET, across + outward * _OVERSHOOT)
            )
        self._text_at = point(center, across + (-1.2 if axis else 1.2))
        self.text_box = text_box(self._text_at, span.text_width, TEXT, "center", bool(axis))

    @property
    def boxes(self) -> list[Box]:
        return [*self.rule, *(self._box_of(*each) for each in self.extensions), self.text_box]

    def break_around(self, texts: Sequence[Box]) -> None:
        """Leaves of its extension lines what is outside the boxes."""
        pieces, across = [], 1 - self._span.axis
        for along, start, end in self.extensions:
            gaps = sorted((box[across], box[across + 2]) for box in meeting(self._box_of(along, start, end), texts))
            low, own = min(start, end), []
            for opens, closes in [*gaps, (max(start, end), 0.0)]:
                if opens - low > _SHORTEST:
                    own.append((along, low, opens) if start < end else (along, opens, low))
                low = max(low, closes)
            pieces += own if start < end else own[::-1]
        self.extensions = pieces

    def drawn(self, scale: float, by: Point = (0.0, 0.0)) -> Dimension:
        span, point = self._span, self._span.point
        extensions = [(*point(along, start), *point(along, end)) for along, start, end in self.extensions]
        lines = [Line(ends, Layer.DIMENSION) for ends in np.array([*self.rule, *extensions]).reshape(-1, 2, 2) + by]
        first, second, through, at = (
            shifted(each, by) for each in (*self._features, point(span.ends[1], self._across), self._text_at)
        )
        text = Text(span.text, at, TEXT, "center", Layer.DIMENSION, upright=bool(span.axis))
        return Dimension(first, second, through, scale, tuple(lines[:3]), tuple(lines[3:]), text)

    def _box_of(self, along: float, start: float, end: float) -> Box:
        low, high = (start, end) if start < end else (end, start)
        return Box(low, along, high, along) if self._span.axis else Box(along, low, along, high)


def dimension_at(span: Span, across: float, outward: int, center: float, scale: float) -> Dimension:
    return Setting(span, across, outward, center).drawn(scale)


def place_dimensions(spans: Sequence[Span], view: Box, scale: float, callouts: Block) -> Block:
    return Block([each.drawn(scale) for each in set_dimensions(spans, view, Obstacles(callouts))])


def set_dimensions(spans: Sequence[Span], view: Box, callouts: Obstacles) -> list[Setting]:
    if not spans:
        return []
    settings, lines, boxes = [], list(callouts.lines), list(callouts.solid)

    def takes_its_place(setting: Setting) -> bool:
        """Unless something is in its way. Extension lines are not, since they give way to text."""
        room = setting.text_box.grown(_CLEAR / 2)
        if meeting(room, boxes) or crosses(lines, room):
            return False
        rule = [(box, (box[:2], box[2:])) for box in setting.rule]
        if any(crosses(rule, box) for box in meeting(Box.around(setting.rule), boxes)):
            return False
        lines.extend(rule)
        boxes.append(setting.text_box)
        return True

    rounded = np.round([span.ends for span in spans], 3).tolist()
    keys = [(span.side, *ends, span.text) for span, ends in zip(spans, rounded, strict=True)]
    unique = dict(zip(keys[::-1], spans[::-1], strict=True))
    for side, edge, outward in (("bottom", view.bottom, -1), ("top", view.top, 1), ("left", view.left, -1)):
        waiting = [span for span in reversed(unique.values()) if span.side == side and span.length > 1e-3]
        waiting.sort(key=lambda span: (not span.chained, span.chained and not span.holds_text, round(span.length, 3)))
        placed: list[tuple[int, Span, Reach]] = []
        while waiting:
            span = waiting.pop(0)
            for tier in count():
                beside = [reach for level, _, reach in placed if level == tier]
                low, high = span.ends
                if any(min(high, end) - max(low, start) > 1e-3 for start, end in beside):
                    continue  # wherever its text stands
                across = edge + outward * (_FIRST_TIER + tier * _TIER)
                # Extension lines of outer tiers pass through this one, and those not yet placed may.
                outer = [other for level, other, _ in placed if level >= tier] + waiting + [span]
                posts = sorted({end for other in outer for end in other.ends})
                centers = (center for center in _text_centers(span, posts) if _is_free(span, center, beside))
                options = (Setting(span, across, outward, center) for center in centers)
                if found := next(filter(takes_its_place, options), None):
                    placed.append((tier, span, found.reach))
                    settings.append(found)
                    break
    texts = [setting.text_box.grown(0.3) for setting in settings]
    for setting in settings:
        setting.break_around(texts)
    return settings


def _text_centers(span: Span, posts: list[float]) -> Iterator[float]:
    """Inside the dimension if there is room, and between extension lines if that can be; else just past one end."""
    half, (low, high) = span.text_width / 2 + _CLEAR, span.ends
    middle = (low + high) / 2
    if span.holds_text:
        gaps = [(a + half, b - half) for a, b in pairwise(posts) if a >= low and b <= high and b - a >= 2 * half]
        yield from sorted((min(max(middle, a), b) for a, b in gaps), key=lambda center: abs(center - middle))[:2]
        yield middle
    outside = (high + half + TICK / 2, low - half - TICK / 2)
    yield from sorted(outside, key=lambda center: sum(abs(post - center) < half for post in posts))


def _reach(span: Span, center: float) -> Reach:
    """Of the dimension line, which runs on under a text that stands outside."""
    half, (low, high) = span.text_width / 2, span.ends
    return min(low, center - half), max(high, center + half)


def _is_free(span: Span, center: float, beside: list[Reach]) -> bool:
    """Dimensions in one tier may meet end to end, but a text outside its own must not seem another's."""
    low, high = _reach(span, center)
    low, high = low - 2 * (low < span.ends[0] - 1e-3), high + 2 * (high > span.ends[1] + 1e-3)
    return all(min(high, other_high) - max(low, other_low) <= 1e-3 for other_low, other_high in beside)


def broken(dimension: Dimension, texts: BaseGeometry) -> Dimension:
    lines = [shapely.LineString(extension.points) for extension in dimension.extensions]
    pieces = shapely.get_parts(shapely.difference(lines, texts))
    kept = pieces[shapely.length(pieces) > _SHORTEST]
    return replace(dimension, extensions=tuple(Line(shapely.get_coordinates(each), Layer.DIMENSION) for each in kept))
