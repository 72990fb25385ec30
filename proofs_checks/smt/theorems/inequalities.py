"""The knapsack cover inequality and (13): they are valid, and (13) implies the natural rows."""

from functools import partial

from proofs_checks.smt.definitions import (
    IS_INTEGRAL,
    IS_PLAN,
    IS_POINT,
    C,
    Cut,
    N,
    R,
    RoundedCut,
    S,
    T,
    W,
    are_knapsacks,
    d,
    effective_capacity,
    is_interval,
    load,
    mass,
    mass_terms,
    only,
    outside,
    quantity,
    share_by,
    total,
    x,
    y,
)
from proofs_checks.smt.logic.notation import (
    FALSE,
    TRUE,
    a,
    b,
    c,
    either,
    i,
    inside,
    least,
    ordered,
    t,
)
from proofs_checks.smt.logic.tactics import Claim, Proposition, Script
from proofs_checks.smt.logic.terms import Function, Term, sum_over, symbol
from proofs_checks.smt.theorems.sums import one_term_is_left, products_keep_order, sums_swap

CUT = Cut(symbol("S1", "Bool"), symbol("S2", "Bool"), symbol("I", "Bool"))
_SECOND = only(y, CUT.s2)


def _supply(shares: Function, low: Term | int, high: Term) -> Term:
    return sum_over(low, high, lambda s: C(s) * shares(s))


@Proposition
def whole_knapsacks_keep_their_worth() -> Script:
    def kept(n: Term) -> Term:
        return (mass(y, a, n, W) >= least(_supply(y, a, n), W)) & (_supply(y, a, n) >= 0)

    proof = yield Claim([are_knapsacks(), IS_INTEGRAL, ordered(0, a, b, T), W >= 0], kept(b))
    proof.induct(a, b, kept)


@Proposition
def every_cover_meets_the_knapsack_inequality() -> Script:
    residual, rest = R - total(C, S, a, b), outside(y, S)
    proof = yield Claim(
        [are_knapsacks(), is_interval(a, b), IS_INTEGRAL, _supply(y, a, b) >= R, residual > 0],
        mass(rest, a, b, residual) >= residual,
    )
    proof.induct(a, b, lambda n: _supply(y, a, n) <= total(C, S, a, n) + _supply(rest, a, n))
    proof.have(
        mass(rest, a, b, residual) >= residual,
        whole_knapsacks_keep_their_worth().at(y=rest, W=residual),
    )


@Proposition
def demand_is_ordered_inside_or_elsewhere() -> Script:
    def adds_up(n: Term) -> Term:
        inner, other = sum_over(0, n, CUT.ordered_of), sum_over(0, n, CUT.elsewhere)
        return (inner + other).equals(CUT.demand(n)) & (other >= 0)

    def shared_out(n: Term) -> Term:
        inner, other = CUT.ordered_of(i, n), CUT.elsewhere(i, n)
        whole = either(CUT.items(i), d(i) * share_by(n, i))
        return inside(i, 0, N).implies((inner + other).equals(whole) & (other >= 0))

    swapped = sum_over(0, T, CUT.ordered_in).equals(sum_over(0, N, CUT.ordered_of))
    proof = yield Claim([IS_POINT], adds_up(N) & swapped)
    one_item = proof.induct(0, T, shared_out, at=[i])
    proof.induct(0, N, adds_up, lambda n: one_item.at(i=n))
    proof.use(sums_swap().at(p=T, q=N, f=CUT.ordered))


@Proposition
def the_two_forms_of_13_agree() -> Script:
    printed, row = CUT.holds(), CUT.row_holds()
    proof = yield Claim([IS_POINT], printed.implies(row) & row.implies(printed))
    proof.use(demand_is_ordered_inside_or_elsewhere())


@Proposition
def orders_keep_to_the_capacities() -> Script:
    def within_load(n: Term) -> Term:
        at_most = either(CUT.holds_period(t), load(t, n))
        return inside(t, 0, T).implies(CUT.ordered_in(t, n) <= at_most)

    def within_capacity(n: Term) -> Term:
        return sum_over(0, n, CUT.ordered_in) <= total(C, CUT.s1, 0, n) + _supply(_SECOND, 0, n)

    proof = yield Claim([IS_PLAN], within_capacity(T))
    one_period = proof.induct(0, N, within_load, at=[t])
    proof.induct(0, T, within_capacity, lambda n: one_period.at(t=n))


