"""What differs between two snapshots: the tonnes, and the inputs, parameters and models behind them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Literal

from heatledger.audit.revisions import RevisedRule
from heatledger.audit.snapshot import FIGURES, ProjectState, Snapshot, YearResult

TOLERANCE_T = 1e-6
"""A gram. Another machine or library version may differ in a sum's last digits."""


@dataclass(frozen=True)
class FigureChange:
    year: int | None
    figure: str
    before: float | str | None
    after: float | str | None

    def __str__(self) -> str:
        return f"{self.figure} of {self.year or 'the project'} from {_shown(self.before)} to {_shown(self.after)}"


@dataclass(frozen=True)
class Cause:
    kind: Literal["project", "input", "parameter", "model", "finding"]
    name: str
    detail: str

    def __str__(self) -> str:
        return f"{self.name} {self.detail}"


@dataclass(frozen=True)
class ProjectChange:
    project_id: str
    creditable_before_t: int
    creditable_after_t: int
    figures: list[FigureChange]
    causes: list[Cause]
    rules: list[RevisedRule]
    """Where a figure changed, the rules that were corrected in between and make a difference to this project."""


def changes_between(before: Snapshot, after: Snapshot, only: str | None = None) -> list[ProjectChange]:
    """The projects in which a figure or anything behind one changed."""
    changes = []
    for project_id in sorted({*before.projects, *after.projects}):
        old, new = (each.projects.get(project_id) for each in (before, after))
        old_results, new_results = (each.results if each else [] for each in (old, new))
        if only not in (None, project_id) or not (old_results or new_results):
            continue
        figures = _figure_changes(old_results, new_results)
        causes = list(_causes(project_id, before, after))
        if figures and before.heatledger_version != after.heatledger_version:
            versions = f"went from {before.heatledger_version} to {after.heatledger_version}"
            causes.append(Cause("model", "heatledger", versions))
        if figures or causes:
            credits = (sum(each.creditable_t for each in rows) for rows in (old_results, new_results))
            rules = _rules_since(before, after, project_id) if figures and old and new else []
            changes.append(ProjectChange(project_id, next(credits), next(credits), figures, causes, rules))
    return changes


def _figure_changes(before: list[YearResult], after: list[YearResult]) -> list[FigureChange]:
    old, new = ({each.year: each for each in rows} for rows in (before, after))
    changes = []
    for year in sorted({*old, *new}, key=lambda each: each or 0):
        for figure in (*FIGURES, "status"):
            was, now = (getattr(each.get(year), figure, None) for each in (old, new))
            is_close = isinstance(was, float) and isinstance(now, float) and abs(was - now) <= TOLERANCE_T
            if was != now and not is_close:
                changes.append(FigureChange(year, figure, was, now))
    return changes


def _rules_since(before: Snapshot, after: Snapshot, project_id: str) -> list[RevisedRule]:
    rules: dict[str, RevisedRule] = {}
    for name in (project_id, *after.projects[project_id].needs):
        if (state := after.projects.get(name)) and (kind := state.methodology) in before.models:
            old, new = before.models[kind], after.models[kind]
            rules |= {each.id: each for each in state.revised_rules if each.file in new.keys() - old.keys()}
    return list(rules.values())


def _causes(project_id: str, before: Snapshot, after: Snapshot, prefix: str = "") -> Iterator[Cause]:
    old, new = before.projects.get(project_id), after.projects.get(project_id)
    if old is None or new is None:
        yield Cause("project", project_id, "was added" if new else "was removed")
        return
    # A project file that cannot be read has no settings or files to compare.
    if old.files and new.files:
        yield from _setting_causes(old, new, prefix)
        yield from _file_causes(old, new, prefix)
    if old.methodology != new.methodology:
        yield Cause("parameter", "methodology", f"went from {old.methodology} to {new.methodology}")
    elif new.methodology:
        for name, change in _differences(before.models[new.methodology], after.models[new.methodology]):
            yield Cause("model", name, change)
    for shared_id in sorted({*old.needs} & {*new.needs}):
        yield from _causes(shared_id, before, after, f"{shared_id}/")
    yield from (Cause("finding", "A new error:", each) for each in new.errors if each not in old.errors)
    yield from (Cause("finding", "An error is gone:", each) for each in old.errors if each not in new.errors)


def _setting_causes(old: ProjectState, new: ProjectState, prefix: str) -> Iterator[Cause]:
    for name in differing(old.settings, new.settings):
        was, now = (each.settings.get(name, "not set") for each in (old, new))
        yield Cause("parameter", prefix + name, f"went from {was} to {now}")
    if old.monitored_until != new.monitored_until:
        yield Cause("input", "The last monitored day", f"went from {old.monitored_until} to {new.monitored_until}")


def _file_causes(old: ProjectState, new: ProjectState, prefix: str) -> Iterator[Cause]:
    for name, change in _differences(old.files, new.files):
        # A change to the portfolio's file matters only through the parameters that it gives this project.
        if not name.endswith("../portfolio.yaml"):
            yield Cause("input", prefix + name, change)
    for table in sorted({*old.totals, *new.totals}):
        was, now = old.totals.get(table, {}), new.totals.get(table, {})
        for amount in differing(was, now):
            first, second = _shown(was.get(amount)), _shown(now.get(amount))
            if first != second:
                yield Cause("input", f"The total of {amount} in {prefix}{table}", f"went from {first} to {second}")


def differing(old: Mapping[str, object], new: Mapping[str, object]) -> list[str]:
    """The names that were added, removed or given another value, in order."""
    return [name for name in sorted({*old, *new}) if old.get(name) != new.get(name)]


def _differences(old: Mapping[str, object], new: Mapping[str, object]) -> Iterator[tuple[str, str]]:
    for name in differing(old, new):
        yield name, "was added" if name not in old else "was removed" if name not in new else "changed"


def _shown(value: float | str | None) -> str:
    if isinstance(value, float):
        return f"{value:,.6f}".rstrip("0").rstrip(".")
    return "none" if value is None else f"{value:,}" if isinstance(value, int) else value
