"""What the warehouse keeps about a table so that any of its rows can be traced."""

import json
import zlib
from dataclasses import dataclass, field

from pydantic import TypeAdapter

from heatledger.intake.parts import Part

FORMAT = 1


@dataclass
class TableLayout:
    format: int
    cache: str
    """The cache's folder, relative to the warehouse's if it is inside it."""
    rows: list[str]
    own_files: bool
    """The packs of rows hold no other project's."""
    fields: dict[str, tuple[str, str, str]]
    """The field, type and title of each column."""
    parts: list[Part]
    project_file: str
    lines: dict[str, int] = field(default_factory=dict)
    """The line of each key of the table's mapping, with the keys joined by tabs."""
    hashes: dict[str, str] = field(default_factory=dict)
    """Of the project file, the corrections and the meter register."""


LAYOUT = TypeAdapter(TableLayout)


def with_cache(layout: str, cache: str) -> str:
    """A layout's JSON, with its blank `cache` filled in."""
    return layout.replace('"cache":""', f'"cache":{json.dumps(cache)}', 1)


def pack_ending(content: bytes) -> str:
    """A pack's name ends with its size and checksum, so that damage to it shows."""
    return f"-{len(content):x}-{zlib.crc32(content):08x}.parquet"
