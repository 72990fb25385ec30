"""`gap=0` against solvers that share no logic with it."""

import random
from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.family import Draw, Knapsack, draws
from refimpl import Instance, Item, Product, beyond, paper, solve, verify
from refimpl.model import Branch, CurveProof, OverloadedLeaf, SweepProof
from refimpl.oracle.reference import (
    solve_by_cp_sat,
    solve_by_enumeration,
    solve_by_wagner_whitin,
)
from refimpl.oracle.strategies import instances
from refimpl.solver.sweeping import one_stream, widening
from tests.support.effort import examples

NO_HURRY = 600
RANKED = {
    "the usual": draws(14, 3, ["plain", "lumpy", "seasonal", "shut"])[:6],
    "one product": draws(24, 1, ["plain"]),
    "rates over three decades": draws(14, 4, ["decades"]),
    "dear orders": draws(14, 3, ["plain"], [(2, 4000), (3, 40_000)]),
    "tight capacities": draws(14, 3, ["plain", "equal"], [(1.05, 400)]),
    "equal capacities": draws(14, 3, ["equal"]),
    "knapsacks": [Knapsack(18, seed) for seed in range(4)],
}


def optimum(instance):
    result = solve(instance, gap=0, time_limit=NO_HURRY)
    assert result.status == "optimal"
    return result


def proofs_of_optima(family):
    for draw in family:
        result = optimum(draw.instance())
        assert result.cost == solve_by_cp_sat(draw.instance(), NO_HURRY).cost, draw
        yield result.certificate


@pytest.fixture
def no_sweep(monkeypatch):
    monkeypatch.setattr(widening.Widening, "run", lambda _: None)


@examples(150)
@given(instances(max_periods=8, max_items=4) | instances(max_periods=7, rising_costs=True))
def test_it_equals_enumeration_at_any_magnitude(instance):
    assert optimum(instance).cost == solve_by_enumeration(instance).cost


@examples(80)
@given(instances(max_periods=8, max_items=0, max_products=4), st.data())
def test_a_sweep_alone_is_exact_where_rates_move_together(instance, data):
    factors, sizes = st.sampled_from([0, 1, 2, 7]), st.sampled_from([1, Fraction(1, 3)])
    rates = instance.products[0].holding_cost
    products = [
        Product(p.name, p.demand, [k * r for r in rates], 0, p.initial_stock, data.draw(sizes))
        for p in instance.products
        for k in [data.draw(factors)]
    ]
    ranked = Instance(instance.order_cost, instance.capacity, products)
    result = optimum(ranked)
    assert isinstance(result.certificate, SweepProof)
    assert result.cost == solve_by_enumeration(ranked).cost


@examples(120)
@given(instances(max_periods=8, max_items=0, max_products=1, rising_costs=True))
def test_one_product_needs_no_branching_with_any_unit_costs(instance):
    result = optimum(instance)
    assert isinstance(result.certificate, SweepProof | CurveProof)
    assert result.cost == solve_by_enumeration(instance).cost


@pytest.mark.parametrize("family", RANKED.values(), ids=RANKED)
def test_a_sweep_equals_cp_sat_on_each_ranked_family(family):
    assert {type(proof) for proof in proofs_of_optima(family)} == {SweepProof}


@pytest.mark.parametrize("first_width", [1, 12])
def test_curves_equal_cp_sat_from_any_first_width(first_width, monkeypatch):
    monkeypatch.setattr(one_stream, "_FIRST_WIDTH", first_width + 1)
    assert {type(proof) for proof in proofs_of_optima(draws(24, 1, ["rising"]))} == {CurveProof}


def test_a_sweep_that_must_widen_ends_at_the_optimum(monkeypatch):
    widths, relaxed = [], widening.Sweeper.relaxed

    def recorded(self, width, *rest):
        widths.append(width)
        return relaxed(self, width, *rest)

    instance = Draw(30, 8, 2, 4000, "decades").instance()
    expected = optimum(instance).cost
    monkeypatch.setattr(widening, "_FIRST_PROOF_WIDTH", 8)
    monkeypatch.setattr(widening.Sweeper, "relaxed", recorded)
    assert optimum(instance).cost == expected
    assert len(set(widths)) > 2


