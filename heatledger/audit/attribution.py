"""Splits a project's change in tonnes among its causes, so that the parts add up to the whole.

A number that changed gets its change times the mean of its slopes before and after. What is left goes to the causes
that have no slope, such as an option or a model, and failing those it is shown as the causes' joint effect.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np
import polars as pl

from heatledger import units
from heatledger.audit.changes import TOLERANCE_T, ProjectChange, differing
from heatledger.audit.rows import RowChange, RowPairs
from heatledger.audit.snapshot import Snapshot, YearResult
from heatledger.database import Row
from heatledger.errors import HeatledgerError
from heatledger.lineage.values import first_few
from heatledger.projects.portfolio import file_of
from heatledger.warehouse.reader import Warehouse
from heatledger.weights.calculus import Floats
from heatledger.weights.inputs import Inputs, YearSlopes, is_measured

ROWS_LISTED = 200
_NAMED_TOGETHER = 4
_WITHOUT_TONNES = ("answers.", "declarations.", "forfeit.", "materiality", "crediting_end")
"""The settings that can change a year's status, but not its reductions."""

Kind = Literal["project", "input", "parameter", "model", "together", "credit"]
Name = tuple[Kind, str]
_MODELS: Name = ("model", "The models")


@dataclass(frozen=True)
class Part:
    year: int | None
    kind: Kind
    """A year's parts add up to its change in creditable tonnes, and without `credit` to that in its reductions."""
    name: str
    tonnes: float


@dataclass
class Attribution:
    parts: list[Part] = field(default_factory=list)
    rows: list[RowChange] = field(default_factory=list)
    """Those that move the most tonnes first."""
    rows_not_listed: int = 0
    has_rows: bool = False
    """The earlier rows were still there to be compared."""


@dataclass(frozen=True)
class Side:
    snapshot: Snapshot
    warehouse: Warehouse | None = None
    is_recomputed: bool = False
    """The warehouse was built from the snapshot's files with today's models."""

    def inputs(self, project_id: str) -> Inputs | None:
        """The project's inputs, if the warehouse was built from the files that the snapshot names."""
        if self.warehouse is None or (state := self.snapshot.projects.get(project_id)) is None:
            return None
        for name in (project_id, *state.needs):
            files = self.warehouse.rows("select file, sha256 from input_files where project_id = ?", name)
            named = {file: each.sha256 for file, each in self.snapshot.projects[name].files.items()}
            if not files or {each["file"]: each["sha256"] for each in files} != named:
                return None
        return Inputs(self.warehouse, [project_id])


def attribute(change: ProjectChange, before: Side, after: Side) -> Attribution:
    """Uses as much as the two sides hold. With snapshots alone, causes that came together share one part."""
    try:
        return _Attributing(change, before, after).result()
    except HeatledgerError:  # the cache no longer has the readings of one side
        if before.warehouse:
            return attribute(change, replace(before, warehouse=None), after)
        return _Attributing(change, before, replace(after, warehouse=None)).result()


