"""Puts labels and dimensions inside a view, each at the nearest free spot. The lines under a text give way to it."""

from collections.abc import Iterable, Sequence
from typing import Literal

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry, BaseMultipartGeometry

from pierlink.detailing.parts.geometry import Vector
from pierlink.drawings.annotation.dimensions import Span, broken, dimension_at
from pierlink.drawings.canvas import (
    SMALL,
    TEXT,
    Block,
    Box,
    Dimension,
    Hatch,
    Item,
    Layer,
    Leader,
    Line,
    Paragraph,
    Text,
    line,
    text_width,
)
from pierlink.drawings.sheets.erection.obstacles import RULES, Obstacles, Sort, by_sort
from pierlink.drawings.sheets.steps import Drawn

_CLEAR = 0.5
_PITCH = 1.55 * SMALL
_NEAREST, _FIRST_TRIED = 24, 40  # spots
_GAPS = np.array([1.0, 3, 6, 10, 15, 21, 28, 36, 50, 75])
_HEADINGS = np.radians(np.arange(0, 360, 22.5))
_WAYS = np.array([np.cos(_HEADINGS), np.sin(_HEADINGS)]).T
_TIERS = np.array([side * gap for gap in (5.0, 7.5, 10, 13, 16, 20, 24, 29, 35, 42, 55, 75) for side in (1, -1)])
# What a spot costs, as millimeters of further distance.
_ON_WALL, _ON_LINE, _CROSSING, _OUTSIDE, _TAKEN = 30.0, 9.0, 7.0, 1e3, 1e5
_BLOCKING = by_sort(dict.fromkeys((Sort.TEXT, Sort.SOLID, *RULES), _TAKEN), 0)
_MARGINS = np.array([-1, -1, 1, 1]) * _CLEAR
# How near a line may come to each sort of thing, and what it costs if it does.
_LEADER_REACH = by_sort({Sort.TEXT: 0.1, Sort.LEADER: 0.1, **dict.fromkeys(RULES, 0)}, np.nan)
_RULE_REACH = by_sort({Sort.TEXT: 0.6, Sort.SOLID: 0, **dict.fromkeys(RULES, 0)}, np.nan)
_MEETING = by_sort({Sort.TEXT: _TAKEN / 20, Sort.LEADER: _TAKEN / 20}, _CROSSING)
_BESIDE = 1.5


