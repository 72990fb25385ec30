"""Shi Li's 10-approximation for lot-sizing, with one function for each statement of the paper.

The paper is "Constant Approximation Algorithm for Non-Uniform Capacitated Multi-Item Lot-Sizing via
Strong Covering Inequalities" (SODA 2017, arXiv:1610.02056). docs/tutorial.md takes one instance
through it, and docs/glossary.md defines the terms.

Each function checks its hypotheses and its conclusion on every call, and returns its witness. A
broken hypothesis raises `PreconditionError`, and a broken conclusion `PostconditionError`. A number
may be an int, a Fraction, a Decimal, a float such as 0.1, which is read as 1/10, or text such as
"1/3". Every result is exact. Periods, knapsacks and items count from 1, and the pair (a, b) is the
interval (a, b]. `STATEMENTS` finds a function by its statement's name:

>>> STATEMENTS["Lemma 3.1"].__name__
'allocate_within_requirements'

Section 1, the problem and the main result:

    reduce_to_items                     Reduction to items
    approximate_lot_sizing              Theorem 1.1

Section 2, knapsack covering and the ellipsoid method:

    knapsack_cover_inequality           Knapsack cover inequality
    round_laminar_cover                 Theorem 2.1, which is Algorithm 1
    round_interval_cover                Theorem 2.2
    approximate_interval_cover          Corollary 2.3
    approximate_laminar_cover           Factor 2 for Laminar-KC
    approximate_laminar_cover_closely   FPTAS for Laminar-KC
    approximate_by_ellipsoid            Ellipsoid method

Section 3, from lot-sizing to Interval-KC:

    covering_inequality                 Inequality (13)
    derive_order_row                    (13) implies (2)
    derive_capacity_row                 (13) implies (3)
    interval_requirements               Requirements (14)
    allocate_within_requirements        Lemma 3.1
    decide_mass_or_count                Lemma 3.2
    round_or_separate                   Rounding

Section 4, the steps of Algorithm 1:

    initial_state                       Statements 1-3
    drop_implied_intervals              Statements 5-6
    move_to_vertex                      Statement 7, with Lemma 4.4
    discard_zeros                       Statement 8
    select_knapsack                     Statements 10-14, with Lemma 4.3
    check_invariants                    Observation 4.1
    check_feasible                      Lemma 4.2

Appendix A, from Interval-KC to Laminar-KC:

    largest_requirement                 Largest requirement (23)
    build_laminar_family                Algorithm 2
    find_carrying_node                  Lemma A.1

Not stated in the paper:

    truncate_mass                       Truncation lemma, which its proofs use without a name
    find_carrying_nodes                 Two-node lemma, which gives the factor 8

The quantities that hypotheses and conclusions speak of are `ordering_cost`, `holding_cost`,
`total_cost`, `is_plan`, `scale_up`, `residual_requirements`, `mass` and `count`.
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
from refimpl.paper.quantities import (
    count,
    holding_cost,
    is_plan,
    mass,
    ordering_cost,
    residual_requirements,
    scale_up,
    total_cost,
)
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
    "count",
    "covering_inequality",
    "decide_mass_or_count",
    "derive_capacity_row",
    "derive_order_row",
    "discard_zeros",
    "drop_implied_intervals",
    "find_carrying_node",
    "find_carrying_nodes",
    "holding_cost",
    "initial_state",
    "interval_requirements",
    "is_plan",
    "knapsack_cover_inequality",
    "largest_requirement",
    "mass",
    "move_to_vertex",
    "ordering_cost",
    "recording",
    "reduce_to_items",
    "residual_requirements",
    "round_interval_cover",
    "round_laminar_cover",
    "round_or_separate",
    "scale_up",
    "select_knapsack",
    "total_cost",
    "truncate_mass",
]
