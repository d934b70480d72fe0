"""Text in any common encoding, as UTF-8."""

import codecs
import re
from typing import NamedTuple

from heatledger.intake.formats.header import header_key
from heatledger.intake.formats.sheet import Source

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CODE_PAGES = [
    *("cp1252", "cp1250", "cp1251", "cp1257", "cp1254", "cp1253", "cp850", "cp866", "mac_roman"),
    *("gb18030", "cp932", "cp949", "big5", "koi8_r", "cp1255", "cp1256"),
]
# Western text has its accents in ones and twos, and a raised digit only after a metre or a ten.
_NOT_WESTERN = re.compile(r"[^\x00-\x7fÀ-ÿ°º²³µ·€£§±‰–—‘’“”„«»\xa0Šš]|[À-ÿ]{4}|(?<![mMt0])[²³]|[²³][a-z]{2}|ø[CF]\b")
_COMMON_CHINESE = re.compile(rb"(?:[\x00-\x7f]|[\xa1-\xa3\xb0-\xd7][\xa1-\xfe])*+")
_SAMPLE_BYTES = 65_536


class Text(NamedTuple):
    utf8: bytes
    encoding: str
    guessed: bool = False


def to_utf8(data: bytes, source: Source) -> Text:
    """A byte-order mark decides, then the `encoding` setting, then the content."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    encoding = encoding or source.options.encoding or _wide_encoding(data[:400])
    if encoding:
        return Text(_recoded(data, encoding, source), encoding)
    if data.isascii():
        return Text(data, "utf-8")
    text = data.decode("utf-8", "surrogateescape")
    stray = len(data) - len(text.encode("utf-8", "ignore"))
    if stray * 3 <= len(text) - len(text.encode("ascii", "ignore")):
        # A UTF-8 file that was touched in a Western editor.
        text = re.sub("[\udc80-\udcff]", _as_western, text) if stray else text
        return Text(text.replace("\ufeff", "").encode(), "utf-8", guessed=stray > 0)
    encoding = _code_page(data, source)
    return Text(_recoded(data, encoding, source), encoding, guessed=True)


def _as_western(stray: re.Match[str]) -> str:
    return bytes([ord(stray[0]) - 0xDC00]).decode("cp1252", "replace")


def _wide_encoding(start: bytes) -> str | None:
    """UTF-16 with no mark has a zero in every other byte."""
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) // 4 and min(even, odd) * 10 < max(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _recoded(data: bytes, encoding: str, source: Source) -> bytes:
    try:
        # Exports that were joined end to end carry a mark at the start of each.
        return data.decode(encoding).replace("\ufeff", "").encode()
    except UnicodeDecodeError as error:
        line = len(re.findall(r"\r\n?|\n", data[: error.start].decode(encoding, "replace"))) + 1
        message = f"It is not valid {encoding} here. Set `encoding` to the file's own, or export it again."
        raise source.error(message, line) from None
    except (LookupError, ValueError):
        raise source.error(f"'{encoding}' is no encoding. Set `encoding` to one like cp1252 or utf-16.") from None


def _code_page(data: bytes, source: Source) -> str:
    lines = (line for line in data[: 64 * _SAMPLE_BYTES].splitlines() if not line.isascii())
    sample = b"\n".join(dict.fromkeys(re.sub(rb"[0-9]{2,}[0-9.,:/ -]*", b"10", line) for line in lines))
    readings = {}
    for name in _CODE_PAGES:
        try:
            readings[name] = codecs.getincrementaldecoder(name)().decode(sample[:_SAMPLE_BYTES])
        except UnicodeDecodeError:
            continue
    names = [name for name in source.wanted if not name.isascii()]
    for name, text in readings.items():
        if any(each in header_key(text[:4096]) for each in names):
            return name
    western = [name for name in ("cp1252", "cp850", "mac_roman") if name in readings]
    if western := [name for name in western if not _NOT_WESTERN.search(readings[name])]:
        return max(western, key=lambda name: bool(re.search("°[CF]|m³", readings[name])))
    if len(re.findall("[А-Яа-я]{3}", readings.get("cp1251", ""))) * 6 > sum(byte > 127 for byte in sample):
        words = re.findall("[А-Яа-яЁё]+", readings["cp1251"])
        if all(word.islower() or word.istitle() or word[1:].istitle() or word.isupper() for word in words):
            return "cp1251"
    # A few words are too few for statistics, and the commonest Chinese characters are also valid Korean.
    if "gb18030" in readings and _COMMON_CHINESE.fullmatch(sample[:_SAMPLE_BYTES]):
        return "gb18030"

    from charset_normalizer import from_bytes

    best = from_bytes(sample[:_SAMPLE_BYTES], cp_isolation=list(readings)).best()
    if best is None:
        raise source.error("It is not text in a known encoding. If it is a log, set `encoding`, such as cp1252.")
    return best.encoding
