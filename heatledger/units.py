"""Units as plants write them, turned into a factor and an offset. Users' text never reaches pint."""

import math
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, lru_cache
from threading import Lock
from typing import Any

from heatledger.errors import nearest_name
from heatledger.scales import replace_scales, take_scales
from heatledger.unit_names import (
    FRACTIONS,
    GROSS,
    GROSS_ABBREVIATIONS,
    GROSS_ADJECTIVES,
    PRESSURES,
    REFUSED,
    REFUSED_AS_WRITTEN,
    TEMPERATURES,
    UNITS,
)

_LONGEST_UNIT = 60


class UnitError(ValueError):
    """A unit or quantity that cannot be used. The message names the cause and the remedy."""


@dataclass(frozen=True)
class Conversion:
    """canonical = value * factor + offset."""

    unit: str
    """The first target of the written unit's dimension; empty for a pure number."""
    factor: float = 1.0
    offset: float = 0.0
    per_hour: bool = False
    """The written unit is a rate of `unit`, and the factor gives `unit` per hour."""
    gross: bool = False
    """The unit says gross, HHV or GCV. The factor does not turn gross into net."""
    substance: str | None = None
    """`CO2` or `CH4`, if the unit names it, so that a caller can refuse the wrong gas."""

    def apply(self, value: float) -> float:
        return value * self.factor + self.offset


def conversion(written: str, targets: Sequence[str], *, allow_rate: bool = False) -> Conversion:
    """How to turn values in the `written` unit into the first of `targets` that has its dimension.

    The target `fraction` takes no unit or `%`; no targets at all mean a pure number. With `allow_rate`,
    a rate of a target (MW for GJ) is accepted too. Raises UnitError.
    """
    return _conversion(written.strip(), tuple(targets), allow_rate)


def is_unit(written: str) -> bool:
    """Whether the text names a unit, be it one that is refused as ambiguous. It does not load pint."""
    try:
        return written.replace(" ", "").lower() in FRACTIONS or bool(_parse(written.strip()).powers)
    except UnitError as error:
        return isinstance(error, _AmbiguousUnitError)


def multiple_of(written: str) -> float | None:
    """The number within a unit: 1000 for `1000 m3`, and 1 for `kWh`. None for a text that is no usable unit."""
    try:
        return 1 if written.replace(" ", "").lower() in FRACTIONS else float(_parse(written.strip()).multiple)
    except UnitError:
        return None


def names_gross(header: str, unit: str, *, is_fuel: bool) -> bool:
    """Whether a header says that its values, which are in the canonical `unit`, are on a gross calorific basis."""
    is_calorific = bool(re.match(r"\w*(?:J|Wh)/", unit))
    words = [GROSS, *[GROSS_ABBREVIATIONS] * (is_fuel or "/" in unit or unit == "fraction")]
    words += [GROSS_ADJECTIVES] * is_calorific
    return bool(re.search("|".join(words), unicodedata.normalize("NFKC", header).replace("_", " "), re.I))


def is_measure(written: str) -> bool:
    """Like `is_unit`, but without the letters and digits that also serve as labels, as in `Boiler, A`."""
    return is_unit(written) and (len(written) > 1 or written in ("t", "h", "l", "%", "K", "т", "л"))


_QUANTITY = re.compile(
    r"(?P<digits>[+-]?(?:\d{1,3}(?:[ _']\d{3}(?!\d))+[\d.,]*|[.,]?\d[\d.,]*))(?P<exponent>[eE][+-]?\d+)?"
    r"(?P<gap>\s*)(?P<unit>.*)",
    re.ASCII | re.DOTALL,
)


