"""A long CSV file that is read straight from its bytes gives what reading it as text gives."""

import gc
import random
import sys
from datetime import datetime, timedelta

import pytest

from heatledger.intake.formats import read_sheets, typed
from tests.heatledger.intake.reading import lines, read, stamps
from tests.heatledger.intake.test_cache import contents
from tests.support.traces import assert_holds

ROWS = 2100
HEADER = "time,substation,heat [GJ]"
TIMES = stamps("2024-02-01", ROWS)
VALUES = [f"{at % 97}.{at % 9 + 1}" for at in range(ROWS)]
ODD_TIMES = [
    *("2024-02-30 00:00", "2024-13-01 00:00", "2024-02-21 24:00", "2024-02-21 20:60", "2024-02-21 2::00"),
    *("2024-02-21T20:00", "2024-02-21 20.00", "2024/02/21 20:00", "2024-02-21", "0024-02-21 20:00", "", "Total"),
    *("2024-02-21 20:00Z", "2024-02-21 19:00", "2024-02-21 20:30", "2024-02-21 2 :00", " 024-02-21 20:00"),
]
ODD_VALUES = ["", " ", "Bad", "nan", "inf", "1e30", "-4", "+4", " 4", "4 GJ", ".5", "5.", "1e2", "0x10", "1_0", "99999"]
ODD_LINES = ["", ",,", HEADER, "2024-02-21 20:00,a,1,5", "2024-02-21 20:00,a", "2024-02-21 20:00,a,1\r", "Total,,9"]


def with_line(text):
    log = lines(HEADER, TIMES, "a", VALUES)
    return [*log[:501], text, *log[502:]]


def encoded(log, end="\n"):
    return (end.join(log) + end).encode()


FAULTLESS = {
    "plain": encoded(lines(HEADER, TIMES, "a", VALUES)),
    "windows": b"\xef\xbb\xbf" + encoded(["Export", "", *lines(HEADER, TIMES, "Süd", VALUES), ""], "\r\n"),
    "seconds": encoded(lines(HEADER, stamps("2024-02-01", ROWS, form="%Y-%m-%dT%H:%M:%S"), "a", VALUES)),
    "names": encoded(lines(HEADER, TIMES, ["a", " bb ", ""] * 700, VALUES)),
    "time-last": encoded(lines("heat [GJ],remark,substation,time", VALUES, "x", "a", TIMES[::-1]), "\r\n"),
    "rejected": encoded(lines(HEADER, TIMES, "a", ["", "-4", "99999", *VALUES[3:]])),
}
ODD = [
    *(encoded(with_line(f"{each},a,1.5")) for each in ODD_TIMES),
    *(encoded(with_line(f"{TIMES[500]},a,{each}")) for each in ODD_VALUES),
    *(encoded(with_line(each)) for each in ODD_LINES),
    FAULTLESS["plain"][:-3],
    # As many commas as there should be, but not in their own lines.
    FAULTLESS["plain"].replace(b"03-01 05:00,a,", b"03-01 05:00,a").replace(b"03-01 06:00,a,", b"03-01 06:00,a,,"),
    FAULTLESS["plain"].replace(b"03-01 05:00,a,", b"03-01 05:00,a,,").replace(b"03-01 06:00,a,", b"03-01 06:00,"),
    # The same odd time on every day.
    FAULTLESS["plain"].replace(b" 05:00", b" 05:61"),
    FAULTLESS["plain"].replace(b" 05:00", b"T05:00"),
]


def typed_body(data):
    (sheet,) = read_sheets(data, "heat.csv", wanted=["time", "heat"])
    kinds = {"time": "time", "substation": "name", "heat [GJ]": "number"}
    return sheet.load_typed({at: kinds[each] for at, each in enumerate(sheet.headers) if each in kinds})


@pytest.mark.parametrize("name", FAULTLESS)
def test_a_faultless_file_takes_the_shortcut_and_traces_to_its_lines(tmp_path, name):
    assert len(typed_body(FAULTLESS[name]).lines) == ROWS
    result = read(tmp_path, {"heat": FAULTLESS[name]})
    for column in ("heat_gj", "time"):
        nodes = result.traces("heat", column)
        assert [each.value for each in nodes] == result.rows("heat", column)
    for node in result.traces("heat", "heat_gj")[::300]:
        assert_holds(node, tmp_path / "projects" / "p")


@pytest.mark.parametrize("data", [*FAULTLESS.values(), *ODD], ids=lambda each: "")
def test_it_changes_no_row_and_no_finding(tmp_path, monkeypatch, data):
    quick = contents(read(tmp_path / "quick", {"heat": data}, zone="Europe/Berlin"))
    monkeypatch.setattr(typed, "load", lambda *arguments: None)
    assert quick == contents(read(tmp_path / "slow", {"heat": data}, zone="Europe/Berlin"))


def test_any_stamp_and_number_is_what_python_reads():
    rng, epoch = random.Random(7), datetime(1970, 1, 1)
    seconds = [rng.randrange(-(2**31), 2**32) for _ in range(ROWS)]
    numbers = [
        f"{rng.uniform(-1, 1) * 10 ** rng.randrange(-9, 9):.{rng.randrange(18)}{rng.choice('feg')}}" for _ in seconds
    ]
    body = typed_body(encoded(lines(HEADER, [epoch + timedelta(seconds=each) for each in seconds], "a", numbers)))
    assert (body.cells[0].to_list(), body.cells[2].to_list()) == (seconds, list(map(float, numbers)))


@pytest.mark.parametrize("step", [1, 60, 900, 3600, 7000, 86_400, 100_000])
@pytest.mark.parametrize("shifted", [None, 0, 30, ROWS - 1])
def test_evenly_stepping_stamps_are_what_python_reads(step, shifted):
    seconds = [1_700_000_000 + at * step + (at == shifted) for at in range(ROWS)]
    times = [datetime(1970, 1, 1) + timedelta(seconds=each) for each in seconds]
    assert typed_body(encoded(lines(HEADER, times, "a", VALUES))).cells[0].to_list() == seconds


def test_a_files_bytes_are_freed_without_the_garbage_collector():
    """Runs seldom collect, so a cycle would keep hundreds of files in memory."""
    data = "\n".join(lines(HEADER, TIMES, "a", VALUES)).encode()
    held = sys.getrefcount(data)
    gc.disable()
    try:
        assert [sheet.headers for sheet in read_sheets(data, "heat.csv")] == [tuple(HEADER.split(","))]
        assert sys.getrefcount(data) == held
    finally:
        gc.enable()
