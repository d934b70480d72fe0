"""Each kind of workbook. xlwt wrote `cells.xls` and pyxlsbwriter `cells.xlsb`, from made-up data."""

import io
import re
import zipfile
from datetime import UTC, date, datetime
from pathlib import Path

import pyarrow
import pyarrow.parquet
import pytest

from heatledger.errors import InputError
from heatledger.intake.formats.cells import UNCALCULATED
from tests.heatledger.intake.formats.frames import frame_of
from tests.heatledger.intake.formats.test_packed_files import rows_of, sheets, workbook, zipped
from tests.heatledger.intake.reading import read, write

HERE = Path(__file__).parent
CELLS = [
    ("2024-03-05", "1.234", 3),
    ("2024-03-05", "84.5%", 4),
    ("2024-03-05 13:00:00", "#DIV/0!", 5),
    ("2024-03-06", UNCALCULATED, 6),
]
ODS_ROWS = """
<table:table-row><table:table-cell office:value-type="string"><text:p>time</text:p></table:table-cell>
<table:table-cell office:value-type="string"><text:p>heat</text:p></table:table-cell></table:table-row>
<table:table-row>
<table:table-cell table:number-rows-spanned="2" office:value-type="date" office:date-value="2024-03-05"/>
<table:table-cell office:value-type="float" office:value="1.234"/></table:table-row>
<table:table-row><table:covered-table-cell/>
<table:table-cell office:value-type="percentage" office:value="0.845"/></table:table-row>
<table:table-row><table:table-cell office:value-type="date" office:date-value="2024-03-05T13:00:00"/>
<table:table-cell table:formula="of:=1/0" office:value-type="string" office:string-value="">
<text:p>#DIV/0!</text:p></table:table-cell></table:table-row>
<table:table-row><table:table-cell office:value-type="date" office:date-value="2024-03-06"/>
<table:table-cell table:formula="of:=[.B3]*2" office:value-type="float" office:value="0"/></table:table-row>
"""


