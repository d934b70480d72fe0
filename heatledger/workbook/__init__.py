"""`calculation.xlsx`: live formulas, generated from the same SQL as the computation."""
