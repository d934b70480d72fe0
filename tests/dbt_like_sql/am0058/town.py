"""A made-up town in round figures, and the means to vary it.

In 2023 sub-stations A and B supply 120,000 and 60,000 GJ. A quarter of the area of A is new, and none of B.
"""

import json
from dataclasses import dataclass

import yaml

from tests.heatledger.assessment.files import alternative, costing, document, economics, prevented
from tests.support.portfolios import confirming, write_project

MONTHS = [f"2023-{month:02d}" for month in range(1, 13)]
OLD, NEW, OIL = 0.096 / 0.8, 0.096 / 0.85, 0.077 / 0.88
HEAT_T = 90_000 * OLD + 30_000 * NEW + 60_000 * OIL
POWER_FACTOR = 44 / 12 * 0.63 / 24 * 3.6 / 0.36
POWER_T = 120_000 * POWER_FACTOR
PROJECT_T = 12 * (4_400 * 24 * 0.096 + 100 * 48 * 0.056)
CO2, CAPACITY, HEAT, AREA = "co2_factor [t/GJ]", "capacity [GJ/h]", "heat [GJ]", "area [m2]"
TABLES = {
    "substation_heat": (("substation", HEAT), [("A", 10_000), ("B", 5_000)]),
    "heat_sources": (("source", "kind", HEAT), [("unit", "chp", 13_000), ("peak", "boiler", 4_000)]),
    "fuel": (("equipment", "fuel", "quantity [t]"), [("unit", "coal", 4_400), ("peak", "gas", 100)]),
    "generation": (("energy [MWh]",), [(10_000,)]),
}


def table(headers, rows):
    return [dict(zip(headers, row, strict=True)) for row in rows]


def monthly(headers, rows):
    return [{"time": month, **row} for month in MONTHS for row in table(headers, rows)]


@dataclass
class Town:
    settings: dict
    logs: dict
    assessment: dict | None = None

    def set(self, name, where, values):
        for row in self.logs[name]:
            if where.items() <= row.items():
                row.update(values)
        return self

    def drop(self, name, **where):
        self.logs[name] = [row for row in self.logs[name] if not where.items() <= row.items()]
        return self

    def add(self, name, rows):
        self.logs[name] = self.logs.get(name, []) + rows
        return self

    def parameters(self, **values):
        merged = self.settings["parameters"] | values
        self.settings["parameters"] = {name: value for name, value in merged.items() if value is not None}
        return self

    def confirm(self, *values):
        self.settings |= confirming(*values)
        return self

    def period(self, **values):
        self.settings["crediting_period"] |= values
        return self

    def old(self, values):
        return self.set("categories", {"category": "old"}, values)

    def boilers_alone(self):
        self.settings |= {"parameters": {}, "tables": {"generation": "none", "generation_history": "none"}}
        self.logs |= {"generation": None, "generation_history": None}
        self.set("heat_sources", {"source": "unit"}, {"kind": "boiler"})
        return self.set("fuel", {"equipment": "unit"}, {"quantity [t]": 600})

    def gas_plant(self):
        self.parameters(plant_carbon_content=None, plant_ncv=None, plant_co2_factor="56 t/TJ")
        return self.set("fuel", {"equipment": "unit"}, {"fuel": "gas", "quantity [t]": 2_200})

    def history(self, years=((2020, 78_000), (2021, 82_000), (2022, 80_000))):
        """Each year burns 100,000 GJ."""
        self.old({"efficiency": "", "efficiency_source": "historical_fuel"})
        coal = self.logs["fuel_properties"][0] | {"ncv [GJ/t]": 25}
        self.add("fuel_properties", [coal | {"year": year} for year, _ in years])
        rows = [(year, "A", "old", 4_000, heat) for year, heat in years]
        return self.add("boiler_history", table(("year", "substation", "category", "quantity [t]", HEAT), rows))

    def ages(self, first, second, oil=5):
        rows = [("A", "old", "1", first, 30_000), ("A", "old", "2", second, 10_000), ("B", "oil", "3", oil, 9_000)]
        return self.add("replaced_boilers", table(("substation", "category", "boiler", "age", HEAT), rows))

    def assessed(self, lifetime=None, efficiency="80 %", **kinds):
        """Each category selects its own fuel, or the kind named for it; None leaves it out.

        With a lifetime the choice is by cost, and `old` has this efficiency. Without, barriers decide.
        """
        categories = {}
        for name, kind in ({"old": "coal_network", "new": "coal_network", "oil": "oil_network"} | kinds).items():
            if kind is None:
                continue
            listed = {kind: alternative(), "project": alternative(**prevented())}
            if lifetime:
                flows = costing(3)
                flows["costs"]["fuel"]["efficiency"] = efficiency if name == "old" else "85 %"
                listed = {kind: alternative(9, flows), "project": alternative(5, costing(20))}
            self.assessment = document("am0058", listed, lifetime and economics("levelized_cost", lifetime))
            building_type = {"building_type": "new" if name == "new" else "existing"}
            categories[name] = self.assessment["categories"]["town"] | building_type
        self.assessment = json.loads(
            json.dumps(self.assessment | {"categories": categories})
        )  # so that YAML has no aliases
        return self

    def tap_water(self):
        rows = monthly(("substation", HEAT), [("A", 1_000), ("B", 0)])
        return self.parameters(tap_water_metered=True).add("tap_water", rows)

    def write(self, portfolio, project_id):
        folder = write_project(portfolio, project_id, self.settings, self.logs)
        if self.assessment:
            (folder / "assessment.yaml").write_text(yaml.safe_dump(self.assessment), encoding="utf-8")


def town():
    settings = {
        "methodology": "AM0058",
        "timezone": "UTC",
        "crediting_period": {"start": "2023-01-01", "end": "2032-12-31"},
        "monitored_until": "2023-12-31",
        "parameters": {"plant_carbon_content": "63 %", "plant_ncv": "24 GJ/t", "plant_efficiency": "36 %"},
    }
    logs = {name: monthly(*each) for name, each in TABLES.items()}
    logs["generation_history"] = table(("year", "energy [MWh]"), [(2020, 90_000), (2021, 130_000), (2022, 80_000)])
    logs["categories"] = table(
        ("substation", "category", "building_type", "fuel", CO2, "efficiency", CAPACITY),
        [
            ("A", "old", "existing", "coal", 0.096, 0.8, 50),
            ("A", "new", "new", "coal", 0.096, 0.85, ""),
            ("B", "oil", "existing", "oil", 0.077, 0.88, 40),
        ],
    )
    areas = [(2023, "A", "old", 3_000), (2023, "A", "new", 1_000), (2023, "B", "oil", 2_000)]
    logs["buildings"] = table(("year", "substation", "category", AREA), areas)
    logs["fuel_properties"] = table(
        ("year", "fuel", "kind", "ncv [GJ/t]", CO2, "upstream_ch4 [t/PJ]"),
        [
            (2023, "coal", "other_bituminous_coal", 24, 0.096, 500),
            (2023, "gas", "natural_gas", 48, 0.056, 900),
            (2023, "oil", "residual_fuel_oil", 40, 0.077, 4),
        ],
    )
    return Town(settings, logs)
