"""The whole set of sheets, in order."""

from collections.abc import Mapping, Sequence

from pierlink.detailing.bill import bill
from pierlink.detailing.job import Job
from pierlink.drawings.assembly_sheets import assembly_sheets
from pierlink.drawings.bar_sheets import bar_sheets
from pierlink.drawings.canvas import Sheet
from pierlink.drawings.definition import Assembly
from pierlink.drawings.index_sheets import index_sheets
from pierlink.drawings.part_sheets import part_sheets
from pierlink.drawings.title_block import Issue
from pierlink.engine.progress import track


def sheet_set(job: Job, assemblies: Mapping[str, Sequence[Assembly]], issue: Issue) -> list[Sheet]:
    """`assemblies` holds the sheet definitions of each connection that has parts, by its mark."""
    sheets = [
        sheet
        for connection in track(job.records, "Drawing")
        if connection.detail
        for assembly in assemblies[connection.mark]
        for sheet in assembly_sheets(connection, connection.detail, assembly, job.marks, issue)
    ]
    items = bill(job.passing, job.marks)
    sheets += part_sheets(items, job.marks, issue) + bar_sheets(items, job.marks, issue)
    return index_sheets(job, sheets, issue) + sheets
