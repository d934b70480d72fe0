"""The page that lists a portfolio's projects."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence

from heatledger.findings import Finding
from heatledger.lineage.links import ProjectLinks
from heatledger.report.drawing import Series, draw
from heatledger.report.rendering import render
from heatledger.warehouse.reader import Row, Warehouse, owners_of
from heatledger.weights.latest import latest_weights
from heatledger.weights.wording import band_text, heaviest_texts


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
    own = {name for name, each in warehouse.declarations.items() if each.is_own}
    for each in projects:
        # As in its report, a project's findings include those of the shared inputs that it names.
        ids = owners_of(each)
        each |= _standing(results[ids[0]], [finding for name in ids for finding in findings[name]])
        each["is_own"] = each["methodology"] in own
        each["link"], each["workbook"] = link(ids[0]), served and served(ids[0]).workbook
    by_methodology: dict[str, Counter[str]] = defaultdict(Counter)
    for each in projects:
        counts = {"projects": 1, "creditable_t": each["creditable_t"], "held": int(each["is_withheld"])}
        by_methodology[each["methodology"] or "Not known"].update(counts)
    years = sorted(by_year)
    credits = Series("Creditable", "bars", [by_year[each]["creditable_t"] for each in years], colour=4)
    return render(
        "overview.html",
        built=warehouse.stored_format,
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
