"""Covers and 0/1 knapsacks, in families that each aim at a kind of mistake."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from random import Random

from refimpl.model import Interval
from refimpl.oracle.auditing.covers.question import CoverQuestion, distinct_rows
from refimpl.oracle.auditing.drawing import Families, large_cost, magnitude, near
from refimpl.oracle.auditing.scope import SHORT_HORIZON, Intervals


@dataclass(frozen=True)
class CoverFamilies:
    intervals: Intervals

    def all(self) -> Families[CoverQuestion]:
        short = {
            "one unit off": self._one_unit_off,
            "large quantities": self._large_quantities,
            "correlated": self._correlated,
            "exact fit": self._exact_fit,
            "all or nothing": self._all_or_nothing,
            "large costs": self._large_costs,
            "zeros and ties": self._zeros_and_ties,
            "plain": self._plain,
        }
        long = {"long and plain": self._plain, "long and correlated": self._correlated}
        return Families(short, long, (self._sizes_at, self._total_past, self._costs_at), _capped)

    def _plain(self, rng: Random, horizon: int, largest: int) -> CoverQuestion:
        capacity, cost = _numbers(rng, horizon, 1, 30), _numbers(rng, horizon, 1, 90)
        return self._question(rng, capacity, cost, lambda inside: rng.randint(1, sum(inside)))

    def _correlated(self, rng: Random, horizon: int, largest: int) -> CoverQuestion:
        """Costs close to the capacities: greedy choices fail, and bounds prune little."""
        plain = self._plain(rng, horizon, largest)
        return replace(plain, cost=tuple(limit + rng.randint(0, 5) for limit in plain.capacity))

    def _exact_fit(self, rng: Random, horizon: int, largest: int) -> CoverQuestion:
        return self._near_a_sum(rng, _numbers(rng, horizon, 1, 30), [0])

    def _one_unit_off(self, rng: Random, horizon: int, largest: int) -> CoverQuestion:
        return self._near_a_sum(rng, _numbers(rng, horizon, 1, 30), [-1, 1])

    def _large_quantities(self, rng: Random, horizon: int, largest: int) -> CoverQuestion:
        """A single unit decides, and it hides within a relative tolerance."""
        return self._sizes_near(rng, horizon, magnitude(rng, largest) // horizon)

    def _all_or_nothing(self, rng: Random, horizon: int, largest: int) -> CoverQuestion:
        """The requirement is about what all knapsacks hold, or less than any one does."""
        capacity, cost = _numbers(rng, horizon, 2, 30), _numbers(rng, horizon, 1, 90)
        return self._question(
            rng, capacity, cost, lambda inside: rng.choice([1, sum(inside), sum(inside) + 1])
        )

    def _large_costs(self, rng: Random, horizon: int, largest: int) -> CoverQuestion:
        """Costs that differ only in their last digits."""
        base = large_cost(rng, largest)
        return self._plain(rng, horizon, largest).mapped(cost=lambda cost: max(base - cost, 0))

    def _zeros_and_ties(self, rng: Random, horizon: int, largest: int) -> CoverQuestion:
        capacity, cost = rng.choices([0, 2, 2, 4], k=horizon), rng.choices([0, 2, 2], k=horizon)
        return self._question(rng, capacity, cost, lambda inside: rng.randint(0, sum(inside)))

    def _sizes_at(self, rng: Random, horizon: int, boundary: int) -> CoverQuestion:
        return self._near_a_sum(rng, [near(rng, boundary) for _ in range(horizon)], [-1, 0, 1])

    def _total_past(self, rng: Random, horizon: int, boundary: int) -> CoverQuestion:
        return self._sizes_near(rng, horizon, boundary // horizon + 10)

    def _costs_at(self, rng: Random, horizon: int, boundary: int) -> CoverQuestion:
        """One, two or three of them add up to about the boundary."""
        base = boundary // rng.randint(1, 3) + 50
        return self._plain(rng, horizon, boundary).mapped(cost=lambda cost: base - cost)

    def _sizes_near(self, rng: Random, horizon: int, size: int) -> CoverQuestion:
        return self._near_a_sum(rng, _numbers(rng, horizon, max(size - 9, 0), size), [-1, 1])

    def _near_a_sum(self, rng: Random, capacity: list[int], offsets: list[int]) -> CoverQuestion:
        def required(inside: Sequence[int]) -> int:
            some = rng.sample(inside, rng.randint(1, max(len(inside) - 1, 1)))
            return max(min(sum(some) + rng.choice(offsets), sum(inside)), 0)

        return self._question(rng, capacity, _numbers(rng, len(capacity), 1, 90), required)

    def _question(
        self,
        rng: Random,
        capacity: list[int],
        cost: list[int],
        required: Callable[[Sequence[int]], int],
    ) -> CoverQuestion:
        rows = ((a, b, required(capacity[a:b])) for a, b in self._intervals(rng, len(cost)))
        return CoverQuestion(tuple(capacity), tuple(cost), distinct_rows(rows))

    def _intervals(self, rng: Random, horizon: int) -> list[Interval]:
        kinds = {"one": ["one"], "laminar": ["one", "laminar", "laminar"]}
        kind = rng.choice(kinds.get(self.intervals, ["one", "laminar", "any", "any"]))
        if kind == "one":
            return [(0, horizon)]
        if horizon > SHORT_HORIZON:  # intervals from 0 keep the optimum within quick reach
            return [(0, b) for b in rng.sample(range(1, horizon + 1), horizon // 4)]
        if kind == "laminar":
            return [node for node in _tree(rng, 0, horizon) if rng.randrange(3)] or [(0, horizon)]
        starts = rng.choices(range(horizon), k=rng.randint(2, horizon + 1))
        return [(a, rng.randint(a + 1, horizon)) for a in starts]


def _tree(rng: Random, a: int, b: int) -> list[Interval]:
    if b - a <= 2:
        return [(a, b)]
    split = rng.randint(a + 1, b - 1)
    return [(a, b), *_tree(rng, a, split), *_tree(rng, split, b)]


def _numbers(rng: Random, count: int, least: int, most: int) -> list[int]:
    return [rng.randint(least, most) for _ in range(count)]


def _capped(question: CoverQuestion, largest: int) -> CoverQuestion:
    return question.mapped(partial(min, largest), partial(min, largest))
