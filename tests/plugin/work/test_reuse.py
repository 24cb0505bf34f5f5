"""A run that reuses earlier work writes what a fresh one does, whatever has happened to the cache or the output."""

import os
import pickle
import random
import shutil
from collections import Counter
from dataclasses import replace
from functools import partial
from unittest.mock import patch

import pytest

from pierlink.plugin import InputError, check_project, detail_project, jobs
from pierlink.plugin.kinds import KINDS
from pierlink.plugin.output.register import Register
from pierlink.plugin.work import cache, stamp
from pierlink.plugin.work.tasks import Tasks
from support.commands import contents
from support.ifc_models import Builder
from support.projects import SELECT_ALL, write_project

BEAMS = {key: value for key, value in SELECT_ALL.items() if key != "shear"} | {"type": 4, "wall": {"plate": 16}}


class Job:
    """Two stacks of two beams, in two marks, with a model and a table of forces."""

    def __init__(self, folder):
        self.folder, self.out, self.cache = folder, folder / "out", folder / "cache"
        self.spans, self.shears, self.settings, self.options = [2400, 2700], [600, 500], {}, {}
        self.project = folder / "project.toml"

    def write_model(self):
        builder = Builder(levels=[0, 3800, 7600])
        for line, span in enumerate(self.spans):
            y = (6000 * line - 250, 6000 * line + 250)
            for along in ((-3000, 0), (span, span + 3000)):
                builder.wall(along, (0, 9000), y)
            for story in (1, 2):
                builder.beam((0, span), 3800 * story, 700, y, f"CB{line}", story)
        builder.save(self.folder)

    def write(self):
        rows = [f"Level {story},CB{line},{shear}" for story in (2, 3) for line, shear in enumerate(self.shears)]
        (self.folder / "forces.csv").write_text("\n".join(["story,label,shear", *rows]))
        settings = {"units": "si", "model": "model.ifc", "demands": "forces.csv", "report": "short"} | self.settings
        write_project(self.folder, BEAMS, **settings)

    def run(self):
        """Leaves the results, and returns how often each task was done."""
        done, reused = Counter(), Tasks._reused

        def counted(tasks, work, arguments, start):
            return reused(tasks, work, arguments, lambda: (done.update([work.__name__]), start())[1])

        with patch.object(Tasks, "_reused", counted), patch.dict(os.environ, PIERLINK_CACHE=str(self.cache)):
            self.results = detail_project(self.project, self.out, **self.options)
        return done

    def run_and_compare(self):
        """With a run that has no cache, into a copy of the output folder."""
        shutil.rmtree(fresh := self.folder / "fresh", ignore_errors=True)
        shutil.copytree(self.out, fresh)
        done = self.run()
        with patch.dict(os.environ, PIERLINK_CACHE="off"):
            assert detail_project(self.project, fresh, **self.options) == self.results
        ours, theirs = contents(self.out), contents(fresh)
        assert [name for name in ours.keys() | theirs.keys() if ours.get(name) != theirs.get(name)] == []
        return done

    def entries(self):
        return sorted(self.cache.glob("*/*"))


@pytest.fixture(scope="module", autouse=True)
def drawings_made_anew():
    """Those that the tests share gain labels as they are printed, and would then have other keys."""
    kind = KINDS["speedcore"]
    with patch.dict(KINDS.made, speedcore=replace(kind, draw=kind.draw.__wrapped__)):
        yield


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    (folder := tmp_path_factory.mktemp("reuse") / "job").mkdir()
    job = Job(folder)
    job.write_model()
    job.write()
    assert job.run()["print_drawing"] == 2
    assert job.results.status == "pass"
    shutil.copytree(folder, folder.with_name("saved"))
    return folder


@pytest.fixture
def job(first):
    """After its first run. The cache knows a job by its path, so each test starts from a copy in the same place."""
    shutil.rmtree(first)
    shutil.copytree(first.with_name("saved"), first)
    return Job(first)


def test_with_nothing_changed_nothing_is_done_or_written(job):
    job.write()  # saved again, with the same content
    times = {path: path.stat().st_mtime_ns for path in job.out.rglob("*")}
    assert not job.run_and_compare()
    assert times == {path: path.stat().st_mtime_ns for path in job.out.rglob("*")}


def test_a_new_force_redraws_only_its_mark_and_only_if_the_parts_change(job):
    job.shears[1] = 500.1
    job.write()
    done = job.run()
    assert (done["_model_with"], done["_faults_of"], done["print_drawing"], done["typeset_chapter"]) == (0, 0, 0, 1)
    assert not any(done[name] for name in ("connection_text", "types_text", "_cut_batch", "_shipped", "workbook_bytes"))
    assert not {"look_of", "draw_plan", "draw_elevation", "_drawn", "_print_laid_out", "print_schedule"} & set(done)
    assert not done["print_index"] + done["print_bars"]
    job.shears[0] = 2600
    job.write()
    done = job.run_and_compare()
    assert (done["_model_with"], done["_faults_of"], done["print_drawing"], done["typeset_chapter"]) == (0, 1, 1, 1)
    assert (done["connection_text"], done["_hosts_of"], done["_shipped"]) == (1, 1, 1)
    # The views were kept, though the run before had no need of them. The new beam has the old one's outline.
    assert (done["look_of"], done["draw_elevation"]) == (1, 0)
    assert 0 < done["_drawn"] < len(list(job.out.rglob("p*.nc1")))


