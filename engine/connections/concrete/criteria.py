"""What is fixed before sizing starts, and the symbols in which the equations are written."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from pierlink.engine.calculation.expression import Expression, minimum
from pierlink.engine.calculation.record import Calculation, Origin
from pierlink.engine.calculation.units import FORCE, LENGTH, STRESS, Units
from pierlink.engine.catalog.bar_supply import supply_of
from pierlink.engine.catalog.bars import BARS, STOCKED_BARS, BarSet, BarSize
from pierlink.engine.catalog.shop_standards import SHOP_STANDARDS, given_or, round_up
from pierlink.engine.codes import aci318_beams
from pierlink.engine.connections.common.anchorage import Head
from pierlink.engine.connections.common.coupling import CouplingCriteria, axial_forces, end_forces, join
from pierlink.engine.connections.common.demand import Demand
from pierlink.engine.connections.common.links import PLAY, Bending
from pierlink.engine.connections.common.model_sizes import SAME_THICKNESS, ModelSize
from pierlink.engine.connections.common.modeled import Hole, ModeledBeam, PierEnd
from pierlink.engine.connections.common.piers import WallBars, piers_of, shared_room
from pierlink.engine.connections.common.sleeves import holes_of
from pierlink.engine.connections.concrete.inputs import ConcreteCoupling
from pierlink.engine.mechanics.spacing import Interval

LAYOUT = "Layout"
DIAGONAL_BARS = {
    Units.US: tuple(BARS[f"#{number}"] for number in (5, 6, 7, 8, 9, 10, 11, 14)),
    Units.SI: tuple(BARS[f"T{diameter}"] for diameter in (16, 20, 25, 28, 32, 36, 40)),
}
_LINKS = {Units.US: ("#3", "#4", "#5"), Units.SI: ("T10", "T12", "T16")}
# The vertical and the horizontal bars, in an ordinary wall and in a special one.
_WALL_BARS = {Units.US: (("#5", "#3"), ("#8", "#4")), Units.SI: (("T16", "T10"), ("T25", "T12"))}

# The key of each input in the record.
DESIGNED = {
    "beam_depth": "beam.depth",
    "bar_diameter": "beam.bars",
    "bar_count": "beam.bars",
    "link_diameter": "beam.link",
    "link_legs": "beam.link_legs",
    "link_spacing": "beam.link_spacing",
    "side_bar_diameter": "beam.side_bar",
    "diagonal_diameter": "diagonals.bars",
    "diagonal_count": "diagonals.bars",
    "tie_diameter": "diagonals.tie",
    "tie_spacing": "diagonals.tie_spacing",
}
_DEFAULTED = {
    "fc": "concrete.fc",
    "aggregate": "concrete.aggregate",
    "wall_fc": "wall.fc",
    "rebar_fy": "rebar.fy",
    "link_fy": "rebar.fyt",
    "beam_width": "beam.width",
    "cover": "beam.cover",
    "wall_cover": "wall.cover",
    "wall_vertical_bar": "wall.vertical_bar",
    "wall_horizontal_bar": "wall.horizontal_bar",
    "gravity_shear": "gravity_shear",
}


@dataclass(frozen=True)
class Criteria(CouplingCriteria[ConcreteCoupling]):
    width: float
    depth: float
    offset: float
    """The y of the beam's center line."""
    cover: float
    piers: tuple[PierEnd, PierEnd]
    wall_bars: WallBars
    holes: tuple[Hole, ...]

    @property
    def is_special(self) -> bool:
        return self.given.ductility == "special"

    @property
    def aggregate(self) -> float:
        return self.given.concrete.aggregate or self.units.either(0.75, 20)

    @property
    def link_sizes(self) -> list[BarSize]:
        return list(self.supply.like([BARS[name] for name in _LINKS[self.units]]))

    @property
    def links(self) -> list[BarSize]:
        return list(given_or(self.given.beam.link, self.link_sizes))

    def gap(self, diameter: float) -> float:
        """The least that is clear between bars of one layer."""
        return _clear_gap(diameter, self.aggregate, self.units)

    def bending(self, link: BarSize, around: float) -> Bending:
        """Wide enough to hook around a bar of that diameter."""
        bend = max(aci318_beams.hoop_bend(link), round_up(around + 4 * PLAY, self.shop.fine_step))
        return Bending(link, bend, aci318_beams.hoop_tail(link, self.units))

    def across(self, inset: float, in_piers: float) -> Interval:
        """The stretch of y that lies so far inside the beam's faces, and so far inside those of both piers."""
        low, high = shared_room(self.piers, in_piers)
        return max(low, self.offset - self.width / 2 + inset), min(high, self.offset + self.width / 2 - inset)


@lru_cache(maxsize=256, typed=True)
def _clear_gap(diameter: float, aggregate: float, units: Units) -> float:
    return aci318_beams.clear_gap(Expression(diameter, LENGTH), Expression(aggregate, LENGTH), units).expression.value


