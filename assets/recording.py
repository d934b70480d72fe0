"""Records an asset only if its rows, its code or one of its inputs differ from what Dagster has on record."""

from collections.abc import Callable, Iterator, Mapping

import dagster as dg

from assets.metadata import Metadata

_DATA_VERSION = "dagster/data_version"


class Recorder:
    def __init__(self, context: dg.OpExecutionContext, specs: Mapping[str, dg.AssetSpec]) -> None:
        """`specs` are by the names of the step's outputs."""
        self._specs = {name: each for name, each in specs.items() if name in context.selected_output_names}
        keys = {key for each in self._specs.values() for key in (each.key, *(dep.asset_key for dep in each.deps))}
        events = context.instance.get_latest_materialization_events(keys) if keys else {}
        made = {key: each.asset_materialization for key, each in events.items() if each}
        self._tags = {key: dict(each.tags or {}) for key, each in made.items() if each}

    def record(
        self, name: str, version: Callable[[], str], metadata: Callable[[], Metadata]
    ) -> Iterator[dg.MaterializeResult]:
        """Nothing, if the asset is not selected or is unchanged. Call it for inputs before what is made of them."""
        if (spec := self._specs.get(name)) is None:
            return
        now = {_DATA_VERSION: version(), "dagster/code_version": spec.code_version or ""}
        for key in (each.asset_key for each in spec.deps):
            if input_version := self._tags.get(key, {}).get(_DATA_VERSION):
                now[f"dagster/input_data_version/{key.to_user_string()}"] = input_version
        if not now.items() <= self._tags.get(spec.key, {}).items():
            self._tags[spec.key] = now
            yield dg.MaterializeResult(spec.key, metadata=metadata(), data_version=dg.DataVersion(now[_DATA_VERSION]))
