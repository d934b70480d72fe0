"""Writes a formula's layout as MathML Core, which browsers draw with no script."""

from html import escape

from heatledger.typesetting.boxes import Box, Cases, Fenced, Fraction, Power, Root, Row, Subscript, Token, is_primes
from heatledger.typesetting.lines import is_tall


def to_mathml(box: Box) -> str:
    """The layout as a `math` element. Text in it cannot become markup."""
    return f'<math displaystyle="true">{_element(box)}</math>'


def _element(box: Box) -> str:
    match box:
        case Token():
            return _token(box)
        case Row(parts):
            return f"<mrow>{''.join(map(_element, parts))}</mrow>"
        case Fraction(numerator, denominator):
            return f"<mfrac>{_element(numerator)}{_element(denominator)}</mfrac>"
        case Subscript(base, index):
            return f"<msub>{_element(base)}{_element(index)}</msub>"
        case Power(base, primes) if is_primes(primes):
            return f"<mrow>{_element(base)}{_element(primes)}</mrow>"
        case Power(base, exponent):
            return f"<msup>{_element(base)}{_element(exponent)}</msup>"
        case Root(radicand):
            return f"<msqrt>{_element(radicand)}</msqrt>"
        case Fenced(inner, fences):
            left, right = (f'<mo stretchy="{str(is_tall(inner)).lower()}">{each}</mo>' for each in fences)
            return f"<mrow>{left}{_element(inner)}{right}</mrow>"
        case Cases(branches):
            rows = "".join(f"<mtr><mtd>{_element(a)}</mtd><mtd>{_element(b)}</mtd></mtr>" for a, b in branches)
            return f"<mrow><mo>{{</mo><mtable>{rows}</mtable></mrow>"


def _token(token: Token) -> str:
    text = escape(token.text).replace(" ", "\N{NO-BREAK SPACE}")  # MathML drops plain spaces at a token's ends
    match token.role:
        case "operator" if token.text == "′":
            return '<mtext class="prime">′</mtext>'
        case "operator":
            return f'<mo stretchy="false">{text}</mo>' if token.text in "()/" else f"<mo>{text}</mo>"
        case "number":
            return f"<mn>{text}</mn>"
        case "variable":
            return f'<mi mathvariant="normal" class="variable">{text}</mi>'  # browsers slant only single letters
    return f"<mtext>{text}</mtext>"
