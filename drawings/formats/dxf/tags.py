"""A DXF file is a list of tags: a group code on one line, and its value on the next."""

from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache
from itertools import chain

NO_EXTENTS = (1e20, 1e20, 1e20), (-1e20, -1e20, -1e20)
"""A CAD program then finds them itself."""


def tags(codes: str, *values: object) -> str:
    """A code with "=" has its value after it, and each other code takes the next of `values`.

    So `tags("0=LAYER 2 70=0", name)` is three tags. Users' text is always a value, and never part of `codes`.
    """
    return _template(codes) % values


@lru_cache(maxsize=256)
def _template(codes: str) -> str:
    parts = (each.partition("=") for each in codes.split())
    return "".join(f"{code:>3}\n{value if has_value else '%s'}\n" for code, has_value, value in parts)


def repeated(codes: str, rows: Collection[Sequence[object]]) -> str:
    """The same tags for each row of values."""
    return _template(codes) * len(rows) % tuple(chain.from_iterable(rows))


def section(name: str, content: Iterable[str]) -> str:
    return "".join([tags("0=SECTION 2", name), *content, tags("0=ENDSEC")])


class Handles:
    """Gives each object of a file its number. One that others point to has a name here, by which they find it."""

    def __init__(self) -> None:
        self._count = 0
        self._named: dict[str, str] = {}

    def new(self) -> str:
        self._count += 1
        return f"{self._count:X}"

    def __getitem__(self, name: str) -> str:
        if name not in self._named:
            self._named[name] = self.new()
        return self._named[name]
