"""Every counted value recomputes from its cells, and every cell is on the line that is named."""

import shutil

import duckdb
import pytest

from heatledger.lineage.node import Node
from heatledger.lineage.readings import ProjectReadings
from tests.heatledger.intake.reading import DECLARATION, lines, months, read, stamps
from tests.support.traces import assert_holds

METERS = "meter,table,accuracy [%],calibrated,due,measured_error [%]"
CORRECTIONS = "file,line,column,was,value,reason"
FILES = {
    "heat": lines("time,S1 [kW],S2 [GJ]", stamps("2024-01-01", 4), [1, 2, 3, 4], 5),
    "steam": lines(
        "time,mass [klb]", stamps("2024-01-01", 5) + stamps("2024-01-01 08:00", 3), [70, 80, 90, 0, 10, 50, 5, 15]
    ),
    "electricity": lines("time,energy [kWh]", ["2023-12", *months()[:5], *months()[6:]], [9, 8, "Bad", *range(1, 10)]),
    "fuel": lines("time,fuel,quantity [l]", months(), "oil", 1000),
    "shifts": lines("time,production [t],steam [t]", stamps("2024-01-01", 3), 5, [1, "", 3]),
    "sources": lines("time,load [MW],on", stamps("2024-01-01", 3), [4, "", 4], [1, 0, 0.5]),
    "supply": lines("time,flow [t/h],out [K],back [degC]", stamps("2024-01-01", 2), 30, 363.15, 60),
    "properties": ["year,fuel,ncv [MJ/kg]", "2024,oil,40.4", "2024,gas,"],
    "corrections.csv": [CORRECTIONS, "logs/electricity.csv,4,energy,Bad,7.5,Read off the display"],
    "meters.csv": [METERS, "E1,electricity,0.5,2023-03-01,2024-03-11,", "E1,electricity,0.5,2024-04-01,2025-04-01,-2"],
}
TABLES = """
    heat: {columns: {heat: '{substation}'}}
    steam:
      columns:
        mass: {reading: register, rollover: 100, replaced: [{time: 2024-01-01 08:30, last: 55}]}
    electricity: {gaps: highest}
    fuel: {columns: {quantity: {density: 950 kg/m3}, equipment: {value: b1}}}
    sources:
      columns:
        source: {value: u1}
        kind: {value: chp}
        heat: {column: load, operating_time: {column: 'on', unit: h}, zero_when: {'on': 0}}
    supply:
      columns:
        heat: {from_flow: {flow: flow, supply_temperature: out, return_temperature: back}}
"""


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    reading = read(tmp_path_factory.mktemp("it's [odd]"), FILES, TABLES, span=("2023-12-17", "2024-12-31"))
    assert reading.errors == {("gap", 2023)}
    return reading


@pytest.mark.parametrize("table", [name for name in FILES if "." not in name])
def test_every_column_of_every_row(result, table):
    nodes = []
    for column in DECLARATION.tables[table].columns():
        traced = result.traces(table, column)
        assert traced and [each.value for each in traced] == result.rows(table, column)
        nodes += traced
    assert_holds(
        Node("all", len(nodes), "", "count(terms)", "-", dict(enumerate(nodes))), result.folder / "projects" / "p"
    )


def test_with_nothing_to_convert_the_trace_is_the_cell(result):
    source = result.traces("shifts", "steam")[2].source
    assert (source.file, source.line, source.column, source.text) == ("logs/shifts.csv", 4, "steam [t]", "3")


def test_a_correction_shows_with_its_reason_and_what_was_logged(result):
    corrected = result.traces("electricity", "energy")[2].inputs["reading"]
    new, old = corrected.inputs["corrected"], corrected.inputs["as_logged"]
    assert (new.value, new.source.file, new.source.line, new.source.stated) == (
        7.5,
        "corrections.csv",
        2,
        "Read off the display",
    )
    assert (old.value, old.source.line) == ("Bad", 4)
    assert result.query("select table_name, line, was, value from corrections") == [("electricity", 4, "Bad", "7.5")]


