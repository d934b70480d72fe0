"""`heatledger check`: reads project files and logs, says what it understood, and publishes nothing."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

if TYPE_CHECKING:
    from heatledger.findings import Finding
    from heatledger.intake.results import ColumnSummary, Intake, TableSummary
    from heatledger.projects.project import Project

_MOST_COLUMNS = 12
_STATES = {"none": "declared none", "absent": "optional, and not given", "unreadable": "cannot be read; see below"}
_READINGS = {"rate": "a rate", "register": "a register", "derived": "derived"}


def check(
    portfolio: Annotated[Path, typer.Argument(help="The portfolio's folder.")],
    project_id: Annotated[str | None, typer.Argument(metavar="[ID]", help="One project; by default all.")] = None,
    json_output: Annotated[bool, typer.Option("--json", help="Print JSON alone.")] = False,
) -> None:
    """Read project files and logs, show what was understood and report problems. Publishes nothing."""
    from heatledger.methodologies.expected import methodology_tests
    from heatledger.methodologies.loading import packages_of
    from heatledger.projects.portfolio import load_portfolio

    packages = packages_of(portfolio)
    loaded = load_portfolio(portfolio, project_id, packages=packages)
    tests = methodology_tests(packages, loaded.kinds, is_whole=project_id is None)

    from checks.schemas import PanderaValidator
    from heatledger.intake.api import read_logs
    from pipelines.console import err, out, print_findings, print_json, printable

    with err.status("Reading logs") as status:
        intake = read_logs(
            loaded.projects,
            None,
            validate=PanderaValidator(),
            progress=lambda done, total: status.update(f"Reading logs: {done / total:.0%}"),
        )
    results, computed = _compute(portfolio, [name for each in tests for name in each.expected])
    findings = list(dict.fromkeys([*loaded.findings, *intake.findings, *computed]))
    findings += [finding for each in tests for finding in each.findings(results)]
    errors = sum(each.severity == "error" for each in findings)
    tables: dict[str, list[TableSummary]] = {each.id: [] for each in loaded.projects}
    for summary in intake.summaries:
        tables[summary.project_id].append(summary)
    if json_output:
        projects = [_as_json(each, tables[each.id], intake) for each in loaded.projects]
        print_json({"projects": projects, "findings": [asdict(each) for each in findings]})
    else:
        for project in loaded.projects:
            _print_project(project, tables[project.id], intake)
        for test in tests:
            out.print(printable(f"{test.summary(results)}\n"), soft_wrap=True)
        print_findings(findings)
        verdict = f"{_counted(errors, 'error')} and {_counted(len(findings) - errors, 'warning')}"
        out.print(
            f"\n{verdict} in project files and logs. `heatledger run` also checks the figures.".lstrip(
                "\n" * (not findings)
            )
        )
    raise typer.Exit(1 if errors else 0)


def _compute(portfolio: Path, project_ids: list[str]) -> tuple[list[dict[str, Any]], list["Finding"]]:
    """The results and the errors of the projects that have expected figures, computed in a scratch folder."""
    if not project_ids:
        return [], []
    from tempfile import TemporaryDirectory

    from checks.options import checked_options
    from heatledger.build import build

    with TemporaryDirectory(prefix="heatledger-check-") as scratch:
        options = checked_options(only=project_ids, publish=False, compares_with_seals=False, warehouse=Path(scratch))
        built = build(portfolio, options)
    return built.results, [each for each in built.findings if each.severity == "error"]


def _as_json(project: "Project", tables: list["TableSummary"], intake: "Intake") -> dict[str, Any]:
    return {
        "project_id": project.id,
        "methodology": project.declaration.name,
        "span_start": None if project.is_shared else project.crediting_start,
        "span_end": intake.span_ends.get(project.id),
        "tables": [{key: value for key, value in asdict(each).items() if key != "project_id"} for each in tables],
    }


def _print_project(project: "Project", tables: list["TableSummary"], intake: "Intake") -> None:
    from pipelines.console import out, printable

    end = intake.span_ends.get(project.id)
    span = f", monitored {project.crediting_start} to {end} ({project.timezone})" if end else ""
    out.print(printable(f"{project.id}: {project.declaration.name}{span}"), style="bold", soft_wrap=True)
    for table in tables:
        more = f" and {len(table.files) - 2} more" if len(table.files) > 2 else ""
        state = f"{', '.join(table.files[:2])}{more}" if table.state == "read" else _STATES[table.state]
        out.print(printable(f"  {table.table}: {state}"), style="cyan", soft_wrap=True)
        for line in _details(table):
            out.print(printable(f"    {line}"), soft_wrap=True)
    out.print()


def _details(table: "TableSummary") -> list[str]:
    if table.suggestion:
        return ["This mapping in project.yaml may fit:", *(f"  {line}" for line in table.suggestion.splitlines())]
    if table.state != "read":
        return []
    width = max((len(each.field) for each in table.columns), default=0)
    lines = [f"{each.field:<{width}}  {_origin(each)}" for each in table.columns[:_MOST_COLUMNS]]
    if len(table.columns) > _MOST_COLUMNS:
        lines.append(f"and {len(table.columns) - _MOST_COLUMNS} more columns")
    if table.unused_headers:
        more = f" and {len(table.unused_headers) - 4} more" if len(table.unused_headers) > 4 else ""
        lines.append(f"not read: {', '.join(table.unused_headers[:4])}{more}")
    facts = [_counted(table.row_count, "row")]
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
    lines.append(", ".join([*facts, *(f"{count:,} {what}" for count, what in counts if count)]))
    for field, totals in table.totals.items():
        if totals:
            lines.append(
                f"total {field}: {' + '.join(f'{total:,.3f} {unit}'.strip() for unit, total in totals.items())}"
            )
    return lines


def _origin(column: "ColumnSummary") -> str:
    kind = _READINGS.get(column.reading, "")
    units = " to ".join(dict.fromkeys(each for each in (column.written_unit, column.unit) if each))
    how = ", ".join(each for each in (kind, units) if each)
    return f"from {column.read_from}{f': {how}' if how else ''}"


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
