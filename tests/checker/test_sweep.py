from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.family import Draw
from refimpl import Instance, Product
from refimpl.checker.demands import Demands
from refimpl.checker.stock import ByTier
from refimpl.checker.sweep import successors
from refimpl.model import SweepProof
from refimpl.oracle.strategies import instances
from tests.support.certificates import assert_proves_exactly, reason_against
from tests.support.definitions import TINY
from tests.support.effort import examples
from tests.support.sweeps import sweeps

TWO = Instance([10, 10], 9, [Product("dear", [1, 2], 3), Product("cheap", [1, 2], 1)])
WHOLE = SweepProof((1, 2), (0, 0), ((1, 2), (1, 1)))
BUSY = st.builds(
    Draw, *map(st.just, (6, 3, 3, 400)), st.sampled_from(["varying", "lumpy"]), st.integers(0, 9)
).map(Draw.instance)


def test_any_tiers_prices_and_links_prove_the_rules_bound_and_no_more():
    seen = Counter()

    @examples(300)
    @given(instances(max_periods=5, rising_costs=True, sizes=True) | BUSY, st.data())
    def check(instance, data):
        proof, bound = data.draw(sweeps(instance))
        assert_proves_exactly(instance, proof, bound)
        if bound > 0:
            kind = "by tier" if proof.tiers else "by due period"
            seen[kind, "joined"] += any(links.count(1) > 1 for links in proof.layers)
            seen[kind, "priced"] += any(proof.prices) and any(0 in each for each in proof.layers)

    check()
    assert len(seen) == 4 and min(seen.values()) >= 10, seen


@pytest.mark.parametrize(
    ("change", "bound"),
    [
        ({}, 18),
        ({"tiers": None}, 18),
        ({"tiers": (2, 1)}, 14),
        ({"layers": ((1, 1), (1,))}, 18),
        ({"layers": ((0, 0), ()), "prices": (Fraction(10, 9), 0)}, Fraction(110, 9)),
        ({"layers": ((0, 0), ()), "prices": (Fraction(10, 9), 0), "round_up": True}, 13),
    ],
)
def test_a_small_sweep_proves_what_it_does_by_hand(change, bound):
    assert_proves_exactly(TWO, replace(WHOLE, **change), bound)


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"layers": ((1, 2),)}, "1 layers where 2 are needed"),
        ({"layers": ((1,), (1,))}, "1 links in period 2 where 2 are needed"),
        ({"layers": ((1, 2), (1, 1, 1))}, "3 links in period 1 where 2 are needed"),
        ({"layers": ((1, 3), (1, 1))}, "there is no state 3: there are 1"),
        ({"layers": ((1, -1), (1,))}, "there is no state -1"),
        ({"tiers": (1,)}, "1 tiers where 2 are needed"),
        ({"tiers": ()}, "0 tiers where 2 are needed"),
        ({"tiers": (0, 1)}, "there is no tier 0"),
        ({"tiers": (1, 3)}, "there is no tier 3"),
        ({"prices": (0,)}, "1 prices where 2 are needed"),
        ({"prices": (-TINY, 0)}, "price 1 is negative"),
        ({"prices": (5, 6 + TINY)}, "price 2 is negative, or rises by more than holding costs"),
    ],
)
def test_a_sweep_outside_the_rules_is_rejected(change, reason):
    assert reason_against(TWO, replace(WHOLE, **change)).startswith(reason)


def test_a_price_cannot_rise_once_no_demand_is_to_come():
    early = Instance([10, 10], 9, [Product("p", [1, 0], 3)])
    proof = SweepProof((1,), (5, 5), ((0, 0), ()))
    assert reason_against(early, proof) is None
    assert reason_against(early, replace(proof, prices=(5, 5 + TINY))).startswith("price 2")


def test_a_dear_unit_that_is_due_soon_is_not_charged_as_a_cheap_one_that_is_due_later():
    rows = [("cheap", [0, 0, 1], 1), ("middling", [0, 0, 1], 2), ("dear", [0, 1, 0], 5)]
    instance = Instance([0, 0, 0], [9, 0, 1], [Product(*row) for row in rows])
    assert_proves_exactly(instance, SweepProof(None, (0, 0, 0), ((1, 1), (1, 1), (1,))), 2 + 5)


def test_a_successor_names_its_state_and_whether_the_period_is_open():
    demands, states = Demands(TWO), [(0, [0, 4]), (0, [0, 0])]
    found = successors(demands, 2, ByTier(demands, 2, (1, 2)), states)
    assert list(found) == [(1, (10, [0, 0])), (2, (8, [2, 4])), (3, (10, [0, 0]))]
