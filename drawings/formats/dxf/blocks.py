"""Finds the block definition that a symbol shares with those like it."""

import re
from collections.abc import Hashable, Sequence

import numpy as np
import shapely

from pierlink.detailing.parts.geometry import Point, Vector
from pierlink.drawings.canvas import Block, Hatch, Item, Line, Plain, Ring, Symbol
from pierlink.drawings.formats.dxf.files import Drawing
from pierlink.drawings.formats.dxf.spaces import Space

_OFF_HALFWAY = 1.37e-4  # so that round sizes do not lie where noise decides how they are rounded


def table_name(name: str) -> str:
    """Without what the name of a block or a layout may not have."""
    return re.sub(r"[^\w-]+", "_", name).strip("_")[:60] or "UNNAMED"


class Definitions:
    def __init__(self, drawing: Drawing) -> None:
        self._drawing = drawing
        self._blocks: dict[Hashable, Space] = {}
        self._numbers: dict[str, int] = {}  # the last that each name was given
        self._looks: dict[Hashable, int] = {}
        self._originals: dict[Hashable, tuple[int, Sequence[Item]]] = {}  # it keeps the items, so their id stays theirs

    def find(self, symbol: Symbol, scale: float) -> tuple[Space, bool]:
        """Its definition, and whether that is new and so still empty."""
        key = (symbol.name, scale, tuple(symbol.attributes), self._look_of(symbol))
        if is_new := key not in self._blocks:
            self._blocks[key] = self._drawing.new_block(self._free_name(table_name(symbol.name)))
        return self._blocks[key], is_new

    def _free_name(self, stem: str) -> str:
        name = stem
        while self._drawing.tables.has("BLOCK_RECORD", name):
            self._numbers[stem] = self._numbers.get(stem, 1) + 1
            name = f"{stem}_{self._numbers[stem]}"
        return name

    def _look_of(self, symbol: Symbol) -> int:
        """The same number for symbols that are drawn alike. Of the copies of one, only the first is examined."""
        x, y = symbol.at
        for right, up in symbol.moves:
            x, y = x - right, y - up
        original = id(symbol.drawn), round(x, 9), round(y, 9)
        if original not in self._originals:
            number = self._looks.setdefault(_look(symbol.drawn, (x, y)), len(self._looks))
            self._originals[original] = number, symbol.drawn
        return self._originals[original][0]


def _look(items: Sequence[Item], origin: Point) -> Hashable:
    """What they draw, to a thousandth of a millimeter from the origin."""
    described = [_described(item) for item in Block(list(items)).flattened()]
    if not described:
        return ()
    points = np.concatenate([points for points, _ in described]) - origin + _OFF_HALFWAY
    return tuple((len(own), rest) for own, rest in described), (points.round(3) + 0.0).tobytes()


def _described(item: Plain) -> tuple[Vector | list[Point], Hashable]:
    """Its points, and the rest of it."""
    if isinstance(item, Line):
        return item.points, (item.layer, item.filled)
    if isinstance(item, Ring):
        return item.box.corners(), (item.layer,)
    if isinstance(item, Hatch):
        return shapely.get_coordinates(item.region), (item.layer, item.spacing, item.angle)
    return [item.at], (item.layer, item.height, item.align, item.upright, item.text)
