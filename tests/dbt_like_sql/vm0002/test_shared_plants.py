"""Customers of one existing plant share its cap."""

import pytest
from pytest import approx

from tests.dbt_like_sql.vm0002.plants import (
    COAL,
    COOL,
    HOT,
    MASS,
    STEAM,
    STEAM_INTENSITY,
    STEAM_T,
    WATER_T,
    Plant,
    heat,
)
from tests.support.traces import walk_whole_trace

STEAM_CAP = 60_000 * STEAM


def with_mill(size=1):
    """Both take steam alone: the city 48,000 t a year, and the mill half of that."""
    plant = Plant().drop("heat_supply", carrier="hot_water").also("mill", "steam", size=size)
    return plant.edit("heat_supply", {MASS: 2000}, customer="mill")


def listed(plant, city, mill, **of_mill):
    rows = [{"customer": "city", "plant": city}, {"customer": "mill", "plant": mill} | of_mill]
    return plant.table("customers", [{"carrier": "steam", "option": "I.A.a"} | row for row in rows])


def carriers_apart():
    """The city takes the plant's steam and the mill its hot water. Their best years differ."""
    plant = Plant().edit("customer_heat", {MASS: 200_000}, year=2019, carrier="hot_water")
    plant.edit("heat_supply", {MASS: 6000}, carrier="steam").edit("heat_supply", {MASS: 30_000}, carrier="hot_water")
    for table in ("heat_supply", "customer_heat", "customer_fuel"):
        plant.edit(table, {"customer": "mill"}, carrier="hot_water")
    return listed(plant, "Works", "Works", carrier="hot_water", option="II.A.a.i")


def whole_and_net():
    plant = Plant().drop("heat_supply", carrier="steam").also("mill", "hot_water")
    options = (("city", "II.A.a.i"), ("mill", "II.A.b"))
    return plant.table("customers", [{"customer": name, "carrier": "hot_water", "option": o} for name, o in options])


def mill_on_gas():
    return listed(with_mill(), "Works", "Works", assumed_fuel="gas")


PLANTS = {
    "shared-inferred": with_mill(),
    "shared-named": listed(with_mill(), "Works", "works"),
    "shared-one-blank": listed(with_mill(), "Works", ""),
    "shared-denied": listed(with_mill(), "North", "South"),
    "shared-not-alike": with_mill(size=0.9),
    "shared-named-not-alike": listed(with_mill(size=0.9), "Works", "Works"),
    "shared-mistyped": with_mill().edit("customer_heat", {MASS: 50_100}, year=2021, customer="mill"),
    "shared-one-like-year": with_mill().edit("customer_heat", {MASS: 52_000}, year=(2020, 2021), customer="mill"),
    "shared-new-for-one": listed(with_mill(), "Works 1", "Works 1", new_equipment_on="2023-01-01"),
    "shared-late": with_mill().drop("heat_supply", year=2022, customer="mill"),
    "shared-one-carrier": Plant().also("mill", "steam"),
    "shared-carriers-apart": carriers_apart(),
    "shared-whole-and-net": whole_and_net(),
    "shared-two-factors": mill_on_gas(),
    "shared-two-factors-gap": mill_on_gas().drop("heat_supply", time="2023-02", customer="mill"),
}


def credited(run, name, carrier="steam", year=2023):
    return [heat(run, name, carrier, year, customer)["credited_gj"] for customer in ("city", "mill")]


@pytest.mark.parametrize("name", ["shared-inferred", "shared-named", "shared-one-blank", "shared-mistyped"])
def test_the_cap_is_shared_in_proportion_to_supply(plants, name):
    assert credited(plants, name) == approx([STEAM_CAP * 2 / 3, STEAM_CAP / 3])
    assert ("shared-plant" in plants.warnings(name)) == (name != "shared-named")


@pytest.mark.parametrize("name", ["shared-denied", "shared-not-alike", "shared-one-like-year"])
def test_customers_of_different_plants_each_have_a_cap(plants, name):
    assert credited(plants, name) == approx([STEAM_T * STEAM, STEAM_T / 2 * STEAM])
    assert ("shared-plant-possible" in plants.warnings(name)) == (name == "shared-one-like-year")


def test_one_plant_with_two_histories_is_still_shared_and_warns(plants):
    assert 0.9 * STEAM_CAP <= sum(credited(plants, "shared-named-not-alike")) <= STEAM_CAP
    assert "histories differ" in plants.findings("shared-named-not-alike", code="shared-plant")[0].message


def test_new_equipment_that_only_one_customer_of_a_plant_reports_warns(plants):
    assert "new_equipment_on" in plants.findings("shared-new-for-one", "warning", "shared-plant")[0].message


def test_a_customer_takes_none_of_the_cap_before_it_joins(plants):
    assert credited(plants, "shared-late", year=2022) == approx([STEAM_T * STEAM, 0])


def test_sharing_the_steam_leaves_the_hot_water_alone(plants):
    assert credited(plants, "shared-one-carrier") == approx([STEAM_CAP / 2] * 2)
    assert heat(plants, "shared-one-carrier", "hot_water")["credited_gj"] == approx(WATER_T * HOT)


def test_the_total_cap_is_shared_across_carriers(plants):
    steam = heat(plants, "shared-carriers-apart", "steam")["credited_gj"]
    water = heat(plants, "shared-carriers-apart", "hot_water", customer="mill")["credited_gj"]
    assert steam + water == approx(56_000 * STEAM + 280_000 * HOT)


def test_whole_and_net_heat_share_one_cap(plants):
    assert credited(plants, "shared-whole-and-net", "hot_water") == approx([150_000 * HOT, 150_000 * (HOT - COOL)])


def test_a_gap_at_the_customer_with_the_lower_factor_does_not_raise_the_credit(plants):
    whole, gappy = (plants.year(name, 2023) for name in ("shared-two-factors", "shared-two-factors-gap"))
    assert 0 < gappy["creditable_t"] <= whole["creditable_t"]


def test_the_whole_trace_of_a_shared_cap_holds(plants):
    root = walk_whole_trace(plants, "shared-inferred", 2023, "vm0002_baseline.heat_t")
    assert root.value == approx(STEAM_CAP * STEAM_INTENSITY * COAL)
