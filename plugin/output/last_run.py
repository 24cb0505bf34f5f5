"""Finds out whether an output folder already holds all that a run would write."""

import hashlib
import os
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from pydantic import ValidationError

from pierlink.plugin import limits
from pierlink.plugin.errors import InputError
from pierlink.plugin.output.folder import MANIFEST
from pierlink.plugin.output.results import Results
from pierlink.plugin.work.cache import Cache


def digest_of(path: Path) -> str | None:
    """Empty if nothing is there. None for a pipe, and for a file that is too large or cannot be read."""
    with suppress(OSError):  # whoever needs the file says why it cannot be read
        if not path.exists():
            return ""
        if path.is_file() and path.stat().st_size <= limits.MODEL_BYTES:
            with path.open("rb") as file:
                return hashlib.file_digest(file, "sha256").hexdigest()
    return None


def refuse_if_changed(path: Path, digest: str | None) -> None:
    if digest_of(path) != digest:
        raise InputError(f"{path}: was saved while pierlink was working on it; run the command again")


class LastRun:
    def __init__(self, kept: Cache | None, output: Path, request: Sequence[str | None]) -> None:
        """The request is all that the caller has asked for."""
        self._kept, self._output = kept, output
        self._key = kept.key(str(Path.cwd()), request, os.environ.get("SOURCE_DATE_EPOCH")) if kept else ""
        self._inputs: dict[str, str | None] = {}

    def results(self) -> Results | None:
        """If each input and each file of the output is still what it was, byte for byte."""
        if not self._kept:
            return None
        with suppress(KeyError, OSError, ValidationError):
            inputs, written, warnings = self._kept[self._key]
            stored = (self._output / "results.json").read_bytes()
            is_ours = hashlib.sha256(stored).hexdigest() == written["results.json"]
            if is_ours and _are_unchanged(Path(), inputs) and _are_unchanged(self._output, written):
                return Results.model_validate_json(stored).model_copy(update={"warnings": warnings})
        return None

    def will_read(self, paths: Iterable[Path]) -> None:
        self._inputs |= {str(path): digest_of(path) for path in paths if str(path) not in self._inputs}

    def refuse_changed_inputs(self) -> None:
        """The run may have read the old content or the new, so its report could name the wrong one."""
        for path, digest in self._inputs.items():
            refuse_if_changed(Path(path), digest)

    def keep(self, files: Mapping[str, bytes], warnings: Sequence[str]) -> None:
        """With the warnings that the same request would get next time."""
        if self._kept and None not in self._inputs.values():
            written: dict[str, str | None] = {MANIFEST: digest_of(self._output / MANIFEST)}
            written |= {name: hashlib.sha256(content).hexdigest() for name, content in files.items()}
            self._kept[self._key] = (self._inputs, written, tuple(warnings))


def _are_unchanged(folder: Path, digests: Mapping[str, str]) -> bool:
    return all(digest_of(folder / name) == digest for name, digest in digests.items())
