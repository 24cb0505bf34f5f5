"""Whether the sizes can be put together, and whether they suit the model."""

from functools import lru_cache

from pierlink.engine.calculation.expression import Expression, absolute
from pierlink.engine.calculation.record import Calculation
from pierlink.engine.calculation.units import INCH, LENGTH, STRESS, Units
from pierlink.engine.catalog.materials import STEEL_MODULUS
from pierlink.engine.catalog.shop_standards import ShopStandards, round_up
from pierlink.engine.codes import aisc360
from pierlink.engine.connections.common.coupling import check_pier_length
from pierlink.engine.connections.common.model_sizes import SAME_SIZE
from pierlink.engine.connections.speedcore.criteria import Criteria, Symbols
from pierlink.engine.connections.speedcore.geometry import AccessHole, CWeld, Plates

SHORTER_LAP = "shorten `web_weld.horizontal`, enlarge `web_weld.size`, thicken `wall.plate`, or set `type` to 3 or 4"


def _allowance(units: Units, name: str, inches: float, millimeters: float) -> Expression:
    return Expression(units.either(inches, millimeters), LENGTH, name)


@lru_cache(maxsize=64)
def _compact_limit(Fy: float) -> float:
    return aisc360.compact_wall_limit(Expression(STEEL_MODULUS, STRESS), Expression(Fy, STRESS)).expression.value


def closure_plate(shop: ShopStandards, Fy: float, wall_thickness: float, wall_plate: float) -> float:
    """As thick as the faceplates, or as it must be to span between them."""
    needed = (wall_thickness - 2 * wall_plate) / _compact_limit(Fy)
    return wall_plate if wall_plate >= needed else next((t for t in shop.plates if t >= needed), shop.plates[-1])


def inside_width(connection_type: int, wall_thickness: float, wall_plate: float) -> float:
    """Lapped webs stand outside the faceplates; continuous ones are the faceplates."""
    return wall_thickness if connection_type in (1, 2) else wall_thickness - 2 * wall_plate


def groove_width(shop: ShopStandards, plate: float) -> float:
    """At the face of a 45 degree bevel through the plate."""
    return shop.root_opening + plate


def overhang(criteria: Criteria, plates: Plates) -> float:
    """Of a flange, past the faceplate."""
    return (plates.flange_width - criteria.wall_thickness) / 2


def torch_gaps(overhang: float) -> tuple[float, float]:
    """From a flange to the root of a fillet under it: for a nozzle at 30 degrees off the faceplate's normal, which is
    the least that a fillet allows, and for one at the usual 45."""
    return 2 / 3 * overhang + 3 / 8 * INCH, overhang + 5 / 8 * INCH


def low_torch_room(height: float) -> float:
    """From a groove's root to something so high on its square member, for a nozzle at 30 degrees to pass over."""
    return 3**0.5 * (height + 3 / 8 * INCH)


def access_hole(shop: ShopStandards, plates: Plates) -> AccessHole | None:
    """It runs from the toe of one bevel to that of the other, so it is always higher than AISC 360-22 J1.6 asks."""
    if not plates.slotted:
        return None
    length, radius = aisc360.least_access_hole(plates.wall_plate)
    radius = round_up(radius, shop.fine_step)
    return AccessHole(round_up(length, shop.length_step), groove_width(shop, max(plates.wall_plate, radius)), radius)


def slot_end(shop: ShopStandards, plates: Plates) -> float:
    """From the pier's edge, with the access hole."""
    hole = access_hole(shop, plates)
    return plates.embedment + shop.hole_clearance + (hole.length if hole else 0)


def run_in(shop: ShopStandards, plates: Plates, weld: CWeld | None) -> float:
    """To the end of the beam's last weld."""
    return max(plates.embedment + shop.hole_clearance, weld.lap + weld.size if weld else 0)


def reach(shop: ShopStandards, plates: Plates, weld: CWeld | None) -> float:
    """The length of pier that the connection needs, with room for the closure or splice beyond it."""
    edge_weld = max(groove_width(shop, plates.wall_plate), shop.backing_width) + shop.clearance
    return max(run_in(shop, plates, weld) + shop.edge_margin, (slot_end(shop, plates) + edge_weld) * plates.slotted)


