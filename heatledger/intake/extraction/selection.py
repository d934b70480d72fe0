"""Chooses a sheet's rows and applies corrections."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import polars as pl

from heatledger.errors import InputError
from heatledger.intake.arrays import Array
from heatledger.intake.formats import Cells, Sheet, TextCells
from heatledger.intake.mapping.row_groups import same_cell
from heatledger.intake.pending_findings import EXAMPLES, PendingFinding, quoted
from heatledger.intake.sections import Correction


def line_array(lines: Sequence[int]) -> Array:
    if isinstance(lines, range):
        return np.arange(lines.start, lines.stop, dtype=np.int32)
    return np.array(lines, dtype=np.int32)


def taken(cells: Cells, index: Array | None) -> Cells:
    if index is None:
        return cells
    return [cells[at] for at in index.tolist()] if isinstance(cells, list) else cells.gather(index)


def text_frame(columns: Mapping[str, Cells]) -> pl.DataFrame:
    return pl.DataFrame([pl.Series(name, cells, dtype=pl.String) for name, cells in columns.items()])


def combinations(columns: Mapping[str, Cells], size: int) -> tuple[list[dict[str, str]], Array]:
    """The distinct rows of some columns, with blanks as empty text, and each row's index among them."""
    if not columns:
        return [{}] * bool(size), np.zeros(size, dtype=np.int32)
    rows = text_frame({str(at): cells for at, cells in enumerate(columns.values())}).fill_null("")
    if size and all((each == each[0]).all() for each in rows):
        return [dict(zip(columns, rows.row(0), strict=True))], np.zeros(size, dtype=np.int32)
    distinct = rows.unique(maintain_order=True)
    coded = rows.join(distinct.with_row_index("code"), on=rows.columns, how="left", maintain_order="left")
    return [dict(zip(columns, row, strict=True)) for row in distinct.rows()], coded["code"].to_numpy().astype(np.int32)


def with_corrections(
    sheet: Sheet, rows: TextCells, corrections: Sequence[Correction]
) -> tuple[TextCells, list[Correction]]:
    """The rows with corrections in place of their cells, and those corrections, by the header as written."""
    applied, columns = [], dict(rows.columns)
    for each in corrections:
        headers = (
            [header for header in sheet.find(each.column) if header in columns] if each.file == sheet.place else []
        )
        at = bisect_left(rows.lines, each.line)
        if len(headers) != 1 or at == len(rows) or rows.lines[at] != each.line:
            continue
        column = columns[headers[0]]
        if not same_cell(found := column.cells[at] or "", each.was):
            message = (
                f"{each.file} line {each.line} holds {quoted(found)} under {quoted(column.header)}, "
                f"not {quoted(each.was)}. The log may have been exported again. Bring the correction up to date."
            )
            raise InputError(message, code="stale-correction", file=each.correction_file, line=each.correction_line)
        if column is rows.columns[headers[0]]:
            cells = list(column.cells) if isinstance(column.cells, list) else column.cells.clone()
            column = columns[headers[0]] = replace(column, cells=cells, exact=False)
        column.cells[at] = each.value or None
        applied.append(replace(each, column=headers[0], was=str(found)))
    return replace(rows, columns=columns), applied


def chosen(
    sheet: Sheet, rows: TextCells, filters: Sequence[tuple[str, list[str], bool]]
) -> tuple[TextCells, list[PendingFinding]]:
    """The rows that pass the filters, less totals, remarks and repeated headers."""
    skipped = sorted(line for line, flag in rows.flags.items() if not flag.is_reading)
    if not skipped and not filters:
        return rows, []
    lines = line_array(rows.lines)
    keep = ~np.isin(lines, skipped)
    for header, values, wanted in filters:
        texts, codes = combinations({header: rows.columns[header].cells}, len(rows))
        matches = [any(same_cell(text[header], each) for each in values) == wanted for text in texts]
        keep &= np.array(matches, dtype=bool)[codes]
    index = keep.nonzero()[0]
    kept = lines[index].tolist()
    columns = {name: replace(each, cells=taken(each.cells, index), lines=kept) for name, each in rows.columns.items()}
    findings = []
    if skipped:
        examples = [f"{sheet.place} line {line}, {rows.flags[line].reason}" for line in skipped[:EXAMPLES]]
        what, remedy = "Rows that are not readings are left out", "Check that none of them is one."
        findings.append(
            PendingFinding(
                "skipped-rows", "warning", None, what, remedy, examples, len(skipped), sheet.place, skipped[0]
            )
        )
    return TextCells(columns, kept, {line: flag for line, flag in rows.flags.items() if flag.is_reading}), findings
