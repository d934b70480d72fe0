"""A sheet's print set-up: A4 at a legible scale, with no short table split."""

import math
from collections.abc import Mapping
from typing import Any

from heatledger.workbook.placing import Block, PlacedSheet

PRINTED_ROWS = 24
"""Of a long table. Its totals stand above them."""
_A4 = 9
_POINTS_PER_CHARACTER = 5.6
_PORTRAIT, _LANDSCAPE = (530, 735), (775, 490)
"""Width and height inside the margins, in points."""
_SMALLEST_UPRIGHT, _SMALLEST = 0.64, 0.58
_ROW_HEIGHT = 13.5
_HEADINGS_AND_A_FEW_ROWS = 220
_LONGEST_HEADER = 100


def set_up_printing(
    page: Any, placed: PlacedSheet, widths: Mapping[int, int], heights: Mapping[int, float], name: str
) -> None:
    """`widths` are those of the columns that are printed, and `heights` those of the rows that are not the usual."""
    kind, first = placed.sheet.kind, placed.blocks[0]
    width = sum(widths.values()) * _POINTS_PER_CHARACTER
    paper = _PORTRAIT if width * _SMALLEST_UPRIGHT <= _PORTRAIT[0] else _LANDSCAPE
    pages_wide = math.ceil(width * _SMALLEST / paper[0])
    scale = min(1, paper[0] * pages_wide / width)
    page.set_paper(_A4)
    if paper == _LANDSCAPE:
        page.set_landscape()
    page.fit_to_pages(pages_wide, 0)
    page.set_margins(0.4, 0.4, 0.7, 0.6)
    # An ampersand starts a code here, and so would a digit after a font's size.
    shown = "".join(each for each in name[:_LONGEST_HEADER] if each.isprintable()).replace("&", "&&")
    page.set_header(f"&L{shown}&R&A")
    page.set_footer("&RPage &P of &N")
    end = {"long": first.first_row + PRINTED_ROWS, "workings": first.end}.get(kind, placed.blocks[-1].end)
    page.print_area(0, 0, end - 1, max(widths))
    if kind == "long":
        labels = next((at for at, each in enumerate(first.columns) if each.role != "label"), 1)
        page.repeat_columns(0, max(0, min(labels, 3) - 1))
    elif kind == "stacked":
        page.set_h_pagebreaks(_breaks(placed.blocks, heights, paper[1] / scale))


def _breaks(blocks: list[Block], heights: Mapping[int, float], page_height: float) -> list[int]:
    """The rows that start a page: a table under half a page is not split, nor a longer one from its headings."""
    breaks, used, row = [], 0.0, 0
    for block in blocks:
        needed = sum(heights.get(each, _ROW_HEIGHT) for each in range(row, block.end))
        is_short = 2 * needed <= page_height
        if row and used + (needed if is_short else _HEADINGS_AND_A_FEW_ROWS) > page_height:
            breaks.append(block.top)
            used = 0
        used, row = (used + needed) % page_height, block.end
    return breaks
