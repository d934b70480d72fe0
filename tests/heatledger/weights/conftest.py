"""One run holds the demo, a clone for each of its inputs, the Monte Carlo draws and some boilers."""

import math

import pytest
from scipy.stats import norm, qmc

from heatledger.weights.sensitivity import sensitivities_of
from tests.support.boilers import LOGS, MONTHS, monthly, write_boiler
from tests.support.clones import clone, inputs_of
from tests.support.commands import heatledger
from tests.support.portfolios import EXAMPLE, copy_writable, run, write_log

STEP = 1e-5
"""In percent, or in kelvin."""
HALF_WIDTHS = {
    **{"generation.energy": 0.2, "fuel.quantity": 1},  # the meters' accuracies
    **{"fuel_properties.ncv": 0.5, "fuel_properties.co2_factor": 0.5, "heat_supply.mass": 1.5, "build_margin": 5},
    **{"heat_supply.temperature": 0.5, "customer_heat.mass": 3, "customer_heat.temperature": 1},
    "customer_fuel.quantity": 2,
}
DRAWS = 32
FLOW = {"flow": "Flow", "supply_temperature": "Out", "return_temperature": "Back", "meter_at": "return"}
STEAM = {"mass": "Steam", "pressure": "P", "temperature": "T", "feedwater_temperature": "105 degC", "blowdown": "2 %"}


def write_boilers(folder):
    def mapped(name, heat, logged, **settings):
        write_boiler(folder, name, settings={"tables": {"heat": {"columns": {"heat": heat}}}} | settings, heat=logged)

    def water(flow=42000, out=110.0, back=60.0):
        return monthly("Flow [m3],Out [degC],Back [degC]", f"{flow},{out},{back}")

    def steam(mass=3500, pressure=1.2, temperature=250.0):
        return monthly("Steam [t],P [MPa],T [degC]", f"{mass},{pressure},{temperature}")

    more = 1 + STEP / 100
    stated = {"heat.heat.supply_temperature": "0.5 K", "heat.heat.flow": "2 %"}
    mapped("flow", {"from_flow": FLOW}, water(), uncertainty=stated)
    mapped("flow heat.heat.flow", {"from_flow": FLOW}, water(flow=42000 * more))
    mapped("flow heat.heat.supply_temperature", {"from_flow": FLOW}, water(out=110 + STEP))
    mapped("flow heat.heat.return_temperature", {"from_flow": FLOW}, water(back=60 + STEP))
    mapped("steam", {"from_steam": STEAM}, steam(), uncertainty={"heat.heat": "3 %"})
    mapped("steam heat.heat.mass", {"from_steam": STEAM}, steam(mass=3500 * more))
    mapped("steam heat.heat.pressure", {"from_steam": STEAM}, steam(pressure=1.2 * more))
    mapped("steam heat.heat.temperature", {"from_steam": STEAM}, steam(temperature=250 + STEP))
    warmer = STEAM | {"feedwater_temperature": f"{105 + STEP} degC"}
    mapped("steam heat.heat.feedwater_temperature", {"from_steam": warmer}, steam())
    mapped("steam heat.heat.blowdown", {"from_steam": STEAM | {"blowdown": f"{2 * more} %"}}, steam())
    readings = "\n".join(f"{month}-01,{8800 * at}" for at, month in enumerate([*MONTHS, "2025-01"]))
    mapped("register", {"column": "heat", "reading": "register"}, f"time,heat [GJ]\n{readings}")
    tags = monthly("tag,value", "F,21000", "TS,110", "TR,60")
    tagged = {
        "flow": {"column": "value", "where": {"tag": "F"}, "unit": "m3", "multiplier": 2},
        "supply_temperature": {"column": "value", "where": {"tag": "TS"}, "unit": "degC"},
        "return_temperature": {"column": "value", "where": {"tag": "TR"}, "unit": "degC"},
    }
    mapped("tags", {"from_flow": FLOW | tagged}, tags)
    sources = [{"files": "logs/fuel.csv"}, {"files": "logs/dips.csv", "reading": "stock"}]
    dips = "\n".join(f"{month}-01,oil,{900 + at}" for at, month in enumerate([*MONTHS, "2025-01"]))
    write_boiler(
        folder,
        "stock",
        settings={"tables": {"fuel": {"interval": "irregular", "sources": sources}}},
        fuel=LOGS["fuel"].replace(",oil", "-10,oil"),
        dips=f"time,fuel,quantity [t]\n{dips}",
    )

    write_boiler(folder, "plain", settings={"uncertainty": {"heat.heat": "2 %", "baseline_efficiency": "±1.5 %"}})
    write_boiler(folder, "sourced", {"baseline_efficiency": {"value": "80 %", "source": "Test of 2022"}})
    write_boiler(folder, "lenient", {"materiality": "20 %"})
    write_boiler(folder, "withheld", fuel=LOGS["fuel"].replace("2024-02,oil,250\n", ""))
    write_boiler(folder, "mistyped", settings={"uncertainty": {"heat.haet": "2 %"}})
    fuel = monthly("equipment,fuel,quantity [t]", "=east,oil,150", "west,oil,100")
    home = write_boiler(folder, "meters", fuel=fuel, heat=LOGS["heat"].replace("2024-03,8800", "2024-03,88.00"))
    register = """meter,table,series,accuracy,calibrated,due
        E,fuel,=east,1 %,2022-01-01,2026-01-01
        W1,fuel,west,2 %,2022-01-01,2026-01-01
        W2,fuel,west,0.5 %,2024-10-01,2026-01-01"""
    write_log(home / "meters.csv", register)
    correction = "file,line,column,was,value,reason\nlogs/heat.csv,16,heat [GJ],88.00,8800,=Misplaced point"
    write_log(home / "corrections.csv", correction)


@pytest.fixture(scope="session")
def weighed(tmp_path_factory):
    folder = copy_writable(EXAMPLE, tmp_path_factory.mktemp("weights") / "portfolio")
    for project in sorted((EXAMPLE / "projects").iterdir()):
        for name in inputs_of(project.name):
            clone(folder, project.name, f"{project.name} {name}", {name: STEP})
    for name in ("baseline_efficiency", "boiler.efficiency", "shifts.production"):  # they have values on a threshold
        clone(folder, "riverside-ammonia", f"lower {name}", {name: -STEP})
    deviates = norm.ppf(qmc.Sobol(len(HALF_WIDTHS), rng=1).random_base2(int(math.log2(DRAWS))))
    for at, draw in enumerate(deviates.tolist()):
        errors = {name: width / 1.96 * each for (name, width), each in zip(HALF_WIDTHS.items(), draw, strict=True)}
        clone(folder, "riverside-cogeneration", f"draw {at}", errors)
    write_boilers(folder)
    heatledger("init-methodology", folder, "solar")
    return run(folder)


@pytest.fixture(scope="session")
def years(weighed):
    """The sensitivity of each year of the projects that are no clones."""
    targets = [(e["project_id"], e["year"]) for e in weighed.build.results if " " not in e["project_id"] and e["year"]]
    with weighed.warehouse() as warehouse:
        return dict(zip(targets, sensitivities_of(warehouse, targets), strict=True))


@pytest.fixture(scope="session")
def step():
    return STEP
