"""From a project file to its job: reads the model, designs the connections, and keeps their earlier marks."""

from pathlib import Path

from pierlink.detailing.job import Job
from pierlink.engine.calculation.progress import track
from pierlink.plugin.design.run import run_project
from pierlink.plugin.errors import InputError
from pierlink.plugin.importer.model import Model
from pierlink.plugin.importer.reader import read_model
from pierlink.plugin.output.last_run import digest_of, refuse_if_changed
from pierlink.plugin.output.register import Register
from pierlink.plugin.project.contents import Project
from pierlink.plugin.project.reading import error_at
from pierlink.plugin.work.tasks import Tasks


def job_of(project: Project, earlier: Register | None, tasks: Tasks) -> Job:
    job = run_project(project, model_of(project, tasks), tasks)
    tasks.pool.drop_waiting()  # what was foreseen, and then not needed
    return earlier.remark(job, tasks) if earlier else job


def named_register(project: Project) -> Register | None:
    try:
        return Register.read(project.resolve(project.settings.previous)) if project.settings.previous else None
    except InputError as error:
        raise error_at(project.path, project.text, None, "previous", str(error)) from error


def model_of(project: Project, tasks: Tasks) -> Model | None:
    if not project.settings.model:
        return None
    path = project.resolve(project.settings.model)
    try:
        return tasks.do(_model_with, str(path), digest) if (digest := digest_of(path)) else model_at(path)
    except InputError as error:
        raise error_at(project.path, project.text, None, "model", str(error)) from error


def model_at(path: Path) -> Model:
    (model,) = (read_model(each) for each in track([path], "Reading the model"))
    return model


def _model_with(path: str, digest: str) -> Model:
    """The digest makes the file's content a part of the task's key."""
    model = model_at(Path(path))
    refuse_if_changed(Path(path), digest)
    return model
