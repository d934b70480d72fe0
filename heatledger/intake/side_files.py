"""The files beside a project's logs that say something about them: corrections, meters and invoices."""

import hashlib
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from pathlib import Path
from typing import Any

from heatledger.errors import InputError, nearest_name
from heatledger.findings import Finding
from heatledger.intake.cleaning.request import Invoice, LatePeriod
from heatledger.intake.clock import datetime_of
from heatledger.intake.extraction.columns import read_numbers, read_times
from heatledger.intake.extraction.selection import chosen
from heatledger.intake.extraction.slices import read_bytes
from heatledger.intake.extraction.workbook_cells import question_stale_results
from heatledger.intake.formats import Sheet, read_sheets
from heatledger.intake.mapping.files import LOGS
from heatledger.intake.mapping.written_units import scaled_unit
from heatledger.intake.parsing.numbers import number_style
from heatledger.intake.parsing.time_detection import time_style
from heatledger.intake.pending_findings import quoted
from heatledger.intake.sections import NO_TIME, Correction, folded
from heatledger.projects.project import Project
from heatledger.units import UnitError, conversion, split_header

_LARGEST_EMPTY_FILE = 100_000
SIDE_FILES = {
    "corrections": (("file", "line", "column", "was", "value", "reason"), ()),
    "meters": (
        ("meter", "table", "accuracy", "calibrated", "due"),
        ("field", "series", "measured_error", "evidence_files"),
    ),
    "invoices": (("table", "from", "to", "quantity"), ("field", "series", "quantity_unit")),
}
"""The required and the optional columns of each."""


@dataclass
class SideFiles:
    corrections: list[Correction] = field(default_factory=list)
    late: dict[str, list[LatePeriod]] = field(default_factory=lambda: defaultdict(list))
    invoices: dict[str, list[Invoice]] = field(default_factory=lambda: defaultdict(list))
    meters: list[tuple[Any, ...]] = field(default_factory=list)
    files: list[tuple[str, str, str, int]] = field(default_factory=list)
    """Kind, name, hash and size."""
    findings: list[Finding] = field(default_factory=list)


def has_rows(folder: Path, name: str) -> bool:
    """Whether a file holds more than a header. One that cannot be read may."""
    try:
        if (folder / name).is_file() and (folder / name).stat().st_size > _LARGEST_EMPTY_FILE:
            return True
        sheets = read_sheets(read_bytes(folder / name, name), name)
        return any(len(sheet.read(sheet.headers)) for sheet in sheets)
    except InputError as error:
        return error.code != "empty-file"


def read_side_files(project: Project) -> SideFiles:
    side = SideFiles()
    present = sorted(each.name for each in project.folder.iterdir())
    present += sorted(f"{LOGS}/{each.name}" for each in (project.folder / LOGS).glob("[cmiCMI]*.*"))
    for kind, read in (("corrections", _read_corrections), ("meters", _read_meters), ("invoices", _read_invoices)):
        names = [each for each in present if each.lower().removeprefix(f"{LOGS}/") in (f"{kind}.csv", f"{kind}.xlsx")]
        relation = "input_files" if kind == "invoices" else kind
        try:
            if len(names) > 1:
                raise InputError(f"There is also {names[1]}. Keep one of them.", file=names[0])
            for name in names:
                data = read_bytes(project.folder / name, name)
                side.files.append((kind, name, hashlib.sha256(data).hexdigest(), len(data)))
                required, optional = SIDE_FILES[kind]
                sheet = read_sheets(data, name, wanted=(*required, *optional))[0]
                records = _Records(sheet, required, optional)
                read(project, records, side)
                stale = question_stale_results(sheet, records.rows, records.headers.values())
                side.findings += [each.settled(project.id, relation) for each in stale]
        except InputError as error:
            error.code = f"bad-{kind}" if error.code == "bad-input" else error.code
            side.findings.append(Finding.of_error(project.id, error, relation))
    return side


class _Records:
    """A small table in which every cell must be sound."""

    def __init__(self, sheet: Sheet, required: Sequence[str], optional: Sequence[str]) -> None:
        self.sheet, self.file = sheet, sheet.place
        self.headers = {name: found[0] for name in (*required, *optional) if (found := sheet.find(name))}
        if missing := [name for name in required if name not in self.headers]:
            message = f"It lacks the column '{missing[0]}'. Its columns are {', '.join(required)}."
            raise InputError(message, file=self.file, line=sheet.header_line)
        self.rows, _ = chosen(sheet, sheet.read(self.headers.values()), [])
        self._columns = {name: self.rows.columns[header] for name, header in self.headers.items()}
        for line, flag in self.rows.flags.items():
            raise InputError(f"Here {flag.reason}. Correct it.", file=self.file, line=line)

    def __iter__(self) -> Iterator[tuple[int, int]]:
        return enumerate(self.rows.lines)

    def error(self, at: int, name: str, cause: str) -> InputError:
        return InputError(f"{name} {quoted(self.text(at, name))} {cause}", file=self.file, line=self.rows.lines[at])

    def text(self, at: int, name: str) -> str:
        return str(self._columns[name].cells[at] or "") if name in self.headers else ""

    def days(self, name: str) -> list[date]:
        column = self._columns[name]
        stamps = read_times({"time": column.cells}, time_style({"time": column}))[0].tolist()
        if NO_TIME in stamps:
            raise self.error(stamps.index(NO_TIME), name, "is not a date. Write it as YYYY-MM-DD.")
        return [datetime_of(stamp).date() for stamp in stamps]

    def quantities(self, name: str, *, optional: bool = False) -> list[tuple[float, str] | None]:
        """Each cell's number, and its unit from the cell, the row or the header."""
        if name not in self.headers:
            return [None] * len(self.rows)
        column = self._columns[name]
        style = number_style(column)
        found: list[tuple[float, str] | None] = []
        for at, number in enumerate(read_numbers(column.cells, style).tolist()):
            text = self.text(at, name)
            if not math.isfinite(number) and (text or not optional):
                raise self.error(at, name, "is not a number. Correct it.")
            inside = max((unit for unit in style.units if text.endswith(unit)), key=len, default="")
            try:
                unit = scaled_unit(self.sheet, column.header, inside or self.text(at, f"{name}_unit"))
            except UnitError as error:
                raise self.error(at, name, f"has no usable unit. {error}.") from None
            found.append((number, unit) if text else None)
        return found

    def field_of(self, project: Project, at: int) -> tuple[str, str]:
        """The table and the field that a row is about."""
        written = self.text(at, "table")
        table = next((name for name in project.tables if folded(name) == folded(written)), None)
        if table is None:
            raise self.error(at, "table", f"is not a table of this project. {nearest_name(written, project.tables)}")
        numeric, amounts = project.tables[table].numeric_fields, project.tables[table].amounts
        name = self.text(at, "field").lower() or (amounts[0] if len(amounts) == 1 else "")
        if name not in numeric:
            raise self.error(at, "field", f"is not a measured field of {table}. {nearest_name(name, numeric)}")
        return table, name


