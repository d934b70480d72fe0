import pickle

import polars as pl
import pytest

from checks.schemas import PanderaValidator
from heatledger.intake import table_log
from heatledger.intake.cleaning import task
from heatledger.intake.extraction import slices
from heatledger.intake.large_logs import create_large_log
from heatledger.intake.mapping.files import file_patterns, files_matching
from heatledger.intake.results import INTAKE_RELATIONS
from tests.heatledger.intake.reading import DECLARATION, lines, months, read, reread, stamps, write


def logs(heat=1):
    return {
        "heat": lines("time,heat [GJ]", stamps("2024-01-01", 2100), [heat, heat + 1, ""] * 700),
        "fuel": lines("time,fuel,quantity [t]", months(), "oil", heat),
        "electricity": lines("time,energy [MWh]", months(), [heat] * 11 + ["x"]),
    }


def contents(result):
    names = [name for name in (*DECLARATION.tables, *INTAKE_RELATIONS) if name != "log_sources"]
    return (
        result.intake.findings,
        result.intake.voided,
        {name: result.query(f"from {name} order by all") for name in names},
    )


@pytest.fixture
def portfolio(tmp_path):
    for number, project in enumerate("pqr", 1):
        write(tmp_path, logs(number), project=project)
    return tmp_path


def test_a_warm_run_parses_nothing_and_gives_what_a_cold_one_does(portfolio):
    cold, warm = reread(portfolio), reread(portfolio)
    assert (cold.intake.parsed_files, warm.intake.parsed_files, contents(warm)) == (9, 0, contents(cold))
    assert set().union(*warm.intake.cache_names.values()) == {each.name for each in warm.intake.cache.iterdir()}
    for name, relation in INTAKE_RELATIONS.items():
        grain = ", ".join(f'"{each}"' for each in relation.grain)
        assert not warm.query(f"select {grain} from {name} group by all having count(*) > 1")


def test_only_what_changed_is_parsed_again(portfolio):
    reread(portfolio)
    write(portfolio, {"fuel": logs(7)["fuel"]}, project="q")
    write(portfolio, {}, project="r", span=("2024-02-01", "2024-06-30"), zone="Asia/Karachi")
    result = reread(portfolio)
    totals = result.query("select project_id, sum(quantity) from fuel group by all order by all")
    assert (result.intake.parsed_files, totals) == (1, [("p", 12), ("q", 84), ("r", 15)])


