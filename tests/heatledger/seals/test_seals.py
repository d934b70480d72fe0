import hashlib
import io
import json
import math
import shutil
import zipfile
from datetime import date

import pytest

from checks.options import checked_options
from heatledger.errors import HeatledgerError
from heatledger.seals.sealing import Withheld, seal_period
from heatledger.seals.verifying import verify_seal
from tests.support.boilers import BASELINE_T, LOGS, PROJECT_T, write_boiler
from tests.support.commands import heatledger
from tests.support.documents import word_text
from tests.support.portfolios import run

MONTH_T = (BASELINE_T - PROJECT_T) / 12
FIRST_T = math.floor((6 + 16 / 31) * MONTH_T)
"""Through 16 July 2023."""
FUEL = "portfolio/projects/boiler/logs/fuel.csv"


def seal(folder, through, name):
    return seal_period(folder, "boiler", date.fromisoformat(through), folder.parent / name, checked_options())


def members_of(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def rewritten(path, members, *, rehash=False):
    """With `rehash`, the manifest is forged to fit."""
    if rehash:
        manifest = json.loads(members["manifest.json"])
        manifest["files"] = {
            n: hashlib.sha256(c).hexdigest() for n, c in members.items() if not n.startswith("manifest")
        }
        text = json.dumps(manifest).encode()
        members = members | {"manifest.json": text}
        members["manifest.sha256"] = f"{hashlib.sha256(text).hexdigest()}  manifest.json\n".encode()
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return path


def named_by_verify(path):
    return {each.file for each in verify_seal(path, checked_options()).differences}


@pytest.fixture(scope="module")
def sealed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("seals") / "portfolio"
    write_boiler(folder, "boiler", {"electricity_factor": None})
    (folder / "grid-report.pdf").write_text("Made up")
    write_boiler(folder, "other")
    (folder / "portfolio.yaml").write_text(
        "parameters:\n  electricity_factor: {value: 1.3 t/MWh, evidence_files: grid-report.pdf}\n"
    )
    arguments = ("seal", folder, "boiler", "--through", "2023-07-16", "--out", folder.parent / "first.zip", "--json")
    assert json.loads(heatledger(*arguments, status=0).stdout)["creditable_t"] == FIRST_T
    return folder, folder.parent / "first.zip"


@pytest.fixture
def folder(sealed, tmp_path):
    return shutil.copytree(sealed[0], tmp_path / "portfolio")


def test_a_seal_holds_the_raw_files_unchanged_and_verifies_alone(sealed, tmp_path):
    folder, path = sealed
    members = members_of(path)
    raw = [folder / "portfolio.yaml", folder / "grid-report.pdf", *(folder / "projects" / "boiler").rglob("*.*")]
    assert {n: c for n, c in members.items() if n.startswith("portfolio/")} == {
        f"portfolio/{each.relative_to(folder)}": each.read_bytes() for each in raw
    }
    assert {
        "report.html",
        "report.docx",
        "calculation.xlsx",
        "results.json",
        "models/am0054/am0054_baseline.sql",
    } <= members.keys()
    assert b"2023-07-16" in members["report.html"] and b'href="portfolio/grid-report.pdf"' in members["report.html"]
    outcome = json.loads(heatledger("verify", shutil.copy(path, tmp_path), "--json", status=0).stdout)
    assert (outcome["verified"], outcome["period"]["creditable_t"], outcome["notes"]) == (True, FIRST_T, [])


def test_altering_removing_or_adding_any_file_is_named(sealed, tmp_path):
    members = members_of(sealed[1])
    for name, content in members.items():
        found = verify_seal(rewritten(tmp_path / "x.zip", members | {name: content + b" "}), checked_options())
        assert any(name in f"{each.file} {each.message}" for each in found.differences), name
    for name in (FUEL, "report.html", "results.json", "manifest.json", "manifest.sha256"):
        assert name in named_by_verify(rewritten(tmp_path / "x.zip", {n: c for n, c in members.items() if n != name}))
    assert named_by_verify(rewritten(tmp_path / "x.zip", members | {"note.txt": b""})) == {"note.txt"}
    altered = rewritten(tmp_path / "x.zip", members | {FUEL: b""})
    assert f"{FUEL} was altered" in heatledger("verify", altered, status=1).stdout


def test_a_forged_manifest_does_not_hide_a_change(sealed, tmp_path):
    members = members_of(sealed[1])
    marker = tmp_path / "ran.csv"
    model = "models/am0054/am0054_baseline.sql"
    forged = members | {
        FUEL: members[FUEL].replace(b"250", b"240", 1),
        model: f"copy (select 1) to '{marker}'".encode(),
    }
    assert named_by_verify(rewritten(tmp_path / "x.zip", forged, rehash=True)) == {
        FUEL,
        model,
        "results.json",
        "manifest.json",
    }
    assert not marker.exists()


def test_verify_stays_inside_its_scratch_folder(sealed, tmp_path):
    members = members_of(sealed[1])
    escapes = {
        str(tmp_path / "absolute.txt"): b"x",
        "portfolio/" + "../" * 12 + str(tmp_path / "relative.txt")[1:]: b"x",
    }
    assert named_by_verify(rewritten(tmp_path / "x.zip", members | escapes, rehash=True)) == set(escapes)
    assert list(tmp_path.glob("*.txt")) == []
    name = "portfolio/projects/boiler/project.yaml"
    reaching = members | {name: members[name] + f"tables:\n  fuel:\n    files: {tmp_path}/*.csv\n".encode()}
    assert named_by_verify(rewritten(tmp_path / "x.zip", reaching, rehash=True)) == {name}


def test_consecutive_seals_add_up_to_the_whole_and_never_overlap(folder):
    for through in ("2023-07-16", "2023-03-31"):
        with pytest.raises(HeatledgerError, match="already sealed through 2023-07-16"):
            seal(folder, through, "again.zip")
    record, restatements = seal(folder, "2024-03-31", "second.zip")
    by_year = {2023: math.floor(12 * MONTH_T) - FIRST_T, 2024: math.floor(3 * MONTH_T)}
    assert (record.period.start, record.period.by_year, restatements) == (date(2023, 7, 17), by_year, [])
    assert named_by_verify(folder.parent / "second.zip") == set()


def test_a_withheld_year_is_not_sealed(folder):
    write_boiler(folder, "boiler", fuel=LOGS["fuel"].replace("2023-09,oil,250", ""))
    with pytest.raises(Withheld):
        seal(folder, "2023-12-31", "second.zip")
    assert not (folder.parent / "second.zip").exists() and len(list((folder / "seals" / "boiler").iterdir())) == 1


def test_a_change_to_a_sealed_day_is_a_restatement_and_a_later_one_is_not(folder, sealed):
    write_boiler(folder, "boiler", fuel=LOGS["fuel"].replace("2023-08,oil,250", "2023-08,oil,260"))
    assert run(folder).findings("boiler", code="restatement") == []

    write_boiler(folder, "boiler", fuel=LOGS["fuel"].replace("2023-02,oil,250", "2023-02,oil,260"))
    (finding,) = run(folder).findings("boiler", code="restatement")
    restated_t = math.floor((6 + 16 / 31) * MONTH_T - 10 * 40 * 0.077)
    assert finding.year == 2023 and "logs/fuel.csv changed" in finding.message
    assert f"creditable_t of 2023 from {FIRST_T} to {restated_t}" in finding.message
    changes = json.loads(heatledger("diff", folder, "--seal", sealed[1], "--json", status=1).stdout)
    assert changes["creditable_change_t"] == restated_t - FIRST_T
    (row,) = changes["projects"][0]["rows"]
    assert (row["file"], row["line"], row["tonnes"]) == ("logs/fuel.csv", 3, pytest.approx(-10 * 40 * 0.077))


def test_a_second_seal_reports_its_own_period_a_restatement_and_readings_to_come(folder):
    fuel, heat = LOGS["fuel"].replace("2023-02,oil,250", "2023-02,oil,260"), LOGS["heat"].partition("\n2024-06")[0]
    write_boiler(folder, "boiler", {"electricity_factor": None}, fuel=fuel, heat=heat)
    record, (restatement, late) = seal(folder, "2024-06-02", "second.zip")
    assert (restatement.code, late.code) == ("restatement", "readings-to-come")
    assert "heat stop at 2024-06-01 00:00" in late.message

    more_t, share = 10 * 40 * 0.077, (5 + 15 / 31) / 12
    restated_t, claimed_t = math.floor((6 + 16 / 31) * MONTH_T - more_t), math.floor(12 * MONTH_T - more_t) - FIRST_T
    total_t = claimed_t + math.floor(5 * MONTH_T - PROJECT_T / 12 * 2 / 30)
    text = word_text(io.BytesIO(members_of(folder.parent / "second.zip")["report.docx"]))
    assert record.period.creditable_t == total_t
    assert f"\n{total_t:,}\ntonnes of CO2 claimed from 2023-07-17 through 2024-06-02" in text
    emissions = f"{BASELINE_T * share:,.2f} | {PROJECT_T * share:,.2f} | 0.00 | {12 * MONTH_T * share:,.2f}"
    assert f"2023-07-17 to 2023-12-31 | {emissions} | {claimed_t}\n" in text
    assert f"2023-01-01 to 2023-07-16 | 2023 | {FIRST_T}\n" in text
    assert f"2023 | Creditable | {FIRST_T} | {restated_t}\n" in text and "logs/fuel.csv changed" in text
    assert f"In this period | {emissions}\n" in text
    assert f"claim is {FIRST_T - restated_t} t lower" in text
    assert f"2023 | {' | ' * 6}{8800 * 15 / 31:,.0f} | 8,800" in text


def test_export_takes_a_period_and_seals_nothing(folder, tmp_path):
    days = ("--from", "2024-02-01", "--through", "2024-03-31")
    printed = json.loads(heatledger("export", folder, "boiler", *days, "--out", tmp_path / "out", "--json").stdout)
    assert printed["period"]["by_year"] == {"2024": math.floor(3 * MONTH_T) - math.floor(MONTH_T)}
    text = word_text(tmp_path / "out" / "report.docx")
    assert "2024 |  | 8,800 | 8,800 |  |" in text and "\n2023 |  |" not in text and "Restatement" not in text
    assert len(list((folder / "seals" / "boiler").iterdir())) == 1 and not (folder / "warehouse").exists()
    assert "last day" in heatledger("export", folder, "boiler", *days[:2], "--out", tmp_path, status=2).stderr
