"""What heatledger is measured against: `python yardsticks.py NAME PORTFOLIO`.

`pandas` is the script that the targets name. The others are floors: what the libraries take with none of our work.
"""

import json
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from importlib import import_module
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


def empty_run(assets: int, checks: int) -> None:
    """Imports the libraries of a run, and records assets and checks that do nothing in a new Dagster instance."""
    for name in ("duckdb", "sqlglot", "pint", "pandera.polars", "sklearn.linear_model", "great_expectations"):
        import_module(name)
    import dagster as dg

    specs = [dg.AssetSpec(f"a{at}", deps=[f"a{at - 1}"] if at else []) for at in range(assets)]
    check_specs = [dg.AssetCheckSpec("check", asset=each.key) for each in specs[:checks]]

    @dg.multi_asset(specs=specs, check_specs=check_specs)
    def nothing() -> Iterator[dg.MaterializeResult | dg.AssetCheckResult]:
        yield from (dg.MaterializeResult(each.key) for each in specs)
        yield from (dg.AssetCheckResult(passed=True, asset_key=each.asset_key) for each in check_specs)

    with tempfile.TemporaryDirectory() as home:
        dg.materialize([nothing], instance=dg.DagsterInstance.local_temp(home, {"telemetry": {"enabled": False}}))


def copied_to_parquet(portfolio: Path) -> None:
    """An empty run, and a copy of each log in Parquet: its cells as written, beside their times and numbers."""
    import polars as pl

    def copy(file: Path) -> None:
        cells = pl.read_csv(file, infer_schema=False)
        parsed = [pl.nth(-1).cast(pl.Float64).alias("number")]
        if file.stem == "heat":
            parsed.append(pl.col("time").str.to_datetime("%Y-%m-%d %H:%M", cache=False).alias("stamp"))
        cells.with_columns(parsed).write_parquet(Path(folder, file.parts[-3] + file.stem), compression="lz4")

    empty_run(1, 0)
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(2) as pool:
        list(pool.map(copy, portfolio.glob("projects/*/logs/*.csv")))


YARDSTICKS = {
    "pandas": with_pandas,
    "one-asset": lambda portfolio: empty_run(1, 0),
    "demo-assets": lambda portfolio: empty_run(109, 54),
    "parquet": copied_to_parquet,
}

if __name__ == "__main__":
    print(json.dumps(YARDSTICKS[sys.argv[1]](Path(sys.argv[2]))))
