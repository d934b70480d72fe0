"""pandera schemas, generated from the tables' declarations and mappings.

Their failure cases decide which readings are rejected. The rows that count are then held to their table's schema.
"""

from __future__ import annotations

import hashlib
from collections.abc import Callable
from functools import cache, lru_cache
from importlib import metadata
from itertools import count
from pathlib import Path
from threading import Lock
from typing import TYPE_CHECKING

from heatledger.declarations import FieldSpec, TableSpec
from heatledger.limits import TOLERANCE

if TYPE_CHECKING:  # pandera takes a second to import, and a run with no log to read never needs it
    import pandera.polars as pa
    import polars as pl

    from heatledger.intake.validation import Rule

_TURN = Lock()
"""The reader's threads take turns, since pandera changes a schema while it validates with it."""
_LARGEST = 1e30


class PanderaValidator:
    """The `Validator` of `read_logs`. Frames are eager, since pandera skips the values of a lazy one."""

    @property
    def version(self) -> str:
        return _version()

    def failure_cases(self, values: pl.Series, rules: tuple[Rule, ...]) -> list[pl.Series]:
        import polars as pl

        with _TURN:
            cases = _failure_cases(_rules_schema(values.dtype, rules), values.to_frame("value"))
        if cases is None:
            return [pl.Series(dtype=pl.Int64)] * len(rules)
        if cases["index"].has_nulls():
            raise TypeError(f"pandera could not judge a column: {cases.row(0)}")
        numbers = count()
        wanted = [None if rule.test == "present" else next(numbers) for rule in rules]
        return [cases.filter(pl.col("check_number").eq_missing(each))["index"].cast(pl.Int64) for each in wanted]

    def schema_problems(self, spec: TableSpec, frame: pl.DataFrame) -> dict[str, str]:
        with _TURN:
            if _problem(spec, frame) is None:
                return {}
            by_project = frame.partition_by("project_id", as_dict=True)
            return {str(key[0]): problem for key, rows in by_project.items() if (problem := _problem(spec, rows))}


@cache
def _version() -> str:
    source = Path(__file__).read_text(encoding="utf-8")
    return hashlib.sha256(f"{metadata.version('pandera')} {source}".encode()).hexdigest()


@lru_cache(maxsize=256)
def _rules_schema(dtype: pl.DataType, rules: tuple[Rule, ...]) -> pa.DataFrameSchema:
    import pandera.polars as pa

    tests: dict[str, Callable[[float], pa.Check]] = {
        "at_least": pa.Check.ge,
        "above": pa.Check.gt,
        "at_most": pa.Check.le,
        "below": pa.Check.lt,
    }
    checks = [tests[rule.test](rule.bound) for rule in rules if rule.test != "present"]
    return pa.DataFrameSchema({"value": pa.Column(dtype, checks, nullable=len(checks) == len(rules))})


@lru_cache(maxsize=256)
def _table_schema(declared: str) -> pa.DataFrameSchema:
    """The columns, types, nulls and physical limits of a table's counted rows, from the JSON of its declaration."""
    import pandera.polars as pa

    from heatledger.intake.cleaning.output import POLARS_TYPES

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
    return [
        pa.Check.in_range(low - abs(low) * TOLERANCE, high + abs(high) * TOLERANCE, include_min=field.above is None)
    ]


def _problem(spec: TableSpec, frame: pl.DataFrame) -> str | None:
    if (cases := _failure_cases(_table_schema(spec.model_dump_json()), frame)) is None:
        return None
    first = cases.row(0, named=True)
    at = first["index"]
    place = f" at {frame['file'][at]} line {frame['line'][at]}" if at is not None else ""
    return f"{first['column']} fails {first['check']} with {first['failure_case']}{place}"


def _failure_cases(schema: pa.DataFrameSchema, frame: pl.DataFrame) -> pl.DataFrame | None:
    from pandera.config import ValidationDepth, config_context
    from pandera.errors import SchemaErrors

    try:
        # Stated, since pandera's environment variables could otherwise switch the checks off.
        with config_context(validation_enabled=True, validation_depth=ValidationDepth.SCHEMA_AND_DATA):
            schema.validate(frame, lazy=True)
    except SchemaErrors as errors:
        return errors.failure_cases
    return None
