"""Interrupts, kills, full disks, rival runs and hostile sizes: the earlier output stays whole."""

import errno
import os
import signal
import subprocess
import sys
import threading
import time
import zipfile
import zlib
from functools import reduce
from pathlib import Path

import openpyxl
import pytest

from pierlink.plugin import InputError, check_project, detail_project, diff_outputs, inspect_model, limits
from pierlink.plugin.output.folder import JOURNAL, recover, replace_output
from support.commands import QUICK, contents, run_here
from support.every_kind import CONNECTIONS
from support.ifc_models import Builder
from support.projects import DESIGN, SELECT_ALL, write_project
from support.tools import ROOT

OLD = {"results.json": b"old", "drawings.pdf": b"old", "drawings/C1.dxf": b"old", "drawings/C2.dxf": b"stale"}
NEW = {"results.json": b"new", "drawings.pdf": b"new", "drawings/C1.dxf": b"new", "parts/p1.dxf": b"new"}
MOVES = len(OLD) + len(NEW) + 3  # with both manifests and the journal
POSIX = pytest.mark.skipif(os.name != "posix", reason="it needs signals and resource limits")


@pytest.fixture
def folder(tmp_path):
    replace_output(tmp_path, OLD, [])
    (tmp_path / "drawings" / "mine.dxf").write_bytes(b"mine")
    return tmp_path


def failing(monkeypatch, method, at, error):
    calls, real = iter(range(10**6)), getattr(Path, method)

    def fail(*arguments):
        if next(calls) == at:
            raise error
        return real(*arguments)

    monkeypatch.setattr(Path, method, fail)


def test_stale_files_go_and_the_users_stay(folder):
    replace_output(folder, NEW, [])
    assert {name: data for name, data in contents(folder).items() if name[0] != "."} == NEW | {
        "drawings/mine.dxf": b"mine"
    }


def test_a_file_that_has_not_changed_is_left_where_it_is(folder):
    os.utime(folder / "drawings/C1.dxf", (1, 1))
    replace_output(folder, NEW | {"drawings/C1.dxf": b"old"}, [])
    assert (folder / "drawings/C1.dxf").stat().st_mtime == 1
    replace_output(folder, {"results.json": b"newer"}, [])
    assert not (folder / "drawings/C1.dxf").exists()


@pytest.mark.parametrize("at", range(MOVES))
@pytest.mark.parametrize(
    "error", [KeyboardInterrupt(), PermissionError(errno.EACCES, "In use")], ids=["interrupt", "lock"]
)
def test_an_interrupt_or_a_locked_file_at_any_move(folder, monkeypatch, at, error):
    before = contents(folder)
    failing(monkeypatch, "replace", at, error)
    with pytest.raises(KeyboardInterrupt if isinstance(error, KeyboardInterrupt) else InputError):
        replace_output(folder, NEW, [])
    assert contents(folder) == before


@pytest.mark.parametrize("at", range(len(NEW)))
def test_a_full_disk(folder, monkeypatch, at):
    before = contents(folder)
    failing(monkeypatch, "write_bytes", at, OSError(errno.ENOSPC, "No space left on device"))
    with pytest.raises(InputError, match="No space left on device; the earlier output is unchanged"):
        replace_output(folder, NEW, [])
    assert contents(folder) == before


KILLED = """
import os, pathlib, sys
from pierlink.plugin.output.folder import replace_output
calls, real = iter(range(99)), pathlib.Path.replace
pathlib.Path.replace = lambda *paths: os._exit(9) if next(calls) == {at} else real(*paths)
replace_output(pathlib.Path(sys.argv[1]), {files}, [])
"""


@pytest.mark.parametrize("at", range(0, MOVES, 2))
def test_a_kill_leaves_no_set_that_looks_whole_and_the_next_run_restores_the_old_one(folder, at):
    before = contents(folder)
    assert subprocess.run([sys.executable, "-c", KILLED.format(at=at, files=NEW), folder]).returncode == 9
    shown = {name: data for name, data in contents(folder).items() if not name.startswith(".pierlink-stage")}
    if shown != before:
        assert JOURNAL in shown
        with pytest.raises(InputError, match="is incomplete"):
            diff_outputs(folder, folder)
    recover(folder)
    assert contents(folder) == before


