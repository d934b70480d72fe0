"""SQL's aggregates as spreadsheet formulas over ranges."""

from sqlglot import exp

from heatledger.models.model import Expr
from heatledger.workbook.formulas import FALSE, NULL, Part, choose
from heatledger.workbook.tables import IS_NULL, MAY_BE_NULL, ranges_of

COUNTED = (exp.Count, exp.LogicalAnd, exp.LogicalOr)
"""Their terms are written as 1 or 0."""
MOST_RANGES = 30

_FORMULAS: dict[type, str] = {
    exp.Sum: "SUM({})",
    exp.Avg: "AVERAGE({})",
    exp.Min: "MIN({})",
    exp.Max: "MAX({})",
    exp.Count: "SUM({})",
    exp.LogicalAnd: "(MIN({})=1)",
    exp.LogicalOr: "(MAX({})=1)",
}


def total_of(call: Expr, refs: list[list[int]], is_unknowable: bool) -> Part:
    """The aggregate of one group's cells. If `is_unknowable`, one null among them makes it null."""
    is_count = isinstance(call, exp.Count)
    given = [each for each in refs if each[2] != IS_NULL]
    if not given:
        return Part("0") if is_count else NULL
    if is_unknowable and len(given) < len(refs):
        return NULL
    few = ranges_of(given)
    ranges = ",".join(few if len(few) <= MOST_RANGES else ranges_of(refs))
    are_sure = [not state & MAY_BE_NULL for _, _, state in given]
    if is_unknowable:
        null = FALSE if all(are_sure) else f"(COUNT({ranges})<{len(refs)})"
    else:
        null = FALSE if is_count or any(are_sure) else f"(COUNT({ranges})=0)"
    return Part(_FORMULAS[type(call)].format(ranges), null)


def as_count(term: Part) -> Part:
    return Part(choose(term.null, "0", "1"))
