"""Times that stand in headers, in sheet names or as numbered periods. The cases share one reading."""

from datetime import date, datetime, timedelta

import pytest

from checks.schemas import PanderaValidator
from heatledger.intake.reader import read_logs
from heatledger.lineage.readings import ProjectReadings
from heatledger.projects.portfolio import load_portfolio
from tests.heatledger.intake.formats.test_packed_files import workbook
from tests.heatledger.intake.reading import lines, read, reread, stamps, write
from tests.support.portfolios import copy_writable

HALF_HOURS = stamps("2024-01-01", 48, timedelta(minutes=30), "%H:%M")
HOURS = HALF_HOURS[::2]
NUMBERS = list(range(1, 51))
MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]
POLISH_MONTHS = ["sty", "lut", "mar", "kwi", "maj", "cze", "lip", "sie", "wrz", "paź", "lis", "gru"]
WINTER, SPRING, AUTUMN = ("2024-01-01", "2024-01-02"), ("2024-03-30", "2024-03-31"), ("2024-10-26", "2024-10-27")
HALF_YEAR, TWO_MONTHS = ("2024-01-01", "2024-06-30"), ("2024-01-01", "2024-02-29")


def table(*rows):
    return [",".join(map(str, row)) for row in rows]


def days(span, labels, first, second):
    return table(["Date", *labels], [span[0], *first], [span[1], *second])


def periods(span, first, second, header="Period"):
    rows = [[day, number, 1] for day, own in zip(span, (first, second), strict=True) for number in own]
    return table(["Date", header, "MWh"], *rows)


def across(pattern="{time}", unit="MWh", time="time: Date, ", more=""):
    return f'{{{more}columns: {{{time}energy: {{column: "{pattern}", unit: {unit}}}}}}}'


def down(time, more=""):
    return f"{{{more}columns: {{time: {time}, energy: {{column: MWh, unit: MWh}}}}}}"


def named(zones):
    hours = ["10-26 23", "10-27 00", "10-27 01", "10-27 01", "10-27 02"]
    hours = [f"10-26 {hour:02}" for hour in range(23)] + hours + [f"10-27 {hour:02}" for hour in range(3, 24)]
    return lines("Time,MWh", [f"2024-{hour}:00 {zones[at > 25]}" for at, hour in enumerate(hours)], 1)


def by_month(names, header, cells):
    return workbook({name: [header, *([day, *cells(day <= last)] for day in range(1, 32))] for name, last in names})


