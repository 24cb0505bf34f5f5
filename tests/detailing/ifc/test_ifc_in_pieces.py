"""The IFC is joined from the text of each mark, which knows nothing of the others."""

import re
from dataclasses import replace

import ifcopenshell
import pytest

from pierlink.detailing.ifc.options import IfcOptions
from pierlink.detailing.ifc.writer import ifc_bytes, start_ifc
from pierlink.plugin.work.packing import pack, unpack
from support.every_kind import CONNECTIONS, job_of


@pytest.fixture(scope="module")
def job(tmp_path_factory):
    entries = [CONNECTIONS[name] | {"name": name} for name in ("continuous", "plated")]
    return job_of(tmp_path_factory.mktemp("pieces"), *entries)


@pytest.mark.parametrize("options", [IfcOptions(), IfcOptions(version="ifc2x3", flat=True)])
def test_the_text_of_a_mark_is_reused_wherever_it_comes_to_stand(job, options):
    kept = {}

    def start(work, *arguments):
        if (key := pack((work, arguments))) not in kept:
            kept[key] = pack(work(*arguments))
        return lambda: unpack(kept[key])

    start_ifc(job, options, start)()
    count = len(kept)
    for connections in (job.connections[::-1], job.connections[1:]):
        other = replace(job, connections=connections, earlier_pieces=job.marks.known)
        written = start_ifc(other, options, start)()
        assert written == ifc_bytes(other, options)
        numbers = [int(number) for number in re.findall(rb"^#(\d+)=", written, re.MULTILINE)]
        assert numbers == list(range(1, len(numbers) + 1))
    assert len(kept) == count


def test_no_name_is_taken_for_a_blank_or_a_reference(job):
    name = "\x011\x01 #1 %s {0}\n\x000\x00"
    first = job.connections[0]
    named = replace(first, name=name, places=tuple(replace(place, name=name) for place in first.places))
    written = ifc_bytes(replace(job, connections=(named,)), IfcOptions()).decode("ascii")
    assert re.fullmatch(r"[ -~\n]*", written)
    model = ifcopenshell.file.from_string(written)
    assert model.by_type("IfcElementAssembly")[0].Description.startswith(
        name.partition("\0")[0]
    )  # it reads up to a NUL
