"""Each statement's name, as its contract and the trace give it, with the function that runs it."""

from refimpl.paper.allocation import LEMMA_3_1, allocate_within_requirements
from refimpl.paper.approximation import THEOREM_1_1, approximate_lot_sizing
from refimpl.paper.carried_requirement import LARGEST_REQUIREMENT, largest_requirement
from refimpl.paper.carrying_nodes import (
    LEMMA_A_1,
    TWO_NODE_LEMMA,
    find_carrying_node,
    find_carrying_nodes,
)
from refimpl.paper.contracts import Statements
from refimpl.paper.cover_approximation import (
    COROLLARY_2_3,
    LAMINAR_FACTOR,
    approximate_interval_cover,
    approximate_laminar_cover,
)
from refimpl.paper.dichotomy import LEMMA_3_2, decide_mass_or_count
from refimpl.paper.ellipsoid import ELLIPSOID, approximate_by_ellipsoid
from refimpl.paper.fptas import FPTAS, approximate_laminar_cover_closely
from refimpl.paper.interval_rounding import THEOREM_2_2, round_interval_cover
from refimpl.paper.knapsack_inequality import KNAPSACK_INEQUALITY, knapsack_cover_inequality
from refimpl.paper.laminar_family import ALGORITHM_2, build_laminar_family
from refimpl.paper.laminar_rounding import THEOREM_2_1, round_laminar_cover
from refimpl.paper.laminar_state import LEMMA_4_2, OBSERVATION_4_1, check_feasible, check_invariants
from refimpl.paper.laminar_steps import LEMMA_4_3, LEMMA_4_4, move_to_vertex, select_knapsack
from refimpl.paper.reduction import REDUCTION, reduce_to_items
from refimpl.paper.requirements import REQUIREMENTS, interval_requirements
from refimpl.paper.rounding import ROUNDING, round_or_separate
from refimpl.paper.strong_covering import (
    COVERING_INEQUALITY,
    IMPLIES_CAPACITY_ROW,
    IMPLIES_ORDER_ROW,
    covering_inequality,
    derive_capacity_row,
    derive_order_row,
)
from refimpl.paper.truncation import TRUNCATION, truncate_mass

STATEMENTS = Statements(
    {
        REDUCTION: reduce_to_items,
        KNAPSACK_INEQUALITY: knapsack_cover_inequality,
        COVERING_INEQUALITY: covering_inequality,
        IMPLIES_ORDER_ROW: derive_order_row,
        IMPLIES_CAPACITY_ROW: derive_capacity_row,
        REQUIREMENTS: interval_requirements,
        TRUNCATION: truncate_mass,
        LEMMA_3_1: allocate_within_requirements,
        LEMMA_3_2: decide_mass_or_count,
        OBSERVATION_4_1: check_invariants,
        LEMMA_4_2: check_feasible,
        LEMMA_4_3: select_knapsack,
        LEMMA_4_4: move_to_vertex,
        THEOREM_2_1: round_laminar_cover,
        LARGEST_REQUIREMENT: largest_requirement,
        ALGORITHM_2: build_laminar_family,
        LEMMA_A_1: find_carrying_node,
        TWO_NODE_LEMMA: find_carrying_nodes,
        THEOREM_2_2: round_interval_cover,
        ROUNDING: round_or_separate,
        THEOREM_1_1: approximate_lot_sizing,
        COROLLARY_2_3: approximate_interval_cover,
        LAMINAR_FACTOR: approximate_laminar_cover,
        ELLIPSOID: approximate_by_ellipsoid,
        FPTAS: approximate_laminar_cover_closely,
    },
    other_names={
        "Algorithm 1": THEOREM_2_1,
        "(13)": COVERING_INEQUALITY,
        "(14)": REQUIREMENTS,
        "(23)": LARGEST_REQUIREMENT,
    },
)
