"""Columns of equal length. NumPy costs microseconds on a tiny table, where a data frame costs milliseconds."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

_ABSENT = {"f": np.nan, "i": 0, "b": False}


class ReadingArrays(dict[str, Array]):
    """Always has `cell`, a pointer to the stored row; `file`; `group`; and `fault`, 0 unless the row is rejected.

    `#ROLE` holds a cell's number, `=FIELD` a field's value and `?HEADER` a hash of an unread cell. Once placed in
    time, a row has `start` and `end` in UTC, and `whole`: the seconds to which its values belong.
    """

    @property
    def size(self) -> int:
        return len(self["cell"])

    def take(self, index: Array | slice) -> "ReadingArrays":
        return ReadingArrays({name: column[index] for name, column in self.items()})

    def where(self, mask: Array) -> "ReadingArrays":
        return self if mask.all() else self.take(mask.nonzero()[0])

    def sorted_by(self, name: str) -> "ReadingArrays":
        column = self[name]
        return self if (column[1:] >= column[:-1]).all() else self.take(column.argsort(kind="stable"))


def positions(codes: Array) -> Iterator[tuple[int, Array | slice]]:
    """Each code, and where it occurs."""
    if not len(codes):
        return
    if (codes == codes[0]).all():
        yield int(codes[0]), slice(None)
        return
    order = codes.argsort(kind="stable")
    for index in np.split(order, run_starts(codes[order])[1:]):
        yield int(codes[index[0]]), index


def run_starts(values: Array) -> Array:
    """Where each run of equal values begins."""
    return starts_run(values).nonzero()[0]


def starts_run(values: Array) -> Array:
    first = np.ones(len(values), dtype=bool)
    first[1:] = values[1:] != values[:-1]
    return first


def codes_of(*columns: Array) -> Array:
    """A number for each row, the same for rows that are equal in all the columns, and in their order."""
    codes = np.zeros(len(columns[0]), dtype=np.int64)
    for column in columns:
        distinct, own = np.unique(column, return_inverse=True)
        codes = np.unique(codes * len(distinct) + own, return_inverse=True)[1]
    return codes


def varies_within(keys: Array, values: Array) -> Array:
    """For each row, whether the rows with its key have more than one value."""
    _, firsts, members = np.unique(keys, return_index=True, return_inverse=True)
    return np.bincount(members, values != values[firsts][members])[members] > 0


def joined(pieces: Sequence[ReadingArrays]) -> ReadingArrays:
    pieces = [each for each in pieces if each.size] or pieces[:1]
    if len(pieces) == 1:
        return pieces[0]
    kinds = {name: column.dtype for each in pieces for name, column in each.items()}
    return ReadingArrays(
        {
            name: np.concatenate(
                [each[name] if name in each else np.full(each.size, _ABSENT[kind.kind], kind) for each in pieces]
            )
            for name, kind in kinds.items()
        }
    )


def expand(counts: Array) -> tuple[Array, Array]:
    """Each position repeated its count of times, and the number of each repeat from 0."""
    index = np.repeat(np.arange(len(counts)), counts)
    return index, np.arange(len(index)) - (counts.cumsum() - counts)[index]
