"""The calculation report, read as a checker with a calculator would."""

import hashlib
import math
import re

import pypdf
import pytest

from pierlink.drawings.formats.pdf.typesetting import typeset
from pierlink.drawings.report import content
from pierlink.drawings.report.chapter import template
from pierlink.plugin import InputError, detail_project
from support.commands import text_of
from support.projects import DESIGN, design, write_project
from support.samples import RECORDS

CALCULATOR = {"frac": lambda over, under: over / under, "sqrt": math.sqrt, "abs": abs, "min": min, "max": max}
IN_NEWTONS_AND_MILLIMETERS = {"kN": 1e3, "kN-m": 1e6, "kN/m": 1, "kN-m²": 1e9}


def calculate(printed):
    """Reads typst math that holds nothing but numbers."""
    assert not set(re.findall("[a-zA-Z]+", printed)) - {*CALCULATOR, "times", "slash"}
    return eval(printed.replace("times", "*").replace("slash", "/").replace("^", "**"), dict(CALCULATOR))


def workings(made):
    for section in content.sections(made):
        sides = [(check["name"], check[side]) for check in section["checks"] for side in ("demand", "capacity")]
        yield from (
            (name, w) for name, w in [*((s["name"], s) for s in section["steps"]), *sides] if w["substitution_math"]
        )


@pytest.mark.parametrize("units", ["us", "si"])
@pytest.mark.parametrize("table", RECORDS)
def test_every_printed_substitution_gives_the_printed_result(sample_design, table, units):
    printed = list(workings(sample_design(table, units)))
    assert len(printed) > 40
    for name, working in printed:
        value = calculate(working["substitution_math"])
        for result in working["results_math"]:
            number, _, unit = result.partition(' "')
            size = IN_NEWTONS_AND_MILLIMETERS.get(unit.rstrip('"'), 1)
            assert value == pytest.approx(calculate(number) * size, rel=2e-4, abs=1e-8), name


def test_the_pdf_prints_the_result_of_every_formula(four_types):
    text = text_of(four_types).replace(" ", "").replace("\u2212", "-")
    printed = [working["results_math"][0] for _, working in workings(design(DESIGN | {"type": 1}))]
    numbers = [result.split()[0] for result in printed]
    assert [number for number in numbers if f"={number}" not in text] == []


def test_each_page_has_its_mark_and_its_number_and_each_bookmark_finds_its_heading(four_types):
    reader = pypdf.PdfReader(four_types / "report.pdf", strict=True)
    chapters = list(zip(reader.outline[2::2], reader.outline[3::2], strict=True))
    assert [chapter.title for chapter, _ in chapters] == [f"C{n}: Type {n}" for n in (1, 2, 3, 4)]
    last = len(reader.pages) - 1
    (chapter, sections), (after, _) = chapters[-2:]
    for heading in (chapter, sections[0], sections[-1]):
        at = reader.get_destination_page_number(heading)
        text = reader.pages[at].extract_text()
        assert heading.title in text
        assert re.search(rf"C3\s*pierlink .*Page {at + 1} of {last + 1}$", text, re.S)
    assert reader.named_destinations["C4"].page == after.page
    assert re.search(rf"C4\s*pierlink .*Page {last + 1} of {last + 1}$", reader.pages[last].extract_text(), re.S)


def test_a_line_that_is_taken_to_fit_without_being_measured_does_fit(sample_design):
    printed = [each for table in RECORDS for _, each in workings(sample_design(table, "si"))]
    lines = {f"{each['formula_math']} = {each['substitution_math']} = {each['results_math'][0]}" for each in printed}
    too_wide = """#import "style.typ": *
    #import "steps.typ": is-short, width-of
    #show: styled.with("a4")
    #context metadata(json("data.json").lines.filter(line => is-short(line, width-of(line) - 1pt)))"""
    wide_letters = [" + ".join(['M_"max"'] * 9), " thin ".join(["W"] * 30), "9" * 60 + ' "mm"']
    files = template("chapter.typ", {"lines": [*sorted(lines)[::3], *wide_letters]}) | {"main.typ": too_wide.encode()}
    assert typeset(files, "", "query(metadata).first().value").answer == []


def test_the_report_says_where_each_input_and_each_mark_comes_from(example):
    text = text_of(example)
    for words in ("Level 2, Level 3", "from the model", "given", "default", "designed", "By others", "Not confirmed"):
        assert words in text
    assert "Engineer of record" in text
    assert "NOT FOR CONSTRUCTION" not in text
    assert "Figure 2" in text


def test_a_short_report_of_a_failure_says_what_to_change_and_hashes_its_input(tmp_path):
    project = write_project(tmp_path, DESIGN | {"type": 4, "embedment": 20}, report="short")
    detail_project(project, tmp_path / "out")
    text = text_of(tmp_path / "out")
    assert hashlib.sha256(project.read_bytes()).hexdigest() in text.replace(" ", "")
    for words in ("Not ready to be sealed", "NOT FOR CONSTRUCTION", "lengthen embedment", "in short"):
        assert words in text
    assert "Check:" not in text
    with pytest.raises(InputError, match='use "short" or "full"'):
        detail_project(project, tmp_path / "out", report="long")


def test_each_kind_has_the_figures_that_an_engineer_would_draw(sample_design):
    names = [{figure.name for figure in sample_design(RECORDS[index]).figures} for index in (0, 2, 4, 6)]
    assert [len(found) >= 2 for found in names] == [True] * 4
    assert {"interaction", "moment_curvature", "stress_blocks"} <= names[3]
