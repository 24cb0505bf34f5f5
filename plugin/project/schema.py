"""The JSON Schema of the project file."""

import ast
import inspect
from itertools import pairwise
from typing import Any

from pydantic import create_model
from pydantic.json_schema import GenerateJsonSchema

from pierlink.plugin.project.auto import AUTO, ORDER
from pierlink.plugin.project.contents import ENTRIES, Settings, coupled_wall_entry


def _docstrings(model: type) -> dict[str, str]:
    """Those that follow the fields of the class and of its bases."""
    notes = {}
    for base in (base for base in model.__mro__[::-1] if base.__module__.startswith("pierlink")):
        tree = ast.parse(inspect.getsource(inspect.getmodule(base) or base))
        for node in (node for node in tree.body if isinstance(node, ast.ClassDef) and node.name == base.__name__):
            for field, after in pairwise(node.body):
                match field, after:
                    case ast.AnnAssign(target=ast.Name(key)), ast.Expr(ast.Constant(str(note))):
                        notes[key] = note
    return notes


class _TomlSchema(GenerateJsonSchema):
    """TOML has no null: a key is there or it is not."""

    def nullable_schema(self, schema: Any) -> dict[str, Any]:
        return self.generate_inner(schema["schema"])

    def default_schema(self, schema: Any) -> dict[str, Any]:
        return self.generate_inner(schema["schema"])  # defaults are in internal units, and would mislead

    def model_schema(self, schema: Any) -> dict[str, Any]:
        """pydantic could read the keys' docstrings itself, but would do so at every start."""
        found, notes = super().model_schema(schema), _docstrings(schema["cls"])
        for key, entry in found["properties"].items():
            entry.update({"description": notes[key]} if key in notes else {})
        return found

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


def project_schema() -> dict[str, Any]:
    first, *others = ENTRIES.values()
    entry: Any = first
    for other in others:
        entry |= other
    wall: Any = coupled_wall_entry()
    tables: Any = {"connection": (list[entry], []), "coupled_wall": (list[wall], [])}
    whole = create_model("Project", __base__=Settings, __doc__=Settings.__doc__, **tables)
    schema = whole.model_json_schema(schema_generator=_TomlSchema)
    # With the kind choosing the branch, an editor reports that kind's mistakes and not those of all the others.
    branches = zip(ENTRIES, schema["properties"]["connection"]["items"]["anyOf"], strict=True)
    schema["properties"]["connection"]["items"] = {
        "properties": {"kind": {"enum": list(ENTRIES)}},
        "required": ["kind"],
        "allOf": [{"if": {"properties": {"kind": {"const": kind}}}, "then": branch} for kind, branch in branches],
    }
    _widen_auto(schema["$defs"])
    _leave_concrete_to_model(schema["$defs"])
    _allow_names(schema["$defs"])
    return {"$schema": _TomlSchema.schema_dialect, **schema}


def _widen_auto(definitions: dict[str, Any]) -> None:
    """It takes the keys of all its kinds, and needs only its own."""
    auto, *kinds = (definitions[ENTRIES[name].__name__] for name in (AUTO, *ORDER))
    own = {key: entry for key, entry in auto["properties"].items() if key != "concrete"}
    auto["properties"] = _joined([auto, *kinds], definitions)["properties"] | own
    auto["properties"]["concrete"]["required"] = ["fc"]


def _leave_concrete_to_model(definitions: dict[str, Any]) -> None:
    """An entry that selects from a model may leave it out."""
    names = (*(model.__name__ for model in ENTRIES.values()), coupled_wall_entry().__name__)
    for entry in (definitions[name] for name in names):
        entry["required"].remove("concrete")
        entry["anyOf"] = [{"required": ["concrete"]}, {"required": ["select"]}]


def _allow_names(definitions: dict[str, Any]) -> None:
    """A class of concrete, or a grade of bar, may stand for its whole table."""
    for keys in (definition.get("properties", {}) for definition in definitions.values()):
        for key in keys.keys() & {"concrete", "rebar"}:
            described = {"description": keys[key].pop("description")} if "description" in keys[key] else {}
            keys[key] = {"anyOf": [{"type": "string"}, keys[key]], **described}


def _joined(schemas: list[dict[str, Any]], definitions: dict[str, Any]) -> dict[str, Any]:
    """One that accepts what any of them does. Tables become one table, with all their keys."""
    texts = {each["description"] for each in schemas if "description" in each}
    described = {"description": min(texts) if len(texts) == 1 else "As for the kind that is taken."} if texts else {}
    bare = [{key: entry for key, entry in each.items() if key != "description"} for each in schemas]
    distinct = [each for index, each in enumerate(bare) if each not in bare[:index]]
    if len(distinct) == 1:
        return distinct[0] | described
    tables = [definitions[each["$ref"].rpartition("/")[2]] if "$ref" in each else each for each in distinct]
    if not all("properties" in table for table in tables):
        return {"anyOf": distinct} | described
    keys = dict.fromkeys(key for table in tables for key in table["properties"])
    properties = {
        key: _joined([table["properties"][key] for table in tables if key in table["properties"]], definitions)
        for key in keys
    }
    return {"type": "object", "additionalProperties": False, "properties": properties} | described
