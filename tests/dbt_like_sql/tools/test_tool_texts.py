"""Points of TOOL03 v02, TOOL05 v01 and TOOL07 v01.1, each worked out here from the text."""

import random

import pytest

from heatledger.projects.scaffold import write_project
from heatledger.report.api import project_report
from tests.dbt_like_sql.tools.grid.grids import (
    CO2,
    FLEET_BM,
    FLEET_OM,
    FLEET_T,
    GENERATION,
    changed,
    fleet,
    margins,
    refusal,
    unit,
    write_consumer,
    write_grid,
)
from tests.dbt_like_sql.tools.grid.test_electricity import BOTH, ENGINE, ONE_ENGINE, captive
from tests.support.boilers import write_boiler
from tests.support.portfolios import run, write_log
from tests.support.traces import walk_whole_trace

ADJUSTED = {"operating_margin_method": "adjusted"}
IMPORT = {"data_year": "2023", "source": "east", "energy [GWh]": 1000, "factor [t/MWh]": 0.5}
_chance = random.Random(7)
LOADS = [round(_chance.triangular(300, 2200, 1250), 1) for _ in range(8760)]
WET = changed(changed(fleet(), "dam", {GENERATION: 6100}), "old", {GENERATION: 0, CO2: 0})
"""6,200 of its 10,000 GWh are must-run."""
NEW_WIND = unit("new-wind", "2024-03-01", 1500, 0, must_run=True, year="2024")
NEW_COAL = unit("new-coal", "2024-03-01", 1500, 1.2, year="2024")
OLDER_FOUR_T = 120 + 120 + 70
"""With a new unit of 1,500 GWh, 20 % is 2,300 GWh: it and the five before it make 2,700."""
WITH_WIND, WITH_COAL = ((new_t + 250 + OLDER_FOUR_T) / 2700 for new_t in (0, 1800))
SAMPLES = {
    "weighted": ({}, "a,900,40,0.077,", "b,100,42,0.075,"),
    "plain": ({}, "a,,40,0.077,", "b,,43,0.075,"),
    "carbon": ({"fuel_option": "A"}, "a,900,40,,0.86", "b,100,42,,0.84"),
    "plain-carbon": ({"fuel_option": "A"}, "a,,40,,0.86", "b,,42,,0.84"),
    "half-weighted": ({}, "a,900,40,0.077,", "b,,42,0.075,"),
    "unnamed": ({}, ",900,40,0.077,", ",100,42,0.075,"),
}


def load_rows(loads):
    return [{"data_year": "2023", "hour": hour, "load [MW]": load} for hour, load in enumerate(loads)]


def lambda_by_bisection(loads, must_run_mwh):
    low, high = 0, max(loads)
    for _ in range(40):
        line = (low + high) / 2
        low, high = (line, high) if sum(min(each, line) for each in loads) < must_run_mwh else (low, line)
    return sum(each < line for each in loads) / 8760


def write_samples(folder):
    header = "year,fuel,kind,sample,quantity [t],ncv [GJ/t],co2_factor [t/GJ],carbon_fraction"
    for name, (parameters, *samples) in SAMPLES.items():
        rows = [f"{year},oil,residual_fuel_oil,{each}" for year in range(2018, 2025) for each in samples]
        write_boiler(folder, name, parameters, fuel_properties="\n".join([header, *rows]))


def write_vintages(folder):
    years = (2023, 2024)
    for name, new in (("wind", NEW_WIND), ("coal", NEW_COAL)):
        write_consumer(folder, name, {"grid": name}, years)
        write_grid(folder, name, [*fleet(), *fleet("2024"), new])
    for year in years:
        write_consumer(folder, f"registered-{year}", {"grid": "coal", "registration_year": year}, years)
    write_consumer(folder, "renewed", {"grid": "coal", "build_margin_year": 2023}, years, renewal=1)
    write_consumer(folder, "no-such-year", {"grid": "coal", "build_margin_year": 2016}, years, renewal=2)
    write_consumer(folder, "own-weights", {"grid": "own-weights"}, renewal=1)
    write_grid(folder, "own-weights", fleet(), {"operating_margin_weight": "50 %"})


