from decimal import Decimal

import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from heatledger.errors import InputError
from heatledger.intake.formats import Column, read_sheets
from heatledger.intake.parsing.numbers import cell_units, number_style, parse_numbers, read_boolean


def numbers(cells, separator=";", **options):
    series = pl.Series("cell", cells, dtype=pl.String)
    small, large = (number_style(Column(each, separator=separator), **options) for each in (cells, series))
    assert small == large
    return series.to_frame().select(parse_numbers(pl.col("cell"), small)).to_series().to_list()


@pytest.mark.parametrize(
    ("cell", "expected"),
    {
        **dict.fromkeys(["1234.5", "1234,5", "1,234.5", "1.234,5", "1 234,5", "1\u00a0234,5", "1'234.5"], 1234.5),
        **dict.fromkeys(
            ["+1234.50", "１２３４．５", "1.2345E+03", "1,2345E3", "'1234.5", '="1234.5"', "1234.5 MWh"], 1234.5
        ),
        **dict.fromkeys(["1,234,567", "1.234.567", "12,34,567", "1\u202f234\u202f567"], 1234567),
        **dict.fromkeys(["-0.5", "−0,5", "(0.5)", "0.5-", "-.5", "-,5", "-0,500"], -0.5),
        **dict.fromkeys(["Bad", "#N/A", "NaN", "inf", "-", "1.#INF", "4.3E+29", "-3.4e38", "<5", "5 Bad"]),
        **dict.fromkeys(["1.2.3", "12 5", "1,23,4", "2024-01-05", "12:30", "(5", "5-7", "[-11059] No Data"]),
        **dict.fromkeys(["1/2", "5k5", "0x10", "1_000", "5 a", "5 d"]),
    }.items(),
)
def test_a_cell_with_one_meaning(cell, expected):
    assert numbers([cell, None]) == [expected, None]


@pytest.mark.parametrize(
    ("cells", "separator", "expected"),
    [
        (["1.234", "2,5"], ";", 1234),
        (["1.234", "2.5"], ";", 1.234),
        (["1,234", "0,125"], ";", 1.234),
        (["1,234", "1,234,567"], "\t", 1234),
        (["1.234"], ",", 1.234),
        (["1,234", "987"], ",", 1234),
        (["1,234 t", "2,5 t"], ",", 1.234),
    ],
)
def test_other_cells_and_the_separator_settle_a_lone_mark(cells, separator, expected):
    assert numbers(cells, separator)[0] == expected


@pytest.mark.parametrize(
    ("cells", "separator"),
    [(["1.234", "5"], ";"), (["1,234"], ","), (["1,234", "987"], ";"), (["2.5", "1.234", "2,5"], ";")],
)
def test_the_setting_is_asked_for_when_nothing_settles_it(cells, separator):
    with pytest.raises(InputError, match=r"may be 1\.234 or 1234.*`decimal`"):
        numbers(cells, separator)


def test_the_setting_settles_it():
    assert numbers(["1.234", "1,234"], decimal=",") == [1234, 1.234]
    assert numbers(["1.234", "1,234"], decimal=".") == [1.234, 1234]


def test_other_columns_are_evidence_but_their_dates_are_not():
    def style(text):
        (sheet,) = read_sheets(text.encode(), "f.csv", wanted=["time", "heat"])
        return number_style(sheet.read(["heat"]).columns["heat"])

    assert style("time;heat;temperature\n2024-03;1.234;80,5\n").decimal == ","
    with pytest.raises(InputError, match="both decimal marks"):
        style("time;heat;temperature\n2024-03;1.234;80,5\n2024-04;2.345;81\n2024-05;12.5;79\n")
    with pytest.raises(InputError) as refusal:
        style("time;heat\n10.2024;5\n11.2024;1.234\n")
    assert (refusal.value.file, refusal.value.line) == ("f.csv", 3)


def test_a_late_cell_of_a_long_column_counts():
    assert numbers(["5,25"] * 600 + ["1.234", "7 m3", "7 m2"])[-4:] == [5.25, 1234, 7, 7]
    assert numbers(["1,234"] * 600 + ["0,5"])[0] == 1.234


def test_units_in_cells_are_returned():
    cells = ["84 %", "1,5MWh", "7", "2 ton", "3 m³/h", "4 (est.)"]
    style = number_style(Column(cells))
    found = pl.DataFrame({"cell": cells}).select(cell_units(pl.col("cell"), style)).to_series().to_list()
    assert found == ["%", "MWh", None, "ton", "m³/h", None]
    assert numbers(cells) == [84, 1.5, 7, 2, 3, None]


def test_stated_values_for_no_reading():
    assert numbers(["9999.0", "273.15", "5"], no_reading=[9999, "273.15", "off"]) == [None, None, 5]
    assert numbers(["9999,0", "5,5"], no_reading=["9999"]) == [None, 5.5]


def test_booleans():
    cells = ["TRUE", "yes", "1", "False", "No", "0", "2", ""]
    assert list(map(read_boolean, cells)) == [True] * 3 + [False] * 3 + [None] * 2


@settings(max_examples=150)
@given(
    wholes=st.lists(st.integers(-(10**9), 10**9) | st.integers(0, 99_999), min_size=1, max_size=5),
    places=st.integers(0, 4),
    marks=st.sampled_from([(".", ""), (".", ","), (".", "'"), (",", ""), (",", "."), (",", " "), (",", "\u00a0")]),
)
def test_any_spelling_is_read_right_or_asked_about(wholes, places, marks):
    values = [Decimal(whole).scaleb(-places) for whole in wholes]
    cells = [f"{value:,f}".translate({ord("."): marks[0], ord(","): marks[1]}) for value in values]
    try:
        found = numbers(cells)
    except InputError as error:
        assert error.code == "ambiguous-number"
        assert places in (0, 3)
        found = numbers(cells, decimal=marks[0])
    assert found == [float(value) for value in values]
