"""Finds out whether an output folder already holds all that a run would write."""

import hashlib
import os
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from pydantic import ValidationError

from pierlink.plugin import limits
from pierlink.plugin.output.folder import MANIFEST
from pierlink.plugin.output.results import Results
from pierlink.plugin.work.cache import Cache


def digest_of(path: Path) -> str:
    """Empty if nothing is there. A pipe, or a file that is too large or cannot be read, never has the same twice."""
    with suppress(OSError):  # whoever needs the file says why it cannot be read
        if not path.exists():
            return ""
        if path.is_file() and path.stat().st_size <= limits.MODEL_BYTES:
            with path.open("rb") as file:
                return hashlib.file_digest(file, "sha256").hexdigest()
    return os.urandom(32).hex()


class LastRun:
    def __init__(self, kept: Cache | None, output: Path, request: Sequence[str | None]) -> None:
        """The request is all that the caller has asked for."""
        self._kept, self._output = kept, output
        self._key = kept.key(str(Path.cwd()), request, os.environ.get("SOURCE_DATE_EPOCH")) if kept else ""
        self._inputs: dict[str, str] = {}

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
        if self._kept:
            self._inputs |= {str(path): digest_of(path) for path in paths if str(path) not in self._inputs}

    def inputs_have_changed(self) -> bool:
        """Someone has saved one during this run, which may have read the old or the new."""
        return not _are_unchanged(Path(), self._inputs)

    def keep(self, files: Mapping[str, bytes], warnings: Sequence[str]) -> None:
        """With the warnings that the same request would get next time."""
        if self._kept:
            written = {name: hashlib.sha256(content).hexdigest() for name, content in files.items()}
            written[MANIFEST] = digest_of(self._output / MANIFEST)
            self._kept[self._key] = (self._inputs, written, tuple(warnings))


def _are_unchanged(folder: Path, digests: Mapping[str, str]) -> bool:
    return all(digest_of(folder / name) == digest for name, digest in digests.items())
