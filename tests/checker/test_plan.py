from dataclasses import replace
from fractions import Fraction

import pytest

from refimpl import Instance, Item, Product, Result, verify
from refimpl.model import BoundProof, Lot, Pricing
from tests.support.definitions import TINY

INSTANCE = Instance(
    order_cost=[100, 200, 400],
    capacity=[9, None, 5],
    products=[Product("bolts", [3, 4, 5], [1, 2, 3], unit_cost=[30, 20, 10], initial_stock=1)],
    items=[Item(2, 2, [7, 5])],
)
LOTS = (Lot("bolts", 1, 7), Lot("bolts", 3, 4), Lot(1, 1, 2))
COST = 100 + 400 + 7 * 30 + 4 * 10 + 5 * 1 + 1 * 2 + 2 * 7
RESULT = Result(
    status="feasible",
    cost=COST,
    lower_bound=0,
    orders=(1, 3),
    allocation=LOTS,
    certificate=BoundProof((), (Pricing((0,) * 4, {}),)),
)


@pytest.mark.parametrize(
    ("orders", "lots", "cost"),
    [
        ((1, 3), LOTS, COST),
        ((3, 2, 1), LOTS, COST + 200),
        ((1, 3), (*LOTS, Lot("bolts", 3, 1), Lot(1, 1, 0)), COST + 10 + 3),
        ((1, 2, 3), (*LOTS[:2], Lot(1, 2, Fraction(1, 2)), Lot(1, 2, Fraction(3, 2))), COST + 196),
    ],
    ids=["plain", "an idle order", "a surplus", "in the due period"],
)
def test_a_plan_costs_its_orders_units_and_stock(orders, lots, cost):
    assert verify(INSTANCE, replace(RESULT, orders=orders, allocation=lots, cost=cost))


@pytest.mark.parametrize(
    ("orders", "extra", "reason"),
    [
        ((0, 1, 3), (), "there is no period 0"),
        ((1, 3, 4), (), "there is no period 4"),
        ((1, 3, 1), (), "a period is listed twice"),
        ((1,), (), 'period 3 has a lot of "bolts" but no order'),
        ((1, 3), [Lot("nuts", 3, 0)], 'there is no product or item "nuts"'),
        ((1, 3), [Lot(0, 3, 0)], 'there is no product or item "0"'),
        ((1, 3), [Lot(2, 3, 0)], 'there is no product or item "2"'),
        ((1, 3), [Lot("bolts", 3.0, 0)], "there is no period 3.0"),
        ((1, 3), [Lot("bolts", 3, -TINY), Lot("bolts", 3, TINY)], "period 3 has a negative"),
        ((1, 3), [Lot("bolts", 1, TINY)], "period 1 is loaded above its capacity"),
        (
            (1, 3),
            [Lot("bolts", 3, 2)],
            "period 3 is loaded above its capacity: stated 6, derived 5",
        ),
        ((1, 3), [Lot(1, 3, 0)], "item 1 is due in period 2, ordered in 3"),
        ((1, 2, 3), [Lot(1, 2, TINY)], "item 1 is not ordered exactly"),
    ],
)
def test_a_plan_that_breaks_a_rule_is_rejected(orders, extra, reason):
    result = replace(RESULT, orders=orders, allocation=(*LOTS, *extra))
    assert verify(INSTANCE, result).reason.startswith(reason)


@pytest.mark.parametrize(
    ("lots", "reason"),
    [
        ((Lot("bolts", 1, Fraction(11, 2)), *LOTS[1:]), 'product "bolts" is 1/2 short in period 2'),
        ((*LOTS[:2], Lot(1, 1, 1)), "item 1 is not ordered exactly: stated 1, derived 2"),
    ],
)
def test_a_plan_that_misses_a_demand_is_rejected(lots, reason):
    assert verify(INSTANCE, replace(RESULT, allocation=lots)).reason.startswith(reason)
