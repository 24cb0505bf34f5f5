"""A job seen whole: in the terminal, the schedule, the report and the review page."""

import csv
import io
import json
import re
from dataclasses import replace
from fractions import Fraction

import openpyxl
import pypdf
import pytest
from rich.console import Console

from pierlink.detailing.job import PassedOver
from pierlink.detailing.notes import Note, condensed
from pierlink.drawings.report.chapter import typeset_chapter
from pierlink.drawings.report.cover import cover
from pierlink.drawings.sheets.beam_schedule import beam_schedule_sheets, schedule_of
from pierlink.drawings.sheets.title_block import Issue
from pierlink.drawings.views.scales import PAPERS
from pierlink.engine.catalog.bars import BARS
from pierlink.plugin import Results
from pierlink.plugin.cli import verdicts
from pierlink.plugin.design.run import run_project
from pierlink.plugin.importer.reader import read_model
from pierlink.plugin.output.results import results_of
from pierlink.plugin.project.reading import load_project
from support.browser import opened
from support.commands import detail_without_views, run_here
from support.ifc_models import Builder
from support.leaks import assert_no_leaks
from support.projects import SELECT_ALL, write_project
from support.sheets import assert_clean, prose_of
from support.tools import ROOT

STORY = "<i>L1</i> #x"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Two lines of wall. Of their six couplings two pass, one is too deep, one has no force and two are left out."""
    folder, model = tmp_path_factory.mktemp("whole"), Builder()
    model.stories[1].Name = STORY
    names = iter(("good", "good", "deep", "idle", "spare", "spare"))
    for y in ((-150, 150), (5850, 6150)):
        model.wall((-3000, 0), y=y), model.wall((2400, 5400), y=y)
        for story in (1, 2, 3):
            name = next(names)
            model.beam((0, 2400), 3500 * story, 1500 if name == "deep" else 600, y, name, story)
    ids = {name: [] for name in ("good", "deep", "idle", "spare")}
    for coupling in read_model(model.save(folder)).couplings:
        ids[coupling.name].append(coupling.id)
    entries = [
        SELECT_ALL | {"name": name, "type": 4, "select": {"ids": ids[name]}} for name in ("good", "deep", "idle")
    ]
    entries[2]["shear"] = None
    project = write_project(folder, *entries, units="si", model="model.ifc", report="short")
    detail_without_views(project, folder / "out")
    return folder


@pytest.fixture(scope="module")
def job(folder):
    return run_project(load_project(folder / "project.toml"), read_model(folder / "model.ifc"))


@pytest.fixture(scope="module")
def tower(job):
    """A hundred marks in one story, whose notes differ in their figures."""
    first = job.connections[0]
    marks = (
        replace(
            first,
            mark=f"C{n}",
            design=replace(first.design, warnings=(f"The span is {n} mm too long.",)),
            places=(replace(first.places[0], id=f"B{n}"),),
            passed_over=(PassedOver("concrete", "shear", f"the shear is {n} kN too great"),),
        )
        for n in range(1, 101)
    )
    return replace(job, connections=tuple(marks))


def test_the_results_have_sizes_and_every_coupling(folder):
    results = Results.model_validate_json((folder / "out" / "results.json").read_bytes())
    assert sorted(each.status for each in results.couplings) == [
        "fail",
        "incomplete",
        "pass",
        "pass",
        *["unselected"] * 2,
    ]
    good = results.connections[0]
    assert (good.sizes["section"], good.sizes["span"]) == ("300 x 600 box, type 4", "2400")
    assert good.sizes["embedment"] == f"{good.values['embedment'].value:g}"


@pytest.mark.parametrize("example", ["embedded-steel", "plate-reinforced"])
def test_the_sizes_agree_with_the_record(example):
    results = json.loads(run_here("check", ROOT / "examples" / f"{example}.toml", "--json").stdout)
    (connection,) = results["connections"]
    feet, rest = re.fullmatch(r"(?:(\d+)'-)?(\d+(?: \d+/\d+)?)\"?", connection["sizes"]["embedment"]).groups()
    inches = float(sum(map(Fraction, rest.split())))
    assert 12 * int(feet or 0) + inches == pytest.approx(connection["values"]["embedment"]["value"])


def test_a_diagonal_beam_states_its_groups(tmp_path):
    beam = {"kind": "concrete", "ductility": "special", "span": 48, "shear": 250, "concrete": {"fc": 6}}
    beam |= {"beam": {"width": 20, "depth": 36}, "wall": {"length": 120, "thickness": 20}}
    (found,) = json.loads(run_here("check", write_project(tmp_path, beam), "--json").stdout)["connections"]
    count, bar, angle = re.fullmatch(r"(\d+)-(#\d+) each way at (.*)°", found["sizes"]["diagonals"]).groups()
    assert int(count) * BARS[bar].area / 25.4**2 == pytest.approx(found["values"]["diagonal_steel"]["value"])
    assert float(angle) == pytest.approx(found["values"]["diagonal_angle"]["value"], abs=0.005)


def test_check_prints_the_sizes_and_counts_the_couplings(folder):
    printed = run_here("check", folder / "project.toml").stdout
    assert "300 x 600 box, type 4" in printed
    assert printed.endswith("6 couplings, 3 marks: 2 pass, 1 fail, 1 incomplete, 2 not selected by any entry.\n")
    assert "3 couplings, 1 stack," in run_here("inspect", ROOT / "examples" / "core.ifc").stdout


def test_a_hundred_marks_fit_a_narrow_terminal_and_each_note_stands_once(tower, monkeypatch):
    console = Console(file=io.StringIO(), force_terminal=True, color_system=None, width=80, height=24, markup=False)
    monkeypatch.setattr(verdicts, "new_console", lambda: console)
    verdicts.print_results(results_of(tower))
    lines = console.file.getvalue().splitlines()
    assert max(map(len, lines)) <= 80
    printed = " ".join(" ".join(lines).split())
    assert (printed.count("too long"), printed.count("too great")) == (1, 1)
    assert "not concrete: the shear is 1 kN too great [C1 to C100; the figures are those of C1]" in printed


def test_only_notes_that_differ_in_nothing_but_figures_are_condensed():
    notes = [(f"C{n}", [f"At CB-{n}ab: a T{10 + n} bar is {n}.5 mm short", f"Type {n % 2}"]) for n in range(1, 5)]
    notes.append(("C5", ["a T16 bar is 2 mm long"]))
    assert condensed(notes) == [
        Note(["C1", "C2", "C3", "C4"], "At CB-1ab: a T11 bar is 1.5 mm short", "C1"),
        Note(["C1", "C3"], "Type 1"),
        Note(["C2", "C4"], "Type 0"),
        Note(["C5"], "a T16 bar is 2 mm long"),
    ]


def test_the_workbooks_schedule_lists_every_coupling_and_adds_up_to_the_bill(folder):
    headings, *cells = openpyxl.load_workbook(folder / "out" / "bill.xlsx")["Beam schedule"].values
    rows = [dict(zip(headings, row, strict=True)) for row in cells]
    listed = [row for row in rows if row["Status"]]
    assert (listed[0]["Story"], listed[0]["Mark"], listed[0]["Status"]) == (STORY, "C1", "pass")
    assert len({id for row in listed for id in row["Couplings"].split()}) == sum(row["Quantity"] for row in listed) == 6
    left_out = [(row["Status"], row["Section"], row["Span"], row["Steel (kg)"]) for row in listed if not row["Mark"]]
    assert left_out == [("no design: not selected", "300 x 600", "2400", None)] * 2
    with (folder / "out" / "bill.csv").open(encoding="utf-8-sig", newline="") as file:
        billed = sum(float(row["Total weight (kg)"] or 0) for row in csv.DictReader(file))
    summed = sum(row["Quantity"] * (row["Steel, each (kg)"] or 0) for row in listed)
    assert [summed, rows[-1]["Steel (kg)"]] == pytest.approx([billed] * 2, abs=0.05)
    assert rows[-1]["Quantity"] == sum(row["Quantity"] for row in listed if row["Steel (kg)"])


def test_a_long_schedule_runs_over_small_sheets(tower):
    sheets = beam_schedule_sheets(schedule_of(tower), Issue(PAPERS["a3"], tower.units, tower.name, None))
    assert len(sheets) > 2
    assert_clean(sheets)
    assert_no_leaks(sheets, tower)
    prose = " ".join(prose_of(sheets).values())
    assert re.findall(r"\bC(\d+) 1 SPEEDCORE", prose) == [str(n) for n in range(1, 101)]


def test_the_report_says_why_a_kind_was_passed_over(tower):
    chapter = typeset_chapter(tower.connections[6], tower.marks, (), full=False)
    assert "concrete: the shear is 7 kN too great" in pypdf.PdfReader(io.BytesIO(chapter.pdf)).pages[0].extract_text()
    assert [[marks for marks, _ in cover(tower)[key]] for key in ("passed_over", "warnings")] == [["C1 to C100"]] * 2


def test_the_page_has_every_coupling_on_a_plan_and_links_to_the_report(folder):
    pages = ["".join(page.extract_text().split()) for page in pypdf.PdfReader(folder / "out" / "report.pdf").pages]
    assert "pass:2of6" in pages[0]
    with opened(folder / "out") as page:
        assert page.locator("figcaption strong").first.inner_text() == STORY
        assert [figure.locator("a").count() for figure in page.locator("figure").all()] == [2, 2, 2]
        assert len({line.get_attribute("stroke") for line in page.locator("figure line").all()}) == 4
        page.select_option("#columns", "sizes")
        for mark, name in (("C1", "good"), ("C2", "deep"), ("C3", "idle")):
            row = page.locator("#sizes tr", has=page.locator(f'a[href="#{mark}"]'))
            number = int(row.locator("a").last.get_attribute("href").removeprefix("report.pdf#page="))
            assert f"{mark}:{name}" in pages[number - 1]
            assert f"Page{number}of{len(pages)}" in pages[number - 1]
            assert ("300 x 1500" if name == "deep" else "300 x 600") in " ".join(row.inner_text().split())
        page.locator('figure a[href^="#CB-"]').first.dispatch_event("click")
        page.wait_for_selector("#detail")
        assert "so it has no design" in page.inner_text("#verdict")
