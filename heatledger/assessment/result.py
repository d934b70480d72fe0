"""The outcome of an assessment, in a form that can be shown without knowing the rules."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

from heatledger.assessment.selection import Selection
from heatledger.findings import Finding
from heatledger.lineage import serialize
from heatledger.lineage.node import Node, Source

FORMAT_VERSION = 1
RELATION = "assessments"
FIGURE_PREFIX = "assessment."


@dataclass(frozen=True)
class Cell:
    text: str
    figure: str | None = None
    """The name of its derivation in `Assessment.figures`."""


@dataclass
class Section:
    title: str
    citation: str
    sentences: list[str] = field(default_factory=list)
    columns: list[str] = field(default_factory=list)
    rows: list[list[Cell | str]] = field(default_factory=list)

    def to_json(self) -> dict[str, Any]:
        cells = [[each if isinstance(each, Cell) else Cell(each) for each in row] for row in self.rows]
        table = {
            "columns": self.columns,
            "rows": [[each.text for each in row] for row in cells],
            "figures": [[each.figure for each in row] for row in cells],
        }
        head = {"title": self.title, "citation": self.citation, "sentences": self.sentences}
        return head | {"table": table if cells else None}


@dataclass(frozen=True)
class Baseline:
    """The baseline scenario of the project, or of one category of its buildings."""

    category: str | None
    alternative: str
    title: str


@dataclass
class Assessment:
    """A verdict is None where a fault in the file kept it from being reached."""

    project_id: str
    methodology: str
    file: str
    sha256: str | None = None
    size: int | None = None
    applies: bool | None = None
    additional: bool | None = None
    baselines: list[Baseline] = field(default_factory=list)
    selections: list[Selection] = field(default_factory=list)
    rules_applied: list[str] = field(default_factory=list)
    sections: list[Section] = field(default_factory=list)
    figures: dict[str, Node] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)

    @property
    def passed(self) -> bool:
        return bool(self.applies and self.additional) and all(f.severity != "error" for f in self.findings)

    @property
    def summary(self) -> str:
        applies = {True: "applies", False: "does not apply", None: "is not shown to apply"}[self.applies]
        additional = {True: "is", False: "is not", None: "is not shown to be"}[self.additional]
        return f"{self.methodology} {applies}, and the project {additional} additional."

    def cell(self, figure: Node, text: str) -> Cell:
        """Publishes a figure under its name, for a table to show."""
        self.figures[figure.name] = figure
        return Cell(text, figure.name)

    def to_json(self) -> dict[str, Any]:
        return {
            "format_version": FORMAT_VERSION,
            "project_id": self.project_id,
            "methodology": self.methodology,
            "file": {"name": self.file, "sha256": self.sha256, "size": self.size},
            "passed": self.passed,
            "applies": self.applies,
            "additional": self.additional,
            "summary": self.summary,
            "baselines": [asdict(each) for each in self.baselines],
            "rules_applied": self.rules_applied,
            "findings": [asdict(each) for each in self.findings],
            "sections": [each.to_json() for each in self.sections],
            "figures": {name: serialize.to_json(node) for name, node in self.figures.items()},
        }


def reference(figure: Node) -> Node:
    """Stands for another figure, whose tree would otherwise be stored again for each varied input."""
    return Node(figure.name, figure.value, figure.unit, source=Source(citation=FIGURE_PREFIX + figure.name))


def load_figure(stored: Mapping[str, Any], name: str) -> Node:
    """A figure of `Assessment.to_json()`, with the figures that it refers to put back in place."""
    figure = serialize.from_json(stored["figures"][name])
    for operand, each in figure.inputs.items():
        if each.source and each.source.citation == FIGURE_PREFIX + each.name:
            figure.inputs[operand] = load_figure(stored, each.name)
    return figure
