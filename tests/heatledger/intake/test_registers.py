from itertools import accumulate

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.heatledger.intake.reading import lines, months, read, stamps

TABLES = {"steam": ("mass", "t"), "electricity": ("energy", "MWh")}
TWO_DAYS = ("2024-01-01", "2024-01-02")
advances = st.lists(st.integers(20, 60), min_size=48, max_size=48)
inner_readings = st.sets(st.integers(2, 46), max_size=12)


def read_both(folder, readings, options="", times=None, span=TWO_DAYS):
    """The same register in a table that raises the credit and in one that lowers it."""
    times = times or stamps("2024-01-01", len(readings))
    files = {table: lines(f"time,{field} [{unit}]", times, readings) for table, (field, unit) in TABLES.items()}
    tables = [
        f"{table}: {{columns: {{{field}: {{reading: register, {options}}}}}}}" for table, (field, _) in TABLES.items()
    ]
    return read(folder, files, "\n".join(tables), span=span)


def totals(result):
    return [pytest.approx(result.total(table)) for table in TABLES]


@settings(max_examples=25)
@given(advances, st.integers(0, 99_999), st.sampled_from([300, 1000, 100_000]))
def test_a_register_that_wraps(tmp_path_factory, steps, first, rollover):
    readings = [each % rollover for each in accumulate(steps, initial=first)]
    result = read_both(tmp_path_factory.mktemp("wrap"), readings, f"rollover: {rollover}")
    assert (totals(result), result.errors) == ([sum(steps)] * 2, set())


@settings(max_examples=40)
@given(
    advances,
    st.integers(1000, 99_000),
    inner_readings,
    st.sampled_from([0, "", "Bad Input"]),
    st.sampled_from(["", "rollover: 100000"]),
)
def test_a_register_that_drops_out_and_comes_back(tmp_path_factory, steps, first, lost, shown, options):
    readings = [
        shown if at in lost else each % 100_000 if options else each
        for at, each in enumerate(accumulate(steps, initial=first))
    ]
    result = read_both(tmp_path_factory.mktemp("drop"), readings, options)
    assert (totals(result), result.errors) == ([sum(steps)] * 2, set())


@settings(max_examples=25)
@given(advances, st.integers(2, 46), st.integers(0, 200))
def test_a_new_meter_that_is_stated_or_not(tmp_path_factory, steps, at, new):
    old = list(accumulate(steps[:at], initial=5000))
    readings = [*old, *list(accumulate(steps[at:], initial=new))[1:]]
    folder = tmp_path_factory.mktemp("new")
    time = stamps("2024-01-01", 49)[at].replace(":00", ":30")
    stated = read_both(folder, readings, f"replaced: [{{time: {time}, last: {old[-1]}, first: {new}}}]")
    assert (totals(stated), stated.errors) == ([sum(steps)] * 2, set())
    unstated = read_both(folder, readings)
    assert (unstated.total("steam"), unstated.intake.voided) == (sum(steps) - steps[at], [("p", "electricity", 2024)])


@settings(max_examples=60)
@given(advances, st.integers(0, 5000), st.integers(1, 47), st.integers(0, 50_000))
def test_one_garbled_reading_never_raises_the_credit(tmp_path_factory, steps, first, at, garbled):
    readings = list(accumulate(steps, initial=first))
    readings[at] = garbled
    result = read_both(tmp_path_factory.mktemp("garbled"), readings)
    assert result.total("steam") <= sum(steps) + 1e-9
    assert result.errors or result.total("electricity") >= sum(steps) - 1e-9


def test_a_new_meter_that_overtakes_the_old_is_no_dropout(tmp_path):
    result = read_both(tmp_path, [0, 100, 200, 300, 20, *range(120, 4500, 100)])
    assert result.intake.voided == [("p", "electricity", 2024)]


def test_true_resets_sometimes_through_a_part_way_value(tmp_path):
    readings = [0, 10, 20, 30, 0, 10, 20, 30, 12, 0, 10, 20, 30, 8, 18]
    assert read_both(tmp_path, readings, "resets: true").total("steam") == 108


def test_an_advance_across_a_gap_is_spread_evenly(tmp_path):
    times = [*stamps("2023-12-31 19:00", 4), *stamps("2024-01-01 03:00", 2)]
    result = read_both(tmp_path, [1, 2, 3, 4, 54, 55], times=times, span=("2023-12-31", "2024-01-01"))
    assert result.rows("steam", "year", "hours", "mass")[3:8] == [(2023, 1, 10)] * 2 + [(2024, 1, 10)] * 3


@pytest.mark.parametrize("readings", [list(range(100, 112)), [*range(100, 111), 0, 0], ["", *range(100, 112)]])
def test_a_register_that_does_not_reach_both_ends_of_the_span(tmp_path, readings):
    times = [*months(), "2025-01"][: len(readings)]
    result = read_both(tmp_path, readings, times=times, span=("2024-01-01", "2024-12-31"))
    assert result.intake.voided == [("p", "electricity", 2024)]


def test_a_gap_long_enough_to_hide_a_wrap_withholds(tmp_path):
    readings = ["" if 10 < at < 30 else at * 100 % 1000 for at in range(49)]
    assert read_both(tmp_path, readings, "rollover: 1000").intake.voided == [("p", "electricity", 2024)]


def test_one_fuel_s_register_cannot_end_behind_another_s(tmp_path):
    header, times = "time,fuel,quantity [t]", [*months(), "2025-01"]
    log = [*lines(header, times, "oil", list(range(13))), *lines("", times[:9], "gas", list(range(9)))[1:]]
    assert read(tmp_path, {"fuel": log}, "fuel: {reading: register}").errors == {("gap", 2024)}
