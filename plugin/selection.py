"""Which couplings each [[connection]] applies to."""

from fnmatch import fnmatchcase

from pierlink.engine.inputs import suggest
from pierlink.plugin.importer.model import Coupling, Model
from pierlink.plugin.project import Entry, Project, Select
from pierlink.plugin.project_file import entry_error

_SPAN_NOISE = 0.5  # mm
_RATIO_NOISE = 1e-3


def select_couplings(project: Project, model: Model) -> list[tuple[Entry, Coupling]]:
    chosen: dict[str, tuple[Entry, Coupling]] = {}
    for entry in project.entries:
        if entry.select is None:
            continue
        _refuse_unknown(project, entry, entry.select, model)
        matched = [coupling for coupling in model.couplings if is_selected(entry.select, coupling)]
        if not matched:
            cause = f"matches none of the model's {len(model.couplings)} couplings; `pierlink inspect` lists them"
            raise entry_error(project, entry, "select", cause)
        for coupling in matched:
            if coupling.id in chosen:
                cause = (
                    f'coupling {coupling.id} is also selected by "{chosen[coupling.id][0].name}"; narrow one of the two'
                )
                raise entry_error(project, entry, "select", cause)
            chosen[coupling.id] = (entry, coupling)
    return list(chosen.values())


def _refuse_unknown(project: Project, entry: Entry, select: Select, model: Model) -> None:
    """A slip in one name of a list would otherwise drop a beam from the job unseen."""
    ids = {id for coupling in model.couplings for id in coupling.ids}
    for id in select.ids or ():
        if id not in ids:
            raise entry_error(
                project, entry, "select.ids", f'no coupling has the id "{id}"; `pierlink inspect` lists them'
            )
    stories = dict.fromkeys(coupling.story.name for coupling in model.couplings)
    for story in select.stories or ():
        if stories and story.casefold() not in map(str.casefold, stories):
            raise entry_error(
                project, entry, "select.stories", f'no coupling is in "{story}"; {suggest(story, stories)}'
            )


def fits_pattern(name: str, pattern: str) -> bool:
    """With * and ?, in any letter case. Brackets are common in names, and stand for themselves."""
    return fnmatchcase(name.casefold(), pattern.casefold().replace("[", "[[]"))


def is_selected(select: Select, coupling: Coupling) -> bool:
    def within(value: float, limits: tuple[float, float] | None, noise: float) -> bool:
        return limits is None or limits[0] - noise <= value <= limits[1] + noise

    return (
        (select.ids is None or any(id in select.ids for id in coupling.ids))
        and fits_pattern(coupling.name, select.name or "*")
        and (select.stories is None or coupling.story.name.casefold() in map(str.casefold, select.stories))
        and within(coupling.span, select.span, _SPAN_NOISE)
        and within(coupling.span / coupling.depth, select.span_to_depth, _RATIO_NOISE)
    )
