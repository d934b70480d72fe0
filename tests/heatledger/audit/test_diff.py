import json
import math
import shutil

import pytest

from heatledger.warehouse.names import PREVIOUS
from tests.support.boilers import BASELINE_T, LOGS, PROJECT_T, write_boiler
from tests.support.commands import heatledger
from tests.support.portfolios import run

YEAR_T = BASELINE_T - PROJECT_T
SEVERAL = {
    "three": {
        "parameters": {"baseline_efficiency": "80.5 %"},
        "fuel": LOGS["fuel"].replace("2024-02,oil,250", "2024-02,oil,252"),
        "heat": LOGS["heat"].replace("2024-05,8800", "2024-05,8900"),
    },
    "lost": {"heat": LOGS["heat"].replace("2023-02,8800\n", "").replace("2023-03,8800", "2023-03,8700")},
    "broken": {"fuel": LOGS["fuel"].replace("2024-02,oil,250\n", "")},
    "dated": {
        "parameters": {"electricity_factor": ["1.3 t/MWh", {"value": "0.3 t/MWh", "from": "2024-07-01"}]},
        "additive": LOGS["additive"].replace("2024-01,0.3", "2024-01,0.6"),
    },
    "longer": {},
}
HEAT_T_GJ = BASELINE_T / 12 / 8800


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("diff")
    for project_id in ("same", "log", "parameter", "gone", *SEVERAL):
        write_boiler(folder, project_id)
    write_boiler(folder, "longer", settings={"monitored_until": "2024-10-31"})
    run(folder)
    for project_id, changes in SEVERAL.items():
        write_boiler(folder, project_id, **changes)
    write_boiler(folder, "log", fuel=LOGS["fuel"].replace("2024-02,oil,250", "2024-02,oil,260"))
    write_boiler(folder, "parameter", {"electricity_factor": "0.3 t/MWh"})
    shutil.rmtree(folder / "projects" / "gone")
    run(folder)
    return folder


@pytest.fixture(scope="module")
def changes(folder):
    return {each["project_id"]: each for each in json.loads(heatledger("diff", folder, "--json").stdout)["projects"]}


def test_diff_names_the_tonnes_and_their_causes(folder, changes):
    tonnes = {name: each["creditable_after_t"] for name, each in changes.items() if name not in SEVERAL}
    assert tonnes == {
        "gone": 0,
        "log": math.floor(YEAR_T) + math.floor(YEAR_T - 10 * 40 * 0.077),
        "parameter": 2 * math.floor(YEAR_T + 24),
    }
    assert {each["year"] for each in changes["log"]["figures"]} == {2024}
    text = heatledger("diff", folder, "log").stdout + heatledger("diff", folder, "parameter").stdout
    assert "logs/fuel.csv changed" in text and "quantity [t] in fuel went from 6,000 to 6,010" in text
    assert "electricity_factor went from 1.3 t/MWh to 0.3 t/MWh" in text and "heat.csv" not in text
    assert "logs/fuel.csv:15 quantity went from 250 t to 260 t (-30.8 t)" in text


def parts(change, year):
    return {
        each["name"]: each["tonnes"] for each in change["parts"] if each["year"] == year and each["kind"] != "credit"
    }


def test_the_parts_add_up_to_the_whole(changes):
    for each in changes.values():
        whole = each["creditable_after_t"] - each["creditable_before_t"]
        assert sum(part["tonnes"] for part in each["parts"]) == pytest.approx(whole, abs=1e-6), each


def test_each_cause_gets_its_tonnes(changes):
    assert parts(changes["log"], 2024) == pytest.approx({"fuel.quantity": -10 * 40 * 0.077})
    assert parts(changes["three"], 2023) == pytest.approx({"baseline_efficiency": BASELINE_T * (80 / 80.5 - 1)})
    alone = {"baseline_efficiency": BASELINE_T * (80 / 80.5 - 1), "fuel.quantity": -6.16, "heat.heat": 100 * HEAT_T_GJ}
    assert {name: parts(changes["three"], 2024)[name] for name in alone} == pytest.approx(alone, rel=0.005)
    assert parts(changes["dated"], 2024) == pytest.approx({"electricity_factor": 12, "additive.mass": -0.3 * 44 / 12})
    assert parts(changes["longer"], 2024)["heat.heat"] == pytest.approx(BASELINE_T / 6)
    assert [each["name"] for each in changes["broken"]["parts"]] == ["The year is now withheld"]


def test_the_rows_are_named_by_file_and_line(changes):
    def rows(project_id):
        return {(e["file"], e["line"], e["last_line"], e["change"]): e["tonnes"] for e in changes[project_id]["rows"]}

    assert rows("lost") == pytest.approx(
        {("logs/heat.csv", 3, 3, "removed"): -8800 * HEAT_T_GJ, ("logs/heat.csv", 3, 3, "changed"): -100 * HEAT_T_GJ}
    )
    assert ("logs/heat.csv", 24, 25, "added") in rows("longer") and not rows("parameter")


def test_snapshots_alone_still_give_parts(folder, tmp_path):
    copy = shutil.copytree(folder, tmp_path / "portfolio")
    (copy / "warehouse" / PREVIOUS).unlink()
    (change,) = json.loads(heatledger("diff", copy, "three", "--json").stdout)["projects"]
    split = parts(change, 2024)
    assert split.keys() == {"baseline_efficiency", "Together: fuel, heat"} and not change["has_rows"]
    assert split["baseline_efficiency"] == pytest.approx(BASELINE_T * (80 / 80.5 - 1), rel=0.01)
