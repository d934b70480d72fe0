"""Writes a formula's layout as Office Math, the equations that Word edits."""

from xml.sax.saxutils import escape

from heatledger.typesetting.boxes import Box, Cases, Fenced, Fraction, Power, Root, Row, Subscript, Token, row, words

_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'


def to_omml(box: Box) -> str:
    """The layout as an equation that fills its paragraph, flush left. The prefixes `m` and `w` are Word's."""
    flush_left = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
    return f"<m:oMathPara>{flush_left}<m:oMath>{_content(box)}</m:oMath></m:oMathPara>"


def _content(box: Box) -> str:
    match box:
        case Token(text, role):
            style = {"upright": '<m:sty m:val="p"/>', "words": "<m:nor/>"}.get(role)
            settings = (f"<m:rPr>{style}</m:rPr>" if style else "") + _FONT
            return f'<m:r>{settings}<m:t xml:space="preserve">{escape(text)}</m:t></m:r>'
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
