"""Writes a job as IFC4: one assembly for each coupling, in the source model's coordinates and stories."""

from collections import defaultdict

from pierlink.detailing.coupled_wall import story_of
from pierlink.detailing.ifc.document import Document, Entity
from pierlink.detailing.ifc.part_types import PartType
from pierlink.detailing.job import Connection, Job, Placement
from pierlink.detailing.parts import Detail, Pour, Weld
from pierlink.engine.record import Status


def ifc_text(job: Job) -> str:
    document = Document(job)
    types = {mark: PartType(document, mark, sample, job.units) for mark, sample in job.marks.samples.items()}
    contents: dict[Entity, list[Entity]] = defaultdict(list)
    for connection, detail in job.detailed:
        part_types = [types[job.marks[part]] for part in detail.parts]
        assemblies = []
        for placement in connection.placements:
            assembly, on_site = _place(document, connection, detail, part_types, placement)
            contents[document.stories[placement.story]] += [assembly, *on_site]
            assemblies.append(assembly)
        _add_results(document, connection, assemblies)
    for wall in job.coupled_walls:
        assert wall.detail
        (placement,), piers = wall.placements, []
        for part in wall.detail.parts:
            place = wall.stories[story_of(part)]
            local = document.placement(document.stories[place], place.frame.inverse() @ placement.frame @ part.frame)
            piers.append(types[job.marks[part]].occur(placement.id, part, local))
            contents[document.stories[place]].append(piers[-1])
        _add_results(document, wall, piers)
    for story, elements in contents.items():
        document.root(
            "IfcRelContainedInSpatialStructure", (story.GlobalId,), RelatedElements=elements, RelatingStructure=story
        )

    _assign_materials(document, job, types)
    return str(document.file.to_string())


def _assign_materials(document: Document, job: Job, types: dict[str, PartType]) -> None:
    made_of: dict[tuple[str, str], list[PartType]] = defaultdict(list)
    for mark, sample in job.marks.samples.items():
        made_of[sample.material, "concrete" if isinstance(sample.shape, Pour) else "steel"].append(types[mark])
    for key, part_types in made_of.items():
        finished = [(part_type, part_type.finish()) for part_type in part_types]
        material = document.new("IfcMaterial", Name=key[0], Category=key[1])
        if plain := [entity for part_type, entities in finished if not part_type.profile for entity in entities]:
            document.root("IfcRelAssociatesMaterial", key, RelatedObjects=plain, RelatingMaterial=material)
        for part_type, entities in finished:
            if profile := part_type.profile:
                section = document.new("IfcMaterialProfile", profile.ProfileName, None, material, profile)
                whole = document.new("IfcMaterialProfileSet", profile.ProfileName, None, [section])
                names = (*key, part_type.entity.Tag)
                document.root("IfcRelAssociatesMaterial", names, RelatedObjects=entities, RelatingMaterial=whole)


def _place(
    document: Document, connection: Connection, detail: Detail, part_types: list[PartType], placement: Placement
) -> tuple[Entity, list[Entity]]:
    """The shipping piece, and the bars and the concrete that join it on site."""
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
    steel, on_site = {}, []
    for part, part_type in zip(detail.parts, part_types, strict=True):
        if part.is_placed_on_site:
            on_site.append(part_type.occur(placement.id, part, document.placement(story, frame @ part.frame)))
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
    return assembly, on_site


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
