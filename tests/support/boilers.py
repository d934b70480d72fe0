"""A small made-up AM0054 project with round numbers, to vary in tests."""

from datetime import datetime, timedelta

from tests.support.portfolios import write_project

MONTHS = [f"{year}-{month:02d}" for year in (2023, 2024) for month in range(1, 13)]
OXIDATION = 1 - 0.03 * (1 - 0.01) / (10 * 0.96 * 0.86)
"""Eq. 12 for the parameters below."""
PARAMETERS = {
    "efficiency_option": "A",
    "baseline_efficiency": "80 %",
    "oxidation_particulates": "30 kg",
    "oxidation_ash_fraction": "1 %",
    "oxidation_fuel_volume": "10 m3",
    "oxidation_fuel_density": "960 kg/m3",
    "oxidation_carbon_fraction": 0.86,
}


def monthly(header, *values):
    """A row for each month and value; a value may be a function of the month."""
    rows = (f"{month},{each(month) if callable(each) else each}" for month in MONTHS for each in values)
    return "\n".join([f"time,{header}", *rows])


def hourly(start, loads):
    first = datetime.fromisoformat(start)
    return "\n".join(["time,heat [GJ]", *(f"{first + timedelta(hours=at)},{load}" for at, load in enumerate(loads))])


def properties(*fuels, header="kind,ncv [GJ/t],co2_factor [t/GJ]"):
    return "\n".join([f"year,fuel,{header}", *(f"{year},{each}" for year in range(2018, 2025) for each in fuels)])


LOGS = {
    "heat": monthly("heat [GJ]", 8800),
    "fuel": monthly("fuel,quantity [t]", "oil,250"),
    "fuel_properties": properties("oil,residual_fuel_oil,40,0.077"),
    "fuel_history": "year,fuel,quantity [t]\n2018,oil,3500\n2019,oil,3000\n2020,oil,3600\n2021,oil,2400\n2022,oil,3700",
    "electricity": monthly("energy [MWh]", 2),
    "additive": monthly("mass [t]", 0.3),
}
BASELINE_T = 12 * 8800 / 0.8 * OXIDATION * 0.077
OIL_T = 12 * 250 * 40 * 0.077
ELECTRICITY_T = 12 * 2 * 1.3
ADDITIVE_T = 12 * 0.3 * 44 / 12
PROJECT_T = OIL_T + ELECTRICITY_T + ADDITIVE_T


def write_boiler(portfolio, project_id, parameters=None, settings=None, **logs):
    """A parameter or a log given as None is left out."""
    chosen = {name: value for name, value in (PARAMETERS | (parameters or {})).items() if value is not None}
    project = {
        "methodology": "AM0054",
        "timezone": "UTC",
        "crediting_period": {"start": "2023-01-01", "end": "2024-12-31"},
        "parameters": chosen,
    }
    return write_project(portfolio, project_id, project | (settings or {}), LOGS | logs)
