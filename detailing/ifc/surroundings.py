"""The properties that say what a connection's parts do not show of their place, for when the file is checked again."""

import math
from collections.abc import Iterator, Mapping
from itertools import count, takewhile
from typing import Any

from pierlink.detailing.ifc.entities import measure
from pierlink.engine.calculation.units import LENGTH
from pierlink.engine.connections.common.modeled import CrossWall, Hole, ModeledBeam, PierEnd

SIDES = ("Left", "Right")
_PIER = {
    "PierLength": "length",
    "PierThickness": "thickness",
    "PierOffset": "offset",
    "PierTaken": "taken",
    "WallAbove": "wall_above",
    "RoomAbove": "room_above",
    "WallBelow": "room_below",
    "Sleeve": "sleeve",
}
_FACES = {"Near": -1, "Far": 1}


def surroundings(modeled: ModeledBeam | None) -> dict[str, object]:
    """A length that is endless is left out."""
    found: dict[str, object] = {"Complete": True}
    if modeled is None:
        return found
    lengths = {"ModeledDepth": modeled.depth}
    for number, hole in enumerate(modeled.holes, 1):
        lengths |= {f"Hole{number}{key.title()}": size for key, size in hole._asdict().items()}
    for side, end in zip(SIDES, modeled.ends, strict=True):
        lengths |= {side + name: getattr(end, key) for name, key in _PIER.items()}
        found[f"{side}Neighbor"] = end.neighbor or None
        for number, wall in enumerate(end.cross_walls, 1):
            name = f"{side}CrossWall{number}"
            lengths |= {f"{name}Start": wall.start, f"{name}Thickness": wall.thickness}
            found |= {name + face: sign in wall.sides for face, sign in _FACES.items()}
            found[f"{name}Square"] = wall.is_square
    return found | {name: measure(size, LENGTH) for name, size in lengths.items() if math.isfinite(size)}


class Surroundings:
    """Those properties as they are read back. An earlier release wrote only a few of them."""

    def __init__(self, properties: Mapping[str, Any], millimeters: float) -> None:
        self._properties, self._millimeters = properties, millimeters

    def length(self, name: str, otherwise: float = math.inf) -> float:
        # To the micrometer, since another program may have saved the file in another unit.
        return round(float(self._properties[name]) * self._millimeters, 3) if name in self._properties else otherwise

    @property
    def has_shares(self) -> bool:
        """Whether they say how much of each pier is the connection's own."""
        return all(f"{side}PierTaken" in self._properties for side in SIDES)

    @property
    def holes(self) -> tuple[Hole, ...]:
        return tuple(
            Hole(*(self.length(name + key.title(), 0.0) for key in Hole._fields))
            for name in self._numbered("Hole", "Diameter")
        )

    def end(self, side: str, thickness: float) -> PierEnd:
        """`thickness` is for a file that states none."""
        usual = PierEnd(math.inf, thickness)
        sizes: dict[str, Any] = {key: self.length(side + name, getattr(usual, key)) for name, key in _PIER.items()}
        walls = tuple(map(self._cross_wall, self._numbered(f"{side}CrossWall", "Thickness")))
        return PierEnd(**sizes, neighbor=str(self._properties.get(f"{side}Neighbor", "")), cross_walls=walls)

    def _cross_wall(self, name: str) -> CrossWall:
        sides = tuple(sign for face, sign in _FACES.items() if self._properties.get(name + face, True))
        is_square = bool(self._properties.get(f"{name}Square", True))
        return CrossWall(self.length(f"{name}Start", 0.0), self.length(f"{name}Thickness"), sides, is_square)

    def _numbered(self, stem: str, key: str) -> Iterator[str]:
        return takewhile(lambda name: name + key in self._properties, (f"{stem}{number}" for number in count(1)))
