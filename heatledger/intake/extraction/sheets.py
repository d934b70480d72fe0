"""Turns one sheet into parts. Parsing is queued first and collected later, so that files share the work."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import reduce

import numpy as np
import polars as pl

from heatledger import limits
from heatledger.intake.clock import DAY, Interval, datetime_of
from heatledger.intake.extraction.batch import Batch, Parsed
from heatledger.intake.extraction.selection import (
    Array,
    blanks,
    chosen,
    combinations,
    corrected,
    line_array,
    taken,
)
from heatledger.intake.formats import Cells, Column, Sheet
from heatledger.intake.mapping.binding import Binder, View
from heatledger.intake.mapping.job import FileJob
from heatledger.intake.mapping.labels import BLANK_CELL, Labeller, same_cell, zero_conditions
from heatledger.intake.notes import Note
from heatledger.intake.parsing import NumberStyle, TimeStyle, cell_units, number_style, time_style
from heatledger.intake.parts import BLANK, FLAG, HEADER_JOINT, NO_TIME, Label, Part, Precision, Timing, series_key

_COMMONEST_STEPS = 12
_MOST_LABELS = 200_000


@dataclass
class Extracted:
    part: Part
    size: int
    columns: dict[str, Array | Cells]
    """As they are stored: arrays of numbers, and the cells' texts."""


