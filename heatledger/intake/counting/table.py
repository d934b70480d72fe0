"""One table while it is counted: its cells, the meaning of their labels, and what has been found."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from heatledger.findings import Severity
from heatledger.intake.cache import Cache
from heatledger.intake.counting.job import Counted, CountJob
from heatledger.intake.counting.rows import Array, Rows, joined, positions
from heatledger.intake.counting.verdicts import ColumnCheck, Requirement
from heatledger.intake.notes import EXAMPLES, Note, quoted
from heatledger.intake.packs import read_slice
from heatledger.intake.parts import (
    CROSS_CHECK,
    METER,
    OWN_PACK_ROWS,
    PART_SHIFT,
    Label,
    Part,
    Recipe,
    Scalar,
    Step,
    folded,
    series_key,
)

_LONG_HEADER = 30
_SIGNS = {"raises": 1, "lowers": -1, "either": 0}


class CellStore:
    """Reads parts' stored cells for one task. A shared pack is read whole, once."""

    def __init__(self, cache: Cache) -> None:
        self.cache = cache
        self._packs: dict[tuple[str, bool], dict[str, Array]] = {}

    def read(self, part: Part, first: int, count: int, *, texts: bool = False) -> dict[str, Array]:
        path, start = self.cache.folder / part.pack, part.offset + first
        if sum(each.count for each in part.labels) >= OWN_PACK_ROWS:
            return read_slice(path, start, count, texts=texts)
        if (part.pack, texts) not in self._packs:
            self._packs[part.pack, texts] = read_slice(path, 0, None, texts=texts)
        return {name: column[start : start + count] for name, column in self._packs[part.pack, texts].items()}


