"""The parts of one detail at each of its places. Their text is put together once, but for its ids and references."""

from collections.abc import Sequence

from pierlink.detailing.ifc.document import Document
from pierlink.detailing.ifc.part_types import PartType
from pierlink.detailing.ifc.step import encode, global_ids
from pierlink.detailing.parts.detail import Part
from pierlink.detailing.parts.geometry import Frame
from pierlink.detailing.parts.shapes import Weld


class Occurrences:
    def __init__(
        self, document: Document, parts: Sequence[Part], types: Sequence[PartType], are_loose: Sequence[bool]
    ) -> None:
        """A loose part is placed in its story, and any other in its assembly."""
        self._document, self._parts, self._types, self._are_loose = document, parts, types, are_loose
        self._words = [
            f"{document.owner or '$'},{encode(part.name)},{encode(part_type.section)},{encode(part.role)}"
            for part, part_type in zip(parts, types, strict=True)
        ]
        self._roles = [part.role.encode() for part in parts]
        self._cut_roles = [role for role, part_type in zip(self._roles, types, strict=True) if part_type.has_cuts]
        index = {part.role: n for n, part in enumerate(parts)}
        welds = [part for part in parts if isinstance(part.shape, Weld)]
        self._weld_roles = [weld.role.encode() for weld in welds]
        self._joints = [(index[weld.joins[0]], index[weld.joins[1]], index[weld.role]) for weld in welds]
        self._axes_in_assembly: dict[int, str] = {}
        self._axes_in_story: dict[Frame, dict[int, str]] = {}

    def write(self, place: str, story: str, assembly: str, frame: Frame) -> list[str]:
        """`story` and `assembly` are placements, and `frame` is the detail's in the story. Returns the elements."""
        document, elements = self._document, []
        in_story, in_assembly = self._axes_in_story.setdefault(frame, {}), self._axes_in_assembly
        void_ids = zip(
            *(global_ids((kind, place), self._cut_roles) for kind in ("IfcOpeningElement", "IfcRelVoidsElement")),
            strict=True,
        )
        rows = zip(self._types, self._are_loose, self._words, global_ids((place,), self._roles), strict=True)
        for index, (part_type, is_loose, words, id) in enumerate(rows):
            axes = in_story if is_loose else in_assembly
            if index not in axes:
                own = self._parts[index].frame
                axes[index] = str(document.axes(frame @ own if is_loose else own))
            elements.append(part_type.occur(id, words, story if is_loose else assembly, axes[index], void_ids))
        return elements

    def connect(self, place: str, elements: Sequence[str]) -> None:
        """Ties each weld to the two parts that it joins."""
        ids, owner = global_ids(("IfcRelConnectsWithRealizingElements", place), self._weld_roles), self._document.owner
        self._document.add_all(
            [
                f"IFCRELCONNECTSWITHREALIZINGELEMENTS('{id}',{owner or '$'},$,$,$,"
                f"{elements[first]},{elements[second]},({elements[weld]}),'Weld')"
                for id, (first, second, weld) in zip(ids, self._joints, strict=True)
            ]
        )
