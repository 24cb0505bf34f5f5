"""Reads a text file as its editor saved it."""

import codecs
import re
from pathlib import Path

from pierlink.plugin.errors import InputError, unreadable
from pierlink.plugin.limits import MEBIBYTE

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN = "cp1252"
# Western text has accents here and there; a run of them is another script, and \xc3 with a sign is damaged UTF-8.
_NOT_WESTERN = re.compile(rb"[\x80-\xff]{4}|\xc3[\x80-\xbf]")


def first_bytes(path: Path, count: int) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(count)
    except OSError as error:
        raise unreadable(path, error) from error


def read_bytes(path: Path, most: int) -> bytes:
    if len(data := first_bytes(path, most + 1)) > most:
        raise InputError(
            f"{path}: is over the limit of {most // MEBIBYTE} MiB; check that it is the right file, or split it"
        )
    return data


def read_text(path: Path, most: int, code_page: str | None = None) -> tuple[str, tuple[str, ...]]:
    """The text, and a warning if its code page had to be assumed. Numbers read alike in all of them."""
    data, warnings = read_bytes(path, most), []
    encoding = unicode_of(data)
    if not encoding and not code_page and (foreign := _NOT_WESTERN.search(data)):
        raise _undecodable(path, data, foreign.start(), "is not Unicode, and its code page cannot be told")
    try:
        text = data.decode(encoding or code_page or _WESTERN)
    except UnicodeDecodeError as error:
        raise _undecodable(path, data, error.start, f"is not valid {encoding or code_page or _WESTERN} text") from error
    except LookupError as error:
        raise InputError(f'{path}: "{code_page}" is no known encoding; use a name such as "cp1251" or "gbk"') from error
    if not encoding and not code_page:
        sample = next(word for word in text.replace("\n", " ").split(" ") if not word.isascii())
        warnings.append(
            f"{path.name} is not Unicode, and was read as Windows-1252. "
            f'If "{sample[:40]}" looks wrong, save it as UTF-8.'
        )
    return tidied(text), tuple(warnings)


def tidied(text: str) -> str:
    """With one kind of line break, and without the marks at its two ends."""
    return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a\x00")


def _undecodable(path: Path, data: bytes, position: int, cause: str) -> InputError:
    line = data[:position].count(b"\n") + 1
    return InputError(f"{path}, line {line}: {cause}; save the file as UTF-8")


def unicode_of(data: bytes) -> str | None:
    """The encoding, or None for a code page."""
    if marked := next((name for mark, name in _MARKS if data.startswith(mark)), None):
        return marked
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > len(data[:2000]) / 8:  # Latin letters in UTF-16 have a zero in every other byte
        return "utf-16-le" if odd > even else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return None
    return "utf-8"
