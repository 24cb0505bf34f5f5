"""The commands. Each is one call to the public API."""

import io
import json
import signal
import sys
from collections.abc import Callable
from enum import StrEnum
from importlib.metadata import version
from pathlib import Path
from typing import Annotated

import typer
from pydantic import BaseModel

from pierlink.engine.calculation.units import Units
from pierlink.engine.nonlinear.inputs import Plasticity
from pierlink.plugin import (
    InputError,
    Results,
    check_project,
    detail_project,
    diff_outputs,
    init_project,
    inspect_model,
    install_plugin,
    project_schema,
    qualify_record,
    verify_project,
)
from pierlink.plugin.cli import terminal
from pierlink.plugin.cli.console import progress
from pierlink.plugin.cli.verdicts import print_results, print_study

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)

ProjectPath = Annotated[Path, typer.Argument(metavar="PROJECT.toml", help="The project file.")]
ModelPath = Annotated[Path, typer.Argument(metavar="MODEL", help="An IFC file, or an ETABS text model (.e2k).")]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON and nothing else.")]
InUnits = Annotated[Units, typer.Option(case_sensitive=False, help="Inches or millimeters.")]


class Dxf(StrEnum):
    MODEL = "model"
    LAYOUTS = "layouts"


class Depth(StrEnum):
    SHORT = "short"
    FULL = "full"


class Schema(StrEnum):
    IFC4 = "ifc4"
    IFC2X3 = "ifc2x3"


class DecimalMark(StrEnum):
    POINT = "."
    COMMA = ","


class Host(StrEnum):
    FREECAD = "freecad"
    BONSAI = "bonsai"
    REVIT = "revit"


def _print_version(asked: bool) -> None:
    if asked:
        print(f"pierlink {version('pierlink')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, is_eager=True)] = False,
) -> None:
    """Designs, details and draws the connections of coupled shear walls.

    Exit 0: everything passes. Exit 1: a check fails or cannot be made. Exit 2: bad input.
    """


@app.command()
def inspect(
    model: ModelPath,
    as_json: AsJson = False,
    units: InUnits = Units.SI,
    draw: Annotated[Path | None, typer.Option(metavar="FILE.pdf", help="Draw a plan and elevations.")] = None,
) -> None:
    """List a model's walls, beams and couplings."""
    inspection = inspect_model(model, units=units.value, drawing=draw)
    if as_json:
        _print_json(inspection)
    else:
        terminal.print_inspection(inspection)


@app.command()
def init(
    model: ModelPath,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="Where to write.")] = Path(),
    units: Annotated[Units | None, typer.Option(case_sensitive=False, help="Those of the model if omitted.")] = None,
) -> None:
    """Write a project file and a demands table to fill in. Never overwrites."""
    project, demands = init_project(model, output, units=units.value if units else None)
    print(f"Put the forces in {demands} and check the ductility and the concrete in {project}.")
    print(f'Then run: pierlink detail "{project}" -o out')


@app.command()
def check(project: ProjectPath, as_json: AsJson = False) -> None:
    """Design and check the connections. Writes nothing."""
    with progress():
        results = check_project(project)
    _report(results, as_json)


@app.command()
def detail(
    project: ProjectPath,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The output folder.")] = Path("out"),
    report: Annotated[Depth | None, typer.Option(case_sensitive=False, help="That of the project if omitted.")] = None,
    schema: Annotated[Schema | None, typer.Option(case_sensitive=False, help="Of the IFC; ifc4 by default.")] = None,
    flat: Annotated[bool, typer.Option("--flat", help="Write the IFC without assemblies.")] = False,
    dxf: Annotated[
        Dxf | None, typer.Option(case_sensitive=False, help="With layouts, views are at full size; model by default.")
    ] = None,
    previous: Annotated[Path | None, typer.Option(metavar="DIR", help="Keep the marks of this earlier output.")] = None,
    as_json: AsJson = False,
) -> None:
    """Design and check the connections, and write the IFC, the drawings, the report and the review page."""
    with progress():
        results = detail_project(
            project,
            output,
            report=report.value if report else None,
            schema=schema.value if schema else None,
            flat=flat or None,
            dxf=dxf.value if dxf else None,
            previous=previous,
        )
    print(f"Written to {output}", file=sys.stderr)
    _report(results, as_json)


