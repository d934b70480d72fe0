"""The worked cases, and two real sub-stations' exports read unchanged."""

import csv
import shutil

import pytest

from tests.dbt_like_sql.am0058.town import AREA, CAPACITY, CO2, HEAT, table, town
from tests.support.portfolios import FIGURES, assert_matches_expected, copy_writable, run

TARTU = {"time": ["Year", "Month", "Day_Month", "Hour_Day"], "heat": {"column": "Power.kW.", "unit": "kW"}}
NIS = {"time": "datetime", "heat": {"column": "e", "unit": "MWh", "reading": "register"}}
# The register's published advance ends at 23:00 on 31 December, so the year holds up to one more hour of heat.
REAL = {
    "tartu": ("tartu_substation_2019.csv", TARTU, 2019, "Europe/Tallinn", 174.9142, 1e-4),
    "nis": ("nis_substation_L4.csv", NIS, 2023, "Europe/Belgrade", 774.554, 0.5),
}
TEXT_CASES = ("assessed-gas-credited-coal", "gas-plant-leakage", "old-boilers-short-life", "wood-baseline")
LOST = {
    "lost-building": ("buildings", "2024,S03,new_coal"),
    "lost-boiler": ("heat_sources", "2024-02,peak_1"),
    "lost-fuel": ("fuel", "2024-02,unit_1"),
}


def write_real(portfolio, shared, name):
    """Everything around the meter's file is made up."""
    file, columns, year, zone, *_ = REAL[name]
    variant = town().boilers_alone().period(start=f"{year}-01-01", end=f"{year}-12-31")
    variant.settings |= {"timezone": zone, "monitored_until": f"{year}-12-31"}
    mapping = {"files": f"logs/{file}", "columns": columns | {"substation": {"value": name}}}
    variant.settings["tables"]["substation_heat"] = mapping
    months = [f"{year}-{month:02d}" for month in range(1, 13)]
    variant.logs = {
        "categories": table(
            ("substation", "category", "building_type", "fuel", CO2, "technology", CAPACITY),
            [(name, "old", "existing", "gas", 0.056, "new_gas", 5)],
        ),
        "buildings": table(("year", "substation", "category", AREA), [(year, name, "old", 2_000)]),
        "heat_sources": table(("time", "source", "kind", HEAT), [(each, "boiler", "boiler", 250) for each in months]),
        "fuel": table(("time", "fuel", "quantity [t]"), [(each, "gas", 5.3) for each in months]),
        "fuel_properties": [variant.logs["fuel_properties"][1] | {"year": year}],
    }
    variant.write(portfolio, name)
    shutil.copyfile(shared / "real" / file, portfolio / "projects" / name / "logs" / file)


@pytest.fixture(scope="module")
def cases(tmp_path_factory, shared):
    folder = tmp_path_factory.mktemp("am0058-cases")
    for each in (shared / "cases" / "projects").glob("am0058-*"):
        copy_writable(each, folder / "projects" / each.name)
    for name, (log, starts) in LOST.items():
        copy = copy_writable(shared / "cases" / "projects" / "am0058-a", folder / "projects" / name)
        file = copy / "logs" / f"{log}.csv"
        file.write_text("".join(each for each in file.read_text().splitlines(True) if not each.startswith(starts)))
    for name, end in {"outlasts": "2024-12-31", "shortened": "2024-06-30"}.items():
        file = copy_writable(shared / "cases" / "projects" / "am0058-a", folder / "projects" / name) / "project.yaml"
        file.write_text(file.read_text().replace("2024-12-31", end) + "  remaining_lifetime_until: 2024-06-30\n")
    for name in TEXT_CASES:
        copy_writable(shared / "text_cases" / "projects" / f"am0058-{name}", folder / "projects" / name)
    gas = (
        copy_writable(folder / "projects" / TEXT_CASES[0], folder / "projects" / "credited-gas")
        / "logs"
        / "categories.csv"
    )
    gas.write_text(gas.read_text().replace("coal,0.0946,0.8,,", "gas,0.0561,,,new_gas"))
    for name in REAL:
        write_real(folder, shared, name)
    return run(folder)


def test_worked_cases(cases, shared):
    assert_matches_expected(cases.build.results, shared, "am0058-")


@pytest.mark.parametrize("name", TEXT_CASES)
def test_cases_from_the_text(cases, shared, name):
    with (shared / "text_cases" / "expected.csv").open() as stream:
        (expected,) = [each for each in csv.DictReader(stream) if each["project_id"] == f"am0058-{name}"]
    if name == "assessed-gas-credited-coal":
        assert (cases.credit(name), cases.errors(name)) == (0, {"baseline-not-as-assessed"})
        name = "credited-gas"
    found = cases.year(name, 2024)
    assert found["status"] == "ok"
    assert [found[each] for each in FIGURES] == pytest.approx([float(expected[each]) for each in FIGURES], abs=1e-3)


@pytest.mark.parametrize("name", REAL)
def test_a_real_substation_runs_by_mapping_alone(cases, name):
    *_, year, _, mwh, tolerance = REAL[name]
    assert cases.findings(name, "error") == []
    assert cases.year(name, year)["baseline_t"] * 0.92 / 0.056 / 3.6 == pytest.approx(mwh, abs=tolerance)


def test_the_lifetime_limits_crediting(cases):
    assert [cases.year("outlasts", year)["creditable_t"] for year in (2022, 2023, 2024)] == [8208, 25042, 0]
    assert {(each.code, each.year) for each in cases.findings("outlasts", "error")} == {("lifetime-ended", 2024)}
    assert cases.year("shortened", 2024)["status"] == "ok"


@pytest.mark.parametrize("name", LOST)
def test_a_lost_row_withholds_only_from_its_year(cases, name):
    assert [cases.year(name, year)["creditable_t"] for year in (2022, 2023, 2024)] == [8208, 25042, 0]
    assert {each.year for each in cases.findings(name, "error")} == {2024}
