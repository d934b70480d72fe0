import pytest

from tests.conftest import SHARED
from tests.dbt_like_sql.tools.grid.grids import fleet, write_grid
from tests.support.portfolios import copy_writable, run, write_log


@pytest.fixture(scope="session")
def plants(request, tmp_path_factory):
    """One run of the worked cases and of the `PLANTS` and `TEXT_CASES` of every VM0002 test module collected."""
    folder = tmp_path_factory.mktemp("vm0002")
    modules = {each.module for each in request.session.items if each.path.parent.name == "vm0002"}
    for module in modules:
        for name, plant in getattr(module, "PLANTS", {}).items():
            assert not (folder / "projects" / name).exists(), name
            plant.write(folder, name)
    write_grid(folder, "national", [*fleet("2022"), *fleet("2023"), *fleet("2024")])
    for case in SHARED.glob("cases/projects/vm0002-*"):
        copy_writable(case, folder / "projects" / case.name)
    for module in modules:
        for name, (case, logs) in getattr(module, "TEXT_CASES", {}).items() if SHARED.is_dir() else ():
            project = copy_writable(SHARED / "text_cases" / "projects" / case, folder / "projects" / name)
            for table, rows in logs.items():
                write_log(project / "logs" / f"{table}.csv", rows)
    return run(folder)
