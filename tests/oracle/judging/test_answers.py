import random
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.family import Draw
from refimpl import InputError, Instance, Item, Product, solve, verify
from refimpl.model import IntervalCover, KnapsackCover
from refimpl.oracle import judge
from refimpl.oracle.reference import cheapest_allocation, solve_by_enumeration
from refimpl.oracle.strategies import instances
from tests.support.effort import examples

# Orders [1] cost 70 and are optimal. Orders [1, 2] cost 100 to 120.
BOLTS = Instance([50, 50, 50], [30, 30, 0], [Product("bolts", [10, 10, 0], 2)])
ITEM = Instance([50, 50, 50], [30, 8, 30], items=[Item(10, 2, [2, 0])])
OVERLOADED = Instance([1, 1], [5, 0], items=[Item(7, 2, [0, 0])])
COVER = IntervalCover([4, 3, 4], [2, 5, 2], {(0, 2): 3, (1, 3): 3})


def bolts(*quantities):
    return [{"product": "bolts", "period": s, "quantity": q} for s, q in enumerate(quantities, 1)]


def item(*quantities, number=1):
    return [{"item": number, "period": s, "quantity": q} for s, q in enumerate(quantities, 1)]


def refutations(instance, answer, **options):
    rulings = judge(instance, answer, **options).rulings
    return {each.claim: each.evidence for each in rulings if each.outcome != "holds"}


@pytest.mark.parametrize(
    ("instance", "answer", "claim", "evidence"),
    [
        (BOLTS, {"orders": [2]}, "orders", "[2] fall 10 short of the demand due by period 1"),
        (BOLTS, {"orders": [0]}, "orders", "there is no period 0: periods are 1 to 3"),
        (BOLTS, {"orders": [1, 1]}, "orders", "list a period twice"),
        (BOLTS, {"orders": [1], "cost": 69}, "cost", "is 69, but orders [1] cost at least 70"),
        (BOLTS, {"orders": [1, 2], "cost": 121}, "cost", "cost at most 120"),
        (BOLTS, {"orders": [1], "cost": 71, "allocation": bolts(20)}, "cost", "it is less: 70"),
        (BOLTS, {"orders": [1, 2], "status": "optimal"}, "optimal", "but orders [1] cost 70"),
        (BOLTS, {"orders": [1, 2], "lower_bound": 71}, "lower_bound", "but orders [1] cost 70"),
        (BOLTS, {"status": "infeasible"}, "infeasible", "there is a plan"),
        (BOLTS, {"orders": [1], "allocation": bolts(31)}, "allocation", "above its capacity of 30"),
        (BOLTS, {"orders": [1], "allocation": bolts(19)}, "allocation", "1 short in period 2"),
        (BOLTS, {"orders": [1], "allocation": bolts(10, 10)}, "allocation", "has no order"),
        (BOLTS, {"orders": [1, 3], "allocation": bolts(20, 0, 1)}, "allocation", "no capacity"),
        (BOLTS, {"orders": [1, 2], "allocation": bolts(25, -5)}, "allocation", "makes -5 of"),
        (BOLTS, {"orders": [1], "allocation": bolts(20, 0, 0, 0)}, "allocation", "no period 4"),
        (BOLTS, {"orders": [1], "allocation": item(20)}, "allocation", "not in the instance"),
        (ITEM, {"orders": [1], "allocation": item(10, number=0)}, "allocation", "numbered from 1"),
        (ITEM, {"orders": [1, 3], "allocation": item(9, 0, 1)}, "allocation", "gets 1 after that"),
        (ITEM, {"orders": [1], "allocation": item(9.5)}, "allocation", "9.5 for a demand of 10"),
        (ITEM, {"orders": [1], "allocation": item(11)}, "allocation", "11 for a demand of 10"),
        (BOLTS, {"status": "Optimal", "cost": 69}, "cost", "no plan costs less than 70"),
        (BOLTS, {"status": "OPTIMAL", "cost": 71}, "optimal", "but orders [1] cost 70"),
        (BOLTS, {"lower_bound": 71}, "lower_bound", "but orders [1] cost 70"),
        (BOLTS, "skipped", "answer", "skipped this instance"),
        (COVER, {"chosen": [1]}, "chosen", "3 short of the requirement of (1, 3]"),
        (COVER, {"chosen": [0, 2]}, "chosen", "there is no knapsack 0"),
        (COVER, {"chosen": [2], "cost": 4}, "cost", "it is more: 5"),
        (COVER, {"chosen": [2], "status": "optimal"}, "optimal", "knapsacks [1, 3] cost 4"),
        (COVER, {"cost": 3}, "cost", "no cover costs less than 4"),
        (COVER, {"status": "infeasible"}, "infeasible", "there is a cover"),
        (KnapsackCover([1], [1], 2), {"chosen": [1]}, "feasible", "1 short"),
        (OVERLOADED, 0, "feasible", "2 short"),
        (OVERLOADED, {"orders": [1, 2], "lower_bound": 99}, "feasible", "2 short"),
    ],
)
def test_a_false_claim_is_refuted_with_its_evidence(instance, answer, claim, evidence):
    found = refutations(instance, answer)
    assert list(found) == [claim]
    assert evidence in found[claim]


