"""One run, in three steps: read the inputs, compute the models, publish the warehouse.

Only the projects whose fingerprint has changed are read and computed. The others keep their rows.
"""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from dataclasses import astuple, dataclass, field, replace
from datetime import date
from functools import cached_property, partial
from pathlib import Path

import duckdb

from heatledger.audit.history import keep_published_database, keep_staged_run, stage_run
from heatledger.audit.restatements import find_restatements
from heatledger.audit.snapshot import Snapshot, take_snapshot
from heatledger.database import Row, create_table, insert_rows
from heatledger.doubts.answers import Answers
from heatledger.doubts.weighing import weigh
from heatledger.errors import HeatledgerError
from heatledger.findings import Finding
from heatledger.fingerprints import Fingerprint, Survey, add_what_was_read, shape_of
from heatledger.intake.large_logs import create_large_log
from heatledger.intake.results import TaskRunner
from heatledger.intake.validation import Validator
from heatledger.methodologies.loading import packages_of
from heatledger.models.catalogue import Catalogue, load_catalogue
from heatledger.models.exclusions import Exclusions
from heatledger.models.functions import register_functions
from heatledger.models.plan import Plan
from heatledger.models.quality import Judge, judge_quality
from heatledger.models.runner import Runner
from heatledger.models.scope import stored_view_query
from heatledger.models.system import FINDING_COLUMNS, YEAR_ERRORS
from heatledger.projects.portfolio import Portfolio, load_portfolio, project_ids
from heatledger.warehouse.cache import clear_cache
from heatledger.warehouse.format import write_data_docs, write_description, write_format
from heatledger.warehouse.names import CACHE, DATA_DOCS, FOLDER
from heatledger.warehouse.reader import findings_of, results_of
from heatledger.warehouse.staging import StagedWarehouse, run_lock

Progress = Callable[[str, int, int], None]
"""Called with a stage's name, and how much of it is done out of how much."""
_READINGS_WORTH_THREADS = 500_000
"""With fewer, the queries are so short that handing them to other threads takes longer than it saves."""


@dataclass(frozen=True, kw_only=True)
class BuildOptions:
    validate: Validator
    judge: Judge
    only: str | Collection[str] | None = None
    through: date | Mapping[str, date] | None = None
    """Ends monitoring on this day, or on each project's own."""
    overrides: Mapping[str, str] = field(default_factory=dict)
    publish: bool = True
    compares_with_seals: bool = True
    doubts_withhold: bool = True
    """Off for figures that are already sealed, which a later doubt does not change."""
    warehouse: Path | None = None
    """Where the database and the cache go, if not into the portfolio's own warehouse folder."""
    is_excerpt: bool = False
    """The folder is a seal's part of a portfolio, whose `portfolio.yaml` may also serve methodologies that it lacks."""
    run_tasks: TaskRunner | None = None
    progress: Progress = lambda stage, done, total: None

    @property
    def is_as_written(self) -> bool:
        """Whether it computes the whole portfolio as its files stand. Only such a run keeps or leaves fingerprints."""
        return self.only is None and self.through is None and not self.overrides


@dataclass(frozen=True)
class Build:
    results: list[Row]
    """The rows of `emission_reductions`."""
    findings: list[Finding]
    warehouse: Path
    snapshot: Snapshot
    computed: frozenset[str]
    """The projects and shared inputs that did not keep their rows."""
    database_sha256: str = ""
    """Of the file that was published."""
    waived: Sequence[Finding] = ()
    """Without `doubts_withhold`, the doubts that would have withheld a year."""

    @property
    def changed_kinds(self) -> set[str]:
        return set(filter(None, (self.snapshot.projects[name].methodology for name in self.computed)))

    def of_project(self, project_id: str) -> "Build":
        """With one project's results, and its findings and those of the shared inputs that it names."""
        ids = {project_id, *self.snapshot.projects[project_id].needs}
        results = [each for each in self.results if each["project_id"] == project_id]
        return replace(self, results=results, findings=[each for each in self.findings if each.project_id in ids])


@dataclass
class Run:
    """What `read_inputs` hands to the later steps."""

    folder: Path
    warehouse: Path
    options: BuildOptions
    staged: StagedWarehouse
    catalogue: Catalogue
    survey: Survey
    changed: Portfolio
    """The projects to compute, with the shared inputs that they name."""
    fingerprints: dict[str, Fingerprint]
    """Of every project."""
    is_new: bool
    """The warehouse is begun from nothing."""
    exclusions: Exclusions | None = None
    """None if nothing has changed."""
    data_docs: str | None = None
    waived: Sequence[Finding] = ()

    @cached_property
    def answers(self) -> Answers:
        return Answers(self.changed.projects)

    def add_findings(self, findings: list[Finding]) -> None:
        insert_rows(self.staged.stored, "findings", [astuple(each) for each in self.answers.applied_to(findings)])

    def findings(self) -> list[Finding]:
        """Those found so far, with those of the projects that keep their rows."""
        found = self.answers.applied_to(self.exclusions.published()) if self.exclusions else []
        return sorted([*findings_of(self.staged.stored), *found], key=Finding.sort_key)


