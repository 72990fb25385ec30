"""The value of a term, once its symbols have values: what the terms mean."""

import operator
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import cache
from typing import Any, TypeAlias

from proofs_checks.smt.logic.terms import Term

Values: TypeAlias = Mapping[str, Any]
"""An exact number for each variable, and a function of integers for each unknown function."""

_OPERATORS: Mapping[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "<=": operator.le,
    "<": operator.lt,
    "=": operator.eq,
    "not": operator.not_,
}


def evaluate(term: Term, values: Values) -> Any:
    """A truth value or an exact number."""

    def value(part: Term, bound: tuple[int, ...]) -> Any:
        return cached(part, bound[: part.reach])

    @cache
    def cached(part: Term, bound: tuple[int, ...]) -> Any:
        args = (value(arg, bound) for arg in part.args)
        match part.op, part.label:
            case "number", Fraction() as number:
                return int(number) if part.sort == "Int" else number
            case "bound", _:
                return bound[-1]
            case "symbol", str(name):
                return values[name](*args) if part.args else values[name]
            case "and", _:
                return all(args)
            case "or", _:
                return any(args)
            case "ite", _:
                return value(part.args[1 if next(args) else 2], bound)
            case op, _ if op in _OPERATORS:
                return _OPERATORS[op](*args)
        low, high = next(args), next(args)
        bodies = ((k, value(part.args[2], (k, *bound))) for k in range(high, low, -1))
        if part.op == "last":
            return next((k for k, holds in bodies if holds), low)
        return (sum if part.op == "sum" else all)(body for _, body in bodies)

    return value(term, ())
