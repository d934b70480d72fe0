import csv

import pytest

from heatledger.resources import DATA
from heatledger.unit_names import UNITS
from heatledger.units import UnitError, conversion, is_unit, parse_quantity, split_header


# Factors from NIST Special Publication 811, appendix B, which gives seven digits.
@pytest.mark.parametrize(
    ("spellings", "target", "factor"),
    [
        ("MWh|mwh|MWH|Mwh|MW h|MW·h|MW-hr|MWhth|MWh_e|MWh (net)|МВт·ч", "GJ", 3.6),
        ("kWh|KWH|kW*h", "GJ", 0.0036),
        ("MMBtu|mmBtu|MMBTU|MM Btu|10^6 Btu|million Btu|Dth", "GJ", 1.055056),
        ("Gcal|Гкал", "GJ", 4.1868),
        ("therm|therms", "GJ", 0.1055056),
        ("klb|1000 lb|1000lbs|10³ lb", "t", 0.4535924),
        ("short ton|Short Tons|short_ton|US ton", "t", 0.9071847),
        ("long ton", "t", 1.016047),
        ("T|tonnes|metric tons|t steam", "t", 1),
        ("kt|Gg", "t", 1000),
        ("bbl|barrel", "m3", 0.1589873),
        ("US gal", "m3", 0.003785412),
        ("m³|M3|m^3|m**3|kL|cu m|cu.m", "m3", 1),
        ("Nm³|nm3|NM3|m3(n)|m³N|Nm^3", "Nm3", 1),
        ("Sm3@15C|Sm³ @ 15 °C", "Nm3", 273.15 / 288.15),
        ("1000 scf@60F", "Nm3", 26.7911),
        ("m²|sq m", "m2", 1),
        ("ft²|sq ft", "m2", 0.09290304),
        ("t CO2/MWh|tCO2e/MWh|tCO₂/MWh|kg CO2-eq/kWh|t CO2 per MWh|t/(MW h)|t MWh-1", "t/MWh", 1),
        ("kg/TJ|t/PJ|kg CH4/TJ", "t/GJ", 1e-6),
        ("TJ/Gg|MJ/kg|GJ/tonne|TJ/kt", "GJ/t", 1),
        ("kcal/kg", "GJ/t", 0.0041868),
        ("Btu/lb", "GJ/t", 0.002326),
        ("GJ/1000 m3|MJ/m³", "GJ/m3", 0.001),
        ("t CH4/kt", "t/t", 0.001),
        ("MWth|MWe|mw|MW", "GJ/h", 3.6),
        ("l/h", "m3/h", 0.001),
        ("L/s", "m3/h", 3.6),
        ("kg/l|g/cm3", "t/m3", 1),
        ("days", "h", 24),
        ("%|percent|wt%", "fraction", 0.01),
        ("|-|fraction|kg/kg|t C/t", "fraction", 1),
    ],
)
def test_factors(spellings, target, factor):
    for written in spellings.split("|"):
        assert conversion(written, [target]).apply(1) == pytest.approx(factor, rel=1e-6), written


@pytest.mark.parametrize(
    ("spellings", "value", "target", "expected"),
    [
        ("°F|degF|F|deg F|℉", 212, "degC", 100),
        ("K|kelvin", 373.15, "degC", 100),
        ("°C|C|ºC|℃|deg. C|Deg C", 80, "degC", 80),
        ("bar|bara|bar(a)|bar abs", 10, "MPa", 1),
        ("barg|bar(g)|bar g|BARG", 10, "MPa", 1.101325),
        ("kPag|kPa(g)", 0, "MPa", 0.101325),
        ("psig", 100, "MPa", 0.6894757 + 0.101325),
        ("psia|psi", 100, "MPa", 0.6894757),
        ("kg/cm²|kgf/cm2|kg/cm2(a)", 10, "MPa", 0.980665),
        ("kg/cm²g|kg/cm2 (g)|kgf/cm² gauge", 10, "MPa", 1.08199),
        ("mbar", 1000, "MPa", 0.1),
    ],
)
def test_temperatures_and_pressures(spellings, value, target, expected):
    for written in spellings.split("|"):
        assert conversion(written, [target]).apply(value) == pytest.approx(expected, rel=1e-6), written


def test_every_defined_unit_has_a_size():
    for name in UNITS.keys() - {"K", "degC", "degF"}:
        assert conversion(f"{name}/min", [f"{name}/h"]).factor == 60


def test_a_rate_is_accepted_only_when_asked_for():
    rate = conversion("1000lb/hr", ["GJ", "t"], allow_rate=True)
    assert (rate.unit, rate.factor, rate.per_hour) == ("t", 0.45359237, True)
    assert not conversion("MWh", ["GJ"], allow_rate=True).per_hour
    with pytest.raises(UnitError, match="does not convert to GJ"):
        conversion("MW", ["GJ"])


