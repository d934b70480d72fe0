import gzip
import io
import zipfile
from datetime import date, datetime, time

import polars as pl
import pytest
import xlsxwriter

from heatledger import limits
from heatledger.errors import InputError
from heatledger.intake.formats import ReadOptions, read_sheets
from heatledger.intake.parsing.numbers import number_style, parse_numbers
from tests.heatledger.intake.formats.frames import frame_of

CSV = b"time,heat\n2024-01,5\n"


def sheets(data, **layout):
    return read_sheets(data, "f", ReadOptions(**layout), ["time", "heat"])


def rows_of(data, **layout):
    return sheets(data, **layout)[0].read(["time", "heat"])


def zipped(members):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return out.getvalue()


def workbook(worksheets, merged=(), **options):
    """A cell is a value, or a value and its format."""
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, options) as book:
        for name, rows in worksheets.items():
            sheet = book.add_worksheet(name)
            for each in merged:
                sheet.merge_range(each, None, book.add_format())
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    value, code = cell if isinstance(cell, tuple) else (cell, "General")
                    sheet.write(row, column, value, book.add_format({"num_format": code}))
    return out.getvalue()


def parquet(frame):
    out = io.BytesIO()
    frame.write_parquet(out)
    return out.getvalue()


@pytest.mark.parametrize("from_1904", [False, True])
def test_real_cells_of_a_workbook(from_1904):
    cells = [
        ((datetime(2024, 3, 5, 12, 59, 59, 997000), "dd/mm/yy hh:mm"), 1.234e-10, "2024-03-05 13:00:00", "1.234e-10"),
        ((date(2024, 3, 5), "mm/dd/yy"), (0.845, "0%"), "2024-03-05", "84.5%"),
        ((date(2024, 3, 1), "mmm-yy"), (84, '0"%"'), "2024-03", "84"),
        ((time(13, 30), "hh:mm"), "=1+1", "13:30:00", "a formula that was never calculated"),
        (2024, True, "2024", "true"),
    ]
    table = [[], [None, "Report"], [], [None, "time", "heat"], *([None, *each[:2]] for each in cells)]
    found = frame_of(rows_of(workbook({"Log": table}, date_1904=from_1904))).rows()
    assert found == [(*each[2:], line, None) for line, each in enumerate(cells, 5)]


def test_a_real_number_among_text_keeps_its_value():
    def values(*cells):
        rows = rows_of(workbook({"Log": [["time", "heat"], *(["2024-01", cell] for cell in cells)]}))
        style = number_style(rows.columns["heat"])
        return frame_of(rows).select(parse_numbers(pl.col("heat"), style)).to_series().to_list()

    assert values(1.234, 5.678) == [1.234, 5.678]
    assert values(1.234, "1.234", "2,5") == [1.234, 1234, 2.5]
    with pytest.raises(InputError, match="`decimal`"):
        values(2.5, "1.234")


def test_the_sheet_is_found_named_or_asked_for():
    log = [["time", "heat"], ["2024-01", 5]]
    assert sheets(workbook({"About": [["time", "of export"]], "Log": log}))[0].worksheet == "Log"
    years = workbook({"2023": log, "2024": log, "Empty": []})
    assert [(each.worksheet, each.place) for each in sheets(years, sheet="2024")] == [("2024", "f")]
    assert [each.place for each in sheets(years, sheet="20*")] == ["f/2023", "f/2024"]
    assert len(sheets(years, sheet="*")) == 2
    with pytest.raises(InputError, match=r"2023, 2024\. Set `sheet`"):
        sheets(years)
    with pytest.raises(InputError, match="Did you mean 'Empty'"):
        sheets(years, sheet="Emtpy")


def test_parquet_keeps_zones_and_counts_rows():
    stamps = pl.Series([datetime(2024, 10, 27, 0, 30), None, datetime(2024, 10, 27, 1, 30)])
    local = stamps.dt.replace_time_zone("UTC").dt.convert_time_zone("Europe/Riga")
    rows = rows_of(parquet(pl.DataFrame({"x": [[1]] * 3, "time": local, "heat": [1.234, float("nan"), 2.0]})))
    assert frame_of(rows).rows() == [
        *(("2024-10-27 03:30:00+03:00", "1.234", 1, None), ("2024-10-27 03:30:00+02:00", "2", 3, None))
    ]
    assert rows.columns["heat"].exact


def test_archives_yield_each_log():
    data = zipped(
        {
            "b.csv.gz": gzip.compress(CSV),
            "a/x.xlsx": workbook({"Log": [["time", "heat"], ["2024-01", 5]]}),
            "README.txt": "notes",
            "__MACOSX/._b.csv": "x",
        }
    )
    assert [sheet.place for sheet in sheets(data)] == ["f/a/x.xlsx", "f/b.csv.gz"]
    assert frame_of(rows_of(data, member="*.GZ")).rows() == [("2024-01", "5", 2, None)]
    with pytest.raises(InputError, match="`member`"):
        sheets(data, member="*.tsv")


def test_a_file_that_was_not_copied_whole_is_refused():
    table = pl.DataFrame({"time": ["2024-01"], "heat": [5]})
    for data in (zipped({"a.csv": CSV}), gzip.compress(CSV), workbook({"Log": [["time"]]}), parquet(table)):
        with pytest.raises(InputError, match="not copied whole"):
            rows_of(data[:-9])


def test_limits(monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 1000)
    monkeypatch.setattr(limits, "FILE_BYTES", 5000)
    monkeypatch.setattr(limits, "ARCHIVE_MEMBERS", 3)
    for data, cause in (
        (CSV * 500, "5,000 bytes"),
        (gzip.compress(CSV * 100), "once unpacked"),
        (zipped({"a.csv": CSV * 30, "b.csv": CSV * 30}), "once unpacked"),
        (zipped(dict.fromkeys("abcd", CSV)), "3 members"),
        (gzip.compress(gzip.compress(gzip.compress(CSV))), "nested"),
    ):
        with pytest.raises(InputError, match=cause) as refusal:
            sheets(data)
        assert refusal.value.code == "over-limit"
