"""Traces a counted row to the cells that it comes from, from the warehouse folder alone."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from heatledger.lineage.node import Node


class ProjectReadings:
    def __init__(self, connection: Any, warehouse: Path, project_id: str, database: str = "") -> None:
        raise NotImplementedError

    def select(self, table: str) -> str:
        raise NotImplementedError

    def trace(self, table: str, row_id: int, column: str) -> Node:
        raise NotImplementedError

    def trace_many(self, table: str, column: str, row_ids: Sequence[int]) -> list[Node]:
        raise NotImplementedError
