"""The time of each reading of a sheet, wherever its parts stand: in the row, in the header or in the sheet's name."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import polars as pl

from heatledger.intake.arrays import Array
from heatledger.intake.clock import DAY, Clock, clock_for
from heatledger.intake.extraction.day_slots import NOTHING, READING, ZERO, SlotSettings
from heatledger.intake.extraction.selection import text_frame
from heatledger.intake.extraction.stamps import Part, Stamps
from heatledger.intake.extraction.time_parts import counts_periods, is_partial, narrowed, of_sheet
from heatledger.intake.extraction.timing import period_ends, timing_of
from heatledger.intake.extraction.whole_times import WholeTimes, rounded_up, stated_interval, step_of_ends
from heatledger.intake.formats import Cells, Column, Sheet, TextCells
from heatledger.intake.mapping.binding import Binding, BoundColumns
from heatledger.intake.mapping.request import ParseRequest
from heatledger.intake.parsing.dates import readings
from heatledger.intake.parsing.labels import kind_of
from heatledger.intake.pending_findings import PendingFinding, quoted, warning
from heatledger.intake.sections import HEADER_JOINT, NO_TIME, Precision, Timing

_DAYS_FROM_1900_TO_1904 = 1462


@dataclass(frozen=True)
class ViewTimes:
    columns: dict[str, Array | Cells] = field(default_factory=dict)
    """As the cache keeps them."""
    headers: dict[str, str] = field(default_factory=dict)
    precision: Precision = "time"
    spare: Array | bool = False
    """The rows that only pad the table, as 30 February or period 49 of an ordinary day does."""
    timing: Timing | None = None
    """That of the whole sheet, where the view is one of its columns of times."""


class SheetTimes:
    def __init__(self, request: ParseRequest, sheet: Sheet, binding: Binding, rows: TextCells) -> None:
        self.request, self.sheet, self.binding, self.rows = request, sheet, binding, rows
        self.findings: list[PendingFinding] = []
        self._clock_was_used = False
        source = request.source
        is_register = not {source.reading, *(each.reading for each in source.inputs.values())} <= {None, "interval"}
        marks = (source.columns["time"].time_marks if "time" in source.columns else None) or source.time_marks
        self._settings = SlotSettings(stated_interval(request), marks, is_register, self._clock)
        self._labels = list(dict.fromkeys(view.stated["time"].text for view in binding.views if "time" in view.stated))
        self._until = WholeTimes(self._columns("until"), request) if "until" in binding.times else None
        self._first, self._parts = self._plan()

    @property
    def zone(self) -> str | None:
        """The zone by which the times were read, if they needed one."""
        named = any(isinstance(each, WholeTimes) and each.needs_zone for each in (self._first, self._until))
        return self.request.zone if named or self._clock_was_used else None

    def _clock(self, seconds: Array) -> Clock:
        self._clock_was_used = True
        return clock_for(self.request.zone, int(seconds.min()), int(seconds.max()))

    def _columns(self, name: str) -> dict[str, Column]:
        return {role: self.rows.columns[header] for role, header in self.binding.times[name].items()}

    def _plan(self) -> tuple[WholeTimes | Stamps, list[Part]]:
        """What gives the largest part of each time, such as its date, and the parts that narrow it in turn."""
        request, source, columns = self.request, self.request.source, self._columns("time")
        lines = [self.sheet.header_line or 1] * len(self._labels)
        labels = Column([*self._labels], "the header", lines, self.sheet.place)
        across = [Part.of(labels, is_headers=True)] if self._labels else []
        if self._labels_are_dates:
            return WholeTimes({"time": labels}, request), [Part.of(each) for each in columns.values()]
        if not columns or (not source.time_format and is_partial(next(iter(columns.values())))):
            down = [Part.of(each) for each in columns.values()]
            parts = [*across, *down] if self._labels and kind_of(self._labels[0]) == "month" else [*down, *across]
            if first := of_sheet(self.sheet.worksheet, source.year, source.date_order):
                return first, parts
            remedy = "List all its columns, as in `time: [Year, Month, Day]`, state the file's `year`"
            raise parts[0].error(0, f"is only a part of a time. {remedy}, or set `time_format`.")
        if "hour" in columns and "minute" not in columns and not re.search("%[HI]", source.time_format or ""):
            hours = Part.of(columns["hour"])
            if counts_periods(hours, self._settings):
                del columns["hour"]
                across.insert(0, hours)
        if [*columns] == ["year", "month"] and re.match(r"(?i)q(?:uart|tr|$)|trimest", columns["month"].header):
            across.insert(0, Part.of(columns.pop("month")))
        counts = [len(each.texts) for each in across]
        whole = WholeTimes(columns, request, are_days=any(22 < each < 28 or each > 31 for each in counts))
        if whole.style.counts_to_24 and not self._settings.marks:
            what = "The times run to 24:00 and never show 00:00. They are read as starts, but may be ends"
            remedy = "State `time_marks: end` or `time_marks: start`."
            self.findings.append(warning("time-marks", what, remedy, self.sheet.place, self.sheet.header_line))
        return whole, across

    @property
    def _labels_are_dates(self) -> bool:
        dates = sum(kind_of(each) == "date" for each in self._labels)
        are_years = bool(self._labels) and not self.binding.times["time"] and all(map(readings, self._labels))
        return 2 * dates > len(self._labels) or are_years

    def of_views(self, numbers: Mapping[str, Array]) -> list[ViewTimes]:
        """The times of each of the binding's views. `numbers` are by their headers."""
        shared: dict[str, Array | Cells] = {}
        headers = {name: list(each.values()) for name, each in self.binding.times.items()}
        if self._until:
            until = self._whole(self._until)
            ends = rounded_up(until.seconds)
            shared["until"] = period_ends(until.seconds, until.precision) if ends is None else ends
            shared["text_until"] = _joined([each.cells for each in self._columns("until").values()])
        cells = [each.cells for each in self._columns("time").values()]
        if isinstance(self._first, Stamps):
            origins = {"the stated year": self.request.source.year, "the sheet's name": self.sheet.worksheet}
            headers["time"][:0] = [name for name, given in origins.items() if given]
        if not (self._parts or self._labels) and isinstance(self._first, WholeTimes):
            stamps = self._with_true_ends(self._whole(self._first))
            shared |= {"stamp": stamps.seconds, "exact": stamps.exact, "text_time": _joined(cells)}
            joined = {name: HEADER_JOINT.join(each) for name, each in headers.items()}
            return [ViewTimes(shared, joined, stamps.precision)] * len(self.binding.views)
        contents = self._contents(numbers)
        stamps = self._composed(contents)
        timing = timing_of(stamps.seconds.ravel(), stamps.exact.ravel(), [stamps.seconds.size], stamps.precision)
        self._check_interval(timing)
        # Without intervals, a row that is left out would leave no gap.
        spare = (stamps.seconds == NO_TIME) & (contents < READING) & (self.request.source.interval != "irregular")
        times = []
        for view in self.binding.views:
            at, label = self._place_of(view), [view.stated["time"].text] if self._labels else []
            text = _joined([*cells, *(pl.repeat(each, len(self.rows), eager=True) for each in label)])
            own = headers | {"time": headers["time"] + list(view.numbers.values())[: len(label)]}
            times.append(
                ViewTimes(
                    shared | {"stamp": stamps.seconds[at], "exact": stamps.exact[at], "text_time": text},
                    {name: HEADER_JOINT.join(each) for name, each in own.items()},
                    stamps.precision,
                    spare[at],
                    timing if self._labels else None,
                )
            )
        return times

    def _place_of(self, view: BoundColumns) -> int:
        return self._labels.index(view.stated["time"].text) if self._labels else 0

    def _whole(self, times: WholeTimes) -> Stamps:
        stamps = times.stamps()
        if not (times.style.serial and self.sheet.from_1904):
            return stamps
        is_day_number = (stamps.seconds != NO_TIME) & ~stamps.exact
        return replace(stamps, seconds=stamps.seconds + is_day_number * _DAYS_FROM_1900_TO_1904 * DAY)

    def _with_true_ends(self, stamps: Stamps) -> Stamps:
        """Stamps such as 00:59, 01:59 are the last minutes of their intervals, unless the mapping calls them starts."""
        marks = self._settings.marks
        if marks == "start" or self._until or self.request.source.interval == "irregular":
            return stamps
        ends = rounded_up(stamps.seconds)
        if ends is None or not (step := step_of_ends(ends, self._settings.interval)):
            return stamps
        back = 0 if marks == "end" or self._settings.is_register else step
        return replace(stamps, seconds=np.where(ends == NO_TIME, NO_TIME, ends - back))

    def _contents(self, numbers: Mapping[str, Array]) -> Array:
        """The most that any cell holds, for each header that is a time and each row."""
        contents = np.full((len(self._labels) or 1, len(self.rows)), NOTHING)
        for view in self.binding.views:
            own = contents[self._place_of(view)]
            for values in (numbers[header] for header in view.numbers.values()):
                np.maximum(own, np.select([values == 0, np.isfinite(values)], [ZERO, READING], NOTHING), out=own)
        return contents

    def _composed(self, contents: Array) -> Stamps:
        stamps = self._first
        if isinstance(stamps, WholeTimes):
            stamps, shape = self._whole(stamps), (-1, 1) if self._labels_are_dates else (1, -1)
            stamps = Stamps(stamps.seconds.reshape(shape), stamps.exact.reshape(shape), stamps.precision)
        if self._labels_are_dates and (odd := stamps.seconds.ravel() == NO_TIME).any():
            message = (
                f"The column {quoted(self._labels[odd.argmax()])} is not a time like those beside it. "
                "Leave it out with `exclude: {time: ...}`."
            )
            raise self.sheet.source.error(message, self.sheet.header_line, "unreadable-time")
        for part in self._parts if len(self.rows) else ():
            stamps = narrowed(stamps, part, contents, self._settings)
        seconds, exact = (np.broadcast_to(each, contents.shape).copy() for each in (stamps.seconds, stamps.exact))
        return Stamps(seconds, exact, stamps.precision)

    def _check_interval(self, timing: Timing | None) -> None:
        """An interval that was stated for whole rows would stretch each of their readings."""
        step = next(iter(timing.steps), 0) if timing else 0
        if self.request.source.interval and 0 < 1.5 * step < self._settings.interval.length:
            message = (
                f"Its readings lie closer together than the `interval` of {self.request.source.interval}. "
                "Remove `interval`, or state that of one reading."
            )
            raise self.sheet.source.error(message, self.sheet.header_line, "wrong-interval")


def _joined(columns: Sequence[Cells]) -> Cells:
    if len(columns) == 1:
        return columns[0]
    frame = text_frame({str(at): each for at, each in enumerate(columns)})
    return frame.select(pl.concat_str(pl.all(), separator=" ", ignore_nulls=True)).to_series()
