"""A seal that release 98b0a16 made of a made-up boiler, which draws on the grid and on a captive engine.

That release left the transmission loss off the engine's factor, against TOOL05's case C.III.
"""

import json
import zipfile
from pathlib import Path

import pytest

from checks.options import checked_options
from heatledger.audit.periods import add_to_register
from heatledger.audit.revisions import revised_rules
from heatledger.models.catalogue import load_catalogue
from heatledger.seals.verifying import unpacked_seal, verify_seal
from tests.heatledger.seals.test_seals import members_of, rewritten
from tests.support.commands import heatledger
from tests.support.portfolios import EXAMPLE, copy_writable, run

SEAL = Path(__file__).with_name("sealed_by_98b0a16.zip")
FUEL = "portfolio/projects/boiler/logs/fuel.csv"
FUEL_T, ENGINE_T = 12_000 * 40 * 0.077, 1000 * 50 * 43 * 0.074 / 200


@pytest.fixture(scope="module")
def today(tmp_path_factory):
    """The sealed project with its seal in the register, among the example's projects."""
    folder = tmp_path_factory.mktemp("revisions")
    copy_writable(EXAMPLE, folder / "portfolio")
    with zipfile.ZipFile(SEAL) as archive:
        archive.extractall(folder, [each for each in archive.namelist() if each.startswith("portfolio/")])
    with unpacked_seal(SEAL) as (record, _):
        add_to_register(folder / "portfolio", record)
    return run(folder / "portfolio")


def test_verify_says_that_the_archive_is_intact_and_names_the_rule():
    outcome = json.loads(heatledger("verify", SEAL, "--json", status=1).stdout)
    assert (outcome["verified"], outcome["intact"]) == (False, True)
    (rule,) = outcome["corrected_rules"]
    assert rule["id"] == "tool05" and "the loss applies to it" in rule["text"]
    words = heatledger("verify", SEAL, status=1).stdout
    assert "The archive is intact" in words and "`tool05`" in words and rule["text"] in words


def test_an_altered_archive_is_not_called_intact(tmp_path):
    members = members_of(SEAL)
    altered = members | {FUEL: members[FUEL].replace(b"1000", b"990", 1)}
    for rehash in (False, True):
        assert not verify_seal(rewritten(tmp_path / "x.zip", altered, rehash=rehash), checked_options()).is_intact


def test_the_restatement_names_the_rule(today):
    (finding,) = today.findings("boiler", code="restatement")
    assert f"project_t of 2023 from {FUEL_T + 1.2 * 700:,.0f} to {FUEL_T + 1.2 * ENGINE_T:,.1f}" in finding.message
    assert "input files are intact" in finding.message and finding.message.count("The rule `") == 1
    assert "`tool05`" in finding.message


def test_every_revision_names_a_ruling_and_its_query_runs(today):
    catalogue = load_catalogue()
    with today.warehouse() as warehouse:
        found = revised_rules(warehouse.connection, catalogue, list(catalogue.declarations))
    assert [each.id for each in found["boiler"]] == ["tool05"]
    assert not found["harbour-boiler"]
