"""The time-of-day part of a time stamp, and stamps that are one number."""

import re
from datetime import datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

_ZONE = r"(?P<utc>z|utc|gmt)? ?(?:(?P<sign>[-+−–]) ?(?P<zh>\d\d?)(?::?(?P<zm>\d\d))?)?(?: utc)?"
_CLOCK = re.compile(
    r"(?P<h>\d\d?)(?:[:.h](?P<m>\d\d)(?:[:.](?P<s>\d\d)(?:[.,](?P<f>\d{1,9}))?)?)? ?(?:h|uhr|hrs?)? ?"
    rf"(?:(?P<half>[ap])\.? ?m\.?)? ?{_ZONE}",
    re.ASCII,
)
_WITHOUT_COLON = re.compile(
    r"(.{6,}?\d\.?)[ t_]+(\d\d|\d\d?(?:[.h]\d\d){1,2}|\d\d?(?:\.\d\d){0,2} ?(?:[ap]\.?m\.?|h|z)"
    r"|\d{4}(?:\d\d)?(?:z|[-+]\d{4})?)"
    r"|((?:19|20)\d\d[01]\d[0-3]\d)(\d\d|\d{4}|\d{6})z?"
)
_SERIAL = re.compile(r"([2-7]\d{4})(?:[.,](\d+))?|(1\d{9})(\d{3})?(?:\.0+)?", re.ASCII)


class Clock(NamedTuple):
    since_midnight: timedelta
    offset: int | None
    """Seconds east of UTC."""


@lru_cache(maxsize=65_536)
def read_clock(text: str, ranges: bool = False) -> Clock | None:
    """A lower-case time of day. With `ranges`, 06:00-14:00 is a period's start, not an offset."""
    text = re.sub(r"^(\d{1,2}?)(\d\d)(\d\d)?(?=$|z|[-+]\d{4})", _with_colons, " ".join(text.split()))
    parts = _CLOCK.fullmatch(re.sub(r"^(\d\d?)[.,]0$", r"\1", text))
    if not parts:
        return None
    hour, minute, second = (int(parts[name] or 0) for name in "hms")
    if parts["half"]:
        if hour > 12 or (hour == 0 and parts["half"] == "p"):
            return None
        hour = hour % 12 + (12 if parts["half"] == "p" else 0)
    elapsed = timedelta(hours=hour, minutes=minute, seconds=second + float(f"0.{parts['f'] or 0}"))
    if minute > 59 or second > 59 or elapsed > timedelta(hours=24):
        return None
    if not parts["sign"] or (ranges and parts["sign"] != "+"):
        return Clock(elapsed, 0 if parts["utc"] or text.endswith("utc") else None)
    offset = (int(parts["zh"]) * 60 + int(parts["zm"] or 0)) * (60 if parts["sign"] == "+" else -60)
    return Clock(elapsed, offset) if -12 * 3600 <= offset <= 14 * 3600 and int(parts["zm"] or 0) < 60 else None


def _with_colons(compact: re.Match[str]) -> str:
    digits = compact[0].zfill(6 if len(compact[0]) > 4 else 4)
    return ":".join(re.findall("..", digits))


def split_without_colon(text: str) -> tuple[str, str] | None:
    """Date and clock of stamps such as `5.3.2024 13.30`, `2024-03-05 1 pm` and `202403051330`."""
    parts = _WITHOUT_COLON.fullmatch(text)
    return (parts[1] or parts[3], parts[2] or parts[4] + "z" * text.endswith("z")) if parts else None


def read_serial(text: str) -> tuple[datetime, int | None] | None:
    """A spreadsheet's day number, which is local, or Unix time in seconds or milliseconds, which is UTC."""
    parts = _SERIAL.fullmatch(text)
    if not parts:
        return None
    if parts[3]:
        return datetime(1970, 1, 1) + timedelta(seconds=int(parts[3]), milliseconds=int(parts[4] or 0)), 0
    seconds = float(f"0.{parts[2] or 0}") * 86_400
    # Four decimals place a time only to within four seconds.
    minute = round(seconds / 60) * 60
    blur = max(0.5, 43_200 / 10 ** min(len(parts[2] or ""), 9))
    seconds = minute if abs(seconds - minute) <= blur else round(seconds)
    return datetime(1899, 12, 30) + timedelta(days=int(parts[1]), seconds=seconds), None


def are_ranges(texts: set[str], *, own_column: bool = False) -> bool:
    """Whether what follows the dash is a period's end. An offset does not move with the clock."""
    periods = [re.fullmatch(r"(\d\d?):(\d\d)(?::00)? ?[-–] ?(\d\d?):(\d\d)", text) for text in texts]
    minutes = [(int(p[1]) * 60 + int(p[2]), int(p[3]) * 60 + int(p[4])) for p in periods if p]
    ends = {end for _, end in minutes}
    if len(ends) < 2:
        return any(end > 12 * 60 or (own_column and len(texts) == 1) for end in ends)
    return len(ends) > 4 or max(ends) > 12 * 60 or len({(end - start) % 1440 for start, end in minutes}) == 1