HALVES = [1] * 48
BY_MONTH = table(["Year", *(f"Use {each}" for each in MONTHS), "Total"], [2024, *range(1, 13), 78])
WITH_YEAR = ["Site,Jan 2024,Feb 2024,Mar 2024,2024", "mill,1,2,3,6"]
QUARTERS = table(["Year", "Q1", "Q2", "Q3", "Q4"], [2024, 1, 2, 3, 4])
# The file, its mapping, its span, and the MWh in it, by a clock in London.
READ = {
    "rates": (days(WINTER, HALF_HOURS, HALVES, HALVES), across(unit="MW"), WINTER, 48),
    "taken-as-meters": (days(WINTER, HALF_HOURS, HALVES, HALVES), across("{meter}", "MW"), WINTER, 48),
    "ends": (days(WINTER, [*HALF_HOURS[1:], "24:00"], HALVES, HALVES), across(), WINTER, 96),
    "ends-at-midnight": (days(WINTER, [*HALF_HOURS[1:], "00:00"], HALVES, HALVES), across(), WINTER, 96),
    "stated-ends": (days(AUTUMN, NUMBERS, HALVES, [1] * 50), across(more="time_marks: end, "), AUTUMN, 98),
    "ranges": (days(WINTER, [f"{h}-{h + 1}" for h in range(24)], [1] * 24, [1] * 24), across(), WINTER, 48),
    "gas-day": (
        table(["Date", *HOURS[6:], *HOURS[:6]], ["2023-12-31", *[2] * 24], ["2024-01-01", *[1] * 24]),
        across(),
        ("2024-01-01", "2024-01-01"),
        6 * 2 + 18,
    ),
    "skipped-blank": (days(SPRING, HALF_HOURS, HALVES, [1, 1, "", "", *[1] * 44]), across(unit="MW"), SPRING, 47),
    "skipped-zero": (days(SPRING, HALF_HOURS, HALVES, [1, 1, 0, 0, *[1] * 44]), across(), SPRING, 94),
    "short-row": (days(SPRING, NUMBERS, [*HALVES, 0, 0], [*[1] * 46, 0, 0, 0, 0]), across(), SPRING, 94),
    "long-row": (days(AUTUMN, [f"P{n}" for n in NUMBERS], HALVES, [1] * 50), across("P{time}", "MW"), AUTUMN, 49),
    "hour-twice": (days(AUTUMN, [*HOURS[:2], *HOURS[1:]], [1, 1, "", *[1] * 22], [1] * 25), across(), AUTUMN, 49),
    "days-across": (table(["Time", *WINTER], *([h, 1, 2] for h in HOURS)), across(time=""), WINTER, 72),
    "months": (BY_MONTH, across("Use {time}", time=""), HALF_YEAR, 21),
    "months-as-meters": (BY_MONTH, across("Use {meter}", time="time: Year, "), HALF_YEAR, 21),
    "months-with-years": (
        table(["Meter", "Dec 2023", "Jan 2024", "Feb 2024"], ["a", 9, 1, 2], ["b", 9, 3, 4], ["Total", 18, 4, 6]),
        across(time="meter: Meter, "),
        TWO_MONTHS,
        10,
    ),
    "stated-year": (table(MONTHS, range(1, 13)), across(time="", more="year: 2024, "), HALF_YEAR, 21),
    "quarters": (QUARTERS, across("Q{time}", time="", more="interval: 3mo, "), HALF_YEAR, 3),
    "quarters-down": (
        table(["Year", "Quarter", "MWh"], *([2024, each, each] for each in (1, 2, 3, 4))),
        down("[Year, Quarter]", "interval: 3mo, "),
        HALF_YEAR,
        3,
    ),
    "under-a-title": (["Use by month", *WITH_YEAR], across(time="", more="exclude: {time: 2024}, "), TWO_MONTHS, 3),
    "day-first": (
        periods(("01/01/2024", "02/01/2024"), NUMBERS[:24], NUMBERS[:24]),
        down("[Date, Period]"),
        WINTER,
        48,
    ),
    "a-supplier-called-total": (
        table(["Meter", "Jan 2024", "Feb 2024"], ["Shell", 1, 2], ["Total", 3, 4]),
        across(time="meter: Meter, "),
        TWO_MONTHS,
        10,
    ),
    "hours-of-deliveries": (
        periods(WINTER, [7, 8], [9], "Hora"),
        down("[Date, Hora]", "interval: irregular, "),
        WINTER,
        3,
    ),
    "calendar": (
        table(["Day", "Jan", "Feb"], *([day, 1, 2 if day < 30 else ""] for day in range(1, 32))),
        across(time="", more="year: 2024, "),
        TWO_MONTHS,
        31 + 58,
    ),
    "periods-46": (periods(SPRING, NUMBERS[:48], NUMBERS[:46]), down("[Date, Period]"), SPRING, 94),
    "periods-50": (periods(AUTUMN, NUMBERS[:48], NUMBERS), down("[Date, Period]"), AUTUMN, 98),
    "periods-96": (periods(WINTER, range(1, 97), range(1, 97)), down("[Date, Period]"), WINTER, 192),
    "hour-25": (periods(AUTUMN, NUMBERS[:24], NUMBERS[:25], "Hour"), down("[Date, Hour]"), AUTUMN, 49),
    "hour-2-twice": (periods(AUTUMN, NUMBERS[:24], [1, 2, *NUMBERS[1:24]], "HE"), down("[Date, HE]"), AUTUMN, 49),
    "no-hour-2": (periods(SPRING, NUMBERS[:24], [1, *NUMBERS[2:24]], "HE"), down("[Date, HE]"), SPRING, 47),
    "shifts": (periods(WINTER, [1, 2, 3], [1, 2, 3], "Shift"), down("[Date, Shift]", "interval: 8h, "), WINTER, 6),
    "last-minutes": (lines("Time,MWh", stamps("2024-01-01 00:59", 48), 1), down("Time"), WINTER, 48),
    "last-seconds": (
        lines("Time,MWh", stamps("2024-01-01 00:29:59", 96, timedelta(minutes=30), "%F %T"), 1),
        down("Time", "time_marks: end, "),
        WINTER,
        96,
    ),
    "zone-names": (named(["BST", "GMT"]), down("Time"), AUTUMN, 49),
    "zone-in-format": (named(["BST", "GMT"]), down("Time", 'time_format: "%Y-%m-%d %H:%M %Z", '), AUTUMN, 49),
    "sheet-per-month": (
        by_month([("Jan 2024", 31), ("Log 2024-02", 29)], ["Day", "MWh"], lambda exists: [1] * exists),
        down("Day", 'sheet: "*", '),
        TWO_MONTHS,
        60,
    ),
    "sheets-of-hours": (
        by_month([("January", 31), ("February", 29)], ["Day", *NUMBERS[:24]], lambda exists: [int(exists)] * 24),
        across(time="time: Day, ", more='sheet: "*", year: 2024, '),
        TWO_MONTHS,
        60 * 24,
    ),
    "day-numbers-of-1904": (
        workbook({"Log": [["Date", "MWh"], [43830, 1], [43831, 2]]}, date_1904=True),
        down("Date"),
        WINTER,
        3,
    ),
    "numbered-meters": (
        days(WINTER, NUMBERS[:24], [1] * 24, [1] * 24),
        across("{meter}", "MW", more="numbered_meters: true, "),
        WINTER,
        48 * 24,
    ),
}
# The file, its mapping, its span, and what the error must say.
REFUSED = {
    "one-column": (days(WINTER, HALF_HOURS, HALVES, HALVES), across("00:00"), WINTER, 'column: "{time}"'),
    "no-mapping": (days(WINTER, HALF_HOURS, HALVES, HALVES), "{}", WINTER, 'column: "{time}"'),
    "numbers-as-meters": (
        days(WINTER, [f"HE{n:02}" for n in NUMBERS[:24]], [1] * 24, [1] * 24),
        across("{meter}", "MW"),
        WINTER,
        'column: "HE{time}"',
    ),
    "interval-of-a-row": (
        BY_MONTH,
        across("Use {meter}", "MWh", "time: Year, ", "interval: 1y, "),
        HALF_YEAR,
        "`interval`",
    ),
    "fiscal-year": (
        table(["Year", *MONTHS[3:], *MONTHS[:3]], [2023, *[1] * 12]),
        across(time=""),
        HALF_YEAR,
        "next year",
    ),
    "quarters-as-meters": (QUARTERS, across("{meter}", time="time: Year, "), HALF_YEAR, 'column: "Q{time}"'),
    "quarters-as-months": (QUARTERS, across("Q{time}", time=""), HALF_YEAR, "`interval: 3mo`"),
    "unknown-months": (
        table(
            ["Year", *POLISH_MONTHS],
            [2024, *[1] * 12],
        ),
        across("{meter}", time="time: Year, ", more="interval: 1y, "),
        HALF_YEAR,
        "Twelve columns",
    ),
    "year-among-months": (WITH_YEAR, across(time=""), TWO_MONTHS, "`exclude"),
    "no-year": (table(MONTHS, range(1, 13)), across(time=""), HALF_YEAR, "`year`"),
    "date-alone": (periods(WINTER, NUMBERS[:48], NUMBERS[:48]), down("Date"), WINTER, 'time: ["Date", "Period"]'),
    "date-without-clock": (periods(WINTER, HOURS, HOURS, "From"), down("Date"), WINTER, 'time: ["Date", "From"]'),
    "few-periods": (periods(WINTER, [1, 2, 3], [1, 2, 3]), down("[Date, Period]"), WINTER, "`interval`"),
    "foreign-zone": (named(["EDT", "EST"]), down("Time"), AUTUMN, "`timezone`"),
    "lost-cell": (days(WINTER, HALF_HOURS, HALVES, ["", *HALVES[1:]]), across(), WINTER, "is blank"),
    "lost-on-a-short-day": (days(SPRING, NUMBERS[:48], HALVES, [1] * 45), across(), SPRING, "is blank"),
    "repeated-hour-lost": (days(AUTUMN, HALF_HOURS, HALVES, HALVES), across(), AUTUMN, "2024-10-27 01:00"),
    "clock-ignores-summer": (days(SPRING, HALF_HOURS, HALVES, HALVES), across(), SPRING, "`timezone`"),
    "period-49": (periods(WINTER, NUMBERS[:49], NUMBERS[:48]), down("[Date, Period]"), WINTER, "2024-01-01 49"),
}


