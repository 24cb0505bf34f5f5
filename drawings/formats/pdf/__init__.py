"""Writes the sheets as one PDF, each page at the size of its paper."""

from collections.abc import Sequence

from pierlink.drawings.canvas import Sheet
from pierlink.drawings.formats.pdf.content import content_of
from pierlink.drawings.formats.pdf.lettering import typeset_texts, usual_font
from pierlink.drawings.formats.pdf.objects import Pdf, reference, stream
from pierlink.drawings.formats.pdf.pages import Page, file_of
from pierlink.drawings.formats.pdf.pens import POINTS
from pierlink.drawings.formats.pdf.typesetting import NoScratch, printable

__all__ = ["NoScratch", "bound_pdf", "printable", "sheet_pdf"]


def sheet_pdf(sheet: Sheet) -> bytes:
    pdf, font = Pdf(), usual_font()
    operators, unusual = content_of(sheet.content)
    resources = b"/Font<</F %b>>" % reference(pdf.copy(font.file, font.number))
    if unusual:
        texts = typeset_texts(unusual)
        forms = (pdf.form(texts, page) for page in texts.pages)
        resources += b"/XObject<<%b>>" % b"".join(b"/t%d %d 0 R" % each for each in enumerate(forms))
    paper = b"[0 0 %.4f %.4f]" % (sheet.size[0] * POINTS, sheet.size[1] * POINTS)
    return file_of(pdf, [Page(paper, pdf.add(b"<<%b>>" % resources), pdf.add(stream(operators)))])


def bound_pdf(pages: Sequence[tuple[Sheet, bytes]]) -> bytes:
    """From each sheet with its own PDF."""
    pdf = Pdf()

    def copied(single: Pdf) -> Page:
        [page] = single.pages
        resources, contents = (pdf.copy(single, single.entry(page, key)) for key in (b"Resources", b"Contents"))
        return Page(single.paper(page), resources, contents)

    return file_of(pdf, [copied(Pdf.read(file)) for _, file in pages], [_bookmark(sheet) for sheet, _ in pages])


def _bookmark(sheet: Sheet) -> str:
    return sheet.title if sheet.title.startswith(f"{sheet.number} ") else f"{sheet.number} {sheet.title}".strip()
