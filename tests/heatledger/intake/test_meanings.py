"""What rows mean together: repeats, resets, leaps, bills, held rates, tags, stock and fiscal years.

All the projects are read at once, and every counted value is traced to its cells.
"""

from datetime import timedelta
from itertools import accumulate

import pytest

from heatledger.lineage.node import Node
from heatledger.lineage.readings import ProjectReadings
from tests.heatledger.intake.reading import DECLARATION, lines, months, reread, stamps, write
from tests.support.traces import assert_holds

TWO_DAYS, YEAR = ("2024-01-01", "2024-01-02"), ("2024-01-01", "2024-12-31")
JANUARY = ("2024-01-01", "2024-01-31")
HOURS, QUARTER, DAY = stamps("2024-01-01", 49), timedelta(minutes=15), timedelta(days=1)
ENERGY, MASS = "time,energy [MWh]", "time,mass [t]"
GAP, REJECTED, UNREAD = "gap", "rejected-rows", "unread-key"
CASES = {}


def case(name, table, logs, mapping="", *, total, errors=(), warnings=(), says="", span=TWO_DAYS, **settings):
    """`logs` is the table's one file, or several by name. A `total` of None is not checked."""
    files = {f"logs/{table}/{k}.csv": v for k, v in logs.items()} if isinstance(logs, dict) else {table: logs}
    written = (files, f"{table}: {{{mapping}}}", {"span": span, **settings})
    CASES[name] = (table, written, total, set(errors), set(warnings), says)


# Rows that share a time
DAYS = ["2024-01-01"] * 3 + ["2024-01-02"] * 3
RUNS = lines("time,run,energy [MWh]", DAYS, list("abcabc"), 2)
case("runs-add", "electricity", RUNS, total=12, warnings=[UNREAD], says="'run'")
case("runs-twice", "electricity", {"a": RUNS, "b": [*RUNS, *RUNS[1:]]}, total=12, warnings=[UNREAD])
case("runs-in-parts", "electricity", {"a": RUNS[:6], "b": [RUNS[0], *RUNS[5:]]}, total=12, warnings=[UNREAD])
case("runs-ignored", "electricity", RUNS, "ignore_columns: run", total=4)
case("run-blank", "electricity", [*RUNS[:-1], "2024-01-02,c,"], total=10, errors=[REJECTED], warnings=[UNREAD])
case(
    "runs-of-rates", "electricity", lines("time,run,energy [MW]", DAYS, list("abcabc"), 2), total=None, errors=[UNREAD]
)
case("runs-earn-once", "steam", lines("time,run,mass [t]", DAYS, list("abcabc"), 2), total=4, warnings=[UNREAD])
case(
    "meters-in-files",
    "electricity",
    {name: lines("time,Meter ID,energy [MWh]", HOURS[:48], name, 1) for name in ("7001", "7002")},
    total=96,
    warnings=[UNREAD],
)
case(
    "exported-twice",
    "electricity",
    {
        day: lines("row,time,energy [MWh],Exported,other [kW]", list(range(48 - skip)), HOURS[skip:48], 1, day, skip)
        for day, skip in (("2024-02-01", 0), ("2024-03-01", 9))
    },
    total=48,
)
COPIES = {job: lines("time,job,energy [MWh]", HOURS[:48], job, list(range(48))) for job in ("x7", "y9")}
case("copies-under-two-labels", "electricity", COPIES, total=47 * 24)
NUMBERED = {job: lines("time,Export ID,energy [MWh]", HOURS[:48], job, 1) for job in ("x7", "y9")}
case("numbered-exports", "electricity", NUMBERED, total=48)
case(
    "months-of-a-year",
    "customer_fuel",
    lines("year,part,fuel,quantity [t]", 2024, ["H1", "H2"], "oil", 5),
    total=None,
    errors=[UNREAD],
)


def deliveries(name, total, warnings=(), header="time,fuel,quantity [t]", **files):
    def row(day, *cells):
        return ",".join([f"2024-01-{day:02}", "oil", *map(str, cells)])

    logs = {file: [header, *(row(*each) for each in rows)] for file, rows in files.items()}
    case(name, "fuel", logs, "interval: irregular", total=total, warnings=["stock-unknown", *warnings], span=YEAR)


