"""What is left of a beam in a span and in its piers, after its own openings, notches and end cuts."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.affinity import translate
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.parts.geometry import Z
from pierlink.engine.mechanics.spacing import Interval
from pierlink.plugin.importer.finder.flanges import BAR_HOLE, Flange, Stretch
from pierlink.plugin.importer.finder.legs import has_faces_inside, sides_of
from pierlink.plugin.importer.finder.probes import NOISE, Body, Box, Concrete, Plane, Probe, cells, inner_point
from pierlink.plugin.importer.finder.thickness import survey
from pierlink.plugin.importer.measure import Strip, pieces_of
from pierlink.plugin.importer.meshes import Mesh
from pierlink.plugin.importer.model import Beam
from pierlink.plugin.importer.sections import is_other_section

END_GAP = 60.0  # mm; a steel beam is often modeled a little short of the wall
_POCKET_FACES = np.array([[0, 1, 3], [0, 3, 2], [4, 6, 7], [4, 7, 5]])


@dataclass(frozen=True)
class LevelBeam:
    beam: Beam
    strip: Strip
    mesh: Mesh
    openings: Callable[[], list[Mesh]]
    """They are meshed only for a coupling, since a steel frame has thousands."""

    @property
    def is_steel(self) -> bool:
        return bool(self.beam.is_steel or self.beam.section or self.beam.shape or self.beam.lies_flat)

    @cached_property
    def pocket(self) -> Body:
        """The two sides of the block around it, which is all that a ray across the wall meets."""
        strip = self.strip
        plan = np.array([strip.point(x, y * strip.thickness / 2) for y in (-1, 1) for x in (strip.start, strip.end)])
        points = plan[:, None] + np.multiply.outer(self.mesh.levels, Z)
        return Body(Mesh(points.reshape(-1, 3), _POCKET_FACES))


class CutBeam:
    """A beam in one span of an elevation. `whole` is its outline without its opening elements."""

    def __init__(
        self, level: LevelBeam, line: Strip, whole: BaseGeometry, gap: Interval, band: Interval, concrete: Concrete
    ) -> None:
        self._level, self._line, self._whole, self._concrete = level, line, whole, concrete
        self._gap, self._full = gap, band
        strip, self._voids = level.strip, level.openings()
        self._sign = float(np.sign(strip.along @ line.along))
        middle = strip.middle
        self._frame = Strip(self._sign * strip.along, 0, 0, self._sign * strip.center, strip.thickness)
        self._shift = float(middle @ (self._frame.along - line.along))
        spans = ((void, void.span(strip.across)) for void in self._voids)
        # Through its center line, a cut takes a steel web. A solid beam that keeps some width is only narrower there.
        near, far = (strip.center,) * 2 if level.is_steel else np.add(sides_of(strip), (NOISE, -NOISE))
        cuts = [void.shadow(line.along, Z) for void, (low, high) in spans if low < near and high > far]
        self.side = whole.difference(shapely.union_all(cuts)) if cuts else whole

    @cached_property
    def band(self) -> Interval:
        """Its bottom and top. A solid beam counts only as deep as it is all along the span."""
        bottom, top = self._full
        if not self._level.is_steel:
            for _, low, _, high in (notch.bounds for notch in self._notches):
                if high > self._full[1] - NOISE and low > self._full[0] + NOISE:
                    top = min(top, low)
                elif low < self._full[0] + NOISE and high < self._full[1] - NOISE:
                    bottom = max(bottom, high)
        return (bottom, top) if top - bottom > 4 * NOISE else self._full

    @cached_property
    def holes(self) -> list[BaseGeometry]:
        """Steel keeps its section, so each of its notches is a hole. So is a cut from top to bottom."""
        bottom, top = self.band
        left = (n.exterior for n in self._notches if n.bounds[1] < top - NOISE and n.bounds[3] > bottom + NOISE)
        return [*self._rings, *left, *(cut.exterior for cut in self._flange_cuts)]

    def run_in(self, side: int) -> float:
        """How far it runs into the pier on this side (-1 or 1). Steel counts only while it has its full section."""
        return min([self._reach(self.side, side), *self._cuts_in_pier(side)])

    @cached_property
    def width(self) -> tuple[float, float]:
        """The least, and how far that moves its center line to the left of the line's direction."""
        level, (bottom, top) = self._level, self.band
        if level.beam.section and level.beam.section.kind == "I" and not level.beam.shape:
            widths = [edges[1] - edges[0] for flange in self._flanges if (edges := flange.widest)]
            return min((width for width in widths if width < level.beam.width - NOISE), default=level.beam.width), 0.0
        if level.is_steel or not any(has_faces_inside(mesh, level.strip) for mesh in (level.mesh, *self._voids)):
            return level.beam.width, 0.0
        found = survey([self._body], self._frame, self._box(*self._gap, bottom, top), self._concrete)
        if not found.short_of(sides_of(self._frame)):
            return level.beam.width, 0.0
        near, far = found.common
        return far - near, (near + far) / 2 - self._frame.center

    @property
    def warnings(self) -> tuple[str, ...]:
        is_shorter = self._level.is_steel and any(
            self.run_in(side) < self._reach(self._whole, side) - NOISE for side in (-1, 1)
        )
        span = (self._gap[0], self._full[0], self._gap[1], self._full[1])
        notes = {
            "An opening or a cut in the model's beam shortens its embedment. The design counts only what is whole.": (
                is_shorter
            ),
            "A notch, a cut or a haunch changes the depth of the model's beam. The design takes the least depth.": (
                self.band != self._full
            ),
            "The model's beam has a notch or a cut in its span. The design takes it as a hole.": (
                any(shapely.box(*span).intersects(hole) for hole in self.holes[len(self._rings) :])
            ),
            "A recess, a flange or a void changes the width of the model's beam. The design takes the least width.": (
                self.width[0] < self._level.beam.width - NOISE
            ),
            "The model's beam has small holes in a flange. They are neither detailed nor checked.": any(
                flange.has_small_holes for flange in self._flanges
            ),
            "The model's steel beam is neither a symmetric I-shape nor a box, and its section is not checked. "
            "Its outline is taken only as room for the beam that is designed.": self._is_other_section,
        }
        return (*self._level.beam.warnings, *(text for text, applies in notes.items() if applies))

    @property
    def _is_other_section(self) -> bool:
        beam, strip = self._level.beam, self._level.strip
        is_envelope = beam.is_steel and not (beam.section or beam.shape or beam.lies_flat)
        return is_envelope and is_other_section(self._level.mesh, np.array([strip.along, strip.across, Z]))

    def _reach(self, outline: BaseGeometry, side: int) -> float:
        """How far the piece of the outline that reaches this pier runs on into it."""
        edge, pieces = self._gap[side > 0], (piece.bounds for piece in pieces_of(outline))
        reaching = (box for box in pieces if box[0] < edge + NOISE and box[2] > edge - NOISE)
        return max([*(side * (box[1 + side] - edge) for box in reaching), 0.0])

    def _box(self, left: float, right: float, bottom: float, top: float) -> Box:
        """In the beam's own stations."""
        return left + self._shift, bottom, right + self._shift, top

    @cached_property
    def _body(self) -> Body:
        near, far = sides_of(self._level.strip)
        return Body(self._level.mesh, tuple(self._voids), self._level.strip, (Plane(near), Plane(far)))

    @cached_property
    def _rings(self) -> list[BaseGeometry]:
        """The holes that have beam all around them."""
        pieces = (piece for piece in pieces_of(self.side) if isinstance(piece, shapely.Polygon))
        return [ring for piece in pieces for ring in piece.interiors if shapely.Polygon(ring).area > NOISE**2]

    def _missing(self, left: float, right: float) -> list[shapely.Polygon]:
        """What the beam lacks of its full depth between two stations. Its slope and a model's noise are no lack."""
        due = shapely.box(left, self._full[0], right, self._full[1])
        if self.side.covers(due) or (lacking := due.difference(self.side)).area < NOISE**2:
            return []
        least = (NOISE + abs(self._slope) * (right - left)) / 2
        opened = lacking.buffer(-least, join_style="mitre").buffer(least, join_style="mitre")
        return [piece for piece in shapely.get_parts(opened & lacking) if piece.area > NOISE**2]

    @cached_property
    def _slope(self) -> float:
        """Of its top, if that is within what counts as level."""
        normals = self._level.mesh.area_vectors
        largest = normals[np.argmax(np.abs(normals[:, 2]))]
        slope = -float(largest @ self._line.along / largest[2])
        return slope if abs(slope) < 0.011 else 0.0

    @cached_property
    def _notches(self) -> list[shapely.Polygon]:
        start, _, end, _ = self._whole.bounds
        missing = self._missing(max(self._gap[0], start), min(self._gap[1], end))
        notches = [p for p in missing if p.bounds[1] < self._full[0] + NOISE or p.bounds[3] > self._full[1] - NOISE]
        return notches if self._level.is_steel else [left for notch in notches for left in self._unfilled(notch)]

    def _unfilled(self, notch: shapely.Polygon) -> list[shapely.Polygon]:
        """Less what a slab, a wall or another beam fills."""
        left, bottom, right, top = notch.bounds
        box, frame = self._box(left, right, bottom, top), self._frame
        others = (body for body in self._concrete.near(frame, box) if body.mesh is not self._level.mesh)
        probes = [Probe(body, frame, box) for body in others]

        def is_open(cell: BaseGeometry) -> bool:
            runs = (run for probe in probes for run in probe.runs(inner_point(cell)))
            return not any(near <= frame.center + NOISE and far >= frame.center - NOISE for near, far in runs)

        region = translate(notch, self._shift)
        unfilled = shapely.union_all([cell for cell in cells(region, probes) if is_open(cell)])
        opened = unfilled.buffer(-NOISE, join_style="mitre").buffer(NOISE, join_style="mitre")
        return [piece for piece in shapely.get_parts(translate(opened, -self._shift)) if not piece.is_empty]

    @cached_property
    def _flanges(self) -> list[Flange]:
        """Each flange of a steel section along the whole beam, from edge to edge, in the elevation."""
        if not (section := self._level.beam.section):
            return []
        level, (bottom, top), (start, _, end, _) = self._level, self._full, self._whole.bounds
        # Where it slopes a little, the rays follow each flange from its level at midspan.
        rises = [self._slope * (station - sum(self._gap) / 2) for station in (start, end)]
        inset = section.flange / 2 + abs(self._slope) * (self._gap[1] - self._gap[0] - 2 * END_GAP) / 2
        around_webs = section.inside_width and section.inside_width + 2 * section.web
        width, center = level.beam.width if level.beam.shape else around_webs, self._frame.center
        due = (center - width / 2, center + width / 2) if width else None
        flanges = []
        for middle in (bottom + inset, top - inset):
            along = shapely.LineString([(start, middle + rises[0]), (end, middle + rises[1])])
            region = translate(along.buffer(1, cap_style="flat"), self._shift)
            probe = Probe(self._body, self._frame, region.bounds)
            rays = ((cell, probe.runs(inner_point(cell))) for cell in cells(region, [probe]))
            found = [Stretch(translate(cell, -self._shift), runs) for cell, runs in rays if runs]
            flanges.append(Flange(found, self._gap, due))
        return flanges

    @cached_property
    def _flange_cuts(self) -> list[shapely.Polygon]:
        if not (narrow := [outline for flange in self._flanges for outline in flange.cuts]):
            return []
        return [piece for piece in shapely.get_parts(shapely.union_all(narrow)) if piece.area > 2 * NOISE]

    def _cuts_in_pier(self, side: int) -> list[float]:
        """The distance from the pier's edge to each."""
        edge = self._gap[side > 0]
        if not self._level.is_steel or side * ((end := self._whole.bounds[1 + side]) - edge) < NOISE:
            return []
        missing = self._missing(*sorted((edge, end)))
        large = [piece for piece in missing if max(np.subtract(piece.bounds[2:], piece.bounds[:2])) > BAR_HOLE]
        inside = (cut for cut in (*large, *self._flange_cuts) if side * (cut.bounds[1 + side] - edge) > NOISE)
        return [max(side * (cut.bounds[1 - side] - edge), 0.0) for cut in inside]