class Lettering:
    def __init__(self, room: Box) -> None:
        self.room, self._items = room, list[Item]()
        self._under: list[tuple[BaseGeometry, Layer]] = []
        self._spacing = 1.0
        self._obstacles = Obstacles()

    def underlay(self, lines: BaseGeometry, layer: Layer) -> None:
        self._under.append((lines, layer))
        self._obstacles.add(Sort.LINE, _parts(lines))

    def hatch(self, region: BaseGeometry, spacing: float) -> None:
        """The closer it is, the more the texts shun it."""
        self._spacing = spacing
        self._obstacles.add(Sort.HATCH, [part for part in _parts(region) if part.area > 0])

    def keep(self, shape: BaseGeometry, *items: Item) -> None:
        """Items that stand in this shape, which nothing is written over."""
        self._obstacles.add(Sort.SOLID, [shape])
        self._items += items

    def write(self, *items: Item, shape: BaseGeometry | None = None) -> None:
        """Items that have their place. No line passes under their boxes, or under the shape that is given for them."""
        self._items += items
        self._obstacles.add(Sort.TEXT, [shape] if shape else [shapely.box(*item.box.grown(0.3)) for item in items])

    def lead(self, stroke: Vector) -> None:
        """Keeps room for a leader."""
        self._obstacles.add(Sort.LEADER, [shapely.LineString(stroke)])
        self._obstacles.add_rule(stroke)

    def outer(self, dimensions: Block) -> None:
        for each in dimensions.items:
            assert isinstance(each, Dimension)
            self._add(each)

    def best(self, boxes: Vector, costs: Vector, strokes: Vector, are_leaders: bool = False) -> int:
        """The index of the best of these boxes, each of which comes with a line."""
        is_inside = np.minimum(boxes[:, :2] - self.room[:2], self.room[2:] - boxes[:, 2:]).min(axis=1) >= 0
        placed = costs + _OUTSIDE * ~is_inside
        # A spot is looked at closely only if the least that it could cost would make it the best.
        least = placed + self._obstacles.least_on_boxes(boxes + _MARGINS, _BLOCKING)
        order, totals = least.argsort(kind="stable"), np.full(len(costs), np.inf)
        for batch in (order[:_FIRST_TRIED], order[_FIRST_TRIED:]):
            if len(batch := batch[least[batch] < totals.min() + 0.01]):
                clashes = self.clashes(boxes[batch]) + self.crossings(strokes[batch], are_leaders)
                totals[batch] = placed[batch] + clashes
        # One of the nearest wins over a free spot further off that costs as much.
        nearest, further = np.split(costs.argsort(kind="stable"), [_NEAREST])
        totals[further[costs[further] >= totals[nearest].min()]] = np.inf
        return int(totals.round(3).argmin())

    def clashes(self, boxes: Vector) -> Vector:
        """What each costs for all that is in its way."""
        met = self._obstacles.on_boxes(boxes + _MARGINS)
        on_wall = _ON_WALL / self._spacing**2 * (met[:, Sort.HATCH] > 0)
        return np.asarray(met @ _BLOCKING + on_wall + _ON_LINE * np.minimum(met[:, Sort.LINE], 2))

    def crossings(self, strokes: Vector, are_leaders: bool) -> Vector:
        """What each costs for all that it runs over or along."""
        costs = self._obstacles.on_strokes(strokes, _LEADER_REACH if are_leaders else _RULE_REACH) @ _MEETING
        if are_leaders:
            return costs
        # Two dimensions on one line would read as one, and so would a dimension along an edge.
        short, (run, rise) = _shortened(strokes), np.abs(strokes[0, 1] - strokes[0, 0])
        parallel = Sort.LEVEL_RULE if rise < run else Sort.UPRIGHT_RULE
        sorts = [parallel, Sort.SOLID, *[Sort.HATCH] * (self._spacing < 2)]
        met = self._obstacles.on_strokes(short, by_sort(dict.fromkeys(sorts, _BESIDE), np.nan))
        is_along = (met[:, Sort.SOLID] + met[:, Sort.HATCH] > 0) & (np.hypot(*(short[:, 1] - short[:, 0]).T) > 10)
        return np.asarray(costs + _OUTSIDE / 10 * met[:, parallel] + _CROSSING * is_along)

    def label(self, target: Vector, lines: Sequence[str], toward: Vector, size: float, clear: float = 0.0) -> None:
        """The first line has this size, and is the nearest to the target. Past `clear`, a leader runs there."""
        box = Block(_stacked(lines, size, is_above=False, is_left=False)).box
        half = np.array([box.width, box.height]) / 2
        # Each box lies past a point, and touches it with a corner or the middle of a side.
        nearest = (target + (_GAPS + 1.5)[:, None, None] * _WAYS).reshape(-1, 2)
        centers = nearest + np.tile(np.clip(2.5 * _WAYS, -1, 1) * (half + _CLEAR), (len(_GAPS), 1))
        costs = (_GAPS[:, None] - 2 * _WAYS @ toward).ravel()
        strokes = np.stack([np.broadcast_to(target, nearest.shape), nearest], axis=1)
        best = self.best(np.hstack([centers - half, centers + half]), costs, strokes, are_leaders=True)
        is_left, is_above = centers[best, 0] < target[0] - 1, centers[best, 1] > target[1] + 1
        written = Block(_stacked(lines, size, is_above, is_left))
        x, y = (centers[best] - half - written.box[:2]).tolist()
        self.write(*written.moved((x, y)).items)
        if np.hypot(*(nearest[best] - target)) > clear:
            stroke = shapely.LineString(strokes[best])
            if shapely.intersects(stroke, self._obstacles.of(Sort.TEXT)).any():  # there was no free way
                self._under.append((stroke, Layer.DIMENSION))
            else:
                self._items.append(Leader(line(Layer.LEADER, *strokes[best])))
            self.lead(strokes[best])

    def dimension(self, origin: Vector, point: Vector, axis: int, text: str, scale: int, from_line: bool) -> None:
        """`from_line`: the origin is on a line of the drawing, which stands for its extension line."""
        (low, high), half = sorted((origin[axis], point[axis])), text_width(text) / 2
        inside = [(0.5, 0.0), (0.25, 2.0), (0.75, 2.0)] if high - low >= 2 * half + 2 else []
        centers = [(low + half + 1 + share * (high - low - 2 * half - 2), cost) for share, cost in inside]
        for gap in (1.5, 4.5):
            centers += [(end, gap + 10 * bool(inside)) for end in (high + half + gap, low - half - gap)]
        along, extra = np.repeat(centers, len(_TIERS), axis=0).T
        tiers = np.tile(_TIERS, len(centers))
        across = point[1 - axis] + tiers
        under, over = (-1.2 - 1.05 * TEXT, -0.7) if axis else (0.7, 1.2 + 1.05 * TEXT)
        boxes = np.array([along - half, across + under, along + half, across + over]).T
        strokes = np.array([[np.minimum(low, along - half), across], [np.maximum(high, along + half), across]])
        strokes = strokes.transpose(2, 0, 1)
        if axis:
            boxes, strokes = boxes[:, [1, 0, 3, 2]], strokes[..., ::-1]
        best = self.best(boxes, np.abs(tiers) + extra, strokes)
        outward, first = int(np.sign(tiers[best])), origin.copy()
        if from_line:
            first[1 - axis] = across[best] - 2.5 * outward
        span = Span("left" if axis else "bottom", first, point, text)
        self._add(dimension_at(span, float(across[best]), outward, float(along[best]), scale))

    def _add(self, dimension: Dimension) -> None:
        self._items.append(dimension)
        self._obstacles.add(Sort.TEXT, [shapely.box(*dimension.text.box.grown(0.3))])
        self._obstacles.add_rule(dimension.rule[0].points)
        self._obstacles.add(Sort.SOLID, _shapes(dimension.rule[1:]))
        self._obstacles.add(Sort.LINE, _shapes(dimension.extensions))

    def finished(self) -> Drawn:
        texts = shapely.union_all(self._obstacles.of(Sort.TEXT))
        hatched = shapely.get_parts(shapely.difference(self._obstacles.of(Sort.HATCH), texts))
        items: list[Item] = [Hatch(part, Layer.CONCRETE, self._spacing) for part in hatched if part.area > 0.5]
        for lines, layer in self._under:
            items += as_lines(shapely.line_merge(lines.difference(texts)), layer)
        shapely.prepare(texts)
        items += [_clear_of(each, texts) if isinstance(each, Dimension) else each for each in self._items]
        return Drawn.of(items)


