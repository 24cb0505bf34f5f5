"""Each short cut of the layout gives exactly what the plain way does."""

import math
import random
from datetime import date
from itertools import product

import numpy as np
import pytest
import shapely

from pierlink.detailing.marks import Marks
from pierlink.detailing.parts.detail import Part
from pierlink.detailing.parts.geometry import Frame, X, Y
from pierlink.detailing.parts.shapes import FlatBar
from pierlink.drawings.annotation.dimensions import Span, broken, dimension_at, place_dimensions
from pierlink.drawings.canvas import Block, Box, Layer, Line, Ring, ScaledView, Sheet, Symbol, Text, line
from pierlink.drawings.definition import Callout, Camera, Group, Measure, Note, SectionMark, View
from pierlink.drawings.sheets.packing import GAP, _place
from pierlink.drawings.sheets.revisions import revised
from pierlink.drawings.sheets.title_block import Issue
from pierlink.drawings.views.linework import Linework
from pierlink.drawings.views.projection import Projection, Repeat
from pierlink.drawings.views.view import Draft
from pierlink.engine.calculation.units import Units

BAR = Part("bar", "Bar", FlatBar(100, 50, 10), Frame(), "A36")
SCALES = (1, 3, 16, 96)


def outline(chance, reach):
    """A circle, one that is nearly so, a slim oval, an arc or a polygon, of any size and at any angle."""
    count, turn = chance.choice([3, 16, 17, 32]), chance.choice([1, 1, 1, 0.6]) * math.tau
    angles = chance.uniform(0, math.tau) + np.linspace(0, turn, count + 1)
    radii = reach * chance.choice([0.001, 0.1, 0.6]) * np.array([1, chance.choice([1, 1, 0.975, 0.97, 0.02])])
    return np.column_stack([np.cos(angles), np.sin(angles)]) * radii + [chance.uniform(-reach, reach) for _ in "xy"]


def projection(chance, reach=900, repeats=3):
    lines = [[outline(chance, reach) for _ in range(chance.randint(n == 0, 1))] for n in range(7)]
    faces = [(BAR, shapely.Polygon(outline(chance, reach))) for _ in range(chance.randint(0, 2))]
    breaks = [outline(chance, reach)[:2] for _ in range(chance.randint(0, 1))] if repeats else []
    spread = chance.choice([0.2, 1.5]) * reach
    copies = [
        Repeat("Stud", projection(chance, 40, 0), outline(chance, spread)[:-1][:5])
        for _ in range(chance.randint(0, repeats))
    ]
    return Projection(*lines, faces, breaks, Box.of(np.concatenate([each for own in lines for each in own])), copies)


def test_the_outermost_lines_have_the_box_of_them_all():
    for seed in range(150):
        linework, scale = Linework(projection(random.Random(seed))), SCALES[seed % 4]
        assert Block(linework.outermost(scale)).box == pytest.approx(Block(linework.items(scale)).box, abs=1e-9), seed


def test_a_ring_that_just_passes_the_straight_lines_is_measured():
    """Its corners are inside them, and the circle through those is not."""
    angles = np.linspace(0, math.tau, 21) + math.tau / 40
    ring = 100 * np.column_stack([np.cos(angles), np.sin(angles)])
    frame = np.array([(-99.5, -99.5), (99.5, 99.5)])
    linework = Linework(Projection([ring, frame], [], [], [], [], [], [], [], [], Box.of(frame)))
    assert Block(linework.outermost(1)).box == pytest.approx((-100, -100, 100, 100))


@pytest.mark.parametrize("seed", range(10))
def test_a_view_is_measured_as_it_is_drawn(seed):
    chance = random.Random(seed)

    def point():
        return chance.uniform(-900, 900) * X + chance.uniform(-900, 900) * Y

    view = View("A", "PLAN", Group.MAIN, Camera(X, Y), center_lines=[(point(), point())], work_points=[point()])
    sides = chance.choices(["left", "top", "bottom"], k=chance.randint(0, 5))
    view.measures = [Measure(side, point(), point()) for side in sides]
    view.sections = [SectionMark("B", point(), Y if side == "left" else X, side) for side in sides[:2]]
    view.callouts = [Callout(point(), Note(("SAW",) * count)) for count in range(chance.randint(0, 4))]
    draft = Draft(view, projection(chance), Units.SI, Marks([], {}))
    for scale in SCALES:
        drawn, placed = draft.drawn(scale), draft.drawn(scale, (30, -70))
        assert draft.box(scale) == pytest.approx(drawn.box, abs=1e-9)
        boxes, moved = ([item.box for item in each.flattened()] for each in (placed, drawn.moved((30, -70))))
        np.testing.assert_allclose(boxes, moved, atol=1e-9)