def test_rival_runs_leave_one_whole_set(folder):
    sets = [{f"drawings/{n}-{rival}.dxf": b"x" for n in range(40)} for rival in "abcd"]
    threads = [threading.Thread(target=replace_output, args=(folder, files, [])) for files in sets]
    for step in ("start", "join"):
        for thread in threads:
            getattr(thread, step)()
    assert contents(folder).keys() - {".pierlink-files.json", "drawings/mine.dxf"} in [files.keys() for files in sets]


def as_from_a_terminal():
    os.setpgrp()
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # tests run in a shell's background inherit an ignored SIGINT


@POSIX
@pytest.mark.parametrize("how", ["Ctrl-C", "SIGINT", "SIGTERM", "SIGKILL"])
def test_a_signal_during_the_work_leaves_no_file_and_no_worker(tmp_path, how):
    project = write_project(
        tmp_path, *(DESIGN | {"type": n, "span": span} for n in (1, 3, 4) for span in range(80, 99))
    )
    command = [sys.executable, "-m", "pierlink.plugin", "detail", project, "-o", tmp_path / "out"]
    environment = os.environ | {"PIERLINK_JOBS": "2", "PIERLINK_CACHE": str(tmp_path / "cache")}
    with subprocess.Popen(
        command, stderr=subprocess.PIPE, stdout=subprocess.PIPE, env=environment, preexec_fn=as_from_a_terminal
    ) as process:
        while process.poll() is None and len(list(tmp_path.glob("cache/*/*"))) < 20:
            time.sleep(0.1)
        if how == "Ctrl-C":  # which reaches the workers too
            os.killpg(process.pid, signal.SIGINT)
        else:
            process.send_signal(getattr(signal, how))
        errors = process.communicate(timeout=120)[1]  # returns only when the workers have closed the pipes too
    assert process.returncode not in (0, 1)
    assert how == "SIGKILL" or b"Traceback" not in errors
    assert not (tmp_path / "out").exists()


@pytest.fixture(scope="module")
def scripted(tmp_path_factory):
    """The README's example, drawn by two processes from a bare script."""
    folder, project = tmp_path_factory.mktemp("script"), ROOT / "examples" / "core.toml"
    (folder / "script.py").write_text(
        f"import pierlink.plugin as p\nprint(p.detail_project({str(project)!r}, 'out').status)"
    )
    environment = os.environ | {"PIERLINK_JOBS": "2"}
    return folder / "out", subprocess.run(
        [sys.executable, "script.py"], cwd=folder, capture_output=True, env=environment
    )


def test_one_process_writes_the_same_bytes_as_two(example, scripted):
    assert os.environ["PIERLINK_JOBS"] == "1"
    alone, together = contents(example), contents(scripted[0])
    assert alone.keys() == together.keys()
    assert [name for name in together if alone[name] != together[name]] == []


def test_a_script_needs_no_main_guard(scripted):
    assert scripted[1].stdout.split() == [b"pass"]


def test_an_input_is_never_replaced(example, tmp_path):
    replace_output(tmp_path, {"details.ifc": (example / "details.ifc").read_bytes()}, [])
    with pytest.raises(InputError, match="is an input of this job"):
        replace_output(tmp_path, NEW, [tmp_path / "details.ifc"])


def test_no_name_reaches_a_path(tmp_path):
    table = QUICK | {"name": "../../up", "embedment": 20}
    project = write_project(tmp_path, table, name="..\\..\\UP", report="short")
    detail_project(project, tmp_path / "a" / "b")
    assert all(name == "project.toml" or name.startswith("a/b/") for name in contents(tmp_path))
    assert not [name for name in contents(tmp_path) if "up" in name.lower()]
    for files in ({"../x": b""}, {"parts/p1.dxf": b"", "parts/P1.dxf": b""}):
        with pytest.raises(InputError, match="outside it, or on another"):
            replace_output(tmp_path / "c", files, [])


@pytest.mark.parametrize("name", [".pierlink-files.json", "register.json"])
def test_a_doctored_list_of_files_or_marks_is_refused(folder, name):
    (folder / name).write_text(
        '["../project.toml"]' if name[0] == "." else '{"connections": {"../C1": {"places": {}}}}'
    )
    (folder / "results.json").write_bytes((ROOT / "tests" / "stored" / "results.json").read_bytes())
    with pytest.raises(InputError, match="is damaged"):
        detail_project(write_project(folder, QUICK), folder) if name[0] != "." else replace_output(folder, NEW, [])


def capped(*arguments):
    """In 2 GB of memory and 60 s of work."""

    def cap():
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (2 * 10**9,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (60, 60))

    command = [sys.executable, "-m", "pierlink.plugin", *map(str, arguments)]
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    done = subprocess.run(command, capture_output=True, text=True, preexec_fn=cap, env=environment)
    assert (done.returncode, done.stdout, "Traceback" in done.stderr) == (2, "", False)
    return done.stderr


