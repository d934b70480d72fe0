"""Each option for steam and hot water, against its equation worked out here."""

import pytest
from pytest import approx

from tests.dbt_like_sql.vm0002.plants import (
    BOILING,
    COAL,
    CONDENSATE,
    COOL,
    CREDITING,
    FEED,
    GAS,
    HISTORY,
    HOT,
    MASS,
    OIL,
    OUTPUT,
    RETURN,
    STEAM,
    STEAM_INTENSITY,
    STEAM_T,
    TEMPERATURE,
    WATER_INTENSITY,
    WATER_T,
    YEARS,
    Plant,
    design_steam,
    factor,
    heat,
    liquid,
    monthly,
    vapour,
)
from tests.support.traces import walk_whole_trace

SEF = STEAM_INTENSITY * COAL
STEAM_GIVES = STEAM - liquid(95)
NET_STEAM, NET_WATER = 1 - FEED / STEAM, 1 - COOL / HOT


def measured_condensate():
    plant = Plant().options(design_steam("1a"))
    for year, mass in OUTPUT["steam"].items():
        share = {2020: 0.6, 2023: 0.8}.get(year, 0.5)
        row = {"condensate_mass [t]": mass * share, CONDENSATE: 90, "flash_steam [t]": 0}
        plant.edit("customer_heat", row, year=year, carrier="steam")
    flash = {"flash_steam [t]": 200, "condensate_pressure [MPa]": 0.101418}
    return plant.edit("customer_heat", flash, year=2023, carrier="steam")


def by_heat_meter():
    """The same plant, with the customer's hot water and the supply of it read by heat meters."""
    plant = Plant().given(supply_metering="both").drop("heat_supply", carrier="hot_water")
    net = WATER_T / 12 * (HOT - COOL)
    plant.table("metered_supply", monthly(customer="city", carrier="hot_water", **{"heat [GJ]": net}))
    return metered_customer(plant)


def metered_customer(plant):
    for year, mass in OUTPUT["hot_water"].items():
        row = {MASS: "", TEMPERATURE: "", RETURN: "", "heat [GJ]": mass * (HOT - COOL)}
        plant.edit("customer_heat", row, year=year, carrier="hot_water")
    return plant


def narrowing(**more):
    """The loop's difference is 30 K, but 24 K at the boiler in 2023 and 20 K in the supply in 2024."""
    plant = Plant().options(hot_water={"option": "II.A.b", "efficiency": 0.85} | more)
    plant.edit("customer_heat", {RETURN: 55}, year=2019, carrier="hot_water")
    plant.edit("customer_heat", {RETURN: 66}, year=2023, carrier="hot_water")
    return plant.edit("heat_supply", {RETURN: 70}, year=2024, carrier="hot_water")


# The efficiencies that the customer's best year really had
TRUE_STEAM, TRUE_WATER = NET_STEAM / STEAM_INTENSITY, NET_WATER / WATER_INTENSITY
TRUE_EXCHANGER = (HOT - COOL) / (0.055 * STEAM_GIVES)

