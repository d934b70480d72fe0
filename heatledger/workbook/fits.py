"""The regression as spreadsheet formulas, so that a changed test changes the curve."""

from heatledger.workbook.sheets import Cell, Ref, Sheet


def fit_cell(
    function: str, powers: list[list[Ref]], targets: list[Ref], term: list[int], value: float, sheet: Sheet
) -> Cell:
    """`powers` are the adjacent columns 1, z, z², ... of one campaign; `term` holds the power asked for, if any."""
    degree = len(powers) - 1
    fit = f"LINEST({targets[0].address(sheet, targets[-1])},{powers[1][0].address(sheet, powers[-1][-1])},TRUE,TRUE)"
    if function == "fit_sigma":
        formula = f"INDEX({fit},3,2)"
    elif function == "fit_coefficient":
        formula = f"INDEX({fit},1,{degree + 1 - term[0]})" if term[0] <= degree else "0"
    else:
        # The coefficient of z^k in x'(X'X)⁻¹x adds up the inverse's entries whose row and column make k.
        design = powers[0][0].address(sheet, powers[-1][-1])
        inverse = f"MINVERSE(MMULT(TRANSPOSE({design}),{design}))"
        entries = (
            f"INDEX({inverse},{row + 1},{term[0] - row + 1})"
            for row in range(degree + 1)
            if 0 <= term[0] - row <= degree
        )
        formula = "+".join(entries) or "0"
    return Cell(value, "formula", formula, is_array=True)
