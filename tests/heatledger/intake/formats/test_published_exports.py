"""Public exports, read unchanged to totals that were computed independently with pandas."""

from dataclasses import replace

import polars as pl
import pytest

from heatledger.intake.formats import read_sheets
from heatledger.intake.parsing.numbers import number_style, parse_numbers
from heatledger.intake.parsing.time_detection import time_style
from heatledger.intake.parsing.times import parse_times
from tests.heatledger.intake.formats.frames import frame_of


def read(path, times, **numbers):
    names = times | numbers
    (sheet,) = read_sheets(path.read_bytes(), path.name, wanted=names.values())
    headers = {name: sheet.find(header)[0] for name, header in names.items()}
    rows = sheet.read(headers.values())
    rows = replace(rows, columns={name: rows.columns[header] for name, header in headers.items()})
    style = time_style({role: rows.columns[role] for role in times})
    frame = frame_of(rows).select(
        "line",
        parse_times(frame_of(rows).select(*times), style)["stamp"],
        *(parse_numbers(pl.col(name), number_style(rows.columns[name])).alias(name) for name in numbers),
    )
    assert not rows.flags
    assert not frame["stamp"].has_nulls()
    return frame


def test_pi_historian(shared):
    log = read(shared / "real/pi_historian_export.csv", {"time": "Date #1"}, kw="EL_Solar_BusBarn_Total_KW")
    assert log.filter(pl.col("stamp").dt.year() == 2012)["kw"].sum() == pytest.approx(45_501.532)
    assert log["line"][0] == 3


def test_tartu(shared):
    times = {"year": "Year", "month": "Month", "day": "Day_Month", "hour": "Hour_Day"}
    assert read(shared / "real/tartu_substation_2019.csv", times, kw="Power.kW.")["kw"].sum() == pytest.approx(
        174_914.2
    )


def test_ubc(shared):
    log = read(shared / "real/ubc_boiler_2021.csv", {"time": "Timestamp"}, mw="Campus Energy Centre Boiler B-2 Power")
    assert log["mw"].sum() == pytest.approx(34_348.005)


def test_epa(shared):
    months = sorted((shared / "real/epa_cems_idaho_2018").iterdir())
    times = {"date": "OP_DATE", "hour": "OP_HOUR"}
    log = pl.concat(read(path, times, plant="ORISPL_CODE", mw="GLOAD", share="OP_TIME") for path in months)
    log = log.filter(plant=57028)
    assert (log["mw"] * log["share"]).sum() == pytest.approx(1_192_133.94)
    assert log["stamp"].n_unique() == 8760