PLANTS = {
    "default": Plant(),
    "by-efficiency": Plant().options({"option": "I.A.b", "efficiency": 0.85}, "II.A.a.ii"),
    "true-efficiency": Plant().options(
        {"option": "I.A.b", "efficiency": TRUE_STEAM}, {"option": "II.A.a.ii", "efficiency": TRUE_WATER}
    ),
    "true-design": Plant().options(hot_water={"option": "II.A.b", "efficiency": TRUE_WATER}),
    "condensate-1a": measured_condensate(),
    "condensate-1b": Plant()
    .options(design_steam("1b"))
    .edit("customer_heat", {CONDENSATE: 80}, carrier="steam")
    .edit("customer_heat", {CONDENSATE: 100}, year=2023, carrier="steam"),
    "condensate-2a": Plant().options(design_steam("2a")),
    "condensate-2b": Plant().options(design_steam("2b")).burns(2022, "steam", oil=800).idle(2024, "steam"),
    "narrowing": narrowing(),
    "design-difference": narrowing(temperature_difference="design"),
    "exchanger-once-gas": Plant().exchanger("II.B.a.i").idle(CREDITING, "hot_water").burns(2019, "steam", gas=3900),
    "exchanger-on-gas": Plant().exchanger("II.B.a.ii").idle(CREDITING, "hot_water").burns(2023, "steam", gas=700),
    "exchanger-steam": Plant().exchanger("II.B.a.i").idle((2022, 2024), "hot_water").burns(2023, "steam", oil=850),
    "exchanger-true": Plant().exchanger("II.B.a.ii", efficiency=TRUE_EXCHANGER),
    "exchanger-design": Plant().exchanger("II.B.b", efficiency=TRUE_EXCHANGER),
    "exchanger-only": Plant().exchanger("II.B.b", design_steam("2b")).drop("heat_supply", carrier="steam"),
    "better-year": Plant().burns(2023, "steam", coal=1100).burns(2024, "steam", coal=800, oil=400),
    "idle": Plant()
    .burns(2019, "steam", oil=4800)
    .idle(2022, "steam")
    .burns(2023, "steam", gas=700)
    .idle(2024, "steam"),
    "gas-assumed": Plant().options({"option": "I.A.a", "assumed_fuel": "gas"}),
    "gas-for-a-year": Plant().edit("customer_heat", {"assumed_fuel": "gas"}, year=2023, carrier="steam"),
    "no-fuel-log": Plant()
    .options(design_steam("2b", assumed_fuel="oil"), {"option": "II.A.a.ii", "assumed_fuel": "gas"})
    .table("customer_fuel", None)
    .top(tables={"customer_fuel": "none"}),
    "new-boilers": Plant()
    .options(
        {"option": "I.A.a", "new_equipment_on": "2023-11-01"}, {"option": "II.A.a.i", "new_equipment_on": "2023-11-01"}
    )
    .edit("customer_heat", {"new_efficiency": 0.94}, year=2023, carrier="steam")
    .edit("customer_heat", {"new_efficiency": 0.9}, year=2024, carrier="steam")
    .edit("customer_heat", {"new_efficiency": 0.7}, year=2023, carrier="hot_water"),
    "new-by-design": Plant()
    .exchanger("II.B.b", design_steam("2b", new_equipment_on="2023-01-01"), efficiency=0.9, lifetime_until="2023-12-31")
    .edit("customer_heat", {"new_efficiency": 0.95}, year=(2023, 2024), carrier="steam"),
    "short-history": Plant()
    .options({"option": "I.A.a", "history_years": 1, "history_reason": "Built in 2020"})
    .drop("customer_heat", year=(2019, 2020), carrier="steam")
    .drop("customer_fuel", year=(2019, 2020), carrier="steam"),
    "heat-meters": by_heat_meter(),
    "metered-customer": metered_customer(Plant()),
    "never-fired": Plant().idle(YEARS, "hot_water"),
    "capped": Plant()
    .edit("heat_supply", {MASS: 6000}, carrier="steam")
    .edit("heat_supply", {MASS: 30_000}, year=2024, carrier="hot_water")
    .edit("customer_heat", {MASS: 200_000}, year=2019, carrier="hot_water")
    .top(crediting_period={"start": "2022-07-01", "end": "2024-12-31"}),
    "capped-exchanger": Plant().exchanger("II.B.a.i").edit("heat_supply", {MASS: 5000}, carrier="steam"),
}


def test_measured_options_take_the_lowest_intensity(plants):
    assert heat(plants, "default", "steam")["baseline_t"] == approx(STEAM_T * STEAM * SEF)
    assert heat(plants, "default", "hot_water")["baseline_t"] == approx(WATER_T * HOT * WATER_INTENSITY * COAL)


def test_equations_8_and_15_with_a_stated_and_the_default_efficiency(plants):
    assert factor(plants, "by-efficiency", "steam") == approx(COAL * (STEAM - FEED) / 0.85 / STEAM)
    assert factor(plants, "by-efficiency", "hot_water") == approx(COAL * (HOT - COOL) / 1.0 / HOT)


@pytest.mark.parametrize("name", ["true-efficiency", "true-design", "heat-meters", "metered-customer"])
def test_descriptions_of_the_same_boilers_agree(plants, name):
    assert plants.year(name, 2023)["reductions_t"] == approx(plants.year("default", 2023)["reductions_t"])


@pytest.mark.parametrize("name", ["exchanger-true", "exchanger-design"])
def test_descriptions_of_the_same_exchanger_agree(plants, name):
    assert heat(plants, name, "hot_water")["baseline_t"] == approx(WATER_T * 0.055 * STEAM_GIVES * SEF)


