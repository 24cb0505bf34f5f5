"""What a sheet's page draws, as the operators of PDF."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike

from pierlink.detailing.parts.geometry import Vector
from pierlink.drawings.canvas import Block, Hatch, Layer, Line, Plain, Ring, Text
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
"""Operators with a place for each length, and those lengths in millimeters. A page's are all filled in at once."""


class Content(NamedTuple):
    operators: bytes
    unusual: list[Text]
    """The texts for typst to set, each once. The operators show them as the forms t0, t1 and so on."""


def content_of(block: Block) -> Content:
    """The layers are drawn from the last to the first."""
    by_layer: dict[Layer, list[Plain]] = defaultdict(list)
    for item in block.flattened():
        by_layer[item.layer].append(item)
    layers = [layer for layer in reversed(Layer) if layer in by_layer]
    hatches = [item for layer in layers for item in by_layer[layer] if isinstance(item, Hatch) and item.spacing]
    hatching = iter(strokes(hatches))
    drawn: list[_Drawn] = [(_START, ())]
    unusual: dict[Text, int] = {}
    for layer in layers:
        drawn.append((pen(layer), ()))
        for item in by_layer[layer]:
            if not isinstance(item, Text):
                drawn.append(_shape(item, hatching))
            elif not USUAL.issuperset(words := words_of(item)):
                look = Text(words, (0, 0), item.height, item.align, layer, color=item.color)
                drawn.append(placed(item, unusual.setdefault(look, len(unusual))))
            elif words:
                drawn.append(_colored(item, *shown(item, words)))
    operators, lengths = zip(*drawn, strict=True)
    numbers = np.rint(np.concatenate(lengths, axis=None) * MICROMETERS)
    if not np.isfinite(numbers).all():
        raise ValueError("a sheet has a point that is not finite")
    return Content(("".join(operators) % tuple(numbers.astype(np.int64).tolist()) + "Q\n").encode(), list(unusual))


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
    if not (rings := [shapely.get_coordinates(ring) for ring in shapely.get_rings(item.region)]):
        return "", ()
    return _colored(item, _FILLED.format("".join(map(_path, rings))), np.concatenate(rings))


def _path(points: Vector) -> str:
    return "%d %d m " + "%d %d l " * (len(points) - 1)


def _colored(item: Hatch | Text, operators: str, lengths: ArrayLike) -> _Drawn:
    return f"q {ink(item.color)}{operators}Q\n" if item.color else operators, lengths
