"""Puts a run's parts into a collection of their own. The IFC project is not changed."""

from typing import Any

import bpy
import numpy as np
from mathutils import Matrix

_CONCRETE = ("IfcWall", "IfcFooting")


def update(scene: Any, name: str, reply: dict[str, Any], anchor: Any) -> None:
    """Replaces those of an earlier run under this name. Like parts share one mesh."""
    collection = next((each for each in bpy.data.collections if each.get("pierlink") == name), None)
    if collection is None:
        collection = bpy.data.collections.new(f"pierlink: {name}")
        collection["pierlink"] = name
        scene.collection.children.link(collection)
    earlier = [obj for obj in collection.objects if "pierlink_mark" in obj]
    bpy.data.batch_remove([*earlier, *{obj.data for obj in earlier}])

    # Bonsai moves a model that is far from its origin; a selected object shows by how much.
    in_file = next(iter(reply["anchors"].values()), None)
    to_scene = np.array(anchor.matrix_world) @ np.linalg.inv(in_file) if anchor and in_file else np.eye(4)
    meshes = {mark: _mesh(mark, shape) for mark, shape in reply["shapes"].items()}
    for part in reply["parts"]:
        for number, rows in enumerate(part["matrices"], 1):
            obj = bpy.data.objects.new(f"{part['place']} {part['mark']}-{number} {part['name']}", meshes[part["mark"]])
            obj.matrix_world = Matrix((to_scene @ rows).tolist())
            obj.display_type = "WIRE" if part["class"] in _CONCRETE else "TEXTURED"
            for key in ("connection", "mark", "name", "section"):
                obj[f"pierlink_{key}"] = part[key]
            collection.objects.link(obj)


def _mesh(mark: str, shape: dict[str, list[Any]]) -> Any:
    mesh = bpy.data.meshes.new(mark)
    points, triangles = (
        [values[n : n + 3] for n in range(0, len(values), 3)] for values in (shape["points"], shape["triangles"])
    )
    mesh.from_pydata(points, [], triangles)
    return mesh
