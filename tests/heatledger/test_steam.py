import csv

import numpy as np
import pytest

from heatledger import steam

NAN = float("nan")


def test_if97_verification_values(shared):
    rows = list(csv.DictReader((shared / "reference/if97_verification.csv").read_text().splitlines()))
    assert len(rows) == 12
    for row in rows:
        p, t = float(row["p_MPa"]), float(row["T_K"]) - 273.15
        if row["region"] == "4":
            assert steam.saturation_pressure(t) == pytest.approx(p, rel=1e-7)
            assert steam.saturation_temperature(p) == pytest.approx(t, abs=1e-6)
        elif row["region"] == "1":
            assert steam.water_enthalpy(p, t) == pytest.approx(float(row["h_kJ_per_kg"]), rel=1e-8)
            assert steam.water_density(p, t) == pytest.approx(1 / float(row["v_m3_per_kg"]), rel=1e-8)
        else:
            # The point at 300 K is 0.2 K above saturation, so it counts as saturated vapour.
            tolerance = 2e-4 if t < 30 else 1e-8
            assert steam.steam_enthalpy(p, t) == pytest.approx(float(row["h_kJ_per_kg"]), rel=tolerance)


def test_steam_near_saturation_is_saturated_vapour_and_never_water():
    # At 1 MPa water boils at 179.89 °C, and steam tables give 2777.1 and 762.7 kJ/kg.
    found = steam.steam_enthalpy(1.0, [NAN, 178.0, 181.8, 177.8, 200.0])
    np.testing.assert_allclose(found, [2777.1, 2777.1, 2777.1, NAN, 2828.3], atol=0.06)
    assert steam.saturated_water_enthalpy(1.0) == pytest.approx(762.7, abs=0.06)


def test_water_is_saturated_without_a_pressure_and_never_vapour():
    found = steam.water_enthalpy([NAN, 0.1, 1.0, NAN], [100.0, 120.0, NAN, 400.0])
    np.testing.assert_allclose(found, [419.1, NAN, NAN, NAN], atol=0.06)
    assert steam.water_enthalpy(1.0, steam.saturation_temperature(1.0)) == pytest.approx(762.7, abs=0.06)


def test_out_of_range_is_nan_not_an_error_code():
    pressures = [NAN, -1, 0, 200, 1, 30, 30, np.inf]
    assert np.isnan(steam.steam_enthalpy(pressures, [300, 300, 300, 500, 3000, NAN, 300, 300])).all()
    assert np.isnan(steam.water_enthalpy([1, 0, 200], [-5, 20, 20])).all()
    assert np.isnan(steam.saturation_temperature([0, 30, NAN])).all()
    assert np.isnan(steam.saturation_pressure([-1, 400, NAN])).all()
    assert steam.steam_enthalpy([], []).shape == (0,)
