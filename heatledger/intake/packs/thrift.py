"""Thrift's compact protocol, as far as Parquet's page headers and footer need it."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

Struct = dict[int, Any]
"""Fields by their number, ascending and at most 15 apart. A plain `int` is an i32."""


class Long(int):
    """An i64."""


@lru_cache(maxsize=1024)
def varint(number: int) -> bytes:
    groups = []
    while number > 127:
        groups.append(number & 127 | 128)
        number >>= 7
    return bytes((*groups, number))


@lru_cache(maxsize=1024)
def signed_varint(number: int) -> bytes:
    return varint(number << 1 if number >= 0 else ~(number << 1))


def serialized(struct: Struct) -> bytes:
    content, last = bytearray(), 0
    for number, field in struct.items():
        kind, write = _KINDS[type(field)]
        content.append(number - last << 4 | (2 if field is False else kind))
        content += write(field)
        last = number
    return bytes(content) + b"\0"


def _list(items: list[Any]) -> bytes:
    """There is at least one item."""
    kind, write = _KINDS[type(items[0])]
    head = bytes([len(items) << 4 | kind]) if len(items) < 15 else bytes([0xF0 | kind]) + varint(len(items))
    return head + b"".join(map(write, items))


_KINDS: dict[type, tuple[int, Callable[[Any], bytes]]] = {
    bool: (1, lambda flag: b""),  # its kind is its value
    int: (5, signed_varint),
    Long: (6, signed_varint),
    bytes: (8, lambda text: varint(len(text)) + text),
    list: (9, _list),
    dict: (12, serialized),
}
