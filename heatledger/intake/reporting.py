"""Gathers what was found out about a table into the result: findings, records, summary and layout."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import astuple, replace
from datetime import date, timedelta
from typing import Any

from heatledger.errors import InputError
from heatledger.findings import Finding
from heatledger.intake.cache import entry_name
from heatledger.intake.cleaning.request import CleanedTable
from heatledger.intake.clock import DAY, HOUR, datetime_of
from heatledger.intake.pending_findings import EXAMPLES, PendingFinding, merge_findings, quoted, warning
from heatledger.intake.results import ColumnSummary, Intake, StoredTable, TableSummary
from heatledger.intake.sections import CROSS_CHECK, METER, FieldConversion, FileSection
from heatledger.intake.side_files import SideFiles
from heatledger.intake.table_log import TableLog
from heatledger.intake.trace_index import FORMAT, TraceIndex
from heatledger.projects.project import Project

_VOIDS_TABLE = ("internal-error", "schema")


def report_table(table: TableLog, outcomes: Sequence[CleanedTable], side: SideFiles, intake: Intake) -> None:
    project, plan = table.project, table.plan
    key = (project.id, plan.name)
    findings = [*table.findings, *(finding for each in outcomes for finding in each.findings), *_unmatched(table, side)]
    span_end = intake.span_ends.get(project.id)
    findings = [_with_setting(each, table, span_end) for each in merge_findings(findings)]
    if any(finding.code in _VOIDS_TABLE for finding in findings):
        plan.state = "unreadable"
    intake.findings += [finding.settled(*key) for finding in findings]
    years = {finding.year for finding in findings if finding.severity == "error"}
    voided = [None] if plan.state == "unreadable" else sorted(years, key=lambda year: year or 0)
    intake.voided += [(*key, year) for year in voided]
    files = {
        request.name: each for request, each in zip(table.parse_requests, table.parsed, strict=False) if each.sha256
    }
    intake.records["input_files"].extend([(*key, name, each.sha256, each.size) for name, each in files.items()])
    intake.records["input_files"].extend([(*key, *each) for each in plan.unused_files])
    names = [entry_name(each.key) for each in table.parsed if not each.failed]
    names += [entry_name(request.key) for request in table.clean_requests]
    names += [section.pack for section in table.sections if section.pack]
    names += [pack for each in outcomes for pack in each.packs]
    intake.cache_names[project.id].update(names)
    outcomes = outcomes if plan.state == "read" else []
    intake.summaries.append(_summary(table, outcomes))
    if outcomes:
        coverage = [row for each in outcomes for row in each.coverage]
        intake.records["log_coverage"].extend((*key, *row, row[3] / row[2]) for row in coverage)
        signals = [*_highest_signals(outcomes), *_invoice_signals(table, outcomes, side)]
        intake.records["log_signals"].extend((*key, *row) for row in signals)
        rejected = [each.rejected_pack for each in outcomes if each.rejected_pack]
        intake.stored.append(StoredTable(*key, rejected, _trace_index(table, outcomes, side)))


def _with_setting(finding: PendingFinding, table: TableLog, span_end: date | None) -> PendingFinding:
    """The error, with the setting that settles it if its cause is an idle plant or a log that ends early."""
    if finding.severity != "error" or table.plan.state != "read" or table.plan.spec.kind != "series":
        return finding
    if finding.code == "rejected-rows" and any(each.endswith("is blank") for each in finding.examples):
        setting = "If a blank means that the plant was off, state `zero_when: {COLUMN: VALUE}` in the field's mapping."
        if table.plan.spec.span == "split" and not table.plan.mapping.gaps:
            setting += " If the readings are lost, state `gaps: highest` for the table."
        return replace(finding, remedy=f"{finding.remedy} {setting}")
    last_day = table.last_day() if finding.code == "gap" else None
    if last_day and span_end and table.project.crediting_start <= last_day < span_end and finding.year:
        setting = f"If the records end on {last_day}, as this log does, state `monitored_until: {last_day}`."
        if finding.year >= (last_day + timedelta(1)).year:
            return replace(finding, remedy=f"{finding.remedy} {setting}")
    return finding


def _unmatched(table: TableLog, side: SideFiles) -> Iterator[PendingFinding]:
    """Settings that name nothing. A meter that matches no row would escape its late calibration."""
    plan = table.plan
    if plan.state != "read":
        return

    def at_setting(code: str, what: str, remedy: str, *keys: str) -> PendingFinding:
        document = table.project.document
        return warning(code, what, remedy, document.name, document.line_of("tables", plan.name, *keys))

    for period in side.late.get(plan.name, ()):
        if not any(group.is_named(period.series) for section in table.sections for group in section.groups):
            what = f"Meter {period.meter} measures {quoted(period.series)}, which no row of {plan.name} names"
            yield PendingFinding(
                "bad-meters", "error", None, what, "Correct `series`.", file=period.file, line=period.line
            )
    if plan.mapping.gaps and not (plan.spec.is_guarded and plan.spec.kind == "series" and plan.spec.span == "split"):
        what = f"`gaps: highest` has no effect on {plan.name}, whose gaps are never filled"
        yield at_setting("unused-setting", what, "Remove it.", "gaps")
    for hold in {how.hold for how in table.clocks if how.hold and how.hold.length > DAY}:
        what = f"A value of {plan.name} is held for up to {hold}, so readings that are lost for as long leave no gap"
        yield at_setting("long-hold", what, "Keep the historian's settings for the verifier.", "longest_hold")
    for name, service in plan.mapping.in_service.items():
        if service.reason:
            days = " ".join(
                f"{word} {day}" for word, day in (("from", service.first_day), ("until", service.until)) if day
            )
            what = f"{name} needs rows in {plan.name} only {days}, as the project states: {service.reason.rstrip('.')}"
            yield at_setting("in-service", what, "Keep the evidence for the verifier.", "in_service", name)


def _highest_signals(outcomes: Sequence[CleanedTable]) -> list[tuple[Any, ...]]:
    """A series of several fuels has each signal once: the highest."""
    highest: dict[tuple[Any, ...], tuple[Any, ...]] = {}
    for row in (row for each in outcomes for row in each.signals):
        if (known := highest.get(row[:4])) is None or row[4] > known[4]:
            highest[row[:4]] = row
    return list(highest.values())


def _invoice_signals(table: TableLog, outcomes: Sequence[CleanedTable], side: SideFiles) -> Iterator[tuple[Any, ...]]:
    """Invoices for the same days add up; the log for those days counts once."""
    by_item = defaultdict(list)
    for invoice in side.invoices.get(table.plan.name, ()):
        if any(invoice.line in each.invoiced for each in outcomes):
            by_item[invoice.item, invoice.field, invoice.last_day.year, invoice.unit].append(invoice)
    compared = defaultdict(list)
    for (item, field, year, _), invoices in by_item.items():
        periods = {(each.first_day, each.last_day): each.line for each in invoices}
        logged = sum(each.invoiced.get(line, 0.0) for each in outcomes for line in periods.values())
        days = sum((last - first).days + 1 for first, last in periods)
        if billed := sum(each.quantity for each in invoices):
            compared[item, field, year].append((logged / billed, days, invoices[0]))
    for key, by_unit in compared.items():
        ratio, days, invoice = max(reversed(by_unit), key=lambda each: abs(each[0] - 1))
        yield *key, "log_to_invoice", ratio, invoice.file, invoice.line
        yield *key, "invoiced_days", float(days), invoice.file, invoice.line


def _summary(table: TableLog, outcomes: Sequence[CleanedTable]) -> TableSummary:
    plan = table.plan
    files = list(dict.fromkeys(each.name for each in plan.files))
    summary = TableSummary(table.project.id, plan.name, plan.state, files)
    summary.unused_headers = list(dict.fromkeys(header for each in table.parsed for header in each.unused_headers))
    if not outcomes:
        return summary
    summary.columns = _columns(table)
    if table.clocks:
        # The longest, since a rule on the interval must hold for every file.
        clocks = [how for how, section in zip(table.clocks, table.sections, strict=True) if section.groups]
        interval = max((each for how in clocks for each in how.intervals), key=lambda each: each.length or float("inf"))
        summary.interval_text, summary.interval_hours = str(interval), interval.length / HOUR or None
    times = [time for each in outcomes for time in (each.first_time, each.last_time) if time is not None]
    if times:
        summary.first_time, summary.last_time = datetime_of(min(times)), datetime_of(max(times))
    for each in outcomes:
        summary.row_count += each.row_count
        summary.rejected_count += each.rejected_count
        summary.outside_count += each.outside_count
        for name, totals in each.totals.items():
            for unit, total in totals.items():
                sums = summary.totals.setdefault(name, {})
                sums[unit] = sums.get(unit, 0.0) + total
    if expected := sum(row[2] for each in outcomes for row in each.coverage):
        summary.coverage = sum(row[3] for each in outcomes for row in each.coverage) / expected
    return summary


def _columns(table: TableLog) -> list[ColumnSummary]:
    found: dict[ColumnSummary, None] = {}
    for section in table.sections:
        for role, header in section.headers.items():
            if role not in section.numbers and ":" not in role:
                found[ColumnSummary(role, header)] = None
        for name, stated in section.stated.items():
            found[ColumnSummary(name, f"the {stated.origin}")] = None
        for name, conversion in section.conversions:
            if not name.endswith(CROSS_CHECK):
                found[_measured(section, name, conversion, name in table.plan.spec.amounts)] = None
    order = ["time", "until", "year", METER, *table.plan.spec.fields]
    return sorted(found, key=lambda each: order.index(each.field))


def _measured(section: FileSection, name: str, conversion: FieldConversion, is_amount: bool) -> ColumnSummary:
    cells = list({cell.role: cell for cell in conversion.step.cells()}.values())
    reading = "rate" if conversion.is_rate else "amount" if is_amount else "state"
    if conversion.has_register:
        reading = "register"
    elif name not in section.numbers and cells:
        reading = "derived"
    headers = ", ".join(section.headers[cell.role or ""] for cell in cells) or "the mapping"
    return ColumnSummary(name, headers, ", ".join(cell.unit for cell in cells if cell.unit), conversion.unit, reading)


def _trace_index(table: TableLog, outcomes: Sequence[CleanedTable], side: SideFiles) -> TraceIndex:
    spec, document = table.plan.spec, table.project.document
    prefix = ("tables", table.plan.name)
    return TraceIndex(
        FORMAT,
        "",
        list(dict.fromkeys(each.rows_pack for each in outcomes if each.rows_pack)),
        spec.large,
        {spec.column_of(name): (name, each.type, each.title) for name, each in spec.fields.items()},
        table.sections,
        document.name,
        {"\t".join(map(str, path)): line for path, line in document.lines.items() if path[:2] == prefix},
        {document.name: document.sha256} | {name: sha256 for _, name, sha256, _ in side.files},
        list(spec.columns()),
    )


def report_corrections(project: Project, tables: Sequence[TableLog], side: SideFiles, intake: Intake) -> None:
    applied = {
        each.correction_line: (table.plan.name, each)
        for table in tables
        for section in table.sections
        for each in section.corrections
    }
    by_table = defaultdict(list)
    for _, (name, each) in sorted(applied.items()):
        intake.records["corrections"].append((project.id, name, *astuple(each)))
        by_table[name].append(each)
    for name, own in by_table.items():
        examples = [f"{each.file} line {each.line}, {quoted(each.was)} to {quoted(each.value)}" for each in own]
        what, remedy = f"Readings of {name} are corrected", "Keep the evidence for the verifier."
        finding = warning("corrected", what, remedy, own[0].correction_file, own[0].correction_line)
        intake.findings.append(replace(finding, examples=examples[:EXAMPLES], count=len(own)).settled(project.id, name))
    unread = tuple(file.name for table in tables if table.plan.state == "unreadable" for file in table.plan.files)
    idle = [each for each in side.corrections if each.correction_line not in applied]
    if idle := [each for each in idle if not each.file.startswith(unread)]:
        first = idle[0]
        message = (
            f"No table reads a cell at {first.file} line {first.line} under {quoted(first.column)}, so its correction "
            "cannot be applied. Name the file from the project's folder, and the column by its header."
        )
        error = InputError(message, code="stale-correction", file=first.correction_file, line=first.correction_line)
        intake.findings.append(replace(Finding.of_error(project.id, error, "corrections"), count=len(idle)))
