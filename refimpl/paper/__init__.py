"""Shi Li, "Constant Approximation Algorithm for Non-Uniform Capacitated Multi-Item Lot-Sizing via
Strong Covering Inequalities" (SODA 2017, arXiv:1610.02056), one function for each statement.

Each works on Fractions, checks its hypotheses and its conclusion on every call, and returns its
witness. Periods, knapsacks and items count from 1, and the pair (a, b) is the interval (a, b].
"""

from refimpl.paper.allocation import allocate_within_requirements
from refimpl.paper.approximation import Approximation, approximate_lot_sizing
from refimpl.paper.carried_requirement import largest_requirement
from refimpl.paper.carrying_nodes import find_carrying_node, find_carrying_nodes
from refimpl.paper.constants import PAPER, SHARPENED, Constants
from refimpl.paper.cover_approximation import (
    CoverSolution,
    approximate_interval_cover,
    approximate_laminar_cover,
)
from refimpl.paper.dichotomy import decide_mass_or_count
from refimpl.paper.ellipsoid import approximate_by_ellipsoid
from refimpl.paper.fptas import approximate_laminar_cover_closely
from refimpl.paper.interval_rounding import round_interval_cover
from refimpl.paper.knapsack_inequality import Inequality, knapsack_cover_inequality
from refimpl.paper.laminar_family import LaminarFamily, build_laminar_family
from refimpl.paper.laminar_rounding import Selection, round_laminar_cover
from refimpl.paper.laminar_state import LaminarState, check_feasible, check_invariants
from refimpl.paper.laminar_steps import (
    discard_zeros,
    drop_implied_intervals,
    initial_state,
    move_to_vertex,
    select_knapsack,
)
from refimpl.paper.problem import LotSizing, Point
from refimpl.paper.reduction import Reduction, reduce_to_items
from refimpl.paper.registry import STATEMENTS
from refimpl.paper.requirements import interval_requirements
from refimpl.paper.rounding import RoundedPlan, round_or_separate
from refimpl.paper.strong_covering import covering_inequality, derive_capacity_row, derive_order_row
from refimpl.paper.trace import recording
from refimpl.paper.truncation import truncate_mass

__all__ = [
    "PAPER",
    "SHARPENED",
    "STATEMENTS",
    "Approximation",
    "Constants",
    "CoverSolution",
    "Inequality",
    "LaminarFamily",
    "LaminarState",
    "LotSizing",
    "Point",
    "Reduction",
    "RoundedPlan",
    "Selection",
    "allocate_within_requirements",
    "approximate_by_ellipsoid",
    "approximate_interval_cover",
    "approximate_laminar_cover",
    "approximate_laminar_cover_closely",
    "approximate_lot_sizing",
    "build_laminar_family",
    "check_feasible",
    "check_invariants",
    "covering_inequality",
    "decide_mass_or_count",
    "derive_capacity_row",
    "derive_order_row",
    "discard_zeros",
    "drop_implied_intervals",
    "find_carrying_node",
    "find_carrying_nodes",
    "initial_state",
    "interval_requirements",
    "knapsack_cover_inequality",
    "largest_requirement",
    "move_to_vertex",
    "recording",
    "reduce_to_items",
    "round_interval_cover",
    "round_laminar_cover",
    "round_or_separate",
    "select_knapsack",
    "truncate_mass",
]
