"""The FPTAS for Laminar-KC that Section 2 remarks on: a dynamic programme over rounded costs."""

from bisect import bisect_left
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from refimpl.model import LaminarCover
from refimpl.paper.arguments import forgiving
from refimpl.paper.contracts import Contract
from refimpl.paper.cover_approximation import CoverSolution, require_coverable
from refimpl.paper.measures import periods, residuals, total

FPTAS = Contract("FPTAS for Laminar-KC")

MAX_TABLE = 1_000_000
"""On min(2^T, 2 T / epsilon), which is about the most choices that one interval has to keep."""


class _Choice(NamedTuple):
    units: int  # its cost, rounded down knapsack by knapsack
    capacity: Fraction
    members: int  # bit s stands for knapsack s


@forgiving
def approximate_laminar_cover_closely(cover: LaminarCover, epsilon: Fraction) -> CoverSolution:
    """FPTAS for Laminar-KC: a cover within 1 + epsilon of the optimum.

    It takes O(T^3 log T / epsilon^2) operations.

    Hypotheses: the cover is laminar, all the knapsacks together meet every requirement, and
    epsilon > 0. To limit the memory, 2^T or 2 T / epsilon must be at most 1,000,000.

    Conclusion: the cover costs at most 1 + epsilon times the returned lower bound on the optimum.

    Args:
        cover: The capacities C, the costs K and the requirements R.
        epsilon: The share by which the cost may exceed the optimum.

    >>> from refimpl.model import KnapsackCover
    >>> cover = KnapsackCover([6, 5, 5], cost=[7, 6, 6], requirement=10)
    >>> approximate_laminar_cover_closely(cover, epsilon=0.01).cost
    Fraction(12, 1)
    """
    FPTAS.require(isinstance(cover, LaminarCover), "the cover is a LaminarCover", cover=cover)
    FPTAS.require(epsilon > 0, "epsilon > 0", epsilon=epsilon)
    horizon = len(cover.cost)
    fits = min(2**horizon, 2 * horizon // epsilon) <= MAX_TABLE
    FPTAS.require(fits, f"2^T or 2 T / epsilon is at most {MAX_TABLE}", T=horizon, epsilon=epsilon)
    require_coverable(FPTAS, cover)

    # `bound` stays at or below the optimum, which is at most T times its first value.
    bound = _dearest_cost_needed(cover)
    chosen = _costing_at_most(cover, bound)
    while bound:
        unit = epsilon * bound / horizon
        if best := _cheapest(cover, [cost // unit for cost in cover.cost], 2 * bound // unit):
            chosen = frozenset(s for s in periods((0, horizon)) if best.members >> s & 1)
            bound = max(bound, best.units * unit)
            break
        bound *= 2
    cost = total(cover.cost, chosen)

    unmet = residuals(cover.capacity, cover.requirements, chosen)
    FPTAS.ensure(not unmet, "S* meets every requirement", S_star=chosen, lacking=unmet)
    FPTAS.ensure_bound("the lower bound <= cost", bound, cost)
    FPTAS.ensure_bound("cost <= (1 + epsilon) x the lower bound", cost, (1 + epsilon) * bound)
    return CoverSolution(chosen, cost, bound)


def _costing_at_most(cover: LaminarCover, most: Fraction) -> frozenset[int]:
    return frozenset(s for s, cost in enumerate(cover.cost, 1) if cost <= most)


def _dearest_cost_needed(cover: LaminarCover) -> Fraction:
    def suffices(most: Fraction) -> bool:
        return not residuals(cover.capacity, cover.requirements, _costing_at_most(cover, most))

    costs = sorted({Fraction(0), *cover.cost})
    return costs[bisect_left(costs, True, key=suffices)]


def _cheapest(cover: LaminarCover, units: Sequence[int], most: int) -> _Choice | None:
    """The cover of fewest units, if one has at most `most`. Works from the leaves up."""
    nothing, horizon = _Choice(0, Fraction(0), 0), len(units)
    # The finished part that starts after a: where it ends, and its undominated choices.
    parts = {
        s - 1: (s, [nothing, _Choice(units[s - 1], cover.capacity[s - 1], 1 << s)])
        for s in periods((0, horizon))
    }
    for a, b in sorted({*cover.requirements, (0, horizon)}, key=lambda i: i[1] - i[0]):
        end, choices = a, [nothing]
        while end < b:
            end, more = parts.pop(end)
            choices = _combine(choices, more, most)
        required = cover.requirements.get((a, b), 0)
        parts[a] = b, [choice for choice in choices if choice.capacity >= required]
    return min(parts[0][1], default=None)


def _combine(left: list[_Choice], right: list[_Choice], most: int) -> list[_Choice]:
    largest: dict[int, _Choice] = {}
    for one in left:
        for other in right:
            units, capacity = one.units + other.units, one.capacity + other.capacity
            if units <= most and (units not in largest or capacity > largest[units].capacity):
                largest[units] = _Choice(units, capacity, one.members | other.members)
    undominated: list[_Choice] = []
    for choice in sorted(largest.values()):
        if not undominated or choice.capacity > undominated[-1].capacity:
            undominated.append(choice)
    return undominated
