"""Lays a chart out as plain shapes. The template writes them as SVG, and so escapes every label."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any, Literal

Mark = Literal["bars", "line", "dashed", "points", "band"]
WIDTH, HEIGHT = 760, 270
_LEFT, _RIGHT, _TOP, _BOTTOM = 72, WIDTH - 24, 32, HEIGHT - 42
_WIDEST_BAR = 62
_DIGIT_WIDTH = 6.2
_MARKED_UP_TO = 16
_LABELS_UP_TO = 16


@dataclass(frozen=True)
class Series:
    title: str
    mark: Mark
    values: Sequence[float | None]
    lower: Sequence[float | None] = ()
    """A band's lower edge."""
    colour: int | None = None
    """By default, its place among the series."""


@dataclass
class Drawing:
    title: str
    caption: str
    shapes: list[tuple[str, dict[str, Any], str]] = field(default_factory=list)
    """Tag, attributes and text."""
    legend: list[tuple[str, str]] = field(default_factory=list)
    """CSS classes and title."""
    width: int = WIDTH
    height: int = HEIGHT

    def add(self, tag: str, style: str, text: str = "", **attributes: Any) -> None:
        rounded = {name: round(v, 1) if isinstance(v, float) else v for name, v in attributes.items()}
        self.shapes.append((tag, {"class": style, **rounded}, text))


def draw(
    title: str, caption: str, xs: Sequence[Any], series: Sequence[Series], x_title: str = "", y_title: str = ""
) -> Drawing | None:
    """`xs` is in order: floats or dates on a scale, anything else as categories. None if nothing can be drawn."""
    series = [each for each in series if any(_is_number(value) for value in each.values)]
    if not series:
        return None
    drawing = Drawing(title, caption)
    bars = [each for each in series if each.mark == "bars"]
    values = [v for each in series for v in (*each.values, *each.lower) if v is not None and _is_number(v)]
    y_of = _y_axis(drawing, values + [0.0] * bool(bars))
    positions = _x_axis(drawing, xs, as_categories=bool(bars))
    drawing.add("text", "axis start", y_title, x=4, y=12)
    drawing.add("text", "axis middle", x_title, x=(_LEFT + _RIGHT) / 2, y=HEIGHT - 6)
    width = min(_WIDEST_BAR, 0.78 * (_RIGHT - _LEFT) / len(xs) / max(len(bars), 1))
    # Labels that would run into each other are left to the tables.
    is_labelled = all(len(_label(v)) * _DIGIT_WIDTH <= width for each in bars for v in _numbers(each))
    for at, each in enumerate(series):
        colour = f"colour{at % 5 if each.colour is None else each.colour}"
        style = f"{each.mark} {colour}"
        drawing.legend.append((style, each.title))
        runs = _runs(positions, each.values, y_of)
        points = [point for run in runs for point in run]
        if each.mark == "bars":
            offset = (bars.index(each) - len(bars) / 2) * width
            for (x, y), value in zip(points, _numbers(each), strict=True):
                top, height = min(y, y_of(0)), abs(y - y_of(0))
                drawing.add("rect", style, x=x + offset, y=top, width=width * 0.92, height=height)
                if is_labelled:
                    drawing.add("text", "amount middle", _label(value), x=x + offset + width * 0.46, y=top - 4)
        elif each.mark == "band":
            back = [point for run in _runs(positions, each.lower, y_of) for point in run][::-1]
            drawing.add("path", style, d=_path(points + back) + "Z")
        else:
            dots = points
            if each.mark != "points":
                drawing.add("path", style, d="".join(_path(run) for run in runs))
                is_marked = len(xs) <= _MARKED_UP_TO and not isinstance(xs[0], float)
                dots = points if is_marked else [run[0] for run in runs if len(run) == 1]
            size = "dots" if len(points) < 100 else "dots fine"
            drawing.add("path", f"{size} {colour}", d="".join(f"{_path([dot])}h0" for dot in dots))
    return drawing


def ticks(low: float, high: float) -> list[float]:
    """Round values that enclose a range."""
    if math.isclose(low, high, rel_tol=1e-6, abs_tol=1e-9):
        margin = abs(low) * 0.05 or 1
        low, high = low - margin * bool(low), high + margin
    power = 10 ** math.floor(math.log10((high - low) / 5))
    step = next(each * power for each in (1, 2, 5, 10, 20) if (high - low) / (each * power) <= 6)
    return [round(at * step, 12) for at in range(math.floor(low / step), math.ceil(high / step) + 1)]


def _is_number(value: float | None) -> bool:
    return value is not None and math.isfinite(value)


def _numbers(series: Series) -> list[float]:
    return [each for each in series.values if each is not None and _is_number(each)]


def _label(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"


def _scale(low: float, high: float, start: float, end: float) -> Callable[[float], float]:
    return lambda value: start + (end - start) * ((value - low) / (high - low) if high > low else 0.5)


def _y_axis(drawing: Drawing, values: list[float]) -> Callable[[float], float]:
    marks = ticks(min(values), max(values))
    y_of = _scale(marks[0], marks[-1], _BOTTOM, _TOP)
    for each in marks:
        drawing.add("line", "grid" if each else "zero", x1=_LEFT, x2=_RIGHT, y1=y_of(each), y2=y_of(each))
        drawing.add("text", "end", f"{each:,.12g}", x=_LEFT - 8, y=y_of(each) + 4)
    return y_of


def _x_axis(drawing: Drawing, xs: Sequence[Any], *, as_categories: bool) -> list[float]:
    if as_categories or not isinstance(xs[0], float | date):
        positions = [_LEFT + (_RIGHT - _LEFT) * (at + 0.5) / len(xs) for at in range(len(xs))]
        labels = list(zip(positions, map(str, xs), strict=True))[:: math.ceil(len(xs) / _LABELS_UP_TO)]
    elif isinstance(xs[0], date):
        first, last = xs[0].toordinal(), xs[-1].toordinal()
        x_of = _scale(first, last, _LEFT + 6, _RIGHT - 6)
        positions = [x_of(each.toordinal()) for each in xs]
        days = [date.fromordinal(each) for each in range(first, last + 1)]
        starts = [each for each in days if each.day == 1]
        days = starts if len(starts) > 2 else days
        labels = [(x_of(each.toordinal()), str(each)) for each in days[:: math.ceil(len(days) / 7)]]
    else:
        marks = ticks(xs[0], xs[-1])
        x_of = _scale(marks[0], marks[-1], _LEFT, _RIGHT)
        positions = [x_of(each) for each in xs]
        labels = [(x_of(each), f"{each:,.12g}") for each in marks]
    for x, text in labels:
        drawing.add("text", "middle", text, x=x, y=_BOTTOM + 17)
    return positions


def _runs(
    positions: list[float], values: Sequence[float | None], y_of: Callable[[float], float]
) -> list[list[tuple[float, float]]]:
    """A missing value breaks a line, so that a gap is not drawn as data."""
    runs: list[list[tuple[float, float]]] = [[]]
    for x, value in zip(positions, values, strict=False):
        if value is not None and _is_number(value):
            runs[-1].append((x, y_of(value)))
        else:
            runs.append([])
    return [each for each in runs if each]


def _path(points: list[tuple[float, float]]) -> str:
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points)
