"""Roundings of the paper's LP that are not in the paper, one function for each statement.

They take and return the types of `refimpl.paper`, accept arguments as it does, and check their
hypotheses and conclusions on every call. `STATEMENTS` finds each by name. The proofs are in
docs/factor-6.md.

The block rounding, which takes the place of Algorithms 1 and 2:
    build_blocks                  Block invariants (pass 1)
    pair_sides                    Pairing lemma
    choose_owners                 Owner lemma (pass 2)
    round_by_blocks               Block rounding
    bound_capacity                Capacity bound

Factor 6, as the rounding of one point and as a whole algorithm:
    round_or_separate_by_blocks   Lot-sizing by blocks
    approximate_by_blocks         Factor 6
    round_cover_by_blocks         Interval-KC by blocks
    approximate_cover_by_blocks   Factor 6 for Interval-KC
    round_soft_capacities         Soft capacities by blocks
    approximate_soft_capacities   Factor 6 for soft capacities

Factor 2, where all capacities are equal:
    flow_cover_inequality         Flow-cover inequality
    round_by_shifts               Shift rounding
    round_or_separate_by_shifts   Lot-sizing by shifts
    approximate_by_shifts         Factor 2 for equal capacities

>>> sorted(round_by_blocks(capacity=[9, 8, 7, 6], cost=[5, 1, 2, 3], z=[0.5] * 4))
[2, 3]
"""

from refimpl.beyond.block_rounding import bound_capacity, round_by_blocks, scaled_orders
from refimpl.beyond.blocks import Block, Blocks, Split
from refimpl.beyond.constants import BLOCKS, SHIFTS
from refimpl.beyond.equal_capacities import (
    approximate_by_shifts,
    flow_cover_inequality,
    round_or_separate_by_shifts,
    unequal_capacity,
)
from refimpl.beyond.interval_cover import approximate_cover_by_blocks, round_cover_by_blocks
from refimpl.beyond.lot_sizing import approximate_by_blocks, round_or_separate_by_blocks
from refimpl.beyond.owners import choose_owners
from refimpl.beyond.pairing import pair_sides
from refimpl.beyond.registry import STATEMENTS
from refimpl.beyond.shift_rounding import round_by_shifts
from refimpl.beyond.soft_capacities import (
    SoftSolution,
    approximate_soft_capacities,
    round_soft_capacities,
)
from refimpl.beyond.splitting import build_blocks

__all__ = [
    "BLOCKS",
    "SHIFTS",
    "STATEMENTS",
    "Block",
    "Blocks",
    "SoftSolution",
    "Split",
    "approximate_by_blocks",
    "approximate_by_shifts",
    "approximate_cover_by_blocks",
    "approximate_soft_capacities",
    "bound_capacity",
    "build_blocks",
    "choose_owners",
    "flow_cover_inequality",
    "pair_sides",
    "round_by_blocks",
    "round_by_shifts",
    "round_cover_by_blocks",
    "round_or_separate_by_blocks",
    "round_or_separate_by_shifts",
    "round_soft_capacities",
    "scaled_orders",
    "unequal_capacity",
]
