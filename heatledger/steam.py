"""Water and steam by IAPWS-IF97, in MPa (absolute), °C, kJ/kg and kg/m3.

Every function takes numbers or arrays and returns a float array. NaN going in means "not given"; NaN coming
out means out of range or in the wrong phase. seuif97 answers both with a negative code or with the other
phase's value, so range and phase are decided here.
"""

from collections.abc import Callable

import numpy as np
import seuif97
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]

CRITICAL_PRESSURE = 22.064
CRITICAL_TEMPERATURE = 373.946
LOWEST_PRESSURE = 0.000611213
HIGHEST_PRESSURE = 100.0
HIGHEST_TEMPERATURE = 800.0
SATURATION_BAND = 2.0
"""Steam logged within this many kelvin of saturation is saturated vapour."""

_ON_THE_LINE = 1e-6


def saturation_temperature(pressure: ArrayLike) -> Floats:
    return _saturated(seuif97.px2t, _floats(pressure), 0)


def saturation_pressure(temperature: ArrayLike) -> Floats:
    t = _floats(temperature)
    return _where((t >= 0) & (t <= CRITICAL_TEMPERATURE), seuif97.tx2p, t, 0)


def saturated_water_enthalpy(pressure: ArrayLike) -> Floats:
    return _saturated(seuif97.px2h, _floats(pressure), 0)


def steam_enthalpy(pressure: ArrayLike, temperature: ArrayLike) -> Floats:
    """Saturated vapour with no temperature or one within 2 K of saturation; NaN further below it.

    Above the critical pressure, steam is whatever is hotter than the critical temperature.
    """
    p, t = np.broadcast_arrays(_floats(pressure), _floats(temperature))
    boiling = saturation_temperature(p)
    saturated = np.isnan(t) | (np.abs(t - boiling) <= SATURATION_BAND)
    supercritical = (p > CRITICAL_PRESSURE) & (p <= HIGHEST_PRESSURE) & (t > CRITICAL_TEMPERATURE)
    superheated = ((t > boiling + SATURATION_BAND) | supercritical) & (t <= HIGHEST_TEMPERATURE)
    vapour = _saturated(seuif97.px2h, np.where(saturated, p, np.nan), 1)
    return np.where(saturated, vapour, _where(superheated, seuif97.pt2h, p, t))


def water_enthalpy(pressure: ArrayLike, temperature: ArrayLike) -> Floats:
    """Saturated liquid with no pressure; NaN where the water would be vapour."""
    return _liquid(seuif97.pt2h, seuif97.tx2h, pressure, temperature)


def water_density(pressure: ArrayLike, temperature: ArrayLike) -> Floats:
    """Saturated liquid with no pressure; NaN where the water would be vapour."""
    return np.asarray(1 / _liquid(seuif97.pt2v, seuif97.tx2v, pressure, temperature))


_Property = Callable[[float, float], float]


def _liquid(compressed: _Property, saturated: _Property, pressure: ArrayLike, temperature: ArrayLike) -> Floats:
    p, t = np.broadcast_arrays(_floats(pressure), _floats(temperature))
    in_range = (t >= 0) & (t <= CRITICAL_TEMPERATURE)
    boiling = saturation_temperature(p)
    on_the_line = np.isnan(p) | (np.abs(t - boiling) <= _ON_THE_LINE)
    below = (t < boiling) | ((p > CRITICAL_PRESSURE) & (p <= HIGHEST_PRESSURE))
    return np.where(
        on_the_line,
        _where(in_range & on_the_line, saturated, t, 0),
        _where(in_range & below & ~on_the_line, compressed, p, t),
    )


def _saturated(function: _Property, pressure: Floats, quality: int) -> Floats:
    in_range = (pressure >= LOWEST_PRESSURE) & (pressure <= CRITICAL_PRESSURE)
    return _where(in_range, function, pressure, quality)


def _where(valid: ArrayLike, function: _Property, first: Floats, second: ArrayLike) -> Floats:
    """The function where `valid`, and NaN elsewhere and for the library's error codes."""
    mask, first, other = np.broadcast_arrays(np.asarray(valid), first, _floats(second))
    values = np.fromiter(map(function, first[mask].tolist(), other[mask].tolist()), dtype=np.float64)
    result = np.full(first.shape, np.nan)
    # Water at 0 °C has an enthalpy just under zero; the error codes are -1000 and below.
    result[mask] = np.where(values > -1, values, np.nan)
    return result


def _floats(values: ArrayLike) -> Floats:
    return np.asarray(values, dtype=np.float64)
