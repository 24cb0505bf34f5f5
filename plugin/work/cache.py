"""The results that the last run into an output folder has left, each in a file that is named by its key.

They are kept among the user's own files and never in the output, so a folder that someone else sends brings none.
"""

import hashlib
import logging
import os
import re
from contextlib import suppress
from dataclasses import is_dataclass
from pathlib import Path
from typing import Any, Self

from platformdirs import user_cache_path

from pierlink.detailing.parts.detail import Detail
from pierlink.plugin.work.packing import Damaged, pack, spelled_out, unpack
from pierlink.plugin.work.stamp import program_stamp

_MOST_FOLDERS = 10
_OURS = re.compile("pierlink-[0-9a-f]{40}")
_SEAL = 32  # bytes


def _name(*hashed: bytes) -> str:
    return "pierlink-" + hashlib.sha256(b"".join(hashed)).hexdigest()[:40]


def _seal(key: str, packed: bytes) -> bytes:
    """It fails if the content is damaged, or is that of another key, program or machine."""
    return hashlib.sha256(program_stamp() + key.encode() + packed).digest()


class Cache:
    def __init__(self, root: Path, output: Path) -> None:
        self._root = root
        self._own = self._folder_of(output)
        self._sources: list[Path] = []
        self.used: set[str] = set()
        """The keys that `tidy` spares."""
        self._keys: dict[int, str] = {}
        self._known: list[object] = []  # so that no other thing is given one of those ids
        self._can_write = True

    @classmethod
    def of(cls, output: Path) -> Self | None:
        """None if the user wants no cache."""
        if (asked := os.environ.get("PIERLINK_CACHE", "").strip()).lower() == "off":
            return None
        return cls(Path(asked).expanduser() if asked else user_cache_path("pierlink", appauthor=False), output)

    def draw_on(self, output: Path) -> None:
        """From here on, it has what the last run into that folder has left."""
        self._sources.append(self._folder_of(output))

    def _folder_of(self, output: Path) -> Path:
        return self._root / _name(os.fsencode(os.path.realpath(output)))

    def key(self, *depends_on: object) -> str:
        return _name(program_stamp(), spelled_out(depends_on, self._keys))

    def know(self, result: object, key: str) -> None:
        """In later keys, this one stands for the result that it led to, which saves going through all of that."""
        if is_dataclass(result):
            self._keys[id(result)] = key
            self._known.append(result)
        if isinstance(result, Detail):  # its views and its bills hold its parts
            self._keys |= {id(part): f"{key} {n}" for n, part in enumerate(result.parts)}

    def __getitem__(self, key: str) -> Any:
        """What is missing, unreadable or damaged is simply not there."""
        for folder in self._sources:
            with suppress(OSError, Damaged):
                stored = (folder / key).read_bytes() if (folder / key).is_file() else b""
                if stored[:_SEAL] == _seal(key, packed := stored[_SEAL:]):
                    value = unpack(packed)
                    self.used.add(key)
                    if folder != self._own:
                        self._write(key, stored)
                    return value
        raise KeyError(key)

    def __setitem__(self, key: str, value: object) -> None:
        self.used.add(key)
        self._write(key, _seal(key, packed := pack(value)) + packed)

    def _write(self, key: str, content: bytes) -> None:
        """A file that is cut short fails its seal. One that cannot be written costs the next run time, and no more."""
        if not self._can_write:
            return
        try:
            self._own.mkdir(0o700, parents=True, exist_ok=True)
            (self._own / key).unlink(missing_ok=True)
            with suppress(FileExistsError), (self._own / key).open("xb") as file:  # a rival run has just made it
                file.write(content)
        except OSError as error:
            self._can_write = False
            logging.getLogger("pierlink").warning(
                f"warning: {error.filename or self._own}: cannot be written: {error.strerror}; the next run will start "
                "afresh. Set PIERLINK_CACHE to another folder, or to off."
            )

    def tidy(self) -> None:
        """Removes what this run did not use, and all that belongs to the output folders that were used longest ago."""
        with suppress(OSError):  # another run is at it, and what is left goes next time
            _remove(self._own, but=self.used)
            folders = [each for each in self._root.iterdir() if _OURS.fullmatch(each.name)]
            for folder in sorted(folders, key=lambda each: each.stat().st_mtime_ns)[:-_MOST_FOLDERS]:
                with suppress(OSError):
                    _remove(folder, but=set())
                    folder.rmdir()


def _remove(folder: Path, but: set[str]) -> None:
    for file in folder.iterdir():
        if _OURS.fullmatch(file.name) and file.name not in but:
            file.unlink()
