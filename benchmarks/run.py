"""Measures whole processes side by side, and prints the table of docs/performance.md.

python benchmarks/run.py FOLDER [PROJECTS [ROUNDS]]. The portfolios take 5 GB in FOLDER, and are kept for next time.
"""

import compileall
import io
import json
import math
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from statistics import median

import portfolios
import psutil
import yardsticks

import heatledger

HEATLEDGER = Path(sys.executable).with_name("heatledger")
RELEASE = "98b0a16"
ROOT = Path(__file__).resolve().parents[1]


@dataclass
class Measured:
    seconds: float
    gigabytes: float
    output: str


def measure(*command: object) -> Measured:
    """Memory is the peak of the resident sizes of the process and its children together."""
    os.sync()  # or the last command's writes would slow this one
    with tempfile.TemporaryFile("w+") as output:
        started, peak = time.perf_counter(), 0
        process = psutil.Popen(list(map(str, command)), stdout=output, stderr=subprocess.DEVNULL)
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(each.memory_info().rss for each in (process, *process.children(recursive=True))))
            with suppress(psutil.TimeoutExpired):
                process.wait(0.25)
        seconds = time.perf_counter() - started
        if process.returncode:
            sys.exit(f"{command} exited with {process.returncode}")
        output.seek(0)
        print(f"{seconds:6.1f} s {peak / 1e9:5.2f} GB", *command[1:], file=sys.stderr)
        return Measured(seconds, peak / 1e9, output.read())


def run(portfolio: Path, *, cold: bool = False) -> Measured:
    if cold:
        shutil.rmtree(portfolio / "warehouse", ignore_errors=True)
    return measure(HEATLEDGER, "run", portfolio, "--json")


def released_command(folder: Path) -> list[object]:
    """The `heatledger` of the last release, taken from git's history into the folder."""
    if not folder.exists():
        archive = subprocess.run(["git", "-C", ROOT, "archive", RELEASE], capture_output=True, check=True)
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as source:
            source.extractall(folder, filter="data")
        compileall.compile_dir(folder, quiet=1)
    return ["env", f"PYTHONPATH={folder}", sys.executable, "-P", "-m", "pipelines"]


def demo_runs(command: list[object], demo: Path) -> tuple[Measured, Measured]:
    """The example's first run, and the run after a month's electricity has changed in one project."""
    shutil.rmtree(demo, ignore_errors=True)
    first = measure(*command, "demo", demo)
    log = demo / "projects" / "harbour-boiler" / "logs" / "electricity.csv"
    *rows, last = log.read_text().splitlines()
    log.write_text("\n".join([*rows, last[:-1] + str((int(last[-1]) + 1) % 10), ""]))
    return first, measure(*command, "run", demo)


def check_against_pandas(portfolio: Path, sums: dict[str, dict[str, float]]) -> None:
    for row in heatledger.table(portfolio, "am0054_years").to_dicts():
        if not math.isclose(row["baseline_fuel_gj"], sums[row["project_id"]][str(row["year"])], rel_tol=1e-9):
            sys.exit(f"The pandas script and heatledger disagree on {row}")


def one_round(many: Path, few: Path, district: Path, demo: Path, count: int) -> dict[str, Measured]:
    portfolios.write_boiler(many / "projects" / "boiler-000", 0)
    taken = {name: measure(sys.executable, yardsticks.__file__, name, many) for name in yardsticks.YARDSTICKS}
    taken |= {"cold": run(many, cold=True), "warm": run(many)}
    check_against_pandas(many, json.loads(taken["pandas"].output))
    if taken["warm"].output != taken["cold"].output:
        sys.exit("The warm run's results are not the cold run's")
    portfolios.write_boiler(many / "projects" / "boiler-000", count)
    taken["released_demo"], taken["released_edit"] = demo_runs(released_command(demo.with_name("release")), demo)
    taken["demo"], taken["edit"] = demo_runs([HEATLEDGER], demo)
    return taken | {
        "changed": run(many),
        "explained": measure(HEATLEDGER, "explain", many, "boiler-001", 2020),
        "explained_in_demo": measure(HEATLEDGER, "explain", demo, "harbour-boiler", 2024),
        "tenth": run(few, cold=True),
        "substations": run(district, cold=True),
    }


def main(folder: Path, count: int = 500, round_count: int = 3) -> None:
    many, few, district, demo = (folder / f"{name}-{count}" for name in ("many", "few", "district", "demo"))
    if not district.exists():
        portfolios.write_boilers(many, count)
        portfolios.write_boilers(few, count // 10)
        portfolios.write_district(district, count)
    for package in ("heatledger", "checks", "assets", "pipelines"):  # as an installation does
        compileall.compile_dir(Path(heatledger.__file__).parents[1] / package, quiet=1)
    rounds = [one_round(many, few, district, demo, count) for _ in range(round_count)]

    print("| Work | Seconds | GB | Against | Its seconds | Ratio | Range | Target |", "|---" * 8 + "|", sep="\n")
    for work, own, against, other, target in (
        (f"{count} projects, cold", "cold", "The pandas script", "pandas", "1.25"),
        ("Nothing changed", "warm", "The pandas script", "pandas", "0.3"),
        ("One project changed", "changed", "The pandas script", "pandas", "0.3"),
        ("The demo's first run", "demo", "The release", "released_demo", "1"),
        ("The demo, one project changed", "edit", "The release", "released_edit", "0.6"),
        (f"One AM0058 project, {count} sub-stations", "substations", f"{count} projects, cold", "cold", "1.5"),
        (f"{count} projects, cold", "cold", f"{count // 10} projects, cold", "tenth", "10"),
        ("`explain` of one year", "explained", "The same in the demo", "explained_in_demo", "2"),
        ("Floor: copying the logs to Parquet", "parquet", "The pandas script", "pandas", "1.25"),
        ("Floor: one empty asset", "one-asset", "The pandas script", "pandas", "0.3"),
        ("Floor: the demo's assets and checks, empty", "demo-assets", "The release", "released_demo", "1"),
        ("Floor: one empty asset", "one-asset", "The release", "released_edit", "0.6"),
    ):
        seconds, others = (median(each[name].seconds for each in rounds) for name in (own, other))
        ratios = [each[own].seconds / each[other].seconds for each in rounds]
        figures = f"{seconds:.1f} | {max(each[own].gigabytes for each in rounds):.1f} | {against} | {others:.1f}"
        print(f"| {work} | {figures} | {median(ratios):.2f} | {min(ratios):.2f} to {max(ratios):.2f} | {target} |")


if __name__ == "__main__":
    main(Path(sys.argv[1]), *map(int, sys.argv[2:]))
