"""The weights and the band, against recomputing from changed files."""

import statistics

import pytest

from checks.options import checked_options
from heatledger.build import compute_models, publish, read_inputs, staging
from tests.support.portfolios import EXAMPLE

DEMO = sorted(each.name for each in (EXAMPLE / "projects").iterdir())


@pytest.mark.parametrize("project_id", [*DEMO, "flow", "steam"])
def test_every_weight_agrees_with_recomputing(weighed, years, step, project_id):
    recomputed, weights = {}, {}
    for (name, year), found in years.items():
        for each in found.inputs if name == project_id else ():
            if each.kind != "reference" and (project_id in DEMO or each.name.count(".") == 2):
                moved = weighed.year(f"{project_id} {each.name}", year)["reductions_t"]
                recomputed[year, each.name] = moved and (moved - found.reductions_t) / step
                weights[year, each.name] = each.tonnes
            if project_id == "riverside-ammonia":
                recomputed[year, each.name] = _on_threshold(
                    weighed, found, each.name, step, recomputed[year, each.name]
                )
    assert sum(map(bool, weights.values())) >= 6
    assert weights == pytest.approx(recomputed, rel=1e-4, abs=1e-4)


def _on_threshold(weighed, found, name, step, rising):
    """The slope where some values lie exactly on a threshold, so that rising and falling differ."""

    def slope(clone, change):
        return (weighed.year(clone, found.year)["reductions_t"] - found.reductions_t) / change

    if name in ("baseline_efficiency", "boiler.efficiency"):  # the higher counts, and on some days both are 86 %
        return (rising + slope(f"lower {name}", -step)) / 2
    if name == "shifts.production":  # one shift is at 105 % of the nameplate, and any more would drop it
        return slope(f"lower {name}", -step)
    if name == "shifts_per_day":  # a fraction would choose another method; as a number it only scales the nameplate
        return slope("riverside-ammonia nameplate_per_shift", step)
    return rising


def test_no_input_that_moves_the_tonnes_is_left_out(weighed, years):
    for row in weighed.build.results:
        project_id, _, name = row["project_id"].partition(" ")
        if name and (found := years.get((project_id, row["year"]))) and name not in {e.name for e in found.inputs}:
            assert row["reductions_t"] == pytest.approx(found.reductions_t, abs=1e-9), row


def test_the_weights_of_reference_values_agree_with_recomputing(years, tmp_path):
    names = sorted({each.name for found in years.values() for each in found.inputs if each.kind == "reference"})
    errors = {name: 1e-4 * 3**at for at, name in enumerate(names)}
    assert len(errors) >= 3
    options = checked_options(
        only=["millbrook-district-heat", "riverside-cogeneration"], warehouse=tmp_path, publish=False
    )
    with staging(EXAMPLE, options) as staged:  # no project file can change a reference table
        changed = read_inputs(EXAMPLE, options, staged)
        for name, error in errors.items():
            table, column = name.split(".")
            staged.scratch.execute(f"update {table} set {column} = {column} * ?", [1 + error / 100])
        list(compute_models(changed))
        results = publish(changed).results
    for row in results:
        found = years[row["project_id"], row["year"]]
        predicted = sum(each.tonnes * errors.get(each.name, 0) for each in found.inputs)
        assert predicted == pytest.approx(row["reductions_t"] - found.reductions_t, rel=1e-3)


@pytest.mark.parametrize("year", [2023, 2024])
def test_the_band_agrees_with_a_monte_carlo_run(weighed, years, year):
    draws = [
        e["reductions_t"] for e in weighed.build.results if e["project_id"].startswith("draw ") and e["year"] == year
    ]
    band = years["riverside-cogeneration", year].uncertainty_t
    assert band == pytest.approx(1.96 * statistics.stdev(draws), rel=0.08)
