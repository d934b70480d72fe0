"""Settles a column's unit from all that states one: the mapping, the header, a units row and the row itself."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace

from heatledger import units
from heatledger.intake.formats import Sheet
from heatledger.intake.mapping.schema import Input
from heatledger.intake.pending_findings import quoted
from heatledger.scales import Scale, take_scales
from heatledger.units import Conversion, UnitError, is_measure, is_unit, multiple_of, split_header

_NO_SCALE = re.compile(
    r"in|en|per|total|sum|avg|average|mean|actual|active|metered|measured|meter|reading|value|cumulative|import(ed)?"
    r"|export(ed)?|delivered|consumed|used|daily|hourly|monthly|dry|wet|oil|gas|coal|water|boiler|unit|units|\d\d?|\W+"
    r"|ac|dc|rms|min|interval|register|counter|zählerstand|verbrauch|summe|mittel(wert)?",
    re.I,
)
_VAGUE_MULTIPLE = re.compile(r"(?i:(?:k|m|mm|da)(?:lb|ton|btu|bbl|gal|[ns]?m3|[ns]?m³|s?cf|s?cm))|M ")
"""A unit such as `Mlb`, which `unit: lb` does not settle."""
_HAS_PREFIX = re.compile(r"(?i)k(?:lb|btu|nm3|[tl]\b)|mm|mega|dth")
_STATES = ("fraction", "degC", "MPa")


def written_unit(
    sheet: Sheet,
    header: str,
    given: Input,
    targets: Sequence[str],
    own: Sequence[str] = (),
    names: Collection[str] = (),
) -> str:
    """The unit on which all agree, with the scale that the file writes beside it. Raises UnitError.

    `own` are the units in the row itself, and `names` the parts of the header that name a meter.
    """
    in_row = [_read("", each) for each in own]
    above = [_read(*split_header(header)), _read("", sheet.units.get(header))]
    scales = [each for found, _ in (*in_row, *above) for each in found if each.text not in names]
    remarks = [unit for _, unit in above if unit.strip("-–")]
    stated = [] if given.unit is None else [given.unit]
    # A bracket may hold a remark, and `unit` settles a name such as `ton` that has several sizes.
    in_file = [*(unit for _, unit in in_row if unit), *filter(is_unit, remarks)]
    if stated:
        if multiple_of(stated[0]) == 1 and not _HAS_PREFIX.match(stated[0]) and not given.ignore_written_unit:
            scales += [Scale(each, None) for each in in_file if _is_vague(each) and _VAGUE_MULTIPLE.match(each)]
        in_file = [each for each in in_file if not _is_vague(each)]
    if stated and not given.ignore_written_unit:
        for unit, unknown in (_unit_among_words(each, targets) for each in remarks if not is_unit(each)):
            in_file += unit
            scales += unknown
        if not (in_file or scales) and multiple_of(stated[0]) == 1:
            in_file = _unit_in_name(header, stated[0], targets)
    if not scales and all(multiple_of(each) == 1 for each in in_file):
        scales = _scales_in_captions(sheet)
    if scales and not _multiplier_settles(given, scales):
        stated, in_file = _scaled(scales, stated, in_file, targets)
    if stated and given.ignore_written_unit:
        return stated[0]
    return _agreed(list(dict.fromkeys([*stated, *in_file])) or remarks[:1] * bool(targets) or [""], targets)


def scaled_unit(sheet: Sheet, header: str, own: str = "") -> str:
    """The unit of a column that has no mapping, from its row, header or units row, with its scale. Raises UnitError."""
    read = [_read("", own), _read(*split_header(header)), _read("", sheet.units.get(header))]
    scales, unit = {each for found, _ in read for each in found}, next((unit for _, unit in read if unit), "")
    if not scales:
        return unit
    scale = scales.pop()
    if scales or not scale.power or multiple_of(unit) != 1:
        raise UnitError(f"{quoted(scale.text)} may be a scale. Write it in the unit, as in 1000 kWh")
    return f"{10**scale.power} {unit}"


def _read(name: str, unit: str | None) -> tuple[tuple[Scale, ...], str]:
    """The scales that are no part of a known unit, and the unit that is left."""
    if unit and multiple_of(unit) is not None:
        return tuple(
            each if _ends_name(each, name) else replace(each, power=None) for each in take_scales(name)[0]
        ), unit
    scales, rest = take_scales(f"{name} ({unit})" if unit else name)
    if not scales:
        return (), unit or ""
    return scales, (split_header(rest if name else f"name {rest}")[1] or "")


def _ends_name(scale: Scale, name: str) -> bool:
    """Whether a scale is plainly no part of a name, as it may be in `Thousand Oaks` and `Meter X1000`."""
    before, found, after = name.rpartition(scale.text)
    if not found or re.match(r"[x×*'’]", scale.text):
        return True
    return bool(before) and not re.search(r"[^\W\d_]", after) and not re.fullmatch(r"X\d+", scale.text)


def _unit_in_name(header: str, stated: str, targets: Sequence[str]) -> list[str]:
    """The unit in a header such as `Energy_MWh`, if it differs from the stated one in nothing but size."""
    words = [*re.findall(r"[(\[]([^()\[\]]+)[)\]]", header), re.split(r"[ _.]", header.strip(". "))[-1]]
    sizes = [(each, _size(each, targets)) for each in words if len(each) > 1]
    own = _size(stated, targets)
    return [each for each, size in sizes if size and own and replace(size, factor=own.factor) == own]


def _unit_among_words(remark: str, targets: Sequence[str]) -> tuple[list[str], list[Scale]]:
    """The unit in a bracket such as `bin kWh`, and the words beside it, which may be a scale in another language."""
    words = re.findall(r"[!-~²³°]+|[^!-~²³°\s]+", remark)
    found = [each for each in words if is_measure(each) and (_size(each, targets) or _is_vague(each))]
    if re.fullmatch(r"(?i)\w{1,2}(?:[kmg]wh?|[mg]j|m3|btu)", remark):
        return [], [Scale(remark, None)]  # an unknown prefix, as in TkWh
    if len(found) != 1:
        return [], []
    unknown = [each for each in words if each != found[0] and not _NO_SCALE.fullmatch(each)]
    unknown = [each for each in unknown if _size(f"{found[0]} {each}", targets) != (_size(found[0], targets) or 0)]
    return [] if _is_vague(found[0]) else found, [Scale(" ".join(unknown), None)] if unknown else []


def _scales_in_captions(sheet: Sheet) -> list[Scale]:
    """A title does not say to which columns its `in thousands` applies, so it is never applied."""
    found = (scale for caption in sheet.captions for scale in take_scales(caption)[0])
    return [replace(each, power=None) for each in found if each.power and not each.text.isdigit()]


def _multiplier_settles(given: Input, scales: Sequence[Scale]) -> bool:
    """Whether a stated multiplier stands for the scale. Any other is the meter's own, and both apply."""
    if given.multiplier is None:
        return False
    number = given.multiplier.value and units.parse_quantity(given.multiplier.value)[0]
    return number == 1 or all(each.power is None or number == 10**each.power for each in scales)


