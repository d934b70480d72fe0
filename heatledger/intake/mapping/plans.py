"""Decides for each table of a project whether it is read, from which files, and by what mapping."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Literal

from heatledger.declarations import TableSpec, describe
from heatledger.errors import InputError, nearest_name
from heatledger.findings import Finding
from heatledger.intake.extraction.slices import LogFile
from heatledger.intake.mapping.files import LOGS, default_table, files_under, files_with_captures
from heatledger.intake.mapping.schema import PLACEHOLDER, SourceMapping, TableMapping
from heatledger.intake.mapping.table_workbook import TABLE_WORKBOOK, TableSheet, table_sheets
from heatledger.intake.sections import METER, folded
from heatledger.intake.side_files import SIDE_FILES, has_rows
from heatledger.projects.project import Project
from heatledger.projects.yaml_file import KeyPath
from heatledger.text_files import printable_name

_TIME_FIELDS = {"series": ("time", "until", METER), "yearly": ("year",), "records": ()}


@dataclass(frozen=True)
class PlannedFile:
    name: str
    source: int
    captures: dict[str, str]


@dataclass
class TablePlan:
    name: str
    spec: TableSpec
    mapping: TableMapping
    state: Literal["read", "none", "absent", "unreadable"] = "read"
    sources: list[SourceMapping] = field(default_factory=list)
    files: list[PlannedFile] = field(default_factory=list)
    unused_files: list[tuple[str, str, int]] = field(default_factory=list)
    """Name, hash and size of the files of a table declared `none`. A row in one of them would withhold."""

    def key_path(self, source: int, *keys: str | int) -> KeyPath:
        return ("tables", self.name, *self.mapping.key_path(source, *keys))


def plan_tables(project: Project) -> tuple[list[TablePlan], list[Finding]]:
    written = project.document.data.get("tables") or {}
    present = files_under(project.folder, LOGS)
    by_table: dict[str | None, list[str]] = {}
    for file in present:
        by_table.setdefault(default_table(file), []).append(file)
    plans, findings = [], list(_unknown_tables(project, written))
    sheets = table_sheets(project.folder) if TABLE_WORKBOOK in present else []
    for name, spec in project.tables.items():
        plan = TablePlan(name, spec, TableMapping())
        plans.append(plan)
        try:
            own_sheets = [each for each in sheets if each.serves(name)]
            _plan(project, plan, written.get(name), by_table.get(folded(name), []), own_sheets)
        except InputError as error:
            plan.state, plan.files = "unreadable", []
            findings.append(Finding.of_error(project.id, error, name))
    explained = {each.name for plan in plans for each in plan.files}
    explained |= {file for plan in plans if plan.state != "read" for file in by_table.get(folded(plan.name), [])}
    if any(each.serves(name) for each in sheets for name in project.tables):
        explained.add(TABLE_WORKBOOK)
        findings += _unread_sheets(project, sheets, plans)
    if not any(plan.state == "unreadable" and plan.name in written for plan in plans):
        findings += _unread_files(project, [file for file in present if file not in explained])
    return plans, findings


def _unknown_tables(project: Project, written: dict[str, object]) -> Iterator[Finding]:
    declared = project.declaration.tables
    for name in written:
        if name not in declared:
            error = project.document.error(f"Unknown table '{name}'. {nearest_name(name, declared)}", "tables", name)
            yield Finding.of_error(project.id, error, "projects")
        elif name not in project.tables and not _says_none(written[name]):
            message = f"{name} is read only when {describe(declared[name].when)}. Remove it, or choose that option."
            error = project.document.error(message, "tables", name, code="unused-table")
            yield replace(Finding.of_error(project.id, error, name), severity="warning")


def _says_none(written: object) -> bool:
    return isinstance(written, str) and written.strip().lower() == "none"


def _plan(project: Project, plan: TablePlan, written: object, defaults: list[str], sheets: list[TableSheet]) -> None:
    document, name, spec = project.document, plan.name, plan.spec
    if _says_none(written):
        if not (spec.may_be_none or spec.optional):
            message = f"{name} cannot be declared `none`: {project.declaration.name} needs it. Add {LOGS}/{name}.csv."
            raise document.error(message, "tables", name)
        for each in defaults:
            with suppress(InputError):  # `has_rows` reports it
                log = LogFile(project.folder / each, each)
                plan.unused_files.append((printable_name(each), log.sha256, log.size))
        filled = [each for each in defaults if has_rows(project.folder, each)]
        if file := next(iter([*filled, *(each.place for each in sheets if each.has_rows)]), None):
            message = f"{name} is declared `none`, yet {file} has rows. Remove the declaration, or the file."
            raise document.error(message, "tables", name, code="none-with-rows")
        plan.state = "none"
        return
    if written is not None:
        plan.mapping = document.validate(TableMapping, "tables", name)
    plan.sources = plan.mapping.resolved_sources()
    if plan.mapping.year_starts and (spec.kind != "yearly" or spec.conflicts == "kept" or project.is_shared):
        message = f"{name} cannot be read by fiscal year. Remove `year_starts`, and give calendar years."
        raise document.error(message, "tables", name, "year_starts")
    for index, source in enumerate(plan.sources):
        if written is not None:
            _check_source(project, plan, index)
        found = _stated_files(project, plan, index) if source.files else {each: {} for each in defaults}
        for file in (each for each in found if printable_name(each) != each):
            message = "The file's name is not valid Unicode. Rename it."
            raise InputError(message, code="unreadable-file", file=printable_name(file))
        plan.files += [PlannedFile(file, index, captures) for file, captures in found.items()]
    if sheets and not plan.files and not plan.mapping.sources:
        plan.sources = [plan.sources[0].model_copy(update={"sheet": sheets[0].pattern})]
        plan.files, sheets = [PlannedFile(TABLE_WORKBOOK, 0, {})], sheets[1:]
    elif any(each.name == TABLE_WORKBOOK for each in plan.files):
        sheets = []
    for sheet in (each for each in sheets if each.has_rows):
        message = f"This sheet has rows, but {name} is read from elsewhere. Empty it, or list both under `sources`."
        raise InputError(message, code="unread-sheet", file=sheet.place)
    if plan.files:
        return
    if spec.optional and written is None:
        plan.state = "absent"
        return
    remedy = f", or declare `{name}: none` there if there is none" if spec.may_be_none else ""
    message = f"The table {name} is missing. Add {LOGS}/{name}.csv, or name its `files` under `tables`{remedy}."
    raise InputError(message, code="missing-table", file=f"{LOGS}/{name}.csv")


def _stated_files(project: Project, plan: TablePlan, source: int) -> dict[str, dict[str, str]]:
    found: dict[str, dict[str, str]] = {}
    path = plan.key_path(source, "files")
    for pattern in plan.sources[source].files or ():
        try:
            matches = files_with_captures(project.folder, pattern)
        except (ValueError, OSError) as failure:
            raise project.document.error(f"Cannot use '{pattern}' as `files`. {failure}.", *path) from None
        if not matches:
            present = [printable_name(each) for each in files_under(project.folder, LOGS)]
            hint = nearest_name(pattern, present or [f"{LOGS}/{plan.name}.csv"])
            raise project.document.error(f"No file matches '{pattern}'. {hint}", *path, code="missing-table")
        found |= matches
    return found


def _check_source(project: Project, plan: TablePlan, index: int) -> None:
    source, spec = plan.sources[index], plan.spec
    fields = [*_TIME_FIELDS[spec.kind], *spec.fields]
    named = [name for name in fields if name not in ("time", "until", *spec.numeric_fields)]

    def refuse(message: str, *keys: str) -> InputError:
        return project.document.error(message, *plan.key_path(index, *keys))

    patterns: list[tuple[str, tuple[str, ...]]] = [(each, ("files",)) for each in source.files or ()]
    for name, mapping in source.columns.items():
        if name not in fields:
            raise refuse(f"{plan.name} has no field '{name}'. {nearest_name(name, fields)}", "columns", name)
        allowed = {"column", "time_marks"} if name in ("time", "until") else {"column", "value", "values"}
        if name in spec.numeric_fields:
            allowed = set(type(mapping).model_fields) - {"values", "time_marks"}
        if misplaced := sorted(mapping.model_fields_set - allowed):
            message = f"`{misplaced[0]}` does not apply to {name}. Remove it."
            raise refuse(message, "columns", name, misplaced[0])
        patterns += [(each, ("columns", name)) for each in mapping.column or ()]
    for text, keys in patterns:
        for name in PLACEHOLDER.findall(text):
            is_across = name == "time" and spec.kind == "series" and keys[0] == "columns"
            if name not in named and not is_across:
                raise refuse(f"{{{name}}} is not a text field of {plan.name}. {nearest_name(name, named)}", *keys)
    for key in ("interval", "time_marks", "timezone", "reading", "year") if spec.kind != "series" else ():
        if getattr(source, key):
            raise refuse(f"{plan.name} has no times, so `{key}` does not apply. Remove it.", key)
    if spec.interval and source.interval not in (None, spec.interval):
        raise refuse(f"The interval of {plan.name} is always {spec.interval}. Remove `interval`.", "interval")
    for key, message in _timing_faults(plan, source):
        raise refuse(message, key)


def _timing_faults(plan: TablePlan, source: SourceMapping) -> Iterator[tuple[str, str]]:
    """The settings on how long a row lasts that cannot apply, each with its message."""
    spec, is_regular = plan.spec, source.interval not in (None, "irregular")
    has_ends = "until" in source.columns or source.marks_end
    for key in ("longest_hold", "interval_changes"):
        if getattr(source, key) and (spec.kind != "series" or spec.interval or spec.span != "split"):
            yield key, f"`{key}` does not apply to {plan.name}. Remove it."
    if source.longest_hold and (is_regular or has_ends):
        yield "longest_hold", "A value that is held lasts from its time until the next. Remove `interval` and its ends."
    if source.interval_changes and not is_regular:
        yield "interval_changes", "State the `interval` that applies before the first change."
    if source.is_stock:
        credits = [each.credit for each in spec.numeric_fields.values()]
        if spec.kind != "series" or spec.span != "split" or credits != ["lowers"]:
            yield "reading", f"{plan.name} is not drawn from a stock. Remove `reading: stock`."
        if not any(each.interval == "irregular" and not each.is_stock for each in plan.sources):
            yield "reading", "A stock needs its deliveries. List both under `sources`, with `interval: irregular`."


def _unread_files(project: Project, files: list[str]) -> list[Finding]:
    """A file that no table reads may be a fuel log with a mistyped name."""
    side = {folded(name) for name in SIDE_FILES}
    files = [
        printable_name(each) for each in files if default_table(each) not in side and has_rows(project.folder, each)
    ]
    if not files:
        return []
    stem = files[0].split("/")[1].split(".")[0]
    hint = nearest_name(stem, project.tables) + " "
    if stem in project.declaration.tables and stem not in project.tables:
        hint = f"{stem} is read only when {describe(project.declaration.tables[stem].when)}. "
    more = f" and {len(files) - 3} more" if len(files) > 3 else ""
    message = f"No table reads {', '.join(files[:3])}{more}. {hint if not hint.startswith('Choose') else ''}"
    message += f"Name it under `files` of its table, or move it out of {LOGS}/."
    return [Finding(project.id, None, "warning", "unread-file", message, files[0], None, "input_files", len(files))]


def _unread_sheets(project: Project, sheets: list[TableSheet], plans: list[TablePlan]) -> Iterator[Finding]:
    stated = {source.sheet for plan in plans for source in plan.sources}
    for sheet in sheets:
        if sheet.has_rows and sheet.name not in stated and not any(map(sheet.serves, project.tables)):
            message = f"No table reads this sheet. {nearest_name(sheet.name, project.tables)}"
            yield Finding(project.id, None, "warning", "unread-file", message, sheet.place, None, "input_files")