TICKETS, ALIKE = "time,fuel,quantity [t],ticket", ["possible-repeat"]
LOADS = [(day, 50, 900 + day) for day in range(1, 6)]
deliveries("two-tickets", 300, ALIKE, TICKETS, a=LOADS, b=[(3, 50, 77)])
deliveries("one-ticket", 250, (), TICKETS, a=LOADS, b=[LOADS[2]])
deliveries("no-tickets", 300, ALIKE, a=[each[:2] for each in LOADS], b=[(3, 50)])
deliveries("full-loads", 400, ALIKE, a=[each[:2] for each in LOADS], b=[(1, 50), (2, 50), (5, 50)])
deliveries("other-weights", 26, ALIKE, a=[(1, 5), (2, 6)], b=[(1, 7), (2, 8)])
deliveries("exports-meet", 18, a=[(1, 5), (2, 6)], b=[(2, 6), (3, 7)])
deliveries("exports-chain", 35, a=[(1, 5), (2, 6)], b=[(4, 8), (5, 9)], c=[(2, 6), (3, 7), (4, 8)])
deliveries("revised", 20, ["conflicting-rows"], a=[(1, 5), (2, 6), (3, 7)], b=[(1, 5), (2, 8), (3, 7)])


# Registers
def register(name, table, readings, options="", times=HOURS, mapping="", **expected):
    header, field = (MASS, "mass") if table == "steam" else (ENERGY, "energy")
    mapping = f"columns: {{{field}: {{reading: register, {options}}}}}, {mapping}"
    case(name, table, lines(header, times[: len(readings)], readings), mapping, **expected)


DAILY, RESETS = [hour % 24 * 2 for hour in range(49)], "resets: true"
register("reset-hides-an-hour", "electricity", DAILY, RESETS, total=92, errors=[GAP], says="a reset is not known")
register("reset-misstated", "electricity", DAILY, "resets: after_reading", total=92, errors=[GAP])
register("reset-filled", "electricity", DAILY, RESETS, mapping="gaps: highest", total=96, warnings=["gap-filled"])
register("reset-earns-less", "steam", DAILY, RESETS, total=92, warnings=[GAP])
register("reset-after-midnight", "electricity", [48, *((hour % 24 + 1) * 2 for hour in range(48))], RESETS, total=96)
SHIFTS = [hour % 8 + 1 for hour in range(49)]
register("reset-at-some-time", "electricity", SHIFTS, RESETS, total=48, errors=[GAP], says="after_reading")
register("reset-after-reading", "electricity", SHIFTS, "resets: after_reading", total=48)

LEVELS, DIGITS = list(accumulate([19, 20, 21] * 16, initial=3000)), ["register-digits"]
TENFOLD = [each * 10 if at > 20 else each for at, each in enumerate(LEVELS)]
register("gains-a-digit", "steam", TENFOLD, total=960, warnings=DIGITS, says="divided by 10")
register("gains-for-a-while", "steam", [*TENFOLD[:35], *LEVELS[35:]], total=960, warnings=DIGITS)
register("gains-at-the-end", "steam", [*LEVELS[:48], LEVELS[48] * 1000], total=960, warnings=DIGITS)
register("gain-costs", "electricity", TENFOLD, total=39_600 - 3000, warnings=DIGITS, says="as they are written")
LOST = [each if at > 20 else each * 10 for at, each in enumerate(LEVELS)]
register("loses-a-digit", "electricity", LOST, total=9600, warnings=DIGITS)
IDLE = [*LEVELS[:9], *[LEVELS[8]] * 300, *(each * 10 for each in LEVELS[8:])]
register(
    "gains-while-idle", "steam", IDLE, times=stamps("2024-01-01", 350), total=960, warnings=[*DIGITS, GAP], span=JANUARY
)
register("starts-up", "steam", list(accumulate([1, 1, 1, *[30] * 45], initial=0)), total=1353)
MONTHLY, LEAP = [*months(), "2025-01"], {"warnings": [GAP, REJECTED], "says": "leap"}
STEADY = [50_000 + 744 * at for at in range(13)]
SHIFTED = [each + 30_000 * (at > 5) for at, each in enumerate(STEADY)]
register("leaps-in-a-short-log", "steam", SHIFTED, times=MONTHLY, total=744 * 11, span=YEAR, **LEAP)
register("leaps-at-the-end", "steam", [*LEVELS[:48], LEVELS[48] + 100], total=939, **LEAP)
register("leaps-at-the-start", "steam", [2900, *LEVELS[1:]], total=941, **LEAP)
LATE = [*HOURS[:41], "2024-01-05 00:00"]
register("leaps-across-the-end", "steam", [*LEVELS[:41], 7000], times=LATE, total=799, **LEAP)
register("read-late", "steam", [*LEVELS[:41], LEVELS[40] + 56 * 20], times=LATE, total=799 + 8 * 20)
register("multiplied", "electricity", LEVELS, "multiplier: 40", total=38_400)
FACTORS = lines("time,energy [MWh],Multiplier", HOURS, LEVELS, 40)
case("factor-unread", "electricity", FACTORS, "reading: register", total=None, errors=["unread-multiplier"])
case(
    "factor-read",
    "electricity",
    FACTORS,
    "reading: register, columns: {energy: {multiplier: Multiplier}}",
    total=38_400,
)
case(
    "limit-after-factor",
    "steam",
    lines(MASS, HOURS[:48], [3, *[1] * 47]),
    "columns: {mass: {multiplier: 10, max: 20 t}}",
    total=470,
    warnings=[GAP, REJECTED],
)

