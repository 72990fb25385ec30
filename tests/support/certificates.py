"""Certificates for the checker's tests, and the bound that one proves, worked out in Fractions."""

from fractions import Fraction
from functools import reduce
from math import ceil, gcd

from hypothesis import strategies as st

from refimpl import verify
from refimpl.model import BoundProof, Branch, Cut, OverloadedLeaf, PricedLeaf, Pricing, Result
from refimpl.oracle.reference import solve_by_enumeration
from refimpl.oracle.reference.needs import initial_stock_cost, needs_of
from tests.support.definitions import TINY, add_up, fractions

PRICES = st.sampled_from(fractions("0 1 2 3 5 8 13 1/2 7/3 10/7 -1 30 100"))
MULTIPLIERS = st.sampled_from(fractions("1 0 1/2 2 1/11 5"))


def claiming(solution, proof, bound):
    """A result with a reference solver's plan."""
    return Result(
        status="feasible",
        cost=solution.cost,
        lower_bound=bound,
        orders=solution.orders,
        allocation=solution.allocation,
        certificate=proof,
    )


def assert_proves_exactly(instance, proof, bound):
    plan = solve_by_enumeration(instance)
    assert verify(instance, claiming(plan, proof, bound))
    assert verify(instance, claiming(plan, proof, bound + TINY)).reason.startswith("lower bound")
    assert bound <= plan.cost


def reason_against(instance, proof):
    """Why the proof is rejected even for a bound of 0, or None."""
    return verify(instance, claiming(solve_by_enumeration(instance), proof, 0)).reason


def capacities(instance):
    everything = sum(need.quantity for need in needs_of(instance))
    return [everything if c is None else c for c in instance.capacity]


def shortfall(instance, period, shut=()):
    due = sum(need.quantity for need in needs_of(instance) if len(need.prices) <= period)
    return due - add_up(capacities(instance), set(range(1, period + 1)) - set(shut))


@st.composite
def proofs(draw, instance):
    """Well-formed proofs with arbitrary numbers, for an instance that has a plan."""
    demand, capacity = [need.quantity for need in needs_of(instance)], capacities(instance)
    periods, cuts = range(1, instance.horizon + 1), []
    for _ in range(draw(st.integers(0, 2)) if demand else 0):
        items = draw(st.frozensets(st.integers(1, len(demand)), min_size=1))
        part = {s: draw(st.sampled_from([2, 1, 0])) for s in periods}
        s1, s2 = (frozenset(s for s in periods if part[s] == k) for k in (1, 2))
        fits = add_up(capacity, s1) < add_up(demand, items)
        rounded = add_up(capacity, s2) > 0 and draw(st.booleans())
        cuts.append(Cut(s1 if fits else frozenset(), s2, items, rounded))
    pricings = tuple(
        Pricing(
            tuple(draw(PRICES) for _ in demand),
            {c: draw(MULTIPLIERS) for c in range(1, len(cuts) + 1) if draw(st.integers(0, 3)) < 3},
        )
        for _ in range(draw(st.integers(1, 2)))
    )

    def subtree(free, shut):
        overloaded = [t for t in periods if shortfall(instance, t, shut) > 0]
        if overloaded and not draw(st.booleans()):
            return [OverloadedLeaf(draw(st.sampled_from(overloaded)))]
        if free and len(free) + 3 > len(periods) and draw(st.booleans()):
            s = draw(st.sampled_from(sorted(free)))
            return [Branch(s), *subtree(free - {s}, shut | {s}), *subtree(free - {s}, shut)]
        return [PricedLeaf(draw(st.integers(1, len(pricings))))]

    return BoundProof(
        tuple(cuts), pricings, tuple(subtree(set(periods), set())), draw(st.booleans())
    )


def bound_of(instance, proof):
    nodes = iter(proof.tree)

    def least(fixed):
        match next(nodes):
            case Branch(s):
                return min(least(fixed | {s: 0}), least(fixed | {s: 1}))
            case PricedLeaf(number):
                return _lagrangian(instance, proof.cuts, proof.pricings[number - 1], fixed)
        return float("inf")

    bound, sunk = max(least({}), 0), initial_stock_cost(instance)
    if not proof.round_up:
        return bound
    rates = [h for item in instance.items if item.demand for h in item.holding]
    rates += [h for product in instance.products for h in product.holding_cost + product.unit_cost]
    lot = _gcd([*capacities(instance), *(need.quantity for need in needs_of(instance))])
    grid = _gcd([*instance.order_cost, lot * _gcd(rates)])
    return sunk + (grid * ceil((bound - sunk) / grid) if grid else 0)


def cut_numbers(cut, demand, capacity):
    """The constant of a cut's row, and the level at which it truncates capacities."""
    full = add_up(capacity, cut.s1)
    left = add_up(demand, cut.items) - full
    if not cut.rounded:
        return full, left
    largest = max(capacity[s - 1] for s in cut.s2)
    rest = left % largest or largest
    return full + (left - rest) / largest * (largest - rest), rest


def _lagrangian(instance, cuts, pricing, fixed):
    needs, capacity = needs_of(instance), capacities(instance)
    demand = [need.quantity for need in needs]
    used = [(cuts[c - 1], m) for c, m in pricing.multipliers.items()]
    total = initial_stock_cost(instance) + sum(map(Fraction.__mul__, demand, pricing.prices))
    total -= sum(m * cut_numbers(cut, demand, capacity)[0] for cut, m in used)
    for s, room in enumerate(capacity, 1):
        term, gains = instance.order_cost[s - 1], []
        for cut, m in used:
            if s in cut.s2:
                term -= m * min(room, cut_numbers(cut, demand, capacity)[1])
        for i, (need, price) in enumerate(zip(needs, pricing.prices, strict=True), 1):
            if s <= len(need.prices):
                toll = sum(m for cut, m in used if i in cut.items and s in cut.s1 | cut.s2)
                gains.append((max(price - need.prices[s - 1] - toll, 0), need.quantity))
        for gain, quantity in sorted(gains, reverse=True):
            term -= gain * min(quantity, room)
            room -= min(quantity, room)
        total += term * fixed[s] if s in fixed else min(term, 0)
    return total


def _gcd(numbers):
    def of_two(a, b):
        common = gcd(a.numerator * b.denominator, b.numerator * a.denominator)
        return Fraction(common, a.denominator * b.denominator)

    return reduce(of_two, numbers, Fraction(0))
