"""The version of the log reader, which its cache and its workers must share."""

import hashlib
from functools import cache
from importlib import metadata
from pathlib import Path

_NEIGHBOURS = (
    "declarations.py",
    "errors.py",
    "limits.py",
    "steam.py",
    "unit_names.py",
    "scales.py",
    "units.py",
    "zones.py",
)
_LIBRARIES = (
    *("charset-normalizer", "numpy", "openpyxl", "pint", "polars", "pyarrow"),
    *("python-calamine", "seuif97", "tzdata", "xlrd"),
)


@cache
def code_version() -> str:
    """A digest of the reader's source and of the versions of the libraries that decide what it reads."""
    package = Path(__file__).parent
    digest = hashlib.sha256(" ".join(map(metadata.version, _LIBRARIES)).encode())
    for file in (*sorted(package.rglob("*.py")), *(package.parent / name for name in _NEIGHBOURS)):
        digest.update(file.read_text(encoding="utf-8").encode())  # as text, so that line ends do not count
    return digest.hexdigest()
