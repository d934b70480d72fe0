"""The files that a project names under `evidence_files`, each with the thing that it is evidence of."""

import os
import posixpath
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath

from heatledger.projects.project import Project
from heatledger.projects.yaml_file import KeyPath, YamlFile

KEY = "evidence_files"
TABLE = "evidence"
"""Its `table_name` in `input_files`."""
_NO_PLACE_FOR_EVIDENCE = ("..", "warehouse", "seals", "methodologies")


@dataclass(frozen=True)
class NamedFile:
    subject: str
    written: str
    named_in: str
    """The file that names it, as seen from the project's folder."""
    line: int

    @property
    def file(self) -> str:
        """As seen from the project's folder. The portfolio's file names its evidence from its own."""
        start = posixpath.dirname(self.named_in) if self.named_in.startswith("../") else ""
        return posixpath.normpath(posixpath.join(start, self.written.replace("\\", "/")))

    def is_inside(self, portfolio: Path, home: str) -> bool:
        """Whether it stays among the portfolio's inputs, even through links. A project's folder may be a link."""
        inside = posixpath.normpath(posixpath.join(home, self.file))
        if PureWindowsPath(self.written).anchor or "\0" in inside or inside.split("/")[0] in _NO_PLACE_FOR_EVIDENCE:
            return False
        target = Path(os.path.realpath(portfolio / home / self.file))  # which bears a circle of links
        return any(target.is_relative_to(each.resolve()) for each in (portfolio, portfolio / home))


def parameter_subject(name: str, item: int) -> str:
    return f"parameter {name} {item}"


def declaration_subject(name: str) -> str:
    return f"declaration {name}"


def answer_subject(reason: str | None, evidence: str | None) -> str:
    """A finding keeps only these two of its answer."""
    return f"answer {(reason or '').strip()} {(evidence or '').strip()}"


def event_subject(text: str) -> str:
    return f"event {text.strip()}"


def meter_subject(line: int) -> str:
    return f"meter {line}"


def named_files(project: Project, settings: YamlFile | None) -> Iterator[NamedFile]:
    """Those of the project's file, and of the parameters that it takes from the portfolio's."""
    own = project.document
    for document in filter(None, (own, settings)):
        for name in dict.fromkeys(each.name for each in project.parameters if each.file == document.name):
            for item, (path, entry) in enumerate(_entries(document, "parameters", name)):
                yield from _files(parameter_subject(name, item), document, path, entry)
    for name in own.data.get("declarations") or {}:
        for path, entry in _entries(own, "declarations", name):
            yield from _files(declaration_subject(name), own, path, entry)
    for path, entry in _entries(own, "answers"):
        yield from _files(answer_subject(entry.get("reason"), entry.get("evidence")), own, path, entry)
    for kind in ("events", "downtime", "deviations"):
        for path, entry in _entries(own, "report", kind):
            yield from _files(event_subject(entry.get("text", "")), own, path, entry)


def _entries(document: YamlFile, *path: str) -> list[tuple[KeyPath, dict]]:
    """The one entry or the list of entries at a path. A bare value is an entry with no keys."""
    written = document.data
    for key in path:
        written = written.get(key) or {}
    found = [((*path, at), each) for at, each in enumerate(written)] if isinstance(written, list) else [(path, written)]
    return [(place, each if isinstance(each, dict) else {}) for place, each in found]


def _files(subject: str, document: YamlFile, path: KeyPath, entry: dict) -> Iterator[NamedFile]:
    names = entry.get(KEY) or []
    for at, name in enumerate([names] if isinstance(names, str) else names):
        if name.strip():
            yield NamedFile(subject, name.strip(), document.name, document.line_of(*path, KEY, at))
