"""Great Expectations as the judge of a run's quality checks."""

from typing import TYPE_CHECKING

from heatledger.models.quality import Verdict

if TYPE_CHECKING:
    import pyarrow as pa


def judge_batch(batch: "pa.Table") -> Verdict:
    # Imported here, since that takes seconds and a run in which nothing has changed judges nothing.
    from checks.data_docs import render_page
    from checks.expectations import unexpected_rows, validate

    observations = batch.to_pandas()
    validation = validate(observations)
    failed = unexpected_rows(validation)
    return Verdict(failed, render_page(validation, observations, failed))