def test_gross_and_the_gas_are_reported():
    for written in ("MMBtu (HHV)", "GJ gross", "MWh_GCV"):
        assert conversion(written, ["GJ"]).gross
    assert not conversion("GJ (LHV)", ["GJ"]).gross
    assert conversion("tCO2e/PJ", ["t/GJ"]).substance == "CO2"
    assert conversion("t CH4/PJ", ["t/GJ"]).substance == "CH4"


@pytest.mark.parametrize(
    "written", ["ton", "Tons", "Mlb", "MBtu", "gallon", "mt", "MT", "mWh", "mW", "Mg", "Sm3", "scf", "Mcf"]
)
def test_ambiguous_units_are_refused_by_name(written):
    with pytest.raises(UnitError, match=f"'{written}' is ambiguous"):
        conversion(f"{written}/h", ["t", "GJ", "m3", "Nm3"], allow_rate=True)
    assert is_unit(written)


@pytest.mark.parametrize(
    ("written", "targets", "cause"),
    [
        ("Nm3", ["m3"], "never convert"),
        ("MJ/m3", ["GJ/Nm3"], "never convert"),
        ("MJ/m3", ["MPa"], "does not convert"),
        ("MW/h", ["GJ"], "does not convert"),
        ("t/month", ["t"], "lengths vary"),
        ("tC/TJ", ["t/GJ"], "carbon, not CO2"),
        ("kJ/kWh", ["fraction"], "not a unit of a fraction"),
        ("", ["GJ"], "no unit"),
        ("%", ["GJ"], "does not convert"),
        ("%", [], "pure number"),
        ("MWhh", ["GJ"], "Did you mean 'MWh'"),
        ("1e9**9**9", ["GJ"], "not known"),
        ("GJ/", ["GJ"], "not known"),
        ("100 kg", ["t"], "not known"),
        ("m3-1h", ["m3"], "does not convert"),
        ("1000 degC", ["degC"], "not known"),
        ("t " * 100, ["t"], "not known"),
    ],
)
def test_what_must_not_convert(written, targets, cause):
    with pytest.raises(UnitError, match=cause):
        conversion(written, targets, allow_rate=True)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("84 %", (84, "%")),
        ("0.55 t/MWh", (0.55, "t/MWh")),
        ("1.3e3 kg", (1300, "kg")),
        ("2600h", (2600, "h")),
        ("0,55 t/MWh", (0.55, "t/MWh")),
        ("5 100 kg", (5100, "kg")),
        ("1,234,567.5 t", (1234567.5, "t")),
        ("5 1000lb/hr", (5, "1000lb/hr")),
        ("−5\u00a0°C", (-5, "°C")),
        (".5", (0.5, "")),
    ],
)
def test_quantities(text, expected):
    assert parse_quantity(text) == expected


@pytest.mark.parametrize("text", ["nan", ".inf", "1e999 t", "2,600 h", "1.2.3", "", "t", "3-5 t", "1/2", "2*3"])
def test_unclear_quantities_are_refused(text):
    with pytest.raises(UnitError):
        parse_quantity(text)


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        ("Heat (MWh)", ("Heat", "MWh")),
        (" heat[ GJ ] ", ("heat", "GJ")),
        ("Pressure (bar(g))", ("Pressure", "bar(g)")),
        ("Boiler (east) flow [t/h]", ("Boiler (east) flow", "t/h")),
        ("Heat, MWh", ("Heat", "MWh")),
        ("Flow in m³/h", ("Flow", "m³/h")),
        ("Heat / GJ", ("Heat", "GJ")),
        ("Boiler, A", ("Boiler, A", None)),
        ("Heat, east", ("Heat, east", None)),
        ("heat", ("heat", None)),
    ],
)
def test_headers(header, expected):
    assert split_header(header) == expected


def test_ipcc_defaults_agree_with_the_reference(shared):
    def rows(path):
        return list(csv.DictReader(path.read_text().splitlines()))

    ours = {row["kind"]: row for row in rows(DATA / "reference/ipcc_fuels.csv") if row["family"] != "biomass"}
    sound = [r for r in rows(shared / "reference/ipcc2006_fuels.csv") if "doubtful" not in r["co2_bounds_status"]]
    assert set(ours) == {row["fuel"] for row in sound}
    for row in sound:
        own = ours[row["fuel"]]
        assert float(own["ncv_gj_t"]) == float(row["ncv_tj_per_gg"])
        assert float(own["co2_high_t_gj"]) == pytest.approx(float(row["co2_upper"]) / 1e6)
