"""Theorem 1.1: the approximation algorithm for lot-sizing, by cutting planes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from refimpl.lp import solve_program
from refimpl.model import Cut
from refimpl.model.numbers import Vector
from refimpl.paper.arguments import forgiving
from refimpl.paper.constants import PAPER, Constants, Scaling
from refimpl.paper.contracts import Contract
from refimpl.paper.knapsack_inequality import Inequality
from refimpl.paper.problem import LotSizing, Point, require_falling_holding, total_cost
from refimpl.paper.relaxation import Relaxation
from refimpl.paper.round_or_cut import Solve, Violated, ensure_within_factor, round_or_cut
from refimpl.paper.rounding import RoundedPlan, round_or_separate

THEOREM_1_1 = Contract("Theorem 1.1")


@dataclass(frozen=True)
class Approximation:
    """A plan, and the value of the last LP with the duals that prove it.

    The costs are those of the reduction to items, so they leave out its `fixed_cost`.

    Attributes:
        plan: The plan (x*, y*).
        cost: What the plan costs.
        lower_bound: The value of the last LP. No plan costs less.
        prices: The dual of (10) for each item, per unit of its demand.
        cuts: The inequalities that were added to the LP, in order.
        multipliers: The dual of each of the `cuts`.
        iterations: The outer iterations that Algorithm 1 took in the last rounding.
    """

    plan: Point
    cost: Fraction
    lower_bound: Fraction
    prices: Vector
    cuts: tuple[Cut, ...]
    multipliers: Vector
    iterations: int


@forgiving
def approximate_lot_sizing(problem: LotSizing, constants: Constants = PAPER) -> Approximation:
    """Theorem 1.1: a plan that costs at most 10 times the optimum.

    It solves the LP exactly, calls `round_or_separate`, and adds the violated inequality until the
    rounding succeeds. The paper uses the ellipsoid method for this loop, as
    `approximate_by_ellipsoid` does. The cutting planes here are quicker in practice, but are not
    known to run in polynomial time.

    Hypotheses: a plan exists, and no item is cheaper to order earlier.

    Conclusion: the plan costs at most 10 times the last LP's value, which is a lower bound on the
    optimum. With the sharpened constants the factor is 8.

    Args:
        problem: The instance, or its reduction to items.
        constants: "paper", "sharpened" or a `Constants`.

    >>> from refimpl import Instance, Product
    >>> instance = Instance([50] * 3, capacity=30, products=[Product("bolts", [10, 10, 20], 1)])
    >>> found = approximate_lot_sizing(instance)
    >>> int(found.cost), int(found.lower_bound)
    (130, 105)
    """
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
    attempt: Callable[[Point], Violated | RoundedPlan],
    known_cuts: Sequence[Inequality] = (),
    solve: Solve = solve_program,
) -> Approximation:
    """Run the round-or-cut loop on the strengthened LP, and ensure the factor."""
    relaxation = Relaxation(problem)
    program = relaxation.program()
    last = round_or_cut(
        contract, program, lambda x: attempt(relaxation.point(x)), relaxation.row, known_cuts, solve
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
