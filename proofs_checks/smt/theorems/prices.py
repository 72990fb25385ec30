"""The checker's formula is a lower bound on the cost of every plan."""

from proofs_checks.smt.bound_formula import (
    ARE_CUTS,
    ARE_SORTED,
    BOUND,
    COST,
    M,
    best,
    by_gain,
    charge,
    cut,
    effective,
    fill,
    gain,
    is_sorted,
    largest,
    multiplier,
    opened,
    over_cuts,
    period_term,
    place,
    price,
    row,
    shut,
    taking,
    unit_costs,
    whole,
    worth,
)
from proofs_checks.smt.definitions import (
    IS_PLAN,
    C,
    N,
    T,
    d,
    load,
    mass_terms,
    only,
    ordering_cost,
    quantity,
    share_by,
    x,
    y,
)
from proofs_checks.smt.logic.kernel import Theorem, unfold
from proofs_checks.smt.logic.notation import b, f, g, i, inside, ordered, t, w
from proofs_checks.smt.logic.tactics import Claim, Proposition, Script
from proofs_checks.smt.logic.terms import Term, every, sum_over
from proofs_checks.smt.theorems.inequalities import every_plan_meets_13_rounded
from proofs_checks.smt.theorems.sums import (
    a_part_is_at_most_the_whole,
    falling_weights_favour_early_sums,
    falls,
    products_keep_order,
    sums_keep_order,
    sums_reorder,
    u,
    weighted_sums_swap,
)


@Proposition
def greedy_filling_is_best() -> Script:
    """f fills the room u with at most g of each, at the falling gains w."""
    taken = taking(u, g)
    proof = yield Claim(
        [
            b >= 0,
            falls(b, w),
            every(0, b, lambda k: ordered(0, f(k), g(k))),
            sum_over(0, b, f) <= u,
        ],
        sum_over(0, b, lambda k: f(k) * w(k)) <= sum_over(0, b, lambda k: taken(k) * w(k)),
    )
    proof.have(u >= 0, a_part_is_at_most_the_whole().at(a=0, p=0, q=b))
    filled = proof.induct(0, t, lambda n: sum_over(0, n, taken).equals(fill(u, g, n)))
    proof.have(
        every(0, b, lambda k: sum_over(0, k, taken) - sum_over(0, k, f) >= 0),
        lambda k: [filled.at(t=k), sums_keep_order().at(a=0, b=k)],
        lambda k: a_part_is_at_most_the_whole().at(a=0, p=0, q=k),
    )
    proof.use(falling_weights_favour_early_sums().at(g=taken))


@Proposition
def no_period_gains_more_than_best() -> Script:
    def quantities(i: Term) -> Term:
        return quantity(t, i)

    def gains(i: Term) -> Term:
        return quantity(t, i) * gain(t, i)

    bounded = sum_over(0, N, gains) <= best(t) * y(t)
    proof = yield Claim([IS_PLAN, inside(t, 0, T), is_sorted(t)], bounded)
    within = proof.have(
        inside(i, 0, N).implies(ordered(0, quantity(t, i), d(i))),
        a_part_is_at_most_the_whole().at(a=0, b=T, p=t - 1, q=t, f=lambda s: x(s, i)),
        *(unfold(sum_over(t - 1, high, lambda s: x(s, i))) for high in (t, t - 1)),
        at=[i, t],
    )
    proof.have(ordered(load(t), C(t) * y(t)) & (y(t).equals(0) | y(t).equals(1)), at=[t])
    proof.induct(
        0,
        N,
        lambda n: (load(t, n) >= 0) & (load(t, n) <= 0).implies(sum_over(0, n, gains).equals(0)),
        lambda n: within.at(i=n),
    )
    line = {"f": lambda k: quantities(by_gain(t, k)), "g": lambda k: d(by_gain(t, k))}
    proof.have(
        every(0, N, lambda k: ordered(0, line["f"](k), line["g"](k))),
        lambda k: within.at(i=by_gain(t, k)),
    )
    reorder = sums_reorder().at(b=N, order=lambda k: by_gain(t, k), rank=lambda i: place(t, i))
    proof.use(reorder.at(f=quantities), reorder.at(f=gains))
    proof.use(greedy_filling_is_best().at(b=N, u=C(t), w=lambda k: gain(t, by_gain(t, k)), **line))


def _charges(s: Term, items: Term = N) -> Term:
    return sum_over(0, items, lambda i: quantity(s, i) * charge(s, i))


