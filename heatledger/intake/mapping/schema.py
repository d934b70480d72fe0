"""The keys under `tables:` in a project file."""

# ruff: noqa: RUF012 - pydantic copies defaults

import calendar
import re
from collections.abc import Iterator
from datetime import datetime
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from heatledger.intake.clock import Interval, zone_named
from heatledger.limits import FIRST_YEAR, LAST_YEAR
from heatledger.projects.schema import Day, Reason, Written, parse_day
from heatledger.projects.yaml_file import KeyPath


def _listed(written: Any) -> Any:
    return written if isinstance(written, list) else [written]


def _interval(text: str) -> str:
    return str(Interval.parse(text))


def _duration(text: str) -> str:
    if not Interval.parse(text).length:
        raise ValueError("Write it like 15min, 12h or 1d")
    return _interval(text)


def _month(written: Any) -> int:
    """The number of a month that is given by its number or its English name."""
    text = str(written).strip().lower()
    for number in range(2, 13):
        if text.lstrip("0") == str(number) or (len(text) > 2 and calendar.month_name[number].lower().startswith(text)):
            return number
    raise ValueError("Name the month in which a fiscal year starts, from February to December")


def _zone(name: str) -> str:
    try:
        zone_named(name)
    except KeyError:
        raise ValueError("Name an IANA time zone, such as Europe/Riga, or an offset, such as UTC+02:00") from None
    return name


def _moment(text: str) -> str:
    day, _, clock = text.replace("T", " ").partition(" ")
    try:
        return datetime.fromisoformat(f"{parse_day(day)} {clock or '00:00'}").replace(tzinfo=None).isoformat()
    except ValueError:
        raise ValueError("Write a local time as YYYY-MM-DD HH:MM") from None


Texts = Annotated[list[str], BeforeValidator(_listed), Field(min_length=1)]
Duration = Annotated[str, AfterValidator(_duration)]
Moment = Annotated[str, AfterValidator(_moment)]
PLACEHOLDER = re.compile(r"\{(\w+)\}")


class Replacement(Written):
    time: Moment
    last: str
    first: str = "0"


class Input(Written):
    """A column, or one `value` for every row."""

    column: Texts | None = None
    value: str | None = None
    unit: str | None = None
    unit_column: str | None = None
    ignore_written_unit: bool = False
    min: str | None = None
    max: str | None = None
    multiplier: "Input | None" = None
    where: dict[str, Texts] = {}
    """Picks this input's rows from an export of tags and values."""
    reading: Literal["register", "interval", "stock"] | None = None
    rollover: str | None = None
    resets: bool | Literal["after_reading"] = False
    replaced: Annotated[list[Replacement], BeforeValidator(_listed), Field(max_length=200)] = []
    zero_when: dict[str, Texts] = {}

    @model_validator(mode="before")
    @classmethod
    def _from_bare_text(cls, written: Any) -> Any:
        if isinstance(written, str) and cls is Input and re.match(r"\s*[-+]?\.?\d", written):
            return {"value": written}
        return written if isinstance(written, dict) else {"column": written}

    @model_validator(mode="after")
    def _is_coherent(self) -> "Input":
        if self.column and self.value is not None:
            raise ValueError("Give either `column` or `value`")
        if self.rollover and self.resets:
            raise ValueError("A register either has a `rollover` or `resets`")
        return self


class FromFlow(Written):
    flow: Input
    supply_temperature: Input
    return_temperature: Input
    meter_at: Literal["supply", "return"] | None = None
    pressure: Input | None = None


class FromSteam(Written):
    mass: Input
    pressure: Input
    temperature: Input | None = None
    feedwater_temperature: Input
    blowdown: Input | None = None


class FieldMapping(Input):
    values: dict[str, str] = {}
    time_marks: Literal["start", "end"] | None = None
    density: Input | None = None
    operating_time: Input | None = None
    basis: Literal["net", "gross"] | None = None
    net_to_gross: Input | None = None
    from_flow: FromFlow | None = None
    from_steam: FromSteam | None = None


