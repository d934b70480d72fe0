"""A run that reuses the last one's cache and rows gives exactly what a run from nothing gives."""

import shutil

from heatledger.models.reuse import Reuse
from tests.support.boilers import hourly, write_boiler
from tests.support.portfolios import run

BY_CURVE = {"efficiency_option": "B", "baseline_efficiency": None}
LOADS = [10.5, 12, 13.5] * 248
TESTS = "load [GJ/h],efficiency\n" + "\n".join(f"{x},{0.7 + x / 200 + x % 2 / 500}" for x in range(10, 20))
CHANGES = {
    "same": {},
    "reading": {"heat": hourly("2023-01-01", [11, *LOADS[1:]])},
    "test-point": {"efficiency_tests": TESTS.replace("10,0.75", "10,0.76")},
    "option": {"parameters": {"efficiency_option": "A", "baseline_efficiency": "80 %"}},
    "span": {"settings": {"monitored_until": "2023-01-20"}},
    "broken": {"efficiency_tests": TESTS.rpartition("\n")[0]},
    "portfolio": {"parameters": BY_CURVE},
}


def write(folder, project_id, **changes):
    usual = {"heat": hourly("2023-01-01", LOADS), "efficiency_tests": TESTS}
    write_boiler(folder, project_id, **usual | {"parameters": BY_CURVE | {"electricity_factor": "1.3 t/MWh"}} | changes)


def test_a_warm_run_is_a_cold_run(tmp_path, monkeypatch):
    for project_id in CHANGES:
        write(tmp_path, project_id, **CHANGES["portfolio"] if project_id == "portfolio" else {})
    first = run(tmp_path)
    for project_id, changes in CHANGES.items():
        write(tmp_path, project_id, **changes)
    (tmp_path / "portfolio.yaml").write_text("parameters: {electricity_factor: 0.5 t/MWh}")
    reused, set_out = {}, Reuse.set_out
    monkeypatch.setattr(Reuse, "set_out", lambda self, each: reused.setdefault(each.name, set_out(self, each)))
    warm = run(tmp_path)
    monkeypatch.undo()
    shutil.rmtree(tmp_path / "warehouse")
    cold = run(tmp_path)

    assert reused["am0054_fuel_option_b"] == {"same", "portfolio"}  # the portfolio's change does not reach that model
    assert (warm.build.results, warm.build.findings) == (cold.build.results, cold.build.findings)
    assert [each for each in CHANGES if warm.year(each, 2023) == first.year(each, 2023)] == ["same"]
