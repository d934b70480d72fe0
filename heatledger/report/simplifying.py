"""Takes out of a formula what did not matter for one figure: other cases, idle floors, zeros and ones."""

from collections.abc import Callable

from sqlglot import exp

from heatledger.lineage.decisions import condition_of, parse_formula
from heatledger.models.model import Expr, to_sql

Evaluate = Callable[[Expr], object]


def simplified(formula: str, evaluate: Evaluate, may_go: Callable[[str], bool]) -> Expr:
    """The formula as it applied. `may_go` tells which operands are left out where they are 0 or 1 to no effect."""

    def is_constant(part: Expr, number: int) -> bool:
        if isinstance(part, exp.Column):
            return may_go(to_sql(part)) and evaluate(part) == number
        return part.is_number and float(part.to_py()) == number

    def simplify(expression: Expr) -> Expr:
        expression = _case_taken(expression, evaluate)
        if isinstance(expression, exp.Column):
            return expression
        for child in list(expression.iter_expressions()):
            if (simple := simplify(child)) is not child:
                child.replace(simple)
        return _without_idle_parts(expression, is_constant, evaluate)

    return simplify(parse_formula(formula).copy())


def _case_taken(expression: Expr, evaluate: Evaluate) -> Expr:
    if isinstance(expression, exp.Case):
        holding = (each.args["true"] for each in expression.args["ifs"] if evaluate(condition_of(expression, each)))
        taken = next(holding, expression.args.get("default") or exp.Null())
    elif isinstance(expression, exp.Coalesce):
        choices = [expression.this, *expression.expressions]
        taken = next((each for each in choices[:-1] if evaluate(each) is not None), choices[-1])
    elif isinstance(expression, exp.Paren | exp.Cast):
        taken = expression.this
    else:
        return expression
    return _case_taken(taken, evaluate)


def _without_idle_parts(expression: Expr, is_constant: Callable[[Expr, int], bool], evaluate: Evaluate) -> Expr:
    if isinstance(expression, exp.Add | exp.Sub | exp.Mul | exp.Div):
        neutral = int(isinstance(expression, exp.Mul | exp.Div))
        divisor = expression.expression
        if is_constant(divisor.this if isinstance(divisor, exp.Nullif) else divisor, neutral):
            return expression.this
        if isinstance(expression, exp.Add | exp.Mul) and is_constant(expression.this, neutral):
            return expression.expression
        if isinstance(expression, exp.Mul) and is_constant(expression.this, 0):
            return exp.Literal.number(0)
    if isinstance(expression, exp.Greatest):
        others = [each for each in (expression.this, *expression.expressions) if not is_constant(each, 0)]
        if len(others) == 1 and isinstance(others[0], exp.Column) and float(str(evaluate(others[0]) or 0)) > 0:
            return others[0]
    return expression
