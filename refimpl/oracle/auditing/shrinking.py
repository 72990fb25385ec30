"""From a case that shows a fault to one that shows it and that no single step makes smaller."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import TypeVar

from refimpl.oracle.auditing.case import Case, Need, Scope

MAX_ATTEMPTS = 1_000

_Entry = TypeVar("_Entry")


def shrink(case: Case, scope: Scope, fails: Callable[[Case], bool]) -> Case:
    """Stays within `scope`, and calls `fails` at most `MAX_ATTEMPTS` times."""
    tried: set[Case] = set()
    start = None
    while case != start:
        start = case
        for step in (_fewer_items, _fewer_periods, _lower_together, _lower_one):
            # After a success the step goes on from where it was, as its earlier moves have failed.
            position, candidates = 0, step(case)
            while candidate := next(candidates, None):
                smaller = scope.fit(candidate)
                if smaller and smaller.size() < case.size() and smaller not in tried:
                    if len(tried) == MAX_ATTEMPTS:
                        return case
                    tried.add(smaller)
                    if fails(smaller):
                        case, candidates = smaller, islice(step(smaller), position, None)
                        continue
                position += 1
    return case


def _fewer_items(case: Case) -> Iterator[Case]:
    needs = case.needs
    if len(needs) > 3:
        yield replace(case, needs=needs[: len(needs) // 2])
        yield replace(case, needs=needs[len(needs) // 2 :])
    for i in range(len(needs)):
        yield replace(case, needs=_without(needs, i))
    for i, need in enumerate(needs):
        for j, other in enumerate(needs):
            if i != j:
                merged = _with(needs, i, Need(need.demand + other.demand, need.rates))
                yield replace(case, needs=_without(merged, j))


def _fewer_periods(case: Case) -> Iterator[Case]:
    """What was due in the period is due one earlier. Its capacity goes, or joins another."""
    horizon = len(case.capacity)
    for s in reversed(range(horizon if horizon > 1 else 0)):
        needs = tuple(
            Need(need.demand, _without(need.rates, max(s - 1, 0))) if need.due > s else need
            for need in case.needs
        )
        shorter = Case(_without(case.order_cost, s), _without(case.capacity, s), needs)
        yield shorter
        for t, limit in enumerate(shorter.capacity):
            yield replace(shorter, capacity=_with(shorter.capacity, t, limit + case.capacity[s]))
        lighter = (Need(max(need.demand - case.capacity[s], 0), need.rates) for need in needs)
        yield replace(shorter, needs=tuple(lighter))


def _lower_together(case: Case) -> Iterator[Case]:
    """Moves that keep ratios or differences, such as a capacity one short of a demand."""
    for divisor in (1_000, 10, 2):

        def divided(number: int, divisor: int = divisor) -> int:
            return -(-number // divisor)

        yield _mapped(case, quantity=divided)
        yield _mapped(case, quantity=divided, cost=divided)
        yield _mapped(case, cost=divided, rate=divided)
    levels = {*case.capacity, *(need.demand for need in case.needs)}
    for level in sorted(levels):
        for lower in _simpler(level):
            yield _mapped(case, quantity=_lowering(level, lower))
    for level in sorted(set(case.order_cost)):
        for lower in _simpler(level):
            yield _mapped(case, cost=_lowering(level, lower))
    for s, limit in enumerate(case.capacity):
        for i, need in enumerate(case.needs):
            least = min(limit, need.demand)
            for less in (least - lower for lower in _simpler(least)):
                needs = _with(case.needs, i, Need(need.demand - less, need.rates))
                yield Case(case.order_cost, _with(case.capacity, s, limit - less), needs)


def _lower_one(case: Case) -> Iterator[Case]:
    for i, need in enumerate(case.needs):
        simpler = [Need(need.demand, need.rates[:before]) for before in range(len(need.rates))]
        simpler += [Need(demand, need.rates) for demand in _simpler(need.demand)]
        simpler += [Need(need.demand, rates) for rates in _one_simpler(need.rates)]
        yield from (replace(case, needs=_with(case.needs, i, other)) for other in simpler)
    yield from (replace(case, capacity=capacity) for capacity in _one_simpler(case.capacity))
    yield from (replace(case, order_cost=costs) for costs in _one_simpler(case.order_cost))


def _simpler(number: int) -> list[int]:
    """Smaller numbers, least first. Large ones stay round, which is quicker and easier to read."""
    digits = len(str(number))
    rounded = (10**power for power in range(1, digits) if power < 3 or power > digits - 4)
    near = (number // 2, number - 1) if number <= 100 else ()
    return sorted({n for n in (0, 1, 2, 3, *rounded, *near) if 0 <= n < number})


def _one_simpler(numbers: tuple[int, ...]) -> Iterator[tuple[int, ...]]:
    for index, number in enumerate(numbers):
        yield from (_with(numbers, index, lower) for lower in _simpler(number))


def _lowering(level: int, lower: int) -> Callable[[int], int]:
    return lambda number: number - level + lower if number >= level else number


def _mapped(
    case: Case,
    quantity: Callable[[int], int] = int,
    cost: Callable[[int], int] = int,
    rate: Callable[[int], int] = int,
) -> Case:
    needs = (Need(quantity(need.demand), tuple(map(rate, need.rates))) for need in case.needs)
    return Case(tuple(map(cost, case.order_cost)), tuple(map(quantity, case.capacity)), (*needs,))


def _with(entries: Sequence[_Entry], index: int, entry: _Entry) -> tuple[_Entry, ...]:
    return (*entries[:index], entry, *entries[index + 1 :])


def _without(entries: Sequence[_Entry], index: int) -> tuple[_Entry, ...]:
    return (*entries[:index], *entries[index + 1 :])
