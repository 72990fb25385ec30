"""The paper's three knapsack covering problems. Each is a special case of the one before."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from refimpl.model.errors import InputError
from refimpl.model.limits import MAX_PERIODS
from refimpl.model.numbers import Number, Vector, entries, rational, whole

Interval: TypeAlias = tuple[int, int]
"""(a, b) stands for the paper's (a, b]: periods a + 1 to b."""


@dataclass(frozen=True, init=False)
class IntervalCover:
    """Interval-KC: choose knapsacks so that each interval holds its requirement, at least cost.

    Knapsack s has `capacity[s - 1]` (C) and `cost[s - 1]` (K). `requirements` (R) keeps the
    intervals that require more than 0.
    """

    capacity: Vector
    cost: Vector
    requirements: Mapping[Interval, Fraction]

    def __init__(
        self,
        capacity: Iterable[Number],
        cost: Iterable[Number],
        requirements: Mapping[Interval, Number],
    ) -> None:
        capacities, costs = _by_knapsack(capacity, "capacity"), _by_knapsack(cost, "cost")
        if not 0 < len(costs) == len(capacities):
            cause = f"expected one for each of at least 1 knapsacks, found {len(costs)} "
            raise InputError("cost", f"{cause}for {len(capacities)}")
        positive = {}
        for (start, end), value in requirements.items():
            place = f"requirements, ({start}, {end}]"
            a, b = whole(start, place), whole(end, place)
            if not 0 <= a < b <= len(costs):
                raise InputError(place, f"expected 0 <= a < b <= {len(costs)}")
            if required := _size(value, place):
                positive[a, b] = required
        vars(self).update(capacity=capacities, cost=costs, requirements=positive)


class LaminarCover(IntervalCover):
    """Laminar-KC: any two intervals with a requirement are nested or disjoint."""

    def __init__(
        self,
        capacity: Iterable[Number],
        cost: Iterable[Number],
        requirements: Mapping[Interval, Number],
    ) -> None:
        super().__init__(capacity, cost, requirements)
        around: list[Interval] = []
        for a, b in sorted(self.requirements, key=lambda interval: (interval[0], -interval[1])):
            while around and around[-1][1] <= a:
                around.pop()
            if around and around[-1][1] < b:
                start, end = around[-1]
                raise InputError("requirements", f"({start}, {end}] and ({a}, {b}] cross")
            around.append((a, b))


class KnapsackCover(LaminarCover):
    """Knapsack cover: one requirement, on all the knapsacks."""

    def __init__(
        self, capacity: Iterable[Number], cost: Iterable[Number], requirement: Number
    ) -> None:
        capacities = _by_knapsack(capacity, "capacity")
        super().__init__(capacities, cost, {(0, len(capacities)): requirement})


def _by_knapsack(values: object, field: str) -> Vector:
    listed = entries(values, field, MAX_PERIODS)
    return tuple(_size(value, f"{field}, knapsack {s}") for s, value in enumerate(listed, 1))


def _size(value: object, place: str) -> Fraction:
    # The reductions build covers from LP vertices, whose Fractions no limit on input should stop.
    number = rational(value, place)
    if number.numerator < 0:
        raise InputError(place, "must not be negative")
    return number
