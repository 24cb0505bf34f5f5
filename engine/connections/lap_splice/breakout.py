"""The cone of footing that the dowels in tension can pull out together. ACI 318-19 17.6.2."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cache, lru_cache, partial
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pierlink.engine.calculation.expression import Expression
from pierlink.engine.calculation.record import Calculation
from pierlink.engine.calculation.units import AREA, FORCE, LENGTH, NUMBER, STRESS
from pierlink.engine.codes import aci318_anchors as anchors
from pierlink.engine.codes import aisc360
from pierlink.engine.connections.common.plate_wall import Bending, WallShape
from pierlink.engine.connections.lap_splice.actions import Action
from pierlink.engine.connections.lap_splice.concrete_wall import foot_section
from pierlink.engine.connections.lap_splice.criteria import Criteria
from pierlink.engine.connections.lap_splice.geometry import DowelLayout
from pierlink.engine.connections.lap_splice.slot import slot_of
from pierlink.engine.connections.lap_splice.strength import Confined, source_of, utilization
from pierlink.engine.mechanics.cracked import CrackedPlan
from pierlink.engine.mechanics.strips import Array, Section, area, plastic

_HALVINGS = 16
_SHARES = (1, 1 / 2, 1 / 4)  # of a group, from its outer end: a part may have less around it than the whole
_STRESSED = (0, 1 / 4, 1 / 2, 7 / 8)  # likewise, of the greatest stress
_SAME_WAY = 10  # degrees


class Pull(NamedTuple):
    """Dowels that pull together."""

    force: float
    places: Array
    hulls: Array
    """The corners of the box around those in each layer of each cell."""
    offsets: Array
    """Of the force from their centroid, in x and y."""
    source: str


def pulls(confined: Confined, actions: Sequence[Action]) -> list[Pull]:
    """The greatest tension for each way of bending, found two ways. At one stress it is greatest, and stands on the
    fewest dowels. With plane sections it starts under less moment, and is off the center of its group."""
    criteria, layout, wall = confined.criteria, confined.layout, confined.layout.wall
    places = np.array([place for *_, place in layout.places()])
    lines = np.array([(wall.cells.index(cell), layer) for cell, _, layer, _ in layout.places()])
    line_of = np.unique(lines, axis=0, return_inverse=True)[1].ravel()

    def pull(forces: Array, how: str, action: Action) -> Pull:
        chosen = forces > 0
        own = [places[chosen & (line_of == line)] for line in np.unique(line_of[chosen])]
        hulls = np.array([[*each.min(axis=0), *each.max(axis=0)] for each in own])
        offsets = np.abs(forces @ places / forces.sum() - places[chosen].mean(axis=0)).round(3)
        source = ", ".join(filter(None, (how, source_of(action, bool(layout.web)))))
        return Pull(float(forces.sum()), places[chosen], hulls, offsets, source)

    footprint, section = wall.infill(), confined.section
    if below := criteria.given.concrete_wall:
        footprint, section = wall.outline(criteria.wall_margin), cache(partial(foot_section, criteria, layout))
        actions = [action.below(below.height) for action in actions]
    cracked = CrackedPlan(footprint, places, layout.size.area, wall.centroid)
    by_way: dict[int, list[Action]] = defaultdict(list)
    for action in actions:
        x, y = _toward_tension(places, action)
        by_way[round(math.degrees(math.atan2(y, x)) / _SAME_WAY)].append(action)

    found = []
    how = "1.2 times their yield force, by ACI 318-19 17.10.5.3" if criteria.dowels_must_yield else "All at one stress"
    for alike in by_way.values():
        force, action = max(((_tension(confined, section, each), each) for each in alike), key=lambda pair: pair[0])
        found += [pull(forces, how, action) for forces in _on_fewest(confined, places, force, action)]
        tensions, action = max(((_strained(criteria, cracked, each), each) for each in alike), key=lambda p: p[0].sum())
        groups = {int(chosen.sum()): chosen for share in _STRESSED for chosen in [tensions > share * tensions.max()]}
        found += [pull(tensions * chosen, "With plane sections", action) for count, chosen in groups.items() if count]
    return sorted(found, key=lambda pull: -pull.force)


def _on_fewest(confined: Confined, places: Array, force: float, action: Action) -> Iterator[Array]:
    """The force in each dowel, with all of it on the fewest that can carry it; then that on the outer ones of those."""
    criteria = confined.criteria
    stress = criteria.dowel_fy * (anchors.DUCTILE_STEEL if criteria.dowels_must_yield else criteria.given.phi_flexure)
    each, reach = stress * confined.layout.size.area, (places @ _toward_tension(places, action)).round(3)
    fewest = min(math.ceil(force / each - 1e-3), len(places))
    for share in _SHARES if force > 0 else ():
        chosen = reach >= np.sort(reach)[-max(math.ceil(share * fewest), 1)]
        yield chosen * min(force / chosen.sum(), each)


def _pressing_fc(criteria: Criteria, action: Action) -> float:
    return criteria.foot_fc if criteria.given.concrete_wall else criteria.design_fc(action.is_full)


def _strained(criteria: Criteria, cracked: CrackedPlan, action: Action) -> Array:
    fc = _pressing_fc(criteria, action)
    Ec = aisc360.concrete_modulus(Expression(fc, STRESS)).expression.value
    return cracked.tensions(fc, Ec, criteria.dowel_fy, action.load.axial, action.moments)


def _toward_tension(places: Array, action: Action) -> Array:
    """The direction in plan in which elastic stresses in the dowels would grow."""
    if action.bending is Bending.ACROSS:
        return np.array([0.0, -1.0])
    along = -1.0 if action.bending is Bending.FRONT else 1.0
    if not action.across:
        return np.array([along, 0.0])
    way = np.array([along * (action.moment or 0), -action.across]) / places.var(axis=0)
    return way / np.hypot(*way)


def _tension(confined: Confined, sections: Callable[[Bending], Section], action: Action) -> float:
    """All the dowels in tension are at one stress, the least that carries the moment. That gives the shortest lever
    arm, and so the most force. With moments about two axes, each is raised to the utilization of both."""
    criteria, phi, fy = confined.criteria, confined.criteria.given.phi_flexure, confined.criteria.dowel_fy
    fc, axial = _pressing_fc(criteria, action), action.load.axial / phi
    ways = (action.bending, Bending.ACROSS) if action.across else (action.bending,)
    if criteria.dowels_must_yield:
        return anchors.DUCTILE_STEEL * max(plastic(sections(w), fc, fy, action.load.axial).tension.force for w in ways)
    at_yield = {way: plastic(sections(way), fc, fy, axial).moment for way in ways}
    used = utilization(action, lambda way: phi * at_yield[way] * confined.skew(way, axial))
    forces = []
    for way in ways:
        section, needed = sections(way), used * at_yield[way]
        low, high = max(-axial / area(section.steel), 0), fy
        if low == 0 and plastic(section, fc, 0, axial).moment >= needed:
            continue
        for _ in range(_HALVINGS):
            stress = (low + high) / 2
            low, high = (low, stress) if plastic(section, fc, stress, axial).moment >= needed else (stress, high)
        forces.append(phi * plastic(section, fc, min(high, fy), axial).tension.force)
    return max(forces, default=0.0)


def record_pull(calc: Calculation, pull: Pull, suffix: str = "") -> Expression:
    calc.found(f"breakout_dowels{suffix}", f"n_g{suffix[:2]}", len(pull.places), NUMBER, "The group that governs")
    return calc.found(f"breakout_tension{suffix}", f"Nua_g{suffix[:2]}", pull.force, FORCE, pull.source)


@lru_cache(maxsize=256)
def _footing_edge(wall: WallShape, projection: float) -> BaseGeometry:
    pieces = wall.outline(projection)
    # A C-shape's web runs on into its flanges, or rounding could leave a crack there that counts as an edge.
    pieces[2:] = [web._replace(bottom=web.bottom - 1, top=web.top + 1) for web in pieces[2:]]
    return shapely.union_all([shapely.box(*piece) for piece in pieces]).boundary


def _shared_area(first: Array, second: Array) -> float:
    """Of two sets of boxes, on the grid of their edges. That is far quicker than joining polygons."""
    xs, ys = (np.unique(np.concatenate([first, second])[:, axis::2]) for axis in (0, 1))

    def covered(boxes: Array) -> Array:
        left, bottom, right, top = boxes.T[:, :, None]
        return np.asarray(((left <= xs[:-1]) & (xs[1:] <= right)).T @ ((bottom <= ys[:-1]) & (ys[1:] <= top)))

    return float(np.diff(xs) @ (covered(first) * covered(second)) @ np.diff(ys))


def _within(boxes: Array, bounds: Sequence[float] | Array) -> Array:
    return np.asarray(boxes.clip(np.tile(bounds[:2], 2), np.tile(bounds[2:], 2)))


def _cones(wall: WallShape, pull: Pull, spread: float, pitch: float, projection: float) -> Array:
    """In plan, as boxes. Beside a slot, a dowel's cone keeps to the straight parts of the footing that it stands in,
    so that it neither crosses the slot nor turns a corner."""
    around, each = np.array([-1, -1, 1, 1]) * spread, np.hstack([pull.places, pull.places])
    if not (slot := slot_of(wall, projection)):
        # Where dowels stand more than 3 hef apart, each has a cone of its own.
        return np.asarray((pull.hulls if pitch <= 2 * spread else each) + around)
    strips = slot.strips(_footing_edge(wall, projection).bounds, pull.places)
    return np.concatenate([_within(each[stands_in] + around, strip) for strip, stands_in in strips])


def _edges(wall: WallShape, places: Array, projection: float) -> list[list[float]]:
    """From a group to the footing's edge, each way. A slot leaves two readings: the farthest edge of the concrete
    that the group's cones keep to, and the nearest."""

    def to_sides(low: Array, high: Array) -> Array:
        return np.concatenate([places.min(axis=0) - low, high - places.max(axis=0)])

    bounds = _footing_edge(wall, projection).bounds
    if not (slot := slot_of(wall, projection)):
        return [to_sides(*np.reshape(bounds, (2, 2))).tolist()]
    strips = np.array([strip for strip, _ in slot.strips(bounds, places)])
    farthest = to_sides(strips[:, :2].min(axis=0), strips[:, 2:].max(axis=0))
    return [farthest.tolist(), np.minimum(farthest, slot.distances(places)).tolist()]


