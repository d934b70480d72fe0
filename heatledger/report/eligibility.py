"""The report's section on eligibility: computed conditions, declarations and the assessment."""

import json
from dataclasses import dataclass
from typing import Any

from heatledger.assessment.result import load_figure
from heatledger.lineage.lookup import RESULTS
from heatledger.lineage.node import Node
from heatledger.lineage.tracer import Tracer
from heatledger.lineage.values import value_text
from heatledger.models.quality import TOLERANCE
from heatledger.models.relation import Relation
from heatledger.report.graph import Figure, Graph
from heatledger.report.wording import subject_text
from heatledger.warehouse.reader import Row

_CASES_UP_TO = 10


@dataclass(frozen=True)
class Case:
    """One thing that a condition examined."""

    subject: str
    verdict: Figure
    bounds: list[tuple[str, Figure]]


@dataclass(frozen=True)
class Condition:
    title: str
    citation: str
    severity: str
    examined: int
    failed: int
    """How many cases are shown not to meet it."""
    is_shown: bool
    """Every case could be examined, in every year."""
    cases: list[Case]
    """The failures first, and only the first few of many."""


def computed_conditions(tracer: Tracer, graph: Graph) -> list[Condition]:
    """A check without rows does not concern this project's options, or was not reached."""
    checks = (
        each
        for each in tracer.project.relations.values()
        if each.is_check and each.model.header.section == "applicability" and "declarations" not in each.inputs
    )
    broken = {row["year"] for row in tracer.project.rows(RESULTS, "reductions_t is null")}
    return [_condition(tracer, graph, each, broken) for each in checks if tracer.project.size(each.name)]


def _condition(tracer: Tracer, graph: Graph, check: Relation, broken_years: set[int]) -> Condition:
    """An error may have kept the check from seeing a year whose figures could not be computed."""
    header = check.model.header
    rows = sorted(tracer.project.rows(check.name), key=lambda row: (_passes(row), _is_shown(row)))
    cases = [_case(tracer, graph, check, row) for row in rows[:_CASES_UP_TO]]
    failed = sum(_is_shown(row) and not _passes(row) for row in rows)
    lacks_year = "year" in check.grain and bool(broken_years - {row["year"] for row in rows})
    is_shown = all(map(_is_shown, rows)) and not lacks_year
    return Condition(header.title, header.cite, header.severity, len(rows), failed, is_shown, cases)


def _is_shown(row: Row) -> bool:
    """Whether the check had the facts to judge this row."""
    return bool(row.get("shown", True)) and row.get("passed", row.get("observed")) is not None


def _passes(row: Row) -> bool:
    if "passed" in row:
        return bool(row["passed"])
    observed, lowest, highest = row["observed"], row.get("lowest"), row.get("highest")
    return observed is None or (
        (lowest is None or observed >= lowest - TOLERANCE * abs(lowest))
        and (highest is None or observed <= highest + TOLERANCE * abs(highest))
    )


def _case(tracer: Tracer, graph: Graph, check: Relation, row: Row) -> Case:
    def cell(column: str) -> Node:
        return tracer.cell(check.name, tracer.project.key_of(check.name, row), column)

    def figure(column: str, text: str | None = None) -> Figure:
        # The bounds have the unit of what was observed, and the conditions' titles give shares in per cent.
        if text is None and row[column] is not None and cell("observed").unit == "fraction":
            text = f"{value_text(float(row[column]) * 100)} %"
        return graph.figure(cell(column), text)

    subject = _subject(check, row)
    if not _is_shown(row):
        column = next(each for each in ("shown", "passed", "observed") if each in row)
        return Case(subject, figure(column, "not shown"), [])
    if "passed" in row:
        return Case(subject, figure("passed", "met" if row["passed"] else "not met"), [])
    words = {"lowest": "at least", "highest": "at most"}
    bounds = [(word, figure(name)) for name, word in words.items() if row.get(name) is not None]
    return Case(subject, figure("observed"), bounds)


def _subject(check: Relation, row: Row) -> str:
    """The number of a row or of a parameter's item means nothing to a reader, but its line does."""
    key = {name: row[name] for name in check.grain[1:]}
    place = f"{row['file']}:{row['line']}" if row.get("file") and row.get("line") else ""
    if "item" in key:
        return " ".join(filter(None, [key.get("name"), place]))
    if place and key.keys() & {"row_id", "line"}:
        return ", ".join(filter(None, [subject_text(key | {"line": None}), place]))
    return subject_text(key)


def assessment_of(tracer: Tracer, graph: Graph) -> dict[str, Any] | None:
    """The stored assessment, with a Figure in each cell that has a derivation."""
    project = tracer.project
    stored = project.warehouse.rows("select result from assessments where project_id = ?", project.project_id)
    if not stored:
        return None
    assessment: dict[str, Any] = json.loads(stored[0]["result"])
    for table in filter(None, (each["table"] for each in assessment["sections"])):
        table["rows"] = [
            [
                graph.figure(load_figure(assessment, name), text) if name else text
                for text, name in zip(texts, names, strict=True)
            ]
            for texts, names in zip(table["rows"], table["figures"], strict=True)
        ]
    return assessment
