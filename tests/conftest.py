import gc
import os

import pytest
from hypothesis import settings

from pierlink.plugin import detail_project
from support.every_kind import CONNECTIONS, job_of, write_ifc
from support.projects import DESIGN, design, write_project
from support.samples import RECORDS
from support.sharing import made_once, remember_connections
from support.tools import ROOT

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

# Each worker takes whole files. With the slow ones first, none is left working alone at the end.
SLOWEST = (
    "test_verify",
    "test_faults",
    "test_hosts",
    "test_ifc_rules",
    "test_exchange",
    "test_lap_splice_details",
    "test_plate_reinforced_details",
    "test_properties",
    "test_sheet_layout",
    "test_report",
    "test_sweeps",
    "test_commands",
    "test_revisions",
    "test_review_page",  # well after test_report, so as not to wait for four_types
    "test_speedcore",
    "test_embedded_steel_details",
    "test_lap_splice",
    "test_anchor_bar_details",
)


def pytest_configure():
    """pytest's workers fill the cores already, so neither they nor the programs that they start should try to."""
    os.environ.update(dict.fromkeys(("PIERLINK_JOBS", "OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"), "1"))
    os.environ["MALLOC_TOP_PAD_"] = str(2**26)  # or glibc gives numpy's memory back, only to ask for it again
    gc.set_threshold(200_000)  # the work makes many objects and few cycles


def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: (*SLOWEST, item.path.stem).index(item.path.stem))


@pytest.fixture(scope="session", autouse=True)
def remembered_connections():
    gc.freeze()  # all that is imported stays, so the collector need not look at it
    with pytest.MonkeyPatch.context() as monkeypatch:
        remember_connections(monkeypatch)
        yield
    gc.unfreeze()


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory):
    os.environ["PIERLINK_CACHE"] = str(tmp_path_factory.mktemp("cache"))


@pytest.fixture(scope="session")
def shared_ifc():
    folder = ROOT.parent / "shared" / "ifc"
    if not folder.is_dir():
        pytest.skip("the third-party IFC exports are not beside the project, in shared/ifc")
    return folder


@pytest.fixture(scope="session")
def four_types(tmp_path_factory, worker_id):
    """The output folder of one connection of each type, in US units. The second has studs."""

    def make(folder):
        connections = [DESIGN | {"name": f"Type {n}", "type": n} for n in (1, 2, 3, 4)]
        connections[1]["ties"] = {"spacing": 24}
        assert detail_project(write_project(folder, *connections), folder / "out").status == "pass"
        return folder / "out"

    return made_once(tmp_path_factory, worker_id, "four-types", make)


@pytest.fixture(scope="session")
def example(tmp_path_factory, worker_id):
    """The output folder of the README's example, which is in SI units and has a model."""

    def make(folder):
        assert detail_project(ROOT / "examples" / "core.toml", folder / "out").status == "pass"
        return folder / "out"

    return made_once(tmp_path_factory, worker_id, "example", make)


@pytest.fixture(scope="session")
def every_kind(tmp_path_factory, worker_id):
    def make(folder):
        return job_of(folder, *(table | {"name": name} for name, table in CONNECTIONS.items()))

    job = made_once(tmp_path_factory, worker_id, "every-kind", make)
    assert len(job.passing) == len(CONNECTIONS)
    return job


@pytest.fixture(scope="session", params=["ifc4", "ifc2x3", "ifc4-flat", "ifc2x3-flat"])
def exported(request, every_kind, tmp_path_factory, worker_id):
    version, _, flat = request.param.partition("-")

    def make(folder):
        return write_ifc(every_kind, folder / f"{request.param}.ifc", version=version, flat=bool(flat))

    return made_once(tmp_path_factory, worker_id, request.param, make)


@pytest.fixture(scope="session")
def sample_design(tmp_path_factory, worker_id):
    """Gives the design of one of RECORDS."""

    def designed(table, units="us"):
        name = f"sample-{RECORDS.index(table)}-{units}"
        return made_once(tmp_path_factory, worker_id, name, lambda _: design(table, units))

    return designed
