"""Terms about numbers and sequences of any length. Trusted.

Three operators bind an integer that runs over (low, high]: `sum_over`, `every` and `last`. A bound
variable is stored as its distance from its binder, and equal terms are one object, so terms that
differ only in the names of bound variables are identical.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import count
from typing import Literal, TypeAlias

Sort: TypeAlias = Literal["Bool", "Int", "Real"]
Value: TypeAlias = "Term | Fraction | int"
Function: TypeAlias = Callable[..., "Term"]

BINDERS = ("sum", "every", "last")
"""Their arguments are low, high and the body."""


@dataclass(frozen=True, eq=False, repr=False)
class Term:
    """Built by operators and by the functions below. `==` is identity; the formula is `equals`."""

    op: str
    label: str | Fraction | int | None
    args: tuple["Term", ...]
    sort: Sort
    reach: int  # how many binders around it the term refers to
    symbols: frozenset[str]

    def __add__(self, other: Value) -> "Term":
        return apply("+", self, other)

    def __sub__(self, other: Value) -> "Term":
        return apply("-", self, other)

    def __rsub__(self, other: Value) -> "Term":
        return apply("-", other, self)

    def __mul__(self, other: Value) -> "Term":
        return apply("*", self, other)

    def __rmul__(self, other: Value) -> "Term":
        return apply("*", other, self)

    def __le__(self, other: Value) -> "Term":
        return apply("<=", self, other)

    def __lt__(self, other: Value) -> "Term":
        return apply("<", self, other)

    def __ge__(self, other: Value) -> "Term":
        return apply("<=", other, self)

    def __gt__(self, other: Value) -> "Term":
        return apply("<", other, self)

    def __and__(self, other: "Term") -> "Term":
        return apply("and", self, other)

    def __or__(self, other: "Term") -> "Term":
        return apply("or", self, other)

    def __invert__(self) -> "Term":
        return apply("not", self)

    def __bool__(self) -> bool:
        raise TypeError("a formula has no truth value in Python: use &, | and ~")

    def equals(self, other: Value) -> "Term":
        return apply("=", self, other)

    def implies(self, other: "Term") -> "Term":
        return ~self | other


@cache
def _term(op: str, label: str | Fraction | int | None, args: tuple[Term, ...], sort: Sort) -> Term:
    reaches = [arg.reach - _binds(op, place) for place, arg in enumerate(args)]
    reach = label + 1 if isinstance(label, int) and op == "bound" else max([0, *reaches])
    own = frozenset([str(label)] if op == "symbol" else [])
    return Term(op, label, args, sort, reach, own.union(*(arg.symbols for arg in args)))


def as_term(value: Value) -> Term:
    if isinstance(value, Term):
        return value
    if type(value) not in (int, Fraction):
        raise TypeError(f"{value!r} is neither a term nor an exact number")
    return _term("number", Fraction(value), (), "Int" if isinstance(value, int) else "Real")


def apply(op: str, *values: Value) -> Term:
    """The term `op(values)`. Every integer is also a real number."""
    args = tuple(map(as_term, values))
    sorts = [arg.sort for arg in args]
    numeric: Sort = "Real" if "Real" in sorts else "Int"
    match op, sorts:
        case "+" | "-" | "*", ["Int" | "Real", "Int" | "Real"]:
            return _term(op, None, args, numeric)
        case "<=" | "<" | "=", ["Int" | "Real", "Int" | "Real"]:
            return _term(op, None, args, "Bool")
        case ("and" | "or", ["Bool", "Bool"]) | ("not", ["Bool"]):
            return _term(op, None, args, "Bool")
        case ("ite", ["Bool", "Int" | "Real", "Int" | "Real"]) | (
            "sum",
            ["Int", "Int", "Int" | "Real"],
        ):
            return _term(op, None, args, numeric)
        case "every" | "last", ["Int", "Int", "Bool"]:
            return _term(op, None, args, "Bool" if op == "every" else "Int")
    raise TypeError(f"{op} does not apply to {sorts}")


def symbol(name: str, sort: Sort) -> Function:
    """An unknown function of integers. With no arguments it is a variable."""
    # A label of another type would be taken for a number or for a bound variable.
    if type(name) is not str:
        raise TypeError(f"the name of a symbol is text, and {name!r} is not")

    def applied(*values: Value) -> Term:
        args = tuple(map(as_term, values))
        if any(arg.sort != "Int" for arg in args):
            raise TypeError(f"{name} takes integers")
        return _term("symbol", name, args, sort)

    return applied


def sum_over(low: Value, high: Value, summand: Function) -> Term:
    return apply("sum", low, high, _body(summand, 1))


def every(low: Value, high: Value, condition: Function) -> Term:
    return apply("every", low, high, _body(condition, 1))


def last(low: Value, high: Value, condition: Function) -> Term:
    """The last integer of (low, high] that meets the condition, or `low` if none does."""
    return apply("last", low, high, _body(condition, 1))


def body_at(binder: Term, index: Value) -> Term:
    """The summand or condition of `binder`, at `index`."""
    if as_term(index).sort != "Int":
        raise TypeError("a bound variable is an integer")
    return _fill(binder.args[2], (as_term(index),), 0)


def substitute(term: Term, replacements: Mapping[str, "Value | Function"]) -> Term:
    """Replace variables by terms and unknown functions by functions, all at once."""
    names = frozenset(replacements)

    @cache
    def template(name: str, arity: int) -> Term:
        new = replacements[name]
        return _body(new, arity) if callable(new) else as_term(new)

    @cache
    def visit(part: Term) -> Term:
        if not part.symbols & names:
            return part
        args = tuple(map(visit, part.args))
        if part.op != "symbol" or part.label not in names:
            return _rebuilt(part, args)
        new = _fill(template(part.label, len(args)), args, 0)
        if new.sort != part.sort and (new.sort, part.sort) != ("Int", "Real"):
            raise TypeError(f"{part.label} is {part.sort}, not {new.sort}")
        return new

    return visit(term)


_serial = count()


def _body(function: Function, arity: int) -> Term:
    """What `function` returns, with bound variables for its arguments."""
    names = [f"#{next(_serial)}" for _ in range(arity)]

    @cache
    def bind(part: Term, depth: int) -> Term:
        if part.symbols.isdisjoint(names):
            return part
        if part.op == "symbol" and part.label in names:
            return _bound(depth + names.index(str(part.label)))
        inner = (bind(arg, depth + _binds(part.op, k)) for k, arg in enumerate(part.args))
        return _rebuilt(part, tuple(inner))

    return bind(as_term(function(*(symbol(name, "Int")() for name in names))), 0)


@cache
def _fill(term: Term, values: tuple[Term, ...], depth: int) -> Term:
    """Put `values` for the bound variables that refer past the `depth` nearest binders."""
    if term.reach <= depth:
        return term
    if term.op != "bound":
        inner = (_fill(arg, values, depth + _binds(term.op, k)) for k, arg in enumerate(term.args))
        return _rebuilt(term, tuple(inner))
    value = values[term.reach - 1 - depth]
    if value.op == "bound":
        return _bound(value.reach - 1 + depth)
    return _fill(value, tuple(_bound(k + depth) for k in range(value.reach)), 0)


def _rebuilt(term: Term, args: Sequence[Term]) -> Term:
    if term.op == "symbol":
        return symbol(str(term.label), term.sort)(*args)
    return apply(term.op, *args)


def _bound(distance: int) -> Term:
    return _term("bound", distance, (), "Int")


def _binds(op: str, place: int) -> bool:
    return op in BINDERS and place == 2
