"""`heatledger run`: compute a portfolio through Dagster and print its results."""

from pathlib import Path
from typing import Annotated, Any

import typer

from heatledger.errors import HeatledgerError


def run(
    portfolio: Annotated[Path, typer.Argument(help="The portfolio's folder.")],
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
    """Compute every project, publish the warehouse and print the results."""
    from pipelines.console import err, print_findings, print_json
    from pipelines.launch import run_portfolio
    from pipelines.progress import shown_progress
    from pipelines.results import print_results, print_what_if

    overrides = _overrides(settings or [])
    with shown_progress() as progress:
        build = run_portfolio(portfolio, overrides=overrides, scheduler=scheduler, progress=progress)
    if as_json:
        print_findings([each for each in build.findings if everything or each.severity == "error"], err)
        print_json(build.results)
    elif overrides:
        print_what_if(build, _published(portfolio), overrides, everything=everything)
    else:
        print_results(build, portfolio, everything=everything)
    raise typer.Exit(0 if build.is_all_ok else 1)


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


def _published(portfolio: Path) -> list[dict[str, Any]] | None:
    from heatledger.warehouse.reader import Warehouse

    try:
        with Warehouse.of(portfolio) as warehouse:
            return warehouse.results()
    except HeatledgerError:
        return None
