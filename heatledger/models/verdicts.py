"""Turns the rows that fail a check model into findings."""

from collections.abc import Sequence
from itertools import groupby
from string import Formatter
from typing import Any

from heatledger.database import Row
from heatledger.findings import Finding
from heatledger.models.model import Model

_SEPARATE_UP_TO = 3
_NAMED_UP_TO = 12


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
