"""What the writer knows of IFC without ifcopenshell is what ifcopenshell knows."""

import uuid
from importlib.resources import files

import ifcopenshell.guid
import ifcopenshell.ifcopenshell_wrapper as schemas

from pierlink.detailing.ifc.step import StepFile, global_id, global_ids

NAMESPACE = uuid.UUID("6f0e3c1a-52b7-4d0c-9a55-1d7be0c2a9f4")


def test_the_table_of_attributes_is_that_of_the_schemas():
    for line in (files("pierlink.detailing.ifc") / "attributes.txt").read_text(encoding="ascii").splitlines():
        schema, kind, *names = line.split()
        entity = schemas.schema_by_name(schema).declaration_by_name(kind)
        attributes = zip(entity.all_attributes(), entity.derived(), strict=True)
        assert names == [attribute.name() + "*" * is_derived for attribute, is_derived in attributes]


def test_ids_are_version_5_uuids_whether_made_singly_or_together():
    lasts = ["", "left/tie/1-4", "Träger 梁", *map(str, range(200))]
    for first in ((), ("",), ("IfcWall", "Ü")):
        expected = [ifcopenshell.guid.compress(uuid.uuid5(NAMESPACE, "\n".join([*first, x])).hex) for x in lasts]
        assert global_ids(first, [last.encode() for last in lasts]) == expected
        assert [global_id(*first, last) for last in lasts] == expected
    assert global_ids(("none",), []) == []


def test_references_run_on_without_a_gap():
    file, counts = StepFile("IFC4"), [0, 1, 997, 0, 1, 0, 1, 1, 998, 1, 2500, 0, 5499, 1, 95_000, 0]
    assert [each for count in counts for each in file.references(count)] == [f"#{n + 1}" for n in range(sum(counts))]
