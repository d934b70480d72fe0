import random
from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from tests.heatledger.intake.reading import lines, months, read, stamps

RIGA = ZoneInfo("Europe/Riga")
HOUR, DAY = timedelta(hours=1), timedelta(days=1)
POWER = "time,energy [MW]"
ENERGY = "time,energy [MWh]"


def local_hours(day, shift=0):
    """What a clock in Riga shows at each hour of three days."""
    start = datetime.fromisoformat(day).replace(tzinfo=RIGA)
    end = (start + 3 * DAY).astimezone(UTC)
    count = round((end - start.astimezone(UTC)) / HOUR)
    return [(start.astimezone(UTC) + (at + shift) * HOUR).astimezone(RIGA) for at in range(count)]


def in_riga(tmp_path, day, log, tables=""):
    last = date.fromisoformat(day) + 2 * DAY
    return read(tmp_path, {"electricity": log}, tables, zone="Europe/Riga", span=(day, last))


@pytest.mark.parametrize(("day", "hours"), [("2024-03-30", 71), ("2024-10-26", 73)])
@pytest.mark.parametrize("form", ["in order", "newest first", "shuffled", "twice", "each row twice", "offsets"])
def test_a_clock_change_loses_no_hour_and_adds_none(tmp_path, day, hours, form):
    times = [each.isoformat() if form == "offsets" else f"{each:%Y-%m-%d %H:%M}" for each in local_hours(day)]
    header, *rows = lines(POWER, times, list(range(1, hours + 1)))
    rows = {
        "newest first": rows[::-1],
        "shuffled": random.Random(1).sample(rows, hours),
        "twice": rows * 2,
        "each row twice": [row for row in rows for _ in range(2)],
    }.get(form, rows)
    result = in_riga(tmp_path, day, [header, *rows])
    assert result.rows("electricity", "energy") == list(range(1, hours + 1))
    assert not result.intake.findings


def test_equal_readings_in_the_repeated_hour_are_two_intervals(tmp_path):
    times = [f"{each:%Y-%m-%d %H:%M}" for each in local_hours("2024-10-26")]
    assert in_riga(tmp_path, "2024-10-26", lines(POWER, times, 2)).total("electricity") == 146


def test_a_log_written_twice_does_not_gain_the_repeated_hour(tmp_path):
    result = in_riga(tmp_path, "2024-10-26", lines(POWER, stamps("2024-10-26", 72) * 2, 1))
    assert (result.total("electricity"), result.errors) == (72, {("gap", 2024)})


@pytest.mark.parametrize(("day", "hours"), [("2024-03-30", 71), ("2024-10-26", 73)])
@pytest.mark.parametrize("style", ["instant", "start plus an hour"])
def test_interval_ending_stamps_across_a_clock_change(tmp_path, day, hours, style):
    ends = local_hours(day, 1) if style == "instant" else [each + HOUR for each in local_hours(day)]
    log = lines(POWER, [f"{each:%Y-%m-%d %H:%M}" for each in ends], list(range(1, hours + 1)))
    result = in_riga(tmp_path, day, log, "electricity: {time_marks: end}")
    assert result.rows("electricity", "energy") == list(range(1, hours + 1))
    assert not result.intake.findings


def test_a_logger_that_ignores_daylight_saving_is_told_to_state_its_zone(tmp_path):
    log = lines(POWER, stamps("2024-03-30", 72), 1)
    assert "timezone" in in_riga(tmp_path, "2024-03-30", log).finding("rejected-rows").message
    stated = in_riga(tmp_path, "2024-03-30", log, "electricity: {timezone: UTC+02:00}")
    assert (stated.total("electricity"), stated.intake.findings) == (71, [])


def test_a_rate_holds_for_the_true_length_of_a_local_day(tmp_path):
    result = in_riga(tmp_path, "2024-03-30", lines(POWER, stamps("2024-03-30", 3, DAY, "%Y-%m-%d"), 1))
    assert result.rows("electricity", "hours", "energy") == [(24, 24), (23, 23), (24, 24)]


def test_a_rate_never_holds_across_a_gap(tmp_path):
    times = stamps("2024-01-01", 5) + stamps("2024-01-09", 5)
    result = read(tmp_path, {"heat": lines("time,heat [MW]", times, 1)})
    assert (result.total("heat"), result.warnings) == (pytest.approx(36), {("gap", 2024)})


def test_two_rates_left_a_month_apart_do_not_hold_for_a_month(tmp_path):
    result = read(tmp_path, {"heat": lines("time,heat [MW]", ["2024-01-05 10:00", "2024-02-05 10:00"], 1)})
    assert result.total("heat") == pytest.approx(7.2)


@pytest.mark.parametrize(
    "ends", [["2024-01-31", "2024-02-29"], ["2024-02-01", "2024-03-01"], ["2024-01-31 23:59", "2024-02-29 23:59"]]
)
def test_months_stamped_at_their_end(tmp_path, ends):
    files = {"electricity": lines(ENERGY, ends, [1, 2])}
    result = read(tmp_path, files, "electricity: {time_marks: end}", span=("2024-01-01", "2024-02-29"))
    assert result.rows("electricity", "month", "hours", "energy") == [(1, 744, 1), (2, 696, 2)]