@pytest.fixture(scope="module")
def layouts(tmp_path_factory):
    folder = tmp_path_factory.mktemp("layouts")
    for name, (log, mapping, span, _) in (READ | REFUSED).items():
        write(folder, {"electricity": log}, f"electricity: {mapping}", project=name, zone="Europe/London", span=span)
    return reread(folder)


def messages(layouts, name):
    return [each.message for each in layouts.intake.findings if each.project_id == name and each.code != "skipped-rows"]


@pytest.mark.parametrize("name", READ)
def test_a_layout_gives_its_total_and_leaves_no_gap(layouts, name):
    assert not messages(layouts, name)
    assert layouts.total("electricity", name) == pytest.approx(READ[name][-1])


@pytest.mark.parametrize("name", REFUSED)
def test_what_cannot_be_read_is_named(layouts, name):
    assert REFUSED[name][-1] in " ".join(messages(layouts, name))
    assert layouts.found("error", name) or name == "clock-ignores-summer"


@pytest.mark.parametrize(
    ("name", "row", "source"),
    [
        ("rates", 49, ("logs/electricity.csv", 3, "00:30")),
        ("months-with-years", 3, ("logs/electricity.csv", 3, "Feb 2024")),
        ("sheets-of-hours", 32 * 24 + 4, ("logs/electricity.csv/February", 3, "5")),
    ],
)
def test_a_trace_leads_to_the_cell(layouts, name, row, source):
    readings = ProjectReadings(layouts.connection, layouts.folder / "warehouse", name)
    row_id = layouts.rows("electricity", "row_id", project=name)[row]
    node = readings.trace("electricity", row_id, "energy")
    while node.inputs:
        node = next(iter(node.inputs.values()))
    assert (node.source.file, node.source.line, node.source.column) == source
    assert readings.trace("electricity", row_id, "time").source.file == source[0]


