"""Results as a person reads them in a terminal."""

from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from pierlink.plugin.inspection import Inspection
from pierlink.plugin.results import CheckResult, ConnectionResult, Results

_COLORS = {"fail": "red", "incomplete": "yellow", "pass": "green"}


def _console() -> Console:
    console = Console(markup=False, emoji=False, highlight=False)
    if not console.is_terminal:
        console.width = 240  # a file has no right edge to wrap at
    return console


def _table(headings: Sequence[str], rows: Iterable[Sequence[str | Text]]) -> Table:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False)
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
    counts = (f"{len(getattr(inspection, group))} {group}" for group in ("walls", "beams", "couplings", "skipped"))
    console.print(f"{', '.join(counts)}. Sizes in {unit}; --json lists every wall and beam.", soft_wrap=True)
    rows = [
        (
            coupling.id,
            coupling.story,
            f"{coupling.span:g}",
            f"{coupling.width:g} x {coupling.depth:g}",
            f"{coupling.span / coupling.depth:.2f}",
            ", ".join(f"{length:g}" for length in coupling.pier_lengths),
            coupling.name,
        )
        for coupling in inspection.couplings
    ]
    if rows:
        console.print(_table(("Coupling", "Story", "Span", "Section", "Span/depth", "Piers", "Name"), rows))
    for skipped in inspection.skipped:
        console.print(f"skipped {skipped.id}: {skipped.reason}", soft_wrap=True)
