"""Writes small portfolios and runs them without Dagster. A run costs seconds whatever its size, so put many
projects into one portfolio and share the run between tests."""

import csv
import shutil
import stat
from dataclasses import dataclass
from pathlib import Path

import pytest
import yaml

from checks.options import checked_options
from heatledger import resources
from heatledger.build import Build, build
from heatledger.warehouse.reader import Warehouse

EXAMPLE = resources.DATA / "example"
FIGURES = ("baseline_t", "project_t", "leakage_t", "reductions_t")


def write_project(portfolio, project_id, settings, logs):
    """Each log is CSV text or a list of dicts; None leaves it out."""
    folder = Path(portfolio) / "projects" / project_id
    (folder / "logs").mkdir(parents=True, exist_ok=True)
    (folder / "project.yaml").write_text(yaml.safe_dump(settings, sort_keys=False), encoding="utf-8")
    for name, rows in logs.items():
        if rows is not None:
            write_log(folder / "logs" / f"{name}.csv", rows)
    return folder


def write_log(path, rows):
    if isinstance(rows, str):
        path.write_text("".join(f"{line.strip()}\n" for line in rows.strip().splitlines()), encoding="utf-8")
        return
    with path.open("w", newline="", encoding="utf-8") as stream:
        writer = csv.DictWriter(stream, list(dict.fromkeys(key for row in rows for key in row)), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


def confirming(*values):
    """The key of a project file that confirms these doubted values."""
    answer = {"finding": "doubtful-value", "reason": "It was measured twice", "evidence": "The plant's records"}
    return {"answers": [answer | {"value": each} for each in values]}


def copy_writable(source, target):
    shutil.copytree(source, target, copy_function=shutil.copyfile)
    for each in (target, *target.rglob("*")):
        each.chmod(each.stat().st_mode | stat.S_IWUSR)
    return target


@dataclass
class Run:
    folder: Path
    build: Build

    def year(self, project_id, year):
        (row,) = [each for each in self.build.results if (each["project_id"], each["year"]) == (project_id, year)]
        return row

    def credit(self, project_id):
        return sum(each["creditable_t"] for each in self.build.results if each["project_id"] == project_id)

    def findings(self, project_id, severity=None, code=None):
        return [
            each
            for each in self.build.findings
            if each.project_id == project_id and severity in (None, each.severity) and code in (None, each.code)
        ]

    def errors(self, project_id):
        return {each.code for each in self.findings(project_id, "error")}

    def warnings(self, project_id):
        return {each.code for each in self.findings(project_id, "warning")}

    def warehouse(self):
        return Warehouse(self.build.warehouse)

    def rows(self, query, *parameters):
        with self.warehouse() as warehouse:
            return warehouse.rows(query, *parameters)


def run(folder, **options):
    return Run(Path(folder), build(Path(folder), checked_options(**options)))


def assert_matches_expected(results, shared, prefix=""):
    """Compares rows of `emission_reductions` with the worked cases whose id starts with the prefix."""
    with (shared / "cases" / "expected.csv").open() as stream:
        expected = {
            (e["project_id"], int(e["year"])): e for e in csv.DictReader(stream) if e["project_id"].startswith(prefix)
        }
    found = {(each["project_id"], each["year"]): each for each in results if each["project_id"].startswith(prefix)}
    assert expected and found.keys() == expected.keys()
    for key, want in expected.items():
        assert (found[key]["status"], found[key]["creditable_t"]) == ("ok", int(want["creditable_t"])), key
        for name in FIGURES:
            assert found[key][name] == pytest.approx(float(want[name]), abs=1e-6 * float(want["baseline_t"])), (
                key,
                name,
            )
