import json
import math

import pytest

import heatledger as api
from heatledger.weights.latest import latest_weights
from tests.support.boilers import BASELINE_T, ELECTRICITY_T, OIL_T, PROJECT_T
from tests.support.commands import heatledger

YEAR_T = BASELINE_T - PROJECT_T


def by_name(year):
    return {each.name: each for each in year.inputs}


def test_the_command_ranks_the_inputs_and_gives_the_band(weighed):
    found = json.loads(heatledger("sensitivity", weighed.folder, "plain", 2024, "--json").stdout)
    inputs = {each["name"]: each for each in found["inputs"]}
    weights = [abs(each["tonnes_per_percent"]) for each in found["inputs"]]
    assert weights == pytest.approx(sorted(weights, reverse=True))
    assert found["reductions_t"] == pytest.approx(YEAR_T)
    assert inputs["baseline_efficiency"]["tonnes_per_percent"] == pytest.approx(-BASELINE_T / 100)
    assert inputs["heat.heat"]["material_error_percent"] == pytest.approx(YEAR_T / BASELINE_T)
    assert inputs["electricity_factor"]["tonnes_per_percent"] == pytest.approx(-ELECTRICITY_T / 100)
    assert (inputs["electricity_factor"]["kind"], inputs["fuel_history.quantity"]["tonnes_per_percent"]) == (
        "default",
        0,
    )
    assert found["uncertainty_t"] == pytest.approx(BASELINE_T * math.hypot(0.02, 0.015))
    assert "fuel.quantity" in found["without_uncertainty"]
    assert not {"heat.heat", "fuel_history.quantity"} & {*found["without_uncertainty"]}

    text = heatledger("sensitivity", weighed.folder, "plain", 2024).stdout
    assert f"± {found['uncertainty_t']:,.0f} t" in text and "baseline_efficiency (no source)" in text


def test_a_log_of_tags_with_a_multiplier_weighs_what_the_same_columns_weigh(years):
    tags, columns = ({each.name: each.tonnes for each in years[name, 2024].inputs} for name in ("tags", "flow"))
    assert tags == pytest.approx(columns | {"heat.heat.flow_multiplier": columns["heat.heat.flow"]})


def test_a_users_own_methodology_is_weighed(weighed, years):
    result = weighed.year("solar-example", 2024)
    weights = {each.name: 100 * each.tonnes for each in years["solar-example", 2024].inputs}
    assert weights == pytest.approx(
        {
            "solar_heat.heat": result["reductions_t"],
            "solar_factor": result["baseline_t"],
            "solar_pump_factor": -result["project_t"],
        }
    )


def test_a_temperature_is_weighed_per_kelvin(weighed, years):
    found = {each["name"]: each for each in years["flow", 2024].to_json()["inputs"]}["heat.heat.supply_temperature"]
    assert "tonnes_per_percent" not in found and found["uncertainty_t"] == pytest.approx(found["tonnes_per_kelvin"] / 2)


def test_without_a_stated_uncertainty_there_is_no_band(weighed):
    found = api.sensitivity(weighed.folder, "sourced", 2024)
    assert found.uncertainty_t is None
    assert found.without_uncertainty == found.to_frame().filter(lacks_uncertainty=True)["name"].to_list() != []


def test_each_meter_errs_alike_in_all_its_readings_and_apart_from_the_others(years):
    east, west = OIL_T * 0.6, OIL_T * 0.4
    assert years["meters", 2023].uncertainty_t == pytest.approx(math.hypot(0.01 * east, 0.02 * west))
    replaced = math.hypot(0.01 * east, 0.02 * west * 9 / 12, 0.005 * west * 3 / 12)
    assert years["meters", 2024].uncertainty_t == pytest.approx(replaced)
    split = {(each.name, each.meter): each.tonnes for each in by_name(years["meters", 2024])["fuel.quantity"].series}
    expected = {("=east / oil", "E"): east, ("west / oil", "W1"): west * 9 / 12, ("west / oil", "W2"): west * 3 / 12}
    assert split == pytest.approx({name: -tonnes / 100 for name, tonnes in expected.items()})


def test_a_computed_field_is_covered_by_its_own_uncertainty_or_by_those_of_its_operands(years):
    def missing(project_id):
        return {name for name in years[project_id, 2024].without_uncertainty if name.startswith("heat.")}

    assert (missing("flow"), missing("steam")) == ({"heat.heat.return_temperature"}, set())
    assert years["steam", 2024].uncertainty_t == pytest.approx(3 * by_name(years["steam", 2024])["heat.heat"].tonnes)


@pytest.mark.parametrize(
    ("project_id", "year", "status", "said"),
    [
        ("withheld", 2024, 1, "2024 of withheld is withheld"),
        ("mistyped", 2024, 1, "Did you mean 'heat.heat'?"),
        ("plain", 2019, 2, "Its years are 2023, 2024"),
        ("plian", 2024, 2, "Did you mean 'plain'?"),
        ("grids/coastal", 2024, 2, "is a shared input"),
    ],
)
def test_a_year_that_cannot_be_weighed_is_explained(weighed, project_id, year, status, said):
    assert said in heatledger("sensitivity", weighed.folder, project_id, year, "--json", status=status).stderr


def test_a_material_parameter_without_a_source_warns_once(weighed):
    (finding,) = weighed.findings("plain", code="unsourced-input")
    assert (finding.severity, finding.year, finding.file) == ("warning", None, "project.yaml")
    line = (weighed.folder / "projects" / "plain" / "project.yaml").read_text().splitlines()[finding.line - 1]
    assert "baseline_efficiency" in line and "oxidation" not in finding.message
    assert f"baseline_efficiency moves 2023 by {BASELINE_T / 100:.0f} t" in finding.message
    for project_id in ("sourced", "lenient", "harbour-boiler", "millbrook-district-heat"):
        assert not weighed.findings(project_id, code="unsourced-input")


def test_a_large_portfolio_is_weighed_unasked_only_for_the_project_that_is_named(weighed):
    with weighed.warehouse() as warehouse:
        assert latest_weights(warehouse) == {}
        computed, kept = (latest_weights(warehouse, "withheld") for _ in range(2))
    assert computed == kept and kept["withheld"].year == 2023
