"""Tests the user's methodologies against the figures in their `expected.yaml`."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from pydantic import FiniteFloat, RootModel

from heatledger.database import Row
from heatledger.errors import InputError, nearest_name
from heatledger.findings import Finding
from heatledger.methodologies.folder import CODE, EXPECTED
from heatledger.packages import OWN_FOLDER, Package
from heatledger.projects.schema import Written
from heatledger.projects.yaml_file import YamlFile, read_yaml
from heatledger.text_files import printable_name

TOLERANCE_T = 0.001
"""Figures that were worked out by hand to three decimals agree."""


class _Year(Written):
    baseline_t: FiniteFloat | None = None
    project_t: FiniteFloat | None = None
    leakage_t: FiniteFloat | None = None
    reductions_t: FiniteFloat | None = None
    creditable_t: int | None = None
    status: Literal["ok", "withheld"] = "ok"


@dataclass
class MethodologyTest:
    """One of the user's methodologies, with the figures that it should give for the projects being checked."""

    package: Package
    faults: list[InputError] = field(default_factory=list)
    expected: dict[str, dict[str, _Year]] = field(default_factory=dict)
    """By project and year."""
    document: YamlFile = field(default_factory=lambda: YamlFile(EXPECTED, {}, {}))

    @property
    def id(self) -> str:
        """What stands for a project in its findings, whose files are named from its folder."""
        return f"{OWN_FOLDER}/{printable_name(self.package.folder.name)}"

    def findings(self, results: Sequence[Row]) -> list[Finding]:
        """Its faults, and the figures that differ. `results` has the rows of the projects in `expected`."""
        found = [replace(Finding.of_error(self.id, each), code=CODE) for each in self.faults]
        return found + [each for name in self.expected for each in self._differences(name, results)]

    def summary(self, results: Sequence[Row]) -> str:
        if self.package.faults or self.findings(results):
            outcome = "It has faults; see below."
        elif years := sum(map(len, self.expected.values())):
            outcome = f"It gives the expected figures of {', '.join(self.expected)} ({years} year{'s' * (years != 1)})."
        else:
            outcome = f"Its figures are not tested, since {EXPECTED} has none for these projects."
        return f"{self.id}: your own methodology. {outcome}"

    def _differences(self, project_id: str, results: Sequence[Row]) -> Iterator[Finding]:
        rows = {str(each["year"]): each for each in results if each["project_id"] == project_id}
        for year, expected in self.expected[project_id].items():
            row = rows.get(year, {})
            for name, wanted in expected.model_dump(exclude_none=True).items():
                got = row.get(name)
                if got == wanted or (got is not None and name != "status" and abs(got - wanted) <= TOLERANCE_T):
                    continue
                stated = f"{name} of {project_id} in {year} is {_shown(got)}, but {_shown(wanted)} is expected."
                remedy = "Mend the model or the expected figure; after a run, `heatledger explain` shows its steps."
                if row.get("reductions_t") is None:
                    remedy = "The year is not computed. Mend the project's errors, or check that it monitors that year."
                line = self.document.line_of(project_id, year, name)
                yield Finding(self.id, int(year), "error", "unexpected-figure", f"{stated} {remedy}", EXPECTED, line)
                if row.get("reductions_t") is None:
                    break


def methodology_tests(
    packages: Mapping[str, Package], kinds: Mapping[str, str | None], *, is_whole: bool
) -> list[MethodologyTest]:
    """`kinds` has the methodology of each project being checked. With the whole portfolio, unused folders count too."""
    tests = []
    for name, package in packages.items():
        projects = [project_id for project_id, kind in kinds.items() if kind == name]
        if package.declaration.is_own and (projects or is_whole):
            # A project of a broken methodology has these faults among its own findings.
            tests.append(test := MethodologyTest(package, [] if projects else list(package.faults)))
            if not package.faults and (package.folder / EXPECTED).exists():
                try:
                    _read_expected(test, projects, is_whole)
                except InputError as error:
                    test.faults += [error, *error.others]
    return tests


def _read_expected(test: MethodologyTest, projects: list[str], is_whole: bool) -> None:
    test.document = document = read_yaml(test.package.folder / EXPECTED)
    for name, years in document.data.items():
        if name in projects:
            document.validate(RootModel[dict[int, dict]], name)
            test.expected[name] = {year: document.validate(_Year, name, year) for year in years or {}}
        elif is_whole:
            hint = nearest_name(name, projects) if projects else "Add the project, or remove its figures."
            test.faults.append(document.error(f"No project '{name}' uses this methodology. {hint}", name))


def _shown(value: object) -> str:
    if isinstance(value, float):
        return f"{value:,.4f}".rstrip("0").rstrip(".")
    return "missing" if value is None else str(value)
