"""Great Expectations as the judge, and its Data Docs."""

import math
import re

import polars as pl
import pytest

from checks.judge import judge_batch
from heatledger.models.quality import Verdict
from tests.support.boilers import monthly, write_boiler
from tests.support.portfolios import run

LABELS = {"check": "code", "severity": "error", "project_id": "<script>x</script>", "year": 2024}
# More fail than Great Expectations lists by default, and two lie exactly on a bound.
BATCH = pl.DataFrame(
    [
        *({"model": "a", "title": "A", "observed": float(n), "lowest": 100.0, "highest": 200.0} for n in range(600)),
        {"model": "b", "title": "B", "observed": -1e300, "lowest": -math.inf, "highest": 0.0},
        {"model": "b", "title": "B", "observed": 1.0, "lowest": -math.inf, "highest": 0.0},
        {"model": "b", "title": "B", "observed": None, "lowest": -math.inf, "highest": 0.0},
    ]
).with_columns(pl.lit(value).alias(name) for name, value in LABELS.items())


@pytest.fixture(scope="module")
def verdict():
    return judge_batch(BATCH.to_arrow())


def test_it_names_every_row_that_is_out_of_bounds_or_null(verdict):
    assert verdict.failed == [*range(100), *range(201, 600), 601, 602]


def test_data_docs_need_no_network_and_keep_text_as_text(verdict):
    assert "Unsuccessful Expectations" in verdict.page
    assert "&lt;script&gt;x" in verdict.page
    assert not re.search(r"<script|<link|<img|https?://", verdict.page)


def test_its_one_verdict_decides_the_findings_of_quality(tmp_path):
    def passing_all(batch):
        batches.append(batch)
        return Verdict([], "")

    batches = []
    write_boiler(tmp_path, "tenfold", heat=monthly("heat [GJ]", 88000))
    assert run(tmp_path, publish=False).errors("tenfold")
    assert not run(tmp_path, publish=False, judge=passing_all).errors("tenfold")
    assert len(batches) == 1
