"""Great Expectations as the judge, and its Data Docs."""

import json
import math
import re

import polars as pl
import pytest

from checks.judge import DATA_DOCS, VERDICT, ExpectationsJudge
from heatledger.errors import HeatledgerError

LABELS = {"check": "code", "section": "quality", "severity": "error", "project_id": "<script>x</script>", "year": 2024}
# More fail than Great Expectations lists by default, and two lie exactly on a bound.
BATCH = pl.DataFrame(
    [
        *(
            {"model": "a", "title": "A", "observed": n, "lowest": 100.0, "highest": 200.0}
            for n in map(float, range(600))
        ),
        {"model": "b", "title": "B", "observed": -1e300, "lowest": -math.inf, "highest": 0.0},
        {"model": "b", "title": "B", "observed": 1.0, "lowest": -math.inf, "highest": 0.0},
    ]
).with_columns(pl.lit(value).alias(name) for name, value in LABELS.items())
FAILED = [*range(100), *range(201, 600), 601]


class Started(Exception):
    pass


@pytest.fixture(scope="module")
def judged(tmp_path_factory):
    warehouse = tmp_path_factory.mktemp("warehouse")
    with ExpectationsJudge(warehouse) as judge:
        failed = judge(BATCH)
        judge.publish_docs()
    return warehouse, failed


def test_it_names_every_row_out_of_bounds(judged):
    assert judged[1] == FAILED


def test_data_docs_need_no_network_and_keep_text_as_text(judged):
    page = (judged[0] / DATA_DOCS / "index.html").read_text(encoding="utf-8")
    assert "Unsuccessful Expectations" in page
    assert "&lt;script&gt;x" in page
    assert not re.search(r"<script|<link|<img|https?://", page)


def test_only_the_same_batch_with_an_undamaged_verdict_is_not_judged_again(judged, tmp_path, monkeypatch):
    def start(self):
        raise Started

    monkeypatch.setattr(ExpectationsJudge, "start", start)
    assert ExpectationsJudge(judged[0])(BATCH) == FAILED
    with pytest.raises(Started):
        ExpectationsJudge(judged[0])(BATCH.with_columns(pl.col("observed") + 1e-12))

    stored = json.loads((judged[0] / DATA_DOCS / VERDICT).read_text())
    (tmp_path / DATA_DOCS).mkdir()
    (tmp_path / DATA_DOCS / VERDICT).write_text(json.dumps(stored | {"failed": []}))
    with pytest.raises(Started):
        ExpectationsJudge(tmp_path)(BATCH)


def test_a_judge_that_dies_gives_no_verdict():
    with ExpectationsJudge(None) as judge, pytest.raises(HeatledgerError, match="without a verdict"):
        judge.start()
        judge._process.kill()
        judge(BATCH)
