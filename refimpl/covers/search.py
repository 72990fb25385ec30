"""Branch and bound for a cover. Floating point suggests; each bound is worked out exactly."""

import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from heapq import heappop, heappush
from itertools import count

from refimpl.covers.bounds import CoverBounds, Decided
from refimpl.covers.relaxation import FloatingProgram, Relaxed, relax_exactly
from refimpl.covers.separation import NEARLY_ONE, cover_near, first_short, unmet_rows, violated_rows
from refimpl.model import IntervalCover
from refimpl.model.cover_result import (
    CoverNode,
    CoverRow,
    CoverTree,
    Decision,
    Multipliers,
    Shortfall,
)

MAX_BRANCHES = 100_000
"""The search stops here, which keeps the certificate within what a file may hold."""

_ROWS_AT_ONCE = 20
_ROWS_FOR_EACH_KNAPSACK = 3
_MOST_SOLVED_EXACTLY = 8


@dataclass
class _Node:
    """A leaf starts with the multipliers of its parent, which hold for it too."""

    decided: Decided
    proof: CoverNode
    bound: Fraction
    children: tuple["_Node", ...] = ()


class CoverSearch:
    """For a cover that all the knapsacks together meet."""

    def __init__(self, cover: IntervalCover, gap: Fraction, seconds: float) -> None:
        self._bounds, self._gap = CoverBounds(cover), gap
        self._deadline = time.monotonic() + seconds
        self._rows: dict[CoverRow, None] = {}
        self._floating: FloatingProgram | None = None
        if len(cover.cost) > _MOST_SOLVED_EXACTLY:
            with suppress(ImportError):  # OR-Tools cannot be loaded beside some other solvers
                self._floating = FloatingProgram(self._bounds)
        self.chosen = list(self._bounds.cost)
        self.cost = sum(cover.cost, Fraction(0))

    def run(self, show: Callable[[Fraction, Fraction], None]) -> CoverTree:
        """Take the lowest bound first, until the gap, the time limit or an interruption."""
        root, order = _Node({}, Multipliers({}), Fraction(0)), count()
        waiting = [(root.bound, 0, root)]
        with suppress(KeyboardInterrupt):
            for _ in range(MAX_BRANCHES):
                if not waiting or self._is_closed(node := heappop(waiting)[-1]):
                    break
                for child in self._branch(node):
                    heappush(waiting, (child.bound, -next(order) - 1, child))
                show(self.cost, node.bound)
                if self._is_late():
                    break
        rows = tuple(self._rows)[: len(self._bounds.rows)]
        return CoverTree(rows, tuple(_preorder(root)))

    def _branch(self, node: _Node) -> Iterator[_Node]:
        """Bound the node, and yield those of its children that may hold a cheaper cover."""
        relaxed = self._tighten(node, exactly=False)
        if not self._is_closed(node) and not _fractional(relaxed, node.decided):
            relaxed = self._tighten(node, exactly=True)  # rounding errors may have hidden something
        free = [s for s in self._bounds.cost if s not in node.decided]
        if self._is_closed(node) or not free:
            return

        def doubt(s: int) -> Fraction:
            return Fraction(min(relaxed.y[s - 1], 1 - relaxed.y[s - 1])) * (
                self._bounds.cost[s] + 1
            )

        s = max(_fractional(relaxed, node.decided) or free, key=doubt)
        node.children = tuple(self._child(node, s, chosen) for chosen in (False, True))
        node.proof = Decision(s)
        yield from (child for child in node.children if isinstance(child.proof, Multipliers))

    def _child(self, parent: _Node, s: int, chosen: bool) -> _Node:
        child = _Node({**parent.decided, s: chosen}, parent.proof, parent.bound)
        if not chosen and (interval := first_short(self._bounds, child.decided)):
            child.proof = Shortfall(interval)
        elif isinstance(parent.proof, Multipliers):
            child.bound = self._bounds.bound(parent.proof.by_row, child.decided)
        return child

    def _tighten(self, node: _Node, exactly: bool) -> Relaxed:
        while True:
            hint = None if exactly or not self._floating else self._floating.relax(node.decided)
            relaxed = hint or relax_exactly(self._bounds, node.decided)
            if (bound := self._bounds.bound(relaxed.multipliers, node.decided)) >= node.bound:
                node.proof, node.bound = Multipliers(relaxed.multipliers), bound
            if self._is_closed(node):
                return relaxed
            if self._is_late() or not self._add_rows(relaxed, exactly):
                self._offer(cover_near(self._bounds, relaxed.y))
                return relaxed

    def _add_rows(self, relaxed: Relaxed, unlimited: bool) -> bool:
        rows = [row for row in unmet_rows(self._bounds, relaxed.y) if row not in self._rows]
        has_room = len(self._rows) < _ROWS_FOR_EACH_KNAPSACK * len(self._bounds.cost)
        if not rows and (has_room or unlimited):
            rows = [row for row in violated_rows(self._bounds, relaxed.y) if row not in self._rows]
        for row in rows[:_ROWS_AT_ONCE]:
            self._rows[row] = None
            self._bounds.add_row(row)
        return bool(rows)

    def _offer(self, chosen: list[int]) -> None:
        cost = Fraction(sum(self._bounds.cost[s] for s in chosen), self._bounds.per_coin)
        if cost <= self.cost:
            self.chosen, self.cost = chosen, cost

    def _is_closed(self, node: _Node) -> bool:
        return self.cost <= (1 + self._gap) * node.bound

    def _is_late(self) -> bool:
        return time.monotonic() >= self._deadline


def _fractional(relaxed: Relaxed, decided: Decided) -> list[int]:
    shares = enumerate(relaxed.y, 1)
    return [s for s, y in shares if 1 - NEARLY_ONE < y < NEARLY_ONE and s not in decided]


def _preorder(root: _Node) -> Iterator[CoverNode]:
    waiting = [root]
    while waiting:
        yield (node := waiting.pop()).proof
        if isinstance(node.proof, Decision):
            waiting += reversed(node.children)
