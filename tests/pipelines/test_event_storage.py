"""The event log that writes in batches leaves what Dagster's own leaves."""

import dagster as dg
import pytest
from dagster._core.storage.event_log import SqliteEventLogStorage

from pipelines.event_storage import OpenEventLog


@dg.asset
def whole(context: dg.AssetExecutionContext):
    for number in range(250):
        tags = {"dagster/data_version": str(number)}
        context.log_event(dg.AssetMaterialization("parts", partition=str(number), metadata={"n": number}, tags=tags))
    context.log_event(dg.AssetMaterialization("parts", partition="last"))
    return dg.MaterializeResult(metadata={"text": 'a "quoted" name'})


def events_of_a_run():
    instance = dg.DagsterInstance.ephemeral()
    return instance.all_logs(dg.materialize([whole], instance=instance).run_id)


@pytest.fixture(scope="module")
def logs(tmp_path_factory):
    events = events_of_a_run()
    folders = [str(tmp_path_factory.mktemp(name)) for name in ("stock", "own")]
    for storage in (SqliteEventLogStorage(folders[0]), OpenEventLog(folders[1])):
        for event in events:
            storage.store_event(event)
        storage.dispose()
    return [SqliteEventLogStorage(each) for each in folders], events[0].run_id


def test_the_assets_are_the_same(logs):
    def assets(storage):
        entries = [each.asset_entry for each in storage.get_asset_records()]
        return {each.asset_key: (each.last_materialization_record, each.last_run_id) for each in entries}

    stock, own = logs[0]
    assert assets(own) == assets(stock)
    assert assets(own)[dg.AssetKey("parts")][0].partition_key == "last"
    tags = [each.get_event_tags_for_asset(dg.AssetKey("parts")) for each in (own, stock)]
    assert tags[0] == tags[1] and len(tags[0]) == 250


def test_the_run_has_the_same_events_but_for_outputs(logs):
    stock, own = (each.get_logs_for_run(logs[1]) for each in logs[0])
    assert own == [each for each in stock if each.dagster_event_type != dg.DagsterEventType.STEP_OUTPUT]


def test_records_kept_in_memory_follow_what_another_process_writes_or_wipes(tmp_path):
    def latest(storage):
        return storage.get_latest_materialization_events([whole.key]).get(whole.key)

    def materialize(storage):
        *_, event = (each for each in events_of_a_run() if each.asset_materialization)
        storage.store_event(event)
        return event

    own, other = OpenEventLog(str(tmp_path)), SqliteEventLogStorage(str(tmp_path))
    assert materialize(own) == latest(own) == latest(other)
    assert materialize(other) == latest(own)
    materialize(own)
    other.wipe_asset(whole.key)
    assert latest(own) is None
    own.dispose()
