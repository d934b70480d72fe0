"""Steps 13 to 15 and annex I: from 1,200 t of steam saved to CO2."""

import math
import statistics

import pytest

from tests.dbt_like_sql.am0018.plants import (
    CO2_PER_STEAM,
    MIX_T_GJ,
    NET_GJ_T,
    STEAM_KJ_KG,
    WORSE,
    boiler,
    boiler_fuel,
    day,
    edited,
    figure,
    shifts,
    variant,
    without,
)

HEAT_GJ = 1200 * NET_GJ_T
LOADS = list(range(10, 110, 10))
TESTED = {
    "north": [0.82, 0.835, 0.838, 0.85, 0.862, 0.868, 0.881, 0.888, 0.902, 0.91],
    "south": [0.8, 0.812, 0.815, 0.826, 0.828, 0.841, 0.843, 0.855, 0.858, 0.87],
}
SECOND_NET_GJ_T = (STEAM_KJ_KG[30] - 418.68) / 1000
TWO_BOILERS = boiler(boiler="north", **{"steam [t]": 600}) + boiler(
    boiler="south", pressure=30, efficiency=0.75, **{"steam [t]": 200}
)
IPCC = [
    {"year": 2024, "fuel": "gas", "kind": "natural_gas", "ipcc_default": True},
    {"year": 2024, "fuel": "oil", "kind": "residual_fuel_oil", "ipcc_default": True},
]
BY_MASS = [row | {"quantity": 50, "quantity_unit": "t"} for row in boiler_fuel()]
SATURATED = [{name: value for name, value in row.items() if "[K]" not in name} for row in boiler(pressure=1)]
OIL_DAY = edited(without(boiler_fuel(), 5, fuel="gas"), 5, {"quantity": 125})
SHORT_OF_OIL = [row | {"quantity": 35 if at % 2 else 60} for at, row in enumerate(boiler_fuel()[1::2])]
GAS_IN_WRONG_UNIT = [
    {"year": 2024, "fuel": fuel, "ncv": ncv, "ncv_unit": unit, "co2_factor [t/GJ]": factor}
    for fuel, ncv, unit, factor in (("gas", 0.04, "MJ/m3", 0.056), ("oil", 40, "GJ/t", 0.077))
]


def source(name, **more):
    return {"efficiency_source": name, "baseline_efficiency": None, **more}


def makers(*rows):
    return [{"manufacturer": name, "efficiency": efficiency} for name, efficiency in rows]


def campaign(name):
    return [{"boiler": name, "load [GJ/h]": x, "efficiency": y} for x, y in zip(LOADS, TESTED[name], strict=True)]


def hourly(name, morning, afternoon, days=2):
    return [
        {"time": f"{day(number)} {hour:02}:00", "boiler": name, "heat [GJ]": morning if hour < 12 else afternoon}
        for number in range(1, days + 1)
        for hour in range(24)
    ]


def upper_bound(name, load):
    """Eq. 1a-111 for a straight line."""
    slope, intercept = statistics.linear_regression(LOADS, TESTED[name])
    sigma = math.sqrt(sum((y - intercept - slope * x) ** 2 for x, y in zip(LOADS, TESTED[name], strict=True)) / 8)
    spread = 1 + 1 / 10 + (load - 55) ** 2 / sum((x - 55) ** 2 for x in LOADS)
    return intercept + slope * load + 1.96 * sigma * math.sqrt(spread)


def on_curve(name, load, **logs):
    return variant(name, source("curve"), days=2, efficiency_tests=campaign("north"), boiler_load=load, **logs)


def two_curves(name, south=None):
    return variant(
        name,
        source("curve", boiler_count=2),
        days=2,
        boiler=[row | (south or {}) if row["boiler"] == "south" else row for row in TWO_BOILERS],
        efficiency_tests=campaign("north") + campaign("south"),
        boiler_load=hourly("north", 30, 90) + hourly("south", 0, 40),
    )


NORTH_FUEL = 30 / upper_bound("north", 30) + 90 / upper_bound("north", 90)
DAY_T = 60 * NET_GJ_T * MIX_T_GJ
LOST_HOUR = hourly("north", 30, 90)[:20] + hourly("north", 30, 90)[21:]

