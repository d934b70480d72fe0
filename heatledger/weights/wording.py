"""Weights and bands in the words and digits that every command and page uses."""

import math

from heatledger.lineage.values import counted
from heatledger.weights.result import Sensitivity, Weight


def rounded(number: float, sign: str = "") -> str:
    """Three significant digits, but never fewer than the whole part."""
    digits = 2 - math.floor(math.log10(abs(number))) if number else 0
    return f"{number:{sign},.{min(max(digits, 0), 7)}f}"


def weight_text(weight: Weight) -> str:
    return f"{weight.name} {rounded(weight.tonnes, '+')} t per 1 {weight.unit}"


def heaviest_texts(year: Sensitivity) -> list[str]:
    return [weight_text(each) for each in year.weighty[:3]] or ["none"]


def band_text(year: Sensitivity) -> str:
    """The uncertainty, with how many inputs it leaves out."""
    if year.uncertainty_t is None:
        return "no uncertainty is stated"
    share = f" ({rounded(100 * year.uncertainty_t / abs(year.reductions_t))} %)" if year.reductions_t else ""
    missing = len(year.without_uncertainty)
    left_out = f", leaving out {counted(missing, 'input')} with no stated uncertainty" if missing else ""
    return f"± {rounded(year.uncertainty_t)} t{share} at 95 %{left_out}"
