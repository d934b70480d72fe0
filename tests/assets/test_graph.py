"""The two code locations: the whole graph, and the one that is folded for people."""

from graphlib import TopologicalSorter
from urllib.parse import unquote

import dagster as dg
import pytest
from hypothesis import given
from hypothesis import strategies as st

from assets.files import kinds_in
from assets.statements import partition_key
from heatledger.models.catalogue import load_catalogue
from tests.support.boilers import write_boiler

METHODOLOGIES = ("AM0018", "AM0054", "AM0058", "VM0002")


@pytest.fixture(scope="module")
def whole():
    from pipelines.definitions import defs

    dg.Definitions.validate_loadable(defs)
    return defs.resolve_asset_graph()


@pytest.fixture(scope="module")
def folded():
    from pipelines.folded import defs

    dg.Definitions.validate_loadable(defs)
    return defs.resolve_asset_graph()


def test_the_whole_graph_reads_from_logs_to_results(whole):
    upstream = dg.AssetSelection.assets("statement").upstream().resolve(whole)
    groups = {whole.get(each).group_name for each in upstream}
    assert {"raw_logs", "validated_tables", *METHODOLOGIES, "results"} <= groups
    assert "check_inputs" not in groups
    assert not any(whole.get_check_spec(each).blocking for each in whole.asset_check_keys)


def test_a_description_has_equation_citation_ruling_and_sql(whole):
    text = whole.get(dg.AssetKey("am0054_baseline")).description
    assert "`baseline_t = least(uncapped_baseline_t, cap_t)`" in text
    assert "AM0054 v01 eq. 13" in text
    assert "**Ruling partial-year:** The texts state annual caps only" in text
    assert "```sql\nselect" in text


def test_the_folded_graph_is_small_and_part_of_the_whole(folded, whole):
    keys = folded.get_all_asset_keys()
    assert len(keys) <= 130 and len(folded.asset_check_keys) <= 70
    assert keys <= whole.get_all_asset_keys()
    assert all(folded.get(each).code_version for each in keys)
    assert dg.AssetSelection.assets("statement").upstream().resolve(folded) == keys


def test_its_groups_read_one_way_and_no_methodology_reads_another(folded):
    reads = {}
    for node in folded.asset_nodes:
        parents = {folded.get(each).group_name for each in node.parent_keys}
        reads.setdefault(node.group_name, set()).update(parents - {node.group_name})
    assert list(TopologicalSorter(reads).static_order())[-1] == "results"
    assert not any(reads[each] & set(METHODOLOGIES) for each in METHODOLOGIES)


def test_a_helper_is_shown_in_the_asset_that_it_serves(folded):
    relations = load_catalogue().relations
    assert relations["am0054_history_ranks"].model.sql in folded.get(dg.AssetKey("am0054_cap_years")).description
    checks = "".join(folded.get_check_spec(each).description for each in folded.asset_check_keys)
    assert all(each.model.sql in checks for each in relations.values() if each.is_check)


def test_every_step_names_a_relation():
    catalogue = load_catalogue()
    assert {name for each in catalogue.declarations.values() for name in each.steps} <= catalogue.relations.keys()


def test_methodologies_are_found_in_files_as_windows_saves_them(tmp_path):
    file = write_boiler(tmp_path, "a") / "project.yaml"
    file.write_text('name: x\r\n"methodology": "am0018"\r\n', encoding="utf-16")
    assert kinds_in(tmp_path) == {"AM0018"}


@given(st.text(st.sampled_from('ab%2E.|,[] \n\t"é'), min_size=1))
def test_any_folder_name_is_a_valid_partition(name):
    key = partition_key(name)
    assert unquote(key) == name
    assert dg.StaticPartitionsDefinition([key]).get_partition_keys() == [key]
