import duckdb
import numpy as np
import pytest
import sqlglot
from sqlglot import exp

from heatledger import steam
from heatledger.models import dialect
from heatledger.models.relation import Relation
from heatledger.weights.backward import input_slopes
from heatledger.weights.calculus import numeric_slope, operands_of


def slopes_of(formula, values):
    """Of a model with this formula over the rows of `log`, in the order of the rows."""
    text = f"""-- grain: project_id, year
        select log.project_id, 2024 as year, {formula} as reductions_t from log as log group by 1"""
    relations = {
        "log": Relation("log", "log", "", "", ("project_id", "row_id")),
        "yearly_reductions": Relation("yearly_reductions", "model", "", "", ("project_id", "year"), text=text),
    }
    with duckdb.connect() as connection:
        connection.execute("create table projects as select 'p' as project_id, '[]' as needs")
        connection.execute("create table log (project_id varchar, row_id integer, x double)")
        connection.executemany("insert into log values ('p', ?, ?)", list(enumerate(values)))
        connection.execute(f"create table yearly_reductions as {relations['yearly_reductions'].model.sql}")
        (columns,) = input_slopes(connection, relations, [("p", 2024)], lambda column: column[1] == "x").values()
        (found,) = columns.values()
        keys = connection.execute("select hash(project_id, row_id) from log order by row_id").fetchall()
    by_key = dict(zip(found.keys.tolist(), found.values, strict=True))
    return [by_key.get(key, 0) for (key,) in keys]


@pytest.mark.parametrize(
    ("formula", "values", "expected"),
    [
        ("avg(pow(log.x, 3)) - sum(-abs(log.x))", [2, -1], [7, 0.5]),
        ("sum(pow(2, log.x)) + sum(sqrt(log.x))", [4], [16 * np.log(2) + 0.25]),
        ("sum(log.x) filter (where log.x >= 5) / count(*)", [5, 4.999], [0.5, 0]),
        ("sum(case when log.x > 0 then 1 / log.x else 0 end)", [2, 0], [-0.25, 0]),
        ("sum(case log.row_id when 1 then 3 * log.x else log.x end)", [7, 7], [1, 3]),
        ("sum(coalesce(nullif(log.x, 3), 9))", [3, 4, None], [0, 1, 0]),
        ("max(log.x) + min(log.x)", [5, 1, 5], [0.5, 1, 0.5]),
        ("sum(least(log.x, 5))", [4, 5, 6], [1, 0.5, 0]),
        ("floor(sum(log.x)) * round(2.4)::double + sum(log.x::integer)", [1.5], [2]),
    ],
)
def test_slopes_hold_every_condition_as_it_stands(formula, values, expected):
    assert slopes_of(formula, values) == pytest.approx(expected)


def test_every_operation_of_the_dialect_has_a_rule():
    for kind in (*dialect.AGGREGATES, *dialect.OPERATORS, *dialect.FUNCTIONS):
        x = exp.column("x")
        node = sqlglot.parse_one("x::double") if kind is exp.Cast else kind(this=x, expression=x, true=x)
        assert operands_of(node) in ([], [x], [x, x])


def test_steam_at_the_edge_of_the_saturation_band_keeps_its_side():
    pressure = np.array([1.0, 1.0])
    temperature = steam.saturation_temperature(pressure) + steam.SATURATION_BAND + np.array([-1e-9, 1e-9])
    inside, outside = numeric_slope(steam.steam_enthalpy, [pressure, temperature], 1)
    assert inside == 0 and outside == pytest.approx(2.7, abs=0.1)  # steam's heat capacity there, in kJ/(kg K)
