"""What cleaning a table needs, and what it gives."""

from dataclasses import dataclass, field
from datetime import date

from heatledger.declarations import TableSpec
from heatledger.intake.clock import Interval
from heatledger.intake.pending_findings import PendingFinding
from heatledger.intake.sections import FileSection


@dataclass(frozen=True)
class SectionClock:
    """How one section's stamps are read."""

    zone: str
    interval: Interval
    marks_end: bool = False
    changes: tuple[tuple[int, Interval], ...] = ()
    """Each later interval, with the local time from which it applies."""
    hold: Interval | None = None
    """A row's rates hold until the next row, for at most this long."""
    is_stock: bool = False

    @property
    def intervals(self) -> list[Interval]:
        return [self.interval, *(each for _, each in self.changes)]


@dataclass(frozen=True)
class LatePeriod:
    """Days on which a meter had no valid calibration. `until` is not one of them."""

    meter: str
    field: str
    series: str
    since: date | None
    until: date | None
    error: float
    file: str
    line: int
    cells: tuple[tuple[str, int, str, float, str], ...]
    """The errors of which it is the larger: header, line, text, number and unit."""


@dataclass(frozen=True)
class Invoice:
    field: str
    item: str
    first_day: date
    last_day: date
    quantity: float
    unit: str
    file: str
    line: int


@dataclass(frozen=True)
class Service:
    """A series that the project file names, and the days on which it needs rows."""

    name: str
    first_day: date | None
    last_day: date | None


@dataclass(frozen=True)
class CleanRequest:
    """One table of one project, or some of its series if it is very long."""

    key: str
    project_id: str
    table: str
    spec: TableSpec
    sections: dict[int, FileSection]
    clocks: dict[int, SectionClock]
    zone: str
    span: tuple[date, date]
    """The first day, and the day after the last."""
    change_days: tuple[date, ...] = ()
    fill_gaps: bool = False
    services: tuple[Service, ...] = ()
    late: tuple[LatePeriod, ...] = ()
    invoices: tuple[Invoice, ...] = ()
    series_range: tuple[str, str] | None = None
    first_row_id: int = 0
    size: int = 0
    """How many rows it reads."""
    year_starts: int | None = None
    """The first month of its fiscal years."""


@dataclass
class CleanedTable:
    """Everything about a request's outcome but the rows themselves, which are in the packs that it names."""

    findings: list[PendingFinding] = field(default_factory=list)
    coverage: list[tuple[str, int, float, float, float]] = field(default_factory=list)
    """Series, year, and hours expected, covered and filled."""
    signals: list[tuple[str, str, int, str, float, str, int]] = field(default_factory=list)
    invoiced: dict[int, float] = field(default_factory=dict)
    """What the log holds for the days of each invoice, by the invoice's line."""
    totals: dict[str, dict[str, float]] = field(default_factory=dict)
    row_count: int = 0
    rejected_count: int = 0
    outside_count: int = 0
    first_time: int | None = None
    last_time: int | None = None
    rows_pack: str | None = None
    rejected_pack: str | None = None

    @property
    def packs(self) -> list[str]:
        return [each for each in (self.rows_pack, self.rejected_pack) if each]