def build(folder: Path, options: BuildOptions) -> Build:
    """All the steps in one call."""
    with staging(folder, options) as staged:
        run = read_inputs(folder, options, staged)
        list(compute_models(run))
        return publish(run)


@contextmanager
def staging(folder: Path, options: BuildOptions) -> Iterator[StagedWarehouse]:
    """Waits for any other run, and gives the place in which the steps work."""
    project_ids(folder)  # before anything is written into a folder that is no portfolio
    warehouse = (options.warehouse or folder / FOLDER).resolve()
    if "?" in str(warehouse):  # DuckDB takes the rest of such a path for options
        raise HeatledgerError(f"The path {warehouse} holds a '?', which DuckDB cannot use. Rename that folder.")
    with (
        explaining_failure(warehouse),
        run_lock(warehouse, lambda: options.progress("Waiting for another run", 0, 1)),
        closing(StagedWarehouse(warehouse, is_file=options.publish)) as staged,
    ):
        yield staged


@contextmanager
def explaining_failure(warehouse: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, duckdb.IOException, duckdb.FatalException) as failure:
        raise HeatledgerError(
            f"Cannot write the warehouse in {warehouse}: {failure}. "
            "Check its free space and permissions, and run again. The last good warehouse is unchanged."
        ) from failure


def read_inputs(folder: Path, options: BuildOptions, staged: StagedWarehouse) -> Run:
    """The first step. It reads and validates the files of the projects that have changed, and stages their tables."""
    run, is_due = _find_changes(folder, options, staged)
    if is_due:
        from heatledger.inputs import write_inputs  # these load Polars, which a run with nothing to read does not need
        from heatledger.intake.reader import read_logs

        progress = partial(options.progress, "Reading logs")
        intake = read_logs(
            run.changed.projects,
            run.warehouse / CACHE,
            validate=options.validate,
            run_tasks=options.run_tasks,
            progress=progress,
        )
        if sum(each.row_count for each in intake.summaries) < _READINGS_WORTH_THREADS:
            staged.scratch.execute("set threads = 1")
        run.exclusions = write_inputs(staged.scratch, run.changed, intake, run.catalogue, run.warehouse)
        add_what_was_read({name: run.fingerprints[name] for name in run.changed.kinds}, intake, staged.scratch)
        create_table(staged.scratch, "findings", FINDING_COLUMNS, [])
        tables = staged.scratch.execute("select table_name from duckdb_tables() where database_name = 'memory'")
        for (name,) in tables.fetchall():
            staged.store(name, run.catalogue)
    for name in sorted(run.catalogue.large_logs):  # in every run, since the folder may have moved
        create_large_log(staged.stored, name, run.catalogue.log_schemas()[name], run.warehouse)
        staged.comment(name, run.catalogue)
    return run


def _find_changes(folder: Path, options: BuildOptions, staged: StagedWarehouse) -> tuple[Run, bool]:
    """Starts the next warehouse with the rows that are kept. Also returns whether there is anything to compute."""
    warehouse, ids = staged.warehouse, project_ids(folder)
    packages = packages_of(folder)
    survey = Survey(folder, warehouse, packages, options.validate.version)
    published = survey.published
    may_keep = options.is_as_written and survey.has_same_code and published.database_sha256 == staged.copy_published()
    kept = survey.unchanged(ids) if may_keep else {}

    load = partial(
        load_portfolio,
        folder,
        overrides=options.overrides,
        through=options.through,
        packages=packages,
        is_excerpt=options.is_excerpt,
    )
    changed = load(set(ids) - kept.keys() if kept else options.only)
    fingerprints = kept | survey.before_reading(changed)
    if kept and shape_of(fingerprints) != shape_of(published.projects):
        kept, changed = {}, load(None)
        fingerprints = survey.before_reading(changed)

    dropped = published.projects.keys() - (kept.keys() - changed.kinds.keys())
    if kept:
        staged.start_from_copy(without=dropped)
    else:
        staged.start_empty()
    catalogue = load_catalogue(packages, shape_of(fingerprints)[1])
    run = Run(folder, warehouse, options, staged, catalogue, survey, changed, fingerprints, is_new=not kept)
    return run, bool(changed.kinds or dropped or not (warehouse / DATA_DOCS).exists())


