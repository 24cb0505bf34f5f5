"""The layers, linetypes and styles of a sheet."""

from pierlink.drawings.annotation.dimensions import TICK
from pierlink.drawings.annotation.markers import ARROW
from pierlink.drawings.canvas import TEXT, Layer
from pierlink.drawings.formats.dxf.files import Drawing
from pierlink.drawings.formats.dxf.tags import tags
from pierlink.engine.calculation.units import Units

STYLE = "PIERLINK"
NARROWED = 0.8
_WEIGHT_BY_LAYER = -1
_DOT = "_DOT"  # AutoCAD's name for that end of a leader


def add_styles(drawing: Drawing) -> None:
    tables, unit = drawing.tables, drawing.unit
    for layer in Layer:
        pen = layer.value
        if not tables.has("LTYPE", pen.linetype):
            dashes = [length * (-1) ** n / unit for n, length in enumerate(pen.dashes)]
            tables.add_linetype(pen.linetype, dashes, sum(pen.dashes) / unit)
        tables.add_layer(layer.name, pen.color, pen.linetype, round(100 * pen.weight))
    tables.add_text_style(STYLE, "arial.ttf", NARROWED)
    drawing.header |= {"LWDISPLAY": 1, "TEXTSTYLE": STYLE}
    make_current(drawing, 1)


def dimension_style(drawing: Drawing, scale: float) -> str:
    """The name of the style for what is plotted at 1:scale."""
    name, tables = STYLE if scale == 1 else f"{STYLE}_1-{scale:g}", drawing.tables
    if not tables.has("DIMSTYLE", name):
        tables.add_dimension_style(name, _settings(drawing, scale) | {"DIMTXSTY": tables.handle("STYLE", STYLE)})
    return name


def make_current(drawing: Drawing, scale: float) -> None:
    """LibreCAD redraws dimensions and leaders from the header alone."""
    drawing.header |= _settings(drawing, scale) | {"DIMSTYLE": dimension_style(drawing, scale)}


def dot_block(drawing: Drawing) -> str:
    """The handle of a leader's dot: a disc of diameter 1 with a short tail, in the leader's own pen."""
    if not drawing.tables.has("BLOCK_RECORD", _DOT):
        block, by_block = drawing.new_block(_DOT), tags("6=BYBLOCK 62=0")
        block.line("0", (-0.5, 0.0), (-1.0, 0.0), by_block)
        block.loop("0", [((-0.25, 0.0), 1.0), ((0.25, 0.0), 1.0)], 0.5, by_block)
    return drawing.tables.handle("BLOCK_RECORD", _DOT)


def _settings(drawing: Drawing, scale: float) -> dict[str, float]:
    sizes = {"DIMTXT": TEXT, "DIMTSZ": TICK / 2**0.5, "DIMASZ": ARROW, "DIMEXE": 1.5, "DIMEXO": 1.0, "DIMGAP": 1.1}
    settings: dict[str, float] = {name: size / drawing.unit for name, size in sizes.items()}
    settings |= {"DIMSCALE": float(scale), "DIMLFAC": 1.0, "DIMTAD": 1, "DIMTIH": 0, "DIMTOH": 0, "DIMDSEP": ord(".")}
    settings |= dict.fromkeys(("DIMLWD", "DIMLWE"), _WEIGHT_BY_LAYER)
    # Sixteenths side by side, with no zero feet but with zero inches; or whole millimeters.
    feet_and_inches = {"DIMLUNIT": 4, "DIMDEC": 4, "DIMFRAC": 2, "DIMZIN": 3}
    return settings | (feet_and_inches if drawing.units is Units.US else {"DIMLUNIT": 2, "DIMDEC": 0})