@pytest.mark.parametrize("seed", range(20))
def test_dimensions_clear_all_that_is_there_and_break_around_every_text(seed):
    chance = random.Random(seed)

    def point(reach):
        return np.array([chance.randint(-reach, reach), chance.randint(-reach, reach)], dtype=float)

    spans = [
        Span(
            chance.choice(["left", "top", "bottom"]), point(20), point(20), letter * chance.randint(1, 6), letter < "G"
        )
        for letter in "ABCDEFGHIJKL"
    ]
    callouts = Block([line(Layer.LEADER, point(20), point(50)) for _ in range(3)])
    callouts.add(*(Text("NOTE", tuple(point(45))) for _ in range(4)))
    dimensions = place_dimensions(spans, Box(-20, -20, 20, 20), 10, callouts).items
    texts = shapely.union_all([shapely.box(*each.text.box.grown(0.3)) for each in dimensions])
    there = list(callouts.items)
    for dimension in dimensions:
        boxes = [shapely.box(*item.box) for item in there if isinstance(item, Text)]
        lines = [shapely.LineString(item.points) for item in there if isinstance(item, Line)]
        rule = shapely.MultiLineString([item.points.tolist() for item in dimension.rule])
        assert not shapely.intersects(shapely.box(*dimension.text.box.grown(0.45)), boxes + lines).any()
        assert not shapely.intersects(rule, boxes).any()
        there += [*dimension.rule, dimension.text]

        (span,) = (span for span in spans if span.text == dimension.text.text)
        across, center = dimension.through[1 - span.axis], dimension.text.at[span.axis]
        plain = broken(dimension_at(span, across, 1 if span.side == "top" else -1, center, 10), texts)
        np.testing.assert_allclose(*([each.points for each in own.extensions] for own in (dimension, plain)), atol=1e-9)


def test_a_box_takes_the_first_of_all_places_that_are_free():
    area = Box(0, 0, 20 * GAP, 14 * GAP)
    for seed in range(60):
        chance, taken = random.Random(seed), [Box(13 * GAP, 0, 20 * GAP, 3 * GAP)]
        for _ in range(12):  # whole gaps, so that many only just fit, or only just do not
            width, height = (GAP * chance.randint(0, 9) + chance.choice([0, 0, 5e-7, 2e-6, 3.3]) for _ in "xy")
            tops = sorted({area.top, *(other.bottom - GAP for other in taken)}, reverse=True)
            lefts = sorted({area.left, *(other.right + GAP for other in taken)})
            places = (Box(left, top - height, left + width, top) for top, left in product(tops, lefts))
            inside = (place for place in places if place.right <= area.right + 1e-6 and place.bottom >= -1e-6)
            first = next((place for place in inside if not any(map(place.grown(GAP).overlaps, taken))), None)
            assert _place(Box(0, 0, width, height), area, taken) == first
            taken += [first] if first else []


def test_copies_of_a_symbol_share_what_is_drawn_and_stand_where_they_were_moved():
    stud = Symbol("STUD", (1, 2), [Ring((1, 2), 3, Layer.VISIBLE), line(Layer.VISIBLE, (1, 2), (1, 9))])
    (copy,) = Block([stud]).moved((10, 0)).moved((0, 20)).with_sheet_numbers({}).items
    assert copy.drawn is stud.drawn
    assert (copy.at, copy.box, stud.box) == ((11, 22), (8, 19, 14, 29), (-2, -1, 4, 9))


def test_copies_of_a_part_have_the_fingerprint_of_their_lines():
    def fingerprints(items):
        view = ScaledView("PLAN", 8, (40.0, 50.0), items)
        return revised(Sheet("C1", "", "", (420, 297), Block([view])), Issue((420, 297), Units.SI, "", date.min))[1]

    for seed in range(10):
        items = Linework(projection(random.Random(seed))).items(8, (40.0, 50.0))
        assert fingerprints(items) == fingerprints(list(Block(items).flattened()))


def test_a_text_within_a_moved_symbol_is_reworded_in_its_place():
    marker = Symbol("MARKER", (0, 0), [Text("?", (1, 1), sheet_of="A")])
    (text,) = Block([marker]).moved((10, 20)).with_sheet_numbers({"A": "C1"}).flattened()
    assert (text.text, text.at) == ("C1", (11, 21))
