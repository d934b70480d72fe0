"""Parsed and cleaned logs, kept under a hash of all that decides them.

An entry is a small JSON file named by that hash. It points into packs: Parquet files named by their own
checksum, which many tiny tables share. Damage to either makes the entry a miss, so it is rebuilt.
"""

import hashlib
import uuid
import zlib
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar

import polars as pl
from pydantic import TypeAdapter, ValidationError

from heatledger.intake.packs import as_parquet
from heatledger.intake.trace_index import pack_ending
from heatledger.version import code_version

Entry = TypeVar("Entry")

FORMAT = 1


def cache_key(*deciders: object) -> str:
    return hashlib.sha256(repr((code_version(), deciders)).encode()).hexdigest()[:32]


def entry_name(key: str) -> str:
    return f"{key}.json"


@dataclass
class Cache:
    """One task's view of the cache folder. It checks each pack once."""

    folder: Path
    _sound: dict[str, bool] = field(default_factory=dict)

    def entry(self, key: str, shape: TypeAdapter[Entry]) -> Entry | None:
        stored = self._read(entry_name(key))
        content = stored[len(_header(b"")) : -1]
        try:
            return shape.validate_json(content) if stored == _header(content) + content + b"}" else None
        except ValidationError:
            return None

    def put_entry(self, key: str, content: bytes) -> None:
        """Written in place, since one that is cut short fails its checksum."""
        (self.folder / entry_name(key)).write_bytes(_header(content) + content + b"}")

    def holds(self, packs: Iterable[str]) -> bool:
        names = set(packs)
        for name in names - self._sound.keys():
            self._sound[name] = name.endswith(pack_ending(self._read(name)))
        return all(self._sound[name] for name in names)

    def put_pack(self, frame: pl.DataFrame, keys: Iterable[str]) -> str:
        """Stores a frame and returns its file's name, which is made from `keys` and its checksum."""
        content = as_parquet(frame)
        name = cache_key(*keys)[:24] + pack_ending(content)
        self._write(name, content)
        return name

    def scan(self, pack: str) -> pl.LazyFrame:
        return pl.scan_parquet(self.folder / pack, glob=False, hive_partitioning=False)

    def _read(self, name: str) -> bytes:
        try:
            return (self.folder / name).read_bytes()
        except OSError:
            return b""

    def _write(self, name: str, content: bytes) -> None:
        unfinished = self.folder / f"{uuid.uuid4().hex}.partial"
        try:
            unfinished.write_bytes(content)
            unfinished.replace(self.folder / name)
        finally:
            unfinished.unlink(missing_ok=True)


def _header(content: bytes) -> bytes:
    return b'{"format":%d,"crc32":"%08x","entry":' % (FORMAT, zlib.crc32(content))
