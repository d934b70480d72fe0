"""Day first or month first: decided only on evidence, and otherwise asked."""

import re
from calendar import monthrange
from collections.abc import Callable
from datetime import date
from itertools import pairwise
from statistics import median_low

from heatledger.errors import InputError
from heatledger.intake.parsing.dates import Order, readings

_SPELLINGS: dict[str, Order] = {
    **dict.fromkeys(["dmy", "dayfirst"], "dmy"),
    **dict.fromkeys(["mdy", "monthfirst"], "mdy"),
    **dict.fromkeys(["ymd", "yearfirst"], "ymd"),
}
_REMEDY = "Set `date_order` to dmy (day first), mdy (month first) or ymd"

Ask = Callable[[str, str], InputError]
"""Makes the error for a date's text and a message."""


def stated_order(written: str, file: str | None) -> Order:
    if order := _SPELLINGS.get(re.sub("[^a-z]", "", written.lower())):
        return order
    raise InputError(f"'{written}' is no order of a date. {_REMEDY}.", file=file)


def detect_order(texts: list[str], *, step: str | None, ask: Ask) -> Order | None:
    """The order of a column's distinct dates; None if it cannot matter.

    `step` is `month` or `day` if the dates are known to advance by that much.
    """
    texts = [text for text in texts if readings(text) and None not in readings(text)]
    if not texts:
        return None
    orders: tuple[Order, ...] = ("dmy", "mdy", "ymd")
    valid = {order: [readings(t)[order].start for t in texts if order in readings(t)] for order in orders}
    # A year-first reading of 30/02/24 or the like is no evidence against the others.
    mostly_year_last = any(len(valid[order]) >= max(0.9 * len(texts), 10) for order in orders[:2])
    year_first_only = [text for text in texts if set(readings(text)) == {"ymd"}]
    if year_first_only and mostly_year_last and not _is_year_first(valid):
        texts = [text for text in texts if set(readings(text)) != {"ymd"}]
        valid["ymd"] = []
    options = {order: days for order, days in valid.items() if len(days) == len(texts)}
    if not options:
        raise _mixed(texts, ask)
    if "ymd" in options and len(options) > 1:
        if _is_year_first(options):
            return "ymd"
        if not _may_be_year_first(options, texts[0]):
            del options["ymd"]
    if len({tuple(days) for days in options.values()}) == 1:
        return next(iter(options))
    # Nobody writes the month first with points.
    if "dmy" in options and "ymd" not in options and all(re.search(r"\d\. ?\d+\.", text) for text in texts):
        return "dmy"
    steps = {order: _step(sorted(set(days))) for order, days in options.items()}
    for wanted in (step, "months across years"):
        fitting = [order for order, found in steps.items() if wanted and found and found.startswith(wanted)]
        if len(fitting) == 1:
            return fitting[0]
    text = next(t for t in texts if len({readings(t)[order] for order in options}) > 1)
    meanings = dict.fromkeys(f"{readings(text)[order].start:%d %B %Y}".lstrip("0") for order in options)
    raise ask(text, f"may be {' or '.join(meanings)}, and no other date in the file tells which. {_REMEDY}.")


def _mixed(texts: list[str], ask: Ask) -> InputError:
    first = next(text for text in texts if not {"dmy", "mdy"} <= set(readings(text)))
    other = next((text for text in texts if not set(readings(text)) & set(readings(first))), texts[-1])
    return ask(
        other,
        f"has day and month in another order than '{first.strip(' ,t')}'. "
        f"Export the file again; if this is a slip of the pen, {_REMEDY[0].lower()}{_REMEDY[1:]}.",
    )


def _span(days: list[date]) -> int:
    return (max(days) - min(days)).days


def _is_year_first(options: dict[Order, list[date]]) -> bool:
    """Days of the month, misread as two-digit years, scatter a log over decades."""
    others = [_span(days) for order, days in options.items() if order != "ymd" and days]
    days = options["ymd"]
    return len(days) >= 8 and min(others, default=0) > max(20 * 365, 2 * _span(days))


def _may_be_year_first(options: dict[Order, list[date]], example: str) -> bool:
    if re.search(r"[^\W\dt]|\.", example) and _step(sorted(set(options["ymd"]))) != "day":
        return False  # 14-May-11 and 14.05.11 end with the year by custom
    if len(options["ymd"]) == 1:
        return "-" in example
    return _span(options["ymd"]) <= 1.1 * max(_span(days) for order, days in options.items() if order != "ymd")


def _step(days: list[date]) -> str | None:
    """How sorted dates advance, if regularly. 01/01 to 01/12 is regular both ways within one year."""
    if len(days) < 2:
        return None
    if (days[-1] - days[0]).days == len(days) - 1:
        return "day"
    month_ends = all(day.day == monthrange(day.year, day.month)[1] for day in days)
    if len({day.day for day in days}) > 1 and not month_ends:
        return None
    gaps = [((b.year - a.year) * 12 + b.month - a.month, b.year > a.year) for a, b in pairwise(days)]
    within = [gap for gap, new_year in gaps if not new_year]
    if within and any(new_year and gap <= median_low(within) for gap, new_year in gaps):
        return "months across years"
    return "month" if within else None
