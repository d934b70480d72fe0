"""A small made-up cogeneration plant with one customer, and ways to vary it."""

from dataclasses import dataclass, field

import seuif97

from tests.support.portfolios import write_project

HISTORY, CREDITING = (2019, 2020, 2021), (2022, 2023, 2024)
YEARS = (*HISTORY, *CREDITING)
MASS, TEMPERATURE, PRESSURE = "mass [t]", "temperature [degC]", "pressure [MPa]"
RETURN, CONDENSATE = "return_temperature [degC]", "condensate_temperature [degC]"
UPSTREAM = "upstream_ch4 [t/GJ]"

# Kind, GJ/t, t CO2/GJ and t CH4/GJ
FUELS = {
    "gas": ("natural_gas", 48, 0.056, 0.0003),
    "coal": ("other_bituminous_coal", 25, 0.095, 0.0005),
    "oil": ("residual_fuel_oil", 40, 0.077, 0.000004),
}
GAS, COAL, OIL = (FUELS[name][2] for name in ("gas", "coal", "oil"))

# A year of the plant
GENERATED_MWH, GAS_GJ, STEAM_T, WATER_T = 120_000, 12 * 2000 * 48, 48_000, 240_000


def liquid(celsius):
    """GJ/t, straight from the IAPWS-IF97 library."""
    return seuif97.tx2h(celsius, 0) / 1000


def vapour(celsius):
    return seuif97.tx2h(celsius, 1) / 1000


STEAM, BOILING = seuif97.pt2h(1.0, 250) / 1000, seuif97.px2h(1.0, 0) / 1000
FEED, HOT, COOL = seuif97.pt2h(1.0, 105) / 1000, liquid(90), liquid(60)
STATES = {"steam": {TEMPERATURE: 250, PRESSURE: 1.0, RETURN: 105}, "hot_water": {TEMPERATURE: 90, RETURN: 60}}

# The customer's tonnes of output, and of coal. Both of its plants did best in 2020.
OUTPUT = {
    "steam": dict(zip(YEARS, (60_000, 56_000, 50_000, 10_000, 10_000, 10_000), strict=True)),
    "hot_water": dict(zip(YEARS, (300_000, 280_000, 250_000, 50_000, 50_000, 50_000), strict=True)),
}
BURNT = {
    "steam": dict(zip(YEARS, (7500, 6720, 6500, 1300, 1400, 1350), strict=True)),
    "hot_water": dict(zip(YEARS, (1950, 1680, 1600, 330, 350, 340), strict=True)),
}
STEAM_INTENSITY = 6720 * 25 / (56_000 * STEAM)
WATER_INTENSITY = 1680 * 25 / (280_000 * HOT)


def monthly(**values):
    return [{"time": f"{year}-{month:02d}"} | values for year in CREDITING for month in range(1, 13)]


def _logs():
    supplied = {"steam": STEAM_T / 12, "hot_water": WATER_T / 12}
    owners = [{"year": year, "customer": "city", "carrier": carrier} for carrier in STATES for year in YEARS]
    return {
        "generation": monthly(**{"energy [MWh]": GENERATED_MWH / 12}),
        "electricity": monthly(**{"energy [MWh]": 1}),
        "fuel": [
            *monthly(equipment="turbine", fuel="gas", quantity=1900, quantity_unit="t"),
            *monthly(equipment="duct_burner", fuel="gas", quantity=100, quantity_unit="t"),
        ],
        "fuel_properties": [
            {"year": year, "fuel": fuel, "kind": kind, "ncv": ncv, "ncv_unit": "GJ/t"}
            | {"co2_factor [t/GJ]": co2, UPSTREAM: f"{ch4:f}"}
            for year in YEARS
            for fuel, (kind, ncv, co2, ch4) in FUELS.items()
        ],
        "heat_supply": [
            row
            for carrier, state in STATES.items()
            for row in monthly(customer="city", carrier=carrier, **{MASS: supplied[carrier]}, **state)
        ],
        "customer_heat": [
            each | {MASS: OUTPUT[each["carrier"]][each["year"]]} | STATES[each["carrier"]] for each in owners
        ],
        "customer_fuel": [
            each | {"fuel": "coal", "quantity": BURNT[each["carrier"]][each["year"]], "quantity_unit": "t"}
            for each in owners
        ],
    }


