"""What the report says, whichever form it is written in."""

import re
from functools import cache

import pytest

from heatledger.models.catalogue import load_catalogue
from heatledger.report.api import Report
from heatledger.report.charts import declared_charts
from heatledger.report.document import Equation
from heatledger.report.drawing import Drawing
from heatledger.report.remedies import sentences_of, without_remedy
from heatledger.typesetting.boxes import Fenced, Fraction, Power, Root, Row, Token
from tests.support.boilers import BASELINE_T, OXIDATION, PROJECT_T
from tests.support.documents import formula_text, prose_of, rows_of, section, text_of, workings_of

YEAR_T = BASELINE_T - PROJECT_T
EXAMPLES = {
    "harbour-boiler": ("AM0054 v01", "1 3 4 6 7 12 13 14 15 16 18 19", "heat"),
    "millbrook-district-heat": ("AM0058 v02", "1 2 3 4 4a 5 6 7 8", "substation_heat"),
    "riverside-ammonia": ("AM0018 v03", "1 2 3 4 5 6 7 9 10 12 13 14 15 16", "shifts"),
    "riverside-cogeneration": ("VM0002", "1 2 3 4 5 6 7 9 10 11 12 13 16 23 24 25 26 27 29", "generation"),
}
"""Each example's text, the equations of its options, and its leading log."""


@pytest.fixture(scope="module")
def report(boilers):
    with boilers.warehouse() as warehouse:
        yield cache(lambda project_id: Report(warehouse, project_id).document)


def test_the_five_parts_follow_the_claim_and_mark_what_is_missing(report):
    document = report("sampled")
    assert [each.text[:2] for each in document.contents[:5]] == ["A.", "B.", "C.", "D.", "E."]
    assert ["Registry number", "Missing: the registry number"] in rows_of(section(document, "A."))
    assert "gave no meter, accuracy or calibration" in prose_of(section(document, "C."))
    assert "“oil” in 2023 and “oil” in 2024 are the plain mean" in prose_of(section(document, "D.2"))


def test_events_are_those_of_the_period_and_none_is_not_missing(report):
    assert [row[0] for row in rows_of(section(report("named"), "B.1"))] == ["2024-02-01 to 2024-02-03"]
    assert prose_of(section(report("named"), "B.2")) == "None in this period."
    assert prose_of(section(report("sampled"), "B.2")).startswith("Missing")


def test_monitored_values_are_given_by_month_and_year_with_their_meter(report):
    blocks = section(report("named"), "D.3")
    band, first, _, next_band, *_ = rows_of(blocks)
    assert "GJ · meter HM-1" in "".join(band) and "no meter given" in "".join(next_band)
    assert first == ["2023", *["8,800"] * 12, "105,600"]
    assert "Source: logs/heat.csv · Frequency: 1 month" in prose_of(blocks)


def test_equations_have_the_texts_symbols_and_then_the_numbers(report):
    workings = workings_of(section(report("named"), "E."))
    assert "ERy = BEy − PEy" in workings
    assert f"ERy = {BASELINE_T:.6g} − {PROJECT_T:.6g} = {YEAR_T:,.2f} t CO2" in workings
    assert f"OXIDBL,RFO = 1 − (0.03 × (1 − 0.01)) / (10 × 0.96 × 0.86) = {OXIDATION:.6g}" in workings


def test_a_deficit_and_a_withheld_year_are_accounted_for(report):
    deficit = PROJECT_T + 12 * 30 * 40 * 0.077 - BASELINE_T
    claimed = str(int(YEAR_T - deficit))
    assert ["2024", f"{YEAR_T:,.2f}", f"{deficit:.2f}", claimed, claimed] in rows_of(section(report("deficit"), "E.4"))
    opening = prose_of(report("withheld").opening)
    assert re.search(
        "Why 2023 is withheld: .*2023-03.*logs/fuel.csv.* Why 2024 is withheld: .*may hide a deficit", opening
    )


def test_the_estimate_is_scaled_by_days_and_an_unexplained_excess_warns(boilers, report):
    (finding,) = boilers.findings("above", code="above-estimate")
    assert (finding.severity, finding.year) == ("warning", 2023) and f"{800 * 181 / 365:.1f} t" in finding.message
    (row,) = rows_of(section(report("above"), "E.5"))
    assert row[:4] == ["2023", "181", f"{800 * 181 / 365:.2f}", f"{YEAR_T / 2:.2f}"] and row[5].startswith("Missing")
    assert boilers.findings("explained", code="above-estimate") == []
    assert "like 1200 t" in boilers.findings("no-unit", "error")[0].message
    first, second, _ = rows_of(section(report("named"), "E.5"))
    assert (first[2], first[5], second[2], second[5]) == ("2,000.00", "", "800.00", "A cold year")


def test_the_band_names_the_inputs_that_it_leaves_out(report):
    blocks = section(report("named"), "E.6")
    assert rows_of(blocks)[0][:3] == ["2023", f"{YEAR_T:,.2f}", f"± {BASELINE_T / 100:.0f}"]  # the heat meter's 1 %
    assert "fuel.quantity" in prose_of(blocks) and "heat.heat" not in prose_of(blocks)
    assert f"+{2 * BASELINE_T / 100:.0f}" in [each.text for each in blocks[0].shapes]


