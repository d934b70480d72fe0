"""What a series leaves uncovered, and what follows: a zero, a withheld year, or a fill at its highest rate."""

from calendar import isleap
from dataclasses import dataclass
from datetime import timedelta

import numpy as np

from heatledger.findings import Severity
from heatledger.intake.arrays import ReadingArrays, joined, positions
from heatledger.intake.cleaning.gap_causes import likely_cause
from heatledger.intake.cleaning.periods import Calendar, Stretches, stretches_of, uncovered
from heatledger.intake.cleaning.request import Service
from heatledger.intake.cleaning.streams import Stream
from heatledger.intake.cleaning.table import TableBeingCleaned
from heatledger.intake.cleaning.values import rates_of
from heatledger.intake.clock import DAY, HOUR, Interval
from heatledger.intake.pending_findings import EXAMPLES, PendingFinding

FILLED_SHARE = 0.1


@dataclass
class Series:
    name: str
    streams: list[Stream]
    guarded: bool
    """Its missing readings could have lowered the credit."""
    service: Service | None = None


@dataclass
class GapOutcome:
    fills: list[ReadingArrays]
    withheld: set[int]


def judge_gaps(table: TableBeingCleaned, series: Series, calendar: Calendar) -> GapOutcome:
    low, high = _expected(table, series, calendar)
    interval = series.streams[0].interval if series.streams else next(iter(table.request.clocks.values())).interval
    covers = [_covered(each.accepted, calendar) for each in series.streams]
    gaps = uncovered(covers, low, high)
    if table.spec.span != "split":  # shifts need not start at midnight
        whole = gaps[1] - gaps[0] >= min(interval.length, DAY) * 0.8
        gaps = gaps[0][whole], gaps[1][whole]
    holes = [
        _holes(table, each, cover, gaps, calendar, (low, high))
        for each, cover in zip(series.streams, covers, strict=True)
    ]
    missing = gaps
    if any(len(each[0]) for each in holes):
        missing = uncovered([uncovered([gaps, *holes], *calendar.window)], *calendar.window)
    absent = calendar.seconds_by_year(missing)
    verdict, filled = GapOutcome([], set()), np.zeros(len(absent))
    if absent.any():
        if series.guarded and table.request.fill_gaps and table.spec.span == "split":
            small = absent <= FILLED_SHARE * np.array([(365 + isleap(year)) * DAY for year in calendar.years])
            fills = _fills(table, series, gaps, holes, calendar, interval)
            if fills is not None:
                verdict.fills = [
                    each.where(small[calendar.years_at(each["start"]) - calendar.years[0]]) for each in fills
                ]
                filled = absent * small
        _report(table, series, missing, filled, calendar, interval)
        verdict.withheld = set(calendar.years[absent > filled].tolist()) if series.guarded else set()
    expected = np.diff(np.clip(calendar.year_edges, low, high))
    by_year = zip(*(each.tolist() for each in (calendar.years, expected, absent, filled)), strict=True)
    table.cleaned.coverage += [
        (series.name, year, due / HOUR, max(due - lacking, 0) / HOUR, made / HOUR)
        for year, due, lacking, made in by_year
        if due
    ]
    return verdict


def _expected(table: TableBeingCleaned, series: Series, calendar: Calendar) -> tuple[int, int]:
    low, high = calendar.window
    if table.spec.span == "all":
        rows = [each.accepted for each in series.streams if each.accepted.size]
        low = min((int(each["start"][0]) for each in rows), default=low)
        high = max((int(each["end"][-1]) for each in rows), default=low)
    if series.service and series.service.first_day:
        low = max(low, int(calendar.clock.midnights([series.service.first_day])[0]))
    if series.service and series.service.last_day:
        high = min(high, int(calendar.clock.midnights([series.service.last_day + timedelta(1)])[0]))
    return low, max(low, high)


def _covered(rows: ReadingArrays, calendar: Calendar) -> Stretches:
    """A delivery has no duration. It shows only that its year was logged."""
    rows = rows.where((rows["fault"] == 0) & ~rows.get("unknown", np.False_))
    if (rows["whole"] != 0).all():
        return stretches_of(rows)
    rows = rows.where(calendar.touches(rows))
    year, lasts = calendar.years_at(rows["start"]) - calendar.years[0], rows["whole"] > 0
    edges = calendar.year_edges
    return np.where(lasts, rows["start"], edges[year]), np.where(lasts, rows["end"], edges[year + 1])


def _holes(
    table: TableBeingCleaned,
    stream: Stream,
    cover: Stretches,
    gaps: Stretches,
    calendar: Calendar,
    due: tuple[int, int],
) -> Stretches:
    """What one stream lost while another of its series carried on, as when one of two fuels is blank."""
    if stream.is_continuous or table.group_lowers[stream.group]:
        return uncovered([cover, gaps], *due)
    if not stream.lost.size:
        return stretches_of(stream.lost)
    lost = stream.lost.where(stream.lost["end"] > stream.lost["start"])
    return uncovered([uncovered([stretches_of(lost)], *calendar.window), cover, gaps], *calendar.window)


