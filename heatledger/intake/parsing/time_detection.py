"""How a file writes its times."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from datetime import timedelta
from functools import partial

from heatledger.errors import InputError
from heatledger.intake.formats import Column
from heatledger.intake.parsing.clocks import are_ranges, read_clock, read_serial, split_without_colon
from heatledger.intake.parsing.date_order import detect_order, stated_order
from heatledger.intake.parsing.dates import Precision, read_day, readings
from heatledger.intake.parsing.times import TimeStyle, read_formatted, split_stamps

_ISO = re.compile(r"\d{4}(-\d\d(-\d\d(?:([ T])\d\d:\d\d(:\d\d)?(Z|[-+]\d\d:?\d\d)?)?)?)?", re.ASCII)
_EXAMPLE = "such as '%d.%m.%Y %H:%M'"


def time_style(
    columns: Mapping[str, Column],
    *,
    date_order: str | None = None,
    time_format: str | None = None,
    step: str | None = None,
) -> TimeStyle:
    """How a file writes its times. Raises InputError, naming the setting, if it cannot tell.

    The keys of `columns` are one of: `time`; `date` and `hour`; or `year`, then perhaps `month`, `day` and
    `hour`. `minute` may go with `hour`. `date_order` is dmy, mdy or ymd, and `time_format` is for
    Python's strptime. `step` is `month` or `day` where the table's interval is known to be a month, or a day
    or less: that tells 01/02, 01/03, 01/04 apart.
    """
    if "year" in columns:
        precision: Precision = "day" if "day" in columns else "month" if "month" in columns else "year"
        return _with_hours(TimeStyle(precision, order="ymd"), columns)
    column = columns["time"] if "time" in columns else columns["date"]
    if time_format and not (column.exact and _first_is_iso(column)):
        return _formatted_style(column, columns.get("hour"), time_format)
    if "hour" not in columns and (style := _iso_style(column)):
        return style
    return _with_hours(_spelt_style(column, date_order, step, columns.get("hour")), columns)


def _first_is_iso(column: Column) -> bool:
    return bool(_ISO.fullmatch(next(filter(None, column.cells), "")))


def _iso_style(column: Column) -> TimeStyle | None:
    """The fast exit: every cell is as long as the first, which is ISO, and has its first dash in place."""
    first = next(filter(None, column.head(20)), "")
    parts = _ISO.fullmatch(first)
    if not parts:
        return None
    text = column.as_series().str
    if text.len_bytes().min() != text.len_bytes().max() or (text.slice(4, 1) != first[4:5]).any():
        return None
    if not parts[1]:
        return TimeStyle("year")
    if not parts[3]:
        return TimeStyle("day", iso="%Y-%m-%d") if parts[2] else TimeStyle("month", iso="%Y-%m")
    clocks = {cell[11:] for cell in column.head(300 if parts[5] else 1500) if cell}
    if (parts[5] and are_ranges(clocks)) or max(clocks) >= "24":
        return None
    return TimeStyle(has_offsets=bool(parts[5]), iso=f"%Y-%m-%d{parts[3]}%H:%M{':%S' if parts[4] else ''}")


def _formatted_style(column: Column, hours: Column | None, time_format: str) -> TimeStyle:
    codes = set(re.findall("%(.)", time_format))
    if not codes & set("YyG") or ("I" in codes and "p" not in codes):
        message = f"`time_format` needs a year, and %p beside %I. Write it with strptime's codes, {_EXAMPLE}."
        raise InputError(message, file=column.file)
    texts = column.as_list()
    if hours:
        texts = [day and hour and f"{day} {hour}" for day, hour in zip(texts, hours.as_list(), strict=True)]
    if any(texts) and not any(text and read_formatted(text, time_format) for text in texts):
        text = next(filter(None, texts))
        message = (
            f"'{text[:60]}' in column '{column.header}' does not fit '{time_format}', nor does any other cell. "
            "Correct `time_format`, or leave it out."
        )
        raise column.error(message, texts.index(text), "unreadable-time")
    ladder: tuple[tuple[str, Precision], ...] = (
        ("HI", "time"),
        ("djuw", "day"),
        ("mbB", "month"),
        ("YyG", "year"),
    )
    precision = next(precision for letters, precision in ladder if codes & set(letters))
    return TimeStyle(precision, has_offsets="z" in codes, time_format=time_format)


def _spelt_style(column: Column, date_order: str | None, step: str | None, hours: Column | None) -> TimeStyle:
    day_parts, clock_parts = split_stamps(column.as_series().drop_nulls())
    texts, clocks = day_parts.unique(maintain_order=True).to_list(), set(clock_parts.drop_nulls().unique())
    if not texts:
        return TimeStyle()
    serials = [moment for text in texts if (moment := read_serial(text))]
    dates = []
    for text in texts:
        if readings(text):
            dates.append(text)
        elif (parts := split_without_colon(text)) and readings(parts[0]):
            dates.append(parts[0])
            clocks.add(parts[1])
    dates = list(dict.fromkeys(dates))
    ask = partial(_question, column)
    serial = len(serials) > len(dates)
    style = _with_clocks(TimeStyle("day", serial=serial), clocks)
    if not (dates or serial) or (clocks and style.precision != "time"):
        message = f"is not a time that can be read, nor is any other cell there. Set `time_format`, {_EXAMPLE}."
        raise ask(texts[0], message, "unreadable-time")
    # Many readings on each date make the dates consecutive days, not the first of each month.
    if len(column.cells) >= 12 * len(dates) and len(set(hours.as_list()) if hours else clocks) >= 12:
        step = step or "day"
    order = stated_order(date_order, column.file) if date_order else detect_order(dates, step=step, ask=ask)
    style = replace(style, order=order)
    if serial:
        timed = style.precision == "time" or any(stamp.hour or stamp.minute for stamp, _ in serials)
        unix = any(offset is not None for _, offset in serials)
        return replace(style, precision="time" if timed or unix else "day", has_offsets=unix or style.has_offsets)
    days = [day for text in dates if (day := read_day(text, order))]
    if not days:
        raise ask(dates[0], f"is no date in the order {order}, nor is any other. Correct `date_order`.")
    kinds = Counter(day.precision for day in days)
    if style.precision == "time" and kinds["day"]:
        return style
    if kinds["month"] and all(day.start.day == 1 for day in days) and kinds["month"] >= kinds["year"]:
        short = [day.start.year for text, day in zip(dates, days, strict=False) if not re.search(r"\d{4}", text)]
        if clocks or len(set(short)) > 20:
            raise ask(dates[0], "has no year. Export the file with whole dates.", "unreadable-time")
        return replace(style, precision="month")
    return replace(style, precision=kinds.most_common(1)[0][0])


def _with_clocks(style: TimeStyle, texts: set[str], *, own_column: bool = False) -> TimeStyle:
    ranges = are_ranges(texts, own_column=own_column)
    clocks = [clock for text in texts if (clock := read_clock(text, ranges))]
    if not clocks:
        return style
    times = {clock.since_midnight for clock in clocks}
    return replace(
        style,
        precision="time",
        ranges=ranges,
        has_offsets=any(clock.offset is not None for clock in clocks),
        counts_to_24=timedelta(hours=24) in times and timedelta() not in times,
    )


def _with_hours(style: TimeStyle, columns: Mapping[str, Column]) -> TimeStyle:
    if (column := columns.get("hour")) is None:
        return style
    texts = [
        re.sub(r"^(\d+)[.,]0$", r"\1", cell.lower()) for cell in column.as_series().unique(maintain_order=True) if cell
    ]
    compact = 2 * sum(text.isdigit() and len(text) in (3, 4) for text in texts) > len(texts)
    # 13.25 may be a quarter past or twenty-five past; beside 13.5 or 13.75 it is a decimal.
    decimal = next((text for text in texts if re.fullmatch(r"\d\d?[.,](\d|50|[6-9]\d|\d{3,})", text)), None)
    if decimal and not any(re.fullmatch(r"\d\d?\.[14]0", text) for text in texts):
        raise _question(column, decimal, "is a decimal hour. Export the times as hh:mm.", "unreadable-time")
    timed = _with_clocks(
        replace(style, precision="day"), {text.zfill(4) if compact else text for text in texts}, own_column=True
    )
    if texts and timed.precision != "time":
        message = f"is not a time of day, nor is any other cell there. Set `time_format`, {_EXAMPLE}."
        raise _question(column, texts[0], message, "unreadable-time")
    return replace(timed, precision="time", compact_hours=compact)


def _question(column: Column, start: str, message: str, code: str = "ambiguous-date") -> InputError:
    """An error at the first cell that begins with a lower-case text."""
    cells = enumerate(column.as_list())
    index, cell = next(((i, cell) for i, cell in cells if cell and cell.lower().startswith(start)), (0, start))
    return column.error(f"'{cell[:60]}' in column '{column.header}' {message}", index, code)
