"""Finds the couplings of an ETABS model. The finder measures them, and the engineer's labels say which they are."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import shapely

from pierlink.plugin.importer.etabs.frames import FrameBeam
from pierlink.plugin.importer.etabs.lines import Line, overlap
from pierlink.plugin.importer.etabs.panels import Panel
from pierlink.plugin.importer.etabs.plans import Plans
from pierlink.plugin.importer.finder.beams import LevelBeam
from pierlink.plugin.importer.finder.couplings import Search
from pierlink.plugin.importer.finder.patches import as_holes
from pierlink.plugin.importer.measure import Strip, upright_prism
from pierlink.plugin.importer.model import Beam, Coupling

_NO_SPAN = "spans no opening between two piers in line with it, or has no level soffit"


class Spandrels:
    def __init__(self, search: Search, panels: Sequence[Panel], plans: Plans) -> None:
        self._search, self._plans = search, plans
        by_id = {panel.id: panel for panel in panels}
        self.lines = [Line(elevation, by_id) for elevation in search.elevations.all]
        self._labeled = [(line, label, piece) for line in self.lines for label, piece in line.labeled()]
        self.unused: list[str] = []
        """The labels of the spandrels that make no coupling."""

    def try_labeled_panels(self) -> None:
        """Each is tried as a beam, which the finder takes before the wall around it."""
        spans = self._search.spans
        for line, _, piece in self._labeled:
            for box, rings in line.over_openings(piece):
                if self._couplings_in(line, box) or not (own := line.panels_in(*box)):
                    continue
                (left, bottom, right, top), before = box, len(spans.all)
                thinnest = min((panel.strip for panel in own), key=lambda strip: strip.thickness)
                center = line.elevation.line.center + line.elevation.offset(thinnest)
                strip = Strip(line.elevation.line.along, left, right, center, thinnest.thickness)
                beam = Beam(own[0].id, "", own[0].story, right - left, strip.thickness, top - bottom, None, None, None)
                self._search.try_beam(LevelBeam(beam, strip, upright_prism(strip, shapely.box(*box)), list))
                holes = as_holes(rings, (left, right), (bottom, top))
                for each in spans.take_back(before):
                    spans.add(replace(each, id=beam.id, beam=None, holes=max(each.holes, holes, key=len)))

    def try_frames(self, frames: Iterable[tuple[FrameBeam, Beam]]) -> None:
        """Labeled ones first. One that lies where a coupling already is only doubles it."""
        misses = self._search.near_misses
        for frame, beam in sorted(frames, key=lambda pair: not pair[0].spandrel):
            before, known = len(misses), len(self._search.found)
            if frame.is_dummy or not frame.is_level:
                why = "is a dummy" if frame.is_dummy else "slopes"
            elif not (elevations := self._search.elevations.holding(frame.strip)):
                why = _NO_SPAN
            elif self._try_frame(frame, beam, self.lines[elevations[0].index]):
                if len(self._search.found) == known:
                    del misses[before:]  # it only doubles one
                continue
            elif self._ends_on_a_cross_wall(frame):
                misses += [(frame.id, "it is no coupling, because one of its ends stands on a cross wall")]
                why = ""
            else:
                why = _NO_SPAN
            if frame.spandrel:
                self._unused(frame.id, frame.spandrel, why if len(misses) == before else "")

    def _try_frame(self, frame: FrameBeam, beam: Beam, line: Line) -> bool:
        """Whether it makes or doubles a coupling."""
        spans, strip = self._search.spans, frame.strip
        outline, before = frame.outline, len(spans.all)
        (left, right), (_, bottom, _, top) = line.elevation.stations(strip), outline.bounds
        box = line.frames[frame] = left, bottom, right, top
        if not self._plans.panels_in(frame.story):
            return False  # it is in the foundation, or above the walls
        self._search.try_beam(LevelBeam(beam, strip, upright_prism(strip, outline), list))
        for coupling in (each for each in spans.take_back(before) if not self._couplings_in(line, line.box_of(each))):
            if self._plans.has_column(frame.story, shapely.LineString([coupling.edge(0.05), coupling.edge(0.95)])):
                why = f"its span of {coupling.span:.0f} mm is no coupling, because a column carries it"
                self._search.near_misses.append((frame.id, why))
            else:
                spans.add(coupling)
        return bool(self._couplings_in(line, box))

    def _ends_on_a_cross_wall(self, frame: FrameBeam) -> bool:
        """From the edge of a pier, as over the door of a lift shaft."""
        *at_ends, at_middle = (self._plans.panels_at(frame.story, at) for at in (*frame.ends, frame.ends.mean(axis=0)))
        in_line = [any(panel.is_in_plane_of(frame.strip) for panel in panels) for panels in at_ends]
        return all(at_ends) and sum(in_line) == 1 and not at_middle

    def list_unused_labels(self) -> None:
        misses = self._search.near_misses
        missed = {id for id, _ in misses}
        for line, label, piece in self._labeled:
            own = {panel.id for panel in line.panels_in(*piece.bounds) if panel.spandrel == label}
            if couplings := self._couplings_in(line, piece.bounds):
                # What failed as a beam may have been found as the wall over an opening.
                if missed & own and piece.envelope.area < 1.01 * sum(each.span * each.depth for each in couplings):
                    misses[:] = [(id, why) for id, why in misses if id not in own]
                    missed -= own
            elif missed & own:
                self._unused(min(own), label, "")
            else:
                self._unused(id := min(own, default=label), label, _NO_SPAN)
                missed.add(id)

    def _unused(self, id: str, label: str, why: str) -> None:
        """Without a reason, the finder has given one."""
        self.unused.append(label)
        if why:
            self._search.near_misses.append((id, f'it has the spandrel label "{label}", but {why}'))

    def _couplings_in(self, line: Line, box: Sequence[float]) -> list[Coupling]:
        level = self._search.spans.between(line.elevation.index, (box[1], box[3]))
        return [coupling for coupling in level if overlap(line.box_of(coupling), box)]
