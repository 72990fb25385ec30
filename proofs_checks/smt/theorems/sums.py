"""Lemmas on finite sums. None is specific to lot-sizing."""

from proofs_checks.smt.logic.kernel import unfold
from proofs_checks.smt.logic.notation import a, b, c, either, f, g, inside, ordered, p, q, t, w
from proofs_checks.smt.logic.quantifiers import is_last
from proofs_checks.smt.logic.tactics import Claim, Proposition, Script
from proofs_checks.smt.logic.terms import Function, Term, Value, every, last, sum_over, symbol

u, v = symbol("u", "Real")(), symbol("v", "Real")()
order, rank = symbol("order", "Int"), symbol("rank", "Int")


@Proposition
def products_keep_order() -> Script:
    yield Claim([u >= 0, f() <= g()], u * f() <= u * g())


@Proposition
def sums_split() -> Script:
    def splits(n: Term) -> Term:
        return sum_over(a, n, f).equals(sum_over(a, c, f) + sum_over(c, n, f))

    proof = yield Claim([ordered(a, c, b)], splits(b))
    proof.induct(c, b, splits)


@Proposition
def sums_keep_order() -> Script:
    given = [a <= b, every(a, b, lambda s: f(s) <= g(s))]
    proof = yield Claim(given, sum_over(a, b, f) <= sum_over(a, b, g))
    proof.induct(a, b, lambda n: sum_over(a, n, f) <= sum_over(a, n, g))


@Proposition
def a_part_is_at_most_the_whole() -> Script:
    given = [ordered(a, p, q, b), every(a, b, lambda s: f(s) >= 0)]
    proof = yield Claim(given, ordered(0, sum_over(p, q, f), sum_over(a, b, f)))
    for low, high in (a, p), (p, q), (q, b):
        proof.induct(low, high, lambda n, low=low: sum_over(low, n, f) >= 0)
    proof.use(sums_split().at(c=p), sums_split().at(a=p, c=q))


@Proposition
def factors_move_out() -> Script:
    def moves(n: Term) -> Term:
        return sum_over(a, n, lambda s: u * f(s)).equals(u * sum_over(a, n, f))

    proof = yield Claim([a <= b], moves(b))
    proof.induct(a, b, moves)


@Proposition
def zeros_drop_out() -> Script:
    given = [ordered(a, p, q, b), every(a, b, lambda s: f(s).equals(either(inside(s, p, q), g(s))))]
    proof = yield Claim(given, sum_over(a, b, f).equals(sum_over(p, q, g)))
    proof.induct(a, p, lambda n: sum_over(a, n, f).equals(0))
    proof.induct(p, q, lambda n: sum_over(a, n, f).equals(sum_over(p, n, g)))
    proof.induct(q, b, lambda n: sum_over(a, n, f).equals(sum_over(p, q, g)))


@Proposition
def one_term_is_left() -> Script:
    given = [inside(t, a, b), every(a, b, lambda s: s.equals(t) | f(s).equals(0))]
    proof = yield Claim(given, sum_over(a, b, f).equals(f(t)))
    proof.induct(a, b, lambda n: sum_over(a, n, f).equals(either(t <= n, f(t))))


@Proposition
def sums_swap() -> Script:
    def by_column(rows: Term, columns: Term) -> Term:
        return sum_over(0, columns, lambda k: sum_over(0, rows, lambda s: f(s, k)))

    def row(s: Term, columns: Term = q) -> Term:
        return sum_over(0, columns, lambda k: f(s, k))

    def grows(n: Term) -> Term:
        return by_column(t, n).equals(either(t > 0, by_column(t - 1, n) + row(t, n)))

    proof = yield Claim([p >= 0, q >= 0], sum_over(0, p, row).equals(by_column(p, q)))
    step = proof.induct(0, q, grows, lambda n: unfold(sum_over(0, t, lambda s: f(s, n))))
    proof.induct(
        0, p, lambda n: sum_over(0, n, row).equals(by_column(n, q)), lambda n: step.at(t=n)
    )


@Proposition
def weighted_sums_swap() -> Script:
    def row(s: Term) -> Term:
        return w(s) * sum_over(0, q, lambda k: f(s, k))

    def spread(s: Term) -> Term:
        return sum_over(0, q, lambda k: w(s) * f(s, k))

    by_column = sum_over(0, q, lambda k: sum_over(0, p, lambda s: w(s) * f(s, k)))
    proof = yield Claim([p >= 0, q >= 0], sum_over(0, p, row).equals(by_column))
    proof.induct(
        0,
        p,
        lambda n: sum_over(0, n, row).equals(sum_over(0, n, spread)),
        lambda n: factors_move_out().at(a=0, b=q, u=w(n), f=lambda k: f(n, k)),
    )
    proof.use(sums_swap().at(f=lambda s, k: w(s) * f(s, k)))


