"""An unchanged project keeps its rows, and any sequence of edits gives exactly what a cold run gives."""

import os
import random
import shutil

import duckdb
import pytest

from heatledger import fingerprints
from tests.dbt_like_sql.tools.grid.grids import fleet, write_grid
from tests.support.boilers import hourly, monthly, write_boiler
from tests.support.portfolios import EXAMPLE, copy_writable, run, write_log

BY_CURVE = {"efficiency_option": "B", "baseline_efficiency": None}
LOADS = [10.5, 12, 13.5] * 248
TESTS = "load [GJ/h],efficiency\n" + "\n".join(f"{x},{0.7 + x / 200 + x % 2 / 500}" for x in range(10, 20))
NOT_COMPARED = ("stored_format", "log_sources")  # the time of the run, and the names of cache files


def write_curve(folder, project_id, loads=LOADS, tests=TESTS, **parameters):
    heat = hourly("2023-01-01", loads)
    write_boiler(folder, project_id, BY_CURVE | parameters, heat=heat, efficiency_tests=tests)


def write_start(folder):
    write_boiler(folder, "plain")
    write_boiler(folder, "untouched")
    write_boiler(folder, "leaving")
    write_curve(folder, "curve")
    write_grid(folder, "fleet", fleet())
    write_boiler(folder, "outside", settings={"tables": {"heat": {"files": "../../exports/*.csv"}}}, heat=None)
    (folder / "exports").mkdir()
    write_log(folder / "exports" / "a.csv", monthly("heat [GJ]", 8800))


def edit_in_place(path, old, new):
    """Keeps the size and the time of modification."""
    before = path.stat()
    assert old in path.read_text() and len(old) == len(new)
    path.write_text(path.read_text().replace(old, new, 1))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


def edits(folder):
    projects = folder / "projects"
    return [
        lambda: edit_in_place(projects / "plain/logs/heat.csv", "8800", "8700"),
        lambda: (projects / "plain/logs/additive.csv").unlink(),
        lambda: write_curve(folder, "curve", tests=TESTS.replace("10,0.75", "10,0.76")),
        lambda: write_curve(folder, "second-curve", [0, 1e29, *LOADS[2:]]),
        lambda: write_curve(folder, "too-few-tests", tests=TESTS.rpartition("\n")[0]),
        lambda: write_boiler(folder, "unreadable", settings={"timezone": "Nowhere"}),
        lambda: write_log(folder / "exports" / "b.csv", "time,heat [GJ]\n2023-01,8000"),
        lambda: edit_in_place(folder / "grids/fleet/logs/power_units.csv", "4400000", "4300000"),
        lambda: shutil.rmtree(projects / "leaving"),
        lambda: (projects / "district/logs/buildings.csv").unlink(),
        lambda: write_boiler(folder, "no-oil", fuel=None),
    ]


def contents(result):
    """A digest of the rows of each table and view."""
    with result.warehouse() as warehouse:
        query = "select table_name from information_schema.tables where table_catalog = current_database()"
        names = sorted(each["table_name"] for each in warehouse.rows(query))
        digests = [f"select '{name}', sum(hash(whole)) from {name} whole" for name in names if name not in NOT_COMPARED]
        return dict(warehouse.connection.execute(" union all ".join(digests)).fetchall())


def test_any_sequence_of_edits_gives_what_a_cold_run_gives(tmp_path, monkeypatch):
    monkeypatch.setattr(fingerprints, "SETTLING_SECONDS", 0.02)  # so that both marks and hashes decide
    folder = tmp_path / "portfolio"
    write_start(folder)
    copy_writable(EXAMPLE / "projects/millbrook-district-heat", folder / "projects/district")
    run(folder)
    shuffled = random.Random(12).sample(edits(folder), len(edits(folder)))
    changing_the_columns = [lambda: write_curve(folder, "parabola", regression_degree=2)]
    for at, some in enumerate((shuffled[:4], shuffled[4:], changing_the_columns)):
        for edit in some:
            edit()
        warm, cold = run(folder), run(folder, warehouse=tmp_path / f"cold-{at}")
        assert contents(warm) == contents(cold)
        assert (warm.build.results, warm.build.findings) == (cold.build.results, cold.build.findings)
        assert warm.build.snapshot.projects == cold.build.snapshot.projects
        assert ("untouched" in warm.build.computed) == (some is changing_the_columns)


@pytest.fixture(scope="module")
def published(tmp_path_factory):
    folder = tmp_path_factory.mktemp("fingerprints") / "portfolio"
    write_start(folder)
    return run(folder)


def test_only_what_has_changed_is_computed(published, tmp_path):
    folder = shutil.copytree(published.folder, tmp_path / "moved")
    again = run(folder)
    assert (again.build.computed, again.build.results) == (set(), published.build.results)
    edit_in_place(folder / "exports" / "a.csv", "8800", "8700")
    edit_in_place(folder / "grids/fleet/logs/power_units.csv", "4400000", "4300000")
    assert run(folder).build.computed == {"outside", "fleet", "grids/fleet"}
    (folder / "portfolio.yaml").write_text("parameters: {additive_carbon_fraction: 0.5}")
    assert run(folder).credit("untouched") > again.credit("untouched")


def test_rows_that_a_client_has_changed_are_not_kept(published, tmp_path):
    folder = shutil.copytree(published.folder, tmp_path / "portfolio")
    with duckdb.connect(folder / "warehouse" / "portfolio.duckdb") as client:
        client.execute("update emission_reductions set creditable_t = creditable_t + 1")
    assert run(folder).build.results == published.build.results
