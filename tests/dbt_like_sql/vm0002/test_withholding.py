"""What withholds a year, and the conditions of eligibility."""

import pytest
from pytest import approx

from heatledger.packages import load_packages
from tests.dbt_like_sql.vm0002.plants import (
    COAL,
    CONDENSATE,
    FEED,
    GAS,
    GAS_GJ,
    MASS,
    OIL,
    PRESSURE,
    RETURN,
    STEAM,
    STEAM_INTENSITY,
    STEAM_T,
    TEMPERATURE,
    UPSTREAM,
    Plant,
    design_steam,
    factor,
    heat,
    monthly,
)
from tests.support.portfolios import confirming

STEAM_2023 = {"year": 2023, "carrier": "steam"}
CONDITIONS = load_packages()["VM0002"].declaration.conditions
NAMED = {"fuel": {"in_service": {"turbine": None, "duct_burner": None}}}


def with_oil(tonnes):
    row = {"time": "2023-05", "equipment": "turbine", "fuel": "oil", "quantity": tonnes, "quantity_unit": "t"}
    return Plant().add("fuel", row)


def without_burner():
    return Plant().drop("fuel", equipment="duct_burner")


def with_meter(*entries):
    meter = {"meter": "EM-1", "table": "generation", "due": "2030-01-01"}
    return Plant().table("meters", [meter | {"accuracy": error, "calibrated": day} for error, day in entries])


def renewed(determined):
    margins = {"value": "0.7 t/MWh", "determined": determined}
    plant = Plant().given(build_margin=margins, operating_margin=dict(margins)).burns(2022, "steam", coal=1100)
    return plant.top(
        project_start="2022-01-01", crediting_period={"start": "2024-01-01", "end": "2024-12-31", "renewal": 1}
    )


def declaring(answer):
    plant = renewed("2023-09-01")
    return plant.top(declarations={name: {"answer": answer, "evidence": "Site visit"} for name in CONDITIONS})


def repeated(table, changes, **where):
    plant = Plant()
    (row,) = [each for each in plant.logs[table] if each.items() >= where.items()]
    return plant.add(table, row | changes)


