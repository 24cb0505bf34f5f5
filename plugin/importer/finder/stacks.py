"""Gives couplings their ids, and groups those above one another into stacks."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pierlink.plugin.importer.model import Coupling


def number_couplings(found: Sequence[Coupling]) -> list[Coupling]:
    """Gives each its id and its stack's. An id derives from the element, so it outlives changes elsewhere."""
    seen: Counter[str] = Counter()
    stacks: list[list[Coupling]] = []
    in_line: dict[int, list[list[Coupling]]] = defaultdict(list)
    for coupling in sorted(
        found, key=lambda c: (round(c.top - c.depth, -2), round(float(np.dot(c.start, c.direction))))
    ):
        element = coupling.beam.id if coupling.beam else coupling.id
        digest = hashlib.sha256(f"{element}/{seen[element]}".encode()).hexdigest()
        seen[element] += 1
        stack = next((stack for stack in in_line[coupling.line] if _is_over(coupling, stack[-1])), None)
        numbered = replace(
            coupling,
            id=coupling.id if coupling.exported else f"CB-{digest[:10]}",
            stack=stack[0].stack if stack else f"ST-{digest[:6]}",
        )
        if stack:
            stack.append(numbered)
        else:
            stacks.append([numbered])
            in_line[coupling.line].append(stacks[-1])
    stacks.sort(key=lambda stack: tuple(np.round(stack[0].start, -2)))
    return [coupling for stack in stacks for coupling in stack]


def _is_over(upper: Coupling, lower: Coupling) -> bool:
    """Both are in one line."""
    (x, y), (from_x, from_y), (dx, dy) = upper.start, lower.start, lower.direction
    shift = (x - from_x) * dx + (y - from_y) * dy
    return min(shift + upper.span, lower.span) - max(shift, 0) > min(upper.span, lower.span) / 2