@app.command()
def verify(
    project: ProjectPath,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The output folder.")] = Path(
        "verified"
    ),
    record: Annotated[list[Path] | None, typer.Option(metavar="FILE", help="A ground motion; repeat for more.")] = None,
    model: Annotated[Plasticity | None, typer.Option(case_sensitive=False, help="Only this model.")] = None,
    as_json: AsJson = False,
) -> None:
    """Check with OpenSees that each coupled wall yields in the intended order."""
    with progress():
        results = verify_project(project, output, records=record or None, models=[model.value] if model else None)
    print(f"Written to {output}", file=sys.stderr)
    _report(results, as_json, print_study)


@app.command()
def qualify(
    record: Annotated[Path | None, typer.Argument(metavar="[RECORD.csv]", help="Rotations and moments.")] = None,
    output: Annotated[Path | None, typer.Option("--output", "-o", metavar="DIR", help="For the report.")] = None,
    mp: Annotated[str | None, typer.Option(metavar="MOMENT", help="The specimen's nominal plastic moment.")] = None,
    length: Annotated[str | None, typer.Option(metavar="H", help="From the wall's face to the load.")] = None,
    shear: Annotated[str | None, typer.Option(metavar="FORCE", help="Its nominal shear, for the protocol.")] = None,
    project: Annotated[Path | None, typer.Option(metavar="FILE", help="Take Mp and the shear from here.")] = None,
    connection: Annotated[str | None, typer.Option(metavar="NAME", help="Its name or mark in the project.")] = None,
    units: Annotated[Units | None, typer.Option(case_sensitive=False, help="Of bare numbers and results.")] = None,
    column: Annotated[list[str] | None, typer.Option(metavar="ROLE=HEADING", help="Pick a column.")] = None,
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="The worksheet.")] = None,
    encoding: Annotated[str | None, typer.Option(metavar="NAME", help="The code page, if not Unicode.")] = None,
    decimal: Annotated[DecimalMark | None, typer.Option(help="Where the numbers do not show it.")] = None,
    as_json: AsJson = False,
) -> None:
    """Judge a detail by its cyclic test record, or write the loading protocol for one."""
    output = output or (None if record else Path("protocol"))
    with progress():
        results = qualify_record(
            record,
            output,
            mp=mp,
            length=length,
            shear=shear,
            project=project,
            connection=connection,
            units=units.value if units else None,
            columns={role.strip().lower(): name for each in column or () for role, _, name in [each.partition("=")]},
            sheet=sheet,
            encoding=encoding,
            decimal=decimal.value if decimal else None,
        )
    if output:
        print(f"Written to {output}", file=sys.stderr)
    _report(results, as_json, print_study, is_verdict=record is not None)


@app.command()
def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD_DIR", help="The earlier output.")],
    new: Annotated[Path, typer.Argument(metavar="NEW_DIR", help="The later output.")],
    as_json: AsJson = False,
) -> None:
    """List the connections that were added, removed or changed, and the sheets to issue again."""
    found = diff_outputs(old, new)
    if as_json:
        _print_json(found)
    else:
        terminal.print_differences(found)


@app.command()
def plugin(
    host: Annotated[Host, typer.Argument(case_sensitive=False, help="The program to work from.")],
    output: Annotated[Path | None, typer.Option("--output", "-o", metavar="DIR", help="Write it here.")] = None,
) -> None:
    """Install the plugin for FreeCAD, for Bonsai in Blender, or for Revit with pyRevit."""
    path = install_plugin(host.value, output)
    hint = "In Blender, choose Preferences, Get Extensions, Install from Disk." if host is Host.BONSAI else ""
    print(f"Written to {path}", hint or ("" if output else "Start the program again to load it."), sep="\n")


@app.command()
def schema() -> None:
    """Print the JSON Schema of the project file."""
    print(json.dumps(project_schema(), indent=2))


def _print_json(result: BaseModel) -> None:
    print(json.dumps(result.model_dump(), indent=1))  # in ASCII, which every console and pipe can carry


def _report(
    results: Results, as_json: bool, show: Callable[[Results], None] = print_results, is_verdict: bool = True
) -> None:
    if as_json:
        _print_json(results)
    else:
        show(results)
    raise typer.Exit(0 if results.status == "pass" or not is_verdict else 1)


def run() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a Windows pipe cannot carry every name
    # So that being told to end cleans up as Ctrl-C does.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        app(prog_name="pierlink")
    except MemoryError:
        print("error: the machine ran out of memory; split the job, or set PIERLINK_JOBS=1", file=sys.stderr)
        sys.exit(2)
    except InputError as error:
        print(f"error: {error}".replace("\n", "\nerror: "), file=sys.stderr)
        sys.exit(2)
