"""The task that hashes some files, parses those that are new, and stores their cells in the cache."""

from collections import defaultdict
from itertools import chain
from pathlib import Path

import numpy as np
import polars as pl
from pydantic import TypeAdapter

from heatledger.errors import InputError
from heatledger.intake.cache import Cache, cache_key
from heatledger.intake.extraction.sheets import ExtractedSection, SheetReading
from heatledger.intake.extraction.slices import LogFile
from heatledger.intake.formats import ReadOptions
from heatledger.intake.mapping.binding import wanted_names
from heatledger.intake.mapping.request import ParsedFile, ParseRequest
from heatledger.intake.pending_findings import merge_findings, of_error, unexpected
from heatledger.intake.sections import OWN_PACK_ROWS

_PARSED = TypeAdapter(ParsedFile)
_Named = list[tuple[str, ExtractedSection]]


def parse_files(folder: Path, requests: list[ParseRequest]) -> dict[tuple[str, int], ParsedFile]:
    """The outcome of each request, by its number. `folder` is the cache's."""
    cache = Cache(folder)
    small: dict[tuple[str, ...], _Named] = defaultdict(list)
    results = {request.number: _parse(request, cache, small) for request in requests}
    for members in small.values():
        _store(cache, members)
    for parsed in (each for each in results.values() if each.fresh):
        cache.put_entry(parsed.key, _PARSED.dump_json(parsed, exclude={"fresh"}, exclude_defaults=True))
    return results


def _parse(request: ParseRequest, cache: Cache, small: dict[tuple[str, ...], _Named]) -> ParsedFile:
    """Adds the sections that are to share a pack to `small`, under their columns.

    Whatever goes wrong with one file is that file's finding. Only a failing cache stops the run.
    """
    parsed, source = ParsedFile(), request.source
    try:
        file = LogFile(request.path, request.name)
        _identify(parsed, request, file)
        known = cache.entry(parsed.key, _PARSED)
        if known and known.zone in (None, request.zone) and cache.holds(e.pack for e in known.sections if e.pack):
            return known
        options = ReadOptions(source.sheet, source.encoding, source.separator, source.header_row, source.member)
        for sheet in file.sheets(options, wanted_names(request)):
            reading = SheetReading(request, sheet)
            for each in reading.sections():
                parsed.sections.append(each.section)
                named = f"{parsed.key} {len(parsed.sections)}", each
                if each.size >= OWN_PACK_ROWS:
                    _store(cache, [named])
                elif each.size:
                    small[tuple(each.columns)].append(named)
            parsed.zone = parsed.zone or (reading.times.zone if reading.times else None)
            parsed.findings = merge_findings([*parsed.findings, *reading.findings])
            parsed.unused_headers = list(dict.fromkeys([*parsed.unused_headers, *reading.unused]))
        _identify(parsed, request, file)  # it may have grown meanwhile
        parsed.fresh = True
    except InputError as error:
        error.file = error.file or request.name
        parsed.failed, parsed.findings = True, [of_error(error)]
    except OSError:
        raise
    except (Exception, pl.exceptions.PanicException) as failure:
        parsed.failed, parsed.findings = True, [unexpected(failure, request.table, request.name)]
    return parsed


def _identify(parsed: ParsedFile, request: ParseRequest, file: LogFile) -> None:
    parsed.sha256, parsed.size = file.sha256, file.size
    parsed.key = cache_key(request.settings_key, request.name, file.sha256)
    for section in parsed.sections:
        section.sha256 = file.sha256


def _store(cache: Cache, members: _Named) -> None:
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
