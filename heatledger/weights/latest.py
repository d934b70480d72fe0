"""The weights that a run, a statement and the overview show unasked: those of each project's last credited year.

They are kept in a file beside the warehouse, so that they are computed once for each change of a project.
"""

import hashlib
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from pydantic import TypeAdapter, ValidationError

from heatledger.version import code_version
from heatledger.warehouse.names import WEIGHTS
from heatledger.warehouse.reader import Warehouse, owners_of
from heatledger.weights.result import Sensitivity
from heatledger.whole_files import write_whole

PROJECTS_UP_TO = 6
READINGS_UP_TO = 500_000
"""Weighing a larger portfolio, or a project with more readings, would slow its run."""

_KEPT = TypeAdapter(dict[str, Sensitivity])
_LAST_YEARS = """
select project_id, max(year) as year, arg_max(reductions_t, year) as reductions_t, any_value(needs) as needs
from emission_reductions join projects using (project_id)
anti join (select project_id from log_tables group by 1 having sum(row_count) > ?) using (project_id)
where status = 'ok' and coalesce(project_id = ?, true) group by 1 order by 1
"""


def latest_weights(warehouse: Warehouse, project_id: str | None = None) -> dict[str, Sensitivity]:
    """By project, without series: all of a small portfolio, and of a large one only the project that is named."""
    is_small = len(warehouse.rows("select project_id from projects where not is_shared")) <= PROJECTS_UP_TO
    if not (is_small or project_id):
        return {}
    years = warehouse.rows(_LAST_YEARS, READINGS_UP_TO, None if is_small else project_id)
    targets = {_digest(warehouse, each): (each["project_id"], each["year"]) for each in years}
    kept = _read(warehouse.folder / WEIGHTS)
    if missing := {digest: target for digest, target in targets.items() if digest not in kept}:
        from heatledger.weights.sensitivity import sensitivities_of  # a run that changes nothing needs no numpy

        try:
            computed = sensitivities_of(warehouse, list(missing.values()))
        except Exception:  # an aside must not fail a sound run; `heatledger sensitivity` gives the cause
            return {}
        for digest, year in zip(missing, computed, strict=True):
            kept[digest] = replace(year, inputs=tuple(replace(each, series=()) for each in year.weighty))
        with suppress(OSError):  # a reader may have no right to write
            write_whole(warehouse.folder / WEIGHTS, _KEPT.dump_json({digest: kept[digest] for digest in targets}))
    return {name: kept[digest] for digest, (name, _) in targets.items() if project_id in (None, name)}


def _digest(warehouse: Warehouse, year: dict) -> str:
    """Of all that a year's weights depend on: its files, the models' text and the code."""
    sources = warehouse.rows(
        "select (select sum(hash(definition)) from stored_relations), sum(hash(project_id, file, sha256)) "
        "from input_files where project_id in (select unnest(?))",
        owners_of(year),
    )
    return hashlib.sha256(repr((code_version(), year, sources)).encode()).hexdigest()


def _read(path: Path) -> dict[str, Sensitivity]:
    try:
        return _KEPT.validate_json(path.read_bytes())
    except (OSError, ValidationError):
        return {}
