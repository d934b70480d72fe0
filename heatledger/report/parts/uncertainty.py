"""Part E.6: what the reductions rest on, and how uncertain they are."""

from collections import defaultdict
from collections.abc import Iterator

from heatledger.lineage.values import counted
from heatledger.report.context import Context
from heatledger.report.document import Block, Column, Heading, Line, Paragraph, Table, number
from heatledger.report.drawing import tornado
from heatledger.report.parts.claim import Vintage
from heatledger.report.wording import listed, tonnes, with_code
from heatledger.weights.result import Sensitivity, Weight
from heatledger.weights.sensitivity import sensitivities_of
from heatledger.weights.wording import rounded

_BARS_UP_TO = 12
_YEARS_UP_TO = 3
"""Weighing ten years of hourly readings at once takes 150 MB."""


def weights_and_uncertainty(context: Context, vintages: list[Vintage]) -> Iterator[Block]:
    targets = [context.key_of(each.year) for each in vintages if "reductions_t" in each.whole]
    if not targets:
        return
    years = sensitivities_of(context.warehouse, targets[-_YEARS_UP_TO:])
    yield Heading(2, "E.6 Weights and uncertainty", "uncertainty")
    if len(years) < len(targets):
        yield Paragraph(f"This part covers the period's last {len(years)} years.")
    weights: dict[str, Weight] = {each.name: each for year in years for each in year.weighty}
    effects = defaultdict[str, float](float)
    for weight in (each for year in years for each in year.inputs):
        effects[weight.name] += weight.tonnes
    heaviest = sorted(filter(effects.get, weights), key=lambda name: -abs(effects[name]))
    if heaviest:
        bars = [(name + " (per K)" * (weights[name].unit == "K"), effects[name]) for name in heaviest[:_BARS_UP_TO]]
        caption = (
            f"Each input is changed alone, with every cap as it stands, in the reductions of "
            f"{listed([str(each.year) for each in years])} as parts E.1 to E.4 compute them."
        )
        if lighter := len(heaviest) - len(bars):
            caption += f" Not drawn: {counted(lighter, 'lighter input')}."
        yield tornado("What a change of 1 % in an input does to the reductions", caption, bars, "t CO2")
    yield from _bands(years)
    if stated := [each for each in weights.values() if each.uncertainty]:
        lines = [Line([each.name, with_code(each.title), each.uncertainty]) for each in stated]
        yield Table([Column("Input"), Column("What it is", 2), Column("Stated uncertainty")], lines, "dense")
    if lacking := list(dict.fromkeys(name for each in years for name in each.without_uncertainty)):
        yield Paragraph(f"These inputs move the reductions and have no stated uncertainty: {listed(lacking)}.")


def _bands(years: list[Sensitivity]) -> Iterator[Block]:
    lines = []
    for each in years:
        if (band_t := each.uncertainty_t) is not None:
            relative = f"± {rounded(100 * band_t / abs(each.reductions_t))} %" if each.reductions_t else "–"
            left_out = str(len(each.without_uncertainty))
            lines.append(Line([str(each.year), tonnes(each.reductions_t), f"± {rounded(band_t)}", relative, left_out]))
    if not lines:
        yield Paragraph("The project states no uncertainty and no meter's accuracy, so the reductions have no band.")
        return
    titles = ("Reductions, t CO2", "Uncertainty, t CO2", "Relative", "Inputs left out")
    yield Table([Column("Year", 0.6), *map(number, titles)], lines)
    yield Paragraph(
        "The half-width at 95 %, with the inputs' errors taken as independent. It leaves out each input that has no "
        "stated uncertainty, and nothing is deducted for it.",
        "small",
    )
