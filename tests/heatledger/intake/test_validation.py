"""pandera's failure cases are what rejects a reading for its type, its limits or its key."""

import polars as pl
import pytest
from pandera.config import ValidationDepth, config_context

from checks import schemas
from checks.schemas import PanderaValidator
from heatledger.errors import HeatledgerError
from heatledger.intake.cleaning.task import clean_tables
from heatledger.intake.validation import Rule
from tests.heatledger.intake.reading import lines, months, read, reread, stamps, write

REJECTED = "select line, text, reason from rejected_rows order by line"
FUEL = lines(
    "time,fuel,quantity [t]", [*months()[:11], "soon"], ["oil", "", *["oil"] * 10], [1, 1, "", "x", -1, 99, *[1] * 6]
)
MAPPING = "fuel: {columns: {quantity: {max: 50 t}}}"
EXPECTED = [
    (3, "", "is blank"),
    (4, "", "is blank"),
    (5, "x", "is not a reading"),
    (6, "-1", "is negative"),
    (7, "99", "is above the stated max of 50 t"),
    (13, "soon", "is not a time that can be read"),
]


def test_each_failure_case_is_a_rejected_row_with_its_reason(tmp_path):
    assert read(tmp_path, {"fuel": FUEL}, MAPPING).query(REJECTED) == EXPECTED


def test_the_validator_alone_decides(tmp_path):
    class Contrary(PanderaValidator):
        def failure_cases(self, values, rules):
            return [
                ((values == 7) if rule == Rule("at_least", 0) else values.clear()).cast(bool).arg_true()
                for rule in rules
            ]

        def schema_problems(self, spec, frame):
            return {}

    write(
        tmp_path, {"fuel": lines("time,fuel,quantity [t]", months(), ["oil", ""] * 6, [7, -1, 99, *[1] * 9])}, MAPPING
    )
    assert reread(tmp_path, validate=Contrary()).query(REJECTED) == [(2, "7", "is negative")]


def test_pandera_cannot_be_switched_off(tmp_path):
    write(tmp_path, {"fuel": FUEL}, MAPPING)
    with config_context(validation_enabled=False, validation_depth=ValidationDepth.SCHEMA_ONLY):
        assert reread(tmp_path, run_tasks=map).query(REJECTED) == EXPECTED


def test_rules_fail_on_their_own_side_of_the_bound():
    rules = (Rule("at_least", 1), Rule("present"), Rule("above", 1), Rule("at_most", 1), Rule("below", 1))
    cases = PanderaValidator().failure_cases(pl.Series([0.0, 1.0, 2.0, None]), rules)
    assert [each.to_list() for each in cases] == [[0], [3], [0, 1], [2], [1, 2]]


@pytest.fixture
def edit_schemas(tmp_path, monkeypatch):
    def edit():
        (tmp_path / "schemas.py").write_text("# edited")
        monkeypatch.setattr(schemas, "__file__", str(tmp_path / "schemas.py"))
        schemas._version.cache_clear()

    yield edit
    schemas._version.cache_clear()


def test_an_edit_to_the_schemas_has_the_rows_judged_again(tmp_path, edit_schemas):
    class Refusing(PanderaValidator):
        def schema_problems(self, spec, frame):
            return {"p": "refused"}

    read(tmp_path, {"fuel": lines("time,fuel,quantity [t]", months(), "oil", 1)})
    assert reread(tmp_path, validate=Refusing()).errors == set()
    edit_schemas()
    assert reread(tmp_path, validate=Refusing()).errors == {("schema", None)}


def test_a_worker_with_other_schemas_stops_the_run(tmp_path, edit_schemas):
    def run_tasks(function, tasks):
        if function.func is clean_tables:
            edit_schemas()
        return map(function, tasks)

    write(tmp_path, {"fuel": FUEL})
    with pytest.raises(HeatledgerError, match="other schemas"):
        reread(tmp_path, run_tasks=run_tasks)


def test_the_cells_of_a_long_file_keep_their_text(tmp_path):
    times = stamps("2024-01-01", 2100, form="%Y-%m-%dT%H:%M:%S")
    result = read(tmp_path, {"heat": lines("time,heat [GJ]", times, ["-1.50", *["+01.50"] * 2099])})
    assert result.query(REJECTED) == [(2, "-1.50", "is negative")]
    assert {each.source.text for each in result.traces("heat", "heat_gj")} == {"+01.50"}
    assert [each.source.text for each in result.traces("heat", "time")] == times[1:]
