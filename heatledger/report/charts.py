"""The charts that a methodology declares in `charts.yaml`."""

from collections import defaultdict
from collections.abc import Callable

import yaml
from pydantic import BaseModel, ConfigDict

from heatledger.declarations import Declaration
from heatledger.lineage.slice import ProjectSlice
from heatledger.packages import load_packages
from heatledger.report.drawing import Drawing, Mark, Series, draw
from heatledger.report.wording import subject_text
from heatledger.warehouse.reader import Row

_PANELS_UP_TO = 6


class _Declared(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class SeriesSpec(_Declared):
    column: str
    title: str
    mark: Mark = "line"
    lower: str | None = None


class ChartSpec(_Declared):
    """docs/report.md describes each key."""

    title: str
    caption: str = ""
    model: str
    x: str
    x_title: str = ""
    y_title: str
    scale: float = 1
    split: list[str] = []
    total: bool = False
    series: list[SeriesSpec]

    @property
    def plotted(self) -> list[str]:
        return list(dict.fromkeys(name for each in self.series for name in (each.column, each.lower) if name))


def declared_charts(methodology: Declaration | None) -> list[ChartSpec]:
    if methodology and methodology.is_own:
        return [ChartSpec.model_validate(each) for each in methodology.charts]
    package = load_packages().get(methodology.name if methodology else "")
    if package is None or not (file := package.folder / "charts.yaml").is_file():
        return []
    return [ChartSpec.model_validate(each) for each in yaml.safe_load(file.read_text(encoding="utf-8"))]


def chart_panels(project: ProjectSlice, spec: ChartSpec, shows_year: Callable[[int | None], bool]) -> list[Drawing]:
    """Empty where the warehouse lacks the model, one of its columns, or rows of this project."""
    wanted = ["project_id", spec.x, *spec.split, *spec.plotted]
    if spec.model not in project.relations or not {*wanted} <= {*project.columns(spec.model)}:
        return []
    groups: dict[tuple, list[Row]] = defaultdict(list)
    for row in project.rows(spec.model, f'project_id = ? and "{spec.x}" is not null', project.project_id):
        if shows_year(row.get("year")):
            groups[tuple(row[each] for each in spec.split)].append(row)
    panels = [each for key, rows in groups.items() if (each := _panel(spec, key, rows))]
    if len(panels) > _PANELS_UP_TO:
        panels[_PANELS_UP_TO - 1].caption += f" The first {_PANELS_UP_TO} of {len(panels):,} such charts are shown."
    return panels[:_PANELS_UP_TO]


def _panel(spec: ChartSpec, key: tuple, rows: list[Row]) -> Drawing | None:
    rows = sorted(_totals(spec, rows) if spec.total else rows, key=lambda row: row[spec.x])

    def values(column: str | None) -> list[float | None]:
        return [None if row[column] is None else float(row[column]) * spec.scale for row in rows] if column else []

    series = [Series(each.title, each.mark, values(each.column), values(each.lower)) for each in spec.series]
    about = subject_text(dict(zip(spec.split, key, strict=True)))
    title = spec.title + (f": {about}" if about else "")
    return draw(title, spec.caption, [row[spec.x] for row in rows], series, spec.x_title, spec.y_title)


def _totals(spec: ChartSpec, rows: list[Row]) -> list[Row]:
    """A row that lacks one of the values is left out of all the sums, so that they stay comparable."""
    totals: dict[object, Row] = {}
    for row in rows:
        if all(row[each] is not None for each in spec.plotted):
            total = totals.setdefault(row[spec.x], {spec.x: row[spec.x], **dict.fromkeys(spec.plotted, 0.0)})
            for each in spec.plotted:
                total[each] += float(row[each])
    return list(totals.values())
