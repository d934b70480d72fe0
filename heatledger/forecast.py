"""A quick look at what the next run will compute. It only ever saves work, since the run looks again."""

from dataclasses import dataclass
from pathlib import Path

from heatledger.build import BuildOptions
from heatledger.errors import HeatledgerError
from heatledger.fingerprints import Survey, code_digest, read_fingerprints
from heatledger.methodologies.loading import packages_of
from heatledger.projects.portfolio import load_portfolio, project_ids
from heatledger.warehouse.names import FOLDER


@dataclass(frozen=True)
class Forecast:
    database_sha256: str = ""
    """Of the warehouse with which the files were compared."""
    kinds: frozenset[str] | None = None
    """The methodologies and kinds of shared input whose rows will change. None if any may."""


def forecast_run(folder: Path, options: BuildOptions) -> Forecast:
    published, ids = read_fingerprints(folder / FOLDER), project_ids(folder)
    packages = packages_of(folder)
    if published.code != code_digest(packages, options.validate.version):
        return Forecast()
    try:
        kept = Survey(folder, folder / FOLDER, packages).unchanged(published, ids)
        if len(kept) < len(ids) / 2:  # reading that many project files twice would cost more than it saves
            return Forecast()
        changed = load_portfolio(folder, set(ids) - kept.keys(), packages=packages)
    except (HeatledgerError, OSError):  # the run meets it too, and reports it
        return Forecast()
    before = [each.kind for name, each in published.projects.items() if name not in kept]
    return Forecast(published.database_sha256, frozenset(filter(None, [*before, *changed.kinds.values()])))
