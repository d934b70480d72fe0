"""Each option of TOOL07, with its value worked out here."""

import random
from datetime import date, timedelta

import pytest

from tests.dbt_like_sql.tools.grid.grids import (
    CO2,
    FLEET_BM,
    FLEET_CM,
    FLEET_OM,
    FLEET_T,
    GENERATION,
    changed,
    fleet,
    margins,
    refusal,
    sample,
    totals,
    unit,
    write_consumer,
    write_grid,
)
from tests.support.portfolios import EXAMPLE, copy_writable, run
from tests.support.traces import walk_whole_trace

IMPORTS = [{"data_year": "2023", "source": "east", "energy [GWh]": 1000, "factor [t/MWh]": 0.5}]
NEWEST = {"b", "c", "d", "wind", "f"}
OLD_GWH = {2019: 4000, 2020: 4000, 2021: 3000, 2022: 4000, 2023: 5000}
HISTORY = [row for year, gwh in OLD_GWH.items() for row in fleet(str(year), gwh)]
AVERAGE = {"operating_margin_method": "average"}
ADJUSTED = {"operating_margin_method": "adjusted"}


def random_fleet(seed):
    chance = random.Random(seed)
    days = [date(2023, 12, 31) - timedelta(age) for age in chance.sample(range(chance.choice([4000, 9000, 30000])), 30)]
    return [
        unit(f"u{at}", str(day), chance.randint(1, 900), chance.uniform(0.3, 1.2), cdm=chance.random() < 0.25)
        for at, day in enumerate(days)
    ]


RANDOM_FLEETS = {f"random-{seed}": random_fleet(seed) for seed in range(8)}


def sample_by_the_steps(units):
    """TOOL07's steps (a) to (f), one unit at a time."""

    def generation(rows):
        return sum(row[GENERATION] for row in rows)

    def fill(rows, candidates):
        for row in candidates:
            rows = [*rows, row] if generation(rows) < target else rows
        return rows

    newest = sorted(units, key=lambda row: row["commissioned"], reverse=True)
    plain = [row for row in newest if not row["cdm_ref"]]
    old = [row for row in plain if row["commissioned"] < "2013-12-31"]
    target = 0.2 * generation(plain)
    chosen = max(plain[:5], fill([], plain), key=generation)
    if any(row in old for row in chosen):
        chosen = fill([row for row in chosen if row not in old], [row for row in newest if row["cdm_ref"]] + old)
    return chosen


def write_operating_margins(folder):
    lambdas = totals(fleet(), **{"lambda": 0.25, "imports [GWh]": 1000})
    write_grid(folder, "simple", fleet(), grid_totals=totals(fleet()))
    write_grid(folder, "imports", fleet(), power_imports=IMPORTS)
    write_grid(folder, "average", fleet(), AVERAGE | {"operating_margin_weight": "75 %"}, power_imports=IMPORTS)
    write_grid(folder, "adjusted", fleet(), ADJUSTED, power_imports=IMPORTS, grid_totals=lambdas)
    write_grid(folder, "no-lambda", fleet(), ADJUSTED)
    write_grid(folder, "half-must-run", changed(fleet(), "dam", {GENERATION: 7700}))
    write_grid(folder, "one-year", fleet(), {"must_run_share": None})
    plants = [{key: row[key] for key in ("data_year", "plant", GENERATION, CO2, "must_run")} for row in fleet()]
    write_grid(folder, "plants", fleet()[3:], power_plants=plants)
    write_grid(folder, "too-few-units", fleet()[4:], power_plants=plants)


def write_unit_factors(folder):
    units = changed(fleet(), "a", {CO2: "", "factor_from": "fuel"})
    units = changed(units, "b", {CO2: "", "factor_from": "efficiency", "efficiency": 0.4})
    fuels = """data_year,plant,fuel,quantity,quantity_unit,ncv,ncv_unit,co2_factor [t/GJ],ipcc_default
        2023,a,coal,450000,t,24,GJ/t,0.095,
        2023,a,residual_fuel_oil,10000,t,,,,true
        2023,b,natural_gas,,,,,,true
        2023,b,gas_diesel_oil,,,,,,true"""
    write_grid(folder, "fuels", units, power_fuels=fuels)


def write_build_margins(folder):
    cdm = [unit("sun", "2021-01-01", 300, 0, cdm=True), unit("early-sun", "2019-01-01", 600, 0, cdm=True)]
    small = changed(fleet(), "a", {GENERATION: 600, CO2: 540000})
    write_grid(folder, "five", changed(fleet(), "f", {GENERATION: 3000, CO2: 2100000}))
    write_grid(folder, "exactly", changed(fleet(), "b", {GENERATION: 1500, CO2: 750000}))
    write_grid(folder, "tie", changed(fleet(), "mid", {"commissioned": "2015-01-01"}))
    write_grid(folder, "cdm-refill", small + cdm)
    write_grid(folder, "older-refill", [*small, unit("sun", "2021-01-01", 50, 0, cdm=True)])
    write_grid(folder, "ten-years", changed(fleet(), "a", {"commissioned": "2013-12-31"}) + cdm)
    write_grid(folder, "over-ten-years", changed(fleet(), "a", {"commissioned": "2013-12-30"}) + cdm)
    stated = totals(fleet(), **{"build_margin_total [GWh]": 5000})
    write_grid(folder, "stated", fleet(), {"build_margin_base": "stated"}, grid_totals=stated)
    for name, units in RANDOM_FLEETS.items():
        write_grid(folder, name, units)


