import csv
import json

import numpy as np
import openpyxl
import pytest

import heatledger as api
from heatledger.weights.sampling import chances_of, draw
from tests.support.boilers import BASELINE_T
from tests.support.commands import heatledger


def cells(weighed, project_id, size, seed=0):
    return api.sample(weighed.folder, project_id, 2024, size, seed).to_dicts()


@pytest.mark.parametrize("project_id", ["riverside-cogeneration", "meters", "register", "steam", "tags", "stock"])
def test_each_cell_is_where_the_sample_says(weighed, project_id):
    drawn = cells(weighed, project_id, 150)
    assert len({(each["file"], each["line"], each["column"]) for each in drawn}) == len(drawn) > 30
    for cell in drawn:
        lines = (weighed.folder / "projects" / project_id / cell["file"]).read_text(encoding="utf-8").splitlines()
        if cell["file"].endswith(".csv"):
            header, row = csv.reader([lines[0], lines[cell["line"] - 1]])
            assert row[header.index(cell["column"])] == cell["value"]
        else:
            assert cell["value"] in lines[cell["line"] - 1]


def test_the_same_seed_draws_the_same_cells(weighed):
    printed = json.loads(heatledger("sample", weighed.folder, "plain", 2024, "--size=9", "--seed=3", "--json").stdout)
    assert printed["cells"] == [each | {"found": None} for each in cells(weighed, "plain", 9, 3)]
    assert len(printed["cells"]) == 9 and cells(weighed, "plain", 9, 3) != cells(weighed, "plain", 9, 4)


def test_a_year_without_reductions_has_no_cells(weighed):
    printed = heatledger("sample", weighed.folder, "withheld", 2024, "--json", status=1)
    assert json.loads(printed.stdout)["cells"] == [] and "is withheld" in printed.stderr


def test_cells_are_drawn_in_proportion_to_their_tonnes():
    chances = chances_of(np.array([100.0, 4, 3, 2, 1, 0]), 3)
    assert chances == pytest.approx([1, 0.8, 0.6, 0.4, 0.2, 0])
    counts = np.bincount(np.concatenate([draw(chances, seed) for seed in range(1000)]), minlength=6)
    assert counts / 1000 == pytest.approx(chances, abs=0.04)


def test_the_worksheet_keeps_text_as_text_and_is_never_overwritten(weighed, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    heatledger("sample", weighed.folder, "meters", 2024, "--size", 500)
    (file,) = tmp_path.iterdir()
    header, *rows = openpyxl.load_workbook(file)["Sample"].values
    (corrected,) = [dict(zip(header, row, strict=True)) for row in rows if row[1:3] == ("logs/heat.csv", 16)]
    assert (corrected["Value as written"], corrected["Found"]) == ("88.00", None)
    assert "=Misplaced point" in corrected["Note"] and "8,800 GJ" in corrected["Note"]
    assert corrected["Tonnes resting on it"] == pytest.approx(BASELINE_T / 12)
    assert "exists" in heatledger("sample", weighed.folder, "meters", 2024, "--out", file, status=2).stderr
