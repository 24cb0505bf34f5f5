"""Shades solids as one of the product's cameras sees them. Concrete is see-through."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from bodies import CONCRETE, Body
from numpy.typing import NDArray
from PIL import Image

from pierlink.detailing.parts.geometry import Vector
from pierlink.detailing.parts.solids import bounds
from pierlink.drawings.definition import Camera
from pierlink.drawings.views.meshes import Mesh, Turned

_LIGHT = np.array([-0.3, 0.65, 0.7])
_CREASE = np.cos(np.radians(35))
_BATCH = 3e6  # pixels


class Rendering(NamedTuple):
    image: Image.Image
    matrix: Vector
    """From a point of the model, with a 1 after it, to a pixel of the image."""


def render(bodies: Sequence[Body], camera: Camera, room: tuple[int, int]) -> Rendering:
    """As large as fits the room, in pixels."""
    seen = _trimmed(bodies, camera)
    corners = np.array(camera.window) @ camera.axes.T if camera.window else bounds(body.solid for body in seen)
    low, high = corners[:, :2].min(axis=0), corners[:, :2].max(axis=0)
    margin = 0 if camera.window else 3
    scale = min(np.subtract(room, 2 * margin) / (high - low))
    width, height = np.ceil((high - low) * scale + 2 * margin).astype(int)
    gain, shift = np.array([scale, -scale, scale]), np.array([margin - low[0] * scale, margin + high[1] * scale, 0])

    solid = [
        (Turned(Mesh.of(body.solid), np.eye(3)).triangles.transpose(2, 0, 1), body.color)
        for body in seen
        if not body.is_clear
    ]
    faces = np.concatenate([found for found, _ in solid])
    owners = np.repeat(np.arange(len(solid)), [len(found) for found, _ in solid])
    normals = np.cross(faces[:, 1] - faces[:, 0], faces[:, 2] - faces[:, 0])
    normals /= np.linalg.norm(normals, axis=1)[:, None]
    colors = np.array([color for _, color in solid])[owners] * (0.68 + 0.42 * (normals @ _LIGHT).clip(0))[:, None]
    nearest, depth = _rasterize(faces * gain + shift, width, height)
    pixels = np.vstack([colors, [255] * 3]).astype(np.float32)[nearest]
    pixels[_outlines(nearest, owners, normals)] *= 0.3

    if clear := [Turned(Mesh.of(body.solid), np.eye(3)) for body in seen if body.is_clear]:
        veils = np.dstack([mesh.triangles for mesh in clear]).transpose(2, 0, 1)
        _, front = _rasterize(veils * gain + shift, width, height)
        veil = np.where(front > depth + 1, np.where(nearest < 0, 0.5, 0.1), 0).astype(np.float32)[:, :, None]
        pixels += veil * (np.array(CONCRETE, dtype=np.float32) - pixels)
        for start, end in np.dstack([mesh.lines(with_back=True) for mesh in clear]).transpose(2, 0, 1) * gain + shift:
            x, y, z = np.linspace(start, end, int(np.abs(end - start)[:2].max()) + 2).T
            inside = (x >= 1) & (x < width) & (y >= 1) & (y < height)
            x, y, z = x[inside].astype(int), y[inside].astype(int), z[inside]
            shown = z > depth[y, x] - 2
            for dx, dy in ((0, 0), (1, 0), (0, 1)):
                pixels[y[shown] - dy, x[shown] - dx] = (150, 146, 136)
    matrix = np.column_stack([camera.axes[:2] * gain[:2, None], shift[:2]])
    return Rendering(Image.fromarray(pixels.clip(0, 255).astype(np.uint8)), matrix)


def _trimmed(bodies: Sequence[Body], camera: Camera) -> list[Body]:
    """In the camera's axes, and between its planes."""
    axes, kept = camera.axes, []
    for solid, color in bodies:
        solid = solid.transform(np.column_stack([axes, np.zeros(3)]))
        if camera.cut is not None:
            solid = solid.trim_by_plane((0, 0, -1), -float(camera.cut @ axes[2]) - 0.01)
        if camera.far is not None:
            solid = solid.trim_by_plane((0, 0, 1), float(camera.far @ axes[2]))
        kept += [] if solid.is_empty() else [Body(solid, color)]
    return kept


def _counting(starts: Vector, stops: Vector, limit: int) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """The pixels whose centers lie in each range, after the index of that range."""
    first, last = (np.ceil(ends - 0.5).clip(0, limit).astype(np.intp) for ends in (starts, stops))
    counts = (last - first).clip(0)
    index = np.repeat(np.arange(len(counts)), counts)
    return index, np.arange(len(index)) + (first - np.cumsum(counts) + counts)[index]


def _rasterize(faces: Vector, width: int, height: int) -> tuple[NDArray[np.intp], Vector]:
    """For each pixel, the nearest triangle or -1, and how near it is."""
    nearest, depth = np.full(width * height, -1), np.full(width * height, -np.inf)
    normals = np.cross(faces[:, 1] - faces[:, 0], faces[:, 2] - faces[:, 0])
    slopes = -normals[:, :2] / normals[:, 2:]
    levels = faces[:, 0, 2] - (slopes * (faces[:, 0, :2] - 0.5)).sum(axis=1)
    work = np.cumsum(np.ptp(faces[:, :, :2].clip(0, (width, height)), axis=1).prod(axis=1)) // _BATCH
    for batch in np.split(np.arange(len(faces)), np.flatnonzero(np.diff(work)) + 1):
        index, y = _counting(faces[batch, :, 1].min(axis=1), faces[batch, :, 1].max(axis=1), height)
        a = faces[batch[index]]
        b, line = np.roll(a, 1, axis=1), y[:, None] + 0.5
        crosses = (a[:, :, 1] <= line) != (b[:, :, 1] <= line)
        at = a[:, :, 0] + (b - a)[:, :, 0] * (line - a[:, :, 1]) / np.where(crosses, (b - a)[:, :, 1], 1)
        row, x = _counting(np.where(crosses, at, np.inf).min(axis=1), np.where(crosses, at, -1).max(axis=1), width)
        face, y = batch[index[row]], y[row]
        z, pixel = levels[face] + slopes[face, 0] * x + slopes[face, 1] * y, y * width + x
        np.maximum.at(depth, pixel, z)
        wins = z > depth[pixel] - 0.01
        nearest[pixel[wins]] = face[wins]
    return nearest.reshape(height, width), depth.reshape(height, width)


def _outlines(nearest: NDArray[np.intp], owners: NDArray[np.intp], normals: Vector) -> NDArray[np.bool_]:
    """The pixels at which another body begins, or a crease."""
    owners, normals = np.append(owners, -1), np.vstack([normals, [0, 0, 1]])
    found = np.zeros(nearest.shape, dtype=bool)
    for dy, dx in ((0, 1), (1, 0)):
        y, x = np.nonzero(nearest[dy:, dx:] != nearest[: -dy or None, : -dx or None])
        here, there = nearest[y, x], nearest[y + dy, x + dx]
        found[y, x] |= (owners[here] != owners[there]) | ((normals[here] * normals[there]).sum(axis=1) < _CREASE)
    return found
