"""Algorithm 2: a binary tree of intervals, split so that both halves carry as much as they can."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from refimpl.model import Interval
from refimpl.paper.arguments import ExactRecord, forgiving
from refimpl.paper.carried_requirement import largest_requirement
from refimpl.paper.constants import PAPER, Constants
from refimpl.paper.contracts import Contract
from refimpl.paper.measures import Knapsacks, require_y
from refimpl.paper.trace import FamilyBuilt, emit

ALGORITHM_2 = Contract("Algorithm 2")


class FractionalKnapsacks:
    """The knapsacks with 0 < y < 1, by interval. Only they count in (23)."""

    def __init__(
        self, capacity: Sequence[Fraction], y: Sequence[Fraction], constants: Constants
    ) -> None:
        self.horizon = len(y)
        self.constants = constants
        self._numbers = [s for s, share in enumerate(y, 1) if 0 < share < 1]
        self._pairs = [(capacity[s - 1], y[s - 1]) for s in self._numbers]
        self._carried: dict[tuple[int, int], Fraction] = {}

    def within(self, interval: Interval) -> Knapsacks:
        return self._pairs[slice(*self._span(interval))]

    def carried(self, interval: Interval) -> Fraction:
        """The interval's largest requirement (23)."""
        span = self._span(interval)
        if span not in self._carried:
            self._carried[span] = largest_requirement(self.within(interval), self.constants)
        return self._carried[span]

    def balance(self, interval: Interval, split: int) -> Fraction:
        """What Statement 3 maximises."""
        return min(self.carried((interval[0], split)), self.carried((split, interval[1])))

    def _span(self, interval: Interval) -> tuple[int, int]:
        return bisect_right(self._numbers, interval[0]), bisect_right(self._numbers, interval[1])


@dataclass(frozen=True)
class LaminarFamily(ExactRecord):
    """The tree of Algorithm 2.

    Attributes:
        knapsacks: The capacities and the y that the tree was built from, with the constants.
        splits: The node (a, b] has the children (a, c] and (c, b], for c = `splits[a, b]`.
        carried: Every node, parents first, with its largest requirement (23).
    """

    knapsacks: FractionalKnapsacks
    splits: Mapping[Interval, int]
    carried: Mapping[Interval, Fraction]


@forgiving
def build_laminar_family(
    capacity: Sequence[Fraction], y: Sequence[Fraction], constants: Constants = PAPER
) -> LaminarFamily:
    """Algorithm 2: a binary tree of intervals, from (0, T] down to single knapsacks.

    It uses a stack in place of recursion, since the tree can be T - 1 deep.

    Hypotheses: there is at least one knapsack, and y is in [0, 1].

    Conclusion: the tree has 2 T - 1 nodes. Each is split where the smaller of its children's
    requirements (23) is as large as it can be.

    Args:
        capacity: What each knapsack holds (C).
        y: The share of each knapsack. Those at 1 are S+, and do not count in (23).
        constants: "paper", "sharpened" or a `Constants`.

    >>> family = build_laminar_family(capacity=[6, 6, 3, 3], y=[0.5] * 4)
    >>> family.splits[0, 4], int(family.carried[0, 2]), int(family.carried[2, 4])
    (2, 6, 3)
    """
    require_y(ALGORITHM_2, capacity, y)
    ALGORITHM_2.require(len(y) > 0, "T >= 1", T=len(y))

    knapsacks = FractionalKnapsacks(capacity, y, constants)
    splits, carried = {}, {}
    pending = [(0, len(y))]
    while pending:
        a, b = pending.pop()
        carried[a, b] = knapsacks.carried((a, b))  # Statement 1
        if a + 1 < b:  # 2
            splits[a, b] = c = best_split(knapsacks, (a, b))  # 3
            pending += [(c, b), (a, c)]  # 4-5
    emit(FamilyBuilt(splits, carried))

    ALGORITHM_2.ensure(len(carried) == 2 * len(y) - 1, "the tree has 2T - 1 nodes", splits=splits)
    for node, c in splits.items():
        ALGORITHM_2.ensure(is_best_split(knapsacks, node, c), "no split is better", node=node, c=c)
    return LaminarFamily(knapsacks, splits, carried)


def best_split(knapsacks: FractionalKnapsacks, node: Interval) -> int:
    """Statement 3. As c grows, (a, c] carries more and (c, b] less: find where they cross."""
    a, b = node
    inner = range(a + 1, b)
    crossing = bisect_left(
        inner, True, key=lambda c: knapsacks.carried((a, c)) >= knapsacks.carried((c, b))
    )
    return max(inner[max(crossing - 1, 0) : crossing + 1], key=lambda c: knapsacks.balance(node, c))


def is_best_split(knapsacks: FractionalKnapsacks, node: Interval, split: int) -> bool:
    """A better split would need both children to carry more; only the first such left can."""
    a, b = node
    level, inner = knapsacks.balance(node, split), range(a + 1, b)
    first = bisect_right(inner, level, key=lambda c: knapsacks.carried((a, c)))
    return first == len(inner) or knapsacks.carried((inner[first], b)) <= level
