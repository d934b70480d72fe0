"""Drafts a table's mapping from a sheet's headers, units and cells."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from heatledger.declarations import FieldSpec, TableSpec
from heatledger.intake.formats import Sheet
from heatledger.intake.mapping.schema import PLACEHOLDER, Input, SourceMapping
from heatledger.intake.mapping.written_units import written_unit
from heatledger.intake.suggesting.profiles import Profile, repeats
from heatledger.intake.suggesting.vocabulary import DATE, END, FUELS, TIME_PARTS, likeness, says
from heatledger.scales import take_scales
from heatledger.units import Conversion, UnitError, conversion, is_measure, split_header

_RANGES = {"year": (1900, 2200), "month": (1, 12), "day": (1, 31), "hour": (0, 2400), "minute": (0, 59)}
_STARTS_AGAIN = "it rises and starts again. Its `reading` is `register`, with `resets` or `rollover`, or `interval`"
_CLEAR_LEAD = 0.15
"""By how much one column's score must beat the next."""


@dataclass
class Draft:
    columns: dict[str, Any] = field(default_factory=dict)
    settings: dict[str, Any] = field(default_factory=dict)
    open_points: list[str] = field(default_factory=list)
    """What the user must still decide. Its place in the draft is a word in capitals."""
    score: float = 0.0
    """How well the headers' names speak for the table."""


@dataclass(frozen=True)
class _Candidate:
    profile: Profile
    entry: dict[str, Any]
    score: float
    name_score: int


