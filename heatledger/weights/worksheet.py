"""Writes a sample as a spreadsheet that a verifier fills in."""

from io import BytesIO

import xlsxwriter

from heatledger.weights.sampling import Sample

_WIDTHS = {
    **{"Input": 30, "File": 32, "Line": 8, "Column": 28, "Value as written": 18, "Unit": 10},
    **{"Found": 18, "Evidence seen": 32, "Tonnes resting on it": 20, "Chance": 10, "Note": 60},
}
_TO_FILL = ("Found", "Evidence seen")


def worksheet_of(sample: Sample) -> bytes:
    """An .xlsx file with the sheets `Sample` and `About`. Every text is written as text, never as a formula."""
    content = BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        bold = book.add_format({"bold": True, "bottom": 1})
        formats = {
            **dict.fromkeys(_TO_FILL, book.add_format({"bg_color": "#FFF8DC", "border": 4, "num_format": "@"})),
            "Line": book.add_format({"align": "center"}),
            "Tonnes resting on it": book.add_format({"num_format": "#,##0.0"}),
            "Chance": book.add_format({"num_format": "0.00%", "align": "center"}),
        }
        sheet = book.add_worksheet("Sample")
        sheet.write_row(0, 0, list(_WIDTHS), bold)
        for at, width in enumerate(_WIDTHS.values()):
            sheet.set_column(at, at, width)
        for row, cell in enumerate(sample.cells, 1):
            place = (cell.input, cell.file, cell.line, cell.column, cell.value, cell.unit)
            values = (*place, "", "", cell.tonnes, cell.chance, cell.note)
            for at, (title, value) in enumerate(zip(_WIDTHS, values, strict=True)):
                _write(sheet, row, at, value, formats.get(title))
        sheet.freeze_panes(1, 0)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(0)

        about = book.add_worksheet("About")
        about.set_column(0, 0, 44)
        about.set_column(1, 1, 90)
        left = book.add_format({"align": "left", "text_wrap": True})
        for row, entry in enumerate(_about(sample)):
            for at, value in enumerate(entry):
                _write(about, row, at, value, left)
    return content.getvalue()


def _write(sheet: "xlsxwriter.worksheet.Worksheet", row: int, column: int, value: object, style: object) -> None:
    # `write` would take some texts for formulas or links.
    (sheet.write_string if value and isinstance(value, str) else sheet.write)(row, column, value, style)


def _about(sample: Sample) -> list[tuple[str, object]]:
    return [
        ("Project", sample.project_id),
        ("Year", sample.year),
        ("Reductions, t CO2", round(sample.reductions_t or 0, 1)),
        ("Seed", sample.seed),
        ("Cells drawn", len(sample.cells)),
        ("Cells on which tonnes rest", sample.population),
        ("Share of those tonnes on the cells drawn", f"{sample.share:.1%}"),
        (
            "How to fill it in",
            "Under Found, enter the value that the primary record shows, and name that record beside it.",
        ),
        ("Tonnes resting on it", "An error of 1 % in the cell moves the reductions by a hundredth of this."),
        ("Chance", "The probability with which the cell was drawn, in proportion to its tonnes."),
        *{f"SHA-256 of {each.file}": each.sha256 for each in sample.cells}.items(),
    ]
