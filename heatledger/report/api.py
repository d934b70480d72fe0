"""The two pages. Their figures come from the warehouse alone."""

import json
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from heatledger.assessment.result import Section
from heatledger.findings import Finding
from heatledger.lineage.links import ProjectLinks
from heatledger.lineage.lookup import RESULTS
from heatledger.lineage.node import Node
from heatledger.lineage.tracer import LISTED_UP_TO, Tracer
from heatledger.report.calculation import steps_of
from heatledger.report.charts import chart_panels, declared_charts, results_charts
from heatledger.report.drawing import Series, draw
from heatledger.report.eligibility import assessment_of, computed_conditions
from heatledger.report.graph import Figure, Graph
from heatledger.report.records import input_records
from heatledger.report.rendering import render, tonnes
from heatledger.report.rulings import rulings_applied
from heatledger.warehouse.reader import Row, Warehouse
from heatledger.weights.latest import latest_weights
from heatledger.weights.wording import band_text, heaviest_texts

__all__ = ["Section", "portfolio_overview", "project_report"]

_FIGURES = ("baseline_t", "project_t", "leakage_t", "reductions_t", "creditable_t")
_FEW_YEARS = 3
_LISTED_IN_LONG_REPORTS = 12
"""A year's months are still listed in full."""


def project_report(
    warehouse: Warehouse, project_id: str, extra_sections: Iterable[Section] = (), *, links: ProjectLinks | None = None
) -> str:
    """The monitoring report as one HTML page. `extra_sections` are shown before the results.

    A page that is served has `links` to the workbook and the raw files.
    """
    project = warehouse.project(project_id)
    results = warehouse.rows(f"from {RESULTS} where project_id = ? order by year", project_id)
    tracer = Tracer(warehouse, project_id, LISTED_UP_TO if len(results) <= _FEW_YEARS else _LISTED_IN_LONG_REPORTS)
    graph = Graph(tracer.project)
    findings = [finding for each in tracer.project.ids for finding in warehouse.findings(each)]
    specs = declared_charts(warehouse.declarations.get(project["methodology"]))
    content = {
        "project": project,
        "methodology": warehouse.declarations.get(project["methodology"]),
        "extra_sections": [each.to_json() for each in extra_sections],
        **_traced_results(tracer, graph, results),
        "results_charts": results_charts(results),
        "charts": [panel for each in specs for panel in chart_panels(tracer.project, each)],
        "findings": findings,
        "causes": _causes(project_id, results, findings),
        "conditions": computed_conditions(tracer, graph),
        "assessment": assessment_of(tracer, graph),
        **input_records(tracer.project),
    }
    rulings = rulings_applied(tracer.project, graph.rulings(), findings)
    return render("report.html", warehouse, **content, rulings=rulings, links=links, graph=graph.to_json())


def _traced_results(tracer: Tracer, graph: Graph, results: Sequence[Row]) -> dict[str, Any]:
    years = [_traced_year(tracer, graph, each) for each in results if each["year"] is not None]
    totals = {}
    for name in _FIGURES:
        counted = (each for each in years if each["status"] == "ok" or name == "creditable_t")
        terms = {f"term_{each['year']}": each["nodes"][name] for each in counted if name in each["nodes"]}
        total = sum(each.value for each in terms.values())
        node = Node(name, total, "t CO2", "sum(terms)", inputs=terms, title="Total over the years")
        totals[name] = graph.figure(node, tonnes(total)) if terms else Figure("0" if name == "creditable_t" else "–")
    return {
        "years": years,
        "totals": totals,
        "withheld": [each["year"] for each in years if each["status"] != "ok"],
        "has_deficit": any("deficit_t" in each["nodes"] and each["nodes"]["deficit_t"].value for each in years),
    }


def _traced_year(tracer: Tracer, graph: Graph, result: Row) -> Row:
    project, key = tracer.project, tracer.project.key_of(RESULTS, result)
    nodes = {name: tracer.cell(RESULTS, key, name) for name in _FIGURES if result[name] is not None}
    values = dict(result)
    if carried := project.row("carried_deficits", key):
        nodes["deficit_t"] = tracer.cell("carried_deficits", key, "deficit_t")
        values["deficit_t"] = carried["deficit_t"]
    figures = {name: graph.figure(node, tonnes(values[name])) for name, node in nodes.items()}
    # Without reductions, the parts that could be computed stand alone.
    tops = ["reductions_t"] if "reductions_t" in nodes else ["baseline_t", "project_t", "leakage_t"]
    return {
        **result,
        **dict.fromkeys((*_FIGURES, "deficit_t"), Figure("–")),
        **figures,
        "nodes": nodes,
        "span": project.row("project_years", key),
        "steps": steps_of(graph, [nodes[name] for name in tops if name in nodes], result["year"]),
    }


def _causes(project_id: str, results: Sequence[Row], findings: Sequence[Finding]) -> dict[int | None, list[Finding]]:
    """The errors by the year that they withhold. Under None are those that withhold every year."""
    years = [None, *(each["year"] for each in results if each["status"] != "ok")]
    errors = [each for each in findings if each.severity == "error" and each.project_id == project_id]
    return {year: found for year in years if (found := [each for each in errors if each.year == year])}


def portfolio_overview(
    warehouse: Warehouse, link: Callable[[str], str | None], served: Callable[[str], ProjectLinks] | None = None
) -> str:
    """One page for all projects. `link` gives the address of a project's report, and `served` its other links."""
    results: dict[str, list[Row]] = defaultdict(list)
    findings: dict[str, list[Finding]] = defaultdict(list)
    by_year: dict[int, Counter[str]] = defaultdict(Counter)
    for row in warehouse.results():
        results[row["project_id"]].append(row)
        if row["year"] is not None:
            by_year[row["year"]].update({"creditable_t": row["creditable_t"], row["status"]: 1})
    for finding in warehouse.findings():
        findings[finding.project_id].append(finding)
    projects = warehouse.rows("from projects where not is_shared order by project_id")
    for each in projects:
        # As in its report, a project's findings include those of the shared inputs that it names.
        ids = [each["project_id"], *json.loads(each["needs"] or "[]")]
        each |= _standing(results[ids[0]], [finding for name in ids for finding in findings[name]])
        each["link"], each["workbook"] = link(ids[0]), served and served(ids[0]).workbook
    by_methodology: dict[str, Counter[str]] = defaultdict(Counter)
    for each in projects:
        counts = {"projects": 1, "creditable_t": each["creditable_t"], "held": int(each["is_withheld"])}
        by_methodology[each["methodology"] or "Not known"].update(counts)
    years = sorted(by_year)
    credits = Series("Creditable", "bars", [by_year[each]["creditable_t"] for each in years], colour=4)
    return render(
        "overview.html",
        warehouse,
        projects=projects,
        findings=sorted((each for own in findings.values() for each in own), key=lambda each: each.severity),
        weights=[(each, band_text(each), heaviest_texts(each)) for each in latest_weights(warehouse).values()],
        by_year=sorted(by_year.items()),
        by_methodology=sorted(by_methodology.items()),
        drawing=draw("Creditable tonnes by year", "", years, [credits], y_title="t CO2"),
    )


def _standing(results: Sequence[Row], findings: Sequence[Finding]) -> Row:
    return {
        "creditable_t": sum(each["creditable_t"] for each in results),
        "is_withheld": any(each["status"] != "ok" for each in results),
        "withheld": [each["year"] for each in results if each["status"] != "ok" and each["year"] is not None],
        "errors": [each for each in findings if each.severity == "error"],
        "warnings": sum(each.severity == "warning" for each in findings),
    }
