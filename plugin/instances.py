"""One connection in one place."""

from dataclasses import dataclass, replace
from typing import Any

from pierlink.detailing.job import Placement
from pierlink.detailing.parts import Detail
from pierlink.engine.record import Check, Design
from pierlink.plugin.project import Entry

SOLIDS = "Solids"


@dataclass(frozen=True)
class Instance:
    entry: Entry
    design: Design[Any]
    detail: Detail | None
    placement: Placement

    def with_check(self, check: Check) -> "Instance":
        return replace(self, design=replace(self.design, checks=(*self.design.checks, check)))
