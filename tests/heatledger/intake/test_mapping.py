import io
from datetime import datetime

import openpyxl
import pytest

from heatledger.intake.extraction import slices
from tests.heatledger.intake.reading import lines, months, read, stamps

ONE_MONTH = ("2024-01-01", "2024-01-31")


def test_a_wide_file_has_a_column_for_each_meter(tmp_path):
    log = ["time,Heat S1 [GJ],Heat S2 [MWh],Heat total [GJ],Outdoor", "2024-01,1,,1,-3", "2024-02,2,10,38,-4"]
    result = read(
        tmp_path, {"heat": log}, "heat: {columns: {heat: 'Heat {substation}', substation: {values: {S2: Mill}}}}"
    )
    assert sorted(result.rows("heat", "substation", "month", "heat_gj")) == [
        ("Mill", 2, 36),
        ("S1", 1, 1),
        ("S1", 2, 2),
    ]
    assert ("unread-column", None) in result.warnings


def test_a_blank_in_a_wide_fuel_log_withholds(tmp_path):
    log = lines("time,oil [t],gas [m3]", months(), 1, [2] * 11 + [""])
    result = read(tmp_path, {"fuel": log}, "fuel: {columns: {quantity: '{fuel}'}}")
    assert result.summary("fuel").totals == {"quantity": {"t": 12, "m3": 22}}
    assert result.intake.voided == [("p", "fuel", 2024)]


def test_one_file_for_each_meter_named_by_the_file_or_by_the_mapping(tmp_path):
    files = {"logs/m/north.csv": "time,heat [GJ]\n2024-01,1", "logs/m/south.csv": "time,heat [GJ]\n2024-01,2"}
    files["logs/old.csv"] = "Monat;Q\n01.2024;1,5"
    tables = """
        heat:
          sources:
            - files: logs/m/{substation}.csv
            - files: logs/old.csv
              columns: {time: Monat, heat: {column: Q, unit: MWh}, substation: {value: east}}
    """
    result = read(tmp_path, files, tables, span=ONE_MONTH)
    assert sorted(result.rows("heat", "substation", "heat_gj")) == [("east", 5.4), ("north", 1), ("south", 2)]
    assert not result.intake.findings


def test_meters_add_up_and_a_filter_takes_one_plant_from_a_shared_file(tmp_path):
    log = ["plant,unit,time,energy [MWh]", "7,A,2024-01,1", "7,B,2024-01,2", "8,A,2024-01,4", "7,spare,2024-01,8"]
    tables = "electricity: {files: ../../all.csv, where: {plant: 7}, exclude: {meter: spare}, columns: {meter: unit}}"
    result = read(tmp_path, {"../../all.csv": log}, tables, span=ONE_MONTH)
    assert (result.total("electricity"), result.intake.findings) == (3, [])
    assert result.query("select file from input_files") == [("../../all.csv",)]


@pytest.mark.parametrize(
    "log",
    [
        "time,energy,energy_unit\n2024-01,1000,kWh\n2024-02,2,MWh",
        "time,energy\n2024-01,1000 kWh\n2024-02,2 MWh",
        "Export\nTIME , Energy\n,kWh\n2024-01,1000\n\n2024-02,2000\nTotal,3000",
        "time;energy (MWh)\nFeb 2024;2,0\nJan 2024;1,0",
    ],
)
def test_wherever_the_unit_is_written(tmp_path, log):
    result = read(tmp_path, {"electricity": log}, span=("2024-01-01", "2024-02-29"))
    assert (result.rows("electricity", "energy"), result.errors) == ([1, 2], set())


def test_a_workbook_with_real_dates(tmp_path):
    book, content = openpyxl.Workbook(), io.BytesIO()
    sheet = book.create_sheet("Readings")
    for row in (["time", "energy [MWh]"], [datetime(2024, 1, 1), 1.234], [datetime(2024, 2, 1), 2]):
        sheet.append(row)
    book.save(content)
    files = {"logs/electricity.xlsx": content.getvalue()}
    result = read(tmp_path, files, "electricity: {sheet: Readings}", span=("2024-01-01", "2024-02-29"))
    assert (result.rows("electricity", "energy", "line"), result.errors) == ([(1.234, 2), (2, 3)], set())


