"""The pages that the Dagster UI links to, made from the published warehouse when they are asked for."""

import html
from collections.abc import Callable
from pathlib import Path

from starlette.requests import Request
from starlette.responses import HTMLResponse, PlainTextResponse, Response
from starlette.routing import Mount, Route

from assets.links import ROOT, Links
from heatledger.errors import HeatledgerError
from heatledger.lineage.derivations import derivation_text
from heatledger.warehouse.names import DATA_DOCS
from heatledger.warehouse.reader import Warehouse

links = Links()
_HEADERS = {
    "Cache-Control": "no-store",
    "X-Content-Type-Options": "nosniff",
    # The sandbox keeps a page from acting as the Dagster UI, whose address it shares.
    "Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; "
    "img-src data:; sandbox allow-scripts allow-modals allow-popups allow-popups-to-escape-sandbox",
}
_FIGURES = ("creditable_t", "reductions_t", "baseline_t", "project_t", "leakage_t")
Page = Callable[[Warehouse, Request], str]


def pages(portfolio: Path) -> Mount:
    def route(path: str, page: Page) -> Route:
        def respond(request: Request) -> Response:
            try:
                with Warehouse.of(portfolio) as warehouse:
                    return HTMLResponse(page(warehouse, request), headers=_HEADERS)
            except HeatledgerError as error:
                return PlainTextResponse(str(error), 404, _HEADERS)

        return Route(path, respond)

    served = {"/": _overview, "/report": _report, "/derivation": _derivation, "/data-docs/": _data_docs}
    return Mount(ROOT, routes=[route(path, page) for path, page in served.items()])


def _project_id(warehouse: Warehouse, request: Request) -> str:
    return str(warehouse.project(request.query_params.get("project", ""))["project_id"])


def _overview(warehouse: Warehouse, request: Request) -> str:
    from heatledger.report.api import portfolio_overview

    return portfolio_overview(warehouse, links.report)


def _report(warehouse: Warehouse, request: Request) -> str:
    from heatledger.report.api import project_report

    return project_report(warehouse, _project_id(warehouse, request))


def _derivation(warehouse: Warehouse, request: Request) -> str:
    project_id, year = _project_id(warehouse, request), request.query_params.get("year", "")
    if not (year.isdecimal() and len(year) == 4):
        raise HeatledgerError(f"'{year}' is not a year. Write it like year=2024.")
    figure = request.query_params.get("figure", "reductions_t")
    title = html.escape(f"{figure} of {project_id} in {year}")
    text = html.escape(derivation_text(warehouse, project_id, int(year), figure))
    targets = {name: links.derivation(project_id, int(year), figure=name) for name in _FIGURES}
    targets["the project's report"] = links.report(project_id)
    menu = " · ".join(f'<a href="{html.escape(url)}">{name}</a>' for name, url in targets.items())
    return (
        f'<!doctype html><html lang="en"><meta charset="utf-8"><title>{title}</title>'
        f'<body style="font-family: system-ui, sans-serif; margin: 2em"><h1>{title}</h1><p>{menu}</p><pre>{text}</pre>'
    )


def _data_docs(warehouse: Warehouse, request: Request) -> str:
    try:
        return (warehouse.folder / DATA_DOCS).read_text(encoding="utf-8")
    except OSError:
        raise HeatledgerError("There are no Data Docs yet. `heatledger run` writes them.") from None
