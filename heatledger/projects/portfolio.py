"""Reads a portfolio's project files. A fault in one becomes a finding and leaves the others alone."""

import posixpath
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path

from heatledger import limits
from heatledger.declarations import Declaration
from heatledger.errors import HeatledgerError, InputError, nearest_name
from heatledger.findings import Finding
from heatledger.packages import DECLARATION, Package, load_packages
from heatledger.projects.estimate import Estimate
from heatledger.projects.narrative import Narrative
from heatledger.projects.parameters import OVERRIDE, resolve_parameters, written_parameters
from heatledger.projects.project import Answer, FindingAnswer, Project
from heatledger.projects.schema import AnswerEntry, PortfolioFile, ProjectFile, SharedFile
from heatledger.projects.uncertainty import read_uncertainties
from heatledger.projects.yaml_file import YamlFile, read_yaml

PROJECT_FILE = "project.yaml"
PORTFOLIO_FILE = "portfolio.yaml"


@dataclass
class Portfolio:
    folder: Path
    settings: YamlFile | None = None
    """`portfolio.yaml`, named as it is seen from a project's folder."""
    projects: list[Project] = field(default_factory=list)
    """The projects, then the shared inputs that they name."""
    unreadable: dict[str, str | None] = field(default_factory=dict)
    """The projects whose file cannot be used, each with its methodology if that much is known."""
    findings: list[Finding] = field(default_factory=list)

    @property
    def kinds(self) -> dict[str, str | None]:
        """Each project's methodology, and each shared input's kind."""
        return {each.id: each.declaration.name for each in self.projects} | self.unreadable


def home_of(project_id: str) -> str:
    """The folder of a project or a shared input, relative to the portfolio's."""
    return project_id if "/" in project_id else f"projects/{project_id}"


def path_in_portfolio(project_id: str, file: str) -> str:
    """A file that is named from a project's folder, as it is seen from the portfolio's."""
    return posixpath.normpath(posixpath.join(home_of(project_id), file))


def file_of(owner: str, project_id: str, file: str) -> str:
    """A file of a project or of its shared input, as it is seen from the project's folder."""
    return file if owner == project_id or file.startswith("../../") else f"../../{owner}/{file}"


def project_ids(folder: Path) -> list[str]:
    if not (folder / "projects").is_dir():
        raise HeatledgerError(
            f"{folder} is not a portfolio: it has no projects/ folder. "
            "Check the path, or start one with `heatledger init` or `heatledger demo`."
        )
    entries = (folder / "projects").iterdir()
    return sorted(each.name for each in entries if each.is_dir() and not each.name.startswith("."))


def require_projects(folder: Path, only: str | Collection[str] | None) -> list[str]:
    """The chosen ids, by default all. It is an error if one of them is no project."""
    ids = project_ids(folder)
    if not ids:
        raise HeatledgerError(f"{folder} has no projects yet. Add one with `heatledger init`.")
    chosen = ids if only is None else [only] if isinstance(only, str) else sorted(only)
    for unknown in set(chosen) - set(ids):
        raise HeatledgerError(f"{folder} has no project '{unknown}'. {nearest_name(unknown, ids)}")
    return chosen


def load_portfolio(
    folder: Path,
    only: str | Collection[str] | None = None,
    *,
    overrides: Mapping[str, str] | None = None,
    through: date | Mapping[str, date] | None = None,
    packages: Mapping[str, Package] | None = None,
    is_excerpt: bool = False,
) -> Portfolio:
    """`overrides` replace parameters in every project that uses them. `through` ends monitoring early.

    `packages` are by default the shipped ones. An excerpt's `portfolio.yaml` may set parameters that none of them has.
    """
    packages = packages or load_packages()
    chosen = require_projects(folder, only)
    portfolio = Portfolio(folder.resolve(), _read_settings(folder, packages, is_excerpt))
    overridden = YamlFile(OVERRIDE, {"parameters": dict(overrides or {})}, {})
    _check_names(overridden, packages)
    reader = _Reader(portfolio, packages, overridden)
    for project_id in chosen:
        reader.add_project(project_id, through.get(project_id) if isinstance(through, Mapping) else through)
    for shared_id in sorted({each for project in portfolio.projects for each in project.needs}):
        reader.add_shared(shared_id)
    used = {each.name for project in portfolio.projects for each in project.parameters}
    if idle := [name for name in overrides or {} if name not in used]:
        raise HeatledgerError(f"No project that can be read uses {idle[0]}, so setting it would change nothing.")
    return portfolio


