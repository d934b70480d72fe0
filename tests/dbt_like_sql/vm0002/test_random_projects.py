"""Random valid projects on the default options, against the equations and rulings written out in plain Python."""

import calendar
import random
from collections import defaultdict
from datetime import date

import pytest
import seuif97

from tests.dbt_like_sql.vm0002.plants import FUELS, MASS, PRESSURE, TEMPERATURE, UPSTREAM, Plant, liquid

OWNERS = (("city", "steam"), ("city", "hot_water"), ("port", "steam"), ("town", "hot_water"))
ENERGY = "energy [MWh]"


def state(rng, carrier):
    if carrier == "steam":
        return {TEMPERATURE: round(rng.uniform(220, 300), 1), PRESSURE: round(rng.uniform(0.8, 1.4), 2)}
    return {TEMPERATURE: round(rng.uniform(80, 125), 1), PRESSURE: ""}


def heat_gj(row):
    steam = row["carrier"] == "steam"
    return row[MASS] * (seuif97.pt2h(row[PRESSURE], row[TEMPERATURE]) / 1000 if steam else liquid(row[TEMPERATURE]))


def random_plant(seed):
    """Part years, idle and standby years, fuels that come and go, and caps that bind."""
    rng = random.Random(seed)
    first, last = rng.randint(1, 12), rng.randint(1, 12)
    months = [(y, m) for y in range(2021, 2025) for m in range(1, 13) if (2021, first) <= (y, m) <= (2024, last)]
    start = rng.choice([2020, 2021])
    years = range(start - 3, 2025)
    logs = defaultdict(list)
    ncv = {}
    for year in years:
        for fuel, (kind, energy, co2, ch4) in FUELS.items():
            ncv[year, fuel] = round(energy * rng.uniform(0.98, 1.02), 3)
            row = {"year": year, "fuel": fuel, "kind": kind, "ncv": ncv[year, fuel], "ncv_unit": "GJ/t"}
            row |= {"co2_factor [t/GJ]": round(co2 * rng.uniform(0.99, 1.01), 6)}
            logs["fuel_properties"].append(row | {UPSTREAM: f"{ch4 * rng.uniform(0.8, 1.2):.8f}"})
    drawn = rng.choice([0, 20, 50, 200])
    for year, month in months:
        time, generated = {"time": f"{year}-{month:02d}"}, rng.randint(24_000, 32_000)
        logs["generation"].append(time | {ENERGY: generated})
        logs["electricity"].append(time | {ENERGY: drawn})
        for equipment, share in (("turbine", 0.17), ("duct_burner", rng.choice([0, 0.01]))):
            burnt = {"equipment": equipment, "fuel": "gas", "quantity": generated * share, "quantity_unit": "t"}
            logs["fuel"].append(time | burnt)
    for customer, carrier in OWNERS[: rng.randint(1, 4)]:
        owner, size = {"customer": customer, "carrier": carrier}, 60_000 if carrier == "steam" else 500_000
        load, (joins, leaves) = rng.uniform(0.6, 1.2), rng.choice([(0, 9999), (0, 9999), (2022, 9999), (0, 2023)])
        for year, month in months:
            mass = round(size / 12 * load * rng.uniform(0.8, 1.2)) if joins <= year <= leaves else 0
            logs["heat_supply"].append({"time": f"{year}-{month:02d}"} | owner | {MASS: mass} | state(rng, carrier))
        for year in years:
            mass = round(size * (rng.uniform(0.6, 1) if year < start else rng.choice([0, 0.1, 0.1])))
            made = {"year": year} | owner | {MASS: mass} | state(rng, carrier)
            logs["customer_heat"].append(made)
            energy = heat_gj(made) * rng.uniform(1.05, 1.16) if mass else rng.choice([0, 0, 500])
            weights = {fuel: rng.uniform(1, 1.5) for fuel in rng.sample(sorted(FUELS), rng.randint(1, 3))}
            for fuel in FUELS:
                quantity = round(energy * weights.get(fuel, 0) / sum(weights.values()) / ncv[year, fuel], 3)
                row = {"fuel": fuel, "quantity": quantity, "quantity_unit": "t"}
                logs["customer_fuel"].append({"year": year} | owner | row)
    period = {"start": date(2021, first, 1), "end": date(2024, last, calendar.monthrange(2024, last)[1])}
    plant = Plant(logs=dict(logs)).top(crediting_period=period, project_start=date(start, 1, 1))
    return plant.given(
        build_margin=f"{rng.uniform(0.6, 0.9):.3f} t/MWh",
        lng=rng.random() < 0.5,
        grid_upstream_ch4=f"{rng.choice([0, 0.0005, 0.004])} t/MWh",
    )


