"""Fills in a model's template: `ref`, and the few loops that a polynomial needs."""

import re
from functools import lru_cache
from typing import TYPE_CHECKING

from heatledger.models.header import ModelError

if TYPE_CHECKING:
    from jinja2 import nodes

DEGREE = "regression_degree"
"""The one parameter over which a model may loop."""
_REF = re.compile(r"""\{\{\s*ref\(\s*['"](\w+)['"]\s*\)\s*\}\}""")
_MOST_TERMS = 50
_ALLOWED = (
    "A template holds {{ ref('NAME') }}, and for a polynomial `highest`, `polynomial` and unnested loops over `range`."
)


def refs_in(template: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(_REF.findall(template)))


def without_refs(template: str) -> str:
    return _REF.sub(r"\1", template)


def has_loops(template: str) -> bool:
    """In a header's message, `{{` is only an escaped brace."""
    return re.search(r"\{%|^(?!--).*\{\{", without_refs(template), re.MULTILINE) is not None


def fill_in(template: str, degree: int) -> str:
    """The model's text. `degree` is the portfolio's highest regression degree."""
    text = without_refs(template)
    return _unroll(text, degree) if has_loops(text) else text


@lru_cache(maxsize=256)
def _unroll(template: str, degree: int) -> str:
    from jinja2 import StrictUndefined, TemplateError
    from jinja2.sandbox import SandboxedEnvironment

    environment = SandboxedEnvironment(undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    environment.globals = {"highest": lambda name: degree, "polynomial": _horner, "range": _terms}
    try:
        tree = environment.parse(template)
        _require_plain(tree)
        return environment.from_string(tree).render()
    except (TemplateError, TypeError) as failure:
        message = f"The template cannot be filled in: {str(failure).rstrip('.')}. {_ALLOWED}"
        raise ModelError(message, getattr(failure, "lineno", None)) from None


def _require_plain(node: "nodes.Node", *, is_in_loop: bool = False) -> None:
    """A template may be a user's, so it can only count: it reaches no attribute, and builds nothing large."""
    from jinja2 import nodes

    children = list(node.iter_child_nodes())
    match node:
        case nodes.Call(node=nodes.Name(name="highest"), args=[nodes.Const(value=name)]) if name == DEGREE:
            children = children[2:]
        case nodes.Call(
            node=nodes.Name(name="polynomial"), args=[nodes.Const(value=str()), nodes.Const(value=str()), _]
        ):
            children = children[3:]
        case nodes.For(iter=nodes.Call(node=nodes.Name(name="range")) as counted, recursive=False) if not is_in_loop:
            children = [*(each for each in children if each is not counted), *counted.iter_child_nodes()]
            is_in_loop = True
        case nodes.Assign(node=nodes.Call(node=nodes.Name(name="highest"))):
            pass
        case nodes.Const(value=int(number)) if number <= _MOST_TERMS:
            pass
        case nodes.Template() | nodes.Output() | nodes.TemplateData() | nodes.Name() | nodes.Add() | nodes.Mul():
            pass
        case _:
            raise ModelError(f"This part of the template is not allowed. {_ALLOWED}", node.lineno)
    for child in children:
        _require_plain(child, is_in_loop=is_in_loop)


def _terms(count: int) -> range:
    if count > _MOST_TERMS:
        raise ModelError(f"The template repeats more than {_MOST_TERMS} times. Put so many values in a table.")
    return range(count)


def _horner(prefix: str, x: str, degree: int) -> str:
    """`b0 + x * (b1 + x * b2)` for the columns that start with the prefix."""
    text = f"{prefix}{degree}"
    for power in reversed(_terms(degree)):
        text = f"{prefix}{power} + {x} * " + (text if power == degree - 1 else f"({text})")
    return text
