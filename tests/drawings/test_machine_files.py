"""KISS, BVBS and NC1 files and the marks for studs, read back and compared with the bill and with sizes by hand."""

import csv
import datetime
import io
from collections import Counter
from dataclasses import replace

import ezdxf
import numpy as np
import pytest

from pierlink.detailing.bill import layouts_in, shop_bill
from pierlink.detailing.parts.detail import Detail, Part
from pierlink.detailing.parts.geometry import Circle, Frame, X, Y, Z
from pierlink.detailing.parts.plates import make_plate, rectangle
from pierlink.detailing.parts.shapes import Bevel, Coupler, Hole, Stud, VentedRolled, Weld
from pierlink.detailing.parts.welds import ring_fillet
from pierlink.drawings.canvas import Block, Sheet
from pierlink.drawings.connections.layouts import with_layouts
from pierlink.drawings.definition import Assembly, Callout, Camera, Group, PartLabel, View
from pierlink.drawings.formats.bill_files import bill_csv
from pierlink.drawings.formats.part_files import cut_dxfs, machine_files
from pierlink.drawings.sheets.plate_views import face_views
from pierlink.drawings.sheets.title_block import Issue
from pierlink.drawings.views.projection import project
from pierlink.drawings.views.scales import PAPERS
from pierlink.drawings.views.view import draw_view
from pierlink.engine.calculation.units import Units
from pierlink.engine.catalog.bars import BARS
from pierlink.engine.catalog.shop_standards import StudSize
from pierlink.engine.catalog.w_shapes import WShape
from support.job_sheets import part_sheets
from support.machine_readers import holes_in, marks_in, read_abs, read_kss, read_nc1
from support.sheets import assert_clean, prose_of

STUD = Stud(StudSize(19, 32, 10), 100)


def issue_for(job, **title):
    return Issue(PAPERS["a3"], job.units, job.name, job.date, **title)


def writers_of(job, **title):
    items = shop_bill(job)
    sheets = [Sheet(each.mark, "", "", (0, 0), Block(), connection=each.mark) for each in job.connections]
    sheets.append(Sheet("P1", "", "", (0, 0), Block(), tuple(item.mark for item in items)))
    return machine_files(job, items, sheets, issue_for(job, **title)) | cut_dxfs(items, {}, job.units)


def bill_of(job):
    return {row["Mark"]: row for row in csv.DictReader(io.StringIO(bill_csv(job).decode("utf-8-sig")))}


def test_kiss_reads_back_as_the_bill(every_kind):
    header, parts, assemblies = read_kss(writers_of(every_kind)["bill.kss"]())
    rows = {mark: row for mark, row in bill_of(every_kind).items() if mark[0] not in "rw"}
    assert header[3:6] == ["", "", "F"]
    quantities = Counter()
    for part in parts:
        row = rows[part.mark]
        quantities[part.mark] += part.quantity
        assert part.length == pytest.approx(25.4 * float(row["Length (in)"]), abs=0.007)
        assert part.weight == float(row["Unit weight (lb)"])
        assert part.drawing in row["Used in"].split()
        assert row["Grade"] in (part.grade, part.notes.split(";")[0])
        if part.mark[0] in "mpbt":
            assert part.section.replace(" ", "") == row["Size"].replace(" ", "-").replace("x", "X")
    assert quantities == {mark: int(row["Quantity"]) for mark, row in rows.items()}
    mains = {part.assembly: part for part in reversed(parts)}
    assert assemblies == {mark: part.quantity for mark, part in mains.items()}
    assert all(part.weight <= mains[part.assembly].weight for part in parts)

    everything = [part.shape for _, detail in every_kind.detailed for part in detail.parts]
    labor = Counter()
    for part in parts:
        for what, count, *_ in part.labor:
            labor[what] += count * part.quantity
    holes = sum(
        len(getattr(shape, name, ())) for shape in everything for name in ("holes", "top_holes", "bottom_holes")
    )
    assert labor["Holes"] == holes
    assert 0 < labor["Weld"] <= sum(isinstance(shape, Weld) for shape in everything)


