import math
import re
from fractions import Fraction

import pytest
from numpy.polynomial import Polynomial

from heatledger.regression import fit_polynomial


def certified(path):
    text = path.read_text()
    estimates = [tuple(map(float, each)) for each in re.findall(r"^\s*B\d\s+(\S+)\s+(\S+)", text, re.MULTILINE)]
    sigma = float(re.search(r"Residual\s+Standard Deviation\s+(\S+)", text)[1])
    numbers = [float(each) for each in re.split(r"Data:\s+y\s+x", text)[1].split()]
    return estimates, sigma, numbers[1::2], numbers[::2]


@pytest.mark.parametrize(("name", "degree"), [("Norris", 1), ("Pontius", 2)])
def test_fit_reproduces_nist(shared, name, degree):
    estimates, sigma, x, y = certified(shared / "reference" / f"{name}.dat")
    centre, half_range = (max(x) + min(x)) / 2, (max(x) - min(x)) / 2
    fit = fit_polynomial(tuple((each - centre) / half_range for each in x), tuple(y), degree)
    curve, leverage = (Polynomial(each, domain=[min(x), max(x)]).convert() for each in (fit.coefficients, fit.leverage))

    assert list(curve.coef) == pytest.approx([value for value, _ in estimates], rel=1e-9, abs=0)
    assert fit.sigma == pytest.approx(sigma, rel=1e-9)
    # The leverage's first and last coefficients are those of (X'X)⁻¹ that give the certified deviations.
    deviations = [fit.sigma * math.sqrt(leverage.coef[at]) for at in (0, -1)]
    assert deviations == pytest.approx([estimates[0][1], estimates[-1][1]], rel=1e-8, abs=0)


def solve_exactly(matrix, vector):
    rows = [[*row, value] for row, value in zip(matrix, vector, strict=True)]
    for at in range(len(rows)):
        pivot = [each / rows[at][at] for each in rows[at]]
        rows = [
            pivot if n == at else [a - row[at] * b for a, b in zip(row, pivot, strict=True)]
            for n, row in enumerate(rows)
        ]
    return [row[-1] for row in rows]


@pytest.mark.parametrize("degree", [3, 8, 12])
def test_high_degrees_agree_with_exact_arithmetic(degree):
    x = [Fraction(at, 8) for at in range(-8, 9)]
    y = [Fraction(800 + 5 * at - at * at % 7, 1000) for at in range(len(x))]
    powers = range(degree + 1)
    normal = [[sum(each ** (row + column) for each in x) for column in powers] for row in powers]
    coefficients = solve_exactly(normal, [sum(a**row * b for a, b in zip(x, y, strict=True)) for row in powers])
    point = [Fraction(15, 16) ** power for power in powers]

    fit = fit_polynomial(tuple(map(float, x)), tuple(map(float, y)), degree)
    fitted = sum(a * b for a, b in zip(coefficients, point, strict=True))
    leverage = sum(a * b for a, b in zip(solve_exactly(normal, point), point, strict=True))
    assert Polynomial(fit.coefficients)(15 / 16) == pytest.approx(float(fitted), rel=1e-9)
    assert Polynomial(fit.leverage)(15 / 16) == pytest.approx(float(leverage), rel=1e-6)


def test_too_few_points_give_no_curve():
    assert fit_polynomial((-1.0, 1.0), (0.7, 0.8), 1) is None
    assert fit_polynomial((-1.0, -1.0, 1.0, 1.0), (0.7, 0.71, 0.8, 0.81), 2) is None
