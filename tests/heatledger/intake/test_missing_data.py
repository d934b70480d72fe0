"""No way of losing or garbling what lowers the credit may pass unseen."""

from datetime import timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.heatledger.intake.reading import lines, months, read, stamps

DAY = timedelta(days=1)
ENERGY, FUEL = "time,energy [MWh]", "time,equipment,fuel,quantity [t]"
TWO_YEARS = ("2023-01-01", "2024-12-31")
GAP = {("gap", 2024)}


def two_fuels(times=None):
    return [
        FUEL,
        *(f"{time},b1,{fuel},{amount}" for time in times or months() for fuel, amount in (("oil", 10), ("coal", 20))),
    ]


@pytest.mark.parametrize(
    "times",
    [
        months()[::2],
        months()[:1],
        ["2024-01-01"],
        [f"{each}-01" for each in months()[::3]],
        stamps("2024-01-01", 183, 2 * DAY, "%Y-%m-%d"),
        stamps("2024-01-01", 4392, timedelta(hours=2)),
    ],
)
def test_lost_rows_never_pass_for_a_longer_interval(tmp_path, times):
    result = read(tmp_path, {"electricity": lines(ENERGY, times, 1)})
    assert (result.errors, result.intake.voided) == (GAP, [("p", "electricity", 2024)])


def test_an_unusual_interval_is_taken_when_it_is_stated(tmp_path):
    assert not read(tmp_path, {"electricity": lines(ENERGY, months()[::3], 1)}, "electricity: {interval: 3mo}").errors


def test_a_gap_withholds_only_its_year_and_is_named(tmp_path):
    times = [each for each in months(2023) + months() if each != "2024-03"]
    result = read(tmp_path, {"fuel": two_fuels(times)}, span=TWO_YEARS)
    assert result.errors == GAP and "2024-03 for b1" in result.finding("gap").message


@pytest.mark.parametrize("cell", ["", "n/a", "-1", "1e30", "inf"])
def test_a_rejected_fuel_cannot_hide_behind_another(tmp_path, cell):
    log = two_fuels()
    log[5] = f"2024-03,b1,oil,{cell}"
    result = read(tmp_path, {"fuel": log})
    assert result.errors == GAP | {("rejected-rows", 2024)} and result.finding("rejected-rows").line == 6


@pytest.mark.parametrize(
    "row", ["2024-13,b1,oil,10", ",b1,oil,10", "2024-03,b1,,10", "2024-03,,oil,10", "2024-03,b1,oil,10,5"]
)
def test_a_garbled_row_withholds_its_year_alone(tmp_path, row):
    log = two_fuels(months(2023) + months())
    log[29] = row
    assert {year for _, year in read(tmp_path, {"fuel": log}, span=TWO_YEARS).errors} == {2024}


def test_an_unreadable_time_in_a_file_with_no_order_withholds_every_year(tmp_path):
    times = [*months()[::2], "soon", *months(2023), *months()[1::2]]
    result = read(tmp_path, {"electricity": lines(ENERGY, times, 1)}, span=TWO_YEARS)
    assert result.errors == {("rejected-rows", 2023), ("rejected-rows", 2024)}


@pytest.mark.parametrize("times", [months()[:6], months()[6:], months(2023)])
def test_a_series_that_vanishes_or_starts_late(tmp_path, times):
    log = [*two_fuels(), *lines(FUEL, times, "b2", "oil", 1)[1:]]
    assert read(tmp_path, {"fuel": log}).errors == GAP


def test_dates_of_service_excuse_a_series_and_make_one_expected(tmp_path):
    log = [*two_fuels(), *lines(FUEL, months()[6:], "b2", "oil", 1)[1:]]
    excused = read(tmp_path, {"fuel": log}, "fuel: {in_service: {b2: {from: 2024-07-01, reason: Commissioned}}}")
    assert (excused.errors, excused.warnings) == (set(), {("in-service", None)})
    assert read(tmp_path, {"fuel": two_fuels()}, "fuel: {in_service: {b1: , b2: }}").errors == GAP


