import shutil

import pytest

from tests.pipelines.commands import Finished, heatledger, write_portfolio


@pytest.fixture(autouse=True)
def own_instance(monkeypatch):
    monkeypatch.delenv("DAGSTER_HOME", raising=False)


@pytest.fixture(scope="session")
def first_run(tmp_path_factory) -> Finished:
    """One `heatledger run`, in a folder whose name needs quoting in a shell and in a URL. Leave it unchanged."""
    folder = write_portfolio(tmp_path_factory.mktemp("dagster") / "plant's 100%25 #1")
    return heatledger("run", folder)


@pytest.fixture
def moved(first_run, tmp_path):
    """A copy of that portfolio, with its warehouse and its record of runs."""
    return shutil.copytree(first_run.folder, tmp_path / "moved")
