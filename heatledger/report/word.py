"""Writes a document as a Word file, with Word's own headings, tables and equations, so that it can be edited.

python-docx makes the package, its styles, pictures and links. The body is written as XML, since python-docx has no
equations, links or bookmarks, and is slow at tables.
"""

import re
from collections.abc import Iterable, Sequence
from io import BytesIO
from pathlib import Path
from xml.sax.saxutils import escape

import docx
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from heatledger.report.document import (
    Block,
    Document,
    Equation,
    Figure,
    Heading,
    Headline,
    Line,
    Link,
    Math,
    Paragraph,
    Piece,
    Place,
    Styled,
    Table,
    Text,
    pieces,
    plain,
)
from heatledger.report.drawing import Drawing
from heatledger.report.picture import to_png
from heatledger.report.word_styles import TEXT_WIDTH, WASH, legal, set_up
from heatledger.typesetting.boxes import Box, operator, row, words
from heatledger.typesetting.linear import to_runs
from heatledger.typesetting.lines import broken
from heatledger.typesetting.omml import to_omml

_LINE_WIDTH = 72
_LETTERS_IN_A_LINE = {"": 86, "facts": 86, "dense": 112}
_LONGEST_WORD = 18
_NAMESPACES = f'{nsdecls("w", "r", "m")} xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"'
_KEEP_WITH_NEXT = "<w:keepNext/>"


def write_word(document: Document, path: Path) -> None:
    writer = _Writer(document)
    writer.append(writer.paragraph("Monitoring report", "small") + writer.paragraph(document.title, "Title"))
    for block in document.opening:
        writer.add(block)
    writer.append(writer.paragraph(Styled("strong", "Contents"), "lead"))
    writer.append("".join(writer.paragraph(each, "cell") for each in document.contents))
    for block in document.body:
        writer.add(block)
    writer.file.save(str(path))


