"""What reading the logs gives, and the relations that describe it in the warehouse."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from pathlib import Path
from typing import Any, Literal

from heatledger.findings import Finding
from heatledger.intake.trace_index import TraceIndex

TaskRunner = Callable[[Callable[[Any], Any], Sequence[Any]], Iterable[Any]]


@dataclass(frozen=True)
class IntakeRelation:
    title: str
    grain: tuple[str, ...]
    columns: dict[str, str]


def _relation(title: str, grain: str, columns: str) -> IntakeRelation:
    typed = (each.partition(":") for each in f"project_id {columns}".split())
    types = {name: kind or "VARCHAR" for name, _, kind in typed}
    return IntakeRelation(title, ("project_id", *grain.split()), types)


INTAKE_RELATIONS = {
    "input_files": _relation(
        "Every file read, with its hash", "table_name file", "table_name file sha256 bytes:BIGINT"
    ),
    "log_tables": _relation(
        "How each table was read",
        "table_name",
        "table_name state interval_text interval_hours:DOUBLE row_count:BIGINT rejected_count:BIGINT "
        "first_time:TIMESTAMP last_time:TIMESTAMP outside_count:BIGINT",
    ),
    "log_coverage": _relation(
        "How much of each year a series covers",
        "table_name series year",
        "table_name series year:INTEGER expected_hours:DOUBLE covered_hours:DOUBLE filled_hours:DOUBLE coverage:DOUBLE",
    ),
    "log_signals": _relation(
        "Statistics that show stuck meters, spikes and disagreement with other records",
        "table_name series field year signal",
        "table_name series field year:INTEGER signal observed:DOUBLE file line:INTEGER",
    ),
    "rejected_rows": _relation(
        "Readings that were not accepted, each with its reason",
        "table_name file line column",
        "table_name file line:INTEGER column text reason",
    ),
    "corrections": _relation(
        "Corrections applied to cells of the logs",
        "correction_line",
        "table_name file line:INTEGER column was value reason correction_file correction_line:INTEGER",
    ),
    "meters": _relation(
        "The meter register: one row for each calibration",
        "line",
        "meter table_name field series accuracy:DOUBLE calibrated:DATE due:DATE measured_error:DOUBLE "
        "file line:INTEGER evidence_files",
    ),
    "log_sources": _relation(
        "Where in the cache each table's rows and cells are, for traces", "table_name", "table_name layout"
    ),
}


@dataclass(frozen=True)
class ColumnSummary:
    """How one field was understood."""

    field: str
    read_from: str
    written_unit: str = ""
    unit: str = ""
    reading: str = ""
    """`amount`, `rate`, `register`, `derived` or `state`; empty for text and time."""


@dataclass
class TableSummary:
    project_id: str
    table: str
    state: Literal["read", "none", "absent", "unreadable"]
    files: list[str] = field(default_factory=list)
    columns: list[ColumnSummary] = field(default_factory=list)
    unused_headers: list[str] = field(default_factory=list)
    interval_text: str | None = None
    interval_hours: float | None = None
    row_count: int = 0
    rejected_count: int = 0
    outside_count: int = 0
    """Accepted readings outside the monitored span."""
    first_time: datetime | None = None
    last_time: datetime | None = None
    coverage: float | None = None
    totals: dict[str, dict[str, float]] = field(default_factory=dict)
    """For each amount, the sum of the counted rows in each canonical unit."""


@dataclass(frozen=True)
class StoredTable:
    """One project's counted and rejected rows of one table, as files named within the cache."""

    project_id: str
    table: str
    rejected: list[str]
    trace_index: TraceIndex
    """Its `cache` is still blank."""


@dataclass
class Intake:
    cache: Path
    span_ends: dict[str, date] = field(default_factory=dict)
    """The last monitored day of each project that has a span."""
    findings: list[Finding] = field(default_factory=list)
    voided: list[tuple[str, str, int | None]] = field(default_factory=list)
    """Project, table and year (None for all) on whose readings no figure may be built."""
    cache_names: dict[str, set[str]] = field(default_factory=dict)
    """By project, the files in the cache that it needs."""
    summaries: list[TableSummary] = field(default_factory=list)
    stored: list[StoredTable] = field(default_factory=list)
    records: dict[str, list[tuple[Any, ...]]] = field(default_factory=lambda: defaultdict(list))
    """Rows of the smaller INTAKE_RELATIONS."""
    parsed_files: int = 0
    """How many files were not found in the cache."""
