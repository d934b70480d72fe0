"""Statistics by year on which a log's quality is judged: stuck values, spikes, and other records."""

from datetime import timedelta

import numpy as np

from heatledger.intake.arrays import ReadingArrays, run_starts
from heatledger.intake.cleaning.periods import Calendar
from heatledger.intake.cleaning.table import TableBeingCleaned
from heatledger.intake.cleaning.values import rates_of
from heatledger.intake.clock import HOUR
from heatledger.intake.sections import CROSS_CHECK

_LARGEST_RATIO = 1e30
TYPICAL_HIGH = 0.9
"""The quantile of non-zero rates that a spike is held against."""


def add_signals(table: TableBeingCleaned, series: str, rows: ReadingArrays, calendar: Calendar) -> None:
    """The rows are one stream's accepted ones, in order of time."""
    bounds = rows["start"].searchsorted(calendar.year_edges).tolist()
    years = [each for each in zip(calendar.years.tolist(), bounds, bounds[1:], strict=False) if each[1] < each[2]]
    for field in table.amounts:
        values, rates = rows[f"={field}"], np.nan_to_num(rates_of(rows, field))
        positive = rates[rates > 0]
        if not len(positive):
            continue
        rank = int(TYPICAL_HIGH * (len(positive) - 1))
        typical = float(np.partition(positive, rank)[rank])
        repeats = (values[1:] == values[:-1]).nonzero()[0]
        repeats = repeats[values[repeats] != 0]
        checked = rows.get(f"={field}{CROSS_CHECK}")
        for year, low, high in years:
            peak = low + int(rates[low:high].argmax())
            own = repeats[slice(*repeats.searchsorted((low, high - 1)))]
            first, count = _longest_run(own) if len(own) else (low, 1)
            found = [
                ("spike_ratio", min(float(rates[peak]) / typical, _LARGEST_RATIO), peak),
                ("stuck_readings", count, first),
                ("stuck_hours", rows["whole"][first : first + count].sum() / HOUR if count > 1 else 0, first),
            ]
            if checked is not None:
                both = ~np.isnan(checked[low:high] + values[low:high])
                if (from_flow := checked[low:high][both].sum()) > 0:
                    found.append(("meter_to_flow", values[low:high][both].sum() / from_flow, low))
            table.cleaned.signals += [
                (series, field, year, signal, float(observed), *table.place(rows, at)) for signal, observed, at in found
            ]


def _longest_run(at: np.ndarray) -> tuple[int, int]:
    """Where the longest run of one value starts, and how many readings it has. `at` are those that the next repeats."""
    starts = run_starts(at - np.arange(len(at)))
    lengths = np.concatenate((starts[1:], [len(at)])) - starts
    longest = int(lengths.argmax())
    return int(at[starts[longest]]), int(lengths[longest]) + 1


def add_invoiced(table: TableBeingCleaned, rows: ReadingArrays, calendar: Calendar) -> None:
    """What the counted rows hold for the days of each invoice that lies within the span."""
    for invoice in table.request.invoices:
        low, high = calendar.clock.midnights([invoice.first_day, invoice.last_day + timedelta(1)])
        if low < calendar.window[0] or high > calendar.window[1]:
            continue
        meant = [
            each.is_named(invoice.item) and table.unit_of(each, invoice.field) == invoice.unit for each in table.groups
        ]
        some = rows.where(np.array(meant, dtype=bool)[rows["group"]])
        start, end = some["start"], some["end"]
        inside = np.maximum(np.minimum(end, high) - np.maximum(start, low), 0) / np.maximum(end - start, 1)
        share = np.where(end > start, inside, (start >= low) & (start < high))
        table.cleaned.invoiced[invoice.line] = float(np.nansum(some[f"={invoice.field}"] * share))
