"""The stub of a cross wall: two short faceplates that are welded to the pier's, and cut clear of the beam."""

from dataclasses import replace

from pierlink.engine.calculation.basis import Duty, duty
from pierlink.engine.calculation.expression import Expression
from pierlink.engine.calculation.record import Calculation
from pierlink.engine.calculation.units import LENGTH
from pierlink.engine.catalog.shop_standards import round_down, round_up
from pierlink.engine.connections.common import faceplates
from pierlink.engine.connections.common.modeled import CrossWall
from pierlink.engine.connections.speedcore.criteria import Criteria, Symbols, paper
from pierlink.engine.connections.speedcore.cross_walls import faces, footprint
from pierlink.engine.connections.speedcore.fit import groove_width, slot_end
from pierlink.engine.connections.speedcore.geometry import Cope, Joint, Outline, Panel, Stub, StubPlate, TieSizes
from pierlink.engine.connections.speedcore.panel import tie_rows
from pierlink.engine.connections.speedcore.trial import Sized
from pierlink.engine.connections.speedcore.wall import ANCHORS
from pierlink.engine.mechanics.spacing import Bound, Spacing, gaps


def add_stubs(
    calc: Calculation, s: Symbols, criteria: Criteria, sized: Sized, ties: TieSizes, panels: tuple[Panel, Panel]
) -> tuple[Panel, Panel]:
    """A stub has one line of the panel's ties, and no studs. The most widely spaced is checked."""
    spacings = []

    def stub(wall: CrossWall, outline: Outline) -> Stub:
        across = s._replace(tsc=Expression(wall.thickness, LENGTH))
        limit = min(faceplates.widest_unsupported(s), faceplates.widest_tie_spacing(across, ties.diameter))
        made, widest = _stub(criteria, sized, ties, wall, outline, min(limit, criteria.given.ties.spacing or limit))
        spacings.append((widest, limit))
        return made

    first, second = (
        replace(panel, stubs=tuple(stub(wall, panel.outline) for wall in panel.outline.cross_walls)) for panel in panels
    )
    if spacings:
        calc.section = ANCHORS
        widest, limit = max(spacings, key=lambda pair: pair[0] / pair[1])
        S = calc.found("stub_tie_spacing", "S_stub", widest, LENGTH, "Layout")
        clause = f"{paper('Eqs. 15 to 17')}, for the cross wall's thickness"
        S_max = calc.found("stub_tie_spacing_limit", "S_stub_max", limit, LENGTH, clause)
        calc.limit("stub_tie_spacing", S, S_max, "thicken `wall.plate`, or move the cross wall beyond the joint")
    return first, second


def _stub(
    criteria: Criteria, sized: Sized, ties: TieSizes, wall: CrossWall, outline: Outline, greatest: float
) -> tuple[Stub, float]:
    """Also returns the widest gap between its supports. That at an edge counts twice, as in a panel."""
    shop, half = criteria.shop, sized.plates.depth / 2
    plates = tuple(StubPlate(*face, _copes(criteria, sized, *face)) for face in faces(wall, outline.length))
    # A tie and its weld stay clear of the copes, of the weld at the root, and of the backing at each edge.
    clear = ties.diameter / 2 + ties.weld + shop.clearance
    root = max(groove_width(shop, sized.plates.wall_plate), shop.backing_width)
    line = round_up(max([root, *(cope.depth for plate in plates for cope in plate.copes)]) + clear, shop.coarse_step)
    line = max(line, min(2 * shop.edge_margin, round_down(greatest, shop.coarse_step)))  # room for the site's welder
    edge = round_up(clear + shop.backing_width, shop.length_step)
    length = line + max(edge, shop.edge_margin)
    if len(plates) == 1:
        return Stub(wall, plates, length, line, ()), line
    bottom, top = Bound(-half - outline.below, mirrored=True), Bound(half + outline.above, mirrored=True)
    edges = tuple((bound.position - edge, bound.position + edge) for bound in (bottom, top))
    rows = tie_rows(Spacing(greatest, 2 * clear, shop.length_step, edges), bottom, top)
    return Stub(wall, plates, length, line, tuple(rows)), max(line, 2 * (length - line), *gaps(rows, bottom, top))


def _copes(criteria: Criteria, sized: Sized, face: float, inward: int) -> tuple[Cope, ...]:
    """No stub is welded to the beam or across its welds, nor beside its hinge, where the web yields."""
    shop, (plates, weld) = criteria.shop, sized
    nearest = footprint(shop, plates.wall_plate, face, inward)[0]
    torch = shop.backing_width
    beside = round_up(max(groove_width(shop, plates.wall_plate), shop.corner_radius) + shop.clearance, shop.length_step)
    inner, outer = plates.clear_depth / 2 - beside, plates.depth / 2 + beside

    def clear_of(part: float) -> float:
        return round_up(part + shop.clearance, shop.fine_step)

    web = None
    if weld and nearest < weld.lap + weld.size + torch:
        half = round_up(weld.vertical / 2 + weld.size + shop.clearance, shop.length_step)
        web = Cope(-half, half, clear_of(plates.web))
    elif nearest < shop.edge_margin:
        web = Cope(-outer, outer, shop.root_opening)
    if not (plates.slotted and nearest < slot_end(shop, plates) + shop.clearance):
        return (web,) if web else ()
    depth = clear_of(max((plates.flange_width - criteria.wall_thickness) / 2, plates.web * plates.lapped, 0))
    if inner < shop.edge_margin:  # too little is left between the flanges
        return (Cope(-outer, outer, depth),)
    between = (web._replace(low=-inner, high=inner),) if web else ()
    return Cope(-outer, -inner, depth), *between, Cope(inner, outer, depth)


def stub_duties(s: Symbols, joint: Joint) -> list[Duty]:
    text = (
        "The cross wall that starts {distance} from the pier's edge, its splice to the stub, and the forces between it "
        "and the pier. The stub's plates are {plate} thick, and stand over the whole height of the panel."
    )
    coped = (
        " At the beam, up to {unwelded} of a plate is not welded to the pier. The rest of the junction must carry the "
        "share of that length, which at yield in shear is {shear}."
    )
    found = []
    for stub in (stub for panel in joint.panels for stub in panel.stubs):
        sizes = {"distance": Expression(stub.wall.start, LENGTH), "plate": s.tp}
        if length := max(sum(cope.high - cope.low for cope in plate.copes) for plate in stub.plates):
            unwelded = Expression(length, LENGTH)
            sizes |= {"unwelded": unwelded, "shear": 0.6 * s.Ry * s.faceplate.Fy * s.tp * unwelded}
        found.append(duty(joint.units, "cross_wall", text + coped * bool(length), **sizes))
    return list({each.text: each for each in found}.values())
