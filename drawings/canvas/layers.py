"""The layers of a sheet, each with its pen."""

from __future__ import annotations

from enum import Enum
from typing import NamedTuple


class Pen(NamedTuple):
    color: int
    """AutoCAD color index."""
    weight: float
    dashes: tuple[float, ...] = ()
    linetype: str = "CONTINUOUS"


_CENTER = ((8, 1.2, 1.2, 1.2), "CENTER")


class Layer(Enum):
    __hash__ = object.__hash__  # many times as quick as that of an Enum

    BORDER = Pen(7, 0.70)
    TABLE = Pen(7, 0.18)
    TEXT = Pen(7, 0.25)
    VISIBLE = Pen(7, 0.35)
    SECTION = Pen(7, 0.50)
    HIDDEN = Pen(8, 0.18, (2, 1), "HIDDEN")
    CENTER = Pen(8, 0.13, *_CENTER)
    HATCH = Pen(8, 0.13)
    CONCRETE = Pen(8, 0.09)
    CONCRETE_EDGE = Pen(8, 0.35)
    REBAR = Pen(94, 0.25)
    BY_OTHERS = Pen(30, 0.18)
    BREAK = Pen(8, 0.25)
    WELD = Pen(220, 0.18)
    WELD_SYMBOL = Pen(220, 0.25)
    DIMENSION = Pen(150, 0.18)
    LEADER = Pen(7, 0.20)
    MARKER = Pen(150, 0.35)
    CUTTING_PLANE = Pen(150, 0.25, *_CENTER)
    PROTECTED_ZONE = Pen(30, 0.13)
    REGION = Pen(30, 0.25, (2, 1), "HIDDEN")
    STAMP = Pen(1, 0.70)
    REVISION = Pen(1, 0.35)
