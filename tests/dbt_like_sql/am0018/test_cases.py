import csv

import pytest

from tests.support.portfolios import assert_matches_expected, copy_writable, run

STEPS = """
select years.project_id, years.year, baseline.sscr as baseline_sscr, baseline.operating_days as baseline_days,
    baseline.days_out_of_range as baseline_days_out_of_range, years.operating_days, years.days_out_of_range,
    saved.steam_saved_t, project.fuel_t
from am0018_year_sscr as years
join am0018_baseline_sscr as baseline using (project_id)
join am0018_baseline as saved using (project_id, year)
join am0018_project as project using (project_id, year)
"""


def test_the_worked_cases_and_their_steps_match(shared, tmp_path):
    for case in (shared / "cases" / "projects").glob("am0018-*"):
        copy_writable(case, tmp_path / "projects" / case.name)
    cases = run(tmp_path)
    assert_matches_expected(cases.build.results, shared, "am0018-")

    found = {(each["project_id"], each["year"]): each for each in cases.rows(STEPS)}
    with (shared / "cases" / "expected_steps.csv").open() as stream:
        steps = [each for each in csv.DictReader(stream) if each["project_id"].startswith("am0018-")]
    assert steps
    for each in steps:
        assert found[each["project_id"], int(each["year"])][each["step"]] == pytest.approx(float(each["value"])), each
