from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from refimpl import Instance, Item, Result, solve, verify
from refimpl.model import BoundProof, Lot, Overload
from refimpl.model.limits import MAX_PROOF_DIGITS
from refimpl.oracle.strategies import instances
from tests.support.certificates import shortfall
from tests.support.definitions import TINY
from tests.support.effort import examples

INSTANCE = Instance([6], 2, items=[Item(2, 1, [0])])
RESULT = solve(INSTANCE, method="paper")
(PRICING,) = RESULT.certificate.pricings
OVERLOADED = Instance([6, 6], 2, items=[Item(2, 1, [0]), Item("5/2", 2, [0, 0])])
INFEASIBLE = Result(status="infeasible", certificate=Overload(2, Fraction(1, 2)))


def priced(**change):
    return {"certificate": BoundProof((), (replace(PRICING, **change),))}


@pytest.mark.parametrize(
    "change",
    [
        {},
        {"guarantee": None},
        {"guarantee": 1},
        {"status": "feasible", "lower_bound": 2, "guarantee": 3},
        {"status": "feasible", "lower_bound": -1, "guarantee": None},
    ],
)
def test_true_claims_are_accepted(change):
    verdict = verify(INSTANCE, replace(RESULT, **change))
    assert verdict
    assert verdict.reason is None


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"cost": Fraction(11, 2)}, "cost: stated 11/2, derived 6, difference -1/2"),
        ({"cost": 6 + TINY}, "cost: stated"),
        ({"lower_bound": 7}, "lower bound: stated 7, derived 6, difference 1"),
        ({"lower_bound": 6 - TINY}, "status optimal needs the bound to equal the cost: stated 6,"),
        ({"status": "feasible", "lower_bound": 2, "guarantee": 3 - TINY}, "cost at most"),
        (
            {"status": "feasible", "lower_bound": 2, "guarantee": 2},
            "cost at most 2 x the bound: stated 6, derived 4",
        ),
        ({"status": "feasible", "lower_bound": -6, "guarantee": -1}, "the guarantee -1 is below 1"),
        ({"guarantee": 1 - TINY}, "the guarantee"),
        ({"cost": None}, "a result with a plan must state its cost and a lower bound"),
        ({"lower_bound": None}, "a result with a plan must state its cost and a lower bound"),
        ({"status": "infeasible"}, "status infeasible does not go with"),
        ({"status": "fine\x1b[2J"}, r"status fine\x1b[2J does not go with"),
        ({"certificate": Overload(1, 1)}, "status optimal does not go with"),
        ({"cost": 6.0}, "a number is neither"),
        ({"lower_bound": 6.0, "guarantee": None}, "a number is neither"),
        ({"guarantee": float("nan")}, "a number is neither"),
        ({"allocation": (Lot(1, 1, 2.0),)}, "a number is neither"),
        (priced(prices=(3.0,)), "a number is neither"),
        (priced(multipliers={1: 0.5}), "a number is neither"),
        (priced(prices=(Fraction(1, 10**MAX_PROOF_DIGITS + 1),)), "the common denominator passes"),
    ],
)
def test_a_false_claim_is_rejected_with_its_reason(change, reason):
    verdict = verify(INSTANCE, replace(RESULT, **change))
    assert not verdict
    assert verdict.reason.startswith(reason)


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"cost": 0}, "an infeasible result states"),
        ({"lower_bound": 0}, "an infeasible result states"),
        ({"guarantee": 10}, "an infeasible result states"),
        ({"orders": (1,)}, "an infeasible result states"),
        ({"allocation": (Lot(1, 1, 2),)}, "an infeasible result states"),
        ({"certificate": Overload(2, 0.5)}, "a number is neither"),
        ({"certificate": Overload(2, 1)}, "shortfall: stated 1, derived 1/2"),
        ({"certificate": Overload(1, 0)}, "the capacity up to period 1 covers"),
        ({"certificate": Overload(0, 1)}, "there is no period 0"),
        ({"certificate": Overload(3, 1)}, "there is no period 3"),
    ],
)
def test_a_false_claim_of_infeasibility_is_rejected(change, reason):
    assert verify(OVERLOADED, INFEASIBLE)
    assert verify(OVERLOADED, replace(INFEASIBLE, **change)).reason.startswith(reason)


@examples(80)
@given(instances(feasible=False) | instances(), st.data())
def test_an_overload_is_accepted_exactly_where_demand_exceeds_capacity(instance, data):
    period = data.draw(st.integers(1, instance.horizon))
    short = shortfall(instance, period)
    assert bool(verify(instance, replace(INFEASIBLE, certificate=Overload(period, short)))) == (
        short > 0
    )
    assert not verify(instance, replace(INFEASIBLE, certificate=Overload(period, short + TINY)))
