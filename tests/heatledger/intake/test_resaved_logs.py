"""The example's logs, saved again as plants and spreadsheets save them, give the same tonnes."""

import csv
import gzip
import io
import random
import re
import zipfile
from datetime import datetime, timedelta

import openpyxl
import polars as pl
import pytest

from tests.support.portfolios import EXAMPLE, FIGURES, copy_writable, run

NUMBER = re.compile(r"-?\d+(\.\d+)?")
STAMP = re.compile(r"\d{4}-\d\d-\d\d \d\d:\d\d")


def text(rows, separator=",", ending="\n", **options):
    stream = io.StringIO()
    csv.writer(stream, delimiter=separator, lineterminator=ending, **options).writerows(rows)
    return stream.getvalue()


def cells(rows, pattern, change):
    return [[change(cell) if pattern.fullmatch(cell) else cell for cell in row] for row in rows]


def stamped(form, shift=timedelta()):
    def change(cell):
        return (datetime.fromisoformat(cell) + shift).strftime(form)

    return lambda rows: {".csv": text(cells(rows, STAMP, change)).encode()}


def with_units_row(rows):
    names, units = zip(*(re.fullmatch(r"(.*?)(?: (\[.*\]))?", each).groups("") for each in rows[0]), strict=True)
    return {".csv": text([names, *([units] if any(units) else []), *rows[1:]]).encode()}


def as_workbook(rows):
    workbook, stream = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        workbook.active.append(
            [datetime.fromisoformat(c) if STAMP.fullmatch(c) else float(c) if NUMBER.fullmatch(c) else c for c in row]
        )
    workbook.save(stream)
    return {".xlsx": stream.getvalue()}


def as_parquet(rows):
    stream = io.BytesIO()
    pl.read_csv(text(rows).encode(), infer_schema_length=None).write_parquet(stream)
    return {".parquet": stream.getvalue()}


def as_zip(rows):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("export.csv", text(rows))
    return {".zip": stream.getvalue()}


FORMS = {
    "bom-crlf": lambda rows: {".csv": text(rows, ending="\r\n").encode("utf-8-sig")},
    "utf16-tabs": lambda rows: {".tsv": text(rows, "\t").encode("utf-16")},
    "quoted-cr": lambda rows: {".csv": text(rows, ending="\r", quoting=csv.QUOTE_ALL).encode()},
    "decimal-commas": lambda rows: {".csv": text(cells(rows, NUMBER, lambda c: c.replace(".", ",")), ";").encode()},
    "title-and-blanks": lambda rows: {".csv": text([["Plant export"], [], *rows[:3], [], *rows[3:], []]).encode()},
    "units-row": with_units_row,
    "shuffled": lambda rows: {".csv": text([rows[0], *random.Random(5).sample(rows[1:], len(rows) - 1)]).encode()},
    "overlapping": lambda rows: {".csv": text([*rows, *rows[-2:]]).encode()},
    "day-first": stamped("%d/%m/%Y %H:%M"),
    "month-first-pm": stamped("%m/%d/%Y %I:%M %p"),
    "month-names": stamped("%d-%b-%y %H:%M:%S"),
    "utc": stamped("%Y-%m-%dT%H:%M:%SZ", timedelta(hours=-5)),
    "xlsx": as_workbook,
    "parquet": as_parquet,
    "gzip": lambda rows: {".csv.gz": gzip.compress(text(rows).encode())},
    "zip": as_zip,
}


@pytest.fixture(scope="module")
def resaved(tmp_path_factory):
    folder = tmp_path_factory.mktemp("resaved")
    copy_writable(EXAMPLE / "projects" / "harbour-boiler", folder / "projects" / "clean")
    for name, form in FORMS.items():
        project = copy_writable(EXAMPLE / "projects" / "harbour-boiler", folder / "projects" / name)
        settings = (project / "project.yaml").read_text().replace("B2_*.csv", "B2_*")
        (project / "project.yaml").write_bytes(settings.replace("\n", "\r\n").encode("utf-16"))
        for log in list((project / "logs").iterdir()):
            ((ending, content),) = form(list(csv.reader(log.read_text().splitlines()))).items()
            log.unlink()
            log.with_name(log.stem + ending).write_bytes(content)
    return run(folder)


@pytest.mark.parametrize("form", FORMS)
def test_the_tonnes_are_the_same(resaved, form):
    assert resaved.findings(form, "error") == []
    for year in (2023, 2024):
        found, clean = ([resaved.year(each, year)[name] for name in FIGURES] for each in (form, "clean"))
        assert found == pytest.approx(clean, abs=1e-6)
