import polars as pl
import pytest

from heatledger.intake import table_log
from heatledger.intake.extraction.columns import ColumnParser
from heatledger.intake.parsing import NumberStyle, TimeStyle
from tests.heatledger.intake.reading import lines, read, stamps


@pytest.mark.parametrize("odd", ["2024-01-01T05:00", "2023-02-29 00:00", "2024-01-01 24:00", "0024-01-01 00:00", None])
def test_a_long_column_of_times_is_read_as_a_short_one(odd):
    cells, style = ["2024-02-29 23:00", odd], TimeStyle(iso="%Y-%m-%d %H:%M")
    long, short = (ColumnParser().times({"time": each}, style)() for each in (pl.Series(cells), cells))
    assert [each.tolist() for each in long] == [each.tolist() for each in short]


def test_a_column_that_fails_costs_its_neighbours_in_the_queue_nothing():
    parser = ColumnParser()
    sound, broken = (parser.numbers(each, NumberStyle()) for each in (["1.5"], [2]))
    assert sound()[0].tolist() == [1.5]
    with pytest.raises(TypeError):
        broken()


def test_a_long_column_of_numbers_is_read_as_a_short_one():
    cells = ["1.5", None, "Bad", "inf", "NaN", "-1e30", "+.5"]
    long, short = (ColumnParser().numbers(each, NumberStyle())()[0] for each in (pl.Series(cells), cells))
    assert str(long.tolist()) == str(short.tolist()) == "[1.5, inf, nan, nan, nan, nan, 0.5]"


def test_series_in_files_of_their_own_give_the_same_when_counted_apart(tmp_path, monkeypatch):
    times, query = stamps("2024-01-01", 700), "select * exclude (row_id) from heat order by all"
    files = {
        f"logs/heat/{name}.csv": lines("time,substation,heat [GJ]", times, name, [1, 2, "x", 4] * 175) for name in "abc"
    }
    whole = read(tmp_path / "whole", files)
    monkeypatch.setattr(table_log, "_REQUEST_ROWS", 2000)
    monkeypatch.setattr(table_log, "_APART_ROWS", 500)
    apart = read(tmp_path / "apart", files)
    assert len(apart.intake.stored[0].trace_index.rows) == 3
    assert (apart.query(query), apart.intake.findings) == (whole.query(query), whole.intake.findings)
