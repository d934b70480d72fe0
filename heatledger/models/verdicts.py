"""Turns the rows that fail a check model into findings."""

from collections.abc import Sequence
from itertools import groupby
from string import Formatter
from typing import Any, TypeVar

from heatledger.database import Row
from heatledger.findings import Finding
from heatledger.models.model import Model

_SEPARATE_UP_TO = 3
_NAMED_UP_TO = 12

Failures = tuple[Model, list[Row]]
"""A check, and its failing rows in the order of its grain."""
Item = TypeVar("Item")


def findings_of(model: Model, failed: Sequence[Row]) -> list[Finding]:
    """`failed` is in the order of the grain."""
    by_year = sorted(failed, key=lambda row: (row["project_id"], row.get("year") or 0))
    years = (list(rows) for _, rows in groupby(by_year, key=lambda row: (row["project_id"], row.get("year"))))
    return [finding_of(model, each) for rows in years for each in in_findings(rows)]


def in_findings(rows: list[Item]) -> list[list[Item]]:
    """A year's failing rows, as they are reported: a few each alone, and many as one."""
    return [[each] for each in rows] if len(rows) <= _SEPARATE_UP_TO else [rows]


def finding_of(model: Model, rows: Sequence[Row]) -> Finding:
    """It is about the first row, and names the others."""
    header, row = model.header, rows[0]
    message = _Message().format(header.message, **row)
    if len(rows) > 1:
        named = ", ".join(_subject(model, each) for each in rows[1:_NAMED_UP_TO])
        message += f" The same holds for {len(rows) - 1:,} more: {named}{' and others' * (len(rows) > _NAMED_UP_TO)}."
    tonnes = sum(each["tonnes_at_stake"] for each in rows) if "tonnes_at_stake" in row else None
    about = row["project_id"], row.get("year"), header.severity, header.check
    return Finding(*about, message, row.get("file"), row.get("line"), model.name, len(rows), tonnes)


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
