"""`heatledger ui`: the Dagster UI, the reports and the Data Docs on loopback."""

import warnings
from typing import Annotated

import typer

from pipelines.commands.arguments import Portfolio


def ui(
    portfolio: Portfolio,
    port: Annotated[
        int | None,
        typer.Option(min=0, max=65535, metavar="N", help="The port on 127.0.0.1. By default 3000, or any free one."),
    ] = None,
) -> None:
    """Serve the Dagster UI with the portfolio's runs, assets, checks and reports. Ctrl-C stops it."""
    from heatledger.projects.portfolio import project_ids

    project_ids(portfolio)
    warnings.simplefilter("ignore")  # Dagster's, about its own features in preview
    from pipelines.server import serve

    serve(portfolio.resolve(), port)
