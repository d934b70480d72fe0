"""The results table of a portfolio too large to list, and the options of `run`."""

from pathlib import Path
from types import SimpleNamespace

import pytest

from heatledger.errors import HeatledgerError
from heatledger.findings import Finding
from pipelines.commands.run import run
from pipelines.results import print_results

FIGURES = {"baseline_t": 30.0, "project_t": 19.5, "leakage_t": 0.0, "reductions_t": 10.5}


def large_build():
    results = [
        {
            "project_id": f"p{at:03}",
            "methodology": "AM0054",
            "year": year,
            **FIGURES,
            "creditable_t": 10,
            "status": "ok",
        }
        for at in range(500)
        for year in range(2015, 2025)
    ]
    results[-1] |= {"creditable_t": 0, "status": "withheld"}
    findings = [Finding(f"p{at:03}", 2020, "warning", "gap", "A gap.") for at in range(500)]
    return SimpleNamespace(
        warehouse=Path("absent"),
        results=results,
        findings=[*findings, Finding("p499", 2024, "error", "bad", "Mend \x1b[2Jit.")],
    )


def test_500_projects_fit_on_a_screen_with_what_is_withheld_first(capsys):
    print_results(large_build(), Path("portfolio"))
    text = capsys.readouterr().out
    lines = [line.split() for line in text.splitlines()]
    assert len(lines) < 50
    assert lines[2] == ["p499", "AM0054", "2015-2024", "270.0", "175.5", "0.0", "94.5", "90", "1", "withheld"]
    assert ["Total,", "t", "CO2", "149,970.0", "97,480.5", "0.0", "52,489.5", "49,990"] in lines
    assert ["gap", "warning", "500", "500"] in lines
    assert "Mend \\x1b[2Jit." in text


@pytest.mark.parametrize("settings", [["gwp_ch4"], ["=3"], ["gwp_ch4="], ["gwp_ch4=21", "gwp_ch4=28"]])
def test_a_malformed_setting_is_refused(settings, tmp_path):
    with pytest.raises(HeatledgerError, match="--set"):
        run(tmp_path, settings=settings)
