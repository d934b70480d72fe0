"""Writes a document's blocks as HTML. Every text is escaped on its way in."""

from collections.abc import Iterable

from markupsafe import Markup

from heatledger.report.document import (
    Block,
    Column,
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
    Working,
    pieces,
    plain,
)
from heatledger.report.drawing import Drawing
from heatledger.report.rendering import chart_svg
from heatledger.typesetting.boxes import Row, operator, row, words
from heatledger.typesetting.lines import broken
from heatledger.typesetting.mathml import to_mathml

_LINE_WIDTH = 80
_LONGEST_WORD = 28
_TAGS = {"strong": "b", "note": "div", "code": "code"}
_VERDICTS = ("good", "bad", "caution", "plain")


def to_html(blocks: Iterable[Block]) -> Markup:
    """Each top heading opens a section."""
    written, closing = [], Markup()
    for block in blocks:
        if isinstance(block, Heading) and block.level == 1:
            written.append(closing + Markup('<section id="{}"><h2>{}</h2>').format(block.anchor, block.text))
            closing = Markup("</section>")
        else:
            written.append(_block(block))
    return Markup("\n").join([*written, closing])


def _block(block: Block) -> Markup:
    match block:
        case Heading(level, text, anchor):
            return _tag(f"h{level + 1}", text, id=anchor)
        case Paragraph(text, style):
            return _tag("div", _text(text), class_=f"paragraph {style}".strip())
        case Table():
            return _table(block)
        case Equation(title, workings, legend):
            parts = [_tag("div", _text(title), class_="title"), *map(_working, workings)]
            parts += [_tag("div", _text(legend), class_="small")] if legend else []
            return _tag("div", Markup().join(parts), class_="equation")
        case Headline(figure, caption):
            parts = [_tag("strong", _text(figure), id="headline"), _tag("div", _text(caption))]
            return _tag("div", Markup().join(parts), class_="claim")
        case Drawing():
            return chart_svg(block)


def _table(table: Table) -> Markup:
    def cells(tag: str, texts: Iterable[Text]) -> Markup:
        pairs = zip(texts, table.columns, strict=True)
        return Markup().join(_tag(tag, _text(text), class_=_cell_class(text, each)) for text, each in pairs)

    def written(line: Line) -> Markup:
        is_band = line.style == "band"
        content = _tag("td", _text(line.cells), colspan=str(len(table.columns))) if is_band else cells("td", line.cells)
        return _tag("tr", content, class_=line.style, id=line.anchor)

    whole = sum(each.share for each in table.columns)
    parts = [Markup('<col style="width:{:.1%}">').format(each.share / whole) for each in table.columns]
    if table.style != "facts":
        parts.append(_tag("thead", _tag("tr", cells("th", (each.title for each in table.columns)))))
    return _tag("table", Markup("\n").join([*parts, *map(written, table.lines)]), class_=table.style)


def _cell_class(text: Text, column: Column) -> str:
    """A word that would push the table off the page may break anywhere."""
    is_unbroken = any(len(each) > _LONGEST_WORD for each in plain(text).split())
    return "number" if column.is_number else "unbroken" * is_unbroken


def _working(working: Working) -> Markup:
    if working.result:  # it needs its room in the last line, but stands after the formula as a button
        *boxes, last = broken(row(working.box, operator("="), words(working.result.text)), _LINE_WIDTH)
        boxes.append(Row(last.parts[:-1]))
    else:
        boxes = broken(working.box, _LINE_WIDTH)
    lines = Markup("<br>").join(Markup(to_mathml(each)) for each in boxes)
    content = _tag("div", working.label, class_="small") + _tag("div", lines + _text(working.result))
    return _tag("div", content, class_="worked")


def _text(text: Text) -> Markup:
    return Markup().join(map(_piece, pieces(text)))


def _piece(piece: Piece) -> str:
    match piece:
        case Figure(text, node):
            button = Markup('<button class="figure" data-node="{}" title="Show the derivation">{}</button>')
            return button.format(node, text)
        case Styled(style, inner):
            classes = f"badge {style}" if style in _VERDICTS else "small" if style == "note" else style
            return _tag(_TAGS.get(style, "span"), _text(inner), class_=classes)
        case Link(text, address):
            return _tag("a", text, href=address)
        case Place(file, line):
            return _tag("span", piece.text, class_="place", **{"data-file": file, "data-line": str(line or "")})
        case Math(box):
            return Markup(to_mathml(box))
    return str(piece)


def _tag(name: str, content: str, **attributes: str) -> Markup:
    written = Markup().join(Markup(' {}="{}"').format(k.rstrip("_"), v) for k, v in attributes.items() if v)
    return Markup("<{0}{1}>{2}</{0}>").format(name, written, content)
