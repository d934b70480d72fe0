"""The version of all that computes, under which work is kept, and which a cluster's workers must share."""

import hashlib
import os
from functools import cache
from importlib import metadata
from pathlib import Path

from heatledger import resources

_LIBRARIES = (
    *("charset-normalizer", "duckdb", "great-expectations", "numpy", "openpyxl", "pint", "polars", "pyarrow"),
    *("pydantic", "python-calamine", "pyxirr", "pyyaml", "scikit-learn", "seuif97", "sqlglot", "tzdata", "xlrd"),
)


@cache
def code_version() -> str:
    """A digest of the library's source, the shipped models and reference tables, and its libraries' versions."""
    digest = hashlib.sha256(" ".join(map(metadata.version, _LIBRARIES)).encode())
    for root in (Path(__file__).parent, resources.MODELS, resources.DATA / "reference"):
        for file in sorted(each for each in root.rglob("*.*") if each.suffix in (".py", ".yaml", ".sql", ".csv")):
            content = file.read_bytes().replace(b"\r\n", b"\n")  # a checkout's line ends must not count
            digest.update(os.fsencode(file.relative_to(root).as_posix()) + b"\0" + content)
    return digest.hexdigest()
