"""Keeps words from being read as codes, and finds the number in a dimension's text."""

import re

from pierlink.drawings.canvas import Dimension
from pierlink.drawings.formats.pdf import printable
from pierlink.engine.calculation.units import Units

_PLAIN = re.compile(r"""[\w .,:;/=@#()'"+-]*""")  # as nearly every text is
# What would make a code with the character before it. Some readers look for these before they undo the escapes.
_SECOND_OF_A_CODE = re.compile(r"(?<=\\\\)(?:[PS~]|[UuMm](?=\+))|(?<=%)[%<]|(?<=<)>")


def literal(text: str) -> str:
    """For TEXT and attributes, in which CAD programs read %%, %<, ^ and \\U+ as codes."""
    if _PLAIN.fullmatch(text):
        return text
    text = re.sub(r"\\(?=[UuMm]\+)", r"\\U+005C", printable(text)).replace("^", "^ ")
    return text.replace("%", "%%%") if re.search("%[%<]", text) else text


def literal_mtext(text: str) -> str:
    """For one line of MTEXT or of a dimension, in which any backslash, braces and <> are codes too."""
    if _PLAIN.fullmatch(text):
        return text
    escaped = re.sub(r"[\\{}]", r"\\\g<0>", printable(text))
    return _SECOND_OF_A_CODE.sub(r"{\g<0>}", escaped).replace("^", "^ ")


def live_text(dimension: Dimension, units: Units) -> str:
    """With <>, which CAD fills in, for the length. A lettered size stays: its view may not be to scale."""
    axis, text = int(dimension.text.upright), literal_mtext(dimension.text.text)
    length = abs(dimension.second[axis] - dimension.first[axis]) * dimension.scale
    number = re.escape(units.dimension(length))
    for pattern in (f"((?:@|EQ\\.) .*= ){number}(?= |$)", f"(^){number}(?= |$)"):
        if re.search(pattern, text):
            return re.sub(pattern, r"\1<>", text, count=1)
    return text
