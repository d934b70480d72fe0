"""Data Docs as one page that needs no network: Great Expectations' own sections, in a frame of ours.

Its stock frame loads scripts, styles and images from other hosts. The sections are given no user's text; the frame
lists the failing rows, escaped.
"""

from datetime import UTC, datetime
from functools import cache
from pathlib import Path

import pandas as pd
from great_expectations.core import ExpectationSuiteValidationResult, RunIdentifier
from great_expectations.render.renderer import ValidationResultsPageRenderer
from great_expectations.render.view import DefaultJinjaPageView
from jinja2 import Template

_TEMPLATE = Path(__file__).with_name("data_docs.html.j2")
_LISTED_ROWS = 200


def render_page(validation: ExpectationSuiteValidationResult, observations: pd.DataFrame, failed: list[int]) -> str:
    validation.meta["run_id"] = RunIdentifier("heatledger", datetime.now(UTC))
    for each in validation.results:  # bare numbers and positions say less than the rows listed below them
        each.result = {name: value for name, value in each.result.items() if not name.endswith(("_list", "_counts"))}
    document = ValidationResultsPageRenderer(run_info_at_end=False).render(validation).to_json_dict()
    del document["sections"][0]["content_blocks"][0]  # a header that links to pages which are not written
    labels = ["model", "title", "check", "severity"]
    failing = observations.iloc[failed].astype({"year": "Int32"}).astype({"year": "string"}).fillna({"year": "all"})
    by_check = dict(list(failing.groupby("model")))
    checks = []
    for (model, title, code, severity), examined in observations.value_counts(labels, sort=False).items():
        rows = by_check.get(model, failing[:0])
        about = {"title": title, "code": code, "severity": severity, "examined": examined, "failed": len(rows)}
        checks.append(about | {"rows": rows[:_LISTED_ROWS].to_dict("records")})
    return str(_template().render(document, checks=checks, infinity=float("inf")))


@cache
def _template() -> Template:
    return DefaultJinjaPageView().env.from_string(_TEMPLATE.read_text(encoding="utf-8"))
