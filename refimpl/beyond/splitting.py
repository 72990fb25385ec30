"""Pass 1 of the block rounding: insert the periods from the largest down, and split full blocks."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import accumulate, pairwise
from typing import TypeAlias

from refimpl.beyond.blocks import DUMMY, Block, Blocks, Split, by_side
from refimpl.paper.arguments import forgiving
from refimpl.paper.contracts import Contract
from refimpl.paper.measures import require_y

BLOCK_INVARIANTS = Contract("Block invariants")

_Weights: TypeAlias = dict[int, Fraction]


@forgiving
def build_blocks(capacity: Sequence[Fraction], z: Sequence[Fraction]) -> Blocks:
    """Block invariants: keep the horizon cut into blocks that each weigh at least 1 and below 2.

    A block holds a probability vector p, and the free weight f of the periods inserted into it.
    When f reaches 1, the block is split in two. Costs play no part in this.

    Hypotheses: z has one entry in [0, 1] for each period.

    Conclusion: (a) the blocks run from 0 to T + 1, and their ends have no free weight; (b) each p
    is a probability vector on its block; (c) z is f plus the sum of all p; (d) each block has
    less than 1 of free weight. At each split, p + u is at most 1 on each side of the pivot.

    Args:
        capacity: C, which only decides the order of insertion.
        z: The weight of each period.

    >>> blocks = build_blocks(capacity=[9, 8, 7, 6], z=[0.5] * 4)
    >>> [(block.lo, block.hi) for block in blocks.final]
    [(0, 0), (0, 2), (2, 5)]
    """
    require_y(BLOCK_INVARIANTS, capacity, z, "z")

    order = insertion_order(capacity, z)
    row = [Block(0, DUMMY, len(z) + 1, {DUMMY: Fraction(1)})]
    free: list[_Weights] = [{}]
    free_total = [Fraction(0)]
    splits: list[Split] = []
    for s in order:
        k = bisect_right(row, s, key=lambda block: block.hi)
        free[k][s] = z[s - 1]
        free_total[k] += z[s - 1]
        if free_total[k] >= 1:
            split, rest = _split(row[k], free[k], s, first_number=2 * len(splits) + 1)
            halves = [
                {t: f for t, f in rest.items() if t < split.pivot},
                {t: f for t, f in rest.items() if t > split.pivot},
            ]
            row[k : k + 1] = split.left, split.right
            free[k : k + 1] = halves
            free_total[k : k + 1] = [sum(half.values(), Fraction(0)) for half in halves]
            splits.append(split)
            _ensure_split(split, halves)
    left_free = {t: f for part in free for t, f in part.items()}
    blocks = Blocks(tuple(capacity), tuple(z), order, tuple(splits), tuple(row), left_free)

    _ensure_whole(blocks)
    return blocks


def insertion_order(capacity: Sequence[Fraction], z: Sequence[Fraction]) -> tuple[int, ...]:
    """The periods with z > 0 by falling capacity, and the earlier first on a tie."""
    weighty = (s for s, weight in enumerate(z, 1) if weight)
    return tuple(sorted(weighty, key=lambda s: capacity[s - 1], reverse=True))


def _split(
    block: Block, free: _Weights, inserted: int, first_number: int
) -> tuple[Split, _Weights]:
    """The split, and the free weight that it leaves."""
    weight = _added(block.weights, free)
    pivot = next(
        t for t, up_to in zip(weight, accumulate(weight.values()), strict=True) if up_to >= 1
    )

    unit, rest, missing = {}, {}, Fraction(1)
    for t in sorted(free, key=lambda t: (t != pivot, t)):
        if taken := min(free[t], missing):
            unit[t] = taken
            missing -= taken
        if taken < free[t]:
            rest[t] = free[t] - taken

    q = _added(block.weights, unit)
    before = {t: share for t, share in q.items() if t < pivot}
    after = {t: share for t, share in q.items() if t > pivot}
    left = Block(first_number, block.lo, pivot, {**before, pivot: _rest_of_one(before)})
    right = Block(first_number + 1, pivot, block.hi, {pivot: _rest_of_one(after), **after})
    return Split(inserted, block, pivot, dict(sorted(unit.items())), left, right), rest


def _added(first: Mapping[int, Fraction], second: Mapping[int, Fraction]) -> _Weights:
    """The sum of two vectors, from left to right."""
    both = dict(first)
    for t, weight in second.items():
        both[t] = both[t] + weight if t in both else weight
    return dict(sorted(both.items()))


def _rest_of_one(weights: _Weights) -> Fraction:
    return Fraction(1) - sum(weights.values())


def _ensure_split(split: Split, free: Sequence[_Weights]) -> None:
    """An insertion changes one block, so the invariants need checking only on its children."""
    contract, pivot = BLOCK_INVARIANTS, split.pivot
    q = by_side(_added(split.block.weights, split.unit), pivot)
    light = max(q.values()) <= 1 and sum(q.values()) == 2
    contract.ensure(light, "p + u sums to 2, with at most 1 on each side", pivot=pivot, sides=q)
    for child, rest in zip((split.left, split.right), free, strict=True):
        p = child.weights
        inner = all(child.lo < t < child.hi for t in rest)
        contract.ensure(inner, "(a) the ends of a block have no free weight", pivot=pivot, f=rest)
        vector = sum(p.values()) == 1 and all(child.lo <= t <= child.hi and p[t] >= 0 for t in p)
        contract.ensure(vector, "(b) p is a probability vector on its block", pivot=pivot, p=p)
        contract.ensure(sum(rest.values()) < 1, "(d) the free weight is below 1", f=rest)


def _ensure_whole(blocks: Blocks) -> None:
    row, horizon = blocks.final, len(blocks.z)
    joined = all(block.hi == following.lo for block, following in pairwise(row))
    ends = [row[0].lo, *(block.hi for block in row)]
    tiled = joined and (ends[0], ends[-1]) == (DUMMY, horizon + 1)
    BLOCK_INVARIANTS.ensure(tiled, "(a) the blocks run from 0 to T + 1", ends=ends)
    found = [Fraction(0)] * (horizon + 1)
    for weights in (blocks.free, *(block.weights for block in row)):
        for t, weight in weights.items():
            found[t] += weight
    kept = found == [1, *blocks.z]
    BLOCK_INVARIANTS.ensure(kept, "(c) z is f plus the sum of all p", found=found[1:], z=blocks.z)
