"""Gives doubts and gaps their tonnes, as findings."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import duckdb

from heatledger.database import work_schema
from heatledger.doubts.answers import Answers
from heatledger.doubts.gaps import write_fills
from heatledger.doubts.stakes import Doubt, stakes_in, trials_for
from heatledger.doubts.suspects import Suspicion, find_suspicions, value_text
from heatledger.doubts.trials import WORK, Reductions, Trial, reductions_by_project, run_trials
from heatledger.doubts.wording import doubt_findings
from heatledger.findings import GAPS, Finding
from heatledger.models.runner import Runner
from heatledger.models.verdicts import finding_of, findings_of, in_findings
from heatledger.projects.portfolio import file_of


def weigh(runner: Runner, answers: Answers) -> list[Finding]:
    """The run's findings so far, with tonnes on its gaps, and those of the checks that suspect a value."""
    findings, failures = runner.exclusions.findings, runner.exclusions.suspecting
    gaps = {each: _filling(each) for each in findings if each.code in GAPS and each.severity == "warning"}
    if not (failures or gaps):
        return findings
    with work_schema(runner.connection, WORK) as work:
        stated = reductions_by_project(work)
        doubts, plain = _doubts_by_project(find_suspicions(work, failures, runner.catalogue), runner, answers)
        fillings = {each for each in gaps.values() if stated[each.project_id]}
        _fill_gaps(work, fillings, runner)
        trials = [each for project_id, own in doubts.items() if stated[project_id] for each in trials_for(own)]
        tried = run_trials(runner, list(dict.fromkeys([*trials, *sorted(fillings, key=repr)])))
        materiality = dict(work.execute("select project_id, materiality from settings").fetchall())

    filled = {gap: tried[trial] for gap, trial in gaps.items() if trial in tried}
    weighed = [_with_tonnes_forgone(each, stated[each.project_id], filled.get(each, {})) for each in findings]
    withheld: dict[str, set[int]] = defaultdict(set)
    for each in (*findings, *plain, *(doubt.finding for own in doubts.values() for doubt in own)):
        withheld[each.project_id].update(runner.exclusions.years_withheld_by(each))
    for project_id, own in doubts.items():
        stakes = {year: stakes_in(year, tonnes, own, tried) for year, tonnes in stated[project_id].items()}
        weighed += doubt_findings(own, stakes, stated[project_id], materiality[project_id], withheld[project_id])
    return [*weighed, *plain]


def _filling(gap: Finding) -> Trial:
    return Trial(gap.project_id, frozenset([str(gap.relation)]))


def _fill_gaps(work: duckdb.DuckDBPyConnection, fillings: set[Trial], runner: Runner) -> None:
    for table in sorted({name for each in fillings for name in each.tables}):
        project_ids = [each.project_id for each in fillings if table in each.tables]
        write_fills(work, table, runner.catalogue.specs_of(table)[0], project_ids)


def _with_tonnes_forgone(finding: Finding, stated: Reductions, filled: Reductions) -> Finding:
    year = finding.year
    if year is None or year not in filled or year not in stated:
        return finding
    return replace(finding, tonnes_at_stake=round(max(filled[year] - stated[year], 0.0), 6))


def _doubts_by_project(
    suspicions: Sequence[Suspicion], runner: Runner, answers: Answers
) -> tuple[dict[str, list[Doubt]], list[Finding]]:
    """Also returns the findings that have nothing to weigh."""
    doubts: dict[str, list[Doubt]] = defaultdict(list)
    plain: list[Finding] = []
    for alike in _alike(suspicions):
        model, source = alike[0].model, alike[0].row["project_id"]
        is_shared = source not in runner.exclusions.years
        if (is_shared or not alike[0].cells) and not model.header.only_at_stake:
            plain += findings_of(model, [each.row for each in alike])
        if not alike[0].cells:
            continue
        # A shared input earns nothing itself. Its doubts are those of each project that rests on it.
        users = [name for name, needs in runner.needs.items() if source in needs] if is_shared else [source]
        for project_id in users:
            doubts[project_id] += _doubts(project_id, alike, answers)
    return doubts, plain


def _alike(suspicions: Sequence[Suspicion]) -> Iterable[list[Suspicion]]:
    """The suspicions that may share a finding. Values that err in opposite directions would cancel in one."""
    groups = defaultdict(list)
    for each in suspicions:
        about = (each.cells[0].field, each.cells[0].is_low) if each.cells else None
        groups[each.model.name, each.row["project_id"], each.row.get("year"), about].append(each)
    return groups.values()


def _doubts(project_id: str, alike: Sequence[Suspicion], answers: Answers) -> Iterator[Doubt]:
    """A value that is confirmed keeps a finding of its own, so that later ones do not undo its answer."""
    confirmed: list[Suspicion] = []
    rest: list[Suspicion] = []
    for each in alike:
        (confirmed if answers.confirming(project_id, value_text(each.cells)) else rest).append(each)
    for group in (*([each] for each in confirmed), *in_findings(rest)):
        model, cells = group[0].model, [each for suspicion in group for each in suspicion.cells]
        finding = finding_of(model, [each.row for each in group])
        if finding.line is None and cells[0].file:
            finding = replace(finding, file=cells[0].file, line=cells[0].line)
        is_borrowed = finding.project_id != project_id
        if is_borrowed:
            file = finding.file and file_of(finding.project_id, project_id, finding.file)
            finding = replace(finding, project_id=project_id, file=file)
        value = value_text(cells)
        answer = answers.confirming(project_id, value) if finding.severity == "warning" else None
        yield Doubt(finding, cells, value, answer, model.header.only_at_stake or is_borrowed)