def test_a_unit_that_contradicts_the_header_needs_saying_so(tmp_path):
    files = {"electricity": "time,energy [kWh]\n2024-01,5"}
    refused = read(tmp_path, files, "electricity: {columns: {energy: {unit: MWh}}}", span=ONE_MONTH)
    assert "ignore_written_unit" in refused.finding("bad-unit").message
    tables = "electricity: {columns: {energy: {unit: MWh, ignore_written_unit: true}}}"
    assert read(tmp_path, files, tables, span=ONE_MONTH).total("electricity") == 5


@pytest.mark.parametrize(
    ("limits", "kept"),
    [("max: 2 MW", [1, 2]), ("max: 7.2 GJ", [1, 2]), ("min: 2, max: 3000 kW", [2, 3]), ("min: 2.5 MWh", [3])],
)
@pytest.mark.parametrize("unit", ["MW", "MWh"])
def test_limits_hold_as_rates_or_as_amounts(tmp_path, limits, kept, unit):
    log = lines(f"time,heat [{unit}]", stamps("2024-01-01", 3), [1, 2, 3])
    result = read(tmp_path, {"heat": log}, f"heat: {{columns: {{heat: {{{limits}}}}}}}")
    assert result.rows("heat", "heat_gj") == pytest.approx([3.6 * each for each in kept])


def test_gross_energy_is_refused_until_its_ratio_is_stated(tmp_path):
    files = {"fuel": "time,fuel,quantity [MMBtu HHV]\n2024-01,gas,1000"}
    assert "net_to_gross" in read(tmp_path, files, span=ONE_MONTH).finding("bad-unit").message
    result = read(tmp_path, files, "fuel: {columns: {quantity: {basis: gross, net_to_gross: 0.9}}}", span=ONE_MONTH)
    assert result.total("fuel") == pytest.approx(1055.056 * 0.9, rel=1e-6)
    unsaid = read(tmp_path, {"fuel": "time,fuel,quantity [MMBtu]\n2024-01,gas,1000"}, span=ONE_MONTH)
    assert unsaid.warnings == {("calorific-basis", None)}


def test_volume_becomes_mass_by_density(tmp_path):
    files = {"fuel": "time,fuel,quantity,quantity_unit,rho [kg/m3]\n2024-01,oil,2000,l,950\n2024-01,coal,3,t,"}
    result = read(tmp_path, files, "fuel: {columns: {quantity: {density: rho}}}", span=ONE_MONTH)
    assert (result.summary("fuel").totals, result.errors) == ({"quantity": {"t": pytest.approx(4.9)}}, set())


def test_heat_from_steam_less_feed_water_and_blowdown(tmp_path):
    """Steam tables at 1 MPa: vapour 2777.1, boiling water 762.7, and water at 80 °C 335.7 kJ/kg."""
    log = lines("time,steam [t/h],p [bar],feed [degC]", stamps("2024-01-01", 2), 10, 10, [80, 250])
    tables = (
        "heat: {columns: {heat: {from_steam: {mass: steam, pressure: p, feedwater_temperature: feed, blowdown: 2 %}}}}"
    )
    result = read(tmp_path, {"heat": log}, tables)
    assert result.rows("heat", "heat_gj") == [pytest.approx((10 * (2777.1 - 335.7) - 0.2 * 762.7) / 1000, abs=2e-3)]
    assert "phase" in result.finding("rejected-rows").message


def test_optional_amounts_are_alternatives_of_which_a_row_needs_one(tmp_path):
    log = [
        "time,mass [t],heat [GJ],temperature [degF]",
        "2024-01,5,,212",
        "2024-02,,7,",
        "2024-03,,,212",
        "2024-04,5,,hot",
    ]
    result = read(tmp_path, {"supply": log})
    assert result.rows("supply", "mass", "heat", "temperature") == [(5, None, pytest.approx(100)), (None, 7, None)]
    assert result.summary("supply").rejected_count == 2


def test_a_damaged_row_keeps_none_of_its_numbers(tmp_path):
    log = ["time,production [t],steam [t]", "2024-01-01 06:00,5,6", "2024-01-01 14:00,5,5,6"]
    assert read(tmp_path, {"shifts": log}).rows("shifts", "production", "steam") == [(5, 6), (None, None)]


