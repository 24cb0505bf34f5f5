"""Writes a job as IFC4: one assembly for each coupling, in the source model's coordinates and stories."""

from collections import defaultdict

from pierlink.detailing.ifc.document import Document, Entity
from pierlink.detailing.ifc.part_types import PartType
from pierlink.detailing.job import Connection, Job, Placement
from pierlink.detailing.parts import Detail, Infill, Weld
from pierlink.engine.record import Status


def ifc_text(job: Job) -> str:
    document = Document(job)
    types = {mark: PartType(document, mark, sample, job.units) for mark, sample in job.marks.samples.items()}
    contents: dict[Entity, list[Entity]] = defaultdict(list)
    for connection, detail in job.detailed:
        part_types = [types[job.marks[part]] for part in detail.parts]
        assemblies = []
        for placement in connection.placements:
            assembly, concrete = _place(document, connection, detail, part_types, placement)
            contents[document.stories[placement.story]] += [assembly, *concrete]
            assemblies.append(assembly)
        _add_results(document, connection, assemblies)
    for story, elements in contents.items():
        document.root(
            "IfcRelContainedInSpatialStructure", (story.GlobalId,), RelatedElements=elements, RelatingStructure=story
        )

    made_of: dict[tuple[str, str], list[Entity]] = defaultdict(list)
    for mark, sample in job.marks.samples.items():
        made_of[sample.material, "concrete" if isinstance(sample.shape, Infill) else "steel"] += types[mark].finish()
    for key, objects in made_of.items():
        material = document.new("IfcMaterial", Name=key[0], Category=key[1])
        document.root("IfcRelAssociatesMaterial", key, RelatedObjects=objects, RelatingMaterial=material)
    return str(document.file.to_string())


def _place(
    document: Document, connection: Connection, detail: Detail, part_types: list[PartType], placement: Placement
) -> tuple[Entity, list[Entity]]:
    """The shipping piece, and the concrete that is poured into it on site."""
    story, frame = document.stories[placement.story], placement.story.frame.inverse() @ placement.frame
    assembly = document.root(
        "IfcElementAssembly",
        (placement.id,),
        Name=connection.mark,
        Description=connection.name,
        ObjectType=connection.kind,
        ObjectPlacement=document.placement(story, frame),
        Tag=connection.mark,
        AssemblyPlace="FACTORY",
        PredefinedType="USERDEFINED",
    )
    document.add_properties(placement.id, "Pierlink_Coupling", {"Coupling": placement.id}, [assembly])
    steel, concrete = {}, []
    for part, part_type in zip(detail.parts, part_types, strict=True):
        if isinstance(part.shape, Infill):
            concrete.append(part_type.occur(placement.id, part, document.placement(story, frame @ part.frame)))
        else:
            steel[part.role] = part_type.occur(placement.id, part, document.placement(assembly, part.frame))
    document.aggregate(assembly, list(steel.values()))
    for part in detail.parts:
        if isinstance(part.shape, Weld):
            document.root(
                "IfcRelConnectsWithRealizingElements",
                (placement.id, part.role),
                RelatingElement=steel[part.joins[0]],
                RelatedElement=steel[part.joins[1]],
                RealizingElements=[steel[part.role]],
                ConnectionType="Weld",
            )
    return assembly, concrete


def _add_results(document: Document, connection: Connection, assemblies: list[Entity]) -> None:
    design, governing = connection.design, connection.design.governing
    summary = {
        "Name": connection.name,
        "Kind": connection.kind,
        "Mark": connection.mark,
        "Status": str(design.status),
        "ForConstruction": design.status is Status.PASS,
        "GoverningCheck": governing.id,
        "GoverningRatio": None if governing.ratio is None else round(governing.ratio, 4),
        "Warnings": " ".join(design.warnings) or None,
    }
    values = {step.name: document.measure(step.symbol.value, step.symbol.dimension) for step in design.steps}
    ratios = {check.id: round(check.ratio, 4) for check in design.checks if check.ratio is not None}
    for name, properties in (
        ("Pierlink_Connection", summary),
        ("Pierlink_Values", values),
        ("Pierlink_Ratios", ratios),
    ):
        document.add_properties(connection.mark, name, properties, assemblies)
