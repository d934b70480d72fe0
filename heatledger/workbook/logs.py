"""A log's counted rows. Each number stands once, as it was written, and its conversion is a formula."""

import sys
from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from heatledger.declarations import FieldSpec
from heatledger.lineage.node import Node, Source
from heatledger.lineage.slice import ProjectSlice
from heatledger.workbook.conversions import conversion_of
from heatledger.workbook.formulas import NotLive
from heatledger.workbook.rows import Rows
from heatledger.workbook.tables import GIVEN, Column, Refs, Table, cell_mark, no_refs, relative_mark

_WRITTEN = "as written"


class LogTable:
    def __init__(self, project: ProjectSlice, name: str, rows: Rows) -> None:
        self.project, self.name, self.rows = project, name, rows
        # Several methodologies may declare one table, and the project's own words it best.
        declared = sorted(project.warehouse.declarations.values(), key=lambda each: each is project.methodology)
        specs = [each.tables[name] for each in declared if name in each.tables]
        self.table = Table(specs[-1].title, relation=name, citation=specs[-1].cite)
        self._fields = {spec.column_of(each): field for spec in specs for each, field in spec.fields.items()}
        self._refs: dict[str, Refs] = {}
        self._written: dict[tuple[str | None, str], dict[int | None, tuple[Column, int]]] = {}
        self._columns: dict[tuple[str, str], list[Column]] = {}
        files = rows.distinct("file")
        self.table.about = (
            f"The rows that count, each with its {f'line in {min(files)}' if len(files) == 1 else 'file and line'}."
        )
        when = [each for each in ("time", "year") if each in rows.names][:1]
        texts = [each for each, field in self._fields.items() if field.type == "text" and each in rows.names]
        for column in (*["file"] * (len(files) > 1), "line", *when, *(e for e in texts if any(rows.distinct(e)))):
            self.cells(column)

    def cells(self, column: str) -> Refs:
        if column not in self._refs:
            field = self._fields.get(column)
            if field is not None and field.is_numeric:
                self._refs[column] = self._measured(column, field)
            else:
                self._refs[column] = self._label(column)
        return self._refs[column]

    def _label(self, name: str) -> Refs:
        column = Column(name, self.rows.values(name))
        if any(each is not None for each in column.values):
            self.table.add(column)
        return column.refs()

    def _measured(self, name: str, field: FieldSpec) -> Refs:
        units = self.rows.distinct(f"{name}_unit") if f"{name}_unit" in self.rows.names else field.units
        project_ids = self.rows.distinct("project_id")
        is_simple = len(project_ids) == 1 and field.default is None
        if is_simple and (written := self.project.readings(project_ids[0]).unconverted(self.name, name)):
            header, unit = written
            refs = self.table.add(Column(header, self.rows.values(name), "input", unit=unit, citation=_WRITTEN)).refs()
        else:
            refs = self._traced_cells(name, " or ".join(sorted(units)))
        holders = [each for each in self.table.columns if each.number in refs[refs[:, 2] == GIVEN, 0]]
        for each in holders:
            each.meaning, each.symbol = field.title, field.symbol or ""
        if field.type == "amount" and len(holders) == len(units) == 1:
            holders[0].add_total()
        return refs

    def _traced_cells(self, name: str, unit: str) -> Refs:
        values, refs = self.rows.values(name), no_refs(len(self.rows))
        converted = Column(name, [None] * len(values), "formula", unit=unit, formulas=[""] * len(values))
        for row, node in self._traced(name, values):
            if node.source is not None and node.source.file is not None and node.is_number:
                holder, at = self._place(node, row)
            else:
                holder, at = converted, row
                converted.values[row], converted.formulas[row] = values[row], self._conversion(node, row)
                if not converted.formulas[row]:
                    converted.roles[row] = "fixed"
            refs[row] = holder.number, at, GIVEN
        if converted.number in refs[refs[:, 2] == GIVEN, 0]:
            self.table.add(converted)
        return refs

    def _traced(self, column: str, values: Sequence[object]) -> Iterator[tuple[int, Node]]:
        given = np.flatnonzero([each is not None for each in values])
        row_ids, start = self.rows.values("row_id", given), 0
        for project_id, run in groupby(self.rows.values("project_id", given)):
            own = slice(start, start := start + sum(1 for _ in run))
            nodes = self.project.readings(project_id).trace_each(self.name, column, row_ids[own])
            yield from zip(given[own].tolist(), nodes, strict=True)

    def _conversion(self, node: Node, row: int) -> str:
        def mark(leaf: Node) -> str:
            column, at = self._place(leaf, row)
            return relative_mark(column.number, at - row) if row - at <= 1 else cell_mark(column.number, at)

        try:
            if node.formula is not None:
                return sys.intern(conversion_of(node, mark))
        except NotLive:
            pass
        self.table.add_limit(
            f"Grey values are not live; `heatledger explain` derives them ({node.citation or 'a default'})."
        )
        return ""

    def _place(self, leaf: Node, row: int) -> tuple[Column, int]:
        """The cell of a written number: in this row, unless an earlier row has used it."""
        source = leaf.source or Source()
        header = source.column or leaf.name
        by_line = self._written.setdefault((source.file, header), {})
        if source.line not in by_line:
            columns = self._columns.setdefault((header, leaf.unit), [])
            column = next((each for each in columns if each.values[row] is None), None)
            if column is None:
                citation = "; ".join(filter(None, [_WRITTEN, source.stated]))
                column = Column(header, [None] * len(self.rows), "input", unit=leaf.unit, citation=citation)
                columns.append(self.table.add(column))
            column.values[row] = leaf.value
            by_line[source.line] = column, row
        return by_line[source.line]
