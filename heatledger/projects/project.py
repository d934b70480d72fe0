"""A project as it was read from its file: validated, with parameters in canonical units."""

from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Any

from heatledger.declarations import Declaration, TableSpec, holds
from heatledger.projects.estimate import Estimate
from heatledger.projects.narrative import Narrative
from heatledger.projects.uncertainty import Uncertainty
from heatledger.projects.yaml_file import YamlFile

ParameterValue = float | int | str | bool | date


@dataclass(frozen=True)
class Parameter:
    """One value of a parameter. A dated parameter and a list of years have one for each item."""

    name: str
    item: int
    value: ParameterValue
    written: str
    """As the user, or the declaration of its default, wrote it."""
    written_number: float | None = None
    written_unit: str = ""
    unit: str = ""
    factor: float = 1.0
    offset: float = 0.0
    """The value is the written number × factor + offset."""
    valid_from: date | None = None
    determined: date | None = None
    source: str | None = None
    file: str | None = None
    """Relative to the project's folder; none for a default."""
    line: int | None = None


@dataclass(frozen=True)
class Answer:
    """What a project declares about an applicability condition."""

    answer: bool
    evidence: str | None
    line: int | None


@dataclass(frozen=True)
class FindingAnswer:
    """An entry under `answers`: why a doubted value is right, or why a warning needs no action."""

    finding: str
    """The finding's code."""
    value: str | None
    """For a doubt, its `doubted_value`."""
    year: int | None
    file: str | None
    file_line: int | None
    """With `year` and `file`, it narrows the answer to some of the warnings with that code."""
    reason: str | None
    evidence: str | None
    line: int

    @property
    def is_complete(self) -> bool:
        """The dots of an entry that was only pasted are no answer."""
        return all(any(map(str.isalnum, each or "")) for each in (self.reason, self.evidence))


@dataclass(frozen=True)
class Project:
    """A project, or a shared input such as a grid, which has no dates and only yearly or record tables."""

    id: str
    folder: Path
    declaration: Declaration
    document: YamlFile
    name: str
    timezone: str = "UTC"
    crediting_start: date = date.min
    crediting_end: date = date.min
    project_start: date = date.min
    monitored_until: date | None = None
    renewal: int = 0
    """How many times the crediting period has been renewed."""
    parameters: tuple[Parameter, ...] = ()
    uncertainties: tuple[Uncertainty, ...] = ()
    answers: dict[str, Answer] = field(default_factory=dict)
    finding_answers: tuple[FindingAnswer, ...] = ()
    forfeits: dict[int, str] = field(default_factory=dict)
    """Years given up, each with its reason."""
    narrative: Narrative | None = None
    estimate: Estimate | None = None

    @property
    def is_shared(self) -> bool:
        return self.declaration.kind == "shared"

    @property
    def values(self) -> dict[str, Any]:
        """Each parameter's first value."""
        return {each.name: each.value for each in reversed(self.parameters)}

    @property
    def tables(self) -> dict[str, TableSpec]:
        """The tables of the options that it chose."""
        values = self.values
        return {name: spec for name, spec in self.declaration.tables.items() if holds(spec.when, values)}

    @property
    def change_days(self) -> list[date]:
        """The days on which a dated parameter changes. No counted interval crosses one."""
        return sorted({each.valid_from for each in self.parameters if each.valid_from})

    @property
    def needs(self) -> list[str]:
        """The ids of the shared inputs that it names."""
        specs = self.declaration.parameters
        return [str(each.value) for each in self.parameters if specs[each.name].refers_to]