EXPECTED = {
    variant("baseline-higher"): HEAT_GJ / 0.85 * MIX_T_GJ,
    variant("day-higher", boiler=boiler(efficiency=0.9)): HEAT_GJ / 0.9 * MIX_T_GJ,
    variant("makers", source("manufacturers"), manufacturer_efficiencies=makers(("A", 0.86), ("B", 0.91))): (
        HEAT_GJ / 0.91 * MIX_T_GJ
    ),
    variant("maximum", source("maximum")): HEAT_GJ * MIX_T_GJ,
    variant("retested", {"baseline_efficiency": ["85 %", {"value": "88 %", "from": day(11)}]}): (
        10 * DAY_T / 0.85 + 10 * DAY_T / 0.88
    ),
    on_curve("curve", hourly("north", 30, 90)): 2 * DAY_T * NORTH_FUEL / 120,
    on_curve("untested-load", hourly("north", 5, 5)): 2 * DAY_T / upper_bound("north", 100),
    on_curve("load-gap", LOST_HOUR): DAY_T + DAY_T * NORTH_FUEL / 120,
    on_curve("load-gap-worse", LOST_HOUR, shifts=shifts(special={1: WORSE}, days=2)): (
        -DAY_T / 2 / 0.8 + DAY_T * NORTH_FUEL / 120
    ),
    variant("two-boilers", {"boiler_count": 2, "baseline_efficiency": "70 %"}, boiler=TWO_BOILERS): (
        1200 * (0.75 * NET_GJ_T / 0.8 + 0.25 * SECOND_NET_GJ_T / 0.75) * MIX_T_GJ
    ),
    # North's 80 % beats the baseline's 78 %, and south's 75 % does not.
    variant("one-boiler-better", {"boiler_count": 2, "baseline_efficiency": "78 %"}, boiler=TWO_BOILERS): (
        1200 * (0.75 * NET_GJ_T / 0.8 + 0.25 * SECOND_NET_GJ_T / 0.78) * MIX_T_GJ
    ),
    variant("idle-boiler", {"boiler_count": 2}, boiler=[
        *TWO_BOILERS[:20], *boiler(boiler="south", pressure="", efficiency="", **{"steam [t]": 0})
    ]): 1200 * CO2_PER_STEAM,
    two_curves("two-curves"): (
        120 * (0.75 * NET_GJ_T * NORTH_FUEL / 120 + 0.25 * SECOND_NET_GJ_T / upper_bound("south", 40)) * MIX_T_GJ
    ),
    two_curves("one-beats-its-curve", {"efficiency": 0.95}): (
        120 * (0.75 * NET_GJ_T * NORTH_FUEL / 120 + 0.25 * SECOND_NET_GJ_T / 0.95) * MIX_T_GJ
    ),
    two_curves("load-under-another-name", {"boiler": "east"}): (
        120 * (0.75 * NET_GJ_T + 0.25 * SECOND_NET_GJ_T) * MIX_T_GJ
    ),
    # A second, cooler and more efficient version of days 1 and 2 counts only on the day that saves steam.
    variant("rows-disagree", shifts=shifts(special={1: WORSE}),
            boiler=boiler() + boiler(2, pressure=30, efficiency=0.9)): (
        (18 * 60 - 30) * CO2_PER_STEAM + 60 * SECOND_NET_GJ_T / 0.9 * MIX_T_GJ
    ),
    variant("oil-day", boiler_fuel=edited(boiler_fuel(), 1, {"quantity": 0}, fuel="gas")): (
        19 * 60 * CO2_PER_STEAM + 60 * NET_GJ_T / 0.85 * 0.077
    ),
    # Of two quantities of gas, the day that saves steam takes the larger and the worse day the smaller.
    variant("fuel-rows-disagree", shifts=shifts(special={1: WORSE}),
            boiler_fuel=boiler_fuel() + boiler_fuel(2, gas=150_000)): (
        (18 * 60 - 30) * CO2_PER_STEAM + 60 * NET_GJ_T / 0.85 * (6000 * 0.056 + 2000 * 0.077) / 8000
    ),
    variant("oil-makes-up", boiler_fuel=OIL_DAY): 19 * 60 * CO2_PER_STEAM + 60 * NET_GJ_T / 0.85 * 0.077,
    variant("gas-day", boiler_fuel=without(boiler_fuel(), 5, fuel="oil")): (
        19 * 60 * CO2_PER_STEAM + 60 * NET_GJ_T / 0.85 * 0.056
    ),
    variant("worse-oil-day", shifts=shifts(special={5: WORSE}), boiler_fuel=without(boiler_fuel(), 5, fuel="gas")): (
        19 * 60 * CO2_PER_STEAM - 30 * NET_GJ_T / 0.85 * 0.077
    ),
    # Steam tables give 2777.12 kJ/kg for saturated vapour at 1 MPa.
    variant("saturated", boiler=SATURATED): 1.2 * (2777.12 - 418.68) / 0.85 * MIX_T_GJ,
    variant("temperatures-unreadable", boiler=boiler(**{"steam_temperature [K]": 7000})): 0,
    variant("fuel-switch", boiler_fuel=boiler_fuel()[0:20:2] + boiler_fuel()[21::2]): (
        HEAT_GJ / 0.85 * (0.056 + 0.077) / 2
    ),
    # IPCC 2006, tables 1.2 and 1.4. A saving takes the lower factors and most gas; a loss the upper and most oil.
    variant("ipcc", fuel_properties=IPCC, boiler_fuel=BY_MASS, shifts=shifts(special={1: WORSE})): NET_GJ_T / 0.85 * (
        19 * 60 * (50.4 * 0.0543 + 39.8 * 0.0755) / (50.4 + 39.8) - 30 * (46.5 * 0.0583 + 41.7 * 0.0788) / (46.5 + 41.7)
    ),
}  # fmt: skip