def rows(plant, table, year, **where):
    found = [row for row in plant.logs[table] if (row.get("year") or int(row["time"][:4])) == year]
    return [row for row in found if row.items() >= where.items()]


def burnt(plant, table, year, **where):
    """Energy, CO2, and upstream methane in all and of coal and oil."""
    energy = co2 = methane = offset = 0
    for row in rows(plant, table, year, **where):
        (fuel,) = rows(plant, "fuel_properties", year, fuel=row["fuel"])
        gj = row["quantity"] * fuel["ncv"]
        energy, co2 = energy + gj, co2 + gj * fuel["co2_factor [t/GJ]"]
        methane += gj * float(fuel[UPSTREAM])
        offset += gj * float(fuel[UPSTREAM]) * (row["fuel"] != "gas")
    return energy, co2, methane, offset


def total_heat(plant, table, year, **where):
    return sum(heat_gj(row) for row in rows(plant, table, year, **where))


def per_gj(plant, history, year, **owner):
    """The CO2 and the upstream methane that a GJ of heat displaces."""
    intensities, factors, mix = [], [], 0
    for each in range(history[0], year + 1):
        energy, co2, _, offset = burnt(plant, "customer_fuel", each, **owner)
        if made := total_heat(plant, "customer_heat", each, **owner):
            intensities.append(energy / made)
        if energy:
            factors.append(co2 / made if each in history else min(intensities) * co2 / energy)
            mix = offset / energy
        else:
            factors.append(min(factors))
    return factors[-1], min(intensities) * mix


def expected(plant, year):
    given, period = plant.settings["parameters"], plant.settings["crediting_period"]
    build, operating, grid_ch4 = (
        float(given[name].split()[0]) for name in ("build_margin", "operating_margin", "grid_upstream_ch4")
    )
    history = range(plant.settings["project_start"].year - 3, plant.settings["project_start"].year)
    days = (min(period["end"], date(year, 12, 31)) - max(period["start"], date(year, 1, 1))).days + 1

    def cap(**where):
        best = max(total_heat(plant, "customer_heat", each, **where) for each in history)
        return best * days / (365 + calendar.isleap(year))

    generated = sum(row[ENERGY] for row in rows(plant, "generation", year))
    baseline = generated * min(build, (build + operating) / 2)
    gas, project, methane, _ = burnt(plant, "fuel", year)
    methane -= generated * grid_ch4
    capped = {
        (customer, carrier): min(
            total_heat(plant, "heat_supply", year, customer=customer, carrier=carrier),
            cap(customer=customer, carrier=carrier),
        )
        for customer, carrier in OWNERS
    }
    for (customer, carrier), heat in capped.items():
        if heat:
            total = sum(each for (name, _), each in capped.items() if name == customer)
            credited = heat * min(1, cap(customer=customer) / total)
            co2, offset = per_gj(plant, history, year, customer=customer, carrier=carrier)
            baseline, methane = baseline + credited * co2, methane - credited * offset
    leakage = max(methane, 0) * given["gwp_ch4"] + given["lng"] * gas * 0.006
    drawn = sum(row[ENERGY] for row in rows(plant, "electricity", year)) * 1.3 * 1.2
    leakage += drawn if drawn > (baseline - project - leakage) / 100 else 0
    return {"baseline_t": baseline, "project_t": project, "leakage_t": leakage}


PLANTS = {f"random-{seed}": random_plant(seed) for seed in range(20)}


@pytest.mark.parametrize("name", PLANTS)
def test_a_valid_project_is_credited_as_the_equations_say(plants, name):
    assert plants.findings(name, "error") == []
    for year in range(2021, 2025):
        want, found = expected(PLANTS[name], year), plants.year(name, year)
        assert {figure: found[figure] for figure in want} == pytest.approx(want, abs=1e-3)
