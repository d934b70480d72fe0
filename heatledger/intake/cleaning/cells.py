"""The cells that must be judged before a row can be placed in time: its key, its time and a register's reading."""

import numpy as np

from heatledger.intake.arrays import Array
from heatledger.intake.cleaning.table import TableBeingCleaned
from heatledger.intake.cleaning.verdicts import PRESENT, ColumnCheck, cell_requirements
from heatledger.intake.sections import NO_TIME


class CellChecks:
    """Asks for the checks when it is made. Call `apply` once they are judged."""

    def __init__(self, table: TableBeingCleaned) -> None:
        self.table, rows = table, table.rows
        self._names: list[tuple[list[int], ColumnCheck]] = []
        self._registers: list[tuple[Array | slice, ColumnCheck]] = []
        self._time = None
        for name in dict.fromkeys(name for group in table.groups for name in group.values):
            # Where a cell may be blank, its row has no value to judge.
            needed = [
                at for at, each in enumerate(table.groups) if each.values.get(name) is not None or each.lacks(name)
            ]
            values = (table.groups[at].values[name] for at in needed)
            texts = np.array([None if each is None else str(each) for each in values], dtype=object)
            self._names.append((needed, table.require(texts, name, [(PRESENT, "")])))
        if "stamp" in rows:
            stamps = np.where(rows["stamp"] == NO_TIME, np.nan, rows["stamp"])
            self._time = table.require(stamps, "time", [(PRESENT, "is not a time that can be read")])
        for variant, index in table.places(table.group_variants, rows):
            for cell in table.register_cells(variant):
                check = table.require(rows[f"#{cell.role}"][index], cell.role or "", cell_requirements(cell))
                self._registers.append((index, check))

    def apply(self) -> None:
        """Rejects rows for their key and time, and adds `untimed` and `register_fault` to the rows."""
        table, rows = self.table, self.table.rows
        group_faults = np.zeros(len(table.groups), dtype=np.int32)
        for needed, check in self._names:
            for at in (needed[each] for each in check.failed[0]):
                group_faults[at] = table.fault(*table.groups[at].problem or (check.role, "is blank"))
        if group_faults.any():
            rows["fault"] = np.where(rows["fault"] == 0, group_faults[rows["group"]], rows["fault"])
        for mask, reason in self._time.failures() if self._time else ():
            rows["untimed"] = mask
            table.reject(rows, mask, "time", reason)
        if self._registers:  # kept apart, since a time that the clock skipped is the better reason
            faults = rows["register_fault"] = np.zeros(rows.size, dtype=np.int32)
            for index, check in self._registers:
                for mask, reason in check.failures():
                    is_first = mask & (faults[index] == 0)
                    faults[index] = np.where(is_first, table.fault(check.role, reason), faults[index])