# The plant, the code of its error, the first year withheld, and words of the message
WITHHELD = {
    "fuel-year": (
        Plant().drop("customer_fuel", **STEAM_2023),
        "customer-fuel-missing",
        2023,
        "steam of 'city' in 2023",
    ),
    "heat-year": (
        Plant().drop("customer_heat", **STEAM_2023),
        "customer-heat-missing",
        2023,
        "steam of 'city' in 2023",
    ),
    "history-year": (Plant().drop("customer_heat", year=2019), "customer-heat-missing", 2022, "history_reason"),
    "misspelt-supply": (
        Plant().edit("heat_supply", {"customer": "citty"}, time="2023-04"),
        "customer-heat-missing",
        2023,
        "citty",
    ),
    "misspelt-owner": (
        Plant().burns(2023, "steam", coal=1300, gas=50).edit("customer_fuel", {"customer": "cty"}, fuel="gas"),
        "customer-fuel-unmatched",
        2023,
        "cty",
    ),
    "misspelt-fuel": (Plant().burns(2023, "steam", cole=1400), "fuel-properties-missing", 2023, "cole"),
    "lost-fuel-row": (
        Plant().burns(2022, "steam", coal=1300, gas=20).burns(2024, "steam", coal=1300, gas=20),
        "customer-fuel-row-missing",
        2023,
        "cleaner than the rest",
    ),
    "lost-last-row": (Plant().burns(2022, "steam", coal=1300, gas=20), "customer-fuel-row-missing", 2023, "'gas'"),
    "lost-large-row": (
        Plant().burns(2022, "hot_water", coal=200, oil=80).burns(2023, "hot_water", coal=200),
        "customer-fuel-row-missing",
        2023,
        "did not make up",
    ),
    "fuel-without-heat": (
        Plant().edit("customer_heat", {MASS: 0}, year=2020, carrier="steam"),
        "customer-balance",
        2022,
        "is 0 GJ",
    ),
    "lost-burner": (without_burner().top(tables=NAMED), "gap", 2022, "duct_burner"),
    "half-a-month-of-gas": (
        Plant().edit("fuel", {"quantity": 900}, time="2023-05", equipment="turbine"),
        "month-power-exceeds-fuel",
        2023,
        "2023-05",
    ),
    "gas-without-carbon": (
        Plant().edit("fuel_properties", {"kind": "", "co2_factor [t/GJ]": 0}, year=2023, fuel="gas"),
        "not-gas-fired",
        2023,
        "co2_factor",
    ),
    "heat-from-nothing": (Plant().burns(2023, "steam", coal=0), "customer-balance", 2023, "from 0 GJ"),
    "kilograms-as-tonnes": (Plant().burns(2020, "steam", coal=6_720_000), "customer-balance", 2022, "2020"),
    "wet-steam": (
        Plant().edit("customer_heat", {TEMPERATURE: 150}, **STEAM_2023),
        "customer-heat-incomplete",
        2023,
        "wrong phase",
    ),
    "no-feed-water": (
        Plant().options("I.A.b").edit("customer_heat", {RETURN: ""}, **STEAM_2023),
        "customer-heat-incomplete",
        2023,
        "return_temperature",
    ),
    "not-vented": (
        Plant().options(design_steam("2a")).edit("customer_heat", {CONDENSATE: 120}, **STEAM_2023),
        "customer-option-data",
        2023,
        "rules out 2a",
    ),
    "wrong-option": (Plant().options("II.A.b"), "customer-options", 2022, "is for hot_water"),
    "no-reason": (Plant().options({"option": "I.A.a", "history_years": 2}), "customer-options", 2022, "history_reason"),
    "year-left-out": (
        Plant().options({"option": "I.A.a", "history_years": 1, "history_reason": "Lost"}),
        "history-left-out",
        2022,
        "leaves out",
    ),
    "not-listed": (Plant().options().drop("customers", carrier="steam"), "customer-not-listed", 2022, "steam"),
    "coal-assumed": (Plant().options({"option": "I.A.a", "assumed_fuel": "coal"}), "assumed-fuel", 2022, "natural gas"),
    "no-steam": (Plant().exchanger("II.B.a.i").idle(2020, "steam"), "exchanger-without-steam", 2022, "2020"),
    "no-return": (
        Plant().options(hot_water="II.A.b").edit("heat_supply", {RETURN: ""}, year=2023),
        "supply-return-missing",
        2023,
        "return_temperature",
    ),
    "gap-in-difference": (
        Plant().options(hot_water="II.A.b").drop("heat_supply", time="2023-07"),
        "supply-return-missing",
        2023,
        "gap",
    ),
    "measured-twice": (
        Plant()
        .given(supply_metering="both")
        .table("metered_supply", monthly(customer="city", carrier="steam", **{"heat [GJ]": 900})),
        "supply-measured-twice",
        2022,
        "twice",
    ),
    "new-without-return": (
        Plant().given(remaining_lifetime_until="2023-12-31").edit("customer_heat", {RETURN: ""}),
        "new-equipment-return",
        2024,
        "return_temperature",
    ),
    "blank-methane": (
        Plant().given(upstream_region="usa_canada").edit("fuel_properties", {UPSTREAM: ""}, year=2023, fuel="gas"),
        "upstream-factor-missing",
        2023,
        "'gas' in 2023",
    ),
    "methane-unit": (
        Plant().edit("fuel_properties", {UPSTREAM: 0.5}, fuel="coal"),
        "upstream-factor-impossible",
        2022,
        "coal",
    ),
    "gas-methane-unit": (
        Plant().edit("fuel_properties", {UPSTREAM: "0.0000003"}, year=2023, fuel="gas"),
        "upstream-factor-impossible",
        2023,
        "gas",
    ),
    "oil-methane-unit": (
        Plant().burns(2023, "steam", oil=900).edit("fuel_properties", {UPSTREAM: 0.004}, fuel="oil"),
        "upstream-factor-impossible",
        2023,
        "oil",
    ),
    "pressure-unit": (
        Plant().edit("customer_heat", {PRESSURE: 0.001}, **STEAM_2023),
        "customer-heat-incomplete",
        2023,
        "0.01 MPa",
    ),
    "too-much-power": (
        Plant().edit("generation", {"energy [MWh]": 18_000}, year=2023),
        "power-exceeds-fuel",
        2023,
        "65 %",
    ),
    "too-much-heat": (
        Plant().edit("heat_supply", {MASS: 40_000}, **STEAM_2023),
        "output-exceeds-fuel",
        2023,
        "efficiency",
    ),
    "oil-fired": (with_oil(300), "not-gas-fired", 2023, "1.03%"),
    "oil-of-no-kind": (with_oil(300).edit("fuel_properties", {"kind": ""}), "not-gas-fired", 2023, "1.03%"),
    "poor-meter": (with_meter(("1 %", "2021-06-01"), ("6 %", "2023-06-01")), "meter-inaccurate", 2023, "EM-1"),
    "stale-margins": (renewed("2021-09-01"), "parameter-not-renewed", 2024, "build_margin"),
}
PLANTS = {name: each[0] for name, each in WITHHELD.items()} | {
    "forfeited": Plant().drop("customer_fuel", **STEAM_2023).top(forfeit={2023: "The fuel records were lost"}),
    "start-up-oil": with_oil(280),
    "oil-given-up": Plant().burns(2022, "steam", coal=900, oil=250).burns(2023, "steam", coal=1400, oil=0),
    "fuel-replaced": Plant().burns(2022, "steam", coal=1300, gas=20).burns(2023, "steam", coal=1300, oil=25),
    "standby": Plant().edit("customer_heat", {MASS: 20}, **STEAM_2023).burns(2023, "steam", oil=100),
    "named-burners": Plant().top(tables=NAMED),
    "one-burner": without_burner(),
    "one-burner-declared": without_burner().top(
        declarations={"all_firing_logged": {"answer": True, "evidence": "Plan"}}
    ),
    "no-methane": Plant()
    .edit("fuel_properties", {UPSTREAM: 0}, fuel="gas")
    .top(**confirming(*(f"fuel_properties.upstream_ch4, gas, {year} = 0" for year in (2022, 2023, 2024)))),
    "idle-zeros": Plant().idle(2023, "steam").edit("customer_heat", {TEMPERATURE: 0, PRESSURE: 0}, **STEAM_2023),
    "supply-vacuum": Plant().edit("heat_supply", {PRESSURE: 0.001}, time="2023-04", carrier="steam"),
    "fair-meter": with_meter(("8 %", "2019-01-01"), ("5 %", "2021-06-01")),
    "unexamined": Plant().edit("fuel_properties", {"kind": ""}, fuel="gas"),
    "renewed": declaring(True),
    "denied": declaring(False),
    "lifetime-ends": Plant().given(remaining_lifetime_until="2023-06-30"),
    "aged": Plant().options({"option": "I.A.a", "commissioned_on": "1999-10-01"}),
    "supply-unusable": Plant().edit("heat_supply", {PRESSURE: ""}, time="2023-04", carrier="steam"),
    "pressure-unreadable": Plant().edit("heat_supply", {PRESSURE: "Bad"}, time="2023-04", carrier="steam"),
    "supply-repeated": repeated("heat_supply", {MASS: 4100}, time="2023-04", carrier="steam"),
    "more-heat-repeated": repeated("customer_heat", {MASS: 61_000}, year=2020, carrier="steam"),
    "more-fuel-repeated": repeated("customer_fuel", {"quantity": 7000}, year=2020, carrier="steam"),
}