def test_a_finding_has_its_answer_and_no_remedy(report):
    (row,) = [each for each in rows_of(section(report("named"), "Annex 1")) if "above-estimate" in each[1]]
    assert "exceed the estimate" in row[1] and "Explain" not in row[1]
    assert row[4].startswith("A cold year") and row[4].endswith("papers/test.pdf")


def test_a_doubt_has_its_tonnes_and_not_the_entry_that_would_answer_it(report):
    (row,) = [each for each in rows_of(section(report("doubted"), "Annex 1")) if "a doubt" in each[0]]
    assert row[2:] == ["2023", f"{20 * 1.3:.1f}", "None given"]
    assert "The year is withheld" in row[1] and "rest on it" not in row[1] and "answers" not in row[1]


def test_the_rulings_are_those_of_the_models_that_gave_the_project_rows(report):
    listed = {each.anchor.removeprefix("ruling-") for each in section(report("named"), "Annex 3")[-1].lines}
    assert {"am0054-cap-direction", "carry-forward", "partial-year", "tool03"} <= listed
    assert "fuel-balance" in listed  # of a check that passed, so in no derivation and no finding
    assert not {"am0054-sigma", "am0054-untested-load", "am0018-enthalpy"} & listed  # option B, and another methodology


@pytest.mark.parametrize(
    ("message", "cause"),
    [
        ("It is 3.5 t. It counts as it is. If it is false, state `max`. The same holds for 2 more.", None),
        ("The fuel 'No. Check 2' is unknown. Add it.", "The fuel 'No. Check 2' is unknown."),
        ("The plant's log is short. Add the town's rows.", "The plant's log is short."),
        ("A is high. That raises the credit, so check the point.", "A is high. That raises the credit."),
        ("Use of oil is high. Use of gas is low. Use less.", "Use of oil is high. Use of gas is low."),
        ('A is high. If it is right, confirm it: `- {value: "5. A", reason: ...}`', "A is high."),
    ],
)
def test_a_remedy_is_taken_out_and_the_cause_is_kept(message, cause):
    assert without_remedy(message) == (cause or "It is 3.5 t. It counts as it is. The same holds for 2 more.")


def test_no_shipped_check_keeps_a_command():
    """A sentence that stays must open like a statement. A new verb fails here until the list has it."""
    messages = [each.model.header.message for each in load_catalogue().relations.values() if each.is_check]
    kept = {sentence.split()[0] for each in messages for sentence in sentences_of(without_remedy(each))[1:]}
    assert kept <= {"A", "All", "Each", "Eq.", "It", "Its", "Leaving", "That", "The", "They", "Too", "Under"}


def evaluated(box):
    """A worked formula as Python, to be computed apart from the models."""
    match box:
        case Token(text):
            return {"×": "*", "−": "-"}.get(text, text)
        case Row(parts):
            return " ".join(map(evaluated, parts))
        case Fraction(above, below):
            return f"(({evaluated(above)}) / ({evaluated(below)}))"
        case Power(base, exponent):
            return f"({evaluated(base)}) ** ({evaluated(exponent)})"
        case Root(inner):
            return f"({evaluated(inner)}) ** 0.5"
        case Fenced(inner, fences):
            return f"{'abs' * (fences == '||')}({evaluated(inner)})"
    return "?"


@pytest.mark.parametrize("project_id", EXAMPLES)
def test_each_example_shows_its_equations_and_their_numbers_give_their_results(example, project_id):
    text, numbers, leading_log = EXAMPLES[project_id]
    with example.warehouse() as warehouse:
        made = Report(warehouse, project_id)
        page = made.page()
        charts = declared_charts(warehouse.declarations[text.split()[0]])
    blocks = section(made.document, "E.")
    equations = [each for each in blocks if isinstance(each, Equation)]
    cited = " ".join(re.findall(rf"(?<!for ){text} eq\. ([\w ]+)", "·".join(text_of(e.title) for e in equations)))
    assert set(numbers.split()) <= set(cited.split())
    checked = 0
    for working in (each for block in equations for each in block.workings if each.result):
        python = evaluated(working.box).rpartition(" = ")[2]
        if re.fullmatch(r"([\d.+*/(), -]|min|max|mean|abs)+", python):
            result = float(working.result.text.split()[0].replace(",", ""))
            operands = [abs(float(each)) for each in re.findall(r"[\d.]+", python)]
            rounding = 1e-5 * max(operands) * (" - " in python) + 0.005 * ("t CO2" in working.result.text)
            found = eval(python, {"mean": lambda *terms: sum(terms) / len(terms)})
            assert found == pytest.approx(result, rel=1e-4, abs=rounding), formula_text(working.box)
            checked += 1
    assert checked >= 15
    assert not re.findall(r"\b(?:case|coalesce|least|nullif|null|none)\b", " ".join(workings_of(blocks)))
    drawn = " ".join(each.title for each in blocks if isinstance(each, Drawing))
    # AM0018's example measures efficiency, so it has no load curve.
    assert all(e.title in drawn for e in charts if not (text.startswith("AM0018") and e.model.startswith("regression")))
    assert set(re.findall('href="#([^"]+)"', page)) <= set(re.findall(' id="([^"]+)"', page))
    assert f'"leading":["{leading_log}"' in page
    assert not re.findall(r"`|\bFalse\b|\bTrue\b|\bitem 0", page.partition("<main>")[2].partition("</main>")[0])
