"""Finds the file for each table that cannot be read, drafts its mapping, and reads the file by that draft."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import lru_cache
from pathlib import Path
from typing import Any

import yaml

from heatledger.errors import InputError
from heatledger.findings import Finding
from heatledger.intake.extraction.slices import LogFile
from heatledger.intake.formats import ReadOptions, Sheet
from heatledger.intake.mapping.files import LOGS, default_table, files_under
from heatledger.intake.mapping.plans import TablePlan, plan_tables
from heatledger.intake.mapping.schema import SourceMapping
from heatledger.intake.reader import read_logs
from heatledger.intake.results import Intake, TableSummary
from heatledger.intake.side_files import SIDE_FILES
from heatledger.intake.suggesting.drafts import Drafter
from heatledger.intake.suggesting.profiles import Profile, profiles_of
from heatledger.intake.validation import Validator
from heatledger.projects.project import Project

_UNKNOWN_COLUMNS = ("missing-column", "ambiguous-column", "wrong-column", "bad-unit")
_NO_FILE = ("missing-table", "empty-table")
_MOST_SPARE_FILES = 12
_SAMPLES = 3


@dataclass
class Advice:
    """For one table. Its `mapping` is a suggestion once it has no open points."""

    table: str
    file: str
    samples: dict[str, list[str]]
    """Some cells under each of the file's headers."""
    mapping: dict[str, Any]
    open_points: list[str] = field(default_factory=list)
    score: float = 0.0
    """That of its draft."""
    trial: TableSummary | None = None
    remarks: list[str] = field(default_factory=list)
    """The trial's gaps and errors, whose messages may name a further setting."""

    def as_yaml(self) -> str:
        lines = [f"{key}: {_inline(value)}" for key, value in self.mapping.items() if key != "columns"]
        if columns := self.mapping.get("columns"):
            lines += ["columns:", *(f"  {key}: {_inline(value)}" for key, value in columns.items())]
        return "\n".join(["tables:", f"  {self.table}:", *(f"    {each}" for each in lines)])


def _inline(value: Any) -> str:
    listed = yaml.safe_dump([value], default_flow_style=True, allow_unicode=True, sort_keys=False, width=10**6)
    return listed[1:-2]


def advise(projects: Sequence[Project], intake: Intake, validate: Validator) -> dict[tuple[str, str], Advice]:
    """By project and table, advice for those that lack their file, a column or a unit."""
    faults: dict[str, dict[str, Finding]] = {}
    for each in intake.findings:
        if each.code in (*_UNKNOWN_COLUMNS, *_NO_FILE) and each.relation:
            faults.setdefault(each.project_id, {}).setdefault(each.relation, each)
    advice: dict[tuple[str, str], Advice] = {}
    tried = []
    for project in (each for each in projects if each.id in faults):
        own: list[Advice] = []
        with suppress(InputError):  # such a file has its finding already
            own += _drafts(project, faults[project.id])
        advice |= {(project.id, each.table): each for each in own}
        if complete := {each.table: each.mapping for each in own if not each.open_points}:
            data = project.document.data | {"tables": (project.document.data.get("tables") or {}) | complete}
            tried.append(replace(project, document=replace(project.document, data=data)))
    _profiled.cache_clear()
    trial = read_logs(tried, intake.cache, validate=validate)
    for summary in trial.summaries:
        if (each_advice := advice.get((summary.project_id, summary.table))) and not each_advice.open_points:
            found = [each for each in trial.findings if each.project_id == summary.project_id]
            found = [each for each in found if each.relation == summary.table]
            each_advice.trial, each_advice.open_points = summary, _objections(summary, found)
            each_advice.remarks = [each.message for each in found if each.code == "gap" or each.severity == "error"][:2]
    return advice


def _objections(summary: TableSummary, findings: Sequence[Finding]) -> list[str]:
    """What shows that a mapping is wrong or not yet whole. Gaps and a few bad cells are the file's own."""
    is_read = summary.state == "read" and 3 * summary.rejected_count <= summary.row_count + summary.outside_count
    if not is_read:
        causes = [each.message for each in findings if each.severity == "error" or each.code == "rejected-rows"]
        return causes[:1] or ["It reads no rows."]
    conflicts = (each for each in findings if each.code == "conflicting-rows" and 10 * each.count > summary.row_count)
    return [each.message for each in conflicts][:1]


