"""Runs the command line, and reads what it wrote."""

import io
import os
import re
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from functools import cache
from unittest.mock import patch

import pypdf
import pytest

from pierlink.detailing.job import Wall
from pierlink.drawings.printing import print_drawing
from pierlink.plugin import detail_project
from pierlink.plugin.cli import main
from pierlink.plugin.output import deliverables
from support.projects import DESIGN

QUICK = DESIGN | {"name": "B1", "type": 4}


def run(*arguments, **environment):
    command = [sys.executable, "-m", "pierlink.plugin", *map(str, arguments)]
    return subprocess.run(
        command, capture_output=True, encoding="utf-8", env=os.environ | {"PYTHONUTF8": "1"} | environment
    )


def run_here(*arguments):
    """As `run`, but in this process, for where a second of starting Python would show nothing more."""
    with (
        patch.object(sys, "argv", ["pierlink", *map(str, arguments)]),
        patch("signal.signal"),
        patch("gc.set_threshold"),
        redirect_stdout(io.StringIO()) as out,
        redirect_stderr(io.StringIO()) as errors,
        pytest.raises(SystemExit) as ended,
    ):
        main()
    return subprocess.CompletedProcess(arguments, ended.value.code, out.getvalue(), errors.getvalue())


def detail_without_views(project, output):
    """All of `detail` but the sheets and sketches of the connections, which take most of its time."""

    def walls_only(record, *rest):
        return print_drawing(record, *rest) if isinstance(record, Wall) else ([], [])

    with patch.object(deliverables, "print_drawing", walls_only), patch.dict(os.environ, PIERLINK_CACHE="off"):
        return detail_project(project, output)


def contents(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes()
        for path in folder.rglob("*")
        if path.is_file() and path.name != ".pierlink-lock"
    }


@cache
def text_of(folder):
    return re.sub(r"\s+", " ", " ".join(page.extract_text() for page in pypdf.PdfReader(folder / "report.pdf").pages))
