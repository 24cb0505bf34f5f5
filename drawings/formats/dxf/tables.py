"""The TABLES section: the saved view, linetypes, layers, styles, and a record of each block."""

from collections.abc import Iterator, Mapping, Sequence

from pierlink.detailing.parts.geometry import Point
from pierlink.drawings.formats.dxf.tags import Handles, repeated, section, tags

# In their order in the file, each with the class of its records.
_CLASSES = {
    "VPORT": "AcDbViewportTableRecord",
    "LTYPE": "AcDbLinetypeTableRecord",
    "LAYER": "AcDbLayerTableRecord",
    "STYLE": "AcDbTextStyleTableRecord",
    "VIEW": "AcDbViewTableRecord",
    "UCS": "AcDbUCSTableRecord",
    "APPID": "AcDbRegAppTableRecord",
    "DIMSTYLE": "AcDbDimStyleTableRecord",
    "BLOCK_RECORD": "AcDbBlockTableRecord",
}
_DEFAULT_WEIGHT = -3
_SCREEN = 1.34  # its width over its height
WORLD_AXES = "110=0.0 120=0.0 130=0.0 111=1.0 121=0.0 131=0.0 112=0.0 122=1.0 132=0.0 79=0 146=0.0"
FROM_ABOVE = "16=0.0 26=0.0 36=1.0 17=0.0 27=0.0 37=0.0"
_SAVED_VIEW = f"""70=0 10=0.0 20=0.0 11=1.0 21=1.0 12 22 13=0.0 23=0.0 14=0.5 24=0.5 15=0.5 25=0.5 {FROM_ABOVE} 40 41
42=50.0 43=0.0 44=0.0 50=0.0 51=0.0 71=0 72=1000 73=1 74=3 75=0 76=0 77=0 78=0 281=0"""

# The group codes of the dimension variables that a sheet sets.
_DIMENSION_CODES = {
    "DIMSCALE": 40,
    "DIMASZ": 41,
    "DIMEXO": 42,
    "DIMEXE": 44,
    "DIMTIH": 73,
    "DIMTOH": 74,
    "DIMTAD": 77,
    "DIMZIN": 78,
    "DIMTXT": 140,
    "DIMTSZ": 142,
    "DIMLFAC": 144,
    "DIMGAP": 147,
    "DIMDEC": 271,
    "DIMFRAC": 276,
    "DIMLUNIT": 277,
    "DIMDSEP": 278,
    "DIMTXSTY": 340,
    "DIMLDRBLK": 341,
    "DIMLWD": 371,
    "DIMLWE": 372,
}
# All of a metric style. It has no text style (340) until one is set.
_DIMENSION_STYLE = """40=1.0 41=2.5 42=0.625 43=3.75 44=1.25 45=0.0 46=0.0 47=0.0 48=0.0 49=2.5 140=2.5 141=2.5 142=0.0
143=0.03937007874 144=1.0 145=0.0 146=1.0 147=0.625 148=0.0 69=0 70=0 71=0 72=0 73=0 74=0 75=0 76=0 77=1 78=8 79=3 170=0
171=3 172=1 173=0 174=0 175=0 176=0 177=0 178=0 179=2 271=2 272=2 273=2 274=3 275=0 276=0 277=2 278=44 279=0 280=0 281=0
282=0 283=0 284=8 285=0 286=0 288=0 289=3 290=0 340= 371=-2 372=-2"""
_BY_TYPE = {int: "1070 1070", float: "1070 1040", str: "1070 1005"}

Settings = Mapping[str, int | float | str]
"""Dimension variables by name. A size is a float, a choice is an int, and a style or a block is its handle."""


def overrides(settings: Settings) -> str:
    """The extended data with which one dimension or leader departs from its style."""
    each = [tags(_BY_TYPE[type(value)], _DIMENSION_CODES[name], value) for name, value in settings.items()]
    return "".join([tags("1001=ACAD 1000=DSTYLE 1002={"), *each, tags("1002=}")]) if each else ""


