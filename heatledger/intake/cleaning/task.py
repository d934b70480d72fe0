"""The task that cleans some tables, has them validated together, and stores them in the cache."""

from collections import defaultdict
from pathlib import Path

import polars as pl
from pydantic import TypeAdapter

from heatledger.errors import HeatledgerError
from heatledger.intake.cache import Cache
from heatledger.intake.cleaning.cells import CellChecks
from heatledger.intake.cleaning.output import POLARS_TYPES, CleanedRows, frame_of
from heatledger.intake.cleaning.plain_table import begin_plain
from heatledger.intake.cleaning.request import CleanedTable, CleanRequest
from heatledger.intake.cleaning.series_table import begin_series
from heatledger.intake.cleaning.table import CellStore, TableBeingCleaned
from heatledger.intake.cleaning.verdicts import judge
from heatledger.intake.pending_findings import PendingFinding, merge_findings, unexpected
from heatledger.intake.results import INTAKE_RELATIONS
from heatledger.intake.validation import Validator

_Batch = list[CleanRequest]
_CLEANED = TypeAdapter(CleanedTable)
_REJECTED = {name: POLARS_TYPES[kind] for name, kind in INTAKE_RELATIONS["rejected_rows"].columns.items()}


def clean_tables(folder: Path, validator: Validator, version: str, batch: _Batch) -> dict[str, CleanedTable]:
    """The outcome of each request, by its key. `folder` is the cache's, and `version` the validator's in those keys."""
    if validator.version != version:
        raise HeatledgerError(
            "A worker has other schemas, or another pandera, than this run. Install the same on both."
        )
    cache = Cache(folder)
    entries = {request.key: cache.entry(request.key, _CLEANED) for request in batch}
    known = {key: each for key, each in entries.items() if each and cache.holds(each.packs)}
    return known | _isolating_faults([request for request in batch if request.key not in known], cache, validator)


def _isolating_faults(requests: _Batch, cache: Cache, validator: Validator) -> dict[str, CleanedTable]:
    """Cleans the requests together. After a fault of this program, each half is tried alone, down to one."""
    try:
        return _clean(requests, cache, validator)
    except OSError:
        raise
    except (Exception, pl.exceptions.PanicException) as failure:
        if len(requests) == 1:
            return {requests[0].key: CleanedTable([unexpected(failure, requests[0].table)])}
    half = len(requests) // 2
    return _isolating_faults(requests[:half], cache, validator) | _isolating_faults(requests[half:], cache, validator)


def _clean(requests: _Batch, cache: Cache, validator: Validator) -> dict[str, CleanedTable]:
    """The validator judges cells first, and then the values that need a row's place in time."""
    store = CellStore(cache)
    tables = [TableBeingCleaned(request, store) for request in requests]
    cell_checks = [CellChecks(table) for table in tables]
    _judge_checks(tables, validator)
    for each in cell_checks:
        each.apply()
    finishers = [begin_series(table) if table.spec.kind == "series" else begin_plain(table) for table in tables]
    _judge_checks(tables, validator)
    alike: dict[int, list[tuple[TableBeingCleaned, CleanedRows]]] = defaultdict(list)
    for table, finish in zip(tables, finishers, strict=True):
        if output := finish():
            alike[id(table.spec)].append((table, output))
    for members in alike.values():
        _store_rows(cache, members, validator)
    _store_rejected(cache, [table for table in tables if table.rejected])
    for table in tables:
        table.cleaned.findings = merge_findings(table.cleaned.findings)
        cache.put_entry(table.request.key, _CLEANED.dump_json(table.cleaned))
    return {table.request.key: table.cleaned for table in tables}


def _judge_checks(tables: list[TableBeingCleaned], validator: Validator) -> None:
    judge(validator, [check for table in tables for check in table.checks])
    for table in tables:
        table.checks.clear()


def _store_rows(cache: Cache, members: list[tuple[TableBeingCleaned, CleanedRows]], validator: Validator) -> None:
    """Tables of one kind are held to their schema together. Small ones share a pack; a large one has its own."""
    spec = members[0][0].spec
    packs = [[each] for each in members] if spec.large else [members]
    frames = [frame_of(spec, [output for _, output in pack]) for pack in packs]
    declared = pl.concat([frame.select(*spec.columns()) for frame in frames], rechunk=False)
    problems = validator.schema_problems(spec, declared)
    for pack, frame in zip(packs, frames, strict=True):
        name = cache.put_pack(frame, [table.request.key for table, _ in pack])
        for table, _ in pack:
            table.cleaned.rows_pack = name
            if problem := problems.get(table.request.project_id):
                what = f"The counted rows of {table.name} break their schema: {problem}"
                file = next(iter(table.request.sections.values())).file
                table.cleaned.findings.append(
                    PendingFinding("schema", "error", None, what, "Check the log and its mapping.", file=file)
                )


def _store_rejected(cache: Cache, tables: list[TableBeingCleaned]) -> None:
    if not tables:
        return
    rows = []
    for table in tables:
        by_cell = {row[:3]: row for row in table.rejected}
        table.cleaned.rejected_count = len(by_cell)
        rows += [(table.request.project_id, table.name, *row) for row in by_cell.values()]
    frame = pl.DataFrame(rows, schema=_REJECTED, orient="row")
    name = cache.put_pack(frame, ["rejected", *(table.request.key for table in tables)])
    for table in tables:
        table.cleaned.rejected_pack = name
