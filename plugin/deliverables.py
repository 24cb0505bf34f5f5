"""Every file of a run, by its path in the output folder."""

from pierlink.detailing.bill import bill
from pierlink.detailing.ifc.writer import ifc_text
from pierlink.detailing.job import Connection, Job
from pierlink.detailing.parts import Plate
from pierlink.drawings.bill_files import bill_csv, bill_xlsx
from pierlink.drawings.canvas import Sheet
from pierlink.drawings.cut_files import cut_dxf, nc1
from pierlink.drawings.definition import Assembly
from pierlink.drawings.dxf import sheet_dxf
from pierlink.drawings.packing import DoesNotFit
from pierlink.drawings.pdf import sheets_pdf
from pierlink.drawings.scales import PAPERS, USUAL_PAPER
from pierlink.drawings.sheet_set import sheet_set
from pierlink.drawings.title_block import Issue
from pierlink.plugin.kinds import KINDS
from pierlink.plugin.project import Project
from pierlink.plugin.project_file import error_at
from pierlink.plugin.results import Results

_TITLE_FIELDS = {"revision", "revision_note", "number", "client", "company", "drawn_by", "checked_by"}


def deliverables(project: Project, job: Job, results: Results) -> dict[str, bytes]:
    sheets = sheets_of(project, job)
    files = {
        "results.json": results.model_dump_json(indent=1).encode(),
        "details.ifc": ifc_text(job).encode(),
        "drawings.pdf": sheets_pdf(sheets),
        "bill.csv": bill_csv(job),
        "bill.xlsx": bill_xlsx(job),
    }
    files |= {f"drawings/{sheet.file_stem}.dxf": sheet_dxf(sheet, job.units) for sheet in sheets}
    sheet_of = {mark: sheet.number for sheet in sheets for mark in sheet.plates}
    for item in bill(job.passing, job.marks):
        if isinstance(item.shape, Plate):
            files[f"parts/{item.mark}.dxf"] = cut_dxf(item.shape, job.units)
            order = project.settings.number or job.name
            files[f"parts/{item.mark}.nc1"] = nc1(item, item.shape, order, sheet_of[item.mark], job.units)
    for connection, drawings in _drawings(job).items():
        for name, plate in (
            item for drawing in drawings if connection in job.passing for item in drawing.templates.items()
        ):
            files[f"templates/{connection.mark}-{name}.dxf"] = cut_dxf(plate, job.units)
    return files


def _drawings(job: Job) -> dict[Connection, list[Assembly]]:
    return {c: KINDS[c.kind].draw(c.design.geometry, detail) for c, detail in job.detailed}


def sheets_of(project: Project, job: Job) -> list[Sheet]:
    settings = project.settings
    paper = PAPERS[settings.sheet or USUAL_PAPER[job.units]]
    issue = Issue(paper, job.units, job.name, job.date, **settings.model_dump(include=_TITLE_FIELDS))
    assemblies = {connection.mark: drawings for connection, drawings in _drawings(job).items()}
    try:
        return sheet_set(job, assemblies, issue)
    except DoesNotFit as error:
        raise error_at(project.path, project.text, None, "sheet", f"{error}; use arch-d or a1") from error
