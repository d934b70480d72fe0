"""The text of a small file that a user wrote in an editor, and of a file's name."""

import re


def printable_name(name: str) -> str:
    """Return a file's name with ? for each byte that is not UTF-8."""
    return name.encode(errors="replace").decode()


def decode(content: bytes) -> str:
    """Its text with plain line ends, from UTF-8, UTF-16 or Windows' Western encoding."""
    return re.sub(r"\r\n?", "\n", _characters(content))


def _characters(content: bytes) -> str:
    if content[:2] in (b"\xff\xfe", b"\xfe\xff"):
        return content.decode("utf-16", errors="replace")
    if 0 in content[:2]:
        return content.decode("utf-16-be" if content[0] == 0 else "utf-16-le", errors="replace")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252", errors="replace")
