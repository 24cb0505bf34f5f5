"""Whether the beam and the bars fit the wall, and the space that the beam is given."""

import math

from pierlink.engine.coupling import MODEL_TOLERANCE, check_pier_length
from pierlink.engine.embedded_steel.problem import Problem, Symbols
from pierlink.engine.expression import Expression
from pierlink.engine.record import Calculation
from pierlink.engine.shop import round_up
from pierlink.engine.units import LENGTH


def check_envelope(calc: Calculation, s: Symbols, problem: Problem) -> None:
    calc.section = "Fit"
    beam, site, describe = problem.given.beam, problem.site, calc.units.describe
    limits = []
    if beam.depth and not beam.plates:
        limits.append(("depth", s.d, Expression(beam.depth, LENGTH, "d_max"), "`beam.depth`"))
    if site and not site.shape:  # a modeled I-shape is the beam itself, or is replaced
        if not limits:
            limits.append(("depth", s.d, Expression(site.depth, LENGTH, "d_model") + MODEL_TOLERANCE, "the model"))
        limits.append(("width", s.bf, Expression(site.width, LENGTH, "b_model") + MODEL_TOLERANCE, "the model"))
    for name, size, room, source in limits:
        over = describe(size.value - room.value)
        remedy = f"the beam's {name} is {over} more than {source} allows; use another shape, or make room"
        calc.fit(f"fit_beam_{name}", size, room, remedy)


def check_wall_thickness(calc: Calculation, s: Symbols, db: Expression) -> None:
    describe = calc.units.describe
    needed = calc.step("wall_thickness_needed", "bw_req", s.bf + 2 * (s.clearance + db + s.dh + s.cover), "Layout")
    remedy = (
        f"the flange with clearance, bars and cover on both sides needs {describe(needed.value)}, which is "
        f"{describe(needed.value - s.bw.value)} more than the wall's thickness; thicken the wall, or use a narrower "
        "flange or smaller bars"
    )
    calc.fit("fit_wall_thickness", needed, s.bw, remedy)


def pier_length(s: Symbols, problem: Problem, embedment: float) -> float:
    """With the wall's own end bars and their cover behind the beam."""
    return round_up(embedment + 2 * s.x1.value, problem.shop.length_step)


def check_length(calc: Calculation, s: Symbols, problem: Problem, embedment: float) -> None:
    calc.section = "Fit"
    cure = "shorten `embedment`" if problem.given.embedment else "use a wider flange or a stronger concrete"
    check_pier_length(calc, problem, pier_length(s, problem, embedment), "embedment", cure)


def check_wall_height(calc: Calculation, s: Symbols, problem: Problem, bars: str, reach: float) -> None:
    """The bars reach so far past each flange. The beam's top is set at that of the modeled beam."""
    if (site := problem.site) is None:
        return
    describe = calc.units.describe
    rooms = {
        "above": min(min(end.wall_above, end.room_above) for end in problem.ends),
        "below": min(end.room_below for end in problem.ends) + site.depth - s.d.value,
    }
    needed = Expression(reach, LENGTH, "reach") + s.cover
    for side, room in rooms.items():
        remedy = (
            f"the {bars.replace('_', ' ')} need {describe(needed.value)} of wall {side} the beam but have "
            f"{describe(max(room, 0))}, to the wall's edge or halfway to the next beam; extend the wall, move the "
            f"beam, or use a smaller `{bars}.size`"
        )
        if math.isfinite(room):
            calc.fit(f"fit_{bars}_{side}", needed, Expression(room, LENGTH, "room"), remedy)
