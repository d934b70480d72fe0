"""`python -m pipelines` is the `heatledger` command."""

from pipelines.cli import main

start = main
"""The name by which scripts that were installed with an earlier version call it."""

if __name__ == "__main__":
    main()
