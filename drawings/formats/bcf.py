"""issues.bcf (BCF 2.1): a topic for each connection that does not pass, with a view of each of its places."""

import io
import uuid
import zipfile
from xml.etree.ElementTree import Element, SubElement, tostring

import numpy as np

from pierlink.detailing.ifc.options import IfcOptions
from pierlink.detailing.ifc.step import global_id
from pierlink.detailing.ifc.writer import main_element_id
from pierlink.detailing.job import Connection, Job, Place, Wall
from pierlink.detailing.parts.detail import Detail
from pierlink.detailing.parts.geometry import Frame, Vector, Z, cross
from pierlink.detailing.parts.solids import bounds, part_solid
from pierlink.engine.calculation.record import Status
from pierlink.engine.calculation.starting import Start

_FIELD_OF_VIEW = 60
_MOST_VIEWS = 20
_WITHOUT_PARTS = np.array([(-1000.0, -500.0, -1000.0), (3000.0, 500.0, 500.0)])


def issues_bcf(job: Job, options: IfcOptions, author: str | None, start: Start) -> bytes:
    files = {"bcf.version": _node("Version", {"VersionId": "2.1"}, DetailedVersion="2.1")}
    for connection in (each for each in job.records if each.design.status is not Status.PASS):
        guid = _guid(job.name, connection.mark)
        box = start(_box_around, connection.detail)() if connection.detail else _WITHOUT_PARTS
        markup = _markup(job, connection, guid, author or "pierlink")
        for index, place in enumerate(connection.places[:_MOST_VIEWS]):
            view, name = _guid(guid, place.id), f"viewpoint{index or ''}.bcfv"
            markup.append(_node("Viewpoints", {"Guid": view}, Viewpoint=name))
            # The first view selects every place.
            places = [place] if index else connection.places
            ids = [id for each in places for id in _elements(connection, each, options)]
            files[f"{guid}/{name}"] = _viewpoint(view, ids, place.frame, box)
        files[f"{guid}/markup.bcf"] = markup
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, root in files.items():
            archive.writestr(zipfile.ZipInfo(name), tostring(root, "UTF-8", xml_declaration=True), zipfile.ZIP_DEFLATED)
    return stream.getvalue()


def _box_around(detail: Detail) -> Vector:
    return bounds(map(part_solid, detail.parts))


def _guid(*names: str) -> str:
    return str(uuid.uuid5(uuid.NAMESPACE_OID, "\n".join(("pierlink", *names))))


def _node(tag: str, attributes: dict[str, str] | None = None, **children: object) -> Element:
    node = Element(tag, attributes or {})
    for name, text in children.items():
        SubElement(node, name).text = str(text)
    return node


def _markup(job: Job, connection: Connection, guid: str, author: str) -> Element:
    design = connection.design
    remedies = [f"{check.id}: {check.remedy}" for check in design.checks if check.status is not Status.PASS]
    places = ", ".join(f"{each.id} ({each.story.name})" for each in connection.places if each.in_model)
    markup = _node("Markup")
    markup.append(
        _node(
            "Topic",
            {"Guid": guid, "TopicType": "Error" if design.status is Status.FAIL else "Request", "TopicStatus": "Open"},
            Title=f"{connection.mark} {connection.name}: {design.status}, {design.governing.id}",
            Labels=connection.kind,
            CreationDate=f"{job.date or '1970-01-01'}T00:00:00Z",
            CreationAuthor=author,
            Description="\n".join([*remedies, *[f"At {places}"] * bool(places)]),
        )
    )
    return markup


def _elements(connection: Connection, place: Place, options: IfcOptions) -> list[str]:
    """Those of the source model, and those of details.ifc."""
    own, detail = [], connection.detail
    if detail and isinstance(connection, Wall):
        own = [global_id(place.id, part.role) for part in detail.parts]
    elif detail:
        own = [main_element_id(detail, place, options)]
    return [id for id in (*place.elements, *own) if len(id) == 22 and "/" not in id]  # an ETABS id has a slash


def _viewpoint(guid: str, ids: list[str], frame: Frame, box: Vector) -> Element:
    root = _node("VisualizationInfo", {"Guid": guid})
    components = SubElement(root, "Components")
    if ids:
        SubElement(components, "Selection").extend(_node("Component", {"IfcGuid": id}) for id in dict.fromkeys(ids))
    SubElement(components, "Visibility", DefaultVisibility="true")
    target = frame.place(box.mean(axis=0))
    looking = frame.matrix[:, :3] @ np.array([0.36, 0.8, -0.48])
    up = cross(cross(looking, Z), looking)
    camera = SubElement(root, "PerspectiveCamera")
    eye = target - 1.2 * np.linalg.norm(box[1] - box[0]) * looking
    for name, vector in (
        ("CameraViewPoint", eye / 1000),
        ("CameraDirection", looking),
        ("CameraUpVector", up / np.linalg.norm(up)),
    ):
        camera.append(_node(name, None, **dict(zip("XYZ", (vector.round(5) + 0.0).tolist(), strict=True))))
    SubElement(camera, "FieldOfView").text = str(_FIELD_OF_VIEW)
    return root
