"""Measures `export` and `seal` of one project with ten years of hourly heat, against the last release.

python benchmarks/documents.py FOLDER RELEASED_COMMAND. The release's figures are kept in FOLDER for the next time.
"""

import json
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import portfolios

TODAY = [sys.executable, "-m", "pipelines"]
PROJECT = "boiler-000"
TARGET = "0.4 and 600 MB"


def measure(*command: object) -> tuple[float, float]:
    """The CPU-seconds and peak megabytes of a command. Other work on the machine changes these less than wall time."""
    process = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{command} exited with {os.waitstatus_to_exitcode(status)}")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6


def measure_documents(command: list[str], folder: Path) -> dict[str, tuple[float, float]]:
    shutil.rmtree(folder, ignore_errors=True)
    portfolios.write_boilers(folder, 1)
    measure(*command, "run", folder)
    return {
        "export": measure(*command, "export", folder, PROJECT, "--out", folder / "export"),
        "seal": measure(*command, "seal", folder, PROJECT, "--through", "2024-12-31", "--out", folder / "seal.zip"),
    }


def main(folder: Path, released_command: list[str]) -> None:
    kept = folder / "released.json"
    if not kept.exists():
        kept.write_text(json.dumps(measure_documents(released_command, folder / "released")))
    released = json.loads(kept.read_text())
    print("| Command | CPU-seconds | MB | The release's CPU-seconds | Its MB | Ratio | Target |\n" + "|---" * 7 + "|")
    for name, (seconds, megabytes) in measure_documents(TODAY, folder / "today").items():
        before, before_megabytes = released[name]
        figures = f"{seconds:.1f} | {megabytes:.0f} | {before:.1f} | {before_megabytes:.0f} | {seconds / before:.2f}"
        print(f"| `{name}` | {figures} | {TARGET} |")


if __name__ == "__main__":
    main(Path(sys.argv[1]), shlex.split(sys.argv[2]))
