"""Folds the findings that have one cause, for the terminal. JSON and the warehouse keep each of them."""

import re
from collections.abc import Sequence
from dataclasses import replace

from heatledger.findings import Finding


def once_for_each_cause(findings: Sequence[Finding]) -> list[Finding]:
    return _once_for_all_years(_without_echoes(findings))


def _without_echoes(findings: Sequence[Finding]) -> list[Finding]:
    """Without the gaps that are nothing but rejected rows, which have their own finding."""

    def key(each: Finding) -> tuple[object, ...]:
        return each.project_id, each.relation, each.year, each.severity, each.count, each.file, each.line

    rejected = {key(each) for each in findings if each.code == "rejected-rows"}
    return [each for each in findings if each.code != "gap" or each.tonnes_at_stake or key(each) not in rejected]


def _once_for_all_years(findings: Sequence[Finding]) -> list[Finding]:
    """Findings that differ only in their year, as the first of them, which names the other years."""
    alike: dict[tuple[object, ...], list[Finding]] = {}
    for each in sorted(findings, key=Finding.sort_key):
        wording = re.sub(rf"\b{each.year}\b", "", each.message)
        alike.setdefault((each.project_id, each.severity, each.code, each.file, wording), []).append(each)
    merged = []
    for first, *others in alike.values():
        years = ", ".join(dict.fromkeys(str(each.year) for each in others if each.year not in (None, first.year)))
        merged += [replace(first, message=f"{first.message} The same in {years}.")] if years else [first, *others]
    return merged
