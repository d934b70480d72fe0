"""The rules that were corrected after a release, and the projects to which each correction makes a difference.

A folder of models records one in `revisions/RULING.yaml`. A seal holds the hash of each file of that folder, so a
revision that a seal lacks was made after it.
"""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import PurePosixPath

from duckdb import DuckDBPyConnection
from pydantic import BaseModel, ConfigDict

from heatledger.models.catalogue import Catalogue
from heatledger.projects.yaml_file import yaml_of


class RevisionFile(BaseModel):
    model_config = ConfigDict(extra="forbid")

    before: str
    affects: str | None = None
    """A query on the warehouse for the `project_id` of each project whose figures it may move."""


@dataclass(frozen=True)
class RevisedRule:
    id: str
    text: str
    """What the ruling says now."""
    before: str
    """What was computed before."""
    file: str
    """The revision's name among a snapshot's models."""

    def __str__(self) -> str:
        return f"The rule `{self.id}` was corrected. Before: {self.before} Now: {self.text}"


def is_revision(file: PurePosixPath) -> bool:
    return str(file.parent) == "revisions" and file.suffix == ".yaml"


def revised_rules(
    connection: DuckDBPyConnection, catalogue: Catalogue, kinds: Collection[str]
) -> dict[str, list[RevisedRule]]:
    """For each project of these methodologies, the corrected rules that move its figures or withhold a year."""
    rulings = {name: each for folder in catalogue.declarations.values() for name, each in folder.rulings.items()}
    withheld = _withheld_by_ruling(connection, catalogue)
    found = defaultdict(list)
    for name, package in catalogue.packages.items():
        if not set(catalogue.users_of(name)).intersection(kinds):
            continue
        for path in (each for each in map(PurePosixPath, package.files) if is_revision(each) and not package.faults):
            written = yaml_of(package.files[str(path)], str(path)).validate(RevisionFile)
            is_own = package.declaration.is_own
            file = f"{name if is_own else package.folder.name}/{path}"
            rule = RevisedRule(path.stem, rulings[path.stem].text, written.before, file)
            if is_own:  # `affects` is free SQL, so a user's is never run
                moved = connection.execute("select project_id from projects where methodology = ?", [name]).fetchall()
            else:
                moved = connection.execute(written.affects).fetchall() if written.affects else []
            for project_id in withheld[rule.id] | {row[0] for row in moved}:
                found[project_id].append(rule)
    return found


def _withheld_by_ruling(connection: DuckDBPyConnection, catalogue: Catalogue) -> defaultdict[str, set[str]]:
    found = defaultdict(set)
    errors = connection.execute("select distinct project_id, relation from findings where severity = 'error'")
    for project_id, name in errors.fetchall():
        if name in catalogue.relations and catalogue.relations[name].is_check:
            for ruling in catalogue.relations[name].model.header.ruling:
                found[ruling].add(project_id)
    return found
