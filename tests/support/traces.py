"""Walks a whole derivation: recomputes each node from its inputs, and finds each leaf on its line."""

import csv
import hashlib
import math
import re
from datetime import date
from functools import cache

import duckdb
import pytest
import sqlglot
from sqlglot import exp

from heatledger.lineage.decisions import sql_value
from heatledger.lineage.tracer import Tracer
from heatledger.models.functions import register_functions
from heatledger.models.model import to_sql

_LIST = re.compile(r"(\w+)\((distinct )?terms\)")
_NUMBER = re.compile(r"-?\d+\.?\d*(?:e[-+]?\d+)?|-?\.\d+", re.IGNORECASE)
_LISTS = {"sum": math.fsum, "min": min, "max": max, "count": len, "bool_and": all, "bool_or": any}
_LISTS["avg"] = lambda terms: math.fsum(terms) / len(terms)
_BATCH = 500


def walk_whole_trace(run, project_id, year, figure="reductions_t", keys=None):
    """Checks every term, with no sampling, and returns the root."""
    with run.warehouse() as warehouse:
        root = Tracer(warehouse, project_id, listed_up_to=None).figure(year, figure, keys)
    assert_holds(root, run.folder / "projects" / project_id)
    return root


def with_values(expression, values):
    """The expression with each operand replaced by its value."""
    return expression.transform(lambda node: sql_value(values[to_sql(node)]) if isinstance(node, exp.Column) else node)


def assert_holds(root, project_folder):
    formulas = []
    for node in root.walk():
        assert (node.source is None) != (node.formula is None), node.name
        if node.source is not None:
            _assert_on_its_line(node, project_folder)
            continue
        assert node.citation and node.inputs, node.name
        if listed := _LIST.fullmatch(node.formula):
            if node.input_count is None:
                terms = [each.value for each in node.inputs.values()]
                _assert_equal(node, _LISTS[listed[1]](set(terms) if listed[2] else terms))
        else:
            formulas.append(node)
    _recompute(formulas)


def _recompute(nodes):
    parse = cache(lambda formula: sqlglot.parse_one(formula, dialect="duckdb"))
    with duckdb.connect() as connection:
        register_functions(connection)
        for first in range(0, len(nodes), _BATCH):
            batch = nodes[first : first + _BATCH]
            filled = (with_values(parse(n.formula), {k: e.value for k, e in n.inputs.items()}) for n in batch)
            (values,) = connection.execute("select " + ", ".join(each.sql("duckdb") for each in filled)).fetchall()
            for node, value in zip(batch, values, strict=True):
                _assert_equal(node, value)


def _assert_equal(node, value):
    is_number = isinstance(node.value, float) and value is not None
    expected = pytest.approx(float(value), rel=1e-9, abs=1e-9) if is_number else value
    assert node.value == expected, f"{node.relation}.{node.name} {node.key}: {node.formula}"


def _assert_on_its_line(node, folder):
    source = node.source
    if source.file is None:
        assert source.citation, node.name
        return
    lines, digest = _read(folder / source.file, (folder / source.file).stat().st_mtime_ns)
    assert source.sha256 == digest, source
    text = lines[source.line - 1]
    if source.column is not None and source.column in (headers := next(csv.reader(lines[:1]))):
        text = next(csv.reader([text]))[headers.index(source.column)]
    assert source.text is None or source.text in text, (source, text)
    if isinstance(node.value, float):
        assert any(float(each) == node.value for each in _NUMBER.findall(text)), (node.value, source, text)
    elif isinstance(node.value, date) and source.column is None:
        assert str(node.value) in text, (node.value, source, text)


@cache
def _read(path, changed_at):
    content = path.read_bytes()
    return content.decode("utf-8-sig").splitlines(), hashlib.sha256(content).hexdigest()
