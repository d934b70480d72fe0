"""One table of one project between the rounds: its parsed files, its interval, and the requests that clean it."""

from collections import Counter
from dataclasses import dataclass, field, replace
from datetime import date, datetime, timedelta
from functools import cached_property

import numpy as np

from heatledger import limits
from heatledger.errors import InputError
from heatledger.intake.cache import cache_key
from heatledger.intake.cleaning.request import CleanRequest, SectionClock, Service
from heatledger.intake.cleaning.timing import rounded_ends
from heatledger.intake.clock import DAY, Interval, clock_for, datetime_of, move_wall, wall_of
from heatledger.intake.intervals import infer_intervals
from heatledger.intake.mapping.plans import TablePlan
from heatledger.intake.mapping.request import ParsedFile, ParseRequest
from heatledger.intake.mapping.schema import SourceMapping
from heatledger.intake.pending_findings import PendingFinding, quoted, warning
from heatledger.intake.sections import METER, FieldConversion, FileSection, folded, series_key
from heatledger.intake.side_files import SideFiles
from heatledger.projects.project import Project

_REQUEST_ROWS = 750_000
_APART_ROWS = 50_000
"""Series in different files gain nothing from sharing a request of this size, and would be copied to be joined."""
_ROW_IDS = 2**31 - 1
_MOST_SERIES = 20_000


def _picks_rows(source: SourceMapping) -> bool:
    return bool(source.where) or any(given.where for given in source.inputs.values())


