"""Each short cut of the importer gives what the plain way gives, to the last bit."""

import random
from types import SimpleNamespace

import numpy as np
import pytest
import shapely
from shapely.affinity import affine_transform

from pierlink.plugin.importer.finder.legs import has_faces_inside
from pierlink.plugin.importer.finder.outlines import FAR, BoxIndex, Outline
from pierlink.plugin.importer.finder.spans import Spans
from pierlink.plugin.importer.ifc.entities import asked_once, optional
from pierlink.plugin.importer.measure import beam_axes, forward, strip_along, thickened, wall_plan
from pierlink.plugin.importer.meshes import Mesh
from support.ifc_models import Builder


def rectangle(rng, step=100):
    """On a coarse grid, so that edges often touch or lie in line."""
    left, bottom = rng.randrange(-30, 30) * step, rng.randrange(-30, 30) * step
    return left, bottom, left + rng.randrange(1, 15) * step, bottom + rng.randrange(1, 15) * step


def pierced_wall(rng):
    holes = [shapely.box(*rectangle(rng)) for _ in range(6)]
    holes += [shapely.Point(rectangle(rng)[:2]).buffer(rng.uniform(2, 500), quad_segs=2) for _ in range(2)]
    wall = shapely.box(-3000, -3000, 3000, 3000).difference(shapely.union_all(holes))
    return affine_transform(wall, [rng.choice((1, -1)), rng.choice((0, 0, 0, 1e-9, 0.1)), 0, 1, 0, 0])


@pytest.mark.parametrize("seed", range(20))
def test_a_lane_ends_where_the_wall_does(seed):
    rng = random.Random(seed)
    outline = Outline(wall := pierced_wall(rng))
    for _ in range(60):
        axis, side = rng.randrange(2), rng.choice((-1, 1))
        start, low = (rng.randrange(-30, 30) * 100 + rng.choice((0, 0, 0.4, 5, rng.random())) for _ in range(2))
        high = low + rng.choice((0.5, 100, 333.3, 2000))
        lane = shapely.box(low, start, high, side * FAR) if axis else shapely.box(start, low, side * FAR, high)
        left, bottom, right, top = lane.difference(wall).bounds
        expected = {(0, 1): left, (0, -1): right, (1, 1): bottom, (1, -1): top}[axis, side]
        assert outline.first_void(axis, side, start, (low, high)) == expected


def test_the_index_finds_all_that_overlap_or_touch():
    rng = random.Random(1)
    boxes = [rectangle(rng) for _ in range(80)]
    index, shapes = BoxIndex(boxes), [shapely.box(*box) for box in boxes]
    for box in (rectangle(rng) for _ in range(100)):
        assert index.meeting(*box) == np.flatnonzero(shapely.intersects(shapely.box(*box), shapes)).tolist()
    assert BoxIndex([]).meeting(0, 0, 1, 1) == []


def test_couplings_are_found_by_level_in_their_own_order():
    rng, spans, plain = random.Random(2), Spans(), []
    for number in range(400):
        depth = rng.choice((300, 600, 600, 9000 if number > 200 else 900))
        plain.append(SimpleNamespace(id=number, line=rng.randrange(3), top=rng.randrange(-9, 60) * 300, depth=depth))
        spans.add(plain[-1])
        if rng.random() < 0.1:
            kept = max(len(plain) - rng.randrange(4), 0)
            assert spans.take_back(kept) == plain[kept:]
            del plain[kept:]
        line, low = rng.randrange(3), rng.randrange(-9, 60) * 300
        high = low + rng.choice((0, 300, 5000))
        expected = [c for c in plain if c.line == line and c.top > low and c.top - c.depth < high]
        assert spans.between(line, (low, high)) == expected


def area_vectors(mesh):
    a, b, c = mesh.points[mesh.faces.T]
    return np.cross(b - a, c - a) / 2


@pytest.mark.parametrize("seed", range(12))
def test_a_form_measures_alike_in_every_story(seed):
    """Copies differ in level alone, or by a little in height, slope or place, which must tell them apart."""
    rng = random.Random(seed)
    along = forward(np.array([1.0, rng.choice((0, 0.3, -2.7)), 0]))
    ring = [(0, 0), (3000.1, 0), (3000.1, 700.3), *[(1500, 900)] * (seed % 2), (0, 700.3)]
    first = thickened([np.array(ring)], np.array([1e5 / 3, -77.7, 0]), along, 300)
    for story in range(-3, 12):
        taller, aside = rng.choice((1, 1, 1, 1 + 1e-12, 6)), rng.choice((0, 0, 1e-9))
        points = first.points * (1, 1, taller) + (aside, 0, story * 3600.7)
        points[:, 2] += rng.choice((0, 0, 0.02)) * points[:, 0]
        mesh = Mesh(points, first.faces)
        assert np.array_equal(mesh.area_vectors, area_vectors(mesh))
        assert np.array_equal(beam_axes(mesh), beam_axes.__wrapped__(mesh))
        plans = wall_plan(mesh), wall_plan.__wrapped__(mesh)
        assert len({tuple(strip.tobytes() for strip in plan.strips) for plan in plans}) == 1
        for direction in (along, np.add(along, (0, 0.01, 0))):
            strip = strip_along(mesh, direction)
            assert strip.tobytes() == strip_along.__wrapped__(mesh, direction).tobytes()
            assert has_faces_inside(mesh, strip) == has_faces_inside.__wrapped__(mesh, strip)


def test_an_entity_is_asked_once_and_as_getattr_would():
    builder, asked = Builder(), []
    builder.wall(x=(0, 3000), y=(0, 300))
    (wall,) = builder.file.by_type("IfcWall")
    for entity in (wall, wall.Representation, None, (wall,)):
        for name in ("Name", "IsDecomposedBy", "Representations", "ForLayerSet"):
            assert optional(entity, name, "none") == getattr(entity, name, "none")
    ask = asked_once(asked.append)
    assert (ask(wall), ask(wall), asked) == (None, None, [wall])
