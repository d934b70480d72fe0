"""Cash flows, indicators, sensitivity and break-even, against sums worked out here."""

import pytest

from heatledger.assessment.returns import internal_rate
from tests.heatledger.assessment.files import alternative, costing, document, economics, prevented, returning, run


def against_current_practice(folder, flows, terms, methodology="general", heat="100 GJ", **more):
    alternatives = {"current_practice": alternative(100, "none"), "project": alternative(50, flows, **more)}
    return run(folder, methodology, document(methodology, alternatives, terms, heat=heat))


def yearly_flows(figure):
    return [each.value for each in figure.inputs.values()]


def sentences(result):
    return " ".join(sentence for each in result.sections for sentence in each.sentences)


def test_tax_depreciation_residual_value_and_debt(tmp_path):
    flows = {
        "investment": {"plant": {"amount": 1000, "year": 0, "life": 5}},
        "costs": {"labour": {"yearly": [50, 60, 70]}, "overhaul": {"amount": 400, "year": 2}},
        "revenues": {"sales": {"quantity": "100 MWh/yr", "price": "heat"}},
        "debt": {"share": "60 %", "interest": "10 %", "term": 4},
    }
    prices = {"heat": {"value": "1.25 USD/GJ", "escalation": "20 %"}}
    result = against_current_practice(tmp_path, flows, economics("equity_irr", 3, tax_rate="25 %", prices=prices))

    margins = [450 - 50, 540 - 60 - 400, 648 - 70]  # 360 GJ at 1.25, 1.5 and 1.8
    net = [-1000, *(each - 0.25 * (each - 200) for each in margins)]
    net[3] += 400  # two of five years of life are left
    # 600 is lent and repaid at 150 a year; the last year repays the 300 that are left.
    equity = [-400, net[1] - 150 - 60 * 0.75, net[2] - 150 - 45 * 0.75, net[3] - 300 - 30 * 0.75]
    assert yearly_flows(result.figures["project.project_irr"]) == pytest.approx(net)
    assert yearly_flows(result.figures["project.equity_irr"]) == pytest.approx(equity)
    assert result.figures["project.npv"].value == pytest.approx(sum(x / 1.5**t for t, x in enumerate(equity)))


def test_levelized_cost_credits_the_residual_value(tmp_path):
    project = costing(2)
    project["investment"] |= {"equipment": {"amount": 3000, "year": 0, "life": 6}}
    project["costs"] |= {"fuel": {"efficiency": "80 %", "price": "coal"}}
    prices = economics()["prices"] | {"coal": {"value": ["7.2 USD/MWh", "10.8 USD/MWh"]}}
    alternatives = {"coal_network": alternative(9, costing(3)), "project": alternative(5, project)}
    terms = economics("levelized_cost", 2, prices=prices)
    result = run(tmp_path, "am0058", document("am0058", alternatives, terms, heat=["100 GJ", "0.2 TJ"]))

    costs = 3000 + (100 / 0.8 * 2 + 100) / 1.1 + (200 / 0.8 * 3 + 100 - 2000) / 1.21
    assert result.figures["town.project.residual_value"].value == pytest.approx(2000)
    assert result.figures["town.project.levelized_cost"].value == pytest.approx(costs / (100 / 1.1 + 200 / 1.21))


@pytest.mark.parametrize("basis", ["heat_plant", "importer"])
def test_unit_cost_is_net_of_electricity_and_held_against_the_tariff(tmp_path, basis):
    flows = costing(20) | {"revenues": {"electricity": {"yearly": 500}}}
    terms = economics("unit_cost", benchmark="36 USD/MWh", benchmark_basis=basis)
    result = against_current_practice(tmp_path, flows, terms, "vm0002")
    assert result.figures["project.unit_cost"].value == pytest.approx(15)
    assert result.figures["break_even.benchmark"].value == pytest.approx(50)  # 10 USD/GJ becomes 15
    assert result.figures["break_even.project.revenues.electricity"].value == pytest.approx(100)
    assert result.figures["sensitivity.heat_supplied.low.project"].value == pytest.approx((90 + 1400) / 90)
    assert result.passed


