"""A set of sheets is made in steps, so that a change draws only its own views again, and prints only their sheets."""

from dataclasses import dataclass
from typing import Protocol, Self

from pierlink.drawings.canvas import Block, Box, Item, Sheet
from pierlink.drawings.sheets.title_block import Issue


@dataclass(frozen=True)
class Drawn:
    """The result of a step. It is passed on whole, since the cache knows it without going through its items."""

    items: list[Item]
    box: Box

    @classmethod
    def of(cls, items: list[Item]) -> Self:
        return cls(items, Block(items).box)


class LaidOut(Protocol):
    """Plain data that says what goes where on one sheet."""

    def sheet(self, issue: Issue) -> Sheet: ...
