"""Runs typst."""

import json
import re
import tempfile
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import typst

_CONTROL = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")  # XML allows none; a model's names may have them
_LAST_BUILT_IN = "\u052f"  # Latin, Greek and Cyrillic need no font of the machine's
_EMPTY_RUNS = 5


class NoScratch(Exception):
    """The folder for temporary files cannot be written."""


class Typeset(NamedTuple):
    pdf: bytes
    answer: Any


def typeset(files: dict[str, bytes], text: str, question: str = "") -> Typeset:
    """The machine's fonts are used only if the text needs them, so that other machines give the same bytes.

    `question` is typst code that looks at the finished pages. If the document itself did, it would be laid out again.
    """
    try:
        # typst takes only text from memory, and these may be PDF files.
        with tempfile.TemporaryDirectory(prefix="pierlink-") as scratch:
            for name, content in files.items():
                with Path(scratch, name).open("wb") as file:
                    file.write(content)
            fonts = _fonts(of_the_machine=max(text, default="") > _LAST_BUILT_IN)
            compiler = typst.Compiler(str(Path(scratch, "main.typ")), font_paths=fonts)
            pdf = compiler.compile(format="pdf", pdf_tags=False)
            answer = json.loads(compiler.eval(question)) if question else None
    except OSError as error:
        place = error.filename or "the folder for temporary files"
        raise NoScratch(f"{place}: cannot be written: {error.strerror}; make room there, or set TMPDIR") from error
    return Typeset(bytes(pdf), answer)


def forget_earlier_documents() -> None:
    """Makes room for a large document.

    typst keeps the work of its last ten runs, at some 30 MB a chapter. Empty runs push out all but the latest, which
    is worth its room, since a chapter repeats much of the one before it.
    """
    for _ in range(_EMPTY_RUNS):
        typst.compile(b"", format="svg", font_paths=_fonts(of_the_machine=False))


@cache
def _fonts(of_the_machine: bool) -> typst.Fonts:
    """The search is slow, so a process makes it once."""
    return typst.Fonts(include_system_fonts=of_the_machine)


def printable(text: str) -> str:
    return _CONTROL.sub(" ", text)
