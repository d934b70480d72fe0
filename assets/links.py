"""Where `heatledger ui` serves the pages. The links name no host, so they hold on any port."""

from urllib.parse import urlencode

ROOT = "/heatledger"
OVERVIEW = f"{ROOT}/"
STATEMENTS = "/assets/statement?view=partitions"
DATA_DOCS = f"{ROOT}/data-docs/"


def report(project_id: str) -> str:
    return f"{ROOT}/report?{urlencode({'project': project_id})}"


def derivation(project_id: str, year: int, **more: str) -> str:
    return f"{ROOT}/derivation?{urlencode({'project': project_id, 'year': year, **more})}"
