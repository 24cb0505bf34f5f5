"""IFC text that does not yet know where in a file it will stand, so that it can be made anywhere and used again.

In place of each reference it has a blank: a name between two NULs, which no encoded text holds.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from pierlink.detailing.ifc.entities import Entities
from pierlink.detailing.ifc.options import IfcOptions
from pierlink.detailing.ifc.step import Raw


def blank(name: str) -> Raw:
    return Raw(f"\0{name}\0")


def filled(text: str, names: Mapping[str, str]) -> str:
    pieces = text.split("\0")
    pieces[1::2] = map(names.__getitem__, pieces[1::2])
    return "".join(pieces)


class Fragment(NamedTuple):
    shared: str
    """The entities that it uses and the file may have already: on each line, a name, a space and the entity."""
    numbers: range
    """The names of its own entities."""
    text: str

    def shared_entities(self) -> Iterator[list[str]]:
        return (line.split(" ", 1) for line in self.shared.splitlines())


class Draft(Entities):
    def __init__(self, options: IfcOptions) -> None:
        super().__init__(options)
        self.owner, self.body = blank("owner"), blank("body")
        self._taken = 0
        self._lines: list[str] = []
        self._shared_lines: list[str] = []

    def references(self, count: int) -> list[str]:
        first, self.count = self.count, self.count + count
        return [f"\0{number}\0" for number in range(first, first + count)]

    def write(self, lines: str) -> None:
        self._lines.append(lines)

    def share(self, entity: str) -> Raw:
        if entity not in self._shared:
            self._shared[entity] = blank(name := f"s{len(self._shared)}")
            self._shared_lines.append(f"{name} {entity}")
        return self._shared[entity]

    def take(self) -> Fragment:
        """All since the last. A later fragment may refer to an earlier one."""
        fragment = Fragment("\n".join(self._shared_lines), range(self._taken, self.count), "".join(self._lines))
        self._taken, self._lines, self._shared_lines = self.count, [], []
        return fragment
