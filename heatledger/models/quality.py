"""Puts the rows of all checks of quality before a judge, as one batch, and returns the rows that fail."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import duckdb

from heatledger.database import column_list, fetch, literal
from heatledger.limits import TOLERANCE
from heatledger.models.model import Model
from heatledger.models.verdicts import Failures

if TYPE_CHECKING:
    import pyarrow as pa


@dataclass(frozen=True)
class Verdict:
    failed: list[int]
    """The positions of the rows that are out of bounds."""
    page: str
    """The Data Docs, as HTML."""


Judge = Callable[["pa.Table"], Verdict]
"""Takes the columns model, check, severity, title, project_id, year, observed, lowest and highest. Only a year may be
null, and the bounds are already widened by the tolerance."""


def judge_quality(
    connection: duckdb.DuckDBPyConnection, checks: Sequence[Model], judge: Judge, project_ids: Collection[str]
) -> tuple[list[Failures], str]:
    """The failing rows of these projects, and the Data Docs of every project in the database."""
    union = " union all ".join(map(_observations, checks))
    batch = connection.sql(f"from ({union}) order by model, project_id, year").to_arrow_table()
    verdict = judge(batch.drop_columns("row"))
    failed: dict[str, list[int]] = {}
    for each in batch.take(verdict.failed).to_pylist() if verdict.failed else []:
        if each["project_id"] in project_ids:
            failed.setdefault(each["model"], []).append(each["row"])
    failures = []
    for model in (each for each in checks if each.name in failed):
        order = column_list(model.header.grain)
        query = f"from {model.name} where rowid in (select unnest(?::bigint[])) order by {order}"
        failures.append((model, fetch(connection, query, [failed[model.name]])))
    return failures, verdict.page


def _observations(model: Model) -> str:
    def bound(name: str, sign: str) -> str:
        widened = f"{name}::double {sign} {TOLERANCE}::double * abs({name}::double)"
        return f"coalesce({widened if name in model.formulas else 'null'}, '{sign}inf'::double) as {name}"

    header = model.header
    labels = {"model": model.name, "check": header.check, "severity": header.severity, "title": header.title}
    columns = [f'{literal(text)} as "{name}"' for name, text in labels.items()]
    columns += ['rowid as "row"', "project_id", f"{'year' if 'year' in model.formulas else 'null'}::integer as year"]
    if model.is_expectation:
        columns += ["observed::double as observed", bound("lowest", "-"), bound("highest", "+")]
    else:
        columns += ["passed::integer::double as observed", "1::double as lowest", "1::double as highest"]
    return f"select {', '.join(columns)} from {model.name}"
