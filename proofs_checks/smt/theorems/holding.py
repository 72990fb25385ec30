"""Lemma 3.1. The paper finds x* by Hall's condition; here, as in the code, it is constructed."""

from proofs_checks.smt.definitions import (
    FITS,
    IS_PLAN,
    IS_POINT,
    C,
    N,
    S_star,
    T,
    d,
    every_interval,
    h,
    holding_cost,
    is_item,
    late,
    load,
    r,
    requirement,
    share_by,
    total,
    x,
    x_star,
)
from proofs_checks.smt.logic.kernel import unfold
from proofs_checks.smt.logic.notation import all_of, either, i, inside, j, least, ordered, t
from proofs_checks.smt.logic.quantifiers import is_last
from proofs_checks.smt.logic.tactics import Claim, Proposition, Script
from proofs_checks.smt.logic.terms import (
    Function,
    Term,
    Value,
    as_term,
    every,
    last,
    substitute,
    sum_over,
    symbol,
)
from proofs_checks.smt.theorems.sums import (
    falling_weights_favour_early_sums,
    falls,
    products_keep_order,
)
from refimpl.paper.constants import Constants

waiting = symbol("waiting", "Real")
"""Of k and s: how much of the first k items x' has released by period s, and is not yet ordered."""

HOLDING_FALLS = every(0, N, lambda i: falls(r(i), lambda s: h(s, i)))
EARLIEST_DUE_FIRST = every(0, N, lambda k: every(0, k, lambda i: r(i) <= r(k)))
_STAR = {"x": x_star, "y": lambda s: either(S_star(s), 1)}
STAR_IS_PLAN = substitute(IS_PLAN, _STAR)


def _unreleased(items: Term, period: Value, constants: Constants) -> Term:
    return sum_over(0, items, lambda i: late(period, i, constants))


def _offered(items: Term, s: Term, constants: Constants) -> Term:
    released = _unreleased(items, s - 1, constants) - _unreleased(items, s, constants)
    return waiting(items, s - 1) + released


def _served(items: Term, s: Term, constants: Constants) -> Term:
    return least(_offered(items, s, constants), either(S_star(s), C(s)))


def is_greedy(constants: Constants) -> Term:
    """Defines `waiting`, by recursion on s, and x*: each order serves the first items first."""

    def queues(k: Term) -> Term:
        def moves_on(s: Term) -> Term:
            return waiting(k, s).equals(_offered(k, s, constants) - _served(k, s, constants))

        return waiting(k, 0).equals(0) & every(0, T, moves_on)

    def gets_its_part(s: Term, i: Term) -> Term:
        return (d(i) * x_star(s, i)).equals(_served(i, s, constants) - _served(i - 1, s, constants))

    return every(-1, N, queues) & every(0, N, lambda i: every(0, T, lambda s: gets_its_part(s, i)))


def meets_requirements(constants: Constants) -> Term:
    return every_interval(lambda a, b: total(C, S_star, a, b) >= requirement(a, b, constants))


def _setting(constants: Constants) -> list[Term]:
    return [IS_POINT, EARLIEST_DUE_FIRST, meets_requirements(constants), is_greedy(constants)]


def _never_ahead(constants: Constants) -> Term:
    def behind(s: Term, i: Term) -> Term:
        return share_by(s, i, x_star) <= constants.stretch * share_by(s, i)

    return every(0, N, lambda i: every(0, r(i), lambda s: behind(s, i)))


@Proposition
def following_x_bounds_the_holding_cost(constants: Constants) -> Script:
    stretch = constants.stretch

    def bounded(n: Term) -> Term:
        return holding_cost(x_star, n) <= stretch * holding_cost(x, n)

    proof = yield Claim([IS_POINT, HOLDING_FALLS, _never_ahead(constants)], bounded(N))

    def stretched(s: Term) -> Term:
        return stretch * x(s, i)

    def per_unit(shares: Function, n: Term) -> Term:
        return sum_over(0, n, lambda s: shares(s) * h(s, i))

    star, plain = per_unit(lambda s: x_star(s, i), r(i)), per_unit(lambda s: x(s, i), r(i))
    shares = proof.induct(
        0, t, lambda n: sum_over(0, n, stretched).equals(stretch * share_by(n, i))
    )
    proof.induct(
        0, r(i), lambda n: per_unit(stretched, n).equals(stretch * per_unit(lambda s: x(s, i), n))
    )
    ahead = every(0, r(i), lambda s: sum_over(0, s, stretched) - share_by(s, i, x_star) >= 0)
    proof.have(inside(i, 0, N).implies(ahead), lambda s: shares.at(t=s), at=[i])
    one_item = proof.have(
        inside(i, 0, N).implies(star <= stretch * plain),
        falling_weights_favour_early_sums().at(
            b=r(i), f=lambda s: x_star(s, i), g=stretched, w=lambda s: h(s, i)
        ),
        at=[i],
    )
    weighted = products_keep_order().at(u=d(i), f=star, g=stretch * plain)
    proof.induct(0, N, bounded, lambda n: [one_item.at(i=n), weighted.at(i=n)])


