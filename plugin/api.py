"""The functions behind the commands. Libraries that are slow to import are imported where they are needed."""

from os import PathLike
from pathlib import Path
from typing import Literal

from pierlink.detailing.job import Job
from pierlink.engine.progress import track
from pierlink.engine.units import Units
from pierlink.plugin.errors import InputError
from pierlink.plugin.importer.model import Model
from pierlink.plugin.inspection import Inspection, inspection_of
from pierlink.plugin.job import run_project
from pierlink.plugin.output import replace_output, write_file
from pierlink.plugin.project import Project
from pierlink.plugin.project_file import error_at, load_project
from pierlink.plugin.results import Results, results_of
from pierlink.plugin.starter import write_starter


def inspect_model(
    model: str | PathLike[str], *, units: Literal["us", "si"] = "si", drawing: str | PathLike[str] | None = None
) -> Inspection:
    """The walls, beams and couplings of an IFC file, in inches or millimeters. Raises InputError.

    With `drawing`, also writes a PDF of the plan and the elevations, with the couplings labeled.
    """
    if drawing is not None and Path(drawing).suffix.lower() != ".pdf":
        raise InputError(f"{drawing}: the drawing is a PDF; give it a name that ends in .pdf")
    read = _read_model(Path(model))
    if drawing is not None:
        from pierlink.plugin.model_drawing import model_pdf

        write_file(Path(drawing), model_pdf(read, Units(units)), overwrite=True)
    return inspection_of(read, Units(units))


def init_project(
    model: str | PathLike[str], folder: str | PathLike[str] = ".", *, units: Literal["us", "si"] | None = None
) -> tuple[Path, Path]:
    """Writes project.toml and demands.csv for a model, and returns their paths. Raises InputError.

    It never overwrites. Without `units`, it takes those of the model.
    """
    return write_starter(_read_model(Path(model)), Path(model), Path(folder), Units(units) if units else None)


def check_project(project: str | PathLike[str]) -> Results:
    """Designs and checks every connection of a project file, and writes nothing. Raises InputError."""
    return results_of(_run(load_project(Path(project))))


def detail_project(
    project: str | PathLike[str], output: str | PathLike[str], *, report: Literal["short", "full"] | None = None
) -> Results:
    """Does what check_project does, and writes the IFC, the drawings, the report and the results. Raises InputError.

    `report` overrules the project file's depth of report.
    """
    from pierlink.plugin.deliverables import deliverables

    if report not in (None, "short", "full"):
        raise InputError(f'report: is {report!r}; use "short" or "full"')
    loaded = load_project(Path(project))
    job = _run(loaded)
    results = results_of(job)
    replace_output(Path(output), deliverables(loaded, job, results, report or loaded.settings.report), loaded.inputs)
    return results


def _read_model(path: Path) -> Model:
    from pierlink.plugin.importer.reader import read_model

    (model,) = (read_model(each) for each in track([path], "Reading the model"))
    return model


def _run(project: Project) -> Job:
    try:
        model = _read_model(project.resolve(project.settings.model)) if project.settings.model else None
    except InputError as error:
        raise error_at(project.path, project.text, None, "model", str(error)) from error
    return run_project(project, model)
