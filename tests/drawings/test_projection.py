"""The short cuts by which a view is found lose no line and add none."""

from dataclasses import replace

import numpy as np
import pytest
import shapely

from pierlink.detailing.parts.detail import Detail, Part
from pierlink.detailing.parts.geometry import Frame, X, Y, Z, outline_of
from pierlink.detailing.parts.shapes import Bevel, Hole, Plate, Rebar, RoundBar, Stud
from pierlink.drawings.definition import Camera, Group, View
from pierlink.drawings.views import bundles, hidden_lines
from pierlink.drawings.views.meshes import Turned, normals_of, shape_mesh
from pierlink.drawings.views.projection import project, project_views
from pierlink.drawings.views.segments import as_lines, joined, segments_of
from pierlink.engine.catalog.bars import BarSize
from pierlink.engine.catalog.shop_standards import StudSize
from support.plain_views import (
    DEPTH,
    along,
    are_near,
    depths_under,
    drawn_segments,
    edges_and_faces,
    solids_in_view,
)

STUD, TIE = Stud(StudSize(19, 32, 9), 80), RoundBar(16, 200)
HOOK = Rebar(BarSize("#4", 12.7, 129), ((0, 0, 0), (260, 0, 0), (260, 120, 0)), 76, "Hooked")


def rectangle(length, width):
    return outline_of([(0, 0), (length, 0), (length, width), (0, width)])


def tied_plates(rng):
    """Two plates with ties in their holes, rows of studs, and bars at any angle."""
    spots = [(60 + 90 * across, 50 + 80 * up) for across in range(3) for up in range(2)]
    holes = tuple(Hole(x, y, 18, rng.choice([0, 3])) for x, y in spots)
    bevels = (Bevel((0, 0), (rng.uniform(100, 300), 0)),) * rng.integers(2)
    plate = Plate(rectangle(rng.choice([300, 4000]), 200), rng.choice([4, 12]), holes, bevels)
    placed = [(plate, Frame()), (plate, Frame.at((0, 0, 170)))]
    placed += [(TIE, Frame.at((x, y, -8))) for x, y in spots]
    placed += [(STUD, Frame.at((x + 45, y + 40, z), X, side * Z)) for x, y in spots for z, side in ((0, -1), (170, -1))]
    for _ in range(2):
        x, z, _ = np.linalg.qr(rng.normal(size=(3, 3)))[0]
        placed += [(HOOK, Frame.at(rng.uniform(0, 150, 3), x, z))]
    return [Part(str(number), "Part", shape, frame, "A572") for number, (shape, frame) in enumerate(placed)]


def any_camera(rng):
    right, up, _ = np.linalg.qr(rng.normal(size=(3, 3)))[0] if rng.random() < 0.5 else rng.permutation(np.eye(3))
    right = right * rng.choice([-1, 1])
    toward = np.cross(right, up)
    tie = np.array([150.0, 50.0, 100.0])  # on its axis
    cut, far = (tie + toward * step if rng.random() < 0.5 else None for step in rng.choice([[0, -60], [45, 0]]))
    window = (tie - 110 * right - 70 * up, tie + 95 * right + 130 * up) if rng.random() < 0.4 else None
    return Camera(right, up, cut, far, window, hidden_lines=rng.random() < 0.5)


