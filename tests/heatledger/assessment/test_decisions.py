"""Every branch of each text's decision rules. An IRR's benchmark is 50 %, and a unit cost's is 10 USD/GJ."""

from typing import NamedTuple

import pytest

from heatledger import resources
from heatledger.assessment.rules import load_rules
from tests.heatledger.assessment.files import (
    BARRIER,
    METHODOLOGIES,
    UNLAWFUL,
    alternative,
    costing,
    document,
    economics,
    errors,
    prevented,
    returning,
    run,
)


class Case(NamedTuple):
    methodology: str
    alternatives: dict
    indicator: str | None
    rules: str
    baseline: str | None
    applies: bool | None
    additional: bool | None
    option: str = "1"


def three(current, project, other=None):
    return {"current_practice": current, "project": project} | ({"x": other | {"kind": "other"}} if other else {})


def heating(coal, project, **others):
    return {"coal_network": coal, "project": project} | others


def irr(percent, emits=None, **more):
    return alternative(emits, returning(percent), **more)


def cost(per_gj, emits=None, **more):
    return alternative(emits, costing(per_gj), **more)


OPEN, CLEAN, DIRTY = alternative(100), alternative(50), alternative(200)
AS_IS = alternative(100, "none")
BARRED, ILLEGAL = alternative(**BARRIER), alternative(**UNLAWFUL)
HELPED, UNHELPED = alternative(**prevented()), alternative(**prevented("no"))
TOLERATED = alternative(**UNLAWFUL | {"law_unenforced": {"answer": "yes", "evidence": "Inspection records"}})
IRR, LEVELIZED, UNIT = "project_irr", "levelized_cost", "unit_cost"
NOW = "current_practice"

