"""Cleaned rows in the columns of their relation, with pointers to their cells, as Polars frames."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from itertools import accumulate
from typing import Any

import numpy as np
import polars as pl

from heatledger.declarations import TableSpec
from heatledger.intake.arrays import Array, ReadingArrays
from heatledger.intake.cleaning.table import TableBeingCleaned

POLARS_TYPES: dict[str, pl.DataType] = {
    "VARCHAR": pl.String(),
    "INTEGER": pl.Int32(),
    "TINYINT": pl.Int8(),
    "BIGINT": pl.Int64(),
    "DOUBLE": pl.Float64(),
    "BOOLEAN": pl.Boolean(),
    "DATE": pl.Date(),
    "TIMESTAMP": pl.Datetime("us"),
}
POINTERS = {
    "_cell": "BIGINT",
    "_closing": "BIGINT",
    "_turns": "BIGINT",
    "_whole": "BIGINT",
    "_filled": "BOOLEAN",
    "_late": "VARCHAR",
    "_digits": "BIGINT",
    "_terms": "VARCHAR",
}


@dataclass
class CleanedRows:
    size: int
    numbers: dict[str, Array]
    coded: dict[str, tuple[list[Any], Array]]
    """Text and the like, as its distinct values and each row's index among them."""


def output_of(
    table: TableBeingCleaned, rows: ReadingArrays, times: dict[str, Array], late: list[str | None]
) -> CleanedRows:
    spec, groups, group = table.spec, table.groups, rows["group"]
    first = table.request.first_row_id
    numbers = times | {"row_id": np.arange(first, first + rows.size, dtype=np.int32), "line": rows["line"]}
    pointers = ("cell", "closing", "turns", "digits", "whole", "filled")
    numbers |= {f"_{name}": rows[name] for name in pointers if name in rows}
    if spec.kind != "records":
        numbers["year"] = rows["year"]
    coded: dict[str, tuple[list[Any], Array]] = {
        "project_id": ([table.request.project_id] * len(groups), group),
        "file": ([table.request.sections[section].file for section in table.group_sections], group),
    }
    if any(late):
        coded["_late"] = (late, rows["late"])
    if "terms" in rows:
        coded["_terms"] = (table.terms, rows["terms"])
    for name, field in spec.fields.items():
        column = spec.column_of(name)
        if name in table.numeric:
            numbers[column] = rows[f"={name}"]
        else:
            values: list[Any] = [each.values.get(name) for each in groups]
            coded[column] = (
                [each and date.fromisoformat(each) for each in values] if field.type == "date" else values,
                group,
            )
        if isinstance(field.unit, list):
            units = [table.unit_of(each, name) for each in groups]
            coded[f"{column}_unit"] = ([*units, None], np.where(np.isnan(numbers[column]), len(units), group))
    table.cleaned.row_count = rows.size
    for name in table.amounts:
        totals = table.cleaned.totals[name] = {}
        for variant, index in table.places(table.group_variants, rows):
            if conversion := table.variants[variant].get(name):
                total = np.nansum(rows[f"={name}"][index])
                totals[conversion.unit] = totals.get(conversion.unit, 0.0) + float(total)
    return CleanedRows(rows.size, numbers, coded)


def frame_of(spec: TableSpec, outputs: Sequence[CleanedRows]) -> pl.DataFrame:
    """Several projects' rows of one table in one frame. A pointer that none of them needs is left out."""
    columns: dict[str, pl.Series] = {}
    for name, kind in (spec.columns() | POINTERS).items():
        dtype = POLARS_TYPES[kind]
        if any(name in each.coded for each in outputs):
            columns[name] = _decoded(name, dtype, outputs)
        elif any(name in each.numbers for each in outputs):
            pieces = [each.numbers[name] if name in each.numbers else np.zeros(each.size, np.int8) for each in outputs]
            values = pieces[0] if len(pieces) == 1 else np.concatenate(pieces)
            has_nan = values.dtype.kind == "f" and bool(np.isnan(values).any())
            columns[name] = pl.Series(name, values, nan_to_null=has_nan).cast(dtype)
    return pl.DataFrame(columns)


def _decoded(name: str, dtype: pl.DataType, outputs: Sequence[CleanedRows]) -> pl.Series:
    coded = [each.coded.get(name) or ([None], np.zeros(each.size, dtype=np.int32)) for each in outputs]
    values = [value for own, _ in coded for value in own]
    if len(set(values)) == 1:
        return pl.Series(name, values[:1], dtype).new_from_index(0, sum(each.size for each in outputs))
    firsts = accumulate((len(own) for own, _ in coded), initial=0)
    indices = [index + first for (_, index), first in zip(coded, firsts, strict=False)]
    return pl.Series(name, values, dtype).gather(np.concatenate(indices).astype(np.uint32))
