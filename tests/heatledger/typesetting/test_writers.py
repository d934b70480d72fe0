from xml.etree import ElementTree

import pytest
import sqlglot

from heatledger.typesetting.formulas import lay_out
from heatledger.typesetting.lines import broken, width_of
from heatledger.typesetting.mathml import to_mathml
from heatledger.typesetting.omml import to_omml
from tests.support.documents import formula_text


def box_of(sql):
    return lay_out(sqlglot.parse_one(sql, dialect="duckdb"), {}).box


@pytest.mark.parametrize(
    ("write", "shapes"), [(to_mathml, {"mfrac", "msqrt", "msup", "mtable"}), (to_omml, {"f", "rad", "sSup", "eqArr"})]
)
def test_each_shape_is_written_and_text_stays_text(write, shapes):
    box = box_of("case when a = '</m:t><b>&' then sqrt(a / b) else pow(a + 1, 2) end")
    tree = ElementTree.fromstring(f'<all xmlns:m="m" xmlns:w="w">{write(box)}</all>')
    assert shapes <= {each.tag.rpartition("}")[2] for each in tree.iter()}
    assert "</m:t><b>&" in "".join(tree.itertext())


def test_a_wide_fraction_and_root_are_broken_with_the_brackets_that_they_need():
    lines = broken(box_of("sqrt((11111 + 22222 + 33333 + 44444) / (55555 * 66666))"), 24)
    assert "".join(map(formula_text, lines)) == "√((11111 + 22222 + 33333 + 44444) / (55555 × 66666))"
    assert len(lines) > 1 and max(map(width_of, lines)) <= 24
