import gc
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

gc.set_threshold(50_000)  # a worker keeps millions of objects from its shared runs, and would search them too often

TESTS = Path(__file__).resolve().parent
SHARED = TESTS.parents[1] / "shared"


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Tests that share a run go to one worker: those of a folder with fixtures of its own, or else those of a file.

    The longest group, that of the commands, starts first.
    """
    for item in items:
        has_fixtures = item.path.parent != TESTS and item.path.with_name("conftest.py").exists()
        group = item.path.parent if has_fixtures else item.path
        item.add_marker(pytest.mark.xdist_group(group.relative_to(TESTS).as_posix()))
    items.sort(key=lambda item: item.path.parent != TESTS / "pipelines")


@pytest.fixture(scope="session")
def shared():
    if not SHARED.is_dir():
        pytest.skip("../shared, which holds the worked cases and the public data, is absent")
    return SHARED
