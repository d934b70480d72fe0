"""Writes one project's workbook."""

from pathlib import Path

import numpy as np

from heatledger.audit.periods import Period
from heatledger.database import literal
from heatledger.lineage.lookup import RESULTS
from heatledger.lineage.slice import ProjectSlice
from heatledger.warehouse.reader import Warehouse
from heatledger.workbook.arrays import VERY_LONG_ROWS, join_like_rows
from heatledger.workbook.book import Book
from heatledger.workbook.formulas import NULL
from heatledger.workbook.front import claim_sheet, contents_sheet, list_own_tables, results_table
from heatledger.workbook.layout import arrange, give_free_names
from heatledger.workbook.tables import Column, Sheet, Table, parts_of
from heatledger.workbook.writing import write_sheets

_LABELS = ("project_id", "methodology", "year")


def write_calculation(warehouse: Warehouse, project_id: str, path: Path, *, period: Period | None = None) -> list[Path]:
    """The files written: the workbook, and beside it the rows of each log that is too long for it.

    With a monitoring `period`, its claim by vintage follows the summary.
    """
    project = ProjectSlice(warehouse, project_id)
    summary, steps, too_long = _calculation(project)
    beside = [_write_rows(project, name, path.parent) for name in sorted(too_long)]
    front = [Sheet("Summary", "", [Table("The results of each year", [*summary.values()])], "bare")]
    front += [claim_sheet(period, summary)] if period else []
    give_free_names([*front, Sheet("Contents", "", []), *steps])
    contents = contents_sheet(project, [*front, *steps], beside)
    write_sheets(path, [*front, contents, *steps], project.project["name"])
    return [path, *beside]


def _calculation(project: ProjectSlice) -> tuple[dict[str, Column], list[Sheet], set[str]]:
    """The summary's columns, the sheets that they rest on, and the logs that are too long for a sheet."""
    book, credits = Book(project), Sheet("Reductions", "Emission reductions and creditable tonnes", [])
    sheets = {
        "baseline_t": Sheet("Baseline", "Baseline emissions", []),
        "project_t": Sheet("Project emissions", "Project emissions", []),
        "leakage_t": Sheet("Leakage", "Leakage", []),
    }
    rows, summary, topics = book.rows(RESULTS), {}, dict[Table, Sheet]()
    for name in rows.names:
        summary[name] = column = Column(name, rows.values(name))
        if name not in _LABELS and len(rows):
            parts = parts_of(book.locate(RESULTS, name, np.arange(len(rows))))
            column.role, column.formulas = "formula", ["" if each == NULL else each.text for each in parts]
            topics |= {each: sheets.get(name, credits) for each in book.tables if each not in topics}
    _add_totals(book)
    for column in (column for each in book.tables if each.height > VERY_LONG_ROWS for column in each.columns):
        join_like_rows(column)
    credits.tables.append(results_table(project, summary))
    steps = arrange(book, topics)
    for each in steps:
        if each.kind == "workings":
            list_own_tables(each)
    parameters = Sheet("Parameters", "Parameters, dates and reference values", book.parameters.tables)
    return summary, [*[parameters] * bool(parameters.tables), *steps], book.too_long


def _add_totals(book: Book) -> None:
    """A column gets a total where it is known to add up: a step sums it, or it holds a methodology's yearly tonnes."""
    summed, methodology = book.summed, book.project.project["methodology"]
    for table in book.tables:
        relation = book.project.relations[table.relation]
        is_yearly = relation.grain == ("project_id", "year") and relation.package == methodology
        for each in table.columns if relation.kind == "model" else ():
            is_summed = each.number in summed and each.unit and not each.unit.endswith("unit")
            if is_summed or (is_yearly and each.unit in ("t CO2", "t CO2e")):
                each.add_total()


def _write_rows(project: ProjectSlice, name: str, folder: Path) -> Path:
    """A text that starts like a formula gets an apostrophe, since a spreadsheet may open the file."""
    path = folder / f"readings_{name}.csv.gz"
    types = project.connection.execute(f"describe {name}").fetchall()
    columns = [
        rf"""regexp_replace("{each}", '^([=+\-@\t\r])', '''\1') as "{each}" """ if kind == "VARCHAR" else f'"{each}"'
        for each, kind, *_ in types
    ]
    project.connection.execute(f"copy (select {', '.join(columns)} from {name}) to {literal(path)} (format csv)")
    return path
