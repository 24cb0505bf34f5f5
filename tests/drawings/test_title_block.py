"""The title block, and an office's own, as people save it."""

import io
from dataclasses import replace

import ezdxf
import pypdf
import pytest

from pierlink.detailing.job import Job, ProjectLocation
from pierlink.drawings.canvas import Block, Hatch, Layer, Sheet, Text
from pierlink.drawings.printing import printed
from pierlink.drawings.sheets.revisions import revised
from pierlink.drawings.sheets.title_block import frame
from pierlink.plugin import InputError, check_project
from pierlink.plugin.output.deliverables import issue_of
from pierlink.plugin.project.reading import load_project
from support.plots import pdf_texts
from support.projects import DESIGN, write_project
from support.sheets import assert_clean, faults
from support.title_blocks import corner_block, logo, rectangle, saved, strip_frame, whole_frame
from support.tools import ROOT


def corner(_, space):
    corner_block(space)


def framed(folder, title="PLATES", sheet="a3", **keys):
    """The project, the issue, and a stamped sheet P7."""
    keys = {key: str(value) for key, value in keys.items()}
    project = load_project(write_project(folder, DESIGN, sheet=sheet, number="2611", **keys))
    issue = issue_of(project, Job("Tower", project.settings.units, None, (), ProjectLocation()))
    return project, issue, Sheet("P7", title, "P7", issue.paper, frame(issue, "P7", title, stamped=True))


def attributes(dxf):
    (block,) = ezdxf.read(io.StringIO(dxf.decode())).modelspace().query('INSERT[name=="TITLE_BLOCK"]')
    return {each.dxf.tag: each.dxf.text for each in block.attribs}


def text_of(sheet, words):
    return next(item for item in sheet.content.flattened() if isinstance(item, Text) and item.text == words)


@pytest.mark.parametrize("is_own", [False, True])
def test_it_is_a_block_whose_attributes_are_filled_and_the_pdf_shows_it(tmp_path, is_own):
    files = {"logo": ROOT / "examples" / "office-logo.dxf"}
    files |= {"title_block": ROOT / "examples" / "office-title-block.dxf"} if is_own else {}
    project, issue, sheet = framed(tmp_path, **files)
    assert (project.warnings, set(project.inputs[1:])) == ((), set(files.values()))
    assert_clean([sheet])
    done = printed(sheet, issue)
    expected = {"SHEET": "P7", "TITLE": "PLATES", "JOB_NUMBER": "2611", "DRAWN_BY": "", "REVISION": "0", "REV1": "0"}
    assert expected.items() <= attributes(done.dxf).items()
    words = pypdf.PdfReader(io.BytesIO(done.pdf)).pages[0].extract_text()
    assert ("P7" in words, "NOT FOR CONSTRUCTION" in words, "Arch Engineers" in words) == (True, True, is_own)
    (fill,) = (item for item in sheet.content.flattened() if isinstance(item, Hatch))
    assert (fill.color, len(fill.region.interiors)) == ((20, 80, 140), 1)
    # The logo's 40 by 24, less a half circle of radius 14 and a circle of radius 2.5
    assert fill.region.area / (fill.box.width / 40) ** 2 == pytest.approx(960 - 307.9 - 19.6, rel=0.005)


@pytest.mark.parametrize(
    "how",
    [
        {"unit": 25.4, "named": 1},
        {"unit": 25.4, "named": 0, "where": "layout"},
        {"named": 1, "where": "block"},
        {"named": 6, "version": "R2000"},
        {"unit": 10, "named": 5, "fmt": "bin"},
    ],
)
def test_a_corner_block_is_the_same_however_it_was_saved(tmp_path, how):
    project, issue, sheet = framed(tmp_path, title_block=saved(tmp_path / "own.dxf", corner, **how))
    assert project.warnings == ()
    assert issue.office.corner == pytest.approx((230, 10, 410, 60), abs=0.02)
    assert (*text_of(sheet, "P7").at, text_of(sheet, "P7").height) == pytest.approx((357, 12.5, 3.5))


def test_a_whole_frame_keeps_its_margins_and_is_scaled_to_other_paper(tmp_path):
    path = saved(tmp_path / "own.dxf", whole_frame, unit=25.4, named=0, where="layout")
    project, issue, sheet = framed(tmp_path, title_block=path)
    assert (project.warnings, issue.border) == ((), pytest.approx((20, 10, 410, 287)))
    assert issue.office.corner == pytest.approx((230, 10, 410, 60), abs=0.02)
    assert text_of(sheet, "P7").at == pytest.approx((357, 12.5))
    project, issue, _ = framed(tmp_path, sheet="a1", title_block=path)
    assert "measures 420 by 297 mm, and is scaled" in project.warnings[0]
    assert issue.border.height == pytest.approx(277 * 584 / 297)


def test_of_two_frames_that_for_the_paper_is_taken(tmp_path):
    def both(drawing, space):
        whole_frame(drawing, space)
        whole_frame(drawing, drawing.layouts.new("Large"), 841, 594)

    path = saved(tmp_path / "own.dxf", both, where="layout")
    assert [framed(tmp_path, sheet=paper, title_block=path)[0].warnings for paper in ("a3", "a1")] == [(), ()]


def test_views_keep_clear_of_a_strip_and_a_note_and_its_own_revision_table_is_filled(tmp_path):
    path = saved(tmp_path / "own.dxf", lambda _, space: strip_frame(space))
    _, issue, sheet = framed(tmp_path, "A LONG TITLE " * 9, "arch-d", title_block=path, revision_note="Bid")
    assert (issue.border.right, issue.border.top < 609.6 - 22) == (pytest.approx(914.4 - 92), True)
    assert issue.title_box(stamped=False).height == 0
    assert_clean([sheet])
    assert attributes(printed(sheet, issue).dxf)["REV1_NOTE"] == "Bid"