class Drafter:
    def __init__(self, spec: TableSpec, source: SourceMapping, sheet: Sheet, profiles: list[Profile]) -> None:
        self.spec, self.source, self.sheet, self.free = spec, source, sheet, list(profiles)
        self.profiles = {each.header: each for each in profiles}
        self.result = Draft()

    def draft(self) -> Draft:
        """Entries for the fields that neither their own name nor the present mapping finds."""
        fields, numeric, amounts = self.spec.fields, self.spec.numeric_fields, self.spec.amounts
        known = {name: self._known(name) for name in (*fields, "time", "year")}
        self.free = [each for each in self.free if all(each not in (some or ()) for some in known.values())]
        names = [each for name in fields if name not in numeric for each in known[name] or self._text(name, known)]
        measured = []
        for name in numeric:
            is_needed = not fields[name].optional or (name in amounts[:1] and not any(map(known.get, amounts)))
            if known[name] is not None or is_needed or name in self.source.columns:
                measured += self._number(name, known[name], next(iter(names), None))
        for name in (name for name in fields if self.result.columns.get(name) == {"value": "NAME"}):
            self._name_from_header(name, measured)
        if self.spec.kind == "yearly" and known["year"] is None:
            year = self._part("year") or next((each for each in self.free if each.counts_within(1980, 2100)), None)
            self._put("year", year.header if year else "HEADER", "" if year else "no column holds years")
        if self.spec.kind == "series":
            self._tell_rows_apart([*(known["time"] or self._time(measured)), *names])
        return self.result

    def _known(self, name: str) -> list[Profile] | None:
        """The columns that the field has already; None if it needs an entry."""
        given, spec = self.source.columns.get(name), self.spec.fields.get(name)
        if given and (not given.column or PLACEHOLDER.search(given.column[0])):
            return []
        if any(f"{{{name}}}" in str(each) for each in (self.source.files, self.source.columns)):
            return []
        found = [self.sheet.find(each) for each in (given.column if given else None) or [name]]
        if not all(len(each) == 1 and each[0] in self.profiles for each in found):
            return None
        own = [self.profiles[each[0]] for each in found]
        if spec and spec.type == "text" and is_measure(split_header(own[0].header)[1] or ""):
            return None
        is_other_time = name == "time" and not given and not own[0].is_dated
        return None if is_other_time or (name == "year" and self.spec.kind != "yearly") else own

    def _put(self, name: str, entry: Any, open_point: str = "") -> None:
        self.result.columns[name] = entry["column"] if isinstance(entry, dict) and [*entry] == ["column"] else entry
        if open_point:
            self.result.open_points.append(f"{name}: {open_point}")

    def _take(self, profile: Profile) -> Profile:
        self.free = [each for each in self.free if each is not profile]
        return profile

    def _text(self, name: str, known: dict[str, list[Profile] | None]) -> list[Profile]:
        spec = self.spec.fields[name]
        if known[name] is not None:
            return []
        fitting = [each for each in self.free if (each.is_dated if spec.type == "date" else each.is_text)]
        fitting = [each for each in fitting if not each.holds_units]

        def score(profile: Profile) -> int:
            holds_fuels = name == "fuel" and says([each.casefold() for each in profile.specimens], FUELS)
            return likeness(profile.words, name) + holds_fuels

        best = max(fitting, key=score, default=None)
        if best and score(best) > spec.optional:
            self._put(name, best.header)
            return [self._take(best)]
        if not spec.optional:
            self._put(name, {"value": "NAME"})
        return []

    def _name_from_header(self, name: str, measured: list[Profile]) -> None:
        """A column such as `HFO (tonnes)` names its fuel."""
        words = [word for each in measured for word in re.findall(r"[^\W_]+", each.header)]
        fuel = next((each for each in words if name == "fuel" and says([each.casefold()], FUELS)), None)
        self._put(name, {"value": fuel or "NAME"}, "" if fuel else "give the one name of all rows, or a header")

    def _number(self, name: str, known: list[Profile] | None, series: Profile | None) -> list[Profile]:
        spec, given = self.spec.fields[name], self.source.columns.get(name)
        if known == [] or (known and given and given.model_fields_set - {"column"}):
            return known or []
        numeric = known or [each for each in self.free if each.is_numeric and not each.is_dated]
        found = sorted(self._candidates(name, spec, numeric, series, is_chosen=bool(known)), key=lambda c: -c.score)
        rivals = [each for each in found if each.score > found[0].score - _CLEAR_LEAD]
        if len(rivals) == 1:
            if rivals[0].entry != {"column": rivals[0].profile.header} or not known:
                self._put(name, rivals[0].entry, _STARTS_AGAIN * (rivals[0].entry.get("reading") == "KIND"))
            self.result.score += rivals[0].name_score
            return [self._take(rivals[0].profile)]
        if rivals:
            self.result.score += rivals[0].name_score
            headers = ", ".join(repr(each.profile.header) for each in rivals[:6])
            self._put(name, "HEADER", f"it may be any of {headers}. A pattern such as 'Meter {{meter}}' adds them up")
            return []
        scales = take_scales(known[0].header)[0] if known else ()
        unit = f"{10 ** scales[0].power} UNIT" if scales and scales[0].power else "UNIT"
        entry = {"column": known[0].header if known else "HEADER"} | ({"unit": unit} if spec.units else {})
        kinds = " or ".join(spec.units) or "a number"
        self._put(name, entry, f"no column shows {kinds}" + ", or a rate of it" * (spec.type == "amount"))
        return known or []

    def _candidates(
        self, name: str, spec: FieldSpec, numeric: list[Profile], series: Profile | None, *, is_chosen: bool
    ) -> Iterator[_Candidate]:
        for each in numeric:
            name_score = 2 if is_chosen else likeness(each.words, name)
            entry, found = self._unit(each, spec)
            values = each.readings
            if not found or name_score < 0 or not (is_chosen or values.any()):
                continue
            if spec.type == "amount":
                if (values < 0).mean() > 0.5:
                    continue
                if not found.per_hour and self.spec.kind == "series" and (kind := each.counting(series)):
                    entry["reading"] = "register" if kind == "register" else "KIND"
            elif not name_score and (not spec.units or spec.units == ["fraction"] or len(self.spec.fields) > 2):
                continue  # a unit alone does not tell one temperature or share from another
            yield _Candidate(each, entry, name_score + (values != 0).sum() / max(len(each.numbers), 1), name_score)

    def _unit(self, profile: Profile, spec: FieldSpec) -> tuple[dict[str, Any], Conversion | None]:
        """The entry that gives a column a unit of the field's kind, and that unit's conversion."""
        header = profile.header
        options: list[tuple[dict[str, str], list[str]]] = [({}, list(profile.style.units[:1]))]
        if not is_measure(split_header(header)[1] or self.sheet.units.get(header, "")):
            options += [({"unit": each}, []) for each in _units_in_name(header)]
            options += [({"unit_column": each.header}, each.specimens[:1]) for each in self.free if each.holds_units]
        for keys, own in options:
            try:
                unit = written_unit(self.sheet, header, Input.model_validate(keys), spec.units, own)
                return {"column": header} | keys, conversion(unit, spec.units, allow_rate=spec.type == "amount")
            except UnitError:
                continue
        return {}, None

    def _part(self, part: str) -> Profile | None:
        named = [each for each in self.free if says(each.words[:1], TIME_PARTS[part])]
        named += [each for each in self.free if says(each.words[1:], TIME_PARTS[part])]
        clocks = [each for each in self.free if part == "hour" and each.is_clock]
        found = clocks or [each for each in named if each.counts_within(*_RANGES[part])]
        found = found or [each for each in named if part == "month" and each.is_text and len(each.specimens) <= 12]
        return self._take(found[0]) if found else None

    def _time(self, measured: list[Profile]) -> list[Profile]:
        order = list(self.profiles)
        dated = [each for each in self.free if each.is_dated]
        dated = dated or [each for each in self.free if says(each.words, DATE) and each.holds_serial_dates]
        if len({each.header.partition(" #")[0] for each in dated}) < len(dated) and measured:
            # Of tables that stand side by side, each has its time to the left of its numbers.
            dated = [each for each in dated if order.index(each.header) < order.index(measured[0].header)][-1:] or dated
        parts = [self._take(each) for each in sorted(dated, key=lambda each: says(each.words, END))[:1]]
        if parts and not any(re.search(r"\d:\d\d", each) and "00:00:00" not in each for each in parts[0].specimens):
            hour = self._part("hour")
            parts += [hour] if hour and (hour.is_clock or repeats(parts)) else []
        for part in () if parts else _RANGES:
            if (found := self._part(part)) is None:
                break
            parts.append(found)
        headers = [each.header for each in parts]
        self._put(
            "time", headers[0] if len(headers) == 1 else headers or "HEADER", "" if parts else "no column holds times"
        )
        ends = [each for each in self.free if each.is_dated and says(each.words, END)]
        if len(parts) == 1 and ends and "until" not in self.source.columns:
            self._put("until", ends[0].header)
        return parts

    def _tell_rows_apart(self, key: list[Profile]) -> None:
        """Rows with one time are several meters or tags. Only the user knows whether they add up."""
        if not key or self.source.where or self.source.interval or "meter" in self.source.columns or not repeats(key):
            return
        names = [
            each for each in self.free if len(each.specimens) > 1 and (each.is_text or each.counts_within(0, 10**9))
        ]
        apart = next((each for each in sorted(names, key=lambda p: not p.is_text) if not repeats([*key, each])), None)
        if apart and apart.is_text and len(apart.specimens) * 2 <= len(apart.texts):
            self.result.settings["where"] = {apart.header: "VALUE"}
            values = ", ".join(map(repr, apart.specimens[:6]))
            point = f"choose among {values}, or if they all add up, map {apart.header!r} as `meter`"
            self.result.open_points.append(f"where: {point}")
        else:
            point = (
                "rows share a time. Choose some with `where`, or if they are deliveries, state `interval: irregular`"
            )
            self.result.open_points.append(f"time: {point}")


def _units_in_name(header: str) -> list[str]:
    """The readings of a unit that is part of a name, as in `Power.kW.` or `flow_m3_h`, with the header's scale."""
    scales, rest = take_scales(header)
    if len(scales) > 1 or (scales and not scales[0].power):
        return []
    words = [each for each in re.findall(r"[°%\w]+", rest.replace("_", " ")) if each.casefold() != "per"]
    start = next((at for at, each in enumerate(words) if (at or len(each) > 1) and is_measure(each)), len(words))
    run = words[start : start + 1] + [each for each in words[start + 1 : start + 2] if is_measure(each) or each in "sd"]
    scale = f"{10 ** (scales[0].power or 0)} " if scales else ""
    return [scale + joint.join(run) for joint in ("/", " ")] if run else []
