"""Arbitrary sweeps for the checker's tests, and the bound that one proves, worked out in Fractions.

This follows docs/certificate.md with whole sets of needs, and none of the checker's short cuts.
"""

from fractions import Fraction
from itertools import pairwise

from hypothesis import strategies as st

from refimpl.model import SweepProof
from refimpl.oracle.reference.needs import initial_stock_cost, needs_of
from tests.support.certificates import capacities, shortfall
from tests.support.definitions import fractions

SHARES = st.sampled_from(fractions("1 0 1/2 1/7"))


@st.composite
def sweeps(draw, instance):
    """A well-formed sweep with arbitrary tiers, prices and links, and its bound."""
    needs, periods = needs_of(instance), range(1, instance.horizon + 1)
    owners = list(dict.fromkeys(need.owner for need in needs))
    if owners and draw(st.booleans()):
        tiers = tuple(draw(st.integers(1, len(owners))) for _ in owners)
        rank, count = (lambda need: tiers[owners.index(need.owner)]), max(tiers)
    else:
        tiers, rank, count = None, (lambda need: len(need.prices)), instance.horizon
    sets = [[need for need in needs if rank(need) <= k] for k in range(1, count + 1)]
    prices = [draw(SHARES) * draw(st.sampled_from([*instance.order_cost, 1]))]
    for t in periods[1:]:
        prices.append(draw(SHARES) * (prices[-1] + min(_rates(needs, t), default=0)))

    charged = sum(need.quantity * min(need.prices) for need in needs)
    states, layers, bounds = [(initial_stock_cost(instance) + charged, [0] * count)], [], []
    for t in reversed(periods):
        found, states, links = list(_successors(instance, sets, t, states, tiers)), [], []
        for cost, stock in found:
            links.append(link := draw(st.sampled_from([len(states) + 1, *range(len(states) + 2)])))
            if link == 0:
                bounds.append(cost + _priced(instance, prices[: t - 1], stock[-1]))
            elif link > len(states):
                states.append((cost, stock))
            else:
                other_cost, other = states[link - 1]
                states[link - 1] = (min(cost, other_cost), list(map(min, stock, other)))
        layers.append(tuple(links))
    bound = min(bounds + [cost for cost, _ in states])
    return SweepProof(tiers, tuple(prices), tuple(layers)), max(bound, 0)


def _successors(instance, sets, t, states, is_by_tier):
    due = [sum(need.quantity for need in each if len(need.prices) == t) for each in sets]
    for cost, stock in states:
        for room, paid in ((0, 0), (capacities(instance)[t - 1], instance.order_cost[t - 1])):
            left = [max(held + more - room, 0) for held, more in zip(stock, due, strict=True)]
            if left[-1] <= -shortfall(instance, t - 1):
                yield cost + paid + _holding(sets, t, left, is_by_tier), left


def _rate(need, t):
    return min(need.prices[: max(t - 1, 1)]) - min(need.prices[:t])


def _rates(needs, t):
    return [_rate(need, t) for need in needs if len(need.prices) >= t]


def _holding(sets, t, stock, is_by_tier):
    """The integral, over each rate, of the stock that must be held at that rate or more."""

    def forced(needs, held, rate):
        cheaper = [n.quantity for n in needs if len(n.prices) >= t and _rate(n, t) < rate]
        return 0 if is_by_tier and cheaper else max(held - sum(cheaper), 0)

    steps = pairwise(sorted({Fraction(0), *_rates(sets[-1], t)}))
    return sum(
        (high - low) * max(forced(*each, high) for each in zip(sets, stock, strict=True))
        for low, high in steps
    )


def _priced(instance, prices, stock):
    """Each unit that is ordered before the state is paid its period's price."""
    needs = needs_of(instance)
    paid = sum(
        n.quantity * prices[len(n.prices) - 1] for n in needs if len(n.prices) <= len(prices)
    )
    orders = zip(instance.order_cost, capacities(instance), prices, strict=False)
    lost = sum(min(cost - price * room, 0) for cost, room, price in orders)
    return paid + lost + stock * [0, *prices][-1]
