"""`heatledger init`: a new project or grid to fill in."""

from pathlib import Path
from shlex import join
from typing import Annotated

import typer

from heatledger.errors import HeatledgerError
from pipelines.console import out, say


def init(
    portfolio: Annotated[Path, typer.Argument(help="The portfolio's folder; it is created if need be.")],
    project_id: Annotated[str, typer.Argument(metavar="ID", help="The folder name of the new project or grid.")],
    methodology: Annotated[
        str | None,
        typer.Option(
            "--methodology", "-m", help="AM0018, AM0054, AM0058, VM0002, or one in the portfolio's methodologies/."
        ),
    ] = None,
    grid: Annotated[bool, typer.Option("--grid", help="Write a power grid in place of a project.")] = False,
    excel: Annotated[bool, typer.Option("--excel", help="Write one workbook to fill in, not CSV files.")] = False,
) -> None:
    """Write a commented project.yaml or grid.yaml, and empty logs with their headers."""
    from heatledger.methodologies.loading import packages_of
    from heatledger.projects.scaffold import write_project

    if grid == (methodology is not None):
        raise HeatledgerError("Give either --methodology, such as AM0054, for a project, or --grid for a power grid.")
    settings, *logs = write_project(
        portfolio, project_id, methodology or "grid", packages_of(portfolio), as_workbook=excel
    )
    for path in (settings, *logs):
        say(f"Wrote {path}")
    if settings.name == "grid.yaml":
        out.print(f"\nFill in grid.yaml and its tables, and write `grid: {project_id}` under a project's parameters.")
        say(f"Then: {join(['heatledger', 'check', str(portfolio)])}")
    else:
        out.print("\nFill in project.yaml and the logs. Or put your exports in logs/, and `check` suggests mappings.")
        say(f"Then: {join(['heatledger', 'check', str(portfolio), project_id])}")
