"""The formula of `refimpl.checker.prices`, as a term.

h(s, i) is here the whole cost of a unit of i ordered in s. It need not fall, nor be >= 0.
"""

from proofs_checks.smt.definitions import (
    C,
    Cut,
    K,
    N,
    RoundedCut,
    T,
    d,
    effective_capacity,
    h,
    ordering_cost,
    quantity,
    r,
    total,
    y,
)
from proofs_checks.smt.logic.notation import either, least, most
from proofs_checks.smt.logic.terms import Function, Term, every, sum_over, symbol
from proofs_checks.smt.theorems.sums import falls, is_permutation

M = symbol("cuts", "Int")()
price, multiplier = symbol("price", "Real"), symbol("multiplier", "Real")
in_s1, in_s2, in_items = (symbol(name, "Bool") for name in ("in_s1", "in_s2", "in_items"))
whole, largest = symbol("whole", "Int"), symbol("largest", "Real")
opened, shut = symbol("opened", "Bool"), symbol("shut", "Bool")
by_gain, place = symbol("by_gain", "Int"), symbol("place", "Int")
"""In period s, `by_gain(s, k)` is the item with the k-th largest gain, and `place` undoes that."""


def cut(c: Term) -> Cut:
    return Cut(lambda s: in_s1(c, s), lambda s: in_s2(c, s), lambda i: in_items(c, i))


def row(c: Term) -> RoundedCut:
    return RoundedCut(cut(c), whole(c), largest(c))


def over_cuts(amount: Function, cuts: Term = M) -> Term:
    return sum_over(0, cuts, lambda c: multiplier(c) * amount(c))


def charge(s: Term, i: Term, cuts: Term = M) -> Term:
    return total(multiplier, lambda c: cut(c).items(i) & cut(c).holds_period(s), 0, cuts)


def gain(s: Term, i: Term) -> Term:
    return either(s <= r(i), most(price(i) - h(s, i) - charge(s, i), 0))


def fill(room: Term, size: Function, k: Term) -> Term:
    return least(sum_over(0, k, size), room)


def taking(room: Term, size: Function) -> Function:
    """How much the k-th in line gets, when each in turn takes all that fits."""
    return lambda k: fill(room, size, k) - fill(room, size, k - 1)


def best(s: Term) -> Term:
    taken = taking(C(s), lambda k: d(by_gain(s, k)))
    return sum_over(0, N, lambda k: taken(k) * gain(s, by_gain(s, k)))


def effective(s: Term, c: Term) -> Term:
    return either(in_s2(c, s), effective_capacity(s, row(c).level()))


def period_term(s: Term) -> Term:
    term = K(s) - over_cuts(lambda c: effective(s, c)) - best(s)
    return either(opened(s), term, either(shut(s), 0, least(term, 0)))


def worth(items: Term = N) -> Term:
    return sum_over(0, items, lambda i: price(i) * d(i))


def unit_costs(s: Term, items: Term = N) -> Term:
    return sum_over(0, items, lambda i: h(s, i) * quantity(s, i))


BOUND = worth() - over_cuts(lambda c: row(c).allowance()) + sum_over(0, T, period_term)
COST = ordering_cost(y) + sum_over(0, T, unit_costs)


def is_sorted(s: Term) -> Term:
    undone = is_permutation(N, lambda k: by_gain(s, k), lambda i: place(s, i))
    return undone & falls(N, lambda k: gain(s, by_gain(s, k)))


ARE_CUTS = (M >= 0) & every(0, M, lambda c: row(c).is_stated() & (multiplier(c) >= 0))
ARE_SORTED = every(0, T, is_sorted)
