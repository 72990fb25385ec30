"""What a tree of knapsack cover inequalities proves, in exact integers.

A cover that has the knapsacks S of an interval still lacks r = R - C(S) there, and no other
knapsack gives more than r of that. So every cover meets the row: the sum of min(C_s, r) y_s over
the rest of the interval is at least r. Taking multiples of such rows from the cost leaves a bound.
"""

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from math import gcd
from typing import TypeAlias

from refimpl.checker.rejection import Rejection
from refimpl.model import Interval, IntervalCover
from refimpl.model.cover_result import (
    CoverNode,
    CoverRow,
    CoverTree,
    Decision,
    Multipliers,
    Shortfall,
)
from refimpl.model.limits import MAX_PROOF_DIGITS
from refimpl.model.numbers import common_denominator, rational
from refimpl.model.scaling import common_scale

Decided: TypeAlias = Mapping[int, bool]
"""For each knapsack that a branch has fixed, whether it is chosen."""


class CoverBounds:
    """The cover in integers: capacities are multiplied by `per_unit`, and costs by `per_coin`."""

    def __init__(self, cover: IntervalCover) -> None:
        self.per_unit = common_scale((*cover.capacity, *cover.requirements.values()))
        self.per_coin = common_scale(cover.cost)
        self.capacity = {s: int(c * self.per_unit) for s, c in enumerate(cover.capacity, 1)}
        self.cost = {s: int(k * self.per_coin) for s, k in enumerate(cover.cost, 1)}
        self.required = {i: int(r * self.per_unit) for i, r in cover.requirements.items()}
        self.rows: list[tuple[dict[int, int], int]] = []
        self._step = gcd(*self.cost.values()) or 1

    def add_row(self, row: CoverRow) -> None:
        inside = self._members(row.interval)
        if not all(s in inside for s in row.taken):
            raise Rejection(f"row {len(self.rows) + 1} takes a knapsack outside its interval")
        lacking = self.required[row.interval] - sum(self.capacity[s] for s in row.taken)
        if lacking <= 0:
            raise Rejection(f"row {len(self.rows) + 1} takes enough to meet its requirement")
        worth = {s: min(self.capacity[s], lacking) for s in inside if s not in row.taken}
        self.rows.append((worth, lacking))

    def is_short(self, interval: Interval, decided: Decided) -> bool:
        left = (self.capacity[s] for s in self._members(interval) if decided.get(s, True))
        return sum(left) < self.required[interval]

    def bound(self, multipliers: Mapping[int, Fraction], decided: Decided) -> Fraction:
        """No cover that keeps to `decided` costs less."""
        times = {row: rational(value, "multiplier") for row, value in multipliers.items()}
        if any(
            value < 0 or row not in range(1, len(self.rows) + 1) for row, value in times.items()
        ):
            raise Rejection("a multiplier is negative, or is for a row that is not listed")
        if (common := common_denominator(times.values(), MAX_PROOF_DIGITS)) is None:
            raise Rejection(f"a common denominator passes the limit of {MAX_PROOF_DIGITS:,} digits")

        # Everything below is multiplied by `per_coin` and by this.
        scale = common * self.per_unit
        value, reduced = 0, {s: cost * scale for s, cost in self.cost.items()}
        for row, multiplier in times.items():
            worth, lacking = self.rows[row - 1]
            weight = multiplier.numerator * (common // multiplier.denominator) * self.per_coin
            value += weight * lacking
            for s, units in worth.items():
                reduced[s] -= weight * units
        value += sum(rest for s, rest in reduced.items() if decided.get(s, rest < 0))
        # The cost of every cover is a multiple of the step.
        return Fraction(-(-value // (scale * self._step)) * self._step, self.per_coin)

    def _members(self, interval: Interval) -> range:
        if interval not in self.required:
            raise Rejection("the interval ({}, {}] requires nothing".format(*interval))
        return range(interval[0] + 1, interval[1] + 1)


def proved_bound(cover: IntervalCover, tree: CoverTree) -> Fraction | None:
    """The least bound of any leaf. None says that there is no cover."""
    bounds = CoverBounds(cover)
    for row in tree.rows:
        bounds.add_row(row)
    found = []
    for leaf, decided in _leaves(tree.nodes, len(cover.cost)):
        if isinstance(leaf, Shortfall):
            if not bounds.is_short(leaf.interval, decided):
                raise Rejection("the knapsacks left can fill ({}, {}]".format(*leaf.interval))
        else:
            found.append(bounds.bound(leaf.by_row, decided))
    return min(found, default=None)


def _leaves(
    nodes: Iterable[CoverNode], knapsacks: int
) -> Iterator[tuple[Multipliers | Shortfall, Decided]]:
    waiting: list[Decided] = [{}]
    for node in nodes:
        if not waiting:
            raise Rejection("the tree has nodes after its end")
        decided = waiting.pop()
        if not isinstance(node, Decision):
            yield node, decided
        elif node.knapsack in decided or node.knapsack not in range(1, knapsacks + 1):
            raise Rejection(f"knapsack {node.knapsack} is decided already, or does not exist")
        else:
            waiting += [{**decided, node.knapsack: True}, {**decided, node.knapsack: False}]
    if waiting:
        raise Rejection("the tree ends before each branch has its two subtrees")
