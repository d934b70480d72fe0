import json
import math
import shutil

import pytest

from tests.support.boilers import BASELINE_T, LOGS, PROJECT_T, write_boiler
from tests.support.commands import heatledger
from tests.support.portfolios import run

YEAR_T = BASELINE_T - PROJECT_T


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("diff")
    for project_id in ("same", "log", "parameter", "gone"):
        write_boiler(folder, project_id)
    run(folder)
    write_boiler(folder, "log", fuel=LOGS["fuel"].replace("2024-02,oil,250", "2024-02,oil,260"))
    write_boiler(folder, "parameter", {"electricity_factor": "0.3 t/MWh"})
    shutil.rmtree(folder / "projects" / "gone")
    run(folder)
    return folder


def test_diff_names_the_tonnes_and_their_causes(folder):
    changes = {each["project_id"]: each for each in json.loads(heatledger("diff", folder, "--json").stdout)["projects"]}
    tonnes = {name: each["creditable_after_t"] for name, each in changes.items()}
    assert tonnes == {
        "gone": 0,
        "log": math.floor(YEAR_T) + math.floor(YEAR_T - 10 * 40 * 0.077),
        "parameter": 2 * math.floor(YEAR_T + 24),
    }
    assert {each["year"] for each in changes["log"]["figures"]} == {2024}
    text = heatledger("diff", folder).stdout
    assert "logs/fuel.csv changed" in text and "quantity [t] in fuel went from 6,000 to 6,010" in text
    assert "electricity_factor went from 1.3 t/MWh to 0.3 t/MWh" in text and "heat.csv" not in text