@pytest.fixture(scope="module")
def texts(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tool-texts")
    write_samples(folder)
    write_vintages(folder)
    loss = {"electricity_factor": "0.7 t/MWh", "transmission_loss": "20 %"}
    write_consumer(folder, "both-sources", BOTH | loss, **ONE_ENGINE)
    write_consumer(folder, "two-engines", BOTH, **captive(("engine", 50, 200), ("turbine", 30, 100)))
    write_grid(
        folder, "namesakes", changed(changed(fleet(), "dam", {"plant": "SURAT GARH"}), "old", {"plant": "SURATGARH"})
    )
    write_grid(folder, "foreign", fleet(), power_imports=[IMPORT | {"foreign": "yes"}])
    write_grid(folder, "origin-unstated", fleet(), power_imports=[IMPORT])
    write_grid(folder, "load", WET, ADJUSTED, power_imports=[IMPORT], grid_load=load_rows(LOADS))
    write_grid(folder, "high-load", fleet(), ADJUSTED, grid_load=load_rows([1100, 1200] * 4380))
    write_grid(folder, "lost-hour", WET, ADJUSTED, grid_load=load_rows(LOADS[1:]))
    _, units, plants, imports = write_project(folder, "from-init", "grid")
    write_consumer(folder, "from-init", {"grid": "from-init"})
    history = [row for year in range(2019, 2024) for row in fleet(str(year))]
    write_log(units, history)
    write_log(plants, history)
    imports.write_text(imports.read_text() + "".join(f"{year},east,0,0,false\n" for year in range(2019, 2024)))
    return run(folder)


def cell(texts, model, column, project_id):
    (row,) = texts.rows(f"select {column} from {model} where project_id = ? and year = 2023", project_id)
    return row[column]


@pytest.mark.parametrize(
    ("name", "coefficient"),
    [
        ("weighted", 0.9 * 40 * 0.077 + 0.1 * 42 * 0.075),
        ("plain", 41.5 * 0.076),
        ("carbon", (0.9 * 0.86 + 0.1 * 0.84) * 44 / 12),
        ("plain-carbon", 0.85 * 44 / 12),
    ],
)
def test_a_years_fuel_properties_are_weighted_by_delivery(texts, name, coefficient):
    assert cell(texts, "fuel_emissions", "fuel_t", name) == pytest.approx(3000 * coefficient, rel=1e-12)
    assert ("fuel-samples-unweighted" in texts.warnings(name)) == (name == "plain")


@pytest.mark.parametrize("name", ["weighted", "plain-carbon"])
def test_the_report_says_where_the_plain_mean_counts(texts, name):
    with texts.warehouse() as warehouse:
        report = project_report(warehouse, name)
    assert ("tool03-plain-mean" in report) == (name == "plain-carbon")


@pytest.mark.parametrize(("name", "cause"), [("half-weighted", "some have no"), ("unnamed", "Name each row")])
def test_samples_that_cannot_be_weighted_withhold(texts, name, cause):
    assert cause in refusal(texts, name)


def test_with_both_sources_the_loss_applies_to_a_higher_captive_factor(texts):
    assert cell(texts, "electricity_emissions", "electricity_t", "both-sources") == pytest.approx(1000 * ENGINE * 1.2)


def test_a_sites_captive_plants_are_pooled(texts):
    assert cell(texts, "captive_site_factors", "factor_t_mwh", "two-engines") == pytest.approx(80 * 43 * 0.074 / 300)


def test_plants_whose_names_differ_in_spacing_stay_two(texts):
    assert margins(texts, "namesakes")[0] == pytest.approx(FLEET_OM)
    assert "grid-unit-changes" not in texts.warnings("grids/namesakes")


def test_imports_from_another_country_have_no_emissions(texts):
    assert margins(texts, "foreign")[0] == pytest.approx(FLEET_T / 8800e3)
    assert "grid-import-origin" in texts.warnings("grids/origin-unstated") - texts.warnings("grids/foreign")


def test_lambda_comes_from_the_load_duration_curve_filled_with_must_run_plants_and_imports(texts):
    share = lambda_by_bisection(LOADS, 7200e3)
    assert 0.05 < share < 0.5
    expected = (1 - share) * (FLEET_T - 4400e3) / 3800e3 + share * 500 / 7200
    assert margins(texts, "load")[0] == pytest.approx(expected, rel=1e-12)


def test_lambda_is_zero_where_the_line_stays_below_the_curve(texts):
    assert margins(texts, "high-load")[0] == pytest.approx(FLEET_OM)


def test_a_lost_hour_of_load_withholds(texts):
    assert "8,759 hours" in refusal(texts, "lost-hour")


@pytest.mark.parametrize(("year", "build_margin"), [(2023, FLEET_BM), (2024, WITH_COAL)])
def test_a_yearly_build_margin_takes_units_built_up_to_the_year_of_registration(texts, year, build_margin):
    operating, build, combined = margins(texts, f"registered-{year}", 2024)
    assert (build, combined) == pytest.approx((build_margin, (operating + build_margin) / 2))
    assert "build-margin-year-unstated" not in texts.warnings(f"registered-{year}")


@pytest.mark.parametrize(("name", "lower", "higher"), [("wind", WITH_WIND, FLEET_BM), ("coal", FLEET_BM, WITH_COAL)])
def test_without_that_year_the_margin_that_credits_less_counts(texts, name, lower, higher):
    operating, earning, combined = margins(texts, name, 2024)
    assert (earning, combined) == pytest.approx((lower, (operating + higher) / 2))
    assert "build-margin-year-unstated" in texts.warnings(name)


def test_a_renewed_period_weighs_25_to_75_and_keeps_its_build_margin(texts):
    operating = (FLEET_T + 1800e3) / 9300e3
    assert margins(texts, "renewed", 2024) == pytest.approx((operating, FLEET_BM, 0.25 * operating + 0.75 * FLEET_BM))


def test_a_stated_weight_counts_in_a_renewed_period_with_a_warning(texts):
    assert margins(texts, "own-weights")[2] == pytest.approx((FLEET_OM + FLEET_BM) / 2)
    assert "margin-weights-not-renewed" in texts.warnings("own-weights") - texts.warnings("renewed")


def test_a_build_margin_year_without_units_withholds(texts):
    assert "set build_margin_year" in refusal(texts, "no-such-year")


def test_the_grid_that_init_writes_computes_once_it_is_filled_in(texts):
    assert margins(texts, "from-init")[:2] == pytest.approx((FLEET_OM, FLEET_BM))


@pytest.mark.parametrize(
    ("name", "figure"),
    [("registered-2023", "electricity_emissions.electricity_t"), ("weighted", "fuel_emissions.fuel_t")],
)
def test_the_trace_holds(texts, name, figure):
    assert walk_whole_trace(texts, name, 2024, figure).value > 0