def compute_models(run: Run) -> Iterator[str]:
    """The second step. It yields each relation's name as soon as the staged warehouse has its rows."""
    catalogue, staged = run.catalogue, run.staged
    if run.exclusions is None:
        yield from catalogue.relations
        return
    from heatledger.weights.unsourced import unsourced_findings  # a run that computes nothing needs no numpy

    whole = Plan(catalogue, {each.kind for each in run.fingerprints.values()})

    def settle(runner: Runner) -> None:
        checks = [each.model for each in whole.relations.values() if each.is_check and whole.is_wanted(each)]
        judged = [each for each in checks if each.is_judged]
        failures, run.data_docs = judge_quality(staged.stored, judged, run.options.judge, run.changed.kinds)
        for each in failures:
            runner.exclusions.report(*each)
        findings = weigh(runner, run.answers)
        if not run.options.doubts_withhold:
            run.waived = [each for each in findings if each.is_doubt and each.severity == "error"]
            findings = [replace(each, severity="warning") if each.is_doubt else each for each in findings]
        runner.exclusions.findings = findings

    register_functions(staged.scratch)
    needs = {each.id: each.needs for each in run.changed.projects if each.needs}
    runner = Runner(staged.scratch, catalogue, run.exclusions, run.changed.kinds, needs, settle)
    for done, (name, relation) in enumerate(catalogue.relations.items(), 1):
        if name in runner.plan.relations and (relation.is_computed or name == YEAR_ERRORS):
            runner.make(name)
            if name in whole.relations and not relation.is_view:
                staged.store(name, catalogue)
        run.options.progress("Computing models", done, len(catalogue.relations))
        yield name
    staged.store("set_aside", catalogue)
    run.exclusions.findings += unsourced_findings(staged.scratch, runner.plan.relations, catalogue.declarations)
    own = {name for name, each in catalogue.declarations.items() if each.is_own}.intersection(
        run.changed.kinds.values()
    )
    if run.is_new or own:  # an edit to a user's methodology may have changed its text, though not its columns
        for view in (each for each in whole.relations.values() if each.is_computed and each.is_view):
            staged.stored.execute(f"create or replace view {view.name} as {stored_view_query(view, catalogue)}")
            staged.comment(view.name, catalogue)
        for name in (name for name, each in whole.relations.items() if each.package in own and not run.is_new):
            staged.comment(name, catalogue)
        write_description(staged.stored, list(whole.relations.values()), catalogue)


def publish(run: Run) -> Build:
    """The third step. It adds the findings, compares with the seals, and swaps the warehouse in."""
    stored = run.staged.stored
    run.add_findings(run.exclusions.published() if run.exclusions else [])
    write_format(stored)
    snapshot = take_snapshot(stored, run.catalogue)
    if run.options.compares_with_seals:
        states = {name: snapshot.projects[name] for name in run.changed.kinds}
        changed = snapshot.model_copy(update={"projects": states})
        run.add_findings(find_restatements(run.folder, changed, partial(_compute_through, run)))
    if run.options.through is None:  # an answer may concern a later day
        run.add_findings(run.answers.idle())
    computed = frozenset(run.changed.kinds)
    built = Build(results_of(stored), findings_of(stored), run.warehouse, snapshot, computed, waived=run.waived)
    if run.options.publish:
        stage_run(run.warehouse, snapshot)
        if run.changed.kinds:
            keep_published_database(run.warehouse)
        built = replace(built, database_sha256=run.staged.swap_in())
        keep_staged_run(run.warehouse, snapshot)
        if run.data_docs:
            write_data_docs(run.warehouse, run.data_docs)
        if run.options.is_as_written:
            run.survey.record(built.database_sha256, run.fingerprints)
        clear_cache(run.warehouse, {name for each in run.fingerprints.values() for name in each.cache_names})
    return built


def _compute_through(run: Run, days: Mapping[str, date]) -> Snapshot:
    run.options.progress("Comparing with the seals", 0, 1)
    options = replace(
        run.options,
        only=list(days),
        through=days,
        overrides={},
        publish=False,
        compares_with_seals=False,
        doubts_withhold=False,
        progress=BuildOptions.progress,
    )
    with closing(StagedWarehouse(run.warehouse, is_file=False)) as staged:
        earlier = read_inputs(run.folder, options, staged)
        list(compute_models(earlier))
        return publish(earlier).snapshot