def _credit(s: Term, cuts: Term = M) -> Term:
    return y(s) * over_cuts(lambda c: effective(s, c), cuts)


@Proposition
def the_cuts_add_up() -> Script:
    """The multipliers' combination of the inequalities (13), period by period."""
    full = over_cuts(lambda c: row(c).allowance())
    proof = yield Claim(
        [IS_PLAN, ARE_CUTS], sum_over(0, T, _charges) <= full + sum_over(0, T, _credit)
    )

    def left(c: Term) -> Term:
        return sum_over(0, T, cut(c).ordered_in)

    def masses(c: Term, s: Term) -> Term:
        return mass_terms(only(y, cut(c).s2), row(c).level())(s)

    def combined(n: Term) -> Term:
        right = over_cuts(lambda c: row(c).allowance(), n) + over_cuts(lambda c: row(c).mass(), n)
        return over_cuts(left, n) <= right

    def one_cut(n: Term) -> list[Theorem]:
        valid = every_plan_meets_13_rounded().at(
            S1=cut(n).s1, S2=cut(n).s2, I=cut(n).items, set_aside=whole(n), size=largest(n)
        )
        return [
            valid,
            products_keep_order().at(
                u=multiplier(n), f=left(n), g=row(n).allowance() + row(n).mass()
            ),
        ]

    proof.induct(0, M, combined, one_cut)
    swap = weighted_sums_swap().at(p=M, w=multiplier)
    proof.use(swap.at(q=T, f=lambda c, s: cut(c).ordered_in(s)), swap.at(q=T, f=masses))

    def of_item(s: Term, i: Term, cuts: Term = M) -> Term:
        return over_cuts(lambda c: cut(c).ordered(s, i), cuts)

    def by_cut(s: Term) -> Term:
        return over_cuts(lambda c: cut(c).ordered_in(s))

    def credits(s: Term, cuts: Term = M) -> Term:
        return over_cuts(lambda c: masses(c, s), cuts)

    item = proof.induct(0, M, lambda n: of_item(t, i, n).equals(quantity(t, i) * charge(t, i, n)))
    period = proof.induct(
        0,
        N,
        lambda n: sum_over(0, n, lambda i: of_item(t, i)).equals(_charges(t, n)),
        lambda n: item.at(i=n),
    )
    proof.induct(
        0,
        T,
        lambda n: sum_over(0, n, by_cut).equals(sum_over(0, n, _charges)),
        lambda n: [period.at(t=n), swap.at(q=N, f=lambda c, i: cut(c).ordered(n, i))],
    )
    credit = proof.induct(0, M, lambda n: credits(t, n).equals(_credit(t, n)))
    proof.induct(
        0,
        T,
        lambda n: sum_over(0, n, credits).equals(sum_over(0, n, _credit)),
        lambda n: credit.at(t=n),
    )


@Proposition
def any_prices_give_a_lower_bound() -> Script:
    fits_the_leaf = every(
        0, T, lambda s: opened(s).implies(y(s).equals(1)) & shut(s).implies(y(s).equals(0))
    )
    proof = yield Claim([IS_PLAN, fits_the_leaf, ARE_CUTS, ARE_SORTED], BOUND <= COST)

    def sales(s: Term, items: Term = N) -> Term:
        return sum_over(0, items, lambda i: price(i) * d(i) * x(s, i))

    def gains(s: Term, items: Term) -> Term:
        return sum_over(0, items, lambda i: quantity(s, i) * gain(s, i))

    def worth_of_shares(n: Term) -> Term:
        return sum_over(0, n, lambda i: price(i) * d(i) * share_by(T, i))

    def margin(n: Term) -> Term:
        return inside(t, 0, T).implies(
            sales(t, n) - unit_costs(t, n) - _charges(t, n) <= gains(t, n)
        )

    def by_period(n: Term) -> Term:
        cost = ordering_cost(y, n) + sum_over(0, n, unit_costs)
        priced = sum_over(0, n, sales) - sum_over(0, n, _charges) + sum_over(0, n, _credit)
        return priced + sum_over(0, n, period_term) <= cost

    proof.induct(0, N, lambda n: worth_of_shares(n).equals(worth(n)))
    one_period = proof.induct(0, N, margin, at=[t])
    proof.induct(
        0, T, by_period, lambda n: [one_period.at(t=n), no_period_gains_more_than_best().at(t=n)]
    )
    proof.use(
        weighted_sums_swap().at(p=N, q=T, w=lambda i: price(i) * d(i), f=lambda i, s: x(s, i))
    )
    proof.use(the_cuts_add_up())