def test_after_any_changes_it_writes_what_a_fresh_run_does(job, monkeypatch):
    def move_a_wall():
        job.spans[0] += 100
        job.write_model()

    def issue_anew():
        shutil.copytree(job.out, job.folder / "issued")
        job.settings |= {"revision": "B", "previous": "issued"}

    changes = [
        move_a_wall,
        issue_anew,
        partial(job.shears.__setitem__, 1, 9000),  # which fails
        partial(job.options.update, dxf="layouts"),
        partial(monkeypatch.setenv, "SOURCE_DATE_EPOCH", "1800000000"),
    ]
    random.Random(1).shuffle(changes)
    for change in changes:
        before = contents(job.out)
        change()
        job.write()
        assert job.run_and_compare()
        assert contents(job.out) != before
    assert not job.run_and_compare()


@pytest.mark.parametrize("name", ["drawings/C1-assembly.dxf", "results.json", "report.pdf"])
def test_an_output_that_was_edited_or_removed_is_written_again(job, name):
    before = contents(job.out)
    if name == "report.pdf":
        (job.out / name).unlink()
    else:
        (job.out / name).write_bytes(before[name].replace(b"pass", b"fail").replace(b"LINE", b"LONE"))
    assert contents(job.out) != before
    assert not job.run()["print_drawing"]
    assert (contents(job.out), job.results.status) == (before, "pass")


def test_a_damaged_swapped_or_planted_cache_is_rebuilt(job):
    class Planted:
        def __reduce__(self):
            return open, (str(job.folder / "ran"), "w")

    before, stored = contents(job.out), [path.read_bytes() for path in job.entries()]
    for n, (path, own) in enumerate(zip(job.entries(), stored, strict=True)):
        flipped = own[:-1] + bytes([own[-1] ^ 1])
        path.write_bytes([stored[n - 1], own[: len(own) // 2], flipped, b"", pickle.dumps(Planted())][n % 5])
    done = job.run()
    assert (done["_model_with"], done["_faults_of"], done["print_drawing"], done["typeset_chapter"]) == (1, 2, 2, 2)
    assert contents(job.out) == before
    assert not (job.folder / "ran").exists()
    assert not job.run()


@pytest.mark.parametrize("cause", ["another program", "an empty folder"])
def test_nothing_is_reused_by(job, monkeypatch, cause):
    count = len(job.entries())
    if cause == "another program":
        monkeypatch.setattr(cache, "program_stamp", lambda: b"the next release")
    else:
        shutil.rmtree(job.out)
    assert job.run()["print_drawing"] == 2
    assert len(job.entries()) == count


def test_a_new_folder_reuses_the_work_of_the_previous_one(job):
    job.out, job.options = job.folder / "next", {"previous": job.out}
    assert not job.run()["print_drawing"]


@pytest.mark.parametrize("name", ["forces.csv", "model.ifc"])
def test_an_input_that_is_saved_during_a_run_stops_it(job, name):
    def while_saving(path):
        with (job.folder / name).open("a") as file:
            file.write("\n")
        return read_model(path)

    before, read_model = contents(job.out), jobs.read_model
    job.spans[0] += 0.001
    job.write_model()
    with patch.object(jobs, "read_model", while_saving), pytest.raises(InputError, match=f"{name}: was saved while"):
        job.run()
    assert contents(job.out) == before


def test_a_process_that_has_outlived_its_program_keeps_nothing(job, monkeypatch, caplog):
    before = {path: path.read_bytes() for path in job.entries()}
    monkeypatch.setattr(stamp, "_LOADED", ["an older one"])
    assert job.run()["print_drawing"] == 2
    assert before == {path: path.read_bytes() for path in job.entries()}
    assert "restart it" in caplog.text


def test_a_second_run_keeps_the_marks_of_two_places_with_one_id(every_kind):
    first, second = every_kind.connections[:2]
    twins = replace(every_kind, connections=(first, replace(second, places=first.places)))
    again = Register.of(twins, Tasks()).remark(twins, Tasks())
    assert [(each.mark, each.name) for each in again.connections] == [("C1", first.name), ("C2", second.name)]


def test_a_cache_that_cannot_be_written_costs_only_time(job, caplog):
    before, job.cache = contents(job.out), job.project / "under a file"
    job.run()
    assert contents(job.out) == before
    assert caplog.text.count("the next run will start afresh") == 1


def test_check_writes_nothing(job, monkeypatch):
    monkeypatch.setenv("PIERLINK_CACHE", str(job.folder / "unused"))
    before = contents(job.folder)
    check_project(job.project)
    assert contents(job.folder) == before
    assert not (job.folder / "unused").exists()


def test_only_the_latest_folders_are_kept_and_no_file_of_the_user_s_is_removed(tmp_path):
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine" / "notes.txt").touch()
    for number in range(12):
        kept = cache.Cache(tmp_path, tmp_path / f"out{number}")
        kept[kept.key("it")] = number
        os.utime(kept._own, (number, number))
        kept.tidy()
    found = []
    for number in range(12):
        (kept := cache.Cache(tmp_path, tmp_path / f"out{number}")).draw_on(tmp_path / f"out{number}")
        found += [kept[kept.key("it")]] if kept._own.exists() else []
    assert found == list(range(2, 12))
    assert (tmp_path / "mine" / "notes.txt").exists()