def _read_settings(folder: Path, packages: Mapping[str, Package], is_excerpt: bool) -> YamlFile | None:
    if not (folder / PORTFOLIO_FILE).exists():
        return None
    document = read_yaml(folder / PORTFOLIO_FILE)
    document.validate(PortfolioFile)
    if not is_excerpt:
        _check_names(document, packages)
    return replace(document, name=f"../../{PORTFOLIO_FILE}")


def _check_names(document: YamlFile, packages: Mapping[str, Package]) -> None:
    known = {name for each in packages.values() for name in each.declaration.parameters}
    # A broken methodology must not stop the others, so any word of its declaration may be one of its parameters.
    broken = [each.text(DECLARATION) for each in packages.values() if each.faults and DECLARATION in each.files]
    known.update(re.findall(r"\w+", " ".join(broken)))
    for name in written_parameters(document):
        if name not in known:
            raise document.error(f"Unknown parameter '{name}'. {nearest_name(name, known)}", "parameters", name)


@dataclass
class _Reader:
    portfolio: Portfolio
    packages: Mapping[str, Package]
    overridden: YamlFile

    def add_project(self, project_id: str, through: date | None) -> None:
        folder = self.portfolio.folder / "projects" / project_id
        declarations = (each.declaration for each in self.packages.values())
        methodologies = {each.name.upper(): each for each in declarations if each.kind == "methodology"}
        declaration = None
        try:
            document = self._read(project_id, folder / PROJECT_FILE)
            declaration = methodologies.get(str(document.data.get("methodology")).strip().upper())
            if declaration and self.packages[declaration.name].faults:
                raise _seen_from_project(self.packages[declaration.name])
            written = document.validate(ProjectFile)
            if declaration is None:
                hint = nearest_name(written.methodology, methodologies)
                raise document.error(f"Unknown methodology '{written.methodology}'. {hint}", "methodology")
            _check_dates(written, document)
            period = written.crediting_period
            ends = [day for day in (written.monitored_until, through) if day and day >= period.start]
            project = Project(
                id=project_id,
                folder=folder,
                declaration=declaration,
                document=document,
                name=written.name or project_id,
                timezone=written.timezone,
                crediting_start=period.start,
                crediting_end=period.end,
                project_start=written.project_start or period.start,
                monitored_until=min(period.end, *ends) if ends else None,
                renewal=period.renewal,
                answers=_answers(written, document, declaration),
                finding_answers=_finding_answers(written, document),
                forfeits=written.forfeit or {},
                narrative=document.validate(Narrative, "report") if written.report else None,
                estimate=document.validate(Estimate, "estimate") if written.estimate else None,
            )
            self._add(project)
        except InputError as error:
            self._refuse(project_id, declaration, error)

    def add_shared(self, shared_id: str) -> None:
        kind = shared_id.partition("/")[0]
        declaration = next(each.declaration for each in self.packages.values() if each.declaration.folder == kind)
        folder = self.portfolio.folder / shared_id
        try:
            document = self._read(shared_id, folder / f"{declaration.name}.yaml")
            written = document.validate(SharedFile)
            name, answers = written.name or folder.name, _finding_answers(written, document)
            self._add(Project(shared_id, folder, declaration, document, name, finding_answers=answers))
        except InputError as error:
            self._refuse(shared_id, declaration, error)

    def _read(self, project_id: str, path: Path) -> YamlFile:
        """A project's file. Its warnings are kept even if it proves unusable, since they may be why."""
        document, settings = read_yaml(path), self.portfolio.settings
        self.portfolio.findings += [
            replace(Finding.of_error(project_id, each, "projects"), severity="warning", file=layer.name)
            for layer in filter(None, (document, settings))
            for each in layer.warnings
        ]
        return document

    def _add(self, project: Project) -> None:
        layers = [each for each in (self.overridden, project.document, self.portfolio.settings) if each]
        parameters, unused = resolve_parameters(project.declaration, project.document, layers)
        for each in parameters:
            if kind := project.declaration.parameters[each.name].refers_to:
                home = self.portfolio.folder / kind
                names = [entry.name for entry in home.iterdir() if entry.is_dir()] if home.is_dir() else []
                if each.written not in names:
                    hint = nearest_name(each.written, names) if names else "Create it."
                    message = f"The portfolio has no folder {kind}/{each.written}. {hint}"
                    raise InputError(message, code="bad-parameter", file=each.file, line=each.line)
        uncertainties = read_uncertainties(project.document, project.declaration, self.packages)
        self.portfolio.projects.append(replace(project, parameters=tuple(parameters), uncertainties=uncertainties))
        self.portfolio.findings += [
            replace(Finding.of_error(project.id, each, "parameters"), severity="warning") for each in unused
        ]

    def _refuse(self, project_id: str, declaration: Declaration | None, error: InputError) -> None:
        errors = [error, *error.others]
        for each in errors:
            if each.file == OVERRIDE:
                raise HeatledgerError(f"{OVERRIDE}: {each.message}") from None
        self.portfolio.unreadable[project_id] = declaration.name if declaration else None
        self.portfolio.findings += [Finding.of_error(project_id, each, "projects") for each in errors]


