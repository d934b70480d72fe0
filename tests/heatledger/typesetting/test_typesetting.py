import re

import pytest
import sqlglot

from heatledger.typesetting.formulas import lay_out
from heatledger.typesetting.latex import to_latex
from heatledger.typesetting.operands import symbol_term, value_term

SYMBOLS = {"t.a": "a", "t.b": "b", "t.c": "c", "t.ef": "EF_BL,y", "t.eta": "η_BL", "t.net": "H − h", "t.sum": "Σ_k F_k"}


def latex(sql, operands=None):
    operands = operands or {name: symbol_term(symbol) for name, symbol in SYMBOLS.items()}
    text = to_latex(lay_out(sqlglot.parse_one(sql, dialect="duckdb"), operands).box)
    return re.sub(r"\\left|\\right", "", text)


@pytest.mark.parametrize(
    ("sql", "expected"),
    [
        ("t.ef / nullif(t.eta, 0)", r"\dfrac{\mathit{EF}_{\mathrm{BL,y}}}{\eta_{\mathrm{BL}}}"),
        ("t.a - (t.b - t.c)", "a - ( b - c )"),
        ("(t.a - t.b) - (t.c)", "a - b - c"),
        ("(t.a + t.b) * -t.c", r"( a + b ) \times ( - c )"),
        ("t.a * t.net", r"a \times ( H - h )"),
        ("t.sum * t.a", r"( \sum_{\mathrm{k}} F_{\mathrm{k}} ) \times a"),
        ("t.a / t.b / (t.c + 1)", r"\dfrac{a}{b \times ( c + 1 )}"),
        ("t.a * 44 / 12", r"a \times \dfrac{44}{12}"),
        ("sqrt(pow(t.a / t.b, 2))", r"\sqrt{{( \dfrac{a}{b} )}^{2}}"),
        ("coalesce(sum(t.a * t.b) filter (where t.c is not null), 0) + t.c", r"\sum a \times b + c"),
        ("sum(t.a) * t.b", r"( \sum a ) \times b"),
        ("sum(t.a) filter (where t.b > 0)", r"\sum ( a \text{ where } b \gt 0 )"),
        ("coalesce(t.a, 0) * t.b", r"( a \text{ or else } 0 ) \times b"),
        ("least(t.a, 4.18680001)", r"\mathrm{min} ( a , 4.18680001 )"),
        ("not (t.a or t.is_old)", r"\text{not } ( a \text{ or } \text{is old} )"),
        (
            "case when t.a <= 1 then t.b else 0 end",
            r"\begin{cases} b & \text{if } a \le 1 \\ 0 & \text{otherwise} \end{cases}",
        ),
    ],
)
def test_a_formula_keeps_its_meaning(sql, expected):
    assert latex(sql) == expected


def test_values_take_the_place_of_operands_and_of_whole_sums():
    values = {"t.a": 1234567.8, "t.b": -0.123456789, "t.c": 2.5e-7, "SUM(t.d)": 12}
    found = latex("t.a * t.b - t.c / sum(t.d)", {name: value_term(value) for name, value in values.items()})
    assert found == r"1234568 \times ( - 0.123457 ) - \dfrac{2.5 \times {10}^{-7}}{12}"


def test_a_users_text_cannot_become_a_command():
    assert latex("t.a", {"t.a": value_term(r"}\input{x} $5_%")}) == r"\text{“\}\textbackslash{}input\{x\} \$5\_\%”}"
