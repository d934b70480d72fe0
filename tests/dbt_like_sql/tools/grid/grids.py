"""Small made-up grids, and the AM0054 projects that consume their electricity."""

import yaml

from tests.support.portfolios import write_log, write_project

CONSUMED_MWH = 1000
MEASURED = {
    "baseline_efficiency": "80 %",
    "oxidation_particulates": "20 kg",
    "oxidation_ash_fraction": 0.02,
    "oxidation_fuel_volume": "12 m3",
    "oxidation_fuel_density": "960 kg/m3",
    "oxidation_carbon_fraction": 0.86,
}
GENERATION, CO2 = "generation [GWh]", "co2 [t]"


def unit(plant, commissioned, gwh, factor, must_run=False, cdm=False, year="2023"):
    return {
        "data_year": year,
        "plant": plant,
        "commissioned": commissioned,
        GENERATION: gwh,
        CO2: round(gwh * 1000 * factor),
        "must_run": must_run,
        "cdm_ref": "ref-1" if cdm else "",
    }


def fleet(year="2023", old_gwh=4000):
    """10,000 GWh, of which 2,200 are must-run. The six newest units make 2,400 GWh, the five newest 1,200."""
    return [
        unit("dam", "1980-01-01", 2100, 0, must_run=True, year=year),
        unit("old", "1990-01-01", old_gwh, 1.1, year=year),
        unit("mid", "2005-01-01", 1500, 1.0, year=year),
        unit("a", "2015-01-01", 1200, 0.9, year=year),
        unit("b", "2016-01-01", 500, 0.5, year=year),
        unit("c", "2016-06-01", 300, 0.4, year=year),
        unit("d", "2017-01-01", 200, 0.6, year=year),
        unit("wind", "2018-01-01", 100, 0, must_run=True, year=year),
        unit("f", "2018-03-01", 100, 0.7, year=year),
    ]


FLEET_T = 4400e3 + 1500e3 + 1080e3 + 250e3 + 120e3 + 120e3 + 70e3
FLEET_OM = FLEET_T / 7800e3
FLEET_BM = (1080 + 250 + 120 + 120 + 70) / 2400
FLEET_CM = (FLEET_OM + FLEET_BM) / 2


def changed(rows, plant, changes):
    return [row | changes if row["plant"] == plant else row for row in rows]


def totals(units, **more):
    rows = []
    for year in sorted({row["data_year"] for row in units}):
        own = [row for row in units if row["data_year"] == year]
        counts = {"units": len(own), "cdm_units": sum(bool(row["cdm_ref"]) for row in own)}
        rows.append({"data_year": year, GENERATION: sum(row[GENERATION] for row in own)} | counts | more)
    return rows


def write_grid(portfolio, name, power_units, parameters=None, **logs):
    """A parameter of None is left out. The grid gets a project of its own name, unless one exists."""
    folder = portfolio / "grids" / name
    (folder / "logs").mkdir(parents=True)
    parameters = parameters or {}
    if "operating_margin_method" not in parameters:
        parameters = {"must_run_share": "22 %"} | parameters
    settings = {
        "parameters": {key: value for key, value in parameters.items() if value is not None},
        "tables": {table: "none" for table in ("power_plants", "power_imports") if table not in logs},
    }
    (folder / "grid.yaml").write_text(yaml.safe_dump(settings), encoding="utf-8")
    for table, rows in (logs | {"power_units": power_units}).items():
        if rows is not None:
            write_log(folder / "logs" / f"{table}.csv", rows)
    if not (portfolio / "projects" / name).exists():
        write_consumer(portfolio, name, {"grid": name})


def monthly(years, **values):
    return [{"time": f"{year}-{month:02d}"} | values for year in years for month in range(1, 13)]


def write_consumer(portfolio, name, parameters, years=(2023,), renewal=0, **logs):
    period = {"start": f"{years[0]}-01-01", "end": f"{years[-1]}-12-31", "renewal": renewal}
    oil = {"kind": "residual_fuel_oil", "ncv [GJ/t]": 40, "co2_factor [t/GJ]": 0.077}
    diesel = {"kind": "gas_diesel_oil", "ncv [GJ/t]": 43, "co2_factor [t/GJ]": 0.074}
    settings = {
        "methodology": "AM0054",
        "timezone": "UTC",
        "project_start": "2022-01-01",
        "crediting_period": period,
        "parameters": {"efficiency_option": "A"}
        | {name: {"value": value, "determined": period["start"]} for name, value in MEASURED.items()}
        | parameters,
        "tables": {"additive": "none"},
    }
    tables = {
        "heat": monthly(years, **{"heat [GJ]": 35000}),
        "fuel": monthly(years, fuel="oil", **{"quantity [t]": 1000}),
        "electricity": monthly(years, **{"energy [MWh]": CONSUMED_MWH / 12}),
        "fuel_history": [{"year": year, "fuel": "oil", "quantity [t]": 14000} for year in range(2017, 2022)],
        "fuel_properties": [
            {"year": year, "fuel": fuel} | properties
            for year in range(2017, years[-1] + 1)
            for fuel, properties in (("oil", oil), ("diesel", diesel))
        ],
    }
    write_project(portfolio, name, settings, tables | logs)


def margins(run, project_id, year=2023):
    """The operating, build and combined margin that a credited project takes."""
    assert run.year(project_id, year)["status"] == "ok", run.findings(project_id, "error")
    (row,) = run.rows("select * from project_grid_margins where project_id = ? and year = ?", project_id, year)
    return row["operating_margin_t_mwh"], row["build_margin_t_mwh"], row["combined_margin_t_mwh"]


def sample(run, name):
    rows = run.rows("select plant from grid_build_sample where project_id = ? and in_sample", f"grids/{name}")
    return {row["plant"] for row in rows}


def refusal(run, project_id, year=2023):
    """The messages that withhold a year."""
    assert run.year(project_id, year)["status"] == "withheld"
    return " ".join(each.message for each in run.findings(project_id, "error"))
