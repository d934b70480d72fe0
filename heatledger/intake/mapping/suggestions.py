"""Suggests a mapping for headers that are not known. A suggestion is shown, never applied."""

import json
from collections.abc import Sequence
from difflib import SequenceMatcher

from heatledger.intake.formats import Sheet
from heatledger.intake.mapping.request import ParseRequest
from heatledger.intake.sections import folded
from heatledger.units import UnitError, conversion, split_header

_TIME_WORDS = ("timestamp", "datetime", "time", "date", "period", "month", "day", "zeit", "datum", "fecha")


def suggest_mapping(request: ParseRequest, sheet: Sheet, roles: Sequence[str], unused: Sequence[str]) -> str | None:
    lines, free = [], list(unused)
    for role in sorted(roles, key=lambda each: each != "time"):
        spec = request.spec.fields.get(role)
        if spec is None and role not in ("time", "year"):
            continue
        fitting = [each for each in free if spec and _unit_fits(sheet, each, spec.units, spec.type == "amount")]
        words = _TIME_WORDS if role == "time" else (role,)
        best = max(fitting or free, key=lambda each: _likeness(each, words), default=None)
        if best is None or not (fitting or len(free) == 1 or _likeness(best, words) > 0.5):
            lines.append(f"{role}: HEADER  # no header looks like it")
            continue
        free.remove(best)
        written = json.dumps(best, ensure_ascii=False)
        if spec and spec.units and spec.units != ["fraction"] and not fitting:
            written = f"{{column: {written}, unit: UNIT}}  # such as {' or '.join(spec.units)}"
        others = [json.dumps(each, ensure_ascii=False) for each in fitting if each != best][:3]
        lines.append(f"{role}: {written}" + (f"  # or {', '.join(others)}" if others else ""))
    if not lines:
        return None
    return "\n".join(["tables:", f"  {request.table}:", "    columns:", *(f"      {line}" for line in lines)])


def _unit_fits(sheet: Sheet, header: str, units: Sequence[str], is_amount: bool) -> bool:
    written = split_header(header)[1] or sheet.units.get(header)
    try:
        return bool(written and units and conversion(written, units, allow_rate=is_amount))
    except UnitError:
        return False


def _likeness(header: str, words: Sequence[str]) -> float:
    name = folded(split_header(header)[0])
    return max(
        SequenceMatcher(None, name, folded(word)).ratio() + (folded(word) in name) - rank / 100
        for rank, word in enumerate(words)
    )
