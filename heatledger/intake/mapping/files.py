"""Finds a table's files. Their names are relative to the project's folder."""

import glob
import os
import posixpath
import re
from collections.abc import Iterator
from pathlib import Path, PureWindowsPath

from heatledger.intake.mapping.schema import PLACEHOLDER
from heatledger.intake.sections import folded

LOGS = "logs"
_DATA = re.compile(r"(.*?)\.((csv|tsv|txt|dat|xlsx|xlsm|xlsb|xls|ods|parquet)(\.zip|\.gz)?|zip|gz)", re.I | re.S)
_CLUTTER = ("thumbs.db", "desktop.ini")


def files_under(folder: Path, name: str) -> list[str]:
    """Every file in a folder and below, but for what editors and file managers leave behind."""
    return sorted(_walk(str(folder), name, depth=8))


def _walk(folder: str, name: str, depth: int) -> Iterator[str]:
    try:
        entries = list(os.scandir(os.path.join(folder, name)))
    except (FileNotFoundError, NotADirectoryError):
        return
    for entry in entries:
        if _is_clutter(entry.name):
            continue
        if not entry.is_dir():
            yield f"{name}/{entry.name}"
        elif depth:
            yield from _walk(folder, f"{name}/{entry.name}", depth - 1)


def _is_clutter(name: str) -> bool:
    return name.startswith((".", "~$")) or name.lower() in _CLUTTER


def default_table(name: str) -> str | None:
    """The table, in folded spelling, that a file under logs/ serves by its name alone."""
    parts = _DATA.fullmatch(name)
    return folded(parts[1].split("/")[1]) if parts else None


def file_patterns(tables: object, is_pattern: bool = False) -> Iterator[str]:
    """Every pattern under a `files` key in a project file's `tables`, as written and not yet validated."""
    if isinstance(tables, dict):
        for key, each in tables.items():
            yield from file_patterns(each, key == "files")
    elif isinstance(tables, list):
        for each in tables:
            yield from file_patterns(each, is_pattern)
    elif is_pattern and isinstance(tables, str):
        yield tables


def files_matching(folder: Path, pattern: str) -> list[str]:
    """The files that the reader would take for a pattern; none for a pattern that it refuses."""
    try:
        return list(files_with_captures(folder, pattern))
    except (ValueError, OSError, re.error):
        return []


def files_with_captures(folder: Path, pattern: str) -> dict[str, dict[str, str]]:
    """The files that a pattern names, each with the text that its `{field}` placeholders stand for."""
    pattern = pattern.strip().replace("\\", "/")
    if PureWindowsPath(pattern).anchor:
        raise ValueError("Give the path from the project's folder, with ../ to leave it, so that it can be moved")
    if (folder / pattern).is_dir():
        return {name: {} for name in files_under(folder, posixpath.normpath(pattern)) if _DATA.fullmatch(name)}
    if (folder / pattern).exists():
        return {posixpath.normpath(pattern): {}}
    wildcards = PLACEHOLDER.sub("*", pattern)
    shape = placeholder_pattern(pattern, wildcards=True)
    found = {}
    for name in sorted(Path(each).as_posix() for each in glob.iglob(wildcards, root_dir=folder, recursive=True)):
        captured = shape.fullmatch(name) if wildcards != pattern else None
        if (captured or wildcards == pattern) and not _is_clutter(Path(name).name) and not (folder / name).is_dir():
            found[posixpath.normpath(name)] = captured.groupdict() if captured else {}
    return found


def placeholder_pattern(text: str, *, wildcards: bool = False, **shapes: str) -> re.Pattern[str]:
    """The expression for a text with placeholders. One that has no expression in `shapes` stands for anything."""
    pieces, seen = [], set()
    for piece in re.split(r"(\{\w+\}|\*\*/|\*|\?)", text):
        if named := PLACEHOLDER.fullmatch(piece):
            anything = shapes.get(named[1], "[^/]+?" if wildcards else ".+?")
            pieces.append(f"(?P={named[1]})" if named[1] in seen else f"(?P<{named[1]}>{anything})")
            seen.add(named[1])
        else:
            pieces.append((wildcards and {"**/": "(?:.*/)?", "*": "[^/]*", "?": "[^/]"}.get(piece)) or re.escape(piece))
    return re.compile("".join(pieces), re.I)
