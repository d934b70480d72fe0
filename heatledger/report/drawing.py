"""Lays a chart out as plain shapes. A template writes them as SVG, and `picture` paints them."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any, Literal

Mark = Literal["bars", "line", "dashed", "points", "band"]
Point = tuple[float, float]
_COLOURS = ("#7f93a1", "#14587a", "#c9711c", "#86c2a0", "#1d7342")
_INK, _SOFT, _GRID = "#1c2730", "#586671", "#e6ebee"
WIDTH, HEIGHT = 760, 270
_LEFT, _RIGHT, _TOP, _BOTTOM = 72, WIDTH - 24, 32, HEIGHT - 42
_WIDEST_BAR = 62
_DIGIT_WIDTH = 6.2
_MARKED_UP_TO = 16
_LABELS_UP_TO = 16
_ROW_HEIGHT = 22
_BAND_OPACITY = 0.3


@dataclass(frozen=True)
class Series:
    title: str
    mark: Mark
    values: Sequence[float | None]
    lower: Sequence[float | None] = ()
    """A band's lower edge."""
    colour: int | None = None
    """By default, its place among the series."""


@dataclass(frozen=True)
class Shape:
    kind: Literal["text", "area", "line", "dashed", "dots"]
    points: Sequence[Point]
    colour: str
    size: float = 1
    """A line's width, a dot's diameter or a font's size."""
    text: str = ""
    align: str = "middle"
    opacity: float = 1


@dataclass
class Drawing:
    title: str
    caption: str
    shapes: list[Shape] = field(default_factory=list)
    width: int = WIDTH
    height: int = HEIGHT

    def write(self, text: str, x: float, y: float, align: str = "middle", colour: str = _SOFT) -> None:
        self.shapes.append(Shape("text", [(x, y)], colour, 10 if colour == _INK else 11, text, align))

    def bar(self, x: float, y: float, width: float, height: float, colour: str, opacity: float = 1) -> None:
        corners = [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]
        self.shapes.append(Shape("area", corners, colour, opacity=opacity))

    def add_legend(self, entries: Sequence[tuple[Mark, str, str]]) -> None:
        """Adds a row under the chart, with each mark in its colour and its title."""
        widths = [len(title) * _DIGIT_WIDTH + 44 for _, _, title in entries]
        x, y = max(0, (self.width - sum(widths)) / 2), self.height + 8
        self.height += _ROW_HEIGHT
        for (mark, colour, title), width in zip(entries, widths, strict=True):
            if mark in ("bars", "band"):
                self.bar(x + 6, y - 5, 12, 10, colour, _BAND_OPACITY if mark == "band" else 1)
            elif mark == "points":
                self.shapes.append(Shape("dots", [(x + 12, y)], colour, 7))
            else:
                self.shapes.append(Shape("dashed" if mark == "dashed" else "line", [(x, y), (x + 18, y)], colour, 1.8))
            self.write(title, x + 24, y + 4, "start")
            x += width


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
    drawing.write(y_title, 4, 12, "start")
    drawing.write(x_title, (_LEFT + _RIGHT) / 2, HEIGHT - 6)
    width = min(_WIDEST_BAR, 0.78 * (_RIGHT - _LEFT) / len(xs) / max(len(bars), 1))
    # Labels that would run into each other are left to the tables.
    is_labelled = all(len(_label(v)) * _DIGIT_WIDTH <= width for each in bars for v in _numbers(each))
    legend = []
    for at, each in enumerate(series):
        colour = _COLOURS[at % len(_COLOURS) if each.colour is None else each.colour]
        legend.append((each.mark, colour, each.title))
        runs = _runs(positions, each.values, y_of)
        points = [point for run in runs for point in run]
        if each.mark == "bars":
            offset = (bars.index(each) - len(bars) / 2) * width
            for (x, y), value in zip(points, _numbers(each), strict=True):
                top, height = min(y, y_of(0)), abs(y - y_of(0))
                drawing.bar(x + offset, top, width * 0.92, height, colour)
                if is_labelled:
                    drawing.write(_label(value), x + offset + width * 0.46, top - 4, colour=_INK)
        elif each.mark == "band":
            back = [point for run in _runs(positions, each.lower, y_of) for point in run][::-1]
            drawing.shapes += [Shape("area", points + back, colour, opacity=_BAND_OPACITY)] * (len(points + back) > 2)
        else:
            dots = points
            if each.mark != "points":
                drawing.shapes += [Shape(each.mark, run, colour, 1.8) for run in runs if len(run) > 1]
                is_marked = len(xs) <= _MARKED_UP_TO and not isinstance(xs[0], float)
                dots = points if is_marked else [run[0] for run in runs if len(run) == 1]
            drawing.shapes.append(Shape("dots", dots, colour, 7 if len(points) < 100 else 2.6))
    if len(legend) > 1:
        drawing.add_legend(legend)
    return drawing


def tornado(title: str, caption: str, bars: Sequence[tuple[str, float]], x_title: str) -> Drawing:
    """Each input's effect when it rises, and mirrored when it falls. Some effect must be other than zero."""
    bottom = len(bars) * _ROW_HEIGHT + 8
    drawing = Drawing(title, caption, height=bottom + 38)
    reach = max(abs(effect) for _, effect in bars)
    left = min(WIDTH / 2, max(len(name) for name, _ in bars) * _DIGIT_WIDTH + 8)
    x_of = _scale(-reach, reach, left + 50, WIDTH - 50)
    for mark in (each for each in ticks(-reach, reach) if abs(each) <= reach):
        drawing.shapes.append(Shape("line", [(x_of(mark), 2), (x_of(mark), bottom)], _GRID if mark else _SOFT))
        drawing.write(f"{mark:,.12g}", x_of(mark), bottom + 14)
    for at, (name, effect) in enumerate(bars):
        y = 8 + at * _ROW_HEIGHT
        drawing.write(name, left, y + 11, "end")
        for value, colour in ((effect, _COLOURS[1]), (-effect, _COLOURS[2])):
            drawing.bar(min(x_of(0), x_of(value)), y, abs(x_of(value) - x_of(0)), 14, colour)
        label = "+" * (effect > 0) + _label(effect)
        drawing.write(label, x_of(effect) + math.copysign(4, effect), y + 11, "start" if effect > 0 else "end", _INK)
    drawing.write(x_title, x_of(0), bottom + 30)
    drawing.add_legend([("bars", _COLOURS[1], "The input rises"), ("bars", _COLOURS[2], "The input falls")])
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
        drawing.shapes.append(Shape("line", [(_LEFT, y_of(each)), (_RIGHT, y_of(each))], _GRID if each else _SOFT))
        drawing.write(f"{each:,.12g}", _LEFT - 8, y_of(each) + 4, "end")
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
        drawing.write(text, x, _BOTTOM + 17)
    return positions


def _runs(positions: list[float], values: Sequence[float | None], y_of: Callable[[float], float]) -> list[list[Point]]:
    """A missing value breaks a line, so that a gap is not drawn as data."""
    runs: list[list[Point]] = [[]]
    for x, value in zip(positions, values, strict=False):
        if value is not None and _is_number(value):
            runs[-1].append((x, y_of(value)))
        else:
            runs.append([])
    return [each for each in runs if each]
