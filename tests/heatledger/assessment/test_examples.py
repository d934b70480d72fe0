"""The examples assess as additional, and each of their figures can be retraced."""

import hashlib
import json
import math

import duckdb
import pytest

from heatledger.assessment.result import load_figure
from tests.heatledger.assessment.files import METHODOLOGIES, run, template


@pytest.fixture(scope="module", params=METHODOLOGIES)
def example(request, tmp_path_factory):
    text = template(request.param)
    result = run(tmp_path_factory.mktemp("example"), request.param, text, years=10)
    return text, json.loads(json.dumps(result.to_json(), allow_nan=False))


def test_the_example_is_additional_and_says_that_it_is_made_up(example):
    text, stored = example
    assert (stored["format_version"], stored["applies"], stored["additional"]) == (1, True, True)
    assert [(each["severity"], each["code"]) for each in stored["findings"]] == [("warning", "assessment-example")]
    content = text.encode()
    assert stored["file"] == {
        "name": "assessment.yaml",
        "sha256": hashlib.sha256(content).hexdigest(),
        "size": len(content),
    }


def test_sections_are_cited_and_their_cells_name_figures(example):
    _, stored = example
    for section in stored["sections"]:
        assert section["title"] and section["citation"]
        if table := section["table"]:
            assert {len(row) for row in (*table["rows"], *table["figures"])} == {len(table["columns"])}
            assert {name for row in table["figures"] for name in row} <= {None, *stored["figures"]}


def walk(node):
    yield node
    for each in (*node.inputs.values(), *node.conditions):
        yield from walk(each)


def test_each_step_recomputes_and_each_leaf_is_on_its_line(example):
    text, stored = example
    lines, expected = text.splitlines(), {}
    # The figures of the sensitivity analysis open into the others, so a few of them stand for all.
    varied = [name for name in stored["figures"] if "sensitivity." in name or "break_even." in name]
    names = [*stored["figures"].keys() - varied, *varied[:1], *varied[-1:]]
    for node in (each for name in names for each in walk(load_figure(stored, name))):
        values = {name: each.value for name, each in node.inputs.items()}
        if node.source:
            assert node.source.file == "assessment.yaml"
            assert (node.source.text or node.source.stated) in lines[node.source.line - 1]
            assert node.source.text is None or float(node.source.text.split()[0]) == node.value
            continue
        assert node.citation
        if node.formula == "sum(terms)":
            assert node.value == pytest.approx(math.fsum(values.values()))
        elif node.formula == "irr(terms)":
            npv = sum(each / (1 + node.value / 100) ** year for year, each in enumerate(values.values()))
            assert npv == pytest.approx(0, abs=0.01)
        elif not node.formula.startswith(("recomputed(", "break_even(", "count(")):
            operands = ", ".join(f"{each!r}::double as {name}" for name, each in values.items())
            expected[f"select ({node.formula})::double from (select {operands})"] = node.value
    with duckdb.connect() as connection:
        computed = connection.execute(
            " union all ".join(f"select {at}, ({sql})" for at, sql in enumerate(expected))
        ).fetchall()
    assert [value for _, value in sorted(computed)] == pytest.approx(list(expected.values()), rel=1e-12)
