"""The command line. Exit status: 0 all is well, 1 something is withheld or does not match, 2 it could not run."""

import os
import sys
from typing import Annotated

import typer

from heatledger import __version__
from heatledger.errors import HeatledgerError
from pipelines.commands.assess import assess
from pipelines.commands.check import check
from pipelines.commands.demo import demo
from pipelines.commands.diff import diff
from pipelines.commands.explain import explain
from pipelines.commands.export import export
from pipelines.commands.init import init
from pipelines.commands.init_methodology import init_methodology
from pipelines.commands.pages import pages
from pipelines.commands.run import run
from pipelines.commands.sample import sample
from pipelines.commands.seal import seal
from pipelines.commands.sensitivity import sensitivity
from pipelines.commands.ui import ui
from pipelines.commands.verify import verify
from pipelines.console import err, say

COULD_NOT_RUN = 2

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
for command in (
    demo,
    init,
    init_methodology,
    check,
    run,
    explain,
    sensitivity,
    sample,
    ui,
    pages,
    export,
    seal,
    verify,
    diff,
    assess,
):
    app.command()(command)


def _print_version(is_asked: bool) -> None:
    if is_asked:
        print(f"heatledger {__version__}")
        raise typer.Exit


@app.callback()
def _heatledger(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Emission reductions from raw meter and fuel logs, with lineage for every number."""


def main() -> None:
    for stream in (sys.stdout, sys.stderr):  # a narrow locale must not stop a unit or a name from printing
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    try:
        app(prog_name="heatledger")
    except Exception as failure:
        if os.environ.get("HEATLEDGER_DEBUG"):
            raise
        say(f"Error: {_explained(failure)}", on=err)
        sys.exit(COULD_NOT_RUN)


def _explained(failure: Exception) -> str:
    if isinstance(failure, HeatledgerError):
        return str(failure)
    if isinstance(failure, OSError) and failure.strerror:
        place = f"{failure.filename}: " if failure.filename else ""
        return f"{place}{failure.strerror}. Check the path, its permissions and the free space."
    return (
        f"heatledger failed unexpectedly ({type(failure).__name__}: {failure}). The last good warehouse is unchanged. "
        "Run again with HEATLEDGER_DEBUG=1 for the details, and report them."
    )
