"""A factor that is too high raises one methodology's credit and one too low another's, so it must not move."""

import random

import pytest

from heatledger.report.api import project_report
from heatledger.warehouse.reader import Warehouse
from tests.dbt_like_sql.tools.grid.grids import (
    CO2,
    GENERATION,
    changed,
    fleet,
    margins,
    refusal,
    totals,
    unit,
    write_consumer,
    write_grid,
)
from tests.support.portfolios import run


def burning(year):
    units = changed(fleet(year), "a", {CO2: "", "factor_from": "fuel"})
    units = changed(units, "b", {CO2: "", "factor_from": "efficiency", "efficiency": 0.4})
    return [*units, unit("sun", "2019-01-01", 300, 0, must_run=True, cdm=True, year=year)]


def fuel(year, plant, name, tonnes, factor):
    burnt = {"quantity [t]": tonnes, "ncv [GJ/t]": 25, "co2_factor [t/GJ]": factor}
    return {"data_year": year, "plant": plant, "fuel": name} | burnt


YEARS = ("2022", "2023")
BURNT = (("a", "coal", 450000, 0.095), ("a", "oil", 9000, 0.077), ("b", "gas", "", 0.056))
UNITS = [row for year in YEARS for row in burning(year)]
SOUND = {
    "power_units": UNITS,
    "power_fuels": [fuel(year, *each) for year in YEARS for each in BURNT],
    "power_imports": [
        {"data_year": year, "source": "east", "energy [GWh]": 900, "factor [t/MWh]": 0.5, "foreign": False}
        for year in YEARS
    ],
    "grid_totals": totals(UNITS, **{"imports [GWh]": 900}),
}


def mutations():
    """Each column of each table blanked once, and rows of each table deleted, all in the year that counts."""
    chance = random.Random(4)
    for table, rows in SOUND.items():
        recent = [row for row in rows if row["data_year"] == "2023"]
        for column in dict.fromkeys(key for row in recent for key in row) if table != "grid_totals" else ():
            lost = chance.choice([row for row in recent if row.get(column, "") != ""])
            yield f"{table} without {column}", {table: [row | {column: ""} if row is lost else row for row in rows]}
        for at, lost in enumerate(chance.sample(recent, min(3, len(recent)))):
            yield f"{table} without row {at}", {table: [row for row in rows if row is not lost]}


MUTATIONS = dict(mutations())
FAULTS = {
    "blank-co2": (changed(fleet(), "old", {CO2: ""}), "'old' in power_units has no `co2`"),
    "label": (fleet("FY23"), "'FY23' does not start with a year"),
    "two-labels": (fleet() + fleet("2023-24"), "starts in the same year"),
    "too-new": (changed(fleet(), "f", {"commissioned": "2024-02-01"}), "was commissioned on 2024-02-01"),
    "kilotonnes": ([row | {CO2: row[CO2] / 1000} for row in fleet()], "Check the units"),
    "disagreeing": ([*fleet(), fleet()[1] | {GENERATION: 3000}], "disagree"),
}
CONTRADICTIONS = {
    "other-co2": ({"grid_totals": totals(fleet(), **{CO2: 7e6})}, "gives 7,000,000 as `co2`"),
    "no-base": ({"parameters": {"build_margin_base": "stated"}}, "no `build_margin_total` for 2023"),
    "stray-fuel": ({"power_fuels": [fuel("2023", "odl", "oil", 9, 0.077)]}, "'oil' of 'odl'"),
}


@pytest.fixture(scope="module")
def damaged(tmp_path_factory):
    folder = tmp_path_factory.mktemp("damaged")
    write_grid(folder, "sound", **SOUND)
    for at, change in enumerate(MUTATIONS.values()):
        write_grid(folder, f"mutant-{at}", **SOUND | change)
    for name, (units, _) in FAULTS.items():
        write_grid(folder, name, units)
    for name, (change, _) in CONTRADICTIONS.items():
        write_grid(folder, name, **{"power_units": fleet()} | change)
    write_grid(folder, "vanished", fleet("2022") + changed(fleet()[1:], "f", {"cdm_ref": "ref-1", CO2: 0}))
    write_grid(folder, "unreadable", fleet(), {"vintage": "sometimes"})
    write_consumer(folder, "misspelt", {"grid": "suond"})
    return run(folder)


@pytest.mark.parametrize(("at", "mutation"), list(enumerate(MUTATIONS)))
def test_a_lost_row_or_value_withholds_or_changes_nothing(damaged, at, mutation):
    if damaged.year(f"mutant-{at}", 2023)["status"] == "ok":
        assert margins(damaged, f"mutant-{at}") == margins(damaged, "sound"), mutation
    else:
        assert damaged.errors(f"mutant-{at}") == {"shared-input"}, mutation


@pytest.mark.parametrize("name", FAULTS | CONTRADICTIONS)
def test_a_fault_in_the_grid_withholds_its_project_and_is_named(damaged, name):
    assert (FAULTS | CONTRADICTIONS)[name][1] in refusal(damaged, name)


def test_a_sound_grid_has_no_findings_whatever_the_others_have(damaged):
    assert not damaged.findings("grids/sound")
    assert damaged.credit("sound") > 0


def test_without_totals_a_unit_that_vanishes_or_changes_is_named(damaged):
    (finding,) = damaged.findings("grids/vanished", "warning", "grid-unit-vanished")
    assert "'dam'" in finding.message
    assert {"grid-unit-changes", "grid-unit-factor"} < damaged.warnings("grids/vanished")


def test_a_grid_that_cannot_be_read_or_found(damaged):
    assert "sometimes" in refusal(damaged, "unreadable")
    assert "sound" in refusal(damaged, "misspelt", None)


def test_a_report_names_the_grids_files_from_the_projects_folder(damaged):
    name = f"mutant-{list(MUTATIONS).index(f'power_units without {GENERATION}')}"
    with Warehouse.of(damaged.folder) as warehouse:
        page = project_report(warehouse, name)
    rejected, findings = (
        page.partition(each)[2].partition("</table>")[0] for each in ("D.4 Rejected", 'id="findings"')
    )
    for table in (rejected, findings):
        assert f'data-file="../../grids/{name}/logs/power_units.csv"' in table
        assert 'data-file="logs/power_units.csv"' not in table
