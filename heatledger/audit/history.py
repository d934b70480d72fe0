"""The snapshots of past runs, in `warehouse/runs`."""

import gzip
import os
import re
from contextlib import suppress
from pathlib import Path

from heatledger.audit.snapshot import FORMAT_VERSION, Snapshot
from heatledger.errors import HeatledgerError
from heatledger.warehouse.names import DATABASE, PREVIOUS

_RUNS = "runs"
_ENDING = ".json.gz"


def run_names(warehouse: Path) -> list[str]:
    """Oldest first. A name is the run's number and its time in UTC."""
    return sorted(each.name.removesuffix(_ENDING) for each in (warehouse / _RUNS).glob(f"[0-9]*-*{_ENDING}"))


def read_run(warehouse: Path, name: str) -> Snapshot:
    path = warehouse / _RUNS / f"{name}{_ENDING}"
    try:
        snapshot = Snapshot.model_validate_json(gzip.decompress(path.read_bytes()))
    except Exception as failure:  # gzip, zlib and pydantic each have their own
        raise HeatledgerError(f"{path} is damaged ({type(failure).__name__}). Remove it.") from None
    if snapshot.format_version > FORMAT_VERSION:
        raise HeatledgerError(f"{path} was written by a newer heatledger. Upgrade to read it.")
    return snapshot


def stage_run(warehouse: Path, snapshot: Snapshot) -> None:
    """Written before the warehouse is swapped, so that a full disk fails the run and not its record."""
    (warehouse / _RUNS).mkdir(exist_ok=True)
    (warehouse / _RUNS / "staged").write_bytes(gzip.compress(snapshot.model_dump_json().encode(), compresslevel=3))


def keep_published_database(warehouse: Path) -> None:
    """Gives the published file a second name before it is replaced. Without it, `diff` only names no rows."""
    with suppress(OSError):
        (warehouse / PREVIOUS).unlink(missing_ok=True)
        os.link(warehouse / DATABASE, warehouse / PREVIOUS)


def keep_staged_run(warehouse: Path, snapshot: Snapshot) -> None:
    # Numbered, since the clock may be set back.
    number = max((int(each.partition("-")[0]) for each in run_names(warehouse)), default=0) + 1
    moment = re.sub(r"[-:]|\.\d+", "", snapshot.made_at)
    os.replace(warehouse / _RUNS / "staged", warehouse / _RUNS / f"{number:06d}-{moment}{_ENDING}")
