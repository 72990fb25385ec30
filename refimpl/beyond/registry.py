"""Each new statement's name, as its contract and the trace give it, with its function."""

from refimpl.beyond import (
    block_rounding,
    equal_capacities,
    interval_cover,
    lot_sizing,
    owners,
    pairing,
    shift_rounding,
    soft_capacities,
    splitting,
)
from refimpl.paper.contracts import Statements

STATEMENTS = Statements(
    {
        splitting.BLOCK_INVARIANTS: splitting.build_blocks,
        pairing.PAIRING_LEMMA: pairing.pair_sides,
        owners.OWNER_LEMMA: owners.choose_owners,
        block_rounding.BLOCK_ROUNDING: block_rounding.round_by_blocks,
        block_rounding.CAPACITY_BOUND: block_rounding.bound_capacity,
        lot_sizing.LOT_SIZING_BY_BLOCKS: lot_sizing.round_or_separate_by_blocks,
        lot_sizing.FACTOR_6: lot_sizing.approximate_by_blocks,
        interval_cover.COVER_BY_BLOCKS: interval_cover.round_cover_by_blocks,
        interval_cover.COVER_FACTOR_6: interval_cover.approximate_cover_by_blocks,
        soft_capacities.SOFT_BY_BLOCKS: soft_capacities.round_soft_capacities,
        soft_capacities.SOFT_FACTOR_6: soft_capacities.approximate_soft_capacities,
        equal_capacities.FLOW_COVER: equal_capacities.flow_cover_inequality,
        shift_rounding.SHIFT_ROUNDING: shift_rounding.round_by_shifts,
        equal_capacities.LOT_SIZING_BY_SHIFTS: equal_capacities.round_or_separate_by_shifts,
        equal_capacities.FACTOR_2: equal_capacities.approximate_by_shifts,
    }
)
