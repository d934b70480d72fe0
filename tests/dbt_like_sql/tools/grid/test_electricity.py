"""The factor of the electricity that a project consumes: TOOL05, and AM0054 eq. 16 and 17."""

import pytest

from tests.dbt_like_sql.tools.grid.grids import (
    CONSUMED_MWH,
    FLEET_CM,
    fleet,
    monthly,
    refusal,
    write_consumer,
    write_grid,
)
from tests.support.portfolios import run
from tests.support.traces import walk_whole_trace


def captive(*plants):
    """Each plant is its name, and a month's tonnes of diesel and MWh."""
    fuel = [monthly([2023], plant=name, fuel="diesel", **{"quantity [t]": t}) for name, t, _ in plants]
    output = [monthly([2023], plant=name, **{"energy [MWh]": mwh}) for name, _, mwh in plants]
    return {
        "captive_fuel": [row for rows in fuel for row in rows],
        "captive_generation": [row for rows in output for row in rows],
    }


ENGINE = 50 * 43 * 0.074 / 200
ON_GRID = {"grid": "main"}
CAPTIVE, BOTH = {"electricity_source": "captive"}, {"electricity_source": "grid_and_captive"}
ONE_ENGINE = captive(("engine", 50, 200))
DATED = [{"value": "0.5 t/MWh"}, {"value": "1 t/MWh", "from": "2023-07-01"}]
FACTORS = {
    "default": ({}, {}, 1.3),
    "stated": ({"electricity_factor": "0.5 t/MWh"}, {}, 0.5),
    "margin": (ON_GRID, {}, FLEET_CM),
    "margin-with-loss": (ON_GRID | {"transmission_loss": "10 %"}, {}, FLEET_CM * 1.1),
    "stated-lower": (ON_GRID | {"electricity_factor": "0.5 t/MWh"}, {}, FLEET_CM),
    "stated-higher": (ON_GRID | {"electricity_factor": "1.3 t/MWh"}, {}, 1.3),
    "stated-by-date": (ON_GRID | {"electricity_factor": DATED}, {}, (FLEET_CM + 1) / 2),
    "margin-declined": (ON_GRID | {"use_grid_margin": False}, {}, 1.3),
    "captive": (CAPTIVE | ON_GRID, ONE_ENGINE, ENGINE),
    "two-plants": (CAPTIVE, captive(("engine", 50, 200), ("turbine", 60, 200)), ENGINE * 60 / 50),
    "captive-higher": (BOTH | {"electricity_factor": "0.5 t/MWh"}, ONE_ENGINE, ENGINE),
    "default-higher": (BOTH, ONE_ENGINE, 1.3),
    "margin-higher": (BOTH | ON_GRID, ONE_ENGINE, FLEET_CM),
}
FAULTS = {
    "no-output": (captive(("engine", 50, 200), ("turbine", 60, 0)), "'turbine' burnt fuel"),
    "no-fuel": (captive(("engine", 5, 200)), "its fuel allows"),
    "too-little": (captive(("engine", 5, 20)), "set electricity_source to grid_and_captive"),
    "fuel-gap": (ONE_ENGINE | {"captive_fuel": ONE_ENGINE["captive_fuel"][1:]}, "captive_fuel"),
}


@pytest.fixture(scope="module")
def consumers(tmp_path_factory):
    folder = tmp_path_factory.mktemp("consumers")
    write_grid(folder, "main", fleet())
    for name, (parameters, logs, _) in FACTORS.items():
        write_consumer(folder, name, parameters, **logs)
    for name, (logs, _) in FAULTS.items():
        write_consumer(folder, name, CAPTIVE, **logs)
    return run(folder)


@pytest.mark.parametrize("name", FACTORS)
def test_project_emissions(consumers, name):
    found = consumers.year(name, 2023)
    assert found["status"] == "ok", consumers.findings(name, "error")
    assert found["project_t"] == pytest.approx(12000 * 40 * 0.077 + CONSUMED_MWH * FACTORS[name][2])


def test_a_stated_factor_beside_a_margin_warns(consumers):
    warned = {name for name in FACTORS if "two-electricity-factors" in consumers.warnings(name)}
    assert warned == {"stated-lower", "stated-higher", "stated-by-date"}


@pytest.mark.parametrize("name", FAULTS)
def test_a_captive_plant_that_does_not_add_up_withholds(consumers, name):
    assert FAULTS[name][1] in refusal(consumers, name)


def test_the_trace_reaches_the_captive_fuel_and_the_grid(consumers):
    root = walk_whole_trace(consumers, "margin-higher", 2023)
    files = {node.source.file for node in root.walk() if node.source}
    assert {"logs/captive_fuel.csv", "../../grids/main/logs/power_units.csv"} <= files
