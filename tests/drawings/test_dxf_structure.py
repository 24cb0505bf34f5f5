"""The handles, owners, tables and tags of a DXF file, about which CAD programs are strict."""

import io
import random
import subprocess
import sys
from functools import cache

import pytest
import shapely
from ezdxf.lldxf.tagger import ascii_tags_loader
from ezdxf.lldxf.tags import group_tags
from ezdxf.lldxf.types import cast_tag_value, is_pointer_code

from pierlink.detailing.parts.geometry import Corner
from pierlink.detailing.parts.shapes import Hole, Plate
from pierlink.drawings.canvas import (
    Block,
    Dimension,
    Hatch,
    Layer,
    Leader,
    Paragraph,
    Ring,
    ScaledView,
    Sheet,
    Symbol,
    Text,
    line,
)
from pierlink.drawings.formats.cut_files import cut_dxf
from pierlink.drawings.formats.dxf import sheet_dxf
from pierlink.engine.calculation.units import Units
from support.plots import opened

AWKWARD = "连梁 é %s %%d {a} \\P ^ 0=EOF"
PEN = Layer.VISIBLE
OUTLINE = (Corner(0, 0), Corner(300, 0), Corner(300, 200, 20), Corner(0, 200))


def sheet_of(items):
    return Sheet("C1", "", "", (420, 297), Block(items))


def one_of_each():
    arrow, dot = line(PEN, (0, 0), (2, 1), (2, -1), filled=True), Hatch(shapely.Point(0, 0).buffer(1, 2), Layer.LEADER)
    path, note = line(Layer.LEADER, (0, 0), (9, 9), (12, 9)), Paragraph([Text(AWKWARD, (13, y)) for y in (9, 5)])
    ring = Symbol("stud", (5, 5), [Ring((5, 5), 2, PEN)], is_part=True)
    return [
        line(PEN, (0, 0), (9, 0)),
        line(PEN, (0, 0), (9, 0), (9, 9), closed=True),
        Hatch(shapely.box(0, 0, 9, 9) - shapely.box(2, 2, 4, 4), Layer.HATCH, 2.0, 135),
        *(Hatch(shapely.box(0, 0, 9, 9), Layer.HATCH, color=color) for color in ((0, 0, 0), (20, 80, 140))),
        Text(f"{AWKWARD}\n0\nEOF", (3, 3), align="right", upright=True, color=(255, 255, 255)),
        *(Leader(path, head, words) for head in (None, arrow, dot) for words in (None, note)),
        Dimension((0, 0), (76.05, 0), (0, 9), 10, (line(PEN, (0, 9), (76.05, 9)),), (), Text("760.5", (38, 10))),
        ring,
        Symbol("STUD", (0, 0), [arrow, ring], {"VIEW": Text(AWKWARD, (1, 1)), "SHEET": Text("", (1, 5))}),
    ]


@cache
def written(units, form):
    if form == "cut":
        return cut_dxf(Plate(OUTLINE, 12, (Hole(50, 50, 22),)), units)
    return sheet_dxf(sheet_of([*one_of_each(), ScaledView("PLAN", 10, (0, 0), one_of_each())]), units, form)


@pytest.fixture(params=[(units, form) for units in Units for form in ("model", "layouts", "cut")], ids=str)
def dxf(request):
    return written(*request.param)


def records(text):
    groups = group_tags(ascii_tags_loader(io.StringIO(text)))
    return [[(code, cast_tag_value(code, value)) for code, value in group] for group in groups]


def by_handle(text):
    return {value: each for each in records(text)[1:] for code, value in each if code in (5, 105)}


def test_it_needs_no_repair(dxf):
    report = opened(dxf).audit()
    assert (report.errors, report.fixes) == ([], [])


def test_handles_are_unique_and_below_the_seed_and_each_pointer_finds_one(dxf):
    header, *rest = records(dxf.decode())
    handles = [value for each in rest for code, value in each if code in (5, 105)]
    assert len(set(handles)) == len(handles)
    assert max(int(each, 16) for each in handles) < int(dict(header)[5], 16)
    pointers = {value for each in (header, *rest) for code, value in each if is_pointer_code(code)}
    assert pointers - {"0"} <= set(handles)


def test_ezdxf_writes_each_object_back_with_the_same_tags(dxf):
    """So no tag is unknown to it, out of order or missing."""
    stream = io.StringIO()
    opened(dxf).write(stream)
    ours, theirs = by_handle(dxf.decode()), by_handle(stream.getvalue())
    # It adds its own name to the first two, and gives the others new owners.
    changed = {"ACAD_LAYOUT", "APPID", "ATTRIB", "SEQEND"}
    kept = {handle: each for handle, each in ours.items() if changed.isdisjoint(value for _, value in each)}
    assert kept == {handle: theirs[handle] for handle in kept}


def test_block_names_differ_by_more_than_case():
    names = {block.name for block in opened(written(Units.SI, "model")).blocks}
    assert {"stud", "STUD_2"} <= names


def test_a_long_note_is_split_into_tags_and_comes_back_whole():
    notes = [f"{'x' * length}^连{'y' * 251}" for length in range(246, 252)]
    dxf = sheet_dxf(sheet_of([Paragraph([Text(words, (0, 0))]) for words in notes]), Units.SI)
    assert [each.plain_text() for each in opened(dxf).modelspace()] == notes
    texts = [each for each in records(dxf.decode()) if each[0][1] == "MTEXT"]
    pieces = [value for each in texts for code, value in each if code in (1, 3)]
    assert all(len(piece) <= 250 and not piece.endswith("^") for piece in pieces)


def test_the_smallest_text_keeps_a_height():
    dxf = sheet_dxf(sheet_of([Text("R", (0, 0), 1e-9)]), Units.US)
    assert [0 < dict(each)[40] < 1e-5 for each in records(dxf.decode()) if each[0][1] == "TEXT"] == [True]


def test_copies_that_share_their_items_are_written_as_if_each_had_its_own():
    chosen, drawn = random.Random(1), one_of_each()
    # The same items about another insertion point are another block.
    symbols = [Symbol("TIE", at, items) for at in ((0, 0), (0, 0.01)) for items in (drawn, drawn[:3])]
    for _ in range(30):
        symbols.append(chosen.choice(symbols).moved((chosen.uniform(-300, 300), chosen.uniform(-300, 300))))
    chosen.shuffle(symbols)
    shared = sheet_dxf(sheet_of(symbols), Units.SI)
    assert shared == sheet_dxf(sheet_of([Symbol("TIE", each.at, list(each.items)) for each in symbols]), Units.SI)
    assert len({each.dxf.name for each in opened(shared).modelspace()}) == 4


def test_writing_does_not_import_ezdxf():
    script = "import sys, pierlink.plugin.api, pierlink.plugin.output.deliverables; sys.exit('ezdxf' in sys.modules)"
    subprocess.run([sys.executable, "-c", script], check=True, timeout=120)
