"""The steps of a replay are counted before it, so that a small file cannot cost hours."""

from fractions import Fraction

import pytest

from refimpl import InputError, Instance, Item, Product
from refimpl.model import BoundProof, Branch, CurveProof, Cut, PricedLeaf, Pricing, SweepProof, work
from tests.support.certificates import reason_against

LONG = 2**64
LEAF = (PricedLeaf(1),)
ITEMS = Instance([9] * 3, 9, items=[Item(4, 3, [6, 3, 0]), Item(4, 2, [2, 0])])
STOCKED = Instance([9] * 3, 9, [Product("p", [0, 0, 4], Fraction(3, 2))])
CUT = Cut(frozenset(), frozenset({1, 2, 3}), frozenset({1, 2}))
THREE = Instance([10] * 2, 9, [Product(name, [1, 1], 1) for name in "abc"])
ONE = Instance([10] * 2, 5, [Product("p", [1, 2], 1)])
HALVED = Instance([Fraction(1, 2**20)] * 2, 5, [Product("p", [1, 2], 1)])


def priced(*prices, multipliers=None, tree=LEAF):
    return BoundProof((CUT,), (Pricing(tuple(map(Fraction, prices)), multipliers or {}),), tree)


def curves(dip):
    return CurveProof((((0, -dip), (1, -dip), (2, -dip)), ((0, -dip),)))


TREE = (Branch(1), PricedLeaf(1), Branch(2), PricedLeaf(1), PricedLeaf(1))
STEPS = {
    "periods, demands and a leaf": (ITEMS, priced(0, 0), 3 + 2 + 1),
    "periods in which a demand gains": (ITEMS, priced("7/2", 2), 6 + 2 + 1),
    "holding that is paid anyway": (STOCKED, priced("3/2"), 5 + 1),
    "a price above that holding": (STOCKED, priced(2), 4 + 2 + 1),
    "no demand": (Instance([Fraction(1, LONG // 2 - 1)]), priced(), 1 + 1),
    "a tree whose second pricing is long": (
        ITEMS,
        BoundProof(
            (), priced(0, 0).pricings + priced(-LONG, 0).pricings, (*TREE[:2], PricedLeaf(2))
        ),
        5 + 5 * 2 + 3 * 3 * 2,
    ),
    "a cut": (ITEMS, priced(0, 0, multipliers={1: Fraction(1)}), 6 + 3 * 3),
    "a tree": (ITEMS, priced(0, 0, tree=TREE), 5 + 5 * 3),
    "a long price": (ITEMS, priced(-LONG, 0), 6 * 2),
    "a price of nearly a word": (ITEMS, priced(1 - LONG // 2, 0), 6 * 2),
    "a long denominator": (STOCKED, priced(Fraction(-1, LONG // 4)), 5 * 2),
    "links by tier": (THREE, SweepProof((1, 2, 3), (0, 0), ((1, 2), (1, 1))), 2 * (1 + 2) * 4),
    "links by due period": (THREE, SweepProof(None, (0, 0), ((1, 2), (1, 1))), 2 * (1 + 2) * 2 * 3),
    "links with long prices": (
        HALVED,
        SweepProof((1,), (Fraction(1, 2**50), 0), ((1, 2), (1, 1))),
        2 * (1 + 2) * 2,
    ),
    "many links with long prices": (
        HALVED,
        SweepProof((1,), (Fraction(1, 2**500), 0), ((1, 2), (1, 1))),
        4 * 9,
    ),
    "many tiers with long prices": (
        THREE,
        SweepProof((1, 2, 3), (Fraction(1, 2**500), 0), ((1, 2), (1, 1))),
        4 * 3 * 8,
    ),
    "curves": (ONE, curves(9), 3**2 + 1),
    "curves with long numbers": (HALVED, curves(9 + Fraction(1, 2**33)), (3**2 + 1) * 2),
}


@pytest.mark.parametrize(("instance", "proof", "steps"), STEPS.values(), ids=STEPS)
def test_a_replay_is_refused_one_step_past_the_limit(instance, proof, steps, monkeypatch):
    monkeypatch.setattr(work, "MAX_STEPS", steps)
    assert reason_against(instance, proof) is None
    monkeypatch.setattr(work, "MAX_STEPS", steps - 1)
    with pytest.raises(InputError, match="its replay passes the limit"):
        reason_against(instance, proof)


def test_a_layer_is_refused_one_number_past_the_limit(monkeypatch):
    instance, proof, _ = STEPS["links by tier"]
    monkeypatch.setattr(work, "MAX_HELD", 2 * 4)
    assert reason_against(instance, proof) is None
    monkeypatch.setattr(work, "MAX_HELD", 2 * 4 - 1)
    with pytest.raises(InputError, match="its replay passes the limit"):
        reason_against(instance, proof)
