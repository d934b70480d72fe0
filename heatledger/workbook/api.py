"""Writes one project's workbook, starting from the results and adding each cell that they rest on."""

from pathlib import Path

from heatledger.database import literal
from heatledger.lineage.lookup import RESULTS
from heatledger.lineage.slice import Key, ProjectSlice
from heatledger.warehouse.reader import Warehouse
from heatledger.workbook.inputs import LogSheet, ValueSheet
from heatledger.workbook.sheets import Cell, Column, Ref, Sheet, free_name, write_workbook
from heatledger.workbook.steps import Step

LIVE_ROWS = 400_000
"""Ten years of quarter-hours fit. A sheet holds 1,048,576 rows, but not with a dozen formulas on each."""

_LEGEND = (
    ("input", "A reading or parameter as it was written. Change it, and the tonnes follow."),
    ("formula", "A formula, generated from the SQL that computed the same figure."),
    ("fixed", "Not live: an option, a date, or a value that a sheet cannot compute. Its sheet names the source."),
)
_LIMITS = (
    "Which rows count, which rows join and which years are withheld was decided by the run, and does not change here. "
    "To see the whole effect of a change, make it in the project's files and run again."
)


def write_calculation(warehouse: Warehouse, project_id: str, path: Path, live_rows: int = LIVE_ROWS) -> list[Path]:
    """The files written: the workbook, and beside it the rows of each log that is too long for it."""
    book = _Book(ProjectSlice(warehouse, project_id), live_rows)
    summary = book.summary()
    beside = [book.write_rows(name, path.parent) for name in sorted(book.too_long)]
    position = {name: at for at, name in enumerate(warehouse.relations)}
    steps = sorted(book.sheets, key=lambda each: (position[each[0]], each[1] == ""))
    sheets = [book.values.sheet, *(book.sheets[each] for each in steps)]
    write_workbook(path, [summary, _about(book, sheets, beside), *sheets])
    return [path, *beside]


class _Book:
    def __init__(self, project: ProjectSlice, live_rows: int) -> None:
        self.project = project
        self.live_rows = live_rows
        self.values = ValueSheet(project, Sheet("Parameters", "Parameters, dates and reference values"))
        self.sheets: dict[tuple[str, str], Sheet] = {}
        self.too_long: set[str] = set()
        self._steps: dict[str, Step] = {}
        self._logs: dict[str, LogSheet] = {}
        self._log_columns: dict[tuple[str, str], dict[Key, Ref]] = {}
        self._found: dict[tuple[str, Key, str], Ref | None] = {}

    def summary(self) -> Sheet:
        sheet = Sheet("Summary")
        for name in self.project.columns(RESULTS):
            at = sheet.add_column(Column(name))
            for index, row in enumerate(self.project.rows(RESULTS)):
                is_label = name in ("project_id", "methodology", "year")
                ref = None if is_label else self.locate(RESULTS, self.project.key_of(RESULTS, row), name)
                formula = ref.address(sheet) if ref and not ref.is_null else ""
                sheet.put(at, index, Cell(row[name], "formula" if formula else "label", formula))
        return sheet

    def locate(self, name: str, key: Key, column: str) -> Ref | None:
        relation = self.project.relations[name]
        if relation.kind == "log":
            return self._log_column(name, column).get(key)
        if relation.is_view:
            return self._step(name).cell(key, column)
        if (name, key, column) not in self._found:
            if relation.kind == "collection":
                ref = self.locate(next(each for each in relation.inputs if self.project.row(each, key)), key, column)
            elif relation.kind == "model":
                ref = self._step(name).cell(key, column)
            else:
                ref = self.values.place(name, key, column)
            self._found[name, key, column] = ref
        return self._found[name, key, column]

    def write_rows(self, name: str, folder: Path) -> Path:
        """A text that starts like a formula gets an apostrophe, since a spreadsheet may open the file."""
        path = folder / f"readings_{name}.csv.gz"
        types = self.project.connection.execute(f"describe {name}").fetchall()
        columns = [
            rf"""regexp_replace("{each}", '^([=+\-@\t\r])', '''\1') as "{each}" """
            if kind == "VARCHAR"
            else f'"{each}"'
            for each, kind, *_ in types
        ]
        self.project.connection.execute(
            f"copy (select {', '.join(columns)} from {name}) to {literal(path)} (format csv)"
        )
        return path

    def _log_column(self, name: str, column: str) -> dict[Key, Ref]:
        if (name, column) not in self._log_columns:
            if name not in self._logs:
                sheet = self._new_sheet(name, "", self.project.relations[name].title)
                sheet.note("The rows that count, each with its file and line.")
                self._logs[name] = LogSheet(self.project, name, sheet)
            self._log_columns[name, column] = self._logs[name].column(column)
        return self._log_columns[name, column]

    def _step(self, name: str) -> Step:
        if name not in self._steps:
            matches = self.project.all_matches(name, self.live_rows)
            if matches is None:
                self._note_long_logs(name)
            self._steps[name] = Step(
                self.project,
                self.project.relations[name],
                matches,
                self.locate,
                lambda suffix, title: self._new_sheet(name, suffix, title),
            )
        return self._steps[name]

    def _note_long_logs(self, name: str) -> None:
        for each in self.project.relations[name].inputs:
            if self.project.size(each) > self.live_rows:
                if self.project.relations[each].kind == "log":
                    self.too_long.add(each)
                else:
                    self._note_long_logs(each)

    def _new_sheet(self, name: str, suffix: str, title: str) -> Sheet:
        short = name.removeprefix(f"{str(self.project.project['methodology']).lower()}_")
        short = name if short in (*self.project.relations, "history") else short
        taken = ["Summary", "About", self.values.sheet.name, *(each.name for each in self.sheets.values())]
        self.sheets[name, suffix] = Sheet(free_name(f"{short[:25]} {suffix}" if suffix else short, taken), title)
        return self.sheets[name, suffix]


def _about(book: _Book, sheets: list[Sheet], beside: list[Path]) -> Sheet:
    project, stored = book.project.project, book.project.warehouse.stored_format
    rows = [
        (Cell("Project"), Cell(project["name"])),
        (Cell("Computed by"), Cell(f"heatledger {stored['heatledger_version']}")),
        *((Cell(role, role), Cell(meaning)) for role, meaning in _LEGEND),  # type: ignore[arg-type]
        (Cell("Limits"), Cell(_LIMITS)),
        *((Cell(each.name), Cell("The counted rows of a log that is too long for a sheet")) for each in beside),
        (Cell(None), Cell(None)),
        *((Cell(each.name), Cell(each.title)) for each in sheets),
    ]
    columns = [
        Column(name, cells=dict(enumerate(cells)))
        for name, cells in zip(("Item", "Meaning"), zip(*rows, strict=True), strict=True)
    ]
    return Sheet("About", columns=columns)