# fmt: off
COMBINED_TOOL = [
    (three(ILLEGAL, OPEN), None, "one-remains required-by-law", "project", False, False),
    (three(TOLERATED, HELPED), None, "one-remains barriers-alleviated", NOW, True, True),
    (three(OPEN, ILLEGAL), None, "one-remains project-unlawful", NOW, True, False),
    (three(BARRED, HELPED), None, "nothing-remains all-prevented", None, False, False),
    (three(BARRED, OPEN), None, "one-remains only-project-remains", "project", False, False),
    (three(OPEN, UNHELPED), None, "one-remains barriers-stand", NOW, True, False),
    (three(BARRED, HELPED, OPEN), None, "one-remains barriers-alleviated", "x", False, True),
    (three(OPEN, CLEAN), None, "comparison-needed nothing-shown", None, None, None),
    (three(OPEN, HELPED, DIRTY), None, "lowest-emissions barriers-alleviated", NOW, True, True),
    (three(OPEN, HELPED, CLEAN), None, "lowest-emissions barriers-alleviated", "x", False, True),
    (three(OPEN, HELPED, OPEN), None, "lowest-emissions barriers-alleviated", "x", False, True),
    (three(AS_IS, HELPED, irr(0, 50)), IRR, "most-attractive barriers-alleviated", NOW, True, True),
    (three(AS_IS, irr(0)), IRR, "most-attractive project-unattractive", NOW, True, True),
    (three(AS_IS, irr(0)), "npv", "most-attractive project-unattractive", NOW, True, True),
    (three(AS_IS, irr(100)), IRR, "most-attractive project-attractive", "project", False, False),
    (three(AS_IS, irr(100)), "npv", "most-attractive project-attractive", "project", False, False),
    (three(AS_IS, irr(0), irr(100)), IRR, "most-attractive project-unattractive", "x", False, True),
    (three(AS_IS, irr(45, 50)), IRR, "inconclusive project-attractive", "project", False, False),
    (three(AS_IS, irr(45, 200)), IRR, "inconclusive project-attractive", NOW, True, False),
    # 10 % less investment gives 1350 / 900 - 1, exactly the benchmark.
    (three(AS_IS, irr(35, 50)), IRR, "inconclusive project-attractive", "project", False, False),
    (three(AS_IS, irr(34.9, 50)), IRR, "most-attractive project-unattractive", NOW, True, True),
    # TOOL02 step 3 takes the cleanest "alternative to the project activity", leading or not.
    (three(AS_IS, irr(0, 50), irr(45, 80)), IRR, "inconclusive project-unattractive", "x", False, True),
    (three(AS_IS, irr(0, 50), irr(45, 200)), IRR, "inconclusive project-unattractive", NOW, True, True),
    (three(AS_IS, irr(0, 50), irr(45, 200)) | {"y": irr(0, 80, kind="other")}, IRR,
     "inconclusive project-unattractive", "y", False, True),
    (three(AS_IS, irr(0, 150), irr(55, 200)), IRR, "inconclusive project-unattractive", NOW, True, True),
]
AM0054_OPTION_2 = [
    (three(OPEN, HELPED), None, "am0054-one-remains barriers-alleviated", NOW, True, True),
    (three(BARRED, OPEN), None, "am0054-one-remains only-project-remains", "project", False, False),
    (three(OPEN, HELPED, DIRTY), None, "am0054-comparison-needed barriers-alleviated", None, None, True),
    (three(AS_IS, irr(0), irr(10)), IRR, "most-attractive project-unattractive", NOW, True, True),
    (three(AS_IS, irr(0), irr(100)), IRR, "most-attractive project-unattractive", "x", False, True),
]
AM0058 = [
    (heating(ILLEGAL, OPEN), None, "am0058-one-remains am0058-required-by-law", "project", False, False),
    (heating(OPEN, ILLEGAL), None, "am0058-one-remains project-unlawful", "coal_network", True, False),
    (heating(BARRED, HELPED), None, "nothing-remains all-prevented", None, False, False),
    (heating(BARRED, OPEN), None, "am0058-one-remains am0058-only-project-remains", "project", False, False),
    (heating(TOLERATED, HELPED), None,
     "am0058-one-remains am0058-barriers-alleviated", "coal_network", True, True),
    (heating(OPEN, UNHELPED), None, "am0058-one-remains am0058-barriers-stand", "coal_network", True, False),
    (heating(OPEN, HELPED, gas_network=CLEAN), None,
     "am0058-lowest-emissions am0058-barriers-alleviated", "gas_network", True, True),
    (heating(OPEN, HELPED, gas_stoves=CLEAN), None,
     "am0058-lowest-emissions am0058-barriers-alleviated", "gas_stoves", False, True),
    (heating(BARRED, HELPED, extended_network=OPEN), None,
     "am0058-one-remains am0058-barriers-alleviated", "extended_network", False, True),
    (heating(OPEN, DIRTY), None, "am0058-lowest-emissions nothing-shown", "coal_network", True, None),
    (heating(cost(8), cost(12), oil_network=cost(5)), LEVELIZED,
     "am0058-lowest-cost am0058-project-dearer", "oil_network", True, True),
    (heating(cost(8), cost(12), renewable_network=cost(5)), LEVELIZED,
     "am0058-lowest-cost am0058-project-dearer", "renewable_network", False, True),
    (heating(cost(8), cost(5)), LEVELIZED,
     "am0058-lowest-cost am0058-project-cheapest", "project", False, False),
    (heating(cost(8, 100), cost(8.5, 200)), LEVELIZED,
     "am0058-inconclusive am0058-project-cheapest", "coal_network", True, False),
    (heating(cost(8, 100), cost(12, 60), gas_network=cost(8.5, 50)), LEVELIZED,
     "am0058-inconclusive am0058-project-dearer", "gas_network", True, True),
    (heating(cost(8, 100), cost(12, 40), gas_network=cost(8.5, 50)), LEVELIZED,
     "am0058-inconclusive project-is-baseline", "project", False, False),
]
VM0002 = [
    (three(ILLEGAL, OPEN), None, "vm0002-one-remains required-by-law", "project", False, False),
    (three(OPEN, ILLEGAL), None, "vm0002-one-remains project-unlawful", NOW, True, False),
    (three(BARRED, HELPED), None, "nothing-remains vm0002-all-prevented", None, False, False),
    (three(BARRED, OPEN), None, "vm0002-one-remains only-project-remains", "project", False, False),
    (three(OPEN, HELPED), None, "vm0002-one-remains vm0002-barriers-alleviated", NOW, True, True),
    (three(OPEN, UNHELPED), None, "vm0002-one-remains vm0002-barriers-stand", NOW, True, False),
    (three(OPEN, CLEAN), None, "comparison-needed nothing-shown", None, None, None),
    (three(OPEN, HELPED, DIRTY), None, "vm0002-lowest-emissions vm0002-barriers-alleviated", NOW, True, True),
    (three(OPEN, HELPED, CLEAN), None,
     "vm0002-lowest-emissions vm0002-barriers-alleviated", "x", False, True),
    (three(AS_IS, HELPED, irr(100, 200)), IRR,
     "vm0002-current-practice vm0002-barriers-alleviated", NOW, True, True),
    (three(AS_IS, HELPED, irr(100, 50)), IRR,
     "vm0002-cleaner-leader vm0002-barriers-alleviated", "x", False, True),
    (three(AS_IS, irr(0)), IRR,
     "vm0002-project-misses-benchmark vm0002-not-most-attractive", NOW, True, True),
    (three(AS_IS, irr(0), irr(10)), IRR,
     "vm0002-current-practice vm0002-not-most-attractive", NOW, True, True),
    (three(AS_IS, irr(60), irr(200, 100)), IRR,
     "vm0002-current-practice vm0002-not-most-attractive", NOW, True, True),
    (three(AS_IS, irr(0), irr(100, 50)), IRR,
     "vm0002-cleaner-leader vm0002-not-most-attractive", "x", False, True),
    (three(AS_IS, irr(0), irr(45, 50)), IRR,
     "vm0002-cleaner-leader vm0002-not-most-attractive", "x", False, True),
    (three(AS_IS, irr(0), irr(45, 200)) | {"y": irr(0, 80, kind="other")}, IRR,
     "vm0002-cleaner-leader vm0002-not-most-attractive", "y", False, True),
    (three(ILLEGAL, irr(0), irr(100, 200)), IRR,
     "vm0002-practice-cannot-continue vm0002-not-most-attractive", "x", False, True),
    (three(AS_IS, irr(100, 50)), IRR,
     "vm0002-cleaner-leader vm0002-project-attractive", "project", False, False),
    (three(AS_IS, cost(15)), UNIT,
     "vm0002-project-misses-benchmark vm0002-not-most-attractive", NOW, True, True),
    (three(cost(20), cost(15)), UNIT,
     "vm0002-project-misses-benchmark vm0002-below-benchmark", NOW, True, True),
    (three(cost(20, 100), cost(10.5, 50)), UNIT,
     "vm0002-cleaner-leader vm0002-project-attractive", "project", False, False),
]
# fmt: on

