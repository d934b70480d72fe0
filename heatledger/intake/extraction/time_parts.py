"""Puts a time together from its parts: a year and a month, a month and a day, or a day and one of its slots."""

import re
from datetime import date

import numpy as np

from heatledger.intake.arrays import Array
from heatledger.intake.clock import DAY, HOUR, wall_of
from heatledger.intake.extraction.day_slots import SlotSettings, within_days
from heatledger.intake.extraction.stamps import Part, Stamps
from heatledger.intake.formats import Column
from heatledger.intake.parsing.date_order import stated_order
from heatledger.intake.parsing.dates import read_day, readings
from heatledger.intake.parsing.labels import date_inside, kind_of, month_number, whole_number
from heatledger.intake.sections import NO_TIME, Precision

_PERIOD_WORDS = re.compile(r"p[eé]r[ií]od|interval|shift|slot|block|^sp$", re.I)


def narrowed(stamps: Stamps, part: Part, contents: Array, settings: SlotSettings) -> Stamps:
    """The months of some years, the days of some months, or the slots of some days."""
    precision = _named_by(stamps, part)
    if precision == "day":
        return within_days(stamps.seconds, part, contents, settings)
    timed = stamps.seconds != NO_TIME
    months = np.where(timed, stamps.seconds, 0).astype("M8[s]").astype("M8[M]")
    if precision == "year":
        numbers, known = part.spread(_first_months(part, settings.interval.months), "a month")
        if part.is_headers and (numbers[1:] < numbers[:-1]).any() and (numbers[1:] > numbers[:-1]).any():
            late = int((numbers[1:] < numbers[:-1]).argmax()) + 1
            raise part.error(late, "may be in the next year. Export the file with the year in each month's header.")
        seconds = (months + (numbers - 1)).astype("M8[s]").astype(np.int64)
    else:
        values = [each if each and each <= 31 else None for each in map(whole_number, part.texts)]
        numbers, known = part.spread(values, "a day of the month")
        days = months.astype("M8[D]") + (numbers - 1)
        seconds, known = days.astype("M8[s]").astype(np.int64), known & (days.astype("M8[M]") == months)
    seconds = np.where(timed & known, seconds, NO_TIME)
    return Stamps(seconds, np.zeros(seconds.shape, dtype=bool), "month" if precision == "year" else "day")


def _first_months(part: Part, length: int) -> list[int | None]:
    """The month in which each part of a year starts. Numbers count parts of the stated `length`, such as quarters."""
    months = [month_number(each) for each in part.texts]
    if not any(map(whole_number, part.texts)):
        return months
    last = max(each or 0 for each in months)
    if not length and last <= 4:
        raise part.error(0, "may number a month or a quarter. State `interval: 1mo` or `interval: 3mo`.")
    step = length if 0 < length * last <= 12 else 1
    return [each and (each - 1) * step + 1 for each in months]


def _named_by(stamps: Stamps, part: Part) -> Precision:
    """What some stamps name. A workbook may write a day as its midnight, and a month as its first day."""
    if stamps.precision in ("year", "month"):
        return stamps.precision
    seconds = stamps.seconds[stamps.seconds != NO_TIME]
    if (seconds % DAY).any() or stamps.exact.any():
        raise part.error(0, "is part of a time, yet the rows have whole times already. Map `time` to their date alone.")
    moments = seconds.astype("M8[s]")
    last = max((whole_number(each) or 0 for each in part.texts), default=0)
    return "month" if 28 <= last <= 31 and (moments == moments.astype("M8[M]")).all() else "day"


def of_sheet(title: str | None, year: int | None, date_order: str | None) -> Stamps | None:
    """The year, month or day that a worksheet's name and the stated `year` give to all its rows."""
    title = (title or "").strip().lower()
    day = read_day(
        title if readings(title) else date_inside(title), stated_order(date_order, None) if date_order else None
    )
    if day:
        return _one(wall_of(day.start), day.precision)
    if not year:
        return None
    months = {month_number(title)} if title.isdigit() else set(map(month_number, re.findall(r"[^\W\d_]+", title)))
    month = max(filter(None, months)) if len(months - {None}) == 1 else None
    return _one(wall_of(date(year, month or 1, 1)), "month" if month else "year")


def _one(second: int, precision: Precision) -> Stamps:
    return Stamps(np.full((1, 1), second), np.zeros((1, 1), dtype=bool), precision)


def is_partial(column: Column) -> bool:
    """Whether a column holds only a part of each time: a number, a month's name or a time of day."""
    cells = [cell.lower() for cell in column.head(5) if cell]
    return 2 * sum(len(each) < 18 and not readings(each) and bool(kind_of(each)) for each in cells) > len(cells)


def counts_periods(part: Part, settings: SlotSettings) -> bool:
    """Whether a column beside a date numbers the day's periods, and does not show the clock."""
    if any(each.startswith("25:") for each in part.texts):
        return True
    numbers = {number for each in part.texts if (number := whole_number(each)) is not None}
    run = {each for each in numbers if each - 1 in numbers or each + 1 in numbers or each == 1}
    if 2 * len(run) <= len(part.texts):
        return False
    if max(run) > 24 or min(run) != 1:
        return max(run) > 24
    if _PERIOD_WORDS.search(part.column.header):
        return True
    is_whole_day = max(run) == 24 and len(run) >= 22
    return settings.marks != "start" and (is_whole_day or settings.interval.seconds not in (0, HOUR))
