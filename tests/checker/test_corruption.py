"""Whatever is done to a result, the checker accepts it only if all that it claims is true."""

from dataclasses import fields, is_dataclass, replace
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.family import Draw
from refimpl import Instance, solve, verify
from refimpl.model import Branch, CurveProof, OverloadedLeaf, PricedLeaf, SweepProof
from refimpl.oracle.reference import solve_by_enumeration
from refimpl.oracle.reference.solution import replay_plan
from refimpl.oracle.strategies import instances
from tests.support.certificates import claiming, proofs
from tests.support.definitions import TINY
from tests.support.effort import examples

NODES = (Branch, OverloadedLeaf, PricedLeaf)


def corruptions(value):
    """Copies of `value` with one change somewhere inside."""
    if isinstance(value, CurveProof):  # a point stays a pair, as the reader of a file sees to
        changed = map(CurveProof, corruptions(value.curves))
        yield from (c for c in changed if all(len(p) == 2 for curve in c.curves for p in curve))
    elif is_dataclass(value):
        if isinstance(value, NODES):
            yield from (kind(*vars(value).values()) for kind in NODES if kind is not type(value))
        for name in (field.name for field in fields(value)):
            yield from (replace(value, **{name: new}) for new in corruptions(getattr(value, name)))
    elif isinstance(value, tuple):
        for k, entry in enumerate(value):
            for new in ((), (entry, entry), *((other,) for other in corruptions(entry))):
                yield value[:k] + new + value[k + 1 :]
    elif isinstance(value, dict):
        for key, entry in value.items():
            yield from (value | {key: new} for new in corruptions(entry))
            yield from (value | {new: entry} for new in corruptions(key))
    elif isinstance(value, frozenset):
        yield from (value ^ {member} for member in range(6))
    elif isinstance(value, bool):
        yield not value
    elif isinstance(value, Fraction):
        yield from (value + TINY, value - TINY, 2 * value + 1, -value - 1, Fraction(0))
    elif isinstance(value, int):
        yield from (value - 1, value + 1)
    elif isinstance(value, str):
        yield from ("optimal", "infeasible", "p1", "p2")


def assert_true(instance, result):
    quantities = {}
    for lot in result.allocation:
        quantities[lot.of, lot.period] = quantities.get((lot.of, lot.period), 0) + lot.quantity
    optimum = solve_by_enumeration(instance).cost
    assert result.status != "infeasible"
    assert replay_plan(instance, result.orders, quantities).cost == result.cost
    assert result.lower_bound <= optimum
    assert result.status != "optimal" or result.cost == optimum
    assert result.guarantee is None or result.cost <= result.guarantee * optimum


@examples(30)
@given(instances(max_periods=3, max_products=1))
def test_no_change_to_a_result_makes_a_false_claim_pass(instance):
    result = solve(instance, method="paper")
    for corrupted in corruptions(result):
        if verify(instance, corrupted):
            assert_true(instance, corrupted)


@examples(30)
@given(instances(max_periods=3, max_products=1), st.data())
def test_no_change_to_a_proof_lifts_the_bound_above_the_optimum(instance, data):
    best = solve_by_enumeration(instance)
    arbitrary, duals = data.draw(proofs(instance)), solve(instance, method="paper").certificate
    sharp = replace(arbitrary, pricings=(replace(duals.pricings[0], multipliers={}),) * 2)
    for proof in (*corruptions(arbitrary), *corruptions(sharp)):
        assert not verify(instance, claiming(best, proof, best.cost + TINY))


def assert_no_change_lifts_the_bound(instance, proof):
    best = solve_by_enumeration(instance)
    assert verify(instance, claiming(best, proof, best.cost))
    for corrupted in corruptions(proof):
        assert not verify(instance, claiming(best, corrupted, best.cost + TINY))


@examples(30)
@given(instances(max_periods=4, rising_costs=True, sizes=True))
def test_no_change_to_the_proof_of_an_optimum_lifts_its_bound(instance):
    assert_no_change_lifts_the_bound(instance, solve(instance, gap=0).certificate)


@pytest.mark.parametrize(
    ("draw", "kind"),
    [
        (Draw(8, 3, 2, 400), SweepProof),
        (Draw(7, 3, 3, 1000, "varying"), SweepProof),
        (Draw(6, 1, 3, 400, "rising"), CurveProof),
    ],
)
def test_no_change_to_a_wide_sweep_or_to_curves_lifts_the_bound(draw, kind):
    proof = solve(draw.instance(), gap=0).certificate
    assert isinstance(proof, kind)
    assert_no_change_lifts_the_bound(draw.instance(), proof)


@examples(100)
@given(instances(max_periods=3), st.sampled_from(["paper", "auto"]), st.data())
def test_a_result_for_a_neighbouring_instance_passes_only_if_it_is_true(instance, method, data):
    result = solve(instance, method=method)
    step = st.sampled_from([0, 0, 1, -1, Fraction(1, 10**40), Fraction(-1, 10**40)])

    def nudged(numbers):
        return [None if n is None else max(n + data.draw(step), 0) for n in numbers]

    other = Instance(
        nudged(instance.order_cost), nudged(instance.capacity), instance.products, instance.items
    )
    if verify(other, result):
        assert_true(other, result)
