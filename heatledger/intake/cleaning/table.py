"""One table while it is cleaned: its cells, the meaning of their groups, and what has been found."""

import json
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from heatledger.findings import Severity
from heatledger.intake.arrays import Array, ReadingArrays, joined, positions
from heatledger.intake.cache import Cache
from heatledger.intake.cleaning.request import CleanedTable, CleanRequest
from heatledger.intake.cleaning.verdicts import ColumnCheck, Requirement
from heatledger.intake.packs import read_slice
from heatledger.intake.pending_findings import EXAMPLES, PendingFinding, quoted
from heatledger.intake.sections import (
    CROSS_CHECK,
    METER,
    OWN_PACK_ROWS,
    SECTION_SHIFT,
    UNREAD,
    FieldConversion,
    FileSection,
    RowGroup,
    Scalar,
    Step,
    folded,
    series_key,
)

_LONG_HEADER = 30
_NO_ROW = "has no row at this time; if a tag is logged only when it changes, state `longest_hold`"
_SIGNS = {"raises": 1, "lowers": -1, "either": 0}


class CellStore:
    """Reads sections' stored cells for one task. A shared pack is read whole, once."""

    def __init__(self, cache: Cache) -> None:
        self.cache = cache
        self._packs: dict[tuple[str, bool], dict[str, Array]] = {}

    def read(self, section: FileSection, first: int, count: int, *, texts: bool = False) -> dict[str, Array]:
        path, start = self.cache.folder / section.pack, section.offset + first
        if sum(each.count for each in section.groups) >= OWN_PACK_ROWS:
            return read_slice(path, start, count, texts=texts)
        if (section.pack, texts) not in self._packs:
            self._packs[section.pack, texts] = read_slice(path, 0, None, texts=texts)
        return {name: column[start : start + count] for name, column in self._packs[section.pack, texts].items()}


