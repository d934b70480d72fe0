"""What the warehouse keeps about a table so that any of its rows can be traced."""

import zlib
from dataclasses import dataclass, field

from pydantic import TypeAdapter

from heatledger.intake.parts import Part

FORMAT = 2
"""Format 1 has no `columns`, and is still read."""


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
    columns: list[str] = field(default_factory=list)
    """Those that the packs of rows hold. Another methodology may give the same table others."""


LAYOUT = TypeAdapter(TableLayout)


def pack_ending(content: bytes) -> str:
    """A pack's name ends with its size and checksum, so that damage to it shows."""
    return f"-{len(content):x}-{zlib.crc32(content):08x}.parquet"
