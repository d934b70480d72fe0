"""A code location in which nothing is folded: every model is an asset or a check."""

from pipelines.factory import code_location

defs = code_location(is_folded=False)
