"""The counted rows of a log that differ between two warehouses, each with its file and line."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np
import polars as pl

from heatledger.database import Row, column_list
from heatledger.declarations import TableSpec
from heatledger.lineage.node import Value
from heatledger.lineage.slice import ProjectSlice
from heatledger.lineage.values import value_text
from heatledger.weights.calculus import Floats

_PLACE = ("row_id", "file", "line")
_CALENDAR = ("day", "month", "hours")
_NOISE = 1e-12


@dataclass(frozen=True)
class RowChange:
    table: str
    change: Literal["changed", "added", "removed"]
    """A row that is rejected now counts as removed."""
    file: str
    line: int
    """In today's file, or for a removed row in the earlier one."""
    last_line: int
    """Rows that were added or removed together are one entry."""
    detail: str
    tonnes: float
    """Its part of the change in the reductions; 0 where slopes cannot tell."""

    def __str__(self) -> str:
        lines = f"{self.line}" if self.line == self.last_line else f"{self.line}-{self.last_line}"
        tonnes = f" ({self.tonnes:+,.1f} t)" if abs(self.tonnes) >= 0.05 else ""
        return f"{self.file}:{lines} {self.detail or self.change}{tonnes}"


class RowPairs:
    """Each earlier row that is not there unchanged, beside today's row of the same key. Either may be missing."""

    def __init__(self, old: ProjectSlice, new: ProjectSlice, owner: str, table: str, spec: TableSpec) -> None:
        self.table, self.spec = table, spec
        sides = [each for each in (old, new) if table in each.relations]
        selects = {each: each.readings(owner).select(table) for each in sides}
        shared = set.intersection(*(set(each.connection.sql(query).columns) for each, query in selects.items()))
        self.columns = [name for name in spec.columns() if name in shared and name not in (*_PLACE, *_CALENDAR)]
        keys = {"project_id", "time", "year", *map(spec.column_of, spec.key_fields)}
        self._key = [name for name in self.columns if name in keys]
        self.frame = pl.DataFrame()
        listed = column_list(self.columns)
        if files := _changed_files(selects, listed):
            rest = "where file in (select unnest(?)) order by row_id"
            frames = {
                side: side.connection.sql(
                    f"select {listed}, row_id, file, line from ({query}) {rest}", params=[files]
                ).pl()
                for side, query in selects.items()
            }
            self.frame = self._paired(*(frames.get(each, frames[sides[0]].clear()) for each in (old, new)))

    def _paired(self, old: pl.DataFrame, new: pl.DataFrame) -> pl.DataFrame:
        def numbered(frame: pl.DataFrame, by: list[str]) -> pl.DataFrame:
            return frame.with_columns(_repeat=pl.int_range(pl.len()).over(by))

        old, new = numbered(old, self.columns), numbered(new, self.columns)
        gone, came = (
            numbered(one.join(other, [*self.columns, "_repeat"], "anti", nulls_equal=True).sort("row_id"), self._key)
            for one, other in ((old, new), (new, old))
        )
        pairs = gone.join(came, [*self._key, "_repeat"], "full", suffix="_new", nulls_equal=True, coalesce=True)
        is_unpaired = pl.col("row_id").is_null() | pl.col("row_id_new").is_null()
        differences = [self.differs(name, pairs) for name in self.attributes]
        return pairs.filter(pl.any_horizontal(is_unpaired, *differences)).sort("row_id_new", "row_id")

    @property
    def attributes(self) -> list[str]:
        """The columns that are no part of the key."""
        return [name for name in self.columns if name not in self._key]

    @staticmethod
    def differs(column: str, frame: pl.DataFrame) -> pl.Expr:
        was, now = pl.col(column), pl.col(f"{column}_new")
        if frame[column].dtype.is_float():
            return was.ne_missing(now) & ~was.is_close(now, rel_tol=_NOISE).fill_null(False)
        return was.ne_missing(now)

    def changes(self, folder: str, tonnes: Floats, at_most: int) -> tuple[list[RowChange], int]:
        """The entries that move the most tonnes, and how many entries there are in all."""
        is_removed = pl.col("row_id_new").is_null()
        change = pl.when(is_removed).then(pl.lit("removed")).when(pl.col("row_id").is_null()).then(pl.lit("added"))
        rows = self.frame.with_columns(
            _tonnes=np.asarray(tonnes),
            _change=change.otherwise(pl.lit("changed")),
            _file=pl.coalesce("file_new", "file"),
            _line=pl.coalesce("line_new", "line"),
        ).sort("_change", "_file", "_line")
        step = pl.col("_line").diff().over("_change", "_file")
        is_first = (step > pl.when(pl.col("_change") == "changed").then(0).otherwise(1)).fill_null(True)
        entries = rows.group_by(is_first.cum_sum().alias("_entry"), maintain_order=True).agg(
            pl.exclude("_tonnes").first(), pl.col("_tonnes").sum(), _last=pl.col("_line").max()
        )
        heaviest = entries.sort(pl.col("_tonnes").abs(), descending=True, maintain_order=True).head(at_most)
        return [
            RowChange(
                self.table,
                row["_change"],
                folder + row["_file"],
                row["_line"],
                row["_last"],
                "; ".join(self._details(row)) if row["_change"] == "changed" else "",
                row["_tonnes"],
            )
            for row in heaviest.iter_rows(named=True)
        ], len(entries)

    def _details(self, row: Row) -> Iterator[str]:
        for name, field in self.spec.fields.items():
            column = self.spec.column_of(name)
            if column in self.attributes:
                was, now = (_shown(row[column + e], row.get(f"{column}_unit{e}", field.unit)) for e in ("", "_new"))
                if was != now:
                    yield f"{name} went from {was} to {now}"


def _changed_files(selects: dict[ProjectSlice, str], columns: str) -> list[str]:
    """The files whose counted rows differ. Only they are loaded, since a log may have millions of rows."""
    differing: set[tuple[str, int]] = set()
    for side, query in selects.items():
        differing ^= set(
            side.connection.execute(f"select file, sum(hash({columns})) from ({query}) group by 1").fetchall()
        )
    return sorted({file for file, _ in differing})


def _shown(value: Value, unit: object) -> str:
    return value_text(value) + ("" if value is None or unit in (None, "fraction") else f" {unit}")