def test_names_that_differ_in_case_or_spacing_are_one_series(tmp_path):
    names = ["Boiler 1"] * 11 + ["boiler1"]
    result = read(tmp_path, {"fuel": lines(FUEL, months(), names, "oil", 1)})
    assert (set(result.rows("fuel", "equipment")), result.errors) == ({"Boiler 1"}, set())
    clash = [*lines(FUEL, months(), "B1", "oil", 1), *lines(FUEL, months(), "b1", "oil", 2)[1:]]
    assert read(tmp_path, {"fuel": clash}).errors == {("conflicting-rows", 2024)}


@pytest.mark.parametrize(
    "content", [b"", b"\x00\x01\x02", b"time,energy [ton]\n2024-01,1\n", b"time,energy\n2024-01,1\n"]
)
def test_a_file_that_cannot_be_read_voids_its_table_and_no_other(tmp_path, content):
    result = read(tmp_path, {"electricity": content, "fuel": two_fuels()})
    assert result.errors and (result.intake.voided, result.total("fuel")) == ([("p", "electricity", None)], 360)


def test_of_two_rows_that_disagree_the_one_that_credits_less_counts(tmp_path):
    times, values = [*months(), "2024-03", "2024-04", "2024-05"], [5] * 12 + [4, 6, 5]
    result = read(
        tmp_path, {"electricity": lines(ENERGY, times, values), "heat": lines("time,heat [GJ]", times, values)}
    )
    assert (result.total("electricity"), result.total("heat")) == (61, 59)
    assert (result.errors, result.warnings, result.finding("conflicting-rows").count) == (
        set(),
        {("conflicting-rows", 2024)},
        2,
    )


def test_rows_that_pull_both_ways_are_an_error(tmp_path):
    log = ["time,production [t],steam [t]", "2024-01-01 06:00,5,5", "2024-01-01 06:00,6,6"]
    assert read(tmp_path, {"shifts": log}).errors == {("conflicting-rows", 2024)}


def test_boiler_heat_withholds_where_other_heat_counts_as_zero(tmp_path):
    def log(chp, boiler):
        return [*lines("time,source,kind,heat [GJ]", chp, "u1", "CHP", 9), *lines("", boiler, "h1", "boiler", 2)[1:]]

    assert not read(tmp_path, {"sources": log(months()[1:], months())}).errors
    assert read(tmp_path, {"sources": log(months(), months()[1:])}).errors == GAP
    assert read(tmp_path, {"sources": [*log(months(), months()), "2024-01,h1,boiler,3"]}).total("sources") == 133
    assert read(tmp_path, {"sources": [*log(months(), months()), "2024-01,h2,boilr,3"]}).errors


def test_gaps_are_filled_at_the_highest_rate_in_the_span(tmp_path):
    times = ["2023-12", *(each for each in months() if each != "2024-03")]
    log = lines(ENERGY, times, [99, 30, 29.5] + [10] * 9)
    result = read(tmp_path, {"electricity": log}, "electricity: {gaps: highest}")
    assert dict(result.rows("electricity", "month", "energy"))[3] == pytest.approx(29.5 * 31 / 29)
    assert (result.errors, result.warnings) == (set(), {("gap-filled", 2024)})
    assert result.query("select covered_hours, filled_hours from log_coverage") == [(8784 - 744, 744)]


def test_no_more_than_a_tenth_of_a_year_is_filled(tmp_path):
    result = read(tmp_path, {"electricity": lines(ENERGY, months()[2:], 1)}, "electricity: {gaps: highest}")
    assert (result.errors, result.total("electricity")) == (GAP, 10)


def test_a_fill_keeps_the_mix_of_fuels_or_mends_the_one_that_is_lost(tmp_path):
    whole = read(tmp_path, {"fuel": two_fuels(months()[:11])}, "fuel: {gaps: highest}")
    assert whole.total("fuel") == pytest.approx(330 + 30 * 31 / 29)
    one = read(tmp_path, {"fuel": [*two_fuels()[:-1], "2024-12,b1,coal,"]}, "fuel: {gaps: highest}")
    assert (one.total("fuel"), one.errors) == (pytest.approx(340 + 20 * 31 / 29), set())


def test_deliveries_add_up_within_a_file_and_repeat_across_files(tmp_path):
    log = [FUEL, "2024-02-03,b1,oil,5", "2024-02-03,b1,oil,5", "2024-09-01,b1,oil,7"]
    result = read(tmp_path, {"logs/fuel/a.csv": log, "logs/fuel/b.csv": log[:3]}, "fuel: {interval: irregular}")
    assert (result.total("fuel"), [each.code for each in result.intake.findings]) == (17, ["stock-unknown"])


