"""Every file of a run, by its path in the output folder."""

import hashlib
from collections.abc import Callable
from functools import partial

from pierlink.detailing.bill import bill
from pierlink.detailing.ifc.writer import ifc_bytes
from pierlink.detailing.job import Job
from pierlink.detailing.parts import Plate
from pierlink.drawings.bcf import issues_bcf
from pierlink.drawings.bill_files import bill_csv, bill_xlsx
from pierlink.drawings.canvas import Sheet
from pierlink.drawings.coupled_wall import draw_coupled_wall
from pierlink.drawings.cut_files import cut_dxf, nc1
from pierlink.drawings.definition import Assembly
from pierlink.drawings.dxf import sheet_dxf
from pierlink.drawings.packing import DoesNotFit
from pierlink.drawings.pdf import sheets_pdf
from pierlink.drawings.report.document import report_pdf
from pierlink.drawings.review.page import review_page
from pierlink.drawings.scales import PAPERS, USUAL_PAPER
from pierlink.drawings.sheet_set import sheet_set
from pierlink.drawings.title_block import Issue
from pierlink.engine.progress import track
from pierlink.plugin.kinds import KINDS
from pierlink.plugin.project import Project
from pierlink.plugin.project_file import error_at
from pierlink.plugin.register import REGISTER, Register
from pierlink.plugin.results import Results

_TITLE_FIELDS = {"revision", "revision_note", "number", "client", "company", "drawn_by", "checked_by"}

Drawings = dict[str, list[Assembly]]
"""By connection mark."""


def deliverables(project: Project, job: Job, results: Results) -> dict[str, bytes]:
    drawings = drawings_of(job)
    sheets = sheets_of(project, job, drawings)
    digests = {path.name: hashlib.sha256(path.read_bytes()).hexdigest() for path in project.inputs}
    writers: dict[str, Callable[[], bytes]] = {
        "results.json": lambda: results.model_dump_json(indent=1).encode(),
        "details.ifc": partial(ifc_bytes, job, project.settings.ifc),
        "drawings.pdf": partial(sheets_pdf, sheets),
        "report.pdf": partial(
            report_pdf, job, drawings, issue_of(project, job), digests, project.settings.report == "full"
        ),
        "index.html": partial(review_page, job, sheets),
        "issues.bcf": partial(issues_bcf, job, project.settings.ifc, project.settings.drawn_by),
        REGISTER: lambda: Register.of(job, sheets).model_dump_json(indent=1).encode(),
        "bill.csv": partial(bill_csv, job),
        "bill.xlsx": partial(bill_xlsx, job),
    }
    writers |= {f"drawings/{sheet.file_stem}.dxf": partial(sheet_dxf, sheet, job.units) for sheet in sheets}
    sheet_of = {mark: sheet.number for sheet in sheets for mark in sheet.plates}
    order = project.settings.number or job.name
    for item in bill(job.passing, job.marks):
        if isinstance(item.shape, Plate):
            writers[f"parts/{item.mark}.dxf"] = partial(cut_dxf, item.shape, job.units)
            writers[f"parts/{item.mark}.nc1"] = partial(nc1, item, item.shape, order, sheet_of[item.mark], job.units)
    for connection in job.passing:
        for name, plate in (item for drawing in drawings[connection.mark] for item in drawing.templates.items()):
            writers[f"templates/{connection.mark}-{name}.dxf"] = partial(cut_dxf, plate, job.units)
    return {path: write() for path, write in track(writers.items(), "Writing")}


def drawings_of(job: Job) -> Drawings:
    walls = {wall.mark: draw_coupled_wall(wall, job.connections) for wall in job.coupled_walls}
    return walls | {c.mark: KINDS[c.kind].draw(c.design.geometry, detail) for c, detail in job.detailed}


def issue_of(project: Project, job: Job) -> Issue:
    settings = project.settings
    paper = PAPERS[settings.sheet or USUAL_PAPER[job.units]]
    return Issue(paper, job.units, job.name, job.date, **settings.model_dump(include=_TITLE_FIELDS))


def sheets_of(project: Project, job: Job, drawings: Drawings) -> list[Sheet]:
    try:
        return sheet_set(job, drawings, issue_of(project, job))
    except DoesNotFit as error:
        raise error_at(project.path, project.text, None, "sheet", f"{error}; use arch-d or a1") from error