@pytest.mark.parametrize(
    ("instance", "answer"),
    [
        (BOLTS, {"status": "optimal", "orders": {1}}),
        (BOLTS, {"orders": [2, 1], "cost": 120, "lower_bound": 70}),
        (BOLTS, {"orders": [1], "cost": 76, "allocation": bolts(21)}),
        (OVERLOADED, {"status": "infeasible"}),
        (BOLTS, {"status": "optimal", "cost": 70}),
        (BOLTS, 100),
        (COVER, {"status": "optimal", "chosen": [3, 1], "cost": 4, "lower_bound": 4}),
    ],
)
def test_true_claims_hold(instance, answer):
    assert judge(instance, answer, tolerance=0)


def test_the_ratio_is_met_with_equality_and_judges_the_stated_plan():
    assert judge(BOLTS, {"orders": [1, 2]}, ratio="10/7", tolerance=0)
    assert list(refutations(BOLTS, {"orders": [1, 2]}, ratio="1.428")) == ["ratio"]
    assert list(refutations(BOLTS, {"orders": [1, 2], "cost": 101}, ratio="10/7")) == ["ratio"]


def test_the_tolerance_is_relative_also_on_tiny_costs():
    for scale in (Fraction(1, 10**20), 1, 10**20):
        instance = Instance([7 * scale], items=[Item(1, 1, [0])])
        near, far = (7 * scale * (1 - Fraction(1, n)) for n in (10**6, 10**6 - 1))
        assert judge(instance, {"orders": [1], "cost": near})
        assert not judge(instance, {"orders": [1], "cost": near}, tolerance=0)
        assert not judge(instance, {"orders": [1], "cost": far})


@pytest.mark.parametrize("demand", [10**9, 10**30])
def test_a_whole_unit_in_a_shut_period_is_a_fault_at_any_magnitude(demand):
    instance = Instance([1, 1], items=[Item(demand, 2, [0, 0])])
    halves = item(0, 0.5) + item(demand - 1, 0.5)
    assert judge(instance, {"orders": [1], "allocation": item(demand, 0.001)})
    assert not judge(instance, {"orders": [1], "allocation": halves}, tolerance=0.5)


def test_the_tolerance_buys_neither_capacity_nor_a_cheaper_plan():
    instance = Instance([0, 0], [1, 10**9 - 1], items=[Item(10**9, 2, [1000, 0])])
    assert list(refutations(instance, {"orders": [2]}, tolerance=0.5)) == ["orders"]
    leak = {"orders": [1, 2], "allocation": item(0, 10**9)}
    assert "leaking through the tolerance" in refutations(instance, leak)["allocation"]


def test_a_claim_that_the_time_limit_leaves_open_is_neither_passed_nor_refuted():
    instance = Draw(40, 5, 2, 400).instance()
    ours = solve(instance, gap=1, time_limit=0)
    assert ours.status == "feasible"
    judgement = judge(instance, {"orders": ours.orders, "status": "optimal"}, time_limit=0)
    assert not judgement
    assert [each.outcome for each in judgement.rulings] == ["holds", "undecided"]
    assert judgement.outcome == "undecided"


@examples(30)
@given(instances(rising_costs=True), st.integers())
def test_the_rulings_agree_with_enumeration(instance, seed):
    best, rng = solve_by_enumeration(instance), random.Random(seed)
    orders = [s for s in range(1, instance.horizon + 1) if rng.random() < 0.8]
    plan = cheapest_allocation(instance, orders)
    bound = best.cost + rng.choice([0, Fraction(1, 10**70)])

    answer = {"status": "optimal", "orders": orders, "lower_bound": bound}
    judgement = judge(instance, answer, tolerance=0)
    expected = {"orders": plan is not None, "lower_bound": bound == best.cost}
    expected |= {"optimal": plan.cost == best.cost} if plan else {}
    outcomes = {claim: "holds" if true else "refuted" for claim, true in expected.items()}
    assert {each.claim: each.outcome for each in judgement.rulings} == outcomes
    assert judgement.proof is None or verify(instance, judgement.proof)


@examples(30)
@given(instances(rising_costs=True))
def test_our_own_result_passes_with_or_without_its_allocation(instance):
    result = solve(instance, gap=0)
    assert judge(instance, result, ratio=1, tolerance=0)
    assert judge(instance, {"orders": result.orders, "cost": result.cost}, tolerance=0)


def test_an_instance_is_required():
    with pytest.raises(InputError, match="expected an Instance"):
        judge({}, {"orders": []})


def test_other_keys_are_named_and_do_not_stop_the_judging():
    judgement = judge(BOLTS, {"orders": [1], "seconds": 0.2, "upper_bound": 3})
    assert judgement
    assert 'not judged: "seconds", "upper_bound".' in str(judgement)


@pytest.mark.parametrize(("excess", "noted"), [(50, True), (500, False)])
def test_a_miss_within_the_usual_gap_of_a_mip_solver_is_named_as_that(excess, noted):
    instance = Instance([10**6, 10**6 + excess], items=[Item(1, 2, [0, 0])])
    judgement = judge(instance, {"status": "optimal", "orders": [2]})
    assert judgement.outcome == "refuted"
    assert ("MIP solvers" in str(judgement)) == noted