def design_factor(recovered, co2=COAL, efficiency=0.9):
    return co2 * (1 - recovered) / efficiency


def test_condensate_1a_keeps_the_highest_recovery(plants):
    until_2022 = 0.6 * liquid(90) / STEAM
    from_2023 = (8000 * liquid(90) + 200 * vapour(100)) / (10_000 * STEAM)
    found = [factor(plants, "condensate-1a", "steam", year) for year in (2022, 2023, 2024)]
    assert found == approx([design_factor(each) for each in (until_2022, from_2023, from_2023)], rel=1e-4)


def after_flash(celsius):
    flashed = (BOILING - liquid(celsius)) / (vapour(celsius) - liquid(celsius))
    return (1 - flashed) * liquid(celsius) / STEAM


def test_condensate_1b_keeps_the_highest_temperature_and_2a_takes_100_degrees(plants):
    found = [factor(plants, "condensate-1b", "steam", year) for year in (2022, 2023, 2024)]
    assert found == approx([design_factor(after_flash(each)) for each in (80, 100, 100)])
    assert factor(plants, "condensate-2a", "steam", 2022) == approx(design_factor(after_flash(100)))


def test_condensate_2b_and_an_idle_year_at_the_cleanest_fuel(plants):
    found = [factor(plants, "condensate-2b", "steam", year) for year in (2022, 2023, 2024)]
    assert found == approx([design_factor(BOILING / STEAM, co2) for co2 in (OIL, COAL, OIL)])


def test_equation_17_follows_the_temperature_difference_and_credits_net_heat(plants):
    found = [factor(plants, "narrowing", "hot_water", year) for year in (2022, 2023, 2024)]
    assert found == approx([COAL / 0.85 * each / 30 for each in (30, 24, 20)])
    assert heat(plants, "narrowing", "hot_water")["credited_gj"] == approx(WATER_T * (HOT - COOL))
    assert factor(plants, "design-difference", "hot_water", 2024) == approx(COAL / 0.85)


def test_an_idle_exchanger_takes_the_historical_mean_where_that_is_lower(plants):
    steam_co2 = (3900 * 48 * GAS / 60_000, 6720 * 25 * COAL / 56_000, 6500 * 25 * COAL / 50_000)
    by_year = zip(steam_co2, (0.06, 0.055, 0.06), strict=True)
    mean = sum(co2 / STEAM * taken * STEAM_GIVES / HOT for co2, taken in by_year) / 3
    assert factor(plants, "exchanger-once-gas", "hot_water") == approx(mean)


def test_an_idle_exchanger_follows_the_years_steam_factor_down_and_stays_there(plants):
    found = [factor(plants, "exchanger-on-gas", "hot_water", year) for year in CREDITING]
    assert found == approx([NET_WATER * STEAM_INTENSITY * co2 for co2 in (COAL, GAS, GAS)])


def test_an_exchanger_takes_the_years_steam_factor_and_when_idle_the_lowest_earlier_one(plants):
    on_coal = STEAM_INTENSITY * COAL * (0.06 + 0.055 + 0.06) / 3 * STEAM_GIVES / HOT
    on_oil = STEAM_INTENSITY * OIL * 0.055 * STEAM_GIVES / HOT
    found = [factor(plants, "exchanger-steam", "hot_water", year) for year in (2022, 2023, 2024)]
    assert found == approx([on_coal, on_oil, on_oil])


def test_equation_22_needs_no_supply_of_steam_and_converts_to_co2_once(plants):
    assert factor(plants, "exchanger-only", "hot_water") == approx(design_factor(BOILING / STEAM) / 1.0)


def test_a_better_year_holds_and_is_multiplied_by_the_later_fuel_mix(plants):
    best = 1100 * 25 / (10_000 * STEAM)
    mix = (800 * 25 * COAL + 400 * 40 * OIL) / (800 * 25 + 400 * 40)
    found = [factor(plants, "better-year", "steam", year) for year in (2022, 2023, 2024)]
    assert found == approx([SEF, best * COAL, best * mix])


