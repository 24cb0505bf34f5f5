"""Text for machines, which read plain ASCII and have no way to quote."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

_SPELLED = str.maketrans({"ß": "ss", "Ø": "O", "ø": "o", "Æ": "AE", "æ": "ae", "Ł": "L", "ł": "l", "\u2013": "-"})


@lru_cache(maxsize=1024)
def plain(text: str, width: int, reserved: str = "", instead: str = "_") -> str:
    """Letters lose their accents, and any other character that is not ASCII becomes an underscore."""
    letters = unicodedata.normalize("NFKD", text.translate(_SPELLED))
    bare = "".join(instead if c in reserved else c for c in letters if not unicodedata.combining(c))
    return re.sub(r"[^ -~]", "_", " ".join(bare.split()))[:width].rstrip()


def file_of(lines: Iterable[str]) -> bytes:
    return "".join(f"{line}\r\n" for line in lines).encode("ascii")
