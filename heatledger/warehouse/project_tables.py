"""The project files as tables: projects, parameters, periods, declarations and forfeits."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import astuple
from datetime import date, timedelta
from typing import Any

import duckdb

from heatledger.database import create_table
from heatledger.declarations import Declaration, ParameterSpec, holds
from heatledger.limits import FIRST_YEAR, LAST_YEAR
from heatledger.models.header import ModelError
from heatledger.projects.portfolio import Portfolio
from heatledger.projects.project import Parameter, Project

_TYPES = {"number": "DOUBLE", "integer": "INTEGER", "text": "VARCHAR", "boolean": "BOOLEAN", "date": "DATE"}
_DAY = timedelta(days=1)
Row = tuple[Any, ...]


def write_project_tables(
    connection: duckdb.DuckDBPyConnection,
    portfolio: Portfolio,
    span_ends: Mapping[str, date],
    declarations: Mapping[str, Declaration],
) -> None:
    projects = portfolio.projects
    connection.execute(
        f"create table calendar as select range::integer as year from range({FIRST_YEAR}, {LAST_YEAR + 1})"
    )
    unreadable = [(name, name, kind, "/" in name, *[None] * 10) for name, kind in portfolio.unreadable.items()]
    create_table(
        connection,
        "projects",
        "project_id VARCHAR, name VARCHAR, methodology VARCHAR, is_shared BOOLEAN, timezone VARCHAR, "
        "crediting_start DATE, crediting_end DATE, project_start DATE, span_start DATE, span_end DATE, "
        "renewal INTEGER, file VARCHAR, lines VARCHAR, needs VARCHAR",
        [*(_project_row(each, span_ends.get(each.id)) for each in projects), *unreadable],
    )
    create_table(
        connection,
        "parameters",
        "project_id VARCHAR, name VARCHAR, item INTEGER, value DOUBLE, text VARCHAR, unit VARCHAR, "
        "valid_from DATE, valid_until DATE, determined DATE, is_default BOOLEAN, must_renew BOOLEAN, "
        "written VARCHAR, written_number DOUBLE, written_unit VARCHAR, source VARCHAR, citation VARCHAR, "
        "file VARCHAR, line INTEGER, unit_factor DOUBLE, unit_offset DOUBLE",
        [row for each in projects for row in _parameter_rows(each)],
    )
    create_table(
        connection,
        "stored_uncertainties",
        "project_id VARCHAR, name VARCHAR, half_width DOUBLE, source VARCHAR, line INTEGER",
        [(each.id, *astuple(stated)) for each in projects for stated in each.uncertainties],
    )
    fixed, dated = _wide_columns(declarations, dated=False), _wide_columns(declarations, dated=True)
    create_table(
        connection,
        "settings",
        ", ".join(["project_id VARCHAR", *(f'"{name}" {kind}' for name, kind in fixed.items())]),
        [(each.id, *_in_force(each, fixed, None)) for each in projects],
    )
    create_table(
        connection,
        "periods",
        "project_id VARCHAR, year INTEGER, period_start DATE, period_end DATE"
        + "".join(f', "{name}" {kind}' for name, kind in dated.items()),
        [
            (each.id, first.year, first, last, *_in_force(each, dated, first))
            for each in projects
            if each.id in span_ends
            for first, last in _periods(each, span_ends[each.id])
        ],
    )
    create_table(
        connection,
        "declarations",
        "project_id VARCHAR, name VARCHAR, statement VARCHAR, citation VARCHAR, answer BOOLEAN, "
        "evidence VARCHAR, file VARCHAR, line INTEGER",
        [row for each in projects for row in _declaration_rows(each)],
    )
    create_table(
        connection,
        "forfeits",
        "project_id VARCHAR, year INTEGER, reason VARCHAR, file VARCHAR, line INTEGER",
        [
            (each.id, year, reason, each.document.name, each.document.line_of("forfeit", str(year)))
            for each in projects
            for year, reason in each.forfeits.items()
        ],
    )


def _project_row(project: Project, span_end: date | None) -> Row:
    document = project.document
    start, end = (document.line_of("crediting_period", each) for each in ("start", "end"))
    lines = {"crediting_start": start, "span_start": start, "crediting_end": end}
    lines["project_start"] = document.lines.get(("project_start",), start)
    if ("crediting_period", "renewal") in document.lines:
        lines["renewal"] = document.line_of("crediting_period", "renewal")
    if span_end == project.crediting_end:
        lines["span_end"] = end
    elif str(span_end) == document.data.get("monitored_until"):
        lines["span_end"] = document.line_of("monitored_until")
    dates = (
        project.crediting_start,
        project.crediting_end,
        project.project_start,
        project.crediting_start,
        span_end,
    )
    return (
        *(project.id, project.name, project.declaration.name, project.is_shared, project.timezone),
        *([None] * len(dates) if project.is_shared else dates),
        *(project.renewal, document.name, json.dumps(lines), json.dumps(project.needs)),
    )


def _parameter_rows(project: Project) -> Iterator[Row]:
    starts = {(each.name, each.item): each.valid_from for each in project.parameters}
    for each in project.parameters:
        spec = project.declaration.parameters[each.name]
        is_number = each.written_number is not None
        next_start = starts.get((each.name, each.item + 1))
        citation = spec.cite + (" (unconfirmed default)" if spec.unconfirmed and each.file is None else "")
        yield (
            *(project.id, each.name, each.item, float(each.value) if is_number else None),  # type: ignore[arg-type]
            *(None if is_number else _as_text(each), each.unit),
            *(each.valid_from, next_start and next_start - _DAY, each.determined or each.valid_from),
            *(each.file is None, spec.renew, each.written, each.written_number, each.written_unit),
            *(each.source, citation, each.file, each.line, each.factor, each.offset),
        )


def _as_text(parameter: Parameter) -> str:
    return str(parameter.value).lower() if isinstance(parameter.value, bool) else str(parameter.value)


def _wide_columns(declarations: Mapping[str, Declaration], *, dated: bool) -> dict[str, str]:
    specs: dict[str, ParameterSpec] = {}
    for declaration in declarations.values():
        for name, spec in declaration.parameters.items():
            if spec.dated == dated and spec.type in _TYPES:
                first = specs.setdefault(name, spec)
                if (first.type, first.unit) != (spec.type, spec.unit):
                    raise ModelError(f"{declaration.name} gives {name} another type or unit than it has elsewhere")
    return {name: _TYPES[spec.type] for name, spec in specs.items()}


def _in_force(project: Project, names: Mapping[str, str], day: date | None) -> list[Any]:
    """The dated parameters on a day, or with no day the others."""
    specs = project.declaration.parameters
    values = {
        each.name: each.value
        for each in project.parameters
        if specs[each.name].dated == (day is not None) and (each.valid_from or date.min) <= (day or date.min)
    }
    return [values.get(name) for name in names]


def _periods(project: Project, span_end: date) -> Iterator[tuple[date, date]]:
    new_years = (date(year, 1, 1) for year in range(project.crediting_start.year, span_end.year + 1))
    cuts = {day for day in (*new_years, *project.change_days) if project.crediting_start < day <= span_end}
    firsts = [project.crediting_start, *sorted(cuts)]
    return zip(firsts, [*(day - _DAY for day in firsts[1:]), span_end], strict=True)


def _declaration_rows(project: Project) -> Iterator[Row]:
    values = project.values | {"renewal": project.renewal or None}
    for name, spec in project.declaration.conditions.items():
        given = project.answers.get(name)
        # An answer counts even where the question was not put, so that a "no" is never passed over.
        if given or holds(spec.when, values):
            answer = (given.answer, given.evidence) if given else (None, None)
            place = (project.document.name, given.line if given else None)
            yield (project.id, name, spec.statement, spec.cite, *answer, *place)
