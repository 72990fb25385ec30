"""The steps of Algorithm 1: Lemma 4.3, and the end of Theorem 2.1."""

from proofs_checks.smt.definitions import (
    COSTS_ARE_NONNEGATIVE,
    C,
    K,
    R,
    S,
    S_star,
    T,
    are_knapsacks,
    count,
    is_interval,
    mass,
    mass_or_count,
    only,
    ordering_cost,
    outside,
    total,
    y,
)
from proofs_checks.smt.logic.notation import a, b, either, inside, p, q, t
from proofs_checks.smt.logic.tactics import Claim, Proposition, Script
from proofs_checks.smt.logic.terms import Term, every, sum_over, symbol
from proofs_checks.smt.theorems.dichotomy import truncation_loses_little_mass
from proofs_checks.smt.theorems.sums import products_keep_order, zeros_drop_out
from refimpl.paper.constants import Constants

discarded = symbol("discarded", "Bool")


@Proposition
def selecting_a_knapsack_keeps_each_row(constants: Constants) -> Script:
    """R is R-hat of (a, b] before t joins S. Row (19) stays; row (18) stays, or becomes (19)."""
    needed = (constants.laminar_mass, constants.laminar_count)
    before, after = outside(y, S), outside(y, lambda s: S(s) | s.equals(t))
    less = R - either(inside(t, a, b), C(t))
    count_stays = (count(before, a, b, R) >= needed[1]).implies(
        count(after, a, b, less) >= needed[1]
    )
    a_row_stays = mass_or_count(before, a, b, R, needed).implies(
        mass_or_count(after, a, b, less, needed)
    )
    proof = yield Claim(
        [are_knapsacks(), is_interval(a, b), inside(t, 0, T), ~S(t), y(t).equals(1), less > 0],
        count_stays & a_row_stays,
    )
    proof.have(C(t) >= 0, at=[t])
    proof.induct(a, b, lambda n: count(before, a, n, R) <= count(after, a, n, less))
    proof.induct(
        a,
        b,
        lambda n: mass(before, a, n, R).equals(
            mass(after, a, n, R) + either(inside(t, a, n), C(t))
        ),
    )
    proof.have(
        a_row_stays,
        truncation_loses_little_mass().at(y=after, W=less, D=R),
        products_keep_order().at(u=R - less, f=count(after, a, b, less), g=needed[1]),
    )


@Proposition
def a_dropped_interval_is_met_with_its_rival() -> Script:
    """Statements 5-6: what S* adds to S in (a, b] is what it adds in (p, q]."""

    def agrees(s: Term) -> Term:
        same = inside(s, a, b) & inside(s, p, q) | ~inside(s, a, b) & ~inside(s, p, q)
        return S(s) & S_star(s) | ~S(s) & (discarded(s) & ~S_star(s) | ~discarded(s) & same)

    def added(low: Term, high: Term) -> Term:
        return total(C, S_star, low, high) - total(C, S, low, high)

    proof = yield Claim(
        [is_interval(a, b), is_interval(p, q), every(0, T, agrees)], added(a, b).equals(added(p, q))
    )
    new = only(C, lambda s: S_star(s) & ~S(s))
    for low, high in (a, b), (p, q):
        proof.induct(low, high, lambda n, low=low: added(low, n).equals(sum_over(low, n, new)))
        in_both = only(new, lambda s: inside(s, a, b))
        proof.have(
            sum_over(0, T, in_both).equals(added(low, high)),
            zeros_drop_out().at(a=0, b=T, p=low, q=high, f=in_both, g=new),
        )


@Proposition
def the_selection_costs_no_more_than_y() -> Script:
    def cheaper(n: Term) -> Term:
        return total(K, S_star, 0, n) <= ordering_cost(y, n)

    selected_are_ones = every(0, T, lambda s: S_star(s).implies(y(s).equals(1)))
    proof = yield Claim([are_knapsacks(), COSTS_ARE_NONNEGATIVE, selected_are_ones], cheaper(T))
    proof.induct(0, T, cheaper)
