"""One array formula for thousands of like rows. It is as live as a formula in each, and far quicker to write."""

import re
from collections.abc import Callable
from functools import reduce
from itertools import groupby

from heatledger.workbook.tables import Column, cell_mark, range_mark, replace_marks

VERY_LONG_ROWS = 20_000
"""A shorter table keeps a formula in each cell, which is easier to follow."""
_SHORTEST_RUN = 500
_ROW_BY_ROW = {"IF", "NOT", "ABS", "SQRT", "POWER", "INT", "ROUND"}
_REWRITTEN: dict[str, Callable[[str, str], str]] = {
    "AND": lambda a, b: f"(({a})*({b})>0)",
    "OR": lambda a, b: f"(({a})+({b})>0)",
    "MAX": lambda a, b: f"IF({a}>{b},{a},{b})",
    "MIN": lambda a, b: f"IF({a}<{b},{a},{b})",
}
"""These would take in the whole array at once, so they are written another way."""
_LONGEST_FORMULA = 1_500


def join_like_rows(column: Column) -> None:
    """Gives the first row of each long run of one formula an array formula for the whole run."""
    start = 0
    for formula, run in [(formula, len(list(rows))) for formula, rows in groupby(column.formulas)]:
        rows = slice(start, start := start + run)
        if run < _SHORTEST_RUN or not _can_be_an_array(formula) or set(map(type, column.values[rows])) - {float, bool}:
            continue
        if len(whole := _over(_row_by_row(formula), rows)) <= _LONGEST_FORMULA:
            column.formulas[rows] = [whole, *[""] * (run - 1)]
            column.array_ends[rows.start] = rows.stop - 1


def _can_be_an_array(formula: str) -> bool:
    has_text_or_range = '"' in formula.replace('""', "") or "\0:" in formula
    functions = set(re.findall(r"([A-Z]+)\(", formula))
    return bool(formula) and not has_text_or_range and functions <= {*_ROW_BY_ROW, *_REWRITTEN}


def _row_by_row(formula: str) -> str:
    calls: list[tuple[str, list[str]]] = [("", [""])]
    for token in re.split(r"([A-Z]*\(|[,)])", formula):
        if token.endswith("("):
            calls.append((token[:-1], [""]))
        elif token == ",":
            calls[-1][1].append("")
        else:
            if token == ")":
                name, arguments = calls.pop()
                token = reduce(_REWRITTEN[name], arguments) if name in _REWRITTEN else f"{name}({','.join(arguments)})"
            calls[-1][1][-1] += token
    return calls[0][1][0]


def _over(formula: str, rows: slice) -> str:
    def mark(sign: str, numbers: list[int]) -> str:
        column, row, *_ = numbers
        if sign == "$":
            return cell_mark(column, row)
        return range_mark(column, rows.start + row, column, rows.stop - 1 + row)

    return replace_marks(formula, mark)
