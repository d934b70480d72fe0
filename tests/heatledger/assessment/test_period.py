"""The period of an investment analysis: TOOL27 v06.0, paragraph 6, and AM0058 v02, baseline step 3."""

from datetime import date

import pytest

from heatledger.projects.project import Parameter
from tests.heatledger.assessment.files import alternative, costing, document, economics, prevented, returning, run


def severities(result):
    return [each.severity for each in result.findings if each.code == "assessment-short-lifetime"]


def losing(methodology, lifetime, **more):
    """A project that never earns its investment back."""
    alternatives = {"current_practice": alternative(100, "none"), "project": alternative(50, returning(-95), **more)}
    return document(methodology, alternatives, economics(lifetime=lifetime))


@pytest.mark.parametrize("methodology", ["general", "am0018", "am0054", "vm0002"])
def test_three_years_do_not_make_a_nine_year_project_additional(tmp_path, methodology):
    # 200 a year on 1000, at 5 %: an NPV of -455 over three years, and of +422 over nine.
    alternatives = {"current_practice": alternative(100, "none"), "project": alternative(50, returning(-80))}

    def assessed(lifetime, years):
        terms = economics(lifetime=lifetime, benchmark="5 %")
        return run(tmp_path, methodology, document(methodology, alternatives, terms), years=years)

    assert assessed(3, 3).passed
    assert assessed(9, 9).additional is False
    short = assessed(3, 9)
    assert (short.passed, short.additional, severities(short)) == (False, None, ["error"])


@pytest.mark.parametrize(
    ("lifetime", "last_year", "expected"),
    [(7, 2029, []), (7, 2042, ["error"]), (9, 2042, ["error"]), (10, 2042, ["warning"])],
)
@pytest.mark.parametrize("methodology", ["am0018", "am0054"])
def test_less_than_the_stated_lifetime_needs_ten_years(tmp_path, methodology, lifetime, last_year, expected):
    stated = (Parameter("remaining_lifetime_until", 0, date(last_year, 12, 31), ""),)
    result = run(tmp_path, methodology, losing(methodology, lifetime), years=7, parameters=stated)
    assert (severities(result), result.passed) == (expected, expected != ["error"])


def test_an_analysis_that_decides_nothing_only_warns(tmp_path):
    result = run(tmp_path, "general", losing("general", 3, **prevented()), years=9)
    assert (result.passed, severities(result)) == (True, ["warning"])


def test_am0058_may_not_be_credited_beyond_the_assessed_lifetime(tmp_path):
    alternatives = {"coal_network": alternative(9, costing(3)), "project": alternative(5, **prevented())}
    result = run(tmp_path, "am0058", document("am0058", alternatives, economics("levelized_cost", 3)), years=9)
    assert (result.passed, severities(result)) == (False, ["error"])