def _seen_from_project(broken: Package) -> InputError:
    """A methodology's faults, as those of a project that uses it."""
    places = [(each, broken.seen_from_project(each.file or "")) for each in broken.faults]
    return InputError.first_of([InputError(e.message, code=e.code, file=file, line=e.line) for e, file in places])


def _check_dates(written: ProjectFile, document: YamlFile) -> None:
    period = written.crediting_period
    if period.end < period.start:
        raise document.error("The crediting period ends before it starts. Correct it.", "crediting_period")
    if period.end.year - period.start.year > limits.SPAN_YEARS:
        message = f"The crediting period is longer than {limits.SPAN_YEARS} years. Check its dates."
        raise document.error(message, "crediting_period", code="over-limit")
    if written.project_start and written.project_start > period.start:
        message = "project_start is after the crediting start, but crediting cannot precede the project. Correct it."
        raise document.error(message, "project_start")
    if written.monitored_until and written.monitored_until < period.start:
        raise document.error("monitored_until is before the crediting start. Correct it.", "monitored_until")
    if period.renewal and not written.project_start:
        message = "A renewed period needs project_start, since history is the years before the project. Add it."
        raise document.error(message, "crediting_period", "renewal")
    for year in written.forfeit or {}:
        if not period.start.year <= year <= period.end.year:
            message = f"The forfeited year {year} is outside the crediting period. Correct it."
            raise document.error(message, "forfeit", str(year))


def _finding_answers(written: SharedFile, document: YamlFile) -> tuple[FindingAnswer, ...]:
    return tuple(
        FindingAnswer(e.finding, e.value, e.year, e.file, e.line, e.reason, e.evidence, document.line_of("answers", at))
        for at, e in enumerate(written.answers or [])
    )


def _answers(written: ProjectFile, document: YamlFile, declaration: Declaration) -> dict[str, Answer]:
    answers = {}
    for name, value in written.declarations.items():
        if name not in declaration.conditions:
            hint = nearest_name(name, declaration.conditions)
            raise document.error(f"Unknown declaration '{name}'. {hint}", "declarations", name)
        entry = None if value is None else document.validate(AnswerEntry, "declarations", name)
        if entry is not None and entry.answer is not None:
            line = document.line_of("declarations", name, "answer")
            answers[name] = Answer(entry.answer, entry.evidence or None, line)
    return answers
