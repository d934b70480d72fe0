import pytest
import yaml

from checks.schemas import PanderaValidator
from heatledger.intake.suggesting.trials import advise
from tests.heatledger.intake.reading import lines, projects_of, reread, stamps, write

HOURS, DAY = stamps("2024-01-01", 24), ("2024-01-01", "2024-01-01")
VARIED = [1, 3, 2] * 8
# The log of heat, the columns that should be suggested, and their total in GJ.
FOUND = {
    "difference": (
        lines("Stamp,Heat delta T (K),Heat setpoint (MW),Boiler (MW)", HOURS, 20, 9, VARIED),
        {"time": "Stamp", "heat": "Boiler (MW)"},
        48 * 3.6,
    ),
    "title": (
        ["Time series report,Heat,", *lines("Stamp,Out (GJ),Cost", HOURS, VARIED, 5)],
        {"time": "Stamp", "heat": "Out (GJ)"},
        48,
    ),
    "hour": (
        lines("Datum,Stunde,Wärme (GJ)", "2024-01-01", list(range(24)), VARIED),
        {"time": ["Datum", "Stunde"], "heat": "Wärme (GJ)"},
        48,
    ),
    "clock": (
        lines("Day,At,Out (GJ)", "2024-01-01", [each[11:] for each in HOURS], VARIED),
        {"time": ["Day", "At"], "heat": "Out (GJ)"},
        48,
    ),
    "scale": (
        lines("time,out_x1000_kWh", HOURS, VARIED),
        {"heat": {"column": "out_x1000_kWh", "unit": "1000 kWh"}},
        48 * 3.6,
    ),
    "register": (
        lines("time,Counter (GJ)", HOURS, list(range(500, 548, 2))),
        {"heat": {"column": "Counter (GJ)", "reading": "register"}},
        46,
    ),
    "bare-unit": (lines("time,MWh", HOURS, VARIED), {"heat": {"column": "MWh", "unit": "MWh"}}, 48 * 3.6),
    "unit-column": (
        lines("time,Value,UOM", HOURS, VARIED, "MW"),
        {"heat": {"column": "Value", "unit_column": "UOM"}},
        48 * 3.6,
    ),
}
# The log, and a word of what is left open.
OPEN = {
    "no-unit": (lines("time,Delta T,Value", HOURS, 20, VARIED), "no column shows GJ"),
    "two-meters": (lines("time,East (GJ),West (GJ)", HOURS, VARIED, VARIED), "'East (GJ)', 'West (GJ)'"),
    "tags": (lines("time,Tag,Value (GJ)", HOURS * 2, ["A"] * 24 + ["B"] * 24, VARIED * 2), "choose among 'A', 'B'"),
    "resets": (lines("time,Count (GJ)", HOURS, [*range(1, 13)] * 2), "starts again"),
    "fails-its-trial": (lines("time,Out HHV (GJ)", HOURS, VARIED), "`basis: gross`"),
}


def advice_for(folder):
    return advise(projects_of(folder), reread(folder).intake, PanderaValidator())


@pytest.fixture(scope="module")
def advice(tmp_path_factory):
    folder = tmp_path_factory.mktemp("suggestions")
    for name, (log, *_) in (FOUND | OPEN).items():
        write(folder, {"heat": log}, project=name, span=DAY)
    write(folder, {"heat": lines("Stamp,Duty (MW)", [*HOURS[:3], HOURS[9]], VARIED[:4])}, project="on-change", span=DAY)
    oil = lines("Date,HFO (tonnes),Steam (t)", HOURS, VARIED, 40)
    write(folder, {"fuel": oil}, "fuel: {columns: {time: Date, fuel: HFO}}", project="oil", span=DAY)
    return advice_for(folder)


@pytest.mark.parametrize("name", FOUND)
def test_a_suggestion_is_judged_by_values_and_units_and_tried(advice, name):
    found, (_, columns, total) = advice[name, "heat"], FOUND[name]
    assert (yaml.safe_load(found.as_yaml()), found.open_points) == ({"tables": {"heat": {"columns": columns}}}, [])
    assert found.trial.totals == {"heat": {"GJ": pytest.approx(total)}}


@pytest.mark.parametrize("name", OPEN)
def test_without_a_good_candidate_the_headers_are_listed(advice, name):
    found, (log, point) = advice[name, "heat"], OPEN[name]
    assert point in " ".join(found.open_points)
    assert [each[0] for each in found.samples.values()] == log[1].split(",")


def test_a_trial_passes_on_the_setting_that_its_gaps_name(advice):
    assert "`longest_hold`" in advice["on-change", "heat"].remarks[0]


def test_a_column_of_tonnes_names_its_fuel(advice):
    columns = {"time": "Date", "fuel": {"value": "HFO"}, "quantity": "HFO (tonnes)"}
    assert (advice["oil", "fuel"].mapping, advice["oil", "fuel"].open_points) == ({"columns": columns}, [])


def test_the_public_exports(tmp_path, shared):
    # Totals in kWh, from the README of ../shared/real.
    cases = {
        "ubc_boiler_2021.csv": (2021, "UTC", 34_348_005),
        "tartu_substation_2019.csv": (2019, "Europe/Tallinn", 174_914.2),
        "pi_historian_export.csv": (2012, "America/Chicago", 45_501.532),
    }
    for name, (year, zone, _) in cases.items():
        log = (shared / "real" / name).read_bytes()
        write(tmp_path, {"heat": log}, project=name, zone=zone, span=(f"{year}-01-01", f"{year}-12-31"))
    totals = {name: each.trial.totals["heat"]["GJ"] / 0.0036 for (name, _), each in advice_for(tmp_path).items()}
    assert totals == pytest.approx({name: each[2] for name, each in cases.items()}, rel=1e-6)
