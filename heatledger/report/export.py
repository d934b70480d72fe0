"""Writes the report, its Word file, the workbook, the evidence and the overview. A file appears only when whole."""

import gc
import shutil
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import quote

from heatledger.file_marks import sha256_of
from heatledger.projects import evidence
from heatledger.projects.portfolio import home_of, path_in_portfolio
from heatledger.report.api import Claim, Report, portfolio_overview
from heatledger.warehouse.reader import Warehouse
from heatledger.whole_files import write_whole
from heatledger.workbook.api import write_calculation

REPORT = "report.html"
WORD_FILE = "report.docx"
WORKBOOK = "calculation.xlsx"
OVERVIEW = "index.html"
EVIDENCE = "evidence"


def write_export(
    warehouse: Warehouse, portfolio: Path, project_id: str, folder: Path, claim: Claim | None = None
) -> list[Path]:
    """The files written: the documents, and a copy of each evidence file that is still as the run read it."""
    copies = {}
    for row in warehouse.rows_of("input_files", project_id):
        owner, file = row["project_id"], row["file"]
        source = portfolio / home_of(owner) / file
        if row["table_name"] == evidence.TABLE and _hash_of(source) == row["sha256"]:
            # The hash keeps apart two files of one name, and a file from its earlier version.
            copies[path_in_portfolio(owner, file)] = name = f"{EVIDENCE}/{row['sha256'][:8]}-{source.name}"
            with _scratch_in(folder / EVIDENCE) as scratch:
                shutil.copyfile(source, Path(scratch, "copy")).replace(folder / name)
    documents = write_documents(warehouse, project_id, folder, claim, copies)
    return [*documents, *(folder / each for each in dict.fromkeys(copies.values()))]


def write_documents(
    warehouse: Warehouse, project_id: str, folder: Path, claim: Claim | None, copies: Mapping[str, str]
) -> list[Path]:
    """The files written: the report, the workbook with the rows of any log too long for it, and the Word file.

    `copies` has, by its path in the portfolio, where the reader finds a file in `folder`.
    """

    def address_of(file: str) -> str | None:
        copy = copies.get(path_in_portfolio(project_id, file))
        return copy and quote(copy)

    period = claim.period if claim else None
    with _scratch_in(folder) as scratch:
        # The workbook goes first: the report can use the memory that it frees, and not the other way round.
        calculation = write_calculation(warehouse, project_id, Path(scratch, WORKBOOK), period=period)
        gc.collect()
        report = Report(warehouse, project_id, claim, address_of)
        page = Path(scratch, REPORT)
        page.write_bytes(report.page().encode())
        written = [page, *calculation, report.write_word(Path(scratch, WORD_FILE))]
        return [each.replace(folder / each.name) for each in written]


def write_overview(warehouse: Warehouse, folder: Path) -> Path:
    """It links to each project's report in the subfolder of that project's id."""
    page = portfolio_overview(warehouse, lambda project_id: f"{quote(project_id, safe='')}/{REPORT}")
    folder.mkdir(parents=True, exist_ok=True)
    write_whole(folder / OVERVIEW, page.encode())
    return folder / OVERVIEW


def changed_inputs(warehouse: Warehouse, portfolio: Path, project_ids: Iterable[str]) -> list[Path]:
    """The files of these projects and their shared inputs that are gone, or no longer have the recorded hash."""
    rows = (row for each in project_ids for row in warehouse.rows_of("input_files", each))
    recorded = {((portfolio / home_of(e["project_id"]) / e["file"]).resolve(), e["sha256"]) for e in rows}
    return sorted({path for path, sha256 in recorded if sha256 and _hash_of(path) != sha256})


def _hash_of(path: Path) -> str | None:
    with suppress(OSError):
        return sha256_of(path) if path.is_file() else None
    return None


def _scratch_in(folder: Path) -> TemporaryDirectory[str]:
    folder.mkdir(parents=True, exist_ok=True)
    return TemporaryDirectory(prefix=".export-", dir=folder)