class SheetReading:
    def __init__(self, job: FileJob, sheet: Sheet, batch: Batch) -> None:
        self.job, self.sheet, self.batch = job, sheet, batch
        self.binding = Binder(job, sheet).bind()
        headers = self.binding.headers
        self.unused = (
            [each for each in sheet.headers if each not in set(headers)] if len(headers) < len(sheet.headers) else []
        )
        rows = sheet.read({header: header for header in headers})
        rows, self.corrections = corrected(sheet, rows, job.corrections)
        self.rows, self.notes = chosen(sheet, rows, self.binding.filters)
        self.notes += self.binding.notes
        self.times = {name: self._queue_time(parts) for name, parts in self.binding.times.items()}
        numbers = dict.fromkeys(header for view in self.binding.views for header in view.numbers.values())
        self.numbers = {header: self._queue_number(self.rows.columns[header]) for header in numbers}
        if (
            "time" in self.times
            and self.times["time"][0].counts_to_24
            and not (job.source.time_marks or job.source.marks_end)
        ):
            what = "The times run to 24:00 and never show 00:00. They are read as starts, but may be ends"
            remedy = "State `time_marks: end` or `time_marks: start`."
            self.notes.append(
                Note("time-marks", "warning", None, what, remedy, file=sheet.place, line=sheet.header_line)
            )

    def _queue_time(self, parts: dict[str, str]) -> tuple[TimeStyle, Parsed]:
        source = self.job.source
        columns = {part: self.rows.columns[header] for part, header in parts.items()}
        interval = Interval.parse(source.interval or self.job.spec.interval or "irregular")
        step = "month" if interval.months else "day" if 0 < interval.seconds <= DAY else None
        style = time_style(columns, date_order=source.date_order, time_format=source.time_format, step=step)
        return style, self.batch.times({part: each.cells for part, each in columns.items()}, style)

    def _queue_number(self, column: Column) -> tuple[NumberStyle, Parsed]:
        style = number_style(column, decimal=self.job.source.decimal, no_reading=self.job.source.no_reading or ())
        return style, self.batch.numbers(column, style)

    def parts(self) -> Iterator[Extracted]:
        shared: dict[str, Array | Cells] = {"line": line_array(self.rows.lines)}
        for name, (style, parsed) in self.times.items():
            stamp, exact = parsed()
            if name == "time":
                shared |= {"stamp": stamp, "exact": exact}
            else:
                shared["until"] = _period_ends(stamp, style.precision)
            shared[f"text_{name}"] = _joined_text(
                [self.rows.columns[each].cells for each in self.binding.times[name].values()]
            )
        for view in self.binding.views:
            yield self._extract(view, shared)

    def _extract(self, view: View, shared: dict[str, Array | Cells]) -> Extracted:
        job, columns = self.job, self.rows.columns
        numbers = {role: self.numbers[header][1]()[0] for role, header in view.numbers.items()}
        texts = self._label_columns(view, numbers)
        readings = self._readings(view, numbers, shared)
        size = len(self.rows) if readings is None else len(readings)
        found, codes = combinations([taken(each, readings) for each in texts.values()], size)
        limits.refuse_above(_MOST_LABELS, len(found), "different names", "Check the mapping", self.sheet.place)
        labeller = Labeller(job, self.sheet, view, self._dates(view))
        counts = [size] if len(found) == 1 else np.bincount(codes).tolist()
        labels = labeller.labels([dict(zip(texts, each, strict=True)) for each in found], counts)
        self.notes += labeller.notes
        index = readings
        if len(labels) > 1:
            order = sorted(range(len(labels)), key=lambda at: series_key(labels[at].values, job.spec.series))
            labels, ranks = [labels[at] for at in order], np.argsort(order).astype(np.min_scalar_type(len(labels)))
            by_label = ranks[codes].argsort(kind="stable")
            index = by_label if readings is None else readings[by_label]
        stored = dict(shared)
        for position, (role, header) in enumerate(view.numbers.items()):
            stored[f"number_{position}"] = numbers[role]
            stored[f"text_{position}"] = columns[header].cells
        if index is not None:
            stored = {
                name: each[index] if isinstance(each, np.ndarray) else taken(each, index)
                for name, each in stored.items()
            }
        self._zero_blanks(view, labels, stored)
        headers = (
            view.numbers
            | view.texts
            | {name: HEADER_JOINT.join(parts.values()) for name, parts in self.binding.times.items()}
        )
        part = Part(
            self.sheet.place,
            job.source_index,
            headers,
            list(view.numbers),
            labels,
            labeller.variants,
            view.stated,
            self.sheet.header_line or 1,
            self.corrections,
        )
        if "time" in self.times:
            whole = shared if self.binding.is_wide and len(labels) == 1 else stored
            ends = [len(whole["stamp"])] if whole is shared else _series_ends(labels, job.spec.series)
            part.timing = _timing(
                np.asarray(whole["stamp"]), np.asarray(whole["exact"]), ends, self.times["time"][0].precision
            )
        return Extracted(part, size, stored)

    def _label_columns(self, view: View, numbers: dict[str, Array]) -> dict[str, Cells]:
        texts = {role: self.rows.columns[header].cells for role, header in view.texts.items()}
        for role, header in view.numbers.items():
            style = self.numbers[header][0]
            optional = role in self.job.spec.fields and self.job.spec.fields[role].optional
            if style.units:
                cells = self.rows.columns[header].cells
                unit = (
                    pl.when(pl.col("cell").is_null() & optional)
                    .then(pl.lit(BLANK_CELL))
                    .otherwise(cell_units(pl.col("cell"), style))
                )
                texts[f"{role}:inside"] = pl.Series("cell", cells, dtype=pl.String).to_frame().select(unit).to_series()
            elif optional and self._needs_no_unit(role, view, numbers[role]):
                texts[f"{role}:inside"] = [BLANK_CELL if each else None for each in (numbers[role] == BLANK).tolist()]
        if self.rows.flags:
            texts[FLAG] = [self.rows.flags.get(line) for line in self.rows.lines]
        return texts

    def _needs_no_unit(self, role: str, view: View, numbers: Array) -> bool:
        """A blank optional cell may leave its unit blank too, and so may a column of nothing but blanks."""
        blank = numbers == BLANK
        return bool(blank.all() or (f"{role}:unit" in view.texts and blank.any())) and role not in zero_conditions(
            self.job
        )

    def _readings(self, view: View, numbers: dict[str, Array], shared: dict[str, Array | Cells]) -> Array | None:
        """Which rows say anything about this view; None for all."""
        spec = self.job.spec
        if "stamp" not in shared or not numbers:
            return None
        untimed = np.asarray(shared["stamp"]) == NO_TIME
        # In a wide file a meter is blank until it is fitted. Where a gap counts as zero, that is just a gap.
        idle = (
            self.binding.is_wide and spec.missing == "zero" and not spec.withhold_when and not zero_conditions(self.job)
        )
        if not (idle or untimed.any()):
            return None
        empty = reduce(np.logical_and, (each == BLANK for each in numbers.values()))
        if not idle:
            empty = reduce(
                np.logical_and, (blanks(self.rows.columns[each].cells) for each in view.texts.values()), empty & untimed
            )
        return (~empty).nonzero()[0] if empty.any() else None

    def _dates(self, view: View) -> dict[str, dict[str, str]]:
        dates = {}
        for name in (name for name, each in self.job.spec.fields.items() if each.type == "date"):
            column = (
                self.rows.columns[view.texts[name]]
                if name in view.texts
                else Column([view.stated[name].text] if name in view.stated else [])
            )
            if texts := sorted({str(each) for each in column.as_list() if each}):
                style = time_style({"time": column}, date_order=self.job.source.date_order)
                stamps = Batch().times({"time": [*texts]}, style)()[0].tolist()
                dates[name] = {
                    " ".join(text.split()): datetime_of(stamp).date().isoformat()
                    for text, stamp in zip(texts, stamps, strict=True)
                    if stamp != NO_TIME
                }
        return dates

    def _zero_blanks(self, view: View, labels: list[Label], stored: dict[str, Array | Cells]) -> None:
        for role, conditions in zero_conditions(self.job).items():
            if role in view.numbers:
                is_off = [
                    all(
                        any(same_cell(each.cells[f"{role}:zero:{name}"], value) for value in values)
                        for name, values in conditions.items()
                    )
                    for each in labels
                ]
                name = f"number_{list(view.numbers).index(role)}"
                numbers = np.asarray(stored[name])
                off = np.repeat(np.array(is_off, dtype=bool), [each.count for each in labels])
                stored[name] = np.where(off & (numbers == BLANK), 0.0, numbers)