def test_a_sweep_with_too_many_states_for_memory_gives_way_to_branching(monkeypatch):
    instance = Draw(12, 3, 2, 400).instance()
    swept = optimum(instance)
    monkeypatch.setattr(widening, "_MOST_STATES", max(map(max, swept.certificate.layers)))
    branched = optimum(instance)
    assert branched.cost == swept.cost
    assert not isinstance(branched.certificate, SweepProof)


def test_crossing_ranks_and_rising_costs_equal_cp_sat():
    assert len(list(proofs_of_optima(draws(12, 3, ["varying", "rising"])))) == 8


def test_branching_alone_equals_cp_sat_and_needs_every_kind_of_node_and_cut(no_sweep):
    proofs = [p for p in proofs_of_optima(draws(12, 3)[:12]) if not isinstance(p, SweepProof)]
    assert {Branch, OverloadedLeaf} <= {type(node) for proof in proofs for node in proof.tree}
    assert {cut.rounded for proof in proofs for cut in proof.cuts} == {True, False}
    assert max(len(proof.pricings) for proof in proofs) > 2


@pytest.mark.parametrize("scale", [10**18, Fraction(1, 7)])
@pytest.mark.parametrize("seed", range(5))
def test_it_tells_apart_plans_that_floats_cannot(scale, seed):
    rng = random.Random(seed)

    def near(count):
        return count * scale + Fraction(rng.randrange(3), 10**20 if scale < 1 else 1)

    products = [
        Product(name, [near(1) for _ in range(7)], [rng.randrange(2) for _ in range(7)])
        for name in "ab"
    ]
    instance = Instance([near(3) for _ in range(7)], [near(6) for _ in range(7)], products)
    assert optimum(instance).cost == solve_by_enumeration(instance).cost


def test_thirty_products_with_crossing_ranks_equal_enumeration():
    instance = Draw(7, 30, 2, 400, "varying").instance()
    assert optimum(instance).cost == solve_by_enumeration(instance).cost


def test_a_year_without_capacities_equals_wagner_whitin():
    family = Draw(365, 1, 5, 400).instance()
    instance = Instance(family.order_cost, None, family.products)
    assert optimum(instance).cost == solve_by_wagner_whitin(instance).cost


def test_the_papers_gap_instance_is_solved_at_its_true_optimum():
    size = 10**18
    instance = Instance([0, 1000], [size - 1, size], items=[Item(size, 2, [0, 0])])
    assert optimum(instance).cost == 1000


def test_equal_capacities_need_no_branching_because_cuts_are_rounded(no_sweep):
    instance = Instance([1000] * 24, 13, [Product("nuts", [10] * 24, Fraction(1, 100))])
    result = solve(instance, time_limit=NO_HURRY)
    assert (len(result.orders), len(result.certificate.tree)) == (19, 1)
    plain = tuple(replace(cut, rounded=False) for cut in result.certificate.cuts)
    assert not verify(
        instance, replace(result, certificate=replace(result.certificate, cuts=plain))
    )


@pytest.mark.parametrize("seed", [4, 6])
def test_a_knapsack_of_a_thousand_things_is_solved(seed):
    assert isinstance(optimum(Knapsack(1000, seed).instance()).certificate, SweepProof)


def test_an_instance_with_no_demand_left_costs_only_its_stock():
    result = optimum(Instance([5, 5], 0, [Product("spare", [1, 1], 3, initial_stock=4)]))
    assert (result.cost, result.orders) == (15, ())


@examples(40)
@given(instances(max_periods=8), st.sampled_from(["0.001", "0.05", "1", "1000"]))
def test_any_gap_is_met_and_never_passes_the_factor(instance, gap):
    result = solve(instance, gap=gap, time_limit=NO_HURRY)
    assert result.guarantee == 6
    assert result.cost <= min(1 + Fraction(gap), 6) * result.lower_bound
    assert result.lower_bound <= solve_by_enumeration(instance).cost


@pytest.mark.parametrize(
    ("constants", "theorem"),
    [(None, beyond.BLOCKS), ("sharpened", paper.SHARPENED), ("paper", paper.PAPER)],
)
def test_auto_promises_the_factor_of_a_theorem(constants, theorem):
    instance = Draw(6, 2, 2, 400).instance()
    assert solve(instance, constants=constants).guarantee == theorem.factor
