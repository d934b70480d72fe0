"""Finds the scales that headers write beside a unit: `x1000`, `'000`, `lakh`, `万`, `тыс.`, `10³`."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache


@dataclass(frozen=True)
class Scale:
    text: str
    power: int | None
    """Of ten, by which a cell is to be multiplied. None where the text does not settle that."""


_WORDS: dict[int | None, str] = {
    3: "thousands?|thous?|thsn?d|ths|tsd|tausend|milliers?|millares|milhares|migliaia|duizend(?:en)?|dzd"
    r"|miles de|(?<=en )miles|tuhansi\w+"
    r"|tus[ei]n(?:d|tal)?|tuhat(?:ta)?|tūkst|tys|tysi[ąę]c\w*|tisíc\w*|tis(?=\.)|ezer|ribu(?:an)?|ngh[ìi]n|ngàn"
    r"|тыс(?:яч\w*)?|тис(?:яч\w*)?|хил|χιλ|ألف|آلاف|هزار|हज़?ार",
    5: "lakhs?|lacs|लाख",
    6: r"millions?|million(?:en|er)|mill[oó]n(?:es)?|milh(?:ão|ões)|mil[il]?i?[oó]n[iy]?|milj(?:oen|oner|oonaa)?"
    r"|milyon|mio|mln|juta|triệu|млн|м[иі]л[ль]?[иій]он\w*|مليون",
    7: "crores?|करोड़",
    9: r"milliard\w*|miliard\w*|mrd|mld|млрд",
    # A billion has nine or twelve zeros, and `mil` three or six.
    None: r"billions?|billionen|bn|trillions?|mil|mila|mille|mn|mill(?=\.)|lac|cr(?=\.)|tens|tenths|hundredths"
    r"|thousandths|dozens?|scaled|hundreds?|hundert|centaines?|cientos|сот(?:ни|нях|ен)"
    r"|(?-i:k)(?= |$)|(?<= )(?:kilo|mega|(?-i:MM))$",
}
_CJK = {"千": 3, "천": 3, "万": 4, "萬": 4, "만": 4, "十万": 5, "百万": 6, "百萬": 6, "백만": 6, "千万": 7}
_CJK |= {"亿": 8, "億": 8, "억": 8, "พัน": 3, "ล้าน": 6}

_START, _END = r"(?<![^\W\d_])", r"(?![^\W_])"
_THOUSANDS = r"(?:10{3,12}|10{0,2}(?:[ ,.']000)+|10 ?(?:\^|\*\*) ?\+?\d\d?|1(?:\.0+)?e\+?\d\d?)(?![\d^]|[.,]\d)"
_NUMBER = r"(?:10 ?\^ ?-\d+|\d+(?:[.,]\d+)*(?:e[-+]?\d+)?)"
_UNIT_END = r"(?:(?<=wh)|(?<=[kmgt][jwg])|(?<=m3)|(?<=btu)|(?<=cal)|(?<=/h))"
_TIMES = rf"(?:[×✕]|(?<!\*)\*|(?:{_START}|{_UNIT_END})(?:[xх]|times))"
_ALONE = r"(?<![\w.,:#^-])"

# The first that matches at a place counts. A group's name says how its power is found.
_SHAPES = [
    ("unclear", rf"(?:[/÷]|\bper|\bdiv(?:ided by)?) ?(?:{_THOUSANDS}|thousand|million|100?\b)(?! ?[^\W\d_])"),
    ("unclear", rf"(?:{_ALONE}\d+|\bten) (?:thousand|million|lakh|crore|тыс|млн)\w*|(?<![\w.-])\d+[万萬亿億]"),
    ("digits", rf"{_TIMES}[ _]?{_THOUSANDS}|{_ALONE}{_THOUSANDS} ?(?:[×*]|x(?![a-z]))"),
    ("zeros", r"(?:[×*x] ?)?(?<!\d)['’‘`´٬]0{2,3}(?:[ ,']?000)*(?:'?s\b)?(?!\d)"),
    ("zeros", r"(?<![^\s(\[,])(?<!\d[ ,])000(?:[ ,']?000)*(?:'?s\b)?(?!\d)|(?<=_)000s"),
    ("digits", rf"{_ALONE}(?:10 ?(?:\^|\*\*) ?\+?\d\d?(?![\d^])|1e\+?\d\d?(?![\d^])|e[369](?=n?m3))"),
    ("digits", rf"{_ALONE}{_THOUSANDS}'?s\b|(?:^|(?<=[(\[/])|(?<=\bin )|(?<=\bper )){_THOUSANDS}(?![\d-])"),
    ("unclear", rf"{_TIMES} ?(?!1\b(?![.,]\d)){_NUMBER}(?<!(?-i:X)\d)|[×*x]{_THOUSANDS}|10 ?\^ ?-\d+"),
    ("unclear", rf"(?<![^\s_(\[]){_THOUSANDS}|{_ALONE}(?:\d*[.,]\d+|\d+0)x{_END}"),
    ("unclear", rf"{_START}(?:mf|ct ratio|multipli\w+(?: by)?|scale|fa[ck]tor)\W*(?!(?:19|20)\d\d\b)\d+"),
    ("unclear", rf"{_ALONE}(?:10e\d|e\+\d\d?|0[.,]0*1|10-[369]|1:10{{2,}}|10+'?s){_END}"),
    ("unclear", rf"(?<=[a-z],){_THOUSANDS}"),
    ("unclear", r"(?:(?<=[(\[])|(?<=\bin ))(?:(?-i:[kKM])|mm|mus?|lus?|mi|bin|0[.,]0*1|100?)(?= ?[)\]]|$)"),
    *(
        (
            f"power{power}" if power else "unclear",
            rf"(?:{_TIMES} ?)?{_START}(?:{words})(?![^\W\d_])\.?(?: (?:of|de)\b)?",
        )
        for power, words in _WORDS.items()
    ),
    # 千瓦 and 千克 are units, and 万达 is a name.
    ("cjk", r"(?:[十百千]?[万萬]|[亿億]|백만|[만억])(?=[千兆吉度方吨噸立标標大公升トキ톤]|[\Wa-z]|$)|พัน(?=\W|$)|ล้าน"),
    ("cjk", r"[百千천](?=[吨噸立度方トキ톤]|[\Wa-z]|$)"),
]
_SCALE = re.compile("|".join(f"(?P<{kind}_{at}>{shape})" for at, (kind, shape) in enumerate(_SHAPES)), re.I)
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")


def replace_scales(text: str, replacement: Callable[[Scale], str]) -> str:
    """The text, in its plainest characters, with each scale replaced."""
    text = re.sub("10([⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+)", lambda found: f"10^{found[1].translate(_RAISED)} ", text)
    text = unicodedata.normalize("NFKC", text).replace("−", "-")
    return _SCALE.sub(lambda found: replacement(Scale(found[0].strip(), _power(found))), text)


@lru_cache(maxsize=4096)
def take_scales(text: str) -> tuple[tuple[Scale, ...], str]:
    """The scales in a text, and the text without them and without the brackets that held nothing else."""
    scales: list[Scale] = []

    def take(scale: Scale) -> str:
        scales.append(scale)
        return " "

    rest = re.sub(r"(?i)[(\[]\s*(?:in|en|em|в|w)?\s*[)\]]", " ", replace_scales(text, take))
    return tuple(scales), " ".join(rest.split()).strip(" ,") if scales else text


def _power(found: re.Match[str]) -> int | None:
    kind, text = str(found.lastgroup).partition("_")[0], found[0]
    if kind == "unclear":
        return None
    if kind == "cjk":
        return _CJK.get(text)
    if kind.startswith("power"):
        return int(kind.removeprefix("power"))
    exponent = re.search(r"(?:\^|\*\*|\de|^e) ?\+?(\d+)", text, re.I)
    power = int(exponent[1]) if exponent else text.count("0")
    # A controller's `x10` or `x100` usually says that the cell is already multiplied.
    return power if 3 <= power <= 15 else None
