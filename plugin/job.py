"""Runs a project: designs each connection, makes its parts, and places them."""

import datetime
import os
from collections import defaultdict
from collections.abc import Hashable
from dataclasses import astuple, dataclass, replace
from functools import cache
from typing import Any

import numpy as np

from pierlink.detailing.clashes import clashes, collisions, loose_joints
from pierlink.detailing.geometry import Frame, Unbuildable
from pierlink.detailing.job import Connection, Job, Place, Placement, Setting
from pierlink.detailing.parts import Detail
from pierlink.detailing.solids import bounds, part_solid
from pierlink.engine.demand import Demand, Load
from pierlink.engine.inputs import ImpossibleInput
from pierlink.engine.progress import track
from pierlink.engine.record import Check, Design, Status, fault_count
from pierlink.engine.shop import SHOPS
from pierlink.engine.site import PierBase, Site
from pierlink.plugin.demands.grouping import group_demands
from pierlink.plugin.demands.matching import Demands, read_demands
from pierlink.plugin.errors import InputError
from pierlink.plugin.importer.model import Base, Coupling, Model
from pierlink.plugin.kinds import KINDS
from pierlink.plugin.project import Entry, Project
from pierlink.plugin.project_file import entry_error
from pierlink.plugin.selection import select_bases, select_couplings
from pierlink.plugin.sites import base_site, share_piers, sites_of

_AISLE = 2000.0  # mm between connections that stand alone
_SOLIDS = "Solids"


@dataclass(frozen=True)
class _Instance:
    """One connection in one place."""

    entry: Entry
    design: Design[Any]
    detail: Detail | None
    placement: Placement


class _Workshop:
    """Designs and makes each distinct connection once."""

    def __init__(self, project: Project) -> None:
        self._project = project
        self.design = cache(self._design)
        self._parts = cache(_make_parts)

    def _design(self, entry: Entry, site: Site | PierBase | None, demand: Demand | tuple[Load, ...]) -> Design[Any]:
        try:
            return KINDS[entry.kind].design(entry.given, site, self._project.settings.units, demand)
        except ImpossibleInput as error:
            raise entry_error(self._project, entry, error.key, error.cause) from error

    def build(
        self, entry: Entry, site: Site | PierBase | None, demand: Demand | tuple[Load, ...]
    ) -> tuple[Design[Any], Detail | None]:
        design = self.design(entry, site, demand)
        detail, checks = self._parts(entry.kind, design.geometry)
        return replace(design, checks=design.checks + checks), detail


def run_project(project: Project, model: Model | None) -> Job:
    workshop = _Workshop(project)
    chosen = select_couplings(project, model) if model else []
    bases = select_bases(project, model) if model else []
    demands = read_demands(project, model, [c for _, c in chosen], [base for _, base in bases]) if model else Demands()
    in_model = _on_couplings(project, workshop, chosen, demands) + _on_bases(project, workshop, bases, demands)
    instances = _check_collisions(in_model)
    instances += _standing_alone(project, workshop, model)
    skipped = (
        [f"{len(model.skipped)} things in the model were skipped; `pierlink inspect` says why."]
        if model and model.skipped
        else []
    )
    return Job(
        name=project.settings.name or project.path.stem,
        units=project.settings.units,
        date=_date(project),
        connections=_merge(instances),
        setting=model.setting if model else Setting(),
        warnings=(*project.warnings, *skipped, *demands.warnings),
        unmatched_rows=demands.unmatched_rows,
        without_demand=demands.without_demand,
        walls=tuple(model.lines.values()) if model else (),
    )


def _on_couplings(
    project: Project, workshop: _Workshop, chosen: list[tuple[Entry, Coupling]], demands: Demands
) -> list[_Instance]:
    if not chosen:
        return []
    entries, couplings = zip(*chosen, strict=True)
    step = SHOPS[project.settings.units].fine_step
    sites = sites_of(couplings, step)
    own = [demands.by_coupling.get(coupling.id, Demand()) for coupling in couplings]
    shared = group_demands(entries, sites, own, project.settings.merge, workshop.design)
    reaches = [workshop.design(*case).reach for case in zip(entries, sites, shared, strict=True)]
    instances = []
    cases = list(zip(entries, couplings, share_piers(couplings, sites, reaches, step), shared, strict=True))
    for entry, coupling, site, demand in track(cases, "Making the parts"):
        # A beam turned end for end is the same beam.
        turned = astuple(site.ends[1]) < astuple(site.ends[0])
        design, detail = workshop.build(entry, replace(site, ends=site.ends[::-1]) if turned else site, demand)
        instances.append(_Instance(entry, design, detail, _in_model(coupling, detail, site, turned)))
    return instances


