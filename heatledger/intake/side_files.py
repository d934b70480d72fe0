"""The files beside a project's logs that say something about them: corrections, meters and invoices."""

import hashlib
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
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
from heatledger.intake.formats import Sheet, read_sheets
from heatledger.intake.mapping.files import LOGS
from heatledger.intake.mapping.written_units import scaled_unit
from heatledger.intake.parsing import number_style, time_style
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
        return any(len(sheet.read({header: header for header in sheet.headers})) for sheet in sheets)
    except InputError as error:
        return error.code != "empty-file"


def read_side_files(project: Project) -> SideFiles:
    side = SideFiles()
    present = sorted(each.name for each in project.folder.iterdir())
    present += sorted(f"{LOGS}/{each.name}" for each in (project.folder / LOGS).glob("[cmiCMI]*.*"))
    for kind, read in (("corrections", _read_corrections), ("meters", _read_meters), ("invoices", _read_invoices)):
        names = [each for each in present if each.lower().removeprefix(f"{LOGS}/") in (f"{kind}.csv", f"{kind}.xlsx")]
        try:
            if len(names) > 1:
                raise InputError(f"There is also {names[1]}. Keep one of them.", file=names[0])
            for name in names:
                data = read_bytes(project.folder / name, name)
                side.files.append((kind, name, hashlib.sha256(data).hexdigest(), len(data)))
                required, optional = SIDE_FILES[kind]
                sheet = read_sheets(data, name, wanted=(*required, *optional))[0]
                read(project, _Records(sheet, required, optional), side)
        except InputError as error:
            error.code = f"bad-{kind}" if error.code == "bad-input" else error.code
            side.findings.append(Finding.of_error(project.id, error, "input_files" if kind == "invoices" else kind))
    return side


class _Records:
    """A small table in which every cell must be sound."""

    def __init__(self, sheet: Sheet, required: Sequence[str], optional: Sequence[str]) -> None:
        self.sheet, self.file = sheet, sheet.place
        self.headers = {name: found[0] for name in (*required, *optional) if (found := sheet.find(name))}
        if missing := [name for name in required if name not in self.headers]:
            message = f"It lacks the column '{missing[0]}'. Its columns are {', '.join(required)}."
            raise InputError(message, file=self.file, line=sheet.header_line)
        self.rows, _ = chosen(sheet, sheet.read(self.headers), [])
        for line, flag in self.rows.flags.items():
            raise InputError(f"Here {flag.reason}. Correct it.", file=self.file, line=line)

    def __iter__(self) -> Iterator[tuple[int, int]]:
        return enumerate(self.rows.lines)

    def error(self, at: int, name: str, cause: str) -> InputError:
        return InputError(f"{name} {quoted(self.text(at, name))} {cause}", file=self.file, line=self.rows.lines[at])

    def text(self, at: int, name: str) -> str:
        return str(self.rows.columns[name].cells[at] or "") if name in self.headers else ""

    def days(self, name: str) -> list[date]:
        column = self.rows.columns[name]
        stamps = read_times({"time": column.cells}, time_style({"time": column}))[0].tolist()
        if NO_TIME in stamps:
            raise self.error(stamps.index(NO_TIME), name, "is not a date. Write it as YYYY-MM-DD.")
        return [datetime_of(stamp).date() for stamp in stamps]

    def quantities(self, name: str, *, optional: bool = False) -> list[tuple[float, str] | None]:
        """Each cell's number, and its unit from the cell, the row or the header."""
        if name not in self.headers:
            return [None] * len(self.rows)
        column = self.rows.columns[name]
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
        tables = {folded(name): name for name in project.tables}
        table = tables.get(folded(self.text(at, "table")))
        if table is None:
            raise self.error(
                at, "table", f"is not a table of this project. {nearest_name(self.text(at, 'table'), project.tables)}"
            )
        fields = project.tables[table].fields
        numeric = [name for name, each in fields.items() if each.type in ("amount", "number")]
        amounts = [name for name in numeric if fields[name].type == "amount"]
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
    meter: str
    line: int
    day: date
    due: date
    errors: dict[str, tuple[float, tuple[str, int, str, float, str]]]


def _read_meters(project: Project, records: _Records, side: SideFiles) -> None:
    days, dues = records.days("calibrated"), records.days("due")
    written = {
        "accuracy": records.quantities("accuracy"),
        "measured_error": records.quantities("measured_error", optional=True),
    }
    places: dict[tuple[str, str, str], list[_Calibration]] = defaultdict(list)
    for at, line in records:
        (table, name), series, meter = (
            records.field_of(project, at),
            records.text(at, "series"),
            records.text(at, "meter"),
        )
        if dues[at] <= days[at]:
            raise records.error(at, "due", "is not after the calibration. Correct it.")
        errors = {}
        for kind, cells in written.items():
            if cell := cells[at]:
                share = cell[0] / 100 if cell[1] == "%" else cell[0]
                if cell[1] not in ("", "%") or abs(share) >= 0.5 or (kind == "accuracy" and share <= 0):
                    raise records.error(at, kind, "is not a meter's error. Write it with its sign, like 0.5 %.")
                errors[kind] = (share, (records.headers[kind], line, records.text(at, kind), *cell))
        measured = errors["measured_error"][0] if "measured_error" in errors else None
        side.meters.append(
            (
                project.id,
                meter,
                table,
                name,
                series,
                errors["accuracy"][0],
                days[at],
                dues[at],
                measured,
                records.file,
                line,
                records.text(at, "evidence_files"),
            )
        )
        places[table, name, series].append(_Calibration(meter, line, days[at], dues[at], errors))
    for (table, name, series), calibrations in places.items():
        side.late[table] += _late_periods(sorted(calibrations, key=lambda each: each.day), name, series, records.file)


def _late_periods(calibrations: list[_Calibration], name: str, series: str, file: str) -> Iterator[LatePeriod]:
    """Before the first calibration there is none to rely on, or losing a row would raise the credit."""
    for before, after in zip([None, *calibrations], [*calibrations, None], strict=True):
        own = before or calibrations[0]
        if before and after and after.day <= before.due:
            continue
        errors = [
            own.errors["accuracy"],
            *([after.errors["measured_error"]] if after and "measured_error" in after.errors else []),
        ]
        largest, cells = max(abs(share) for share, _ in errors), tuple(cell for _, cell in errors)
        yield LatePeriod(
            own.meter,
            name,
            series,
            before.due if before else None,
            after.day if after else None,
            largest,
            file,
            own.line,
            cells,
        )


def _read_invoices(project: Project, records: _Records, side: SideFiles) -> None:
    firsts, lasts, quantities = records.days("from"), records.days("to"), records.quantities("quantity")
    for at, line in records:
        table, name = records.field_of(project, at)
        number, unit = quantities[at] or (0.0, "")
        last = lasts[at]
        if len(records.text(at, "to")) <= 7:  # a month counts to its end
            last = (
                (last + timedelta(31)).replace(day=1) - timedelta(1)
                if len(records.text(at, "to")) > 4
                else last.replace(month=12, day=31)
            )
        if last < firsts[at]:
            raise records.error(at, "to", "is before `from`. Correct it.")
        if project.tables[table].kind != "series":
            raise records.error(at, "table", "has no times to hold against an invoice. Remove the row.")
        try:
            found = conversion(unit, project.tables[table].fields[name].units)
        except UnitError as error:
            raise records.error(at, "quantity", f"has no usable unit. {error}.") from None
        invoice = Invoice(
            name, records.text(at, "series"), firsts[at], last, found.apply(number), found.unit, records.file, line
        )
        side.invoices[table].append(invoice)