def _scaled(
    scales: Sequence[Scale], stated: list[str], in_file: list[str], targets: Sequence[str]
) -> tuple[list[str], list[str]]:
    """The mapping's and the file's units with the scale in them."""
    power = scales[0].power
    # Beside a ratio or a state, `x1000` is as often a factor that has been applied already.
    is_amount = not any("/" in each or each in _STATES for each in targets)
    factor = 10**power if power and len(set(scales)) == 1 else None
    multiples = {multiple_of(each) for each in stated}
    if not in_file and factor and multiples & {factor, 1 / factor}:
        return stated, []
    if not (factor and is_amount) or {multiple_of(each) for each in in_file} - {None, 1, factor}:
        raise UnitError(
            f"{quoted(scales[0].text)} may be a scale. State the number by which each cell is to be multiplied as "
            "`multiplier`, which is 1 if it is no scale"
        )
    scaled = [each if multiple_of(each) == factor else f"{factor} {each}" for each in in_file]
    if not targets:
        return [f"x{factor}"], []
    sizes = {_size(each, targets) for each in stated}
    if in_file and sizes <= {_size(in_file[0], targets)}:
        return [], scaled
    if in_file and (sizes == {_size(scaled[0], targets)} or multiples == {factor}):
        return stated, scaled
    unit = (in_file or stated or targets)[0]
    raise UnitError(
        f"It has the scale {quoted(scales[0].text)}. State its unit with that scale, as in `unit: {factor} {unit}`, "
        "or add `multiplier: 1` if the stated `unit` includes the scale"
    )


def _agreed(candidates: list[str], targets: Sequence[str]) -> str:
    first = _size(candidates[0], targets)
    if other := [each for each in candidates if _size(each, targets) != first]:
        raise UnitError(
            f"It is given as both {quoted(candidates[0])} and {quoted(other[0])}. Correct one, "
            "or state `ignore_written_unit: true` if the mapping's `unit` is the true one"
        )
    gross = (each for each in candidates if first and units.conversion(each, targets, allow_rate=True).gross)
    return next(gross, candidates[0])


def _size(unit: str, targets: Sequence[str]) -> Conversion | None:
    try:
        return replace(units.conversion(unit, targets, allow_rate=True), gross=False, substance=None)
    except UnitError:
        return None


def _is_vague(unit: str) -> bool:
    return is_unit(unit) and multiple_of(unit) is None
