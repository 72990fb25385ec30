"""The paper's notation as terms. Tests compare each definition with the code that it stands for.

Periods and knapsacks are 1..T and items 1..N. A set is a condition on integers.
"""

from dataclasses import dataclass
from fractions import Fraction

from proofs_checks.smt.logic.notation import all_of, either, inside, least, most, ordered
from proofs_checks.smt.logic.terms import Function, Term, Value, every, sum_over, symbol
from refimpl.paper.constants import Constants

T, N = symbol("T", "Int")(), symbol("N", "Int")()
R, W, D = (symbol(name, "Real")() for name in "RWD")
C, K, y, d = (symbol(name, "Real") for name in "CKyd")
r = symbol("r", "Int")
x, x_star, h = (symbol(name, "Real") for name in ("x", "x_star", "h"))  # of period and item
S, S_star = symbol("S", "Bool"), symbol("S_star", "Bool")


def total(values: Function, members: Function, low: Value, high: Value) -> Term:
    return sum_over(low, high, lambda s: either(members(s), values(s)))


def only(shares: Function, members: Function) -> Function:
    return lambda s: either(members(s), shares(s))


def outside(shares: Function, members: Function) -> Function:
    return only(shares, lambda s: ~members(s))


def ones(shares: Function) -> Function:
    """S+."""
    return lambda s: shares(s).equals(1)


def fractional(shares: Function) -> Function:
    return outside(shares, ones(shares))


def scale_up(scale: Fraction) -> Function:
    return lambda s: least(scale * y(s), 1)


def effective_capacity(s: Term, level: Value) -> Term:
    return least(C(s), level)


def mass_terms(shares: Function, level: Value) -> Function:
    return lambda s: effective_capacity(s, level) * shares(s)


def count_terms(shares: Function, level: Value) -> Function:
    return lambda s: either(C(s) >= level, shares(s))


def mass(shares: Function, low: Value, high: Value, level: Value) -> Term:
    return sum_over(low, high, mass_terms(shares, level))


def count(shares: Function, low: Value, high: Value, level: Value) -> Term:
    return sum_over(low, high, count_terms(shares, level))


def mass_or_count(
    shares: Function, low: Value, high: Value, level: Term, needed: tuple[Value, Value]
) -> Term:
    """The form of (6)-(7), (8)-(9) and (15)-(16)."""
    enough_mass = mass(shares, low, high, level) >= level * needed[0]
    return enough_mass | (count(shares, low, high, level) >= needed[1])


def share_by(period: Value, item: Term, shares: Function = x) -> Term:
    return sum_over(0, period, lambda s: shares(s, item))


def late(period: Value, item: Term, constants: Constants) -> Term:
    """The quantity of an item that (14) wants ordered after `period`."""
    return most(1 - constants.stretch * share_by(period, item), 0) * d(item)


def requirement(low: Term, high: Term, constants: Constants, items: Term = N) -> Term:
    """(14), over the first `items` items."""
    return total(lambda i: late(low, i, constants), lambda i: inside(r(i), low, high), 0, items)


def quantity(s: Term, i: Term) -> Term:
    return d(i) * x(s, i)


def load(s: Term, items: Term = N) -> Term:
    return sum_over(0, items, lambda i: quantity(s, i))


def ordering_cost(shares: Function, periods: Term = T) -> Term:
    return sum_over(0, periods, lambda s: K(s) * shares(s))


def holding_cost(shares: Function, items: Term = N) -> Term:
    return sum_over(0, items, lambda i: d(i) * sum_over(0, r(i), lambda s: shares(s, i) * h(s, i)))


@dataclass(frozen=True)
class Cut:
    """The sets of an inequality (13)."""

    s1: Function
    s2: Function
    items: Function

    def full(self) -> Term:
        return total(C, self.s1, 0, T)

    def demand(self, items: Term = N) -> Term:
        return total(d, self.items, 0, items)

    def mass(self) -> Term:
        return mass(only(y, self.s2), 0, T, self.demand() - self.full())

    def holds_period(self, s: Term) -> Term:
        return self.s1(s) | self.s2(s)

    def is_stated(self) -> Term:
        disjoint = every(0, T, lambda s: ~(self.s1(s) & self.s2(s)))
        return disjoint & (self.full() < self.demand())

    def ordered(self, s: Term, i: Term) -> Term:
        """The quantity of i ordered in s, if the cut holds both."""
        return either(self.items(i) & self.holds_period(s), quantity(s, i))

    def ordered_of(self, i: Term, periods: Term = T) -> Term:
        return sum_over(0, periods, lambda s: self.ordered(s, i))

    def ordered_in(self, s: Term, items: Term = N) -> Term:
        return sum_over(0, items, lambda i: self.ordered(s, i))

    def elsewhere(self, i: Term, periods: Term = T) -> Term:
        return sum_over(
            0, periods, lambda s: either(self.items(i) & ~self.holds_period(s), quantity(s, i))
        )

    def holds(self) -> Term:
        """(13) as the paper prints it."""
        return self.full() + self.mass() + sum_over(0, N, self.elsewhere) >= self.demand()

    def row_holds(self) -> Term:
        """(13) as the LP and the checker use it."""
        return sum_over(0, T, self.ordered_in) <= self.full() + self.mass()


@dataclass(frozen=True)
class RoundedCut:
    """(13) after `whole` orders of size `largest` are set aside. With `whole` = 0 it is (13)."""

    sets: Cut
    whole: Term
    largest: Term

    def level(self) -> Term:
        return self.sets.demand() - self.sets.full() - self.whole * self.largest

    def allowance(self) -> Term:
        return self.sets.full() + self.whole * (self.largest - self.level())

    def mass(self) -> Term:
        return mass(only(y, self.sets.s2), 0, T, self.level())

    def is_stated(self) -> Term:
        none_larger = every(0, T, lambda s: self.sets.s2(s).implies(C(s) <= self.largest))
        rounds = all_of(self.whole > 0, none_larger, inside(self.level(), 0, self.largest))
        return self.sets.is_stated() & (self.whole.equals(0) | rounds)

    def holds(self) -> Term:
        return sum_over(0, T, self.sets.ordered_in) <= self.allowance() + self.mass()


def are_knapsacks(shares: Function = y) -> Term:
    return (T >= 0) & every(0, T, lambda s: (C(s) >= 0) & ordered(0, shares(s), 1))


def is_interval(low: Term, high: Term) -> Term:
    return ordered(0, low, high - 1, T - 1)


def every_interval(condition: Function) -> Term:
    return every(-1, T, lambda low: every(low, T, lambda high: condition(low, high)))


def is_item(i: Term) -> Term:
    on_time = every(0, T, lambda s: (x(s, i) >= 0) & (s > r(i)).implies(x(s, i).equals(0)))
    return all_of(d(i) > 0, inside(r(i), 0, T), on_time, share_by(T, i).equals(1))


IS_POINT = all_of(are_knapsacks(), N >= 0, every(0, N, is_item))
"""(10)-(12)."""

IS_INTEGRAL = every(0, T, lambda s: y(s).equals(0) | y(s).equals(1))
FITS = every(0, T, lambda s: load(s) <= C(s) * y(s))
IS_PLAN = all_of(IS_POINT, IS_INTEGRAL, FITS)
COSTS_ARE_NONNEGATIVE = every(0, T, lambda s: K(s) >= 0)
