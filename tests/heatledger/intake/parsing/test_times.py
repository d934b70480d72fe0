from datetime import datetime, timedelta

import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from heatledger.errors import InputError
from heatledger.intake.formats import Column
from heatledger.intake.parsing.time_detection import time_style
from heatledger.intake.parsing.times import parse_times


def parse(cells, **options):
    """The style, the stamps and the offsets of a column, or of columns by role."""
    columns = cells if isinstance(cells, dict) else {"time": cells}
    frame = pl.DataFrame(columns, schema=dict.fromkeys(columns, pl.String))
    style = time_style({role: Column(each) for role, each in columns.items()}, **options)
    assert style == time_style({role: Column(frame[role]) for role in columns}, **options)
    parsed = parse_times(frame, style)
    return style, parsed["stamp"].to_list(), parsed["offset"].to_list()


def stamps(cells, **options):
    return [each and each.isoformat(" ", "minutes") for each in parse(cells, **options)[1]]


@pytest.mark.parametrize(
    ("spellings", "expected", "precision"),
    [
        ("2024|2024.0", "2024-01-01 00:00", "year"),
        (
            "2024-03|2024/3|03/2024|03.2024|Mar 2024|March, 2024|Mar-24|2024-Mar|März 2024|202403|2024M03|2024年3月",
            "2024-03-01 00:00",
            "month",
        ),
        (
            "2024-03-25|2024/3/25|25/03/2024|3/25/2024|25.03.24|25-Mar-24|March 25th, 2024|25MAR2024|20240325|"
            "Monday, 25 March 2024|25 de marzo de 2024|25 марта 2024 г.|45376|25/03/24",
            "2024-03-25 00:00",
            "day",
        ),
        (
            "2024-03-25 13:30|2024-03-25T13:30:00|2024-03-25 13:30:00.000|3/25/2024 1:30 PM|25.3.2024 13.30|"
            "25-Mar-24 13:30:00|Mar 25, 2024 at 1:30 p.m.|202403251330|20240325T133000|45376.5625|45376,5625|"
            "25MAR2024:13:30:00|25/03/2024 13h30|2024-03-25 13:30 - 14:30",
            "2024-03-25 13:30",
            "time",
        ),
        ("2024-12-31 24:00|31.12.2024 24:00:00|1/1/2025 12:00 AM|Jan 1 2025 12 am", "2025-01-01 00:00", "time"),
        ("1/1/2025 12:00 PM", "2025-01-01 12:00", "time"),
    ],
)
def test_spellings(spellings, expected, precision):
    for cell in spellings.split("|"):
        assert stamps([cell, None]) == [expected, None], cell
        assert parse([cell])[0].precision == precision, cell


def test_offsets_may_differ_from_row_to_row():
    alike = ["2024-10-27T03:00:00+03:00", "2024-10-27T03:00:00+02:00", "2024-10-27T03:00:00-03:30"]
    assert parse(alike)[1:] == ([datetime(2024, 10, 27, 3)] * 3, [10_800, 7200, -12_600])
    mixed = ["2024-10-27 03:00Z", "2024-10-27 03:00 UTC+2", "2024-10-27 03:00:00 +0545", "2024-10-27 03:00"]
    assert parse(mixed)[1:] == ([datetime(2024, 10, 27, 3)] * 4, [0, 7200, 20_700, None])
    assert parse(["1729998000"])[1:] == ([datetime(2024, 10, 27, 3)], [0])


def test_a_period_is_not_an_offset():
    style, found, offsets = parse([f"2024-03-05 0{hour}:00-0{hour + 1}:00" for hour in range(3)])
    assert ([each.hour for each in found], offsets, style.has_offsets) == ([0, 1, 2], [None] * 3, False)
    assert parse([f"2024-03-05 0{hour}:00-05:00" for hour in range(3)])[2] == [-18_000] * 3


@pytest.mark.parametrize(
    "cell",
    [
        *(
            "2024-02-30 00:00",
            "2024-03-05 24:30",
            "2024-03-05 10:61",
            "0024-03-05 10:00",
            "-024-03-05 10:00",
            "2024-03-05 13:00 PM",
        ),
        *("2024", "2024-03", "45376", "Total", "2024-03-05 10:00 EST", "2024-03-05 10:00+25:00", "2024-03-05 1"),
    ],
)
def test_an_odd_cell_is_null_and_harms_no_other(cell):
    assert stamps(["2024-03-05 09:00", cell, "2024-03-06 09:00"]) == ["2024-03-05 09:00", None, "2024-03-06 09:00"]


