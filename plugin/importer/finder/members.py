"""Collects a model's walls and beams, and finds the couplings among them."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

import shapely

from pierlink.detailing.connections.measuring import LostPart
from pierlink.detailing.job import Container, Footprint, ProjectLocation, WallLine
from pierlink.plugin.importer.finder.bases import find_bases
from pierlink.plugin.importer.finder.beams import LevelBeam
from pierlink.plugin.importer.finder.couplings import Search
from pierlink.plugin.importer.finder.elevations import Elevation
from pierlink.plugin.importer.finder.legs import Leg
from pierlink.plugin.importer.finder.probes import Body
from pierlink.plugin.importer.finder.stacks import number_couplings
from pierlink.plugin.importer.finder.strays import Axis, strays
from pierlink.plugin.importer.finder.wall_lines import Elevations
from pierlink.plugin.importer.meshes import Unreadable
from pierlink.plugin.importer.model import Beam, Coupling, Model, Wall


class Members:
    """A reader fills the lists, and then asks for the model."""

    def __init__(self) -> None:
        self.walls: list[Wall] = []
        self.beams: list[Beam] = []
        self.legs: list[Leg] = []
        self.level_beams: list[LevelBeam] = []
        self.tilted_beams: list[Axis] = []
        self.skipped: list[tuple[str, str]] = []
        self.warnings: list[str] = []

    @contextmanager
    def skipping(self, id: str, what: str = "it cannot be read") -> Iterator[None]:
        """A damaged element can break any step in any way. It is listed with the cause, and the rest are read."""
        try:
            yield
        except (Unreadable, LostPart) as error:
            self.skipped.append((id, str(error)))
        except Exception as error:
            self.skipped.append((id, f"{what}: {type(error).__name__}: {str(error)[:160]}"))

    def search(self, story_at: Callable[[float], Container]) -> Search:
        return Search(Elevations([leg for leg in self.legs if leg.wall.is_structural], self._concrete), story_at)

    def other_concrete(self) -> list[Body]:
        """The slabs and columns, which a reader may mesh when it is asked."""
        return []

    def _concrete(self) -> list[Body]:
        beams = (level for level in self.level_beams if level.beam.is_structural and not level.is_steel)
        return [*(Body(level.mesh, more_voids=level.openings) for level in beams), *self.other_concrete()]

    def try_all(self, search: Search) -> None:
        """Beams come first, so that the wall which holds one is no second coupling. Steel comes before its casing."""
        self._try(search, [level for level in self.level_beams if level.beam.is_structural], search.elevations.all)
        self._list_non_structural(search)

    def _list_non_structural(self, search: Search) -> None:
        """What would be a coupling if every wall and beam were structural."""
        if all(leg.wall.is_structural for leg in self.legs) and all(beam.is_structural for beam in self.beams):
            return
        everything = Search(Elevations(self.legs), search.story_at)
        lines = [line for line in everything.elevations.all if any(not leg.wall.is_structural for leg in line.legs)]
        indices = {line.index for line in lines}
        beams = [
            level
            for level in self.level_beams
            if not level.beam.is_structural or indices & {e.index for e in everything.elevations.holding(level.strip)}
        ]
        self._try(everything, beams, lines)
        taken: dict[str, list[Coupling]] = {}
        for coupling in search.found:
            taken.setdefault(coupling.beam.id if coupling.beam else coupling.id, []).append(coupling)
        listed, count = {*taken, *(id for id, _ in search.near_misses)}, 0
        search.near_misses += [miss for miss in everything.near_misses if miss[0] not in listed]
        for coupling in everything.found:
            id, line = coupling.beam.id if coupling.beam else coupling.id, everything.elevations.all[coupling.line]
            head = line.patch_at(*line.edges(coupling), (coupling.top - coupling.depth, coupling.top))
            members = (coupling.beam or (head and head.wall), *(pier.wall for pier in coupling.piers))
            # One beam, or one wall without opening elements, may make several couplings.
            is_taken = any(
                math.dist(other.edge(0.5), coupling.edge(0.5)) < (other.span + coupling.span) / 2
                and abs(other.middle - coupling.middle) < (other.depth + coupling.depth) / 2
                for other in taken.get(id, ())
            )
            if not is_taken and (weak := next((m for m in members if m and not m.is_structural), None)):
                what = "the beam" if weak is coupling.beam else f"wall {weak.id}"
                why = f"{what} is not structural concrete or steel ({weak.material or weak.name})"
                search.near_misses.append((id, f"its span of {coupling.span:.0f} mm is no coupling, because {why}"))
                count += 1
        if count:
            self.warnings.append(
                f"Walls or beams that are not structural concrete or steel would make {count} more "
                f"coupling{'s' * (count > 1)}. They are left out; `pierlink inspect` lists them."
            )

    def _try(self, search: Search, beams: Sequence[LevelBeam], lines: Sequence[Elevation]) -> None:
        for level in sorted(beams, key=lambda level: round(level.beam.depth) if level.beam.section else math.inf):
            with self.skipping(level.beam.id, "it is measured, but could not be tried as a coupling"):
                search.try_beam(level)
        for elevation in lines:
            with self.skipping(elevation.legs[0].wall.id, "it is measured, but could not be searched for spandrels"):
                search.try_openings(elevation)

    def _strays(self, search: Search) -> list[tuple[str, str]]:
        known = {*(c.beam.id for c in search.found if c.beam), *(id for id, _ in search.near_misses)}
        level = (Axis.of_level(level) for level in self.level_beams if level.beam.id not in known)
        axes = [axis for axis in (*level, *self.tilted_beams) if axis.beam.is_structural]
        return list(strays(axes, search.elevations.all))

    def model(
        self,
        search: Search,
        named: Callable[[Coupling], Coupling],
        stories: Sequence[Container],
        location: ProjectLocation,
        is_imperial: bool,
    ) -> Model:
        """`named` adds what the file says of a coupling besides its sizes."""
        elevations = search.elevations.all
        couplings = [named(coupling) for coupling in number_couplings(search.found)]
        lines = {index: elevations[index] for index in sorted({coupling.line for coupling in couplings})}
        return Model(
            walls=tuple(self.walls),
            beams=tuple(self.beams),
            couplings=tuple(couplings),
            bases=tuple(find_bases(couplings, elevations, search.story_at)),
            skipped=tuple(self.skipped),
            near_misses=tuple(dict.fromkeys((*search.near_misses, *self._strays(search)))),
            stories=tuple(stories),
            location=location,
            is_imperial=is_imperial,
            plan=shapely.GeometryCollection([leg.plan for leg in self.legs]),
            lines={
                index: WallLine((e.line.along[0], e.line.along[1]), e.line.center, e.line.thickness, e.solid)
                for index, e in lines.items()
            },
            footprints=tuple(
                Footprint(leg.plan, *leg.mesh.levels, leg.wall.is_structural and not leg.wall.is_partition)
                for leg in self.legs
            ),
            warnings=tuple(self.warnings),
        )