def _joined_text(columns: list[Cells]) -> Cells:
    if len(columns) == 1:
        return columns[0]
    frame = pl.DataFrame([pl.Series(str(at), each, dtype=pl.String) for at, each in enumerate(columns)])
    return frame.select(pl.concat_str(pl.all(), separator=" ", ignore_nulls=True)).to_series()


def _period_ends(stamps: Array, precision: Precision) -> Array:
    """A period that lasts until a day, or a month, includes it."""
    if precision == "time":
        return stamps
    unit = {"day": "M8[D]", "month": "M8[M]", "year": "M8[Y]"}[precision]
    known = stamps != NO_TIME
    following = (np.where(known, stamps, 0).astype("M8[s]").astype(unit) + 1).astype("M8[s]").astype(np.int64)
    return np.where(known, following, NO_TIME)


def _series_ends(labels: list[Label], fields: list[str]) -> list[int]:
    ends, total = {}, 0
    for label in labels:
        total += label.count
        ends[series_key(label.values, fields)] = total
    return list(ends.values())


def _timing(stamps: Array, exact: Array, series_ends: list[int], precision: Precision) -> Timing | None:
    known = stamps != NO_TIME
    if not known.any():
        return None
    steps: Counter[int] = Counter()
    for start, end in zip([0, *series_ends], series_ends, strict=False):
        own = stamps[start:end]
        gaps = own[1:] - own[:-1]
        if len(gaps) and gaps[0] > 0 and own[0] != NO_TIME and (gaps == gaps[0]).all():
            steps[int(gaps[0])] += len(gaps)
        else:
            gaps = np.diff(np.sort(own[known[start:end]]))
            steps.update(
                dict(zip(*(each.tolist() for each in np.unique(gaps[gaps > 0], return_counts=True)), strict=True))
            )
    last, valid = int(stamps.argmax()), stamps if known.all() else stamps[known]
    if precision == "time" and steps and min(steps) >= DAY and not (valid % DAY).any():
        precision = "day"
    few = [] if steps else np.unique(valid).tolist()
    return Timing(
        int(valid.min()),
        int(stamps[last]),
        bool(exact[last]),
        precision,
        dict(steps.most_common(_COMMONEST_STEPS)),
        few,
    )
