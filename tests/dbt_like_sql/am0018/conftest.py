import pytest

from tests.dbt_like_sql.am0018.plants import VARIANTS, run_all


@pytest.fixture(scope="session")
def plants(tmp_path_factory):
    """One run of the variants that the collected test modules declare."""
    return run_all(tmp_path_factory.mktemp("am0018"), VARIANTS)
