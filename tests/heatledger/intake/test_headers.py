"""Scales and gross calorific values in headers. Each log has one cell, 3."""

import json

import pytest

from tests.heatledger.intake.reading import read, reread, write


def split(text):
    return text.split("|")


ASKS = None
# A header, or a header and its units row; what the mapping adds; the MWh, or ASKS.
SCALES = [
    *(
        (header, "", 3)
        for header in split(
            "Consumption x1000 (kWh)|Consumption (kWh) x 1000|Use (kWh x 1,000)|Use (×1000 kWh)|Use ('000 kWh)"
            "|Use (kWh) ('000)|Use (000s) [kWh]|Use in thousands (kWh)|Use (kWh, thousands)|Use (10³ kWh)|Use (1e3 kWh)"
            "|Use 10^3 (kWh)|Verbrauch (Tsd. kWh)|Расход, тыс. кВт·ч|Расход (тыс.кВтч)|用电量(千kWh)|Use (1 000 kWh)"
            "|Use (kWh*1000)|Use (in 1000 kWh)|use_x1000 [kWh]|Use (thousands of kWh)|Consumo (miles de kWh)"
            "|Use\n'000 kWh|Use (kWh)\nthousands|Use x1000\nkWh|Use x1000\n1000 kWh|Use (kWhx1000)|Use (1000) (kWh)"
        )
    ),
    ("Use (lakh kWh)", "", 300),
    ("Use in Lakhs (kWh)", "", 300),
    ("用电量（万千瓦时）", "", 30),
    ("用电量(万kWh)", "", 30),
    ("Use (million kWh)", "", 3000),
    ("Use (Mio. kWh)", "", 3000),
    ("Use x1000 (kW)", "", 72),
    ("Use x1000 (kWh)", "unit: kWh", 3),
    ("Use x1000 (kWh)", "unit: MWh", 3),
    ("Use x1000 (kWh)", "unit: kWh, ignore_written_unit: true", 3),
    ("Use x40 (kWh)", "multiplier: 40", 0.12),
    ("Use x1000 (kWh)", "multiplier: 1000", 3),
    ("Use x1000 (kWh)", "multiplier: 40", 120),
    ("Thousand Oaks (kWh)", "multiplier: 1", 0.003),
    ("Use (MBtu)", "unit: Btu", ASKS),
    ("Use (MBtu)", "unit: MMBtu", 3 * 0.29307107),
    ("Use x1000", "unit: 1000 kWh", 3),
    ("用电量(万度)", "unit: 10000 kWh", 30),
    *(
        (header, "unit: kWh", ASKS)
        for header in split(
            "Use x1000|Use ('000)|Use (lakh units)|Use (1000 kWh)|Use (MU)|Use (bin kWh)|Use (103 kWh)|用电量(万度)"
            "|Use (total MWh)|use_1000kWh|Use (k kWh)|Use\nin thousands|Use (kWh/1000)|Use (M kWh)|UseX1000"
            "|Use (TkWh)|Use_MWh|Use (MWh) total"
        )
    ),
    *(
        (header, "", ASKS)
        for header in split(
            "Use x10 (kWh)|Use x0.1 (kWh)|Use /1000 (kWh)|Use (k) (kWh)|Use x40 (kWh)|Use 10^-3 (kWh)|Use mil (kWh)"
            "|Use in billions (Wh)|Use ten thousand (kWh)|Use x1000 (million kWh)|Use MF 40 (kWh)"
            "|Thousand Oaks (kWh)|1000 Main Street (kWh)|Meter X1000 (kWh)|Use 0.001 (kWh)|Use in hundreds (kWh)"
        )
    ),
    *(
        (header, "unit: kWh", 0.003)
        for header in split(
            "FT-1000 (kWh)|Paper mill (kWh)|万达 (kWh)|用电量(千瓦时)|Line X2 (kWh)|Use (east)|Use (total kWh)"
            "|Max 15 (kWh)|Use 2000 (kWh)|Meter 21000 (kWh)|E.000 (kWh)"
        )
    ),
]
GROSS = split(
    "Brennwert [MJ/kg]|PCS (MJ/kg)|Ho [MJ/kg]|H_s [MJ/kg]|高位发热量 (MJ/kg)|Высшая теплота сгорания, МДж/кг"
    "|Poder calorífico superior (MJ/kg)|Qgr,ar (MJ/kg)|CV gross (MJ/kg)|CV (MJ/kg Ho)|Bovenwaarde (MJ/kg)"
)
NET = [
    "Heizwert [MJ/kg]",
    "PCI (MJ/kg)",
    "Hu [MJ/kg]",
    "低位发热量 (MJ/kg)",
    "Низшая теплота, МДж/кг",
    "Hot CV (MJ/kg)",
]


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    folder = tmp_path_factory.mktemp("headers")
    for at, (heading, more, _) in enumerate(SCALES):
        header, *unit = heading.split("\n")
        log = [f"time;{header}", *(f";{each}" for each in unit), "2024-01-01;3"]
        column = json.dumps(header, ensure_ascii=False)
        tables = f"electricity: {{interval: 1d, columns: {{energy: {{column: {column}, {more}}}}}}}"
        write(folder, {"electricity": log}, tables, project=f"s{at}", span=("2024-01-01", "2024-01-01"))
    for at, header in enumerate(GROSS + NET):
        tables = f'properties: {{columns: {{ncv: "{header}"}}}}'
        write(folder, {"properties": [f"year;fuel;{header}", "2024;oil;3"]}, tables, project=f"g{at}")
    return reread(folder)


@pytest.mark.parametrize("at", range(len(SCALES)), ids=[f"{header} {more}" for header, more, _ in SCALES])
def test_a_scale_is_applied_or_asked_about(result, at):
    mwh, errors = SCALES[at][2], result.found("error", f"s{at}")
    if mwh is ASKS:
        assert errors == {("bad-unit", None)}
    else:
        assert (result.total("electricity", f"s{at}"), errors) == (pytest.approx(mwh), set())


@pytest.mark.parametrize(("at", "header"), list(enumerate(GROSS + NET)))
def test_a_gross_calorific_value_asks_for_its_basis(result, at, header):
    messages = [each.message for each in result.intake.findings if each.project_id == f"g{at}"]
    assert ["`basis: gross`" in each for each in messages] == [True] * (header in GROSS)


def test_a_scale_in_a_title_is_asked_about(tmp_path):
    result = read(tmp_path, {"electricity": ["All figures in thousands", "time,energy [kWh]", "2024,3"]})
    assert "'thousands' may be a scale" in result.finding("bad-unit").message
