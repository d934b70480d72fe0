"""What heatledger is measured against: `python yardsticks.py pandas|polars PORTFOLIO`."""

import json
import sys
from pathlib import Path


def with_pandas(portfolio: Path) -> dict[str, dict[int, float]]:
    """Reads the same files, parses times, drops duplicates and sums AM0054 eq. 3 by year. It checks nothing."""
    import numpy as np
    import pandas as pd

    sums = {}
    for project in sorted((portfolio / "projects").iterdir()):
        logs = {each.stem: pd.read_csv(each) for each in (project / "logs").iterdir()}
        heat = logs["heat"].assign(time=lambda rows: pd.to_datetime(rows["time"])).drop_duplicates("time")
        x, y = logs["efficiency_tests"].to_numpy().T
        slope, intercept = np.polyfit(x, y, 1)
        sigma = np.sqrt(((y - intercept - slope * x) ** 2).sum() / (len(x) - 2))
        load = np.concatenate([x, heat["heat [GJ]"]])
        error = sigma * np.sqrt(1 + 1 / len(x) + (load - x.mean()) ** 2 / ((x - x.mean()) ** 2).sum())
        upper = intercept + slope * load + 1.96 * error
        efficiency = np.where((load < x.min()) | (load > x.max()), np.maximum(upper, upper[: len(x)].max()), upper)
        sums[project.name] = (heat["heat [GJ]"] / efficiency[len(x) :]).groupby(heat["time"].dt.year).sum().to_dict()
    return sums


def with_polars(portfolio: Path) -> int:
    """Only reads the files, with their times."""
    import polars as pl

    return sum(len(pl.read_csv(each, try_parse_dates=True)) for each in portfolio.glob("projects/*/logs/*.csv"))


if __name__ == "__main__":
    print(json.dumps({"pandas": with_pandas, "polars": with_polars}[sys.argv[1]](Path(sys.argv[2]))))
