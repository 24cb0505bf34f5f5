"""A generated tower: eight stacks of coupling beams, in a dozen distinct connections."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
from support.ifc_models import Builder
from support.projects import write_project

STORY = 3800
SPANS = (2400, 2700, 3000)
BEAMS = ((800, 2400), (750, 1900), (700, 1400), (600, 800))  # depth in mm and shear in kN, from the bottom up


def write_tower(folder: Path, stories: int = 60, towers: int = 1, distinct: bool = False) -> Path:
    """Each wall line has two piers, which are modeled story by story. Returns the project file.

    Distinct towers have spans of their own, and so share no mark.
    """
    builder = Builder(levels=[STORY * n for n in range(stories + 1)])
    rows = ["story,label,shear"]
    for line in range(8 * towers):
        span, y = SPANS[line % 8 % 3], (6000 * line - 250, 6000 * line + 250)
        span += 10 * (line // 8) * distinct * (-1 if span == SPANS[-1] else 1)  # within the method's range
        for story in range(1, stories + 1):
            levels = (STORY * (story - 1), STORY * story + 1200 * (story == stories))
            builder.wall((-4000, 0), levels, y, story=story - 1)
            builder.wall((span, span + 4000), levels, y, story=story - 1)
            depth, shear = BEAMS[(story - 1) * len(BEAMS) // stories]
            builder.beam((0, span), STORY * story, depth, y, f"CB{line}", story)
            rows.append(f"Level {story + 1},CB{line},{shear}")
    builder.save(folder)
    (folder / "demands.csv").write_text("\n".join(rows), encoding="utf-8")
    table = {"select": {}, "type": 1, "steel": "A572-50", "concrete": {"fc": 50}, "wall": {"plate": 16}}
    return write_project(folder, table, units="si", model="model.ifc", demands="demands.csv")
