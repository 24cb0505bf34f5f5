"""Clouds, the revision table and the history in the register, on small sheets that are made here."""

import random
from dataclasses import replace

import pytest
import shapely

from pierlink.detailing.job import Job, ProjectLocation
from pierlink.drawings.annotation.tables import notes, tables
from pierlink.drawings.canvas import Block, Box, Hatch, Layer, Line, Ring, ScaledView, Sheet, Symbol, Text, line
from pierlink.drawings.printing import Printed
from pierlink.drawings.sheets.history import Fingerprints
from pierlink.drawings.sheets.revisions import revised
from pierlink.drawings.sheets.title_block import Issue, frame
from pierlink.engine.calculation.units import Units
from pierlink.plugin.output.register import Register
from pierlink.plugin.output.revisions import history_of, register_of, revision_warnings
from pierlink.plugin.work.tasks import Tasks
from support.job_sheets import index_sheets
from support.sheets import assert_clean, prose_of

JOB = Job("Job", Units.SI, None, (), ProjectLocation())


def view(length=60.0, at=(30, 200), sheet="C1"):
    items = [line(Layer.VISIBLE, (0, 0), (length, 0), (length, 31.755), closed=True), Text("PLAN", (0, -6))]
    items.append(Text(sheet, (20, -6), sheet_of="A"))
    return Block([ScaledView("PLAN", 10, (0, 0), items)]).moved(at)


def table(quantity="2", size=2.0):
    return tables("BILL", ("MARK", "QTY"), [("p1", quantity)], 80, size=size)[0].moved((200, 280))


def note(words="Paint it."):
    return notes("NOTES", [words], 80)[0].moved((200, 240))


def issued(revision, drawn, earlier=None, job=JOB, stamped=False):
    """The sheets by number, and the register as the next run reads it."""
    issue = Issue((420, 297), Units.SI, "Job", None, revision, history=history_of(earlier, job, revision))
    done = []
    for number, blocks in drawn.items():
        content = frame(issue, number, "TITLE", stamped)
        content.add(*(item for block in blocks for item in block.items))
        sheet, fingerprints, change = revised(Sheet(number, "TITLE", number, issue.paper, content), issue)
        done.append(Printed(sheet, b"", b"", fingerprints, change, frozenset()))
    register = Register.model_validate_json(register_of(job, issue, done, Tasks()).model_dump_json())
    return {each.sheet.number: each.sheet for each in done}, register


def clouds(sheet):
    return [item.box for item in sheet.content.items if isinstance(item, Line) and item.layer is Layer.REVISION]


def rows(sheet):
    (block,) = (item for item in sheet.content.items if isinstance(item, Symbol) and item.name == "TITLE_BLOCK")
    texts = {tag: text.text for tag, text in block.attributes.items()}
    return [(texts[f"REV{n}"], texts[f"REV{n}_CHANGE"]) for n in range(1, 5) if texts[f"REV{n}"]]


@pytest.fixture(scope="module")
def first():
    return issued("A", {"C1": [view(), table(), note()], "C2": [view(90, sheet="C2")]})[1]


@pytest.mark.parametrize("index", range(3))
def test_only_what_changed_is_clouded_and_flagged(first, index):
    blocks = [view(), table(), note()]
    blocks[index] = changed = (view(60.1), table("3"), note("Paint it red."))[index]
    sheets, _ = issued("B", {"C1": blocks}, first)
    (cloud,) = clouds(sheets["C1"])
    assert Box.around([cloud, changed.box]) == cloud == pytest.approx(changed.box.grown(3.2), abs=0.01)
    (flag,) = (item for item in sheets["C1"].content.items if getattr(item, "name", "") == "REVISION_FLAG")
    assert (flag.attributes["REVISION"].text, flag.box.overlaps(cloud)) == ("B", True)
    assert rows(sheets["C1"]) == [("A", ""), ("B", "REVISED")]
    assert_clean(sheets.values())


def drawn_at(scale, *items):
    return Block([ScaledView("PLAN", scale, (0, 0), items)]).moved((30, 200))


def cells(*row):
    return tables("BILL", ("QTY", "SIZE"), [row], 80)[0].moved((200, 280))


SQUARE, EDGE = shapely.box(0, 0, 9, 9), [(0, 0), (9, 0), (9, 9), (0, 9), (0, 20)]


@pytest.mark.parametrize(
    ("was", "now"),
    [
        (note("Drill 1 5/16 in."), note("Drill 15/16 in.")),
        (cells("1", "25"), cells("12", "5")),
        (cells("1", "5/16"), cells("1 5/16", "")),
        (cells("2", ""), cells("", "2")),
        [drawn_at(500, Ring((10 + moved / 500, 10), 2, Layer.VISIBLE)) for moved in (0, 0.3)],
        [drawn_at(10, line(Layer.VISIBLE, (0, 0), (length, 0))) for length in (60, 70)],
        [drawn_at(10, line(layer, *EDGE)) for layer in (Layer.VISIBLE, Layer.HIDDEN)],
        [drawn_at(10, line(Layer.WELD, *EDGE[:3], closed=True, filled=filled)) for filled in (False, True)],
        [drawn_at(10, line(Layer.WELD, *EDGE[:n]), line(Layer.WELD, *EDGE[n:])) for n in (2, 3)],
        [drawn_at(10, Hatch(SQUARE, Layer.HATCH, spacing)) for spacing in (0, 2)],
        [drawn_at(10, Hatch(SQUARE, Layer.HATCH, 2, angle)) for angle in (45, 135)],
    ],
)
def test_a_slight_change_is_a_change(was, now):
    sheets, _ = issued("B", {"C1": [now]}, issued("A", {"C1": [was]})[1])
    assert rows(sheets["C1"])[-1] == ("B", "REVISED")


