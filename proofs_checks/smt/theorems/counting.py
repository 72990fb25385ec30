"""The count behind Lemma 4.4: a laminar family has too few rows to fix a fractional y."""

from itertools import permutations

from proofs_checks.smt.definitions import (
    T,
    W,
    are_knapsacks,
    count,
    fractional,
    is_interval,
    mass,
    mass_or_count,
    y,
)
from proofs_checks.smt.logic.kernel import Theorem, unfold
from proofs_checks.smt.logic.notation import a, all_of, b, either, i, inside, j, ordered, some, t
from proofs_checks.smt.logic.quantifiers import counterexample, is_last
from proofs_checks.smt.logic.tactics import Claim, Proposition, Script
from proofs_checks.smt.logic.terms import (
    Function,
    Term,
    as_term,
    every,
    last,
    substitute,
    sum_over,
    symbol,
)
from proofs_checks.smt.theorems.sums import distinct_points_need_room
from refimpl.paper.constants import Constants

M = symbol("M", "Int")()
start, end, need = symbol("start", "Int"), symbol("end", "Int"), symbol("need", "Real")
"""Row j of M is for the interval (start(j), end(j)], with need(j) as its R-hat."""


def _is_fractional(s: Term) -> Term:
    return (y(s) > 0) & (y(s) < 1)


def fractional_up_to(high: Term) -> Term:
    return sum_over(0, high, lambda s: either(_is_fractional(s), 1))


@Proposition
def a_row_needs_two_fractional_knapsacks(constants: Constants) -> Script:
    needed, shares = (constants.laminar_mass, constants.laminar_count), fractional(y)
    proof = yield Claim(
        [are_knapsacks(), is_interval(a, b), W > 0, mass_or_count(shares, a, b, W, needed)],
        fractional_up_to(b) >= fractional_up_to(a) + 2,
    )

    def too_little(n: Term) -> Term:
        number = fractional_up_to(n) - fractional_up_to(a)
        found_mass, found_count = mass(shares, a, n, W), count(shares, a, n, W)
        none = number.equals(0).implies(found_mass.equals(0) & found_count.equals(0))
        return (number >= 0) & none & number.equals(1).implies((found_mass < W) & (found_count < 1))

    proof.induct(a, b, too_little)


@Proposition
def fractional_knapsacks_add_up() -> Script:
    def rises(n: Term) -> Term:
        strictly = either(inside(t, a, n) & _is_fractional(t), 1)
        return fractional_up_to(n) >= fractional_up_to(a) + strictly

    proof = yield Claim([ordered(0, a, b)], rises(b) & fractional_up_to(as_term(0)).equals(0))
    proof.induct(a, b, rises)
    proof.use(unfold(fractional_up_to(as_term(0))))


def _lies_in(one: Term, other: Term) -> Term:
    return (start(other) <= start(one)) & (end(one) <= end(other))


def _every_pair(condition: Function) -> Term:
    return every(0, M, lambda j: every(0, M, lambda k: j.equals(k) | condition(j, k)))


def _do_not_cross(j: Term, k: Term) -> Term:
    return (end(j) <= start(k)) | (end(k) <= start(j)) | _lies_in(j, k) | _lies_in(k, j)


@Proposition
def a_laminar_family_is_small() -> Script:
    """Distinct intervals of two or more members, in (0, b], number less than b."""
    proof = yield Claim(
        [
            M > 0,
            every(0, M, lambda j: ordered(0, start(j), end(j) - 2, b - 2)),
            _every_pair(_do_not_cross),
            _every_pair(lambda j, k: ~(_lies_in(j, k) & _lies_in(k, j))),
        ],
        M < b,
    )

    def member(low: Term, high: Term) -> Term:
        return last(0, M, lambda k: start(k).equals(low) & end(k).equals(high))

    def gap(j: Term) -> Term:
        """Where the longest member that is a proper prefix of j ends. No smaller one spans it."""
        return last(start(j) + 1, end(j) - 1, lambda s: member(start(j), s) > 0)

    prefix = member(start(j), gap(j))
    own = proof.have(
        inside(j, 0, M).implies(
            ordered(start(j) + 1, gap(j), end(j) - 1)
            & all_of(
                inside(i, 0, M), _lies_in(i, j), ordered(start(i) + 1, gap(j), end(i) - 1)
            ).implies(i.equals(j))
        ),
        is_last(gap(j), end(i)),
        is_last(member(start(j), end(i)), i),
        is_last(prefix, i),
        at=[i, j, prefix],
    )
    proof.have(every(0, M, lambda k: inside(gap(k), 0, b - 1)), lambda k: own.at(j=k))
    proof.have(
        every(0, M, lambda k: every(0, k - 1, lambda m: ~gap(k).equals(gap(m)))),
        lambda k, m: [own.at(i=k, j=m), own.at(i=m, j=k)],
    )
    proof.have(M < b, distinct_points_need_room().at(p=M, q=b - 1, order=gap), at=[1])


@Proposition
def rows_are_fewer_than_fractional_knapsacks(constants: Constants) -> Script:
    """So the rows cannot determine a y at which every undecided knapsack is fractional."""
    needed = (constants.laminar_mass, constants.laminar_count)

    def is_row(j: Term) -> Term:
        holds = mass_or_count(fractional(y), start(j), end(j), need(j), needed)
        return is_interval(start(j), end(j)) & (need(j) > 0) & holds

    def tells_apart(s: Term, j: Term, k: Term) -> Term:
        in_j, in_k = inside(s, start(j), end(j)), inside(s, start(k), end(k))
        return _is_fractional(s) & (in_j & ~in_k | in_k & ~in_j)

    distinct = _every_pair(lambda j, k: some(0, T, lambda s: tells_apart(s, j, k)))
    proof = yield Claim(
        [are_knapsacks(), M > 0, every(0, M, is_row), _every_pair(_do_not_cross), distinct],
        M < fractional_up_to(T),
    )
    # Numbering the fractional knapsacks alone turns the rows into distinct intervals.
    renumbered: dict[str, Term | Function] = {
        "start": lambda j: fractional_up_to(start(j)),
        "end": lambda j: fractional_up_to(end(j)),
        "b": fractional_up_to(T),
    }
    _, long_enough, laminar, different = a_laminar_family_is_small.claim().given
    rises, two = fractional_knapsacks_add_up(), a_row_needs_two_fractional_knapsacks(constants)

    def in_order(j: Term, k: Term) -> list[Theorem]:
        apart = counterexample(every(0, T, lambda s: ~tells_apart(s, j, k)))
        ends = (start(j), end(j), start(k), end(k))
        return [rises.at(a=one, b=other, t=apart) for one, other in permutations(ends, 2)]

    proof.have(
        substitute(long_enough, renumbered),
        lambda j: two.at(a=start(j), b=end(j), W=need(j)),
        lambda j: [rises.at(a=0, b=start(j)), rises.at(a=end(j), b=T)],
    )
    proof.have(substitute(laminar, renumbered), in_order)
    proof.have(substitute(different, renumbered), in_order)
    proof.use(a_laminar_family_is_small().at(**renumbered))
