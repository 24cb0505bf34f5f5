"""The runs of `check` and `detail`: what is reused, which processes work, and what is left for the next run.

The slow imports wait until a run is known to have work to do.
"""

import logging
from dataclasses import astuple, dataclass, replace
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from pierlink.plugin.output.folder import JOURNAL, MANIFEST, recover, replace_output
from pierlink.plugin.output.last_run import LastRun
from pierlink.plugin.output.register import REGISTER, Register
from pierlink.plugin.output.results import Results, results_of
from pierlink.plugin.work.cache import Cache
from pierlink.plugin.work.pool import FOR_DESIGN, FOR_DRAWING, Pool, cores
from pierlink.plugin.work.stamp import is_outdated
from pierlink.plugin.work.tasks import Tasks

if TYPE_CHECKING:
    from pierlink.plugin.project.contents import Project

_ENTRIES_A_PROCESS = 4  # fewer are designed before a worker has started


@dataclass(frozen=True)
class Request:
    """For `detail`. What is None is left to the project file."""

    project: Path
    output: Path
    report: Literal["short", "full"] | None
    schema: Literal["ifc4", "ifc2x3"] | None
    flat: bool | None
    dxf: Literal["model", "layouts"] | None
    previous: Path | None


def check(path: Path) -> Results:
    from pierlink.plugin.jobs import job_of, named_register
    from pierlink.plugin.project.reading import load_project

    project = load_project(path)
    with Pool(is_alone=_is_outdated()) as pool:
        pool.grow(_processes_for(project), FOR_DESIGN)
        return results_of(job_of(project, named_register(project), Tasks(pool)))


def detail(request: Request) -> Results:
    recover(request.output)
    is_stale = _is_outdated()
    if (kept := None if is_stale else Cache.of(request.output)) and (request.output / MANIFEST).is_file():
        kept.draw_on(request.output)  # so a run into an empty folder starts afresh
    last_run = LastRun(kept, request.output, [None if each is None else str(each) for each in astuple(request)])
    if unchanged := last_run.results():
        return unchanged
    with Pool(is_alone=is_stale) as pool:
        pool.grow(2, FOR_DRAWING)
        results = _write(request, Tasks(pool, kept), last_run)
    if kept:
        kept.tidy()
    return results


def _write(request: Request, tasks: Tasks, last_run: LastRun) -> Results:
    from pierlink.plugin.jobs import job_of, named_register
    from pierlink.plugin.output.deliverables import deliverables
    from pierlink.plugin.output.revisions import revision_warnings
    from pierlink.plugin.project.reading import load_project

    project = _overruled(load_project(request.project, last_run.will_read), request)
    previous = request.previous or (project.resolve(name) if (name := project.settings.previous) else None)
    if previous:
        last_run.will_read(previous / name for name in (REGISTER, "results.json", JOURNAL))
        earlier = Register.read(previous) if request.previous else named_register(project)
        if tasks.kept:
            tasks.kept.draw_on(previous)
    else:
        earlier = Register.if_any(request.output)

    tasks.pool.grow(_processes_for(project), FOR_DRAWING)
    if project.settings.model:
        tasks.pool.start(_warm_up, [entry.kind for entry in project.entries])
    job = job_of(project, earlier, tasks)
    tasks.pool.grow(len(job.records), FOR_DRAWING)
    files, results = deliverables(project, job, earlier, tasks)
    last_run.refuse_changed_inputs()
    replace_output(request.output, files, project.inputs)
    # These concern the run and not the set, so no file holds them. A set raises none against itself.
    doubts = tuple(revision_warnings(earlier, Register.model_validate_json(files[REGISTER]), job))
    last_run.keep(files, (*results.warnings, *(doubts if previous else ())))
    return results.model_copy(update={"warnings": (*results.warnings, *doubts)})


def _warm_up(kinds: list[str]) -> None:
    """What a worker can do ahead while this process reads the model."""
    from pierlink.drawings.formats.pdf.lettering import usual_font
    from pierlink.plugin.kinds import KINDS

    for kind in kinds:
        KINDS.get(kind)
    usual_font()
    import_module("xlsxwriter")


def _is_outdated() -> bool:
    """Workers would then run other code than this process, and the cache would credit its results to that code."""
    if answer := is_outdated():
        logging.getLogger("pierlink").warning(
            "warning: pierlink or a library was changed after this Python started; restart it. Until then, nothing is "
            "reused, and only one core works."
        )
    return answer


def _overruled(project: "Project", request: Request) -> "Project":
    own = project.settings
    flat = own.ifc.flat if request.flat is None else request.flat
    ifc = own.ifc.model_copy(update={"version": request.schema or own.ifc.version, "flat": flat})
    chosen = {"report": request.report or own.report, "ifc": ifc, "dxf": request.dxf or own.dxf}
    return replace(project, settings=own.model_copy(update=chosen))


def _processes_for(project: "Project") -> int:
    return cores() if project.settings.model else 1 + len(project.entries) // _ENTRIES_A_PROCESS
