import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from heatledger import limits
from heatledger.errors import InputError
from heatledger.intake.formats import ReadOptions, delimited, read_sheets
from tests.heatledger.intake.formats.frames import frame_of


def sheet_of(text, wanted=("time", "heat"), **layout):
    (sheet,) = read_sheets(text.encode() if isinstance(text, str) else text, "f.csv", ReadOptions(**layout), wanted)
    return sheet


def read(text, wanted=("time", "heat"), **layout):
    sheet = sheet_of(text, wanted, **layout)
    return frame_of(sheet.read(sheet.find(name)[0] for name in wanted)).rows()


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("separator", [",", ";", "\t", "|"])
def test_separators_and_line_ends(separator, end):
    text = "time,heat [GJ]\n2024-01,5\n2024-02, 6 \n2024-03,".replace(",", separator).replace("\n", end)
    assert read(text) == [("2024-01", "5", 2, None), ("2024-02", "6", 3, None), ("2024-03", None, 4, None)]


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        *((each, "Wärme °C m³") for each in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "cp850")),
        ("mac_roman", "Wärme °C"),
        ("cp1251", "Тепло котельной, Гкал"),
        ("cp1250", "Ciepło źródła"),
        ("gb18030", "供热量"),
    ],
)
def test_encodings(encoding, name):
    data = f"time;{name}\r\n2024-01;5,5\r\n".encode(encoding)
    assert sheet_of(data, ["time", name]).headers == ("time", name)
    if encoding != "cp1250":
        assert sheet_of(data).headers == ("time", name)


def test_a_stated_encoding_is_used_or_refused():
    data = "time,ł\n2024-01,ł\n".encode("cp1250")
    assert sheet_of(data, encoding="cp1250").headers == ("time", "ł")
    for encoding in ("utf-8", "klingon", "zip"):
        with pytest.raises(InputError, match="`encoding`"):
            sheet_of(data, encoding=encoding)


def test_lines_stay_true_through_titles_units_blanks_and_quoted_line_ends():
    text = (
        'sep=;\nBoiler 2, hourly\nTime;exported 2024-05-01\n\nTime;Heat;"Long\nremark"\n;[MWh];\n'
        '2024-01;1,5;"two\nlines"\n\n;;\nTime;Heat;"Long remark"\n;MWh;\n2024-02;2;"x" \nTotal;3,5;\nEnd of report\n'
    )
    assert sheet_of(text).units == {"Heat": "MWh"}
    assert [row[2:] for row in read(text)] == [
        *((8, None), (12, "header"), (13, "header"), (14, None), (15, "total"), (16, "note"))
    ]


def test_the_header_is_found_without_a_hint():
    text = "Report;\nFrom;2024-01-01;\n\nDatum;Wärme, MWh;Ort\n;MWh;\n2024-01;1,5;A\n2024-02;2,5;B\n"
    assert sheet_of(text, ()).headers == ("Datum", "Wärme, MWh", "Ort")


def test_header_row_and_separator_settings():
    assert read("a b\ntime   heat\n2024-01  5\n", separator="space", header_row=2) == [("2024-01", "5", 3, None)]
    assert read("2024-01,5\n", ["column 1", "column 2"], header_row=0) == [("2024-01", "5", 1, None)]
    with pytest.raises(InputError, match="`header_row`"):
        read("time,heat\n", header_row=9)


