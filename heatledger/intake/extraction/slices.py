"""Reads a file's bytes. A long text file is read in slices, each under the file's own header, to bound memory."""

import hashlib
import os
import re
import stat
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import BinaryIO

from heatledger import limits
from heatledger.errors import InputError
from heatledger.intake.formats import ReadOptions, Sheet, read_sheets
from heatledger.intake.formats.sheet import Body
from heatledger.intake.formats.workbook import XLS

SLICE_BYTES = 24 * limits.MIB
SLICED_FILE_BYTES = 4 * limits.FILE_BYTES
_HEAD_BYTES = limits.MIB
_NOT_SLICED = (b"PK", b"PAR1", XLS, b"\x1f\x8b", b"\xff\xfe", b"\xfe\xff")
_LINE = re.compile(rb"[^\r\n]*(?:\r\n?|\n)")


@contextmanager
def _opened(path: Path, name: str) -> Iterator[BinaryIO]:
    try:
        if not stat.S_ISREG(os.stat(path).st_mode):
            raise InputError(
                "It is not an ordinary file. Put the export itself here.", code="unreadable-file", file=name
            )
        with open(path, "rb") as stream:
            yield stream
    except OSError as failure:
        message = f"The file cannot be read: {failure.strerror}. Check that it is there, and its permissions."
        raise InputError(message, code="unreadable-file", file=name) from None


def read_bytes(path: Path, name: str) -> bytes:
    with _opened(path, name) as stream:
        limits.check_file_size(os.fstat(stream.fileno()).st_size, name)
        return stream.read()


class LogFile:
    """`sha256` and `size` are always those of the bytes that `sheets` gave, even if the file is being written."""

    def __init__(self, path: Path, name: str) -> None:
        self.path, self.name = path, name
        self._whole: bytes | None = None
        with _opened(path, name) as stream:
            self.size = os.fstat(stream.fileno()).st_size
            if self.size > 2 * SLICE_BYTES and _can_be_sliced(stream.read(_HEAD_BYTES)):
                limits.refuse_above(SLICED_FILE_BYTES, self.size, "bytes", "Export it as several files", name)
                stream.seek(0)
                self.sha256 = hashlib.file_digest(stream, "sha256").hexdigest()  # type: ignore[arg-type]
            else:
                limits.check_file_size(self.size, name)
                stream.seek(0)
                self._whole = stream.read()
                self.sha256, self.size = hashlib.sha256(self._whole).hexdigest(), len(self._whole)

    def sheets(self, options: ReadOptions, wanted: Collection[str]) -> Iterator[Sheet]:
        if self._whole is not None:
            yield from read_sheets(self._whole, self.name, options, wanted)
            return
        heading, shift = None, 0
        for piece in self._pieces():
            with _lines_moved(shift):
                (sheet,) = read_sheets((heading or b"") + piece, self.name, options, wanted)
            yield replace(sheet, load=partial(_load_moved, sheet, shift))
            if heading is None:
                heading = _heading(piece, sheet)
                shift = -_line_count(heading)
                options = replace(options, header_row=sheet.header_line or 0, separator=sheet.separator)
            if sheet.encoding_guessed and sheet.encoding != "utf-8":
                options = replace(options, encoding=sheet.encoding)
            shift += _line_count(piece)
            limits.refuse_above(limits.ROWS, shift, "rows", "Export it as several files", self.name)

    def _pieces(self) -> Iterator[bytes]:
        digest, size = hashlib.sha256(), 0
        with _opened(self.path, self.name) as stream:
            while piece := stream.read(SLICE_BYTES):
                piece += _rest_of_row(stream, piece.count(b'"') % 2 == 1)
                digest.update(piece)
                size += len(piece)
                yield piece
        self.sha256, self.size = digest.hexdigest(), size


def _can_be_sliced(head: bytes) -> bool:
    return not head.startswith(_NOT_SLICED) and b"\n" in head and b"\x00" not in head


def _rest_of_row(stream: BinaryIO, in_quotes: bool) -> bytes:
    """Reads on to a line end outside quotes. A quote that no cell's length closes is a stray one."""
    rest = b""
    while line := stream.readline(limits.LINE_CHARACTERS):
        rest += line
        in_quotes ^= line.count(b'"') % 2 == 1
        if not in_quotes or len(rest) > limits.CELL_CHARACTERS:
            break
    return rest


def _heading(piece: bytes, sheet: Sheet) -> bytes:
    """All that stands above the first reading, if that follows the header or its units row."""
    end, in_quotes, rows_wanted = 0, False, bool(sheet.header_line) + bool(sheet.units)
    for number, line in enumerate(_LINE.finditer(piece), 1):
        if not rows_wanted:
            break
        end = line.end()
        if number >= (sheet.header_line or 0):
            in_quotes ^= line[0].count(b'"') % 2 == 1
            rows_wanted -= not in_quotes and bool(line[0].strip(b",;|\t \r\n"))
    return piece[:end]


def _line_count(data: bytes) -> int:
    lone_returns = data.count(b"\r") - data.count(b"\r\n") if b"\r" in data else 0
    return data.count(b"\n") + lone_returns


@contextmanager
def _lines_moved(shift: int) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        error.line = error.line and error.line + shift
        raise


def _load_moved(sheet: Sheet, shift: int, positions: list[int]) -> Body:
    with _lines_moved(shift):
        body = sheet.load(positions)
    old = body.lines
    lines = range(old.start + shift, old.stop + shift) if isinstance(old, range) else [line + shift for line in old]
    return body._replace(lines=lines, flags={line + shift: flag for line, flag in body.flags.items()})
