"""The installed command, and the small portfolio on which these tests run it."""

import math
import os
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

from tests.support.boilers import BASELINE_T, PROJECT_T, monthly, write_boiler

COMMAND = str(Path(sys.executable).with_name("heatledger"))
ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "DAGSTER_HOME"}
YEARLY_T = math.floor(BASELINE_T - PROJECT_T)
ODD_ID = "=1+1 <img src=x onerror=alert(1)> [a|b], **c** ```..."
ODD_NAME = "<script>alert(1)</script> [link](x)"


@dataclass
class Finished:
    folder: Path
    status: int
    out: str
    err: str


def heatledger(command, folder, *options):
    done = subprocess.run([COMMAND, command, folder, *options], capture_output=True, text=True, env=ENVIRONMENT)
    return Finished(Path(folder), done.returncode, done.stdout, done.stderr)


def wait_for(condition, seconds=240):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.3)
    return found


def write_portfolio(folder):
    """`sound` earns in both years. The odd one logs ten times its heat in 2024, and has no reading in May 2023."""
    write_boiler(folder, "sound")
    heat = monthly("heat [GJ]", lambda month: "n/a" if month == "2023-05" else 88000 if month > "2024" else 8800)
    write_boiler(folder, ODD_ID, settings={"name": ODD_NAME}, heat=heat)
    (folder / "projects" / "unreadable").mkdir()
    (folder / "projects" / "unreadable" / "project.yaml").write_text("methodology: AM0054\ntimezon: UTC\n")
    return folder