GAPS = {
    "no-row": ({"boiler": without(boiler(), 5)}, "boiler has no row"),
    "no-temperature": ({"boiler": edited(boiler(), 5, {"steam_temperature [K]": ""})}, "steam_temperature"),
    "no-efficiency": ({"boiler": edited(boiler(), 5, {"efficiency": "n/a"})}, "efficiency"),
    "water": ({"boiler": edited(boiler(), 5, {"steam_pressure [MPa]": 4, "steam_temperature [K]": 400})}, "of steam"),
    "no-fuel": ({"boiler_fuel": without(boiler_fuel(), 5)}, "boiler_fuel has no row"),
    "one-fuel": ({"boiler_fuel": without(boiler_fuel(), 5, fuel="gas")}, "a fuel that other days have"),
    "no-quantity": ({"boiler_fuel": edited(boiler_fuel(), 5, {"quantity": ""}, fuel="gas")}, "quantity"),
    "zero-fuel": ({"boiler_fuel": edited(boiler_fuel(), 5, {"quantity": 0})}, "above zero"),
}
for _name, (_logs, _) in GAPS.items():
    variant(f"better-{_name}", **_logs)
    # What would flatter a worse day is the loss of its dirtier fuel.
    _lost = {"boiler_fuel": without(boiler_fuel(), 5, fuel="oil")} if _name == "one-fuel" else _logs
    variant(f"worse-{_name}", shifts=shifts(special={5: WORSE}), **_lost)
ONE_OF_TWO = variant(
    "one-of-two", {"boiler_count": 2}, shifts=shifts(special={5: WORSE}), boiler=without(TWO_BOILERS, 5, boiler="south")
)
NO_GAS = variant("no-gas", boiler_fuel=boiler_fuel()[1::2])

WITHHELD = {
    variant("one-maker", source("manufacturers"), manufacturer_efficiencies=makers(("A", 0.86), ("a", 0.9))): (
        "too-few-manufacturers"
    ),
    variant("nine-tests", source("curve"), days=2, efficiency_tests=campaign("north")[:9],
            boiler_load=hourly("north", 30, 90)): "too-few-test-loads",
    on_curve("misspelt-boiler", hourly("nrth", 30, 90)): "boiler-curve",
    on_curve("coarse-load", hourly("north", 60, 180)[::2]): "boiler-curve",
    variant("uncounted-boiler", boiler=TWO_BOILERS): "too-many-boilers",
    variant("little-fuel", boiler_fuel=boiler_fuel(gas=75, oil=0.05)): "steam-exceeds-fuel",
    # 540 t of steam hold 1,575 GJ: more than 35 t of oil on every other day, but less than the month's mean.
    variant("gas-rows-lost", boiler_fuel=SHORT_OF_OIL): "boiler-fuel-lost",
    variant("gas-without-energy", fuel_properties=GAS_IN_WRONG_UNIT): "ncv-impossible",
    variant("percent-twice", {"baseline_efficiency": "0.85 %"}, boiler=boiler(efficiency=0.008)): (
        "efficiency-impossible"
    ),
    variant("misspelt-fuel", boiler_fuel=edited(boiler_fuel(), 5, {"fuel": "gaz"}, fuel="gas")): (
        "fuel-properties-missing"
    ),
    ONE_OF_TWO: "boiler-day-missing",
}  # fmt: skip


@pytest.mark.parametrize(("project_id", "tonnes"), EXPECTED.items())
def test_co2_saved(plants, project_id, tonnes):
    assert figure(plants, project_id) == pytest.approx(tonnes)


@pytest.mark.parametrize("name", GAPS)
def test_a_gap_on_a_better_day_counts_as_zero(plants, name):
    assert figure(plants, f"better-{name}") == pytest.approx(19 * 60 * CO2_PER_STEAM)
    (warning,) = plants.findings(f"better-{name}", "warning", "boiler-day-unearned")
    assert "2024-01-05" in warning.message


@pytest.mark.parametrize("name", GAPS)
def test_a_gap_on_a_worse_day_withholds_and_names_it(plants, name):
    (error,) = plants.findings(f"worse-{name}", "error")
    assert (error.code, plants.year(f"worse-{name}", 2024)["baseline_t"]) == ("boiler-day-missing", None)
    assert "2024-01-05" in error.message
    assert GAPS[name][1] in error.message


@pytest.mark.parametrize(("project_id", "code"), WITHHELD.items())
def test_what_withholds(plants, project_id, code):
    assert (plants.errors(project_id), plants.credit(project_id)) == ({code}, 0)


def test_only_an_incomplete_load_warns(plants):
    assert "load-incomplete" in plants.warnings("load-gap") - plants.warnings("curve")
    assert "load-incomplete" in plants.warnings("load-under-another-name") - plants.warnings("two-curves")


def test_a_fuel_that_the_log_never_names_warns(plants):
    (warning,) = plants.findings(NO_GAS, "warning", "boiler-fuel-absent")
    assert "'gas' on 0 of its 20 days" in warning.message
    assert "boiler-fuel-absent" not in plants.warnings("oil-day")
