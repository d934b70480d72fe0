from heatledger.intake import table_log
from heatledger.intake.extraction.columns import read_numbers
from heatledger.intake.parsing.numbers import NumberStyle
from tests.heatledger.intake.reading import lines, read, stamps


def test_only_finite_numbers_are_readings():
    cells = ["1.5", None, "Bad", "inf", "NaN", "-1e30", "+.5"]
    assert str(read_numbers(cells, NumberStyle()).tolist()) == "[1.5, inf, nan, nan, nan, nan, 0.5]"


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
