"""Counts parts by mark."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from pierlink.detailing.job import Connection, Job
from pierlink.detailing.marks import Marks, in_a_bill
from pierlink.detailing.parts.detail import Part
from pierlink.detailing.parts.shapes import Pour, Rebar, Steel, Weld
from pierlink.detailing.parts.solids import steel_mass
from pierlink.detailing.shop.bending import scheduled
from pierlink.detailing.shop.markings import Pattern, patterns
from pierlink.detailing.shop.shape_codes import is_tie
from pierlink.engine.calculation.starting import Start, when_asked
from pierlink.engine.calculation.units import Units
from pierlink.engine.catalog.bar_standards import bar_standard


@dataclass(frozen=True)
class Item:
    mark: str
    sample: Part
    shape: Steel | Weld | Rebar
    counts: dict[str, int]
    """By connection mark."""
    needs_a706: bool = False
    """One of those connections asks that of its main bars."""
    patterns: tuple[Pattern, ...] = ()
    """Of the studs and couplers on it. Only `shop_bill` finds them, and the next."""
    bare: Pattern | None = None
    """Of the pieces of a plate or beam that get none."""

    @property
    def quantity(self) -> int:
        return sum(self.counts.values())

    @cached_property
    def mass(self) -> float:
        """Of one piece, net, in kilograms."""
        return steel_mass(self.shape)

    @property
    def standard(self) -> str:
        """To which a bar is ordered. Empty for other parts, and for a grade that no known standard has."""
        if not isinstance(bar := self.shape, Rebar):
            return ""
        return bar_standard(self.sample.material, bar.size, self.needs_a706 and not is_tie(bar))


def bill(connections: Iterable[Connection], marks: Marks, one_of_each: bool = False) -> list[Item]:
    """Steel, welds and bars, for every place where the connections stand or for one."""
    pieces = {each: [marks[part] for part in each.detail.parts] if each.detail else [] for each in connections}
    return _counted(pieces, marks, one_of_each)


def job_bill(job: Job, connections: Iterable[Connection], one_of_each: bool = False) -> list[Item]:
    """The same, from the marks that the job has already looked up."""
    return _counted({each: job.part_marks[each] for each in connections}, job.marks, one_of_each)


def _counted(pieces: Mapping[Connection, Sequence[str]], marks: Marks, one_of_each: bool) -> list[Item]:
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    ductile = set()
    for connection, own in pieces.items():
        ductile |= {connection.mark} if connection.design.basis.needs_a706 else set()
        for mark, count in Counter(own).items():
            counts[mark][connection.mark] += count if one_of_each else count * len(connection.places)
    samples = {mark: marks.samples[mark] for mark in sorted(counts, key=in_a_bill)}
    return [
        Item(mark, sample, sample.shape, dict(counts[mark]), not ductile.isdisjoint(counts[mark]))
        for mark, sample in samples.items()
        if not isinstance(sample.shape, Pour)
    ]


def shop_bill(job: Job, start: Start = when_asked) -> list[Item]:
    """What may be made: the parts of the connections that pass."""
    found = patterns(job, start)
    items = []
    for item in job_bill(job, job.passing):
        own = found.get(item.mark, ())
        bare = next((pattern for pattern in own if not pattern.spots), None)
        items.append(replace(item, patterns=tuple(pattern for pattern in own if pattern.spots), bare=bare))
    return items


def layouts_in(connection: str, items: Iterable[Item]) -> dict[str, str]:
    """By role, in the connection of that mark: what to ask for, where a piece mark alone does not tell."""
    return {
        role: f"LAYOUT {pattern.letter}" if pattern.spots else "NO LAYOUT"
        for item in items
        if connection in item.counts and any(pattern.letter for pattern in item.patterns)
        for pattern in filter(None, (*item.patterns, item.bare))
        for role in pattern.roles.get(connection, ())
    }


def listed_length(shape: Steel | Weld | Rebar, units: Units) -> float:
    """A bar's is that of its schedule."""
    return scheduled(shape, units).length if isinstance(shape, Rebar) else shape.length


def size_of(shape: Steel | Weld | Rebar | Pour, units: Units) -> str:
    return shape.section(units) + (
        "" if isinstance(shape, Pour) else f" x {units.dimension(listed_length(shape, units))}"
    )