class TableBeingCleaned:
    def __init__(self, request: CleanRequest, store: CellStore) -> None:
        self.request, self.spec, self.name, self.store = request, request.spec, request.table, store
        self.cleaned = CleanedTable()
        self.groups: list[RowGroup] = []
        self.group_sections: list[int] = []
        self.variants: list[dict[str, FieldConversion]] = []
        self.faults: list[tuple[str, str]] = [("", "")]
        self.rejected: list[tuple[str, int, str, str, str]] = []
        self.checks: list[ColumnCheck] = []
        self.terms: list[str | None] = [None]
        self.numeric, self.amounts, self.keys = [*self.spec.numeric_fields], self.spec.amounts, self.spec.key_fields
        self._texts: dict[int, dict[str, Array]] = {}
        self._files: dict[str, int] = {}
        self._ranges: dict[int, tuple[int, int]] = {}
        self.rows = joined([self._load(index, section) for index, section in request.sections.items()])
        self.respelled = self._unify_names()
        self.group_variants = np.array([each.variant for each in self.groups], dtype=np.int32)
        self.group_lowers = np.array([self._lowers(each) for each in self.groups], dtype=bool)

    def _load(self, index: int, section: FileSection) -> ReadingArrays:
        first, groups = 0, section.groups
        if self.request.series_range:
            low, high = self.request.series_range
            keys = [series_key(each.values, self.spec.series) for each in groups]
            first = sum(each.count for each, key in zip(groups, keys, strict=True) if key < low)
            groups = [each for each, key in zip(groups, keys, strict=True) if low <= key <= high]
        counts = [each.count for each in groups]
        self._ranges[index] = (first, sum(counts))
        stored = self.store.read(section, first, sum(counts)) if groups else {"line": np.zeros(0, np.int32)}
        numbered = ("number_", "line_", "unread_")
        rows = ReadingArrays({name: column for name, column in stored.items() if not name.startswith(numbered)})
        rows |= {UNREAD + folded(header): stored[f"unread_{n}"] for n, header in enumerate(section.unread) if groups}
        rows |= {f"#{role}": stored[f"number_{n}"] for n, role in enumerate(section.numbers) if groups}
        pointer = (index << SECTION_SHIFT) + first
        rows["cell"] = np.arange(pointer, pointer + sum(counts), dtype=np.int64)
        rows["group"] = np.repeat(np.arange(len(groups), dtype=np.int32) + len(self.groups), counts)
        # A damaged row and an unknown unit are the reader's to reject; a key without a value is the validator's.
        faults = [
            self.fault(*each.problem) if each.problem and not each.lacks(each.problem[0]) else 0 for each in groups
        ]
        rows["fault"] = np.repeat(np.array(faults, dtype=np.int32), counts)
        rows["file"] = np.full(rows.size, self._files.setdefault(section.file, index), dtype=np.int32)
        self.variants += [each for each in section.variants if each not in self.variants]
        variants = [self.variants.index(each) for each in section.variants]
        self.groups += [replace(each, variant=variants[each.variant]) for each in groups]
        self.group_sections += [index] * len(groups)
        return rows

    def _unify_names(self) -> Array:
        """Names that differ only in case or spacing, and that no rows tell apart, take their commonest spelling."""
        respelled = np.zeros(len(self.groups), dtype=bool)
        for field in (*self.keys, METER):
            names = [group.values.get(field) for group in self.groups]
            if len({folded(name) for name in names if name}) == len({name for name in names if name}):
                continue
            apart = self._names_told_apart(field)
            identities = [_spaced(name) if folded(name) in apart else folded(name) for name in names]
            spellings: dict[str, Counter[Scalar]] = defaultdict(Counter)
            for name, identity, group in zip(names, identities, self.groups, strict=True):
                if name:
                    spellings[identity][name] += group.count
            for at, (name, identity, group) in enumerate(zip(names, identities, self.groups, strict=True)):
                usual = spellings[identity].most_common(1)[0][0] if name else name
                if name != usual:
                    self.groups[at] = replace(group, values=group.values | {field: usual})
                    respelled[at] = True
                    what = f"Names in {self.name} differ only in case or spacing, and are read as one"
                    remedy = "If they are different things, tell them apart with `values` in the mapping."
                    row = int((self.rows["group"] == at).argmax())
                    example = f"{quoted(str(name))} as {quoted(str(usual))}"
                    self.report("name-spelling", "warning", None, what, remedy, self.rows, [row], [example])
            for row, example in apart.values():
                what = f"Names in {self.name} differ only in spacing, and are read as two since their rows differ"
                remedy = "If they are one thing, remove the wrong row."
                self.report("name-spelling", "warning", None, what, remedy, self.rows, [row], [example])
        return respelled

    def _names_told_apart(self, field: str) -> dict[str, tuple[int, str]]:
        """The folded names that one file of records lists side by side in two spacings, with different contents.

        Each comes with a row that shows it, and the two spellings. A log over time has no such names: there a
        mistyped repeat would be counted twice.
        """
        if self.spec.kind != "records":
            return {}
        numbers = [column.tolist() for name, column in self.rows.items() if name.startswith("#")]
        first: dict[Hashable, tuple[Scalar, str]] = {}
        apart: dict[str, tuple[int, str]] = {}
        for row, (file, at) in enumerate(zip(self.rows["file"].tolist(), self.rows["group"].tolist(), strict=True)):
            values = self.groups[at].values
            name, key = values.get(field), (file, *(folded(values.get(each)) for each in self.spec.name_fields))
            attributes = [folded(value) for each, value in values.items() if each != field]
            content = repr([*attributes, *(each[row] for each in numbers)])
            other, other_content = first.setdefault(key, (name, content))
            if _spaced(other) != _spaced(name) and other_content != content:
                apart.setdefault(folded(name), (row, f"{quoted(str(name))} and {quoted(str(other))}"))
        return apart

    def _lowers(self, group: RowGroup) -> bool:
        """A row whose kind cannot be read may be of the kind that lowers the credit."""
        wanted = self.spec.withhold_when
        return bool(wanted) and all(group.values.get(name) in (value, None) for name, value in wanted.items())

    def guards(self, rows: ReadingArrays) -> bool:
        """Whether the loss of such rows could raise the credit."""
        lowers = self.group_lowers
        return self.spec.missing == "withhold" or bool(lowers.any() and lowers[rows["group"]].any())

    def sign(self, field: str, group: int) -> int:
        """1 if more of this raises the credit, -1 if it lowers it, and 0 if that cannot be said."""
        return -1 if self.group_lowers[group] else _SIGNS[self.spec.fields[field].credit]

    @cached_property
    def group_signs(self) -> dict[str, Array]:
        return {field: np.array([self.sign(field, at) for at in range(len(self.groups))]) for field in self.numeric}

    @cached_property
    def group_attributes(self) -> Array:
        """A code for each group's units and other values, among which no order says what credits less."""
        fields = [name for name in self.spec.fields if name not in self.numeric]
        mixed = [name for name in self.numeric if len(self.spec.fields[name].units) > 1]
        return self.codes(
            lambda group: (*map(group.values.get, fields), *(self.unit_of(group, name) for name in mixed))
        )

    @cached_property
    def group_kinds(self) -> Array:
        """A code for each group, the same for those whose times and numbers are read alike."""
        clocks = map(self.request.clocks.get, self.group_sections)
        return _numbered(zip(clocks, self.group_variants.tolist(), strict=True))

    def codes(self, describe: Callable[[RowGroup], Hashable]) -> Array:
        """A number for each group, the same for those that are described alike."""
        return _numbered(map(describe, self.groups))

    def places(self, codes: Array, rows: ReadingArrays) -> Iterator[tuple[int, Array | slice]]:
        """Each of the groups' codes that the rows have, and where."""
        return positions(codes[rows["group"]])

    def unit_of(self, group: RowGroup, field: str) -> str | None:
        conversion = self.variants[group.variant].get(field)
        return conversion.unit if conversion else None

    def register_cells(self, variant: int) -> list[Step]:
        conversions = [each for name, each in self.variants[variant].items() if not name.endswith(CROSS_CHECK)]
        return [cell for each in conversions for cell in each.step.cells() if cell.register]

    def require(self, values: Array, role: str, requirements: Sequence[Requirement]) -> ColumnCheck:
        """A check of some values, which has its verdict after the validator's next round."""
        self.checks.append(ColumnCheck(values, role, requirements))
        return self.checks[-1]

    def terms_index(self, cells: dict[str, list[int]], **constants: int) -> int:
        """Records for a trace the cells of a row that is made of several, and returns its value of `terms`."""
        self.terms.append(json.dumps({"cells": cells} | constants))
        return len(self.terms) - 1

    def fault(self, role: str, reason: str) -> int:
        if (role, reason) not in self.faults:
            self.faults.append((role, reason))
        return self.faults.index((role, reason))

    def rejected_for(self, rows: ReadingArrays, *roles: str) -> Array:
        """Which rows are rejected for a cell in one of these roles."""
        return np.isin(rows["fault"], [at for at, (role, _) in enumerate(self.faults) if role in roles])

    def reject(self, rows: ReadingArrays, mask: Array, role: str, reason: str) -> None:
        """A row keeps the first reason that it is given."""
        if mask.any():
            rows["fault"] = np.where(mask & (rows["fault"] == 0), self.fault(role, reason), rows["fault"])

    def place(self, rows: ReadingArrays, at: int) -> tuple[str, int]:
        return self.request.sections[int(rows["cell"][at]) >> SECTION_SHIFT].file, int(rows["line"][at])

    def report(
        self,
        code: str,
        severity: Severity,
        year: int | None,
        what: str,
        remedy: str,
        rows: ReadingArrays,
        index: Array | list[int],
        details: Iterable[str] = (),
    ) -> None:
        """A finding about some rows, which names the first of them."""
        places = [self.place(rows, at) for at in index[:EXAMPLES]]
        examples = [f"line {line}" if file == places[0][0] else f"{file} line {line}" for file, line in places]
        examples = [f"{a}, {b}" for a, b in zip(examples, details, strict=False)] or examples
        self.cleaned.findings.append(
            PendingFinding(code, severity, year, what, remedy, examples, len(index), *places[0])
        )

    def keep_rejected(self, rows: ReadingArrays) -> list[str]:
        """Records rejected rows, and describes each for a finding."""
        described = [""] * rows.size
        rows["line"] = rows["line"].copy()  # a row that is joined from tags takes the line of its faulty cell
        for index, members in positions(rows["cell"] >> SECTION_SHIFT):
            section = self.request.sections[index]
            first, count = self._ranges[index]
            if index not in self._texts:
                self._texts[index] = self.store.read(section, first, count, texts=True)
            texts = self._texts[index]
            stored = {role: texts[f"text_{n}"] for n, role in enumerate(section.numbers)}
            stored |= {role: texts[f"text_{role}"] for role in ("time", "until") if f"text_{role}" in texts}
            lines = {role: texts[f"line_{n}"] for n, role in enumerate(section.numbers) if f"line_{n}" in texts}
            columns = (np.arange(rows.size), rows["cell"], rows["line"], rows["group"], rows["fault"])
            for at, cell, line, group, fault in zip(*(each[members].tolist() for each in columns), strict=True):
                role, reason = self.faults[fault]
                position = cell - (index << SECTION_SHIFT) - first
                written = stored[role][position] if role in stored else self.groups[group].cells.get(role)
                text = written or ""
                header = section.headers.get(role, role)
                if role in lines and lines[role][position]:
                    line = rows["line"][at] = int(lines[role][position])
                elif role in lines:
                    header, reason = role.rpartition(".")[2], _NO_ROW
                self.rejected.append((section.file, line, header, text, reason))
                name = header if len(header) <= _LONG_HEADER else role
                described[at] = f"{name} {quoted(text)} {reason}" if text.strip() else f"{name} {reason}"
        return described


def _numbered(things: Iterable[Hashable]) -> Array:
    seen: dict[Hashable, int] = {}
    return np.array([seen.setdefault(each, len(seen)) for each in things], dtype=np.int32)


def _spaced(name: Scalar) -> str:
    """A name without its case, but with its breaks between words."""
    return " ".join(map(folded, str(name).replace("_", " ").split()))
