"""Which families an audit draws its questions from, how often, and at what size."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from itertools import cycle, islice
from random import Random
from typing import Generic, TypeAlias

from refimpl.oracle.auditing.form import Form, Q
from refimpl.oracle.auditing.scope import BOUNDARIES, MODEST_NUMBER, SHORT_HORIZON

Family: TypeAlias = Callable[[Random, int, int], Q]
"""Draws a question with a given horizon. The last argument is the size of its large numbers."""

_USUAL_PERIODS = 7
_CASES_FOR_A_LONG_ONE = 25
_CASES_FOR_A_BOUNDARY = 10


@dataclass(frozen=True)
class Families(Generic[Q]):
    """`capped` lowers each number of a question to at most a limit."""

    short: Mapping[str, Family[Q]]
    long: Mapping[str, Family[Q]]
    at_a_boundary: tuple[Family[Q], ...]
    capped: Callable[[Q, int], Q]

    def draw(self, form: Form[Q], seed: int, cases: int) -> Iterator[tuple[str, Q]]:
        """The long questions come last, since a solver that is too slow for them ends the hunt."""
        scope = form.scope
        for number, (name, family) in enumerate(islice(cycle(self.short.items()), cases)):
            rng = Random(f"{seed} {number}")
            longest = SHORT_HORIZON if rng.randrange(5) == 0 else _USUAL_PERIODS
            horizon = min(rng.randint(2, longest), scope.max_periods)
            yield name, self._fitted(form, family, rng, horizon)
        if scope.thorough:
            yield from self._at_the_boundaries(form, seed, cases // _CASES_FOR_A_BOUNDARY)
        if scope.max_periods > SHORT_HORIZON:
            yield from self._long(form, seed, cases // _CASES_FOR_A_LONG_ONE)

    def _at_the_boundaries(self, form: Form[Q], seed: int, each: int) -> Iterator[tuple[str, Q]]:
        """Smaller numbers would miss the point, so a question that passes a limit is left out."""
        for name, boundary in BOUNDARIES.items():
            families = islice(cycle(self.at_a_boundary), max(each, len(self.at_a_boundary)))
            for number, family in enumerate(families):
                rng = Random(f"{seed} {name} {number}")
                horizon = min(rng.randint(2, _USUAL_PERIODS), form.scope.max_periods)
                if question := form.fit(family(rng, horizon, boundary)):
                    yield f"near {name}", question

    def _long(self, form: Form[Q], seed: int, wanted: int) -> Iterator[tuple[str, Q]]:
        """The horizon rises evenly, and at the end each family has the longest."""
        rising = max(wanted - len(self.long), 0)
        families = islice(cycle(self.long.items()), rising + len(self.long))
        for number, (name, family) in enumerate(families):
            still_to_rise = max(rising - number, 0) * (form.scope.max_periods - SHORT_HORIZON)
            horizon = form.scope.max_periods - still_to_rise // (rising + 1)
            yield name, self._fitted(form, family, Random(f"{seed} long {number}"), horizon)

    def _fitted(self, form: Form[Q], family: Family[Q], rng: Random, horizon: int) -> Q:
        largest = form.scope.usual_number
        while not (question := form.fit(self.capped(family(rng, horizon, largest), largest))):
            largest //= 2  # sums of demands or of rates were too large
        return question


def magnitude(rng: Random, largest: int) -> int:
    """The largest number half of the time, and else a power of ten below it."""
    powers = [MODEST_NUMBER * 10**k for k in range(len(str(largest // MODEST_NUMBER)))]
    return min(largest, rng.choice([largest, rng.choice(powers)]))


def large_cost(rng: Random, largest: int) -> int:
    """Often a million, beside which 50 lies between our tolerance and a MIP solver's usual gap."""
    return rng.choice([magnitude(rng, largest), min(largest, 10**6)])


def near(rng: Random, boundary: int) -> int:
    return boundary + rng.randint(-1, 2)


def shares(rng: Random, whole: int, parts: int) -> list[int]:
    """Whole numbers that add up to `whole`."""
    cuts = sorted(rng.randint(0, whole) for _ in range(parts - 1))
    return [b - a for a, b in zip([0, *cuts], [*cuts, whole], strict=True)][:parts]