# Bills, and steps that change
BILLS = "columns: {time: from, until: to}"
case(
    "bills-share-a-day",
    "electricity",
    ["from,to,energy [MWh]", "2023-12-27,2024-01-04,8", "2024-01-04,2024-01-20,16", "2024-01-20,2024-02-09,20"],
    BILLS,
    total=31,
    span=JANUARY,
)
case("bills-of-a-day", "electricity", lines("from,to,energy [MWh]", DAYS[2:4], DAYS[2:4], 5), BILLS, total=10)
STEPS = stamps("2024-01-01", 24, 2 * QUARTER) + stamps("2024-01-01 12:00", 144, QUARTER)
CHANGES = "interval: 30min, interval_changes: {2024-01-01 12:00: 15min}"
POWER = lines("time,energy [MW]", STEPS, 1)
case("step-unstated", "electricity", POWER, total=None, errors=[GAP], says="{2024-01-01 12:00: 15min}")
case("step-stated", "electricity", POWER, CHANGES, total=48)
ENDS = stamps("2024-01-01 00:30", 24, 2 * QUARTER) + stamps("2024-01-01 12:15", 144, QUARTER)
case("step-by-ends", "electricity", lines("time,energy [MW]", ENDS, 1), f"{CHANGES}, time_marks: end", total=48)
THINNED = lines(ENERGY, STEPS[:60] + STEPS[61:], 1)
case("step-hides-no-loss", "electricity", THINNED, CHANGES, total=167, errors=[GAP])
case("nor-does-a-long-interval", "electricity", THINNED, "interval: 30min", total=167, errors=[GAP])

# Historians
ON_CHANGE = [
    "2024-01-01 00:00,2",
    "2024-01-01 09:30,4",
    "2024-01-01 20:00,1",
    "2024-01-02 07:00,3",
    "2024-01-02 18:00,0",
]
HELD, HOLD = 2 * 9.5 + 4 * 10.5 + 11 + 3 * 11, "longest_hold: 12h"
case("held", "electricity", ["time,energy [MW]", *ON_CHANGE], HOLD, total=HELD)
case("held-long", "steam", ["time,mass [t/h]", ON_CHANGE[0]], "longest_hold: 2d", total=96, warnings=["long-hold"])
case("hold-unstated", "electricity", ["time,energy [MW]", *ON_CHANGE], total=None, errors=[GAP], says="longest_hold")
case("hold-runs-out", "steam", ["time,mass [t/h]", *ON_CHANGE], "longest_hold: 10h", total=HELD - 6, warnings=[GAP])
for name, row, lost in (("bad", "2024-01-01 12:00,Bad", 4 * 8), ("untimed", "2024-01-01 1x:00,0", 4 * 10.5)):
    log = ["time,mass [t/h]", *ON_CHANGE[:2], row, *ON_CHANGE[2:]]
    case(f"hold-ends-{name}", "steam", log, HOLD, total=HELD - lost, warnings=[GAP, REJECTED])
