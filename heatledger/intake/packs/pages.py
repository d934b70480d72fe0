"""Parquet's encodings of one column, made from its runs and steps and not value by value."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from heatledger.intake.packs.thrift import signed_varint, varint

Array = NDArray[Any]

PLAIN, DELTA_BINARY_PACKED, RLE_DICTIONARY = 0, 5, 8
_BLOCK = 1024
_SHORTEST_MEAN_RUN = 8
_RUN = np.dtype([("low", "u1"), ("middle", "u1"), ("high", "u1"), ("index", "<u2")])
"""Twice a run's length as a varint that is padded to three bytes, and its place in the dictionary."""


class Pages(NamedTuple):
    encoding: int
    data: bytes | memoryview
    dictionary: bytes = b""
    dictionary_size: int = 0


def of_text(text: bytes, count: int) -> Pages:
    """The same text in every row."""
    return Pages(RLE_DICTIONARY, bytes([1]) + varint(count << 1) + bytes(1), len(text).to_bytes(4, "little") + text, 1)


def of_numbers(values: Array) -> Pages:
    """At most 2¹⁹ of them, so that their runs can be numbered in 16 bits."""
    stored = np.dtype(f"<i{max(values.itemsize, 4)}")
    bits = values.view(f"i{values.itemsize}")  # equal bits, since 0.0 equals -0.0 and no NaN equals itself
    changes = bits[1:] != bits[:-1]
    if np.count_nonzero(changes) * _SHORTEST_MEAN_RUN >= len(values):
        return Pages(PLAIN, np.ascontiguousarray(bits, stored).data.cast("B"))
    firsts = np.concatenate(([0], changes.nonzero()[0] + 1))
    lengths = np.concatenate((firsts[1:], [len(values)])) - firsts
    return Pages(RLE_DICTIONARY, _runs(lengths), bits[firsts].astype(stored).tobytes(), len(firsts))


def _runs(lengths: Array) -> bytes:
    """Each run has the next entry of the dictionary."""
    runs = np.empty(len(lengths), _RUN)
    runs["low"], runs["middle"], runs["high"] = lengths << 1 | 128, lengths >> 6 | 128, lengths >> 13
    runs["index"] = np.arange(len(lengths))
    return bytes([16]) + runs.tobytes()


def of_steps(values: Array) -> Pages:
    """Integers of 32 or 64 bits. A block of equal steps is stored as that step, and any other as all its steps."""
    steps = values[1:] - values[:-1]
    count = -(-len(steps) // _BLOCK)
    head = varint(_BLOCK) + varint(1) + varint(len(values)) + signed_varint(int(values[0]))
    blocks = [signed_varint(int(steps[0])) + b"\0"] * count if count else []
    uneven = (steps != steps[:1]).nonzero()[0]
    for at in np.unique(uneven // _BLOCK).tolist() if len(uneven) else ():
        own = steps[at * _BLOCK : (at + 1) * _BLOCK]
        least = own.min()
        above = (own - least).astype(f"<u{values.itemsize}")
        width = np.min_scalar_type(above.max()).itemsize if above.any() else 0
        packed = above.astype(f"<u{width}").tobytes().ljust(_BLOCK * width, b"\0") if width else b""
        blocks[at] = signed_varint(int(least)) + bytes([8 * width]) + packed
    return Pages(DELTA_BINARY_PACKED, head + b"".join(blocks))
