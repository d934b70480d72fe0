"""Finds, among a sheet's headers, the columns that a table needs. A wide sheet gives a view for each meter."""

import re
from dataclasses import dataclass, field
from difflib import get_close_matches

from heatledger.errors import InputError
from heatledger.intake.formats import Sheet
from heatledger.intake.mapping.files import placeholder_pattern
from heatledger.intake.mapping.quality import names_quality
from heatledger.intake.mapping.request import ParseRequest
from heatledger.intake.mapping.schema import PLACEHOLDER, FieldMapping, Input, inputs_of
from heatledger.intake.mapping.time_headers import times_in_headers
from heatledger.intake.parsing.labels import LABEL
from heatledger.intake.pending_findings import PendingFinding, quoted, warning
from heatledger.intake.sections import METER, Stated, folded
from heatledger.units import is_measure, split_header

_TIME_PARTS = ("year", "month", "day", "hour", "minute")
_TOTALS = ("total", "totals", "sum", "subtotal", "grandtotal", "summe", "gesamt", "average", "all")
_MULTIPLIER = re.compile(
    r"(meter|billing)?(mult\.?|multiplier|multiplyingfactor|multiplicationfactor|multiplicador|multiplikator|mf)"
    r"|meter(constant|factor)|(ct|pt|vt|transformer)(ratio|factor)|(wandler|zähler)faktor|倍率"
)
UNMAPPED = FieldMapping.model_construct()

Filter = tuple[str, list[str], bool]
"""A column, some values, and whether rows with those are the ones to keep."""


@dataclass
class BoundColumns:
    """Headers by role. A unit column's role is `ROLE:unit`, and a `zero_when` column's `ROLE:zero:NAME`."""

    numbers: dict[str, str] = field(default_factory=dict)
    texts: dict[str, str] = field(default_factory=dict)
    stated: dict[str, Stated] = field(default_factory=dict)
    tags: dict[str, dict[str, list[str]]] = field(default_factory=dict)
    """For each input with a `where`, the values that pick its rows, by header."""


@dataclass
class Binding:
    times: dict[str, dict[str, str]]
    """For `time` and `until`, the header of each of their parts."""
    views: list[BoundColumns]
    filters: list[Filter]
    is_wide: bool
    findings: list[PendingFinding]

    @property
    def headers(self) -> list[str]:
        groups = [*self.times.values(), *(each for view in self.views for each in (view.numbers, view.texts))]
        headers = [header for each in groups for header in each.values()]
        headers += [header for each in self.views[0].tags.values() for header in each]
        return list(dict.fromkeys(headers + [header for header, _, _ in self.filters]))

    @property
    def number_headers(self) -> list[str]:
        return list(dict.fromkeys(header for view in self.views for header in view.numbers.values()))

    @property
    def field_headers(self) -> set[str]:
        """Those of times, names and units."""
        texts = {header for view in self.views for role, header in view.texts.items() if ":zero:" not in role}
        return texts.union(*(each.values() for each in self.times.values()))


def _tag_filters(view: BoundColumns) -> list[Filter]:
    """Filters that leave out the tags which no input reads, whose values need not be numbers."""
    picks = list(view.tags.values())
    common = [header for header in picks[0] if all(header in each for each in picks)] if picks else []
    return [(header, [value for each in picks for value in each[header]], True) for header in common]


def wanted_names(request: ParseRequest) -> list[str]:
    """The names by which the header row can be recognised."""
    mapped = [each for given in request.source.inputs.values() for each in given.column or ()]
    return [*request.spec.fields, "year" if request.spec.kind == "yearly" else "time", *mapped, *request.source.where]


