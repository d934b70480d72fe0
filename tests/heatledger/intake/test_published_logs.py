"""Public meter files, unchanged, against totals that were computed apart from this program."""

import os
from textwrap import dedent

import pytest

from tests.heatledger.intake.reading import read

TARTU = """
    heat:
      files: REAL/tartu_substation_2019.csv
      columns:
        time: [Year, Month, Day_Month, Hour_Day]
        heat:
"""
TARTU_FLOW = """
          from_flow:
            flow: {column: Flow.l.h., unit: l/h}
            supply_temperature: {column: Flow.T.ºC., unit: degC}
            return_temperature: {column: Return.T.ºC., unit: degC}
            pressure: 1.6 MPa
            meter_at: SIDE
"""


@pytest.fixture
def published(tmp_path, shared):
    def reading(tables, first, last, zone):
        real = os.path.relpath(shared / "real", tmp_path / "projects" / "p")
        result = read(tmp_path, {}, dedent(tables).replace("REAL", real), span=(first, last), zone=zone)
        assert not result.errors
        return result

    return reading


def test_ubc_power_and_its_cross_check(published):
    tables = """
        heat:
          files: REAL/ubc_boiler_2021.csv
          columns:
            time: Timestamp
            heat:
              column: Campus Energy Centre Boiler B-2 Power
              from_flow:
                flow: Campus Energy Centre Boiler B-2 Water Flow Rate
                supply_temperature: Campus Energy Centre Boiler B-2 Leaving Water Temp
                return_temperature: {column: Campus Energy Centre Boiler B-2 Entering Water Temp, min: 5 degC}
                meter_at: return
    """
    result = published(tables, "2021-01-01", "2021-12-31", "UTC")
    assert result.total("heat") / 3.6 == pytest.approx(34_348.005, abs=1e-3)
    ((ratio,),) = result.query("select observed from log_signals where signal = 'meter_to_flow'")
    assert 1 / ratio == pytest.approx(1.34, abs=0.05)


def test_tartu_power_on_a_local_clock(published):
    result = published(TARTU + "          {column: Power.kW., unit: kW}", "2019-01-01", "2019-12-31", "Europe/Tallinn")
    assert result.total("heat") / 0.0036 == pytest.approx(174_914.2, abs=0.05)


@pytest.mark.parametrize(("side", "kwh"), [("return", 175_268.8), ("supply", 173_155.8)])
def test_tartu_heat_from_flow(published, side, kwh):
    result = published(TARTU + TARTU_FLOW.replace("SIDE", side), "2019-01-01", "2019-12-31", "Europe/Tallinn")
    assert result.total("heat") / 0.0036 == pytest.approx(kwh, abs=0.05)


def test_nis_register_that_drops_to_zero(published):
    tables = """
        heat:
          files: REAL/nis_substation_L4.csv
          columns: {time: datetime, heat: {column: e, unit: MWh, reading: register}}
    """
    rows = published(tables, "2023-01-01", "2023-12-31", "Europe/Belgrade").rows("heat", "time", "heat_gj")
    assert sum(heat for time, heat in rows if str(time) < "2023-12-31 23") / 3.6 == pytest.approx(774.554, abs=1e-6)


def test_digester_total_that_resets_each_batch(published):
    tables = """
        steam:
          files: REAL/digester_steam_2020.csv
          columns: {time: Timestamp, mass: {column: Steam_flowrate, unit: t, reading: register, resets: true}}
    """
    assert published(tables, "2020-07-01", "2021-01-31", "UTC").total("steam") == pytest.approx(12_170.5, abs=0.05)


def test_pi_export_with_two_tables_side_by_side(published):
    tables = """
        heat:
          files: REAL/pi_historian_export.csv
          columns: {time: Date, heat: {column: EL_Solar_BusBarn_Total_KW, unit: kW}}
    """
    result = published(tables, "2012-01-01", "2012-12-31", "America/Chicago")
    assert result.total("heat") / 0.0036 == pytest.approx(45_501.532, abs=1e-3)
    assert result.summary("heat").coverage == 1


def test_epa_months_in_zips(published):
    tables = """
        electricity:
          <<: &plant
            files: REAL/epa_cems_idaho_2018/*.zip
            where: {ORISPL_CODE: 57028}
            date_order: mdy
          columns:
            time: [OP_DATE, OP_HOUR]
            energy: {column: GLOAD, operating_time: {column: OP_TIME, unit: h}, zero_when: {OP_TIME: 0}}
        steam:
          <<: *plant
          columns:
            time: [OP_DATE, OP_HOUR]
            mass: {column: CO2_MASS, unit: short ton, zero_when: {OP_TIME: 0}}
    """
    result = published(tables, "2018-01-01", "2018-12-31", "Etc/GMT+7")
    assert result.total("electricity") == pytest.approx(1_192_133.94, abs=0.005)
    assert result.total("steam") / 0.90718474 == pytest.approx(466_582.792, abs=1e-3)
