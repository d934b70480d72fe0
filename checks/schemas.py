"""pandera schemas, generated from the tables' declarations: the last check on what intake has counted."""

from __future__ import annotations

import hashlib
from functools import cache, lru_cache
from importlib import metadata
from pathlib import Path
from typing import TYPE_CHECKING

from heatledger.declarations import FieldSpec, TableSpec

if TYPE_CHECKING:  # pandera takes a second to import, and a run with no log to read never needs it
    import pandera.polars as pa
    import polars as pl

_LARGEST = 1e30
_SLACK = 1e-9


class PanderaValidator:
    """The `Validator` of `read_logs`. Frames are eager, since pandera skips the values of a lazy one."""

    @property
    def version(self) -> str:
        return _version()

    def schema_problems(self, spec: TableSpec, frame: pl.DataFrame) -> dict[str, str]:
        if _problem(spec, frame) is None:
            return {}
        by_project = frame.partition_by("project_id", as_dict=True)
        return {str(key[0]): problem for key, rows in by_project.items() if (problem := _problem(spec, rows))}


@cache
def _version() -> str:
    source = Path(__file__).read_text(encoding="utf-8")
    return hashlib.sha256(f"{metadata.version('pandera')} {source}".encode()).hexdigest()


def schema_of(spec: TableSpec) -> pa.DataFrameSchema:
    """The columns, types, nulls and physical limits of a table's counted rows."""
    return _schema(spec.model_dump_json())


@lru_cache(maxsize=256)
def _schema(declared: str) -> pa.DataFrameSchema:
    import pandera.polars as pa

    from heatledger.intake.counting.output import POLARS_TYPES

    spec = TableSpec.model_validate_json(declared)
    checks: dict[str, list[pa.Check]] = {"hours": [pa.Check.ge(0)], "line": [pa.Check.ge(1)]}
    nullable = set()
    for name, field in spec.fields.items():
        column = spec.column_of(name)
        checks[column] = _checks(field)
        if isinstance(field.unit, list):
            checks[f"{column}_unit"] = [pa.Check.isin(field.units)]
        if field.optional or spec.missing == "models":
            nullable |= {column, f"{column}_unit"}
    columns = {
        name: pa.Column(POLARS_TYPES[kind], checks.get(name), nullable=name in nullable)
        for name, kind in spec.columns().items()
    }
    return pa.DataFrameSchema(columns, strict=True, ordered=True, title=spec.title)


def _checks(field: FieldSpec) -> list[pa.Check]:
    import pandera.polars as pa

    if field.choices:
        return [pa.Check.isin([*field.choices, *([field.default] if isinstance(field.default, str) else [])])]
    if field.type == "amount":  # its upper limit is that of a logged row, which may since have been scaled
        return [pa.Check.in_range(0 if field.min is None or field.min >= 0 else -_LARGEST, _LARGEST)]
    if field.type != "number":
        return []
    is_fraction = field.units == ["fraction"]
    low = next((each for each in (field.above, field.min) if each is not None), 0 if is_fraction else -_LARGEST)
    high = field.max if field.max is not None else 1 if is_fraction else _LARGEST
    return [pa.Check.in_range(low - abs(low) * _SLACK, high + abs(high) * _SLACK, include_min=field.above is None)]


def _problem(spec: TableSpec, frame: pl.DataFrame) -> str | None:
    from pandera.errors import SchemaErrors

    try:
        schema_of(spec).validate(frame, lazy=True)
    except SchemaErrors as errors:
        first = errors.failure_cases.row(0, named=True)
        at = first["index"]
        place = f" at {frame['file'][at]} line {frame['line'][at]}" if at is not None else ""
        return f"{first['column']} fails {first['check']} with {first['failure_case']}{place}"
    return None
