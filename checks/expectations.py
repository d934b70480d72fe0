"""A Great Expectations suite, made from the check models, over one portfolio-wide batch."""

import os

os.environ["GX_ANALYTICS_ENABLED"] = "false"  # read on import

import math
from collections.abc import Iterator
from functools import cache
from typing import Any

import great_expectations as gx
import pandas as pd
from great_expectations.core import ExpectationSuiteValidationResult
from great_expectations.core.batch_definition import BatchDefinition
from great_expectations.data_context.types.base import (
    DataContextConfig,
    InMemoryStoreBackendDefaults,
    ProgressBarsConfig,
)
from great_expectations.expectations.expectation import Expectation
from great_expectations.expectations.metadata_types import FailureSeverity
from great_expectations.expectations.row_conditions import Column

SUITE = "portfolio_quality"
_NUMBERS = ["observed", "lowest", "highest"]
_BOUNDS = (("observed", "lowest", -math.inf), ("highest", "observed", math.inf))


@cache
def batch_definition() -> BatchDefinition:
    context = gx.get_context(
        project_config=DataContextConfig(
            store_backend_defaults=InMemoryStoreBackendDefaults(),
            analytics_enabled=False,
            progress_bars=ProgressBarsConfig(globally=False),
        ),
        mode="ephemeral",
    )
    asset = context.data_sources.add_pandas("warehouse").add_dataframe_asset("observations")
    return asset.add_batch_definition_whole_dataframe("portfolio")


def validate(observations: pd.DataFrame, *, by_check: bool) -> ExpectationSuiteValidationResult:
    """`observations` has the columns that a `Judge` is given.

    The same rows fail either way. Expectations for each check read better, and take longer.
    """
    # The batch is filtered and hashed many times, which is slow with text.
    frame = observations[_NUMBERS].assign(model=observations["model"].astype("category"))
    batch = batch_definition().get_batch({"dataframe": frame})
    # A comparison lets a null pass.
    present = [gx.expectations.ExpectColumnValuesToNotBeNull(column=column) for column in _NUMBERS]
    bounded = _by_check(observations) if by_check else (_at_least(greater, lesser) for greater, lesser, _ in _BOUNDS)
    suite = gx.ExpectationSuite(SUITE, [*present, *bounded])
    return batch.validate(suite, result_format={"result_format": "COMPLETE", "return_unexpected_index_query": False})


def _at_least(greater: str, lesser: str, **options: Any) -> Expectation:
    expect = gx.expectations.ExpectColumnPairValuesAToBeGreaterThanB
    return expect(column_A=greater, column_B=lesser, or_equal=True, **options)


def _by_check(observations: pd.DataFrame) -> Iterator[Expectation]:
    for model, rows in observations.groupby("model", sort=False):
        first = rows.iloc[0]
        for greater, lesser, absent in _BOUNDS:
            if (rows["lowest" if absent < 0 else "highest"] != absent).any():
                yield _at_least(
                    greater,
                    lesser,
                    row_condition=Column("model") == model,
                    severity=FailureSeverity.CRITICAL if first["severity"] == "error" else FailureSeverity.WARNING,
                    description=f"{first['title']}: {greater} ≥ {lesser}",
                    meta={name: first[name] for name in ("model", "title", "section", "check")},
                )


def unexpected_rows(validation: ExpectationSuiteValidationResult) -> list[int]:
    """Every failing row's position. An expectation that could not be judged must not pass for met."""
    positions: set[int] = set()
    for each in validation.results:
        found = each.result.get("unexpected_index_list", [])
        if len(found) != each.result.get("unexpected_count") or bool(found) == bool(each.success):
            raise RuntimeError(f"an expectation has no complete result: {str(each.exception_info)[-300:]!r}")
        positions.update(int(position) for position in found)
    return sorted(positions)
