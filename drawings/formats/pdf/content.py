"""What a sheet's page draws, as the operators of PDF."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pierlink.detailing.parts.geometry import Vector
from pierlink.drawings.canvas import Block, Hatch, Layer, Line, Plain, Ring, Symbol, Text
from pierlink.drawings.formats.pdf.hatching import strokes
from pierlink.drawings.formats.pdf.lettering import USUAL, placed, shown, words_of
from pierlink.drawings.formats.pdf.pens import MICROMETERS, POINTS, ink, pen

_SCALE = f"{POINTS / MICROMETERS:.12f}"
_START = f"q {_SCALE} 0 0 {_SCALE} 0 0 cm 1 J 1 j\n"  # with round ends and corners
_FILLED = "q 50 w {}B* Q\n"  # the thin outline closes the seams between fills
_K = 4 / 3 * (2**0.5 - 1)  # how far a quarter circle's control points are from its ends
_QUARTERS = [(1, -_K, _K, -1, 0, -1), (-_K, -1, -1, -_K, -1, 0), (-1, _K, -_K, 1, 0, 1), (_K, 1, 1, _K, 1, 0)]
_UNIT_CIRCLE = np.append((1, 0), _QUARTERS).reshape(-1, 2)
_CIRCLE = "%d %d m " + "%d %d %d %d %d %d c " * 4 + "h S\n"

_Drawn = tuple[str, ArrayLike]
"""Operators with a place for each length, and those lengths in millimeters. A layer's are all filled in at once."""


class Content(NamedTuple):
    operators: bytes
    unusual: list[Text]
    """The texts for typst to set, each once. The operators show them as the forms t0, t1 and so on."""


def content_of(block: Block) -> Content:
    """The layers are drawn from the last to the first."""
    unusual: dict[Text, int] = {}
    by_layer = _by_layer(block.plain_and_parts(), unusual)
    layers = [pen(layer) + by_layer[layer] for layer in reversed(Layer) if layer in by_layer]
    return Content("".join([_START, *layers, "Q\n"]).encode(), list(unusual))


def _by_layer(items: Sequence[Plain | Symbol], unusual: dict[Text, int]) -> dict[Layer, str]:
    """The operators of each. Those of a part are written once, and each of its copies moves them to its place."""
    copies: dict[int, list[Symbol]] = defaultdict(list)
    plain: list[Plain] = []
    for item in items:
        if isinstance(item, Symbol):
            copies[id(item.drawn)].append(item)
        else:
            plain.append(item)
    parts = [list(Block(list(first.drawn)).flattened()) for first, *_ in copies.values()]
    hatches = [item for own in (plain, *parts) for item in own if isinstance(item, Hatch) and item.spacing]
    hatching = iter(strokes(hatches))
    written = defaultdict(str, _written(plain, hatching, unusual))
    for part, symbols in zip(parts, copies.values(), strict=True):
        moves = _in_micrometers([symbol.move for symbol in symbols]).reshape(-1, 2).tolist()
        for layer, operators in _written(part, hatching, unusual).items():
            written[layer] += "".join([f"q 1 0 0 1 {x:.1f} {y:.1f} cm {operators}Q\n" for x, y in moves])
    return written


def _written(items: Sequence[Plain], hatching: Iterator[Vector], unusual: dict[Text, int]) -> dict[Layer, str]:
    by_layer: dict[Layer, list[_Drawn]] = defaultdict(list)
    for item in items:
        if not isinstance(item, Text):
            by_layer[item.layer].append(_shape(item, hatching))
        elif not USUAL.issuperset(words := words_of(item)):
            look = Text(words, (0, 0), item.height, item.align, item.layer, color=item.color)
            by_layer[item.layer].append(placed(item, unusual.setdefault(look, len(unusual))))
        elif words:
            by_layer[item.layer].append(_colored(item, *shown(item, words)))
    return {layer: _filled_in(drawn) for layer, drawn in by_layer.items()}


def _filled_in(drawn: Sequence[_Drawn]) -> str:
    operators, lengths = zip(*drawn, strict=True)
    return "".join(operators) % tuple(np.rint(_in_micrometers(lengths)).astype(np.int64).tolist())


def _in_micrometers(lengths: Sequence[ArrayLike]) -> Vector:
    numbers: Vector = np.concatenate(lengths, axis=None) * MICROMETERS
    if not np.isfinite(numbers).all():
        raise ValueError("a sheet has a point that is not finite")
    return numbers


def _shape(item: Line | Ring | Hatch, hatching: Iterator[Vector]) -> _Drawn:
    if isinstance(item, Line):
        if len(item.points) < 2:
            return "", ()
        return _FILLED.format(_path(item.points)) if item.filled else _path(item.points) + "S\n", item.points
    if isinstance(item, Ring):
        return (_CIRCLE, _UNIT_CIRCLE * item.radius + item.center) if item.radius > 0 else ("", ())
    if item.spacing:
        ends = next(hatching)
        return "%d %d m %d %d l " * len(ends) + "S\n" if len(ends) else "", ends
    if not len((rings := item.rings)[0]):
        return "", ()
    return _colored(item, _FILLED.format("".join(map(_path, rings))), np.concatenate(rings))


def _path(points: Vector) -> str:
    return "%d %d m " + "%d %d l " * (len(points) - 1)


def _colored(item: Hatch | Text, operators: str, lengths: ArrayLike) -> _Drawn:
    return f"q {ink(item.color)}{operators}Q\n" if item.color else operators, lengths
