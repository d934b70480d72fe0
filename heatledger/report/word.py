"""Writes a document as a Word file, with Word's own headings, tables and equations, so that it can be edited."""

import re
from collections.abc import Sequence
from io import BytesIO
from pathlib import Path

import docx
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import qn
from docx.oxml.xmlchemy import BaseOxmlElement
from docx.table import Table as WordTable
from docx.text.paragraph import Paragraph as WordParagraph
from docx.text.run import Run

from heatledger.report.document import (
    Block,
    Document,
    Equation,
    Figure,
    Heading,
    Headline,
    Link,
    Math,
    Paragraph,
    Place,
    Styled,
    Table,
    Text,
    pieces,
)
from heatledger.report.drawing import Drawing
from heatledger.report.picture import to_png
from heatledger.report.word_styles import TEXT_WIDTH, WASH, set_up, word_element
from heatledger.typesetting.boxes import operator, row, words
from heatledger.typesetting.lines import broken
from heatledger.typesetting.omml import to_omml

_LINE_WIDTH = 66
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def write_word(document: Document, path: Path) -> None:
    writer = _Writer(document)
    writer.add(Paragraph("Monitoring report", "small"))
    writer.paragraph(document.title, "Title")
    for block in document.opening:
        writer.add(block)
    writer.paragraph(Styled("strong", "Contents"), "lead")
    for link in document.contents:
        writer.paragraph(link, "cell")
    for block in document.body:
        writer.add(block)
    writer.file.save(str(path))


class _Writer:
    def __init__(self, document: Document) -> None:
        self.file = docx.Document()
        self._styles = set_up(self.file, _legal(document.title), _legal(document.running_title))
        self._bookmarks = 0

    def add(self, block: Block) -> None:
        match block:
            case Heading(level, text, anchor):
                self._mark(self.paragraph(text, f"Heading {level}"), anchor)
            case Paragraph(text, style) if style != "screen":
                self.paragraph(text, style)
            case Table():
                self._table(block)
            case Equation():
                self._equation(block)
            case Headline(figure, caption):
                self.paragraph(figure, "headline")
                self.paragraph(caption)
            case Drawing():
                self.paragraph(Styled("strong", block.title), "lead")
                holder = self.paragraph(None, "lead" if block.caption else "")
                picture = holder.add_run().add_picture(BytesIO(to_png(block)), TEXT_WIDTH)
                picture._inline.docPr.set("descr", _legal(block.title))
                if block.caption:
                    self.paragraph(block.caption, "small")

    def paragraph(self, text: Text, style: str = "") -> WordParagraph:
        return self._fill(self.file.add_paragraph(), text, style)

    def _table(self, table: Table) -> None:
        grid = self._grid([each.share for each in table.columns], "dense table" if table.style == "dense" else "table")
        style = "dense" if table.style == "dense" else "cell"
        rows = [(line.cells, line.style, line.anchor) for line in table.lines]
        head = [([each.title for each in table.columns], "head", "")] * (table.style != "facts")
        for texts, kind, anchor in (*head, *rows):
            added = grid.add_row()
            added._tr.get_or_add_trPr().append(word_element("cantSplit"))
            if kind == "head":
                added._tr.trPr.append(word_element("tblHeader"))
            cells = added.cells
            if kind == "band":
                cells, texts = (cells[0].merge(cells[-1]),), [texts]
            for at, (cell, text, column) in enumerate(zip(cells, texts, table.columns, strict=False)):
                is_name = table.style == "facts" and not at
                run_style = (
                    "strong" if kind in ("head", "total") or is_name else "provisional" * (kind == "provisional")
                )
                paragraph = self._fill(cell.paragraphs[0], text, style, run_style)
                if column.is_number:
                    paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
                if kind in ("head", "band"):
                    paragraph.paragraph_format.keep_with_next = True
                    cell._tc.get_or_add_tcPr().append(word_element("shd", val="clear", fill=WASH))
            self._mark(cells[0].paragraphs[0], anchor)
        self.paragraph(None, "gap")

    def _equation(self, equation: Equation) -> None:
        self.paragraph(equation.title, "equation")
        grid = self._grid([1, 4.6], "workings")
        for working in equation.workings:
            label, cell = grid.add_row().cells
            is_followed = working is not equation.workings[-1] or bool(equation.legend)
            self._fill(label.paragraphs[0], Styled("small", working.label), "cell")
            label.paragraphs[0].paragraph_format.keep_with_next = is_followed
            box = row(working.box, operator("="), words(working.result.text)) if working.result else working.box
            for at, line in enumerate(broken(box, _LINE_WIDTH)):
                paragraph = self._fill(cell.add_paragraph() if at else cell.paragraphs[0], None, "cell")
                paragraph.paragraph_format.keep_with_next = is_followed
                paragraph._p.append(parse_xml(_legal(to_omml(line, is_displayed=True))))
        self.paragraph(equation.legend, "small" if equation.legend else "gap")

    def _grid(self, shares: Sequence[float], style: str) -> WordTable:
        grid = self.file.add_table(0, len(shares))
        grid._tbl.tblStyle_val = self._styles[style]
        grid.autofit = False
        for column, share in zip(grid.columns, shares, strict=True):
            column.width = int(TEXT_WIDTH * share / sum(shares))
        return grid

    def _fill(self, paragraph: WordParagraph, text: Text, style: str, run_style: str = "") -> WordParagraph:
        if style:  # by its id, since python-docx searches all the styles for a name
            paragraph._p.style = self._styles[style]
        self._runs(paragraph, text, run_style)
        return paragraph

    def _runs(self, paragraph: WordParagraph, text: Text, style: str) -> None:
        for piece in pieces(text):
            match piece:
                case Styled("note", inner):
                    paragraph.add_run("\n" if paragraph.runs else "")
                    self._runs(paragraph, inner, "small")
                case Styled(inner_style, inner):
                    self._runs(paragraph, inner, inner_style)
                case Math(box):
                    paragraph._p.append(parse_xml(_legal(to_omml(box))))
                case Link(label, address):
                    link = self._link(paragraph, address)
                    link.append(self._run(paragraph, label, "link")._r)
                case Place():
                    self._run(paragraph, piece.text, "place")
                case Figure(label) | str(label):
                    self._run(paragraph, label, style)

    def _run(self, paragraph: WordParagraph, text: str, style: str) -> Run:
        run = paragraph.add_run(_legal(text))
        if style:
            run._r.style = self._styles[f"{style} text"]
        return run

    def _link(self, paragraph: WordParagraph, address: str) -> BaseOxmlElement:
        link = OxmlElement("w:hyperlink")
        if address.startswith("#"):
            link.set(qn("w:anchor"), _bookmark(address[1:]))
        else:
            link.set(qn("r:id"), paragraph.part.relate_to(address, RELATIONSHIP_TYPE.HYPERLINK, is_external=True))
        paragraph._p.append(link)
        return link

    def _mark(self, paragraph: WordParagraph, anchor: str) -> None:
        if anchor:
            self._bookmarks += 1
            paragraph._p.append(word_element("bookmarkStart", id=self._bookmarks, name=_bookmark(anchor)))
            paragraph._p.append(word_element("bookmarkEnd", id=self._bookmarks))


def _bookmark(anchor: str) -> str:
    """Word takes up to 40 letters, digits and underscores."""
    return re.sub(r"\W", "_", anchor)[:40]


def _legal(text: str) -> str:
    return _NOT_IN_XML.sub("\N{REPLACEMENT CHARACTER}", text)
