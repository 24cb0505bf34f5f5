"""Makes a file of finished pages, with a bookmark for each."""

from collections.abc import Sequence
from typing import NamedTuple

from pierlink.drawings.formats.pdf.objects import Pdf, reference
from pierlink.drawings.formats.pdf.typesetting import printable


class Page(NamedTuple):
    paper: bytes
    """Its corners, in points."""
    resources: int
    contents: int


def file_of(pdf: Pdf, pages: Sequence[Page], bookmarks: Sequence[str] = ()) -> bytes:
    """The pages' resources and contents are objects of `pdf`."""
    tree, *numbers = pdf.reserve(1 + len(pages))
    for number, page in zip(numbers, pages, strict=True):
        own = b"/MediaBox%b/Resources %d 0 R/Contents %d 0 R" % page
        pdf.objects[number] = b"<</Type/Page/Parent %b%b>>" % (reference(tree), own)
    pdf.list_pages(tree, numbers)
    outline = b"/Outlines " + reference(_outline(pdf, numbers, bookmarks)) if bookmarks else b""
    catalog = pdf.add(b"<</Type/Catalog/Pages %b/Lang(en)%b>>" % (reference(tree), outline))
    pdf.trailer = b"/Root " + reference(catalog)
    return pdf.written()


def _outline(pdf: Pdf, pages: Sequence[int], bookmarks: Sequence[str]) -> int:
    root, *items = pdf.reserve(1 + len(pages))
    pdf.objects[root] = b"<</Type/Outlines/First %d 0 R/Last %d 0 R/Count %d>>" % (items[0], items[-1], len(items))
    for item, page, bookmark in zip(items, pages, bookmarks, strict=True):
        title = printable(bookmark).encode("utf-16-be").hex().encode()
        entries = b"/Parent %d 0 R/Title<feff%b>/Dest[%d 0 R/Fit]" % (root, title, page)
        before = b"/Prev " + reference(item - 1) if item > items[0] else b""
        after = b"/Next " + reference(item + 1) if item < items[-1] else b""
        pdf.objects[item] = b"<<%b%b%b>>" % (entries, before, after)
    return root
