"""An IFC model of a host's selection, for hosts that cannot be relied on to write one."""

from collections import defaultdict
from typing import Literal

from pydantic import BaseModel

from pierlink.detailing.ifc.document import Document
from pierlink.detailing.ifc.options import IfcOptions
from pierlink.detailing.ifc.step import Raw, global_id
from pierlink.detailing.job import Container, ProjectLocation
from pierlink.detailing.parts.geometry import Frame


class Element(BaseModel):
    """In millimeters, and in the host's coordinates."""

    key: str
    """It stays the same from run to run."""
    kind: Literal["Wall", "Beam"]
    name: str
    story: str
    level: float
    """Of the story."""
    points: list[tuple[float, float, float]]
    triangles: list[tuple[int, int, int]]


def stand_in_ifc(elements: list[Element]) -> bytes:
    stories = {element.story: Container(element.story, None, Frame.at((0, 0, element.level))) for element in elements}
    document = Document("model.ifc", None, "Selection", ProjectLocation(), stories.values(), IfcOptions())
    contents: dict[Container, list[Raw]] = defaultdict(list)
    for element in elements:
        points = document.new("IfcCartesianPointList3D", element.points)
        faces = [[index + 1 for index in triangle] for triangle in element.triangles]
        mesh = document.new("IfcTriangulatedFaceSet", points, CoordIndex=faces)
        body = document.new("IfcShapeRepresentation", document.body, "Body", "Tessellation", [mesh])
        made = document.new(
            f"Ifc{element.kind}",
            global_id(element.key),
            Name=element.name,
            ObjectPlacement=document.placement(None, Frame()),
            Representation=document.new("IfcProductDefinitionShape", None, None, [body]),
        )
        contents[stories[element.story]].append(made)
    for place, held in contents.items():
        story = document.stories[place]
        document.root("IfcRelContainedInSpatialStructure", (place.name,), RelatedElements=held, RelatingStructure=story)
    return document.finish()