CASES = [
    *(Case(name, *each) for name in ("general", "am0018", "am0054") for each in COMBINED_TOOL),
    *(Case("am0054", *each, option="2") for each in AM0054_OPTION_2),
    *(Case("am0058", *each) for each in AM0058),
    *(Case("vm0002", *each) for each in VM0002),
]


@pytest.mark.parametrize("case", CASES, ids=lambda each: f"{each.methodology} {each.rules}")
def test_branch(tmp_path, case):
    terms = economics(case.indicator) if case.indicator else None
    result = run(tmp_path, case.methodology, document(case.methodology, case.alternatives, terms, case.option))
    assert [each.removeprefix("town.") for each in result.rules_applied] == case.rules.split()
    assert [each.alternative for each in result.baselines] == ([case.baseline] if case.baseline else [])
    assert (result.applies, result.additional) == (case.applies, case.additional)
    assert result.passed == bool(case.applies and case.additional) == (not errors(result))
    assert all((each.year, each.relation) == (None, "assessments") and each.line for each in result.findings)


@pytest.mark.parametrize("methodology", METHODOLOGIES)
def test_every_rule_has_a_case(methodology):
    rules = load_rules(resources.MODELS / methodology)
    reached = {name for each in CASES if each.methodology == methodology for name in each.rules.split()}
    if methodology in ("general", "am0018", "am0054"):
        reached.add("project-is-baseline")  # a safeguard for methodologies with baseline rules of their own
    assert reached == {each.id for each in (*rules.baseline, *rules.additionality)}


def test_one_category_with_another_baseline_stops_am0058(tmp_path):
    content = document("am0058", heating(OPEN, HELPED))
    suburb = document("am0058", heating(BARRED, HELPED, gas_stoves=OPEN))["categories"]["town"]
    content["categories"]["suburb"] = suburb | {"building_type": "new"}
    result = run(tmp_path, "am0058", content)
    assert [(each.category, each.alternative) for each in result.baselines] == [
        ("town", "coal_network"),
        ("suburb", "gas_stoves"),
    ]
    [error] = errors(result)
    assert (result.applies, error.code) == (False, "baseline-not-applicable")
    assert "category suburb" in error.message


def test_one_barrier_that_registration_leaves_standing_is_enough(tmp_path):
    barriers = prevented()["barriers"] | {"skills": prevented("no")["barriers"]["finance"]}
    result = run(tmp_path, "general", document("general", three(OPEN, alternative(barriers=barriers))))
    assert result.additional is False


def test_a_project_that_is_cheapest_only_inside_a_range_is_not_additional(tmp_path):
    def burning(fuel, fixed, emits):
        lines = {"fuel": {"quantity": f"{fuel} GJ", "price": "fuel"}, "operation": {"yearly": fixed}}
        return alternative(emits, {"investment": "none", "costs": lines, "revenues": "none"})

    # At a fuel price p the three cost 1000 p, 700 + 500 p and 1405: the project is cheapest from 1.4 to 1.41.
    terms = economics(LEVELIZED, prices={"fuel": {"value": "1 USD/GJ", "escalation": "0 %", "vary": "90 %"}})
    alternatives = three(burning(1000, 0, 1), burning(500, 700, 2), burning(0, 1405, 3))
    result = run(tmp_path, "general", document("general", alternatives, terms))
    assert result.additional is False
    assert result.figures["break_even.prices.fuel"].value == pytest.approx(40)


