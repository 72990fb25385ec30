"""The methods that round an exact LP, with no improvement step: the paper's and the newer ones."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial

from refimpl import beyond, paper
from refimpl.model import BoundProof, InputError, Instance, Pricing, Result, RoundingCounts
from refimpl.model.text import number_text, quoted
from refimpl.paper.approximation import Approximation
from refimpl.paper.constants import CONSTANT_SETS
from refimpl.paper.ellipsoid import MAX_DIMENSION, dimension
from refimpl.paper.measures import ones
from refimpl.paper.problem import LotSizing, total_cost

MAX_EXACT_DIMENSION = 60_000
"""Past this, the exact LP with all its columns takes more than a few minutes."""

_WAY_OUT = "method auto solves such instances"


def solve_by_rounding(instance: Instance, method: str, constants: str) -> Result:
    """For a feasible instance. Refuses one that is outside the method's theorem, or too large."""
    reduction = paper.reduce_to_items(instance)
    _expect_within_the_theorem(instance, reduction, method)
    approximate, factor = _algorithm(method, CONSTANT_SETS[constants])
    found = approximate(reduction.problem)
    # The paper's h leaves out what a unit costs in its due period, and the checker's prices do not.
    prices = tuple(map(Fraction.__add__, reduction.due_costs, found.prices))
    multipliers = {c: m for c, m in enumerate(found.multipliers, 1) if m}
    cost = total_cost(reduction.problem, found.plan)
    return Result(
        status="optimal" if cost == found.lower_bound else "feasible",
        cost=cost + reduction.fixed_cost,
        lower_bound=found.lower_bound + reduction.fixed_cost,
        guarantee=factor,
        orders=tuple(sorted(ones(found.plan.y))),
        allocation=reduction.lots(found.plan),
        rounding=RoundingCounts(len(found.cuts), found.iterations),
        certificate=BoundProof(found.cuts, (Pricing(prices, multipliers),)),
    )


def _algorithm(
    method: str, constants: paper.Constants
) -> tuple[Callable[[LotSizing], Approximation], Fraction]:
    if method == "blocks":
        return beyond.approximate_by_blocks, beyond.BLOCKS.factor
    if method == "shifts":
        return beyond.approximate_by_shifts, beyond.SHIFTS.factor
    run = paper.approximate_by_ellipsoid if method == "ellipsoid" else paper.approximate_lot_sizing
    return partial(run, constants=constants), constants.factor


def _expect_within_the_theorem(instance: Instance, reduction: paper.Reduction, method: str) -> None:
    problem = reduction.problem
    if problem.rising_cost:
        item, period = problem.rising_cost
        owner = reduction.owners[item - 1]
        field = f"item {owner}, holding" if isinstance(owner, int) else f"product {quoted(owner)}"
        theorem = "its theorem" if method in ("blocks", "shifts") else "Theorem 1.1"
        raise InputError(
            f"{field}, period {period}",
            f"ordering in period {period - 1} and holding is cheaper than ordering in period "
            f"{period}, so {theorem} does not apply; {_WAY_OUT}",
        )
    if method == "shifts" and (unequal := beyond.unequal_capacity(problem)):
        limits = (instance.capacity[unequal - 1], instance.capacity[0])
        own, first = ("unlimited" if limit is None else number_text(limit) for limit in limits)
        cause = f"it is {own} and that of period 1 is {first}, but method shifts needs them equal"
        raise InputError(f"capacity, period {unequal}", f"{cause}; {_WAY_OUT}")
    limit = MAX_DIMENSION if method == "ellipsoid" else MAX_EXACT_DIMENSION
    if dimension(problem) > limit:
        cause = f"the LP has {dimension(problem):,} free variables, past its limit of {limit:,}"
        raise InputError("method", f"{cause}; {_WAY_OUT}")