@pytest.mark.parametrize(
    ("rows", "errors"),
    [
        (["2023-02-03,b1,oil,5"], GAP),
        (["2023-02-03,b1,oil,5", "2024-02-03,b1,oil,5", "2024-02-03,b1,oil,"], {("rejected-rows", 2024)}),
        (["2023-02-03,b1,oil,5", "2024-02-03,b1,oil,5", "2024-02-30,b1,oil,5"], {("rejected-rows", 2024)}),
    ],
)
def test_deliveries_that_may_be_incomplete(tmp_path, rows, errors):
    for gaps in ("", ", gaps: highest"):
        assert (
            read(tmp_path, {"fuel": [FUEL, *rows]}, f"fuel: {{interval: irregular{gaps}}}", span=TWO_YEARS).errors
            == errors
        )


def test_spikes_are_rejected_only_where_they_would_raise_the_credit(tmp_path):
    times, values = stamps("2024-01-01", 240), [1] * 238 + [10, 101]
    files = {"heat": lines("time,heat [GJ]", times, values), "electricity": lines(ENERGY, times, values)}
    result = read(tmp_path, files, span=("2024-01-01", "2024-01-10"))
    assert (result.total("heat"), result.total("electricity"), result.errors) == (248, 349, set())
    signals = result.query("select signal, observed, line from log_signals where table_name = 'electricity'")
    assert signals == [("spike_ratio", 101, 241), ("stuck_hours", 238, 2), ("stuck_readings", 238, 2)]


def test_a_thousand_bad_rows_are_one_finding(tmp_path):
    result = read(tmp_path, {"heat": lines("time,heat [GJ]", stamps("2024-01-01", 3000), [1, "I/O Timeout", 2] * 1000)})
    finding = result.finding("rejected-rows")
    assert (finding.severity, finding.count, finding.line, len(result.intake.findings)) == ("warning", 1000, 3, 2)
    assert result.query('select count(*), min(line), min("column"), min(text) from rejected_rows') == [
        (1000, 3, "heat [GJ]", "I/O Timeout")
    ]


def test_yearly_tables_are_not_held_to_the_span(tmp_path):
    log = ["year,fuel,quantity [t]", "2019,oil,5", "2019,oil,6", "2030,oil,1", "2020,oil,x", "20x1,oil,1"]
    result = read(tmp_path, {"customer_fuel": log})
    assert result.rows("customer_fuel", "year", "quantity") == [(2019, 6), (2030, 1)]
    assert result.errors == {("rejected-rows", 2020), ("rejected-rows", None)}


@settings(max_examples=40)
@given(
    st.sampled_from(["%Y-%m", "%Y-%m-%d"]),
    st.dictionaries(st.integers(1, 24), st.integers(-1, 3), min_size=1),
    st.sampled_from(["", "?"]),
)
def test_damage_to_a_fuel_log_withholds_or_loses_nothing(tmp_path_factory, form, damage, junk):
    """A month's rows go together: one fuel's row alone cannot be missed here, and is left to the models."""
    log = [row.split(",") for row in two_fuels([each + "-01" * (form != "%Y-%m") for each in months()])]
    for row, cell in damage.items():
        if cell >= 0:
            log[row][cell] = junk
    lost = {(row + 1) // 2 for row, cell in damage.items() if cell < 0}
    kept = [",".join(row) for at, row in enumerate(log) if (at + 1) // 2 not in lost]
    result = read(tmp_path_factory.mktemp("damage"), {"fuel": kept})
    assert result.errors or result.total("fuel") == 360 or len(kept) == 1


def test_an_emptied_file_cannot_take_its_series_with_it(tmp_path):
    header = "time,fuel,quantity [t]"
    files = {"logs/by/b1.csv": lines(header, months(), "oil", 1), "logs/by/b2.csv": [header]}
    result = read(tmp_path, files, "fuel: {files: 'logs/by/{equipment}.csv'}")
    assert (result.errors, result.finding("empty-table").file) == ({("empty-table", None)}, "logs/by/b2.csv")