def test_a_fifth_methodology_brings_its_own_rules(tmp_path):
    package = tmp_path / "package"
    package.mkdir()
    (package / "assessment.yaml").write_text(
        "kinds: {project: {title: The pump}, old_pump: {title: The old pump}}\n"
        "applicable: {cite: X1 step 4, text: The old pump stays., baselines: [old_pump]}\n"
        "additionality:\n"
        "  - required-by-law\n"
        "  - {id: listed, cite: X1 step 5, then: additional, text: Pumps are on the positive list.}\n"
    )
    content = document("general", {"project": UNHELPED, "old_pump": OPEN}) | {"ruled_out": "none"}
    result = run(tmp_path, "x1", content, rules=package)
    assert result.passed
    assert result.rules_applied == ["one-remains", "listed"]


@pytest.mark.parametrize(
    ("similar", "different", "common"),
    [(0, 0, False), (3, 0, False), (4, 0, True), (4, 15, True), (4, 16, False), (4, 17, False)],
)
def test_common_practice_takes_more_than_three_and_a_share_above_a_fifth(tmp_path, similar, different, common):
    yes = {"answer": "yes", "evidence": "Its annual report"}
    plants = {"small": {"capacity": "9.99 MW"}, "large": {"capacity": "30.01 MW"}}
    plants |= {"credited": {"capacity": "20 MW", "registered": yes}}
    plants |= {f"like {n}": {"capacity": ("10000 kW", "30 MW")[n % 2], "different": "no"} for n in range(similar)}
    plants |= {f"unlike {n}": {"capacity": "20 MW", "different": yes} for n in range(different)}
    content = document("general", three(OPEN, HELPED))
    result = run(tmp_path, "general", content | {"common_practice": content["common_practice"] | {"plants": plants}})
    assert result.figures["common_practice.n_all"].value == similar + different
    assert result.figures["common_practice.n_diff"].value == different
    assert result.additional is not common
    assert [each.code for each in errors(result)] == ["common-practice"] * common


@pytest.mark.parametrize(
    ("fourth", "survey", "n_all"),
    [
        ({}, {}, 4),
        ({"submitted": {"answer": "yes", "evidence": "Request 12"}}, {}, 3),
        ({"under_validation": {"answer": "yes", "evidence": "Its design document"}}, {}, 3),
        ({"under_validation": "no", "comparable": "yes"}, {}, 4),
        ({"comparable": {"answer": "no", "evidence": "It burns peat"}}, {}, 3),
        ({"started": "2022-05-31"}, {}, 4),
        ({"started": "2022-06-01"}, {}, 3),
        ({"started": "2022-05-31"}, {"published": "2022-01-01"}, 3),
        ({"started": "2022-07-01"}, {"published": "2023-01-01"}, 3),
    ],
)
def test_who_counts_in_common_practice(tmp_path, fourth, survey, n_all):
    """TOOL24 v03.1, paragraphs 14 and 15. The project starts on 2022-06-01."""
    plants = {f"plant {n}": {"capacity": "20 MW"} for n in range(3)} | {"fourth": {"capacity": "20 MW"} | fourth}
    content = document("general", three(OPEN, HELPED))
    content["common_practice"] = content["common_practice"] | survey | {"plants": plants}
    result = run(tmp_path, "general", content)
    assert (result.figures["common_practice.n_all"].value, result.additional) == (n_all, n_all == 3)


@pytest.mark.parametrize(
    ("fourth", "survey", "words"),
    [
        ({"capacity": "20.000 kW"}, {}, "Write 20000 or 20.0000"),
        ({}, {"capacity": "20.000 kW"}, "Write 20000 or 20.0000"),
        ({}, {"published": "0202-01-01"}, "between 1900 and 2200"),
        ({"started": "3021-01-01"}, {}, "between 1900 and 2200"),
        ({"capacity": "20.125 MW"}, {}, "is common practice"),
    ],
)
def test_a_slip_in_the_survey_leaves_no_plant_out(tmp_path, fourth, survey, words):
    like = {"capacity": "20 MW", "started": "2015-01-01"}
    plants = {f"plant {n}": like for n in range(3)} | {"fourth": like | fourth}
    content = document("general", three(OPEN, HELPED))
    content["common_practice"] = content["common_practice"] | survey | {"plants": plants}
    (error,) = errors(run(tmp_path, "general", content))
    assert words in error.message
