"""What a workbook's merged cells, formulas and percentages mean once it is known which field a column gives."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

import numpy as np

from heatledger.intake.arrays import Array
from heatledger.intake.formats import Column, Sheet, TextCells
from heatledger.intake.formats.cells import UNCALCULATED, Merged
from heatledger.intake.pending_findings import EXAMPLES, PendingFinding, quoted, warning
from heatledger.intake.sections import FileSection


def without_merged_copies(column: Column) -> Column:
    """A column of numbers in which one that is merged over several rows counts once."""
    return replace(column, cells=[None if isinstance(cell, Merged) else cell for cell in column.as_list()])


def refuse_uncalculated(sheet: Sheet, rows: TextCells, headers: Iterable[str]) -> None:
    """Raises InputError at such a formula among names or filters, where it would pass for a name or hide its row."""
    for header in headers:
        for line, cell in zip(rows.lines, rows.columns[header].cells, strict=True):
            if cell == UNCALCULATED and line not in rows.flags:
                message = (
                    f"The column {quoted(header)} holds {UNCALCULATED}. "
                    "Open the workbook in a spreadsheet program, and save it as xlsx."
                )
                raise sheet.source.error(message, line)


def question_stale_results(sheet: Sheet, rows: TextCells, headers: Collection[str]) -> list[PendingFinding]:
    """A warning for the stale results that are read. No error, since libraries mark their right results so too."""
    lines = set(rows.lines) - rows.flags.keys() if sheet.stale else set()
    found = sorted((line, header) for line, header in sheet.stale if line in lines and header in headers)
    if not found:
        return []
    what = "The workbook asks to be calculated again, so the stored results of its formulas may be out of date"
    remedy = "Calculate all its formulas in a spreadsheet program, and save their values as xlsx."
    examples = [f"{sheet.place} line {line} under {quoted(header)}" for line, header in found[:EXAMPLES]]
    finding = warning("stale-formula", what, remedy, sheet.place, found[0][0])
    return [replace(finding, examples=examples, count=len(found))]


def refuse_hidden_percent(sheet: Sheet, section: FileSection, numbers: Mapping[str, Array]) -> None:
    """Raises InputError if a column in % may hold fractions that the workbook shows as percentages."""
    cells = (cell for variant in section.variants for each in variant.values() for cell in each.step.cells())
    for role in {cell.role or "" for cell in cells if cell.unit.strip() in ("%", "percent")}:
        values = numbers[role][np.isfinite(numbers[role])]
        if values.any() and values.max() <= 1.5:
            message = (
                f"In {quoted(section.headers[role])}, {values.max():g} may be shown as {100 * values.max():g} %, "
                "and an xlsb file's formats are not read. Save it as xlsx."
            )
            raise sheet.source.error(message, sheet.header_line, "ambiguous-number")
