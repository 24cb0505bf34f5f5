"""Tables and numbered notes. Each hangs from its top left corner at the origin; long text wraps and is never cut."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, pairwise

from pierlink.drawings.canvas import SMALL, Block, Box, Layer, Paragraph, Text, line, text_width

PAD = 1.3
_LEADING = 1.55
_NUMBER_INSET = 2.0  # in heights of the text, so that a number is not read as the start of the next cell


def wrap(text: str, width: float, height: float) -> list[str]:
    if text_width(whole := " ".join(text.split()), height) <= width + 1e-6:
        return [whole]
    lines = [""]
    for word in text.split():
        joined = f"{lines[-1]} {word}".strip()
        if text_width(joined, height) <= width + 1e-6:
            lines[-1] = joined
            continue
        lines += [""] * bool(lines[-1])
        for character in word:  # a word longer than the line, or a script without spaces
            if lines[-1] and text_width(lines[-1] + character, height) > width + 1e-6:
                lines.append("")
            lines[-1] += character
    return lines


def fitted(text: str, box: Box, height: float) -> list[Text]:
    """The text in the box, at this height or as much smaller as it needs."""
    while len(lines := wrap(text, box.width, height)) * _LEADING * height - 0.25 * height > box.height:
        height *= 0.92
    return _stacked(lines, box.left, box.top, height)


def _stacked(lines: Sequence[str], x: float, top: float, height: float) -> list[Text]:
    return [Text(words, (x, top - height * (1.05 + n * _LEADING)), height) for n, words in enumerate(lines) if words]


def tables(
    title: str,
    headings: Sequence[str],
    rows: Sequence[Sequence[str]],
    width: float,
    tallest: float = math.inf,
    size: float = SMALL,
) -> list[Block]:
    """One table, or as many as the rows need. A column of numbers is set to the right."""
    head, pad = 2.5 * size, max(PAD, 0.45 * size)
    columns = list(zip(headings, *rows, strict=True))
    longest = [max(text_width(cell, size) for cell in column) for column in columns]
    widths = _column_widths([needed + 2 * pad for needed in longest], width)
    numeric = [
        any(column[1:]) and all(cell.replace(".", "").strip("-*").isdigit() for cell in column[1:] if cell)
        for column in columns
    ]
    edges = [0.0, *accumulate(widths)]

    def row(cells: Sequence[str]) -> Block:
        wrapped = [wrap(cell, room - 2 * pad, size) for cell, room in zip(cells, widths, strict=True)]
        bottom = -(max(map(len, wrapped)) - 1) * _LEADING * size - size - 2 * PAD
        block = Block([line(Layer.TABLE, (0, bottom), (width, bottom))])
        block.add(*(line(Layer.TABLE, (x, 0), (x, bottom)) for x in edges))
        for lines, (left, right), needed, is_number in zip(wrapped, pairwise(edges), longest, numeric, strict=True):
            spare = right - left - 2 * pad - needed
            x = right - pad - min(max(spare, 0) / 2, _NUMBER_INSET * size) if is_number else left + pad
            texts = _stacked(lines, x, -PAD + 0.2, size)
            if is_number:
                texts = [replace(text, align="right") for text in texts]
            block.add(*([Paragraph(texts)] if len(texts) > 1 else texts))
        return block

    def started() -> tuple[Block, float]:
        block = Block(
            [*fitted(title, Box(0, -head, width, 0), 1.25 * size), line(Layer.VISIBLE, (0, -head), (width, -head))]
        )
        block.add(*row(headings).moved((0, -head)).items)
        bottom = block.box.bottom
        block.add(line(Layer.VISIBLE, (0, bottom), (width, bottom)))
        return block, bottom

    block, bottom = started()
    blocks = [block]
    for cells in map(row, rows):
        height = cells.box.height
        if bottom - height < -tallest:
            block, bottom = started()
            blocks.append(block)
        block.add(*cells.moved((0, bottom)).items)
        bottom -= height
    return blocks


def _column_widths(wanted: list[float], width: float) -> list[float]:
    """Spare width is shared; missing width comes off the widest columns."""
    if sum(wanted) <= width:
        return [each + (width - sum(wanted)) / len(wanted) for each in wanted]
    ordered = sorted(wanted)
    cap = max((width - sum(ordered[:n])) / (len(ordered) - n) for n in range(len(ordered)))
    return [min(each, cap) for each in wanted]


def notes(
    title: str, paragraphs: Sequence[str], width: float, tallest: float = math.inf, size: float = SMALL
) -> list[Block]:
    head, indent = 2.5 * size, 3.5 * size

    def started() -> Block:
        return Block([Text(title, (0, -0.7 * head), 1.25 * size), line(Layer.VISIBLE, (0, -head), (width, -head))])

    first, pitch = -1.3 * head, _LEADING * size
    blocks, top = [started()], first
    for number, paragraph in enumerate(paragraphs, 1):
        lines = [each for part in paragraph.split("\n") for each in wrap(part, width - indent, size)]
        while lines:  # one that is taller than a block runs on in the next
            if top < first and top - len(lines) * pitch - 1 < -tallest:
                blocks.append(started())
                top = first
            count = max(int(min((tallest + top - 1) / pitch + 1e-6, len(lines))), 1)
            blocks[-1].add(*_stacked([f"{number}."], 0, top, size))
            if texts := _stacked(lines[:count], indent, top, size):
                blocks[-1].add(Paragraph(texts, width - indent))
            lines, top = lines[count:], top - count * pitch - 1
    return blocks
