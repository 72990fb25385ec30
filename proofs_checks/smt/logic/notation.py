"""Abbreviations, and the symbols that have no meaning of their own."""

from functools import reduce
from itertools import pairwise

from proofs_checks.smt.logic.terms import Function, Term, Value, apply, as_term, every, last, symbol

TRUE = as_term(0) <= 0
FALSE = ~TRUE

a, b, c, p, q, t, i, j = (symbol(name, "Int")() for name in "abcpqtij")
f, g, w = (symbol(name, "Real") for name in "fgw")


def all_of(*formulas: Term) -> Term:
    return reduce(Term.__and__, formulas) if formulas else TRUE


def ordered(*values: Value) -> Term:
    """Each value is at most the next."""
    return all_of(*(as_term(one) <= other for one, other in pairwise(values)))


def inside(index: Term, low: Value, high: Value) -> Term:
    """`index` lies in (low, high]."""
    return (index > low) & (index <= high)


def either(condition: Term, then: Value, otherwise: Value = 0) -> Term:
    return apply("ite", condition, then, otherwise)


def least(one: Term, other: Value) -> Term:
    return either(one <= other, one, other)


def most(one: Term, other: Value) -> Term:
    return either(one >= other, one, other)


def some(low: Value, high: Value, condition: Function) -> Term:
    return ~every(low, high, lambda index: ~condition(index))


def first(low: Term, high: Term, condition: Function) -> Term:
    """The first integer of [low, high] that meets the condition, or high + 1 if none does."""
    return 0 - last(-1 - high, 0 - low, lambda index: condition(0 - index))