def gather_criteria(given: ConcreteCoupling, modeled: ModeledBeam | None, units: Units, tabled: Demand) -> Criteria:
    # A steel beam in the model gives its depth, but the concrete that replaces it is as wide as the wall.
    is_steel = bool(modeled and (modeled.shape or modeled.box))
    model_sizes = [
        ModelSize("beam.depth", "beam_depth", modeled.depth if modeled else None),
        ModelSize("beam.width", "beam_width", modeled.width if modeled and not is_steel else None),
    ]
    origins = given.origins(DESIGNED, _DEFAULTED)
    if modeled and modeled.sizes:
        given, modeled = _with_exported_bars(given, modeled.sizes, units), replace(modeled, sizes=())
        origins |= {
            name: Origin.MODEL
            for name, key in DESIGNED.items()
            if given.gives(key) and origins[name] is Origin.DESIGNED
        }
    coupling = join(given, modeled, units, tabled, origins, model_sizes)
    if is_steel:
        coupling.warnings.append("The model has a steel beam here. A concrete one of the same depth takes its place.")
    beam, wall, piers = coupling.given.beam, given.wall, piers_of(coupling)
    if beam.depth is None:
        raise ValueError("without a model, a connection needs beam.depth")
    supply = supply_of(given, units)
    vertical, horizontal = (supply.nearest(BARS[name]) for name in _WALL_BARS[units][given.ductility == "special"])
    low, high = shared_room(piers, 0)
    return Criteria(
        **vars(coupling),
        width=beam.width or (high - low if high > low else coupling.wall_thickness),
        depth=beam.depth,
        offset=modeled.offset if modeled and not is_steel else (low + high) / 2,
        cover=beam.cover or units.either(1.5, 40),
        piers=piers,
        wall_bars=WallBars(
            wall.cover or units.either(0.75, 20),
            wall.vertical_bar or vertical,
            wall.horizontal_bar or horizontal,
            wall.horizontal_spacing or units.either(12, 300),
            wall.edge_bars,
        ),
        holes=holes_of(given.sleeves, coupling),
    )


def _with_exported_bars(given: ConcreteCoupling, sizes: Sequence[ModelSize], units: Units) -> ConcreteCoupling:
    """Locks the bars that an export holds, unless the project file says anything of them or of the layout."""
    count, width = (size.value or 0 for size in sizes)
    step = SHOP_STANDARDS[units].fine_step
    alike = [
        bar
        for bar in supply_of(given, units).like(
            (DIAGONAL_BARS if sizes[0].key == "diagonals.bars" else STOCKED_BARS)[units]
        )
        if min(abs(own - width) for own in (bar.diameter, Head.of(bar, step).diameter)) <= SAME_THICKNESS
    ]
    size = alike[0] if len(alike) == 1 else None  # one bar's head can be as wide as another bar
    table, is_diagonal = sizes[0].key.removesuffix(".bars"), sizes[0].key == "diagonals.bars"
    if (
        size is None
        or given.beam.bars
        or given.diagonals.bars
        or (given.layout and given.wants_diagonals != is_diagonal)
    ):
        return given
    return given.model_copy(
        update={table: getattr(given, table).model_copy(update={"bars": BarSet(round(count), size)})}
    )


class Symbols(NamedTuple):
    fc: Expression
    """The beam's own, which sets the least steel."""
    fc_wall: Expression
    fc_weaker: Expression
    """For the strength of the beam, whose forces must enter the piers."""
    fy: Expression
    fyt: Expression
    span: Expression
    width: Expression
    b: Expression
    """The width that counts for strength: what the beam has in common with both piers."""
    h: Expression
    cover: Expression


class Forces(NamedTuple):
    V: Expression
    M: Expression
    tension: Expression | None
    compression: Expression | None


def begin(criteria: Criteria) -> tuple[Calculation, Symbols]:
    """A new record that holds the materials and the concrete's sizes."""
    calc, given, bars = Calculation(criteria.units, criteria.origins), criteria.given, criteria.wall_bars
    span = calc.input("span", "ln", criteria.span, LENGTH)
    width = calc.input("beam_width", "bw", criteria.width, LENGTH)
    h = calc.input("beam_depth", "h", criteria.depth, LENGTH)
    cover = calc.input("cover", "cc", criteria.cover, LENGTH)
    calc.input("wall_length", "Lw", min(pier.length for pier in criteria.piers), LENGTH)
    calc.input("wall_thickness", "tw", criteria.wall_thickness, LENGTH)
    calc.input("wall_cover", "cw", bars.cover, LENGTH)
    calc.input("wall_vertical_bar", "dv", bars.vertical.diameter, LENGTH)
    calc.input("wall_horizontal_bar", "dh", bars.horizontal.diameter, LENGTH)
    calc.input("aggregate", "d_agg", criteria.aggregate, LENGTH)
    fy = calc.input("rebar_fy", "fy", criteria.supply.strength(given.rebar.fy), STRESS)
    fyt = calc.input("link_fy", "fyt", given.rebar.fyt or fy.value, STRESS)
    fc = in_wall = weaker = calc.input("fc", "fc", given.concrete.fc, STRESS)
    if given.wall.fc:
        in_wall = calc.input("wall_fc", "fc_wall", given.wall.fc, STRESS)
    calc.section, b = "Section", width
    if in_wall.value < fc.value:
        weaker = calc.step("weaker_fc", "fc_min", minimum(fc, in_wall), "The weaker of the beam and the wall")
    low, high = criteria.across(0, 0)
    if high - low < width.value - 1e-6:
        b = calc.found("effective_width", "b", max(high - low, 0), LENGTH, "Common to the beam and both piers")
    return calc, Symbols(fc, in_wall, weaker, fy, fyt, span, width, b, h, cover)


def record_forces(calc: Calculation, s: Symbols, demand: Demand) -> Forces | None:
    calc.section = "Demand"
    if (forces := end_forces(calc, s.span, demand)) is None:
        return None
    axial = axial_forces(calc, demand).values()
    pull = next((force for force in axial if force.value < 0), None)
    tension = pull and calc.found("axial_pull", "Tu", -pull.value, FORCE, "The axial tension, as a positive number")
    return Forces(*forces, tension, next((force for force in axial if force.value > 0), None))
