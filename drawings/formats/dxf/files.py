"""A drawing, and its bytes."""

from collections.abc import Iterator

from pierlink.drawings.formats.dxf.header import CLASSES, header_section
from pierlink.drawings.formats.dxf.objects import Layout, objects_section
from pierlink.drawings.formats.dxf.spaces import Space
from pierlink.drawings.formats.dxf.tables import Tables
from pierlink.drawings.formats.dxf.tags import Handles, section, tags
from pierlink.engine.calculation.units import INCH, Units

_INCHES, _MILLIMETERS = 1, 4
_ANONYMOUS, _HAS_ATTRIBUTES = 1, 2


def drawing_unit(units: Units) -> float:
    return INCH if units is Units.US else 1.0


class Drawing:
    """It has model space, and one paper space."""

    def __init__(self, units: Units) -> None:
        self.units, self.unit = units, drawing_unit(units)
        self._handles = handles = Handles()
        self.tables = Tables(handles)
        self.header: dict[str, object] = {"MEASUREMENT": 0, "INSUNITS": _INCHES}
        """The variables that differ from a new drawing's, by their names without the $."""
        if units is Units.SI:
            self.header = {"MEASUREMENT": 1, "INSUNITS": _MILLIMETERS}
        self._blocks: list[Space] = []
        self._dimensions = 0
        self.model, self.model_tab = self._new_tab("*Model_Space", "Model")
        self.paper, self.paper_tab = self._new_tab("*Paper_Space", "Layout1")

    def _new_tab(self, block: str, name: str) -> tuple[Space, Layout]:
        handle = self._handles.new()
        space = self.new_block(block, handle)
        return space, Layout(name, handle, space.handle)

    def new_block(self, name: str, layout: str = "0") -> Space:
        self.tables.add_block(name, layout)
        self._blocks.append(Space(self._handles, name, self.tables.handle("BLOCK_RECORD", name)))
        return self._blocks[-1]

    def new_dimension_block(self) -> Space:
        self._dimensions += 1
        return self.new_block(f"*D{self._dimensions}")

    def to_bytes(self) -> bytes:
        handles, model, paper = self._handles, self.model_tab, self.paper_tab
        body = [
            self.tables.section(),
            section("BLOCKS", self._definitions()),
            section("ENTITIES", self.model.entities + self.paper.entities),
            objects_section(handles, model, paper, self.unit, self.tables.handle("STYLE", "Standard")),
        ]
        names = ("LIMMIN", "LIMMAX", "PLIMMIN", "PLIMMAX", "PEXTMIN", "PEXTMAX")
        values = self.header | dict(zip(names, (*model.limits, *paper.limits, *paper.extents), strict=True))
        # The seed must be above every handle, so the header is made last.
        values |= {"CMATERIAL": handles["ACAD_MATERIAL ByLayer"], "HANDSEED": handles.new()}
        return "".join([header_section(values), CLASSES, *body, tags("0=EOF")]).encode()

    def _definitions(self) -> Iterator[str]:
        """What the two spaces hold stands in a section of its own."""
        for block in self._blocks:
            flags = _ANONYMOUS * block.name.startswith("*D") | _HAS_ATTRIBUTES * block.has_attributes
            yield tags("0=BLOCK 5 330 100=AcDbEntity 8=0 100=AcDbBlockBegin", self._handles.new(), block.handle)
            yield tags("2 70 10=0.0 20=0.0 30=0.0 3 1=", block.name, flags, block.name)
            if block not in (self.model, self.paper):
                yield from block.entities
            yield tags("0=ENDBLK 5 330 100=AcDbEntity 8=0 100=AcDbBlockEnd", self._handles.new(), block.handle)
