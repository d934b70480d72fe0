"""The made-up exports of ../shared/exports, run as one portfolio with the mappings that a user would try first."""

import csv
import re

import pytest

from heatledger.intake.mapping.schema import FieldMapping, TableMapping
from tests.conftest import SHARED
from tests.support.portfolios import copy_writable, run

_EXPECTED = SHARED / "exports" / "expected.csv"
CASES = list(csv.DictReader(_EXPECTED.read_text().splitlines())) if _EXPECTED.exists() else []
SETTINGS = {*TableMapping.model_fields, *FieldMapping.model_fields, "until"} - {"unit", "columns", "column"}


def cases(rule):
    return pytest.mark.parametrize("case", [c for c in CASES if c["rule"] == rule], ids=lambda c: c["project_id"])


@pytest.fixture(scope="module")
def exports(shared, tmp_path_factory):
    result = run(copy_writable(shared / "exports", tmp_path_factory.mktemp("exports") / "portfolio"))
    assert not [each for each in result.build.findings if each.code == "internal-error"]
    return result


def gives_total(exports, case):
    query = f"select sum({case['column']}) as total from {case['table']} where project_id = ?"
    return exports.rows(query, case["project_id"])[0]["total"] == pytest.approx(float(case["total"]), rel=1e-5)


def settings_named(exports, project_id):
    quoted = (each for finding in exports.findings(project_id) for each in re.findall("`(.*?)`", finding.message))
    return SETTINGS & {word for each in quoted for word in re.findall(r"\w+", each)}


@cases("at_most")
def test_a_trait_never_raises_the_credit(exports, case):
    assert exports.credit(case["project_id"]) <= int(case["creditable_t"])


@cases("reads")
def test_an_ordinary_layout_is_read(exports, case):
    assert gives_total(exports, case)
    assert not [each for each in exports.findings(case["project_id"], "error") if each.relation == case["table"]]


@cases("needs_setting")
def test_a_layout_is_read_or_its_setting_is_named(exports, case):
    assert gives_total(exports, case) or settings_named(exports, case["project_id"])


def test_a_gross_calorific_value_asks_for_its_basis(exports):
    assert exports.credit("gross-cv-other-language") == 0
    assert "basis" in settings_named(exports, "gross-cv-other-language")
