"""Seeded instances, in families that each aim at a kind of mistake."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import accumulate, count, cycle
from random import Random

from refimpl.oracle.auditing.case import Case, Need, Scope

_USUAL_PERIODS = 7
_USUAL_NUMBERS = 1_000


def generated_cases(scope: Scope, seed: int) -> Iterator[tuple[str, Case]]:
    """An endless stream, one family after another. Each case comes with its family's name."""
    for number, (name, family) in zip(count(), cycle(_FAMILIES.items())):
        rng = Random(f"{seed} {number}")
        longest = scope.max_periods if rng.randrange(5) == 0 else _USUAL_PERIODS
        horizon = min(rng.randint(2, max(longest, 2)), scope.max_periods)
        largest = scope.max_number
        while not (case := scope.fit(_capped(family(rng, horizon, largest), largest))):
            largest //= 2  # sums of demands or of rates were too large
        yield name, case


def _one_unit_short(rng: Random, horizon: int, largest: int) -> Case:
    """The paper's gap instance: the last unit needs a dear order, of which the LP buys 1/R."""
    demand = _magnitude(rng, largest)
    cuts = sorted(rng.randint(0, max(demand - 1, 0)) for _ in range(horizon - 2))
    shares = [b - a for a, b in zip([0, *cuts], [*cuts, max(demand - 1, 0)], strict=True)]
    periods = [(rng.randint(0, 1), share) for share in shares[: horizon - 1]]
    periods.insert(rng.randrange(horizon), (1_000, demand))
    costs, capacity = zip(*periods, strict=True)
    return Case(costs, capacity, (Need(demand, (0,) * (horizon - 1)),))


def _large_quantities(rng: Random, horizon: int, largest: int) -> Case:
    """Single units beside large demands, which hide within a relative tolerance."""
    case = _tight(rng, horizon, largest)
    scale = _magnitude(rng, largest) // max(*case.capacity, 1) or 1
    needs = [Need(need.demand * scale + rng.randint(0, 1), need.rates) for need in case.needs]
    capacity = [limit * scale + rng.randint(0, 2) for limit in case.capacity]
    return Case(case.order_cost, tuple(capacity), tuple(needs))


def _knapsack(rng: Random, horizon: int, largest: int) -> Case:
    """Costs close to the capacities, on which greedy choices fail."""
    capacity = tuple(rng.randint(1, 30) for _ in range(horizon))
    need = Need(rng.randint(1, sum(capacity)), (0,) * (horizon - 1))
    return Case(tuple(limit + rng.randint(0, 5) for limit in capacity), capacity, (need,))


def _tight(rng: Random, horizon: int, largest: int) -> Case:
    """The capacity up to some period equals the demand due by then."""
    case = _plain(rng, horizon, largest)
    capacity, last = list(case.capacity), rng.choice(case.needs).due
    for s in range(last):
        capacity[s] -= min(capacity[s], *_spare(replace(case, capacity=tuple(capacity)))[s:])
    return replace(case, capacity=tuple(capacity))


def _overloaded(rng: Random, horizon: int, largest: int) -> Case:
    """One unit less than tight: there is no plan."""
    case = _tight(rng, horizon, largest)
    first = next(s for s, limit in enumerate(case.capacity) if limit)
    return replace(case, capacity=tuple(c - (s == first) for s, c in enumerate(case.capacity)))


def _large_costs(rng: Random, horizon: int, largest: int) -> Case:
    """Order costs that differ only in their last digits."""
    case, base = _plain(rng, horizon, largest), _magnitude(rng, largest)
    return replace(case, order_cost=tuple(max(base - cost, 0) for cost in case.order_cost))


def _zeros_and_ties(rng: Random, horizon: int, largest: int) -> Case:
    """Shut periods, free orders, items without demand, and many optimal plans."""

    def few(length: int, *values: int) -> tuple[int, ...]:
        return tuple(rng.choices(values, k=length))

    needs = [Need(demand, few(rng.randrange(horizon), 0, 1)) for demand in few(4, 0, 0, 1, 2)]
    return Case(few(horizon, 0, 2, 2), few(horizon, 0, 2, 4, 4), tuple(needs[rng.randint(0, 4) :]))


def _roomy(rng: Random, horizon: int, largest: int) -> Case:
    """Capacity never binds, so that only ordering and holding are traded."""
    case = _plain(rng, horizon, largest)
    return replace(case, capacity=(sum(need.demand for need in case.needs),) * horizon)


def _plain(rng: Random, horizon: int, largest: int) -> Case:
    """One to three products, with lumpy demand and rates that vary in time. It has a plan."""
    needs = []
    for _ in range(rng.randint(1, 3)):
        rates = tuple(rng.randint(0, 6) for _ in range(horizon))
        dues = sorted(rng.sample(range(horizon), rng.randint(1, min(horizon, 4))))
        needs += [Need(rng.randint(1, 12), rates[:before]) for before in dues]
    usual = sum(need.demand for need in needs) // horizon + 1
    capacity = [rng.randint(usual // 2, 3 * usual) for _ in range(horizon)]
    case = Case(tuple(rng.randint(5, 90) for _ in capacity), tuple(capacity), tuple(needs))
    capacity[0] -= min(0, *_spare(case))
    return replace(case, capacity=tuple(capacity))


def _spare(case: Case) -> list[int]:
    """For each period, the capacity up to it less the demand due by then."""
    change = list(case.capacity)
    for need in case.needs:
        change[need.due - 1] -= need.demand
    return list(accumulate(change))


def _magnitude(rng: Random, largest: int) -> int:
    """The largest number half of the time, and else a power of ten below it."""
    powers = [_USUAL_NUMBERS * 10**k for k in range(len(str(largest // _USUAL_NUMBERS)))]
    return min(largest, rng.choice([largest, rng.choice(powers)]))


def _capped(case: Case, largest: int) -> Case:
    def cap(numbers: tuple[int, ...]) -> tuple[int, ...]:
        return tuple(min(number, largest) for number in numbers)

    needs = (Need(min(need.demand, largest), cap(need.rates)) for need in case.needs)
    return Case(cap(case.order_cost), cap(case.capacity), tuple(needs))


_FAMILIES: dict[str, Callable[[Random, int, int], Case]] = {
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
