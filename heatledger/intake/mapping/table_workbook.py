"""The workbook in logs/ whose sheets serve the tables that they are named after."""

from dataclasses import dataclass
from pathlib import Path

from heatledger.intake.extraction.slices import read_bytes
from heatledger.intake.formats import ReadOptions, read_sheets
from heatledger.intake.mapping.files import LOGS
from heatledger.intake.sections import folded
from heatledger.projects.blank_workbook import LONGEST_SHEET_NAME, WORKBOOK

TABLE_WORKBOOK = f"{LOGS}/{WORKBOOK}"


@dataclass(frozen=True)
class TableSheet:
    name: str
    has_rows: bool

    @property
    def pattern(self) -> str:
        """A pattern for this sheet alone. A sheet that a pattern chose is named in every trace and finding."""
        return "".join(f"[{each}]" if at == 0 or each == "[" else each for at, each in enumerate(self.name))

    @property
    def place(self) -> str:
        return f"{TABLE_WORKBOOK}/{self.name}"

    def serves(self, table: str) -> bool:
        return folded(self.name) in (folded(table), folded(table[:LONGEST_SHEET_NAME]))


def table_sheets(folder: Path) -> list[TableSheet]:
    """The workbook's sheets. Raises InputError."""
    data = read_bytes(folder / TABLE_WORKBOOK, TABLE_WORKBOOK)
    return [
        TableSheet(each.worksheet, len(each.read(each.headers)) > 0)
        for each in read_sheets(data, TABLE_WORKBOOK, ReadOptions(sheet="*"))
        if each.worksheet
    ]