def test_long_words_stay_in_an_office_s_cells(tmp_path):
    path = saved(tmp_path / "own.dxf", corner)
    assert list(faults(framed(tmp_path, "WORD " * 40, title_block=path, drawn_by="W" * 60, revision="R" * 30)[2])) == []


def test_tags_in_a_phrase_numbered_lines_and_white_letters(tmp_path):
    def draw(_, space):
        rectangle(space, 0, 0, 180, 50)
        space.add_hatch().paths.add_polyline_path([(0, 40), (180, 40), (180, 50), (0, 50)])
        space.add_text("ACME", height=5).set_placement((5, 42)).rgb = (255, 255, 255)
        space.add_text("Job {JOB_NO} Rev {Rev.} {sic}", height=3).set_placement((5, 3))
        places = {"SHEET": (150, 42), "TITLE1": (5, 32), "TITLE_2": (5, 25), "DRN": (5, 12), "CHK": (90, 12)}
        for tag, at in places.items():
            space.add_attdef(tag, at, "XXX", dxfattribs={"height": 4})

    keys = {"title_block": saved(tmp_path / "own.dxf", draw), "drawn_by": "AB", "checked_by": "CD"}
    project, issue, sheet = framed(tmp_path, **keys)
    done = printed(sheet, issue)
    expected = {"TEXT": "Job 2611 Rev 0 {sic}", "TITLE": "PLATES", "DRAWN_BY": "AB", "CHECKED_BY": "CD"}
    assert (project.warnings, b"XXX" in done.dxf) == ((), False)
    assert expected.items() <= attributes(done.dxf).items()
    others = [revised(sheet, replace(issue, **change)).fingerprints for change in ({"revision": "B"}, {"number": "7"})]
    assert [each == done.fingerprints for each in others] == [True, False]

    drawing = ezdxf.read(io.StringIO(done.dxf.decode()))
    band, *rest = drawing.blocks["TITLE_BLOCK"].query("HATCH TEXT ATTDEF")
    assert max(band.rgb) < 10
    assert [each.dxf.text for each in rest if each.rgb == (255, 255, 255)] == ["ACME", ""]
    assert [words for words, fill in pdf_texts(done.pdf) if fill == (1, 1, 1)] == ["ACME", "P7"]


def test_what_cannot_be_shown_is_named_and_the_number_is_never_lost(tmp_path):
    def draw(drawing, space):
        corner_block(space, without=("SHEET",))
        space.add_image(drawing.add_image_def("logo.png", (10, 10)), (5, 20), (10, 10))
        space.add_attdef("PHONE", (3, 1.5), "555", dxfattribs={"height": 1.5})
        space.add_text("{client}", height=2).set_placement((3, 45))
        drawing.layers.add("GUIDES").off()
        rectangle(space, -500, -500, 2000, 2000, layer="GUIDES")
        space.add_line((5000, 5000), (5001, 5000))

    project, _, sheet = framed(tmp_path, title_block=saved(tmp_path / "own.dxf", draw), client="Port")
    expected = ["IMAGE", "PHONE", "lies apart", "no attribute SHEET"]
    assert [word in warning for word, warning in zip(expected, project.warnings, strict=True)] == [True] * 4
    assert all(text_of(sheet, words) for words in ("P7", "555", "Port", "NOT FOR CONSTRUCTION"))
    assert_clean([sheet])


def test_a_logo_in_a_turned_and_nested_block_is_fitted_in_its_cell(tmp_path):
    def draw(drawing, space):
        logo(drawing.blocks.new("ARCH"))
        drawing.blocks.new("OUTER").add_blockref("ARCH", (7, 7), {"xscale": -1})
        space.add_blockref("OUTER", (9000, 50), {"rotation": 90, "xscale": 30, "yscale": 30})

    _, _, sheet = framed(tmp_path, logo=saved(tmp_path / "logo.dxf", draw))
    box = Block([item for item in sheet.content.flattened() if item.layer is Layer.HATCH]).box
    assert (box.bottom, box.top, box.width) == pytest.approx((52, 66, 14 * 24 / 40))


def in_itself(drawing, space):
    drawing.blocks.new("LOOP").add_blockref("LOOP", (0, 0))
    space.add_blockref("LOOP", (0, 0))


def crowded(drawing, space):
    whole_frame(drawing, space)
    space.add_text("DRAFT", height=30).set_placement((150, 150))


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda path: None, "own.dxf"),
        (lambda path: path.write_bytes(b""), "is not a DXF"),
        (lambda path: path.write_bytes(b"AC1032\0\0"), "is a DWG"),
        (lambda path: path.write_bytes(saved(path, corner).read_bytes()[:-3000]), "is cut short"),
        (lambda path: path.write_bytes(b"  0\nSECTION\nten\n1\n  0\nEOF\n"), "is damaged"),
        (lambda path: saved(path, lambda *_: None), "holds nothing that prints"),
        (lambda path: saved(path, in_itself), "holds itself"),
        (lambda path: saved(path, lambda d, s: whole_frame(d, s, 297, 420)), "give a landscape frame"),
        (lambda path: saved(path, crowded), "too little room"),
    ],
)
def test_a_bad_file_is_refused_before_any_work(tmp_path, make, cause):
    make(tmp_path / "own.dxf")
    with pytest.raises(InputError, match=rf"line 3: title_block: .*{cause}"):
        check_project(write_project(tmp_path, DESIGN, title_block="own.dxf"))