@pytest.mark.parametrize("seed", range(10))
def test_a_view_shows_what_a_ray_to_each_edge_finds(seed, monkeypatch):
    if seed % 2:  # bundles, even where there is little to see
        monkeypatch.setattr(hidden_lines, "FEW_PAIRS", 0)
        monkeypatch.setattr(bundles, "FEW_PAIRS", 0)
    rng = np.random.default_rng(seed)
    parts, camera = tied_plates(rng), any_camera(rng)
    solids, areas = solids_in_view(parts, camera)
    edges, faces = edges_and_faces(solids)
    projection = project(parts, camera)
    drawn = drawn_segments(projection, "steel", "rebar", "cut_outlines")

    points = along(edges[rng.permutation(len(edges))[:1500]], rng)
    if camera.window:
        corners = np.array(camera.window) @ camera.axes[:2].T
        points = points[((points[:, :2] > corners.min(axis=0)) & (points[:, :2] < corners.max(axis=0))).all(axis=1)]
    elif camera.cut is not None:
        repeated = [(face.area, len(each.places)) for each in projection.repeats for _, face in each.first.cut_faces]
        hatched = sum(face.area for _, face in projection.cut_faces) + sum(area * count for area, count in repeated)
        assert hatched == pytest.approx(sum(areas), rel=1e-3)
    depths = depths_under(points, faces)
    # A line gives way to a heavier one within 0.3 mm, and a speck of that length is not drawn at all.
    is_missed = ~are_near(points, drawn, 0.35)
    assert (is_missed & (depths < 1e-3)).sum() <= 2
    assert are_near(along(drawn, rng), edges, 0.05).all()
    # A hidden point may happen to lie under a line that is seen.
    hidden = points[depths > 2 * DEPTH]
    under_a_line = hidden[are_near(hidden, drawn, 0.005)]
    assert are_near(under_a_line, seen_pieces(edges, faces, under_a_line), 0.05).all()
    if camera.hidden_lines:
        steel_edges, _ = edges_and_faces(solids[:-2])
        of_steel = points[are_near(points, steel_edges, 1e-6)]
        assert (~are_near(of_steel, np.concatenate([drawn, drawn_segments(projection, "hidden")]), 0.35)).sum() <= 2


def seen_pieces(edges, faces, points):
    """Of the edges that pass these points, the spots there that are not hidden, as segments of no length."""
    tree = shapely.STRtree(shapely.linestrings(edges[:, :, :2]))
    point, edge = tree.query(shapely.points(points[:, :2]), "dwithin", 0.04)
    start, run = edges[edge, 0], edges[edge, 1] - edges[edge, 0]
    share = ((points[point] - start) * run)[:, :2].sum(axis=1) / np.maximum((run[:, :2] ** 2).sum(axis=1), 1e-12)
    step = 0.025 / np.maximum(np.hypot(*run[:, :2].T), 0.025)
    spots = np.concatenate([start + (share + n * step).clip(0, 1)[:, None] * run for n in (-1, 0, 1)])
    return np.repeat(spots[depths_under(spots, faces) <= DEPTH, None], 2, axis=1)


@pytest.mark.parametrize(
    "holes",
    [
        [(50, 50, 20), (150, 50, 20), (250, 50, 30, 4)],
        [(50, 50, 20), (66, 66, 20), (250, 50, 20)],  # their squares overlap
        [(50, 50, 20), (70, 50, 20), (250, 50, 20)],  # they touch
        [(50, 50, 20), (60, 50, 20), (250, 50, 20)],  # they run together
        [(50, 3, 20), (150, 50, 20), (250, 10, 20)],  # through the edge, and up to it
        [(100, 50, 120), (200, 50, 20), (250, 50, 20)],  # the plate is cut in two
    ],
)
@pytest.mark.parametrize("side", [1, -1])
def test_the_triangles_of_a_plate_with_holes_fill_its_face_once(holes, side):
    plate = Plate(rectangle(300, 100), 10, tuple(Hole(*hole) for hole in holes), (Bevel((0, 100), (300, 100)),))
    faces = Turned(shape_mesh(plate), np.diag([1.0, side, side])).faces
    plain = edges_and_faces(solids_in_view([Part("", "", plate, Frame(), "")], Camera(X, side * Y))[0])[1]
    expected = shapely.union_all(shapely.polygons(plain[:, :, :2]), grid_size=1e-6)
    hulls = shapely.convex_hull(shapely.multipoints(faces[:, :2].transpose(2, 0, 1)))
    assert shapely.union_all(hulls, grid_size=1e-6).symmetric_difference(expected).area < 1e-3
    assert normals_of(faces)[2].sum() / 2 == pytest.approx(expected.area)
    assert shapely.area(hulls).sum() == pytest.approx(expected.area)


