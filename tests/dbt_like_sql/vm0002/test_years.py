"""Named historical years, the years before the crediting start, and customers that join late."""

import pytest
from pytest import approx

from tests.dbt_like_sql.vm0002.plants import (
    COAL,
    CONDENSATE,
    CREDITING,
    HISTORY,
    MASS,
    STEAM,
    STEAM_INTENSITY,
    STEAM_T,
    TEMPERATURE,
    Plant,
    design_steam,
    factor,
    heat,
    liquid,
)

BETTER = 1100 * 25 / (10_000 * STEAM)


def named(plant, *years, customer="city", reason="A flood closed the network"):
    return plant.table("historical_years", [{"year": year, "customer": customer, "reason": reason} for year in years])


def from_2023(project_start):
    """The steam plant did better in 2022 than ever before or after."""
    plant = Plant().burns(2022, "steam", coal=1100)
    return plant.top(project_start=project_start, crediting_period={"start": "2023-01-01", "end": "2024-12-31"})


def without(plant, year, **where):
    return plant.drop("customer_heat", year=year, **where).drop("customer_fuel", year=year, **where)


def best_recovery_in_2022():
    plant = from_2023("2022-01-01").options(design_steam("1a"))
    plant.edit("customer_heat", {"condensate_mass [t]": 1000, CONDENSATE: 90, "flash_steam [t]": 0}, carrier="steam")
    return plant.edit("customer_heat", {"condensate_mass [t]": 9000}, year=2022, carrier="steam")


def late():
    """The port takes steam from 2024."""
    return Plant().also("port", "steam", size=0.2).drop("heat_supply", year=(2022, 2023), customer="port")


def late_fuel(fuel, year):
    return late().edit("customer_fuel", {"fuel": fuel}, year=year, customer="port")


# The plant, and the code of its error
LATE = {
    "late-no-data": (without(late(), (*HISTORY, *CREDITING), customer="port"), "customer-heat-missing"),
    "late-no-history": (without(late(), 2019, customer="port"), "customer-heat-missing"),
    "late-no-years-before": (without(late(), (2022, 2023), customer="port"), "customer-heat-missing"),
    "late-no-heat": (late().drop("customer_heat", customer="port"), "customer-fuel-unmatched"),
    "late-no-fuel": (late().drop("customer_fuel", year=2020, customer="port"), "customer-fuel-missing"),
    "late-wet": (
        late().edit("customer_heat", {TEMPERATURE: 150}, year=2020, customer="port"),
        "customer-heat-incomplete",
    ),
    "late-unit": (late().edit("customer_fuel", {"quantity": 2}, year=2020, customer="port"), "customer-balance"),
    "late-fuel-unknown": (late_fuel("cole", 2020), "fuel-properties-missing"),
    "late-not-listed": (late().options(), "customer-not-listed"),
    "late-wrong-option": (
        late().options().add("customers", {"customer": "port", "carrier": "steam", "option": "I.B"}),
        "customer-options",
    ),
    "late-too-few": (named(late(), 2019, 2020, customer="port"), "historical-years"),
}
REFUSED = {
    "named-in-project": (named(from_2023("2023-01-01"), 2020, 2021, 2023), "not before"),
    "named-two": (named(from_2023("2023-01-01"), 2019, 2021), "history_years"),
    "named-four": (named(from_2023("2023-01-01"), 2019, 2020, 2021, 2022), "Name three"),
    "named-misspelt": (named(from_2023("2023-01-01"), *HISTORY, customer="cty"), "Correct the name"),
    "named-no-reason": (named(from_2023("2023-01-01"), *HISTORY, reason=""), "reason"),
}
PLANTS = {name: each[0] for name, each in (LATE | REFUSED).items()} | {
    "years-plain": Plant(),
    "named-last-left-out": named(from_2023("2023-01-01"), *HISTORY),
    "named-outlier": named(from_2023("2023-01-01"), 2019, 2021, 2022).edit(
        "customer_heat", {MASS: 90_000}, year=2020, carrier="steam"
    ),
    "interim": from_2023("2022-01-01"),
    "interim-recovery": best_recovery_in_2022(),
    "interim-absent": without(from_2023("2022-01-01"), 2022),
    "interim-half-lost": from_2023("2022-01-01").drop("customer_fuel", year=2022, carrier="steam"),
    "late-whole": late(),
}


def test_named_years_give_the_cap_and_a_later_year_still_counts_in_the_minimum(plants):
    steam = heat(plants, "named-last-left-out", "steam")
    assert (steam["cap_gj"], steam["factor_t_gj"]) == approx((60_000 * STEAM, BETTER * COAL))
    assert "A flood" in plants.findings("named-last-left-out", "warning", "history-named")[0].message


def test_an_outlying_year_within_the_history_counts_nowhere(plants):
    steam = heat(plants, "named-outlier", "steam")
    assert (steam["cap_gj"], steam["factor_t_gj"]) == approx((60_000 * STEAM, BETTER * COAL))


@pytest.mark.parametrize("name", REFUSED)
def test_unusable_historical_years_withhold(plants, name):
    assert any(REFUSED[name][1] in each.message for each in plants.findings(name, "error")), plants.findings(name)
    assert plants.credit(name) == 0


def test_a_year_before_the_crediting_start_counts_in_the_minimum_and_the_maximum(plants):
    assert factor(plants, "interim", "steam") == approx(BETTER * COAL)
    assert factor(plants, "interim-recovery", "steam") == approx(COAL * (1 - 0.9 * liquid(90) / STEAM) / 0.9)


def test_such_a_year_warns_without_any_data_and_withholds_with_half(plants):
    assert factor(plants, "interim-absent", "steam") == approx(STEAM_INTENSITY * COAL)
    assert "customer-year-absent" in plants.warnings("interim-absent")
    assert "customer-fuel-missing" in plants.errors("interim-half-lost") and plants.credit("interim-half-lost") == 0


@pytest.mark.parametrize("name", LATE)
def test_a_late_customers_fault_withholds_only_from_its_first_supply(plants, name):
    assert LATE[name][1] in plants.errors(name)
    assert {each.year for each in plants.findings(name, "error")} == {2024}
    assert [plants.year(name, year)["creditable_t"] for year in CREDITING] == [
        *(plants.year("years-plain", year)["creditable_t"] for year in (2022, 2023)),
        0,
    ]


def test_a_late_customer_with_its_data_earns_from_its_first_supply(plants):
    found = [heat(plants, "late-whole", "steam", year, "port")["baseline_t"] for year in CREDITING]
    assert found == approx([0, 0, 0.2 * STEAM_T * STEAM * STEAM_INTENSITY * COAL])
