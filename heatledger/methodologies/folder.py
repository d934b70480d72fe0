"""Reads a user's folder into memory, so that the text that is vetted is the text that runs."""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from heatledger.errors import InputError
from heatledger.packages import DECLARATION
from heatledger.projects.yaml_file import MAX_BYTES, YamlFile, yaml_of
from heatledger.text_files import printable_name

CODE = "bad-methodology"
EXPECTED = "expected.yaml"
NAME_RULE = (
    "A methodology's name starts with a letter, and has at most 40 letters from A to Z and digits, "
    "with single - _ or . between them."
)
_NAME = re.compile(r"(?=.{1,40}$)[A-Za-z][A-Za-z0-9]*([-_.][A-Za-z0-9]+)*")
_FILE = re.compile(r"([\w -][\w .-]*/)*[\w -][\w .-]*")
_SUFFIXES = (".sql", ".yaml", ".csv")
_MOST_FILES = 1000


@dataclass(frozen=True)
class Folder:
    """It compares by content, so it serves as the key of a cache."""

    path: Path
    contents: tuple[tuple[str, bytes], ...] = ()
    unreadable: tuple[tuple[str, str], ...] = ()
    """Each file that cannot be used, with cause and remedy."""

    @cached_property
    def files(self) -> dict[str, bytes]:
        return dict(self.contents)

    def yaml(self, name: str, list_key: str | None = None) -> YamlFile:
        return yaml_of(self.files[name], name, list_key)


def fault(message: str, file: str, line: int | None = 1) -> InputError:
    return InputError(message, code=CODE, file=file, line=line or 1)


def refuse(faults: Iterator[InputError]) -> None:
    """Raises them all as one, if there are any."""
    if found := list({str(each): each for each in faults}.values()):
        raise InputError.first_of(found)


def is_methodology_name(name: str) -> bool:
    return _NAME.fullmatch(name) is not None


def prefix_of(name: str) -> str:
    """A methodology's name as SQL and Dagster spell it."""
    return re.sub(r"[^a-z0-9]", "_", name.lower())


def read_folder(path: Path) -> Folder:
    """The files that may decide a figure. Hidden files, notes and the expected figures are not among them."""
    contents: dict[str, bytes] = {}
    unreadable: dict[str, str] = {}

    def read(entry: Path, name: str) -> None:
        if entry.is_symlink() and name:
            unreadable[name] = "It is a link, and a methodology reads nothing outside its folder. Copy the file in."
        elif entry.is_dir():
            for each in sorted(os.listdir(entry)):
                if not each.startswith(".") and len(contents) <= _MOST_FILES:
                    attempt(entry / each, printable_name(f"{name}/{each}".removeprefix("/")))
        elif name == EXPECTED or entry.suffix.lower() not in (*_SUFFIXES, ".yml"):
            return
        elif entry.suffix not in _SUFFIXES or not _FILE.fullmatch(name):
            unreadable[name] = "Rename it with letters, digits and _, and the ending .sql, .yaml or .csv."
        elif not entry.is_file() or entry.stat().st_size > MAX_BYTES or len(contents) == _MOST_FILES:
            unreadable[name] = f"A methodology has up to {_MOST_FILES:,} plain files of {MAX_BYTES:,} bytes. Cut it."
        else:
            contents[name] = entry.read_bytes()

    def attempt(entry: Path, name: str) -> None:
        try:
            read(entry, name)
        except OSError as failure:
            unreadable[name or DECLARATION] = f"It cannot be read: {failure.strerror}. Check its permissions."

    attempt(path, "")
    return Folder(path, tuple(sorted(contents.items())), tuple(unreadable.items()))
