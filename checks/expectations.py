"""A Great Expectations suite, made from the check models, over one portfolio-wide batch."""

from functools import cache

import great_expectations as gx
import pandas as pd
from great_expectations.core import ExpectationSuiteValidationResult
from great_expectations.core.batch_definition import BatchDefinition
from great_expectations.data_context.types.base import (
    DataContextConfig,
    InMemoryStoreBackendDefaults,
    ProgressBarsConfig,
)

SUITE = "portfolio_quality"
_NUMBERS = ["observed", "lowest", "highest"]


@cache
def _batch_definition() -> BatchDefinition:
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


def validate(observations: pd.DataFrame) -> ExpectationSuiteValidationResult:
    """`observations` has the columns that a `Judge` is given."""
    expect = gx.expectations
    # A comparison lets a null pass.
    present = [expect.ExpectColumnValuesToNotBeNull(column=column) for column in _NUMBERS]
    bounded = [
        expect.ExpectColumnPairValuesAToBeGreaterThanB(column_A=greater, column_B=lesser, or_equal=True)
        for greater, lesser in (("observed", "lowest"), ("highest", "observed"))
    ]
    batch = _batch_definition().get_batch({"dataframe": observations[_NUMBERS]})
    suite = gx.ExpectationSuite(SUITE, [*present, *bounded])
    return batch.validate(suite, result_format={"result_format": "COMPLETE", "return_unexpected_index_query": False})


def unexpected_rows(validation: ExpectationSuiteValidationResult) -> list[int]:
    """Every failing row's position. An expectation that could not be judged must not pass for met."""
    positions: set[int] = set()
    for each in validation.results:
        found = each.result.get("unexpected_index_list", [])
        if len(found) != each.result.get("unexpected_count") or bool(found) == bool(each.success):
            raise RuntimeError(f"an expectation has no complete result: {str(each.exception_info)[-300:]!r}")
        positions.update(int(position) for position in found)
    return sorted(positions)