class _Attributing:
    def __init__(self, change: ProjectChange, before: Side, after: Side) -> None:
        self.change, self.before, self.after, self.id = change, before, after, change.project_id
        self.states = [each.snapshot.projects.get(self.id) for each in (before, after)]
        self.was, self.now = ({row.year: row for row in each.results} if each else {} for each in self.states)
        is_comparable = all(self.states) and len({each.methodology for each in self.states if each}) == 1
        self.new = after.inputs(self.id) if is_comparable else None
        self.old = before.inputs(self.id) if self.new else None
        self.pairs = dict(self._row_pairs(self.old, self.new)) if self.old and self.new else {}
        self.row_tonnes = {name: np.zeros(len(each.frame)) for name, each in self.pairs.items()}

    def _row_pairs(self, old: Inputs, new: Inputs) -> Iterator[tuple[tuple[str, str], RowPairs]]:
        logs = [log for each in (old, new) for log in each.warehouse.rows_of("log_tables", self.id) if log["row_count"]]
        for owner, table in sorted({(each["project_id"], each["table_name"]) for each in logs}):
            if owner in old.declarations and owner in new.declarations:
                spec = (old.declarations[owner].tables | new.declarations[owner].tables)[table]
                pairs = RowPairs(old.slices[self.id], new.slices[self.id], owner, table, spec)
                if len(pairs.frame):
                    yield (owner, table), pairs

    def result(self) -> Attribution:
        years = sorted({*self.was, *self.now}, key=lambda each: each or 0)
        changed = {each.year for each in self.change.figures if each.figure not in ("creditable_t", "status")}
        moved = [year for year in years if year and year in changed and self._change_t(year) is not None]
        targets = [(self.id, year) for year in moved]
        old, new = (each.slopes(targets) if each else [None] * len(moved) for each in (self.old, self.new))
        splits = {year: self._split(year, *slopes) for year, *slopes in zip(moved, old, new, strict=True)}
        found = Attribution(has_rows=self.old is not None)
        for year in years:
            own = [Part(year, *name, tonnes) for name, tonnes in splits.get(year or 0, {}).items()]
            found.parts += sorted(own, key=lambda each: -abs(each.tonnes))
            found.parts += _credit_part(self.was.get(year), self.now.get(year), math.fsum(e.tonnes for e in own))
        for (owner, table), pairs in self.pairs.items():
            rows, count = pairs.changes(file_of(owner, self.id, ""), self.row_tonnes[owner, table], ROWS_LISTED)
            found.rows += rows
            found.rows_not_listed += count
        found.rows = sorted(found.rows, key=lambda each: -abs(each.tonnes))[:ROWS_LISTED]
        found.rows_not_listed -= len(found.rows)
        return found

    def _change_t(self, year: int) -> float | None:
        """In the reductions. A year that one side lacks counts as 0 there, and one that has no figure as unknown."""
        was, now = (each[year].reductions_t if year in each else 0.0 for each in (self.was, self.now))
        is_unread = None in self.was or None in self.now
        return None if was is None or now is None or is_unread else now - was

    def _split(self, year: int, old: YearSlopes | None, new: YearSlopes | None) -> dict[Name, float]:
        whole = self._change_t(year) or 0
        if year not in self.was or year not in self.now:
            subject = "The year" if all(self.states) else "The project"
            return {("project", f"{subject} was {'added' if year in self.now else 'removed'}"): whole}
        parts: dict[Name, float] = {}
        others = list(self._other_causes(year))
        if self.old and self.before.is_recomputed:
            again = next((e["reductions_t"] for e in self.old.warehouse.results(self.id) if e["year"] == year), None)
            if again is not None:
                parts[_MODELS] = again - (self.was[year].reductions_t or 0)
                others = [each for each in others if each != _MODELS]
        rest = whole - sum(parts.values())

        estimates: dict[Name, float] = defaultdict(float)
        by_row: list[tuple[tuple[str, str], Name, Floats]] = []
        for name, tonnes in self._parameters(year, old, new):
            if tonnes is None:
                others.append(name)
            else:
                estimates[name] += tonnes
        if old and new:
            for table in self.pairs:
                for name, rows in self._rows(table, year, old, new):
                    if rows is None:
                        others.append(name)
                    else:
                        estimates[name] += rows.sum()
                        by_row.append((table, name, rows))
        else:
            others += self._changed_tables()
        shares = _shares(rest, estimates, list(dict.fromkeys(others)))
        for table, name, rows in by_row:
            self.row_tonnes[table] += rows * (shares[name] / estimates[name] if estimates[name] else 1)
        for name, tonnes in shares.items():
            parts[name] = parts.get(name, 0) + tonnes
        return {name: float(tonnes) for name, tonnes in parts.items() if abs(tonnes) > TOLERANCE_T / 100}

    def _other_causes(self, year: int) -> Iterator[Name]:
        if any(each.kind == "model" for each in self.change.causes):
            yield _MODELS
        ends = {each.monitored_until or "" for each in self.states if each}
        if len(ends) > 1 and min(ends) < f"{year}-12-31":
            yield "input", "The last monitored day"

    def _owners(self) -> Iterator[tuple[str, str]]:
        """The project and the shared inputs of both sides, each with what its inputs' names begin with."""
        yield self.id, ""
        needs = [set(each.needs) for each in self.states if each]
        yield from ((name, f"{name}/") for name in sorted(set.intersection(*needs)))

    def _parameters(
        self, year: int, old: YearSlopes | None, new: YearSlopes | None
    ) -> Iterator[tuple[Name, float | None]]:
        """Each setting that changed, with its tonnes if it has a slope."""
        for owner, prefix in self._owners():
            was, now = (each.snapshot.projects[owner].settings for each in (self.before, self.after))
            for name in (each for each in differing(was, now) if not each.startswith(_WITHOUT_TONNES)):
                earlier, later = (self._items(each, owner, name, year) for each in (self.old, self.new))
                if name not in was and later and later[0]["is_default"]:  # it came with a model or an option
                    continue
                if not self.old and len(later) == 1:
                    earlier = _as_items(was.get(name, ""), later[0])
                has_slope = self.new and is_measured(self.new.declarations[owner], name)
                if not (has_slope and later and [e["valid_from"] for e in earlier] == [e["valid_from"] for e in later]):
                    yield ("parameter", prefix + name), None
                    continue
                for first, second in zip(earlier, later, strict=True):
                    slopes = [each.parameters.get((owner, name, second["item"]), 0) for each in (old, new) if each]
                    if second["value"] != first["value"]:
                        yield ("parameter", prefix + name), (second["value"] - first["value"]) * float(np.mean(slopes))

    def _items(self, inputs: Inputs | None, owner: str, name: str, year: int) -> list[Row]:
        """A parameter's values that have begun by the end of the year."""
        rows = inputs.warehouse.rows_of("parameters", self.id) if inputs else []
        own = (each for each in rows if (each["project_id"], each["name"]) == (owner, name))
        return [each for each in own if not each["valid_from"] or each["valid_from"].year <= year]

    def _changed_tables(self) -> Iterator[Name]:
        for owner, prefix in self._owners():
            was, now = (each.snapshot.projects[owner] for each in (self.before, self.after))
            files = [(was.files.get(name), now.files.get(name)) for name in {*was.files, *now.files}]
            tables = {each.table for pair in files if pair[0] != pair[1] for each in pair if each and each.table}
            tables |= {
                name for name in {*was.totals, *now.totals} if was.totals.get(name, {}) != now.totals.get(name, {})
            }
            yield from (("input", prefix + name) for name in sorted(tables))

    def _rows(
        self, place: tuple[str, str], year: int, old: YearSlopes, new: YearSlopes
    ) -> Iterator[tuple[Name, Floats | None]]:
        """The tonnes of each changed row, by field; and the table itself, where a change has no slope."""
        (owner, table), pairs = place, self.pairs[place]
        frame, spec, prefix = pairs.frame, pairs.spec, dict(self._owners())[owner]
        is_paired = (frame["row_id"].is_not_null() & frame["row_id_new"].is_not_null()).to_numpy()
        matters = (frame["year"] == year).to_numpy() if "year" in frame.columns else np.ones(len(frame), bool)
        lacks_slope = ~is_paired & (spec.kind != "series")
        numbers = {spec.column_of(name): name for name in spec.numeric_fields}
        for column in pairs.attributes:
            differs = frame.select(pairs.differs(column, frame)).to_series().to_numpy()
            if column not in numbers:
                lacks_slope |= differs & is_paired
                continue
            name = f"{table}.{numbers[column]}"
            first = _slopes_of(old, owner, name, frame["row_id"])
            second = _slopes_of(new, owner, name, frame["row_id_new"])
            was, now = frame[column].to_numpy(), frame[f"{column}_new"].to_numpy()
            matters = matters | (first != 0) | (second != 0)
            tonnes = (now - was) * (first + second) / 2
            if spec.kind == "series" and spec.fields[numbers[column]].type == "amount":  # a missing amount is none
                tonnes = np.where(np.isnan(tonnes), np.nan_to_num(now * second) - np.nan_to_num(was * first), tonnes)
            lacks_slope |= differs & is_paired & np.isnan(tonnes)
            if (differs & matters & ~np.isnan(tonnes)).any():
                yield ("input", prefix + name), np.nan_to_num(tonnes)
            elif (differs & matters & ~is_paired).any() and not spec.amounts:
                lacks_slope |= ~is_paired
        if (lacks_slope & matters).any():
            yield ("input", prefix + table), None