def inputs_of(role: str, given: BaseModel) -> Iterator[tuple[str, Input]]:
    """An input and all those nested in it, by role."""
    if isinstance(given, Input):
        yield role, given
    for name in sorted(given.model_fields_set):
        if isinstance(nested := getattr(given, name), BaseModel):
            yield from inputs_of(f"{role}.{name}", nested)


class SourceMapping(Written):
    """How some files are read."""

    files: Texts | None = None
    sheet: str | None = None
    member: str | None = None
    encoding: str | None = None
    separator: Annotated[str, Field(min_length=1)] | None = None
    header_row: Annotated[int, Field(ge=0)] | None = None
    decimal: str | None = None
    date_order: str | None = None
    time_format: str | None = None
    year: Annotated[int, Field(ge=FIRST_YEAR, le=LAST_YEAR)] | None = None
    """For a file that names months, but no year."""
    numbered_meters: bool = False
    """Columns that are numbered like the periods of a day are meters."""
    no_reading: Texts | None = None
    timezone: Annotated[str, AfterValidator(_zone)] | None = None
    interval: Annotated[str, AfterValidator(_interval)] | None = None
    interval_changes: dict[Moment, Duration] = {}
    longest_hold: Duration | None = None
    time_marks: Literal["start", "end"] | None = None
    reading: Literal["register", "interval", "stock"] | None = None
    rollover: str | None = None
    where: dict[str, Texts] = {}
    exclude: dict[str, Texts] = {}
    quality: dict[str, Texts] | Literal["none"] = {}
    """The good values of each quality column, where they cannot be told."""
    ignore_columns: Texts | None = None
    """Unread columns that do not tell two rows apart."""
    columns: dict[str, FieldMapping] = {}

    model_config = ConfigDict(extra="forbid", str_strip_whitespace=False)

    @property
    def inputs(self) -> dict[str, Input]:
        """Those of all its fields, by role."""
        return dict(each for name, mapping in self.columns.items() for each in inputs_of(name, mapping))

    @property
    def marks_end(self) -> bool:
        time = self.columns.get("time")
        return ((time and time.time_marks) or self.time_marks) == "end"

    @property
    def is_stock(self) -> bool:
        return "stock" in (self.reading, *(each.reading for each in self.columns.values()))


class ServiceEntry(Written):
    first_day: Day | None = Field(default=None, alias="from")
    until: Day | None = None
    reason: Reason | None = None

    @model_validator(mode="before")
    @classmethod
    def _from_bare_name(cls, written: Any) -> Any:
        return {} if written is None else written

    @model_validator(mode="after")
    def _has_reason(self) -> "ServiceEntry":
        if (self.first_day or self.until) and not self.reason:
            raise ValueError("Add a `reason`, since these dates excuse missing rows")
        if self.first_day and self.until and self.until < self.first_day:
            raise ValueError("`until` is before `from`")
        return self


class TableMapping(SourceMapping):
    gaps: Literal["highest"] | None = None
    year_starts: Annotated[int, BeforeValidator(_month)] | None = None
    """The first month of a fiscal year."""
    in_service: dict[str, ServiceEntry] = {}
    sources: list[SourceMapping] = []
    """Files that are read in different ways. Each takes from the table what it does not state."""

    def key_path(self, source: int, *keys: str | int) -> KeyPath:
        """Where a source's setting is written below the table's name: with the source, or with the table."""
        own = self.sources[source] if self.sources else None
        is_own = own and (keys[1] in own.columns if keys[0] == "columns" else keys[0] in own.model_fields_set)
        return ("sources", source, *keys) if is_own else keys

    def resolved_sources(self) -> list[SourceMapping]:
        shared = {name: getattr(self, name) for name in SourceMapping.model_fields}
        return [
            SourceMapping.model_construct(
                **shared
                | {name: getattr(own, name) for name in own.model_fields_set}
                | {"columns": self.columns | own.columns}
            )
            for own in self.sources or [SourceMapping()]
        ]
