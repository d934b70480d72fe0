"""Where a served page finds one project's workbook and raw files."""

from dataclasses import dataclass
from urllib.parse import urlencode


@dataclass(frozen=True)
class ProjectLinks:
    workbook: str
    files: str
    """An address with a query, to which `file`, `line` and `column` are added."""

    def file(self, file: str, line: int | None = None, column: str | None = None) -> str:
        """The address of a line of a raw file, or of an evidence file. `file` is relative to the project's folder."""
        place = {"file": file, "line": line, "column": column}
        return f"{self.files}&{urlencode({name: each for name, each in place.items() if each})}"