@Proposition
def an_item_is_released_by_its_due_period(constants: Constants) -> Script:
    now, before = late(t, i, constants), late(t - 1, i, constants)
    released = all_of(
        now >= 0,
        either(t > 0, before, d(i)) >= now,
        t.equals(0).implies(now.equals(d(i))),
        (t >= r(i)).implies(now.equals(0)),
    )
    proof = yield Claim([IS_POINT, inside(i, 0, N), ordered(0, t, T)], released)
    proof.induct(t, T, lambda n: (t >= r(i)).implies(share_by(n, i).equals(share_by(t, i))), at=[i])
    proof.have(released, unfold(share_by(t, i)), at=[i, t])


@Proposition
def nothing_waits_past_its_due_period(constants: Constants) -> Script:
    """Since the queue was last empty, the orders have had room for all that was released."""
    proof = yield Claim(
        [*_setting(constants), inside(j, 0, N), ordered(r(j), t, T)], waiting(j, t) <= 0
    )
    empty = last(-1, t, lambda s: waiting(j, s) <= 0)
    proof.use(is_last(empty, 0))
    proof.have(ordered(0, empty, t), at=[j])

    def busy(n: Term) -> Term:
        released = _unreleased(j, empty, constants) - _unreleased(j, n, constants)
        return waiting(j, n) <= released - total(C, S_star, empty, n)

    def required(n: Term) -> Term:
        return requirement(empty, t, constants, n)

    released = an_item_is_released_by_its_due_period(constants)
    proof.induct(empty, t, busy, lambda n: is_last(empty, n), at=[j])
    proof.induct(
        0,
        j,
        lambda n: _unreleased(n, empty, constants) - _unreleased(n, t, constants) <= required(n),
        lambda n: [released.at(i=n, t=empty), released.at(i=n)],
        at=[j],
    )
    proof.induct(j, N, lambda n: required(j) <= required(n), lambda n: released.at(i=n, t=empty))
    proof.have(waiting(j, t) <= 0, at=[empty, t])


@Proposition
def each_item_is_served_once_released(constants: Constants) -> Script:
    share = share_by(t, i, x_star)
    served = all_of(
        (t > 0).implies(x_star(t, i) >= 0),
        share <= constants.stretch * share_by(t, i),
        (t >= r(i)).implies(share.equals(1)),
    )
    proof = yield Claim([*_setting(constants), inside(i, 0, N), ordered(0, t, T)], served)

    def accounted(n: Term) -> Term:
        own = waiting(i, n) - waiting(i - 1, n)
        rest = d(i) - late(n, i, constants) - own
        queues = ordered(0, waiting(i - 1, n), waiting(i, n))
        return (
            queues
            & (d(i) * share_by(n, i, x_star)).equals(rest)
            & (n > 0).implies(d(i) * x_star(n, i) >= 0)
        )

    released = an_item_is_released_by_its_due_period(constants)
    proof.induct(
        0,
        t,
        accounted,
        lambda n: [released.at(t=n), *(unfold(_unreleased(i, s, constants)) for s in (n - 1, n))],
        at=[i - 1, i],
    )
    proof.have(d(i) > 0, at=[i])
    proof.use(released, nothing_waits_past_its_due_period(constants).at(j=i))


@Proposition
def met_requirements_give_a_cheap_plan(constants: Constants) -> Script:
    """Items are numbered by due period. `is_greedy` assumes nothing: it says what x* is."""
    proof = yield Claim(
        [*_setting(constants), HOLDING_FALLS],
        STAR_IS_PLAN & (holding_cost(x_star) <= constants.stretch * holding_cost(x)),
    )
    served = each_item_is_served_once_released(constants)
    proof.have(_never_ahead(constants), lambda i, s: served.at(i=i, t=s))
    proof.have(
        substitute(every(0, N, is_item), _STAR),
        lambda i, s: [served.at(i=i, t=period) for period in (s - 1, s, T)],
        lambda i, s: unfold(share_by(s, i, x_star)),
    )
    none = as_term(0)

    def adds_up(n: Term) -> Term:
        parts = _served(n, t, constants) - _served(none, t, constants)
        return inside(t, 0, T).implies(substitute(load(t, n), _STAR).equals(parts))

    one_period = proof.induct(0, N, adds_up, at=[t])
    proof.have(
        substitute(FITS, _STAR),
        lambda s: [
            one_period.at(t=s),
            *(unfold(_unreleased(none, u, constants)) for u in (s - 1, s)),
        ],
        at=[0, lambda s: s - 1],
    )
    proof.use(following_x_bounds_the_holding_cost(constants))
