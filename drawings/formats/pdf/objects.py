"""A PDF file as numbered objects, so that pages go from one file to another without being decoded.

It reads only the files that typst and this module write, which have one plain table of objects and one list of pages.
A general library takes longer to import than this takes to bind a set of drawings.
"""

import re
import zlib
from collections.abc import Sequence
from itertools import accumulate

_HEADER = b"%PDF-1.7\n%\x80\x80\x80\x80\n"
_REFERENCE = re.compile(rb"(?<![\d.])(\d+) 0 R\b")
_STREAM = b"\nstream\n"
_COMPRESSION = 4  # more takes twice as long, for a twentieth of the size


def reference(number: int) -> bytes:
    return b"%d 0 R" % number


def stream(content: bytes) -> bytes:
    packed = zlib.compress(content, _COMPRESSION)
    return b"<</Length %d/Filter/FlateDecode>>%b%b\nendstream" % (len(packed), _STREAM, packed)


def _found(pattern: bytes, text: bytes) -> bytes:
    if not (match := re.search(pattern, text)):
        raise ValueError(f"a PDF file lacks {pattern.decode()}")
    return match[1]


def _entry(dictionary: bytes, key: bytes) -> int:
    return int(_found(rb"/%b ?\[?(\d+) 0 R" % key, dictionary))


class Pdf:
    def __init__(self) -> None:
        self.objects: list[bytes] = [b""]
        """By number, from 1."""
        self.trailer = b""
        """Its entries, but for the size."""
        self._numbers: dict[bytes, int] = {}
        self._copies: dict[tuple[Pdf, int], int] = {}

    @classmethod
    def read(cls, file: bytes) -> "Pdf":
        table_start = int(_found(rb"startxref\s+(\d+)", file[-40:]))
        table, _, trailer = file[table_start:].partition(b"trailer")
        starts = [int(start) for start in re.findall(rb"(\d{10}) 00000 n", table)]
        in_order = sorted(starts)
        ends = dict(zip(in_order, [*in_order[1:], table_start], strict=True))
        pdf = cls()
        pdf.objects += (file[file.index(b"\n", at) + 1 : file.rindex(b"\nendobj", at, ends[at])] for at in starts)
        pdf.trailer = _found(rb"<</Size \d+(.*)>>", trailer)
        return pdf

    def written(self) -> bytes:
        objects = [b"%d 0 obj\n%b\nendobj\n" % each for each in enumerate(self.objects[1:], 1)]
        *starts, table_start = accumulate(map(len, objects), initial=len(_HEADER))
        size = len(self.objects)
        table = [b"xref\n0 %d\n0000000000 65535 f\r\n" % size, *(b"%010d 00000 n\r\n" % start for start in starts)]
        trailer = b"trailer\n<</Size %d%b>>\nstartxref\n%d\n%%%%EOF\n" % (size, self.trailer, table_start)
        return b"".join([_HEADER, *objects, *table, trailer])

    def add(self, body: bytes) -> int:
        """Equal objects share a number, so a font that many pages bring is stored once."""
        if body not in self._numbers:
            self._numbers[body] = len(self.objects)
            self.objects.append(body)
        return self._numbers[body]

    def reserve(self, count: int) -> Sequence[int]:
        """Numbers for objects that refer to one another."""
        self.objects += [b"null"] * count
        return range(len(self.objects) - count, len(self.objects))

    def entry(self, number: int, key: bytes) -> int:
        """The object that another refers to under this key."""
        return _entry(self.objects[number], key)

    def content(self, number: int) -> bytes:
        """Of a stream."""
        head, _, rest = self.objects[number].partition(_STREAM)
        raw = rest.removesuffix(b"\nendstream")
        return zlib.decompress(raw) if b"/FlateDecode" in head else raw

    @property
    def _tree(self) -> int:
        return self.entry(_entry(self.trailer, b"Root"), b"Pages")

    @property
    def pages(self) -> list[int]:
        return [int(number) for number in _REFERENCE.findall(self.objects[self._tree])]

    def list_pages(self, tree: int, pages: Sequence[int]) -> None:
        self.objects[tree] = b"<</Type/Pages/Count %d/Kids[%b]>>" % (len(pages), b" ".join(map(reference, pages)))

    def paper(self, page: int) -> bytes:
        return _found(rb"/MediaBox(\[.*?\])", self.objects[page])

    def copy(self, source: "Pdf", number: int) -> int:
        """With all that it refers to. This is for contents and resources, which hold no words of the user's."""
        if source is self:
            return number
        if (source, number) not in self._copies:
            head, keyword, rest = source.objects[number].partition(_STREAM)
            head = _REFERENCE.sub(lambda match: reference(self.copy(source, int(match[1]))), head)
            self._copies[source, number] = self.add(head + keyword + rest)
        return self._copies[source, number]

    def form(self, source: "Pdf", page: int) -> int:
        """A page as a picture that other pages can show."""
        resources = reference(self.copy(source, source.entry(page, b"Resources")))
        head = b"<</Type/XObject/Subtype/Form/BBox%b/Resources %b" % (source.paper(page), resources)
        return self.add(head + source.objects[source.entry(page, b"Contents")].removeprefix(b"<<"))

    def take_last_pages(self, count: int) -> list[int]:
        """Gives them as forms. No link or bookmark may lead to them."""
        pages = self.pages
        kept = pages[: len(pages) - count]
        self.list_pages(self._tree, kept)
        forms = [self.form(self, page) for page in pages[len(kept) :]]
        for page in pages[len(kept) :]:
            self.objects[self.entry(page, b"Contents")] = b"null"
            self.objects[page] = b"null"
        return forms

    def lay_under(self, page: int, forms: Sequence[int]) -> None:
        """The page keeps its number and its links."""
        layers = [*forms, self.form(self, page)]
        self.objects[self.entry(page, b"Contents")] = stream(b" ".join(b"/x%d Do" % n for n in range(len(layers))))
        named = b"".join(b"/x%d %d 0 R" % each for each in enumerate(layers))
        resources = self.add(b"<</XObject<<%b>>>>" % named)
        self.objects[page] = re.sub(rb"(?<=/Resources )\d+", b"%d" % resources, self.objects[page])
