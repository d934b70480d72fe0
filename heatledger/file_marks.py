"""Tells whether files have changed: by their marks, or else by their hashes."""

import hashlib
import os
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple


class Mark(NamedTuple):
    """A file's time of change cannot be set back, so an edit shows even if it restores the size and the other time."""

    size: int
    modified_ns: int
    changed_ns: int
    inode: int


FOLDER_MARK = Mark(0, 0, 0, 0)


def mark_of(path: str | os.PathLike[str]) -> Mark | None:
    """None if there is no such file."""
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    return Mark(status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino)


def sha256_of(path: str | os.PathLike[str]) -> str:
    with open(path, "rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def marks_under(
    root: str, prefix: str = "", is_skipped: Callable[[str], bool] = lambda folder: False
) -> Iterator[tuple[str, Mark | None]]:
    """Each file and folder under `root`, by its relative name after `prefix`. Links are followed."""

    def walk(folder: str, prefix: str, above: frozenset[str]) -> Iterator[tuple[str, Mark | None]]:
        real = os.path.realpath(folder)
        if real in above:  # a link that leads in a circle
            return
        with suppress(OSError):
            for entry in sorted(os.scandir(folder), key=lambda each: each.name):
                name = prefix + entry.name
                if not os.path.isdir(entry):
                    yield name, mark_of(entry)
                elif not is_skipped(name):
                    yield f"{name}/", FOLDER_MARK
                    yield from walk(entry.path, f"{name}/", above | {real})

    return walk(root, prefix, frozenset())