def _settings():
    return {
        "methodology": "VM0002",
        "timezone": "Europe/Riga",
        "crediting_period": {"start": "2022-01-01", "end": "2024-12-31"},
        "parameters": {"build_margin": "0.7 t/MWh", "operating_margin": "0.9 t/MWh", "gwp_ch4": 25},
    }


def _matches(row, where):
    def value(name):
        return int(row["time"][:4]) if name == "year" and "time" in row else row.get(name)

    return all(value(name) in (want if isinstance(want, tuple) else (want,)) for name, want in where.items())


@dataclass
class Plant:
    """Each method changes the plant and returns it."""

    settings: dict = field(default_factory=_settings)
    logs: dict = field(default_factory=_logs)

    def given(self, **parameters):
        merged = self.settings["parameters"] | parameters
        self.settings["parameters"] = {name: value for name, value in merged.items() if value is not None}
        return self

    def top(self, **keys):
        self.settings |= keys
        return self

    def table(self, name, rows):
        self.logs[name] = rows
        return self

    def add(self, table, *rows):
        return self.table(table, [*self.logs[table], *rows])

    def edit(self, table, changes, **where):
        assert any(_matches(row, where) for row in self.logs[table])
        return self.table(table, [row | changes if _matches(row, where) else row for row in self.logs[table]])

    def drop(self, table, **where):
        assert any(_matches(row, where) for row in self.logs[table])
        return self.table(table, [row for row in self.logs[table] if not _matches(row, where)])

    def options(self, steam="I.A.a", hot_water="II.A.a.i"):
        """Each is an option's name, or the fields of its row in `customers`."""
        chosen = {"steam": steam, "hot_water": hot_water}
        rows = [
            {"customer": "city", "carrier": carrier} | ({"option": each} if isinstance(each, str) else each)
            for carrier, each in chosen.items()
        ]
        return self.table("customers", rows)

    def burns(self, year, carrier, **tonnes):
        owner = {"year": year, "customer": "city", "carrier": carrier, "quantity_unit": "t"}
        rows = [owner | {"fuel": fuel, "quantity": quantity} for fuel, quantity in tonnes.items()]
        return self.drop("customer_fuel", year=year, carrier=carrier).add("customer_fuel", *rows)

    def idle(self, year, carrier):
        blank = {MASS: 0, TEMPERATURE: "", PRESSURE: "", RETURN: ""}
        self.edit("customer_heat", blank, year=year, carrier=carrier)
        rows = self.logs["customer_fuel"]
        where = {"year": year, "carrier": carrier}
        return self.table("customer_fuel", [row | {"quantity": 0} if _matches(row, where) else row for row in rows])

    def also(self, customer, *carriers, size=1):
        """Another customer, whose supply and existing plant are the city's times `size`."""
        for table, amount in (("heat_supply", MASS), ("customer_heat", MASS), ("customer_fuel", "quantity")):
            rows = [row for row in self.logs[table] if _matches(row, {"customer": "city", "carrier": carriers})]
            self.add(table, *(row | {"customer": customer, amount: row[amount] * size} for row in rows))
        return self

    def exchanger(self, option, steam="I.A.a", **more):
        """The hot water comes from steam: 55 kg for each tonne in 2020, and 60 kg in the other years."""
        for year, mass in OUTPUT["hot_water"].items():
            taken = {"steam_mass [t]": mass * (0.055 if year == 2020 else 0.06), "steam_pressure [MPa]": 1.0}
            taken |= {"steam_temperature [degC]": 250, CONDENSATE: 95}
            self.edit("customer_heat", taken, year=year, carrier="hot_water")
        return self.drop("customer_fuel", carrier="hot_water").options(steam, {"option": option} | more)

    def write(self, portfolio, name):
        write_project(portfolio, name, self.settings, self.logs)


def design_steam(condensate_option, **more):
    return {"option": "I.B", "efficiency": 0.9, "condensate_option": condensate_option} | more


def heat(run, project_id, carrier, year=2023, customer="city"):
    """The row of a credited year's steam or hot water."""
    assert run.year(project_id, year)["status"] == "ok", run.findings(project_id, "error")
    query = "select * from vm0002_heat_baselines where project_id = ? and year = ? and carrier = ? and customer = ?"
    (row,) = run.rows(query, project_id, year, carrier, customer)
    return row


def factor(run, project_id, carrier, year=2023):
    return heat(run, project_id, carrier, year)["factor_t_gj"]
