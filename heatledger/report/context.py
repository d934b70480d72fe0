"""What the parts of one report share: the period, the project's rows, its derivations and its evidence."""

import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property

from heatledger.audit.changes import ProjectChange
from heatledger.audit.periods import Period, read_register
from heatledger.audit.snapshot import YearResult
from heatledger.errors import InputError
from heatledger.findings import Finding
from heatledger.lineage.tracer import LISTED_UP_TO, Tracer
from heatledger.projects.narrative import Narrative
from heatledger.projects.portfolio import file_of
from heatledger.report.document import Link, Text, joined, missing, place
from heatledger.report.graph import Graph
from heatledger.warehouse.reader import Row, Warehouse

FileAddress = Callable[[str], str | None]
"""Gives the address of a file that is named from the project's folder, or None if the reader cannot reach it."""

_FEW_YEARS = 3
_LISTED_IN_LONG_REPORTS = 12
"""A year's months are still listed in full."""


@dataclass(frozen=True)
class Claim:
    """A monitoring period and what it credits. The warehouse must end on the period's last day."""

    period: Period
    seals: Sequence[Period] = ()
    """Those in the project's register."""
    before: Mapping[int | None, YearResult] = field(default_factory=dict)
    """By year, what today's files give through the day before the period."""
    restatement: ProjectChange | None = None
    """How that differs from the seal that ends on that day."""


def whole_claim(warehouse: Warehouse, project_id: str) -> Claim:
    """All the monitored days as one period."""
    project = warehouse.project(project_id)
    by_year = {each["year"]: each["creditable_t"] for each in warehouse.results(project_id) if each["year"]}
    start, through = project["span_start"] or date.min, project["span_end"] or date.max
    try:
        seals = [each.period for each in read_register(warehouse.folder.parent, project_id)]
    except InputError:  # a finding of the run says so
        seals = []
    return Claim(Period(start=start, through=through, creditable_t=sum(by_year.values()), by_year=by_year), seals)


class Context:
    def __init__(self, warehouse: Warehouse, project_id: str, claim: Claim, address_of: FileAddress) -> None:
        self.warehouse, self.project_id, self.claim, self.address_of = warehouse, project_id, claim, address_of
        self.period = claim.period
        self.years = [each for each in warehouse.results(project_id) if each["year"] in claim.period.by_year]
        """The results of the calendar years that the period touches."""
        is_short = len(self.years) <= _FEW_YEARS
        self.tracer = Tracer(warehouse, project_id, LISTED_UP_TO if is_short else _LISTED_IN_LONG_REPORTS)
        self.slice = self.tracer.project
        self.project = self.slice.project
        self.graph = Graph(self.slice)

    def key_of(self, year: int) -> tuple[str, int]:
        """Of its row in any yearly model."""
        return self.project_id, year

    def concerns(self, year: int | None) -> bool:
        """Whether a year is the period's, or one of the history before the project, on which all periods rest."""
        start = self.project["span_start"]
        return year is None or start is None or year in self.period.by_year or year < start.year

    def rows(self, table: str, order: str = "all") -> list[Row]:
        """The project's rows, then those of its shared inputs, with each file as seen from the project's folder."""
        rows = self.warehouse.rows_of(table, self.project_id, order)
        for row in rows:
            row["shared"] = "" if row["project_id"] == self.project_id else row["project_id"]
            for name in ("file", "correction_file"):
                if row.get(name):
                    row[name] = file_of(row["project_id"], self.project_id, row[name])
        return sorted(rows, key=lambda row: row["shared"])

    def evidence(self, project_id: str, subject: str) -> Text:
        """The files named beside something, each as a link. `subject` is as `projects.evidence` words it."""
        rows = (each for each in self._evidence if (each["project_id"], each["subject"]) == (project_id, subject))
        return joined(", ", [self.file(each["file"]) if each["is_read"] else missing(each["file"]) for each in rows])

    def place(self, owner: str, file: str | None, line: int | None) -> Text:
        """A line of a file of the project or of its shared input."""
        return place(file and file_of(owner, self.project_id, file), line)

    def file(self, name: str) -> Text:
        address = self.address_of(name)
        return Link(name, address) if address else name

    @cached_property
    def findings(self) -> list[Finding]:
        return [each for project_id in self.slice.ids for each in self.warehouse.findings(project_id)]

    @cached_property
    def narrative(self) -> Narrative:
        stored = [each["narrative"] for each in self.rows("stored_narratives") if not each["shared"]]
        return Narrative.model_validate(json.loads(stored[0]) if stored else {})

    @cached_property
    def _evidence(self) -> list[Row]:
        return self.rows("stored_evidence")