def check_widths(calc: Calculation, s: Symbols, criteria: Criteria, plates: Plates) -> None:
    calc.section = "Fit"
    describe, tolerance = calc.units.describe, _allowance(calc.units, "tolerance", 0.02, 0.5)
    inside = s.tsc if plates.lapped else s.tsc - 2 * s.tp
    where = "lap the outside of the wall" if plates.lapped else "continue the faceplates"
    remedy = f"the webs {where}, so `beam.inside_width` must be {describe(inside.value)}"
    calc.fit("fit_inside_width", absolute(s.bc - inside), tolerance, remedy)
    if not plates.lapped:
        remedy = (
            f"in type {plates.type} the web and the faceplate are one plate; make `beam.web` and `wall.plate` equal, "
            "or set `type` to 1 or 2"
        )
        calc.fit("fit_web_thickness", absolute(s.tw - s.tp), tolerance, remedy)
    if plates.slotted:
        needed = inside + 2 * s.tw + 2 * _allowance(calc.units, "overhang", 0.47, 12)  # the specimens had 1/2 in
        remedy = (
            f"the flanges must overhang the webs to be welded; widen `beam.flange_width` to {describe(needed.value)}"
        )
        calc.fit("fit_flange_width", needed, s.bf, remedy)
    else:
        remedy = f"in type 4 the flanges lie between the webs, so `beam.flange_width` must be {describe(inside.value)}"
        calc.fit("fit_flange_width", absolute(s.bf - inside), tolerance, remedy)


def warn_of_plates(calc: Calculation, criteria: Criteria, plates: Plates) -> None:
    if min(plates.flange, plates.web, plates.wall_plate, plates.closure_plate) < criteria.shop.plates[0] - INCH / 64:
        calc.warnings.append(
            "A plate is thinner than 1/4 in (6 mm). It is detailed with groove welds, which Varma et al. avoided on "
            "such plate because they distort it."
        )


def warn_of_modeled_width(calc: Calculation, criteria: Criteria, plates: Plates) -> None:
    """A box in the model locks its own widths, which are checked."""
    modeled, describe = criteria.modeled, calc.units.describe
    over_webs = plates.inside_width + 2 * plates.web
    widths = (criteria.wall_thickness, over_webs, plates.flange_width)
    if modeled and not modeled.box and all(abs(modeled.width - width) > SAME_SIZE for width in widths):
        calc.warnings.append(
            f"The modeled beam is {describe(modeled.width)} wide. The webs must meet the piers' faceplates, so the box "
            f"is {describe(over_webs)} wide over them."
        )


def check_lengths(calc: Calculation, s: Symbols, criteria: Criteria, plates: Plates, weld: CWeld | None) -> None:
    calc.section = "Fit"
    describe, shop = calc.units.describe, criteria.shop
    if weld and (hole := access_hole(shop, plates)):
        toe_gap = _allowance(calc.units, "toe_gap", 0.12, 3)  # SP-4 had 3/16 in between the toes of its welds
        beside = Expression(groove_width(shop, plates.wall_plate) + weld.size, LENGTH, "welds") + toe_gap
        if (at_hole := hole.beside + shop.hole_clearance + weld.size) > beside.value:
            beside = Expression(at_hole, LENGTH, "hole_and_weld")
        room = s.d - 2 * s.tf - 2 * beside
        remedy = f"the web weld runs into the flange welds; shorten `web_weld.vertical` to {describe(room.value)}"
        LV = Expression(weld.vertical, LENGTH, "LV")
        calc.fit("fit_tongue", LV, room, remedy)
        room = s.d - 2 * s.tf - 2 * Expression(torch_gaps(overhang(criteria, plates))[0], LENGTH, "torch")
        remedy = (
            "the flange's overhang keeps the torch from the web weld; narrow `beam.flange_width`, or shorten "
            f"`web_weld.vertical` to {describe(room.value)}"
        )
        calc.fit("fit_web_weld_torch", LV, room, remedy)

    needed = reach(shop, plates, weld)
    lap_governs = needed > reach(shop, plates, None)
    part = "web lap" if lap_governs else "flange embedment" + " with its access hole" * plates.slotted
    cure = SHORTER_LAP if lap_governs else shorter_flange(criteria, plates.embedment, plates.depth)
    check_pier_length(calc, criteria, needed, part, cure)


def shorter_flange(criteria: Criteria, embedment: float, depth: float) -> str:
    """A flange runs in for a beam depth, or for about its own width if that is more."""
    if embedment <= depth:
        return "reduce `beam.depth`"
    return "shorten `embedment`" if criteria.given.embedment else "use a thinner wall"