def _fills(
    table: TableBeingCleaned,
    series: Series,
    gaps: Stretches,
    holes: list[Stretches],
    calendar: Calendar,
    interval: Interval,
) -> list[ReadingArrays] | None:
    """Rows that repeat the highest interval's rates over the gaps; None if there is nothing to go by."""
    field = next(iter(table.amounts), None)
    seen = [
        each.accepted.where(calendar.touches(each.accepted) & (each.accepted["fault"] == 0)) for each in series.streams
    ]
    if field is None or not any(each.size for each in seen) or not all(each["whole"].all() for each in seen):
        return None
    needs = [(_peak(table, joined(seen), field), gaps)]
    needs += [(_peak(table, rows, field), hole) for rows, hole in zip(seen, holes, strict=True) if len(hole[0])]
    if not interval.length or not all(peak.size for peak, _ in needs):
        return None
    fills = []
    for peak, stretches in needs:
        _, start, end = calendar.subdivide(*calendar.cut(*stretches, calendar.year_edges)[1:], interval)
        for at in range(peak.size):
            rows = peak.take(np.full(len(start), at))
            rows["start"], rows["end"], rows["filled"] = start, end, np.ones(len(start), dtype=bool)
            fills.append(rows)
    return fills


def _peak(table: TableBeingCleaned, rows: ReadingArrays, field: str) -> ReadingArrays:
    """The rows of the interval with the highest total rate. Tonnes and cubic metres each have their own."""
    peaks = [rows.take(slice(0))]
    for _, index in table.places(table.codes(lambda group: table.unit_of(group, field)), rows):
        some = rows.take(index)
        _, moment = np.unique(some["start"], return_inverse=True)
        peaks.append(some.where(moment == np.bincount(moment, np.nan_to_num(rates_of(some, field))).argmax()))
    return joined(peaks)


def _report(
    table: TableBeingCleaned,
    series: Series,
    missing: Stretches,
    filled: np.ndarray,
    calendar: Calendar,
    interval: Interval,
) -> None:
    _, start, end = calendar.cut(*missing, calendar.year_edges)
    cause = next(filter(None, (likely_cause(table, each) for each in series.streams)), "")
    for year, members in positions(calendar.years_at(start)):
        starts, ends = start[members], end[members]
        stretches = zip(starts[:EXAMPLES].tolist(), ends[:EXAMPLES].tolist(), strict=True)
        examples = [f"{calendar.describe(*each)}{f' for {series.name}' if series.name else ''}" for each in stretches]
        place = _nearest_row(table, series, int(starts[0]))
        code, severity, what, remedy = _wording(table, series, bool(filled[year - calendar.years[0]]), interval)
        count = int(np.maximum(np.rint((ends - starts) / interval.length), 1).sum()) if interval.length else 1
        table.cleaned.findings.append(
            PendingFinding(code, severity, year, what, cause + remedy, examples, count, *place)
        )


def _nearest_row(table: TableBeingCleaned, series: Series, moment: int) -> tuple[str, int]:
    """The file and line at which a gap shows."""
    section = next(iter(table.request.sections.values()))
    nearest = (float("inf"), section.file, section.header_line)
    for stream in series.streams:
        after = int(stream.accepted["start"].searchsorted(moment))
        for rows in (stream.lost, stream.accepted.take(slice(max(after - 1, 0), after + 1))):
            if rows.size:
                distances = np.abs(rows["start"] - moment)
                nearest = min(nearest, (float(distances.min()), *table.place(rows, int(distances.argmin()))))
    return nearest[1:]


def _wording(
    table: TableBeingCleaned, series: Series, filled: bool, interval: Interval
) -> tuple[str, Severity, str, str]:
    what = f"{table.name} lacks intervals of {interval}" if interval.length else f"{table.name} has no row in the year"
    if not interval.length and any(each.is_continuous for each in series.streams):
        what = f"{table.name} lacks readings for part of the year"
    if filled:
        return (
            "gap-filled",
            "warning",
            f"{what}, filled at the series' highest rate",
            "Add the true readings if they exist.",
        )
    if not series.guarded:
        effect = "count as zero" if table.spec.missing == "zero" else "the methodology's rules decide on"
        return "gap", "warning", f"{what}, which {effect}", "Add the readings if they exist."
    remedy = "They could have lowered the credit, so add them; where nothing was used, write 0. "
    if table.request.fill_gaps:
        remedy += "`gaps: highest` fills at most a tenth of a year, from regular readings in the span."
    else:
        remedy += "Or state `gaps: highest` for the table, its `interval` if that is another"
        remedy += ", or under `in_service` when a series began or ended." if series.name else "."
    return "gap", "error", what, remedy
