"""Least-squares polynomial with the standard error of a prediction (AM0054 v01 eq. 6 to 11)."""

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Fit:
    coefficients: tuple[float, ...]
    """Of x⁰, x¹, ..."""
    sigma: float
    leverage: tuple[float, ...]
    """x'(X'X)⁻¹x as a polynomial of twice the degree, so that SQL can evaluate it at any load."""


def fit_polynomial(x: tuple[float, ...], y: tuple[float, ...], degree: int) -> Fit | None:
    """None where the points cannot determine the curve and its error. Scale x to about ±1 first."""
    if len(set(x)) <= degree or len(x) <= degree + 1 or not np.isfinite([x, y]).all():
        return None
    from sklearn import config_context  # slow to import, and most commands never fit
    from sklearn.linear_model import LinearRegression

    powers = np.vander(x, degree + 1, increasing=True)
    with config_context(assume_finite=True, skip_parameter_validation=True):
        # The default tolerance would drop small singular values, and so quietly fit a lower degree.
        regression = LinearRegression(tol=1e-13).fit(powers[:, 1:], np.array(y))
    if regression.rank_ < degree:
        return None
    coefficients = np.array([regression.intercept_, *regression.coef_])
    residuals = np.array(y) - powers @ coefficients
    root = np.linalg.inv(np.linalg.qr(powers, mode="r"))
    mirrored = np.fliplr(root @ root.T)
    return Fit(
        coefficients=tuple(coefficients.tolist()),
        sigma=float(np.sqrt(residuals @ residuals / (len(x) - degree - 1))),
        leverage=tuple(float(np.trace(mirrored, degree - power)) for power in range(2 * degree + 1)),
    )
