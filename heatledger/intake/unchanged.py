"""Remembers what a project's logs gave, so that a project whose files are untouched is not opened again.

A file is known by its size, inode, and times of modification and of change. The last cannot be set back, so
an edit shows even if it keeps the size and restores the modification time.
"""

import os
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any

from pydantic import ConfigDict, TypeAdapter

from heatledger.findings import Finding
from heatledger.intake.cache import Cache, cache_key, entry_name, spec_key
from heatledger.intake.project_logs import ProjectLogs
from heatledger.intake.results import Intake, StoredTable, TableSummary

SETTLING_SECONDS = 3.0
"""Longer than a tick of any file system's clock. Within one tick, a second edit would leave no sign."""


@dataclass
class _Outcome:
    last_day: date | None
    findings: list[Finding]
    voided: list[tuple[str, str, int | None]]
    cache_names: list[str]
    summaries: list[TableSummary]
    stored: list[tuple[str, list[str], list[str], str]]
    records: dict[str, list[tuple[Any, ...]]]

    __pydantic_config__ = ConfigDict(ser_json_inf_nan="constants")


_OUTCOME = TypeAdapter(_Outcome)


def settled_before(cache: Path) -> float:
    """In nanoseconds. Shared storage has a clock of its own, which may run behind this machine's."""
    try:
        os.utime(cache)
        now = min(time.time_ns(), os.stat(cache).st_mtime_ns)
    except OSError:
        return 0
    return now - SETTLING_SECONDS * 1e9


def key_of(logs: ProjectLogs, checker: str | None, settled: float) -> str | None:
    """A hash of all that decides the outcome, taken before any log is read. None if only reading can tell."""
    if sys.platform == "win32":  # it keeps no time of change
        return None
    project, tables = logs.project, []
    for plan in (each.plan for each in logs.tables):
        try:
            found = [os.stat(os.path.join(project.folder, each.name)) for each in plan.files]
        except (OSError, ValueError):
            return None
        if any(each.st_ctime_ns >= settled for each in found):
            return None
        marks = [(each.st_size, each.st_ino, each.st_mtime_ns, each.st_ctime_ns) for each in found]
        mapping = plan.mapping.model_dump_json(exclude_defaults=True)
        tables.append((plan.name, spec_key(plan.spec), plan.state, mapping, plan.files, marks))
    days = (project.crediting_start, project.crediting_end, project.monitored_until, tuple(project.change_days))
    document = (project.document.name, project.document.sha256)
    return cache_key(
        project.id, project.is_shared, project.timezone, days, document, tables, logs.side, logs.findings, checker
    )


def recall(folder: Path, projects: Sequence[tuple[ProjectLogs, str]]) -> dict[str, Intake]:
    """What is remembered under each key, if its packs are sound."""
    cache, found = Cache(folder), {}
    for logs, key in projects:
        known = cache.entry(key, _OUTCOME)
        if known and cache.holds([name for name in known.cache_names if name.endswith(".parquet")]):
            project_id, specs = logs.project.id, {each.plan.name: each.plan.spec for each in logs.tables}
            found[key] = Intake(
                folder,
                {project_id: known.last_day} if known.last_day else {},
                known.findings,
                known.voided,
                {*known.cache_names, entry_name(key)},
                known.summaries,
                [StoredTable(project_id, name, specs[name], *rest) for name, *rest in known.stored],  # type: ignore[arg-type]
                known.records,
            )
    return found


def remember(key: str, own: Intake) -> None:
    """`own` is one project's. A table that could not be read is tried again, since the cause may pass."""
    if any(each.state == "unreadable" for each in own.summaries):
        return
    stored = [(each.table, each.rejected, each.rows, each.layout) for each in own.stored]
    last_day = next(iter(own.span_ends.values()), None)
    outcome = _Outcome(last_day, own.findings, own.voided, sorted(own.cache_names), own.summaries, stored, own.records)
    try:
        content = _OUTCOME.dump_json(outcome)
    except ValueError:  # a file name that is not text
        return
    Cache(own.cache).put_entry(key, content)
    own.cache_names.add(entry_name(key))
