"""The projects whose figures were computed from the text, apart from this code."""

import csv

import pytest

from tests.support.portfolios import FIGURES

NAMED = [{"year": year, "customer": "city", "reason": "The records of 2022 were lost"} for year in (2019, 2020, 2021)]
ONE_PLANT = [{"customer": name, "carrier": "steam", "option": "I.A.a", "plant": "Works"} for name in ("mill", "dairy")]

# The case, and the logs that are added to it
TEXT_CASES = {
    "text-idle": ("vm0002-idle-exchanger-gas-steam", {}),
    "text-shared": ("vm0002-two-customers-one-plant", {}),
    "text-shared-stated": ("vm0002-two-customers-one-plant", {"customers": ONE_PLANT}),
    "text-history": ("vm0002-latest-year-unavailable", {}),
    "text-history-stated": ("vm0002-latest-year-unavailable", {"historical_years": NAMED}),
}


@pytest.mark.parametrize("name", [name for name in TEXT_CASES if name != "text-history"])
def test_the_figures_are_those_of_the_text(plants, shared, name):
    with (shared / "text_cases" / "expected.csv").open() as stream:
        expected = [row for row in csv.DictReader(stream) if row["project_id"] == TEXT_CASES[name][0]]
    assert len(expected) == 2
    for want in expected:
        found = plants.year(name, int(want["year"]))
        assert found["status"] == "ok", plants.findings(name, "error")
        for figure in FIGURES:
            assert found[figure] == pytest.approx(float(want[figure]), abs=1e-6 * float(want["baseline_t"]))


def test_an_unavailable_year_withholds_and_the_message_names_the_setting(plants, shared):
    (finding,) = plants.findings("text-history", "error", "customer-heat-missing")
    assert "2022" in finding.message and "historical_years" in finding.message
    assert plants.credit("text-history") == 0
