"""Lot-sizing instances of real size.

The products rank the same by holding rate in every period, so that the sweep proves each optimum.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from random import Random

from refimpl.oracle.auditing.drawing import Family
from refimpl.oracle.auditing.plans.families import with_a_plan
from refimpl.oracle.auditing.plans.question import PlanQuestion, Stream


@dataclass(frozen=True)
class LongFamilies:
    """`most_demands` says how many demands a request of a given horizon has room for."""

    most_demands: Callable[[int], int]

    def by_name(self) -> dict[str, Family[PlanQuestion]]:
        return {
            "many products": self._many_products,
            "many stock levels": self._many_stock_levels,
            "late peak": self._late_peak,
            "rare bargains": self._rare_bargains,
        }

    def _many_products(self, rng: Random, horizon: int, largest: int) -> PlanQuestion:
        """A planner's year, with an order about every third period."""
        streams = self._streams(rng, rng.randint(10, 50), [1] * horizon)
        usual, held = _usual(streams)
        costs = [rng.randint(3 * held, 6 * held) for _ in range(horizon)]
        return _question(costs, [rng.randint(2 * usual, 5 * usual) for _ in costs], streams)

    def _many_stock_levels(self, rng: Random, horizon: int, largest: int) -> PlanQuestion:
        """All capacities differ, and stock is cheap, so a dynamic programme keeps many states."""
        streams = self._streams(rng, rng.randint(1, 2), [5] * horizon)
        usual, held = _usual(streams)
        capacity = [rng.randint(usual, 4 * usual) for _ in range(horizon)]
        costs = [10 * held * limit // usual + rng.randint(0, 10 * held) for limit in capacity]
        return _question(costs, capacity, streams)

    def _late_peak(self, rng: Random, horizon: int, largest: int) -> PlanQuestion:
        """The last tenth needs stock that is built long before, which a short look ahead misses."""
        levels = [6 if 10 * s >= 9 * horizon else 1 for s in range(horizon)]
        streams = self._streams(rng, rng.randint(2, 8), levels)
        usual, held = _usual(streams)
        costs = [rng.randint(held, 3 * held) for _ in range(horizon)]
        return _question(costs, [rng.randint(usual, 2 * usual) for _ in costs], streams)

    def _rare_bargains(self, rng: Random, horizon: int, largest: int) -> PlanQuestion:
        """Lumpy demand, and a few cheap orders that a rule of thumb for lot sizes steps over."""
        levels = rng.choices([0, 1, 8], [5, 4, 1], k=horizon)
        streams = self._streams(rng, rng.randint(1, 5), levels)
        usual, held = _usual(streams)
        costs = [held * rng.choice([1, 30, 35, 40, 45, 50]) for _ in range(horizon)]
        return _question(costs, [rng.randint(4 * usual, 12 * usual) for _ in costs], streams)

    def _streams(self, rng: Random, products: int, levels: Sequence[int]) -> list[Stream]:
        share = self.most_demands(len(levels)) / (products * len(levels))
        season = [rng.randint(1, 3) for _ in levels[1:]]
        return [
            Stream(
                tuple(rng.randint(0, 20 * n) if rng.random() < share else 0 for n in levels),
                tuple(rate * factor for factor in season),
            )
            for rate in rng.choices(range(1, 10), k=products)
        ]


def _usual(streams: Sequence[Stream]) -> tuple[int, int]:
    """The mean demand of a period, and about what it costs to hold that for one period."""
    horizon = len(streams[0].demand)
    demand = sum(sum(stream.demand) for stream in streams)
    held = sum(sum(stream.demand) * sum(stream.rates) for stream in streams)
    return demand // horizon + 1, held // horizon**2 + 1


def _question(costs: list[int], capacity: list[int], streams: list[Stream]) -> PlanQuestion:
    return with_a_plan(PlanQuestion(tuple(costs), tuple(capacity), tuple(streams)))