def test_tables_that_keep_every_version_drop_only_exact_repeats(tmp_path):
    properties = ["year,fuel,ncv,ncv_unit", "2024,oil,40,GJ/t", "2024,oil,40000,MJ/t", "2024,oil,41,GJ/t", "2024,gas,,"]
    tests = ["valid_from,efficiency", ",0.8", ",0.8", ",0.9", "13.06.2024,0.8"]
    result = read(tmp_path, {"properties": properties, "tests": tests})
    assert result.rows("properties", "ncv", "ncv_unit") == [(40, "GJ/t"), (41, "GJ/t"), (None, None)]
    assert [(str(day), each) for day, each in result.rows("tests", "valid_from", "efficiency")] == [
        ("None", 0.8),
        ("None", 0.9),
        ("2024-06-13", 0.8),
    ]
    assert not result.errors


@pytest.mark.parametrize(
    ("tables", "line", "words"),
    [
        ("electricty: none", 7, "Did you mean 'electricity'?"),
        ("fuel: none\nheat: {intervall: 1h}", 8, "Did you mean 'interval'?"),
        ("heat:\n  columns:\n    heet: Q", 9, "Did you mean 'heat'?"),
        ("heat: {interval: 1m}", 7, "15min"),
        ("heat: {files: logs/haet*.csv}", 7, "No file matches"),
        ("heat: {files: /data/heat.csv}", 7, "from the project's folder"),
        ("heat: {columns: {heat: {max: 18 t}}}", 7, "does not convert"),
        ("heat: {columns: {heat: {rollover: 10}}}", 7, "reading: register"),
        ("heat: {columns: {heat: '{station}'}}", 7, "Did you mean 'substation'?"),
        ("heat: {columns: {time: {unit: h}}}", 7, "does not apply"),
        ("heat: {in_service: {a: {from: 2024-02-01}}}", 7, "reason"),
        ("heat: none", 7, "has rows"),
        ("heat: [a, b]", 7, "key: value"),
    ],
)
def test_a_fault_in_the_mapping_names_its_line_and_remedy(tmp_path, tables, line, words):
    findings = read(tmp_path, {"heat": lines("time,heat [GJ]", months(), 1)}, tables).intake.findings
    (finding,) = [each for each in findings if each.severity == "error"]
    assert (finding.file, finding.line) == ("project.yaml", line) and words in finding.message


def test_a_file_that_no_table_reads_warns_unless_it_is_empty(tmp_path):
    result = read(tmp_path, {"fule": "time,fuel,quantity [t]\n2024-01,oil,1", "spare": "time,mass [t]"})
    assert (result.finding("unread-file").count, result.finding("unread-file").file) == (1, "logs/fule.csv")
    assert "Did you mean 'fuel'?" in result.finding("unread-file").message


def test_a_mistyped_optional_column_warns(tmp_path):
    result = read(tmp_path, {"fuel": lines("time,equipmnet,fuel,quantity [t]", months(), "a", "oil", 1)})
    assert result.warnings == {("unread-column", None)}


@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_a_long_file_read_in_slices_gives_what_it_gives_whole(tmp_path, monkeypatch, ending):
    times = [each for each in stamps("2024-10-20", 240) for _ in range(1 + each.endswith("27 03:00"))]
    rows = lines("time,remark,heat", times, ['"two\nlines"' if at % 7 else "" for at in range(241)], list(range(241)))
    content = ending.join(["Boiler house", "", rows[0], ",,GJ", *rows[1:], ""]).encode()

    def counted(folder):
        result = read(tmp_path / folder, {"heat": content}, zone="Europe/Riga", span=("2024-10-20", "2024-10-29"))
        return (
            result.rows("heat", "time", "heat_gj", "line"),
            result.intake.findings,
            result.intake.records["input_files"],
        )

    whole = counted("whole")
    monkeypatch.setattr(slices, "SLICE_BYTES", 300)
    assert counted("sliced") == whole and sum(row[1] for row in whole[0]) == sum(range(241))


def test_a_name_is_one_name_however_it_is_encoded(tmp_path):
    files = {
        "logs/fuel/a.csv": "time,fuel,quantity [t]\n-,-,-\n2024-01,mazout re\u0301siduel,1".encode(),
        "logs/fuel/b.csv": "time,fuel,quantity [t]\n2024-02,mazout résiduel,1".encode("cp1252"),
    }
    result = read(tmp_path, files, span=("2024-01-01", "2024-02-29"))
    assert result.rows("fuel", "fuel") == ["mazout résiduel"] * 2
    assert (result.errors, result.warnings) == (set(), {("guessed-encoding", None)})
