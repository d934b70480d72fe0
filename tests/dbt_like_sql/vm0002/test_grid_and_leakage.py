"""The worked cases, the grid's factor, project emissions and leakage."""

import pytest
from pytest import approx

from tests.dbt_like_sql.tools.grid.grids import FLEET_BM, FLEET_CM
from tests.dbt_like_sql.vm0002.plants import (
    COAL,
    GAS,
    GAS_GJ,
    GENERATED_MWH,
    HOT,
    STEAM,
    STEAM_INTENSITY,
    STEAM_T,
    UPSTREAM,
    WATER_INTENSITY,
    WATER_T,
    Plant,
    liquid,
)
from tests.support.portfolios import assert_matches_expected
from tests.support.traces import walk_whole_trace

STEAM_FUEL, WATER_FUEL = STEAM_T * STEAM * STEAM_INTENSITY, WATER_T * HOT * WATER_INTENSITY
COAL_GJ = STEAM_FUEL + WATER_FUEL
METHANE = (GAS_GJ * 0.0003 - COAL_GJ * 0.0005) * 25
REDUCTIONS = GENERATED_MWH * 0.7 + COAL_GJ * COAL - GAS_GJ * GAS - METHANE
REGIONS = {"usa_canada": 160, "eastern_europe_former_ussr": 921, "western_europe": 105, "elsewhere": 296}
NO_MARGINS = {"build_margin": None, "operating_margin": None}


def published(*rows):
    return [dict(zip(("year", "build_margin [t/MWh]", "operating_margin [t/MWh]"), row, strict=True)) for row in rows]


def by_default(**parameters):
    return Plant().given(**parameters).edit("fuel_properties", {UPSTREAM: ""})


def drawing(share):
    return Plant().edit("electricity", {"energy [MWh]": REDUCTIONS * share / 1.3 / 1.2 / 12})


PLANTS = {
    "margins-fixed": Plant(),
    "margins-both": Plant().table("published_margins", published((2022, 1, 1), (2023, 0.8, 0.5), (2024, 0.6, 0.9))),
    "margins-yearly": Plant().given(**NO_MARGINS).table("published_margins", published((2022, 0.8, 1), (2024, 1, 1))),
    "margins-none": Plant().given(**NO_MARGINS),
    "margins-grid": Plant().given(grid="national", **NO_MARGINS),
    "gas-by-volume": Plant()
    .edit("fuel", {"quantity": 1_000_000 * 4 / 3, "quantity_unit": "Nm3"})
    .edit("fuel_properties", {"ncv": 0.036, "ncv_unit": "GJ/Nm3"}, fuel="gas"),
    **{region: by_default(upstream_region=region) for region in REGIONS},
    "deep-coal": by_default(upstream_region="elsewhere", coal_mining="underground").burns(
        2023, "steam", coal=800, oil=500
    ),
    "lng": Plant().given(lng=True, grid_upstream_ch4="0.01 t/MWh"),
    "gas-baseline": Plant().burns(2022, "steam", gas=700).idle(2023, "steam"),
    "exchanger-leakage": Plant().exchanger("II.B.a.i"),
    "kinds-unknown": Plant().given(lng=True).edit("fuel_properties", {"kind": ""}),
    "draw-on-limit": drawing(0.01),
    "draw-above": drawing(0.0101),
}


def grid_factor(run, name, year):
    (row,) = run.rows("select * from vm0002_grid_factors where project_id = ? and year = ?", name, year)
    return row["factor_t_mwh"]


def leakage(run, name):
    assert run.year(name, 2023)["status"] == "ok", run.findings(name, "error")
    return run.year(name, 2023)["leakage_t"]


def test_the_worked_cases(plants, shared):
    assert_matches_expected(plants.build.results, shared, "vm0002-")


def test_equation_29(plants):
    assert plants.year("margins-fixed", 2023)["reductions_t"] == approx(REDUCTIONS)


@pytest.mark.parametrize("name", ["margins-fixed", "gas-by-volume"])
def test_main_and_supplementary_gas_by_mass_or_normal_volume(plants, name):
    assert plants.year(name, 2023)["project_t"] == approx(GAS_GJ * GAS)


def test_the_lowest_of_fixed_and_yearly_margins_counts(plants):
    assert [grid_factor(plants, "margins-both", year) for year in (2022, 2023, 2024)] == approx([0.7, 0.65, 0.6])


def test_the_trace_says_which_margin_was_lower(plants):
    for year, margin in ((2023, "combined"), (2024, "build")):
        assert walk_whole_trace(plants, "margins-both", year, "lower_margin").value == f"{margin} margin"
        assert margin in walk_whole_trace(plants, "margins-both", year, "vm0002_grid_factors.factor_t_mwh").note


def test_a_year_without_margins_is_withheld(plants):
    assert grid_factor(plants, "margins-yearly", 2022) == approx(0.8)
    assert [each.year for each in plants.findings("margins-yearly", code="grid-margins-missing")] == [2023]
    assert plants.errors("margins-none") == {"grid-margins-missing"}


def test_a_named_grid_gives_the_margins_and_the_trace_reaches_its_units(plants):
    assert grid_factor(plants, "margins-grid", 2023) == approx(min(FLEET_BM, FLEET_CM))
    root = walk_whole_trace(plants, "margins-grid", 2023, "vm0002_grid_factors.factor_t_mwh")
    assert any("power_units" in (each.source.file or "") for each in root.walk() if each.source)


@pytest.mark.parametrize("region", REGIONS)
def test_default_methane_by_region_with_surface_coal(plants, region):
    expected = (GAS_GJ / 1e6 * REGIONS[region] - COAL_GJ / 25 / 1000 * 0.8) * 25
    assert leakage(plants, region) == approx(expected)


def test_default_methane_of_underground_coal_and_oil_in_the_years_mix(plants):
    coal_gj, oil_gj = STEAM_FUEL / 2 + WATER_FUEL, STEAM_FUEL / 2
    offset = coal_gj / 25 / 1000 * 13.4 + oil_gj / 1e6 * 4.1
    assert leakage(plants, "deep-coal") == approx((GAS_GJ / 1e6 * 296 - offset) * 25)
    walk_whole_trace(plants, "deep-coal", 2023, "leakage_t")


def test_methane_is_not_negative_and_does_not_offset_lng(plants):
    assert leakage(plants, "lng") == approx(GAS_GJ / 1000 * 6)


def test_displaced_gas_offsets_nothing_even_in_the_idle_year_after_it(plants):
    assert leakage(plants, "gas-baseline") == approx((GAS_GJ * 0.0003 - WATER_FUEL * 0.0005) * 25)


def test_an_exchanger_displaces_the_fuel_of_its_steam(plants):
    coal_gj = STEAM_FUEL + WATER_T * 0.055 * (STEAM - liquid(95)) * STEAM_INTENSITY
    assert leakage(plants, "exchanger-leakage") == approx((GAS_GJ * 0.0003 - coal_gj * 0.0005) * 25)


def test_a_fuel_of_unknown_kind_offsets_nothing_and_counts_for_lng(plants):
    assert leakage(plants, "kinds-unknown") == approx(GAS_GJ * (0.0003 * 25 + 0.006))
    assert "upstream-kind-unknown" in plants.warnings("kinds-unknown")


def test_electricity_drawn_counts_only_above_one_percent(plants):
    assert leakage(plants, "draw-on-limit") == approx(METHANE)
    assert leakage(plants, "draw-above") == approx(METHANE + REDUCTIONS * 0.0101)