@Proposition
def every_plan_meets_13() -> Script:
    proof = yield Claim([IS_PLAN, CUT.is_stated()], CUT.holds() & CUT.row_holds())
    proof.have(
        CUT.holds() & CUT.row_holds(),
        orders_keep_to_the_capacities(),
        demand_is_ordered_inside_or_elsewhere(),
        whole_knapsacks_keep_their_worth().at(y=_SECOND, a=0, b=T, W=CUT.demand() - CUT.full()),
    )


@Proposition
def every_plan_meets_13_rounded() -> Script:
    row = RoundedCut(CUT, symbol("set_aside", "Int")(), symbol("size", "Real")())
    proof = yield Claim([IS_PLAN, row.is_stated()], row.holds())
    level, spare = row.level(), row.largest - row.level()

    def large_orders(n: Term) -> Term:
        return sum_over(0, n, lambda s: either(CUT.s2(s) & y(s).equals(1) & (C(s) >= level), 1))

    def counted(n: Term) -> Term:
        capped = mass(_SECOND, 0, n, level)
        supply_is_bounded = _supply(_SECOND, 0, n) <= capped + large_orders(n) * spare
        return (row.whole > 0).implies(supply_is_bounded & (capped >= large_orders(n) * level))

    proof.induct(0, T, counted)
    proof.use(every_plan_meets_13(), orders_keep_to_the_capacities())
    proof.use(demand_is_ordered_inside_or_elsewhere())
    # Few large orders supply little; many have mass enough for the whole demand.
    proof.use(products_keep_order().at(u=spare, f=large_orders(T), g=row.whole))
    proof.use(products_keep_order().at(u=level, f=row.whole + 1, g=large_orders(T)))


def _one_period(items: Function) -> Cut:
    return Cut(lambda s: FALSE, lambda s: s.equals(t), items)


@Proposition
def one_period_cuts_are_simple() -> Script:
    cut = _one_period(CUT.items)

    def of_items(n: Term) -> Term:
        return total(lambda i: quantity(t, i), cut.items, 0, n)

    simple = of_items(N) <= effective_capacity(t, cut.demand()) * y(t)
    proof = yield Claim([IS_POINT, inside(t, 0, T), cut.holds()], simple)
    proof.use(the_two_forms_of_13_agree().at(S1=cut.s1, S2=cut.s2))
    proof.induct(0, T, lambda n: total(C, cut.s1, 0, n).equals(0))
    only_t = proof.induct(
        0, N, lambda n: cut.ordered_in(c, n).equals(either(c.equals(t), of_items(n)))
    )
    proof.induct(
        0,
        T,
        lambda n: sum_over(0, n, cut.ordered_in).equals(either(t <= n, of_items(N))),
        lambda n: only_t.at(c=n),
    )
    terms = mass_terms(only(y, cut.s2), cut.demand() - cut.full())
    proof.have(simple, one_term_is_left().at(a=0, b=T, f=terms))


@Proposition
def inequality_13_implies_the_order_row() -> Script:
    cut = _one_period(lambda item: item.equals(i))
    proof = yield Claim([IS_POINT, inside(t, 0, T), inside(i, 0, N), cut.holds()], x(t, i) <= y(t))
    proof.use(one_period_cuts_are_simple().at(I=cut.items))
    for values in d, partial(quantity, t):
        single = one_term_is_left().at(a=0, b=N, t=i, f=only(values, cut.items))
        proof.have(total(values, cut.items, 0, N).equals(values(i)), single)
    proof.have(x(t, i) <= y(t), at=[t, i])


@Proposition
def inequality_13_implies_the_capacity_row() -> Script:
    cut = _one_period(lambda item: TRUE)
    proof = yield Claim([IS_POINT, inside(t, 0, T), cut.holds()], load(t) <= C(t) * y(t))
    proof.use(one_period_cuts_are_simple().at(I=cut.items))
    proof.induct(
        0, N, lambda n: total(lambda i: quantity(t, i), cut.items, 0, n).equals(load(t, n))
    )
    proof.have(load(t) <= C(t) * y(t), at=[t])
