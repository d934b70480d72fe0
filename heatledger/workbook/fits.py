"""The regression as spreadsheet formulas, so that a changed test changes the curve."""

from heatledger.workbook.tables import range_mark


def fit_formula(function: str, powers: list[int], target: int, rows: slice, term: list[int]) -> str:
    """An array formula. `powers` are the adjacent columns 1, z, z², ...; `term` holds the power asked for, if any."""

    def cells(first: int, last: int) -> str:
        return range_mark(first, rows.start, last, rows.stop - 1)

    degree = len(powers) - 1
    fit = f"LINEST({cells(target, target)},{cells(powers[1], powers[-1])},TRUE,TRUE)"
    if function == "fit_sigma":
        formula = f"INDEX({fit},3,2)"
    elif function == "fit_coefficient":
        formula = f"INDEX({fit},1,{degree + 1 - term[0]})" if term[0] <= degree else "0"
    else:
        # The coefficient of z^k in x'(X'X)⁻¹x adds up the inverse's entries whose row and column make k.
        design = cells(powers[0], powers[-1])
        inverse = f"MINVERSE(MMULT(TRANSPOSE({design}),{design}))"
        entries = (
            f"INDEX({inverse},{row + 1},{term[0] - row + 1})"
            for row in range(degree + 1)
            if 0 <= term[0] - row <= degree
        )
        formula = "+".join(entries) or "0"
    return f"{{={formula}}}"
