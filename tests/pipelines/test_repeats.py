from heatledger.findings import Finding
from pipelines.repeats import once_for_each_cause


def test_a_finding_of_several_years_is_printed_once():
    findings = [Finding("p", year, "error", "lacking", f"No row for {year}.") for year in (2021, 2022, 2023)]
    other = Finding("q", 2021, "error", "lacking", "No row for 2021.")
    messages = [each.message for each in once_for_each_cause([*findings, other])]
    assert messages == ["No row for 2021. The same in 2022, 2023.", "No row for 2021."]


def test_a_gap_is_left_out_only_if_it_is_nothing_but_rejected_rows():
    def codes(gaps):
        counts = {"rejected-rows": 2, "gap": gaps}
        findings = [Finding("p", 2024, "error", code, code, "f.csv", 4, "fuel", n) for code, n in counts.items()]
        return {each.code for each in once_for_each_cause(findings)}

    assert (codes(2), codes(3)) == ({"rejected-rows"}, {"rejected-rows", "gap"})
