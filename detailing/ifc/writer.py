"""Writes a job as IFC: one assembly for each place, in the source model's coordinates and stories."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import compress

from pierlink.detailing.coupled_wall import story_of
from pierlink.detailing.ifc.document import Document, measure
from pierlink.detailing.ifc.occurrences import Occurrences
from pierlink.detailing.ifc.options import IfcOptions
from pierlink.detailing.ifc.part_types import PartType
from pierlink.detailing.ifc.step import Raw, global_id, listed, named
from pierlink.detailing.ifc.surroundings import surroundings
from pierlink.detailing.job import Connection, Container, Job, Place, Wall
from pierlink.detailing.parts.detail import Detail, Part
from pierlink.detailing.parts.shapes import Pour
from pierlink.engine.calculation.record import Status


def ifc_bytes(job: Job, options: IfcOptions) -> bytes:
    return _Writer(job, options).write()


def main_element_id(detail: Detail, place: Place, options: IfcOptions) -> str:
    """Of the element that bears a connection's results: its assembly, or in a flat file its first part."""
    return global_id(place.id, detail.parts[0].role) if options.flat else global_id("IfcElementAssembly", place.id)


class _Writer:
    def __init__(self, job: Job, options: IfcOptions) -> None:
        stories = [*job.stories, *(place.story for connection, _ in job.detailed for place in connection.places)]
        stories += [story for wall in job.coupled_walls for story in wall.stories]
        self.job, self.document = job, Document(job.name, job.location, stories, options)
        self.types = {mark: PartType(self.document, mark, part, job.units) for mark, part in job.marks.samples.items()}
        self.contents: dict[Container, list[str]] = defaultdict(list)
        self._from_model = {story: story.frame.inverse() for story in self.document.stories}

    def write(self) -> bytes:
        document, job = self.document, self.job
        for connection, detail in job.detailed:
            self._add_connection(connection, detail)
        for wall in job.coupled_walls:
            self._add_results(wall, piers := self._place_piers(wall))
            self._add_mark(wall, piers)
        for container, elements in self.contents.items():
            key, story = (container.id or global_id("IfcBuildingStorey", container.name),), document.stories[container]
            document.root(
                "IfcRelContainedInSpatialStructure", key, RelatedElements=listed(elements), RelatingStructure=story
            )
        self._assign_materials()
        return document.finish("details.ifc", job.date)

    def _add_connection(self, connection: Connection, detail: Detail) -> None:
        """At each place, the shipping piece and what joins it on site."""
        document, is_flat = self.document, self.document.options.flat
        is_cage = not any(part.is_steel for part in detail.parts)  # then its bars are the assembly
        are_loose = [
            is_flat or (isinstance(part.shape, Pour) if is_cage else part.is_placed_on_site) for part in detail.parts
        ]
        are_shipped, occurrences = [not each for each in are_loose], self._occurrences(detail.parts, are_loose)
        mains, parts = list[str](), list[str]()
        for place in connection.places:
            story, frame = document.placements[place.story], self._from_model[place.story] @ place.frame
            local = story if is_flat else document.placement(story, frame)
            made = occurrences.write(place.id, str(story), str(local), frame)
            loose = [*compress(made, are_loose)]
            if not is_flat:
                loose.insert(0, self._assembly(connection, place, local, is_cage, compress(made, are_shipped)))
            self.contents[place.story] += loose
            document.add_properties(place.id, "Pierlink_Coupling", surroundings(place), listed(loose))
            occurrences.connect(place.id, made)
            mains.append(loose[0])
            parts += made
        self._add_results(connection, listed(mains))
        self._add_mark(connection, listed(parts))

    def _occurrences(self, parts: Sequence[Part], are_loose: Sequence[bool]) -> Occurrences:
        return Occurrences(self.document, parts, [self.types[self.job.marks[part]] for part in parts], are_loose)

    def _assembly(self, connection: Connection, place: Place, at: Raw, is_cage: bool, parts: Iterable[str]) -> Raw:
        assembly = self.document.root(
            "IfcElementAssembly",
            (place.id,),
            Name=connection.mark,
            Description=connection.name,
            ObjectType=connection.kind,
            ObjectPlacement=at,
            Tag=connection.mark,
            AssemblyPlace=named("SITE" if is_cage else "FACTORY"),
            PredefinedType=named("REINFORCEMENT_UNIT" if is_cage else "USERDEFINED"),
        )
        self.document.aggregate(global_id("IfcElementAssembly", place.id), assembly, parts)
        return assembly

    def _place_piers(self, wall: Wall) -> Raw:
        assert wall.detail
        (place,), piers = wall.places, []
        for part in wall.detail.parts:
            story = wall.stories[story_of(part)]
            at, frame = self.document.placements[story], self._from_model[story] @ place.frame
            piers += self._occurrences([part], [True]).write(place.id, at, at, frame)
            self.contents[story].append(piers[-1])
        return listed(piers)

    def _assign_materials(self) -> None:
        document = self.document
        made_of: dict[tuple[str, str], list[PartType]] = defaultdict(list)
        for mark, sample in self.job.marks.samples.items():
            part_type = self.types[mark]
            made_of[part_type.material, "concrete" if isinstance(sample.shape, Pour) else "steel"].append(part_type)
        for key, part_types in made_of.items():
            finished = [(part_type, part_type.finish()) for part_type in part_types]
            material = document.new("IfcMaterial", key[0], *([] if document.is_2x3 else [None, key[1]]))
            if plain := [entity for part_type, entities in finished if not part_type.profile for entity in entities]:
                document.root("IfcRelAssociatesMaterial", key, RelatedObjects=listed(plain), RelatingMaterial=material)
            for part_type, entities in finished:
                if part_type.profile:
                    section = document.new("IfcMaterialProfile", part_type.section, None, material, part_type.profile)
                    whole = document.new("IfcMaterialProfileSet", part_type.section, None, [section])
                    names = (*key, part_type.mark)
                    document.root(
                        "IfcRelAssociatesMaterial", names, RelatedObjects=listed(entities), RelatingMaterial=whole
                    )

    def _add_mark(self, connection: Connection, parts: Raw) -> None:
        """One set for all the parts of a mark, since Tag holds the piece mark and a type is shared between marks."""
        properties = {"Mark": connection.mark, "Name": connection.name}
        self.document.add_properties(connection.mark, "Pierlink_Assembly", properties, parts)

    def _add_results(self, connection: Connection, elements: Raw) -> None:
        design, governing = connection.design, connection.design.governing
        summary = {
            "Name": connection.name,
            "Kind": connection.kind,
            "Mark": connection.mark,
            "Status": str(design.status),
            "ForConstruction": design.status is Status.PASS,
            "GoverningCheck": governing.id,
            "GoverningRatio": None if governing.ratio is None else round(float(governing.ratio), 4),
            "Warnings": " ".join(design.warnings) or None,
        }
        values = {step.name: measure(step.symbol.value, step.symbol.dimension) for step in design.steps}
        ratios = {check.id: round(float(check.ratio), 4) for check in design.checks if check.ratio is not None}
        for name, properties in (("Connection", summary), ("Values", values), ("Ratios", ratios)):
            self.document.add_properties(connection.mark, f"Pierlink_{name}", properties, elements)