def test_the_index_says_when_each_sheet_last_changed_and_does_not_change_for_that():
    sheets, register = [Sheet(number, "TITLE", "", (0, 0), Block()) for number in ("C1", "C2")], None
    for revision, changed in (("A", "C1 C2"), ("B", "C2"), ("A VERY LONG REVISION", "C1"), ("D", "")):
        issue = Issue((420, 297), Units.SI, "Job", None, revision, history=history_of(register, JOB, revision))
        changes = {each.number: "REVISED" if each.number in changed else "NO CHANGE" for each in sheets}
        (index,) = index_sheets(JOB, sheets, (), issue, changes)
        done = [Printed(each, b"", b"", Fingerprints("", ()), changes[each.number], frozenset()) for each in sheets]
        sheet, fingerprints, change = revised(index, issue)
        register = register_of(
            JOB, issue, [*done, Printed(sheet, b"", b"", fingerprints, change, frozenset())], Tasks()
        )
    assert [each.sheets["G1"] for each in register.revisions] == ["", *["NO CHANGE"] * 3]
    assert "C1 TITLE A VERY LONG REVISION C2 TITLE B" in prose_of([sheet])["G1"]
    assert_clean([sheet])


def test_what_only_moved_or_was_set_larger_is_not_changed(first):
    chance = random.Random(1)
    for _ in range(10):
        moved = view(at=(chance.uniform(20, 100), chance.uniform(80, 200)))
        sheets, _ = issued("B", {"C1": [moved, table(size=2.6), note()]}, first)
        assert (clouds(sheets["C1"]), rows(sheets["C1"])[-1]) == ([], ("B", "NO VIEW CHANGED"))
    sheets, _ = issued("B", {"C1-1": [table(), note()], "C1-2": [view(sheet="C1-2")]}, first)
    assert [(clouds(sheet), rows(sheet)) for sheet in sheets.values()] == [([], [("A", ""), ("B", "NEW SHEET")])] * 2


def test_a_view_that_becomes_like_another_mark_s_has_changed(first):
    assert len(clouds(issued("B", {"C1": [view(90), table(), note()]}, first)[0]["C1"])) == 1


def test_an_unchanged_sheet_a_new_one_and_one_that_lost_a_note(first):
    sheets, second = issued("B", {"C1": [view(), table()], "C2": [view(90, sheet="C2")], "C3": [view(70)]}, first)
    assert [rows(sheet) for sheet in sheets.values()] == [
        [("A", ""), ("B", "VIEWS REMOVED")],
        [("A", ""), ("B", "NO CHANGE")],
        [("B", "NEW SHEET")],
    ]
    assert (second.sheets["C2"], any(map(clouds, sheets.values()))) == (first.sheets["C2"], False)
    assert rows(issued("B", {"C2": [view(90, sheet="C2")]}, first, stamped=True)[0]["C2"])[-1] == ("B", "REVISED")


def test_a_revision_keeps_its_flags_when_run_again_and_the_next_clears_them(first):
    drawn = {"C1": [view(70), table(), note()]}
    _, second = issued("B", drawn, first)
    sheets, again = issued("B", drawn, second)
    assert (again, len(clouds(sheets["C1"])), list(revision_warnings(second, again, JOB))) == (second, 1, [])
    sheets, third = issued("C", drawn, again)
    assert (clouds(sheets["C1"]), third.sheets) == ([], second.sheets)
    for revision in "DE":
        sheets, third = issued(revision, drawn, third)
    assert [name for name, _ in rows(sheets["C1"])] == list("BCDE")
    assert len(third.revisions) == 5


def test_a_doubtful_revision_gets_a_warning(first):
    def warned(revision, earlier):
        drawn = {"C1": [view(70), table(), note()], "C2": [view(90, sheet="C2")]}
        return " ".join(revision_warnings(earlier, issued(revision, drawn, earlier)[1], JOB))

    assert "changed (C1), but the revision is still A" in warned("A", first)
    assert "Revision A was used before" in warned("A", issued("B", {}, first)[1])
    assert warned("B", first) == ""
    old = Register.model_validate_json('{"format": 1, "connections": {}, "name": "Job", "sheets": {"C1": "0"}}')
    assert "nothing is clouded" in warned("B", old)
    assert clouds(issued("B", {"C1": [view(70)]}, old)[0]["C1"]) == []


def test_another_job_s_history_is_not_carried_on(first):
    assert rows(issued("B", {"C1": [view()]}, first, replace(JOB, name="Other"))[0]["C1"]) == [("B", "")]
