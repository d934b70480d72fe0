import json

import pytest
import typer
import yaml

from pipelines.commands.check import check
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
LOGS = {
    "heat": "\n".join(lines("time,heat [MWh]", months()[:6], 100)),
    "fuel": "\n".join(lines("time,fuel,quantity [t]", months()[:6], "oil", 10)),
    "fuel_history": "year,fuel,quantity [t]\n2023,oil,150",
    "fuel_properties": "year,fuel,ncv [GJ/t],co2_factor [t/TJ]\n2024,oil,40,77",
}


def run_check(capsys, folder, **options):
    with pytest.raises(typer.Exit) as stopped:
        check(folder, **options)
    return stopped.value.exit_code, capsys.readouterr().out


def test_it_says_what_it_understood_and_writes_nothing(tmp_path, capsys):
    write_project(tmp_path, "boiler", SETTINGS, LOGS)
    status, out = run_check(capsys, tmp_path)
    assert (status, [each.name for each in tmp_path.iterdir()]) == (0, ["projects"])
    for fact in (
        "2024-01-01 to 2024-06-30",
        "MWh to GJ",
        "interval 1mo",
        "coverage 100 %",
        "2,160.000 GJ",
        "declared none",
    ):
        assert fact in out


def test_its_suggested_mapping_reads_the_file(tmp_path, capsys):
    logs = LOGS | {"heat": "\n".join(lines("Period,Outdoor (degC),Boiler output (MWh)", months()[:6], 3, 100))}
    write_project(tmp_path, "boiler", SETTINGS, logs)
    status, out = run_check(capsys, tmp_path, json_output=True)
    report = json.loads(out)
    assert (status, [each["code"] for each in report["findings"]]) == (1, ["missing-column"])
    suggested = yaml.safe_load(report["projects"][0]["tables"][0]["suggestion"])["tables"]
    write_project(tmp_path, "boiler", SETTINGS | {"tables": SETTINGS["tables"] | suggested}, logs)
    status, out = run_check(capsys, tmp_path, json_output=True)
    assert (status, json.loads(out)["projects"][0]["tables"][0]["totals"]) == (0, {"heat": {"GJ": 2160}})


@pytest.mark.parametrize(
    ("logs", "tables", "code"),
    [
        ({"fuel": None}, {}, "missing-table"),
        ({}, {"fuel": "none"}, "bad-project-file"),
        ({"fuel": "time,fuel,quantity [t]"}, {}, "empty-table"),
    ],
)
def test_a_required_table_cannot_be_left_out(tmp_path, capsys, logs, tables, code):
    write_project(tmp_path, "boiler", SETTINGS | {"tables": SETTINGS["tables"] | tables}, LOGS | logs)
    status, out = run_check(capsys, tmp_path, json_output=True)
    assert (status, [(each["code"], each["relation"]) for each in json.loads(out)["findings"]]) == (1, [(code, "fuel")])
