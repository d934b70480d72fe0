"""A run's results with everything that decided them, small enough to keep for every run and every seal."""

import hashlib
import json
from typing import Any

from duckdb import DuckDBPyConnection
from pydantic import BaseModel, Field

from heatledger.audit.revisions import RevisedRule, revised_rules
from heatledger.database import fetch
from heatledger.models.catalogue import Catalogue
from heatledger.warehouse.reader import results_of

FORMAT_VERSION = 1
FIGURES = ("baseline_t", "project_t", "leakage_t", "reductions_t", "creditable_t")


class YearResult(BaseModel):
    year: int | None
    baseline_t: float | None
    project_t: float | None
    leakage_t: float | None
    reductions_t: float | None
    creditable_t: int
    status: str


class InputFile(BaseModel):
    table: str
    """Empty for a project file."""
    sha256: str


class ProjectState(BaseModel):
    methodology: str | None
    monitored_until: str | None = None
    needs: list[str] = []
    results: list[YearResult] = []
    settings: dict[str, str] = {}
    """Parameters, dates, declarations, answers and forfeits, as written."""
    files: dict[str, InputFile] = {}
    totals: dict[str, dict[str, float]] = {}
    """For each table, the counted sum of each amount, such as `quantity [t]`."""
    errors: list[str] = []
    revised_rules: list[RevisedRule] = Field(default=[], exclude=True)
    """The corrected rules that make a difference to it. They are not stored."""


class Snapshot(BaseModel):
    format_version: int = FORMAT_VERSION
    heatledger_version: str
    made_at: str
    models: dict[str, dict[str, str]]
    """For each methodology, the hash of each model, declaration and reference table that it uses."""
    projects: dict[str, ProjectState]


_SETTINGS = """
select project_id, name, string_agg(written || coalesce(' from ' || valid_from, ''), ', ' order by item)
from parameters group by all
union all select project_id, 'declarations.' || name, answer::varchar from declarations where answer is not null
union all select project_id, concat_ws(' ', 'answers.' || code, doubted_value),
    string_agg(distinct reason || ' (' || evidence || ')', '; ' order by reason || ' (' || evidence || ')')
from findings where reason is not null group by all
union all select project_id, 'forfeit.' || year, reason from forfeits
union all select project_id, name, value from (
    unpivot (
        select project_id, timezone, crediting_start::varchar as crediting_start,
            crediting_end::varchar as crediting_end, project_start::varchar as project_start,
            renewal::varchar as renewal
        from projects
    ) on columns(* exclude project_id)
)
order by all
"""


def take_snapshot(connection: DuckDBPyConnection, catalogue: Catalogue) -> Snapshot:
    states: dict[str, dict[str, Any]] = {
        row["project_id"]: {
            "methodology": row["methodology"],
            "monitored_until": row["span_end"] and str(row["span_end"]),
            "needs": json.loads(row["needs"] or "[]"),
            **{"results": [], "settings": {}, "files": {}, "totals": {}, "errors": []},
        }
        for row in fetch(connection, "select project_id, methodology, span_end, needs from projects order by 1")
    }
    for row in results_of(connection):
        states[row["project_id"]]["results"].append(row)
    for project_id, name, written in connection.execute(_SETTINGS).fetchall():
        states[project_id]["settings"][name] = written
    for row in fetch(connection, "select * from input_files order by all"):
        states[row["project_id"]]["files"][row["file"]] = {"table": row["table_name"], "sha256": row["sha256"]}
    for row in fetch(connection, "select project_id, message from findings where severity = 'error' order by all"):
        states[row["project_id"]]["errors"].append(row["message"])
    for project_id, table, totals in connection.execute("from stored_totals order by all").fetchall():
        states[project_id]["totals"][table] = json.loads(totals)
    (stored,) = fetch(connection, "select * from stored_format")
    kinds = sorted({each["methodology"] for each in states.values() if each["methodology"]})
    for project_id, rules in revised_rules(connection, catalogue, kinds).items():
        states[project_id]["revised_rules"] = rules
    return Snapshot(
        heatledger_version=stored["heatledger_version"],
        made_at=f"{stored['built_at_utc'].isoformat(timespec='microseconds')}Z",
        models={kind: {name: sha256(text) for name, text in catalogue.sources_of(kind).items()} for kind in kinds},
        projects={name: ProjectState.model_validate(each) for name, each in states.items()},
    )


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