def test_rows_are_split_at_the_span_the_year_and_a_parameter_s_change(tmp_path):
    files = {"electricity": lines(ENERGY, ["2023-10-15", "2023-11-15", "2023-12-15", "2024-01-15"], [9, 30, 31, 31])}
    more = "parameters: {factor: [{value: 1}, {value: 2, from: 2023-12-20}]}"
    result = read(tmp_path, files, span=("2023-12-01", "2024-01-20"), more=more)
    expected = [("2023-12-01", 14), ("2023-12-15", 5), ("2023-12-20", 12), ("2024-01-01", 14), ("2024-01-15", 6)]
    assert [(str(day), round(energy, 9)) for day, energy in result.rows("electricity", "day", "energy")] == expected
    assert result.summary("electricity").outside_count == 1


def test_periods_with_their_own_ends(tmp_path):
    log = ["from,to,energy [MWh]", "2024-01-01,2024-01-17,17", "2024-01-18,2024-02-06,20"]
    tables = "electricity: {columns: {time: from, until: to}}"
    result = read(tmp_path, {"electricity": log}, tables, span=("2024-01-01", "2024-01-31"))
    assert (result.rows("electricity", "energy"), result.errors) == ([17, 14], set())


@pytest.mark.parametrize(
    ("times", "tables", "last"),
    [
        (stamps("2024-01-01", 30), "", "2024-01-02"),
        (stamps("2024-01-01 06:00", 6, 8 * HOUR), "", "2024-01-02"),
        (stamps("2024-01-01 01:00", 48), "heat: {time_marks: end}", "2024-01-02"),
        (stamps("2024-01-01", 49), "heat: {reading: register}", "2024-01-02"),
        (months()[:3], "", "2024-03-31"),
        (months(2024) + months(2025), "", "2024-12-31"),
    ],
)
def test_the_span_ends_with_the_leading_log(tmp_path, times, tables, last):
    log = lines("time,heat [GJ]", times, list(range(1, len(times) + 1)))
    assert str(read(tmp_path, {"heat": log}, tables, until=False).intake.span_ends["p"]) == last


def test_no_span_without_readings_after_the_crediting_start(tmp_path):
    result = read(tmp_path, {"heat": lines("time,heat [GJ]", months(2022), 1)}, until=False)
    assert (result.intake.span_ends, result.errors) == ({}, {("no-span", None)})


def test_a_log_that_becomes_finer_counts_whole(tmp_path):
    times = stamps("2024-01-01", 22) + stamps("2024-01-01 22:00", 8, HOUR / 4)
    result = read(tmp_path, {"heat": lines("time,heat [GJ]", times, [4] * 22 + [1] * 8)}, span=("2024-01-01",) * 2)
    assert result.rows("heat", "hours") == [1] * 22 + [0.25] * 8
    assert (result.total("heat"), result.intake.findings) == (96, [])


def test_two_exports_half_an_hour_apart_earn_once(tmp_path):
    files = {
        f"logs/heat/{at}.csv": lines("time,heat [GJ]", stamps(f"2024-01-01 00:{at}", 24), 2) for at in ("00", "30")
    }
    result = read(tmp_path, files, span=("2024-01-01",) * 2)
    assert (result.total("heat"), result.warnings) == (48, {("overlap", 2024)})


def test_a_logger_s_drift_leaves_no_gap(tmp_path):
    times = [f"2024-01-01 {hour:02}:00:{hour % 3 * 9:02}" for hour in range(24)]
    result = read(tmp_path, {"electricity": lines(ENERGY, times, 1)}, span=("2024-01-01",) * 2)
    assert not result.errors


def test_shifts_count_whole_by_their_start_and_keep_a_blank_as_null(tmp_path):
    log = lines("time,production [t],steam [t]", stamps("2023-12-31 22:00", 4, 8 * HOUR), 5, [1, 2, "", 4])
    result = read(tmp_path, {"shifts": log}, span=("2024-01-01",) * 2)
    assert result.rows("shifts", "production", "steam", "partial") == [(5, 2, False), (5, None, False), (5, 4, False)]
    assert not result.errors and ("rejected-rows", 2024) in result.warnings


def test_a_daily_table_of_states_refuses_another_interval(tmp_path):
    header = "time,pressure [barg],efficiency [%]"
    daily = read(tmp_path, {"boiler": lines(header, ["2024-01-01", "2024-01-03"], 9, 80)})
    assert daily.rows("boiler", "hours", "pressure", "efficiency") == [(24, pytest.approx(1.001325), 0.8)] * 2
    assert read(tmp_path, {"boiler": lines(header, stamps("2024-01-01", 30), 9, 80)}).errors == {
        ("wrong-interval", None)
    }


def test_a_first_partial_month_counts_whole_in_its_own_year(tmp_path):
    times, values = ["2023-12-22", *(f"{each}-01" for each in months())], [10] + [31] * 12
    files = {"electricity": lines(ENERGY, times, values), "heat": lines("time,heat [GJ]", times, values)}
    result = read(tmp_path, files, span=("2023-12-22", "2024-12-31"))
    assert result.rows("electricity", "energy") == result.rows("heat", "heat_gj") == values


def test_a_row_repeated_a_few_minutes_later_earns_once(tmp_path):
    log = lines("time,heat [GJ]", [*stamps("2024-01-01", 24), "2024-01-01 10:06"], 10)
    result = read(tmp_path, {"heat": log}, span=("2024-01-01",) * 2)
    assert (result.total("heat"), result.warnings) == (pytest.approx(240), {("overlap", 2024)})
