"""A fault in the file is a finding with its line, and never makes a project look additional."""

import pytest

from tests.heatledger.assessment.files import (
    BARRIER,
    UNLAWFUL,
    alternative,
    costing,
    document,
    economics,
    errors,
    prevented,
    returning,
    run,
    template,
)

# fmt: off
FAULTS = [
    ("am0054", "tax_rate: 25 %", "tax_rte: 25 %", "Did you mean 'tax_rate'?"),
    ("am0054", "tax_rate: 25 %", "tax_rate: 25", "Write a rate as 12 % or as 0.12"),
    ("am0054", "tax_rate: 25 %", "tax_rate:", "economics.tax_rate is blank"),
    ("am0054", "value: 14 %", "value: 1", "must be from 0 % to 99 %"),
    ("am0054", "sensitivity: 10 %", "sensitivity: 5 %", "must be from 10 %"),
    ("am0054", "option: 1", "option: 3", "Choose from: 1, 2"),
    ("am0054", "indicator: project_irr", "indicator: unit_cost", "by project_irr or equity_irr or npv"),
    ("am0054", "value: 10 years", "value: 2.5", "whole number of years"),
    ("am0054", "430 USD/t", "430 EUR/t", "Write a price in USD"),
    ("am0054", "430 USD/t, escalation: 2 %", "430 USD/t", "with its yearly `escalation`"),
    ("am0054", "quantity: 420 t", "quantity: 420", "It has no unit"),
    ("am0054", "quantity: 420 t", "quantity: 420 GJ", "It is needed in t"),
    ("am0054", "quantity: 420 t", "quantity: 4.200 t", "Write 4200 or 4.2000"),
    ("am0054", "quantity: 420 t", "quantity: [420 t, 400 t]", "has 2 values for 10 years"),
    ("am0054", "420 t, price: residual_oil", "420 t, price: residual", "Did you mean 'residual_oil'?"),
    ("am0054", "quantity: 420 t, price: residual_oil", "yearly: 9", "asks for the residual oil saved"),
    ("am0054", "amount: 780000", "amount: 780,000", "a comma ends a value"),
    ("am0054", "amount: 780000", "amount: -780000", "Write it without a sign"),
    ("am0054", "amount: 780000", "amount: 780 kUSD", "Write it in USD, in full"),
    ("am0054", "amount: 780000", "amount: nan", "is not a number"),
    ("am0054", "amount: 780000", "amount: 1e300", "out of range"),
    ("am0054", "amount: 45000, year: 5", "amount: 45000, year: 2028", "from 0 to 10"),
    ("am0054", "yearly: 36000", "yearly: 36000, year: 1", "Give `yearly`; or"),
    ("am0054", "  new_boiler:", "  new_boilr:", "Did you mean 'new_boiler'?"),
    ("am0054", "  retrofit: The", "  refit: The", "Did you mean 'retrofit'?"),
    ("am0054", "  retrofit: The", "  project: The", "The project cannot be ruled out"),
    ("am0054", "  retrofit: The", "  new_boiler: The", "both an alternative and ruled out"),
    ("am0054", "lawful: yes             #", "lawful: no #", "needs evidence"),
    ("am0054", "{answer: yes, evidence: Built with a state grant}", "yes", "needs evidence"),
    ("am0054", "evidence: Built with a state grant", "evidence: N/A", "It gives no reason"),
    ("am0054", "capacity: 14 MW", "capacity: 14 t/h", "It is needed in MW"),
    ("am0058", "building_type: existing", "building_type: old", "Choose from: existing, new"),
    ("am0058", "value: 900000 GJ", "value: 0 GJ", "zero in every year"),
    ("am0058", "vary: 20 %", "vary: 2 %", "must be from 10 %"),
    ("am0058", "efficiency: 65 %", "quantity: 5 GJ", "the equipment's efficiency"),
    ("am0058", "sensitivity: 10 %", "tax_rate: 10 %\n  sensitivity: 10 %", "does not use tax_rate"),
    ("vm0002", "benchmark_basis: heat_plant", "benchmark_basis: plant", "Did you mean 'heat_plant'?"),
    ("vm0002", "32 EUR/MWh", "12 %", "Write a price in EUR"),
    ("general", "example: yes", "option: 1", "has no options"),
]
# fmt: on


@pytest.mark.parametrize(("methodology", "old", "new", "message"), FAULTS, ids=[each[2] for each in FAULTS])
def test_a_fault_is_named_with_its_line(tmp_path, methodology, old, new, message):
    text = template(methodology)
    assert text.count(old) == 1
    result = run(tmp_path, methodology, text.replace(old, new))
    [error] = errors(result)
    assert message in error.message
    assert (error.file, error.line) == ("assessment.yaml", text[: text.index(old)].count("\n") + 1)
    assert not result.passed
    assert result.additional is None


