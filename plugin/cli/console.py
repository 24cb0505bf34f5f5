"""Tables, paragraphs and progress bars, for a terminal or a file."""

import sys
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from rich import box
from rich.cells import cell_len
from rich.console import Console
from rich.table import Table
from rich.text import Text

from pierlink.engine.calculation.progress import watcher

Row = Sequence[str | Text]
_GAP = 3  # between the columns of a table


def new_console() -> Console:
    console = Console(markup=False, emoji=False, highlight=False)
    if not console.is_terminal:
        console.width = 240  # a file has no right edge to wrap at
    return console


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"


def table_width(headings: Sequence[str], rows: Iterable[Row]) -> int:
    """With no cell wrapped."""
    return (
        sum(max(cell_len(str(cell)) for cell in column) + _GAP for column in zip(headings, *rows, strict=True)) - _GAP
    )


def print_table(console: Console, headings: Sequence[str], rows: Iterable[Row]) -> None:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for heading in headings:
        table.add_column(heading, overflow="fold")
    for row in rows:
        table.add_row(*row)
    if console.is_terminal:
        console.print(table)
        return
    for line in console.render_lines(table, pad=False):
        console.print("".join(segment.text for segment in line).rstrip(), soft_wrap=True)


def print_paragraph(console: Console, text: Text, indent: int = 2) -> None:
    """A terminal gets it wrapped at words, with a hanging indent. A file gets one line, which a search finds whole."""
    lines = text.wrap(console, max(console.width - indent, 20)) if console.is_terminal else [text]
    for number, line in enumerate(lines):
        line.rstrip()
        console.print(Text(" " * indent * bool(number)) + line, soft_wrap=True)


@contextmanager
def progress() -> Iterator[None]:
    """Shows a bar on standard error for each long loop, if that is a terminal. The bars are gone before the results."""
    if not sys.stderr.isatty():
        yield
        return
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

    columns = SpinnerColumn(), TextColumn("{task.description}"), BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bars:

        def watch(items: Collection[Any], doing: str) -> Iterator[Any]:
            task = bars.add_task(doing, total=len(items))
            try:
                for item in items:
                    yield item
                    bars.advance(task)
            finally:
                bars.remove_task(task)

        token = watcher.set(watch)
        try:
            yield
        finally:
            watcher.reset(token)