@pytest.mark.parametrize("name", WITHHELD)
def test_is_withheld_with_a_message_that_names_the_cause(plants, name):
    _, code, first_year, words = WITHHELD[name]
    assert any(words in each.message for each in plants.findings(name, "error", code)), plants.findings(name, "error")
    statuses = {each["year"]: each["status"] for each in plants.build.results if each["project_id"] == name}
    assert statuses == {year: "ok" if year < first_year else "withheld" for year in statuses}
    assert first_year in statuses


def test_forfeiting_a_year_does_not_hide_its_intensity(plants):
    assert [plants.year("forfeited", year)["status"] for year in (2022, 2023, 2024)] == ["ok", "withheld", "withheld"]


def test_start_up_fuel_within_one_percent_is_allowed_and_counted(plants):
    assert plants.errors("start-up-oil") == set()
    assert plants.year("start-up-oil", 2023)["project_t"] == approx(GAS_GJ * GAS + 280 * 40 * OIL)


def test_a_customer_may_give_up_a_fuel_with_a_row_of_zero(plants):
    assert factor(plants, "oil-given-up", "steam") == approx(STEAM_INTENSITY * COAL)
    assert plants.errors("oil-given-up") == set()


def test_a_cleaner_fuel_without_a_row_warns_where_another_took_its_place(plants):
    assert plants.year("fuel-replaced", 2023)["status"] == "ok"
    assert 2023 in [each.year for each in plants.findings("fuel-replaced", "warning", "customer-fuel-absent")]