def test_an_overdue_meter_is_moved_against_the_credit_by_its_larger_error(result):
    march = [(day.day, energy) for day, energy in result.rows("electricity", "day", "energy") if day.month == 3]
    assert march == [(1, pytest.approx(0.001 * 10 / 31)), (11, pytest.approx(0.001 * 21 / 31 * 1.02))]
    assert result.traces("electricity", "energy")[4].rulings == ("late-calibration",)


def test_a_meter_with_no_calibration_yet_or_none_since_lowers_what_earns(tmp_path):
    files = {"heat": lines("time,heat [GJ]", months(), 100), "meters.csv": [METERS, "H,heat,2,2024-02-01,2024-12-01,"]}
    result = read(tmp_path, files)
    assert (result.rows("heat", "heat_gj"), result.warnings) == ([98, *[100] * 10, 98], {("late-calibration", 2024)})


@pytest.mark.parametrize(
    ("name", "rows", "code"),
    [
        ("corrections.csv", [CORRECTIONS, "logs/heat.csv,2,heat,99,5,Typo"], "stale-correction"),
        ("corrections.csv", [CORRECTIONS, "logs/heat.csv,200,heat,100,5,Typo"], "stale-correction"),
        ("corrections.csv", [CORRECTIONS, "logs/heat.csv,2,heat,100,5,"], "bad-corrections"),
        ("meters.csv", [METERS, "H,haet,2,2024-02-01,2024-12-01,"], "bad-meters"),
        ("meters.csv", [METERS, "H,heat,,2024-02-01,2024-12-01,"], "bad-meters"),
        ("meters.csv", [f"{METERS},series", "H,heat,2,2024-02-01,2024-12-01,,S9"], "bad-meters"),
        ("invoices.csv", ["table,from,to,quantity", "heat,2024-01-01,2024-01-31,5"], "bad-invoices"),
    ],
)
def test_a_fault_in_a_file_about_the_logs_withholds(tmp_path, name, rows, code):
    result = read(tmp_path, {"heat": lines("time,heat [GJ]", months(), 100), name: rows})
    assert (result.errors, result.finding(code).file, result.finding(code).line) == ({(code, None)}, name, 2)


def test_the_log_is_held_against_invoices(tmp_path):
    invoices = [
        "table,series,from,to,quantity",
        "fuel,oil,2024-01-01,2024-02-29,25 t",
        "fuel,oil,2024-03-01,2024-03-31,15000 kg",
    ]
    log = [*lines("time,fuel,quantity [t]", months(), "oil", 10), *lines("", months(), "coal", 99)[1:]]
    signals = read(tmp_path, {"fuel": log, "invoices.csv": invoices}).query(
        "select series, year, observed, file from log_signals where signal = 'log_to_invoice'"
    )
    assert signals == [("oil", 2024, 0.75, "invoices.csv")]


def test_a_moved_warehouse_opens_and_traces_without_the_raw_files(tmp_path):
    result = read(tmp_path / "old", {"heat": lines("time,heat [MWh]", months(), 10)})
    result.load(duckdb.connect(tmp_path / "old" / "warehouse" / "portfolio.duckdb")).close()
    warehouse = (tmp_path / "old" / "warehouse").rename(tmp_path / "new [1]")
    shutil.rmtree(tmp_path / "old")
    with duckdb.connect() as connection:
        connection.execute(f"attach '{warehouse}/portfolio.duckdb' as stored (read_only)")
        readings = ProjectReadings(connection, warehouse, "p", "stored")
        assert connection.execute(f"select sum(heat_gj) from ({readings.select('heat')})").fetchall() == [(432,)]
        assert connection.execute(f"select count(*) from ({readings.select('fuel')})").fetchall() == [(0,)]
        assert readings.trace("heat", 11, "heat_gj").inputs["reading"].source.line == 13
        connection.execute(f"set variable warehouse_folder = '{warehouse}'")
        assert connection.execute("select sum(heat_gj) from stored.heat").fetchall() == [(432,)]
