"""IRR and NPV agree with LibreOffice's on the same cash flows."""

import csv
import random
import shutil
import subprocess

import pytest
import xlsxwriter
from xlsxwriter.utility import xl_range, xl_rowcol_to_cell

from tests.heatledger.assessment.files import alternative, document, economics, run, template


def random_file(seed):
    chance = random.Random(seed)
    years = chance.randint(2, 30)
    flows = {
        "investment": {"plant": {"amount": chance.randint(2000, 9000) * years, "year": 0, "life": years + 3}},
        "costs": {"operation": {"yearly": chance.randint(100, 3000)}},
        "revenues": {"sales": {"yearly": [chance.randint(6000, 14000) for _ in range(years)]}},
        "debt": {"share": "30 %", "interest": "6 %", "term": years},
    }
    terms = economics(lifetime=years, benchmark=f"{chance.randint(0, 25)} %", tax_rate="20 %")
    alternatives = {"current_practice": alternative(2, "none"), "project": alternative(1, flows)}
    return "general", document("general", alternatives, terms)


def figures_with_flows(result):
    """Each IRR and NPV, with its rate and its cash flows, as its derivation shows them."""
    for name, figure in result.figures.items():
        terms = list(figure.inputs.values())
        if name.endswith("_irr"):
            yield figure.value / 100, None, [each.value for each in terms]
        elif name.endswith(".npv"):
            yield figure.value, terms[0].inputs["rate"].value, [each.inputs["amount"].value for each in terms]


@pytest.mark.skipif(shutil.which("soffice") is None, reason="LibreOffice (soffice) is not installed")
def test_irr_and_npv_agree_with_libreoffice(tmp_path):
    files = [(each, template(each)) for each in ("am0018", "am0054", "am0058", "vm0002")]
    files += [random_file(seed) for seed in range(8)]
    rows = [row for each in files for row in figures_with_flows(run(tmp_path, *each))]
    assert len(rows) == 3 + 5 + 3 + 1 + 8 * 3

    with xlsxwriter.Workbook(tmp_path / "flows.xlsx") as book:
        sheet = book.add_worksheet()
        for at, (_, rate, flows) in enumerate(rows):
            sheet.write_row(at, 1, flows)
            npv = f"={xl_rowcol_to_cell(at, 1)}+NPV({rate},{xl_range(at, 2, at, len(flows))})"
            irr = f"=IRR({xl_range(at, 1, at, len(flows))})"
            sheet.write_formula(
                at, 0, irr if rate is None else npv, book.add_format({"num_format": "0.000000000000"}), ""
            )
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "csv", "flows.xlsx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=300)

    with (tmp_path / "flows.csv").open(newline="") as stream:
        theirs = [float(row[0].replace(",", ".")) for row in csv.reader(stream)]
    assert [ours for ours, _, _ in rows] == pytest.approx(theirs, rel=1e-9, abs=1e-9)