def test_bvbs_reads_back_as_the_bill(every_kind):
    bars = read_abs(writers_of(every_kind)["bars.abs"]())
    rows = {mark: row for mark, row in bill_of(every_kind).items() if mark[0] == "r"}
    assert bars.keys() == rows.keys()
    for mark, (header, legs, angles, ends) in bars.items():
        row = rows[mark]
        assert (header["n"], " ".join(map(str, angles))) == (row["Quantity"], row["Bends (degrees)"])
        assert float(header["d"]) == pytest.approx(BARS[row["Size"].split()[0]].diameter, abs=0.006)
        assert float(header["e"]) == pytest.approx(0.45359237 * float(row["Unit weight (lb)"]), abs=0.001)
        assert float(header["s"]) == pytest.approx(25.4 * float(row["Mandrel (in)"] or 0), abs=1)
        sizes = [25.4 * float(size[2:]) for size in row["Bending dimensions (in)"].split()]
        assert all(min(abs(leg - size) for size in sizes) < 1 for leg in legs)
        assert float(row["Scheduled length (in)"]) >= float(row["Length (in)"]) - 1 / 32
        assert " and ".join(filter(None, map(ends.get, "an"))).lower() == row["Ends"]


def job_with(every_kind, *details, places=1):
    sample = every_kind.connections[0]
    made = (
        replace(sample, mark=f"C{n}", detail=Detail(tuple(parts), 0), places=sample.places * places)
        for n, parts in enumerate(details, 1)
    )
    return replace(every_kind, connections=tuple(made), units=Units.SI, earlier_pieces={})


def plate(role, *studs, holes=(), is_beveled=True):
    """600 x 400 x 10, with any bevel on its upper face, along y = 0. A stud is x, y, and 1 above or -1 below."""
    bevels = [Bevel((0, 0), (600, 0))] * is_beveled
    shape = make_plate(0 * X, (X, Y, Z), 10, rectangle(0, 0, 600, 400), [Hole(*hole, 20) for hole in holes], bevels)
    feet = (Frame.at((x, y, 5 + 5 * up), X, up * Z) for x, y, up in studs)
    welded = (Part(f"{role}/{n}", "Stud", STUD, foot, "ISO 13918", (role,)) for n, foot in enumerate(feet))
    return [Part(role, "Faceplate", *shape, "S355K2+AR"), *welded]


def marked(writers, stem):
    """The quantity, the holes and the marks of a plate's two files, which must agree."""
    header, blocks = read_nc1(writers[f"{stem}.nc1"]())
    space = ezdxf.read(io.StringIO(writers[f"{stem}.dxf"]().decode())).modelspace()
    holes, marks = [hole[1:3] for hole in holes_in(blocks)], [mark[1:] for mark in marks_in(blocks)]
    assert sorted(tuple(circle.dxf.center.vec2) for circle in space.query("CIRCLE")) == holes
    on_the_layer = list(space.query('*[layer=="MARK_STUDS"]'))
    assert sorted(tuple(point.dxf.location.vec2) for point in on_the_layer) == marks
    assert {entity.dxftype() for entity in on_the_layer} <= {"POINT"}
    return int(header[5]), holes, marks


def test_studs_underneath_are_marked_on_the_plate_turned_over(every_kind):
    writers = writers_of(job_with(every_kind, plate("a", (100, 50, -1), (200, 300, 1), holes=[(40, 100)])))
    assert marked(writers, "parts/p1") == (1, [(40, 100)], [(200, 300)])
    assert marked(writers, "parts/marked/p1-back") == (1, [(560, 100)], [(500, 50)])
    assert "BEVELS ON THE OTHER FACE PER SHEET P1" in read_nc1(writers["parts/marked/p1-back.nc1"]())[0]


def test_one_mark_with_several_patterns_has_a_file_and_a_view_for_each(every_kind):
    first, second = plate("left", (100, 50, 1)) + plate("right", (500, 50, 1)), plate("a", (100, 50, 1)) + plate("b")
    job = job_with(every_kind, first, second, places=3)
    writers = writers_of(job)
    assert marked(writers, "parts/p1") == (12, [], [])
    assert marked(writers, "parts/marked/p1-A") == (6, [], [(100, 50)])
    assert marked(writers, "parts/marked/p1-B") == (3, [], [(500, 50)])
    sheets = part_sheets(shop_bill(job), job.marks, issue_for(job))
    assert_clean(sheets)
    prose = " ".join(prose_of(sheets).values())
    assert "MARK 6 OF THE 12, FOR C1 LEFT, C2 A" in prose
    assert "Pieces that no layout counts get no studs" in prose

    same = job_with(every_kind, first, plate("a", (500, 50, 1)))
    notes = {part.assembly: part.notes for part in read_kss(writers_of(same)["bill.kss"]())[1] if part.mark == "p1"}
    assert notes == {"C1-p1": "S355K2+AR; LAYOUTS PER SHEET C1", "C2-p1": "S355K2+AR; LAYOUT B"}
    for each, mark, label, rows in (
        (job, "C2", "LAYOUT PER TABLE", [("p1", "A", "LAYOUT A"), ("p1", "B", "NO LAYOUT")]),
        (same, "C2", "LAYOUT B", []),
    ):
        detail = each.connections[1].detail
        view = View("", "", Group.MAIN, Camera(X, Y), callouts=[Callout(0 * X, PartLabel(detail["a"]))])
        drawing = with_layouts(Assembly("", [view], []), detail, each.marks, layouts_in(mark, shop_bill(each)))
        assert [row for table in drawing.tables for row in table.rows] == rows
        drawn = draw_view(view, project(detail.parts[:1], view.camera), 10, each.units, each.marks)
        assert label in [getattr(item, "text", "") for item in drawn.flattened()]