def ods(rows):
    spaces = (f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    blank = '<table:table-row table:number-rows-repeated="{}"><table:table-cell/></table:table-row>'.format
    content = (
        f"<office:document-content {' '.join(spaces)}><office:body><office:spreadsheet>"
        f'<table:table table:name="Log">{blank(1)}{"".join(rows.splitlines())}{blank(1_000_000)}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": kind, "META-INF/manifest.xml": "<manifest/>", "content.xml": content})


def edited(data, *changes):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    for pattern, new in changes:
        assert any(re.search(pattern, each) for each in parts.values())
        parts = {name: re.sub(pattern, new, each) for name, each in parts.items()}
    return zipped(parts)


def xlsx():
    rows = [[(date(2024, 3, 5), "dd/mm/yy"), 1.234], [None, (0.845, "0%")]]
    rows += [[(datetime(2024, 3, 5, 13), "dd/mm/yy hh:mm"), 7], ["2024-03-06", "=B3*2"]]
    data = workbook({"Log": [["Made-up log"], ["time", "heat"], *rows]}, merged=["A3:A4"])
    return edited(data, (r'(<c r="B5"[^>]*)><v>7', r'\1 t="e"><v>#DIV/0!'))


def strict():
    namespaces = r"schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006/", r"purl.oclc.org/ooxml/\1/"
    iso_date = r'(<c r="A3"[^>]*)><v>\d+', r'\1 t="d"><v>2024-03-05'
    return edited(xlsx(), namespaces, iso_date, ("<workbook ", '<workbook conformance="strict" '))


@pytest.mark.parametrize("make", [xlsx, strict, (HERE / "cells.xls").read_bytes, lambda: ods(ODS_ROWS)])
def test_every_kind_keeps_dates_percentages_errors_and_merges(make):
    found = [(time, heat.replace("1.2340", "1.234"), line) for time, heat, line, _ in frame_of(rows_of(make())).rows()]
    assert found == CELLS


def test_xlsb_is_read_but_not_where_its_percentages_are_in_doubt(tmp_path):
    data = (HERE / "cells.xlsb").read_bytes()
    rows = sheets(data)[0].read(["time", "pressure [MPa]"])
    assert frame_of(rows).rows() == [("2024-01-01", "1.25", 2, None), ("2024-01-02 13:00:00", "2", 3, None)]
    assert "Save it as xlsx" in read(tmp_path, {"logs/boiler.xlsb": data}).finding("ambiguous-number").message


@pytest.mark.parametrize(
    ("cell", "settings", "expected"),
    [
        ('<c r="B2"><f>1+1</f></c>', "", UNCALCULATED),
        ('<c r="B2"><f>1+1</f><v/></c>', "", UNCALCULATED),
        ("<c><f>1+1</f>\n<v>0.0</v></c>", 'fullCalcOnLoad="true"', UNCALCULATED),
        ('<c t="n" r="B2"><f t="shared" si="0"/><v>0</v></c>', 'fullCalcOnLoad="1"', UNCALCULATED),
        ('<c r="B2" t="str"><f>1+1</f><v></v></c>', 'calcOnSave="0"', UNCALCULATED),
        ('<c r="B2"><f>1+1</f><v>2</v></c>', 'fullCalcOnLoad="1"', "2"),
        ('<c r="B2"><f>1-1</f><v>0</v></c>', "", "0"),
        ('<c r="B2" t="str"><f>""</f><v></v></c>', "", None),
    ],
)
def test_a_formula_counts_only_if_it_was_calculated(cell, settings, expected):
    data = workbook({"Log": [["time", "heat"], ["2024-01", 5]]})
    data = edited(data, ('<c r="B2".*?</c>', cell), ('fullCalcOnLoad="1"', settings))
    assert rows_of(data).columns["heat"].cells == [expected]


def test_a_result_warns_only_if_it_is_read_and_its_workbook_asks_to_be_calculated(tmp_path):
    rows = [["time", "heat [GJ]", "share"], ["2024-01", 5, "=B2/B4"], ["2024-02", "=B2*2", 1], ["Total", "=B2+B3"]]
    asking = edited(workbook({"Log": rows}), ("</f><v>0<", "</f><v>7<"))
    invoices = workbook({"Bills": [["table", "from", "to", "quantity [GJ]"], ["heat", "2024-01", "2024-01", "=2+3"]]})
    span = ("2024-01-01", "2024-02-29")
    write(tmp_path, {"heat": edited(asking, ('fullCalcOnLoad="1"', ""))}, project="calculated", span=span)
    result = read(tmp_path, {"heat": asking, "invoices.xlsx": edited(invoices, ("</f><v>0<", "</f><v>5<"))}, span=span)
    found = [each for each in result.intake.findings if each.code == "stale-formula"]
    assert [(each.project_id, each.severity, each.file, each.line, each.count) for each in found] == [
        ("p", "warning", "invoices.xlsx", 2, 1),
        ("p", "warning", "logs/heat.csv", 3, 1),
    ]
    assert result.total("heat") == result.total("heat", "calculated") == 12


def test_all_the_cells_of_an_array_formula_wait_for_it():
    data = workbook({"Log": [["time", "heat"], ["2024-01", "{=C2:C3}"], ["2024-02", 0]]})
    assert rows_of(edited(data, ('ref="B2"', 'ref="B2:B3"'))).columns["heat"].cells == [UNCALCULATED] * 2


def test_a_damaged_or_vast_workbook_is_refused():
    with pytest.raises(InputError, match="not copied whole"):
        sheets((HERE / "cells.xls").read_bytes()[:600])
    cell = '<table:table-cell table:number-columns-repeated="9999" office:value-type="float" office:value="1"/>'
    with pytest.raises(InputError, match="cells"):
        sheets(ods(f'<table:table-row table:number-rows-repeated="99999">{cell}</table:table-row>'))


def test_parquet_with_a_fixed_offset():
    times = pyarrow.array([datetime(2024, 1, 1, tzinfo=UTC)], pyarrow.timestamp("ns", "+05:30"))
    pyarrow.parquet.write_table(pyarrow.table({"time": times, "heat": [5]}), file := io.BytesIO())
    assert frame_of(rows_of(file.getvalue())).rows() == [("2024-01-01 05:30:00+05:30", "5", 1, None)]
