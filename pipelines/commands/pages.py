"""`heatledger pages`: the overview, reports and derivations, served without Dagster."""

from typing import Annotated

import typer

from pipelines.commands.arguments import Portfolio
from pipelines.console import say

USUAL_PORT = 3001


def pages(
    portfolio: Portfolio,
    port: Annotated[
        int | None,
        typer.Option(min=0, max=65535, metavar="N", help="The port on 127.0.0.1. By default 3001, or any free one."),
    ] = None,
) -> None:
    """Serve the pages that statements link to, for a Dagster that you run yourself. Ctrl-C stops it."""
    from starlette.applications import Starlette
    from starlette.responses import RedirectResponse
    from starlette.routing import Route

    from assets.links import Links
    from heatledger.projects.portfolio import project_ids
    from pipelines import pages as served
    from pipelines.loopback import address_of, listening, serve_until_stopped
    from pipelines.settings import Settings

    project_ids(portfolio)
    public_url, overview = Settings.from_environment().pages_url, Links().overview
    app = Starlette(routes=[Route("/", RedirectResponse(overview)), served.pages(portfolio.resolve())])
    with listening(port, USUAL_PORT) as listener:
        say(f"Tonnes and findings: {address_of(listener)}{overview}\nCtrl-C stops it.")
        serve_until_stopped(app, listener, public_url)
