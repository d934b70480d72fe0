"""Turns one sheet into sections."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np
import polars as pl

from heatledger import limits
from heatledger.intake.arrays import Array
from heatledger.intake.clock import datetime_of
from heatledger.intake.extraction.columns import read_numbers, read_times
from heatledger.intake.extraction.selection import chosen, combinations, line_array, taken, text_frame, with_corrections
from heatledger.intake.extraction.sheet_times import SheetTimes, ViewTimes
from heatledger.intake.extraction.tags import TagJoin
from heatledger.intake.extraction.timing import timing_of
from heatledger.intake.extraction.total_rows import with_totals_flagged
from heatledger.intake.extraction.unread import UnreadColumns
from heatledger.intake.extraction.unread_hours import refuse_unread_hours
from heatledger.intake.extraction.workbook_cells import (
    question_stale_results,
    refuse_hidden_percent,
    refuse_uncalculated,
    without_merged_copies,
)
from heatledger.intake.formats import Cells, Column, Sheet
from heatledger.intake.mapping.binding import Binder, BoundColumns
from heatledger.intake.mapping.conversions import BLANK_CELL
from heatledger.intake.mapping.quality import QualityColumns
from heatledger.intake.mapping.request import ParseRequest
from heatledger.intake.mapping.row_groups import RowGrouper, same_cell, zero_conditions
from heatledger.intake.parsing.numbers import NumberStyle, cell_units, number_style
from heatledger.intake.parsing.time_detection import time_style
from heatledger.intake.sections import BLANK, FLAG, NO_TIME, FileSection, RowGroup, series_key

_MOST_GROUPS = 200_000

StoredColumns = dict[str, Array | Cells]
"""A section's columns as the cache keeps them: arrays of numbers, and the cells' texts."""


@dataclass
class ExtractedSection:
    section: FileSection
    size: int
    columns: StoredColumns


class SheetReading:
    def __init__(self, request: ParseRequest, sheet: Sheet) -> None:
        self.request, self.sheet = request, sheet
        self.binding = Binder(request, sheet).bind()
        self.quality = QualityColumns(request, sheet, self.binding.number_headers, self.binding.field_headers)
        headers = (*self.binding.headers, *self.quality.headers)
        rows, self.corrections = with_corrections(sheet, sheet.read(headers), request.corrections)
        if sheet.worksheet:
            names = {header for view in self.binding.views for header in view.texts.values()}
            refuse_uncalculated(sheet, rows, sorted(names | {each[0] for each in self.binding.filters}))
        if "time" in self.binding.views[0].stated:
            rows = with_totals_flagged(request, self.binding, rows)
        self.rows, self.findings = chosen(sheet, rows, self.binding.filters)
        self.findings += question_stale_results(sheet, rows, self.binding.headers)
        self.times = SheetTimes(request, sheet, self.binding, self.rows) if self.binding.times else None
        self.findings += self.binding.findings + (self.times.findings if self.times else [])
        self.styles: dict[str, NumberStyle] = {}
        self.numbers: dict[str, Array] = {}
        for header in self.binding.number_headers:
            column = without_merged_copies(self.rows.columns[header]) if sheet.worksheet else self.rows.columns[header]
            style = number_style(column, decimal=request.source.decimal, no_reading=request.source.no_reading or ())
            self.styles[header], self.numbers[header] = style, read_numbers(column.cells, style)

    @property
    def unused(self) -> list[str]:
        used = {*self.binding.headers, *self.quality.used}
        return [each for each in self.sheet.headers if each not in used]

    def sections(self) -> Iterator[ExtractedSection]:
        views, lines = self.binding.views, line_array(self.rows.lines)
        times = self.times.of_views(self.numbers) if self.times else None
        for at, view in enumerate(views):
            own = times[at] if times else ViewTimes()
            yield self._extract(view, {"line": lines, **own.columns}, own)
        self.findings += self.quality.findings

    def _extract(self, view: BoundColumns, shared: StoredColumns, times: ViewTimes) -> ExtractedSection:
        request, columns = self.request, self.rows.columns
        numbers = {role: self.numbers[header] for role, header in view.numbers.items()}
        marks, marking_headers = self.quality.mark(view.numbers, numbers, self.rows, self.corrections)
        texts = self._group_columns(view, numbers) | marks
        stored = dict(shared)
        for position, (role, header) in enumerate(view.numbers.items()):
            stored[f"number_{position}"] = numbers[role]
            stored[f"text_{position}"] = columns[header].cells
        if view.tags and len(self.rows):
            join = TagJoin(self.sheet, self.rows, view, np.asarray(shared["stamp"]), request.source.longest_hold)
            stored, texts, readings = join.stored(stored), join.texts(texts), None
        else:
            readings = self._readings(view, numbers, times)
        size = len(stored["line"]) if readings is None else len(readings)
        found, codes = combinations({role: taken(each, readings) for role, each in texts.items()}, size)
        limits.refuse_above(_MOST_GROUPS, len(found), "different names", "Check the mapping", self.sheet.place)
        grouper = RowGrouper(request, self.sheet, view, self._dates(view))
        groups = grouper.groups(found, np.bincount(codes).tolist())
        self.findings += grouper.findings
        index = readings
        if len(groups) > 1:
            order = sorted(range(len(groups)), key=lambda at: series_key(groups[at].values, request.spec.series))
            groups, ranks = [groups[at] for at in order], np.argsort(order).astype(np.min_scalar_type(len(groups)))
            by_group = ranks[codes].argsort(kind="stable")
            index = by_group if readings is None else readings[by_group]
        if index is not None:
            stored = {
                name: each[index] if isinstance(each, np.ndarray) else taken(each, index)
                for name, each in stored.items()
            }
        self._zero_blanks(view, groups, stored)
        unread = {} if view.tags else self._unread.hashes(stored, [each.count for each in groups])
        stored |= {f"unread_{position}": hashes for position, (_, hashes) in enumerate(unread.values())}
        headers = view.numbers | view.texts | marking_headers | times.headers
        section = FileSection(
            self.sheet.place,
            request.source_index,
            headers,
            list(view.numbers),
            groups,
            grouper.variants,
            view.stated,
            self.sheet.header_line or 1,
            self.corrections,
            unread={header: is_label for header, (is_label, _) in unread.items()},
            hold=request.stated_hold,
        )
        if self.sheet.hides_percent:
            refuse_hidden_percent(self.sheet, section, numbers)
        if self.times:
            whole = shared if self.binding.is_wide and len(groups) == 1 else stored
            stamps, exact = np.asarray(whole["stamp"]), np.asarray(whole["exact"])
            ends = [len(stamps)] if whole is shared else _series_ends(groups, request.spec.series)
            section.timing = times.timing or timing_of(stamps, exact, ends, times.precision)
            self._refuse_unread_hours(section, stored)
        return ExtractedSection(section, size, stored)

    @cached_property
    def _unread(self) -> UnreadColumns:
        return UnreadColumns(self.request, self.sheet, self._unignored())

    def _unignored(self) -> list[str]:
        """The unused headers that may tell two rows apart."""
        ignored = {header for name in self.request.source.ignore_columns or () for header in self.sheet.find(name)}
        return [each for each in self.unused if each not in ignored]

    def _refuse_unread_hours(self, section: FileSection, stored: StoredColumns) -> None:
        has_no_clock = section.timing and section.timing.precision != "time" and "until" not in stored
        if has_no_clock and self.request.source.interval != "irregular" and (unread := self._unignored()):
            lines, stamps = np.asarray(stored["line"]), np.asarray(stored["stamp"])
            dates, sizes = list(self.binding.times["time"].values()), [each.count for each in section.groups]
            refuse_unread_hours(self.sheet, dates, unread, lines, stamps, sizes)

    def _group_columns(self, view: BoundColumns, numbers: dict[str, Array]) -> dict[str, Cells]:
        texts = {role: self.rows.columns[header].cells for role, header in view.texts.items()}
        for role, header in view.numbers.items():
            style = self.styles[header]
            optional = role in self.request.spec.fields and self.request.spec.fields[role].optional
            if style.units:
                cells = self.rows.columns[header].cells
                unit = (
                    pl.when(pl.col("cell").is_null() & optional)
                    .then(pl.lit(BLANK_CELL))
                    .otherwise(cell_units(pl.col("cell"), style))
                )
                texts[f"{role}:inside"] = text_frame({"cell": cells}).select(unit).to_series()
            elif optional and self._needs_no_unit(role, view, numbers[role]):
                texts[f"{role}:inside"] = [BLANK_CELL if each else None for each in (numbers[role] == BLANK).tolist()]
        if self.rows.flags:
            texts[FLAG] = [self.rows.flags.get(line) for line in self.rows.lines]
        return texts

    def _needs_no_unit(self, role: str, view: BoundColumns, numbers: Array) -> bool:
        """A blank optional cell may leave its unit blank too, and so may a column of nothing but blanks."""
        blank = numbers == BLANK
        return bool(blank.all() or (f"{role}:unit" in view.texts and blank.any())) and role not in zero_conditions(
            self.request
        )

    def _readings(self, view: BoundColumns, numbers: dict[str, Array], times: ViewTimes) -> Array | None:
        """Which rows say anything about this view; None for all."""
        if not self.times or not numbers:
            return None
        untimed = np.asarray(times.columns["stamp"]) == NO_TIME
        # In a wide file a meter is blank until it is fitted. Where a gap counts as zero, that is just a gap.
        idle = self.binding.is_wide and self.request.spec.gaps_are_zero and not zero_conditions(self.request)
        idle = idle or self.request.source.is_stock  # a stock's column is blank on days on which it was not read
        if not (idle or untimed.any()):
            return None
        empty = reduce(np.logical_and, (each == BLANK for each in numbers.values()))
        if not idle:
            names = text_frame({header: self.rows.columns[header].cells for header in view.texts.values()})
            empty = reduce(np.logical_and, (each.is_null().to_numpy() for each in names), empty & untimed)
        empty = empty | times.spare
        return (~empty).nonzero()[0] if empty.any() else None

    def _dates(self, view: BoundColumns) -> dict[str, dict[str, str]]:
        dates = {}
        for name in (name for name, each in self.request.spec.fields.items() if each.type == "date"):
            column = (
                self.rows.columns[view.texts[name]]
                if name in view.texts
                else Column([view.stated[name].text] if name in view.stated else [])
            )
            if texts := sorted({str(each) for each in column.as_list() if each}):
                style = time_style({"time": column}, date_order=self.request.source.date_order)
                stamps = read_times({"time": [*texts]}, style)[0].tolist()
                dates[name] = {
                    " ".join(text.split()): datetime_of(stamp).date().isoformat()
                    for text, stamp in zip(texts, stamps, strict=True)
                    if stamp != NO_TIME
                }
        return dates

    def _zero_blanks(self, view: BoundColumns, groups: list[RowGroup], stored: StoredColumns) -> None:
        for role, conditions in zero_conditions(self.request).items():
            if role in view.numbers:
                is_off = [
                    all(
                        any(same_cell(each.cells[f"{role}:zero:{name}"], value) for value in values)
                        for name, values in conditions.items()
                    )
                    for each in groups
                ]
                name = f"number_{list(view.numbers).index(role)}"
                numbers = np.asarray(stored[name])
                off = np.repeat(np.array(is_off, dtype=bool), [each.count for each in groups])
                stored[name] = np.where(off & (numbers == BLANK), 0.0, numbers)


def _series_ends(groups: list[RowGroup], fields: list[str]) -> list[int]:
    ends, total = {}, 0
    for group in groups:
        total += group.count
        ends[series_key(group.values, fields)] = total
    return list(ends.values())
