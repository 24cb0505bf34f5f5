"""Fits blocks onto as few sheets as it can, in reading order, and so that the last is not left with a scrap."""

from collections.abc import Sequence

from pierlink.detailing.parts.geometry import Point
from pierlink.drawings.canvas import TOUCH, Box

GAP = 7.0
SCRAP = 0.3
"""A sheet whose blocks cover less than this share of its room looks empty."""

Spot = tuple[int, Point]
"""A sheet's index, and the move that takes a block to its place there."""
_Placed = tuple[int, Box]
_Order = bool | range
"""Whether none may go back to an earlier sheet than the one before it; or the indices of those that may not."""


class DoesNotFit(ValueError):
    """The paper is too small for what must be on it."""


def pack(
    boxes: Sequence[Box], area: Box, reserved: Sequence[Box], most: int | None = None, in_order: _Order = False
) -> list[Spot] | None:
    """Each box goes as high and then as far left as it can. None if one does not fit even an empty sheet."""
    if (placed := _placed(boxes, area, reserved, most, in_order)) is None:
        return None
    placed = _aired(_balanced(placed, area, reserved, most), area, reserved)
    return [(n, (place.left - box.left, place.top - box.top)) for (n, place), box in zip(placed, boxes, strict=True)]


def fullness(boxes: Sequence[Box], area: Box, reserved: Sequence[Box], in_order: _Order = False) -> list[float] | None:
    """For each sheet that `pack` would take, the share of its room that is covered before the last two are evened."""
    placed = _placed(boxes, area, reserved, None, in_order)
    return None if placed is None else _shares(placed, area, reserved)


def _placed(
    boxes: Sequence[Box], area: Box, reserved: Sequence[Box], most: int | None, in_order: _Order
) -> list[_Placed] | None:
    sheets: list[list[Box]] = [[]]
    placed: list[_Placed] = []
    for number, box in enumerate(boxes):
        follows = placed and (number in in_order if isinstance(in_order, range) else in_order)
        first = placed[-1][0] if follows else 0
        options = (
            (index, place)
            for index, taken in enumerate([*sheets, []])
            if index >= first and len(taken) != most and (place := _place(box, area, [*reserved, *taken]))
        )
        if (found := next(options, None)) is None:
            return None
        if found[0] == len(sheets):
            sheets.append([])
        sheets[found[0]].append(found[1])
        placed.append(found)
    return placed


def _place(box: Box, area: Box, taken: Sequence[Box]) -> Box | None:
    """The first place that `_is_free`, of those under and beside the boxes that are there."""
    width, height = box.width, box.height
    tops = sorted({area.top, *[other.bottom - GAP for other in taken]}, reverse=True)
    lefts = sorted({area.left, *[other.right + GAP for other in taken]})
    lefts = [left for left in lefts if left + width <= area.right + TOUCH]
    for top in tops if lefts else ():
        if (bottom := top - height) < area.bottom - TOUCH:
            break
        low, high = bottom - GAP, top + GAP
        in_row = [(start, end) for start, foot, end, head in taken if head - low > TOUCH and high - foot > TOUCH]
        for left in lefts:
            near, far = left - GAP, left + width + GAP
            for start, end in in_row:
                if end - near > TOUCH and far - start > TOUCH:
                    break
            else:
                return Box(left, bottom, left + width, top)
    return None


def _is_free(place: Box, area: Box, taken: Sequence[Box]) -> bool:
    inside = place.right <= area.right + TOUCH and place.bottom >= area.bottom - TOUCH
    return inside and not any(map(place.grown(GAP).overlaps, taken))


def _cover(box: Box) -> float:
    return (box.width + GAP) * (box.height + GAP)


def _shares(placed: Sequence[_Placed], area: Box, reserved: Sequence[Box]) -> list[float]:
    room = _cover(area) - sum(box.width * box.height for box in reserved)
    shares = [0.0] * (max((index for index, _ in placed), default=0) + 1)
    for index, place in placed:
        shares[index] += _cover(place) / room
    return shares


def _balanced(placed: list[_Placed], area: Box, reserved: Sequence[Box], most: int | None) -> list[_Placed]:
    """Shares out the blocks of the last two sheets. The others stay, so that one more block changes few sheets."""
    shares = _shares(placed, area, reserved)
    if len(shares) < 2 or shares[-1] > max(SCRAP, 0.6 * shares[-2]):
        return placed
    first = len(shares) - 2
    members = [n for n, (index, _) in enumerate(placed) if index >= first]
    boxes = [placed[n][1] for n in members]
    least = {n: min(sum(map(_cover, boxes[:n])), sum(map(_cover, boxes[n:]))) for n in range(1, len(boxes))}
    now = min(sum(_cover(place) for index, place in placed if index == sheet) for sheet in (first, first + 1))
    for split in sorted((n for n in least if least[n] > now + 1), key=lambda n: -least[n]):
        earlier, later = (_placed(own, area, reserved, most, True) for own in (boxes[:split], boxes[split:]))
        if earlier and later and earlier[-1][0] == later[-1][0] == 0:
            anew = [(first + sheet, place) for sheet, own in enumerate((earlier, later)) for _, place in own]
            moved = dict(zip(members, anew, strict=True))
            return [moved.get(n, each) for n, each in enumerate(placed)]
    return placed


def _aired(placed: list[_Placed], area: Box, reserved: Sequence[Box]) -> list[_Placed]:
    """Moves the blocks apart, right and down, so that spare room lies between them and not in one corner."""

    def stretched(place: Box, x: float, y: float) -> Box:
        dx, dy = x * (place.left - area.left + 2 * GAP), -y * (area.top - place.top + 2 * GAP)
        return Box(place.left + dx, place.bottom + dy, place.right + dx, place.top + dy)

    factors = {}
    steps = [n / 50 for n in range(20, -1, -1)]
    for sheet in {index for index, _ in placed}:
        own = [place for index, place in placed if index == sheet]

        def fits(x: float, y: float, own: list[Box] = own) -> bool:
            return all(_is_free(stretched(place, x, y), area, reserved) for place in own)

        y = next(y for y in steps if fits(0, y))
        factors[sheet] = (next(x for x in steps if fits(x, y)), y)
    return [(index, stretched(place, *factors[index])) for index, place in placed]
