"""A small plant in round numbers, and its variants.

It makes 100 t in each of three shifts, with 2 t of steam for a tonne before the project and 1.8 t with it. Twenty
days of January 2024 are monitored, so it saves 60 t of steam a day.
"""

from datetime import date, timedelta

from tests.support.portfolios import run, write_project

START = date(2024, 1, 1)
DAYS = 20
BASELINE_START = date(2023, 6, 1)

# Two states of IAPWS-IF97's own verification table 15, both at 700 K, so that no enthalpy comes from our code.
STEAM_KJ_KG = {0.0035: 3335.68375, 30: 2631.49474}
NET_GJ_T = (STEAM_KJ_KG[0.0035] - 100 * 4.1868) / 1000
MIX_T_GJ = (3000 * 0.056 + 2000 * 0.077) / 5000
CO2_PER_STEAM = NET_GJ_T / 0.85 * MIX_T_GJ
USUAL = [(100, 180)] * 3
WORSE = [(100, 210)] * 3
COLUMNS = ("production [t]", "steam [t]", "partial", "turbine_inlet [t]", "other_steam [t]")

VARIANTS = {}


def day(number, first=START):
    return first + timedelta(number - 1)


def shifts(usual=USUAL, special=None, *, first=START, days=DAYS):
    """`special` gives the shifts of some days by their number. A shift holds the first few of COLUMNS."""
    return [
        {"time": f"{day(number, first)} {6 + 8 * at:02}:00", **dict(zip(COLUMNS, shift, strict=False))}
        for number in range(1, days + 1)
        for at, shift in enumerate((special or {}).get(number, usual))
    ]


def baseline(usual=((100, 200),) * 3, special=None, *, first=BASELINE_START, days=30):
    return shifts(usual, special, first=first, days=days)


def on(numbers, value):
    return dict.fromkeys(numbers, value)


def boiler(days=DAYS, *, first=START, pressure=0.0035, efficiency=0.8, **more):
    state = {"steam_pressure [MPa]": pressure, "steam_temperature [K]": 700, "feedwater_temperature [degC]": 100}
    return [{"time": day(number, first), **state, "efficiency": efficiency, **more} for number in range(1, days + 1)]


def boiler_fuel(days=DAYS, *, first=START, gas=75_000, oil=50):
    return [
        {"time": day(number, first), "fuel": fuel, "quantity": quantity, "quantity_unit": unit}
        for number in range(1, days + 1)
        for fuel, quantity, unit in (("gas", gas, "m3"), ("oil", oil, "t"))
    ]


def daily(column, value, days=DAYS, **more):
    return [{"time": day(number), **more, column: value} for number in range(1, days + 1)]


def without(rows, number, **match):
    return [row for row in rows if not _is_hit(row, number, match)]


def edited(rows, number, changes, **match):
    return [row | changes if _is_hit(row, number, match) else row for row in rows]


def _is_hit(row, number, match):
    return str(row["time"]).startswith(str(day(number))) and match.items() <= row.items()


def plant(parameters=None, *, first=START, days=DAYS, tables=None, settings=None, **logs):
    """The project file and logs. A parameter or log of None is left out."""
    usual = {"shifts_per_day": 3, "nameplate_per_shift": "100 t", "baseline_efficiency": "85 %"}
    project = {
        "name": "Test plant",
        "methodology": "AM0018",
        "timezone": "UTC",
        "crediting_period": {"start": first, "end": day(days, first)},
        "monitored_until": day(days, first),
        "parameters": {name: value for name, value in (usual | (parameters or {})).items() if value is not None},
        "tables": {name: "none" for name in ("fuel", "electricity") if name not in logs} | (tables or {}),
    }
    properties = [
        {"year": year, "fuel": fuel, "ncv": ncv, "ncv_unit": unit, "co2_factor [t/GJ]": factor}
        for year in sorted({first.year, day(days, first).year})
        for fuel, ncv, unit, factor in (("gas", 0.04, "GJ/m3", 0.056), ("oil", 40, "GJ/t", 0.077))
    ]
    usual_logs = {
        "shifts": shifts(first=first, days=days),
        "baseline_shifts": baseline(),
        "boiler": boiler(days, first=first),
        "boiler_fuel": boiler_fuel(days, first=first),
        "fuel_properties": properties,
    }
    return project | (settings or {}), usual_logs | logs


def variant(name, *arguments, **keywords):
    """Adds a project to the one portfolio that the fixture `plants` runs, and returns its id."""
    assert name not in VARIANTS
    VARIANTS[name] = plant(*arguments, **keywords)
    return name


def run_all(folder, projects):
    for name, (settings, logs) in projects.items():
        write_project(folder, name, settings, logs)
    return run(folder)


def figure(plants, project_id, name="baseline_t", year=2024):
    row = plants.year(project_id, year)
    assert row["status"] == "ok", plants.findings(project_id, "error")
    return row[name]


def steam_saved(plants, project_id):
    """Tonnes of steam, for a plant with the usual boiler and fuel."""
    return figure(plants, project_id) / CO2_PER_STEAM
