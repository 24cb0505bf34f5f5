"""Quick ways to ask an IFC entity, for which ifcopenshell's own are slow."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar

Entity = Any
_Answer = TypeVar("_Answer")


def optional(entity: Entity, name: str, otherwise: Any = None) -> Any:
    """Like `getattr`, which would load and search the schema's rules for an attribute that the class lacks."""
    return getattr(entity, name) if has(entity, name) else otherwise


def has(entity: Entity, name: str) -> bool:
    if category := getattr(type(entity), "get_attribute_category", None):
        return bool(category(entity, name))
    return hasattr(entity, name)  # it is no entity


def asked_once(question: Callable[[Entity], _Answer]) -> Callable[[Entity], _Answer]:
    """Keeps the answer on the entity's Python object, as `cached_property` would. The file must not be edited."""
    name = f"_{question.__name__}"

    @wraps(question)
    def ask(entity: Entity) -> _Answer:
        # The entity's own methods would take the name for one of the schema's.
        try:
            answer: _Answer = object.__getattribute__(entity, name)
        except AttributeError:
            pass
        else:
            return answer
        object.__setattr__(entity, name, answer := question(entity))
        return answer

    return ask
