"""Deleting or blanking any part of a log never raises the credit."""

import copy
import random
from datetime import date, timedelta

import pytest

from tests.dbt_like_sql.vm0002.plants import (
    BURNT,
    CONDENSATE,
    MASS,
    OUTPUT,
    STATES,
    TEMPERATURE,
    YEARS,
    Plant,
    design_steam,
    heat,
)

DAMAGED_COPIES = 2
"""Of each table of each plant."""
SMALLER_GAS = {"year": 2023, "customer": "city", "carrier": "steam", "fuel": "gas", "quantity": 5, "quantity_unit": "t"}


def mixed():
    """Two fuels, an idle year, a binding customer cap and electricity above the 1 % limit."""
    plant = Plant().edit("electricity", {"energy [MWh]": 50}).edit("heat_supply", {MASS: 6000}, carrier="steam")
    plant.edit("customer_heat", {MASS: 160_000}, year=2019, carrier="hot_water")
    plant.edit("heat_supply", {MASS: 23_000}, carrier="hot_water")
    for year in YEARS:
        plant.burns(year, "steam", coal=BURNT["steam"][year] * 0.95, gas=BURNT["steam"][year] * 0.03)
    return plant.idle(2024, "steam")


def irregular():
    return mixed().top(tables={"heat_supply": {"interval": "irregular"}})


def daily():
    """The customer's cap binds, and the hot water is well below its own."""
    days = [date(2022, 1, 1) + timedelta(days) for days in range(1096)]
    rows = [
        {"time": str(day), "customer": "city", "carrier": carrier, MASS: mass} | STATES[carrier]
        for day in days
        for carrier, mass in (("steam", 200), ("hot_water", 700))
    ]
    return mixed().table("heat_supply", rows)


def with_options():
    plant = mixed().exchanger("II.B.a.i", design_steam("1a", new_equipment_on="2023-02-01"))
    for year in YEARS[:-1]:
        row = {"condensate_mass [t]": OUTPUT["steam"][year] * (0.7 if year == 2022 else 0.5), CONDENSATE: 90}
        plant.edit("customer_heat", row | {"flash_steam [t]": 0}, year=year, carrier="steam")
    return plant.edit("customer_heat", {"new_efficiency": 0.93}, year=(2023, 2024), carrier="steam")


def damaged(plant, table, rng):
    plant = copy.deepcopy(plant)
    rows = plant.logs[table]
    first = rng.randrange(len(rows))
    chosen = slice(first, first + rng.choice([1, 1, 2, 13]))
    if rng.random() < 0.5 and len(rows) > 1:
        del rows[chosen]
    else:
        column = rng.choice([name for name, value in rows[first].items() if value != ""])
        rows[chosen] = [row | {column: ""} for row in rows[chosen]]
    return plant


def _plants():
    rng = random.Random(2)
    plants = {"mixed": mixed(), "options": with_options()}
    for name, plant in list(plants.items()):
        for table in plant.logs:
            copies = DAMAGED_COPIES * (2 if table.startswith("customer_") else 1)
            plants |= {f"{name}-{table}-{at}": damaged(plant, table, rng) for at in range(copies)}
    return plants | {
        # Less hot water would leave more of the customer's cap to steam, whose factor is higher.
        "mixed-gap-under-cap": mixed().drop("heat_supply", time="2023-02", carrier="hot_water"),
        "mixed-long-gap": mixed().drop("heat_supply", time=("2023-02", "2023-03"), carrier="hot_water"),
        "mixed-gas-lost": mixed().drop("customer_fuel", year=2022, fuel="gas"),
        "mixed-smaller-gas": mixed().add("customer_fuel", SMALLER_GAS),
        "mixed-best-year-zeroed": mixed().edit("customer_heat", {MASS: 0}, year=2020, carrier="steam"),
        "mixed-kelvins": mixed().edit("heat_supply", {TEMPERATURE: 363}, year=2023, carrier="hot_water"),
        # The idle year takes the cleanest mix to date, and the first year has none before it to compare with.
        "options-first-year-gas": with_options().drop("customer_fuel", year=2019, fuel="gas"),
        "mixed-last-year-gas": mixed().drop("customer_fuel", year=2023, fuel="gas"),
        "irregular": irregular(),
        "irregular-lost": irregular().drop("heat_supply", time="2023-02", carrier="hot_water"),
        "daily": daily(),
        "daily-gap": daily().drop("heat_supply", time="2023-02-11", carrier="hot_water"),
    }


PLANTS = _plants()


@pytest.mark.parametrize("whole", ["mixed", "options"])
def test_damage_never_raises_the_credit(plants, whole):
    credits = {each["year"]: each["creditable_t"] for each in plants.build.results if each["project_id"] == whole}
    assert plants.errors(whole) == set() and min(credits.values()) > 0
    rows = [each for each in plants.build.results if each["project_id"].startswith(f"{whole}-")]
    assert [each for each in rows if each["creditable_t"] > credits.get(each["year"], 0)] == []
    assert any(each["status"] == "withheld" for each in rows)


def test_a_gap_under_the_cap_limits_the_credit_and_does_not_withhold(plants):
    assert "a gap" in heat(plants, "mixed-gap-under-cap", "steam")["limited_by"]


def test_a_short_gap_under_the_cap_costs_little(plants):
    whole, gappy = (plants.year(name, 2023)["creditable_t"] for name in ("daily", "daily-gap"))
    assert "a gap" in heat(plants, "daily-gap", "steam")["limited_by"]
    assert whole - 20 < gappy <= whole


def test_a_row_lost_from_an_irregular_log_does_not_raise_the_credit(plants):
    lost, whole, regular = (
        plants.year(name, 2023)["creditable_t"] for name in ("irregular-lost", "irregular", "mixed")
    )
    assert 0 < lost <= whole <= regular
