"""Work gives the same results and errors in whichever process it is done, also if a worker dies."""

import os
import sys

import pytest

from pierlink.plugin import InputError
from pierlink.plugin.work import pool as module
from pierlink.plugin.work.pool import Pool, cores
from support import chores


@pytest.fixture
def pool(monkeypatch):
    monkeypatch.setenv("PIERLINK_JOBS", "2")
    with Pool() as pool:
        pool.grow(5, ["support.chores"])
        yield pool


def lent(pool, folder, work, *arguments):
    """Starts work, and returns once the worker has taken it."""
    wait = pool.start(chores.announced, sign := folder / work.__name__, work, *arguments)
    chores.wait_for(sign)
    return wait


def test_a_worker_gives_results_and_errors_as_this_process_would(pool, tmp_path):
    assert lent(pool, tmp_path, os.getpid)() != os.getpid()
    assert lent(pool, tmp_path, print, "into no pipe")() is None
    assert lent(pool, tmp_path, bytes, 10**6)() == bytes(10**6)
    failing, after = lent(pool, tmp_path, int, "x"), pool.start(int, "7")
    assert after() == 7
    with pytest.raises(ValueError, match="invalid literal"):
        failing()

    # While it waits for the worker, this process does what else is waiting.
    held = lent(pool, tmp_path, chores.wait_for, tmp_path / "released")
    other = pool.start(chores.announced, tmp_path / "released", os.getpid)
    assert (held(), other()) == (None, os.getpid())


def test_the_work_of_a_worker_that_dies_is_done_here(pool, tmp_path, caplog):
    assert lent(pool, tmp_path, chores.fatal_except_to, os.getpid())() == "survived"
    assert pool.start(int, "7")() == 7
    pool.__exit__()
    assert "a worker process has ended" in caplog.text


def test_a_python_that_cannot_be_started_costs_only_time(monkeypatch, tmp_path, caplog):
    monkeypatch.setenv("PIERLINK_JOBS", "2")
    monkeypatch.setattr(sys, "executable", str(tmp_path / "no python"))
    with Pool() as pool:
        pool.grow(2, [])
        assert pool.start(os.getpid)() == os.getpid()
    assert "no further process can be started" in caplog.text


@pytest.mark.parametrize(("quota", "expected"), [("max 100000\n", 4), ("150000 100000\n", 2), (None, 4)])
def test_a_container_s_share_of_the_cores_counts(monkeypatch, tmp_path, quota, expected):
    monkeypatch.delenv("PIERLINK_JOBS")
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(64), raising=False)
    monkeypatch.setattr(module, "_QUOTA", tmp_path / "cpu.max")
    if quota:
        (tmp_path / "cpu.max").write_text(quota)
    assert cores() == expected


def test_a_number_of_processes_that_is_none_is_refused(monkeypatch):
    monkeypatch.setenv("PIERLINK_JOBS", "two")
    with pytest.raises(InputError, match="is not a number of processes"):
        cores()
