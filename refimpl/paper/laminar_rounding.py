"""Theorem 2.1, by Algorithm 1: iterative rounding for Laminar-KC."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from refimpl.model import IntervalCover, LaminarCover
from refimpl.paper.arguments import forgiving
from refimpl.paper.constants import PAPER, Constants
from refimpl.paper.contracts import Contract
from refimpl.paper.laminar_state import check_feasible, check_invariants
from refimpl.paper.laminar_steps import (
    LEMMA_4_4,
    discard_zeros,
    drop_implied_intervals,
    initial_state,
    move_to_vertex,
    select_knapsack,
)
from refimpl.paper.measures import (
    fractional_cost,
    ones,
    outside,
    require_case,
    require_y,
    residuals,
    total,
)
from refimpl.paper.trace import CaseDecided, IterationStarted, emit

THEOREM_2_1 = Contract("Theorem 2.1")


@dataclass(frozen=True)
class Selection:
    """The `chosen` knapsacks S*, and the outer `iterations` that Algorithm 1 took to find them."""

    chosen: frozenset[int]
    iterations: int


@forgiving
def round_laminar_cover(
    cover: LaminarCover, y: Sequence[Fraction], constants: Constants = PAPER
) -> Selection:
    """Theorem 2.1: round y to a cover for Laminar-KC that costs no more than y, by Algorithm 1.

    To take the algorithm's steps one at a time, begin with `initial_state`.

    Hypotheses: the cover is laminar, and y is in [0, 1]. Let S+ be the knapsacks at y = 1. In each
    interval with a requirement R left after S+, the other knapsacks have mass(R) >= 2 R, which is
    (6), or count(R) >= 1, which is (7).

    Conclusion: the chosen knapsacks contain S+, meet every requirement, and cost at most the sum
    of K_s y_s.

    Args:
        cover: The capacities C, the costs K and the requirements R.
        y: The share of each knapsack.
        constants: "paper", "sharpened" or a `Constants`.

    >>> from refimpl.model import LaminarCover
    >>> cover = LaminarCover([5, 5], cost=[3, 1], requirements={(0, 2): 4})
    >>> round_laminar_cover(cover, y=[0.5, 0.5]).chosen
    frozenset({2})
    """
    THEOREM_2_1.require(isinstance(cover, LaminarCover), "the cover is a LaminarCover", cover=cover)
    require_y(THEOREM_2_1, cover.capacity, y)
    taken, least = ones(y), (constants.laminar_mass, constants.laminar_count)
    for interval, residual in residuals(cover.capacity, cover.requirements, taken).items():
        rest = outside(cover.capacity, y, interval, taken)
        case = require_case(THEOREM_2_1, rest, interval, residual, least)
        emit(CaseDecided(THEOREM_2_1.statement, interval, case))

    state = initial_state(cover, y, constants)  # Statements 1-3
    iterations = 0
    while state.active:  # 4
        iterations += 1
        emit(IterationStarted(iterations, state.by_mass, state.by_count))
        LEMMA_4_4.ensure(iterations <= len(y), "at most T outer iterations", T=len(y))
        check_invariants(state)
        check_feasible(state)
        state = drop_implied_intervals(state)  # 5-6
        state = move_to_vertex(state)  # 7
        state = discard_zeros(state)  # 8
        for knapsack in sorted(ones(state.y) - state.selected):  # 9
            state = select_knapsack(state, knapsack)  # 10-14

    ensure_rounded(THEOREM_2_1, cover, y, state.selected)
    return Selection(state.selected, iterations)


def ensure_rounded(
    contract: Contract, cover: IntervalCover, y: Sequence[Fraction], chosen: frozenset[int]
) -> None:
    """The conclusion that Theorems 2.1 and 2.2 share."""
    contract.ensure(ones(y) <= chosen, "S* contains S+", S_star=chosen, S_plus=ones(y))
    unmet = residuals(cover.capacity, cover.requirements, chosen)
    contract.ensure(not unmet, "S* meets every requirement", S_star=chosen, lacking=unmet)
    contract.ensure_bound(
        "K(S*) <= the cost of y", total(cover.cost, chosen), fractional_cost(cover.cost, y)
    )
