"""Parsed and cleaned logs, kept under a hash of all that decides them.

An entry is a small gzipped JSON file named by that hash. It points into packs: Parquet files named by their own
checksum, which many tiny tables share. Damage to either makes the entry a miss, so it is rebuilt.
"""

import gzip
import hashlib
import zlib
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import TypeVar

import polars as pl
from pydantic import TypeAdapter, ValidationError

from heatledger.intake.packs import as_parquet
from heatledger.intake.trace_index import is_sound, pack_ending
from heatledger.version import code_version
from heatledger.whole_files import write_whole

Entry = TypeVar("Entry")


def cache_key(*deciders: object) -> str:
    return hashlib.sha256(repr((code_version(), deciders)).encode()).hexdigest()[:32]


def entry_name(key: str) -> str:
    return f"{key}.json.gz"


class Cache:
    """One task's view of the cache folder. It checks each pack once."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._is_sound = cache(is_sound)

    def entry(self, key: str, shape: TypeAdapter[Entry]) -> Entry | None:
        try:
            return shape.validate_json(gzip.decompress((self.folder / entry_name(key)).read_bytes()))
        except (OSError, EOFError, zlib.error, ValidationError):
            return None

    def put_entry(self, key: str, content: bytes) -> None:
        """Written in place, since one that is cut short fails gzip's checksum."""
        (self.folder / entry_name(key)).write_bytes(gzip.compress(content, compresslevel=1))

    def holds(self, packs: Iterable[str]) -> bool:
        return all(self._is_sound(self.folder / name) for name in packs)

    def put_pack(self, frame: pl.DataFrame, keys: Iterable[str]) -> str:
        """Stores a frame and returns its file's name, which is made from `keys` and its checksum."""
        content = as_parquet(frame)
        name = cache_key(*keys)[:24] + pack_ending(content)
        write_whole(self.folder / name, content)
        return name