def _read_corrections(project: Project, records: _Records, side: SideFiles) -> None:
    seen = set()
    for at, line in records:
        file, place, column, was, value, reason = (records.text(at, name) for name in SIDE_FILES["corrections"][0])
        if not (place.isascii() and place.isdigit() and len(place) < 10):
            raise records.error(at, "line", "is not a line number. Correct it.")
        if not reason:
            raise records.error(at, "reason", "is blank. Say why the reading is corrected, and on what evidence.")
        correction = Correction(
            file.replace("\\", "/").removeprefix("./"), int(place), column, was, value, reason, records.file, line
        )
        if (cell := (correction.file, correction.line, folded(split_header(column)[0]))) in seen:
            raise records.error(at, "line", "is corrected twice in that column. Keep one correction.")
        seen.add(cell)
        side.corrections.append(correction)


@dataclass(frozen=True)
class _Calibration:
    day: date
    overdue: LatePeriod
    """From its due date on, at the meter's permissible error."""
    measured_error: float | None
    measured_cell: tuple[str, int, str, float, str] | None


def _read_meters(project: Project, records: _Records, side: SideFiles) -> None:
    days, dues = records.days("calibrated"), records.days("due")
    written = {
        "accuracy": records.quantities("accuracy"),
        "measured_error": records.quantities("measured_error", optional=True),
    }
    places: dict[tuple[str, str, str], list[_Calibration]] = defaultdict(list)
    for (at, line), day, due in zip(records, days, dues, strict=True):
        table, name = records.field_of(project, at)
        meter, series, evidence = (records.text(at, each) for each in ("meter", "series", "evidence_files"))
        if due <= day:
            raise records.error(at, "due", "is not after the calibration. Correct it.")
        shares, cells = {}, {}
        for kind, column in written.items():
            if cell := column[at]:
                share = cell[0] / 100 if cell[1] == "%" else cell[0]
                if cell[1] not in ("", "%") or abs(share) >= 0.5 or (kind == "accuracy" and share <= 0):
                    raise records.error(at, kind, "is not a meter's error. Write it with its sign, like 0.5 %.")
                shares[kind], cells[kind] = share, (records.headers[kind], line, records.text(at, kind), *cell)
        accuracy, measured, file = shares["accuracy"], shares.get("measured_error"), records.file
        side.meters.append((project.id, meter, table, name, series, accuracy, day, due, measured, file, line, evidence))
        overdue = LatePeriod(meter, name, series, due, None, accuracy, file, line, (cells["accuracy"],))
        places[table, name, series].append(_Calibration(day, overdue, measured, cells.get("measured_error")))
    for (table, _, _), calibrations in places.items():
        side.late[table] += _late_periods(sorted(calibrations, key=lambda each: each.day))


def _late_periods(calibrations: list[_Calibration]) -> Iterator[LatePeriod]:
    """Before the first calibration there is none to rely on, or losing a row would raise the credit."""
    period = replace(calibrations[0].overdue, since=None)
    for each in calibrations:
        if period.since is None or each.day > period.since:
            error = max(period.error, abs(each.measured_error or 0))
            cells = (*period.cells, each.measured_cell) if each.measured_cell else period.cells
            yield replace(period, until=each.day, error=error, cells=cells)
        period = each.overdue
    yield period


def _read_invoices(project: Project, records: _Records, side: SideFiles) -> None:
    firsts, lasts, quantities = records.days("from"), records.days("to"), records.quantities("quantity")
    for at, line in records:
        table, name = records.field_of(project, at)
        number, unit = quantities[at] or (0.0, "")
        last, length = lasts[at], len(records.text(at, "to"))
        if length <= 4:  # a year or a month counts to its end
            last = last.replace(month=12, day=31)
        elif length <= 7:
            last = (last + timedelta(31)).replace(day=1) - timedelta(1)
        if last < firsts[at]:
            raise records.error(at, "to", "is before `from`. Correct it.")
        if project.tables[table].kind != "series":
            raise records.error(at, "table", "has no times to hold against an invoice. Remove the row.")
        try:
            found = conversion(unit, project.tables[table].fields[name].units)
        except UnitError as error:
            raise records.error(at, "quantity", f"has no usable unit. {error}.") from None
        item, quantity = records.text(at, "series"), found.apply(number)
        side.invoices[table].append(Invoice(name, item, firsts[at], last, quantity, found.unit, records.file, line))