def _slopes_of(slopes: YearSlopes, owner: str, name: str, row_ids: pl.Series) -> Floats:
    cells = next((each for each in slopes.fields if (each.origins.owner, each.name) == (owner, name)), None)
    if cells is None:
        return np.zeros(len(row_ids))
    wanted = row_ids.fill_null(-1).to_numpy()
    at = np.minimum(np.searchsorted(cells.row_ids, wanted), len(cells.row_ids) - 1)
    return np.where(cells.row_ids[at] == wanted, cells.slopes[at], 0)


def _as_items(written: str, like: Row) -> list[Row]:
    """A snapshot's text as the one value of a parameter, if it is a number."""
    try:
        number, unit = units.parse_quantity(written)
        return [like | {"value": units.conversion(unit, [like["unit"]] if like["unit"] else []).apply(number)}]
    except units.UnitError:
        return []


def _shares(whole: float, estimates: dict[Name, float], others: list[Name]) -> dict[Name, float]:
    """The estimates, and the rest of the whole under the causes that have none."""
    if len(estimates) == 1 and not others:
        return dict.fromkeys(estimates, whole)
    if len(others) == 1:
        rest = others[0]
    elif others:
        rest = ("together", f"Together: {first_few([name for _, name in others], _NAMED_TOGETHER)}")
    else:
        rest = ("together", "Their joint effect, through caps, filters and curves") if estimates else _MODELS
    return {**estimates, rest: estimates.get(rest, 0) + whole - math.fsum(estimates.values())}


def _credit_part(was: YearResult | None, now: YearResult | None, explained_t: float) -> list[Part]:
    """What lies between a year's change in reductions and its change in credit."""
    tonnes = (now.creditable_t if now else 0) - (was.creditable_t if was else 0) - explained_t
    is_withheld = [each is not None and each.status != "ok" for each in (was, now)]
    if was is None or now is None:
        is_withheld = [any(is_withheld)] * 2
    if all(is_withheld):
        name = "The year is withheld"
    elif any(is_withheld):
        name = "The year is now withheld" if is_withheld[1] else "The year is no longer withheld"
    elif abs(tonnes) < 1:
        name = "Rounding to whole tonnes"
    else:
        name = "Deficits, and rounding" if (was and now) or explained_t else "An error in the project file"
    year = next(each.year for each in (now, was) if each)
    return [Part(year, "credit", name, tonnes)] if abs(tonnes) > TOLERANCE_T / 100 else []
