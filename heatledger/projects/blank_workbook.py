"""Writes a workbook to fill in, with a sheet for each table."""

import io
from collections.abc import Mapping, Sequence
from typing import Any

from heatledger.declarations import TableSpec

WORKBOOK = "tables.xlsx"
LONGEST_SHEET_NAME = 31
_LAST_ROW = 1_048_575
_TIME_HINTS = {
    "time": "The start of each row's interval on the plant's clock: a date and time, a date, or a month's first day.",
    "year": "A calendar year, such as 2024.",
}


def blank_workbook(tables: Mapping[str, tuple[TableSpec, Sequence[str]]]) -> bytes:
    """The bytes of an xlsx file, given each table's spec and headers."""
    import xlsxwriter

    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        heading = book.add_format({"bold": True, "bg_color": "#E8EEF4", "bottom": 1})
        codes = {"time": "yyyy-mm-dd hh:mm", "date": "yyyy-mm-dd", "text": "@"}
        formats = {kind: book.add_format({"num_format": code}) for kind, code in codes.items()}
        for name, (spec, headers) in tables.items():
            sheet = book.add_worksheet(name[:LONGEST_SHEET_NAME])
            sheet.freeze_panes(1, 0)
            for at, header in enumerate(headers):
                field = header.partition(" [")[0]
                kind = spec.fields[field].type if field in spec.fields else field
                sheet.set_column(at, at, max(len(header) + 4, 18), formats.get(kind))
                sheet.write_string(0, at, header, heading)
                sheet.data_validation(1, at, _LAST_ROW, at, _help(spec, field))
    return stream.getvalue()


def _help(spec: TableSpec, field: str) -> dict[str, Any]:
    """What a column's cells show when they are selected: a hint, and any choices."""
    choices: Sequence[str] | None = None
    if own := spec.fields.get(field):
        hint = f"{own.title}.{' Write 0.84 or 84%.' * (own.unit == 'fraction')}{' Optional.' * own.optional}"
        choices = own.choices
    elif field in _TIME_HINTS:
        hint = _TIME_HINTS[field]
    else:
        hint, choices = "The row's unit. Choose one, or type another.", spec.fields[field.removesuffix("_unit")].units
    shown = {"validate": "any", "input_title": field[:32], "input_message": hint[:255]}
    has_list = choices and len(",".join(choices)) <= 255
    return shown | ({"validate": "list", "source": list(choices or ()), "show_error": False} if has_list else {})
