"""How thick a flange may be chosen, and the warning for one that is out of proportion."""

from dataclasses import replace

from pierlink.engine.calculation.record import Calculation
from pierlink.engine.connections.speedcore.geometry import Plates
from pierlink.engine.connections.speedcore.trial import Trials

CURED_BY_FLANGE = {"flange_slenderness", "beam_flexure", "beam_interaction", "beam_interaction_tension"}
FLANGES_TRIED = 3  # from the thinnest that is strong enough: a thicker one can allow a thinner web
SLENDER_WEB = "web_slenderness"
_MOST_WEBS = 3  # a thicker flange puts a very large groove weld on a thin plate


def in_proportion(flange: float, web: float) -> bool:
    return flange <= _MOST_WEBS * web + 1e-6


def warn_of_thick_flanges(calc: Calculation, trials: Trials, plates: Plates) -> None:
    """Of chosen flanges that are over three times the webs, or far thicker than their own checks need."""
    criteria, describe = trials.criteria, calc.units.describe
    thinner = [t for t in criteria.shop.plates if t < plates.flange - 1e-6]
    if criteria.given.beam.flange or not thinner or calc.failed():
        return

    def failures(flange: float, web: float = plates.web) -> frozenset[str]:
        return trials.section_failures(replace(plates, flange=flange, web=web))

    thicker_web = "thicken `beam.web`" + " and `wall.plate`" * (not plates.lapped)
    if not in_proportion(plates.flange, plates.web):
        own = failures(thinner[-1]) & CURED_BY_FLANGE
        cause = " and ".join(f"`{check}`" for check in sorted(own)) or "the joint's checks"
        cure = "use a greater `beam.depth`, or lower the demand" if own else thicker_web
        if "flange_slenderness" in own:
            cure = "narrow the beam"
        calc.warnings.append(
            f"The flanges are {describe(plates.flange)} thick, over three times the webs, since thinner ones fail "
            f"{cause}. That puts large welds on thin plate. For thinner flanges, {cure}."
        )
    elif SLENDER_WEB in failures(thinner[-1]):
        enough = next((t for t in thinner[: 1 - FLANGES_TRIED] if CURED_BY_FLANGE.isdisjoint(failures(t))), None)
        if enough:
            webs = (t for t in criteria.shop.plates if t > plates.web and SLENDER_WEB not in failures(enough, t))
            to_size = f" to {describe(web)}" if (web := next(webs, None)) else ""
            calc.warnings.append(
                f"The flanges are {describe(plates.flange)} thick only so that the webs pass `{SLENDER_WEB}`; their "
                f"own checks need {describe(enough)}. For thinner flanges and smaller welds, {thicker_web}{to_size}, "
                "or reduce `beam.depth`."
            )