class Table:
    def __init__(self, job: CountJob, store: CellStore) -> None:
        self.job, self.spec, self.name, self.store = job, job.spec, job.table, store
        self.counted = Counted()
        self.labels: list[Label] = []
        self.label_parts: list[int] = []
        self.variants: list[dict[str, Recipe]] = []
        self.faults: list[tuple[str, str]] = [("", "")]
        self.rejected: list[tuple[str, int, str, str, str]] = []
        self.checks: list[ColumnCheck] = []
        self.numeric = [name for name, each in self.spec.fields.items() if each.type in ("amount", "number")]
        self.amounts = [name for name in self.numeric if self.spec.fields[name].type == "amount"]
        self.keys = [name for name, each in self.spec.fields.items() if each.key and each.type in ("text", "date")]
        self._texts: dict[int, tuple[int, dict[str, Array]]] = {}
        self._files: dict[str, int] = {}
        self._ranges: dict[int, tuple[int, int]] = {}
        self.rows = joined([self._load(index, part) for index, part in job.parts.items()])
        self.respelled = self._unify_names()
        self.label_variants = np.array([each.variant for each in self.labels], dtype=np.int32)
        self.label_lowers = np.array([self._lowers(each) for each in self.labels], dtype=bool)

    def _load(self, index: int, part: Part) -> Rows:
        first, labels = 0, part.labels
        if self.job.series_range:
            low, high = self.job.series_range
            keys = [series_key(each.values, self.spec.series) for each in labels]
            first = sum(each.count for each, key in zip(labels, keys, strict=True) if key < low)
            labels = [each for each, key in zip(labels, keys, strict=True) if low <= key <= high]
        counts = [each.count for each in labels]
        self._ranges[index] = (first, sum(counts))
        stored = self.store.read(part, first, sum(counts)) if labels else {"line": np.zeros(0, np.int32)}
        rows = Rows({name: column for name, column in stored.items() if not name.startswith("number_")})
        rows |= {f"#{role}": stored[f"number_{n}"] for n, role in enumerate(part.numbers) if labels}
        pointer = (index << PART_SHIFT) + first
        rows["cell"] = np.arange(pointer, pointer + sum(counts), dtype=np.int64)
        rows["label"] = np.repeat(np.arange(len(labels), dtype=np.int32) + len(self.labels), counts)
        # A damaged row and an unknown unit are the reader's to reject; a key without a value is the validator's.
        faults = [
            self.fault(*each.problem) if each.problem and not each.lacks(each.problem[0]) else 0 for each in labels
        ]
        rows["fault"] = np.repeat(np.array(faults, dtype=np.int32), counts)
        rows["file"] = np.full(rows.size, self._files.setdefault(part.file, index), dtype=np.int32)
        self.variants += [each for each in part.variants if each not in self.variants]
        variants = [self.variants.index(each) for each in part.variants]
        self.labels += [replace(each, variant=variants[each.variant]) for each in labels]
        self.label_parts += [index] * len(labels)
        return rows

    def _unify_names(self) -> Array:
        """Names that differ only in case or spacing are one, spelt as most rows spell it."""
        respelled = np.zeros(len(self.labels), dtype=bool)
        for field in (*self.keys, METER):
            spellings: dict[str, Counter[Scalar]] = defaultdict(Counter)
            for label in self.labels:
                if name := label.values.get(field):
                    spellings[folded(name)][name] += label.count
            if all(len(each) == 1 for each in spellings.values()):
                continue
            for at, label in enumerate(self.labels):
                name = label.values.get(field)
                usual = spellings[folded(name)].most_common(1)[0][0] if name else name
                if name != usual:
                    self.labels[at] = replace(label, values=label.values | {field: usual})
                    respelled[at] = True
                    what = f"Names in {self.name} differ only in case or spacing, and are read as one"
                    remedy = "If they are different things, tell them apart with `values` in the mapping."
                    row = int((self.rows["label"] == at).argmax())
                    example = f"{quoted(str(name))} as {quoted(str(usual))}"
                    self.note("name-spelling", "warning", None, what, remedy, self.rows, [row], [example])
        return respelled

    def _lowers(self, label: Label) -> bool:
        """A row whose kind cannot be read may be of the kind that lowers the credit."""
        wanted = self.spec.withhold_when
        return bool(wanted) and all(label.values.get(name) in (value, None) for name, value in wanted.items())

    def guards(self, rows: Rows) -> bool:
        """Whether the loss of such rows could raise the credit."""
        lowers = self.label_lowers
        return self.spec.missing == "withhold" or bool(lowers.any() and lowers[rows["label"]].any())

    def sign(self, field: str, label: int) -> int:
        """1 if more of this raises the credit, -1 if it lowers it, and 0 if that cannot be said."""
        return -1 if self.label_lowers[label] else _SIGNS[self.spec.fields[field].credit]

    @cached_property
    def label_signs(self) -> dict[str, Array]:
        return {field: np.array([self.sign(field, at) for at in range(len(self.labels))]) for field in self.numeric}

    @cached_property
    def label_attributes(self) -> Array:
        """A code for each label's units and other values, among which no order says what credits less."""
        fields = [name for name in self.spec.fields if name not in self.numeric]
        mixed = [name for name in self.numeric if len(self.spec.fields[name].units) > 1]
        return self.codes(
            lambda label: (*map(label.values.get, fields), *(self.unit_of(label, name) for name in mixed))
        )

    @cached_property
    def label_kinds(self) -> Array:
        """A code for each label, the same for those whose times and numbers are read alike."""
        seen: dict[Hashable, int] = {}
        kinds = zip(map(self.job.clocks.get, self.label_parts), self.label_variants.tolist(), strict=True)
        return np.array([seen.setdefault(each, len(seen)) for each in kinds], dtype=np.int32)

    def codes(self, describe: Callable[[Label], Hashable]) -> Array:
        """A number for each label, the same for those that are described alike."""
        seen: dict[Hashable, int] = {}
        return np.array([seen.setdefault(describe(each), len(seen)) for each in self.labels], dtype=np.int32)

    def places(self, codes: Array, rows: Rows) -> Iterator[tuple[int, Array | slice]]:
        """Each of the labels' codes that the rows have, and where. Most tables have only one."""
        if rows.size and (codes == codes[0]).all():
            return iter([(int(codes[0]), slice(None))])
        return positions(codes[rows["label"]])

    def unit_of(self, label: Label, field: str) -> str | None:
        recipe = self.variants[label.variant].get(field)
        return recipe.unit if recipe else None

    def register_cells(self, variant: int) -> list[Step]:
        recipes = [each for name, each in self.variants[variant].items() if not name.endswith(CROSS_CHECK)]
        return [cell for each in recipes for cell in each.step.cells() if cell.register]

    def require(self, values: Array, role: str, requirements: Sequence[Requirement]) -> ColumnCheck:
        """A check of some values, which has its verdict after the validator's next round."""
        self.checks.append(ColumnCheck(values, role, requirements))
        return self.checks[-1]

    def fault(self, role: str, reason: str) -> int:
        if (role, reason) not in self.faults:
            self.faults.append((role, reason))
        return self.faults.index((role, reason))

    def reject(self, rows: Rows, mask: Array, role: str, reason: str) -> None:
        """A row keeps the first reason that it is given."""
        if mask.any():
            rows["fault"] = np.where(mask & (rows["fault"] == 0), self.fault(role, reason), rows["fault"])

    def place(self, rows: Rows, at: int) -> tuple[str, int]:
        return self.job.parts[int(rows["cell"][at]) >> PART_SHIFT].file, int(rows["line"][at])

    def note(
        self,
        code: str,
        severity: Severity,
        year: int | None,
        what: str,
        remedy: str,
        rows: Rows,
        index: Array | list[int],
        details: Iterable[str] = (),
    ) -> None:
        """A finding about some rows, which names the first of them."""
        places = [self.place(rows, at) for at in index[:EXAMPLES]]
        examples = [f"line {line}" if file == places[0][0] else f"{file} line {line}" for file, line in places]
        examples = [f"{a}, {b}" for a, b in zip(examples, details, strict=False)] or examples
        self.counted.notes.append(Note(code, severity, year, what, remedy, examples, len(index), *places[0]))

    def keep_rejected(self, rows: Rows) -> list[str]:
        """Records rejected rows, and describes each for a finding."""
        described = [""] * rows.size
        for index, members in positions(rows["cell"] >> PART_SHIFT):
            part = self.job.parts[index]
            if index not in self._texts:
                self._texts[index] = (self._ranges[index][0], self.store.read(part, *self._ranges[index], texts=True))
            first, texts = self._texts[index]
            stored = {role: texts[f"text_{n}"] for n, role in enumerate(part.numbers)}
            stored |= {role: texts[f"text_{role}"] for role in ("time", "until") if f"text_{role}" in texts}
            columns = (np.arange(rows.size), rows["cell"], rows["line"], rows["label"], rows["fault"])
            for at, cell, line, label, fault in zip(*(each[members].tolist() for each in columns), strict=True):
                role, reason = self.faults[fault]
                position = cell - (index << PART_SHIFT) - first
                written = stored[role][position] if role in stored else self.labels[label].cells.get(role)
                text = written or ""
                header = part.headers.get(role, role)
                self.rejected.append((part.file, line, header, text, reason))
                name = header if len(header) <= _LONG_HEADER else role
                described[at] = f"{name} {quoted(text)} {reason}" if text.strip() else f"{name} {reason}"
        return described
