"""What `heatledger check` prints."""

from collections.abc import Collection, Iterator, Sequence
from pathlib import Path
from shlex import join

from heatledger.database import Row
from heatledger.declarations import TableSpec
from heatledger.intake.pending_findings import quoted
from heatledger.intake.results import ColumnSummary, TableSummary
from heatledger.intake.suggesting.trials import Advice
from heatledger.intake.totals import YearTotal
from heatledger.lineage.values import counted, first_few
from heatledger.rehearsal import ProjectView, Rehearsal
from pipelines.console import out, print_findings, say
from pipelines.repeats import once_for_each_cause

_MOST_COLUMNS = 12
_MOST_SERIES = 12
_MOST_HEADERS = 40
_STATES = {"none": "declared none", "absent": "optional, and not given", "unreadable": "cannot be read; see below"}
_READINGS = {"rate": "a rate", "register": "a register", "derived": "derived"}


def print_rehearsal(rehearsal: Rehearsal, folder: Path) -> None:
    lacking = [each for each in rehearsal.findings if each.code in ("empty-table", "missing-table")]
    for view in rehearsal.projects:
        unfilled = {each.relation for each in lacking if each.project_id == view.project.id}
        _print_project(view, [each for each in rehearsal.results if each["project_id"] == view.project.id], unfilled)
    for verdict in rehearsal.methodologies:
        say(f"{verdict}\n")
    findings = once_for_each_cause(rehearsal.findings)
    print_findings(findings)
    errors = sum(each.severity == "error" for each in findings)
    verdict = f"{counted(errors, 'error')} and {counted(len(findings) - errors, 'warning')}. Nothing is published."
    verdict += f" Next: {join(['heatledger', 'run', str(folder)])}" if rehearsal.is_sound else ""
    say("\n" * bool(findings) + verdict)


def _print_project(view: ProjectView, results: Sequence[Row], unfilled: Collection[str | None]) -> None:
    project = view.project
    span = f", monitored {project.crediting_start} to {view.span_end} ({project.timezone})" if view.span_end else ""
    say(f"{project.id}: {project.declaration.name}{span}", "bold")
    if absent := [each.table for each in view.tables if each.state == "absent"]:
        say(f"  {_STATES['absent']}: {', '.join(absent)}", "dim")
    for table in (each for each in view.tables if each.state != "absent"):
        state = first_few(table.files, 2) if table.state == "read" else _STATES[table.state]
        say(f"  {table.table}: {state}", "cyan")
        if table.table in view.advice:
            lines = list(_advice(view.advice[table.table]))
        elif table.state == "read":
            lines = [*_details(table), *_by_year(view.totals.get(table.table, []))]
        else:
            lines = list(_fields(project.declaration.tables[table.table])) if table.table in unfilled else []
        for line in lines:
            say(f"    {line}")
    for row in (each for each in results if each["year"]):
        outcome = f"{row['creditable_t']:,} t" if row["status"] == "ok" else "nothing; the year is withheld"
        out.print(f"  {row['year']} would credit {outcome}", style="bold")
    out.print()


def _fields(spec: TableSpec) -> Iterator[str]:
    """What a table that is still empty should hold."""
    first = {"series": ", after time", "yearly": ", after year", "records": ""}[spec.kind]
    yield f"{spec.title}. Its columns{first}:"
    usual = {name: each for name, each in spec.fields.items() if each.usual or not each.optional}
    for name, each in usual.items():
        units = f", in a unit such as {' or '.join(each.units)}" if each.units not in ([], ["fraction"]) else ""
        yield f"  {name:<{max(map(len, usual))}}  {each.title}{units}"
    if others := [name for name in spec.fields if name not in usual]:
        yield f"  optional: {', '.join(others)}"


def _advice(advice: Advice) -> Iterator[str]:
    if advice.open_points:
        yield f"The columns of {advice.file}:"
        width = min(max(map(len, advice.samples), default=0), 60)
        for header, cells in list(advice.samples.items())[:_MOST_HEADERS]:
            yield f"  {header:<{width}}  {', '.join(map(quoted, cells)) or 'blank'}"
        if len(advice.samples) > _MOST_HEADERS:
            yield f"  and {len(advice.samples) - _MOST_HEADERS} more"
        yield "Start from this under `tables:` in project.yaml:"
    else:
        yield "This reads it. If it is what you mean, put it under `tables:` in project.yaml:"
    yield from advice.as_yaml().splitlines()[1:]
    if advice.open_points:
        yield from (f"Still open: {each}" for each in advice.open_points)
    elif advice.trial:
        yield f"It gives {'; '.join([_facts(advice.trial), *_totals(advice.trial)])}"
        yield from (f"But: {each}" for each in advice.remarks)


def _details(table: TableSummary) -> Iterator[str]:
    width = max((len(each.field) for each in table.columns), default=0)
    yield from (f"{each.field:<{width}}  {_origin(each)}" for each in table.columns[:_MOST_COLUMNS])
    if len(table.columns) > _MOST_COLUMNS:
        yield f"and {len(table.columns) - _MOST_COLUMNS} more columns"
    if table.unused_headers:
        yield f"not read: {first_few(table.unused_headers, 4)}"
    yield _facts(table)
    yield from _totals(table)


def _facts(table: TableSummary) -> str:
    facts = [counted(table.row_count, "row")]
    if table.interval_text:
        facts.append(f"interval {table.interval_text}")
    if table.first_time and table.last_time:
        facts.append(
            " to ".join(f"{each:%Y-%m-%d %H:%M}".removesuffix(" 00:00") for each in (table.first_time, table.last_time))
        )
    if table.coverage is not None:
        # Rounded down, so that one missing hour never shows as complete.
        facts.append(f"coverage {int(table.coverage * 1000 + 1e-9) / 10:g} %")
    counts = ((table.rejected_count, "rejected"), (table.outside_count, "outside the span"))
    return ", ".join([*facts, *(f"{count:,} {what}" for count, what in counts if count)])


def _totals(table: TableSummary) -> Iterator[str]:
    for field, totals in table.totals.items():
        if totals:
            yield f"total {field}: {' + '.join(f'{total:,.3f} {unit}'.strip() for unit, total in totals.items())}"


def _by_year(totals: Sequence[YearTotal]) -> Iterator[str]:
    """A table with a row for each series and a column for each year."""
    has_fields = len({each.field for each in totals}) > 1
    rows: dict[str, dict[int, str]] = {}
    for each in totals:
        name = " ".join(filter(None, [each.field * (has_fields or not each.series), each.series, f"[{each.unit}]"]))
        rows.setdefault(name.removesuffix(" []"), {})[each.year] = f"{each.total:,.3f}"
    years, shown = sorted({each.year for each in totals}), list(rows.items())[:_MOST_SERIES]
    lines = [("", {year: str(year) for year in years}), *shown] if rows else []
    name_width = max((len(name) for name, _ in lines), default=0)
    width = max((len(cell) for _, cells in lines for cell in cells.values()), default=0)
    for name, cells in lines:
        yield "  ".join([f"  {name:<{name_width}}", *(f"{cells.get(year, '-'):>{width}}" for year in years)])
    if len(rows) > len(shown):
        yield f"  and {len(rows) - len(shown)} more series; --json lists them all"


def _origin(column: ColumnSummary) -> str:
    kind = _READINGS.get(column.reading, "")
    units = " to ".join(dict.fromkeys(each for each in (column.written_unit, column.unit) if each))
    how = ", ".join(each for each in (kind, units) if each)
    return f"from {column.read_from}{f': {how}' if how else ''}"
