"""Reads a report's blocks, and its Word file, as plain text."""

import docx

from heatledger.report.document import Equation, Heading, Math, Paragraph, Table, pieces
from heatledger.typesetting.linear import to_runs


def formula_text(box):
    return "".join(each.text for each in to_runs(box))


def text_of(text):
    return "".join(
        each if isinstance(each, str) else formula_text(each.box) if isinstance(each, Math) else text_of(each.text)
        for each in pieces(text)
    )


def section(document, opening):
    """The blocks under the heading that starts so, up to the next heading of its level or above."""
    start = next(at for at, e in enumerate(document.body) if isinstance(e, Heading) and e.text.startswith(opening))
    level, rest = document.body[start].level, document.body[start + 1 :]
    return rest[: next((at for at, e in enumerate(rest) if isinstance(e, Heading) and e.level <= level), None)]


def rows_of(blocks):
    return [[text_of(cell) for cell in line.cells] for each in blocks if isinstance(each, Table) for line in each.lines]


def prose_of(blocks):
    return " ".join(text_of(each.text) for each in blocks if isinstance(each, Paragraph))


def workings_of(blocks):
    return [
        " = ".join(filter(None, [formula_text(each.box), each.result and each.result.text]))
        for block in blocks
        if isinstance(block, Equation)
        for each in block.workings
    ]


def word_text(file):
    """A line for each paragraph, and for each row of a table with its cells between bars."""
    lines = []
    for each in docx.Document(file).iter_inner_content():
        lines += (
            [" | ".join(cell.text for cell in row.cells) for row in each.rows] if hasattr(each, "rows") else [each.text]
        )
    return "\n".join(lines)
