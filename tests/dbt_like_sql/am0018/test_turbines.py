"""Steps 9, 10 and 13, case 2: steam from a turbine, and project emissions."""

import pytest

from tests.dbt_like_sql.am0018.plants import (
    MIX_T_GJ,
    NET_GJ_T,
    baseline,
    boiler,
    daily,
    day,
    figure,
    on,
    shifts,
    steam_saved,
    variant,
    without,
)

GRID_T_MWH = 1.3 * 1.2
ELECTRICITY = daily("energy [MWh]", 2)
STEAM = daily("steam [t]", 5)
NO_POWER = {"turbine_generates": False}
REVERIFIED = {"nameplate_per_shift": ["100 t", {"value": "120 t", "from": day(1)}], "use_sscr_curve": True}
CURVE = [{"production [t]": 100, "steam [t]": 200}, {"production [t]": 120, "steam [t]": 216}]


def replaced(name, inlet, other=100, parameters=NO_POWER, special=None, **logs):
    """Before the project the turbine took 320 t a shift: 200 for the process, 100 for others and 20 lost."""
    return variant(
        name,
        {"steam_supply": "turbine_replaced"} | parameters,
        baseline_shifts=baseline([(100, 200, False, 320, 100)] * 3),
        shifts=shifts([(100, 180, False, inlet, other)] * 3, special),
        **logs,
    )


def generating(name, generated, baseline_mwh, baseline_t, **logs):
    """The twenty days make 6,000 t, and are 20/366 of the year."""
    before = {"baseline_generation": f"{baseline_mwh} MWh", "baseline_production": f"{baseline_t} t"}
    logs.setdefault("turbine_generation", daily("energy [MWh]", generated))
    return replaced(name, 300, parameters={"turbine_generates": True, **before}, **logs)


def captive(name, grid_factor):
    """The captive plant burns 10 t of oil for 30.8 MWh, which is 1 t/MWh."""
    return variant(
        name,
        {"electricity_source": "grid_and_captive", "electricity_factor": f"{grid_factor} t/MWh"},
        electricity=ELECTRICITY,
        captive_fuel=daily("quantity [t]", 10, fuel="oil"),
        captive_generation=daily("energy [MWh]", 30.8),
    )


DIFFERENCE = variant(
    "two-meters",
    {"steam_supply": "turbine_in_project"} | NO_POWER,
    baseline_shifts=baseline([(100, 320, False, "", 100)] * 3),
    shifts=shifts([(100, 340, False, "", 150)] * 3),
)
SAVINGS = {
    replaced("balanced", 300): 1200,
    replaced("others-use-more", 350, other=150): 1200,
    replaced("meter-lost", 300, special={1: [(100, 100, False, 300, "")] * 3}): 1200,
    DIFFERENCE: (2.2 - 1.9) * 6000,
}

PROJECT_EMISSIONS = {
    variant("electric-drive", {"steam_supply": "electric_drive"}, electricity=ELECTRICITY): 40 * GRID_T_MWH,
    captive("captive-highest", 0.5): 40 * 1.0 * 1.2,  # TOOL05 case C.III: the loss applies to either factor
    captive("grid-highest", 1.1): 40 * 1.1 * 1.2,
    # The baseline made 0.1 MWh/t. Of (0.1 × 6,000 − EG_y) and (EG_BL × 20/366 − EG_y), the larger is lost.
    generating("lost-by-production", 29, 9150, 91_500): (600 - 580) * GRID_T_MWH,
    generating("lost-by-year", 29, 11_346, 113_460): (620 - 580) * GRID_T_MWH,
    generating("none-lost", 30, 11_346, 113_460): 0,
    generating("generation-gap", 30, 9150, 91_500, turbine_generation=without(daily("energy [MWh]", 30), 5)): (
        30 * GRID_T_MWH
    ),
    variant("more-steam", {"uses_additional_steam": True}, additional_steam=STEAM): 100 * NET_GJ_T / 0.8 * MIX_T_GJ,
    variant("more-fuel", fuel=daily("quantity [t]", 0.5, fuel="oil")): 10 * 40 * 0.077,
}

WITHHELD = {
    replaced("vented", 300.1): "turbine-balance",
    replaced("diverted", 270, other=60): "turbine-balance",
    # At 120 t the curve expects 216 t and the turbine 240 t. The process saves 12 t, and the turbine 11 t.
    replaced("vented-at-new-rate", 300, parameters=NO_POWER | REVERIFIED, sscr_curve=CURVE,
             special=on(range(1, 21), [(120, 204, False, 329, 100)] * 3)): "turbine-balance",
    variant("no-turbine-meters", {"steam_supply": "turbine_replaced"} | NO_POWER): "no-baseline-day",
    variant("unsaid-turbine", shifts=shifts([(100, 180, False, 300, 100)] * 3)): "meters-do-not-fit",
    variant("unsaid-generation", {"steam_supply": "turbine_replaced"}): "missing-parameter",
    variant("unmetered-drive", {"steam_supply": "electric_drive"}): "drive-not-metered",
    generating("baseline-year-in-kg", 29, 9150, 91_500_000): "baseline-production-too-high",
    generating("generation-in-kwh", 29_000, 9150, 91_500): "generation-implausible",
    variant("steam-log-lost", {"uses_additional_steam": True}): "additional-steam",
    variant("steam-log-unsaid", additional_steam=STEAM): "additional-steam",
    variant("steam-day-lost", {"uses_additional_steam": True}, additional_steam=without(STEAM, 5)): "gap",
    variant("steam-without-boiler", {"uses_additional_steam": True}, additional_steam=STEAM,
            boiler=without(boiler(), 5)): "boiler-day-missing",
}  # fmt: skip


@pytest.mark.parametrize(("project_id", "tonnes"), SAVINGS.items())
def test_steam_saved(plants, project_id, tonnes):
    assert steam_saved(plants, project_id) == pytest.approx(tonnes)


@pytest.mark.parametrize(("project_id", "tonnes"), PROJECT_EMISSIONS.items())
def test_project_emissions(plants, project_id, tonnes):
    assert figure(plants, project_id, "project_t") == pytest.approx(tonnes)
    assert figure(plants, project_id, "reductions_t") == pytest.approx(figure(plants, project_id) - tonnes)


@pytest.mark.parametrize(("project_id", "code"), WITHHELD.items())
def test_what_withholds(plants, project_id, code):
    assert code in plants.errors(project_id)
    assert plants.credit(project_id) == 0
