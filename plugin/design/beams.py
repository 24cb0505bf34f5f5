"""Designs a model's couplings, and places their parts in it."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from pierlink.engine.calculation.progress import track
from pierlink.engine.connections.common.demand import Demand
from pierlink.plugin.design.choice import (
    no_kind,
    passed_over,
    with_notes,
    with_parts,
)
from pierlink.plugin.design.designer import Designer
from pierlink.plugin.design.placed import PlacedConnection, place_of
from pierlink.plugin.design.round_trip import as_exported
from pierlink.plugin.design.settling import Beams
from pierlink.plugin.design.strengths import with_strength_notes
from pierlink.plugin.importer.model import Coupling
from pierlink.plugin.project.contents import Entry
from pierlink.plugin.project.reading import entry_error


def on_couplings(
    designer: Designer, chosen: Sequence[tuple[Entry, Coupling]], demands: Mapping[str, Demand]
) -> list[PlacedConnection]:
    if not chosen:
        return []
    beams = Beams(designer, chosen, demands)
    beams.settle(beams.grouped({n: next(iter(choice.kinds)) for n, choice in beams.open.items()}))
    if later := beams.later_kinds():
        beams.settle(beams.grouped(later))
    beams.clear_corners()
    _refuse_mistakes(beams)
    for outcome in beams.outcomes.values():
        designer.foresee_detail(outcome.trial.entry, outcome.trial.design)
    return [_placed(beams, n) for n in track(range(len(chosen)), "Placing the parts")]


def _refuse_mistakes(beams: Beams) -> None:
    """A key of the file that no coupling can be designed with is an error there, and no fault of one beam."""
    by_entry = defaultdict(list)
    for n, outcome in beams.outcomes.items():
        by_entry[beams.choices[n].entry.index].append((outcome.trial, beams.sites[n]))
    for own in by_entry.values():
        trial, sections = own[0][0], {(site.span, site.depth, site.width) for _, site in own}
        if not (error := trial.refusal) or not trial.entry.given.gives(error.key):
            continue
        # An entry for beams of one size may have picked out the bad ones.
        is_general = len(sections) > 1 or len(by_entry) == 1
        if is_general and all(other.refusal and other.refusal.key == error.key for other, _ in own):
            raise entry_error(beams.designer.project, trial.entry, error.key, error.cause) from error


def _placed(beams: Beams, n: int) -> PlacedConnection:
    choice, coupling = beams.choices[n], beams.couplings[n]
    if outcome := beams.outcomes.get(n):
        trial, turned = outcome.named, outcome.turned
    else:
        trial, turned = no_kind(beams.designer, choice, beams.sites[n], beams.demands[n]), False
    trial = with_parts(beams.designer, trial)
    others = passed_over(choice, trial, beams.failed[n], beams.followers.get(n, ""))
    assert trial.modeled
    place = place_of(coupling, trial.modeled, trial.detail, turned)
    design = with_strength_notes(with_notes(choice, trial), trial.entry, coupling.strengths)
    placed = PlacedConnection(trial.entry, design, trial.detail, place, others)
    return as_exported(
        placed.warned((*coupling.warnings, *_steel_as_concrete(coupling, trial.entry))), coupling.exported
    )


def _steel_as_concrete(coupling: Coupling, entry: Entry) -> tuple[str, ...]:
    """The kinds themselves know a steel beam only by its section."""
    beam = coupling.beam
    if beam and beam.is_steel and not (beam.section or beam.shape) and entry.kind in ("concrete", "plate-reinforced"):
        return ("The model's beam is steel. A concrete one of the same outline takes its place.",)
    return ()
