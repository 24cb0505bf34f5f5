"""Runs a project: designs each connection, makes its parts, and places them."""

import datetime
import os
from collections import defaultdict
from collections.abc import Callable, Hashable
from dataclasses import astuple, dataclass, replace
from functools import cache
from typing import Any

import numpy as np

from pierlink.detailing.clashes import clashes, collisions, loose_joints
from pierlink.detailing.geometry import Frame, Unbuildable
from pierlink.detailing.job import Connection, Job, Place, Placement, Setting
from pierlink.detailing.parts import Detail
from pierlink.detailing.solids import bounds, part_solid
from pierlink.engine.inputs import ImpossibleInput
from pierlink.engine.record import Design, Status, fault_count
from pierlink.engine.shop import SHOPS
from pierlink.engine.site import Site
from pierlink.plugin.errors import InputError
from pierlink.plugin.importer.model import Coupling, Model
from pierlink.plugin.kinds import KINDS
from pierlink.plugin.project import Entry, Project
from pierlink.plugin.project_file import entry_error
from pierlink.plugin.selection import select_couplings
from pierlink.plugin.sites import share_piers, sites_of

_AISLE = 2000.0  # mm between connections that stand alone
_SOLIDS = "Solids"

Designer = Callable[[Entry, Site | None], Design[Any]]


@dataclass(frozen=True)
class _Instance:
    """One connection in one place."""

    entry: Entry
    design: Design[Any]
    detail: Detail | None
    placement: Placement


def run_project(project: Project, model: Model | None) -> Job:
    units = project.settings.units

    @cache
    def design(entry: Entry, site: Site | None) -> Design[Any]:
        try:
            return KINDS[entry.kind].design(entry.given, site, units)
        except ImpossibleInput as error:
            raise entry_error(project, entry, error.key, error.cause) from error

    built: dict[tuple[str, Hashable], tuple[Detail | None, tuple[Any, ...]]] = {}

    def build(entry: Entry, made: Design[Any]) -> tuple[Design[Any], Detail | None]:
        if (key := (entry.kind, made.geometry)) not in built:
            built[key] = _make_parts(*key)
        detail, checks = built[key]
        return replace(made, checks=made.checks + checks), detail

    instances = []
    for entry, coupling, site in _sites(project, model, design) if model else ():
        # A beam turned end for end is the same beam.
        turned = astuple(site.ends[1]) < astuple(site.ends[0])
        made, detail = build(entry, design(entry, replace(site, ends=site.ends[::-1]) if turned else site))
        instances.append(_Instance(entry, made, detail, _in_model(coupling, detail, site, turned)))
    corner = np.array([model.extent[0][0], model.extent[0][1] - _AISLE, 0]) if model else np.zeros(3)
    for entry in project.entries:
        if entry.select is None:
            made, detail = build(entry, design(entry, None))
            instances.append(_Instance(entry, made, detail, _alone(entry, detail, corner)))
            corner = corner - (0, _AISLE + (2 * _box(detail)[1][1] if detail else 0), 0)

    name = project.settings.name or project.path.stem
    setting = model.setting if model else Setting()
    return Job(name, units, _date(project), _merge(_check_collisions(instances)), setting, _warnings(model))


def _sites(project: Project, model: Model, design: Designer) -> list[tuple[Entry, Coupling, Site]]:
    if not (chosen := select_couplings(project, model)):
        return []
    entries, couplings = zip(*chosen, strict=True)
    step = SHOPS[project.settings.units].fine_step
    sites = sites_of(couplings, step)
    reaches = [design(entry, site).reach for entry, site in zip(entries, sites, strict=True)]
    return list(zip(entries, couplings, share_piers(couplings, sites, reaches, step), strict=True))


def _make_parts(kind: str, geometry: Hashable) -> tuple[Detail | None, tuple[Any, ...]]:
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


def _box(detail: Detail) -> Any:
    return bounds(map(part_solid, detail.parts))


def _in_model(coupling: Coupling, detail: Detail | None, site: Site, turned: bool) -> Placement:
    along = np.multiply(coupling.direction, -1 if turned else 1)
    # The span was rounded, so the difference is split between the two ends.
    x, y = np.mean([coupling.edge(0), coupling.edge(1)], axis=0) - along * site.span / 2
    frame = Frame.at((x, y, coupling.top - (detail.top if detail else 0)), (*along, 0))
    return Placement(coupling.id, coupling.story, frame, in_model=True)


def _alone(entry: Entry, detail: Detail | None, corner: Any) -> Placement:
    low, high = _box(detail) if detail else np.zeros((2, 3))
    origin = corner - (low[0], high[1], low[2])
    return Placement(entry.name, Place("Details"), Frame.at(origin), in_model=False)


def _check_collisions(instances: list[_Instance]) -> list[_Instance]:
    placed = [(instance, instance.detail) for instance in instances if instance.detail and instance.placement.in_model]
    faults: dict[str, list[str]] = defaultdict(list)
    for a, b, ours, theirs in collisions([(detail, instance.placement.frame) for instance, detail in placed]):
        first, second = placed[a][0].placement.id, placed[b][0].placement.id
        fault = f"the {ours} of {first} runs into the {theirs} of {second}; lengthen the pier, or move one beam"
        faults[first].append(fault)
        faults[second].append(fault)

    def checked(instance: _Instance) -> _Instance:
        check = fault_count("collisions", faults[instance.placement.id], _SOLIDS)
        return replace(instance, design=replace(instance.design, checks=(*instance.design.checks, check)))

    return [checked(instance) if instance.placement.in_model else instance for instance in instances]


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


def _warnings(model: Model | None) -> tuple[str, ...]:
    if model is None or not model.skipped:
        return ()
    return (f"{len(model.skipped)} of the model's walls and beams were skipped; `pierlink inspect` says why.",)


def _date(project: Project) -> datetime.date | None:
    """Never the clock, so that the same input gives the same bytes."""
    epoch = os.environ.get("SOURCE_DATE_EPOCH")
    if project.settings.date or not epoch:
        return project.settings.date
    try:
        return datetime.datetime.fromtimestamp(int(epoch), datetime.UTC).date()
    except (ValueError, OverflowError, OSError) as error:
        raise InputError(f'SOURCE_DATE_EPOCH: "{epoch}" is not a number of seconds; correct or unset it') from error
