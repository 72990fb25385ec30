"""Short lot-sizing instances, in families that each aim at a kind of mistake."""

from dataclasses import replace
from math import isqrt
from random import Random

from refimpl.oracle.auditing.drawing import Family, large_cost, magnitude, near, shares
from refimpl.oracle.auditing.plans.question import PlanQuestion, Stream


def _one_unit_short(rng: Random, horizon: int, largest: int) -> PlanQuestion:
    return _short_of(rng, horizon, magnitude(rng, largest))


def _short_of(rng: Random, horizon: int, demand: int) -> PlanQuestion:
    """The paper's gap instance: the last unit needs a dear order, of which the LP buys 1/R."""
    periods = [(rng.randint(0, 1), share) for share in shares(rng, max(demand - 1, 0), horizon - 1)]
    periods.insert(rng.randrange(horizon), (1_000, demand))
    costs, capacity = zip(*periods, strict=True)
    return PlanQuestion(costs, capacity, (Stream.single(demand, (0,) * (horizon - 1)),))


def _large_quantities(rng: Random, horizon: int, largest: int) -> PlanQuestion:
    """Single units beside large demands, which hide within a relative tolerance."""
    tight = _tight(rng, horizon, largest)
    return _scaled(rng, tight, magnitude(rng, largest) // max(*tight.capacity, 1) or 1)


def _scaled(rng: Random, question: PlanQuestion, scale: int) -> PlanQuestion:
    larger = question.mapped(quantity=lambda n: n and n * scale + rng.randint(0, 1))
    return replace(larger, capacity=tuple(limit + rng.randint(0, 1) for limit in larger.capacity))


def _knapsack(rng: Random, horizon: int, largest: int) -> PlanQuestion:
    """Costs close to the capacities, on which greedy choices fail."""
    capacity = tuple(rng.randint(1, 30) for _ in range(horizon))
    item = Stream.single(rng.randint(1, sum(capacity)), (0,) * (horizon - 1))
    return PlanQuestion(tuple(limit + rng.randint(0, 5) for limit in capacity), capacity, (item,))


def _tight(rng: Random, horizon: int, largest: int) -> PlanQuestion:
    """The capacity up to some period equals the demand due by then."""
    plain = _plain(rng, horizon, largest)
    capacity, last = list(plain.capacity), rng.choice(rng.choice(plain.streams).dues())
    for s in range(last):
        capacity[s] -= min(capacity[s], *replace(plain, capacity=tuple(capacity)).spare()[s:])
    return replace(plain, capacity=tuple(capacity))


def _overloaded(rng: Random, horizon: int, largest: int) -> PlanQuestion:
    """One unit less than tight: there is no plan."""
    tight = _tight(rng, horizon, largest)
    first = next(s for s, limit in enumerate(tight.capacity) if limit)
    return replace(tight, capacity=tuple(c - (s == first) for s, c in enumerate(tight.capacity)))


def _large_costs(rng: Random, horizon: int, largest: int) -> PlanQuestion:
    """Order costs that differ only in their last digits."""
    base = large_cost(rng, largest)
    return _plain(rng, horizon, largest).mapped(cost=lambda cost: max(base - cost, 0))


def _zeros_and_ties(rng: Random, horizon: int, largest: int) -> PlanQuestion:
    """Shut periods, free orders, items without demand, and many optimal plans."""

    def few(length: int, *values: int) -> tuple[int, ...]:
        return tuple(rng.choices(values, k=length))

    items = [Stream.single(d, few(rng.randrange(horizon), 0, 1)) for d in few(4, 0, 0, 1, 2)]
    some = tuple(items[rng.randint(0, 4) :])
    return PlanQuestion(few(horizon, 0, 2, 2), few(horizon, 0, 2, 4, 4), some)


def _roomy(rng: Random, horizon: int, largest: int) -> PlanQuestion:
    """Capacity never binds, so that only ordering and holding are traded."""
    plain = _plain(rng, horizon, largest)
    return replace(plain, capacity=(plain.total_demand(),) * horizon)


def _plain(rng: Random, horizon: int, largest: int) -> PlanQuestion:
    """One to three products, with lumpy demand and rates that vary in time. It has a plan."""
    streams = []
    for _ in range(rng.randint(1, 3)):
        dues = rng.sample(range(horizon), rng.randint(1, min(horizon, 4)))
        demand = tuple(rng.randint(1, 12) if s in dues else 0 for s in range(horizon))
        streams.append(Stream(demand, tuple(rng.randint(0, 6) for _ in range(horizon - 1))))
    usual = sum(sum(stream.demand) for stream in streams) // horizon + 1
    capacity = tuple(rng.randint(usual // 2, 3 * usual) for _ in range(horizon))
    costs = tuple(rng.randint(5, 90) for _ in capacity)
    return with_a_plan(PlanQuestion(costs, capacity, tuple(streams)))


def with_a_plan(question: PlanQuestion) -> PlanQuestion:
    """The first period gets whatever capacity is lacking."""
    first, *others = question.capacity
    return replace(question, capacity=(first - min(0, *question.spare()), *others))


def _a_demand_at(rng: Random, horizon: int, boundary: int) -> PlanQuestion:
    return _short_of(rng, horizon, near(rng, boundary))


def _total_demand_past(rng: Random, horizon: int, boundary: int) -> PlanQuestion:
    tight = _tight(rng, horizon, boundary)
    return _scaled(rng, tight, boundary // tight.total_demand() + 1)


def _order_costs_at(rng: Random, horizon: int, boundary: int) -> PlanQuestion:
    """One, two or three of them add up to about the boundary."""
    base = boundary // rng.randint(1, 3) + 50
    return _plain(rng, horizon, boundary).mapped(cost=lambda cost: base - cost)


def _holding_cost_past(rng: Random, horizon: int, boundary: int) -> PlanQuestion:
    """No number is large, but a demand times its rate is."""
    root = isqrt(boundary) // 4 + 1
    plain = _plain(rng, horizon, boundary)
    return plain.mapped(quantity=lambda n: n * root, rate=lambda rate: rate * root)


SHORT: dict[str, Family[PlanQuestion]] = {
    "one unit short": _one_unit_short,
    "large quantities": _large_quantities,
    "knapsack": _knapsack,
    "tight": _tight,
    "overloaded": _overloaded,
    "large costs": _large_costs,
    "zeros and ties": _zeros_and_ties,
    "roomy": _roomy,
    "plain": _plain,
}
AT_A_BOUNDARY = (_a_demand_at, _total_demand_past, _order_costs_at, _holding_cost_past)