def parse_quantity(text: str) -> tuple[float, str]:
    """Split `0.55 t/MWh` into its number and the text of its unit, which may be empty. Raises UnitError."""
    parts = _QUANTITY.fullmatch(re.sub(r"\s", " ", text).replace("−", "-").strip())
    if not parts or re.match(r"[-+*^_:.,]\s*\d|/\d+$", parts["unit"]):
        raise UnitError(f"'{text}' is not a number with a unit. Write it like 0.55 t/MWh or 84 %")
    digits = re.sub(r"[ _']", "", parts["digits"])
    if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", digits):
        raise UnitError(
            f"The comma in '{text}' may mark decimals or thousands. "
            f"Write {digits.replace(',', '.')} or {digits.replace(',', '')}"
        )
    if re.fullmatch(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?", digits):
        digits = digits.replace(",", "")
    elif re.fullmatch(r"[+-]?\d+,\d+", digits):
        digits = digits.replace(",", ".")
    try:
        number = float(digits + (parts["exponent"] or ""))
    except ValueError:
        raise UnitError(f"'{text}' is not a number. Use a decimal point and no thousands separator") from None
    if not math.isfinite(number):
        raise UnitError(f"'{text}' is too large to be a measurement. Check its exponent")
    return number, parts["unit"].strip()


_HEADER = re.compile(r"(.*?)\s*(?:\[([^\[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\))", re.DOTALL)


def split_header(header: str) -> tuple[str, str | None]:
    """Split `Heat (MWh)`, `heat [GJ]` or `Heat, MWh` into name and unit. A bracket may hold any text."""
    header = header.strip()
    parts = _HEADER.fullmatch(header) if header.endswith((")", "]")) and len(header) < 500 else None
    if parts and parts[1]:
        return parts[1], (parts[2] or parts[3] or "").strip() or None
    parts = re.fullmatch(r"(.+?)(?:, ?| in | / )(\S.*)", header[:500])
    if parts and is_measure(parts[2]):
        return parts[1].strip(), parts[2]
    return header, None


class _AmbiguousUnitError(UnitError):
    """A real unit's name that stands for several sizes."""


@dataclass(frozen=True)
class _Unit:
    powers: tuple[tuple[str, int], ...]
    multiple: Fraction = Fraction(1)
    gauge: bool = False
    gross: bool = False
    substance: str | None = None


@lru_cache(maxsize=4096)
def _conversion(written: str, targets: tuple[str, ...], allow_rate: bool) -> Conversion:
    if written in targets:
        return Conversion(written)
    share = FRACTIONS.get(written.replace(" ", "").lower())
    if not targets:
        if re.fullmatch("x10+", written):
            return Conversion("", float(written[1:]))
        if share != 1:
            raise UnitError(f"This is a pure number, so it takes no unit. Remove '{written}'")
        return Conversion("")
    if "fraction" in targets and (share := share or _mass_ratio(written)):
        return Conversion("fraction", share)
    targets = tuple(target for target in targets if target != "fraction")
    if not targets:
        raise UnitError(f"'{written}' is not a unit of a fraction. Write it bare (0.84) or in % (84 %)")
    wanted = " or ".join(targets)
    if not written:
        raise UnitError(f"It has no unit, and none is guessed. State one, such as {wanted}")
    if share is None:
        source = _parse(written)
        for per_hour in (False, True) if allow_rate else (False,):
            for target in targets:
                if line := _line(source, _parse(target), per_hour):
                    return Conversion(target, *line, per_hour, source.gross, source.substance)
        if any(name in ("year", "month") and power < 0 for name, power in source.powers):
            raise UnitError(
                f"'{written}' is per month or year, whose lengths vary. "
                f"If each row holds its period's total, state the unit of that total, such as {wanted}"
            )
    volumes = ". Normal and actual cubic metres never convert" if "m3" in wanted and "3" in written else ""
    rates = ", or a rate of it" if allow_rate else ""
    raise UnitError(f"'{written}' does not convert to {wanted}{volumes}. Use a unit of that kind{rates}")


def _mass_ratio(written: str) -> float | None:
    """Only masses: a ratio of energies may be a heat rate, which is an efficiency upside down."""
    grams = {"mg": 1e-3, "g": 1.0, "kg": 1e3, "t": 1e6}
    parts = re.fullmatch(r"(mg|g|kg|t) ?C? ?/ ?(g|kg|t)(?: fuel)?", written)
    return grams[parts[1]] / grams[parts[2]] if parts else None


def _line(source: _Unit, target: _Unit, per_hour: bool) -> tuple[float, float] | None:
    """The factor and offset from one unit to another, or None if their dimensions differ."""
    if (source.powers, source.multiple, source.gauge, per_hour) == (target.powers, 1, target.gauge, False):
        return 1 / float(target.multiple), 0.0
    with _PINT:
        return _line_by_pint(source, target, per_hour)


def _line_by_pint(source: _Unit, target: _Unit, per_hour: bool) -> tuple[float, float] | None:
    registry = _registry()
    origin = _pint_unit(source.powers)
    goal = _pint_unit((*target.powers, ("h", -1)) if per_hour else target.powers)
    if origin.dimensionality != goal.dimensionality:
        return None
    # Energy per volume has the dimension of a pressure.
    if _is_pressure(source) != _is_pressure(target):
        return None
    zero, one = (registry.Quantity(Fraction(n), origin).m_as(goal) for n in (0, 1))
    offset = zero
    if source.gauge != target.gauge:
        offset += registry.Quantity(Fraction(source.gauge - target.gauge), "atm").m_as(goal)
    return float((one - zero) * source.multiple / target.multiple), float(offset)


def _is_pressure(unit: _Unit) -> bool:
    return any(name in (*PRESSURES, "atm") for name, _ in unit.powers)


def _pint_unit(powers: tuple[tuple[str, int], ...]) -> Any:
    registry = _registry()
    units = [registry.Unit(name) ** power for name, power in powers]
    return math.prod(units[1:], start=units[0])


@cache
def _registry() -> Any:
    import pint

    # Fractions keep 1 MWh at exactly 3.6 GJ.
    lines = [f"{name} = {definition}" for name, (definition, _) in UNITS.items()]
    return pint.UnitRegistry(lines, non_int_type=Fraction)


_PINT = Lock()
"""Logs are read on several threads, which must neither build two registries nor share one at once."""
_SPELLINGS = {each.lower(): name for name, (_, more) in UNITS.items() for each in (name, *more.split())}
_REFUSED = {name: why for names, why in REFUSED.items() for name in names.split()}
_REFUSED_AS_WRITTEN = {name: why for names, why in REFUSED_AS_WRITTEN.items() for name in names.split()}

_GROSS = re.compile(r"(?<![a-z])(?:gross|hhv|gcv|pcs|h[os]|brennwert)(?![a-z])", re.I)
_REMARK = re.compile(r"(?<![a-z])(?:net|lhv|ncv|pci|h[ui]|heizwert|fuel|steam|heat|of)(?![a-z])", re.I)
_SUBSTANCE = re.compile(r"(co2)(?:[ _-]?e(?:q(?:uiv(?:alent)?)?)?\.?(?![a-z]))?|(ch4)", re.I)
_ENERGY_FORM = re.compile(r"\b([kmg]wh?|[mgt]j)[ _-]?(?:thermal|th|t|electric|el|e)\b", re.I)
_PRESSURE = re.compile(r"([hkm]?pa|m?bar|psi|kgf_cm2)[ _-]*(?:(g|gauge|ü|u)|a|abs|absolute)\.?", re.I)
_FACTOR = re.compile(r"(?:10\^(\d\d?) )?([^\W\d]\w*)(\^?-[123])?\.?[ *.-]*")


@lru_cache(maxsize=4096)
def _parse(written: str) -> _Unit:
    if len(written) > _LONGEST_UNIT:
        raise _unknown(written[:_LONGEST_UNIT] + "...", "")
    text = _plain(_with_plain_scales(written))
    gross = bool(_GROSS.search(text))
    gas = _SUBSTANCE.search(text)
    for remark in (_GROSS, _SUBSTANCE, _REMARK):
        text = remark.sub(" ", text)
    text = _ENERGY_FORM.sub(r"\1", " ".join(text.split())).strip(" _,")
    gauge = False
    if pressure := _PRESSURE.fullmatch(text):
        text, gauge = pressure[1], bool(pressure[2])
    powers: list[tuple[str, int]] = []
    multiple = Fraction(1)
    for position, part in enumerate(text.split("/")):
        sign = -1 if position else 1
        for scale, name, power in _factors(part.strip(" _,"), written):
            powers.append((name, power * sign))
            multiple *= Fraction(scale) ** (sign if power > 0 else -sign)
    if any(name in TEMPERATURES for name, _ in powers) and (len(powers), powers[0][1], multiple) != (1, 1, 1):
        if any(name == "degC" for name, _ in powers) and len(powers) > 2:
            raise UnitError(f"'{written}' seems to count carbon, not CO2. Multiply by 44/12 and write t CO2")
        raise _unknown(written, "")
    return _Unit(tuple(powers), multiple, gauge, gross, (gas[1] or gas[2]).upper() if gas else None)


def _with_plain_scales(written: str) -> str:
    """The unit with each scale as `10^n` before the name that it multiplies. One at the end multiplies all."""
    scales, rest = take_scales(written)
    if not scales or written in _SPELLINGS or written in _REFUSED_AS_WRITTEN:
        return written
    if not rest.strip("in ") and (not scales[0].power or written[0].isdigit()):
        raise _unknown(written, "")
    if not rest.strip("in ") or any(each.power is None for each in scales):
        if rest.strip("in ") and not is_unit(rest):
            raise _unknown(written, "")
        raise _AmbiguousUnitError(f"The scale in '{written}' is ambiguous. Write it before a unit, as in 1000 kWh")
    text = replace_scales(written, lambda scale: f" 10^{scale.power} ")
    text = re.sub(r"^(.*?)[ ,(\[]*(?:in)? +(10\^\d+ )[ )\]]*$", r"\2\1", text)
    return re.sub(r"^\s*in ", "", text)


def _plain(written: str) -> str:
    """One spelling for powers, degrees, products and brackets."""
    text = re.sub("[º˚]", "°", written)
    text = unicodedata.normalize("NFKC", text).replace("−", "-").replace("**", "^")
    text = re.sub(r"[()\[\]]", " ", re.sub("[·⋅×]", "*", text))
    text = re.sub(r"° ?", "deg", text)
    text = re.sub(r"(?<=[^\W\d])\^([23])", r"\1", text)
    text = re.sub(r" per ", "/", text, flags=re.I)
    text = re.sub(r"(sm3|scf) ?@ ?(\d\d) ?(?:deg)?([cf])", r"\1_\2\3", text, flags=re.I)
    text = re.sub(r"\b(t|kg)C\b", r"\1 C", text)
    text = re.sub(r"\b(deg|cu|sq)\. ?", r"\1 ", text, flags=re.I)
    return re.sub(r"(?:kgf?|kp|кгс) ?/ ?(?:cm|см)2", "kgf_cm2", text, flags=re.I)


def _factors(part: str, written: str) -> list[tuple[int, str, int]]:
    """The multiple, name and power of each unit in a product."""
    # Two words may be one name, as in `short ton` and `deg C`.
    for first, second in re.findall(r"(?=\b([^\W\d]\w*)[ -](\w+))", part):
        if f"{first}_{second}".lower() in _SPELLINGS:
            part = re.sub(rf"\b{first}[ -]{second}\b", f"{first}_{second}", part)
    factors: list[tuple[int, str, int]] = []
    position = 0
    while position < len(part) or not factors:
        found = _FACTOR.match(part, position)
        if not found:
            raise _unknown(written, "")
        word = found[2].strip("_")
        if why := _REFUSED_AS_WRITTEN.get(word) or _REFUSED.get(word.lower()):
            raise _AmbiguousUnitError(f"The unit '{word}' is ambiguous: {why}")
        if word.lower() not in _SPELLINGS:
            raise _unknown(written, word)
        factors.append((10 ** int(found[1] or 0), _SPELLINGS[word.lower()], int((found[3] or "1").lstrip("^"))))
        position = found.end()
    return factors


def _unknown(written: str, word: str) -> UnitError:
    hint = nearest_name(word, UNITS) if word else ""
    hint = hint if hint.startswith("Did") else "Write it like GJ, MWh, t/h, m3 or kg/TJ."
    return UnitError(f"The unit '{written}' is not known. {hint.removesuffix('.')}")
