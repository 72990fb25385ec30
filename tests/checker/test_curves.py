"""With whole stocks at all points, a curve is below the cost if it is so at each whole stock."""

import random
from collections import Counter
from fractions import Fraction
from itertools import accumulate, pairwise

import pytest

from refimpl import Instance, Product
from refimpl.model import CurveProof
from tests.support.certificates import assert_proves_exactly, reason_against
from tests.support.definitions import TINY, fractions

ONE = Instance([10, 10], 5, [Product("p", [1, 2], 1, [0, 4])])
LAST = ((0, 0), (2, -2))


def cheapest_step(instance, t, later, stock):
    """By trying each whole quantity. Holding is charged as if to the start, as the curves do."""
    (product,) = instance.products
    rate = product.unit_cost[t] - sum(product.holding_cost[:t])
    return min(
        (instance.order_cost[t] + quantity * rate if quantity else 0) + later[left]
        for quantity in range(int(instance.capacity[t]) + 1)
        if (left := stock + quantity - product.demand[t]) in later
    )


def drawn_curves(instance, rng):
    """Curves near the cost of a step, and the first period met in which one passes above it."""
    demand = [int(d) for d in instance.products[0].demand]
    spare = [0, *accumulate(int(c) - d for c, d in zip(instance.capacity, demand, strict=True))]
    later, curves, fault = {0: 0}, [], None
    for t in reversed(range(instance.horizon)):
        low = max(min(later) + demand[t] - int(instance.capacity[t]), 0)
        stocks = range(low, min(sum(demand[t:]), spare[t]) + 1)
        cost = {stock: cheapest_step(instance, t, later, stock) for stock in stocks}
        kept = [s for s in stocks if s in (stocks[0], stocks[-1]) or rng.random() < 0.7]
        slips = [*[Fraction(0)] * 12, *fractions("-1 -3 -1/2 -8 1/3")]
        curves.append([(stock, cost[stock] + rng.choice(slips)) for stock in kept])
        later = dict(curves[-1])
        for (x0, y0), (x1, y1) in pairwise(curves[-1]):
            later |= {x: y0 + (y1 - y0) * (x - x0) / (x1 - x0) for x in range(x0, x1)}
        if fault is None and any(later[stock] > cost[stock] for stock in stocks):
            fault = t + 1
    return curves, fault


def drawn_instance(rng):
    def numbers(least, most):
        return [rng.randint(least, most) for _ in range(4)]

    while True:
        demand, capacity = numbers(0, 3), numbers(0, 7)
        if min(accumulate(c - d for c, d in zip(capacity, demand, strict=True))) >= 0 and any(
            demand
        ):
            return Instance(
                numbers(0, 9), capacity, [Product("p", demand, numbers(0, 2), numbers(0, 6))]
            )


def in_other_units(instance, curves, unit, money):
    (product,) = instance.products
    rates = ([money / unit * r for r in each] for each in (product.holding_cost, product.unit_cost))
    other = Instance(
        [money * cost for cost in instance.order_cost],
        [unit * room for room in instance.capacity],
        [Product("p", [unit * due for due in product.demand], *rates)],
    )
    return other, CurveProof(tuple(tuple((unit * x, money * y) for x, y in c) for c in curves))


def test_curves_are_accepted_exactly_where_each_is_below_the_cost_of_a_step():
    rng, faults = random.Random(0), Counter()
    for _ in range(600):
        whole = drawn_instance(rng)
        curves, fault = drawn_curves(whole, rng)
        unit, money = rng.choices(fractions("1 1/3 5/2"), k=2)
        instance, proof = in_other_units(whole, curves, unit, money)
        if fault:
            reason = f"the curve of period {fault} is above the cost of a way to order"
            assert reason_against(instance, proof) == reason
        else:
            (product,) = whole.products
            held = accumulate(product.holding_cost, initial=0)
            fixed = sum(due * rate for due, rate in zip(product.demand, held, strict=False))
            assert_proves_exactly(instance, proof, money * max(fixed + curves[-1][0][1], 0))
        faults[fault] += 1
    assert len(faults) == 5 and min(faults.values()) >= 10, faults


def test_a_point_may_lie_between_whole_stocks():
    last = ((0, 16), (Fraction(3, 2), 0), (2, 0))
    assert_proves_exactly(ONE, CurveProof((last, ((0, 10),))), 12)


@pytest.mark.parametrize(
    ("curves", "reason"),
    [
        ((LAST,), "1 curves where 2 are needed"),
        (((), ((0, 0),)), "the curve of period 2 does not run through its range"),
        ((((TINY, 0), (2, -2)), ((0, 0),)), "the curve of period 2 does not run"),
        ((((0, 0), (2 - TINY, -2)), ((0, 0),)), "the curve of period 2 does not run"),
        ((((0, 0), (0, 0), (2, -2)), ((0, 0),)), "the curve of period 2 does not run"),
        ((((0, 0), (3, 0), (2, -2)), ((0, 0),)), "the curve of period 2 does not run"),
        ((LAST, ((0, 0), (1, 0))), "the curve of period 1 does not run"),
    ],
)
def test_curves_that_leave_out_some_stock_are_rejected(curves, reason):
    assert reason_against(ONE, CurveProof((LAST, ((0, 0),)))) is None
    assert reason_against(ONE, CurveProof(curves)).startswith(reason)


def test_curves_are_for_one_product_only():
    two = Instance([10, 10], 5, [*ONE.products, Product("q", [0, 1], 1)])
    reason = reason_against(two, CurveProof((LAST, ((0, 0),))))
    assert reason == "2 streams of demand where 1 are needed"
