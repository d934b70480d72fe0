"""What the words and codes in a quality or status column say about a reading."""

import re
from collections.abc import Collection
from enum import Enum
from typing import Literal

Kind = Literal["quality", "status", "other"]
"""What a column's header says that it holds. A status may as well be the plant's as the reading's."""


class Verdict(Enum):
    GOOD = "good"
    BAD = "bad"
    UNKNOWN = "unknown"


_GOOD = re.compile(
    r"good.*|ok(ay)?|valid[eoa]?|válid[oa]|validated|normal|actual|measured|real|reliable|verified|healthy|pass(ed)?"
    r"|no (error|fault|alarm)s?|gut|gültig|i\.? ?o\.?|wahrer wert|bon(ne)?|buen[oa]|bo[ma]|buon[oa]|goed|dobr[ya]"
    r"|хорош\w*|достоверно\w*|норм\w*|好|良好?|正常|有效|-+"
)
_BAD = re.compile(
    r"bad.*|uncertain.*|(in|not )valid\w*|inválid[oa]|not (good|ok|connected|available)|n\.?ok|n\.? ?i\.? ?o\.?|poor"
    r"|(\w+ )?(err(or)?|fault|faulty|fail(ed|ure)?|timeout)|(comm\w*|signal) los[st]"
    r"|no (data|value|signal|result|sample)|missing|stale|frozen"
    r"|questionable|suspect|doubtful|unreliable|out of (serv(ice)?|range)|(over|under) ?(range|flow)"
    r"|scan off|pt created|last (known|usable)( value)?|schlecht|ungültig|gestört|störung|fehler\w*|unsicher"
    r"|mauvaise?|défaut|erreur|douteu\w+|mal[oa]|fall[oa]|falha|ruim|erro|errore|slecht|ongeldig|błąd|zł[ya]"
    r"|плох\w*|недостоверн\w*|ошибка|отказ|сбой|нет данных|坏|差|不良|无效|無効|故障|异常|異常|错误"
)
_PLANT_STATE = re.compile(
    r"on|off|on ?line|run(ning)?|stop(ped)?|stand ?-?by|idle|firing|start(ing|[ -]?up)?|shut ?down|auto|manual"
    r"|open|closed|(in)?active|in service|maintenance|ein|aus|betrieb|marche|arrêt|работа|останов|运行|停止"
)
_TRUE, _FALSE = {"true", "yes", "y", "wahr", "ja"}, {"false", "no", "n", "falsch", "nein"}
_DA_GOOD = range(192, 224)
"""OPC Classic: the two high bits of the low byte are set."""
_DA_OTHERS = (*range(32), *range(64, 96))
_UA_NOT_GOOD = 1 << 30
"""OPC UA: either of the two high bits of 32 is set."""


def verdicts(texts: Collection[str], kind: Kind, true_is_good: bool | None) -> dict[str, Verdict]:
    """The verdict of each distinct cell. `true_is_good` is None unless the header asks a question, as `Valid` does."""
    words = {text: " ".join(text.casefold().replace("_", " ").split()) for text in texts}
    found = {text: _of_word(word, kind, true_is_good) for text, word in words.items()}
    if kind == "other":
        return found
    codes = {text: code for text, word in words.items() if (code := _code(word)) is not None}
    if good := _good_codes(set(codes.values()), kind, true_is_good):
        found |= {text: Verdict.GOOD if code in good else Verdict.BAD for text, code in codes.items()}
    if kind == "quality" and Verdict.GOOD in found.values():
        return {text: Verdict.BAD if each is Verdict.UNKNOWN else each for text, each in found.items()}
    return found


def _of_word(word: str, kind: Kind, true_is_good: bool | None) -> Verdict:
    if word in _TRUE | _FALSE and (true_is_good is not None or kind == "quality"):
        return Verdict.GOOD if (word in _TRUE) == (true_is_good is not False) else Verdict.BAD
    if _GOOD.fullmatch(word) or (kind == "status" and _PLANT_STATE.fullmatch(word)):
        return Verdict.GOOD
    parts = [word] if kind == "other" else [word, *re.split(r" ?[-:;,/()] ?", word)]
    return Verdict.BAD if any(map(_BAD.fullmatch, parts)) else Verdict.UNKNOWN


def _code(word: str) -> int | None:
    if re.fullmatch(r"0x[0-9a-f]{1,8}", word):
        return int(word, 16)
    whole = re.fullmatch(r"(-?[0-9]{1,10})(?:[.,]0+)?", word)
    return int(whole[1]) if whole else None


def _good_codes(codes: set[int], kind: Kind, true_is_good: bool | None) -> set[int]:
    """The good codes of the scheme that these prove, or none. A 0 is bad in one OPC and good in the other."""
    if any(abs(each) >= _UA_NOT_GOOD for each in codes):
        return {0, *(each for each in codes if 0 <= each < _UA_NOT_GOOD)}
    classic = {each for each in codes if each > 0 and each % 256 in _DA_GOOD}
    if classic and (kind == "quality" or all(each % 256 in _DA_OTHERS for each in codes - classic)):
        return classic
    if true_is_good is not None and codes <= {0, 1, -1}:
        return {1, -1} if true_is_good else {0}
    return {100} if kind == "quality" and max(codes, default=0) == 100 else set()
