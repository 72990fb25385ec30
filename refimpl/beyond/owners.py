"""Pass 2 of the block rounding: give each block an owner, buying one period at each split."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from refimpl.beyond.blocks import DUMMY, Blocks, Position, Split, side_of
from refimpl.beyond.trace import BlockSplit
from refimpl.paper.arguments import forgiving
from refimpl.paper.contracts import Contract
from refimpl.paper.measures import require_costs, total
from refimpl.paper.trace import emit

OWNER_LEMMA = Contract("Owner lemma")


class Purchase(NamedTuple):
    """What an owner best buys at a split, and the cost of that with all that follows from it."""

    cost: Fraction
    period: int


_Purchases: TypeAlias = dict[int, dict[int, Purchase]]
"""For each block that is split, by number: the best purchase of each owner that has one."""


@forgiving
def choose_owners(blocks: Blocks, cost: Sequence[Fraction]) -> tuple[int, ...]:
    """Owner lemma: each block gets a period of its own, for no more than the units u cost.

    The dummy period 0 owns the first block. At a split, the owner s buys a period t with u_t > 0
    on another side of the pivot. The lesser of s and t owns the left child, and the greater the
    right one. A dynamic programme finds the cheapest purchases, in O(T^2) operations.

    Hypotheses: K has one entry for each period, and none is negative.

    Conclusion: each block contains its owner, no period is bought twice, and the periods bought
    cost at most the sum of K_t u_t over all splits.

    Args:
        blocks: What `build_blocks` returns.
        cost: K, the cost of each period.

    Returns:
        The period bought at each of `blocks.splits`.

    >>> from refimpl.beyond import build_blocks
    >>> choose_owners(build_blocks([9, 8, 7, 6], [0.5] * 4), cost=[5, 1, 2, 3])
    (2, 3)
    """
    contract = OWNER_LEMMA
    require_costs(contract, cost, len(blocks.z))

    best = best_purchases(blocks.splits, cost)
    owners, bought = {0: DUMMY}, []
    for split in blocks.splits:
        s, choices = owners[split.block.number], best[split.block.number]
        contract.ensure(s in choices, "the owner has a period to buy", owner=s, pivot=split.pivot)
        t = choices[s].period
        owners[split.left.number], owners[split.right.number] = sorted((s, t))
        bought.append(t)
        emit(BlockSplit(split, s, t))

    for block in (child for split in blocks.splits for child in (split.left, split.right)):
        s = owners[block.number]
        at_home = block.lo <= s <= block.hi
        contract.ensure(at_home, "a block contains its owner", lo=block.lo, hi=block.hi, owner=s)
    contract.ensure(len(set(bought)) == len(bought), "no period is bought twice", bought=bought)
    units = (cost[t - 1] * share for split in blocks.splits for t, share in split.unit.items())
    contract.ensure_bound(
        "K(S) <= the cost of the units", total(cost, bought), sum(units, Fraction(0))
    )
    return tuple(bought)


def best_purchases(splits: Sequence[Split], cost: Sequence[Fraction]) -> _Purchases:
    """The dynamic programme. Children are split after their parents, so it runs backwards."""
    best: _Purchases = {}
    for split in reversed(splits):
        # What a purchase adds depends on the owner only through the owner's side, so the
        # cheapest period of each side is the only one worth trying.
        cheapest: dict[Position, Purchase] = {}
        for t in split.unit:
            child = split.left if t < split.pivot else split.right
            later = Fraction(0) if t == split.pivot else _still_to_pay(best, child.number, t)
            if later is not None:
                side, offer = side_of(t, split.pivot), Purchase(cost[t - 1] + later, t)
                cheapest[side] = min(offer, cheapest.get(side, offer))
        best[split.block.number] = {
            s: purchase
            for s in split.block.weights
            if (purchase := min(_options(split, s, cheapest, cost, best), default=None))
        }
    return best


def _options(
    split: Split,
    owner: int,
    cheapest: Mapping[Position, Purchase],
    cost: Sequence[Fraction],
    best: _Purchases,
) -> Iterator[Purchase]:
    for side, (_, t) in cheapest.items():
        if side != side_of(owner, split.pivot):
            left = _still_to_pay(best, split.left.number, min(owner, t))
            right = _still_to_pay(best, split.right.number, max(owner, t))
            if left is not None and right is not None:
                yield Purchase(cost[t - 1] + left + right, t)


def _still_to_pay(best: _Purchases, block: int, owner: int) -> Fraction | None:
    """V(block, owner), or None where that owner leads to a split with nothing to buy."""
    if block not in best:
        return Fraction(0)
    return best[block][owner].cost if owner in best[block] else None
