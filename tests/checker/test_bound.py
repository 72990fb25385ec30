from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from refimpl import Instance, Item, Product, solve
from refimpl.model import BoundProof, Branch, Cut, OverloadedLeaf, PricedLeaf, Pricing
from refimpl.oracle.strategies import instances
from tests.support.certificates import assert_proves_exactly, bound_of, proofs, reason_against
from tests.support.definitions import TINY
from tests.support.effort import examples

GAP = Instance([0, 7], [9, 10], items=[Item(10, 2, [0, 0])])
CUT = Cut(frozenset({1}), frozenset({2}), frozenset({1}))
BY_CUT = BoundProof((CUT,), (Pricing((Fraction(7),), {1: Fraction(7)}),))
BY_CASES = BoundProof((), (Pricing((0,), {}),), (Branch(2), OverloadedLeaf(2), PricedLeaf(1)))


@examples(200)
@given(instances(max_periods=4, rising_costs=True), st.data())
def test_any_prices_multipliers_and_tree_prove_the_formulas_bound_and_no_more(instance, data):
    proof = data.draw(proofs(instance))
    assert_proves_exactly(instance, proof, bound_of(instance, proof))


@examples(80)
@given(instances(max_periods=4), st.data())
def test_the_lps_duals_prove_a_true_bound_under_any_tree_and_rounding(instance, data):
    duals, other = solve(instance, method="paper").certificate, data.draw(proofs(instance))
    proof = replace(other, cuts=duals.cuts, pricings=duals.pricings * 2)
    assert_proves_exactly(instance, proof, bound_of(instance, proof))


@pytest.mark.parametrize("proof", [BY_CUT, BY_CASES], ids=["by a cut", "by cases"])
def test_the_gap_instances_optimum_is_proved(proof):
    assert_proves_exactly(GAP, proof, 7)


@pytest.mark.parametrize(("demand", "rest", "orders"), [(21, 1, 3), (20, 10, 2), (19, 9, 2)])
def test_a_rounded_cut_counts_whole_orders(demand, rest, orders):
    instance = Instance([90] * 4, 10, items=[Item(demand, 4, [0] * 4)])
    cut, price = Cut(frozenset(), frozenset({1, 2, 3, 4}), frozenset({1}), True), Fraction(90, rest)
    assert_proves_exactly(
        instance, BoundProof((cut,), (Pricing((price,), {1: price}),)), 90 * orders
    )


@pytest.mark.parametrize(
    ("instance", "price", "plain", "rounded"),
    [
        (GAP, "7/10", "7/10", 7),
        (Instance([12, 12], 8, items=[Item(4, 2, [5, 1])]), "5/4", 5, 8),
        (Instance([12, 12], 9, items=[Item(4, 2, [5, 1])]), "9/8", "9/2", 5),
        (Instance([12, 12], 8, items=[Item(4, 2, [3, 3]), Item(0, 1, [1])]), 1, 4, 12),
        (Instance([12, 12], None, [Product("p", [0, 5], 3, 0, 1)]), 1, 7, 15),
        (Instance([12, 12], None, [Product("p", [0, 5], 3, 2, 1)]), "1/2", 5, 7),
        (Instance([0, 0], None, [Product("p", [0, 4], 0)]), -1, 0, 0),
    ],
)
def test_a_bound_is_raised_to_the_grid_of_costs(instance, price, plain, rounded):
    proof = BoundProof((), (Pricing((Fraction(price),), {}),))
    assert_proves_exactly(instance, proof, Fraction(plain))
    assert_proves_exactly(instance, replace(proof, round_up=True), rounded)


@pytest.mark.parametrize(
    ("tree", "reason"),
    [
        ((), "the tree leaves some plans without a bound"),
        ((Branch(2), PricedLeaf(1)), "the tree leaves some plans without a bound"),
        ((Branch(2), OverloadedLeaf(2)), "the tree leaves some plans without a bound"),
        ((PricedLeaf(1), PricedLeaf(1)), "the tree goes on after its last leaf"),
        ((Branch(2), Branch(2)), "the tree branches twice on period 2"),
        ((Branch(2), PricedLeaf(1), Branch(2)), "the tree branches twice on period 2"),
        ((Branch(2), PricedLeaf(1), OverloadedLeaf(2)), "a leaf calls period 2 overloaded"),
        ((Branch(2), OverloadedLeaf(1), PricedLeaf(1)), "a leaf calls period 1 overloaded"),
        ((Branch(1), OverloadedLeaf(2), PricedLeaf(1)), "a leaf calls period 2 overloaded"),
        ((Branch(0),), "there is no period 0: there are 2"),
        ((OverloadedLeaf(3),), "there is no period 3: there are 2"),
        ((PricedLeaf(0),), "there is no pricing 0: there are 1"),
        ((PricedLeaf(2),), "there is no pricing 2: there are 1"),
        ((PricedLeaf(True),), "there is no pricing True"),
    ],
)
def test_a_tree_that_does_not_cover_every_plan_is_rejected(tree, reason):
    assert reason_against(GAP, replace(BY_CASES, tree=tree)).startswith(reason)


@pytest.mark.parametrize(
    ("sets", "pricing", "reason"),
    [
        ({"s1": {0}}, {}, "there is no period 0"),
        ({"s2": {3}}, {}, "there is no period 3"),
        ({"items": {2}}, {}, "there is no demand 2"),
        ({"s2": {1, 2}}, {}, "cut 1 has a period in both S1 and S2"),
        ({"s1": {2}, "s2": {1}}, {}, "cut 1 needs C(S1) < d(I)"),
        ({"items": set()}, {}, "cut 1 needs C(S1) < d(I)"),
        ({"s2": set(), "rounded": True}, {}, "cut 1 is rounded, but S2 has no capacity"),
        ({}, {"prices": ()}, "0 prices where 1 are needed"),
        ({}, {"prices": (7, 7)}, "2 prices where 1 are needed"),
        ({}, {"multipliers": {0: 1}}, "there is no cut 0"),
        ({}, {"multipliers": {2: 1}}, "there is no cut 2"),
        ({}, {"multipliers": {1: -TINY}}, "cut 1 has a negative multiplier"),
    ],
)
def test_a_cut_or_a_pricing_outside_the_formula_is_rejected(sets, pricing, reason):
    proof = BoundProof((replace(CUT, **sets),), (replace(BY_CUT.pricings[0], **pricing),))
    assert reason_against(GAP, proof).startswith(reason)


def test_cuts_and_pricings_that_no_leaf_uses_are_not_read():
    broken = replace(CUT, items=frozenset({9})), Pricing((), {2: Fraction(-1)})
    assert_proves_exactly(GAP, BoundProof((CUT, broken[0]), (*BY_CUT.pricings, broken[1])), 7)
