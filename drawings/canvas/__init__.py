"""What a sheet is made of, in millimeters of paper. The DXF and the PDF are both written from these items."""

from pierlink.drawings.canvas.boxes import TOUCH, Box
from pierlink.drawings.canvas.groups import (
    Block,
    Dimension,
    DxfForm,
    Item,
    Leader,
    Paragraph,
    ScaledView,
    Sheet,
    Symbol,
)
from pierlink.drawings.canvas.layers import Layer, Pen
from pierlink.drawings.canvas.plain import (
    CAP_HEIGHT,
    HEADING,
    SMALL,
    TEXT,
    Hatch,
    Line,
    Plain,
    Ring,
    Text,
    line,
    text_width,
)

__all__ = [
    "CAP_HEIGHT",
    "HEADING",
    "SMALL",
    "TEXT",
    "TOUCH",
    "Block",
    "Box",
    "Dimension",
    "DxfForm",
    "Hatch",
    "Item",
    "Layer",
    "Leader",
    "Line",
    "Paragraph",
    "Pen",
    "Plain",
    "Ring",
    "ScaledView",
    "Sheet",
    "Symbol",
    "Text",
    "line",
    "text_width",
]
