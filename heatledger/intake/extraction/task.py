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
from heatledger.intake.extraction.columns import ColumnParser
from heatledger.intake.extraction.sheets import ExtractedSection, SheetReading
from heatledger.intake.extraction.slices import LogFile
from heatledger.intake.formats import ReadOptions
from heatledger.intake.mapping.binding import wanted_names
from heatledger.intake.mapping.request import ParsedFile, ParseRequest
from heatledger.intake.pending_findings import merge_findings, of_error, unexpected
from heatledger.intake.sections import OWN_PACK_ROWS

_PARSED = TypeAdapter(ParsedFile)


@dataclass(frozen=True)
class ParseBatch:
    cache: Path
    requests: list[ParseRequest]


def parse_files(task: ParseBatch) -> dict[tuple[int, int], ParsedFile]:
    """The outcome of each request, by its number."""
    cache, parser = Cache(task.cache), ColumnParser()
    results: dict[tuple[int, int], ParsedFile] = {}
    waiting: list[tuple[ParseRequest, SheetReading]] = []
    small: list[tuple[str, ExtractedSection]] = []

    def collect(request: ParseRequest, reading: SheetReading) -> None:
        parsed = results[request.number]
        for each in reading.sections():
            parsed.sections.append(each.section)
            name = f"{parsed.key} {len(parsed.sections)}"
            if each.size >= OWN_PACK_ROWS:
                _store(cache, [(name, each)])
            elif each.size:
                small.append((name, each))
        parsed.zone = parsed.zone or (reading.times.zone if reading.times else None)
        parsed.findings = merge_findings([*parsed.findings, *reading.findings])
        parsed.unused_headers = list(dict.fromkeys([*parsed.unused_headers, *reading.unused]))

    for request in task.requests:
        parsed = results[request.number] = ParsedFile()
        with _isolated(request, parsed):
            file = LogFile(request.path, request.name)
            parsed.sha256, parsed.size = file.sha256, file.size
            parsed.key = cache_key(request.settings_key, request.name, file.sha256)
            if (known := _cached(cache, parsed.key)) and known.zone in (None, request.zone):
                results[request.number] = known
                continue
            source = request.source
            options = ReadOptions(source.sheet, source.encoding, source.separator, source.header_row, source.member)
            for sheet in file.sheets(options, wanted_names(request)):
                reading = SheetReading(request, sheet, parser)
                if reading.rows.small and len(reading.rows) < OWN_PACK_ROWS:
                    waiting.append((request, reading))
                else:
                    collect(request, reading)
            parsed.sha256, parsed.size = file.sha256, file.size
            parsed.key = cache_key(request.settings_key, request.name, file.sha256)
            parsed.fresh = True
    for request, reading in waiting:
        with _isolated(request, results[request.number]):
            collect(request, reading)
    alike: dict[tuple[str, ...], list[tuple[str, ExtractedSection]]] = defaultdict(list)
    for name, each in small:
        alike[tuple(each.columns)].append((name, each))
    for members in alike.values():
        _store(cache, members)
    for parsed in results.values():
        if parsed.fresh and not parsed.failed:
            for section in parsed.sections:
                section.sha256 = parsed.sha256 or ""
            cache.put_entry(parsed.key, _PARSED.dump_json(parsed, exclude={"fresh"}, exclude_defaults=True))
    return results


def _cached(cache: Cache, key: str) -> ParsedFile | None:
    known = cache.entry(key, _PARSED)
    return known if known and cache.holds([each.pack for each in known.sections if each.pack]) else None


@contextmanager
def _isolated(request: ParseRequest, parsed: ParsedFile) -> Iterator[None]:
    """Whatever goes wrong with one file is that file's finding. Only a failing cache stops the run."""
    try:
        yield
    except InputError as error:
        error.file = error.file or request.name
        parsed.failed, parsed.findings = True, [of_error(error)]
    except OSError:
        raise
    except (Exception, pl.exceptions.PanicException) as failure:
        parsed.failed, parsed.findings = True, [unexpected(failure, request.table, request.name)]


def _store(cache: Cache, members: Sequence[tuple[str, ExtractedSection]]) -> None:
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
        each.section.pack, each.section.offset = pack, offset
        offset += each.size
