"""A beam apart from its place, under which a search remembers the outcomes that like beams have in common."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Generic

from pierlink.engine.calculation.record import Origin
from pierlink.engine.calculation.units import Units
from pierlink.engine.connections.common.coupling import CouplingCriteria, Given
from pierlink.engine.connections.common.demand import Demand
from pierlink.engine.connections.common.modeled import ModeledBeam, PierEnd

REMEMBERED = 2048  # outcomes of each sort


@dataclass(frozen=True, eq=False)
class Unplaced(Generic[Given]):
    """Its piers are endless. It is made from its key alone, so nothing of one place can reach another."""

    criteria: CouplingCriteria[Given]


def unplaced(criteria: CouplingCriteria[Given], modeled: ModeledBeam | None = None) -> Unplaced[Given]:
    """The same object for all that are alike. `modeled` is as much of the model as the outcomes depend on."""
    given = criteria.given
    given = given.model_copy(update={"wall": given.wall.model_copy(update={"length": None})})
    sizes, origins = (criteria.span, criteria.wall_thickness), frozenset(criteria.origins.items())
    return _unplaced(given, modeled, criteria.units, criteria.demand, sizes, origins)


@lru_cache(maxsize=128)
def _unplaced(
    given: Given,
    modeled: ModeledBeam | None,
    units: Units,
    demand: Demand,
    sizes: tuple[float, float],
    origins: frozenset[tuple[str, Origin]],
) -> Unplaced[Given]:
    span, thickness = sizes
    ends = modeled.ends if modeled else (PierEnd(math.inf, thickness),) * 2
    return Unplaced(CouplingCriteria(given, modeled, units, demand, span, thickness, ends, dict(origins), []))
