"""A portfolio's place in a Dagster instance: its folder, and the names under which it appears there."""

from dataclasses import dataclass, field
from pathlib import Path

import dagster as dg

from assets.links import Links


@dataclass(frozen=True)
class Site:
    portfolio: Path
    prefix: str = ""
    """Sets its assets, jobs and all else apart from those of others in the instance."""
    links: Links = field(default_factory=Links)

    def key(self, asset: str) -> dg.AssetKey:
        return dg.AssetKey([self.prefix, asset] if self.prefix else asset)

    def name(self, name: str) -> str:
        """Of a job, op, group, sensor, resource or set of partitions."""
        return f"{self.prefix}_{name}" if self.prefix else name

    def cursor(self, name: str) -> str:
        return "/".join(filter(None, ["heatledger", self.prefix, name]))

    @property
    def statements_page(self) -> str:
        return f"/assets/{self.key('statement').to_user_string()}?view=partitions"


def read_cursor(instance: dg.DagsterInstance, name: str) -> str | None:
    return instance.daemon_cursor_storage.get_cursor_values({name}).get(name)


def write_cursor(instance: dg.DagsterInstance, name: str, value: str) -> None:
    instance.daemon_cursor_storage.set_cursor_values({name: value})
