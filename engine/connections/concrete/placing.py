"""The last look at a cage: that its bars pass its hooks, its sleeves and the cross walls' bars."""

from collections.abc import Sequence

from pierlink.engine.calculation.expression import Expression
from pierlink.engine.calculation.record import Calculation
from pierlink.engine.calculation.units import LENGTH
from pierlink.engine.connections.common.anchorage import Anchor, Form, LongBar
from pierlink.engine.connections.common.links import Link, Profile
from pierlink.engine.connections.common.piers import SIDES, middle_bars, seen_from, shown_pier
from pierlink.engine.connections.common.sleeves import gap_to_holes
from pierlink.engine.connections.concrete.criteria import Criteria
from pierlink.engine.connections.concrete.feeding import feeding
from pierlink.engine.connections.concrete.geometry import Layout, Steel, Use
from pierlink.engine.connections.concrete.sleeves import OWN_RULE, SMALLER

_CROSS_WALL = "widen `wall.horizontal_spacing`, lengthen the pier, or move the cross wall"


def hooks_in_the_way(bars: Sequence[LongBar], links: Sequence[Link]) -> str:
    """Of level bars that pass all these links. Empty if none is."""
    centers, diameters = [(bar.y, bar.z) for bar in bars], [bar.size.diameter for bar in bars]
    for link in dict.fromkeys(link.at(0) for link in links):
        if (gaps := link.gaps(centers, diameters)).min() < 0:
            return f"the hook of a {link.use.lower()} would run into a {bars[int(gaps.argmin())].use.lower()}"
    return ""


def crowds_outer_links(links: Sequence[Link]) -> bool:
    """They stand between the sets, and share the top and the bottom with them."""
    outer = [link for link in links if link.use == Use.OUTER_LINK]
    return any(own.meets(link) for own in outer for link in links if link.use != Use.OUTER_LINK)


def profiles_of(criteria: Criteria, bars: Sequence[LongBar], links: Sequence[Link]) -> list[Profile]:
    in_elevation = dict.fromkeys(bar._replace(y=0) for bar in bars)
    return [*(each for bar in in_elevation for each in bar.profiles(criteria.span)), *(link.profile for link in links)]


def _clear_of_piers(criteria: Criteria, bar: LongBar) -> LongBar:
    """A light bar stops at the face of a pier that has a vertical bar in its way."""
    if bar.use not in (Use.SIDE, Use.TRIM):
        return bar
    left, right = (
        Anchor(min(end.length, 0)) if any(low < bar.y < high for low, high in taken) else end
        for end, pier in zip(bar.ends, criteria.piers, strict=True)
        for taken in [middle_bars([pier], criteria.wall_bars, bar.size.diameter)]
    )
    return bar._replace(ends=(left, right))


def place(
    calc: Calculation,
    criteria: Criteria,
    layout: Layout,
    steel: tuple[Sequence[LongBar], Sequence[Link]],
    reaches: Sequence[float],
    sleeve_cover: float,
) -> Steel:
    """`reaches` say how far the steel runs into each pier."""
    calc.section, bars, links = "Fit", [_clear_of_piers(criteria, bar) for bar in steel[0]], steel[1]
    in_piers = [link for link in links if not link.diameter * 3 < link.x < criteria.span - link.diameter * 3]
    is_crossed = any(wall.start < 0 for pier in criteria.piers for wall in pier.cross_walls)
    profiles = profiles_of(criteria, bars, links if criteria.holes or is_crossed else in_piers)
    if criteria.holes:
        gap = calc.found(
            "sleeve_cover", "c_sleeve", gap_to_holes(criteria.holes, profiles), LENGTH, "Clear, to any bar"
        )
        remedy = "move the sleeves apart, " * (len(criteria.holes) > 1) + SMALLER
        calc.limit("sleeve_cover", Expression(sleeve_cover, LENGTH, "c_min"), gap, remedy, OWN_RULE)
    piers = []
    for side, (pier, reach) in enumerate(zip(criteria.piers, reaches, strict=True)):
        with calc.case(f"_{SIDES[side]}"):
            if skewed := [wall for wall in pier.cross_walls if wall.start < reach and not wall.is_square]:
                remedy = (
                    f"a skewed wall meets the pier {calc.units.describe(max(skewed[0].start, 0))} from its edge, "
                    "among the beam's bars, and only a square one can be detailed; detail this joint by other means"
                )
                calc.fit("fit_skewed_wall", Expression(len(skewed)), Expression(0), remedy)
            own = seen_from(side, criteria.span, profiles)
            piers.append(shown_pier(calc, pier, criteria.wall_bars, criteria.depth, reach, own, _CROSS_WALL))
    placed = Steel(layout, tuple(bars), tuple(links), (piers[0], piers[1]))
    _check_lanes(calc, criteria.span, placed)
    return placed


def without_lane(span: float, steel: Steel) -> list[LongBar]:
    """A bar with a straight end is pushed in along its own line, and needs none."""
    if any(end.form is Form.STRAIGHT for end in steel.bars[0].ends):
        return []
    return [bar for bar, route in feeding(span, steel.bars, steel.links).routes.items() if route is None]


def _check_lanes(calc: Calculation, span: float, steel: Steel) -> None:
    if stuck := without_lane(span, steel):
        key = "diagonals.bars" if steel.layout is Layout.DIAGONAL else "beam.bars"
        remedy = (
            f"a {stuck[0].use.lower()} cannot be passed through the closed links, since hooks or heads are in the way; "
            f"use smaller `{key}`, use a smaller `beam.link`, lengthen a pier so that the bars end straight in it, or "
            "widen the beam and its piers"
        )
        calc.fit("fit_bar_lanes", Expression(len(stuck)), Expression(0), remedy)
