"""Writes the report, the workbook and the overview. A file appears only when it is whole."""

import hashlib
import json
from collections.abc import Iterable
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import quote

from heatledger.report.api import Section, portfolio_overview, project_report
from heatledger.warehouse.reader import Warehouse
from heatledger.workbook.api import write_calculation

REPORT = "report.html"
WORKBOOK = "calculation.xlsx"
OVERVIEW = "index.html"


def write_export(
    warehouse: Warehouse, project_id: str, folder: Path, extra_sections: Iterable[Section] = ()
) -> list[Path]:
    """The files written: the report, the workbook, and the rows of any log too long for a sheet."""
    with _scratch_in(folder) as scratch:
        # The workbook goes first: the report can use the memory that it frees, and not the other way round.
        calculation = write_calculation(warehouse, project_id, Path(scratch, WORKBOOK))
        report = _write_page(Path(scratch, REPORT), project_report(warehouse, project_id, extra_sections))
        written = [report, *calculation]
        return [each.replace(folder / each.name) for each in written]


def write_overview(warehouse: Warehouse, folder: Path) -> Path:
    """It links to each project's report in the subfolder of that project's id."""
    page = portfolio_overview(warehouse, lambda project_id: f"{quote(project_id, safe='')}/{REPORT}")
    with _scratch_in(folder) as scratch:
        return _write_page(Path(scratch, OVERVIEW), page).replace(folder / OVERVIEW)


def changed_inputs(warehouse: Warehouse, portfolio: Path, project_ids: Iterable[str]) -> list[Path]:
    """The files of these projects and their shared inputs that are gone, or no longer have the recorded hash."""
    folders = {each: portfolio / "projects" / each for each in project_ids}
    for project_id in list(folders):
        folders |= {each: portfolio / each for each in json.loads(warehouse.project(project_id)["needs"] or "[]")}
    rows = warehouse.rows("from input_files where list_contains(?, project_id)", list(folders))
    recorded = {((folders[each["project_id"]] / each["file"]).resolve(), each["sha256"]) for each in rows}
    return sorted({path for path, sha256 in recorded if sha256 and _hash_of(path) != sha256})


def _hash_of(path: Path) -> str | None:
    try:
        if not path.is_file():
            return None
        with path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    except OSError:
        return None


def _scratch_in(folder: Path) -> TemporaryDirectory[str]:
    folder.mkdir(parents=True, exist_ok=True)
    return TemporaryDirectory(prefix=".export-", dir=folder)


def _write_page(path: Path, page: str) -> Path:
    path.write_text(page, encoding="utf-8", newline="\n")
    return path
