"""Binds the report: its cover, and the chapters that are already typeset."""

import hashlib
from collections.abc import Mapping
from importlib.metadata import version
from typing import NamedTuple

from pierlink.detailing.job import Job
from pierlink.drawings.formats.pdf.objects import Pdf
from pierlink.drawings.formats.pdf.typesetting import forget_earlier_documents, typeset
from pierlink.drawings.report.chapter import PAPER, Chapter, template, typed_in
from pierlink.drawings.report.cover import cover, summary_row
from pierlink.drawings.sheets.general_notes import unconfirmed_notes
from pierlink.drawings.sheets.title_block import Issue
from pierlink.engine.calculation.record import Status
from pierlink.engine.calculation.units import Units


class Report(NamedTuple):
    pdf: bytes
    pages: dict[str, tuple[int, int]]
    """By mark: the first and the last of its chapter."""


def bind_report(
    job: Job,
    chapters: Mapping[str, Chapter],
    issue: Issue,
    digests: Mapping[str, str],
    full: bool,
    subject: str | None = None,
) -> Report:
    """`digests` holds the SHA-256 of each input file, by its name. A report on no parts has a `subject`."""
    fields = {
        "Job number": issue.number,
        "Client": issue.client,
        "Company": issue.company,
        "Revision": issue.revision,
        "Issued for": issue.revision_note,
        "Date": issue.date and str(issue.date),
        "Prepared by": issue.drawn_by,
        "Checked by": issue.checked_by,
    }
    basis = cover(job)
    basis["unconfirmed"] += unconfirmed_notes(job, issue.notes) if subject is None else ()
    data = {
        "name": job.name,
        "subject": subject,
        "paper": PAPER[job.units],
        "is_us": job.units is Units.US,
        "is_full": full,
        "fields": [[label, value] for label, value in fields.items() if value],
        "version": version("pierlink"),
        "digests": [list(pair) for pair in digests.items()],
        "digest": hashlib.sha256("".join(digests.values()).encode()).hexdigest(),
        "passes": all(connection.design.status is Status.PASS for connection in job.records),
        "warnings": job.warnings,
        "cover": basis,
        "connections": [
            summary_row(each) | {"pages": chapters[each.mark].pages, "headings": chapters[each.mark].headings}
            for each in job.records
        ],
    }
    stories = (plan.story.name for plan in job.plans)
    typed = "".join([job.name, *map(str, fields.values()), *digests, *job.warnings, *stories])
    forget_earlier_documents()
    framed = typeset(template("report.typ", data), typed + "".join(map(typed_in, job.records))).pdf
    return _with_chapters(Pdf.read(framed), {each.mark: chapters[each.mark] for each in job.records})


def _with_chapters(report: Pdf, chapters: Mapping[str, Chapter]) -> Report:
    """After its cover, the report has a numbered page for each of the chapters', and then a frame for each chapter."""
    frames = report.take_last_pages(len(chapters))
    numbered, spans = report.pages, {}
    before = len(numbered) - sum(chapter.pages for chapter in chapters.values())
    for (mark, chapter), frame in zip(chapters.items(), frames, strict=True):
        source, last = Pdf.read(chapter.pdf), before + chapter.pages
        for page, own in zip(numbered[before:last], source.pages, strict=True):
            report.lay_under(page, [report.form(source, own), frame])
        spans[mark], before = (before + 1, last), last
    return Report(report.written(), spans)
