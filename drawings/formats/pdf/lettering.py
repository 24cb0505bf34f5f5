"""A sheet's text. The usual letters are of one width and need no shaping; typst sets any text that has others."""

import json
import re
from collections.abc import Sequence
from functools import cache
from html import escape
from typing import NamedTuple

from pierlink.drawings.canvas import CAP_HEIGHT, Text
from pierlink.drawings.canvas.plain import BEFORE_ANCHOR
from pierlink.drawings.formats.pdf.objects import Pdf
from pierlink.drawings.formats.pdf.pens import MICROMETERS, POINTS, color_of
from pierlink.drawings.formats.pdf.typesetting import printable, typeset

_FONT = "DejaVu Sans Mono"  # built into typst
_ADVANCE = 1233 / 2048  # of each of its letters, in ems
USUAL = frozenset(letter for letter in map(chr, range(256)) if letter.isprintable())
"""Latin-1, without the hyphen and the space that only say where a line may break."""
_ANCHORS = {"left": "start", "center": "middle", "right": "end"}
_SPECIMEN = f'#set document(date: none)\n#text(font: "{_FONT}", ligatures: false, "|" + read("letters.txt"))'
_REACH = 1200  # millimeters around an anchor, which is more than any paper has
_PAGES = f"""#set document(date: none)
#set page(width: {2 * _REACH}mm, height: {2 * _REACH}mm, margin: 0mm)
#for svg in json("texts.json") {{ image(bytes(svg), width: 100%, height: 100%) }}"""


class Font(NamedTuple):
    file: Pdf
    number: int
    codes: dict[int, str]
    """Of the glyphs, in hexadecimal, by the code points of their letters."""


@cache
def usual_font() -> Font:
    """typst cuts the font down to the usual letters and embeds it in a specimen, from which each sheet copies it."""
    files = {"main.typ": _SPECIMEN.encode(), "letters.txt": "".join(sorted(USUAL)).encode()}
    file = Pdf.read(typeset(files, "").pdf)
    number = file.entry(file.entry(file.pages[0], b"Resources"), b"f0")
    _, _, listing = file.content(file.entry(number, b"ToUnicode")).decode().partition("beginbfchar")
    return Font(file, number, {int(letter, 16): code for code, letter in re.findall(r"<(\w+)> <(\w+)>", listing)})


def words_of(text: Text) -> str:
    """A run of spaces counts as one, as it does in the SVG that typst sets."""
    return " ".join(filter(None, printable(text.text).split(" ")))


def shown(text: Text, words: str) -> tuple[str, list[float]]:
    """The operators that show usual words, with a place for each length, and those lengths."""
    size, (x, y) = text.height / CAP_HEIGHT, text.at
    before = len(words) * _ADVANCE * size * BEFORE_ANCHOR[text.align]
    turn, start = ("0 1 -1 0", (x, y - before)) if text.upright else ("1 0 0 1", (x - before, y))
    return f"BT/F %d Tf {turn} %d %d Tm<{words.translate(usual_font().codes)}>Tj ET\n", [size, *start]


def placed(text: Text, form: int) -> tuple[str, list[float]]:
    """Likewise for the form that holds unusual words."""
    turn, scale = "0 1 -1 0" if text.upright else "1 0 0 1", f"{MICROMETERS / POINTS:.6f}"
    return f"q {turn} %d %d cm {scale} 0 0 {scale} %d %d cm/t{form} Do Q\n", [*text.at, -_REACH, -_REACH]


def typeset_texts(texts: Sequence[Text]) -> Pdf:
    """Each on a page of its own, level and with its anchor at the middle."""
    svgs = json.dumps(list(map(_svg, texts)), ensure_ascii=False)
    return Pdf.read(typeset({"main.typ": _PAGES.encode(), "texts.json": svgs.encode()}, svgs).pdf)


def _svg(text: Text) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{-_REACH} {-_REACH} {2 * _REACH} {2 * _REACH}">'
        f'<text font-family="{_FONT}" font-size="{text.height / CAP_HEIGHT:.3f}" text-anchor="{_ANCHORS[text.align]}" '
        f'fill="#{bytes(text.color or color_of(text.layer)).hex()}">{escape(words_of(text), quote=False)}</text></svg>'
    )
