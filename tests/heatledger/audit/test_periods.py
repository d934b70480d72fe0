import pytest

from heatledger.audit.periods import credit_by_year
from heatledger.audit.snapshot import YearResult


def years(*credits):
    figures = dict.fromkeys(("baseline_t", "project_t", "leakage_t", "reductions_t"))
    return [YearResult(year=2023 + at, creditable_t=each, status="ok", **figures) for at, each in enumerate(credits)]


@pytest.mark.parametrize(
    ("now", "until_last_seal", "sealed_t", "expected"),
    [
        pytest.param((100, 40), (), 0, (100, 40), id="first seal"),
        pytest.param((100, 40), (60,), 60, (40, 40), id="the rest of a year"),
        pytest.param((50, 40), (60,), 60, (0, 30), id="a bad second half is made good"),
        pytest.param((50, 5), (60,), 60, (0, 0), id="never negative"),
        pytest.param((50, 45), (50, 5), 60, (0, 35), id="the shortfall carries to a third seal"),
        pytest.param((80, 40), (40,), 60, (20, 40), id="restated downwards: deducted"),
        pytest.param((120, 40), (80,), 60, (40, 40), id="restated upwards: not claimed"),
    ],
)
def test_what_a_period_credits(now, until_last_seal, sealed_t, expected):
    assert credit_by_year(years(*now), years(*until_last_seal), sealed_t) == {2023: expected[0], 2024: expected[1]}
