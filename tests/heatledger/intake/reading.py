"""Reads logs for a made-up methodology that has one table of each kind, with no models behind it."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property
from pathlib import Path
from textwrap import dedent, indent

import duckdb
import polars as pl

from checks.schemas import PanderaValidator
from heatledger.declarations import Declaration
from heatledger.intake.loading import load_logs
from heatledger.intake.reader import read_logs
from heatledger.intake.results import Intake
from heatledger.lineage.readings import ProjectReadings
from heatledger.packages import Package
from heatledger.projects.portfolio import load_portfolio


def _amount(unit, credit, **more):
    return {"title": "", "type": "amount", "unit": unit, "credit": credit, **more}


def _number(unit, **more):
    return {"title": "", "type": "number", "unit": unit, **more}


def _table(kind, fields, **more):
    return {"title": "", "kind": kind, "fields": fields, "optional": True, **more}


_TEXT = {"title": "", "type": "text"}
_OPTIONAL_TEXT = _TEXT | {"optional": True, "default": ""}
_FUEL = _amount(["t", "m3", "GJ"], "lowers")
DECLARATION = Declaration.model_validate(
    {
        "name": "TEST",
        "title": "",
        "kind": "methodology",
        "parameters": {"factor": {"title": "", "dated": True, "optional": True}},
        "tables": {
            "heat": _table(
                "series",
                {"substation": _OPTIONAL_TEXT, "heat": _amount("GJ", "raises", column="heat_gj")},
                series=["substation"],
                leading=True,
                missing="zero",
                large=True,
            ),
            "steam": _table("series", {"mass": _amount("t", "raises")}, missing="zero"),
            "electricity": _table("series", {"energy": _amount("MWh", "lowers")}, may_be_none=True),
            "fuel": _table(
                "series", {"equipment": _OPTIONAL_TEXT, "fuel": _TEXT, "quantity": _FUEL}, series=["equipment"]
            ),
            "sources": _table(
                "series",
                {"source": _TEXT, "kind": _TEXT | {"choices": ["chp", "boiler"]}, "heat": _amount("GJ", "raises")},
                series=["source"],
                missing="zero",
                withhold_when={"kind": "boiler"},
            ),
            "shifts": _table(
                "series",
                {
                    "production": _amount("t", "raises"),
                    "steam": _amount("t", "lowers"),
                    "partial": {"title": "", "type": "boolean", "optional": True, "default": False},
                },
                span="by_start",
                missing="models",
            ),
            "boiler": _table(
                "series",
                {"pressure": _number("MPa"), "efficiency": _number("fraction")},
                interval="1d",
                missing="models",
            ),
            "supply": _table(
                "series",
                {
                    "mass": _amount("t", "raises", optional=True),
                    "heat": _amount("GJ", "raises", optional=True),
                    "temperature": _number("degC", optional=True),
                },
                missing="zero",
            ),
            "properties": _table(
                "yearly",
                {"fuel": _TEXT, "ncv": _number(["GJ/t", "GJ/m3"], above=0, optional=True)},
                conflicts="kept",
            ),
            "customer_fuel": _table("yearly", {"fuel": _TEXT, "quantity": _FUEL}),
            "plants": _table(
                "records",
                {
                    "plant": _TEXT,
                    "unit": _TEXT,
                    "built": {"title": "", "type": "date", "optional": True},
                    "output": _amount("MWh", "either", optional=True),
                },
            ),
            "tests": _table(
                "records",
                {"valid_from": {"title": "", "type": "date", "optional": True}, "efficiency": _number("fraction")},
                conflicts="kept",
            ),
        },
    }
)


def write(
    portfolio, files, tables="", *, project="p", zone="UTC", span=("2024-01-01", "2024-12-31"), until=True, more=""
):
    """A name with no dot is a table's default file."""
    folder = Path(portfolio) / "projects" / project
    folder.mkdir(parents=True, exist_ok=True)
    head = f"methodology: TEST\ntimezone: {zone}\ncrediting_period: {{start: {span[0]}, end: {span[1]}}}\n"
    head += f"monitored_until: {span[1]}\n" if until else ""
    (folder / "project.yaml").write_text(f"{head}{more}\ntables:\n{indent(dedent(tables).strip(), '  ')}\n", "utf-8")
    for name, content in files.items():
        path = folder / (name if "." in name else f"logs/{name}.csv")
        path.parent.mkdir(parents=True, exist_ok=True)
        if isinstance(content, str):
            content = [line.strip() for line in content.strip().splitlines()]
        path.write_bytes(content if isinstance(content, bytes) else "".join(f"{line}\n" for line in content).encode())
    return folder


def projects_of(portfolio):
    loaded = load_portfolio(Path(portfolio), packages={"TEST": Package(Path(), DECLARATION)})
    assert not loaded.findings
    return loaded.projects


def reread(portfolio, **options):
    options.setdefault("validate", PanderaValidator())
    return Reading(Path(portfolio), read_logs(projects_of(portfolio), Path(portfolio, "warehouse", "cache"), **options))


def read(portfolio, files, tables="", **settings):
    write(portfolio, files, tables, **settings)
    return reread(portfolio)


@dataclass
class Reading:
    folder: Path
    intake: Intake

    def summary(self, table, project="p"):
        return next(each for each in self.intake.summaries if (each.project_id, each.table) == (project, table))

    def total(self, table, project="p"):
        return sum(next(iter(self.summary(table, project).totals.values()), {}).values())

    def rows(self, table, *columns, project="p"):
        packs = [
            p
            for each in self.intake.stored
            if (each.project_id, each.table) == (project, table)
            for p in each.trace_index.rows
        ]
        frames = [pl.read_parquet(self.intake.cache / each, glob=False) for each in packs]
        rows = pl.concat(frames).filter(project_id=project).select(columns).rows() if frames else []
        return [each[0] for each in rows] if len(columns) == 1 else rows

    def found(self, severity, project="p"):
        faults = [each.message for each in self.intake.findings if each.code == "internal-error"]
        assert not faults, faults
        return {(f.code, f.year) for f in self.intake.findings if (f.severity, f.project_id) == (severity, project)}

    @property
    def errors(self):
        return self.found("error")

    @property
    def warnings(self):
        return self.found("warning")

    def finding(self, code):
        return next(each for each in self.intake.findings if each.code == code)

    def load(self, connection):
        schemas = {name: spec.columns() for name, spec in DECLARATION.tables.items()}
        load_logs(connection, self.intake, schemas, {"heat"}, self.folder / "warehouse")
        return connection

    @cached_property
    def connection(self):
        return self.load(duckdb.connect())

    def query(self, sql):
        return self.connection.execute(sql).fetchall()

    def traces(self, table, column):
        readings = ProjectReadings(self.connection, self.folder / "warehouse", "p")
        return readings.trace_many(table, column, self.rows(table, "row_id"))


def stamps(start, count, step=timedelta(hours=1), form="%Y-%m-%d %H:%M"):
    return [f"{datetime.fromisoformat(start) + at * step:{form}}" for at in range(count)]


def months(year=2024):
    return [f"{year}-{month:02}" for month in range(1, 13)]


def lines(header, *columns):
    """A column that is not a list holds the same on every line."""
    count = max(len(each) for each in columns if isinstance(each, list))
    columns = [each if isinstance(each, list) else [each] * count for each in columns]
    return [header, *(",".join(map(str, row)) for row in zip(*columns, strict=True))]
