"""The chain of constants from an LP point to each factor."""

from fractions import Fraction

from proofs_checks.smt.definitions import (
    COSTS_ARE_NONNEGATIVE,
    IS_POINT,
    C,
    K,
    N,
    S_star,
    T,
    W,
    are_knapsacks,
    count,
    every_interval,
    fractional,
    h,
    holding_cost,
    is_interval,
    mass,
    ones,
    ordering_cost,
    outside,
    r,
    requirement,
    scale_up,
    total,
    x,
    x_star,
    y,
)
from proofs_checks.smt.logic.notation import a, b, i, inside, ordered
from proofs_checks.smt.logic.tactics import Claim, Proposition, Script
from proofs_checks.smt.logic.terms import Term, substitute, sum_over
from proofs_checks.smt.theorems.carrying import (
    COVERS_THE_TREE,
    covering_the_tree_covers_every_interval,
    meets_8_or_9,
)
from proofs_checks.smt.theorems.dichotomy import interval_cut, one_cut_gives_mass_or_count
from proofs_checks.smt.theorems.holding import (
    EARLIEST_DUE_FIRST,
    HOLDING_FALLS,
    STAR_IS_PLAN,
    is_greedy,
    meets_requirements,
    met_requirements_give_a_cheap_plan,
)
from proofs_checks.smt.theorems.tree import is_tree
from refimpl.paper.constants import Constants


@Proposition
def scaling_multiplies_what_is_left(scale: Fraction) -> Script:
    scaled = scale_up(scale)
    before, after = outside(y, ones(scaled)), fractional(scaled)

    def multiplied(n: Term) -> Term:
        masses = mass(after, a, n, W).equals(scale * mass(before, a, n, W))
        return masses & count(after, a, n, W).equals(scale * count(before, a, n, W))

    proof = yield Claim([is_interval(a, b)], multiplied(b))
    proof.induct(a, b, multiplied)


@Proposition
def scaling_bounds_the_ordering_cost(scale: Fraction) -> Script:
    def bounded(n: Term) -> Term:
        plain = ordering_cost(y, n)
        return (ordering_cost(scale_up(scale), n) <= scale * plain) & (plain >= 0)

    proof = yield Claim([are_knapsacks(), COSTS_ARE_NONNEGATIVE], bounded(T))
    proof.induct(0, T, bounded)


def _costs_at_most_scaled(scale: Fraction) -> Term:
    """What Theorems 2.1 and 2.2 promise of S*."""
    return COSTS_ARE_NONNEGATIVE & (total(K, S_star, 0, T) <= ordering_cost(scale_up(scale)))


@Proposition
def a_point_that_meets_its_cut_meets_8_or_9(constants: Constants) -> Script:
    scaled = scale_up(constants.order_scale)
    residual = requirement(a, b, constants) - total(C, ones(scaled), a, b)
    proof = yield Claim(
        [IS_POINT, is_interval(a, b), residual > 0, interval_cut(ones(scaled), constants).holds()],
        meets_8_or_9(scaled, residual, constants),
    )
    proof.use(one_cut_gives_mass_or_count(constants).at(S=ones(scaled)))
    proof.use(scaling_multiplies_what_is_left(constants.order_scale).at(W=residual))


def _is_within_the_factors(constants: Constants) -> Term:
    ordering, holding = ordering_cost(y), holding_cost(x)
    return ordered(
        total(K, S_star, 0, T) + holding_cost(x_star),
        constants.order_scale * ordering + constants.stretch * holding,
        constants.factor * (ordering + holding),
    )


@Proposition
def the_plan_costs_at_most_the_factor(constants: Constants) -> Script:
    cheap_holding = holding_cost(x_star) <= constants.stretch * holding_cost(x)
    proof = yield Claim(
        [IS_POINT, HOLDING_FALLS, cheap_holding, _costs_at_most_scaled(constants.order_scale)],
        _is_within_the_factors(constants),
    )
    one_item = proof.induct(
        0,
        r(i),
        lambda n: inside(i, 0, N).implies(sum_over(0, n, lambda s: x(s, i) * h(s, i)) >= 0),
        at=[i],
    )
    proof.induct(0, N, lambda n: holding_cost(x, n) >= 0, lambda n: one_item.at(i=n))
    proof.use(scaling_bounds_the_ordering_cost(constants.order_scale))


@Proposition
def rounding_gives_a_plan_within_the_factor(constants: Constants) -> Script:
    """The whole chain. Of Theorem 2.1 it assumes the conclusion, for the tree and the scaled y."""
    scaled = scale_up(constants.order_scale)

    def meets_its_cut(low: Term, high: Term) -> Term:
        is_left = requirement(a, b, constants) - total(C, ones(scaled), a, b) > 0
        holds = is_left.implies(interval_cut(ones(scaled), constants).holds())
        return substitute(holds, {"a": low, "b": high})

    proof = yield Claim(
        [
            IS_POINT,
            HOLDING_FALLS,
            every_interval(meets_its_cut),
            substitute(is_tree(constants) & COVERS_THE_TREE, {"y": scaled}),
            _costs_at_most_scaled(constants.order_scale),
            EARLIEST_DUE_FIRST,
            is_greedy(constants),
        ],
        STAR_IS_PLAN & _is_within_the_factors(constants),
    )
    one_cut = proof.have(is_interval(a, b).implies(meets_its_cut(a, b)), at=[a, b])
    covered = covering_the_tree_covers_every_interval(constants)
    steps = (
        one_cut,
        a_point_that_meets_its_cut_meets_8_or_9(constants),
        covered.at(y=scaled, R=requirement(a, b, constants)),
    )
    proof.have(
        meets_requirements(constants), lambda low, high: [step.at(a=low, b=high) for step in steps]
    )
    proof.use(met_requirements_give_a_cheap_plan(constants))
    proof.use(the_plan_costs_at_most_the_factor(constants))


def _cover_chain(scale: Fraction, factor: Fraction) -> Script:
    """Scaling turns a knapsack cover inequality into (6) or (8), and the cost into the factor."""
    scaled = scale_up(scale)
    knapsack_inequality = mass(outside(y, ones(scaled)), a, b, W) >= W
    proof = yield Claim(
        [are_knapsacks(), is_interval(a, b), _costs_at_most_scaled(scale)],
        knapsack_inequality.implies(mass(fractional(scaled), a, b, W) >= scale * W)
        & (total(K, S_star, 0, T) <= factor * ordering_cost(y)),
    )
    proof.use(scaling_multiplies_what_is_left(scale), scaling_bounds_the_ordering_cost(scale))


@Proposition
def the_interval_cover_costs_at_most_the_factor(constants: Constants) -> Script:
    yield from _cover_chain(constants.interval_mass, constants.factor)


@Proposition
def the_laminar_cover_costs_at_most_the_factor(constants: Constants) -> Script:
    yield from _cover_chain(constants.laminar_mass, constants.laminar_mass)