def write_vintages(folder):
    fixed = {"vintage": "ex_ante", "ex_ante_year": "2023", "must_run_share": None}
    write_consumer(folder, "yearly", {"grid": "yearly"}, (2022, 2023, 2024))
    write_grid(folder, "yearly", HISTORY)
    write_grid(folder, "late", HISTORY, {"data_lag": 2})
    write_consumer(folder, "ex-ante", {"grid": "ex-ante"}, (2023, 2024))
    write_consumer(folder, "renewed", {"grid": "ex-ante"}, (2027,), renewal=1)
    write_grid(folder, "ex-ante", HISTORY, fixed)
    write_grid(folder, "two-years", fleet("2022") + fleet(), fixed)
    copy_writable(EXAMPLE / "grids" / "coastal", folder / "grids" / "coastal")
    write_consumer(folder, "coastal", {"grid": "coastal"}, (2022, 2023, 2024, 2025))


@pytest.fixture(scope="module")
def grids(tmp_path_factory):
    folder = tmp_path_factory.mktemp("margins")
    for write in (write_operating_margins, write_unit_factors, write_build_margins, write_vintages):
        write(folder)
    return run(folder)


def simple_margin(old_gwh):
    return (FLEET_T + (old_gwh - 4000) * 1100) / (7800e3 + (old_gwh - 4000) * 1000)


@pytest.mark.parametrize("name", ["simple", "plants"])
def test_simple_margin_from_units_or_from_plants(grids, name):
    assert margins(grids, name) == pytest.approx((FLEET_OM, FLEET_BM, FLEET_CM))


def test_imports_enter_the_operating_margin_only(grids):
    assert margins(grids, "imports")[:2] == pytest.approx(((FLEET_T + 500e3) / 8800e3, FLEET_BM))


def test_average_margin_with_other_weights(grids):
    average = (FLEET_T + 500e3) / 11000e3
    assert margins(grids, "average") == pytest.approx((average, FLEET_BM, 0.75 * average + 0.25 * FLEET_BM))


def test_adjusted_margin_has_imports_among_the_must_run_plants(grids):
    assert margins(grids, "adjusted")[0] == pytest.approx(0.75 * FLEET_OM + 0.25 * 500 / 3200)


def test_unit_factors_from_fuel_and_efficiency_take_the_lower_ipcc_bounds(grids):
    by_fuel = 450000 * 24 * 0.095 + 10000 * 39.8 * 0.0755
    by_efficiency = 500e3 * 0.0543 * 3.6 / 0.4
    assert margins(grids, "fuels")[1] == pytest.approx((by_fuel + by_efficiency + 310e3) / 2400e3)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("simple", NEWEST | {"a"}),
        ("five", NEWEST),
        ("exactly", NEWEST),
        ("stated", NEWEST),
        ("tie", NEWEST | {"a", "mid"}),
        ("cdm-refill", NEWEST | {"a", "sun"}),
        ("older-refill", NEWEST | {"a", "sun", "mid"}),
        ("ten-years", NEWEST | {"a"}),
        ("over-ten-years", NEWEST | {"sun", "early-sun"}),
    ],
)
def test_build_margin_sample(grids, name, expected):
    assert sample(grids, name) == expected


@pytest.mark.parametrize("name", RANDOM_FLEETS)
def test_build_margin_agrees_with_the_steps_taken_one_by_one(grids, name):
    chosen = sample_by_the_steps(RANDOM_FLEETS[name])
    assert sample(grids, name) == {row["plant"] for row in chosen}
    expected = sum(row[CO2] for row in chosen) / sum(row[GENERATION] * 1000 for row in chosen)
    assert margins(grids, name)[1] == pytest.approx(expected)


def test_year_by_year(grids):
    assert margins(grids, "yearly", 2022)[0] == pytest.approx(simple_margin(4000))
    assert margins(grids, "yearly", 2023)[0] == pytest.approx(simple_margin(5000))
    assert margins(grids, "late", 2023)[0] == pytest.approx(simple_margin(3000))
    assert "2024 needs the margins of grids/yearly for the data year 2024" in refusal(grids, "yearly", 2024)


@pytest.mark.parametrize("year", [2023, 2024])
def test_ex_ante_weights_three_years_by_generation(grids, year):
    weighted = (simple_margin(3000) * 6800 + simple_margin(4000) * 7800 + simple_margin(5000) * 8800) / 23400
    assert margins(grids, "ex-ante", year)[:2] == pytest.approx((weighted, FLEET_BM))


@pytest.mark.parametrize(
    ("name", "year", "cause"),
    [
        ("no-lambda", 2023, "needs `lambda`"),
        ("half-must-run", 2023, "below 50 %"),
        ("one-year", 2023, "share of five years"),
        ("too-few-units", 2023, "do not reach 20 %"),
        ("two-years", 2023, "the two data years before it"),
        ("renewed", 2027, "needs recent data"),
    ],
)
def test_margins_that_may_not_be_used_withhold(grids, name, year, cause):
    assert cause in refusal(grids, name, year)


def test_a_grid_without_totals_warns_its_projects(grids):
    assert "grid-totals-missing" in grids.warnings("imports") - grids.warnings("simple")


def test_the_example_grid_serves_four_years(grids):
    assert not grids.findings("grids/coastal")
    assert all(0.4 < margins(grids, "coastal", year)[2] < 0.9 for year in range(2022, 2026))


@pytest.mark.parametrize("name", ["fuels", "adjusted", "ex-ante"])
def test_a_trace_continues_into_the_units(grids, name):
    root = walk_whole_trace(grids, name, 2023, "electricity_emissions.electricity_t")
    files = {node.source.file for node in root.walk() if node.source}
    assert f"../../grids/{name}/logs/power_units.csv" in files
