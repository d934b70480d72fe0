"""The task that counts some tables, validates them together and stores them in the cache."""

from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

import polars as pl
from pydantic import TypeAdapter

from heatledger.intake.cache import Cache
from heatledger.intake.counting.job import Counted, CountJob
from heatledger.intake.counting.output import POLARS_TYPES, Output, constants_of, frame_of
from heatledger.intake.counting.plain_table import count_plain
from heatledger.intake.counting.series_table import count_series
from heatledger.intake.counting.table import CellStore, Table
from heatledger.intake.notes import Note, merge_notes, unexpected
from heatledger.intake.results import INTAKE_RELATIONS
from heatledger.intake.validation import Validator

_COUNTED = TypeAdapter(Counted)
_REJECTED = {name: POLARS_TYPES[kind] for name, kind in INTAKE_RELATIONS["rejected_rows"].columns.items()}


@dataclass(frozen=True)
class CountTask:
    cache: Path
    jobs: list[CountJob]
    validate: Validator


@dataclass
class _Fresh:
    job: CountJob
    counted: Counted
    output: Output | None
    rejected: list[tuple[str, int, str, str, str]]


def count_tables(task: CountTask) -> dict[str, Counted]:
    """The outcome of each job, by its key."""
    cache = Cache(task.cache)
    store = CellStore(cache)
    results: dict[str, Counted] = {}
    fresh: list[_Fresh] = []
    for job in task.jobs:
        if (known := cache.entry(job.key, _COUNTED)) and cache.holds(known.packs):
            results[job.key] = known
            continue
        try:
            fresh.append(_count(job, store))
        except OSError:
            raise
        except (Exception, pl.exceptions.PanicException) as failure:
            results[job.key] = Counted([unexpected(failure, job.table)])
    alike: dict[int, list[_Fresh]] = defaultdict(list)
    for each in fresh:
        if each.output:
            alike[id(each.job.spec)].append(each)
    for members in alike.values():
        results |= _store_apart_on_failure(cache, members, task.validate)
    fresh = [each for each in fresh if each.job.key not in results]
    _store_rejected(cache, [each for each in fresh if each.rejected])
    for each in fresh:
        each.counted.notes = merge_notes(each.counted.notes)
        cache.put_entry(each.job.key, _COUNTED.dump_json(each.counted))
        results[each.job.key] = each.counted
    return results


def _count(job: CountJob, store: CellStore) -> _Fresh:
    table = Table(job, store)
    output = count_series(table) if job.spec.kind == "series" else count_plain(table)
    rejected = list({row[:3]: row for row in table.rejected}.values())
    table.counted.rejected_count = len(rejected)
    return _Fresh(job, table.counted, output, rejected)


def _store_apart_on_failure(cache: Cache, members: list[_Fresh], validate: Validator) -> dict[str, Counted]:
    """The outcomes of the jobs that could not be stored, found by trying each alone."""
    try:
        _store_rows(cache, members, validate)
    except OSError:
        raise
    except (Exception, pl.exceptions.PanicException) as failure:
        if len(members) == 1:
            return {members[0].job.key: Counted([unexpected(failure, members[0].job.table)])}
        apart = (_store_apart_on_failure(cache, [each], validate) for each in members)
        return {key: counted for each in apart for key, counted in each.items()}
    return {}


def _store_rows(cache: Cache, members: list[_Fresh], validate: Validator) -> None:
    """Tables of one kind are validated together. Small ones share a pack; a large one has its own."""
    spec = members[0].job.spec
    packs = [[each] for each in members] if spec.large else [members]
    outputs = [[each.output for each in pack if each.output] for pack in packs]
    frames = [frame_of(spec, each) for each in outputs]
    declared = [frame.select(*spec.columns()) for frame in frames]
    failures = validate.schema_problems(spec, pl.concat(declared, rechunk=False))
    for pack, frame, constants in zip(packs, frames, map(constants_of, outputs), strict=True):
        name = cache.put_pack(frame, [each.job.key for each in pack], constants)
        for each in pack:
            each.counted.rows_pack = name
            if problem := failures.get(each.job.project_id):
                what = f"The counted rows of {each.job.table} break their schema: {problem}"
                file = next(iter(each.job.parts.values())).file
                each.counted.notes.append(
                    Note("schema", "error", None, what, "Check the log and its mapping.", file=file)
                )


def _store_rejected(cache: Cache, fresh: list[_Fresh]) -> None:
    if fresh:
        rows = [(each.job.project_id, each.job.table, *row) for each in fresh for row in each.rejected]
        frame = pl.DataFrame(rows, schema=_REJECTED, orient="row")
        name = cache.put_pack(frame, ["rejected", *(each.job.key for each in fresh)])
        for each in fresh:
            each.counted.rejected_pack = name