def test_a_cell_under_a_time_is_corrected_and_a_new_zone_is_read_anew(tmp_path):
    files = {
        "electricity": days(SPRING, NUMBERS[:24], [1] * 24, [1, 1, 9, *[1] * 20]),
        "corrections.csv": "file,line,column,was,value,reason\nlogs/electricity.csv,3,3,9,2,Misread",
    }
    for zone, third in (("Europe/London", 3), ("UTC", 2)):
        result = read(tmp_path, files, f"electricity: {across()}", zone=zone, span=SPRING)
        doubled = [day for day, energy in result.rows("electricity", "time", "energy") if energy == 2]
        assert doubled == [datetime(2024, 3, 31, third)]


def test_merged_cells_repeat_dates_and_names_but_no_amounts(tmp_path):
    first, second = ((date(2024, 1, day), "yyyy-mm-dd") for day in (1, 2))
    rows = [
        ["Date", "Shift", "fuel", "quantity [t]"],
        *([first, "00:00", "oil", 1], [None, "12:00", None, 2], [None, "Total", None, 3]),
        *([second, "00:00", "oil", 8], [None, "12:00", None, None]),
    ]
    log = workbook({"Log": rows}, merged=["A2:A4", "C2:C4", "A5:A6", "C5:C6", "D5:D6"])
    result = read(tmp_path, {"fuel": log}, "fuel: {columns: {time: [Date, Shift]}}", span=WINTER)
    assert result.rows("fuel", "line", "fuel", "quantity") == [(2, "oil", 1), (3, "oil", 2), (5, "oil", 8)]
    assert result.errors


def test_a_name_that_was_never_calculated_hides_no_row(tmp_path):
    log = workbook({"Log": [["time", "Plant", "energy [MWh]"], [WINTER[0], 7, 1], [WINTER[1], "=B2", 1]]})
    result = read(tmp_path, {"electricity": log}, "electricity: {where: {Plant: 7}, interval: irregular}", span=WINTER)
    assert result.finding("unreadable-file").line == 3


@pytest.mark.parametrize(
    ("name", "first_try", "setting", "total"),
    [
        ("day-per-row-kw", "{meter}", "{time}", 3),
        ("day-per-row-dst", "{meter}", "{time}", 14.875),
        ("month-per-column", "    interval: 1y\n", "", 12_000),
        ("period-number-date-only", 'time: "Date"', "time: [Date, Period]", 30),
        ("sheet-per-month", '"*2024"', '"*"', 115_200),
        ("space-separated", "    columns:", "    separator: space\n    columns:", 19_200),
    ],
)
def test_a_shared_export_gives_its_total_with_its_setting(shared, tmp_path, name, first_try, setting, total):
    folder = copy_writable(shared / "exports" / "projects" / name, tmp_path / "projects" / name)
    text = (folder / "project.yaml").read_text()
    assert first_try in text
    (folder / "project.yaml").write_text(text.replace(first_try, setting))
    intake = read_logs(load_portfolio(tmp_path).projects, tmp_path / "cache", validate=PanderaValidator())
    (export,) = folder.glob("logs/*_export.*")
    summary = next(each for each in intake.summaries if each.table == export.stem.removesuffix("_export"))
    assert sum(next(iter(summary.totals.values())).values()) == pytest.approx(total)
    assert not [each for each in intake.findings if each.severity == "error"]
