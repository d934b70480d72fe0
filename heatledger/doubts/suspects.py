"""Finds the cells that the failing rows of checks suspect, and keeps them in the table `cells`."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import duckdb

from heatledger.database import Row, among, create_table, fetch, literal
from heatledger.doubts.logs import moment_of, name_of
from heatledger.limits import TOLERANCE
from heatledger.models.catalogue import Catalogue
from heatledger.models.header import ModelError, Suspect
from heatledger.models.model import Model
from heatledger.models.system import OUTLIERS, SIGNALS
from heatledger.models.verdicts import Failures

PARAMETERS = "parameters"
"""A parameter's cell has its name as the column, and its item as the row."""
_CELLS = (
    "number INTEGER, project_id VARCHAR, table_name VARCHAR, column_name VARCHAR, row_id INTEGER, stated DOUBLE, "
    "suggested DOUBLE, label VARCHAR, file VARCHAR, line INTEGER"
)
_NEARLY_ALL = 0.8
_SUMMARIES = f"""
select number, count(*) as count, arg_min(label, (table_name, column_name, row_id)) as label,
    arg_min(stated, (table_name, column_name, row_id)) as stated,
    sum(md5_number_lower(printf('%s %.10g', label, stated))) as checksum,
    list(distinct table_name order by table_name) as tables, min(table_name || '.' || column_name) as field,
    sum(suggested - stated) > 0 as is_low,
    arg_min(file, (table_name, column_name, row_id)) as file, arg_min(line, (table_name, column_name, row_id)) as line
from cells where abs(suggested - stated) > {TOLERANCE} * abs(stated) group by number
"""
_EXPLAINED = """
with changes as (select number, sum(suggested - stated) as whole from cells group by number)
select broad.number, list(distinct exact.number order by exact.number),
    sum(exact.suggested - exact.stated) / any_value(whole) as share
from cells as broad join cells as exact using (project_id, table_name, column_name, row_id)
join changes on changes.number = broad.number
where exact.number in (select unnest($1::integer[])) and broad.number not in (select unnest($1::integer[]))
    and (exact.suggested - exact.stated) * whole > 0
group by broad.number having share >= 0.5
"""


@dataclass(frozen=True)
class Cells:
    """What the cells with one number in `cells` have in common, and the first of them."""

    number: int
    count: int
    label: str
    stated: float
    checksum: int
    tables: list[str]
    field: str
    is_low: bool
    file: str | None
    line: int | None


@dataclass(frozen=True)
class Suspicion:
    """A failing row of a check."""

    model: Model
    row: Row
    cells: tuple[Cells, ...]


def value_text(cells: Sequence[Cells]) -> str:
    """The text by which an answer names these values. It changes when any of them does."""
    first, count = cells[0], sum(each.count for each in cells)
    text = f"{first.label} = {first.stated:.10g}"
    if count == 1:
        return text
    digest = hashlib.sha256(str(sum(each.checksum for each in cells)).encode()).hexdigest()[:10]
    return f"{text} and {count - 1} more ({digest})"


def find_suspicions(
    work: duckdb.DuckDBPyConnection, failures: Sequence[Failures], catalogue: Catalogue
) -> list[Suspicion]:
    create_table(work, "cells", _CELLS, [])
    rows: list[tuple[Model, Row]] = []
    for model, failed in failures:
        _stage(work, model, failed, first_number=len(rows))
        rows += [(model, each) for each in failed]
        for suspect in model.header.suspects:
            chosen = among("log.project_id", (each["project_id"] for each in failed))
            for query in _cell_queries(work, suspect, chosen, catalogue):
                try:
                    work.execute(f"insert into cells from ({query}) where isfinite(suggested - stated)")
                except (duckdb.BinderException, duckdb.CatalogException) as failure:
                    raise ModelError(f"{model.name}, in `suspects`: {failure}") from None
    cells = {each["number"]: (Cells(**each),) for each in fetch(work, _SUMMARIES)}
    return _without_repeats(work, [Suspicion(*each, cells.get(at, ())) for at, each in enumerate(rows)])


def _stage(work: duckdb.DuckDBPyConnection, model: Model, failed: Sequence[Row], first_number: int) -> None:
    types = dict(each[:2] for each in work.execute(f"describe {model.name}").fetchall())
    columns = ", ".join(f'"{name}" {types[name]}' for name in failed[0])
    work.execute("drop table if exists failed")
    rows = [(at, *each.values()) for at, each in enumerate(failed, first_number)]
    create_table(work, "failed", f"_number INTEGER, {columns}", rows)


