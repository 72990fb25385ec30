"""Lemma A.1, the two-node lemma, and the reduction of Theorem 2.2 to Theorem 2.1."""

from proofs_checks.smt.definitions import (
    C,
    R,
    S_star,
    T,
    W,
    are_knapsacks,
    count,
    count_terms,
    every_interval,
    fractional,
    is_interval,
    mass,
    mass_or_count,
    mass_terms,
    ones,
    only,
    total,
    y,
)
from proofs_checks.smt.logic.kernel import Theorem, unfold
from proofs_checks.smt.logic.notation import a, b, i, j, ordered, p, q
from proofs_checks.smt.logic.tactics import Claim, Proposition, Script
from proofs_checks.smt.logic.terms import Function, Term, as_term, every, sum_over
from proofs_checks.smt.theorems.dichotomy import truncation_loses_little_mass
from proofs_checks.smt.theorems.sums import (
    a_part_is_at_most_the_whole,
    products_keep_order,
    sums_split,
)
from proofs_checks.smt.theorems.tree import (
    AROUND_END,
    AROUND_START,
    CUT_POINT,
    SHARES,
    a_strong_side_holds_a_node,
    carried,
    is_node,
    is_node_inside,
    is_strong_side,
    is_tree,
    left_node,
    right_node,
    terms_are_small,
    the_least_node_around_splits_inside,
)
from refimpl.paper.constants import Constants

LEFT, RIGHT = left_node(CUT_POINT), right_node(CUT_POINT)


def meets_8_or_9(shares: Function, residual: Term, constants: Constants) -> Term:
    needed = (constants.interval_mass, constants.interval_count)
    return mass_or_count(fractional(shares), a, b, residual, needed)


def _one_node_carries(level: Term) -> Term:
    left, right = (is_node_inside(node) & (carried(*node) >= level) for node in (LEFT, RIGHT))
    return left | right


def _sides_at(level: Term, constants: Constants) -> Theorem:
    sides = a_strong_side_holds_a_node(constants)
    return sides.at(p=AROUND_START, c=CUT_POINT, q=AROUND_END, W=level)


@Proposition
def an_interval_has_two_sides(constants: Constants) -> Script:
    """One knapsack has too little, so the interval is long enough to be split."""
    masses, counts = mass_terms(SHARES, R), count_terms(SHARES, R)
    more_than_one = (sum_over(a, b, masses) > R) | (sum_over(a, b, counts) > 1)

    def adds_up(terms: Function) -> Term:
        sides = sum_over(a, CUT_POINT, terms) + sum_over(CUT_POINT, b, terms)
        return sum_over(a, b, terms).equals(sides)

    splits_inside = the_least_node_around_splits_inside.claim(constants).then
    proof = yield Claim(
        [is_tree(constants), is_interval(a, b), R > 0, more_than_one],
        splits_inside & adds_up(masses) & adds_up(counts),
    )
    proof.have(
        a + 1 < b,
        terms_are_small().at(W=R),
        *(unfold(sum_over(a, high, terms)) for high in (b, b - 1) for terms in (masses, counts)),
        at=[b],
    )
    proof.use(the_least_node_around_splits_inside(constants))
    proof.use(*(sums_split().at(c=CUT_POINT, f=terms) for terms in (masses, counts)))


@Proposition
def one_node_carries_the_requirement(constants: Constants) -> Script:
    doubled = (2 * constants.side_mass, 2 * constants.side_count)
    proof = yield Claim(
        [is_tree(constants), is_interval(a, b), R > 0, mass_or_count(SHARES, a, b, R, doubled)],
        _one_node_carries(R),
    )
    proof.use(an_interval_has_two_sides(constants), _sides_at(R, constants))


@Proposition
def one_node_is_enough_for_8_or_9(constants: Constants) -> Script:
    """Lemma A.1 as printed. It is false for the sharpened constants."""
    proof = yield Claim(
        [is_tree(constants), is_interval(a, b), R > 0, meets_8_or_9(y, R, constants)],
        _one_node_carries(R),
    )
    proof.use(one_node_carries_the_requirement(constants))


@Proposition
def a_side_is_strong_at_a_lower_level(constants: Constants) -> Script:
    spare = mass(SHARES, a, b, R) - constants.side_count * R
    level_is_right = ((constants.side_mass - constants.side_count) * W).equals(spare)
    proof = yield Claim(
        [are_knapsacks(), is_interval(a, b), W <= R, level_is_right],
        is_strong_side(a, b, W, constants),
    )
    proof.have(
        is_strong_side(a, b, W, constants),
        truncation_loses_little_mass().at(y=SHARES, D=R),
        products_keep_order().at(u=R - W, f=count(SHARES, a, b, W), g=constants.side_count),
    )


@Proposition
def two_nodes_carry_the_requirement(constants: Constants) -> Script:
    """LEFT ends where RIGHT starts, so they are disjoint."""
    together = (
        is_node_inside(LEFT) & is_node_inside(RIGHT) & (carried(*LEFT) + carried(*RIGHT) >= R)
    )
    proof = yield Claim(
        [is_tree(constants), is_interval(a, b), R > 0, meets_8_or_9(y, R, constants)],
        _one_node_carries(R) | together,
    )
    proof.use(an_interval_has_two_sides(constants), _sides_at(R, constants))
    slope = constants.side_mass - constants.side_count
    proof.have(as_term(slope) > 0)
    for low, high in (a, CUT_POINT), (CUT_POINT, b):
        level = 1 / slope * (mass(SHARES, low, high, R) - constants.side_count * R)
        proof.use(a_side_is_strong_at_a_lower_level(constants).at(a=low, b=high, W=level))
        proof.use(_sides_at(level, constants))


def _added(low: Term, high: Term) -> Term:
    return total(C, S_star, low, high) - total(C, ones(y), low, high)


COVERS_THE_TREE = every(0, T, lambda s: y(s).equals(1).implies(S_star(s))) & every_interval(
    lambda p, q: is_node(p, q).implies(_added(p, q) >= carried(p, q))
)
"""S* contains S+ and meets the requirement of each node, as Theorem 2.1 promises."""


@Proposition
def covering_the_tree_covers_every_interval(constants: Constants) -> Script:
    residual = R - total(C, ones(y), a, b)
    hypothesis = (residual > 0).implies(meets_8_or_9(y, residual, constants))
    proof = yield Claim(
        [is_tree(constants), COVERS_THE_TREE, is_interval(a, b), hypothesis],
        total(C, S_star, a, b) >= R,
    )
    new = only(C, lambda s: S_star(s) & ~y(s).equals(1))
    is_new = proof.induct(
        p, q, lambda n: ordered(0, p, q, T).implies(_added(p, n).equals(sum_over(p, n, new)))
    )
    part = proof.have(
        ordered(0, i, p, q, j, T).implies(ordered(0, sum_over(p, q, new), sum_over(i, j, new))),
        a_part_is_at_most_the_whole().at(a=i, b=j, f=new),
    )
    met = proof.have(
        (is_interval(p, q) & is_node(p, q)).implies(sum_over(p, q, new) >= carried(p, q)), at=[p, q]
    )
    for low, high in LEFT, RIGHT, (LEFT[0], RIGHT[1]), (a, b):
        proof.use(met.at(p=low, q=high), part.at(i=a, j=b, p=low, q=high))
    proof.use(is_new.at(p=a, q=b), sums_split().at(a=LEFT[0], c=CUT_POINT, b=RIGHT[1], f=new))
    proof.use(two_nodes_carry_the_requirement(constants).at(R=residual))
