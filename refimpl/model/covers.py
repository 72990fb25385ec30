"""The paper's three knapsack covering problems. Each is a special case of the one before."""

from __future__ import annotations  # so that help() shows `Number`, and not its long union

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from refimpl.model.errors import InputError
from refimpl.model.limits import MAX_PERIODS
from refimpl.model.numbers import Number, Vector, entries, is_list, kind_of, rational, whole

Interval: TypeAlias = tuple[int, int]
"""(a, b) stands for the paper's (a, b]: periods a + 1 to b."""


@dataclass(frozen=True, init=False)
class IntervalCover:
    """Interval-KC: choose knapsacks so that each interval holds its requirement, at least cost.

    Args:
        capacity: What each knapsack holds (C). Knapsacks are numbered from 1.
        cost: What each knapsack costs (K).
        requirements: For an interval (a, b), the capacity (R) that must be chosen among knapsacks
            a + 1 to b. Only the intervals that require more than 0 are kept.

    >>> IntervalCover([4, 3, 4], cost=[2, 5, 2], requirements={(0, 2): 3, (1, 3): 0}).requirements
    {(0, 2): Fraction(3, 1)}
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
        if not capacities:
            raise InputError("capacity", "there must be at least one knapsack")
        if len(costs) != len(capacities):
            cause = f"expected {len(capacities)} entries, one for each knapsack, found {len(costs)}"
            raise InputError("cost", cause)
        if not hasattr(requirements, "items"):
            cause = f"expected a dict such as {{(0, 2): 5}}, found {kind_of(requirements)}"
            raise InputError("requirements", cause)
        positive = {}
        for interval, value in requirements.items():
            if not is_list(interval) or len(interval) != 2:
                raise InputError("requirements", "each key must be an interval (a, b)")
            start, end = interval
            place = f"requirements, ({start}, {end}]"
            a, b = whole(start, place), whole(end, place)
            if not 0 <= a < b <= len(costs):
                raise InputError(place, f"expected 0 <= a < b <= {len(costs)}")
            if required := _size(value, place):
                positive[a, b] = required
        vars(self).update(capacity=capacities, cost=costs, requirements=positive)


class LaminarCover(IntervalCover):
    """Laminar-KC: any two intervals with a requirement are nested or disjoint.

    It takes the `capacity` (C), `cost` (K) and `requirements` (R) of an `IntervalCover`.

    >>> LaminarCover([4, 3, 4], cost=[2, 5, 2], requirements={(0, 2): 3, (1, 3): 3})
    Traceback (most recent call last):
    refimpl.model.errors.InputError: requirements: (0, 2] and (1, 3] cross; use an IntervalCover
    """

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
                cause = f"({start}, {end}] and ({a}, {b}] cross; use an IntervalCover"
                raise InputError("requirements", cause)
            around.append((a, b))


class KnapsackCover(LaminarCover):
    """Knapsack cover: the chosen knapsacks together must hold one `requirement` (R).

    It takes the `capacity` (C) and `cost` (K) of an `IntervalCover`.

    >>> KnapsackCover([6, 5, 5], cost=[7, 6, 6], requirement=10).requirements
    {(0, 3): Fraction(10, 1)}
    """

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
