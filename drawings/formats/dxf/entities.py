"""Writes each item of a sheet as the entity that a detailer would have drawn."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

from pierlink.detailing.parts.geometry import Point
from pierlink.drawings.annotation.markers import DOT
from pierlink.drawings.canvas import Dimension, Hatch, Item, Layer, Leader, Line, Paragraph, Plain, Ring, Symbol, Text
from pierlink.drawings.formats.dxf.blocks import Definitions
from pierlink.drawings.formats.dxf.files import Drawing
from pierlink.drawings.formats.dxf.spaces import Lettering, Note, Pattern, Space
from pierlink.drawings.formats.dxf.styles import NARROWED, STYLE, dimension_style, dot_block
from pierlink.drawings.formats.dxf.tags import tags
from pierlink.drawings.formats.dxf.text import literal, literal_mtext, live_text
from pierlink.engine.calculation.units import Units

_MTEXT_PITCH = 5 / 3  # in heights of the text, at a spacing factor of 1
_LEAST_HEIGHT = 1e-6  # DXF allows no text of zero height, to which a speck in a logo might round


@dataclass(frozen=True)
class Writer:
    """Writes to one space or block, in which the paper is enlarged `scale` times about `origin`."""

    drawing: Drawing
    definitions: Definitions
    space: Space
    for_librecad: bool
    scale: float = 1
    origin: Point = (0.0, 0.0)
    """The point of the paper that is this space's origin."""

    def size(self, length: float) -> float:
        return round(length * self.scale / self.drawing.unit, 6)

    def places(self, points: Iterable[Iterable[float]]) -> list[Point]:
        """To six decimals. Most lists are too short for numpy to pay."""
        (left, bottom), factor = self.origin, self.scale / self.drawing.unit
        return [(round((x - left) * factor * 1e6) / 1e6, round((y - bottom) * factor * 1e6) / 1e6) for x, y in points]

    def place(self, point: Iterable[float]) -> Point:
        return self.places([point])[0]

    def add(self, *items: Item) -> None:
        for item in items:
            match item:
                case Line():
                    self._line(item)
                case Ring():
                    self.space.circle(item.layer.name, self.place(item.center), self.size(item.radius))
                case Hatch():
                    self._hatch(item)
                case Text():
                    self.space.text(self.lettering(item))
                case Paragraph():
                    self.space.note(self._note(item))
                case Leader():
                    self._leader(item)
                case Dimension():
                    self._dimension(item)
                case Symbol():
                    self._symbol(item)
                case _:
                    self.add(*item.pieces)

    def _line(self, item: Line) -> None:
        points, layer = self.places(item.points.tolist()), item.layer.name
        if item.filled:
            self.space.solid(layer, points[:-1])
        elif len(points) == 2:
            self.space.line(layer, points[0], points[1])
        else:
            closed = points[0] == points[-1]
            self.space.polyline(layer, points[: len(points) - closed], closed)

    def _hatch(self, item: Hatch) -> None:
        rings = [self.places(ring[:-1].tolist()) for ring in item.rings]
        pattern = Pattern(item.angle, self.size(item.spacing), self.place(item.start)) if item.spacing else None
        # Color 7 is black on paper, and white on a dark screen.
        black = "" if pattern else tags("62=7")
        pen = black if item.color == (0, 0, 0) else _true_color(item.color)
        self.space.hatch(item.layer.name, rings, pattern, pen)

    def lettering(self, text: Text) -> Lettering:
        words, at, pen = literal(text.text), self.place(text.at), _true_color(text.color)
        height = max(self.size(text.height), _LEAST_HEIGHT)
        return Lettering(words, at, height, text.align, text.upright, STYLE, NARROWED, text.layer.name, pen)

    def _note(self, item: Paragraph) -> Note:
        """Its lines end where the PDF's do, whatever the font, and also in LibreCAD, which wraps nothing."""
        first, box = item.lines[0], item.box
        pitch = first.at[1] - item.lines[1].at[1] if len(item.lines) > 1 else _MTEXT_PITCH * first.height
        return Note(
            words=r"\P".join(literal_mtext(text.text) for text in item.lines),
            top=self.place((first.at[0], first.at[1] + first.height)),
            height=self.size(first.height),
            align=first.align,
            style=STYLE,
            width=self.size(item.width),
            size=(self.size(box.width), self.size(box.height)),
            spacing=round(pitch / first.height / _MTEXT_PITCH, 6),
            layer=first.layer.name,
        )

    def _leader(self, item: Leader) -> None:
        """LibreCAD draws no MULTILEADER, and no end of a LEADER but the arrow."""
        head, points = item.head, item.path.points.tolist()
        own: dict[str, float | str] = {"DIMTAD": 0, "DIMTSZ": 0.0}
        if isinstance(head, Hatch) and self.for_librecad:
            self.add(Symbol("LEADER_DOT", tuple(points[0]), [head]))
            head = None
        elif isinstance(head, Hatch):
            own |= {"DIMASZ": DOT / self.drawing.unit, "DIMLDRBLK": dot_block(self.drawing)}
        style, note = dimension_style(self.drawing, self.scale), self._note(item.note) if item.note else None
        self.space.leader(item.path.layer.name, self.places(points), head is not None, style, own, note)

    def _symbol(self, item: Symbol) -> None:
        """A part is defined at its size in this space, and a sign at its size on paper."""
        scale = self.scale if item.is_part else 1
        block, is_new = self.definitions.find(item, scale)
        if is_new:
            inside = replace(self, space=block, scale=scale, origin=item.at)
            inside.add(*item.items)
            for tag, text in item.attributes.items():
                block.attribute_definition(tag, inside.lettering(text)._replace(words=""))
        layer = _first_layer([*item.drawn, *(text for text in item.attributes.values() if text.text)]) or Layer.TEXT
        attributes = {tag: self.lettering(text) for tag, text in item.attributes.items()}
        self.space.reference(layer.name, block.name, self.place(item.at), self.scale / scale, attributes)

    def _dimension(self, item: Dimension) -> None:
        """The block is ours, so the DXF shows what the PDF does. For LibreCAD the text is written out, because it
        knows no scale for a single dimension and would print the length on paper."""
        units, box, axis = self.drawing.units, item.text.box, int(item.text.upright)
        own = {"DIMLFAC": float(item.scale / self.scale)} if self.for_librecad or item.scale != self.scale else {}
        if units.is_half_step(abs(item.second[axis] - item.first[axis]) * item.scale):
            own["DIMDEC"] = 5 if units is Units.US else 1
        block = self.drawing.new_dimension_block()
        replace(self, space=block).add(*item.pieces)
        middle = [(box.left + box.right) / 2, (box.bottom + box.top) / 2]
        low, high = sorted((item.first[axis], item.second[axis]))
        inside = bool(low < middle[axis] < high)
        if not inside:  # a program that redraws the dimension moves the text out past the second point by itself
            middle[axis] = (low + high) / 2
        self.space.dimension(
            Layer.DIMENSION.name,
            self.places([item.first, item.second, item.through, middle]),
            literal_mtext(item.text.text) if self.for_librecad else live_text(item, units),
            block=block.name,
            style=dimension_style(self.drawing, self.scale),
            own=own,
            upright=item.text.upright,
            text_is_placed=inside,
        )


def _first_layer(items: Iterable[Item]) -> Layer | None:
    layers = (item.layer if isinstance(item, Plain) else _first_layer(item.pieces) for item in items)
    return next(filter(None, layers), None)


def _true_color(color: tuple[int, int, int] | None) -> str:
    return tags("420", int.from_bytes(bytes(color))) if color else ""