def _cell_queries(
    work: duckdb.DuckDBPyConnection, suspect: Suspect, chosen: str, catalogue: Catalogue
) -> Iterator[str]:
    if suspect.table == OUTLIERS:
        yield from _outlier_queries(work, suspect, chosen, catalogue)
        return
    targets = _signalled(work, catalogue) if suspect.table == SIGNALS else [(suspect.table, suspect.column, "true")]
    for table, column, condition in targets:
        stated = "log.value" if table == PARAMETERS else f'log."{column}"'
        suggested = f'failed."{suspect.operand}"' + (f" * {stated}" if suspect.scales else "")
        rest = f"join failed on {_matching(suspect, 'log')} where {condition} and {chosen}"
        yield _cells_of(table, column, suggested, rest, catalogue)


def _matching(suspect: Suspect, alias: str) -> str:
    """In the columns that choose the rows, a null stands for any value."""
    tests = [f'(failed."{own}" is null or failed."{own}" = {alias}."{theirs}")' for theirs, own in suspect.keys]
    return " and ".join([f"failed.project_id = {alias}.project_id", *tests])


def _signalled(work: duckdb.DuckDBPyConnection, catalogue: Catalogue) -> Iterator[tuple[str, str, str]]:
    """Each log and column that the failing rows name, with the condition that a row is of their series."""
    for table, field in work.execute("select distinct table_name, field from failed order by all").fetchall():
        for spec in [each for each in catalogue.specs_of(table) if field in each.numeric_fields][:1]:
            names = f"string_split(lower({name_of(spec, spec.key_fields)}), ' / ')"
            is_named = f"(failed.series = '' or list_has_all({names}, string_split(lower(failed.series), ' / ')))"
            is_about = f"failed.table_name = {literal(table)} and failed.field = {literal(field)}"
            yield table, spec.column_of(field), f"{is_about} and {is_named}"


def _outlier_queries(
    work: duckdb.DuckDBPyConnection, suspect: Suspect, chosen: str, catalogue: Catalogue
) -> Iterator[str]:
    matching = f"{_matching(suspect, 'outliers')} and failed.episode is not null"
    fields = f"select distinct outliers.table_name, column_name from {OUTLIERS} as outliers join failed on {matching}"
    for table, column in sorted(work.execute(fields).fetchall()):
        joins = (
            f"join {OUTLIERS} as outliers on outliers.project_id = log.project_id "
            f"and outliers.row_id = log.{'item' if table == PARAMETERS else 'row_id'} "
            f"and outliers.table_name = {literal(table)} and outliers.column_name = {literal(column)} "
            f"join failed on {matching} where {chosen}"
        )
        yield _cells_of(table, column, "outliers.suggested", joins, catalogue)


def _cells_of(table: str, column: str, suggested: str, rest: str, catalogue: Catalogue) -> str:
    if table == PARAMETERS:
        row_id, stated, label = "log.item", "log.value", "concat_ws(' from ', log.name, log.valid_from)"
        rest += f" and log.name = {literal(column)}"
    else:
        specs = catalogue.specs_of(table)
        spec, field = next(((s, n) for s in specs for n in s.fields if s.column_of(n) == column), (None, None))
        if spec is None:
            raise ModelError(f"`suspects` names {table}.{column}, which is no column of a log")
        name = f"nullif({name_of(spec, spec.key_fields)}, '')"
        row_id, stated = "log.row_id", f'log."{column}"'
        label = f"concat_ws(', ', {literal(f'{table}.{field}')}, {name}, {moment_of(spec)})"
    return (
        f"select failed._number, log.project_id, {literal(table)}, {literal(column)}, {row_id}, {stated} as stated, "
        f'{suggested} as suggested, {label}, log.file, log.line from "{table}" as log {rest}'
    )


def _without_repeats(work: duckdb.DuckDBPyConnection, suspicions: list[Suspicion]) -> list[Suspicion]:
    """One slip gives one doubt. Where outliers explain what a warning suspects, it speaks for them."""
    exact = [at for at, each in enumerate(suspicions) if _is_outlier(each)]
    kept = dict(enumerate(suspicions))
    for at, outliers, share in work.execute(_EXPLAINED, [exact]).fetchall():
        header = suspicions[at].model.header
        if header.only_at_stake:
            del kept[at]
            continue
        if share >= _NEARLY_ALL:
            kept[at] = replace(suspicions[at], cells=tuple(c for each in outliers for c in suspicions[each].cells))
        # An error may concern one year only, while the outlier moves others too.
        for each in outliers if header.severity == "warning" else ():
            kept.pop(each, None)
    return list(kept.values())


def _is_outlier(suspicion: Suspicion) -> bool:
    header = suspicion.model.header
    return header.only_at_stake and header.suspects[0].table == OUTLIERS
