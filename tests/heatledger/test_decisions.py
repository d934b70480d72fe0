"""The branch that a derivation says was taken."""

from heatledger.database import connect
from heatledger.lineage.decisions import Decisions, parse_formula


def test_a_case_compares_its_whole_subject():
    with connect() as connection:
        decisions = Decisions(connection, {"a": True, "b": True, "x": 1.0, "y": 2.0}, {})
        decisions.follow(parse_formula("case a or b when false then x when true then y end"))
    assert decisions.notes == ["because (a or b) = true"]
    assert decisions.used == {"a", "b", "y"}
