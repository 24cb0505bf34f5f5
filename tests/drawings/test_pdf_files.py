"""The PDF files that are written directly, against shapely's clipping, typst's lettering and pypdf's reading."""

import io
import math

import numpy as np
import pypdf
import pytest
import shapely
import typst
from PIL import Image

from pierlink.drawings.canvas import Block, Hatch, Layer, Ring, Sheet, Text, line
from pierlink.drawings.formats.pdf import bound_pdf, content, sheet_pdf
from pierlink.drawings.formats.pdf.hatching import strokes
from pierlink.drawings.formats.pdf.lettering import USUAL
from support.plots import pdf_lines, pdf_texts

A3 = (420.0, 297.0)


def sheet(*items, number="S1", title="", size=A3):
    return Sheet(number, title, "", size, Block(list(items)))


def grays(pdf):
    """A picture of the first page, at ten pixels to the millimeter."""
    source = f'#page(width: auto, height: auto, margin: 0mm, image(bytes({tuple(pdf)}), format: "pdf"))'
    png = typst.compile(source.encode(), format="png", ppi=254, ignore_system_fonts=True)
    return np.asarray(Image.open(io.BytesIO(png)).convert("L"), dtype=int)


def clipped(hatch):
    turn = math.radians(hatch.angle)
    along, across = np.array([math.cos(turn), math.sin(turn)]), np.array([-math.sin(turn), math.cos(turn)])
    reach = math.hypot(hatch.box.width, hatch.box.height)
    middles = hatch.start + np.arange(0, reach, hatch.spacing)[:, None] * across
    lines = shapely.linestrings(np.stack([middles - reach * along, middles + reach * along], axis=1))
    return [piece for piece in shapely.get_parts(shapely.intersection(lines, hatch.region)) if piece.length > 1e-9]


def random_hatches(random):
    for _ in range(60):
        corners = random.uniform(0, 40, (8, 2))
        solid = shapely.union_all([shapely.LineString(corners[:5]).buffer(3, 2), shapely.Point(corners[5]).buffer(9)])
        holed = solid.difference(shapely.multipoints(corners[5:]).buffer(2, 1))
        stretch = random.choice([(1, 1), (-1, 1), (0.01, 1), (1, 6)])
        region = shapely.set_coordinates(holed, shapely.get_coordinates(holed) * stretch + random.uniform(-500, 500, 2))
        yield Hatch(region, Layer.HATCH, random.uniform(0.7, 9), random.choice([0, 30, 45, 90, 135, -45]))


def test_hatch_lines_are_those_that_clipping_gives():
    on_lines = [(2, 0), (4, 1), (2, 3), (3, 5), (1, 6), (0, 5), (1, 3), (0, 1)]  # the lines are at y = 1, 3 and 5
    peaks = [(0, 0), (4, 0), (4, 4), (3, 1), (2, 3), (1, 2), (0, 4)]
    speck = shapely.box(0, 0, 0.1, 0.1)
    awkward = [Hatch(shapely.Polygon(region), Layer.HATCH, 2, 0) for region in (speck, on_lines, peaks, speck)]
    hatches = [*awkward, *random_hatches(np.random.default_rng(1)), *awkward]
    for hatch, ends in zip(hatches, strokes(hatches), strict=True):
        found, expected = shapely.MultiLineString(ends.tolist()), shapely.MultiLineString(clipped(hatch))
        assert found.length == pytest.approx(expected.length, abs=1e-6)
        assert found.is_empty or shapely.hausdorff_distance(found, expected) < 1e-6


def test_lines_and_circles_are_where_the_sheet_has_them():
    corners = [(10.0004, 20), (400.1234, 20), (400.1234, 280.5)]
    path, circle = pdf_lines(sheet_pdf(sheet(Ring((100, 150), 40, Layer.TEXT), line(Layer.HIDDEN, *corners))))
    assert path == pytest.approx(np.array(corners), abs=0.0006)
    assert np.hypot(*(circle - (100, 150)).T) == pytest.approx(40, rel=0.0003)  # the error of four Bezier curves
    assert shapely.LineString(circle).length == pytest.approx(80 * math.pi, rel=0.01)


def test_a_point_that_is_no_number_is_not_drawn_somewhere():
    with pytest.raises(ValueError, match="not finite"):
        sheet_pdf(sheet(line(Layer.VISIBLE, (0, 0), (math.nan, 1))))


@pytest.mark.parametrize("upright", [False, True])
@pytest.mark.parametrize("align", ["left", "center", "right"])
def test_the_usual_letters_stand_where_typst_sets_them(align, upright, monkeypatch):
    words = [*map("".join, np.array_split(sorted(USUAL), 6)), " 50%d  (fi)\\ <b>\t"]
    texts = (Text(each, (40 + 3 * n, 40 + 3 * n), 1.4, align, upright=upright) for n, each in enumerate(words))
    page = sheet(*texts, size=(100.0, 100.0))
    own = sheet_pdf(page)
    monkeypatch.setattr(content, "USUAL", frozenset())
    assert [shown for shown, _ in pdf_texts(own)] == [" ".join(each.split()) for each in words]
    picture, typsts = grays(own), grays(sheet_pdf(page))
    assert picture.min() < 50
    assert np.abs(picture - typsts).max() < 90  # a third of a pixel


def test_a_bound_set_keeps_its_papers_and_words_and_has_its_font_once():
    titles = ["PLATES (1 0 R) \\", "Стена \U0001f3d7", "bell\x07 (("]
    sheets = [
        sheet(Text("Ø20 ±2", (50, 50)), title=titles[0]),
        sheet(Text("Стена", (50, 50)), Text("W1", (50, 90)), number="S2", title=titles[1], size=(841.0, 594.0)),
        sheet(number="S3", title=titles[2]),
        sheet(number="S4"),
    ]
    reader = pypdf.PdfReader(io.BytesIO(bound_pdf([(each, sheet_pdf(each)) for each in sheets])), strict=True)
    bookmarks = [(each.title, reader.get_destination_page_number(each)) for each in reader.outline]
    assert bookmarks == [(f"S1 {titles[0]}", 0), (f"S2 {titles[1]}", 1), ("S3 bell  ((", 2), ("S4", 3)]
    assert [page.mediabox.width / 72 * 25.4 for page in reader.pages] == pytest.approx([420, 841, 420, 420])
    assert [page.extract_text().split() for page in reader.pages] == [["Ø20", "±2"], ["Стена", "W1"], [], []]
    [font] = {page["/Resources"]["/Font"].raw_get("/F").idnum for page in reader.pages}
    assert "/FontFile2" in reader.get_object(font)["/DescendantFonts"][0]["/FontDescriptor"]
