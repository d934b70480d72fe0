"""Biomass earns nothing, and heat that came back in the return warns."""

from pytest import approx

from tests.dbt_like_sql.vm0002.plants import (
    BOILING,
    COAL,
    COOL,
    GAS_GJ,
    HOT,
    RETURN,
    STEAM,
    STEAM_INTENSITY,
    TEMPERATURE,
    WATER_INTENSITY,
    WATER_T,
    YEARS,
    Plant,
    design_steam,
    factor,
    liquid,
)


def with_wood(kind="wood", co2=0.112):
    wood = {"fuel": "wood", "kind": kind, "ncv": 15, "ncv_unit": "GJ/t", "co2_factor [t/GJ]": co2}
    return Plant().add("fuel_properties", *({"year": year} | wood for year in YEARS))


def assuming_wood(plant):
    return plant.options(design_steam("2b", assumed_fuel="wood")).drop("customer_fuel", carrier="steam")


def warmer_return():
    return Plant().edit("heat_supply", {RETURN: 75}, year=2023, carrier="hot_water")


PLANTS = {
    "wood-mixed": with_wood().burns(2023, "steam", coal=700, wood=1200),
    "wood-by-design": with_wood(co2="").options(design_steam("2b")).burns(2023, "steam", coal=700, wood=1200),
    "wood-then-idle": with_wood().exchanger("II.B.a.i").burns(2022, "steam", wood=2400).idle(2023, "steam"),
    "wood-assumed": assuming_wood(with_wood()),
    "wood-of-no-kind": with_wood(kind="").burns(2023, "steam", wood=2400),
    "wood-of-no-kind-assumed": assuming_wood(with_wood(kind="")),
    "return-warmer": warmer_return(),
    "return-net": warmer_return().options(hot_water="II.A.b"),
    "return-of-history-unknown": Plant()
    .edit("customer_heat", {RETURN: ""})
    .edit("heat_supply", {TEMPERATURE: 80}, year=2023, carrier="hot_water"),
}
FOSSIL_SHARE = 700 * 25 / (700 * 25 + 1200 * 15)


def test_only_the_fossil_share_of_a_mix_earns(plants):
    assert factor(plants, "wood-mixed", "steam") == approx(STEAM_INTENSITY * FOSSIL_SHARE * COAL)
    assert factor(plants, "wood-by-design", "steam") == approx(FOSSIL_SHARE * COAL * (1 - BOILING / STEAM) / 0.9)


def test_wood_earns_nothing_in_an_idle_year_through_an_exchanger_or_as_an_offset(plants):
    assert [factor(plants, "wood-then-idle", carrier) for carrier in ("steam", "hot_water")] == [0, 0]
    assert plants.year("wood-then-idle", 2023)["leakage_t"] == approx(GAS_GJ * 0.0003 * 25)
    assert factor(plants, "wood-assumed", "steam") == 0


def test_wood_without_its_kind_withholds_whether_logged_or_assumed(plants):
    for name in ("wood-of-no-kind", "wood-of-no-kind-assumed"):
        assert "baseline-fuel-may-be-biomass" in plants.errors(name)
        assert plants.year(name, 2023)["status"] == "withheld"


def test_a_warmer_return_warns_with_the_tonnes_of_the_heat_that_came_back(plants):
    (finding,) = plants.findings("return-warmer", "warning", "return-heat-share")
    credited = WATER_T * HOT * WATER_INTENSITY * COAL
    excess = credited * (1 - (HOT - liquid(75)) / (HOT - COOL))
    assert finding.year == 2023 and f" {excess:,.0f} t CO2" in finding.message
    assert finding.tonnes_at_stake == approx(excess)
    assert factor(plants, "return-warmer", "hot_water") == approx(WATER_INTENSITY * COAL)
    assert "return-heat-share" not in plants.warnings("return-net")


def test_a_history_without_a_return_is_taken_to_have_had_the_supplys(plants):
    (finding,) = plants.findings("return-of-history-unknown", "warning", "return-heat-share")
    delivered = (liquid(80) - COOL) * HOT / (HOT - COOL)
    excess = WATER_T * (liquid(80) - delivered) * WATER_INTENSITY * COAL
    assert f" {excess:,.0f} t CO2" in finding.message
