"""Writes a formula's layout as LaTeX, in the part of it that KaTeX and MathJax draw."""

import unicodedata

from heatledger.typesetting.boxes import Box, Cases, Fenced, Fraction, Power, Root, Row, Subscript, Token

_SIGNS = {
    **{"×": r"\times", "−": "-", "′": r"\prime", "Σ": r"\sum", "∈": r"\in", "≠": r"\ne", "≤": r"\le", "≥": r"\ge"},
    **{"<": r"\lt", ">": r"\gt", "⌊": r"\lfloor", "⌋": r"\rfloor", "⌈": r"\lceil", "⌉": r"\rceil"},
}
_ESCAPES = {each: "\\" + each for each in "{}$&#_%"} | {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "\n": " ",
}
_GREEK = "αβγδεζηθκμνξπρστφχψωΓΔΘΠΦΨΩ"
_LETTERS = {
    **{each: rf"\{unicodedata.name(each).split()[-1].lower()} " for each in _GREEK if each.islower()},
    **{each: rf"\{unicodedata.name(each).split()[-1].capitalize()} " for each in _GREEK if each.isupper()},
    "λ": r"\lambda ",  # which Unicode spells without its b
}


def to_latex(box: Box) -> str:
    """The layout as LaTeX for mathematics mode. Text in it cannot become a command."""
    match box:
        case Token():
            return _token(box)
        case Row(parts):
            return " ".join(map(to_latex, parts))
        case Fraction(numerator, denominator):
            return rf"\dfrac{{{to_latex(numerator)}}}{{{to_latex(denominator)}}}"
        case Subscript(base, index):
            return f"{to_latex(base)}_{{{to_latex(index)}}}"
        case Power(base, exponent):
            return f"{{{to_latex(base)}}}^{{{to_latex(exponent)}}}"
        case Root(radicand):
            return rf"\sqrt{{{to_latex(radicand)}}}"
        case Fenced(inner, fences):
            left, right = (_SIGNS.get(each, each) for each in fences)
            return rf"\left{left} {to_latex(inner)} \right{right}"
        case Cases(branches):
            lines = r" \\ ".join(f"{to_latex(value)} & {to_latex(condition)}" for value, condition in branches)
            return rf"\begin{{cases}} {lines} \end{{cases}}"


def _token(token: Token) -> str:
    if token.role == "operator":
        return _SIGNS.get(token.text, token.text)
    if token.role == "words":
        return rf"\text{{{_replaced(token.text, _ESCAPES)}}}"
    text = _replaced(token.text, _ESCAPES | _LETTERS).strip()
    if token.role == "upright":
        return rf"\mathrm{{{text}}}"
    return rf"\mathit{{{text}}}" if token.role == "variable" and len(token.text) > 1 else text


def _replaced(text: str, commands: dict[str, str]) -> str:
    return "".join(commands.get(each, each) for each in text)
