"""A body is meshed whole and once, whichever of ifcopenshell's kernels builds it, and on any number of threads."""

import json
import math
import subprocess
import sys
from itertools import product

import numpy as np
import pytest

from pierlink.plugin.importer.ifc.bodies import mesh_elements
from pierlink.plugin.importer.ifc.containers import Containers
from pierlink.plugin.importer.measure import beam_axes, extent
from support.ifc_models import Builder, rectangle

X, Y, Z = (0, 2000), (0, 300), (0, 500)
BLOCK = 2000 * 300 * 500
SIDES = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]


def faceted(builder, x=X, sides=SIDES):
    points = [builder.point(corner) for corner in product(x, Y, Z)]
    loops = (builder.new("IfcPolyLoop", [points[index] for index in side]) for side in sides)
    faces = [builder.new("IfcFace", [builder.new("IfcFaceOuterBound", loop, True)]) for loop in loops]
    return builder.new("IfcFacetedBrep", builder.new("IfcClosedShell", faces))


def mapped(builder, items, x=(1, 0, 0)):
    source = builder.new("IfcRepresentationMap", builder.axes(), builder.shape(items))
    first, second, third = map(builder.direction, (x, (0, 1, 0), (0, 0, 1)))
    target = builder.new("IfcCartesianTransformationOperator3D", first, second, builder.point((0, 0, 0)), None, third)
    return builder.new("IfcMappedItem", source, target)


def clipped(builder, height=4000):
    """A wall 1200 long and 200 thick, whose top falls by 900 along it."""
    plane = builder.new("IfcPlane", builder.axes((1200, 0, height - 900), x=(0, 1, 0), z=(0.6, 0, 0.8)))
    wall = builder.box((0, 1200), (0, 200), (0, height))
    return builder.new("IfcBooleanClippingResult", "DIFFERENCE", wall, builder.new("IfcHalfSpaceSolid", plane, False))


def meshed(builder, bodies, shape):
    beams = [builder.element("IfcBeam", "Beam", items, shape=shape) for items in bodies]
    meshes, failures = mesh_elements(builder.file, beams, Containers(builder.file).matrix)
    assert not failures
    assert list(meshes) == [beam.id() for beam in beams]
    return list(meshes.values())


def volume(mesh):
    return abs((mesh.points[mesh.faces[:, 0]] * mesh.area_vectors).sum()) / 3


@pytest.mark.parametrize("way", [1, -1])
def test_mapped_solids(way):
    builder = Builder()
    body = mapped(builder, [builder.box(X, Y, Z), faceted(builder, (3000, 5000))], x=(way, 0, 0))
    (mesh,) = meshed(builder, [[body]], "MappedRepresentation")
    assert volume(mesh) == pytest.approx(2 * BLOCK)
    assert mesh.span(np.array([way, 0, 0])) == pytest.approx((0, 5000))


@pytest.mark.parametrize("is_mapped", [False, True])
def test_an_open_shell_beside_a_closed_one_is_neither_lost_nor_doubled(is_mapped):
    builder = Builder()
    items = [faceted(builder), faceted(builder, (3000, 5000), SIDES[1:])]
    (mesh,) = meshed(builder, [[mapped(builder, items)] if is_mapped else items], "Brep")
    assert len(mesh.faces) == 12 + 10


def test_an_extrusion_beside_a_revolved_solid_is_there_once():
    builder = Builder()
    axis = builder.new("IfcAxis1Placement", builder.point((-500, 0, 0)), builder.direction((0, 1, 0)))
    ring = builder.new("IfcRevolvedAreaSolid", builder.profile(rectangle(0, 300, 0, 500)), builder.axes(), axis, 1.0)
    (mesh,) = meshed(builder, [[builder.box((3000, 5000), Y, Z), ring]], "SweptSolid")
    assert volume(mesh) == pytest.approx(BLOCK + 300 * 500 * 650, rel=0.01)


@pytest.mark.parametrize("shape", ["Clipping", "SweptSolid"])
def test_a_half_space_cuts_only_what_lies_in_it(shape):
    builder = Builder()
    (mesh,) = meshed(builder, [[clipped(builder)]], shape)
    assert volume(mesh) == pytest.approx(1200 * 200 * (4000 - 900 / 2))


def test_threads_change_no_mesh(monkeypatch):
    def points(jobs):
        monkeypatch.setenv("PIERLINK_JOBS", jobs)
        builder = Builder()
        meshes = meshed(builder, [[clipped(builder, 3000 + 100 * n)] for n in range(8)], "Clipping")
        return [(mesh.points.tobytes(), mesh.faces.tobytes()) for mesh in meshes]

    assert points("2") == points("1")


@pytest.mark.parametrize(("turn", "roll"), list(product((0, 0.3, 2.0), (0, 0.2))))
def test_the_axes_of_a_stepped_beam(turn, roll):
    builder, (c, s) = Builder(), (math.cos(turn), math.sin(turn))
    section = [(0, 0), (300, 0), (300, 450), (250, 450), (250, 500), (0, 500)]
    across = (-s * math.cos(roll), c * math.cos(roll), math.sin(roll))
    (mesh,) = meshed(builder, [[builder.prism(section, 2000, x=across, z=(c, s, 0))]], "SweptSolid")
    assert extent(mesh.points @ beam_axes(mesh).T) == pytest.approx((2000, 300, 500))


def test_the_command_meshes_without_a_word_from_the_library(tmp_path):
    """In a process of its own, where it keeps ifcopenshell from loading what it does not need."""
    builder = Builder()
    builder.piers()
    command = [sys.executable, "-m", "pierlink.plugin", "inspect", str(builder.save(tmp_path)), "--json"]
    ended = subprocess.run(command, capture_output=True, text=True, check=True)
    assert (len(json.loads(ended.stdout)["walls"]), ended.stderr) == (2, "")
