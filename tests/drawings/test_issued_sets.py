"""What every kind's sheets must say, and that a sequence which cannot be followed fails its connection."""

import re
from collections import Counter
from dataclasses import replace

import pytest

from pierlink.detailing.parts.detail import Part
from pierlink.detailing.parts.geometry import X, Y, Z
from pierlink.detailing.parts.plates import make_plate, rectangle
from pierlink.detailing.parts.shapes import Pour, Rebar, Weld
from pierlink.detailing.parts.steps import Move, Where
from pierlink.drawings.connections.completion import completed
from pierlink.drawings.definition import PartLabel, Sign, WeldLabel
from pierlink.engine.calculation.units import INCH, Units
from pierlink.plugin.design import designer
from pierlink.plugin.kinds import KINDS
from pierlink.plugin.output.deliverables import drawings_of
from support.every_kind import CONNECTIONS


def named(job, name):
    return next(connection for connection in job.connections if connection.name == name)


def drawings(job, name):
    connection = named(job, name)
    return completed(connection, drawings_of(job)[connection.mark], job.marks, job.units)


def called_out(job, drawing):
    labels = [callout.label for view in drawing.views for callout in view.callouts]
    parts = {
        job.marks[label.part] for label in labels if isinstance(label, PartLabel) and label.part.material != "By others"
    }
    return parts | {mark for label in labels if isinstance(label, WeldLabel) for mark in label.marks}


@pytest.mark.parametrize("name", CONNECTIONS)
def test_every_mark_is_called_out_and_in_a_step(every_kind, name):
    parts, sheets = named(every_kind, name).detail.parts, drawings(every_kind, name)
    for drawing in sheets:
        listed = (
            p for p in parts if not isinstance(p.shape, Pour) and isinstance(p.shape, Rebar) == drawing.for_placing
        )
        assert {every_kind.marks[part] for part in listed} <= called_out(every_kind, drawing)
    steps = " ".join(text for drawing in sheets for texts in drawing.sequences.values() for text in texts)
    in_steps = {mark for found in re.findall(r"(?:Parts|Welds): ([^.]*)\.", steps) for mark in found.split(", ")}
    assert in_steps == {every_kind.marks[part] for part in parts if not isinstance(part.shape, Pour)}

    shop = sheets[0]
    welds = Counter(every_kind.marks[part] for part in parts if isinstance(part.shape, Weld))
    rows = [row for table in shop.tables if table.title.startswith("WELDS") for row in table.rows]
    assert Counter(row[0] for row in rows for _ in range(int(row[1]))) == welds
    signs = Counter(sign for view in shop.views for sign, _ in view.signs)
    assert signs == {Sign.GRAVITY: 1, Sign.ORIENTATION: 1, Sign.LIFT: 2}


def test_a_mark_that_a_kind_forgets_is_called_out_all_the_same(every_kind):
    connection = named(every_kind, "lapped")
    (drawing,) = KINDS[connection.kind].draw(connection.design.geometry, connection.detail)
    drawing = replace(drawing, views=[replace(view, callouts=[]) for view in drawing.views])
    (drawing,) = completed(connection, [drawing], every_kind.marks, every_kind.units)
    marks = {every_kind.marks[part] for part in connection.detail.parts if not isinstance(part.shape, Pour)}
    assert called_out(every_kind, drawing) == marks


def failed_checks(detail):
    _, checks = designer._checked(detail, designer._faults_of(detail))
    return {check.id: check.remedy for check in checks if check.status != "pass"}


def test_a_planted_unreachable_weld_fails(every_kind):
    connection = named(every_kind, "built-up")
    detail, weld = connection.detail, connection.detail["beam-weld/bottom/far"]
    _, y, z = weld.frame.origin
    # A cover 12 mm over the fillet of the web to the bottom flange, which is fitted before that is welded.
    made = make_plate((z + weld.shape.size + 12) * Z + y * Y, (X, Y, Z), 10, rectangle(600, 0, 900, 80))
    first = replace(detail.steps[0], moves=(*detail.steps[0].moves, Move(("cover",))))
    planted = replace(
        detail, parts=(*detail.parts, Part("cover", "Cover", *made, "A36")), steps=(first, *detail.steps[1:])
    )
    failed = failed_checks(planted)
    assert list(failed) == ["weld_access"]
    assert "cover (cover) keeps the torch from web to flange (beam-weld/bottom/far)" in failed["weld_access"]


def test_a_planted_impossible_order_fails(every_kind):
    connection = named(every_kind, "lapped")
    shop = [step for step in connection.detail.steps if step.where is Where.SHOP]
    ties = next(step for step in shop if any("tie" in role for move in step.moves for role in move.roles))
    # The webs now cover the holes of the flush ties before those are in.
    steps = (*(step for step in shop if step is not ties), ties, *connection.detail.steps[len(shop) :])
    failed = failed_checks(replace(connection.detail, steps=steps))
    assert re.search(r"flush tie \(\S+\) cannot get to its place past beam web", failed["sequence"])


@pytest.mark.parametrize(
    ("units", "length", "text"),
    [(Units.SI, 62.5, "62.5"), (Units.SI, 62.4, "62"), (Units.US, 6.53125 * INCH, '6 17/32"')],
)
def test_half_a_step_is_not_rounded_away(units, length, text):
    assert units.dimension(length) == text
