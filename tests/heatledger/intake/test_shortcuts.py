import os

import polars as pl
import pytest

from heatledger.intake import reader, table_log, unchanged
from heatledger.intake.extraction.batch import Batch
from heatledger.intake.formats import Column
from heatledger.intake.parsing import NumberStyle, TimeStyle
from tests.heatledger.intake.reading import lines, read, reread, stamps, write
from tests.heatledger.intake.test_cache import contents, logs


@pytest.mark.parametrize("odd", ["2024-01-01T05:00", "2023-02-29 00:00", "2024-01-01 24:00", "0024-01-01 00:00", None])
def test_a_long_column_of_times_is_read_as_a_short_one(odd):
    cells, style = ["2024-02-29 23:00", odd], TimeStyle(iso="%Y-%m-%d %H:%M")
    long, short = (Batch().times({"time": each}, style)() for each in (pl.Series(cells), cells))
    assert [each.tolist() for each in long] == [each.tolist() for each in short]


def test_a_long_column_of_numbers_is_read_as_a_short_one():
    cells = ["1.5", None, "Bad", "inf", "NaN", "-1e30", "+.5"]
    long, short = (Batch().numbers(Column(each), NumberStyle())()[0] for each in (pl.Series(cells), cells))
    assert str(long.tolist()) == str(short.tolist()) == "[1.5, inf, nan, nan, nan, nan, 0.5]"


def test_an_untouched_project_is_remembered_until_an_edit_or_damage(tmp_path, monkeypatch):
    monkeypatch.setattr(unchanged, "SETTLING_SECONDS", -60)
    fuel = write(tmp_path, logs(1)) / "logs" / "fuel.csv"
    cold = reread(tmp_path)
    expected = contents(cold)
    with monkeypatch.context() as patch:
        patch.setattr(reader, "parse_files", None)
        warm = reread(tmp_path)
    assert (contents(warm), warm.intake.stored) == (expected, cold.intake.stored)
    for pack in cold.intake.cache.glob("*.parquet"):
        pack.write_bytes(b"damaged")
    assert contents(reread(tmp_path)) == expected
    before = fuel.stat()
    fuel.write_text(fuel.read_text().replace("oil,1", "oil,7"))
    os.utime(fuel, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert reread(tmp_path).total("fuel") == 84


def test_a_file_that_was_just_written_is_not_trusted_by_its_times(tmp_path, monkeypatch):
    monkeypatch.setattr(unchanged, "SETTLING_SECONDS", 3600)
    monkeypatch.setattr(unchanged, "remember", None)
    assert read(tmp_path, logs(1)).total("fuel") == 12


def test_series_in_files_of_their_own_give_the_same_when_counted_apart(tmp_path, monkeypatch):
    times, query = stamps("2024-01-01", 700), "select * exclude (row_id) from heat order by all"
    files = {
        f"logs/heat/{name}.csv": lines("time,substation,heat [GJ]", times, name, [1, 2, "x", 4] * 175) for name in "abc"
    }
    whole = read(tmp_path / "whole", files)
    monkeypatch.setattr(table_log, "_JOB_ROWS", 2000)
    monkeypatch.setattr(table_log, "_APART_ROWS", 500)
    apart = read(tmp_path / "apart", files)
    assert len(apart.intake.stored[0].rows) == 3
    assert (apart.query(query), apart.intake.findings) == (whole.query(query), whole.intake.findings)