def sparse(path, size):
    with path.open("wb") as file:
        file.truncate(size)
    return path


def zeros(path, name, size):
    """A zip file that unpacks to over so many. One mebibyte is deflated, and then repeated."""
    block, count = bytes(limits.MEBIBYTE), size // limits.MEBIBYTE + 1
    deflater = zlib.compressobj(wbits=-zlib.MAX_WBITS)
    deflated = deflater.compress(block) + deflater.flush(zlib.Z_FULL_FLUSH)
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr(name, deflated * count + deflater.flush())
        entry = archive.getinfo(name)
        entry.compress_type, entry.file_size = zipfile.ZIP_DEFLATED, count * len(block)
        entry.CRC = reduce(lambda crc, _: zlib.crc32(block, crc), range(count), 0)
    return path


@POSIX
def test_files_past_their_limits_are_refused_under_a_cap(tmp_path):
    assert "over the limit of 2048 MiB" in capped("inspect", sparse(tmp_path / "big.ifc", limits.MODEL_BYTES + 1))
    assert "once unzipped" in capped("inspect", zeros(tmp_path / "a.ifczip", "a.ifc", limits.MODEL_BYTES))
    assert "over the limit of 5 MiB" in capped("check", sparse(tmp_path / "big.toml", 3 * 10**9))
    (tmp_path / "deep.toml").write_text("a = " + "[" * 100_000)
    assert "not valid TOML" in capped("check", tmp_path / "deep.toml")
    (tmp_path / "long.csv").write_text("story,label,shear\n" + "Level 2,Coupling beam 1,5\n" * limits.TABLE_ROWS)
    zeros(tmp_path / "bomb.xlsx", "xl/sharedStrings.xml", limits.WORKBOOK_BYTES)
    for table, words in (("long.csv", "over 500,000 rows"), ("bomb.xlsx", "unzips to over")):
        project = write_project(
            tmp_path, SELECT_ALL, units="si", model=str(ROOT / "examples" / "core.ifc"), demands=table
        )
        assert words in capped("check", project)


@POSIX
def test_a_connection_with_too_many_parts_is_refused_under_a_cap(tmp_path):
    wall = {"length": "150 ft", "thickness": "12 in", "plate": "3/8 in"}
    dense = {"wall": wall, "dowels": {"size": "#6", "rows": 300, "layers": 2}, "embedment": 190, "ties": {"spacing": 3}}
    assert "over 50,000 parts" in capped("check", write_project(tmp_path, CONNECTIONS["spliced"] | dense))


def test_too_many_stories_members_entries_or_rows_are_refused(tmp_path, monkeypatch):
    builder = Builder(levels=range(0, 3000 * (limits.STORIES + 1), 3000))
    with pytest.raises(InputError, match="over 1,000 stories"):
        inspect_model(builder.save(tmp_path))
    with pytest.raises(InputError, match="there are over 2000"):
        check_project(write_project(tmp_path, *[{}] * (limits.ENTRIES + 1)))
    book = openpyxl.Workbook()
    book.active.cell(limits.TABLE_ROWS + 1, 1, "late")
    book.save(tmp_path / "long.xlsx")
    with pytest.raises(InputError, match="over 500,000 rows"):
        check_project(
            write_project(
                tmp_path, SELECT_ALL, units="si", model=str(ROOT / "examples" / "core.ifc"), demands="long.xlsx"
            )
        )
    monkeypatch.setattr(limits, "MEMBERS", 4)
    with pytest.raises(InputError, match="over 4 walls and beams"):
        inspect_model(ROOT / "examples" / "core.ifc")


@pytest.mark.parametrize(
    ("line", "key"),
    [
        *((f"embedment = {value}", "embedment") for value in ("nan", "inf", "-inf", "0", "-24", '"1e999"', "9" * 400)),
        ('axial = "350 mm"', "axial"),
        ("weld_metal.fexx = 70000", "weld_metal.fexx"),
    ],
)
def test_a_senseless_number_exits_with_2_and_names_its_key(tmp_path, line, key):
    project = write_project(tmp_path, QUICK)
    project.write_text(f"{project.read_text()}\n{line}")
    done = run_here("check", project)
    assert (done.returncode, f'line 13: connection "B1": {key}: ' in done.stderr) == (2, True)
