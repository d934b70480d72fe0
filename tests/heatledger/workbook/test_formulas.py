"""Random expressions of the dialect, nulls included, give the same in LibreOffice as in DuckDB."""

import random

import duckdb
import openpyxl
import pytest
import sqlglot

from heatledger.models.model import to_sql
from heatledger.models.strict import strict_sql
from heatledger.workbook.formulas import NULL, Part, render
from tests.support.spreadsheets import needs_libreoffice, recomputed

ROW = (
    "(values (3::double, -2.5::double, 0::double, null::double, 7::double, null::double, 'Oil')) t(a, b, c, d, e, f, s)"
)
OPERANDS = {
    **{"a": Part("A1"), "b": Part("B1"), "c": Part("C1"), "f": NULL, "s": Part("G1", is_text=True)},
    **{"d": Part("D1", '(D1="")'), "e": Part("E1", '(E1="")')},
}
NUMBERS = [
    *("{n} + {n}", "{n} - {n}", "{n} * {n}", "({n})", "- ({n})", "{n} / nullif({n}, 0)", "coalesce({n}, {n})"),
    *("least({n}, {n})", "greatest({n}, {n}, {n})", "abs({n})", "floor({n})", "ceil({n})", "pow({n}, 2)"),
    *("case when {t} then {n} end", "case when {t} then {n} when {t} then {n} else {n} end", "({t})::integer::double"),
]
TRUTHS = [
    *("{n} < {n}", "{n} >= {n}", "({n}) is null", "({n}) is not null", "{n} between {n} and {n}", "({n}) in (3, 7)"),
    *("({t}) and ({t})", "({t}) or ({t})", "not ({t})", "coalesce({t}, false)", "({n}) is distinct from d"),
    *("s = 'oil'", "s || 'y' <> 'Oily'", "(c <> 0 and a / c > 1)"),
]


def expression(rng, forms, depth):
    if depth <= 0:
        return rng.choice([*"abcdef", "2.0"] if forms is NUMBERS else ["a > b", "d > a", "e < a", "f = a"])
    text = rng.choice(forms)
    while "{" in text:
        slot = "{n}" if "{n}" in text else "{t}"
        text = text.replace(slot, expression(rng, NUMBERS if slot == "{n}" else TRUTHS, depth - rng.randint(1, 2)), 1)
    return text


@needs_libreoffice
def test_formulas_agree_with_sql(tmp_path):
    rng = random.Random(7)
    trees = [sqlglot.parse_one(expression(rng, rng.choice([NUMBERS, TRUTHS]), 3), dialect="duckdb") for _ in range(400)]
    workbook = openpyxl.Workbook()
    workbook.active.append([3, -2.5, 0, '=""', 7, None, "Oil"])
    for tree in trees:
        workbook.active.append([f"={render(tree, OPERANDS).cell}"])
    expected = duckdb.sql(f"select {', '.join(strict_sql(each) for each in trees)} from {ROW}").fetchall()[0]
    found = [row[0] for row in recomputed({"formulas": workbook}, tmp_path)["formulas"].active.values][1:]
    for tree, want, value in zip(trees, expected, found, strict=True):
        assert (None if value == "" else value) == (
            want if want is None else pytest.approx(float(want))
        ) or value is want, to_sql(tree)