@pytest.mark.parametrize("size", [0.5, 300, 90_000])
def test_bundles_lose_no_pair_of_boxes(size, monkeypatch):
    monkeypatch.setattr(bundles, "FEW_PAIRS", 50)
    rng = np.random.default_rng(1)

    def boxes(count, reach):
        """On a coarse grid, so that many only touch. Some have no width, and some span all the others."""
        low = rng.integers(-reach, reach, (3, count)) * size / 20
        return low, low + rng.choice([0, 0, 1, 2, 5, 200], (3, count)) * size / 20

    edges, faces = boxes(203, 20), boxes(157, 40)
    meet = ((edges[0][:2, :, None] <= faces[1][:2, None]) & (edges[1][:2, :, None] >= faces[0][:2, None])).all(axis=0)
    found = np.zeros_like(meet)
    found[bundles.meeting_pairs(edges, faces)] = True
    assert (found >= meet).all()
    found[:] = False
    for pairs in bundles.near_pairs(edges, faces, lambda near, *_: near >= 0):
        found[pairs] = True
    assert (found >= meet & (faces[1][2] >= edges[0][2][:, None])).all()


def test_overlapping_segments_are_joined_as_a_union_joins_them():
    rng = np.random.default_rng(2)
    start = rng.integers(-15, 15, (2, 400)).astype(float)
    run = np.array([(1, 0), (0, 1), (-1, 0), (0, -1)])[rng.integers(0, 4, 400)].T * rng.integers(1, 9, 400)
    segments = np.array([start, start + run])
    plain = segments_of(shapely.union_all(as_lines(segments)))
    found, expected = (
        sorted(shapely.to_wkt(shapely.normalize(as_lines(each + 50)))) for each in (joined(segments), plain)
    )
    assert found == expected


def test_views_of_one_detail_are_the_same_together_as_alone():
    rng = np.random.default_rng(3)
    parts = tuple(tied_plates(rng))
    cameras = [any_camera(rng) for _ in range(3)]
    cameras += [replace(cameras[0], omit=(RoundBar,)), replace(cameras[1], cut=None, hidden_lines=True)]
    views = [View("", "", Group.MAIN, camera) for camera in cameras]
    for view, together in project_views(views, Detail(parts, 0)).items():
        alone = project(parts, view.camera)
        assert [each.tolist() for each in together.steel + together.hidden] == [
            each.tolist() for each in alone.steel + alone.hidden
        ]


def test_studs_are_one_block_but_for_those_that_are_covered_or_broken_off():
    studs = [Part(f"stud {n}", "Stud", STUD, Frame.at((100 * n, 0, 0)), "A108") for n in range(6)]
    cover = Part("cover", "Plate", Plate(rectangle(60, 60), 10), Frame.at((200, -30, 100)), "A572")
    (repeat,) = project([*studs, cover], Camera(X, Y, window=(-50 * X - 50 * Y, 500 * X + 50 * Y))).repeats
    assert repeat.places.tolist() == [[0, 0], [100, 0], [300, 0], [400, 0]]


def test_a_break_runs_across_all_that_the_windows_edge_cuts():
    plates = [Part(str(y), "Plate", Plate(rectangle(500, 40), 10), Frame.at((0, y, 0)), "A572") for y in (0, 70)]
    breaks = project(plates, Camera(X, Y, window=(-50 * X - 50 * Y, 200 * X + 100 * Y))).breaks
    assert np.array(breaks).tolist() == [[[200, 0], [200, 100]], [[0, 100], [200, 100]]]


def test_the_lines_do_not_depend_on_the_order_of_the_parts():
    """If they did, a view that looks the same would be clouded in the next revision."""
    rng = np.random.default_rng(3)
    parts, camera = tied_plates(rng), Camera(X, Z, far=90 * Y, hidden_lines=True)
    first, second = (project(each, camera) for each in (parts, parts[::-1]))
    for layer in ("steel", "rebar", "hidden"):
        assert [line.tolist() for line in getattr(first, layer)] == [line.tolist() for line in getattr(second, layer)]
