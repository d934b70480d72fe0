"""The task that cleans some tables, has them validated together, and stores them in the cache."""

from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

import polars as pl
from pydantic import TypeAdapter

from heatledger.errors import HeatledgerError
from heatledger.intake.cache import Cache
from heatledger.intake.counting.cells import CellChecks
from heatledger.intake.counting.job import Counted, CountJob
from heatledger.intake.counting.output import POLARS_TYPES, Output, frame_of
from heatledger.intake.counting.plain_table import begin_plain
from heatledger.intake.counting.series_table import begin_series
from heatledger.intake.counting.table import CellStore, Table
from heatledger.intake.counting.verdicts import judge
from heatledger.intake.notes import Note, merge_notes, unexpected
from heatledger.intake.results import INTAKE_RELATIONS
from heatledger.intake.validation import Validator

_CLEANED = TypeAdapter(Counted)
_REJECTED = {name: POLARS_TYPES[kind] for name, kind in INTAKE_RELATIONS["rejected_rows"].columns.items()}


@dataclass(frozen=True)
class CountTask:
    cache: Path
    jobs: list[CountJob]
    validator: Validator
    validator_version: str
    """As the jobs' keys have it."""


def count_tables(task: CountTask) -> dict[str, Counted]:
    """The outcome of each job, by its key."""
    if task.validator.version != task.validator_version:
        raise HeatledgerError(
            "A worker has other schemas, or another pandera, than this run. Install the same on both."
        )
    cache = Cache(task.cache)
    entries = {job.key: cache.entry(job.key, _CLEANED) for job in task.jobs}
    known = {key: each for key, each in entries.items() if each and cache.holds(each.packs)}
    return known | _isolating_faults([job for job in task.jobs if job.key not in known], cache, task.validator)


def _isolating_faults(jobs: list[CountJob], cache: Cache, validator: Validator) -> dict[str, Counted]:
    """Cleans the jobs together. After a fault of this program, each half is tried alone until one job is to blame."""
    try:
        return _clean(jobs, cache, validator)
    except OSError:
        raise
    except (Exception, pl.exceptions.PanicException) as failure:
        if len(jobs) == 1:
            return {jobs[0].key: Counted([unexpected(failure, jobs[0].table)])}
    half = len(jobs) // 2
    return _isolating_faults(jobs[:half], cache, validator) | _isolating_faults(jobs[half:], cache, validator)


def _clean(jobs: list[CountJob], cache: Cache, validator: Validator) -> dict[str, Counted]:
    """The validator judges cells first, and then the values that need a row's place in time."""
    store = CellStore(cache)
    tables = [Table(job, store) for job in jobs]
    cell_checks = [CellChecks(table) for table in tables]
    _judge_checks(tables, validator)
    for each in cell_checks:
        each.apply()
    finishers = [begin_series(table) if table.spec.kind == "series" else begin_plain(table) for table in tables]
    _judge_checks(tables, validator)
    alike: dict[int, list[tuple[Table, Output]]] = defaultdict(list)
    for table, finish in zip(tables, finishers, strict=True):
        if output := finish():
            alike[id(table.spec)].append((table, output))
    for members in alike.values():
        _store_rows(cache, members, validator)
    _store_rejected(cache, [table for table in tables if table.rejected])
    for table in tables:
        table.counted.notes = merge_notes(table.counted.notes)
        cache.put_entry(table.job.key, _CLEANED.dump_json(table.counted))
    return {table.job.key: table.counted for table in tables}


def _judge_checks(tables: list[Table], validator: Validator) -> None:
    judge(validator, [check for table in tables for check in table.checks])
    for table in tables:
        table.checks.clear()


def _store_rows(cache: Cache, members: list[tuple[Table, Output]], validator: Validator) -> None:
    """Tables of one kind are held to their schema together. Small ones share a pack; a large one has its own."""
    spec = members[0][0].spec
    packs = [[each] for each in members] if spec.large else [members]
    frames = [frame_of(spec, [output for _, output in pack]) for pack in packs]
    declared = pl.concat([frame.select(*spec.columns()) for frame in frames], rechunk=False)
    problems = validator.schema_problems(spec, declared)
    for pack, frame in zip(packs, frames, strict=True):
        name = cache.put_pack(frame, [table.job.key for table, _ in pack])
        for table, _ in pack:
            table.counted.rows_pack = name
            if problem := problems.get(table.job.project_id):
                what = f"The counted rows of {table.name} break their schema: {problem}"
                file = next(iter(table.job.parts.values())).file
                table.counted.notes.append(
                    Note("schema", "error", None, what, "Check the log and its mapping.", file=file)
                )


def _store_rejected(cache: Cache, tables: list[Table]) -> None:
    if not tables:
        return
    rows = []
    for table in tables:
        by_cell = {row[:3]: row for row in table.rejected}
        table.counted.rejected_count = len(by_cell)
        rows += [(table.job.project_id, table.name, *row) for row in by_cell.values()]
    frame = pl.DataFrame(rows, schema=_REJECTED, orient="row")
    name = cache.put_pack(frame, ["rejected", *(table.job.key for table in tables)])
    for table in tables:
        table.counted.rejected_pack = name
