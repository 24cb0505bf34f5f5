"""What the splice must carry: each load case, each way that it can act."""

from functools import lru_cache
from typing import NamedTuple

from pierlink.engine.demand import Load
from pierlink.engine.lap_splice.problem import Problem
from pierlink.engine.mechanics.strips import Section, plastic
from pierlink.engine.plate_wall import Bending, WallShape

FULL_STRENGTH = 1.1  # AISC 341-22 H7.7c


class Action(NamedTuple):
    load: Load
    bending: Bending
    moment: float | None
    """Never negative, as is the shear."""
    shear: float | None
    across: float = 0.0
    """The moment about the other axis that acts with it."""
    wall_moment: float | None = None
    """The expected plastic moment that it develops, if it is a full-strength action."""


@lru_cache(maxsize=64)
def composite(wall: WallShape, bending: Bending) -> Section:
    return wall.composite(bending)


def actions(problem: Problem, wall: WallShape) -> list[Action]:
    given, found = problem.given, []
    for load in problem.loads or (Load(""),):
        if not wall.web_length:
            ways = [Bending.FRONT]
        elif given.reversible or not load.moment:
            ways = [Bending.FRONT, Bending.BACK]
        else:
            ways = [Bending.FRONT if load.moment > 0 else Bending.BACK]
        moment, shear = (None if force is None else abs(force) for force in (load.moment, load.shear))
        own = [Action(load, way, moment, shear, abs(load.moment_y)) for way in ways]
        if load.moment_y or load.shear_y:
            own.append(Action(load, Bending.ACROSS, abs(load.moment_y), abs(load.shear_y)))
        if given.full_strength:
            own = [action for action in own if action.moment is not None] + [_full(problem, wall, a) for a in own]
        found += own
    return found


def _full(problem: Problem, wall: WallShape, action: Action) -> Action:
    """The shear grows with the moment. A case without a moment keeps its shear."""
    steel, concrete = problem.given.steel, problem.given.concrete
    strengths = (concrete.rc * concrete.fc, steel.ry * steel.fy)
    Mp = max(plastic(composite(wall, action.bending), *strengths, action.load.axial).moment, 0)
    growth = max(FULL_STRENGTH * Mp / action.moment, 1) if action.moment else 1
    return Action(action.load, action.bending, FULL_STRENGTH * Mp, action.shear and action.shear * growth, 0, Mp)
