"""Writes the made-up portfolios that the benchmarks run. No two files are alike."""

from datetime import datetime
from pathlib import Path

import numpy as np
import polars as pl

YEARS = range(2015, 2025)
HISTORY = range(2010, 2015)
_HOURS = pl.datetime_range(datetime(2015, 1, 1), datetime(2024, 12, 31, 23), "1h", eager=True)
_TIMES = _HOURS.dt.strftime("%Y-%m-%d %H:%M")
_MONTH_OF_HOUR = ((_HOURS.dt.year() - YEARS[0]) * 12 + _HOURS.dt.month() - 1).to_numpy()
_MONTHS = [f"{year}-{month:02d}" for year in YEARS for month in range(1, 13)]
_SEASON = np.cos(np.arange(len(_HOURS)) / 8766 * 2 * np.pi)
_DATES = "timezone: Asia/Karachi\ncrediting_period: {start: 2015-01-01, end: 2024-12-31}\n"


def _write(folder: Path, name: str, columns: dict) -> None:
    path = folder / "logs" / f"{name}.csv"
    path.parent.mkdir(parents=True, exist_ok=True)
    pl.DataFrame(columns).write_csv(path)


def _by_month(hourly: np.ndarray) -> np.ndarray:
    return np.bincount(_MONTH_OF_HOUR, hourly)


def _efficiency(load: np.ndarray) -> np.ndarray:
    return 0.74 + 0.0006 * load


def write_boiler(folder: Path, seed: int) -> None:
    """An AM0054 project under option B, with ten years of hourly heat."""
    rng = np.random.default_rng(seed)
    heat = (90 + 20 * _SEASON + rng.normal(0, 8, len(_HOURS))).round(3)
    oil_t = _by_month(heat / (_efficiency(heat) + 0.05)) / 40.4
    loads = np.linspace(50, 130, 12).round(1)
    years = [*HISTORY, *YEARS]
    _write(folder, "heat", {"time": _TIMES, "heat [GJ]": heat})
    _write(folder, "fuel", {"time": _MONTHS, "fuel": "oil", "quantity [t]": oil_t.round(3)})
    _write(folder, "electricity", {"time": _MONTHS, "energy [MWh]": rng.uniform(10, 14, len(_MONTHS)).round(3)})
    _write(folder, "additive", {"time": _MONTHS, "mass [t]": rng.uniform(1.3, 1.8, len(_MONTHS)).round(3)})
    _write(folder, "fuel_history", {"year": HISTORY, "fuel": "oil", "quantity [t]": rng.uniform(25e3, 27e3, 5).round()})
    efficiencies = (_efficiency(loads) + rng.normal(0, 0.003, len(loads))).round(4)
    _write(folder, "efficiency_tests", {"load [GJ/h]": loads, "efficiency": efficiencies})
    properties = {"year": years, "fuel": "oil", "kind": "residual_fuel_oil"}
    properties["ncv [GJ/t]"] = rng.normal(40.4, 0.1, len(years)).round(3)
    properties["co2_factor [t/GJ]"] = rng.normal(0.0774, 0.0002, len(years)).round(6)
    _write(folder, "fuel_properties", properties)
    (folder / "project.yaml").write_text(
        f"name: Boiler {seed}\nmethodology: AM0054\n{_DATES}parameters:\n  efficiency_option: B\n"
        f"  oxidation_particulates: {rng.uniform(20, 40):.2f} kg\n  oxidation_ash_fraction: 0.1 %\n"
        "  oxidation_fuel_volume: 12.5 m3\n  oxidation_fuel_density: 965 kg/m3\n  oxidation_carbon_fraction: 86 %\n"
    )


def write_boilers(portfolio: Path, count: int) -> None:
    for seed in range(count):
        write_boiler(portfolio / "projects" / f"boiler-{seed:03d}", seed)


def write_district(portfolio: Path, count: int) -> None:
    """One AM0058 project with a file of ten hourly years for each sub-station."""
    folder, rng = portfolio / "projects" / "district", np.random.default_rng(58)
    names = [f"S{at:03d}" for at in range(count)]
    supplied = np.zeros(len(_MONTHS))
    for name in names:
        heat = (1.0 + 0.6 * _SEASON + rng.uniform(-0.2, 0.2, len(_HOURS))).round(4)
        supplied += _by_month(heat)
        _write(folder, f"substation_heat/{name}", {"time": _TIMES, "substation": name, "heat [GJ]": heat})
    power = rng.uniform(95, 105, len(_MONTHS)) * 3 * count
    coal_t = (power * 3.6 / 0.36 + supplied * 0.3) / 24
    category = {"substation": names, "category": "old"}
    boilers = {"fuel": "coal", "co2_factor [t/GJ]": 0.0946, "efficiency": 0.8, "capacity [GJ/h]": 6.0}
    _write(folder, "categories", category | {"building_type": "existing"} | boilers)
    buildings = {"year": np.repeat(YEARS, count), "substation": names * len(YEARS), "category": "old"}
    _write(folder, "buildings", buildings | {"area [m2]": 20_000})
    _write(folder, "heat_sources", {"time": _MONTHS, "source": "unit", "kind": "chp", "heat [GJ]": supplied * 1.1})
    _write(folder, "generation", {"time": _MONTHS, "energy [MWh]": power})
    _write(folder, "generation_history", {"year": HISTORY[2:], "energy [MWh]": 1300.0 * 3 * count})
    _write(folder, "fuel", {"time": _MONTHS, "equipment": "unit", "fuel": "coal", "quantity [t]": coal_t})
    coal = {"fuel": "coal", "kind": "other_bituminous_coal", "ncv [GJ/t]": 24.0, "co2_factor [t/GJ]": 0.0947}
    _write(folder, "fuel_properties", {"year": [*HISTORY, *YEARS]} | coal)
    (folder / "project.yaml").write_text(
        f"name: District\nmethodology: AM0058\n{_DATES}parameters:\n"
        "  plant_carbon_content: 0.62\n  plant_ncv: 24 GJ/t\n  plant_efficiency: 0.36\n"
    )
