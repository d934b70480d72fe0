"""`heatledger run`: compute a portfolio through Dagster and print its results."""

from contextlib import nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from heatledger.errors import HeatledgerError
from pipelines.commands.arguments import Portfolio
from pipelines.console import err, print_findings, print_json
from pipelines.progress import shown_progress

if TYPE_CHECKING:
    from heatledger.build import Build, Progress


def run(
    portfolio: Portfolio,
    project_id: Annotated[
        str | None, typer.Argument(metavar="[ID]", help="Print this project alone. All are brought up to date.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the rows of emission_reductions as JSON.")] = False,
    settings: Annotated[
        list[str] | None,
        typer.Option(
            "--set",
            metavar="NAME=VALUE",
            help="What if a parameter had this value in every project? Publishes nothing. May be repeated.",
        ),
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Read the logs on the Dask cluster at this address.")
    ] = None,
    everything: Annotated[
        bool, typer.Option("--all", help="Print every year and finding, however many there are.")
    ] = False,
) -> None:
    """Compute the projects that have changed, publish the warehouse and print the results."""
    from heatledger.projects.portfolio import require_projects

    overrides = _overrides(settings or [])
    require_projects(portfolio, project_id)
    with shown_progress() as progress:
        if overrides:
            built = _what_if(portfolio, project_id, overrides, scheduler, progress)
        else:
            progress("Starting Dagster", 0, 1)
            from pipelines.launch import run_portfolio

            built = run_portfolio(portfolio, scheduler=scheduler, progress=progress)
    from pipelines.results import print_results, print_what_if

    built = built.of_project(project_id) if project_id else built
    if as_json:
        print_findings([each for each in built.findings if everything or each.severity == "error"], err)
        print_json(built.results)
    elif overrides:
        print_what_if(built, _published(portfolio, project_id), overrides, everything=everything)
    else:
        print_results(built, portfolio, everything=everything or bool(project_id))
    raise typer.Exit(0 if all(each["status"] == "ok" for each in built.results) else 1)


def _what_if(
    portfolio: Path, project_id: str | None, overrides: dict[str, str], scheduler: str | None, progress: "Progress"
) -> "Build":
    """Nothing is published, so Dagster has nothing to record."""
    from checks.options import checked_options
    from heatledger.build import build
    from heatledger.cluster import cluster_tasks

    with cluster_tasks(scheduler, portfolio) if scheduler else nullcontext() as tasks:
        options = checked_options(
            only=project_id, overrides=overrides, publish=False, run_tasks=tasks, progress=progress
        )
        return build(portfolio, options)


def _overrides(settings: list[str]) -> dict[str, str]:
    overrides: dict[str, str] = {}
    for each in settings:
        name, _, value = (part.strip() for part in each.partition("="))
        if not name or not value:
            raise HeatledgerError(
                f"--set {each} is not NAME=VALUE. Write it like --set 'electricity_factor=0.8 t/MWh'."
            )
        if overrides.setdefault(name, value) != value:
            raise HeatledgerError(f"--set gives {name} two values. Keep one, and run again for the other.")
    return overrides


def _published(portfolio: Path, project_id: str | None) -> list[dict[str, Any]] | None:
    from heatledger.warehouse.reader import Warehouse

    try:
        with Warehouse.of(portfolio) as warehouse:
            return warehouse.results(project_id)
    except HeatledgerError:
        return None
