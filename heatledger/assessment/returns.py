"""The internal rate of return of yearly cash flows, or why they have no single one."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import pyxirr

_NOISE = 1e-12
"""A flow this small beside the largest is a rounding error, and must not count as a change of sign."""


@dataclass(frozen=True)
class Return:
    """Either a rate that may be held against a benchmark, or the reason why there is none."""

    rate: float | None = None
    reason: str = ""


def internal_rate(flows: Sequence[float]) -> Return:
    floor = max(map(abs, flows)) * _NOISE
    cleaned = [each if abs(each) > floor else 0.0 for each in flows]
    signs = [each > 0 for each in cleaned if each]
    if not signs:
        return Return(reason="every cash flow is zero")
    changes = sum(before != after for before, after in pairwise(signs))
    if not changes:
        return Return(reason=f"no cash flow is {'negative' if signs[0] else 'positive'}")
    rates = _only_rate(cleaned) if changes == 1 else _all_rates(cleaned)
    if len(rates) > 1:
        listed = ", ".join(f"{each * 100:.2f} %" for each in rates)
        return Return(reason=f"the NPV is zero at {len(rates)} rates ({listed})")
    if not rates or signs[0] == signs[-1]:
        return Return(reason="the NPV changes its sign at no rate")
    if signs[0]:
        return Return(reason="money comes in before it goes out, as with a loan, so a higher rate would be worse")
    return Return(rates[0])


def _only_rate(flows: list[float]) -> list[float]:
    """With one change of sign there is exactly one rate. The solver can miss one that is extreme."""
    rate = pyxirr.irr(flows, silent=True)
    if rate is not None and -0.9 < rate < 1e3:
        step = 1e-8 * (1 + rate)
        if (pyxirr.npv(rate - step, flows) or 0) * (pyxirr.npv(rate + step, flows) or 0) < 0:
            return [rate]
    return _all_rates(flows)


def _all_rates(flows: list[float]) -> list[float]:
    """The NPV times (1 + rate) ** years is a polynomial in 1 + rate, with the flows as its coefficients."""
    roots = np.roots(flows)
    real = sorted(float(each.real) for each in roots if each.real > 0 and abs(each.imag) <= 1e-7 * abs(each))
    return [each - 1 for before, each in pairwise([0.0, *real]) if each - before > 1e-6 * each]
