"""The general notes, the words of the index and the schedule, and the search for what has no place on a sheet."""

import tomllib
from dataclasses import replace

import pytest

from pierlink.drawings.canvas import Block, Sheet, Text
from pierlink.drawings.sheets.general_notes import SUBJECTS, general_notes, unconfirmed_notes
from pierlink.drawings.sheets.title_block import Issue
from pierlink.drawings.views.scales import PAPERS
from pierlink.engine.calculation.record import fault_count
from pierlink.engine.calculation.units import Units
from pierlink.plugin import InputError
from pierlink.plugin.project.notes import Notes
from pierlink.plugin.project.reading import load_project
from support.job_sheets import index_sheets
from support.leaks import assert_no_leaks, leaks
from support.projects import DESIGN, write_project
from support.sheets import assert_clean, prose_of, texts_of
from support.tools import ROOT


def only(job, *kinds):
    return replace(job, connections=tuple(each for each in job.connections if each.kind in kinds))


def said(job, **own):
    return " ".join(text for texts in general_notes(job, False, own).values() for text in texts)


def test_a_note_stands_only_where_the_job_has_its_parts(every_kind):
    studded = said(only(every_kind, "plate-reinforced"))
    assert ("Fix bars" in studded, "Weld studs" in studded, "Inspect every weld" in studded) == (True, True, False)
    assert list(general_notes(only(every_kind, "speedcore"), False, {})) == ["GENERAL NOTES", "STEEL", "WELDING"]
    assert list(general_notes(only(every_kind), False, {})) == ["GENERAL NOTES"]


@pytest.mark.parametrize(
    ("units", "figures"), [(Units.US, ["5/16 in", "±1/2 in", "±2 in"]), (Units.SI, ["8 mm", "±13 mm", "±50 mm"])]
)
def test_the_figures_are_in_the_job_s_units(every_kind, units, figures):
    text = said(replace(every_kind, units=units))
    assert [figure for figure in figures if figure not in text] == []


def test_each_mark_is_held_to_the_standards_that_it_was_designed_to(every_kind):
    alone = only(every_kind, "plate-reinforced")
    assert ("Hong Kong" in said(alone), "AISC" in said(alone), "ACI" in said(alone)) == (True, False, False)
    assert f"For {alone.connections[0].mark}: Fix bars" in said(every_kind)


def test_the_project_file_replaces_a_note_drops_one_and_adds_its_own(every_kind, tmp_path):
    path = write_project(tmp_path, DESIGN)
    own = '\n[notes]\nWelding = """Weld to  EN 1090-2.\n\n   (a) Preheat."""\nbar_placing = false'
    path.write_text(path.read_text() + own + '\nfurther = ["One.", "Two."]')
    notes = load_project(path).settings.notes.model_dump(exclude_none=True)
    text = said(every_kind, **notes)
    assert ("EN 1090-2.\n(a) Preheat." in text, "Weld to AWS" in text, "Place bars" in text) == (True, False, False)
    assert general_notes(every_kind, False, notes)["PROJECT NOTES"] == ["One.", "Two."]
    (_, at_odds), (_, reported) = unconfirmed_notes(every_kind, notes)
    assert "Set `notes.fabrication_tolerances`, `notes.weld_inspection`, `notes.stud_welding` to" in at_odds
    assert ("`notes.weld_inspection`" in reported, "`notes.welding`" in reported) == (True, False)
    assert list(Notes.model_fields) == [*SUBJECTS, "further"]


@pytest.mark.parametrize(
    ("notes", "cause"),
    [({"weld": "A"}, 'did you mean "welding"'), ({"further": 3}, "must be text"), ({"welding": " "}, "is empty")],
)
def test_a_wrong_note_is_named(tmp_path, notes, cause):
    with pytest.raises(InputError, match=rf"line 3: notes\.\w+: .*{cause}"):
        load_project(write_project(tmp_path, DESIGN, notes=notes))


def test_too_long_a_note_is_named_below_the_connections(tmp_path):
    path = write_project(tmp_path, DESIGN)
    lines = [*path.read_text().split("\n"), "[notes]", f'further = ["Short.", "Long{"g" * 2000}"]']
    path.write_text("\n".join(lines))
    with pytest.raises(InputError, match=rf'line {len(lines)}: notes.further: .* starts "Longg.* 2,004 .* split it'):
        load_project(path)


def test_the_guide_s_example_leaves_no_american_standard_for_welds_or_steel(every_kind):
    example = (ROOT / "docs" / "guides" / "issuing.md").read_text("utf-8").split("```toml")[1].split("```")[0]
    text = said(every_kind, **Notes.model_validate(tomllib.loads(example)["notes"]).model_dump(exclude_none=True))
    assert [name for name in ("D1.1", "D1.8", "AISC") if name in text] == []


def test_long_notes_keep_their_lines_and_fill_the_first_sheet(every_kind):
    job, steps = only(every_kind), [f"({n}) Step." for n in range(90)]
    own = {"further": ("\n".join(steps), *["Word " * 300] * 2)}
    sheets = index_sheets(job, [], (), Issue(PAPERS["11x17"], job.units, job.name, None, notes=own))
    assert_clean(sheets)
    assert (len(sheets), set(steps) <= texts_of(sheets)["G1"]) == (1, True)


@pytest.mark.parametrize("paper", ["a1", "a3"])
def test_the_index_and_the_schedule_of_every_kind_speak_the_trade_s_language(every_kind, paper):
    first, *rest = every_kind.connections
    failed = replace(first, design=replace(first.design, checks=(fault_count("tie_spacing", ["no"], "`ties`"),)))
    job = replace(every_kind, connections=(failed, *rest))
    sheets = index_sheets(job, [], (), Issue(PAPERS[paper], job.units, job.name, None))
    assert_clean(sheets)
    assert_no_leaks(sheets, job)
    prose = " ".join(prose_of(sheets).values())
    assert "Make nothing for C1:" in prose
    assert " 6 ksi " in prose.split(" CONCRETE STEEL ")[1]


@pytest.mark.parametrize(
    "text",
    [
        "Set `span`",
        "plate_reinforced",
        "lap-splice",
        "raise wall.plate",
        "CB-28f82fdac3",
        "results.json has more",
        "The files in parts/ hold it",
        "SEE THE WALL DRAWINGS",
        "For the engineer to confirm",
    ],
)
def test_a_planted_leak_is_found(text):
    content = Block([Text(text, (0, 0))])
    assert len(list(leaks([Sheet("C1", "", "", (0, 0), content)]))) == 1
