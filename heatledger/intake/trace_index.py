"""What the warehouse keeps about a table so that any of its rows can be traced."""

import zlib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated

from pydantic import AliasChoices, Field, TypeAdapter

from heatledger.intake.sections import FileSection

FORMAT = 2
"""Format 1 is still read. It has no `columns`, and calls sections `parts` and their groups `labels`."""


@dataclass
class TraceIndex:
    format: int
    cache: str
    """The cache's folder, relative to the warehouse's if it is inside it."""
    rows: list[str]
    own_files: bool
    """The packs of rows hold no other project's."""
    fields: dict[str, tuple[str, str, str]]
    """The field, type and title of each column."""
    sections: Annotated[list[FileSection], Field(validation_alias=AliasChoices("sections", "parts"))]
    project_file: str
    lines: dict[str, int] = field(default_factory=dict)
    """The line of each key of the table's mapping, with the keys joined by tabs."""
    hashes: dict[str, str] = field(default_factory=dict)
    """Of the project file, the corrections and the meter register."""
    columns: list[str] = field(default_factory=list)
    """Those that the packs of rows hold. Another methodology may give the same table others."""


TRACE_INDEX = TypeAdapter(TraceIndex)


def pack_ending(content: bytes) -> str:
    """A pack's name ends with its size and checksum, so that damage to it shows."""
    return f"-{len(content):x}-{zlib.crc32(content):08x}.parquet"


def is_sound(pack: Path) -> bool:
    try:
        return pack.name.endswith(pack_ending(pack.read_bytes()))
    except OSError:
        return False
