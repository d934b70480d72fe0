import duckdb
import pytest
import sqlglot

from heatledger.models.catalogue import load_catalogue
from heatledger.models.dialect import violations
from heatledger.models.relation import Relation
from heatledger.models.strict import strict_query

HEADER = "-- title: T\n-- cite: C\n-- grain: project_id\n-- x: [t]\n"


def test_every_model_keeps_to_the_dialect():
    catalogue = load_catalogue()
    models = [each for each in catalogue.relations.values() if each.kind == "model"]
    assert models
    assert {each.name: found for each in models if (found := [*map(str, violations(each, catalogue))])} == {}


@pytest.mark.parametrize(
    ("sql", "complaint"),
    [
        ("select a.project_id, (select 1) as x from fuel as a", "outside the dialect"),
        ("with b as (select 1) select a.project_id, 1 as x from fuel as a", "outside the dialect"),
        ("select a.project_id, sum(a.quantity) over () as x from fuel as a", "outside the dialect"),
        ("select a.project_id, random() as x from fuel as a", "outside the dialect"),
        ("select a.project_id, quantity as x from fuel as a", "neither a column with an input's alias"),
        ("select a.project_id, 1 as x, 2 as y from fuel as a", "y needs a header line"),
        ("select a.project_id, 1 as x from fuel as a full join fuel as b on true", "inner, left or cross"),
        ("select a.project_id, 2 * steam_enthalpy(1, 2) as x from fuel as a", "whole column"),
    ],
)
def test_what_falls_outside_is_rejected(sql, complaint):
    relation = Relation("m", "model", "fuel", "T", ("project_id",), inputs=("fuel",), text=HEADER + sql)
    assert any(complaint in str(each) for each in violations(relation, load_catalogue()))


def test_writing_a_models_sql_leaves_its_shared_tree_as_it_was():
    query = "select a.project_id, if(a.quantity > 0, 1, 0) as x from fuel as a join projects as b"
    model = Relation("odd", "model", "AM0054", "", (), text=HEADER + query).model
    strict_query(model, load_catalogue().relations)
    assert model.written == sqlglot.parse_one(query, dialect="duckdb")
    assert all(each.root() is model.written for each in model.written.walk())


def test_an_input_may_have_a_reserved_word_as_its_alias():
    sql = "select at.project_id, at.quantity * 2 as x from fuel as at"
    relation = Relation("m", "model", "fuel", "T", ("project_id",), inputs=("fuel",), text=HEADER + sql)
    query = strict_query(relation.model, load_catalogue().relations)
    assert duckdb.sql(f"with fuel as (select 'p' as project_id, 3 as quantity) {query}").fetchall() == [("p", 6)]
