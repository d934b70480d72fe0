"""Copies of the demo's projects with changed input files. Recomputing them is the yardstick for the weights."""

import csv
import re

import yaml

from heatledger.packages import load_packages
from tests.support.portfolios import EXAMPLE, copy_writable

GRID = EXAMPLE / "grids" / "coastal"
_ATMOSPHERE_BAR = 1.01325


def inputs_of(project_id):
    """The name of every numeric parameter and column in the project's files and its grid's, and of every default."""
    folder = EXAMPLE / "projects" / project_id
    settings = _read(folder / "project.yaml")
    homes = {settings["methodology"]: folder} | ({"grid": GRID} if "grid" in settings["parameters"] else {})
    for kind, home in homes.items():
        declaration = load_packages()[kind].declaration
        for name, spec in declaration.parameters.items():
            if spec.type == "number" and (name in settings["parameters"] or spec.default is not None):
                yield name
        for table, spec in declaration.tables.items():
            for name, field in spec.fields.items():
                if field.type in ("amount", "number") and _columns(home, table, name):
                    yield f"{table}.{name}"


def clone(portfolio, project_id, name, errors):
    """`errors` gives each input's name the percent, or for a temperature the kelvin, by which all its values rise."""
    folder = copy_writable(EXAMPLE / "projects" / project_id, portfolio / "projects" / name)
    (folder / "assessment.yaml").unlink(missing_ok=True)
    settings = _read(folder / "project.yaml")
    declarations = {kind: load_packages()[kind].declaration for kind in (settings["methodology"], "grid")}
    for input_name, error in errors.items():
        table, _, field = input_name.partition(".")
        own = declarations[settings["methodology"]]
        home, written, declaration = folder, settings, own
        if table not in (own.tables if field else own.parameters):
            home, declaration = copy_writable(GRID, portfolio / "grids" / name), declarations["grid"]
            settings["parameters"]["grid"], written = name, _read(home / "grid.yaml")
        if field:
            for file, column in _columns(home, table, field):
                _scale_column(file, column, error)
        else:
            was = written["parameters"].get(table, declaration.parameters[table].default)
            written["parameters"][table] = _scaled_parameter(was, error)
        if written is not settings:
            (home / "grid.yaml").write_text(yaml.safe_dump(written), encoding="utf-8")
    (folder / "project.yaml").write_text(yaml.safe_dump(settings), encoding="utf-8")


def _scale_column(file, column, error):
    with file.open(newline="", encoding="utf-8") as stream:
        header, *rows = csv.reader(stream)
    at, offset = header.index(column), _ATMOSPHERE_BAR * ("barg" in column)
    for row in (row for row in rows if row[at]):
        number = float(row[at])
        row[at] = repr(number + error if "degC" in column else (number + offset) * (1 + error / 100) - offset)
    with file.open("w", newline="", encoding="utf-8") as stream:
        csv.writer(stream).writerows([header, *rows])


def _read(file):
    return yaml.load(file.read_text(encoding="utf-8"), Loader=yaml.CSafeLoader)


def _columns(home, table, field):
    if table == "heat":
        return [(file, "Boiler B-2 Power (MW)") for file in home.glob("logs/B2_*.csv")]
    file = home / "logs" / f"{table}.csv"
    headers = file.read_text(encoding="utf-8").partition("\n")[0].split(",") if file.exists() else []
    return [(file, each) for each in headers if each.partition(" [")[0] == field]


def _scaled_parameter(written, error):
    if isinstance(written, list):
        return [_scaled_parameter(each, error) for each in written]
    if isinstance(written, dict):
        return written | {"value": _scaled_parameter(written["value"], error)}
    return re.sub(r"^[\d.]+", lambda number: repr(float(number[0]) * (1 + error / 100)), str(written))
