"""Single slips in the example's four projects: at most one in a hundred is credited over 1 % too much."""

import pytest

from tests.heatledger.doubts.slips import draw_slips, sweep
from tests.support.portfolios import EXAMPLE, copy_writable

SLIPS = 300
SEED = 15
FIRST_QUARTER_ONLY = ("harbour-boiler", "riverside-ammonia")


def write_small_example(folder):
    """The two projects with long logs end with 2023, which makes them quick and gives each reading more weight."""
    copy_writable(EXAMPLE, folder)
    for name in FIRST_QUARTER_ONLY:
        (folder / "projects" / name / "logs" / "B2_2024.csv").unlink(missing_ok=True)
        for log in (folder / "projects" / name / "logs").glob("*.csv"):
            log.write_text("".join(each for each in log.read_text().splitlines(True) if not each.startswith("2024")))
    return folder


@pytest.fixture(scope="module")
def swept(tmp_path_factory):
    folder = write_small_example(tmp_path_factory.mktemp("sweep") / "portfolio")
    return sweep(folder, draw_slips(folder, SLIPS, SEED))


def test_the_projects_without_a_slip_are_credited_and_in_no_doubt(swept):
    result, outcomes = swept
    sound = {each.slip.project_id for each in outcomes}
    assert len({each["methodology"] for each in result.build.results if each["project_id"] in sound}) == 4
    assert all(result.credit(each) > 0 and not result.errors(each) for each in sound)
    assert [each for name in sound for each in result.findings(name) if each.is_doubt] == []


def test_at_most_one_slip_in_a_hundred_is_credited_too_much_and_none_that_was_suspected(swept):
    too_much = [each for each in swept[1] if each.excess > 0.01]
    assert len(too_much) <= SLIPS / 100, too_much
    assert [each for each in too_much if each.is_suspected] == []