class Tables:
    """It starts with the records that every drawing must have."""

    def __init__(self, handles: Handles) -> None:
        self._handles = handles
        self._records: dict[str, dict[str, str]] = {table: {} for table in _CLASSES}
        self._add("VPORT", "*Active", tags(f"{_SAVED_VIEW} 65=0 146=0.0", 0.0, 0.0, 1000.0, _SCREEN))
        for name in ("ByBlock", "ByLayer", "Continuous"):
            self.add_linetype(name, [], 0.0)
        self.add_layer("0")
        self.add_layer("Defpoints", plots=False)
        self.add_text_style("Standard", "txt")
        for name in ("ACAD", "HATCHBACKGROUNDCOLOR"):
            self._add("APPID", name, tags("70=0"))
        self.add_dimension_style("Standard", {})

    def has(self, table: str, name: str) -> bool:
        """Names that differ only in case are one name."""
        return name.lower() in self._records[table]

    def handle(self, table: str, name: str) -> str:
        return self._handles[f"{table} {name.lower()}"]

    def _add(self, table: str, name: str, content: str) -> None:
        start = tags("0 105" if table == "DIMSTYLE" else "0 5", table, self.handle(table, name))
        start += tags("330 100=AcDbSymbolTableRecord 100 2", self._handles[table], _CLASSES[table], name)
        self._records[table][name.lower()] = start + content

    def save_view(self, center: Point, height: float, aspect: float = _SCREEN) -> None:
        """What the model tab shows when the file is opened."""
        self._add("VPORT", "*Active", tags(f"{_SAVED_VIEW} 65=1 {WORLD_AXES}", *center, height, aspect))

    def add_linetype(self, name: str, dashes: Sequence[float], length: float) -> None:
        """A gap is a negative dash."""
        pattern = repeated("49 74=0", list(zip(dashes)))
        self._add("LTYPE", name, tags("70=0 3= 72=65 73 40", len(dashes), length) + pattern)

    def add_layer(
        self, name: str, color: int = 7, linetype: str = "Continuous", weight: int = _DEFAULT_WEIGHT, plots: bool = True
    ) -> None:
        """A negative color turns it off. The weight is in hundredths of a millimeter."""
        pen = tags("70=0 62 6", color, linetype) + ("" if plots else tags("290=0"))
        styles = self._handles["ACAD_PLOTSTYLENAME Normal"], self._handles["ACAD_MATERIAL Global"]
        self._add("LAYER", name, pen + tags("370 390 347", weight, *styles))

    def add_text_style(self, name: str, font: str, width: float = 1.0) -> None:
        self._add("STYLE", name, tags("70=0 40=0.0 41 50=0.0 71=0 42=2.5 3 4=", width, font))

    def add_dimension_style(self, name: str, settings: Settings) -> None:
        values = dict(each.split("=") for each in _DIMENSION_STYLE.split())
        values |= {str(_DIMENSION_CODES[variable]): str(value) for variable, value in settings.items()}
        given = {code: value for code, value in values.items() if value}
        self._add("DIMSTYLE", name, tags("70=0") + tags(" ".join(given), *given.values()))

    def add_block(self, name: str, layout: str = "0") -> None:
        """`layout` is the handle of the one that shows it, if it is a space."""
        self._add("BLOCK_RECORD", name, tags("340 70=0 280=1 281=0", layout))

    def section(self) -> str:
        return section("TABLES", (text for table in _CLASSES for text in self._table(table)))

    def _table(self, table: str) -> Iterator[str]:
        records = self._records[table]
        yield tags("0=TABLE 2 5 330=0 100=AcDbSymbolTable 70", table, self._handles[table], len(records))
        if table == "DIMSTYLE":
            yield tags("100=AcDbDimStyleTable")
        yield from records.values()
        yield tags("0=ENDTAB")
