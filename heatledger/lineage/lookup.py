"""Finds the one cell that a user names by year, figure and keys."""

from collections.abc import Mapping

from heatledger.errors import HeatledgerError, nearest_name
from heatledger.lineage.slice import Key, ProjectSlice
from heatledger.lineage.values import value_text
from heatledger.warehouse.reader import Row

RESULTS = "emission_reductions"
_OFFERED = 8


def find_cell(project: ProjectSlice, year: int, figure: str, keys: Mapping[str, str]) -> tuple[str, Key, str]:
    name, _, column = figure.rpartition(".")
    name = name or _relation_of(project, column)
    if name not in project.relations:
        raise HeatledgerError(f"There is no model '{name}'. {nearest_name(name, project.relations)}")
    columns = project.columns(name)
    for each in (column, *keys):
        if each not in columns:
            raise HeatledgerError(f"{name} has no column '{each}'. {nearest_name(each, columns)}")

    wanted = {"year": str(year), **keys} if "year" in columns else dict(keys)
    # A time may be given without its seconds, or as its day.
    is_begun = """typeof("{0}") = 'TIMESTAMP' and starts_with("{0}"::varchar, replace(?, 'T', ' '))"""
    test = f'("{{0}}"::varchar = ? or ({is_begun}))'
    condition = " and ".join(test.format(each) for each in wanted) or "true"
    rows = project.rows(name, condition, *(value for each in wanted.values() for value in (each, each)))
    # The project's own rows come before those of its shared inputs.
    rows = [each for each in rows if each.get("project_id") == project.project_id] or rows
    if not rows:
        raise HeatledgerError(_nothing_found(project, name, wanted))
    if len(rows) > 1:
        raise HeatledgerError(_several_found(project, name, rows))
    return name, project.key_of(name, rows[0]), column


def _relation_of(project: ProjectSlice, column: str) -> str:
    if column in project.columns(RESULTS):
        return RESULTS
    models = {name: each.model for name, each in project.relations.items() if each.kind == "model"}
    names = [name for name, each in models.items() if column in each.header.columns and project.size(name)]
    if not names:
        known = {each for model in models.values() for each in model.header.columns}
        hint = "It has no rows for this project." if column in known else nearest_name(column, known)
        raise HeatledgerError(f"There is no figure '{column}'. {hint}")
    yearly = [
        name for name in names if models[name].header.grain == ("project_id", "year") and not models[name].header.check
    ]
    if len(names) > 1 and len(yearly) != 1:
        raise HeatledgerError(f"Several models have {column}. Name one: {', '.join(f'{n}.{column}' for n in names)}.")
    return (yearly or names)[0]


def _nothing_found(project: ProjectSlice, name: str, wanted: Mapping[str, str]) -> str:
    asked = ", ".join(f"{column} {value}" for column, value in wanted.items())
    message = f"{name} has no row of {project.project_id}{f' for {asked}' if asked else ''}."
    if errors := [each for each in project.warehouse.findings(project.project_id) if each.severity == "error"]:
        message += f" The project has an error: {errors[0].message}"
    if "year" in wanted:
        query = f"select distinct year from {name} where year is not null order by year"
        if years := [str(each) for (each,) in project.connection.execute(query).fetchall()]:
            message += f" Its years are {', '.join(years)}."
    return message


def _several_found(project: ProjectSlice, name: str, rows: list[Row]) -> str:
    grain = list(project.relations[name].grain)
    if "row_id" in grain:  # what a person knows of a reading comes before its number
        texts = [each for each, value in rows[0].items() if isinstance(value, str) and each != "file"]
        grain = [each for each in ("time", *texts, "line", *grain) if each in rows[0]]
    telling: list[str] = []
    distinct = 1
    for column in grain:
        if (more := len({tuple(row[each] for each in (*telling, column)) for row in rows})) > distinct:
            telling, distinct = [*telling, column], more
    offers = (" ".join(f'--key "{each}={_written(row[each])}"' for each in telling) for row in rows[:_OFFERED])
    more_rows = ["..."] * (len(rows) > _OFFERED)
    return "\n  ".join([f"{name} has {len(rows):,} such rows. Choose one:", *offers, *more_rows])


def _written(value: object) -> str:
    return value_text(value) if isinstance(value, bool) else str(value)