def test_a_year_with_no_fuel_takes_the_lowest_earlier_factor(plants):
    oil_year = 4800 * 40 * OIL / (60_000 * STEAM)
    found = [factor(plants, "idle", "steam", year) for year in (2022, 2023, 2024)]
    assert found == approx([oil_year, STEAM_INTENSITY * GAS, STEAM_INTENSITY * GAS])


def test_natural_gas_may_be_assumed_for_the_period_or_for_a_year(plants):
    assert factor(plants, "gas-assumed", "steam", 2022) == approx(STEAM_INTENSITY * GAS)
    found = [factor(plants, "gas-for-a-year", "steam", year) for year in (2022, 2023, 2024)]
    assert found == approx([SEF, STEAM_INTENSITY * GAS, SEF])


def test_options_that_measure_no_fuel_need_no_fuel_log(plants):
    assert factor(plants, "no-fuel-log", "steam") == approx(design_factor(BOILING / STEAM, OIL))
    assert factor(plants, "no-fuel-log", "hot_water") == approx(GAS * NET_WATER)


def test_new_equipment_lowers_the_factor_from_its_year_and_never_raises_it(plants):
    steam = [factor(plants, "new-boilers", "steam", year) for year in (2022, 2023, 2024)]
    assert steam == approx([SEF, COAL * NET_STEAM / 0.94, COAL * NET_STEAM / 0.94])
    water = [factor(plants, "new-boilers", "hot_water", year) for year in (2023, 2024)]
    assert water == approx([WATER_INTENSITY * COAL, COAL * NET_WATER / 1.0])


def test_a_new_boiler_and_a_new_exchanger_both_reach_the_hot_water(plants):
    old, new = (design_factor(BOILING / STEAM, efficiency=each) for each in (0.9, 0.95))
    found = [factor(plants, "new-by-design", "hot_water", year) for year in (2022, 2023, 2024)]
    assert found == approx([old / 0.9, new / 0.9, new / 1.0])


def test_one_historical_year_with_a_reason(plants):
    steam = heat(plants, "short-history", "steam")
    assert steam["factor_t_gj"] == approx(6500 * 25 / (50_000 * STEAM) * COAL)
    assert steam["cap_gj"] == approx(50_000 * STEAM)


def test_a_plant_that_never_made_heat_is_displaced_by_none(plants):
    assert heat(plants, "never-fired", "hot_water")["baseline_t"] == 0
    assert "heat-cap" in plants.warnings("never-fired")


def test_each_carrier_and_then_the_customer_is_capped_and_a_part_year_is_scaled(plants):
    best_total = max(56_000 * STEAM + 280_000 * HOT, 60_000 * STEAM + 200_000 * HOT)
    assert heat(plants, "capped", "steam")["credited_gj"] == approx(60_000 * STEAM)
    assert heat(plants, "capped", "steam", 2022)["credited_gj"] == approx(60_000 * STEAM * 184 / 365)
    scale = best_total / (60_000 * STEAM + 280_000 * HOT)
    assert heat(plants, "capped", "steam", 2024)["credited_gj"] == approx(60_000 * STEAM * scale)
    assert heat(plants, "capped", "hot_water", 2024)["credited_gj"] == approx(280_000 * HOT * scale)


def test_steam_that_became_hot_water_counts_once_in_the_cap(plants):
    totals = [
        OUTPUT["steam"][year] * STEAM + OUTPUT["hot_water"][year] * (HOT - taken * STEAM_GIVES)
        for year, taken in zip(HISTORY, (0.06, 0.055, 0.06), strict=True)
    ]
    assert sum(heat(plants, "capped-exchanger", each)["credited_gj"] for each in OUTPUT) == approx(max(totals))


@pytest.mark.parametrize("name", ["condensate-1a", "condensate-1b", "narrowing", "exchanger-steam", "heat-meters"])
def test_the_whole_trace_of_the_heat_holds(plants, name):
    root = walk_whole_trace(plants, name, 2024, "vm0002_baseline.heat_t")
    assert root.value == approx(sum(heat(plants, name, each, 2024)["baseline_t"] for each in OUTPUT))


def test_the_trace_says_which_year_gave_the_lowest_intensity(plants):
    keys = {"customer": "city", "carrier": "steam"}
    node = walk_whole_trace(plants, "better-year", 2024, "vm0002_best_to_date.lowest_intensity", keys)
    assert "year 2023" in node.note