case("amounts-are-not-held", "steam", [MASS, *ON_CHANGE], HOLD, total=None, errors=["bad-project-file"])

# IAPWS-IF97, table 5: water at 3 MPa has 115.331273 kJ/kg at 300 K and 975.542239 kJ/kg at 500 K.
PER_TONNE = (975.542239 - 115.331273) / 1000
TAGS = "time,tag,value,unit"
INPUTS = {"flow": "F", "supply_temperature": "TS", "return_temperature": "TR"}
PICKS = ", ".join(f"{k}: {{column: value, unit_column: unit, where: {{tag: {v}}}}}" for k, v in INPUTS.items())
FLOW = f"columns: {{heat: {{from_flow: {{{PICKS}, pressure: 3 MPa}}}}}}"
VALUES = ("TS,500,K", "PUMP,Running,", "F,10,t/h", "TR,300,K")
BY_TIME = [f"{time},{each}" for time in HOURS[:48] for each in VALUES]
case("tags-by-time", "heat", [TAGS, *BY_TIME], FLOW, total=480 * PER_TONNE)
case("tags-by-tag", "heat", [TAGS, *(f"{t},{v}" for v in VALUES for t in HOURS[47::-1])], FLOW, total=480 * PER_TONNE)
case("tags-twice", "heat", [TAGS, *BY_TIME, *BY_TIME[:7]], FLOW, total=480 * PER_TONNE)
LOST_HOUR = {"total": 470 * PER_TONNE, "warnings": [GAP, REJECTED]}
case("tag-lost", "heat", [TAGS, *BY_TIME[:7], *BY_TIME[8:]], FLOW, says="longest_hold", **LOST_HOUR)
case("tag-bad", "heat", [TAGS, *BY_TIME[:7], f"{HOURS[1]},TR,Bad,K", *BY_TIME[8:]], FLOW, says="line 9,", **LOST_HOUR)
case("no-tag-matches", "heat", [TAGS, BY_TIME[1]], FLOW, total=None, errors=["empty-table"])
case("tag-mistyped", "heat", [TAGS, *BY_TIME], FLOW.replace("TR", "T2"), total=None, errors=["missing-column"])
case(
    "tags-on-change",
    "heat",
    [TAGS, *BY_TIME[:4], "2024-01-01 05:30,F,20,t/h", "2024-01-01 10:00,TS,500,K"],
    f"{FLOW}, {HOLD}",
    total=(5.5 * 10 + 6.5 * 20) * PER_TONNE,  # the return temperature runs out at noon
    warnings=[GAP],
)
case(
    "tags-of-two-stations",
    "heat",
    [f"substation,{TAGS}", *(f"s1,{each}" for each in BY_TIME), *(f"s2,{each}" for each in BY_TIME[1:])],
    f"{FLOW}, {HOLD}",
    total=950 * PER_TONNE,
    warnings=[GAP, REJECTED],
)
STEAM = "mass: {column: value, unit: t, where: {tag: M}}, pressure: 3 MPa, feedwater_temperature: 300 K"
case(
    "tags-of-steam",
    "heat",
    [TAGS, *(f"{time},{each}," for time in HOURS[:48] for each in ("M,2", "X,7"))],
    f"columns: {{heat: {{from_steam: {{{STEAM}}}}}}}",
    total=pytest.approx(96 * (2803.26 - 115.33) / 1000, rel=1e-5),  # saturated steam at 3 MPa, from the steam tables
)


# Stock
def stock(name, dips, received=("2024-01-02,250", "2024-01-20,200", "2024-01-20,50"), more="", **expected):
    header = "time,quantity [t]" + ",tank" * (dips[0].count(",") > 1)
    sources = f"[{{files: logs/fuel/in.csv}}, {{files: logs/fuel/dips.csv, reading: stock, {more}}}]"
    mapping = f"interval: irregular, columns: {{fuel: {{value: oil}}}}, sources: {sources}"
    logs = {"in": ["time,quantity [t]", *received], "dips": [header, *dips]}
    case(name, "fuel", logs, mapping, **{"span": JANUARY} | expected)


