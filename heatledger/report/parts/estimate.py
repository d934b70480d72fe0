"""Part E.5: the reductions achieved, against the estimate for the same days."""

from collections.abc import Iterator

from heatledger.projects.estimate import ABOVE_ESTIMATE
from heatledger.report.context import Context
from heatledger.report.document import Block, Column, Heading, Line, Paragraph, Table, Text, missing, number, place
from heatledger.report.parts.claim import Vintage, figure_of
from heatledger.report.wording import tonnes


def against_estimate(context: Context, vintages: list[Vintage]) -> Iterator[Block]:
    yield Heading(2, "E.5 Achieved against estimated reductions", "estimate")
    estimates = {each["year"]: each for each in context.rows("estimates")}
    if not any(each.year in estimates for each in vintages):
        yield Paragraph(missing("the reductions that were estimated at registration"))
        return
    answers = {each.year: each.reason for each in context.findings if each.code == ABOVE_ESTIMATE}
    lines, pairs = [], []
    for each in vintages:
        first, last = context.period.days_in(each.year)
        days, achieved = (last - first).days + 1, each.own.get("reductions_t")
        cells: list[Text] = ["–", figure_of(context, achieved), "–", missing("this year's estimate")]
        if stated := estimates.get(each.year):
            estimated_t, cells[3] = stated["estimate_t"] * days / stated["days"], stated["remarks"]
            cells[0] = tonnes(estimated_t)
            if achieved and isinstance(achieved.value, float):
                pairs += [(estimated_t, achieved.value)] * (not each.is_withheld)
                cells[2] = _difference(estimated_t, achieved.value)
                unexplained = missing("why the estimate was exceeded") if achieved.value > estimated_t else None
                cells[3] = stated["remarks"] or answers.get(each.year) or unexplained
        lines.append(Line([str(each.year), str(days), *cells], "provisional" if each.is_withheld else ""))
    if len(pairs) == len(vintages) > 1:
        estimated_t, achieved_t = map(sum, zip(*pairs, strict=True))
        totals = [tonnes(estimated_t), tonnes(achieved_t), _difference(estimated_t, achieved_t)]
        lines.append(Line(["Total", None, *totals, None], "total"))
    numbers = [number("Days", 0.6), *map(number, ("Estimated", "Achieved", "Difference"))]
    yield Table([Column("Vintage", 0.75), *numbers, Column("The project's remarks", 3)], lines)
    stated = next(estimates[each.year] for each in vintages if each.year in estimates)
    text = "In tonnes of CO2. Each year's estimate is scaled by days to the period. Source of the estimate: "
    yield Paragraph(
        [text, stated["source"] or missing("its source"), " ", place(stated["file"], stated["line"])], "small"
    )


def _difference(estimated_t: float, achieved_t: float) -> str:
    return f"{100 * (achieved_t / estimated_t - 1):+,.1f} %" if estimated_t else "–"
