"""The page and the named styles of the report's Word file. Changing a style in Word changes the whole report."""

import re
from datetime import UTC, datetime

from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.oxml.xmlchemy import BaseOxmlElement
from docx.shared import Mm, Pt, RGBColor

TEXT_WIDTH = Mm(178)
WASH = "F2F6F8"
_ACCENT, _SOFT, _RULE = (RGBColor.from_string(each) for each in ("14587A", "586671", "D9DFE3"))
_RED, _GREEN, _BROWN = (RGBColor.from_string(each) for each in ("96201A", "17592D", "6F4E00"))
_PARAGRAPHS = {
    # size, and space before and after, in points; then the colour
    "Normal": (9.5, 0, 5, None),
    "Title": (20, 0, 8, _ACCENT),
    "Heading 1": (14, 18, 4, _ACCENT),
    "Heading 2": (11.5, 12, 3, _ACCENT),
    "Heading 3": (10, 9, 2, _ACCENT),
    "headline": (26, 0, 0, _ACCENT),
    "lead": (9.5, 4, 3, None),
    "small": (8, 0, 4, _SOFT),
    "notice": (10, 3, 5, _RED),
    "equation": (9.5, 6, 1, None),
    "cell": (8.5, 1.5, 1.5, None),
    "dense": (7, 1, 1, None),
    "gap": (4, 0, 0, None),
}
_RUNS: dict[str, dict[str, object]] = {
    "strong": {"bold": True},
    "provisional": {"italic": True},
    "small": {"size": Pt(7.5), "color": _SOFT},
    "code": {"name": "Consolas"},
    "place": {"size": Pt(7.5), "color": _SOFT},
    "hash": {"name": "Consolas", "size": Pt(7)},
    "link": {"underline": True, "color": _ACCENT},
    "good": {"bold": True, "color": _GREEN},
    "bad": {"bold": True, "color": _RED},
    "caution": {"bold": True, "color": _BROWN},
    "plain": {"bold": True, "color": _SOFT},
    "missing": {"italic": True},
}
_CELL_MARGINS = {"table": 70, "dense table": 40, "workings": 40}
"""In twentieths of a point."""


def legal(text: str) -> str:
    """The text with a mark for each character that XML cannot hold."""
    return re.sub("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]", "\N{REPLACEMENT CHARACTER}", text)


def _element(tag: str, **attributes: object) -> BaseOxmlElement:
    """An element for which python-docx has no method."""
    return OxmlElement(f"w:{tag}", {qn(f"w:{name}"): str(value) for name, value in attributes.items()})


def set_up(file: Document, title: str, running_title: str) -> dict[str, str]:
    """Sets up the page and adds the styles. Returns the id of each style by its name here."""
    properties = file.core_properties
    properties.title, properties.author, properties.comments = legal(f"Monitoring report: {title}")[:255], "", ""
    properties.created = properties.modified = datetime.now(UTC)
    for each in file.settings.element.xpath("w:compat/w:compatSetting[@w:name='compatibilityMode']"):
        each.set(qn("w:val"), "15")  # or Word opens it as an old file
    page = file.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin = page.right_margin = page.top_margin = Mm(16)
    page.bottom_margin, page.footer_distance = Mm(20), Mm(9)
    _paragraph_styles(file)
    _run_styles(file)
    _table_styles(file)
    footer = page.footer.paragraphs[0]
    footer.style = file.styles["Report small"]
    footer.add_run(legal(f"{running_title} · page "))
    page_number = _element("fldSimple", instr="PAGE")
    page_number.append(footer.add_run("1")._r)
    footer._p.append(page_number)
    return {each.name.removeprefix("Report "): each.style_id for each in file.styles}


def _paragraph_styles(file: Document) -> None:
    for name, (size, before, after, colour) in _PARAGRAPHS.items():
        if name.islower():  # the others are Word's own
            style = file.styles.add_style(f"Report {name}", WD_STYLE_TYPE.PARAGRAPH)
            style.base_style = file.styles["Normal"]
            style.paragraph_format.keep_with_next = name in ("lead", "equation", "headline")
        else:
            style = file.styles[name]
        if name == "Normal":
            style.font.name = "Calibri"
        style.font.size, style.font.color.rgb = Pt(size), colour
        spacing = style.paragraph_format
        spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before), Pt(after), 1


def _run_styles(file: Document) -> None:
    for name, settings in _RUNS.items():
        style = file.styles.add_style(f"Report {name} text", WD_STYLE_TYPE.CHARACTER)
        for key, value in settings.items():
            setattr(*((style.font.color, "rgb") if key == "color" else (style.font, key)), value)
        if name == "missing":
            style.element.rPr.append(_element("shd", val="clear", fill="FFF2A8"))


def _table_styles(file: Document) -> None:
    for name, margin in _CELL_MARGINS.items():
        style = file.styles.add_style(f"Report {name}", WD_STYLE_TYPE.TABLE)
        settings, borders, margins = map(_element, ("tblPr", "tblBorders", "tblCellMar"))
        if name != "workings":
            borders.extend(_element(e, val="single", sz=4, color=_RULE) for e in ("top", "bottom", "insideH"))
        margins.extend(_element(each, w=margin, type="dxa") for each in ("left", "right"))
        settings.extend([borders, margins])
        style.element.append(settings)
