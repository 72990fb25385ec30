"""The block rounding: one set of periods that follows z in every interval, at every capacity."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence, Set
from fractions import Fraction
from itertools import accumulate
from math import lcm

from refimpl.beyond.constants import BLOCK_WEIGHT, BLOCKS, END_WEIGHT
from refimpl.beyond.owners import choose_owners
from refimpl.beyond.splitting import build_blocks, insertion_order
from refimpl.beyond.trace import BlocksStarted, CapacityBounded
from refimpl.model import Interval
from refimpl.model.numbers import Vector
from refimpl.paper.arguments import forgiving
from refimpl.paper.contracts import Contract
from refimpl.paper.measures import (
    fractional_cost,
    mass,
    ones,
    outside,
    periods,
    require_costs,
    require_interval,
    require_level,
    require_y,
    scale_up,
    total,
)
from refimpl.paper.trace import emit

BLOCK_ROUNDING = Contract("Block rounding")
CAPACITY_BOUND = Contract("Capacity bound")

_FOLLOWS_Z = f"z(J and A) < {BLOCK_WEIGHT} |S and J and A| + {END_WEIGHT}"


@forgiving
def round_by_blocks(
    capacity: Sequence[Fraction], cost: Sequence[Fraction], z: Sequence[Fraction]
) -> frozenset[int]:
    """Block rounding: periods S that cost no more than z, and keep up with half of z everywhere.

    It runs `build_blocks` and `choose_owners`. It solves no LP, and takes O(T^2) operations.

    Hypotheses: z is in [0, 1], and C and K are not negative.

    Conclusion: z is positive on S, and K(S) is at most the sum of K_s z_s. List the periods by
    falling capacity, the earlier first on a tie. For every prefix A of that list and every
    interval J, the periods that are in both weigh less than 4, plus 2 for each member of S.

    Args:
        capacity: C, the capacity of each period.
        cost: K, the cost of each period.
        z: The weight of each period.

    >>> sorted(round_by_blocks(capacity=[9, 8, 7, 6], cost=[5, 1, 2, 3], z=[0.5] * 4))
    [2, 3]
    """
    contract = BLOCK_ROUNDING
    require_y(contract, capacity, z, "z")
    require_costs(contract, cost, len(z))

    blocks = build_blocks(capacity, z)
    emit(BlocksStarted(blocks.capacity, tuple(cost), blocks.z, blocks.order))
    chosen = frozenset(choose_owners(blocks, cost))

    contract.ensure(chosen.issubset(blocks.order), "z is positive on S", S=chosen)
    contract.ensure_bound("K(S) <= the cost of z", total(cost, chosen), fractional_cost(cost, z))
    excess = max(_interval_excesses(blocks.order, z, chosen), default=Fraction(0))
    contract.ensure(excess < END_WEIGHT, _FOLLOWS_Z, S=chosen, excess=excess)
    return chosen


@forgiving
def bound_capacity(
    capacity: Sequence[Fraction],
    z: Sequence[Fraction],
    chosen: Set[int],
    interval: Interval,
    level: Fraction,
) -> Fraction:
    """Capacity bound: in any interval, the block rounding buys half the mass, less 2 D.

    Hypotheses: z is in [0, 1], D > 0, and S has the property that `round_by_blocks` concludes,
    for the interval J and every prefix A.

    Conclusion: the capacity of S within J is at least mass / 2 - 2 D, where the mass is the sum
    of min(C_s, D) z_s over J.

    Args:
        capacity: C, the capacity of each period.
        z: The weight of each period.
        chosen: S, the periods bought.
        interval: J, as the pair (a, b) for the periods a + 1 to b.
        level: D, at which the capacities are capped.

    Returns:
        The slack: how far the capacity bought is above the bound.

    >>> bound_capacity([3] * 12, [0.5] * 12, chosen={4, 9}, interval=(0, 12), level=3)
    Fraction(3, 1)
    """
    contract = CAPACITY_BOUND
    require_y(contract, capacity, z, "z")
    require_interval(contract, interval, len(z))
    require_level(contract, level, "D")
    contract.require(all(1 <= s <= len(z) for s in chosen), "S lies in [T]", S=chosen)
    inside = periods(interval)
    contract.require(all(z[s - 1] for s in chosen), "z is positive on S", S=chosen)
    order = (s for s in insertion_order(capacity, z) if s in inside)
    gains = (z[s - 1] - BLOCK_WEIGHT * (s in chosen) for s in order)
    excess = max(accumulate(gains, initial=Fraction(0)))
    contract.require(excess < END_WEIGHT, _FOLLOWS_Z, J=interval, excess=excess)

    spread = mass(outside(capacity, z, interval, frozenset()), level)
    least = (spread - END_WEIGHT * level) / BLOCK_WEIGHT
    bought = total(capacity, (s for s in chosen if s in inside))
    contract.ensure_bound("mass / 2 - 2 D <= the capacity bought", least, bought)
    emit(CapacityBounded(interval, level, least, bought))
    return bought - least


@forgiving
def scaled_orders(
    capacity: Sequence[Fraction], cost: Sequence[Fraction], y: Sequence[Fraction]
) -> frozenset[int]:
    """The periods in which `round_or_separate_by_blocks` orders, without its check of (13).

    They are S+, where y is at least 1/6, and the block rounding of 6 y on the other periods.

    Args:
        capacity: C, the capacity of each period.
        cost: K, the cost of each period.
        y: The point's y, not yet scaled.

    >>> sorted(scaled_orders(capacity=[9, 8, 7], cost=[5, 1, 2], y=["1/12", "1/12", 1]))
    [2, 3]
    """
    scaled = scale_up(y, BLOCKS.order_scale)
    return ones(scaled) | round_by_blocks(capacity, cost, fractional_parts(scaled))


def fractional_parts(y: Sequence[Fraction]) -> Vector:
    """The weights z that are left when the whole orders of a scaled y have been taken."""
    return tuple(share % 1 for share in y)


def _interval_excesses(
    order: Sequence[int], z: Sequence[Fraction], chosen: Set[int]
) -> Iterator[Fraction]:
    """For each prefix A of `order`, the most that z - 2 |S| comes to on A within any interval."""
    # In integers, since there are T^2 / 2 sums.
    scale = lcm(*(z[s - 1].denominator for s in order))
    inserted: list[int] = []
    gains: list[int] = []
    for s in order:
        place = bisect_left(inserted, s)
        inserted.insert(place, s)
        gains.insert(place, int((z[s - 1] - BLOCK_WEIGHT * (s in chosen)) * scale))
        sums = list(accumulate(gains, initial=0))
        # Only the intervals around s are new.
        yield Fraction(max(sums[place + 1 :]) - min(sums[: place + 1]), scale)
