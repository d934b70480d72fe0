"""Finds the columns that say whether a reading is good, and marks the readings that are not."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from heatledger.errors import InputError, nearest_name
from heatledger.intake.formats import Cells, Sheet, TextCells
from heatledger.intake.mapping.quality_codes import Kind, Verdict, verdicts
from heatledger.intake.mapping.request import ParseRequest
from heatledger.intake.pending_findings import PendingFinding, quoted, warning
from heatledger.intake.sections import Correction, folded
from heatledger.units import is_unit, split_header

QUALITY = ":quality"
"""Ends the role of the cell that marks a reading as bad."""
MARKED_BAD = "marks the reading as bad (if it does not, list it under `quality`)"

_MOST_UNNAMED = 4
_MOST_CODES = 200
_QUALITY = re.compile(
    r"qual\w*|\w+qualit(y|ät|aet)|qlty|qlt|q|qc|qf|opc|validity|güte|guete|kalite|"
    r"calidad|kwaliteit|jakość|kvalit\w+|качество|достоверность|质量码|数据质量|品质|品質"
)
_STATUS = re.compile(
    r"\w+status|health|condition|durum|质量|"
    r"status\w*|stat|state|sts|flags?|flg|zustand|statut|état|etat|estado|stato|статус|состояние|状态|状態"
)
_YES_IS_GOOD = re.compile(r"valid|good|ok|gültig")
_YES_IS_BAD = re.compile(r"invalid|bad|questionable|suspect|error|err|fault|fehler|störung")
_FILLER = re.compile(r"is|data|code|measure|reading|opc|ua|da|tag|point|signal|id|no")
_MATERIAL = re.compile(r"steam|fuel|oil|coal|gas|water|air|power")


@dataclass
class _Column:
    header: str
    kind: Kind
    true_is_good: bool | None = None
    stem: str = ""
    """What is left of its header, which may name the column that it judges."""
    accepted: list[str] | None = None
    """The good values, if the mapping lists them."""
    judged: set[str] = field(default_factory=set)


@lru_cache(maxsize=8192)
def _named(header: str) -> tuple[Kind, bool | None, str]:
    name, unit = split_header(re.sub(r" #\d+$", "", header))
    has_unit = bool(unit and is_unit(unit))
    text = name if has_unit else f"{name} {unit or ''}"
    text = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])|(?=质量码|数据质量|品质|品質|状态|状態)", " ", text)
    words = re.findall(r"[^\W\d_]+|\d+", text.casefold())
    marks = [each for each in words if any(p.fullmatch(each) for p in (_QUALITY, _STATUS, _YES_IS_GOOD, _YES_IS_BAD))]
    stem = "".join(each for each in words if each not in marks and not _FILLER.fullmatch(each))
    if not marks or (has_unit and unit != "%"):
        return "other", None, "".join(words)
    true_is_good = False if any(map(_YES_IS_BAD.fullmatch, marks)) else any(map(_YES_IS_GOOD.fullmatch, marks)) or None
    # `Steam quality` is a dryness, and Q1 a heat flow.
    is_quality = any(map(_QUALITY.fullmatch, marks)) and not _MATERIAL.fullmatch(stem) and not (marks == ["q"] and stem)
    return "quality" if is_quality else "status", true_is_good, stem


def names_quality(header: str) -> bool:
    """Whether a header is that of a quality or status column, and so of no meter."""
    kind, _, stem = _named(header)
    return kind == "quality" or (kind == "status" and not stem) or bool(re.search(r"(?i)[ _.](status|flag)$", header))


class QualityColumns:
    """The quality columns of one sheet. Read `headers` with the other columns, then `mark` each view's numbers."""

    def __init__(self, request: ParseRequest, sheet: Sheet, numbers: Collection[str], taken: Collection[str]) -> None:
        """`numbers` are the headers of the readings, and `taken` those of the other fields."""
        self.request, self.sheet = request, sheet
        self.findings: list[PendingFinding] = []
        self.used: dict[str, None] = {}
        """The headers that turned out to judge a reading."""
        self._cells: dict[str, tuple[pl.Series, dict[str, Verdict]]] = {}
        self._judges: dict[str, list[_Column]] = {}
        columns = self._candidates({*numbers, *taken}) if request.source.quality != "none" else []
        self._assign(columns)
        for column in columns:
            for header in column.judged.intersection(numbers):
                self._judges.setdefault(header, []).append(column)
        self.headers = list(dict.fromkeys(each.header for own in self._judges.values() for each in own))

    def _candidates(self, taken: set[str]) -> list[_Column]:
        stated: dict[str, list[str]] = {}
        setting = self.request.source.quality
        for name, values in setting.items() if isinstance(setting, dict) else ():
            if not (found := self.sheet.find(name)):
                message = f"{self.sheet.place} has no column {quoted(name)}. {nearest_name(name, self.sheet.headers)}"
                raise self.request.refuse(message, "quality", name)
            stated |= dict.fromkeys(found, values)
        kind = self.request.spec.kind
        free = [each for each in self.sheet.headers if each in stated or (each not in taken and kind != "records")]
        columns = [_Column(each, *_named(each), accepted=stated.get(each)) for each in free]
        named = [each for each in columns if each.kind != "other" or each.accepted]
        # A header in another language, or none, is known by its cells. That is worth reading only a few columns.
        unnamed = [each for each in columns if each.kind == "other" and not each.accepted and kind == "series"]
        first = dict(zip(self.sheet.headers, self.sheet.first_row, strict=False))
        unnamed = [each for each in unnamed if not first.get(each.header, "")[:1].isdigit()]
        unnamed = [each for each in unnamed if not is_unit(split_header(each.header)[1] or "?")]
        return named + (unnamed if len(unnamed) <= _MOST_UNNAMED else [])

    def _assign(self, columns: list[_Column]) -> None:
        """A column judges the one that it names; if it is one of several alike, those on its left; otherwise all."""
        headers = self.sheet.headers
        own = {each.header for each in columns if each.kind != "other"}
        by_name: dict[str, set[str]] = {}
        for header in (each for each in headers if each not in own) if columns else ():
            name = "".join(re.findall(r"[^\W_]+", split_header(header)[0].casefold()))
            by_name.setdefault(name.removesuffix("value") or name, set()).add(header)
        shapes = {each.header: re.sub(r" #\d+$|\d", "", each.header) for each in columns}
        alike, ends = Counter(shapes.values()), dict[str, int]()
        for column in columns:
            stem, shape = column.stem if column.kind != "other" else "", shapes[column.header]
            named = by_name.get(stem) or {
                header for name, some in by_name.items() if len(stem) > 1 and stem in name for header in some
            }
            if named and all(re.search("(?i)time|date|name|id$", each) for each in named):
                named = set()  # `Meter status` is not about `Meter ID`
            if not named and alike[shape] > 1 and column.kind != "other":
                end = headers.index(column.header)
                named, ends[shape] = set(headers[ends.get(shape, 0) : end]), end
            column.judged = named or set(headers)

    def mark(
        self, roles: dict[str, str], numbers: dict[str, NDArray[Any]], rows: TextCells, corrected: Sequence[Correction]
    ) -> tuple[dict[str, Cells], dict[str, str]]:
        """Makes bad readings in `numbers` NaN. Returns the cells that say so, and their headers, by role."""
        cells: dict[str, Cells] = {}
        headers: dict[str, str] = {}
        for role, header in roles.items():
            for at, column in enumerate(self._judges.get(header, ())):
                texts, found = self._verdicts(column, rows)
                self._question(column, numbers[role], rows)
                is_bad = texts.is_in([text for text, each in found.items() if each is Verdict.BAD]).fill_null(False)
                if column.kind != "other" or is_bad.any():
                    self.used[column.header] = None
                if not is_bad.any():
                    continue
                bad = is_bad.to_numpy() & ~np.isin(rows.lines, [c.line for c in corrected if c.column == header])
                numbers[role] = np.where(bad, np.nan, numbers[role])
                if ".from_flow" not in role or role.partition(".")[0] not in roles:  # not a meter's cross-check
                    key = f"{role}.{at}{QUALITY}"
                    cells[key] = pl.select(pl.when(pl.Series(bad)).then(texts)).to_series()
                    headers[key] = column.header
        return cells, headers

    def _verdicts(self, column: _Column, rows: TextCells) -> tuple[pl.Series, dict[str, Verdict]]:
        if column.header not in self._cells:
            texts = pl.Series(rows.columns[column.header].cells, dtype=pl.String)
            distinct = texts.drop_nulls().unique(maintain_order=True)
            if column.accepted:
                found = dict.fromkeys(distinct, Verdict.BAD)
            elif len(distinct) > _MOST_CODES and column.kind == "other":
                found = {}
            else:
                found = verdicts(distinct.to_list(), column.kind, column.true_is_good)
            accepted = set(map(_plain, column.accepted or self._explained(column.header)))
            found |= {text: Verdict.GOOD for text in found if _plain(text) in accepted}
            self._cells[column.header] = texts, found
        return self._cells[column.header]

    def _explained(self, header: str) -> list[str]:
        """The values to which the mapping gives a meaning already."""
        source = self.request.source
        rules = [source.where, *(each.zero_when for each in source.columns.values())]
        return [
            value for rule in rules for name, some in rule.items() if header in self.sheet.find(name) for value in some
        ]

    def _question(self, column: _Column, numbers: NDArray[Any], rows: TextCells) -> None:
        """Asks about codes that are not known: as an error where they may hide a loss, and else as a warning."""
        texts, found = self._cells[column.header]
        unknown = [text for text, each in found.items() if each is Verdict.UNKNOWN]
        is_measured = len(unknown) > _MOST_CODES or any(re.search(r"\d[.,]\d*[1-9]", each) for each in unknown)
        if column.kind == "other" or not unknown or is_measured:
            return
        read = np.isfinite(numbers)
        varies = texts.filter(read).n_unique() > 1
        with_numbers = set(texts.filter(read).unique())
        zeros = with_numbers - set(texts.filter(read & (numbers != 0)).unique())
        spec = self.request.spec
        hides = not spec.gaps_are_zero and bool(zeros.intersection(unknown))
        unknown = sorted((each for each in unknown if each in with_numbers), key=lambda each: each not in zeros)
        if not unknown or not (varies or (hides and column.kind == "quality")):
            return
        codes = ", ".join(map(quoted, unknown[:5]))
        what = f"The column {quoted(column.header)} may say whether a reading is good, and its {codes} is not known"
        remedy = f"List the good values, as in `quality: {{{column.header}: [GOOD, ...]}}`, or state `quality: none`."
        line = rows.lines[int((texts == unknown[0]).arg_max() or 0)]
        if hides or column.kind == "quality":
            raise InputError(f"{what}. {remedy}", code="unknown-quality", file=self.sheet.place, line=line)
        what += ", so those readings count"
        self.findings.append(warning("unknown-quality", what, remedy, self.sheet.place, line))


def _plain(text: str) -> str:
    return re.sub(r"^(-?\d+)[.,]0+$", r"\1", folded(text))
