"""`heatledger init`: a new project to fill in."""

from pathlib import Path
from typing import Annotated

import typer

from pipelines.console import out


def init(
    portfolio: Annotated[Path, typer.Argument(help="The portfolio's folder; it is created if need be.")],
    project_id: Annotated[str, typer.Argument(metavar="ID", help="The new project's folder name.")],
    methodology: Annotated[str, typer.Option("--methodology", "-m", help="AM0018, AM0054, AM0058 or VM0002.")],
) -> None:
    """Write a commented project.yaml and empty logs with their headers."""
    from shlex import join

    from heatledger.projects.scaffold import write_project

    for path in write_project(portfolio, project_id, methodology):
        out.print(f"Wrote {path}", soft_wrap=True)
    out.print("\nFill in project.yaml. Fill in the logs, or put the plant's own exports beside them and map them.")
    out.print(f"Then: {join(['heatledger', 'check', str(portfolio), project_id])}", soft_wrap=True)