def _drafts(project: Project, faults: dict[str, Finding]) -> Iterator[Advice]:
    plans = plan_tables(project)[0]
    used = {each.name for plan in plans for each in plan.files}
    spare = [each for each in files_under(project.folder, LOGS) if each not in used]
    spare = [each for each in spare if default_table(each) and Path(each).stem not in (*SIDE_FILES, *project.tables)]
    for plan in (each for each in plans if each.name in faults and not each.mapping.sources):
        fault, source = faults[plan.name], (plan.sources or [SourceMapping()])[0]
        if fault.code in _NO_FILE:
            if not source.files and (advice := _from_spare_files(project, plan, source, spare)):
                yield advice
            continue
        files = [each.name for each in plan.files]
        file = next((each for each in files if f"{fault.file}/".startswith(f"{each}/")), files[0])
        if drafts := list(_drafts_of_file(project, plan, source, file)):
            yield max(drafts, key=_merit)


def _from_spare_files(project: Project, plan: TablePlan, source: SourceMapping, spare: list[str]) -> Advice | None:
    """The unread file whose headers speak for the table, with the others that have the same headers."""
    drafts = [each for file in spare[:_MOST_SPARE_FILES] for each in _drafts_of_file(project, plan, source, file)]
    # A table that may be `none` needs more than a word such as `Power`, which the heat meter's header has too.
    least = 2 if plan.spec.may_be_none else 1
    timed = [each for each in drafts if not any(p.startswith(("time: no", "year:")) for p in each.open_points)]
    named = [each for each in timed if each.score >= least]
    if not named:
        return None
    advice = max(named, key=_merit)
    files = list(dict.fromkeys(each.file for each in named if list(each.samples) == list(advice.samples)))
    advice.mapping = {"files": files if len(files) > 1 else files[0]} | advice.mapping
    if len(spare) > _MOST_SPARE_FILES:
        advice.open_points.append(
            "files: there are more files; name all that belong by a pattern such as logs/B2_*.csv"
        )
    return advice


def _merit(advice: Advice) -> tuple[bool, float]:
    return not advice.open_points, advice.score


def _drafts_of_file(project: Project, plan: TablePlan, source: SourceMapping, file: str) -> Iterator[Advice]:
    written = (project.document.data.get("tables") or {}).get(plan.name) or {}
    options = ReadOptions(source.sheet, source.encoding, source.separator, source.header_row, source.member)
    sheets = _profiled(project.folder / file, file, options, source.decimal)
    separator = {}
    if [len(sheet.headers) for sheet, _ in sheets] == [1] and not source.separator:
        separator = {"separator": "space"}
        sheets = _profiled(project.folder / file, file, replace(options, separator="space"), source.decimal)
    for sheet, profiles in sheets:
        draft = Drafter(plan.spec, source, sheet, profiles).draft()
        columns = dict(written.get("columns") or {})
        for name, entry in draft.columns.items():
            kept = columns[name] if isinstance(columns.get(name), dict) and name in plan.spec.fields else {}
            kept = {key: value for key, value in kept.items() if key not in ("column", "value")}
            columns[name] = (entry if isinstance(entry, dict) else {"column": entry}) | kept if kept else entry
        chosen = {"sheet": sheet.worksheet} if len(sheets) > 1 and sheet.worksheet and not source.sheet else {}
        order = ["time", "until", "year", *plan.spec.fields, *columns]
        columns = dict(sorted(columns.items(), key=lambda each: order.index(each[0])))
        mapping = written | separator | chosen | draft.settings | ({"columns": columns} if columns else {})
        samples = {each.header: each.specimens[:_SAMPLES] for each in profiles}
        yield Advice(plan.name, file, samples, mapping, draft.open_points, draft.score)


@lru_cache(maxsize=_MOST_SPARE_FILES)
def _profiled(path: Path, file: str, options: ReadOptions, decimal: str | None) -> list[tuple[Sheet, list[Profile]]]:
    """A file's first table, or each of its worksheets. No name is sought, lest a title pass for the header."""
    with suppress(InputError):
        log = LogFile(path, file)
        try:
            sheets = [next(log.sheets(options, ()))]
        except InputError as error:
            if error.code != "ambiguous-sheet":
                raise
            sheets = list(log.sheets(replace(options, sheet="*"), ()))[:_MOST_SPARE_FILES]
        return [(each, profiles_of(each, decimal)) for each in sheets]
    return []