def standing(role, origin, along, normal, studs, is_beveled):
    """600 long and 400 high, with any bevel at its start. A stud is a distance along, a height, and its face."""
    bevels = [Bevel((0, 0), (0, 400))] * is_beveled
    shape = make_plate(origin, (along, Z, normal), 10, rectangle(0, 0, 600, 400), (), bevels)
    feet = (Frame.at(origin + u * along + z * Z + (5 + 5 * out) * normal, Z, out * normal) for u, z, out in studs)
    welded = (Part(f"{role}/s/{n}", "Stud", STUD, foot, "ISO 13918", (role,)) for n, foot in enumerate(feet))
    return [Part(role, "Faceplate", *shape, "S355"), *welded]


def edge_names(view):
    return [" ".join(each.label.lines) for each in view.callouts if each.label.lines[0].startswith("THIS EDGE")]


@pytest.mark.parametrize("is_beveled", [False, True])
@pytest.mark.parametrize(("along", "out"), [(1, 1), (1, -1), (-1, 1), (-1, -1)])
def test_a_fitter_gets_from_the_cut_files_to_the_studs_places_by_the_named_sides(every_kind, along, out, is_beveled):
    studs = [(70, 30, 1), (250, 310, 1), (130, 50, -1), (420, 90, -1), (570, 260, -1)]
    parts = standing("plate", 300 * (1 - along) * X, along * X, out * Y, studs, is_beveled)
    job = job_with(every_kind, parts)
    writers, views = writers_of(job), face_views(shop_bill(job)[0], job.marks, job.units)
    directions = {"LEFT END": -X, "RIGHT END": X, "BOTTOM": -Z, "TOP": Z, "NEAR SIDE": -Y, "FAR SIDE": Y}
    found = []
    for stem, shown in zip(("parts/p1", "parts/marked/p1-back"), views, strict=True):
        right, down = (directions[name.removeprefix("THIS EDGE: ")] for name in edge_names(shown.view))
        face = directions[shown.view.subtitle.partition("THIS FACE: ")[2]]
        assert (np.cross(right, -down) == face).all()
        middle = 300 * X + 200 * Z + 5 * out * Y + 5 * face
        found += [tuple(middle + (x - 300) * right - (y - 200) * down) for x, y in marked(writers, stem)[2]]
    assert sorted(found) == sorted(part.frame.origin for part in parts[1:])


def test_sides_are_named_where_the_pieces_agree_and_said_to_differ_where_they_do_not(every_kind):
    def view_of(*parts):
        job = job_with(every_kind, [part for each in parts for part in each])
        return face_views(shop_bill(job)[0], job.marks, job.units)[-1].view

    def box(studs):
        near = standing("web/near", 0 * X, X, -Y, studs, is_beveled=False)
        return view_of(near, standing("web/far", 600 * X + 300 * Y, -X, Y, studs, is_beveled=False))

    view = box([(100, 50, -1), (500, 50, -1)])
    assert (edge_names(view), view.subtitle.split("; ")[-1]) == (["THIS EDGE: BOTTOM"], "THIS FACE: INSIDE")
    assert box([(100, 50, -1), (500, 90, 1), (300, 70, -1)]).title.endswith("SIDE FACE")
    assert edge_names(box([(100, 50, -1)]))[0] == "THIS EDGE: LEFT END OR RIGHT END, AS THE ASSEMBLY SHOWS"

    # Drawn as its assembly's elevation has it, with the distance from an edge apart from the equal spaces.
    studs = [(u, 200, out) for u in range(40, 440, 40) for out in (1, -1)]
    job = job_with(every_kind, standing("plate", 600 * X, -X, Y, studs, is_beveled=False))
    assert marked(writers_of(job), "parts/p1")[2] == [(x, 200) for x in range(200, 600, 40)]
    (shown,) = face_views(shop_bill(job)[0], job.marks, job.units)
    assert (edge_names(shown.view), shown.view.subtitle[-9:]) == (["THIS EDGE: RIGHT END"], "NEAR SIDE")
    assert not any(measure.chained for measure in shown.view.measures if measure.side == "top" and not measure.first[0])