@pytest.mark.parametrize(
    ("cells", "options", "first"),
    [
        (["01/02/2024", "13/02/2024"], {}, "2024-02-01"),
        (["01/02/2024", "02/13/2024"], {}, "2024-01-02"),
        (["01/02/2024"], {"date_order": "day-first"}, "2024-02-01"),
        (["01/02/2024"], {"date_order": "mdy"}, "2024-01-02"),
        (["01.02.2024"], {}, "2024-02-01"),
        (["01/11/2023", "01/12/2023", "01/01/2024"], {}, "2023-11-01"),
        (["11/01/23", "12/01/23", "01/01/24"], {}, "2023-11-01"),
        (["01/02/2024", "01/03/2024"], {"step": "month"}, "2024-02-01"),
        ([f"0{day}/03/2024 {hour}:00" for day in (1, 2) for hour in range(24)], {}, "2024-03-01"),
        ([f"24-03-{day:02}" for day in range(1, 31)], {}, "2024-03-01"),
        ([f"{day:02}-03-24" for day in range(1, 31)], {}, "2024-03-01"),
        (["31/12/99", "01/01/00"], {}, "1999-12-31"),
    ],
)
def test_the_order_of_day_and_month(cells, options, first):
    assert stamps(cells, **options)[0][:10] == first


@pytest.mark.parametrize(
    "cells",
    [
        ["01/02/2024"],
        [f"01/{month:02}/2024" for month in range(1, 13)],
        [f"01/{month:02}/2024 08:00" for month in range(1, 13)],
        ["03/04/2024", "05/06/2024", "07/08/2024"],
        ["13/02/2024", "02/14/2024"],
        ["24-03-15"],
    ],
)
def test_the_order_is_asked_for_when_the_file_cannot_tell(cells):
    with pytest.raises(InputError, match="`date_order`"):
        parse(cells)


@pytest.mark.parametrize(
    ("columns", "expected"),
    [
        ({"date": ["03-25-2024"] * 2, "hour": ["0", "24"]}, ["2024-03-25 00:00", "2024-03-26 00:00"]),
        ({"date": ["2024-03-25 00:00:00"] * 2, "hour": ["1:30 PM", None]}, ["2024-03-25 13:30", None]),
        ({"date": ["45376"] * 3, "hour": ["30", "100", "130"]}, [f"2024-03-25 0{t}" for t in ("0:30", "1:00", "1:30")]),
        ({"date": ["2024-03-25"], "hour": ["06:00-14:00"]}, ["2024-03-25 06:00"]),
        ({"date": ["2024-03-25"], "hour": ["06:00-07:00"]}, ["2024-03-25 06:00"]),
        ({"date": ["2024-03-25 08:00"], "hour": ["5"]}, [None]),
        ({"year": ["2024"], "month": ["3.0"], "day": ["5"], "hour": ["7"], "minute": ["5"]}, ["2024-03-05 07:05"]),
        ({"year": ["2024", "2024"], "month": ["March", None]}, ["2024-03-01 00:00", None]),
        ({"year": ["24"], "month": ["3"], "day": ["5"]}, ["2024-03-05 00:00"]),
    ],
)
def test_time_in_several_columns(columns, expected):
    assert stamps(columns) == expected


def test_hours_from_1_to_24_are_pointed_out():
    assert parse({"date": ["2024-03-25"] * 24, "hour": [str(hour) for hour in range(1, 25)]})[0].counts_to_24
    day = [f"2024-03-25 {minute // 60:02}:{minute % 60:02}" for minute in range(5, 1441, 5)]
    assert parse(day)[0].counts_to_24


def test_a_stated_format():
    cells = ["24:00 day 065 of 2024", "junk"]
    with pytest.raises(InputError, match="`time_format`"):
        parse(cells)
    assert stamps(cells, time_format="%H:%M day %j of %Y") == ["2024-03-06 00:00", None]
    with pytest.raises(InputError, match="does not fit"):
        parse(cells, time_format="%Y-%m")


@settings(max_examples=200)
@given(
    start=st.dates(datetime(1990, 1, 1).date(), datetime(2050, 1, 1).date()),
    hours=st.sampled_from([1, 8, 24, 168, 731, 8760]),
    count=st.integers(1, 15),
    day=st.sampled_from(
        ["%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%d-%b-%y", "%m/%d/%y", "%d/%m/%y", "%B %d, %Y"]
    ),
    clock=st.sampled_from(["%H:%M", "%H:%M:%S", "%I:%M %p"]),
)
def test_any_spelling_is_read_right_or_asked_about(start, hours, count, day, clock):
    moments = [datetime.combine(start, datetime.min.time()) + timedelta(hours=hours * n) for n in range(count)]
    cells = [f"{moment:{day} {clock}}" for moment in moments]
    try:
        found = parse(cells)[1]
    except InputError as error:
        assert error.code == "ambiguous-date"
        assert "%y" in day or all(moment.day <= 12 for moment in moments)
        found = parse(cells, date_order="dmy" if day.startswith("%d") else "mdy")[1]
    assert found == moments
