"""The pages that the Dagster UI links to, made from the published warehouse when they are asked for."""

import base64
import hashlib
import io
import re
import zipfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup
from starlette.datastructures import QueryParams
from starlette.requests import Request
from starlette.responses import HTMLResponse, PlainTextResponse, Response
from starlette.routing import Mount, Route

from assets.links import ROOT, Links
from heatledger.errors import HeatledgerError
from heatledger.lineage.derivations import derivation_lines
from heatledger.lineage.excerpts import NEIGHBOURS, excerpt_of
from heatledger.lineage.recorded_files import ChangedFile, find_recorded
from heatledger.projects import evidence
from heatledger.report.api import portfolio_overview, project_report
from heatledger.report.export import WORKBOOK
from heatledger.report.rendering import script_hash
from heatledger.warehouse.names import DATA_DOCS
from heatledger.warehouse.reader import Warehouse
from heatledger.workbook.api import write_calculation

links = Links()
_TEMPLATES = Path(__file__).parent / "templates"
_PAGES = Environment(loader=FileSystemLoader(_TEMPLATES), autoescape=True, undefined=StrictUndefined)
_FIGURES = ("creditable_t", "reductions_t", "baseline_t", "project_t", "leakage_t")
_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


@dataclass(frozen=True)
class _Visit:
    portfolio: Path
    warehouse: Warehouse
    query: QueryParams

    @property
    def project_id(self) -> str:
        return str(self.warehouse.project(self.query.get("project", ""))["project_id"])

    def number(self, name: str, example: int) -> int:
        if not re.fullmatch("[0-9]{1,10}", text := self.query.get(name, "")):
            raise HeatledgerError(f"'{text}' is not a {name}. Write it like {name}={example}.")
        return int(text)


def pages(portfolio: Path) -> Mount:
    def route(path: str, page: Callable[[_Visit], Response]) -> Route:
        def respond(request: Request) -> Response:
            try:
                with Warehouse.of(portfolio) as warehouse:
                    return page(_Visit(portfolio, warehouse, request.query_params))
            except HeatledgerError as error:
                return PlainTextResponse(str(error), 404, _headers())

        return Route(path, respond)

    served = {"/": _overview, "/report": _report, "/derivation": _derivation, "/data-docs/": _data_docs}
    served |= {"/workbook": _workbook, "/file": _file}
    return Mount(ROOT, routes=[route(path, page) for path, page in served.items()])


def _headers(*sources: str, allowed: str = "") -> dict[str, str]:
    """A response may load only what `sources` name. The sandbox keeps it from acting as the Dagster UI next door."""
    nothing = [f"{each} 'none'" for each in ("default-src", "base-uri", "form-action", "frame-ancestors")]
    return {
        "Cache-Control": "no-store",
        "X-Content-Type-Options": "nosniff",
        "Referrer-Policy": "no-referrer",
        "Content-Security-Policy": "; ".join([*nothing, *sources, f"sandbox {allowed}".strip()]),
    }


def _scripted(page: str) -> Response:
    sources = (f"script-src 'sha256-{script_hash()}'", "style-src 'unsafe-inline'", "img-src data:")
    allowed = "allow-scripts allow-modals allow-popups allow-downloads"  # printing counts as a modal
    return HTMLResponse(page, headers=_headers(*sources, allowed=allowed))


def _rendered(template: str, visit: _Visit, status: int = 200, **content: Any) -> Response:
    style, own = (_TEMPLATES / "page.css").read_text(encoding="utf-8"), links.of_project(visit.project_id)
    menu = {"Overview": links.overview, "Report": links.report(visit.project_id), "Workbook (download)": own.workbook}
    content = {"warning": "", **content, "menu": content.get("menu", {}) | menu}
    page = _PAGES.get_template(template).render(style=Markup(style), links=own, **content)
    digest = base64.b64encode(hashlib.sha256(style.encode()).digest()).decode()
    headers = _headers(f"style-src 'sha256-{digest}'", "img-src data:", allowed="allow-popups allow-downloads")
    return HTMLResponse(page, status, headers)


def _download(content: bytes, name: str, media_type: str = "application/octet-stream") -> Response:
    plain = re.sub(r"[^\w.-]+", "_", name, flags=re.ASCII)
    headers = _headers(allowed="allow-downloads") | {"Content-Disposition": f'attachment; filename="{plain}"'}
    return Response(content, headers=headers, media_type=media_type)


def _overview(visit: _Visit) -> Response:
    return _scripted(portfolio_overview(visit.warehouse, links.report, links.of_project))


def _report(visit: _Visit) -> Response:
    return _scripted(project_report(visit.warehouse, visit.project_id, links=links.of_project(visit.project_id)))


def _derivation(visit: _Visit) -> Response:
    project_id, year, figure = visit.project_id, visit.number("year", 2024), visit.query.get("figure", "reductions_t")
    menu = {name: links.derivation(project_id, year, figure=name) for name in _FIGURES}
    lines = derivation_lines(visit.warehouse, project_id, year, figure)
    return _rendered("derivation.html", visit, title=f"{figure} of {project_id} in {year}", menu=menu, lines=lines)


def _data_docs(visit: _Visit) -> Response:
    try:
        page = (visit.warehouse.folder / DATA_DOCS).read_text(encoding="utf-8")
    except OSError:
        raise HeatledgerError("There are no Data Docs yet. `heatledger run` writes them.") from None
    return HTMLResponse(page, headers=_headers("style-src 'unsafe-inline'", "img-src data:"))


def _workbook(visit: _Visit) -> Response:
    """Where a log is too long for a sheet, a zip file of the workbook and that log's rows."""
    project_id = visit.project_id
    if visit.warehouse.project(project_id)["is_shared"]:
        raise HeatledgerError(
            f"{project_id} is a shared input. Its steps are in the workbooks of the projects that use it."
        )
    with TemporaryDirectory(prefix="heatledger-workbook-") as scratch:
        files = write_calculation(visit.warehouse, project_id, Path(scratch, WORKBOOK))
        if len(files) == 1:
            return _download(files[0].read_bytes(), f"{project_id}-{WORKBOOK}", _XLSX)
        with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
            for each in files:
                archive.write(each, each.name)
        return _download(packed.getvalue(), f"{project_id}-calculation.zip")


def _file(visit: _Visit) -> Response:
    """A line of a file that the last run read, or an evidence file as a download."""
    name, column = visit.query.get("file", ""), visit.query.get("column")
    line = visit.number("line", 2) if "line" in visit.query else None
    file = find_recorded(visit.warehouse, visit.portfolio, visit.project_id, name)
    title = f"{name}, line {line}" if line else name
    try:
        content, has_grown = file.content()
    except ChangedFile as change:
        return _rendered("page.html", visit, 409, title=title, warning=str(change))
    if file.table == evidence.TABLE:
        return _download(content, PurePosixPath(file.name).name)
    at, step = line or 1, 2 * NEIGHBOURS
    excerpt, own = excerpt_of(visit.warehouse, file, content, at), links.of_project(visit.project_id)
    moves = {"Earlier lines": own.file(name, max(1, at - step))} if at > NEIGHBOURS + 1 else {}
    moves |= {"Later lines": own.file(name, at + step)} if at + NEIGHBOURS in excerpt.lines else {}
    grown = "The file has changed since the last run: more was added at its end. This is the part that the run read."
    shown: dict[str, Any] = {"file": file, "excerpt": excerpt, "line": line, "column": column, "moves": moves}
    return _rendered("excerpt.html", visit, title=title, warning=grown * has_grown, **shown)
