"""`heatledger check` and `init --excel`, on one portfolio of small boilers."""

import contextlib
import io
import json
from datetime import datetime

import openpyxl
import pytest
import typer
import yaml

from pipelines.commands.check import check
from pipelines.commands.init import init
from tests.heatledger.intake.reading import lines, months
from tests.support.portfolios import write_project

SETTINGS = {
    "methodology": "AM0054",
    "timezone": "Europe/Riga",
    "crediting_period": {"start": "2024-01-01", "end": "2030-12-31"},
    "parameters": {
        "efficiency_option": "A",
        "baseline_efficiency": "84 %",
        "oxidation_particulates": "1 kg",
        "oxidation_ash_fraction": "0.1 %",
        "oxidation_fuel_volume": "1 m3",
        "oxidation_fuel_density": "0.95 t/m3",
        "oxidation_carbon_fraction": "85 %",
    },
    "tables": {"additive": "none", "electricity": "none"},
}
MONTHS, YEARS = months()[:6], list(range(2019, 2025))
LOGS = {
    "heat": lines("time,heat [MWh]", MONTHS, 100),
    "fuel": lines("time,fuel,quantity [t]", MONTHS, "oil", 10),
    "fuel_history": lines("year,fuel,quantity [t]", YEARS[:-1], "oil", 150),
    "fuel_properties": lines("year,fuel,ncv [GJ/t],co2_factor [t/TJ]", YEARS, "oil", 40, 77),
}
OIL = lines("time,HFO (tonnes)", MONTHS, 10)
# Other logs, other tables, and the code of an error with a part of its message.
FAULTS = {
    "no-log": ({"fuel": None}, {}, "missing-table", "logs/fuel.csv"),
    "none": ({}, {"fuel": "none"}, "bad-project-file", "cannot be declared"),
    "no-rows": ({"fuel": LOGS["fuel"][:1]}, {}, "empty-table", "has no rows"),
    "properties": ({"fuel_properties": LOGS["fuel_properties"][:-1]}, {}, "fuel-properties-missing", "'oil'"),
    "name": ({"fuel": OIL}, {"fuel": {"columns": {"fuel": "HFO", "quantity": "HFO"}}}, "wrong-column", "{value: HFO}"),
    "no-name": ({"fuel": OIL}, {"fuel": {"columns": {"quantity": "HFO"}}}, "missing-column", "{value: NAME}"),
    "spaces": ({"heat": ["time heat[GJ]", "2024-01 360"]}, {}, "missing-column", "`separator: space`"),
    "early-end": ({"fuel": LOGS["fuel"][:-1]}, {}, "gap", "`monitored_until: 2024-05-31`"),
    "blank": ({"fuel": [*LOGS["fuel"][:-1], "2024-06,oil,"]}, {}, "rejected-rows", "`zero_when"),
}


def add_project(folder, name, logs=(), tables=()):
    texts = {table: each and "\n".join(each) for table, each in (LOGS | dict(logs)).items()}
    return write_project(folder, name, SETTINGS | {"tables": SETTINGS["tables"] | dict(tables)}, texts)


def add_workbook_project(folder, name, logs):
    init(folder, name, methodology="AM0054", excel=True)
    path = write_project(folder, name, SETTINGS, {}) / "logs" / "tables.xlsx"
    book = openpyxl.load_workbook(path)
    for table, rows in logs.items():
        headers = [cell.value for cell in book[table][1]]
        for row in rows:
            book[table].append([row.get(each.partition(" [")[0]) for each in headers])
    book.save(path)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("check")
    add_project(folder, "sound")
    for name, (logs, tables, *_) in FAULTS.items():
        add_project(folder, name, logs, tables)
    export = lines("Period,Outdoor (degC),Boiler heat (MWh)", MONTHS, 3, 100)
    add_project(folder, "export", {"heat": LOGS["heat"][:1], "B2 export": export})
    with (add_project(folder, "comment") / "project.yaml").open("a") as stream:
        stream.write("name: Boiler #2\n")
    firsts = [datetime(2024, month, 1) for month in range(1, 7)]
    oil = {"fuel": "oil", "quantity_unit": "t", "ncv": 40, "ncv_unit": "GJ/t", "co2_factor": 0.077}
    sheets = {
        "heat": [{"time": each, "heat": 360} for each in firsts],
        "fuel": [oil | {"time": each, "quantity": 10} for each in firsts],
        "fuel_history": [oil | {"year": each, "quantity": 150} for each in YEARS[:-1]],
        "fuel_properties": [oil | {"year": each} for each in YEARS],
    }
    add_workbook_project(folder, "workbook", sheets)
    add_workbook_project(folder, "hidden-use", sheets | {"electricity": [{"time": firsts[0], "energy": 5}]})
    return folder


@pytest.fixture(scope="module")
def report(folder):
    before = set(folder.rglob("*"))
    with contextlib.redirect_stdout(io.StringIO()) as out, pytest.raises(typer.Exit) as stopped:
        check(folder, json_output=True)
    assert (stopped.value.exit_code, set(folder.rglob("*"))) == (1, before)
    return json.loads(out.getvalue())


def findings(report, project_id, severity="error"):
    own = (each for each in report["findings"] if (each["project_id"], each["severity"]) == (project_id, severity))
    return {each["code"]: each["message"] for each in own}


def table(report, project_id, name):
    (project,) = (each for each in report["projects"] if each["project_id"] == project_id)
    return next(each for each in project["tables"] if each["table"] == name)


def test_it_says_what_it_understood(folder, capsys):
    with pytest.raises(typer.Exit) as stopped:
        check(folder, "sound")
    out = " ".join(capsys.readouterr().out.split())
    assert stopped.value.exit_code == 0
    for fact in ("2024-01-01 to 2024-06-30", "MWh to GJ", "interval 1mo", "coverage 100 %", "declared none"):
        assert fact in out
    assert "2024 oil [t] 60.000" in out


@pytest.mark.parametrize("name", FAULTS)
def test_it_reports_what_a_run_would_and_names_the_setting(report, name):
    *_, code, words = FAULTS[name]
    assert words in findings(report, name)[code]


def test_totals_by_year_and_series(report):
    expected = [{"year": each, "series": "oil", "field": "quantity", "total": 150, "unit": "t"} for each in YEARS[:-1]]
    assert table(report, "sound", "fuel_history")["year_totals"] == expected


def test_it_finds_the_export_of_an_empty_table(report):
    mapping = {"files": "logs/B2 export.csv", "columns": {"time": "Period", "heat": "Boiler heat (MWh)"}}
    assert yaml.safe_load(table(report, "export", "heat")["suggestion"]) == {"tables": {"heat": mapping}}


def test_text_that_a_comment_cuts_short_warns(report):
    assert "'Boiler #2' is read as 'Boiler'" in findings(report, "comment", "warning")["cut-text"]


def test_the_workbook_needs_no_mapping(report):
    results = {each["project_id"]: (each["status"], each["reductions_t"]) for each in report["results"]}
    assert results["workbook"] == ("ok", pytest.approx(results["sound"][1]))
    assert findings(report, "workbook", "warning").keys() == findings(report, "sound", "warning").keys()


def test_a_filled_sheet_cannot_be_declared_none(report):
    assert "logs/tables.xlsx/electricity has rows" in findings(report, "hidden-use")["none-with-rows"]
