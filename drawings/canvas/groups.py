"""The items that group others, from a dimension to a whole sheet."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, reduce
from typing import Literal

import numpy as np

from pierlink.detailing.parts.geometry import Point
from pierlink.drawings.canvas.boxes import Box
from pierlink.drawings.canvas.plain import Hatch, Line, Plain, Text, shifted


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
        first, second, through = (shifted(point, by) for point in (self.first, self.second, self.through))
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
    """Its size is that of the model, where a sign's is that on paper. It has no text."""
    moves: tuple[Point, ...] = ()
    """Made in turn, they take what is drawn to its place."""

    @cached_property
    def items(self) -> Sequence[Item]:
        items = self.drawn
        for by in self.moves:
            items = [item.moved(by) for item in items]
        return items

    @property
    def move(self) -> Point:
        """All its moves in one."""
        return reduce(shifted, self.moves, (0.0, 0.0))

    @property
    def pieces(self) -> tuple[Item, ...]:
        return (*self.items, *(text for text in self.attributes.values() if text.text))

    @property
    def box(self) -> Box:
        return Block(list(self.pieces)).box

    def moved(self, by: Point) -> Symbol:
        attributes = {tag: text.moved(by) for tag, text in self.attributes.items()}
        return Symbol(self.name, shifted(self.at, by), self.drawn, attributes, self.is_part, (*self.moves, by))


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
        return replace(self, origin=shifted(self.origin, by), items=[item.moved(by) for item in self.items])


DxfForm = Literal["model", "layouts"]
"""A sheet in model space at the size of its paper; or its views at full size there, and itself as a layout."""
Item = Plain | Dimension | Paragraph | Leader | Symbol | ScaledView


def _reworded(item: Item, change: Callable[[Text], Text]) -> Item:
    if isinstance(item, Symbol) and not item.is_part:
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


def _spread(items: Iterable[Item], into: list[Plain | Symbol]) -> None:
    for item in items:
        if isinstance(item, Plain) or (isinstance(item, Symbol) and item.is_part):
            into.append(item)
        else:
            _spread(item.pieces, into)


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

    def plain_and_parts(self) -> list[Plain | Symbol]:
        """Flattened but for the symbols of parts, whose many copies are best handled as such."""
        found: list[Plain | Symbol] = []
        _spread(self.items, found)
        return found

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
