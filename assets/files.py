"""Quick looks at a portfolio's files, without parsing them."""

import hashlib
import os
import re
from contextlib import suppress
from pathlib import Path

from heatledger.audit.periods import REGISTER
from heatledger.file_marks import marks_under
from heatledger.methodologies.loading import packages_of
from heatledger.warehouse.names import FOLDER

_PUBLISHED_FROM = "published_from.txt"
_HEAD_BYTES = 1 << 20


def fingerprint(portfolio: Path) -> str:
    """Changes when a file or folder outside the warehouse and the seals is added, removed or written."""

    def is_skipped(folder: str) -> bool:  # hidden files count, since rsync writes to one until its copy is complete
        return folder in (FOLDER, REGISTER) or os.path.basename(folder).startswith(".")

    return hashlib.sha256(ascii(list(marks_under(str(portfolio), is_skipped=is_skipped))).encode()).hexdigest()


def published_fingerprint(portfolio: Path) -> str | None:
    """That of the files from which the last run started. It only ever saves work."""
    try:
        return (portfolio / FOLDER / _PUBLISHED_FROM).read_text(errors="replace")
    except OSError:
        return None


def remember_fingerprint(portfolio: Path, value: str) -> None:
    with suppress(OSError):
        (portfolio / FOLDER / _PUBLISHED_FROM).write_text(value)


def kinds_in(portfolio: Path) -> set[str]:
    """The methodologies that its project files name, and the kinds of shared input that it has."""
    declarations = [each.declaration for each in packages_of(portfolio).values()]
    named: set[str] = set()
    for file in portfolio.glob("projects/*/project.yaml"):
        with suppress(OSError), file.open("rb") as stream:
            text = stream.read(_HEAD_BYTES).replace(b"\0", b"").decode("latin-1")  # UTF-16 too
            named.update(each.upper() for each in re.findall(r"methodology\W+([\w.-]+)", text))
    return {
        each.name
        for each in declarations
        if each.name.upper() in named or (each.folder and (portfolio / each.folder).is_dir())
    }
