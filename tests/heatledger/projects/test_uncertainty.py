import pytest

from heatledger.projects.portfolio import load_portfolio
from tests.support.boilers import write_boiler


def loaded(folder, uncertainty):
    write_boiler(folder, "boiler", settings={"uncertainty": uncertainty})
    return load_portfolio(folder)


@pytest.mark.parametrize(
    ("name", "written", "half_width"),
    [
        ("heat.heat", "± 2,5%", 2.5),
        ("baseline_efficiency", 0.015, 1.5),
        ("heat.heat.supply_temperature", {"value": "0.9 degF", "source": "Data sheet"}, 0.5),
        ("ipcc_fuels.co2_low_t_gj", "0 %", 0),
        ("power_units.co2", "7 %", 7),
    ],
)
def test_a_half_width_is_read_in_percent_or_kelvin(tmp_path, name, written, half_width):
    (stated,) = loaded(tmp_path, {name: written}).projects[0].uncertainties
    assert (stated.name, stated.half_width) == (name, pytest.approx(half_width))


@pytest.mark.parametrize(
    ("name", "written", "said"),
    [
        ("baseline_eficiency", "2 %", "Did you mean 'baseline_efficiency'?"),
        ("efficiency_option", "2 %", "Unknown input"),
        ("heat.heat.flwo", "2 %", "Did you mean 'heat.heat.flow'?"),
        ("heat.heat", "2 GJ", "like 2 %"),
        ("heat.heat", "2 K", "like 2 %"),
        ("heat.heat", 2, "like 2 %"),
        ("heat.heat", "-2 %", "cannot be negative"),
        ("heat.heat", None, "is blank"),
        ("heat.heat.return_temperature", "2 %", "like 0.5 K"),
    ],
)
def test_a_mistyped_uncertainty_is_an_error_on_its_line(tmp_path, name, written, said):
    (finding,) = loaded(tmp_path, {name: written}).findings
    assert said in finding.message
    assert name in (tmp_path / "projects" / "boiler" / "project.yaml").read_text().splitlines()[finding.line - 1]