def record_breakout(
    calc: Calculation,
    criteria: Criteria,
    layout: DowelLayout,
    pull: Pull,
    fc: Expression,
    hef: float,
    projection: float,
) -> Expression:
    """The design strength of the concrete alone, in a footing that ends this far past the wall."""
    readings = _edges(layout.wall, pull.places, projection)
    depths = sorted({anchors.narrow_member_depth(hef, each, _pitch(layout)) for each in readings})

    def record(calc: Calculation, depth: float) -> Expression:
        source = "ACI 318-19 17.6.2.1.2, for three near edges" if depth < hef else "To the inside of the highest tails"
        h = calc.found("breakout_depth", "hef", depth, LENGTH, source)
        return _record_cone(calc, criteria, layout, pull, fc, h, projection)

    # The rule for three near edges is written for a rectangle. Of its readings, the weaker counts.
    weaker = min(depths, key=lambda depth: record(calc.scratch(), depth).value) if depths[1:] else depths[0]
    return record(calc, weaker)


def _pitch(layout: DowelLayout) -> float:
    return max(max(each.row_pitch, each.layer_pitch) for each in map(layout.pattern, layout.wall.cells))


def _record_cone(
    calc: Calculation,
    criteria: Criteria,
    layout: DowelLayout,
    pull: Pull,
    fc: Expression,
    h: Expression,
    projection: float,
) -> Expression:
    wall = layout.wall
    whole = np.array(wall.outline(projection))
    own = _within(whole, criteria.footing_share(wall))
    cone = _shared_area(_cones(wall, pull, anchors.CONE_SPREAD * h.value, _pitch(layout), projection), own)
    source = "1.5 hef around the dowels, within the footing" + " and halfway to the next pier" * bool(
        (own != whole).any()
    )
    source += ", and not across its slot" * bool(slot_of(wall, projection))
    ANc = calc.found("breakout_area", "ANc", cone, AREA, source)
    nearest = _footing_edge(wall, projection).distance(shapely.MultiPoint(pull.places))
    ca = calc.found("breakout_edge", "ca_min", nearest, LENGTH, "To the footing's nearest edge")
    psi_ed = calc.step("breakout_edge_factor", "psi_ed", *anchors.edge_factor(ca, h))
    source = "Of the tension, from the centroid of those dowels"
    ex, ey = (
        calc.found(f"breakout_offset_{axis}", f"eN_{axis}", offset, LENGTH, source)
        for axis, offset in zip("xy", pull.offsets, strict=True)
    )
    psi_ec = calc.step("breakout_offset_factor", "psi_ec", *anchors.eccentricity_factor(ex, ey, h))
    Nb = calc.step("basic_breakout", "Nb", *anchors.basic_breakout(fc, h))
    Ncbg = calc.step("nominal_breakout", "Ncbg", *anchors.group_breakout(ANc, h, psi_ec, psi_ed, Nb))
    if criteria.is_seismic:
        strength = anchors.SEISMIC_BREAKOUT * anchors.PHI_BREAKOUT * Ncbg
        return calc.step("breakout_strength", "phi_Ncbg", strength, "ACI 318-19 17.5.3 and 17.10.5.4")
    return calc.step("breakout_strength", "phi_Ncbg", anchors.PHI_BREAKOUT * Ncbg, "ACI 318-19 17.5.3")
