import csv

import pytest

from tests.support.portfolios import assert_matches_expected, copy_writable, run, write_log

REVERIFIED = "am0018-reverified-without-curve"
STEPS = """
select years.project_id, years.year, baseline.sscr as baseline_sscr, baseline.operating_days as baseline_days,
    baseline.days_out_of_range as baseline_days_out_of_range, years.operating_days, years.days_out_of_range,
    saved.steam_saved_t, project.fuel_t
from am0018_year_sscr as years
join am0018_baseline_sscr as baseline using (project_id)
join am0018_baseline as saved using (project_id, year)
join am0018_project as project using (project_id, year)
"""


@pytest.fixture(scope="module")
def cases(shared, tmp_path_factory):
    folder = tmp_path_factory.mktemp("am0018-cases")
    for case in (shared / "cases" / "projects").glob("am0018-*"):
        copy_writable(case, folder / "projects" / case.name)
    case = shared / "text_cases" / "projects" / REVERIFIED
    copy_writable(case, folder / "projects" / "without-curve")
    mended = copy_writable(case, folder / "projects" / "with-curve")
    settings = mended / "project.yaml"
    settings.write_text(settings.read_text().replace("parameters:", "parameters:\n  use_sscr_curve: true"))
    # The case does not state its curve. This line, from an SSCR of 1.30 to 1.16, is the one that its figure implies.
    write_log(mended / "logs" / "sscr_curve.csv", "production [t],steam [t]\n400,520\n520,603.2")
    return run(folder)


def test_a_reverified_nameplate_is_withheld_until_it_has_a_curve(cases, shared):
    assert (cases.errors("without-curve"), cases.credit("without-curve")) == ({"reverified-without-baseline"}, 0)
    with (shared / "text_cases" / "expected.csv").open() as stream:
        (expected,) = [each for each in csv.DictReader(stream) if each["project_id"] == REVERIFIED]
    row = cases.year("with-curve", 2024)
    assert (row["status"], row["reductions_t"]) == ("ok", pytest.approx(float(expected["reductions_t"])))


def test_the_worked_cases_and_their_steps_match(cases, shared):
    assert_matches_expected(cases.build.results, shared, "am0018-")

    found = {(each["project_id"], each["year"]): each for each in cases.rows(STEPS)}
    with (shared / "cases" / "expected_steps.csv").open() as stream:
        steps = [each for each in csv.DictReader(stream) if each["project_id"].startswith("am0018-")]
    assert steps
    for each in steps:
        assert found[each["project_id"], int(each["year"])][each["step"]] == pytest.approx(float(each["value"])), each
