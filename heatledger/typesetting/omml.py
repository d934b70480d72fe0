"""Writes a formula's layout as Office Math, the equations that Word edits."""

from xml.sax.saxutils import escape

from heatledger.typesetting.boxes import Box, Cases, Fenced, Fraction, Power, Root, Row, Subscript, Token, row, words

_NAMESPACE = "http://schemas.openxmlformats.org/officeDocument/2006/math"


def to_omml(box: Box, *, is_displayed: bool = False) -> str:
    """The layout as an equation within a line of text, or as one that fills its paragraph."""
    math = f'<m:oMath xmlns:m="{_NAMESPACE}">{_content(box)}</m:oMath>'
    flush_left = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
    return f'<m:oMathPara xmlns:m="{_NAMESPACE}">{flush_left}{math}</m:oMathPara>' if is_displayed else math


def _content(box: Box) -> str:
    match box:
        case Token(text, role):
            # As plain text, signs and names keep clear of the commands of LibreOffice's formula language.
            style = "" if role in ("variable", "number") else "<m:rPr><m:nor/></m:rPr>"
            if role == "operator":
                text = {",": ", ", "Σ": "∑"}.get(text, text if text in "()′/" else f" {text} ")
            return f'<m:r>{style}<m:t xml:space="preserve">{escape(text)}</m:t></m:r>'
        case Row(parts):
            return "".join(map(_content, parts))
        case Fraction(numerator, denominator):
            return _shape("f", num=numerator, den=denominator)
        case Subscript(base, index):
            return _shape("sSub", e=base, sub=index)
        case Power(base, exponent):
            return _shape("sSup", e=base, sup=exponent)
        case Root(radicand):
            return f'<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{_content(radicand)}</m:e></m:rad>'
        case Fenced(inner, fences):
            return _delimited(_content(inner), fences[0], fences[1])
        case Cases(branches):
            lines = "".join(f"<m:e>{_content(row(value, words('   '), test))}</m:e>" for value, test in branches)
            return _delimited(f"<m:eqArr>{lines}</m:eqArr>", "{", "")


def _shape(tag: str, **parts: Box) -> str:
    inner = "".join(f"<m:{name}>{_content(each)}</m:{name}>" for name, each in parts.items())
    return f"<m:{tag}>{inner}</m:{tag}>"


def _delimited(content: str, left: str, right: str) -> str:
    return f'<m:d><m:dPr><m:begChr m:val="{left}"/><m:endChr m:val="{right}"/></m:dPr><m:e>{content}</m:e></m:d>'
