"""The sheets of the whole job, drawn at once and not printed."""

from functools import partial

from pierlink.drawings.sheets import index
from pierlink.drawings.sheets.erection.notes import sheets_by_mark
from pierlink.drawings.sheets.erection.sheets import lay_out_erection
from pierlink.drawings.sheets.plates import lay_out_plates


def erection_sheets(job, others, issue):
    return [each.sheet(issue) for each in lay_out_erection(job, sheets_by_mark(others), issue, partial)]


def part_sheets(items, marks, issue):
    masses = {item.mark: item.mass for item in items}
    return [each.sheet(issue) for each in lay_out_plates(items, marks, masses, issue, partial)]


def index_sheets(job, others, abbreviations, issue, changes=None):
    return index.index_sheets(index.index_of(job, others, abbreviations, issue, changes), issue)
