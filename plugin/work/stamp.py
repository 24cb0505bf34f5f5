"""All that a result depends on besides its inputs: the program, its libraries and the machine's fonts."""

import hashlib
import os
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from importlib import import_module
from importlib.metadata import requires, version
from pathlib import Path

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
    "~/.fonts",
    "~/.local/share/fonts",
)


@cache
def program_stamp() -> bytes:
    """Once, since a process keeps the code and the fonts that it has loaded."""
    needed = (re.split(r"[^\w.-]", line)[0] for line in requires("pierlink") or () if ";" not in line)
    versions = [sys.version, *(f"{name} {version(name)}" for name in ("pierlink", *needed))]
    fonts = [os.path.expandvars(os.path.expanduser(folder)) for folder in _FONTS]  # noqa: PTH111, as it never raises
    code = [folder for name in _PACKAGES for folder in import_module(name).__path__]
    files = [file for folder in (*code, *fonts) for file in _files(Path(folder))]
    return hashlib.sha256(ascii([versions, files]).encode()).digest()


def _files(folder: Path) -> Iterator[tuple[str, int, int]]:
    """With their sizes and times, which show an edit or an installation that leaves the version as it is."""
    with suppress(OSError), os.scandir(folder) as entries:  # what cannot be read is not used either
        for entry in sorted(entries, key=lambda entry: entry.name):
            if entry.is_file():
                yield entry.path, entry.stat().st_size, entry.stat().st_mtime_ns
            elif entry.is_dir(follow_symlinks=False) and entry.name != "__pycache__":
                yield from _files(Path(entry.path))
