"""Turns the rows that fail a check model into findings."""

from collections.abc import Callable, Iterable, Sequence
from itertools import groupby
from string import Formatter
from typing import Any

import polars as pl

from heatledger.findings import Finding
from heatledger.models.model import Model

TOLERANCE = 1e-9
"""Ruling `thresholds`."""
_SEPARATE_UP_TO = 3
_NAMED_UP_TO = 12

Row = dict[str, Any]
Judge = Callable[[pl.DataFrame], Iterable[int]]
"""Given the columns model, check, section, severity, title, project_id, year, observed, lowest and highest (no
nulls but in year; the bounds already widened by the tolerance), the positions of the rows out of bounds."""


def out_of_bounds(observations: pl.DataFrame) -> list[int]:
    """The verdict without Great Expectations, for callers that cannot afford its import."""
    within = pl.col("observed").is_between(pl.col("lowest"), pl.col("highest"))
    return observations.with_row_index().filter(~within)["index"].to_list()


def observations_of(model: Model, rows: pl.DataFrame) -> pl.DataFrame:
    def bound(name: str, sign: int) -> pl.Expr:
        value = pl.col(name).cast(pl.Float64) if name in rows.columns else pl.lit(None, pl.Float64)
        return (value + sign * TOLERANCE * value.abs()).fill_null(sign * float("inf")).alias(name)

    header = model.header
    labels = {
        "check": header.check,
        "section": header.section,
        "severity": header.severity,
        "title": header.title,
    }
    return rows.select(
        *(pl.lit(text).alias(name) for name, text in {"model": model.name, **labels}.items()),
        "project_id",
        (pl.col("year") if "year" in rows.columns else pl.lit(None)).cast(pl.Int32).alias("year"),
        pl.col("observed").cast(pl.Float64),
        bound("lowest", -1),
        bound("highest", 1),
    )


def findings_of(model: Model, failed: Sequence[Row]) -> list[Finding]:
    """`failed` is in the order of the grain. Many rows of one year become one finding with a count."""
    findings = []
    by_year = sorted(failed, key=lambda row: (row["project_id"], row.get("year") or 0))
    for _, group in groupby(by_year, key=lambda row: (row["project_id"], row.get("year"))):
        rows = list(group)
        if len(rows) <= _SEPARATE_UP_TO:
            findings += [_finding(model, row) for row in rows]
        else:
            named = ", ".join(_subject(model, row) for row in rows[1:_NAMED_UP_TO])
            rest = f" The same holds for {len(rows) - 1:,} more: {named}{' and others' * (len(rows) > _NAMED_UP_TO)}."
            findings.append(_finding(model, rows[0], rest, len(rows)))
    return findings


def _finding(model: Model, row: Row, rest: str = "", count: int = 1) -> Finding:
    header = model.header
    message = _Message().format(header.message, **row) + rest
    place = row.get("file"), row.get("line")
    return Finding(
        row["project_id"], row.get("year"), header.severity, header.check, message, *place, model.name, count
    )


def _subject(model: Model, row: Row) -> str:
    if model.header.subject:
        return _Message().format(model.header.subject, **row)
    return " ".join(str(row[name]) for name in model.header.grain if name not in ("project_id", "year")).strip()


class _Message(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        """The format `of` gives " of 'NAME'", or nothing where the name is blank."""
        if format_spec == "of":
            return f" of '{value}'" if value else ""
        if value is None:
            return "none"
        return format(value, format_spec or (",.6g" if isinstance(value, float) else ""))