class Binder:
    def __init__(self, request: ParseRequest, sheet: Sheet) -> None:
        self.request, self.sheet, self.columns = request, sheet, request.source.columns
        self.missing: dict[str, str] = {}
        self.absent: list[str] = []
        self.patterns: dict[str, str] = {}
        self.findings: list[PendingFinding] = []

    def bind(self) -> Binding:
        spec, shared = self.request.spec, BoundColumns()
        shared.stated = {name: Stated(text, origin="file name") for name, text in self.request.captures.items()}
        for name in spec.numeric_fields:
            self._bind_number(shared, name)
        from_headers = {name for pattern in self.patterns.values() for name in PLACEHOLDER.findall(pattern)}
        texts = [name for name, each in spec.fields.items() if not each.is_numeric]
        texts += ["year"] if spec.kind == "yearly" else [METER] if METER in self.columns and METER not in texts else []
        for name in texts:
            if name not in from_headers and name not in shared.stated:
                self._bind_text(shared, name)
        times: dict[str, dict[str, str]] = {
            name: self._bind_time(name, shared)
            for name in ("time", "until")
            if spec.kind == "series" and (name == "time" or name in self.columns)
        }
        binding = Binding(times, [shared], [], bool(self.patterns), self.findings)
        rules = [(name, values, True) for name, values in self.request.source.where.items()]
        rules += [(name, values, False) for name, values in self.request.source.exclude.items()]
        for name, values, keep in rules:
            if name not in from_headers and (header := shared.texts.get(name) or self._find(name, name, required=True)):
                binding.filters.append((header, values, keep))
        binding.filters += _tag_filters(shared)
        if self.patterns:
            on_headers = [each for each in rules if each[0] in from_headers]
            binding.views = self._wide_views(shared, binding.headers, on_headers)
        self._check(binding)
        return binding

    def _find(self, role: str, name: str, *, required: bool) -> str | None:
        found = self.sheet.find(name)
        if len(found) > 1:
            choices = ", ".join(
                quoted(each if " #" in each or found[1] != f"{each} #2" else f"{each} #1") for each in found
            )
            raise self._error(
                f"{quoted(name)} may mean several columns. Map {role} to one of {choices}.", "ambiguous-column"
            )
        if not found and required:
            self.missing[role] = name
        return found[0] if found else None

    def _lacking(self, unused: list[str]) -> str:
        """The message for missing columns, with the setting that is most likely to settle it."""
        table, fields = self.request.table, self.request.spec.fields
        role, name = next(iter(self.missing.items()))
        wanted = ", ".join(quoted(each) for each in self.missing.values())
        message = f"{table} needs the column{'s' * (len(self.missing) > 1)} {wanted}. "
        if len(self.sheet.headers) == 1 and not self.sheet.worksheet:
            return (
                f"{message}The file is read as one column, {quoted(self.sheet.headers[0])}. "
                "State what stands between its columns, such as `separator: space`."
            )
        if close := get_close_matches(name, unused, n=1, cutoff=0.7):
            message += f"Did you mean {quoted(close[0])}? "
        message += f"Name the header under `tables: {table}: columns: {role.split('.')[0]}`"
        for text in [each for each in self.missing if each in fields and fields[each].type == "text"][:1]:
            value = self.missing[text] if text in self.columns else "NAME"
            message += f", or give all rows one {text} with `{text}: {{value: {value}}}`"
        return f"{message}. Run `heatledger check` for a suggestion."

    def _error(self, message: str, code: str) -> InputError:
        return InputError(message, code=code, file=self.sheet.place, line=self.sheet.header_line)

    def _column_of(self, role: str, given: Input) -> str:
        if given.column and len(given.column) > 1:
            message = f"{role} takes one column. For a column per meter, write a pattern such as '{{meter}} heat'."
            raise self.request.refuse(message, "columns", *role.split("."))
        return given.column[0] if given.column else role

    def _bind_number(self, view: BoundColumns, name: str) -> None:
        mapping, optional = self.columns.get(name, UNMAPPED), self.request.spec.fields[name].optional
        for role, given in inputs_of(name, mapping):
            derived = role == name and (mapping.from_flow or mapping.from_steam)
            if given.value is not None or (not given.column and (derived or role != name)):
                continue
            column = self._column_of(role, given)
            if PLACEHOLDER.search(column):
                self.patterns[role] = column
            elif header := self._find(role, column, required=name in self.columns or not optional):
                view.numbers[role] = header
            else:
                self.absent.append(name)
                continue
            for unit_name in dict.fromkeys(
                [given.unit_column] if given.unit_column else [f"{column}_unit", f"{role}_unit"]
            ):
                if header := self._find(f"{role}'s unit", unit_name, required=bool(given.unit_column)):
                    view.texts[f"{role}:unit"] = header
            if given.where and self.request.spec.kind != "series":
                message = "Rows of tags are joined by their times, and this table has none. Remove `where` here."
                raise self.request.refuse(message, "columns", *role.split("."))
            for other, values in given.where.items():
                if header := self._find(f"{role}'s where", other, required=True):
                    view.tags.setdefault(role, {})[header] = values
            for other in given.zero_when:
                if header := self._find(f"{role}'s zero_when", other, required=True):
                    view.texts[f"{role}:zero:{other}"] = header

    def _bind_text(self, view: BoundColumns, name: str) -> None:
        mapping, spec = self.columns.get(name, UNMAPPED), self.request.spec.fields.get(name)
        required = name in self.columns or not (spec and spec.optional)
        if mapping.value is not None:
            view.stated[name] = Stated(mapping.value, path=self.request.key_path("columns", name, "value"))
            return
        column = self._column_of(name, mapping)
        if not (header := self._find(name, column, required=required)):
            self.absent.append(name)
            return
        has_unit = is_measure(split_header(header)[1] or "") or header in view.numbers.values()
        if not (spec and spec.type == "text" and has_unit):
            view.texts[name] = header
        elif name in self.columns:
            raise self._error(
                f"{name} is a name, but the column {quoted(header)} holds quantities. To give all rows one "
                f"name, write `{name}: {{value: {column}}}`.",
                "wrong-column",
            )
        elif required:  # `Fuel (t)` does not name the fuel
            self.missing[name] = name

    def _bind_time(self, name: str, view: BoundColumns) -> dict[str, str]:
        names = self.columns.get(name, UNMAPPED).column
        if not names and any("{time}" in each for each in self.patterns.values()):
            names = [each for each in ("year", "month", "day") if self.sheet.find(each)]
            names = next(([each] for each in ("date", "time") if self.sheet.find(each)), names)
            if not names:  # the headers hold the whole time
                return {}
        if not names and self.sheet.find("date"):
            clock = next((each for each in ("time", "hour", "period") if self.sheet.find(each)), None)
            names = ["date", clock] if clock and not self._holds_dates(clock) else None
        names = names or [name]
        if len(names) > len(_TIME_PARTS):
            message = (
                "List one column; or date and hour; or year, month and day, then hour and minute if there are any."
            )
            raise self.request.refuse(message, "columns", name)
        parts: tuple[str, ...] = _TIME_PARTS if len(names) > 1 else ("time",)
        if len(names) in (2, 3):
            first = self._find(name, names[0], required=False)
            if not (first and all(len(each) <= 6 and each[:4].isdigit() for each in self._sample(first))):
                parts = ("date", "hour", "minute")
        found = {
            part: self._own_time(column, view) or self._find(name, column, required=True)
            for part, column in zip(parts, names, strict=False)
        }
        return {part: header for part, header in found.items() if header}

    def _sample(self, header: str) -> list[str]:
        return [each for each in self.sheet.read([header]).columns[header].cells[:5] if each][:1]

    def _holds_dates(self, name: str) -> bool:
        """A workbook writes a bare clock with a date of 1899."""
        return any(len(each) > 11 and not each.startswith("1899") for each in self._sample(self.sheet.find(name)[0]))

    def _own_time(self, column: str, view: BoundColumns) -> str | None:
        """Of tables that stand side by side, each has its time column to the left of its numbers."""
        found, place = self.sheet.find(column), self.sheet.headers.index
        if len(found) < 2 or not view.numbers or self.patterns:
            return None
        owners = {
            max((each for each in found if place(each) < place(header)), key=place, default=None)
            for header in view.numbers.values()
        }
        return owners.pop() if len(owners) == 1 and found[1] == f"{found[0]} #2" else None

    def _wide_views(self, shared: BoundColumns, taken: list[str], rules: list[Filter]) -> list[BoundColumns]:
        views: dict[tuple[str, ...], BoundColumns] = {}
        for role, pattern in self.patterns.items():
            shape = placeholder_pattern(" ".join(pattern.split()), time=rf"(?:{LABEL})(?: #2)?")
            for header in (each for each in self.sheet.headers if each not in taken and not names_quality(each)):
                captured = shape.fullmatch(split_header(header)[0]) or shape.fullmatch(header)
                names = {name: text.strip() for name, text in sorted(captured.groupdict().items())} if captured else {}
                if not names or any(
                    (folded(names.get(name, "")) in map(folded, values)) != keep for name, values, keep in rules
                ):
                    continue
                if any(folded(each) in _TOTALS for each in names.values()) or header.startswith("column "):
                    what = f"The column {quoted(header)} is not read, since it looks like a total or has no name"
                    self._warn_unread(what, "Name it under `exclude` if that is right.")
                    continue
                stated = shared.stated | {name: Stated(text, origin="header") for name, text in names.items()}
                view = views.setdefault(
                    tuple(map(folded, names.values())),
                    BoundColumns(dict(shared.numbers), shared.texts, stated, shared.tags),
                )
                is_repeated_hour = ":" in names.get("time", "")
                if role in view.numbers or (header.rpartition(" #")[0] in self.sheet.headers and not is_repeated_hour):
                    raise self._error(
                        f"{quoted(header)} and another column give one name. Narrow {quoted(pattern)}.",
                        "ambiguous-column",
                    )
                view.numbers[role] = header
        for role, pattern in self.patterns.items():
            lacking = next((view for view in views.values() if role not in view.numbers), None)
            if lacking or not views:
                self.missing[role] = pattern
                for name, each in lacking.stated.items() if lacking else ():
                    self.missing[role] = self.missing[role].replace(f"{{{name}}}", each.text)
        return list(views.values()) or [shared]

    def _warn_unread(self, what: str, remedy: str) -> None:
        self.findings.append(warning("unread-column", what, remedy, self.sheet.place, self.sheet.header_line))

    def _notice_times(self, binding: Binding, lacking: list[str]) -> None:
        roles = {header: role for view in binding.views for role, header in view.numbers.items()}
        names = {name for each in self.patterns.values() for name in PLACEHOLDER.findall(each)}
        parts = binding.times["time"]
        labels = times_in_headers(
            self.sheet,
            roles,
            parts.values(),
            lacking,
            as_meters=names == {METER},
            numbers_are_names=bool(names - {METER}) or "hour" in parts or self.request.source.numbered_meters,
        )
        for view in binding.views if labels else ():
            del view.stated[METER]
            view.stated["time"] = Stated(labels[next(iter(view.numbers.values()))], origin="header")

    def _notice_multiplier(self, binding: Binding, unused: list[str]) -> None:
        """A register that stands beside a multiplier shows only a part of what it counts."""
        header = next((each for each in unused if _MULTIPLIER.fullmatch(folded(each))), None)
        for role in binding.views[0].numbers if header else ():
            given = self.columns.get(role, UNMAPPED)
            if (given.reading or self.request.source.reading) == "register" and not given.multiplier:
                raise self._error(
                    f"The column {quoted(header)} may hold the factor of the register. Add `multiplier: {header}` to "
                    f"the mapping of {role}, or `multiplier: 1` if the readings include it.",
                    "unread-multiplier",
                )

    def _check(self, binding: Binding) -> None:
        used = set(binding.headers)
        unused = [each for each in self.sheet.headers if each not in used]
        amounts = self.request.spec.amounts
        if amounts and self.request.spec.kind != "records" and set(amounts) <= set(self.absent):
            self.missing.setdefault(amounts[0], amounts[0])
        if self.request.spec.kind == "series" and not any("{time}" in each for each in self.patterns.values()):
            self._notice_times(binding, [each for each in amounts if each in self.missing])
        if self.missing:
            raise self._error(self._lacking(unused), "missing-column")
        self._notice_multiplier(binding, unused)
        by_name = {folded(split_header(each)[0]): each for each in unused}
        for name in self.absent if unused else ():
            for close in get_close_matches(folded(name), by_name, n=1, cutoff=0.8):
                what = f"The column {quoted(by_name[close])} is not read, and the optional {name} is absent"
                self._warn_unread(what, f"If they are the same, map it under `columns: {name}`.")
