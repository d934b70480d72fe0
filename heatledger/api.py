"""The API for notebooks: run a portfolio, read its results as Polars frames, explain a figure and weigh its inputs."""

import json
import os
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import get_type_hints

import polars as pl

from heatledger.database import column_list
from heatledger.errors import HeatledgerError, nearest_name
from heatledger.lineage.node import Node
from heatledger.lineage.tracer import Tracer
from heatledger.warehouse.reader import Warehouse
from heatledger.weights.result import Sensitivity
from heatledger.weights.sampling import Cell, sample_of
from heatledger.weights.sensitivity import sensitivity_of

Folder = str | os.PathLike[str]

_RESULTS = {
    **{"project_id": pl.String, "methodology": pl.String, "year": pl.Int32},
    **dict.fromkeys(("baseline_t", "project_t", "leakage_t", "reductions_t"), pl.Float64),
    **{"creditable_t": pl.Int64, "status": pl.String},
}


def run(portfolio: Folder, overrides: Mapping[str, object] | None = None) -> pl.DataFrame:
    """Does what `heatledger run` does, and gives `emission_reductions`. With `overrides` nothing is published.

    It runs the command in a process of its own, which keeps Dagster out of the notebook.
    """
    settings = [f"--set={name}={value}" for name, value in (overrides or {}).items()]
    command = [sys.executable, "-P", "-m", "pipelines", "run", "--json", *settings, "--", os.fspath(portfolio)]
    finished = subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)
    if finished.returncode not in (0, 1) or not finished.stdout:
        raise HeatledgerError(finished.stderr.rpartition("Error: ")[2].strip())
    return pl.DataFrame(json.loads(finished.stdout), schema=_RESULTS)


def results(portfolio: Folder) -> pl.DataFrame:
    """`emission_reductions`, as the last run published it."""
    return table(portfolio, "emission_reductions")


def doubted_values(portfolio: Folder, project_id: str | None = None) -> pl.DataFrame:
    """The findings that are doubts, with their answers, by `tonnes_at_stake` from the most."""
    found = table(portfolio, "findings", project_id).filter(pl.col("doubted_value").is_not_null())
    return found.sort("tonnes_at_stake", descending=True, maintain_order=True)


def table(portfolio: Folder, name: str, project_id: str | None = None) -> pl.DataFrame:
    """`findings`, or any log or model, as the last run published it."""
    with Warehouse.of(Path(portfolio)) as warehouse:
        grains = {each.name: each.grain for each in warehouse.relations.values()} | {"findings": ("project_id", "year")}
        if name not in grains:
            raise HeatledgerError(f"There is no table '{name}'. {nearest_name(name, grains)}")
        chosen = [warehouse.project(project_id)["project_id"]] if project_id and "project_id" in grains[name] else []
        order = column_list(grains[name])
        query = f"select * from {name} {'where project_id = ?' * len(chosen)} order by {order}"
        return pl.DataFrame(warehouse.connection.sql(query, params=chosen).to_arrow_table())


def explain(
    portfolio: Folder,
    project_id: str,
    year: int,
    figure: str = "reductions_t",
    keys: Mapping[str, object] | None = None,
) -> Node:
    """The derivation of a figure. Print it for the tree that `heatledger explain` shows."""
    with Warehouse.of(Path(portfolio)) as warehouse:
        return Tracer(warehouse, project_id).figure(year, figure, {k: str(v) for k, v in (keys or {}).items()})


def sensitivity(portfolio: Folder, project_id: str, year: int) -> Sensitivity:
    """Each input's weight in a year's reductions, heaviest first, and the year's uncertainty."""
    with Warehouse.of(Path(portfolio)) as warehouse:
        return sensitivity_of(warehouse, project_id, year)


def sample(portfolio: Folder, project_id: str, year: int, size: int = 25, seed: int = 0) -> pl.DataFrame:
    """The source cells that `heatledger sample` draws with this size and seed."""
    with Warehouse.of(Path(portfolio)) as warehouse:
        cells = sample_of(warehouse, project_id, year, size, seed).cells
    return pl.DataFrame([vars(each) for each in cells], schema=get_type_hints(Cell))
