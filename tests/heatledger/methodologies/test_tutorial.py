"""Runs docs/tutorial-own-methodology.md from its own code blocks."""

import json
import re
import shlex
import shutil
import zipfile
from contextlib import chdir
from pathlib import Path
from types import SimpleNamespace

import openpyxl
import pytest

import heatledger as api
from heatledger.file_marks import sha256_of
from heatledger.methodologies.loading import packages_of
from heatledger.seals import archive
from tests.support.commands import heatledger

PAGE = (Path(__file__).parents[3] / "docs" / "tutorial-own-methodology.md").read_text(encoding="utf-8")
BASELINE_T = (90_000 + 96_000 + 102_000) / 3 / 0.8 * 0.0774
PROJECT_T = 2400 * 48 * 0.0561
OWN = "This methodology is the user"


def write_files(folder):
    for name, text in re.findall(r"^`(plant/\S+)`\n\n```\w+\n(.*?)^```", PAGE, re.MULTILINE | re.DOTALL):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")


@pytest.fixture(scope="module")
def followed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tutorial")
    write_files(folder)
    commands = [shlex.split(each) for each in re.findall(r"^heatledger (.*)", PAGE, re.MULTILINE)]
    with chdir(folder):
        printed = {each[0]: heatledger(*each).stdout for each in commands}
    own = folder / "plant" / "methodologies" / "switch"
    return SimpleNamespace(folder=folder, plant=folder / "plant", archive=folder / "dairy-2024.zip", own=own, **printed)


def test_the_page_says_what_it_is():
    assert "It is an illustration, and no registry's methodology" in PAGE


def test_it_gives_the_figures_worked_out_by_hand(followed):
    assert "It gives the expected figures of dairy (1 year)" in followed.check
    assert "0 errors and 0 warnings" in followed.check
    (row,) = api.results(followed.plant).to_dicts()
    assert (row["baseline_t"], row["project_t"]) == pytest.approx((BASELINE_T, PROJECT_T))
    assert (row["methodology"], row["creditable_t"], row["status"]) == ("switch", 2825, "ok")
    assert "2,825" in followed.run


def test_it_is_traced_and_weighed(followed):
    assert "switch eq. 3" in followed.explain
    cap = heatledger("explain", followed.plant, "dairy", 2024, "switch_cap.cap_gj").stdout
    assert "logs/switch_history.csv" in cap
    found = json.loads(heatledger("sensitivity", followed.plant, "dairy", 2024, "--json").stdout)
    weights = {each["name"]: each["tonnes_per_percent"] for each in found["inputs"]}
    assert weights["switch_history.heat"] == pytest.approx(BASELINE_T / 100)
    assert weights["baseline_efficiency"] == pytest.approx(-BASELINE_T / 100)
    assert weights["fuel.quantity"] == pytest.approx(-PROJECT_T / 100)
    assert weights.get("heat.heat", 0) == 0


def test_the_papers_say_whose_it_is(followed):
    assert OWN in (followed.folder / "papers" / "report.html").read_text(encoding="utf-8")
    book = openpyxl.load_workbook(followed.folder / "papers" / "calculation.xlsx", data_only=True)
    assert book["Summary"]["G2"].value == pytest.approx(BASELINE_T - PROJECT_T)
    assert any(OWN in str(cell) for row in book["Contents"].values for cell in row)


def test_verify_needs_the_very_folder(followed, tmp_path):
    assert "Verified" in followed.verify
    assert "--methodology FOLDER" in heatledger("verify", followed.archive, status=2).stderr
    copy = shutil.copytree(followed.own, tmp_path / "copy")
    (copy / "switch_leakage.sql").write_text((copy / "switch_leakage.sql").read_text() + "\n")
    (copy / "switch_outputs.sql").rename(copy / "switch_more.sql")
    found = json.loads(heatledger("verify", followed.archive, "--methodology", copy, "--json", status=1).stdout)
    differing = {Path(each["file"]).name for each in found["differences"]}
    assert differing == {"switch_leakage.sql", "switch_more.sql", "switch_outputs.sql"}


def test_verify_runs_no_methodology_that_an_archive_holds(followed, tmp_path):
    with zipfile.ZipFile(followed.archive) as sealed:
        sealed.extractall(tmp_path)
    manifest = archive.Manifest.model_validate_json((tmp_path / archive.MANIFEST).read_bytes())
    for each in shutil.copytree(followed.own, tmp_path / "portfolio" / "methodologies" / "switch").iterdir():
        manifest.files[each.relative_to(tmp_path).as_posix()] = sha256_of(each)
    archive.pack(tmp_path, manifest, tmp_path / "repacked.zip")
    printed = heatledger("verify", tmp_path / "repacked.zip", "--methodology", followed.plant, status=1).stdout
    assert "no seal holds a methodology to run" in printed


def test_the_slip_that_the_page_describes(tmp_path):
    write_files(tmp_path)
    file = tmp_path / "plant" / "methodologies" / "switch" / "switch_baseline.sql"
    file.write_text(file.read_text(encoding="utf-8").replace("cap.cap_gj", "cap.cap_g"), encoding="utf-8")
    (fault,) = packages_of(tmp_path / "plant")["switch"].faults
    assert (fault.file, fault.line) == ("switch_baseline.sql", 9)
    assert "Did you mean 'cap_gj'?" in fault.message