@dataclass
class TableLog:
    project: Project
    plan: TablePlan
    parse_requests: list[ParseRequest] = field(default_factory=list)
    parsed: list[ParsedFile] = field(default_factory=list)
    findings: list[PendingFinding] = field(default_factory=list)
    clocks: list[SectionClock] = field(default_factory=list)
    clean_requests: list[CleanRequest] = field(default_factory=list)

    @cached_property
    def sections(self) -> list[FileSection]:
        return [section for each in self.parsed if not each.failed for section in each.sections]

    def settle(self) -> None:
        """Decides the table's state and intervals from its parsed files. Raises InputError."""
        plan = self.plan
        self.findings += [finding for each in self.parsed for finding in each.findings]
        if any(each.failed for each in self.parsed):
            plan.state = "unreadable"
        elif not any(section.groups for section in self.sections):
            is_filtered = any(map(_picks_rows, plan.sources))
            if not plan.spec.optional or is_filtered:
                remedy = f", or declare `{plan.name}: none` under `tables`" if plan.spec.may_be_none else ""
                filtered = " that pass `where`" if is_filtered else ""
                message = f"{plan.name} has no rows{filtered}. Add its readings{remedy}."
                line = self.sections[0].header_line if self.sections else None
                raise InputError(message, code="empty-table", file=plan.files[0].name, line=line)
            plan.state = "absent"
        else:
            self._refuse_empty_files()
            if plan.spec.kind == "series":
                self._check_extent()
                self._settle_clocks()
                self._question_stock()

    def _check_extent(self) -> None:
        timed = [(section.timing, section) for section in self.sections if section.timing]
        if timed:
            first, (last, section) = min(timing.first for timing, _ in timed), max(timed, key=lambda each: each[0].last)
            if last.last - first > limits.SPAN_YEARS * 366 * DAY:
                message = (
                    f"{self.plan.name} runs from {datetime_of(first):%Y-%m-%d} to {datetime_of(last.last):%Y-%m-%d}, "
                    f"more than {limits.SPAN_YEARS} years. Put the mistyped one right in corrections.csv."
                )
                raise InputError(message, code="over-limit", file=section.file)

    def _settle_clocks(self) -> None:
        clocks: dict[int, SectionClock] = {}
        for index, source in enumerate(self.plan.sources):
            own = {at: section for at, section in enumerate(self.sections) if section.source == index}
            stated = "irregular" if source.is_stock else source.longest_hold or source.interval
            intervals = self._intervals(stated, list(own.values()))
            clocks |= {at: self._clock(source, interval) for at, interval in zip(own, intervals, strict=True)}
            self._check_rates(index, stated, [each for section in own.values() for each in section.conversions])
        self.clocks = [clocks[at] for at in range(len(self.sections))]

    def _check_rates(self, index: int, stated: str | None, conversions: list[tuple[str, FieldConversion]]) -> None:
        """Refuses a rate that lasts for no known time, and an amount that is held."""
        source = self.plan.sources[index]
        if stated == "irregular" and "until" not in source.columns and any(each.is_rate for _, each in conversions):
            message = (
                "A rate needs an interval to hold for. State the usual `interval`, map each row's end as `until`, "
                "or state `longest_hold` if it is logged when it changes."
            )
            raise self.project.document.error(message, *self.plan.key_path(index, "interval"))
        for name, conversion in conversions if source.longest_hold else ():
            if name in self.plan.spec.amounts and not conversion.is_rate:
                message = f"Only a rate can be held, and {name} is logged as an amount. Remove `longest_hold`."
                raise self.project.document.error(message, *self.plan.key_path(index, "longest_hold"))

    def _clock(self, source: SourceMapping, interval: Interval) -> SectionClock:
        changes = tuple(
            (wall_of(datetime.fromisoformat(time)), Interval.parse(each))
            for time, each in sorted(source.interval_changes.items())
        )
        zone, hold = source.timezone or self.project.timezone, interval if source.longest_hold else None
        return SectionClock(zone, interval, source.marks_end, changes, hold, source.is_stock)

    def _question_stock(self) -> None:
        """Warns where deliveries of something that can be stored stand for its use."""
        plan = self.plan
        if not any(each.credit == "lowers" and "t" in each.units for each in plan.spec.fields.values()):
            return
        stocked, delivered = set[str](), dict[str, FileSection]()
        for section, how in zip(self.sections, self.clocks, strict=True):
            names = [str(group.values.get("fuel") or plan.name) for group in section.groups if not group.problem]
            if how.is_stock:
                stocked.update(map(folded, names))
            elif not (how.interval.length or section.has_register or "until" in section.headers):
                delivered = dict.fromkeys(names, section) | delivered
        for name, section in delivered.items():
            if folded(name) not in stocked:
                what = f"Deliveries of {quoted(name)} count as its use, and what was drawn from stock is not known"
                remedy = "Add the stock at each end of the span, under `sources` with `reading: stock`."
                self.findings.append(warning("stock-unknown", what, remedy, section.file, section.header_line))

    def _intervals(self, stated: str | None, sections: list[FileSection]) -> list[Interval]:
        spec = self.plan.spec
        if stated and not spec.interval:
            return [Interval.parse(stated)] * len(sections)
        rates = any(each.is_rate for section in sections for _, each in section.conversions)
        registers = any(each.has_register for each in sections)
        # A register's advance is known whatever its step, so nothing can hide in a long one.
        guarded = self.plan.spec.is_guarded and not registers
        found = infer_intervals([section.timing for section in sections], guarded=guarded, rates=rates)
        if registers and found:
            found = [min(found, key=lambda each: each.length)] * len(found)
        if not spec.interval:
            return found
        fixed = Interval.parse(spec.interval)
        for section, interval in zip(sections, found, strict=True):
            finer = interval.length < fixed.length and section.timing and section.timing.steps
            monthly = section.timing and section.timing.precision in ("month", "year") and not fixed.months
            if monthly or (finer and any(each.type == "number" for each in spec.fields.values())):
                message = f"{self.plan.name} needs a row every {fixed}, not every {interval}. Export it so."
                raise InputError(message, code="wrong-interval", file=section.file, line=section.header_line)
        return [
            min(fixed, each, key=lambda one: one.length) if section.timing and section.timing.steps else fixed
            for section, each in zip(sections, found, strict=True)
        ]

    def _refuse_empty_files(self) -> None:
        """An emptied file leaves no gap if it held deliveries, or all the rows of one series."""
        has_names = any(each.type == "text" for each in self.plan.spec.fields.values())
        for index, source in enumerate(self.plan.sources if self.plan.spec.is_guarded else ()):
            own = [section for section in self.sections if section.source == index]
            filled = {section.file for section in own if section.groups}
            empty = {section.file for section in own} - filled
            may_hide = has_names or source.interval == "irregular" or METER in source.columns
            may_hide |= self.plan.spec.kind != "series" or any(METER in section.stated for section in own)
            if empty and may_hide and not (filled and (source.where or source.exclude)):
                message = f"It gives {self.plan.name} no rows, which may hide a loss. Export it again, or remove it."
                raise InputError(message, code="empty-table", file=min(empty))

    def last_day(self) -> date | None:
        """The day on which the last interval starts; for an interval of several days, the last of them."""
        days = []
        for section, how in zip(self.sections, self.clocks, strict=True):
            if not section.timing:
                continue
            begun = sum(wall <= section.timing.last for wall, _ in how.changes)
            stamp, interval = np.array([section.timing.last]), Interval() if how.hold else how.intervals[begun]
            own = clock_for(how.zone, section.timing.last, section.timing.last)
            local = clock_for(self.project.timezone, section.timing.last, section.timing.last)
            if how.marks_end:
                stamp = rounded_ends(stamp, interval)
            wall = local.to_wall(stamp if section.timing.exact else own.to_utc(stamp))
            if section.has_register:
                wall = wall - max(min(interval.length, DAY), 1)
            else:
                wall = move_wall(wall, interval, -1) if how.marks_end else wall
                wall = move_wall(wall, interval, 1) - DAY if interval.length > DAY else wall
            days.append(datetime_of(wall[0]).date())
        return max(days, default=None)

    def plan_cleaning(self, last_day: date | None, side: SideFiles, validator_version: str) -> None:
        project, plan = self.project, self.plan
        start = project.crediting_start
        is_series = plan.spec.kind == "series"
        span = (start, last_day + timedelta(1) if last_day else start) if is_series else (date.min, date.min)
        services = tuple(Service(name, each.first_day, each.until) for name, each in plan.mapping.in_service.items())
        late, invoices = tuple(side.late.get(plan.name, ())), tuple(side.invoices.get(plan.name, ()))
        change_days = tuple(project.change_days) if is_series else ()
        settings = (project.timezone, span, change_days, bool(plan.mapping.gaps), services, late, invoices)
        spec, files = plan.spec.model_dump_json(), [each.key for each in self.parsed]
        key = cache_key(project.id, plan.name, spec, files, self.clocks, settings, validator_version)
        whole = CleanRequest(key, project.id, plan.name, plan.spec, {}, {}, *settings)
        ranges = self._series_ranges()
        for number, (series_range, indices, size) in enumerate(ranges):
            request = replace(
                whole,
                key=cache_key(key, number, series_range),
                sections={at: self.sections[at] for at in indices},
                clocks={at: self.clocks[at] for at in indices if is_series},
                services=tuple(each for each in services if self._range_of(each.name, ranges) == number),
                series_range=series_range,
                first_row_id=number * (_ROW_IDS // len(ranges)),
                size=size,
                year_starts=plan.mapping.year_starts,
            )
            self.clean_requests.append(request)

    def _range_of(self, name: str, ranges: list[tuple[tuple[str, str] | None, list[int], int]]) -> int:
        fields = self.plan.spec.series
        key = series_key(dict(zip([*fields, METER], name.split(" / "), strict=False)), fields)
        return next((at for at, (names, _, _) in enumerate(ranges) if names and key <= names[1]), len(ranges) - 1)

    def _series_ranges(self) -> list[tuple[tuple[str, str] | None, list[int], int]]:
        """Ranges of series that fit in memory together, each with its sections and its number of rows."""
        spec = self.plan.spec
        total = sum(group.count for section in self.sections for group in section.groups)
        filled = [at for at, section in enumerate(self.sections) if section.groups]
        if spec.kind != "series" or total <= min(_MOST_SERIES, _REQUEST_ROWS):
            return [(None, filled, total)]
        sizes: Counter[str] = Counter()
        homes: dict[str, set[int]] = {}
        for at, section in enumerate(self.sections):
            for group in section.groups:
                sizes[key := series_key(group.values, spec.series)] += group.count
                homes.setdefault(key, set()).add(at)
        limits.refuse_above(_MOST_SERIES, len(sizes), "series", "Check which column names them", self.sections[0].file)
        if total <= _REQUEST_ROWS or spec.span == "all":
            return [(None, filled, total)]
        ranges: list[list[str]] = [[]]
        filled_rows, read = 0, set[int]()
        for key in sorted(sizes):
            is_apart = filled_rows >= _APART_ROWS and read.isdisjoint(homes[key])
            if ranges[-1] and (is_apart or filled_rows + sizes[key] > _REQUEST_ROWS):
                ranges.append([])
                filled_rows, read = 0, set()
            ranges[-1].append(key)
            filled_rows += sizes[key]
            read |= homes[key]
        return [
            ((keys[0], keys[-1]), sorted(set().union(*(homes[key] for key in keys))), sum(sizes[key] for key in keys))
            for keys in ranges
        ]