def _on_bases(
    project: Project, workshop: _Workshop, chosen: list[tuple[Entry, Base]], demands: Demands
) -> list[_Instance]:
    instances = []
    for entry, base in track(chosen, "Designing pier bases"):
        site = base_site(base, SHOPS[project.settings.units].fine_step)
        design, detail = workshop.build(entry, site, demands.by_base.get(base.id, ()))
        instances.append(_Instance(entry, design, detail, Placement(base.id, base.story, base.frame, in_model=True)))
    return instances


def _standing_alone(project: Project, workshop: _Workshop, model: Model | None) -> list[_Instance]:
    """Side by side, and clear of the model."""
    left, front = model.plan.bounds[:2] if model and not model.plan.is_empty else (0.0, _AISLE)
    instances = []
    for entry in track([entry for entry in project.entries if entry.select is None], "Designing"):
        design, detail = workshop.build(entry, None, () if KINDS[entry.kind].at_base else Demand())
        low, high = bounds(map(part_solid, detail.parts)) if detail else np.zeros((2, 3))
        frame = Frame.at((left - low[0], front - _AISLE - high[1], -low[2]))
        instances.append(
            _Instance(entry, design, detail, Placement(entry.name, Place("Details"), frame, in_model=False))
        )
        front -= _AISLE + high[1] - low[1]
    return instances


def _make_parts(kind: str, geometry: Hashable) -> tuple[Detail | None, tuple[Check, ...]]:
    if geometry is None:
        return None, ()
    try:
        detail = KINDS[kind].detail(geometry)
    except Unbuildable as error:
        return None, (
            fault_count("fit_parts", [f"{error}; correct the sizes that the other fit checks name"], _SOLIDS),
        )
    return detail, (
        fault_count("clashes", clashes(detail), _SOLIDS),
        fault_count("joints", loose_joints(detail), _SOLIDS),
    )


def _in_model(coupling: Coupling, detail: Detail | None, site: Site, turned: bool) -> Placement:
    along = np.multiply(coupling.direction, -1 if turned else 1)
    # The span was rounded, so the difference is split between the two ends.
    x, y = np.mean([coupling.edge(0), coupling.edge(1)], axis=0) - along * site.span / 2
    frame = Frame.at((x, y, coupling.top - (detail.top if detail else 0)), (*along, 0))
    return Placement(coupling.id, coupling.story, frame, in_model=True)


def _check_collisions(instances: list[_Instance]) -> list[_Instance]:
    placed = [(instance, instance.detail) for instance in instances if instance.detail]
    faults: dict[str, list[str]] = defaultdict(list)
    for a, b, ours, theirs in collisions([(detail, instance.placement.frame) for instance, detail in placed]):
        first, second = placed[a][0].placement.id, placed[b][0].placement.id
        fault = f"the {ours} of {first} runs into the {theirs} of {second}; lengthen the pier, or move one beam"
        faults[first].append(fault)
        faults[second].append(fault)

    def checked(instance: _Instance) -> _Instance:
        check = fault_count("collisions", faults[instance.placement.id], _SOLIDS)
        return replace(instance, design=replace(instance.design, checks=(*instance.design.checks, check)))

    return [checked(instance) for instance in instances]


def _merge(instances: list[_Instance]) -> tuple[Connection, ...]:
    """Places with the same parts and the same failures become one mark, recorded by the one most used."""
    groups: dict[Hashable, list[_Instance]] = defaultdict(list)
    for instance in sorted(instances, key=lambda instance: instance.entry.index):
        failures = tuple((c.id, c.remedy) for c in instance.design.checks if c.status is not Status.PASS)
        groups[instance.entry.index, instance.design.geometry, failures].append(instance)
    connections = []
    for number, group in enumerate(groups.values(), 1):
        worst = max(group, key=lambda instance: sum(check.ratio or 0 for check in instance.design.checks))
        design = replace(worst.design, warnings=_group_warnings(group))
        placements = tuple(instance.placement for instance in group)
        connections.append(
            Connection(worst.entry.name, worst.entry.kind, f"C{number}", design, worst.detail, placements)
        )
    return tuple(connections)


def _group_warnings(group: list[_Instance]) -> tuple[str, ...]:
    places: dict[str, list[str]] = defaultdict(list)
    for instance in group:
        for warning in instance.design.warnings:
            places[warning].append(instance.placement.id)
    return tuple(text if len(ids) >= len(group) else f"At {', '.join(ids)}: {text}" for text, ids in places.items())


def _date(project: Project) -> datetime.date | None:
    """Never the clock, so that the same input gives the same bytes."""
    epoch = os.environ.get("SOURCE_DATE_EPOCH")
    if project.settings.date or not epoch:
        return project.settings.date
    try:
        return datetime.datetime.fromtimestamp(int(epoch), datetime.UTC).date()
    except (ValueError, OverflowError, OSError) as error:
        raise InputError(f'SOURCE_DATE_EPOCH: "{epoch}" is not a number of seconds; correct or unset it') from error
