"""Settles the kind, the demand and the share of pier of each of a model's couplings."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from pierlink.detailing.clashes import collisions
from pierlink.engine.calculation.progress import track
from pierlink.engine.calculation.record import Status
from pierlink.engine.catalog.shop_standards import SHOP_STANDARDS, round_down
from pierlink.engine.connections.common.demand import Demand
from pierlink.engine.connections.common.modeled import ModeledBeam
from pierlink.plugin.demands.grouping import group_demands
from pierlink.plugin.design.choice import (
    Choice,
    Trial,
    choice_of,
    most_useful,
    sized,
    with_parts,
)
from pierlink.plugin.design.corners import Approach, corners
from pierlink.plugin.design.designer import Designer, named
from pierlink.plugin.design.modeled_beams import is_turned, modeled_beams_of, with_end, without_noise
from pierlink.plugin.design.placed import place_of
from pierlink.plugin.design.round_trip import as_built
from pierlink.plugin.design.shared_piers import Claim, facing, with_share
from pierlink.plugin.importer.model import Coupling
from pierlink.plugin.project.contents import Entry

_ROUNDS = 4  # in which neighbors may answer one another's change of kind; two settle all but a long row


class _Plan(NamedTuple):
    kind: str
    demand: Demand


class _Outcome(NamedTuple):
    plan: _Plan
    trial: Trial
    turned: bool
    claim: Claim | None

    @property
    def named(self) -> Trial:
        assert self.trial.modeled
        return replace(self.trial, design=named(self.trial.design, self.trial.modeled, self.trial.demand))

    @property
    def is_crowded(self) -> bool:
        """It fails only because of a neighbor."""
        return bool(self.claim and self.claim.works and self.trial.design.status is Status.FAIL)


class Beams:
    """Couplings go by their index. A wish is a plan that would save marks: it is tried first, and it is given up if it
    fails, or crowds a neighbor. Then each kind is tried in turn, for the coupling's own demand."""

    def __init__(
        self, designer: Designer, chosen: Sequence[tuple[Entry, Coupling]], demands: Mapping[str, Demand]
    ) -> None:
        self.designer, self.couplings = designer, [coupling for _, coupling in chosen]
        self.step = SHOP_STANDARDS[designer.project.settings.units].fine_step
        self.demands = [demands.get(coupling.id, Demand()) for coupling in self.couplings]
        sites = modeled_beams_of(self.couplings, self.step)
        self.choices = [
            choice_of(entry, site, demand, coupling.exported.kind if coupling.exported else None)
            for (entry, coupling), site, demand in zip(chosen, sites, self.demands, strict=True)
        ]
        is_cast = [not c.exported and _is_cast(choice) for c, choice in zip(self.couplings, self.choices, strict=True)]
        self.sites = without_noise(sites, is_cast)
        self.open = {n: choice for n, choice in enumerate(self.choices) if choice.kinds}
        self.neighbors = facing(self.couplings)
        self._turned = cache(lambda site: site.turned() if is_turned(site) else None)
        self.wishes: dict[int, _Plan] = {}
        self.claims: dict[int, Claim | None] = dict.fromkeys(range(len(chosen)))
        self.outcomes: dict[int, _Outcome] = {}
        self.failed: dict[int, dict[str, Trial]] = defaultdict(dict)
        self.followers: dict[int, str] = {}
        """Why each of those that follow their stack passes a simpler kind over."""

    def grouped(self, kinds: Mapping[int, str]) -> dict[int, _Plan]:
        """A wish for each of these couplings, with the demand that it shares with its like."""
        order = list(kinds)
        entries = [self.choices[n].kinds[kinds[n]] for n in order]
        sites, own = [self.sites[n] for n in order], [self.demands[n] for n in order]
        merge = self.designer.project.settings.merge
        shared = group_demands(
            entries,
            sites,
            own,
            merge,
            lambda at, demand: self._alone(order[at], _Plan(kinds[order[at]], demand))[0].design,
            lambda at, demand: self._foresee(order[at], _Plan(kinds[order[at]], demand), sites[at]),
        )
        return {n: _Plan(kinds[n], demand) for n, demand in zip(order, shared, strict=True)}

    def later_kinds(self) -> dict[int, str]:
        """Of those that pass with a later kind than their first, and of the rest of a stack where most of it does."""
        kinds = {n: outcome.plan.kind for n, outcome in self.outcomes.items() if outcome.trial.passes}
        later = {n: kind for n, kind in kinds.items() if kind != next(iter(self.choices[n].kinds))}
        stacks = defaultdict(list)
        for n in kinds:
            stacks[self.choices[n].entry.index, self.couplings[n].stack].append(n)
        for stack in stacks.values():
            ((kind, count),) = Counter(kinds[n] for n in stack).most_common(1)
            for n in stack if 2 * count > len(stack) else ():
                if kind in (order := list(self.choices[n].kinds)) and order.index(kinds[n]) < order.index(kind):
                    later[n] = kind
                    self.followers[n] = f"{count} of the {len(stack)} beams in its stack need the {kind} kind"
        return later

    def settle(self, wishes: Mapping[int, _Plan]) -> None:
        self.wishes |= wishes
        for n, wish in wishes.items():
            self._foresee(n, wish, self.sites[n])
        for n, wish in track(wishes.items(), "Sizing the couplings"):
            self.claims[n] = self._claim(*self._alone(n, wish))
        self._foresee_parts(wishes)
        self._choose({*wishes, *self._beside(wishes)})
        crowded = [n for n, o in self.outcomes.items() if o.is_crowded or self._was_crowded(n)]
        plain = {n: _Plan(next(iter(choice.kinds)), self.demands[n]) for n, choice in self.open.items()}
        if given_up := {n for n in self._beside(crowded) if self.wishes.pop(n, plain[n]) != plain[n]}:
            self._choose(given_up)

    def _foresee_parts(self, wishes: Mapping[int, _Plan]) -> None:
        """Of each beam on the share of pier that it would have if no claim changed again."""
        sites = {n: self._share(n, claim) for n in sorted(wishes) if (claim := self.claims[n]) and claim.works}
        for n, site in sites.items():
            self._foresee(n, wishes[n], site)
        for n, site in sites.items():
            if (trial := self._sized(n, wishes[n], site)[0]).passes:
                self.designer.foresee_detail(trial.entry, trial.design)

    def _was_crowded(self, n: int) -> bool:
        """Out of a simpler kind."""
        return any(self._alone(n, _Plan(kind, self.demands[n]))[0].passes for kind in self.failed[n])

    def _beside(self, these: Iterable[int]) -> set[int]:
        return {neighbor.other for n in these for neighbor in self.neighbors[n] if neighbor.other in self.open}

    def _choose(self, waiting: set[int]) -> None:
        """One by one, each with the claims of its neighbors as they then stand."""
        for _ in range(_ROUNDS):
            changed = []
            for n in track(sorted(waiting), "Making the parts"):
                self.outcomes[n] = self._first_passing(n)
                if self.outcomes[n].claim != self.claims[n]:
                    self.claims[n] = self.outcomes[n].claim
                    changed.append(n)
            if not (waiting := self._beside(changed)):
                return
        for n in waiting:
            self.outcomes[n] = self._attempt(n, self.outcomes[n].plan)

    def _first_passing(self, n: int) -> _Outcome:
        if n in self.wishes and (wished := self._attempt(n, self.wishes[n])).trial.passes:
            if wished.plan.kind == next(iter(self.choices[n].kinds)):
                self.failed[n] = {}
            return wished
        tried, self.failed[n] = {}, {}
        for kind in self.choices[n].kinds:
            if (outcome := self._attempt(n, _Plan(kind, self.demands[n]))).trial.passes:
                return outcome
            tried[kind] = outcome
            self.failed[n][kind] = outcome.named
        outcome = tried[most_useful(list(self.failed[n].values())).entry.kind]
        if not outcome.claim or outcome.trial.is_detailed:
            return outcome
        # Its parts too keep to their share, unless that leaves no calculation to show its own faults.
        shared = self._on_share(n, outcome.plan, outcome.claim)
        return shared if shared.trial.design.geometry else outcome

    def _attempt(self, n: int, plan: _Plan) -> _Outcome:
        """Parts are made only of a design that passes without them."""
        alone, turned = self._alone(n, plan)
        if (claim := self._claim(alone, turned)) is None or not claim.works:
            return _Outcome(plan, alone, turned, claim)
        _, trial, turned, _ = self._on_share(n, plan, claim)
        if trial.passes and not (trial := with_parts(self.designer, trial)).passes:
            claim = claim._replace(works=with_parts(self.designer, alone).passes)
        return _Outcome(plan, trial, turned, None if trial.refusal else claim)

    def _on_share(self, n: int, plan: _Plan, claim: Claim) -> _Outcome:
        return _Outcome(plan, *self._sized(n, plan, self._share(n, claim)), claim)

    def _share(self, n: int, claim: Claim) -> ModeledBeam:
        return with_share(self.sites[n], claim, self.neighbors[n], self.claims, self.step)

    def _alone(self, n: int, plan: _Plan) -> tuple[Trial, bool]:
        return self._sized(n, plan, self.sites[n])

    def _sized(self, n: int, plan: _Plan, site: ModeledBeam) -> tuple[Trial, bool]:
        site, turned = self._facing_one_way(n, plan, site)
        return sized(self.designer, self.choices[n], plan.kind, site, plan.demand), turned

    def _foresee(self, n: int, plan: _Plan, site: ModeledBeam) -> None:
        entry, (site, _) = self.choices[n].kinds[plan.kind], self._facing_one_way(n, plan, site)
        self.designer.foresee_design(entry, site, plan.demand)

    def _facing_one_way(self, n: int, plan: _Plan, site: ModeledBeam) -> tuple[ModeledBeam, bool]:
        """Also returns whether the beam is turned end for end, which leaves it the same beam."""
        choice, exported = self.choices[n], self.couplings[n].exported
        # The file's sleeves are measured from the first pier.
        turned = None if exported or choice.kinds[plan.kind].given.gives("sleeves") else self._turned(site)
        return as_built(turned or site, exported, plan.kind), turned is not None

    @staticmethod
    def _claim(alone: Trial, turned: bool) -> Claim | None:
        design = alone.design
        if design.geometry is None and design.status is Status.FAIL:
            return None
        return Claim((design.reach[turned], design.reach[not turned]), design.status is not Status.FAIL)

    def clear_corners(self) -> None:
        """Where the parts of two beams meet in a corner, one stops short of the other's pier if it can."""
        for first, second in track(list(corners(self.couplings)), "Clearing the corners"):
            if self._collide(first.coupling, second.coupling) and not self._stops_short(first, second.coupling):
                self._stops_short(second, first.coupling)

    def _collide(self, *pair: int) -> bool:
        outcomes = [(self.couplings[n], self.outcomes[n]) for n in pair if n in self.outcomes]
        placed = [
            (
                outcome.trial.detail,
                place_of(coupling, outcome.trial.modeled, outcome.trial.detail, outcome.turned).frame,
            )
            for coupling, outcome in outcomes
            if outcome.trial.passes and outcome.trial.detail and outcome.trial.modeled
        ]
        return any(collisions(placed))

    def _stops_short(self, approach: Approach, other: int) -> bool:
        (n, end, room), before = approach, self.sites[approach.coupling]
        pier = before.ends[end]
        if self.couplings[n].exported or (taken := pier.length - round_down(room + 0.5, self.step)) <= pier.taken:
            return False
        self.sites[n] = with_end(before, end, replace(pier, taken=taken, neighbor=self.couplings[other].id))
        plan, claim = self.outcomes[n].plan, self.claims[n]
        for each in dict.fromkeys((plan, plan._replace(demand=self.demands[n]))):
            # Its other end must make do with the share that it has.
            if claim and (outcome := self._on_share(n, each, claim)).trial.passes:
                trial = with_parts(self.designer, outcome.trial)
                if trial.passes:
                    self.outcomes[n] = outcome._replace(trial=trial)
                    return True
        self.sites[n] = before
        return False


def _is_cast(choice: Choice) -> bool:
    """Concrete takes up a model's noise; plates that are welded to a wall do not. A span that is given stays."""
    return "speedcore" not in choice.kinds and not any(entry.given.gives("span") for entry in choice.kinds.values())