@pytest.mark.parametrize("kind", ["json.gz", "parquet"])
def test_damaged_cache_files_are_rebuilt(portfolio, kind):
    expected = contents(reread(portfolio))
    for number, file in enumerate(sorted((portfolio / "warehouse" / "cache").glob(f"*.{kind}"))):
        content = bytearray(file.read_bytes())
        content[len(content) // 2] ^= 1
        file.write_bytes(content if number % 3 else content[:20])
    assert contents(reread(portfolio)) == expected


def test_tasks_and_their_results_survive_pickling_in_any_order(portfolio, tmp_path_factory):
    def run_tasks(function, tasks):
        for each in reversed(tasks):
            remote, copy = pickle.loads(pickle.dumps((function, each)))
            yield pickle.loads(pickle.dumps(remote(copy)))

    seen = []
    remote = reread(portfolio, run_tasks=run_tasks, progress=lambda *each: seen.append(each))
    assert contents(remote) == contents(reread(portfolio)) and seen[-1] == (18, 18)


def test_an_unexpected_fault_costs_one_project(portfolio, monkeypatch):
    begin_series = task.begin_series
    monkeypatch.setattr(
        task, "begin_series", lambda table: 1 / 0 if table.request.project_id == "q" else begin_series(table)
    )
    result = reread(portfolio)
    assert {each.project_id for each in result.intake.findings if each.code == "internal-error"} == {"q"}
    assert result.query("select project_id, sum(quantity) from fuel group by all order by all") == [
        ("p", 12),
        ("r", 36),
    ]
    monkeypatch.undo()
    assert reread(portfolio).total("fuel", "q") == 24


def test_pandera_names_the_project_whose_rows_break_the_schema(portfolio):
    class Spoiling(PanderaValidator):
        def schema_problems(self, spec, frame):
            negative = pl.when(pl.col("project_id") == "q").then(-1.0).otherwise("quantity").alias("quantity")
            return super().schema_problems(spec, frame.with_columns(negative) if "quantity" in frame else frame)

    result = reread(portfolio, validate=Spoiling())
    (finding,) = [each for each in result.intake.findings if each.code == "schema"]
    assert (finding.project_id, finding.relation) == ("q", "fuel") and "logs/fuel.csv line 2" in finding.message
    assert ("q", "fuel", None) in result.intake.voided


def test_a_long_table_counted_in_groups_of_series_gives_the_same(tmp_path, monkeypatch):
    rows = [
        f"{time},S{number},{number + at % 3}"
        for at, time in enumerate(stamps("2024-01-01", 700))
        for number in range(9)
    ]
    files = {
        "logs/heat/a.csv": ["time,substation,heat [GJ]", *rows[:4000]],
        "logs/heat/b.csv": ["time,substation,heat [GJ]", *rows[3000:]],
    }
    query = "select * exclude (row_id) from heat order by all"
    whole = read(tmp_path / "whole", files)
    monkeypatch.setattr(table_log, "_REQUEST_ROWS", 2000)
    grouped = read(tmp_path / "grouped", files)
    assert len(grouped.intake.stored[0].trace_index.rows) == 5
    assert (grouped.query(query), grouped.intake.findings) == (whole.query(query), whole.intake.findings)
    assert grouped.query("select count(distinct row_id) from heat") == [(6300,)]
    assert [each.value for each in grouped.traces("heat", "heat_gj")] == grouped.rows("heat", "heat_gj")


def test_a_file_that_grows_while_it_is_read_has_the_hash_of_what_was_read(tmp_path, monkeypatch):
    monkeypatch.setattr(slices, "SLICE_BYTES", 50)
    path = write(tmp_path, {"heat": lines("time,heat [GJ]", stamps("2024-01-01", 20), 1)}) / "logs" / "heat.csv"
    sheets = slices.LogFile.sheets

    def growing(file, *arguments):
        path.write_bytes(path.read_bytes() + b"2024-01-01 20:00,1\n")
        return sheets(file, *arguments)

    monkeypatch.setattr(slices.LogFile, "sheets", growing)
    during = reread(tmp_path)
    monkeypatch.setattr(slices.LogFile, "sheets", sheets)
    after = reread(tmp_path)
    assert (during.total("heat"), after.intake.parsed_files) == (21, 0)
    assert during.intake.records["input_files"] == after.intake.records["input_files"]


def test_a_fault_while_a_batch_is_stored_costs_one_project(portfolio):
    class Faulty(PanderaValidator):
        def schema_problems(self, spec, frame):
            return 1 / 0 if "q" in frame["project_id"] else {}

    result = reread(portfolio, validate=Faulty())
    assert {each.project_id for each in result.intake.findings if each.code == "internal-error"} == {"q"}
    assert (result.total("fuel", "p"), result.total("fuel", "r")) == (12, 36)


def test_large_tables_that_need_different_pointers_share_a_view(tmp_path):
    log = lines("time,heat [GJ]", months(), list(range(1, 13)))
    write(tmp_path, {"heat": log}, "heat: {reading: register}", project="a")
    write(tmp_path, {"heat": log}, project="b")
    write(tmp_path, {"heat": log, "logs/heat/caf\udce9.csv": log}, project="c")
    result = reread(tmp_path)
    assert result.query("select project_id, sum(heat_gj) from heat group by all order by all") == [("a", 11), ("b", 78)]
    assert result.found("error", "c") == {("unreadable-file", None)}


def test_a_large_log_is_made_again_from_the_sources_of_several_runs(tmp_path):
    write(tmp_path, logs(1), project="p")
    write(tmp_path, logs(2), project="q")
    first = reread(tmp_path)
    write(tmp_path, logs(5), project="q")
    for row in reread(tmp_path).query("from log_sources where project_id = 'q'"):
        first.connection.execute("update log_sources set layout = $3 where project_id = $1 and table_name = $2", row)
    # `fuel` is not declared large, so its projects share packs.
    first.connection.execute("drop table fuel")
    for name, amount, totals in (("heat", "heat_gj", [2100, 7700]), ("fuel", "quantity", [12, 60])):
        create_large_log(first.connection, name, DECLARATION.tables[name].columns(), tmp_path / "warehouse")
        found = first.query(f"select project_id, sum({amount}) from {name} group by all order by all")
        assert found == list(zip("pq", totals, strict=True))
    first.connection.execute("delete from log_sources")
    create_large_log(first.connection, "heat", DECLARATION.tables["heat"].columns(), tmp_path / "warehouse")
    assert first.query("select heat_gj from heat") == []


def test_every_file_that_can_change_a_result_is_listed(tmp_path):
    files = {"../../outside/a.csv": logs()["fuel"], "electricity": ["time,energy [MWh]"], "heat": ["no,header"]}
    result = read(tmp_path, files, "{electricity: none, fuel: {sources: [{files: [../../outside/*.csv]}]}}")
    listed = result.query("select file from input_files where length(sha256) = 64 order by file")
    assert listed == [("../../outside/a.csv",), ("logs/electricity.csv",), ("logs/heat.csv",)]
    (pattern,) = file_patterns({"electricity": "none", "fuel": {"sources": [{"files": ["../../outside/*.csv"]}]}})
    assert files_matching(tmp_path / "projects" / "p", pattern) == ["../../outside/a.csv"]
    assert files_matching(tmp_path / "projects" / "p", str(tmp_path / "outside")) == []
