"""Piece marks. Parts of one shape and material share a mark across the whole job."""

from collections import Counter
from collections.abc import Iterable

from pierlink.detailing.parts import (
    Coupler,
    Detail,
    FlatBar,
    Part,
    Plate,
    Pour,
    Rebar,
    Rolled,
    RoundBar,
    Shape,
    Stud,
    Weld,
)

_PREFIXES: dict[type[Shape], str] = {
    Rolled: "m",
    Plate: "p",
    FlatBar: "b",
    RoundBar: "t",
    Stud: "s",
    Coupler: "c",
    Rebar: "r",
    Weld: "w",
    Pour: "f",
}


class Marks:
    def __init__(self, details: Iterable[Detail]) -> None:
        self._marks: dict[tuple[Shape, str], str] = {}
        self.samples: dict[str, Part] = {}
        """The first part to bear each mark, in the order of a bill."""
        counts: Counter[str] = Counter()
        parts = [part for detail in details for part in detail.parts]
        for part in sorted(parts, key=lambda part: list(_PREFIXES).index(type(part.shape))):
            if (key := (part.shape, part.material)) not in self._marks:
                prefix = _PREFIXES[type(part.shape)]
                counts[prefix] += 1
                self._marks[key] = f"{prefix}{counts[prefix]}"
                self.samples[self._marks[key]] = part

    def __getitem__(self, part: Part) -> str:
        return self._marks[part.shape, part.material]