def is_permutation(size: Term, forth: Function, back: Function) -> Term:
    def undone(k: Term, one: Function, other: Function) -> Term:
        return inside(one(k), 0, size) & other(one(k)).equals(k)

    return every(0, size, lambda k: undone(k, forth, back) & undone(k, back, forth))


@Proposition
def sums_reorder() -> Script:
    def reordered(n: Term) -> Term:
        return sum_over(0, n, lambda k: f(order(k)))

    proof = yield Claim(
        [b >= 0, is_permutation(b, order, rank)], reordered(b).equals(sum_over(0, b, f))
    )

    def cell(k: Term, s: Term) -> Term:
        return either(order(k).equals(s), f(s))

    single = one_term_is_left().at(a=0)
    proof.induct(
        0,
        b,
        lambda n: reordered(n).equals(
            sum_over(0, n, lambda k: sum_over(0, b, lambda s: cell(k, s)))
        ),
        lambda n: single.at(t=order(n), f=lambda s: cell(n, s)),
    )
    proof.induct(
        0,
        b,
        lambda n: sum_over(0, n, f).equals(
            sum_over(0, n, lambda s: sum_over(0, b, lambda k: cell(k, s)))
        ),
        lambda n: single.at(t=rank(n), f=lambda k: cell(k, n)),
    )
    proof.use(sums_swap().at(p=b, q=b, f=cell))


def falls(size: Term, weight: Function) -> Term:
    """The weights of 1..size never rise, and none is negative."""
    return every(0, size, lambda k: (weight(k) >= 0) & (k > 1).implies(weight(k) <= weight(k - 1)))


@Proposition
def falling_weights_favour_early_sums() -> Script:
    """Summation by parts: f is never ahead of g, and the weights fall but stay >= 0."""

    def gain(n: Term) -> Term:
        return sum_over(0, n, lambda s: g(s) * w(s)) - sum_over(0, n, lambda s: f(s) * w(s))

    def lead(n: Term) -> Term:
        return sum_over(0, n, g) - sum_over(0, n, f)

    proof = yield Claim([b >= 0, falls(b, w), every(0, b, lambda s: lead(s) >= 0)], gain(b) >= 0)
    proof.use(unfold(sum_over(0, 0, f)), unfold(sum_over(0, 0, g)))
    proof.induct(
        0,
        b,
        lambda n: (lead(n) >= 0) & (gain(n) >= lead(n) * w(n)),
        lambda n: products_keep_order().at(u=lead(n - 1), f=w(n), g=w(n - 1)),
    )
    proof.have(gain(b) >= 0, at=[b])


def middle(summand: Function, low: Term, high: Term, level: Value) -> Term:
    """The last point after which the sum is still at least `level`."""
    return last(low, high, lambda s: sum_over(s, high, summand) >= level)


@Proposition
def small_terms_split_evenly() -> Script:
    """Terms of at most u that sum to 2v + u can be cut into two runs of at least v."""
    cut = middle(f, a, b, v)
    given = [
        a < b,
        v > 0,
        every(a, b, lambda s: ordered(0, f(s), u)),
        sum_over(a, b, f) >= 2 * v + u,
    ]
    even = ordered(a + 1, cut, b - 1) & (sum_over(a, cut, f) >= v) & (sum_over(cut, b, f) >= v)
    proof = yield Claim(given, even)
    for s in a, cut:
        proof.use(is_last(cut, s + 1), sums_split().at(a=s, c=s + 1))
        proof.use(unfold(sum_over(s, s + 1, f)), unfold(sum_over(s, s, f)))
    proof.have(even, sums_split().at(c=cut), unfold(sum_over(b, b, f)), at=[a + 1, cut + 1])


@Proposition
def distinct_points_need_room() -> Script:
    """The pigeonhole principle."""
    distinct = every(0, p, lambda k: every(0, k - 1, lambda m: ~order(k).equals(order(m))))
    proof = yield Claim(
        [p >= 0, q >= 0, distinct, every(0, p, lambda k: inside(order(k), 0, q))], p <= q
    )

    def cell(k: Term, s: Term) -> Term:
        return either(order(k).equals(s), 1)

    def column(s: Term, n: Term = p) -> Term:
        return sum_over(0, n, lambda k: cell(k, s))

    def taker(n: Term) -> Term:
        return last(0, n, lambda k: order(k).equals(t))

    once = proof.induct(
        0,
        p,
        lambda n: column(t, n).equals(either(taker(n) > 0, 1)),
        lambda n: is_last(taker(n - 1), 0),
        at=[lambda n: taker(n - 1)],
    )
    proof.induct(0, q, lambda n: sum_over(0, n, column) <= n, lambda n: once.at(t=n))
    proof.induct(
        0,
        p,
        lambda n: sum_over(0, n, lambda k: sum_over(0, q, lambda s: cell(k, s))).equals(n),
        lambda n: one_term_is_left().at(a=0, b=q, t=order(n), f=lambda s: cell(n, s)),
    )
    proof.use(sums_swap().at(f=cell))
