"""One table of one project between the rounds: its parsed files, its interval, and the jobs that count it."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import date, timedelta
from functools import cached_property

import numpy as np

from heatledger import limits
from heatledger.errors import InputError
from heatledger.intake.cache import cache_key, spec_key
from heatledger.intake.clock import DAY, Interval, clock_for, datetime_of, move_wall
from heatledger.intake.counting.job import CountJob, PartClock, Service
from heatledger.intake.counting.timing import rounded_ends
from heatledger.intake.intervals import infer_intervals
from heatledger.intake.mapping.job import FileJob, ParsedFile
from heatledger.intake.mapping.plans import TablePlan
from heatledger.intake.notes import Note
from heatledger.intake.parts import METER, Part, Recipe, series_key
from heatledger.intake.side_files import SideFiles
from heatledger.projects.project import Project

_JOB_ROWS = 750_000
_APART_ROWS = 50_000
"""Series in different files gain nothing from sharing a job of this size, and would be copied to be joined."""
_ROW_IDS = 2**31 - 1
_MOST_SERIES = 20_000


@dataclass
class TableLog:
    project: Project
    plan: TablePlan
    file_jobs: list[FileJob] = field(default_factory=list)
    parsed: list[ParsedFile] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    clocks: list[PartClock] = field(default_factory=list)
    count_jobs: list[CountJob] = field(default_factory=list)

    @cached_property
    def parts(self) -> list[Part]:
        return [part for each in self.parsed if not each.failed for part in each.parts]

    @property
    def is_guarded(self) -> bool:
        return self.plan.spec.missing == "withhold" or bool(self.plan.spec.withhold_when)

    def settle(self) -> None:
        """Decides the table's state and intervals from its parsed files. Raises InputError."""
        plan = self.plan
        self.notes += [note for each in self.parsed for note in each.notes]
        if any(each.failed for each in self.parsed):
            plan.state = "unreadable"
        elif not any(part.labels for part in self.parts):
            if not plan.spec.optional or any(source.where for source in plan.sources):
                remedy = f", or declare `{plan.name}: none` under `tables`" if plan.spec.may_be_none else ""
                filtered = " that pass `where`" if any(source.where for source in plan.sources) else ""
                message = f"{plan.name} has no rows{filtered}. Add its readings{remedy}."
                raise InputError(
                    message,
                    code="empty-table",
                    file=plan.files[0].name,
                    line=self.parts[0].header_line if self.parts else None,
                )
            plan.state = "absent"
        else:
            self._refuse_empty_files()
            if plan.spec.kind == "series":
                self._check_extent()
                self._settle_clocks()

    def _check_extent(self) -> None:
        timed = [(part.timing, part) for part in self.parts if part.timing]
        if timed:
            first, (last, part) = min(timing.first for timing, _ in timed), max(timed, key=lambda each: each[0].last)
            if last.last - first > limits.SPAN_YEARS * 366 * DAY:
                message = (
                    f"{self.plan.name} runs from {datetime_of(first):%Y-%m-%d} to {datetime_of(last.last):%Y-%m-%d}, "
                    f"more than {limits.SPAN_YEARS} years. Put the mistyped one right in corrections.csv."
                )
                raise InputError(message, code="over-limit", file=part.file)

    def _settle_clocks(self) -> None:
        clocks: dict[int, PartClock] = {}
        for index, source in enumerate(self.plan.sources):
            own = {at: part for at, part in enumerate(self.parts) if part.source == index}
            recipes = [recipe for part in own.values() for each in part.variants for recipe in each.values()]
            intervals = self._intervals(source.interval, list(own.values()), recipes)
            zone = source.timezone or self.project.timezone
            clocks |= {
                at: PartClock(zone, interval, source.marks_end) for at, interval in zip(own, intervals, strict=True)
            }
            if source.interval == "irregular" and "until" not in source.columns:
                self._refuse_rates(index, recipes)
        self.clocks = [clocks[at] for at in range(len(self.parts))]

    def _intervals(self, stated: str | None, parts: list[Part], recipes: list[Recipe]) -> list[Interval]:
        spec = self.plan.spec
        if stated and not spec.interval:
            return [Interval.parse(stated)] * len(parts)
        rates = any(each.is_rate for each in recipes)
        # A register's advance is known whatever its step, so nothing can hide in a long one.
        guarded = self.is_guarded and not _has_register(recipes)
        found = infer_intervals([part.timing for part in parts], guarded=guarded, rates=rates)
        if _has_register(recipes) and found:
            found = [min(found, key=lambda each: each.length)] * len(found)
        if not spec.interval:
            return found
        fixed = Interval.parse(spec.interval)
        for part, interval in zip(parts, found, strict=True):
            finer = interval.length < fixed.length and part.timing and part.timing.steps
            monthly = part.timing and part.timing.precision in ("month", "year") and not fixed.months
            if monthly or (finer and any(each.type == "number" for each in spec.fields.values())):
                message = f"{self.plan.name} needs a row every {fixed}, not every {interval}. Export it so."
                raise InputError(message, code="wrong-interval", file=part.file, line=part.header_line)
        return [
            min(fixed, each, key=lambda one: one.length) if part.timing and part.timing.steps else fixed
            for part, each in zip(parts, found, strict=True)
        ]

    def _refuse_rates(self, source: int, recipes: list[Recipe]) -> None:
        if any(each.is_rate for each in recipes):
            message = (
                "A rate needs an interval to hold for. State the usual `interval`, or map each row's end as `until`."
            )
            raise self.project.document.error(message, *self.plan.key_path(source, "interval"))

    def _refuse_empty_files(self) -> None:
        """An emptied file leaves no gap if it held deliveries, or all the rows of one series."""
        has_names = any(each.type == "text" for each in self.plan.spec.fields.values())
        for index, source in enumerate(self.plan.sources if self.is_guarded else ()):
            own = [part for part in self.parts if part.source == index]
            filled = {part.file for part in own if part.labels}
            empty = {part.file for part in own} - filled
            may_hide = has_names or source.interval == "irregular" or METER in source.columns
            may_hide |= self.plan.spec.kind != "series" or any(METER in part.stated for part in own)
            if empty and may_hide and not (filled and (source.where or source.exclude)):
                message = f"It gives {self.plan.name} no rows, which may hide a loss. Export it again, or remove it."
                raise InputError(message, code="empty-table", file=min(empty))

    def last_day(self) -> date | None:
        """The day on which the last interval starts; for an interval of several days, the last of them."""
        days = []
        for part, how in zip(self.parts, self.clocks, strict=True):
            if not part.timing:
                continue
            stamp, interval = np.array([part.timing.last]), how.interval
            own = clock_for(how.zone, part.timing.last, part.timing.last)
            local = clock_for(self.project.timezone, part.timing.last, part.timing.last)
            if how.marks_end:
                stamp = rounded_ends(stamp, interval)
            wall = local.to_wall(stamp if part.timing.exact else own.to_utc(stamp))
            if _has_register([recipe for each in part.variants for recipe in each.values()]):
                wall = wall - max(min(interval.length, DAY), 1)
            else:
                wall = move_wall(wall, interval, -1) if how.marks_end else wall
                wall = move_wall(wall, interval, 1) - DAY if interval.length > DAY else wall
            days.append(datetime_of(wall[0]).date())
        return max(days, default=None)

    def plan_counting(self, last_day: date | None, side: SideFiles, validator_version: str) -> None:
        project, plan = self.project, self.plan
        start = project.crediting_start
        is_series = plan.spec.kind == "series"
        span = (start, last_day + timedelta(1) if last_day else start) if is_series else (date.min, date.min)
        services = tuple(Service(name, each.first_day, each.until) for name, each in plan.mapping.in_service.items())
        late, invoices = tuple(side.late.get(plan.name, ())), tuple(side.invoices.get(plan.name, ()))
        change_days = tuple(project.change_days) if is_series else ()
        settings = (project.timezone, span, change_days, bool(plan.mapping.gaps), services, late, invoices)
        key = cache_key(
            project.id,
            plan.name,
            spec_key(plan.spec),
            [each.key for each in self.parsed],
            self.clocks,
            settings,
            validator_version,
        )
        groups = self._series_groups()
        for number, (series_range, indices, size) in enumerate(groups):
            low, high = series_range or ("", "")
            own_services = tuple(
                each for each in services if series_range is None or self._group_of(each.name, groups) == number
            )
            self.count_jobs.append(
                CountJob(
                    cache_key(key, number, low, high) if series_range else key,
                    project.id,
                    plan.name,
                    plan.spec,
                    {at: self.parts[at] for at in indices},
                    {at: self.clocks[at] for at in indices if is_series},
                    *settings[:4],
                    own_services,
                    late,
                    invoices,
                    series_range,
                    number * (_ROW_IDS // len(groups)),
                    size,
                )
            )

    def _group_of(self, name: str, groups: list[tuple[tuple[str, str] | None, list[int], int]]) -> int:
        fields = self.plan.spec.series
        key = series_key(dict(zip([*fields, METER], name.split(" / "), strict=False)), fields)
        return next((at for at, (names, _, _) in enumerate(groups) if names and key <= names[1]), len(groups) - 1)

    def _series_groups(self) -> list[tuple[tuple[str, str] | None, list[int], int]]:
        """Ranges of series that fit in memory together, each with its parts and its number of rows."""
        spec = self.plan.spec
        total = sum(label.count for part in self.parts for label in part.labels)
        filled = [at for at, part in enumerate(self.parts) if part.labels]
        if spec.kind != "series" or total <= min(_MOST_SERIES, _JOB_ROWS):
            return [(None, filled, total)]
        sizes: Counter[str] = Counter()
        homes: dict[str, set[int]] = {}
        for at, part in enumerate(self.parts):
            for label in part.labels:
                sizes[key := series_key(label.values, spec.series)] += label.count
                homes.setdefault(key, set()).add(at)
        limits.refuse_above(_MOST_SERIES, len(sizes), "series", "Check which column names them", self.parts[0].file)
        if total <= _JOB_ROWS or spec.span == "all":
            return [(None, filled, total)]
        groups: list[list[str]] = [[]]
        filled_rows, read = 0, set[int]()
        for key in sorted(sizes):
            is_apart = filled_rows >= _APART_ROWS and read.isdisjoint(homes[key])
            if groups[-1] and (is_apart or filled_rows + sizes[key] > _JOB_ROWS):
                groups.append([])
                filled_rows, read = 0, set()
            groups[-1].append(key)
            filled_rows += sizes[key]
            read |= homes[key]
        return [
            ((keys[0], keys[-1]), sorted(set().union(*(homes[key] for key in keys))), sum(sizes[key] for key in keys))
            for keys in groups
        ]


def _has_register(recipes: list[Recipe]) -> bool:
    return any(cell.register for recipe in recipes for cell in recipe.step.cells())
