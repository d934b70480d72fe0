"""`heatledger init-methodology`: a tiny methodology of the user's own, to start from."""

from pathlib import Path
from shlex import join
from typing import Annotated

import typer

from pipelines.console import out, say


def init_methodology(
    portfolio: Annotated[Path, typer.Argument(help="The portfolio's folder; it is created if need be.")],
    name: Annotated[str, typer.Argument(help="The methodology's name, such as boiler-switch or AMS-III.B.")],
) -> None:
    """Write a tiny working methodology, its expected figures, and a project NAME-example that uses it."""
    from heatledger.methodologies.folder import prefix_of
    from heatledger.methodologies.starter import write_methodology

    for path in write_methodology(portfolio, name):
        say(f"Wrote {path}")
    out.print(f"\nProjects choose it with `methodology: {name}`. Its tables and models start with {prefix_of(name)}_.")
    out.print("Put your own equations in place of the made-up ones, and keep expected.yaml in step.")
    say(f"Then: {join(['heatledger', 'check', str(portfolio)])}")