@pytest.mark.parametrize("text", ["", "# Nothing yet\n", "- a list\n", "a: [\n", "\x00", "alternatives: none\n"])
@pytest.mark.parametrize("methodology", ["am0018", "am0058"])
def test_an_empty_or_broken_file_withholds(tmp_path, methodology, text):
    result = run(tmp_path, methodology, text)
    assert errors(result)
    assert (result.applies, result.additional, result.to_json()["passed"]) == (None, None, False)


def test_no_file_is_no_assessment(tmp_path):
    assert run(tmp_path, "am0054", None) is None


def test_a_misnamed_file_is_not_passed_over(tmp_path):
    [error] = errors(run(tmp_path, "am0054", template("am0054"), name="assessment.yml"))
    assert (error.file, error.message) == (
        "assessment.yml",
        "Only assessment.yaml is read. Rename this file.",
    )


def test_a_link_to_nothing_is_not_passed_over(tmp_path):
    (tmp_path / "assessment.yaml").symlink_to(tmp_path / "gone.yaml")
    assert [each.code for each in errors(run(tmp_path, "am0054", None))] == ["bad-assessment"]


def test_each_alternative_that_the_text_lists_must_be_considered(tmp_path):
    content = document("am0054", {"current_practice": alternative(), "project": alternative(**prevented())})
    [error] = errors(run(tmp_path, "am0054", content | {"ruled_out": "none"}))
    assert "fuel_switch, retrofit, new_boiler. Add each" in error.message


@pytest.mark.parametrize(
    ("methodology", "indicator", "alternatives"),
    [
        ("general", "project_irr", {"current_practice": returning(90), "project": "none"}),
        ("am0058", "levelized_cost", {"coal_network": "none", "project": costing(5)}),
    ],
)
def test_only_a_current_practice_with_a_benchmark_goes_without_cash_flows(
    tmp_path, methodology, indicator, alternatives
):
    listed = {name: alternative(1, flows) for name, flows in alternatives.items()}
    [error] = errors(run(tmp_path, methodology, document(methodology, listed, economics(indicator))))
    assert "needs cash flows of its own" in error.message


def test_too_many_lines_are_refused(tmp_path):
    flows = returning(0) | {"costs": {f"cost {n}": {"yearly": 1} for n in range(99)}}
    listed = {"current_practice": alternative(1, "none"), "project": alternative(1, flows)}
    assert [each.code for each in errors(run(tmp_path, "general", document("general", listed, economics())))] == [
        "limit"
    ]


def _failing_files():
    """Files that fail for one reason each, and narrowly."""
    as_is, helped = alternative(100, "none"), alternative(**prevented())
    financed = returning(30) | {"debt": {"share": "50 %", "interest": "1 %", "term": 1}}
    tolerated = UNLAWFUL | {"law_unenforced": {"answer": "yes", "evidence": "Records"}}
    crowd = {f"plant {n}": {"capacity": "20 MW"} for n in range(5)}
    common = document("general", {"current_practice": alternative(), "project": helped})
    files = [
        (
            "am0054",
            {"current_practice": as_is, "project": alternative(50, financed)},
            economics("equity_irr"),
        ),
        (
            "vm0002",
            {"current_practice": as_is, "project": alternative(50, costing(10.5))},
            economics("unit_cost"),
        ),
        ("am0018", {"current_practice": as_is, "project": alternative(**prevented("no"))}, None),
        (
            "am0018",
            {"current_practice": alternative(**BARRIER), "project": helped, "partial_project": as_is},
            None,
        ),
        (
            "am0058",
            {"coal_network": as_is, "project": helped, "gas_stoves": alternative(50, **tolerated)},
            None,
        ),
    ]
    return [
        *((each[0], document(*each)) for each in files),
        ("general", common | {"common_practice": common["common_practice"] | {"plants": crowd}}),
    ]


def _damaged(content):
    """The content with each key in turn removed, and with each blanked."""
    for key, value in content.items():
        yield (key,), {name: each for name, each in content.items() if name != key}
        yield (key, "blank"), content | {key: None}
        if isinstance(value, dict):
            for path, inner in _damaged(value):
                yield (key, *path), content | {key: inner}


@pytest.mark.parametrize(("methodology", "content"), _failing_files())
def test_removing_or_blanking_any_key_never_lets_a_project_pass(tmp_path, methodology, content):
    whole = run(tmp_path, methodology, content)
    assert False in (whole.applies, whole.additional)
    passing = [path for path, each in _damaged(content) if run(tmp_path, methodology, each).passed]
    assert passing == []