def test_plates_that_can_take_each_others_place_have_one_pattern(every_kind):
    studs = [(100, 50, 1), (500, 350, 1), (500, 50, -1), (100, 350, -1)]
    writers = writers_of(job_with(every_kind, *(plate("a", stud, is_beveled=False) for stud in studs)))
    assert marked(writers, "parts/p1") == (4, [], [(100, 50)])
    assert not any("marked" in path for path in writers)


def test_opposite_hands_are_named(every_kind):
    job = job_with(every_kind, plate("a", holes=[(40, 100)]) + plate("b", holes=[(560, 100)]))
    assert [row["Opposite hand of"] for row in bill_of(job).values()] == ["p2", "p1"]
    assert "p1 FACEPLATE, OPP. HAND OF p2" in prose_of(part_sheets(shop_bill(job), job.marks, issue_for(job)))["P1"]
    assert read_kss(writers_of(job)["bill.kss"]())[1][0].notes == "S355K2+AR; OPP. HAND OF p2"


def test_a_rolled_beam_has_all_its_holes_and_its_couplers_marks(every_kind):
    profile = WShape("IPE400", 44.55, 8450, 400, 180, 8.6, 13.5, 34.5, 25, *[1] * 6)
    shape = VentedRolled(profile, 3000, (Circle(700, 50, 60),), (Circle(100, 40, 20),), (Circle(200, 30, 22),))
    foot, coupler = Frame.at((-45, -200, 500), X, -Y), Coupler(BARS["T20"], 32, 60, 30)
    parts = [Part("beam", "Beam", shape, Frame(), "S355"), Part("c", "Coupler", coupler, foot, "By maker")]
    job = job_with(every_kind, [*parts, Part("w", "Weld", ring_fillet(6, 32), foot, "E70", ("c", "beam"))])
    header, blocks = read_nc1(writers_of(job)["parts/m1.nc1"]())
    assert header[6:8] == ["IPE400", "I"]
    # The tables give an IPE 400 66.3 kg/m, and 1.47 m2/m with its fillets.
    assert list(map(float, header[8:16])) == pytest.approx([3000, 400, 180, 13.5, 8.6, 21, 66.3, 1.5], abs=0.01)
    assert holes_in(blocks) == [("o", 100, 130, 20), ("u", 200, 120, 22), ("v", 700, 250, 60)]
    assert marks_in(blocks) == [("u", 500, 45)]
    assert read_kss(writers_of(job)["bill.kss"]())[1][0].section == "IPE 400"
    assert_clean(part_sheets(shop_bill(job), job.marks, issue_for(job)))


def test_kiss_keeps_its_widths_with_any_text_and_any_quantity(every_kind):
    job = job_with(every_kind, plate("a", (100, 50, 1), (200, 50, 1)), places=6000)
    job = replace(job, name="Tour d'Été, bloc 塔\r\n" + "x" * 80, date=datetime.date(2031, 2, 3))
    header, parts, _ = read_kss(writers_of(job, client="Smith, Jones", number="2031-0042-B")["bill.kss"]())
    assert header == ["~-0042-B", "2031-0042-B Tour d'Ete bloc _ " + "x" * 20, "Smith Jones", "02/03/31", "", "T", ""]
    assert [(part.mark, part.quantity, part.grade) for part in parts] == [
        ("p1", 6000, "SEE NOTE"),
        ("s1", 9999, "ISO13918"),
        ("s1", 2001, "ISO13918"),
    ]


def test_only_what_passes_goes_to_a_machine(every_kind):
    first, second = job_with(every_kind, plate("a", (100, 50, 1)), plate("a", (200, 50, 1))).connections
    failed = replace(second.design, checks=(replace(second.design.checks[0], demand=None),))
    writers = writers_of(replace(every_kind, units=Units.SI, connections=(first, replace(second, design=failed))))
    assert marked(writers, "parts/p1") == (1, [], [(100, 50)])
    assert {part.drawing for part in read_kss(writers["bill.kss"]())[1]} == {"C1"}
    assert "bars.abs" not in writers
