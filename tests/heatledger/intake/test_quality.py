"""Quality and status columns. Each log has four hours of 1, 2, 0 and 4 MWh, and its third hour is the one in doubt."""

import pytest

from tests.heatledger.intake.reading import lines, read, reread, stamps, write

HOURS, DAY = stamps("2024-01-01", 24), ("2024-01-01", "2024-01-01")
ENERGY = [1, 2, 0, 4, *[1] * 20]
# A header, the usual cell, the third hour's cell, the table's settings, and the code of the error.
CASES = [
    ("Quality", "Good", "Bad", "", "rejected-rows"),
    ("Quality", "Good", "Uncertain_LastUsableValue", "", "rejected-rows"),
    ("Quality", "Good", "Substituted", "", "rejected-rows"),
    ("OPC Quality", "192", "0", "", "rejected-rows"),
    ("q", "0xC0", "0x18", "", "rejected-rows"),
    ("StatusCode", "0", "2147483648", "", "rejected-rows"),
    ("Status", "OK", "Comm Fail", "", "rejected-rows"),
    ("Status", "192", "24", "", "rejected-rows"),
    ("Valid", "1", "0", "", "rejected-rows"),
    ("Questionable", "False", "True", "", "rejected-rows"),
    ("Qualität", "gut", "gestört", "", "rejected-rows"),
    ("Качество", "норма", "недостоверно", "", "rejected-rows"),
    ("energy_quality", "100", "0", "", "rejected-rows"),
    ("Megjegyzés", "", "Bad", "", "rejected-rows"),
    ("Quality", "1", "0", "", "unknown-quality"),
    ("Flag", "", "E", "", "unknown-quality"),
    ("Flag", "A", "E", "quality: {Flag: A}", "rejected-rows"),
    ("Flag", "A", "E", "quality: {Flag: [A, E]}", None),
    ("Quality", "Good", "Bad", "quality: none", None),
    ("Quality", "Good", "Good", "quality: {Qualty: Good}", "bad-project-file"),
    ("Status", "Running", "Off", "", None),
    ("Steam quality", "0.98", "0", "", None),
    ("Operator", "Ann", "Bo", "", None),
]


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    folder = tmp_path_factory.mktemp("quality")
    for at, (header, usual, third, settings, _) in enumerate(CASES):
        log = lines(f"time,energy [MWh],{header}", HOURS, ENERGY, [usual, usual, third, *[usual] * 21])
        write(folder, {"electricity": log}, f"electricity: {{{settings}}}", project=f"p{at}", span=DAY)
    return reread(folder)


@pytest.mark.parametrize("at", range(len(CASES)), ids=[" ".join(each[:4]) for each in CASES])
def test_a_bad_zero_is_not_a_reading(result, at):
    errors = {code for code, _ in result.found("error", f"p{at}")} - {"gap"}
    assert errors == {CASES[at][-1]} - {None}


@pytest.mark.parametrize("headers", ["S1,S1 quality,S2,S2 quality", "S1,Quality,S2,Quality"])
def test_each_meter_has_its_own_quality(tmp_path, headers):
    log = lines(f"time,{headers}", HOURS, 1, ["Bad", *["Good"] * 23], 10, "Good")
    result = read(tmp_path, {"heat": log}, 'heat: {columns: {heat: {column: "{substation}", unit: GJ}}}', span=DAY)
    assert (result.total("heat"), result.errors) == (23 + 240, set())
    assert result.query("select line, text from rejected_rows") == [(2, "Bad")]


def test_a_bad_tag_voids_its_interval(tmp_path):
    rows = [
        f"{hour},{tag},{value},{'Bad' if (hour, tag) == (HOURS[2], 'oil') else 'Good'}"
        for hour in HOURS
        for tag, value in (("oil", 2), ("density", 0.9))
    ]
    tables = """
        fuel:
          columns:
            fuel: {value: oil}
            quantity:
              {column: Value, unit: m3, where: {Tag: oil}, density: {column: Value, unit: t/m3, where: {Tag: density}}}
    """
    result = read(tmp_path, {"fuel": ["time,Tag,Value,Quality", *rows]}, tables, span=DAY)
    assert (result.total("fuel"), ("rejected-rows", 2024) in result.errors) == (pytest.approx(23 * 1.8), True)


def test_a_bad_register_reading_is_bridged(tmp_path):
    log = lines("time,heat [GJ],Quality", HOURS[:4], [10, 11, 19, 13], ["Good", "Good", "Bad", "Good"])
    result = read(tmp_path, {"heat": log}, "heat: {reading: register}", span=DAY)
    assert result.total("heat") == 3


def test_a_corrected_reading_counts(tmp_path):
    log = lines("time,energy [MWh],Quality", HOURS, ENERGY, ["Good", "Good", "Bad", *["Good"] * 21])
    corrections = "file,line,column,was,value,reason\nlogs/electricity.csv,4,energy,0,3,From the check meter"
    result = read(tmp_path, {"electricity": log, "logs/corrections.csv": corrections}, span=DAY)
    assert (result.total("electricity"), result.errors) == (30, set())


def test_a_fault_in_the_setting_of_a_source_names_its_line(tmp_path):
    tables = """
        electricity:
          sources:
            - files: logs/electricity.csv
              quality: {Health: Good}
    """
    result = read(tmp_path, {"electricity": lines("time,energy [MWh]", HOURS, ENERGY)}, tables, span=DAY)
    written = (tmp_path / "projects" / "p" / "project.yaml").read_text().splitlines()
    assert written[result.finding("bad-project-file").line - 1].strip() == "quality: {Health: Good}"
