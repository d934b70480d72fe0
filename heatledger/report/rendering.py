"""Fills the templates. Everything is escaped, and the page may run only its own script."""

import base64
import hashlib
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from heatledger.lineage.values import value_text
from heatledger.report.document import Styled
from heatledger.report.drawing import Drawing
from heatledger.report.wording import tonnes, with_code

_TEMPLATES = Path(__file__).parent / "templates"


def render(template: str, **content: Any) -> str:
    style, script = (Markup((_TEMPLATES / name).read_text(encoding="utf-8")) for name in ("page.css", "page.js"))
    return _environment().get_template(template).render(content, style=style, script=script, script_hash=script_hash())


def script_hash() -> str:
    """The SHA-256 of the pages' one script, as a content security policy names it."""
    script = (_TEMPLATES / "page.js").read_text(encoding="utf-8")
    return base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()


def chart_svg(drawing: Drawing) -> Markup:
    return Markup(_environment().get_template("parts.html").module.chart(drawing))  # type: ignore[attr-defined]


def code_html(text: str) -> Markup:
    """A message, with the names that its backticks mark as code."""
    parts = (Markup("<code>{}</code>").format(e.text) if isinstance(e, Styled) else e for e in with_code(text))
    return Markup().join(parts)


def css_text(text: str) -> str:
    """For a CSS string. Every character is written as its code, so none can end the string or the style."""
    return "".join(f"\\{ord(each):06x}" for each in text)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(_TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: "" if value is None else value,
    )
    environment.filters |= {"tonnes": tonnes, "value": value_text, "css_text": css_text, "code": code_html}
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    return environment
