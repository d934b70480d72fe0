"""Cleans a table that has `time`."""

from collections.abc import Callable

import numpy as np

from heatledger.intake.arrays import Array, ReadingArrays, expand, joined
from heatledger.intake.cleaning.calibration import shift_late_readings
from heatledger.intake.cleaning.gaps import Series, judge_gaps
from heatledger.intake.cleaning.output import CleanedRows, output_of
from heatledger.intake.cleaning.periods import Calendar
from heatledger.intake.cleaning.rejections import report_rejected
from heatledger.intake.cleaning.signals import add_invoiced, add_signals
from heatledger.intake.cleaning.stock import with_stock
from heatledger.intake.cleaning.streams import PlacedStream, Stream
from heatledger.intake.cleaning.table import TableBeingCleaned
from heatledger.intake.clock import DAY, HOUR, months_of
from heatledger.intake.sections import METER, folded


def begin_series(table: TableBeingCleaned) -> Callable[[], CleanedRows | None]:
    """Places the rows in time. The function that it returns does the rest, once the table's checks are judged."""
    calendar = Calendar.of(table)
    keys = (*table.keys, METER)
    codes = table.codes(lambda group: tuple(group.values.get(name) for name in keys))
    codes = 2 * codes + np.array([table.request.clocks[each].is_stock for each in table.group_sections], dtype=bool)
    placed = [PlacedStream(table, table.rows.take(index), calendar) for _, index in table.places(codes, table.rows)]
    return lambda: _finish(table, with_stock(table, [each.settled() for each in placed], calendar), calendar)


def _finish(table: TableBeingCleaned, streams: list[Stream], calendar: Calendar) -> CleanedRows | None:
    pieces: list[ReadingArrays] = []
    for series, is_named in _series(table, streams):
        verdict = judge_gaps(table, series, calendar) if is_named else None
        for stream in series.streams:
            _report_rejected(table, series, stream, calendar, verdict.withheld if verdict else None)
            add_signals(table, series.name, stream.accepted, calendar)
            pieces.append(_counted(table, stream, calendar))
        pieces += [_split(table, rows, calendar) for rows in (verdict.fills if verdict else ())]
    if not any(each.size for each in pieces):
        return None
    rows = ReadingArrays(joined(pieces))
    if not table.spec.large:
        rows = rows.sorted_by("start")
    rows["year"] = calendar.years_at(rows["start"])
    late = shift_late_readings(table, rows, lambda day: int(calendar.clock.midnights([day])[0]))
    add_invoiced(table, rows, calendar)
    wall = calendar.clock.to_wall(rows["start"])
    table.cleaned.first_time, table.cleaned.last_time = int(wall.min()), int(wall.max())
    seconds = rows["end"] - rows["start"]
    days = (wall // DAY).astype(np.int32)
    wall *= 1_000_000
    times: dict[str, Array] = {"time": wall, "day": days, "month": months_of(days), "hours": seconds / HOUR}
    if table.spec.large and np.array_equal(seconds, rows["whole"]):
        del rows["whole"]  # `hours` says the same
    return output_of(table, rows, times, late)


def _series(table: TableBeingCleaned, streams: list[Stream]) -> list[tuple[Series, bool]]:
    """Each series, and whether its name could be read. Only then does it need a row in every interval."""
    found: dict[str | None, Series] = {}
    for stream in streams:
        values = table.groups[stream.group].values
        names = [values.get(name, "") for name in (*table.spec.series, METER)]
        name = None if None in names else " / ".join(str(each) for each in names if each)
        series = found.setdefault(name, Series(name or "", [], table.spec.missing == "withhold"))
        series.streams.append(stream)
        series.guarded |= bool(table.group_lowers[stream.group])
    for service in table.request.services:
        named = [each for each in found.values() if folded(each.name) == folded(service.name)]
        series = named[0] if named else found.setdefault(service.name, Series(service.name, [], table.spec.is_guarded))
        series.service = service
    if not found.keys() - {None}:
        found[""] = Series("", [], table.spec.is_guarded)
    return [(series, name is not None) for name, series in found.items()]


def _report_rejected(
    table: TableBeingCleaned, series: Series, stream: Stream, calendar: Calendar, withheld: set[int] | None
) -> None:
    """A rejected row withholds where it left a gap that does, or where it is not known what it left."""
    for rows, leaves_gap in ((stream.lost, True), (stream.discarded, False)):
        if not rows.size:
            continue
        described = np.array(table.keep_rejected(rows), dtype=object)
        unplaced = rows.get("stray", np.zeros(rows.size, dtype=bool)) | (rows["start"] == rows["end"])
        unplaced |= table.rejected_for(rows, "time") & (rows.get("whole", 0) > 0)
        inside = calendar.touches(rows).nonzero()[0]
        first = calendar.years_at(rows["start"][inside])
        last = calendar.years_at(np.maximum(rows["end"] - 1, rows["start"])[inside])
        index, later = expand(last - first + 1)
        index, years = inside[index], first[index] + later
        withholds = np.full(len(index), series.guarded and leaves_gap)
        if withheld is not None:
            withholds &= unplaced[index] | np.isin(years, list(withheld))
        report_rejected(table, rows.take(index), described[index], years, withholds)


def _counted(table: TableBeingCleaned, stream: Stream, calendar: Calendar) -> ReadingArrays:
    rows = stream.accepted
    if table.spec.span != "split":
        rows = rows.where((rows["start"] >= calendar.window[0]) & (rows["start"] < calendar.window[1]))
    else:
        rows = rows.where(calendar.touches(rows))
    table.cleaned.outside_count += stream.accepted.size - rows.size
    if table.spec.span != "split":
        return rows
    if stream.is_continuous and stream.interval.length and (rows["whole"] >= 1.5 * stream.interval.length).any():
        index, start, end = calendar.subdivide(rows["start"], rows["end"], stream.interval)
        rows = rows.take(index)
        rows["start"], rows["end"] = start, end
    return _split(table, rows, calendar)


def _split(table: TableBeingCleaned, rows: ReadingArrays, calendar: Calendar) -> ReadingArrays:
    """Cuts rows at the calendar's edges, and gives each piece its share of the amounts."""
    index, start, end = calendar.cut(rows["start"], rows["end"], calendar.cuts)
    rows = rows.take(index)
    rows["start"], rows["end"] = start, end
    partial = (end - start != rows["whole"]).nonzero()[0]
    for field in table.amounts if len(partial) else ():
        values = rows[f"={field}"] = rows[f"={field}"].copy()
        values[partial] = values[partial] * ((end - start)[partial] / HOUR) / (rows["whole"][partial] / HOUR)
    return rows
