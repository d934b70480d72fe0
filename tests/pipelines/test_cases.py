import json

from pipelines.instance import open_instance
from tests.pipelines.commands import heatledger
from tests.support.portfolios import assert_matches_expected, copy_writable


def test_all_worked_cases_match_in_one_run_of_the_installed_command(shared, tmp_path):
    done = heatledger("run", copy_writable(shared / "cases", tmp_path / "cases"), "--json")
    assert done.status == 0, done.err
    assert_matches_expected(json.loads(done.out), shared)
    with open_instance(done.folder) as instance:
        assert [each.is_success for each in instance.get_runs()] == [True], done.err
