"""Results as a person reads them in a terminal."""

from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from pierlink.plugin.inspection import BaseInfo, BeamInfo, CouplingInfo, Inspection
from pierlink.plugin.results import CheckResult, ConnectionResult, Results

_COLORS = {"fail": "red", "incomplete": "yellow", "pass": "green"}


def _console() -> Console:
    console = Console(markup=False, emoji=False, highlight=False)
    if not console.is_terminal:
        console.width = 240  # a file has no right edge to wrap at
    return console


def _table(headings: Sequence[str], rows: Iterable[Sequence[str | Text]]) -> Table:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for heading in headings:
        table.add_column(heading, overflow="fold")
    for row in rows:
        table.add_row(*row)
    return table


def print_results(results: Results) -> None:
    console = _console()
    connections = sorted(results.connections, key=lambda connection: list(_COLORS).index(connection.status))
    console.print(_table(("Mark", "Name", "Places", "Status", "Governing check", "Ratio"), map(_summary, connections)))
    for connection in connections:
        lines = [_failure(check) for check in connection.checks if check.status != "pass"]
        for line in lines + [f"warning: {warning}" for warning in connection.warnings]:
            console.print(f"{connection.mark} {line}", soft_wrap=True)
    for connection in connections:
        if sources := [f"{step.name} from {step.reference}" for step in connection.steps if step.origin == "table"]:
            console.print(f"{connection.mark} takes {'; '.join(sources)}", soft_wrap=True)
    for warning in results.warnings:
        console.print(f"warning: {warning}", soft_wrap=True)
    for note in dict.fromkeys(note for connection in connections for note in connection.unconfirmed):
        console.print(f"unconfirmed: {note}", style="dim", soft_wrap=True)


def _summary(connection: ConnectionResult) -> tuple[str | Text, ...]:
    ratio = next(check.ratio for check in connection.checks if check.id == connection.governing)
    status = Text(connection.status, _COLORS[connection.status])
    places = str(len(connection.couplings) or 1)
    return (
        connection.mark,
        connection.name,
        places,
        status,
        connection.governing,
        "-" if ratio is None else f"{ratio:.3f}",
    )


def _failure(check: CheckResult) -> str:
    if check.demand is None:
        return f"cannot check {check.id}: {check.remedy}"
    amounts = f"{check.demand:.5g} > {check.capacity:.5g} {check.unit}".strip()
    return f"fails {check.id} ({amounts}): {check.remedy}"


def print_inspection(inspection: Inspection) -> None:
    console = _console()
    unit = "in" if inspection.units == "us" else "mm"
    groups = ("walls", "beams", "couplings", "stacks", "skipped")
    counts = ", ".join(f"{len(getattr(inspection, group))} {group}" for group in groups)
    console.print(f"{counts}. Sizes in {unit}; --json lists every wall and beam.", soft_wrap=True)
    beams = {beam.id: beam for beam in inspection.beams}
    for stack in inspection.stacks:
        x, y = stack.at
        bases = " and ".join(f"{base:g}" for base in dict.fromkeys(stack.pier_bases))
        console.print(
            f"\nStack {stack.id} at x {x:.0f}, y {y:.0f}; piers start at level {bases}", style="bold", soft_wrap=True
        )
        rows = (
            _coupling_row(c, beams.get(c.beam or "")) for c in reversed(inspection.couplings) if c.stack == stack.id
        )
        console.print(_table(("Coupling", "Story", "Span", "Section", "L/d", "Piers", "Name"), rows))
    if inspection.bases:
        console.print()
        console.print(_table(("Pier base", "Story", "Section", "At", "Stacks"), map(_base_row, inspection.bases)))
    for skipped in inspection.skipped:
        console.print(f"skipped {skipped.id}: {skipped.reason}", soft_wrap=True)
    for miss in inspection.near_misses:
        console.print(f"near miss {miss.id}: {miss.reason}", style="dim", soft_wrap=True)


def _coupling_row(coupling: CouplingInfo, beam: BeamInfo | None) -> tuple[str, ...]:
    kind = "spandrel" if beam is None else beam.shape or (beam.section.kind if beam.section else "")
    return (
        coupling.id,
        coupling.story,
        f"{coupling.span:.5g}",
        f"{coupling.width:.4g} x {coupling.depth:.4g} {kind}",
        f"{coupling.span / coupling.depth:.2f}",
        ", ".join(f"{length:.5g}" for length in coupling.pier_lengths),
        coupling.name,
    )


def _base_row(base: BaseInfo) -> tuple[str, ...]:
    web = f", C with web {base.web_length:.5g} x {base.web_thickness:.4g}" if base.web_length else ""
    at = f"x {base.at[0]:.0f}, y {base.at[1]:.0f}, level {base.level:g}"
    return base.id, base.story, f"{base.length:.5g} x {base.thickness:.4g}{web}", at, " ".join(base.stacks)
