"""Warns of the parameters that have no stated source, though an error of 1 % in them would be material."""

from collections import defaultdict
from collections.abc import Mapping

import duckdb

from heatledger.database import Row, fetch
from heatledger.declarations import Declaration
from heatledger.errors import HeatledgerError
from heatledger.findings import Finding
from heatledger.models.relation import Relation
from heatledger.projects.parameters import OVERRIDE
from heatledger.projects.portfolio import file_of
from heatledger.warehouse.reader import owners_of
from heatledger.weights.backward import SlopesByRelation, input_slopes
from heatledger.weights.inputs import ParameterKey, is_measured, materialities, parameter_slopes
from heatledger.weights.slopes import ColumnName
from heatledger.weights.wording import rounded

CODE = "unsourced-input"

_UNSOURCED = """
select project_id, parameters.name, item, value, written, parameters.file, line, methodology
from parameters join projects using (project_id)
where not is_default and coalesce(source, '') = '' and value <> 0 and parameters.file <> ?
"""
_CREDITED_YEARS = """
select project_id, year, reductions_t, needs from emission_reductions join projects using (project_id)
where status = 'ok' and reductions_t > 0 order by all
"""


def unsourced_findings(
    connection: duckdb.DuckDBPyConnection, relations: Mapping[str, Relation], declarations: Mapping[str, Declaration]
) -> list[Finding]:
    """At most one for each project. Only the models between those parameters and the reductions are run again."""
    unsourced: dict[ParameterKey, Row] = {
        (each["project_id"], each["name"], each["item"]): each
        for each in fetch(connection, _UNSOURCED, [OVERRIDE])
        if is_measured(declarations[each["methodology"]], each["name"])
    }
    owners, names = ({key[at] for key in unsourced} for at in (0, 1))
    years = [e for e in fetch(connection, _CREDITED_YEARS) if owners.intersection(owners_of(e))]

    def is_weighed(column: ColumnName) -> bool:
        return column == ("parameters", "value") or (column[0] in ("settings", "periods") and column[1] in names)

    def findings_of(years: list[Row]) -> list[Finding]:
        try:
            found = input_slopes(connection, relations, [(e["project_id"], e["year"]) for e in years], is_weighed)
        except (duckdb.Error, HeatledgerError) as failure:  # it must neither stop the run nor reach other projects
            project_ids = sorted({each["project_id"] for each in years})
            if len(project_ids) > 1:
                middle = project_ids[len(project_ids) // 2]
                first = [each for each in years if each["project_id"] < middle]
                return findings_of(first) + findings_of(years[len(first) :])
            cause = str(failure).splitlines()[0]
            message = f"Some parameters have no stated source, and cannot be weighed ({cause}). Give each a `source`."
            return [_warning(project_ids[0], message)]
        return _material(connection, found, years, unsourced)

    return findings_of(years)


def _material(
    connection: duckdb.DuckDBPyConnection, found: SlopesByRelation, years: list[Row], unsourced: dict[ParameterKey, Row]
) -> list[Finding]:
    weights: dict[tuple[int, str, str], float] = defaultdict(float)
    rows: dict[tuple[int, str, str], Row] = {}
    for target, key, slope in parameter_slopes(connection, found):
        if row := unsourced.get(key):
            weights[target, *key[:2]] += slope * row["value"] / 100
            rows.setdefault((target, *key[:2]), row)
    shares = materialities(connection)
    material: dict[str, list[Row]] = defaultdict(list)
    for place, tonnes in weights.items():
        year = years[place[0]]
        share = round(abs(tonnes) / year["reductions_t"], 9)
        if share > shares[year["project_id"]]:
            material[year["project_id"]].append(rows[place] | {"year": year["year"], "t": abs(tonnes), "share": share})
    return [_finding(project_id, own) for project_id, own in material.items()]


def _finding(project_id: str, material: list[Row]) -> Finding:
    """Each parameter is named once, with the year in which it weighs most."""
    heaviest: dict[str, Row] = {}
    for each in sorted(material, key=lambda each: (-each["share"], each["name"], each["year"])):
        heaviest.setdefault(each["name"], each)
    first, *_ = heaviest.values()
    listed = "; ".join(
        f"{name} moves {each['year']} by {rounded(each['t'])} t ({rounded(100 * each['share'])} % of its reductions)"
        for name, each in heaviest.items()
    )
    message = (
        f"No source is stated where an error of 1 % would be material: {listed}. "
        f"Write where the value comes from, like `{first['name']}: {{value: {first['written']}, source: ...}}`."
    )
    return _warning(project_id, message, file_of(first["project_id"], project_id, first["file"]), first["line"])


def _warning(project_id: str, message: str, file: str | None = None, line: int | None = None) -> Finding:
    return Finding(project_id, None, "warning", CODE, message, file, line, "parameters")
