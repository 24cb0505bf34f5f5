"""The OBJECTS section: the two layouts, and the dictionaries and standard styles that every drawing has."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from pierlink.detailing.parts.geometry import Point
from pierlink.drawings.formats.dxf.tags import NO_EXTENTS, Handles, repeated, section, tags
from pierlink.engine.calculation.units import INCH

_MATERIALS = ("ByBlock", "ByLayer", "Global")
_MATERIAL = """100=AcDbMaterial 1 2= 70=0 40=1.0 71=1 41=1.0 91=-1023410177 42=1.0 72=1 3= 73=1 74=1 75=1 44=0.5 73=0
45=1.0 46=1.0 77=1 4= 78=1 79=1 170=1 48=1.0 171=1 6= 172=1 173=1 174=1 140=1.0 141=1.0 175=1 7= 176=1 177=1 178=1
143=1.0 179=1 8= 270=1 271=1 272=1 145=1.0 146=1.0 273=1 9= 274=1 275=1 276=1 42=1.0 72=1 3= 73=1 74=1 75=1 94=63"""
_MULTILINE_STYLE = """100=AcDbMlineStyle 2=Standard 70=0 3= 62=256 51=90.0 52=90.0 71=2 49=0.5 62=256 6=BYLAYER 49=-0.5
62=256 6=BYLAYER"""
_MULTILEADER_STYLE = """100=AcDbMLeaderStyle 179=2 170=2 171=1 172=0 90=2 40=0.0 41=0.0 173=1 91=-1056964608 92=-2 290=1
42=2.0 291=1 43=8.0 3=Standard 44=4.0 300= 342 174=1 175=1 176=0 178=1 93=-1056964608 45=4.0 292=0 297=0 46=4.0
94=-1056964608 47=1.0 49=1.0 140=1.0 294=1 141=0.0 177=0 142=1.0 295=0 296=0 143=3.75 271=0 272=9 273=9"""

# Its margins (40 to 43) and its size (44, 45) are in millimeters, whatever the drawing's unit.
_A3 = tags("4=A3 6= 40=7.5 41=20.0 42=7.5 43=20.0 44=420.0 45=297.0")
_FULL_SIZE = """46=0.0 47=0.0 48=0.0 49=0.0 140=0.0 141=0.0 142=1.0 143=1.0 70 72 73=0 74=5 7= 75=16 76=0 77=2 78=300
147 148=0.0 149=0.0"""
_TAB = """100=AcDbLayout 1 70=1 71 10 20 11 21 12=0.0 22=0.0 32=0.0 14 24 34 15 25 35 146=0.0 13=0.0 23=0.0 33=0.0
16=1.0 26=0.0 36=0.0 17=0.0 27=1.0 37=0.0 76=1 330"""
_IS_MODEL = 1024
_WITH_STYLES_AND_WEIGHTS = 32 | 128 | 512  # and with the viewports drawn first

_Corner = tuple[float, float, float]


@dataclass
class Layout:
    """A tab of the drawing."""

    name: str
    handle: str
    block: str
    """The handle of the space that it shows."""
    limits: tuple[Point, Point] = ((0.0, 0.0), (420.0, 297.0))
    extents: tuple[_Corner, _Corner] = NO_EXTENTS
    paper: Point | None = None
    """In the drawing's unit, if the page has been set up."""
    viewport: str = ""
    """The handle of the one through which the paper itself is seen."""


def objects_section(handles: Handles, model: Layout, paper: Layout, unit: float, text_style: str) -> str:
    """`text_style` is the handle of the standard one."""
    return section("OBJECTS", _objects(handles, model, paper, unit, text_style))


def _objects(handles: Handles, model: Layout, paper: Layout, unit: float, text_style: str) -> Iterator[str]:
    def named(dictionary: str, *names: str) -> dict[str, dict[str, str]]:
        return {dictionary: {name: handles[f"{dictionary} {name}"] for name in names}}

    def entry(kind: str, dictionary: str, name: str) -> str:
        owner = handles[dictionary]
        return tags("0 5 102={ACAD_REACTORS 330 102=} 330", kind, handles[f"{dictionary} {name}"], owner, owner)

    dictionaries = named("ACAD_COLOR") | named("ACAD_GROUP")
    dictionaries |= {"ACAD_LAYOUT": {each.name: each.handle for each in (model, paper)}}
    dictionaries |= named("ACAD_MATERIAL", *_MATERIALS)
    dictionaries |= named("ACAD_MLEADERSTYLE", "Standard") | named("ACAD_MLINESTYLE", "Standard")
    dictionaries |= named("ACAD_PLOTSETTINGS") | named("ACAD_PLOTSTYLENAME", "Normal")
    dictionaries |= named("ACAD_SCALELIST") | named("ACAD_TABLESTYLE") | named("ACAD_VISUALSTYLE")
    root = handles["root"]
    yield _dictionary("DICTIONARY", root, "0", {name: handles[name] for name in dictionaries})
    for name, entries in dictionaries.items():
        if name == "ACAD_PLOTSTYLENAME":
            yield _dictionary("ACDBDICTIONARYWDFLT", handles[name], root, entries)
            yield tags("100=AcDbDictionaryWithDefault 340", entries["Normal"])
            yield tags("0=ACDBPLACEHOLDER 5 330", entries["Normal"], handles[name])
        else:
            yield _dictionary("DICTIONARY", handles[name], root, entries)
    for order, layout in enumerate((model, paper)):
        yield tags("0=LAYOUT 5 330 100=AcDbPlotSettings 1=", layout.handle, handles["ACAD_LAYOUT"])
        yield _page(layout.paper, unit) if layout.paper else _A3 + tags(_FULL_SIZE, 0 if order else _IS_MODEL, 1, 1.0)
        corners = (number for corner in (*layout.limits, *layout.extents) for number in corner)
        yield tags(_TAB, layout.name, order, *corners, layout.block)
        if layout.viewport:
            yield tags("331", layout.viewport)
    for name in _MATERIALS:
        yield entry("MATERIAL", "ACAD_MATERIAL", name) + tags(_MATERIAL, name)
    yield entry("MLINESTYLE", "ACAD_MLINESTYLE", "Standard") + tags(_MULTILINE_STYLE)
    yield entry("MLEADERSTYLE", "ACAD_MLEADERSTYLE", "Standard") + tags(_MULTILEADER_STYLE, text_style)


def _dictionary(kind: str, handle: str, owner: str, entries: Mapping[str, str]) -> str:
    return tags("0 5 330 100=AcDbDictionary 281=1", kind, handle, owner) + repeated("3 350", entries.items())


def _page(size: Point, unit: float) -> str:
    """A paper of that size with no margins, which is plotted at 1:1."""
    (width, height), is_metric = size, unit != INCH
    name = f"pierlink_({width:.2f}_x_{height:.2f}_{'MM' if is_metric else 'Inches'})"
    paper = tags("2 4 6= 40=0.0 41=0.0 42=0.0 43=0.0 44 45", "DWG to PDF.pc3", name, width * unit, height * unit)
    return paper + tags(_FULL_SIZE, _WITH_STYLES_AND_WEIGHTS, int(is_metric), 1 / unit)
