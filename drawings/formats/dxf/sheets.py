"""Writes a sheet as DXF: in model space at the size of its paper, or as a layout of views at full size."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from pierlink.detailing.parts.geometry import Point
from pierlink.drawings.canvas import Box, DxfForm, Item, ScaledView, Sheet, Symbol
from pierlink.drawings.formats.dxf.blocks import Definitions, table_name
from pierlink.drawings.formats.dxf.entities import Writer
from pierlink.drawings.formats.dxf.files import Drawing
from pierlink.drawings.formats.dxf.styles import add_styles, make_current
from pierlink.drawings.formats.dxf.tags import tags
from pierlink.engine.calculation.units import FOOT, Units

_VIEWPORTS = "VIEWPORTS"
_COPIES = "LIBRECAD_ATTRIBUTES"
_OFF = -7  # as the color of a layer
_OF_THE_PAPER, _ZOOM_LOCKED = 0x88020, 0x4000  # the flags of a viewport
_MARGIN = 2.0  # mm of paper between a view and the edge of its viewport
_APART = 20.0  # mm of paper between views in model space, at the smallest of their scales


def sheet_dxf(sheet: Sheet, units: Units, form: DxfForm = "model") -> bytes:
    drawing = Drawing(units)
    add_styles(drawing)
    model = Writer(drawing, Definitions(drawing), drawing.model, for_librecad=form == "model")
    paper = replace(model, space=drawing.paper)
    (_in_model_space if form == "model" else _as_layout)(sheet, model, paper)
    return drawing.to_bytes()


def _set_up_page(drawing: Drawing, size: Point, window: Point) -> None:
    """`window` is how much is seen when the tab is opened. LibreCAD takes the page size from here too."""
    tab, middle = drawing.paper_tab, (size[0] / 2, size[1] / 2)
    tab.paper, tab.limits = size, ((0.0, 0.0), size)
    tab.viewport = drawing.paper.viewport(_VIEWPORTS, middle, window, middle, window[1], _OF_THE_PAPER)


def _in_model_space(sheet: Sheet, model: Writer, paper: Writer) -> None:
    width, height = paper.place(sheet.size)
    _set_up_page(model.drawing, (width, height), (1.1 * width, 1.1 * height))
    model.add(*sheet.content.items)
    _show_model(model, Box(0, 0, *sheet.size))
    # LibreCAD reads no attributes. It does draw paper space over the model, and even layers that are off, so it alone
    # shows these copies.
    model.drawing.tables.add_layer(_COPIES, _OFF)
    for text in (text for symbol in _symbols(sheet.content.items) for text in symbol.attributes.values() if text.text):
        copy, pen = paper.lettering(text), text.layer.value
        own_pen = tags("62 370", pen.color, round(100 * pen.weight)) + copy.pen
        paper.space.text(copy._replace(layer=_COPIES, pen=own_pen))


def _symbols(items: Sequence[Item]) -> Iterator[Symbol]:
    for item in items:
        if isinstance(item, Symbol):
            yield item
            if any(isinstance(each, Symbol) for each in item.drawn):  # else its items need not be moved to their places
                yield from _symbols(item.items)
        elif isinstance(item, ScaledView):
            yield from _symbols(item.items)


def _as_layout(sheet: Sheet, model: Writer, paper: Writer) -> None:
    drawing, size, side = model.drawing, paper.place(sheet.size), paper.size(_side_to_show(Box(0, 0, *sheet.size)))
    _set_up_page(drawing, size, (side, side))
    drawing.paper_tab.name, drawing.paper_tab.extents = table_name(sheet.number), ((0.0, 0.0, 0.0), (*size, 0.0))
    drawing.header["TILEMODE"] = 0  # it opens on the layout
    drawing.header["PSLTSCALE"] = 1  # dashes have their size on paper in every viewport
    drawing.tables.add_layer(_VIEWPORTS, color=8, plots=False)

    views, on_the_paper = _by_space(sheet)
    frames = [view.box.grown(_MARGIN) for view in views]
    taken = []
    for view, frame, origin in zip(views, frames, _origins(views, frames, drawing.units), strict=True):
        x, y = (on_paper - in_model / view.scale for on_paper, in_model in zip(view.origin, origin, strict=True))
        enlarged = replace(model, scale=view.scale, origin=(x, y))
        enlarged.add(*view.items)
        _add_viewport(frame, paper, enlarged)
        taken.append(Box.of([((px - x) * view.scale, (py - y) * view.scale) for px, py in frame.corners()]))
    paper.add(*on_the_paper)
    if views:
        make_current(drawing, views[0].scale)
        _show_model(model, Box.around(taken))
        drawing.header["EXTMIN"], drawing.header["EXTMAX"] = drawing.model_tab.extents


def _by_space(sheet: Sheet) -> tuple[list[ScaledView], list[Item]]:
    """A connection's bill goes with the views, at the scale of the first, for those who work in model space."""
    views = [item for item in sheet.content.items if isinstance(item, ScaledView)]
    rest: list[Item] = [item for item in sheet.content.items if not isinstance(item, ScaledView)]
    if not sheet.bill:
        return views, rest
    room = sheet.bill.grown(0.1)
    bill: list[Item] = []
    others: list[Item] = []
    for item in rest:
        (bill if Box.around([room, item.box]) == room else others).append(item)
    return [*views, ScaledView("BILL", views[0].scale if views else 1, (room.left, room.top), bill)], others


def _add_viewport(frame: Box, paper: Writer, enlarged: Writer) -> None:
    middle, width, height = _middle(frame), paper.size(frame.width), paper.size(frame.height)
    shown = enlarged.place(middle), height * enlarged.scale
    paper.space.viewport(_VIEWPORTS, paper.place(middle), (width, height), *shown, _ZOOM_LOCKED)


def _origins(views: Sequence[ScaledView], frames: Sequence[Box], units: Units) -> Iterator[Point]:
    """Where each view's origin goes in model space, in millimeters: in rows, and on round coordinates."""
    step = FOOT if units is Units.US else 100.0
    gap = _APART * max((view.scale for view in views), default=0) + step
    sizes = [(frame.width * view.scale, frame.height * view.scale) for view, frame in zip(views, frames, strict=True)]
    widest = 1.3 * math.sqrt(sum((width + gap) * (height + gap) for width, height in sizes))
    left = top = bottom = 0.0
    for view, frame, (width, height) in zip(views, frames, sizes, strict=True):
        if left and left + width > widest:
            left, top = 0.0, bottom - gap
        x, y = left + (view.origin[0] - frame.left) * view.scale, top + (view.origin[1] - frame.top) * view.scale
        yield math.ceil(x / step) * step, math.floor(y / step) * step
        left, bottom = left + width + gap, min(bottom, top - height)


def _show_model(model: Writer, box: Box) -> None:
    tab, (low, high) = model.drawing.model_tab, model.places([box[:2], box[2:]])
    tab.limits, tab.extents = (low, high), ((*low, 0.0), (*high, 0.0))
    model.drawing.tables.save_view(model.place(_middle(box)), model.size(_side_to_show(box)), aspect=1.0)


def _side_to_show(box: Box) -> float:
    """A saved view keeps its height, so a square one shows the whole box in any window that is not upright."""
    return 1.05 * max(box.width, box.height)


def _middle(box: Box) -> Point:
    return (box.left + box.right) / 2, (box.bottom + box.top) / 2
