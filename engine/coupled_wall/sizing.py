"""Chooses the piers and the beams: the least steel that passes, or else what comes closest."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np

from pierlink.engine.codes.aisc341 import SPAN_TO_DEPTH
from pierlink.engine.coupled_wall.analysis import Analysis, analyze
from pierlink.engine.coupled_wall.anchors import record_anchors
from pierlink.engine.coupled_wall.beam_choice import Catalog, Piers, beam_steel, grouped
from pierlink.engine.coupled_wall.beams import beam_forces
from pierlink.engine.coupled_wall.checks import Checked, check_core, frame_level
from pierlink.engine.coupled_wall.geometry import Story
from pierlink.engine.coupled_wall.members import splice_input
from pierlink.engine.coupled_wall.problem import Locked, Problem, begin
from pierlink.engine.coupled_wall.sections import Pier, record_pier
from pierlink.engine.expression import Expression
from pierlink.engine.lap_splice.sizing import least_utilization
from pierlink.engine.plate_wall import WallShape
from pierlink.engine.record import PASSES, Shortfall, Status
from pierlink.engine.shop import given_or, round_nearest, steps_between
from pierlink.engine.units import INCH, LENGTH, Units

# Preferences, not provisions. Thinner faceplates need ties by the thousand.
_THINNEST_PLATE = {Units.US: 3 / 8 * INCH, Units.SI: 10.0}
_THINNEST_WALL = 12  # coarse steps
_THICKEST_WALL = 30
_WEB_SHARES = (0.6, 1.0)  # of a C-shape's flanges; the paper's webs have 0.6
_DEPTHS = (3.0, 3.5, 4.0, 5.0)  # span over depth
_STIFFENINGS = (1.3, 1.7)  # beams this much stronger than the forces need may cure the drift
_NEARLY = 1.15  # a drift ratio that they may cure
_DOWELS = "the room for dowels"
_ROUNDS = 8


class Choice(NamedTuple):
    """Each size counts only for the stories that do not lock it."""

    thickness: float
    web_thickness: float
    depth: float
    plate: float


class Trial(NamedTuple):
    choice: Choice
    stories: tuple[Story, ...]
    steel: float
    missed: Shortfall
    reason: str
    """What fails worst."""


class Sizer:
    def __init__(self, problem: Problem) -> None:
        self.problem, self._catalog = problem, Catalog(problem)
        self._calc, self._symbols = begin(problem)
        self._pier, self._wall_steel, self.trial = cache(self._record_pier), cache(self._steel_of), cache(self._try)

    def piers(self, choice: Choice, locked: Locked) -> Piers:
        plate, web = locked.plate or choice.plate, self.problem.web_length
        sizes = (locked.thickness or choice.thickness, plate, locked.closure_plate or plate)
        web_sizes = (web, locked.web_thickness or choice.web_thickness) if web else (0, 0)
        left, right = (WallShape(n, *sizes, *web_sizes) for n in (locked.length, locked.right_length or locked.length))
        return left, right

    def _record_pier(self, shape: WallShape) -> Pier:
        return record_pier(self._calc.scratch(), self._symbols, shape, Expression(1, LENGTH))

    def _steel_of(self, shape: WallShape) -> float:
        """Of the plates and the ties, as an area."""
        ties = record_anchors(self._calc.scratch(), self._symbols, self.problem, shape)
        share = math.pi * ties.tie_diameter**2 / 4 / ties.tie_spacing**2
        return sum(plate.area for plate in shape.plates()) + share * sum(piece.area for piece in shape.outline())

    def pier_steel(self, choice: Choice) -> float:
        locked = self.problem.locked
        return sum(story.height * self._wall_steel(shape) for story in locked for shape in self.piers(choice, story))

    def _analyze(self, stories: Sequence[Story]) -> Analysis:
        levels = [
            frame_level(self.problem, height, (self._pier(left), self._pier(right)), self._catalog.beam(beam))
            for height, (left, right), beam in stories
        ]
        return analyze(self._calc.scratch(), self.problem, levels)

    def _with_beams(self, choice: Choice, spare: float) -> tuple[tuple[Story, ...], float]:
        """Stronger beams draw more force, so they grow until none need to. Also returns the drift over its limit."""
        problem, beam = self.problem, self.problem.given.beam
        sites = [(locked, locked.depth or choice.depth, self.piers(choice, locked)) for locked in problem.locked]

        def built(moments: Sequence[float]) -> tuple[Story, ...]:
            lightest = cache(self._catalog.lightest)
            return tuple(
                Story(site[0].height, site[2], lightest(*site, M)) for site, M in zip(sites, moments, strict=True)
            )

        needed, groups = np.zeros(len(sites)), None
        stories = built(needed.tolist())
        for _ in range(_ROUNDS):
            analysis = self._analyze(stories)
            moments = spare * beam_forces(problem, analysis.response)[0]
            # What the worst floors shed, the others must take.
            moments = np.maximum((1 - beam.redistribution) * moments, moments.mean() * bool(beam.redistribution))
            if groups is None:
                own = built(moments.tolist())
                groups = grouped(np.array([beam_steel(story.beam, problem.span) for story in own]), beam.groups)
            for run in groups:
                needed[run] = max(needed[run.start], moments[run].max())
            stories, before = built(needed.tolist()), stories
            if stories == before:
                break
        return stories, float(analysis.drift_ratios.max()) / problem.given.seismic.drift_limit

    def _try(self, choice: Choice) -> Trial:
        stories, drift = self._with_beams(choice, 1)
        for spare in _STIFFENINGS:
            if 1 < drift < _NEARLY and (stiffer := self._with_beams(choice, spare))[1] <= 1:
                stories, drift = stiffer
        beams = sum(beam_steel(story.beam, self.problem.span) for story in stories) * self.problem.beams_a_floor
        checked = check_core(self.problem, stories)
        failed = {check.id: check.ratio or 1 for check in checked.calc.checks if check.status is Status.FAIL}
        failed = failed or self._connection_faults(checked)
        missed = (len(failed), round(sum(failed.values()), 6))
        return Trial(
            choice, stories, self.pier_steel(choice) + beams, missed, max(failed, key=failed.__getitem__, default="")
        )

    def _connection_faults(self, checked: Checked) -> dict[str, float]:
        """A quick forecast; the connections are designed in full once the sizes are chosen."""
        given, faults = self.problem.given, {}
        if not all(self._catalog.can_join(story.beam, story.piers) for story in checked.stories):
            faults["the beams' connections"] = 1.0
        for pier, loads in dict(zip(checked.stories[0].piers, checked.capacity.base_loads, strict=True)).items():
            if given.splice:
                ratio = least_utilization(splice_input(given, pier), self.problem.units, loads)
                faults |= {_DOWELS: ratio} if ratio > 1 else {}
        return faults

    def _outlines(self) -> Iterator[tuple[float, float, float]]:
        """Thickness, web thickness and depth, from the stiffest down."""
        problem, first, step = self.problem, self.problem.locked[0], self.problem.shop.coarse_step
        shortest = min(min(story.length, story.right_length or math.inf) for story in problem.locked)
        thickest = problem.given.wall.max_thickness or min(_THICKEST_WALL * step, shortest / 4)
        thickest = min(thickest, 0.9 * shortest, (problem.web_length or math.inf) / 3)
        thicknesses = steps_between(_THINNEST_WALL * step, thickest, 2 * step)[::-1] or [
            min(thickest, _THINNEST_WALL * step)
        ]
        stockiest, slenderest = SPAN_TO_DEPTH
        depths = steps_between(problem.span / slenderest, problem.span / stockiest, step) or [problem.span / 4]
        depths = [d for d in depths if d <= min(story.height for story in problem.locked) / 3] or depths[:1]
        spread = dict.fromkeys(min(depths, key=lambda depth: abs(depth - problem.span / ratio)) for ratio in _DEPTHS)
        for thickness, depth in product(given_or(first.thickness, thicknesses), given_or(first.depth, list(spread))):
            webs = (
                min(max(round_nearest(n * thickness, 2 * step), _THINNEST_WALL * step), thickness) for n in _WEB_SHARES
            )
            for web in given_or(first.web_thickness, list(dict.fromkeys(webs))) if problem.web_length else [0.0]:
                yield thickness, web, depth

    def plates(self, thickness: float) -> Sequence[float]:
        problem, thinnest = self.problem, _THINNEST_PLATE[self.problem.units] - 0.01
        stock = [t for t in problem.shop.plates if thinnest <= t <= thickness / 21] or problem.shop.plates[:1]
        return given_or(problem.locked[0].plate, stock)

    def size(self) -> Trial:
        best, tried = None, []
        for thickness, web, depth in self._outlines():
            choices = [Choice(thickness, web, depth, t) for t in self.plates(min(thickness, web or math.inf))]
            if best:
                beams = best.steel - self.pier_steel(best.choice)
                choices = [choice for choice in choices if self.pier_steel(choice) + beams / 2 < best.steel]
            if not choices:
                continue
            # More steel cures all but the lack of room for dowels.
            first = bisect_left(choices, True, key=lambda choice: self._is_enough(self.trial(choice)))
            tried += [self.trial(choice) for choice in choices[min(first, len(choices) - 1) :][:1]]
            if tried[-1].missed == PASSES and (best is None or tried[-1].steel < best.steel):
                best = tried[-1]
        return best or min(tried, key=lambda trial: (not self._is_enough(trial), trial.missed, trial.steel))

    @staticmethod
    def _is_enough(trial: Trial) -> bool:
        return trial.missed[0] <= (trial.reason == _DOWELS)

    def what_governs(self, chosen: Trial) -> list[str]:
        """By trying the next size down of each that was designed."""
        choice, first, describe = chosen.choice, self.problem.locked[0], self.problem.units.describe
        thinner = [t for t in self.plates(min(choice.thickness, choice.web_thickness or math.inf)) if t < choice.plate]
        narrower = [sizes for sizes in self._outlines() if sizes[0] < choice.thickness and sizes[2] == choice.depth]
        notes = []
        for what, is_locked, size, lesser in (
            ("faceplates", first.plate, choice.plate, [choice._replace(plate=t) for t in thinner[::-1]]),
            ("piers", first.thickness, choice.thickness, [Choice(*sizes, choice.plate) for sizes in narrower]),
        ):
            if is_locked or chosen.missed != PASSES:
                continue
            if not lesser:
                notes.append(f"The {what} are {describe(size)} thick, the least that is tried.")
            elif reason := self.trial(lesser[0]).reason:
                notes.append(f"The {what} are {describe(size)} thick, governed by {reason}.")
            else:
                notes.append(f"The {what} are {describe(size)} thick, since thinner ones would need more steel in all.")
        return notes
