import json

from pipelines.instance import open_instance
from tests.support.commands import heatledger
from tests.support.portfolios import assert_matches_expected, copy_writable


def test_all_worked_cases_match_in_one_run_of_the_command(shared, tmp_path):
    folder = copy_writable(shared / "cases", tmp_path / "cases")
    done = heatledger("run", folder, "--json")
    assert_matches_expected(json.loads(done.stdout), shared)
    with open_instance(folder) as instance:
        assert [each.is_success for each in instance.get_runs()] == [True], done.stderr
