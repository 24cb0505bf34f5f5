"""All that a result depends on besides its inputs: the program, its libraries and the machine's fonts."""

import hashlib
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache
from importlib import import_module

_PACKAGES = ("pierlink.engine", "pierlink.detailing", "pierlink.drawings", "pierlink.plugin")
_FONTS = (
    "$SYSTEMROOT/Fonts",
    "$LOCALAPPDATA/Microsoft/Windows/Fonts",
    "$APPDATA/Microsoft/Windows/Fonts",
    "/Library/Fonts",
    "/System/Library/Fonts",
    "~/Library/Fonts",
    "/usr/share/fonts",
    "/usr/local/share/fonts",
    "$XDG_DATA_HOME/fonts",
    "~/.local/share/fonts",
    "~/.fonts",
)


def _files(folder: str) -> Iterator[tuple[str, int, int]]:
    """With their sizes and times, which show an edit or an installation that leaves the version as it is."""
    with suppress(OSError), os.scandir(folder) as entries:  # what cannot be read is not used either
        for entry in sorted(entries, key=lambda entry: entry.name):
            if entry.is_file():
                yield entry.path, entry.stat().st_size, entry.stat().st_mtime_ns
            elif entry.is_dir(follow_symlinks=False) and entry.name != "__pycache__":
                yield from _files(entry.path)


def _distributions(folder: str) -> Iterator[str]:
    """Each name has the version in it."""
    with suppress(OSError), os.scandir(folder) as entries:
        yield from (entry.name for entry in entries if entry.name.endswith(".dist-info"))


def _installed(search_path: Sequence[str]) -> list[object]:
    code = [file for name in _PACKAGES for folder in import_module(name).__path__ for file in _files(folder)]
    return [sys.version, sorted(name for folder in search_path for name in _distributions(folder)), code]


_SEARCH_PATH = tuple(sys.path)
_LOADED = _installed(_SEARCH_PATH)


def is_outdated() -> bool:
    """The program or a library has changed since this process began, so it may run a mix of the old and the new."""
    return _installed(_SEARCH_PATH) != _LOADED


@cache
def program_stamp() -> bytes:
    """Once, since a process keeps the fonts that it has found."""
    folders = (os.path.expandvars(os.path.expanduser(folder)) for folder in _FONTS)  # noqa: PTH111, as it never raises
    return hashlib.sha256(ascii([_LOADED, [file for each in folders for file in _files(each)]]).encode()).digest()
