"""A code location in which nothing is folded: every model is an asset or a check."""

from pipelines.portfolio import code_location

defs = code_location(folded=False)
