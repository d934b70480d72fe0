"""The task that hashes some files, parses those that are new, and stores their cells in the cache."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

import numpy as np
import polars as pl
from pydantic import TypeAdapter

from heatledger.errors import InputError
from heatledger.intake.cache import Cache, cache_key
from heatledger.intake.extraction.batch import Batch
from heatledger.intake.extraction.sheets import Extracted, SheetReading
from heatledger.intake.extraction.slices import LogFile
from heatledger.intake.formats import Layout
from heatledger.intake.mapping.binding import wanted_names
from heatledger.intake.mapping.job import FileJob, ParsedFile
from heatledger.intake.notes import merge_notes, of_error, unexpected
from heatledger.intake.parts import OWN_PACK_ROWS

_PARSED = TypeAdapter(ParsedFile)


@dataclass(frozen=True)
class ParseTask:
    cache: Path
    jobs: list[FileJob]


def parse_files(task: ParseTask) -> dict[tuple[int, int], ParsedFile]:
    """The outcome of each job, by its number."""
    cache, batch = Cache(task.cache), Batch()
    results: dict[tuple[int, int], ParsedFile] = {}
    waiting: list[tuple[FileJob, SheetReading]] = []
    small: list[tuple[str, Extracted]] = []

    def collect(job: FileJob, reading: SheetReading) -> None:
        parsed = results[job.number]
        for each in reading.parts():
            parsed.parts.append(each.part)
            name = f"{parsed.key} {len(parsed.parts)}"
            if each.size >= OWN_PACK_ROWS:
                _store(cache, [(name, each)])
            elif each.size:
                small.append((name, each))
        parsed.notes = merge_notes([*parsed.notes, *reading.notes])
        parsed.unused_headers = list(dict.fromkeys([*parsed.unused_headers, *reading.unused]))

    for job in task.jobs:
        parsed = results[job.number] = ParsedFile()
        with _isolated(job, parsed):
            file = LogFile(job.path, job.name)
            parsed.sha256, parsed.size = file.sha256, file.size
            parsed.key = cache_key(job.settings_key, job.name, file.sha256)
            if known := _cached(cache, parsed.key):
                results[job.number] = known
                continue
            source = job.source
            layout = Layout(source.sheet, source.encoding, source.separator, source.header_row, source.member)
            for sheet in file.sheets(layout, wanted_names(job)):
                reading = SheetReading(job, sheet, batch)
                if reading.rows.small and len(reading.rows) < OWN_PACK_ROWS:
                    waiting.append((job, reading))
                else:
                    collect(job, reading)
            parsed.sha256, parsed.size = file.sha256, file.size
            parsed.key = cache_key(job.settings_key, job.name, file.sha256)
            parsed.fresh = True
    for job, reading in waiting:
        with _isolated(job, results[job.number]):
            collect(job, reading)
    alike: dict[tuple[str, ...], list[tuple[str, Extracted]]] = defaultdict(list)
    for name, each in small:
        alike[tuple(each.columns)].append((name, each))
    for members in alike.values():
        _store(cache, members)
    for parsed in results.values():
        if parsed.fresh and not parsed.failed:
            for part in parsed.parts:
                part.sha256 = parsed.sha256 or ""
            cache.put_entry(parsed.key, _PARSED.dump_json(parsed, exclude={"fresh"}, exclude_defaults=True))
    return results


def _cached(cache: Cache, key: str) -> ParsedFile | None:
    known = cache.entry(key, _PARSED)
    return known if known and cache.holds([each.pack for each in known.parts if each.pack]) else None


@contextmanager
def _isolated(job: FileJob, parsed: ParsedFile) -> Iterator[None]:
    """Whatever goes wrong with one file is that file's finding. Only a failing cache stops the run."""
    try:
        yield
    except InputError as error:
        error.file = error.file or job.name
        parsed.failed, parsed.notes, parsed.suggestion = True, [of_error(error)], getattr(error, "suggestion", None)
    except OSError:
        raise
    except (Exception, pl.exceptions.PanicException) as failure:
        parsed.failed, parsed.notes = True, [unexpected(failure, job.table, job.name)]


def _store(cache: Cache, members: Sequence[tuple[str, Extracted]]) -> None:
    columns = []
    for name, first in members[0][1].columns.items():
        pieces = [each.columns[name] for _, each in members]
        values = first
        if len(pieces) > 1:
            arrays = [each for each in pieces if isinstance(each, np.ndarray)]
            values = np.concatenate(arrays) if arrays else list(chain.from_iterable(pieces))
        columns.append(pl.Series(name, values, dtype=None if isinstance(first, np.ndarray) else pl.String))
    pack, offset = cache.put_pack(pl.DataFrame(columns), [name for name, _ in members]), 0
    for _, each in members:
        each.part.pack, each.part.offset = pack, offset
        offset += each.size
