"""The findings of a run, and the project-years that they set aside."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from heatledger.database import Row
from heatledger.findings import Finding
from heatledger.models.model import Model
from heatledger.models.verdicts import Failures, findings_of

ProjectYear = tuple[str, int | None]
"""A year of None is every year."""


@dataclass
class Exclusions:
    years: Mapping[str, range]
    """Each project's monitored years."""
    findings: list[Finding] = field(default_factory=list)
    set_aside: dict[str, set[ProjectYear]] = field(default_factory=lambda: defaultdict(set))
    """For each relation, the project-years on which no figure may be built."""
    fallbacks: list[Finding] = field(default_factory=list)
    """What the guards found. Their wording is general, so it is shown only where no check names a cause."""
    suspecting: list[Failures] = field(default_factory=list)
    """The failures of checks that suspect a value. They become findings once they are weighed."""

    def report(self, check: Model, failed: list[Row]) -> None:
        if not check.header.suspects:
            self.findings += findings_of(check, failed)
        elif failed:
            self.suspecting.append((check, failed))

    def put_aside(self, relation: str, project_id: str, year: int | None) -> None:
        self.set_aside[relation].add((project_id, self._reach(project_id, year)))

    def extend_forward(self, relation: str) -> None:
        for project_id, year in list(self.set_aside[relation]):
            later = (each for each in self.years.get(project_id, ()) if year is not None and each > year)
            self.set_aside[relation].update((project_id, each) for each in later)

    def years_withheld_by(self, finding: Finding) -> Iterable[int]:
        years = self.years.get(finding.project_id, ())
        reach = self._reach(finding.project_id, finding.year)
        return [year for year in years if finding.severity == "error" and reach in (None, year)]

    def adopt_fallbacks(self) -> None:
        explained = {self._about(each) for each in self.findings if each.severity == "error"}
        for each in self.fallbacks:
            if not explained & {self._about(each), (each.project_id, None)}:
                explained.add(self._about(each))
                self.findings.append(each)
        self.fallbacks.clear()

    def published(self) -> list[Finding]:
        """The findings as users see them. An error about a year after the span withholds nothing yet, so it warns."""
        self.adopt_fallbacks()

        def is_early(finding: Finding) -> bool:
            years = self.years.get(finding.project_id)
            return bool(years and finding.year and finding.year > years[-1])

        findings = {replace(each, severity="warning") if is_early(each) else each for each in self.findings}
        return sorted(findings, key=Finding.sort_key)

    def _about(self, finding: Finding) -> ProjectYear:
        return finding.project_id, self._reach(finding.project_id, finding.year)

    def _reach(self, project_id: str, year: int | None) -> int | None:
        """A fault in a historical year spoils the baseline, and so every year."""
        years = self.years.get(project_id)
        return None if year is None or (years and year < years[0]) else year
