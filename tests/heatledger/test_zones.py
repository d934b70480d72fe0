"""Zones come from the pinned package, whatever the machine has."""

import io
import json
import os
import subprocess
import sys
from datetime import UTC, datetime
from importlib.resources import files
from pathlib import Path

import polars as pl

from heatledger.intake import clock
from heatledger.intake.formats import parquet, read_sheets
from tests.heatledger.intake.reading import lines, stamps, write

READER = """
import json, sys, zoneinfo
from datetime import datetime
from tests.heatledger.intake.reading import reread

times = [str(each) for each in reread(sys.argv[1]).rows("heat", "time")]
users_own = datetime(2024, 1, 15, tzinfo=zoneinfo.ZoneInfo("Africa/Casablanca")).isoformat()
print(json.dumps([times, users_own]))
"""


def test_a_machine_with_other_zones_reads_the_same_times(tmp_path):
    (tmp_path / "zones" / "Africa").mkdir(parents=True)
    (tmp_path / "zones" / "Africa" / "Casablanca").write_bytes((files("tzdata") / "zoneinfo/Asia/Tokyo").read_bytes())
    log = lines("time,heat [GJ]", stamps("2024-01-15", 2, form="%Y-%m-%dT%H:%MZ"), 1)
    write(tmp_path, {"heat": log}, zone="Africa/Casablanca")
    finished = subprocess.run(
        [sys.executable, "-c", READER, tmp_path],
        env=os.environ
        | {"PYTHONTZPATH": str(tmp_path / "zones"), "TZDIR": str(tmp_path / "zones"), "TZ": "Asia/Tokyo"},
        cwd=Path(__file__).parents[2],
        capture_output=True,
        check=True,
    )
    # Morocco was an hour ahead of UTC in January 2024. The user's own zoneinfo still has the machine's zones.
    assert json.loads(finished.stdout) == [["2024-01-15 01:00:00", "2024-01-15 02:00:00"], "2024-01-15T00:00:00+09:00"]


def test_a_parquet_files_zone_is_not_looked_up_by_polars(monkeypatch):
    def texts(zone):
        times = pl.Series("time", [datetime(2024, 1, 15, 12, tzinfo=UTC), datetime(2024, 7, 15, 12, tzinfo=UTC), None])
        pl.DataFrame({"time": times.dt.convert_time_zone(zone), "heat": 1}).write_parquet(file := io.BytesIO())
        (sheet,) = read_sheets(file.getvalue(), "heat.parquet")
        return sheet.read(["time"]).columns["time"].as_list()

    assert texts("America/St_Johns") == ["2024-01-15 08:30:00-03:30", "2024-07-15 09:30:00-02:30"]
    monkeypatch.setattr(parquet, "clock_for", lambda zone, *extent: clock.clock_for("Asia/Tokyo", *extent))
    assert texts("America/St_Johns") == ["2024-01-15 21:00:00+09:00", "2024-07-15 21:00:00+09:00"]