def test_a_plant_on_standby_takes_the_lowest_intensity_and_its_own_fuel(plants):
    assert factor(plants, "standby", "steam") == approx(STEAM_INTENSITY * OIL)
    assert "customer-efficiency-low" in plants.warnings("standby")


def test_a_fuel_log_with_one_equipment_warns_until_it_is_declared_complete(plants):
    (finding,) = plants.findings("one-burner", "warning", "one-firing-equipment")
    assert "'turbine'" in finding.message and plants.errors("one-burner") == set()
    for name in ("one-burner-declared", "named-burners"):
        assert "one-firing-equipment" not in plants.warnings(name) and plants.errors(name) == set()


def test_gas_without_upstream_methane_warns(plants):
    assert plants.errors("no-methane") == set() and "upstream-factor-unusual" in plants.warnings("no-methane")


def test_an_idle_year_may_be_all_zeros(plants):
    assert factor(plants, "idle-zeros", "steam") == approx(STEAM_INTENSITY * COAL)


def test_a_meter_at_five_percent_passes_once_it_has_replaced_a_worse_one(plants):
    assert plants.errors("fair-meter") == set()


@pytest.mark.parametrize("check", ["lifetime", "gas_firing"])
def test_a_condition_without_its_facts_is_not_shown(plants, check):
    query = f"select bool_or(shown) as shown from vm0002_check_{check} where project_id = ?"
    assert [plants.rows(query, name)[0]["shown"] for name in ("unexamined", "aged")] == [False, True]
    assert plants.errors("unexamined") == set()


def test_a_renewed_period_remembers_the_intensity_of_the_period_before(plants):
    assert factor(plants, "renewed", "steam", 2024) == approx(1100 * 25 / (10_000 * STEAM) * COAL)


def test_each_declared_condition_passes_and_fails(plants):
    assert [each for each in plants.findings("renewed") if each.code != "unsourced-input"] == []
    rows = plants.rows("select name from check_declared_met where project_id = 'denied' and not passed")
    assert {row["name"] for row in rows} == set(CONDITIONS)
    assert plants.credit("denied") == 0


@pytest.mark.parametrize(("name", "year"), [("lifetime-ends", 2023), ("aged", 2024)])
def test_boilers_past_their_lifetime_count_as_new_at_full_efficiency(plants, name, year):
    assert factor(plants, name, "steam", year - 1) == approx(STEAM_INTENSITY * COAL)
    assert factor(plants, name, "steam", year) == approx(COAL * (1 - FEED / STEAM))
    assert min(each.year for each in plants.findings(name, "warning", "lifetime-ended")) == year


@pytest.mark.parametrize("name", ["supply-unusable", "supply-vacuum", "pressure-unreadable"])
def test_a_supply_reading_with_no_state_counts_as_zero_and_warns(plants, name):
    assert heat(plants, name, "steam")["supplied_gj"] == approx(STEAM_T * STEAM * 11 / 12)
    assert any(each.file == "logs/heat_supply.csv" for each in plants.findings(name, "warning"))


def test_of_rows_that_disagree_the_one_that_credits_less_counts_in_each_role(plants):
    steam = heat(plants, "more-heat-repeated", "steam")
    assert steam["factor_t_gj"] == approx(6720 * 25 / (61_000 * STEAM) * COAL)
    assert steam["cap_gj"] == approx(60_000 * STEAM)
    assert factor(plants, "more-fuel-repeated", "steam") == approx(STEAM_INTENSITY * COAL)
    assert heat(plants, "supply-repeated", "steam")["supplied_gj"] == approx(STEAM_T * STEAM)
