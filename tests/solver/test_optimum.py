"""`gap=0` against solvers that share no logic with it."""

import random
from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.family import Draw, Knapsack, draws
from refimpl import Instance, Item, Product, solve, verify
from refimpl.model import Branch, OverloadedLeaf
from refimpl.oracle.reference import (
    solve_by_cp_sat,
    solve_by_enumeration,
    solve_by_wagner_whitin,
)
from refimpl.oracle.strategies import instances
from tests.support.effort import examples

NO_HURRY = 3600


def optimum(instance):
    result = solve(instance, gap=0, time_limit=NO_HURRY)
    assert result.status == "optimal"
    return result


@examples(150)
@given(instances(max_periods=8, max_items=4) | instances(max_periods=7, rising_costs=True))
def test_it_equals_enumeration_at_any_magnitude(instance):
    assert optimum(instance).cost == solve_by_enumeration(instance).cost


def test_it_equals_cp_sat_on_the_family_and_needs_every_kind_of_proof():
    proofs = []
    for draw in draws(12, 3):
        result = optimum(draw.instance())
        assert result.cost == solve_by_cp_sat(draw.instance(), NO_HURRY).cost, draw
        proofs.append(result.certificate)
    nodes = {type(node) for proof in proofs for node in proof.tree}
    assert {Branch, OverloadedLeaf} <= nodes
    assert {cut.rounded for proof in proofs for cut in proof.cuts} == {True, False}
    assert max(len(proof.pricings) for proof in proofs) > 2


@pytest.mark.parametrize("scale", [10**18, Fraction(1, 7)])
@pytest.mark.parametrize("seed", range(5))
def test_it_tells_apart_plans_that_floats_cannot(scale, seed):
    rng = random.Random(seed)

    def near(count):
        return count * scale + Fraction(rng.randrange(3), 10**20 if scale < 1 else 1)

    products = [Product(name, [near(1) for _ in range(7)], rng.randrange(2)) for name in "ab"]
    instance = Instance([near(3) for _ in range(7)], [near(6) for _ in range(7)], products)
    assert optimum(instance).cost == solve_by_enumeration(instance).cost


def test_more_products_than_tiers_lose_nothing():
    instance = Draw(7, 30, 2, 400, "varying").instance()
    assert optimum(instance).cost == solve_by_enumeration(instance).cost


def test_a_year_without_capacities_equals_wagner_whitin():
    family = Draw(365, 1, 5, 400).instance()
    instance = Instance(family.order_cost, None, family.products)
    assert optimum(instance).cost == solve_by_wagner_whitin(instance).cost


def test_the_papers_gap_instance_is_solved_at_its_true_optimum():
    size = 10**18
    assert (
        optimum(Instance([0, 1000], [size - 1, size], items=[Item(size, 2, [0, 0])])).cost == 1000
    )


def test_equal_capacities_need_no_branching_because_cuts_are_rounded():
    instance = Instance([1000] * 24, 13, [Product("nuts", [10] * 24, Fraction(1, 100))])
    result = solve(instance, time_limit=NO_HURRY)
    assert (len(result.orders), len(result.certificate.tree)) == (19, 1)
    plain = tuple(replace(cut, rounded=False) for cut in result.certificate.cuts)
    assert not verify(
        instance, replace(result, certificate=replace(result.certificate, cuts=plain))
    )


def test_a_knapsack_of_a_thousand_things_gets_its_gap():
    assert solve(Knapsack(1000, 0).instance(), time_limit=NO_HURRY).gap <= Fraction(1, 100)


@examples(40)
@given(instances(max_periods=8), st.sampled_from(["0.001", "0.05", "1", "1000"]))
def test_any_gap_is_met_and_never_passes_the_factor(instance, gap):
    result = solve(instance, gap=gap, time_limit=NO_HURRY)
    assert result.guarantee == 8
    assert result.cost <= min(1 + Fraction(gap), 8) * result.lower_bound
    assert result.lower_bound <= solve_by_enumeration(instance).cost