def test_columns_with_one_name_are_told_apart():
    sheet = sheet_of("Date,a,,Date,b\n2024-01,1,,2023-01,3\n2024-02,2,,,\n", ["date", "b"])
    assert sheet.headers == ("Date", "a", "column 3", "Date #2", "b")
    assert [sheet.find(name) for name in ("date", "Date #1", "Date #2")] == [
        *(["Date", "Date #2"], ["Date"], ["Date #2"])
    ]
    assert frame_of(sheet.read(["Date #2", "b"])).rows() == [("2023-01", "3", 2, None)]


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        ("time,heat\n2024-01,5\n2024-02,6,5\n2024-03\n", [None, "ragged", None]),
        ("time,heat,remark\n2024-01,5,\n2024-02,6,5,\n2024-03,7,\n", [None, "ragged", None]),
        ("time,heat,\n2024-01,5,\n2024-02,6,5\n2024-03,7,checked\n", [None, "ragged", None]),
        ("time,heat\n2024-01,5,\n2024-02,6,,\n", [None, None]),
        ("time,heat,x\n2024-01,5,1\n2024-02,6,1\n2024-03,7", [None, None, "cut"]),
        ('time,heat\n"2024-01","5"\n"2024-02","6', [None, "cut"]),
        ("time,heat\n2024-01,5\n2024-02,6\0\0\0", [None, "cut"]),
        ("time,heat\n" + "2024-01,15.50\n" * 12 + "2024-02,1", [None] * 12 + ["cut"]),
        ("time,heat\n" + "2024-01,15.25\n" * 12 + "2024-02,1", [None] * 13),
        ("time,heat\n2024-01,5\nJan Total,5\nSumme 2024,2015\n", [None, "total", "total"]),
        ("seller,time,heat\nAcme,2024-01,5\nTotal,2024-02,6\nTotal,,11\n", [None, None, "total"]),
        ("time,heat\n2024-01,5\n2024 Total,5\n", [None, "total"]),
        ("seller,time,heat\nAcme,2024-01,5\nAcme Total,,5\n", [None, "total"]),
        ("seller,time,heat\nAcme,2024-01,5\nTotal Gas,,6\n", [None, None]),
        ("time,heat\n2024-01,5\nunknown,6\n2024-02;7\n", [None, None, None]),
    ],
)
def test_rows_that_must_not_count_as_they_stand(text, flags):
    assert [row[-1] for row in read(text)] == flags


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ('time,heat\n2024-01,"5\n2024-02,6\n2024-03,7\n', 2, "quote opens"),
        ('time,heat,x\n2024-01,5,"a\n2024-02,6,"b\n', 2, "quote opens"),
        ("time,heat [GJ]\n2024-01,5\ntime,heat [MWh]\n2024-02,6\n", 3, "second header"),
        ("time,heat,x\n2024-01,5,1\ntime,x,heat\n2024-02,1,6\n", 3, "second header"),
        ("time,heat\n,GJ\n2024-01,5\ntime,heat\n,MWh\n2024-02,6\n", 5, "second header"),
        ("time,heat\n2024-01," + "9" * 140_000, 2, "characters"),
        ("\n\n", None, "empty"),
        ("\x89PNG\0\0\0\rIHDR and more", None, "not a text file"),
        ("%PDF-1.7", None, "a PDF"),
        ("a," * limits.COLUMNS + "a\n", 1, "columns"),
    ],
    ids=range(10),
)
def test_refusals_name_line_and_cause(text, line, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        read(text)
    assert (refusal.value.file, refusal.value.line) == ("f.csv", line)


def test_a_stray_carriage_return_ends_a_line():
    assert [row[1:3] for row in read("time,heat\n2024-01,2\r3\n2024-02,4\n")] == [("2", 2), (None, 3), ("4", 4)]


def test_a_header_alone_gives_no_rows():
    assert read("time,heat [GJ]") == read("time,heat [GJ]\n") == []


@settings(max_examples=60)
@given(
    remarks=st.lists(st.text('ab ,;"\n', max_size=4), min_size=1, max_size=6),
    separator=st.sampled_from(",;\t"),
    end=st.sampled_from(["\n", "\r\n"]),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
)
def test_any_written_table_is_read_back_on_its_own_lines(remarks, separator, end, quoting):
    out = io.StringIO()
    writer = csv.writer(out, delimiter=separator, lineterminator=end, quoting=quoting)
    writer.writerow(["time", "remark", "heat"])
    expected = []
    for day, remark in enumerate(remarks, 1):
        expected.append((f"2024-01-0{day}", remark.strip() or None, str(day), out.getvalue().count("\n") + 1, None))
        writer.writerow([f"2024-01-0{day}", remark, day])
    assert read(out.getvalue(), ["time", "remark", "heat"]) == expected


_ODD_CELLS = [
    "",
    " ",
    "5",
    " 5 ",
    '"5"',
    '"1,5"',
    '""',
    ' "5"',
    '5"',
    '"a""b"',
    "Total",
    "2024 Total",
    "time",
    "é",
    "# x",
]
_ODD_CELLS += ["2024-01-09", '"2024-01-09"', " 2024-01-09", '"x\n2024-01-10,7\ny"', '"open', "17"]
_ODD_CELLS += ["2024-01-09 00:00 CEST", "2024-01 Sum", "2024-01 Total"]


@settings(max_examples=300, derandomize=True, deadline=None)
@given(
    rows=st.lists(st.lists(st.sampled_from([*_ODD_CELLS, *["2024-01-05"] * 9]), max_size=4), max_size=5),
    header=st.sampled_from(["time,heat", "time,heat,", "time,heat,remark"]),
    first=st.sampled_from(["2024-01-01,1", "1700000000,1"]),
    end=st.sampled_from(["\n", "\r\n", "\r"]),
)
def test_polars_finds_the_rows_that_the_csv_module_finds(rows, header, first, end):
    text = "".join(f"{line}{end}" for line in (header, first, *map(",".join, rows)))

    def outcome():
        try:
            return read(text, separator=",")
        except InputError as error:
            return error.message, error.line

    split = delimited._split
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(delimited, "_split", lambda *arguments: split(*arguments).with_columns(is_plain=False))
        expected = outcome()
    assert outcome() == expected


def test_short_lines_under_a_very_wide_header_are_not_padded_at_once(monkeypatch):
    monkeypatch.setattr(delimited, "_splitting", None)
    header = ",".join(["time", "heat", *(f"tag {at}" for at in range(500))])
    assert read(header + "\n2024-01,5" * 99 + "\n") == [("2024-01", "5", line, None) for line in range(2, 101)]
