"""The slopes of some years' reductions with respect to the cells of one column."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyConnection
from numpy.typing import NDArray

from heatledger.errors import HeatledgerError
from heatledger.models.relation import Relation
from heatledger.weights.calculus import Floats

Indices = NDArray[np.intp]
Keys = NDArray[np.uint64]
ColumnName = tuple[str, str]
"""A relation and one of its columns."""


@dataclass(frozen=True)
class Slopes:
    """One entry for each project-year and row that it depends on."""

    targets: Indices
    """The project-year, by its position among those that were asked for."""
    keys: Keys
    """The row, by `key_sql`."""
    values: Floats
    """Tonnes for each unit of the cell."""

    @classmethod
    def summed(cls, parts: Sequence[Self]) -> Self:
        """The slopes along several paths, added up for each project-year and row."""
        targets = np.concatenate([each.targets for each in parts])
        keys = np.concatenate([each.keys for each in parts])
        values = np.concatenate([each.values for each in parts])
        order = np.lexsort((keys, targets))
        targets, keys = targets[order], keys[order]
        firsts = np.flatnonzero(np.r_[True, (keys[1:] != keys[:-1]) | (targets[1:] != targets[:-1])])
        return cls(targets[firsts], keys[firsts], np.add.reduceat(values[order], firsts))

    def where(self, chosen: NDArray[Any]) -> "Slopes":
        return Slopes(self.targets[chosen], self.keys[chosen], self.values[chosen])

    def positions_in(self, rows: pa.Table, relation: str) -> Indices:
        """Where each entry's row is, in a table with the column `_key`."""
        keys = rows["_key"].to_numpy()
        order = np.argsort(keys)
        found = np.searchsorted(keys, self.keys, sorter=order)
        if (found == len(keys)).any() or (keys[order[found]] != self.keys).any():
            raise HeatledgerError(f"The rows of {relation} do not follow from its inputs. Run `heatledger run` again.")
        return order[found]


def key_sql(relation: Relation, alias: str = "") -> str:
    """SQL for the number that identifies a row of any relation: the 64-bit hash of its grain."""
    prefix = f"{alias}." if alias else ""
    return "hash(" + ", ".join(f'{prefix}"{each}"' for each in relation.grain) + ")"


def among_keys(connection: DuckDBPyConnection, key: str, wanted: Sequence[Slopes]) -> str:
    """A condition that keeps only these slopes' rows of a large relation. It holds until the next call."""
    connection.register("_wanted_rows", pa.table({"key": np.unique(np.concatenate([each.keys for each in wanted]))}))
    return f"{key} in (from _wanted_rows)"


def numbers_of(column: pa.Array | pa.ChunkedArray) -> Floats:
    """A column of doubles, with NaN for null."""
    return np.asarray(column.to_numpy(zero_copy_only=False), dtype=np.float64)
