"""Time stamps from text, in a known style.

ISO stamps go through Polars' own parser. Others are split into date and clock, and each distinct one is read
once in Python: ten years of hours have only 3,653 dates and 24 clocks.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from functools import partial

import polars as pl

from heatledger.intake.parsing.clocks import read_clock, read_serial, split_without_colon
from heatledger.intake.parsing.dates import Order, Precision, read_day
from heatledger.limits import FIRST_YEAR, LAST_YEAR

_STAMP = pl.Datetime("us")
_DATE_AND_CLOCK = r"^(.*?[^0-9])([0-9]{1,2}:[0-9]{2}.*)$"
_MIDNIGHT = r"[ T]0?0:00(?::00(?:\.0+)?)?$| 12:00(?::00)? ?[aA][mM]$"

Moment = tuple[datetime, int | None]


@dataclass(frozen=True)
class TimeStyle:
    precision: Precision = "time"
    """What the column's stamps name: a `year`, `month`, `day` or `time`."""
    has_offsets: bool = False
    """Some stamps carry an offset. If not, `offset` is null throughout."""
    order: Order | None = None
    iso: str | None = None
    """The ISO layout that nearly all cells have, up to their offset."""
    time_format: str | None = None
    serial: bool = False
    """Stamps are a spreadsheet's day numbers or Unix times."""
    ranges: bool = False
    """Clocks are periods such as 06:00-14:00, and the stamp is the start."""
    compact_hours: bool = False
    """The hour column is hhmm, so 30 is half past midnight."""
    counts_to_24: bool = False
    """Clocks run up to 24:00 and never show 00:00, which suggests that they mark the intervals' ends."""


def parse_times(columns: pl.DataFrame, style: TimeStyle) -> pl.DataFrame:
    """Each row's `stamp` (naive Datetime[us], as written) and `offset` (Int32 seconds east of UTC, or null).

    The columns are named as `time_style` was given them. The stamp is null where the cells are blank or
    unreadable. A month is its first day, and 24:00 is the next day's midnight.
    """
    cells = columns["time"] if columns.columns == ["time"] else columns.select(_joined(columns, style)).to_series()
    if style.time_format:
        return _by_distinct(cells, partial(read_formatted, time_format=style.time_format))
    if not style.iso:
        return _parse_spelt(cells, style)
    parsed = _parse_iso(cells, style.iso, style.has_offsets)
    if parsed["stamp"].null_count() > cells.null_count():
        missed = (parsed["stamp"].is_null() & cells.is_not_null()).arg_true()
        again = _parse_spelt(cells.gather(missed), style)
        parsed = pl.DataFrame([parsed[name].scatter(missed, again[name]) for name in parsed.columns])
    return parsed


def _joined(columns: pl.DataFrame, style: TimeStyle) -> pl.Expr:
    """One text from several columns, with `|` before a clock that had its own."""
    cells = {role: pl.col(role) for role in columns.columns}
    whole = {role: cell.str.replace(r"^([0-9]+)[.,]0$", "$1") for role, cell in cells.items()}
    if "year" in cells:
        text = pl.concat_str([whole[role] for role in ("year", "month", "day") if role in cells], separator="-")
    else:
        text = cells["time"] if "time" in cells else cells["date"]
    if "hour" not in cells:
        return text
    hour = whole["hour"].str.zfill(4) if style.compact_hours else whole["hour"]
    if "minute" in cells:
        hour = hour + ":" + whole["minute"].str.zfill(2)
    if style.time_format:
        return text + " " + cells["hour"]
    return text.str.replace(_MIDNIGHT, "") + "|" + hour


def _parse_iso(cells: pl.Series, layout: str, has_offsets: bool) -> pl.DataFrame:
    text, offset = pl.col("text"), pl.lit(None, pl.Int32)
    if has_offsets:
        width = len(f"{datetime(2000, 1, 1):{layout}}")
        clocks = {zone: read_clock(f"00:00{zone.lower()}") for zone in cells.str.slice(width).unique() if zone}
        offsets = {zone: clock.offset for zone, clock in clocks.items() if clock and clock.offset is not None}
        offset = text.str.slice(width).replace_strict(offsets, default=None, return_dtype=pl.Int32)
        text = pl.when(offset.is_not_null()).then(text.str.head(width))
    stamp = text.str.to_datetime(layout, time_unit="us", strict=False, cache=False)
    parsed = cells.to_frame("text").select(stamp=stamp, offset=offset)
    first, last = datetime(FIRST_YEAR, 1, 1), datetime(LAST_YEAR, 12, 31)
    return parsed.with_columns(pl.when(pl.col("stamp").is_between(first, last)).then("stamp"))


def _parse_spelt(cells: pl.Series, style: TimeStyle) -> pl.DataFrame:
    days, clocks = split_stamps(cells)
    epoch = datetime(1970, 1, 1)

    def clock_of(text: str) -> Moment | None:
        clock = read_clock(text, style.ranges)
        return (epoch + clock.since_midnight, clock.offset) if clock else None

    day, clock = _by_distinct(days, partial(read_date_part, style=style)), _by_distinct(clocks, clock_of)
    both = day.with_columns(clock=clock["stamp"], zone=clock["offset"], bare=clocks.is_null())
    stamp = pl.when("bare").then("stamp").otherwise(pl.col("stamp") + (pl.col("clock") - epoch))
    return both.select(stamp=stamp, offset=pl.coalesce("zone", "offset"))


def split_stamps(cells: pl.Series) -> tuple[pl.Series, pl.Series]:
    """The lower-case date and clock of each stamp. The clock is null where there is none with a colon."""
    cells = cells.str.to_lowercase()
    if cells.str.contains("|", literal=True).all():
        parts = cells.str.splitn("|", 2).struct.unnest()
    else:
        parts = cells.str.extract_groups(_DATE_AND_CLOCK).struct.unnest()
    return parts.to_series(0).fill_null(cells), parts.to_series(1)


def _by_distinct(cells: pl.Series, read: Callable[[str], Moment | None]) -> pl.DataFrame:
    rows = [(text, *moment) for text in cells.drop_nulls().unique() if (moment := read(text))]
    known = pl.DataFrame(rows, schema={"text": pl.String, "stamp": _STAMP, "offset": pl.Int32}, orient="row")
    return cells.to_frame("text").join(known, on="text", how="left", maintain_order="left").drop("text")


def read_date_part(text: str, style: TimeStyle) -> Moment | None:
    """A date, or a whole stamp that has no colon."""
    if style.serial and (moment := read_serial(text)):
        return moment
    if day := read_day(text, style.order):
        # A bare year or month among days is a heading or a subtotal, not the first of the month.
        fits = day.precision in ("day", style.precision)
        return (datetime.combine(day.start, time()), None) if fits else None
    if parts := split_without_colon(text):
        day, clock = read_day(parts[0], style.order), read_clock(parts[1])
        if day and clock and day.precision == "day":
            return datetime.combine(day.start, time()) + clock.since_midnight, clock.offset
    return None


def read_formatted(text: str, time_format: str) -> Moment | None:
    text, late = re.subn(r"(?<![\d:])24(?=:00(?!:[1-9]|:0[1-9]))", "00", text, count=1)
    try:
        moment = datetime.strptime(text, time_format)
    except (ValueError, re.error):
        return None
    if not FIRST_YEAR <= moment.year <= LAST_YEAR:
        return None
    offset = moment.utcoffset()
    return moment.replace(tzinfo=None) + timedelta(days=late), None if offset is None else int(offset.total_seconds())