def _shapes(lines: Sequence[Line]) -> NDArray[np.object_]:
    """Of lines of two points."""
    return np.asarray(shapely.linestrings(np.reshape([each.points for each in lines], (len(lines), 2, 2))))


def _clear_of(dimension: Dimension, texts: BaseGeometry) -> Dimension:
    """Few extension lines meet a text, or are too short to draw."""
    lines = _shapes(dimension.extensions)
    is_whole = not (shapely.intersects(texts, lines) | (shapely.length(lines) <= 0.2)).any()
    return dimension if is_whole else broken(dimension, texts)


def _stacked(lines: Sequence[str], size: float, is_above: bool, is_left: bool) -> list[Item]:
    align: Literal["left", "right"] = "right" if is_left else "left"
    top = size + 1.2 + _PITCH * (len(lines) - 2) if is_above else -_PITCH - 0.3
    rest = [Text(words, (0, top - _PITCH * n), SMALL, align) for n, words in enumerate(lines[1:])]
    return [Text(lines[0], (0, 0), size, align), *([Paragraph(rest)] if rest else [])]


def as_lines(lines: BaseGeometry, layer: Layer) -> Iterable[Line]:
    return (Line(shapely.get_coordinates(part), layer) for part in _parts(lines) if part.length > 0.2)


def _parts(shape: BaseGeometry) -> Iterable[BaseGeometry]:
    return shapely.get_parts(shape) if isinstance(shape, BaseMultipartGeometry) else [shape]


def _shortened(strokes: Vector) -> Vector:
    """So that dimensions may meet end to end."""
    middles = strokes.mean(axis=1, keepdims=True)
    lengths = np.abs(strokes[:, 1] - strokes[:, 0]).sum(axis=1)[:, None, None]
    return np.asarray(middles + (strokes - middles) * np.maximum(1 - 3.2 / lengths, 0.01))
