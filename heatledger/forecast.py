"""A quick look at what the next run will compute. It only ever saves work, since the run looks again."""

from pathlib import Path

from heatledger.errors import HeatledgerError
from heatledger.fingerprints import Survey
from heatledger.methodologies.loading import packages_of
from heatledger.projects.portfolio import load_portfolio, project_ids
from heatledger.warehouse.names import FOLDER


def kinds_to_change(folder: Path, checks_version: str, database_sha256: str | None) -> set[str] | None:
    """The methodologies and kinds of shared input whose rows will differ from that warehouse's. None if any may."""
    try:
        ids, packages = project_ids(folder), packages_of(folder)
        survey = Survey(folder, folder / FOLDER, packages, checks_version)
        if not survey.has_same_code or survey.published.database_sha256 != database_sha256:
            return None
        kept = survey.unchanged(ids)
        if len(kept) < len(ids) / 2:  # reading that many project files twice would cost more than it saves
            return None
        changed = load_portfolio(folder, set(ids) - kept.keys(), packages=packages)
    except (HeatledgerError, OSError):  # the run meets it too, and reports it
        return None
    before = [each.kind for name, each in survey.published.projects.items() if name not in kept]
    return set(filter(None, [*before, *changed.kinds.values()]))
