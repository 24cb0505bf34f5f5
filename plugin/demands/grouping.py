"""Lets like couplings share one design, made for the envelope of their demands."""

from collections import defaultdict
from collections.abc import Callable, Generator, Hashable, Iterator, Sequence
from inspect import GEN_CLOSED, getgeneratorstate
from itertools import zip_longest
from typing import Any

from pierlink.engine.calculation.progress import track
from pierlink.engine.calculation.record import Design, Status
from pierlink.engine.connections.common.demand import Demand
from pierlink.engine.connections.common.modeled import ModeledBeam
from pierlink.plugin.project.contents import Entry


def group_demands(
    entries: Sequence[Entry],
    sites: Sequence[ModeledBeam],
    demands: Sequence[Demand],
    merge: float,
    made: Callable[[int, Demand], Design[Any]],
    foresee: Callable[[int, Demand], None] = lambda *_: None,
) -> list[Demand]:
    """The demand to design each coupling for. One without a demand never borrows another's.

    `made` designs the coupling of an index, and `foresee` is told beforehand what `made` will be asked for.
    """
    alike: dict[Hashable, list[tuple[float, int]]] = defaultdict(list)
    for index, (entry, site, demand) in enumerate(zip(entries, sites, demands, strict=True)):
        if (size := demand.equivalent_shear(site.span)) is not None:
            thicknesses = frozenset(end.thickness for end in site.ends)
            alike[entry.index, entry.kind, site.span, site.depth, site.width, site.box, thicknesses].append(
                (size, index)
            )
    shared = list(demands)

    def share(group: list[int], keeps: Callable[[int, Design[Any]], bool]) -> Iterator[None]:
        envelope = Demand.envelope(shared[index] for index in group)
        for index in group:
            foresee(index, envelope)
        yield
        for index in group:
            if keeps(index, made(index, envelope)):
                shared[index] = envelope

    def grouped(members: list[tuple[float, int]]) -> Generator[None, None, None]:
        """It pauses after each foresight, so that other cores design for all the groups at once."""
        # An overloaded beam must not fail its neighbors, so each bracket is led by one that passes.
        waiting = sorted(members, key=lambda member: -member[0])
        while waiting:
            size, leader = waiting[0]
            foresee(leader, demands[leader])
            yield
            passes = made(leader, demands[leader]).status is Status.PASS
            bracket = [index for other, index in waiting if other >= size * (1 - merge * passes)]
            yield from share(bracket, lambda _, result: result.status is Status.PASS)
            waiting = waiting[len(bracket) :]

        # Brackets that come out with the same parts are one mark, whose record must cover them all.
        same_parts: dict[Hashable, list[int]] = defaultdict(list)
        for _, index in members:
            same_parts[made(index, shared[index]).geometry, made(index, shared[index]).status].append(index)
        for group in same_parts.values():
            yield from share(group, lambda index, result: _is_same(result, made(index, shared[index])))

    groups = [grouped(members) for members in alike.values()]
    turns = zip_longest(*groups)
    for group in track(groups, "Designing couplings"):
        while getgeneratorstate(group) != GEN_CLOSED:
            next(turns, None)
    return shared


def _is_same(first: Design[Any], second: Design[Any]) -> bool:
    return first.geometry == second.geometry and first.status is second.status
