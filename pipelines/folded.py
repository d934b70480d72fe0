"""The code location of `heatledger ui` and workspace.yaml: the main steps, with their helper models folded in."""

from pipelines.portfolio import code_location

defs = code_location(folded=True)
