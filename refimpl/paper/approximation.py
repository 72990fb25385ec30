"""Theorem 1.1: the approximation algorithm for lot-sizing, by cutting planes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from refimpl.model import Cut
from refimpl.model.numbers import Vector
from refimpl.paper.arguments import forgiving
from refimpl.paper.constants import PAPER, Constants, Scaling
from refimpl.paper.contracts import Contract
from refimpl.paper.knapsack_inequality import Inequality
from refimpl.paper.problem import LotSizing, Point, require_falling_holding, total_cost
from refimpl.paper.relaxation import Relaxation
from refimpl.paper.round_or_cut import ensure_within_factor, round_or_cut
from refimpl.paper.rounding import RoundedPlan, round_or_separate

THEOREM_1_1 = Contract("Theorem 1.1")


@dataclass(frozen=True)
class Approximation:
    """A plan, and the LP's value with the duals that prove it: one price for each item, and one
    multiplier for each cut."""

    plan: Point
    cost: Fraction
    lower_bound: Fraction
    prices: Vector
    cuts: tuple[Cut, ...]
    multipliers: Vector
    iterations: int


@forgiving
def approximate_lot_sizing(problem: LotSizing, constants: Constants = PAPER) -> Approximation:
    """A plan that costs at most `constants.factor` times a lower bound on the optimum."""
    require_solvable(THEOREM_1_1, problem)
    return cut_until_rounded(
        THEOREM_1_1, problem, constants, lambda point: round_or_separate(problem, point, constants)
    )


def require_solvable(contract: Contract, problem: LotSizing) -> None:
    require_falling_holding(contract, problem)
    contract.require(problem.overload is None, "a plan exists", overload=problem.overload)


def cut_until_rounded(
    contract: Contract,
    problem: LotSizing,
    constants: Scaling,
    attempt: Callable[[Point], Inequality | RoundedPlan],
    known_cuts: Sequence[Inequality] = (),
) -> Approximation:
    """Run the round-or-cut loop on the strengthened LP, and ensure the factor."""
    relaxation = Relaxation(problem)
    program = relaxation.program()
    last = round_or_cut(
        contract, program, lambda x: attempt(relaxation.point(x)), relaxation.row, known_cuts
    )
    optimum, rounded = last.optimum, last.rounded
    cost = total_cost(problem, rounded.plan)

    ensure_within_factor(contract, optimum.value, cost, constants.factor)
    return Approximation(
        plan=rounded.plan,
        cost=cost,
        lower_bound=optimum.value,
        prices=relaxation.prices(optimum.duals),
        cuts=tuple(inequality.cut for inequality in last.cuts),
        multipliers=optimum.duals[len(program.rows) :],
        iterations=rounded.iterations,
    )
