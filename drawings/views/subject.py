"""The parts that several views show, with all about them that need not be found again for each."""

import re
from collections.abc import Hashable, Sequence
from enum import IntEnum, auto

import numpy as np

from pierlink.detailing.connections.piers import BY_OTHERS
from pierlink.detailing.parts.detail import Part
from pierlink.detailing.parts.geometry import Vector
from pierlink.detailing.parts.shapes import Plate, Pour, Rebar, Rolled, RoundBar, Stud, Weld
from pierlink.drawings.definition import Camera
from pierlink.drawings.views.meshes import Indices, Turned, shape_mesh

NOBODY = -1
_LINK = re.compile("hoop|tie|link|^U$", re.IGNORECASE)  # in the form of a bar


class Kind(IntEnum):
    STEEL = auto()
    """Of a plate, a beam, a stud or a tie. Only these have hidden lines."""
    FITTING = auto()
    WELD = auto()
    REBAR = auto()
    SINGLE_LINE = auto()
    BY_OTHERS = auto()
    CONCRETE = auto()
    HIDDEN = auto()


class Subject:
    def __init__(self, parts: Sequence[Part]) -> None:
        self.parts = parts
        self.small = _studs_and_ties(parts)
        """The index of each stud and tie, by its role and by those of its welds."""
        # The single lines count as one more part, after the last.
        self.kinds = np.array([*(_kind(part, part.role in self.small) for part in parts), Kind.SINGLE_LINE], np.intp)
        self.holders = np.array([*(self.small.get(part.role, NOBODY) for part in parts), NOBODY])
        self.origins = np.array([part.frame.origin for part in parts]).reshape(-1, 3).T
        firsts: dict[Hashable, int] = {}
        looks = ((part.shape, part.frame.x, part.frame.z) for part in parts)
        self.likes = np.array([firsts.setdefault(look, index) for index, look in enumerate(looks)], dtype=np.intp)
        """For each part, the first that has its shape and is turned as it is."""
        self._shown: dict[object, tuple[Indices, list[int]]] = {}
        self._turned: dict[tuple[int, bytes], Turned] = {}

    def shown(self, camera: Camera) -> tuple[Indices, list[int]]:
        """The indices of the parts that are drawn as solids, and of the bars that are drawn as single lines."""
        if (key := (camera.omit, camera.single_line)) not in self._shown:
            omitted = {part.role for part in self.parts if isinstance(part.shape, camera.omit)}
            solids: list[int] = []
            bars: list[int] = []
            for index, part in enumerate(self.parts):
                if part.role not in omitted and omitted.isdisjoint(part.joins):
                    is_line = part.name in camera.single_line and isinstance(part.shape, Rebar)
                    (bars if is_line else solids).append(index)
            self._shown[key] = np.array(solids, dtype=np.intp), bars
        return self._shown[key]

    def turned(self, index: int, axes: Vector) -> Turned:
        """A part as a camera with these axes sees it, about its own origin."""
        if (key := (index, axes.tobytes())) not in self._turned:
            part = self.parts[index]
            self._turned[key] = Turned(shape_mesh(part.shape), axes @ part.frame.matrix[:, :3])
        return self._turned[key]


def _studs_and_ties(parts: Sequence[Part]) -> dict[str, int]:
    found = {part.role: index for index, part in enumerate(parts) if _is_stud_or_tie(part)}
    welds = (part for part in parts if isinstance(part.shape, Weld))
    return found | {weld.role: found[role] for weld in welds for role in weld.joins if role in found}


def _is_stud_or_tie(part: Part) -> bool:
    is_link = isinstance(part.shape, Rebar) and bool(_LINK.search(part.shape.form))
    return (is_link or isinstance(part.shape, Stud | RoundBar)) and part.material != BY_OTHERS


def _kind(part: Part, is_small: bool) -> Kind:
    if isinstance(part.shape, Pour):
        return Kind.CONCRETE
    if part.material == BY_OTHERS:
        return Kind.BY_OTHERS
    if isinstance(part.shape, Weld):
        return Kind.WELD
    if isinstance(part.shape, Rebar):
        return Kind.REBAR
    return Kind.STEEL if is_small or isinstance(part.shape, Plate | Rolled) else Kind.FITTING