def test_sensitivity_and_break_even_of_an_irr(tmp_path):
    figures = against_current_practice(tmp_path, returning(20), economics()).figures
    assert figures["project.project_irr"].value == pytest.approx(20)
    assert figures["sensitivity.prices.fuel.high.project"].value == pytest.approx(32)
    assert figures["sensitivity.project.investment.plant.low.project"].value == pytest.approx(1200 / 9 - 100)
    assert figures["break_even.prices.fuel"].value == pytest.approx(25)  # 1500 / 1200
    assert figures["break_even.project.investment.plant"].value == pytest.approx(-20)  # 1200 / 1.5 = 800
    assert "break_even.project.costs.operation" not in figures


def test_splitting_a_line_does_not_make_a_conclusion_robust(tmp_path):
    flows = returning(40) | {"revenues": {f"part {n}": {"yearly": 140} for n in range(10)}}
    flows["investment"] = {f"part {n}": {"amount": 100, "year": 0, "life": 1} for n in range(10)}
    result = against_current_practice(tmp_path, flows, economics())
    assert result.additional is False
    assert "The ranking is not robust" in sentences(result)


@pytest.mark.parametrize(
    ("flows", "reason"),
    [
        ([0, 0], "every cash flow is zero"),
        ([-100, -10], "no cash flow is positive"),
        ([0, 10, 10], "no cash flow is negative"),
        ([-100, 230, -132], "at 2 rates (10.00 %, 20.00 %)"),
        ([-1000, 3600, -4310, 1716], "at 3 rates (10.00 %, 20.00 %, 30.00 %)"),
        ([-100, 150, -100], "changes its sign at no rate"),
        ([-100, 220, -121], "changes its sign at no rate"),
        ([100, -120], "as with a loan"),
    ],
)
def test_flows_without_a_single_irr_get_a_reason(flows, reason):
    found = internal_rate(flows)
    assert found.rate is None
    assert reason in found.reason


@pytest.mark.parametrize(
    ("flows", "rate"),
    [([-1, 1e6], 1e6 - 1), ([-1e6, 1], 1e-6 - 1), ([0, -100, 0, 121, 0], 0.1), ([-100, 110, -100, 110], 0.1)],
)
def test_extreme_and_irregular_flows_with_one_irr(flows, rate):
    assert internal_rate(flows).rate == pytest.approx(rate, rel=1e-9)


@pytest.mark.parametrize(("benchmark", "additional"), [("15 %", False), ("95 %", True)])
def test_without_a_single_irr_the_npv_at_the_benchmark_decides(tmp_path, benchmark, additional):
    flows = {
        "investment": {"plant": {"amount": 100, "year": 0, "life": 1}},
        "costs": {"closure": {"amount": 132, "year": 2}},
        "revenues": {"sale": {"amount": 232, "year": 1}},
    }
    terms = economics(lifetime=2, benchmark=benchmark)
    result = against_current_practice(tmp_path, flows, terms)
    assert result.figures["project.project_irr"].value is None
    assert "project has no single project IRR: the NPV is zero at 2 rates (0.00 %, 32.00 %)" in sentences(result)
    assert "ranked by their NPV at the benchmark" in sentences(result)
    assert result.additional is additional


def test_a_project_that_only_gains_has_no_irr_and_is_not_additional(tmp_path):
    result = against_current_practice(tmp_path, returning(0) | {"investment": "none"}, economics())
    assert result.figures["project.project_irr"].value is None
    assert result.additional is False


@pytest.mark.parametrize(
    ("flows", "more", "code"),
    [
        (returning(0) | {"revenues": "none"}, {}, "assessment-no-revenue"),
        (returning(60), prevented(), "assessment-meets-benchmark"),
    ],
)
def test_doubtful_cash_flows_warn(tmp_path, flows, more, code):
    result = against_current_practice(tmp_path, flows, economics(), **more)
    assert result.passed
    assert {each.code for each in result.findings} == {
        code,
        "assessment-unsourced",
    }
