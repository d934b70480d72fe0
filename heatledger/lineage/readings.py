"""Traces a counted row to the cells that it comes from, from the warehouse folder alone."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from heatledger.database import fetch, identifier, literal
from heatledger.errors import HeatledgerError
from heatledger.intake.queries import projection, read_packs, without_wildcards
from heatledger.intake.sections import SECTION_SHIFT
from heatledger.intake.trace_index import FORMAT, TRACE_INDEX, TraceIndex, is_sound
from heatledger.lineage.node import Node
from heatledger.lineage.reading_formulas import Derivation, Record, terms_of, written_header

_FEW = 50
_ROWS_AT_ONCE = 4_000
_KNOWN_FORMATS = tuple(f'{{"format":{each},' for each in range(1, FORMAT + 1))


class ProjectReadings:
    """`connection` has the published warehouse open, or attached under the name `database`."""

    def __init__(self, connection: Any, warehouse: Path, project_id: str, database: str = "") -> None:
        self._connection, self._warehouse, self._project_id = connection, warehouse.resolve(), project_id
        self._prefix = f"{identifier(database)}." if database else ""
        self._database = literal(database) if database else "current_database()"
        self._trace_indexes: dict[str, TraceIndex | None] = {}
        self._sound: set[str] = set()
        self._derivations: dict[str, Derivation] = {}
        self._rows: dict[str, dict[int, Record]] = defaultdict(dict)
        self._cells: dict[str, dict[int, Record]] = defaultdict(dict)

    def select(self, table: str) -> str:
        """SQL for this project's counted rows, which touches no other project's files."""
        trace_index = self.trace_index(table)
        if trace_index and not trace_index.own_files:
            return f"select * from {self._prefix}{identifier(table)} where project_id = {literal(self._project_id)}"
        described = self._connection.execute(
            "select column_name, data_type from duckdb_columns() "
            f"where database_name = {self._database} and table_name = {literal(table)} order by column_index"
        )
        columns = dict(described.fetchall())
        if not trace_index or not trace_index.rows:
            return f"select {projection(columns, ())} where false"
        stored = self.packs(trace_index, trace_index.rows)
        present = self._connection.sql(f"from {stored}").columns
        return f"select {projection(columns, present)} from {stored} where project_id = {literal(self._project_id)}"

    def trace(self, table: str, row_id: int, column: str) -> Node:
        return self.trace_many(table, column, [row_id])[0]

    def trace_each(self, table: str, column: str, row_ids: Sequence[int]) -> Iterator[Node]:
        """The same nodes as `trace_many`, with only a part of a long log in memory at a time."""
        for start in range(0, len(row_ids), _ROWS_AT_ONCE):
            yield from self.trace_many(table, column, row_ids[start : start + _ROWS_AT_ONCE])
            if len(row_ids) > _ROWS_AT_ONCE:
                self._rows[table].clear()
                self._cells[table].clear()

    def trace_many(self, table: str, column: str, row_ids: Sequence[int]) -> list[Node]:
        trace_index, rows = self.trace_index(table), self._rows[table]
        if trace_index and trace_index.rows and (wanted := {int(each) for each in row_ids} - rows.keys()):
            self._fetch(table, trace_index, wanted)
        if missing := [each for each in row_ids if each not in rows]:
            raise HeatledgerError(f"{self._project_id} has no row {missing[0]} in {table}.")
        if trace_index and table not in self._derivations:
            self._derivations[table] = Derivation(table, trace_index, self._cells[table])
        return [self._derivations[table].node(rows[each], column) for each in row_ids]

    def terms(self, table: str, row_id: int, column: str) -> list[tuple[float, Node]]:
        """The readings, each with its factor, of a row that is made of several, as use from a stock is."""
        self.trace(table, row_id, column)
        return self._derivations[table].terms(self._rows[table][row_id], column)

    def unconverted(self, table: str, column: str) -> tuple[str, str] | None:
        """The one header and unit of a column whose counted numbers all stand in their own rows' cells, else None.

        It spares tracing a long log row by row. A blank that took a field's default is not told from a number.
        """
        index = self.trace_index(table)
        if not index or not index.columns or not index.rows:
            return None
        found = {written_header(each, index.fields[column][0]) for each in index.sections}
        return None if len(found) > 1 or None in found or self._has_adjusted_rows(index) else found.pop()

    def _has_adjusted_rows(self, index: TraceIndex) -> bool:
        """Whether a row was split, filled in or shifted. Any pointer that is not known here counts as that."""
        stored = self.stored_rows(index)
        names = self._connection.sql(stored).columns
        known = {
            "_cell": "false",
            "_filled": "_filled",
            "_whole": "_whole / 3600 <> hours" if "hours" in names else "false",
        }
        tests = [known.get(each, f"{identifier(each)} is not null") for each in names if each.startswith("_")]
        return bool(self._connection.execute(f"{stored} and ({' or '.join(tests)}) limit 1").fetchall())

    def stored_rows(self, index: TraceIndex) -> str:
        """A query for the project's counted rows with their pointers to cells. It ends with its `where`."""
        packs = self.packs(index, index.rows, ", union_by_name = true")
        return f"from {packs} where project_id = {literal(self._project_id)}"

    def trace_index(self, table: str) -> TraceIndex | None:
        """How the table's rows were read; None if the project has no such table."""
        if table not in self._trace_indexes:
            found = self._connection.execute(
                f"select layout from {self._prefix}log_sources "
                f"where project_id = {literal(self._project_id)} and table_name = {literal(table)}"
            ).fetchall()
            if found and not found[0][0].startswith(_KNOWN_FORMATS):
                raise HeatledgerError("Another version of heatledger wrote this warehouse. Run `heatledger run` again.")
            self._trace_indexes[table] = TRACE_INDEX.validate_json(found[0][0]) if found else None
        return self._trace_indexes[table]

    def packs(self, trace_index: TraceIndex, packs: Sequence[str], options: str = "") -> str:
        """SQL that reads these files of the cache, once their checksums hold."""
        folder = self._warehouse / trace_index.cache
        for path in (folder / each for each in packs if each not in self._sound):
            if not is_sound(path):
                raise HeatledgerError(f"{path} is missing or damaged. Run `heatledger run` to rebuild the cache.")
            self._sound.add(path.name)
        return read_packs(literal(without_wildcards(folder)), packs, options)

    def _fetch(self, table: str, trace_index: TraceIndex, row_ids: set[int]) -> None:
        # One query costs the same for a row as for a small table, whose other rows are asked for next.
        narrow = f" and {_among('row_id', row_ids)}" if trace_index.own_files or len(row_ids) > _FEW else ""
        rows = fetch(self._connection, self.stored_rows(trace_index) + narrow)
        self._rows[table] |= {each["row_id"]: each for each in rows}
        pointers = {each[name] for each in rows for name in ("_cell", "_closing") if each.get(name) is not None}
        pointers |= {pointer for each in rows for some in terms_of(each).get("cells", {}).values() for pointer in some}
        by_pack: dict[str, dict[int, int]] = defaultdict(dict)
        for pointer in pointers - self._cells[table].keys():
            index, position = divmod(pointer, 1 << SECTION_SHIFT)
            if (section := trace_index.sections[index]).pack:
                by_pack[section.pack][section.offset + position] = pointer
        for pack, places in by_pack.items():
            stored = self.packs(trace_index, [pack], ", file_row_number = true")
            query = f"select * from {stored} where {_among('file_row_number', set(places))}"
            for each in fetch(self._connection, query):
                self._cells[table][places[each["file_row_number"]]] = each


def _among(column: str, numbers: set[int]) -> str:
    """The range lets DuckDB skip most of a file, and one text is parsed faster than many numbers."""
    listed = f"select unnest('{sorted(numbers)}'::bigint[])"
    return f"{column} between {min(numbers)} and {max(numbers)} and {column} in ({listed})"