DIPS = ["2024-01-01,900", "2024-01-10,1000", "2024-02-01,850"]
TANKS = [f"{each},{tank}" for each in DIPS for tank in ("north", "south")]
stock("stock", DIPS, total=550)
stock("stock-beyond-the-span", ["2024-01-01,900", "2024-03-03,780"], total=620 * 31 / 62)
stock("stock-at-day-s-end", ["2023-12-31,900", "2024-01-31,850"], more="time_marks: end", total=550)
stock("stock-ends-early", DIPS[:2], total=150, errors=[GAP], says="stock reading")
stock("stock-read-once", DIPS[:1], total=0, errors=[GAP])
stock("stock-misread", [DIPS[0], "2024-01-10,?", DIPS[2]], total=550, warnings=[REJECTED])
stock("stock-rises", DIPS, ["2024-01-20,250"], total=400, errors=[GAP, REJECTED], says="delivery may be missing")
stock("delivery-blank", DIPS, ["2024-01-02,250", "2024-01-20,"], total=None, errors=[REJECTED])
stock("late-delivery-blank", [DIPS[0], "2024-03-03,780"], ["2024-02-20,"], total=0, errors=[GAP, REJECTED])
stock(
    "delivery-on-the-day", DIPS, ["2024-01-02,250", "2024-02-01,9"], total=300, warnings=["delivery-at-stock-reading"]
)
stock("two-tanks", TANKS, more="columns: {meter: tank}", total=600)
stock("tanks-unnamed", TANKS, total=0, errors=[GAP], warnings=[REJECTED], says="several tanks")

# Fiscal years
FISCAL = lines("year,fuel,quantity [t]", ["2018-19", "FY 2019/20", "2020–2021"], "oil", [120, 240, 480])
case("fiscal", "customer_fuel", FISCAL, "year_starts: April", total=(30 + 180) + (60 + 360))
case("fiscal-unstated", "customer_fuel", FISCAL, total=0, errors=[REJECTED], says="year_starts")
case("fiscal-half", "customer_fuel", [*FISCAL, "2020-21,gas,12"], "year_starts: 4", total=630, errors=[GAP])
case("fiscal-unclear", "customer_fuel", [*FISCAL, "2022,oil,1"], "year_starts: 4", total=630, errors=[REJECTED])


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    folder = tmp_path_factory.mktemp("meanings")
    for name, (_, (files, tables, settings), *_) in CASES.items():
        write(folder, files, tables, project=name, **settings)
    return reread(folder)


@pytest.mark.parametrize("name", CASES)
def test_the_total_and_the_findings(result, name):
    table, _, total, errors, warnings, says = CASES[name]
    messages = " ".join(each.message for each in result.intake.findings if each.project_id == name)
    found = [{code for code, _ in result.found(severity, name)} for severity in ("error", "warning")]
    assert found == [errors, warnings], messages
    assert says in messages
    assert total is None or result.total(table, name) == (total if hasattr(total, "rel") else pytest.approx(total))


def test_every_value_recomputes_from_cells_on_their_lines(result):
    traced = (
        "gains-for-a-while",
        "loses-a-digit",
        "factor-read",
        "multiplied",
        "held",
        "tags-by-tag",
        "tags-on-change",
    )
    for name in (*traced, "reset-filled", "stock", "stock-beyond-the-span", "two-tanks", "fiscal"):
        table = CASES[name][0]
        spec = DECLARATION.tables[table]
        column = next(spec.column_of(field) for field, each in spec.fields.items() if each.type == "amount")
        readings = ProjectReadings(result.connection, result.folder / "warehouse", name)
        nodes = readings.trace_many(table, column, result.rows(table, "row_id", project=name))
        assert [each.value for each in nodes] == result.rows(table, column, project=name)
        inputs = {f"term_{at}": each for at, each in enumerate(nodes)}
        root = Node("total", result.total(table, name), "", "sum(terms)", "The test", inputs)
        assert_holds(root, result.folder / "projects" / name)


def test_a_calendar_year_takes_its_months_from_two_fiscal_years(result):
    assert result.rows("customer_fuel", "year", "quantity", project="fiscal") == [(2019, 210), (2020, 420)]