class _Writer:
    def __init__(self, document: Document) -> None:
        self.file = docx.Document()
        self._styles = set_up(self.file, document.title, document.running_title)
        self._end = self.file.element.body.sectPr
        self._bookmarks = 0

    def append(self, xml: str) -> None:
        for element in list(parse_xml(f"<w:body {_NAMESPACES}>{legal(xml)}</w:body>")):
            self._end.addprevious(element)

    def add(self, block: Block) -> None:
        match block:
            case Heading(level, text, anchor):
                self.append(self._paragraph_of(self._bookmark(anchor) + self._runs(text), f"Heading {level}"))
            case Paragraph(text, style) if style != "screen":
                self.append(self.paragraph(text, style or "Normal"))
            case Table():
                self.append(self._table(block) + self.paragraph(None, "gap"))
            case Equation(title, _, legend):
                after = self.paragraph(legend, "small" if legend else "gap")
                self.append(self.paragraph(title, "equation") + self._workings(block) + after)
            case Headline(figure, caption):
                self.append(self.paragraph(figure, "headline") + self.paragraph(caption, "Normal"))
            case Drawing():
                self.append(self.paragraph(Styled("strong", block.title), "lead"))
                holder = self.file.add_paragraph()
                holder.add_run().add_picture(BytesIO(to_png(block)), TEXT_WIDTH)
                holder.paragraph_format.keep_with_next = True
                self.append(self.paragraph(block.caption, "small"))

    def paragraph(self, text: Text, style: str) -> str:
        return self._paragraph_of(self._runs(text), style)

    def _paragraph_of(self, content: str, style: str, settings: str = "") -> str:
        return f'<w:p><w:pPr><w:pStyle w:val="{self._styles[style]}"/>{settings}</w:pPr>{content}</w:p>'

    def _table(self, table: Table) -> str:
        widths, style = _widths(table), "dense" if table.style == "dense" else "cell"
        shading = f'<w:shd w:val="clear" w:fill="{WASH}"/>'

        def cells(line: Line, is_head: bool = False) -> str:
            if line.style == "band":
                span = f'<w:gridSpan w:val="{len(widths)}"/>{shading}'
                return _cell(self._paragraph_of(self._runs(line.cells), style, _KEEP_WITH_NEXT), sum(widths), span)
            written = []
            for at, (text, column) in enumerate(zip(line.cells, table.columns, strict=True)):
                is_strong = is_head or line.style == "total" or (table.style == "facts" and not at)
                anchor = "" if at else line.anchor
                content = self._runs(text, "strong" if is_strong else line.style) + self._bookmark(anchor)
                settings = _KEEP_WITH_NEXT * is_head + '<w:jc w:val="right"/>' * column.is_number
                written.append(_cell(self._paragraph_of(content, style, settings), widths[at], shading * is_head))
            return "".join(written)

        head = _row(cells(Line([each.title for each in table.columns]), is_head=True), "<w:tblHeader/>")
        rows = [head * (table.style != "facts"), *(_row(cells(each)) for each in table.lines)]
        return self._grid(rows, widths, "dense table" if table.style == "dense" else "table")

    def _workings(self, equation: Equation) -> str:
        widths, rows = [TEXT_WIDTH.twips // 5, TEXT_WIDTH.twips * 4 // 5], []
        for working in equation.workings:
            settings = _KEEP_WITH_NEXT * (working is not equation.workings[-1] or bool(equation.legend))
            box = row(working.box, operator("="), words(working.result.text)) if working.result else working.box
            lines = (self._paragraph_of(_equation(each), "cell", settings) for each in broken(box, _LINE_WIDTH))
            label = self._paragraph_of(self._runs(working.label, "small"), "cell", settings)
            rows.append(_row(_cell(label, widths[0]) + _cell("".join(lines), widths[1])))
        return self._grid(rows, widths, "workings")

    def _grid(self, rows: Iterable[str], widths: Sequence[int], style: str) -> str:
        settings = f'<w:tblStyle w:val="{self._styles[style]}"/><w:tblW w:w="{sum(widths)}" w:type="dxa"/>'
        grid = "".join(f'<w:gridCol w:w="{each}"/>' for each in widths)
        opening = f'<w:tblPr>{settings}<w:tblLayout w:type="fixed"/></w:tblPr><w:tblGrid>{grid}</w:tblGrid>'
        return f"<w:tbl>{opening}{''.join(rows)}</w:tbl>"

    def _runs(self, text: Text, style: str = "") -> str:
        written = ""
        for piece in pieces(text):
            is_note = isinstance(piece, Styled) and piece.style == "note"
            written += _run("\n") * (is_note and bool(written)) + self._piece(piece, style)
        return written

    def _piece(self, piece: Piece, style: str) -> str:
        match piece:
            case Styled(inner_style, inner):
                return self._runs(inner, "small" if inner_style == "note" else inner_style)
            case Math(box):
                return _as_text(box, self._run_style(style))
            case Link(label, address) if address.startswith("#"):
                link = f'w:anchor="{_bookmark_name(address[1:])}"'
                return f"<w:hyperlink {link}>{_run(label, self._run_style(style or 'link'))}</w:hyperlink>"
            case Link(label, address):
                link = f'r:id="{self.file.part.relate_to(address, RELATIONSHIP_TYPE.HYPERLINK, is_external=True)}"'
                return f"<w:hyperlink {link}>{_run(label, self._run_style('link'))}</w:hyperlink>"
            case Place():
                return _run(piece.text, self._run_style("place"))
        return _run(piece.text if isinstance(piece, Figure) else str(piece), self._run_style(style))

    def _run_style(self, style: str) -> str:
        return f'<w:rStyle w:val="{self._styles[f"{style} text"]}"/>' if style else ""

    def _bookmark(self, anchor: str) -> str:
        if not anchor:
            return ""
        self._bookmarks += 1
        number = f'w:id="{self._bookmarks}"'
        return f'<w:bookmarkStart {number} w:name="{_bookmark_name(anchor)}"/><w:bookmarkEnd {number}/>'


def _equation(box: Box) -> str:
    """Word takes the equation. A program that would leave it blank, as LibreOffice can, takes the text."""
    choice = f'<mc:Choice Requires="m">{to_omml(box)}</mc:Choice>'
    return f"<mc:AlternateContent>{choice}<mc:Fallback>{_as_text(box)}</mc:Fallback></mc:AlternateContent>"


def _as_text(box: Box, style: str = "") -> str:
    return "".join(
        _run(text, style + "<w:i/>" * is_italic + f'<w:vertAlign w:val="{level}"/>' * (level != "baseline"))
        for text, is_italic, level in to_runs(box)
    )


def _run(text: str, settings: str = "") -> str:
    lines = "<w:br/>".join(f'<w:t xml:space="preserve">{escape(each)}</w:t>' for each in text.split("\n"))
    return f"<w:r><w:rPr>{settings}</w:rPr>{lines}</w:r>" if text else ""


def _cell(paragraphs: str, width: int, settings: str = "") -> str:
    return f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>{settings}</w:tcPr>{paragraphs}</w:tc>'


def _row(cells: str, settings: str = "") -> str:
    return f"<w:tr><w:trPr><w:cantSplit/>{settings}</w:trPr>{cells}</w:tr>"


def _widths(table: Table) -> list[int]:
    """In twentieths of a point. Each column gets room for its longest word, and its share of the rest."""
    rows = [[each.title for each in table.columns], *(each.cells for each in table.lines if each.style != "band")]
    longest = (max(map(len, " ".join(map(plain, texts)).split()), default=0) for texts in zip(*rows, strict=True))
    least = [(min(each, _LONGEST_WORD) + 1.5) / _LETTERS_IN_A_LINE[table.style] for each in longest]
    whole = sum(each.share for each in table.columns)
    wanted = [max(0, each.share / whole - room) for each, room in zip(table.columns, least, strict=True)]
    spare = max(0, 1 - sum(least)) / (sum(wanted) or 1)
    shares = [room + more * spare for room, more in zip(least, wanted, strict=True)]
    return [int(TEXT_WIDTH.twips * each / sum(shares)) for each in shares]


def _bookmark_name(anchor: str) -> str:
    """Word takes up to 40 letters, digits and underscores."""
    return re.sub(r"\W", "_", anchor)[:40]
