"""One project's way through intake. Whatever goes wrong here costs that project alone."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import date

from heatledger.errors import InputError
from heatledger.findings import Finding
from heatledger.intake.cache import cache_key
from heatledger.intake.cleaning.request import CleanedTable, CleanRequest
from heatledger.intake.mapping.plans import TablePlan, plan_tables
from heatledger.intake.mapping.request import ParsedFile, ParseRequest
from heatledger.intake.mapping.schema import TableMapping
from heatledger.intake.pending_findings import PendingFinding, of_error, unexpected
from heatledger.intake.reporting import report_corrections, report_table
from heatledger.intake.results import Intake
from heatledger.intake.side_files import SideFiles, read_side_files
from heatledger.intake.table_log import TableLog
from heatledger.projects.project import Project
from heatledger.projects.yaml_file import YamlFile


class ProjectLogs:
    def __init__(self, project: Project) -> None:
        self.project = project
        self.findings: list[Finding] = []
        self.side = SideFiles()
        self.last_day: date | None = None
        try:
            plans, self.findings = plan_tables(project)
            self.side = read_side_files(project)
        except Exception as failure:
            plans = [TablePlan(name, spec, TableMapping(), "unreadable") for name, spec in project.tables.items()]
            self.findings = [_finding_of(failure, "the logs").settled(project.id, "input_files")]
        self.tables = [TableLog(project, plan) for plan in plans]

    def parse_requests(self) -> list[ParseRequest]:
        project, requests = self.project, list[ParseRequest]()
        lines = {path: line for path, line in project.document.lines.items() if path[0] == "tables"}
        document = YamlFile(project.document.name, {}, lines)
        for table in self.tables:
            plan = table.plan
            source_keys = [_source_key(project, plan, index) for index in range(len(plan.sources))]
            for file in plan.files:
                source = plan.sources[file.source]
                corrections = tuple(
                    each for each in self.side.corrections if f"{each.file}/".startswith(f"{file.name}/")
                )
                request = ParseRequest(
                    (project.id, len(requests)),
                    plan.name,
                    plan.spec,
                    plan.mapping,
                    source,
                    file.source,
                    project.folder / file.name,
                    file.name,
                    file.captures,
                    corrections,
                    cache_key(source_keys[file.source], file.captures, corrections),
                    document,
                    project.is_shared,
                    source.timezone or project.timezone,
                )
                requests.append(request)
                table.parse_requests.append(request)
        return requests

    def clean_requests(
        self, parsed: Mapping[tuple[str, int], ParsedFile], validator_version: str
    ) -> list[CleanRequest]:
        for table in self._readable():
            with _isolated(table):
                table.parsed = [parsed[request.number] for request in table.parse_requests]
                table.settle()
        if not self.project.is_shared:
            self._settle_span()
        for table in self._readable():
            with _isolated(table):
                table.plan_cleaning(self.last_day, self.side, validator_version)
        return [request for table in self._readable() for request in table.clean_requests]

    def _readable(self) -> list[TableLog]:
        return [each for each in self.tables if each.plan.state == "read"]

    def _settle_span(self) -> None:
        project = self.project
        declared = [each for each in self.tables if each.plan.spec.leading]
        leading = [each for each in declared if each.plan.state not in ("none", "absent")]
        if project.monitored_until or not declared:
            self.last_day = project.monitored_until or project.crediting_end
            return
        days: list[date] = []
        for table in (each for each in leading if each.plan.state == "read"):
            with _isolated(table):
                days += filter(None, [table.last_day()])
        if days and max(days) >= project.crediting_start:
            self.last_day = min(max(days), project.crediting_end)
        elif all(each.plan.state == "read" for each in leading):  # otherwise the cause is reported already
            name, state = (leading or declared)[0].plan.name, "has no row with a readable time"
            if days:
                state = f"ends on {max(days)}, before crediting starts on {project.crediting_start}"
            message = f"Nothing is monitored: {name} {state}. Add later readings, or correct the dates."
            file = leading[0].plan.files[0].name if leading else None
            self.findings.append(Finding(project.id, None, "error", "no-span", message, file, None, name))

    def report(self, cleaned: Mapping[str, CleanedTable], intake: Intake) -> None:
        project_id = self.project.id
        intake.cache_names[project_id] = set()
        intake.records["meters"].extend(self.side.meters)
        if self.last_day:
            intake.span_ends[project_id] = self.last_day
        intake.findings += [*self.findings, *self.side.findings]
        intake.records["input_files"].extend((project_id, *each) for each in self.side.files)
        for table in self.tables:
            outcomes = [cleaned[request.key] for request in table.clean_requests if request.key in cleaned]
            report_table(table, outcomes, self.side, intake)
        report_corrections(self.project, self.tables, self.side, intake)


def _source_key(project: Project, plan: TablePlan, index: int) -> str:
    """A hash of the settings by which a source's files are parsed, and of where their mappings are written."""
    source, spec = plan.sources[index], plan.spec.model_dump_json()
    settings = source.model_dump_json(exclude_defaults=True, exclude={"files", "timezone"})
    places = [plan.key_path(index, "columns", name) for name in source.columns]
    return cache_key(project.id, plan.name, spec, index, settings, places, project.is_shared, plan.mapping.year_starts)


def _finding_of(failure: Exception, table: str) -> PendingFinding:
    if isinstance(failure, OSError):
        message = f"{failure.filename} cannot be read: {failure.strerror}. Check its permissions."
        failure = InputError(message, code="unreadable-file")
    return of_error(failure) if isinstance(failure, InputError) else unexpected(failure, table)


@contextmanager
def _isolated(table: TableLog) -> Iterator[None]:
    try:
        yield
    except Exception as failure:
        table.plan.state, table.clean_requests = "unreadable", []
        table.findings.append(_finding_of(failure, table.plan.name))
