"""Zip and gzip files, unpacked in memory and only up to the limits."""

import gzip
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase

from heatledger import limits
from heatledger.intake.formats.sheet import Source

DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, NotImplementedError)

# Anything else is read, so that a log with an odd name is never left out in silence.
_NOT_A_LOG = re.compile(
    r"(^|/)(__macosx/|\.[^./]|~\$|(read_?me|licen[cs]e)(\.\w+)?$|thumbs\.db$|desktop\.ini$)"
    r"|\.(md|pdf|docx?|png|jpe?g|md5|sha256|sig)$",
    re.I,
)


@dataclass
class Allowance:
    """What one file has unpacked to so far, through all its levels."""

    size: int = 0
    members: int = 0

    def take(self, size: int, members: int, source: Source) -> None:
        self.size += size
        self.members += members
        remedy = "Export it as several files"
        limits.refuse_above(limits.UNPACKED_BYTES, self.size, "bytes once unpacked", remedy, source.file)
        limits.refuse_above(limits.ARCHIVE_MEMBERS, self.members, "members", remedy, source.file)


def damaged(source: Source, kind: str) -> Exception:
    return source.error(f"This {kind} is damaged or was not copied whole. Copy or export it again.")


def open_zip(data: bytes, source: Source, allowance: Allowance) -> zipfile.ZipFile:
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except DAMAGE:
        raise damaged(source, "zip file or workbook") from None
    entries = archive.infolist()
    allowance.take(sum(entry.file_size for entry in entries), len(entries), source)
    if any(entry.flag_bits & 1 for entry in entries):
        raise source.error("It is protected by a password. Pack it again without one.")
    # zipfile bounds what it unpacks only for these two methods.
    if any(entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for entry in entries):
        raise source.error("It is packed by an unusual method. Pack it again as an ordinary (deflate) zip file.")
    return archive


def unpack(archive: zipfile.ZipFile, entry: zipfile.ZipInfo, source: Source) -> bytes:
    try:
        with archive.open(entry) as stream:
            return stream.read(entry.file_size + 1)
    except DAMAGE:
        raise damaged(source, "zip file or workbook") from None


def members(archive: zipfile.ZipFile, source: Source) -> Iterator[tuple[Source, bytes]]:
    """The logs in a zip file, in order of their names."""
    entries = sorted((each for each in archive.infolist() if not each.is_dir()), key=lambda each: each.filename)
    chosen = [entry for entry in entries if not _NOT_A_LOG.search(entry.filename)]
    pattern = source.options.member if source.member is None else None
    if pattern:
        chosen = [entry for entry in chosen if _matches(entry.filename, pattern)]
    if not chosen:
        names = ", ".join(entry.filename for entry in entries[:10]) or "nothing"
        cause = f"No member matches '{pattern}'" if pattern else "There is no log in it"
        raise source.error(f"{cause}; it holds {names}. Set `member` to a log's name or a pattern like *.csv.")
    if len({entry.filename for entry in chosen}) < len(chosen):
        raise source.error("Two of its members have one name, so a line could not be traced. Pack it again.")
    for entry in chosen:
        name = f"{source.member}/{entry.filename}" if source.member else entry.filename
        yield replace(source, member=name), unpack(archive, entry, source)


def _matches(path: str, pattern: str) -> bool:
    path, pattern = path.lower(), pattern.lower()
    return any(name == pattern or fnmatchcase(name, pattern) for name in (path, path.rpartition("/")[2]))


def gunzip(data: bytes, source: Source, allowance: Allowance) -> bytes:
    unpacked = io.BytesIO()
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:
            while chunk := stream.read(16 * limits.MIB):
                allowance.take(len(chunk), 0, source)
                unpacked.write(chunk)
    except DAMAGE:
        raise damaged(source, "gzip file") from None
    return unpacked.getvalue()
