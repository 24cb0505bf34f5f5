"""What a camera sees, found the slow way: each solid is trimmed, and points on its edges are tried on each face."""

import numpy as np
import shapely

from pierlink.detailing.parts.solids import part_solid

OFF_CENTER, DEPTH, CREASE = 0.013, 0.2, np.cos(np.radians(25))


def solids_in_view(parts, camera):
    """The solids between the planes, and the area of each part's cut face."""
    axes, solids, areas = camera.axes, [], []
    for part in parts:
        solid = part_solid(part).transform(np.column_stack([axes, np.zeros(3)]))
        if camera.cut is not None:
            level = camera.cut @ axes[2] + OFF_CENTER
            areas.append(solid.slice(level).area())
            solid = solid.trim_by_plane((0, 0, -1), -level)
        solids.append(solid if camera.far is None else solid.trim_by_plane((0, 0, 1), camera.far @ axes[2]))
    return solids, areas


def edges_and_faces(solids):
    """Creases and silhouettes, (n, 2, 3), and the triangles that face the eye, (m, 3, 3)."""
    edges, faces = [], []
    for solid in solids:
        mesh = solid.to_mesh64()
        points, triangles = np.asarray(mesh.vert_properties)[:, :3], np.asarray(mesh.tri_verts, dtype=int)
        normals = np.cross(*(points[triangles[:, n]] - points[triangles[:, 0]] for n in (1, 2)))
        sizes = np.linalg.norm(normals, axis=1)
        normals /= np.maximum(sizes, 1e-30)[:, None]
        is_front = (normals[:, 2] > 1e-5) & (sizes > 1e-7)
        left_of = {(t[n - 1], t[n]): number for number, t in enumerate(triangles.tolist()) for n in range(3)}
        rows = [(a, b, left, left_of[b, a]) for (a, b), left in left_of.items() if a < b]
        a, b, left, right = np.array(rows, dtype=int).reshape(-1, 4).T
        is_line = ((normals[left] * normals[right]).sum(axis=1) < CREASE) | (is_front[left] != is_front[right])
        edges.append(points[np.column_stack([a, b])[is_line & (sizes[left] > 1e-7) & (sizes[right] > 1e-7)]])
        faces.append(points[triangles[is_front]])
    return np.concatenate(edges), np.concatenate(faces)


def depths_under(points, faces):
    """How far each point lies under the nearest face that is over it."""
    point, face = shapely.STRtree(shapely.polygons(faces[:, :, :2])).query(
        shapely.points(points[:, :2]), "dwithin", 1e-4
    )
    normals = np.cross(faces[:, 1] - faces[:, 0], faces[:, 2] - faces[:, 0])[face]
    depths = np.zeros(len(points))
    np.maximum.at(depths, point, ((faces[face, 0] - points[point]) * normals).sum(axis=1) / normals[:, 2])
    return depths


def along(segments, rng):
    """A point on each."""
    return segments[:, 0] + rng.uniform(0.1, 0.9, (len(segments), 1)) * (segments[:, 1] - segments[:, 0])


def drawn_segments(projection, *layers):
    """With those of each repeat at each of its places."""
    lines = [line for layer in layers for line in getattr(projection, layer)]
    for repeat in projection.repeats:
        own = [line for layer in layers for line in getattr(repeat.first, layer)]
        lines += [line + place - repeat.places[0] for place in repeat.places for line in own]
    return np.concatenate([np.empty((0, 2, 2)), *(np.stack([line[:-1], line[1:]], axis=1) for line in lines)])


def are_near(points, segments, distance):
    tree = shapely.STRtree(shapely.linestrings(segments[:, :, :2]))
    return np.isin(np.arange(len(points)), tree.query(shapely.points(points[:, :2]), "dwithin", distance)[0])
