"""Clears the cache of files that no warehouse needs any more, unless someone may still be reading them."""

import os
import sys
from pathlib import Path

from heatledger.warehouse.names import CACHE

_IN_USE = "cache-in-use.txt"


class ReaderMark:
    """A shared lock on the warehouse folder. It needs no write access, and ends with its process."""

    def __init__(self, warehouse: Path, *, exclusive: bool = False) -> None:
        self._descriptor: int | None = None
        self.is_held = True
        if sys.platform != "win32":
            import fcntl

            self._descriptor = os.open(warehouse, os.O_RDONLY)
            try:
                fcntl.flock(self._descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB if exclusive else fcntl.LOCK_SH)
            except OSError:  # held by a reader, or a file system without locks
                self.is_held = False

    def release(self) -> None:
        if self._descriptor is not None:
            os.close(self._descriptor)
            self._descriptor = None

    __del__ = release


def clear_cache(warehouse: Path, names: set[str]) -> None:
    """Call it under the run lock, after publishing. The last run's files stay too, for plain DuckDB readers."""
    record = warehouse / _IN_USE
    try:
        kept = names | set(record.read_text().split() if record.exists() else ())
        record.write_text("\n".join(sorted(names)))
        mark = ReaderMark(warehouse, exclusive=True)
        mark.release()  # a reader that comes now opens the new warehouse, whose files stay
        if mark.is_held:
            for name in set(os.listdir(warehouse / CACHE)) - kept:
                (warehouse / CACHE / name).unlink()
    except (OSError, UnicodeDecodeError):
        record.unlink(missing_ok=True)  # the run is published, and the next one clears what is left
