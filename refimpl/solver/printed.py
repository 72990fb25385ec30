"""The paper's two methods, as printed: no improvement step, no branching."""

from refimpl.model import BoundProof, InputError, Pricing, Result, RoundingCounts
from refimpl.model.text import quoted
from refimpl.paper import Constants, Reduction, approximate_by_ellipsoid, approximate_lot_sizing
from refimpl.paper.ellipsoid import MAX_DIMENSION, dimension
from refimpl.solver.results import instance_prices, instance_result

MAX_EXACT_DIMENSION = 60_000
"""Past this, the exact LP with all its columns takes more than a few minutes."""


def solve_as_printed(reduction: Reduction, by_ellipsoid: bool, constants: Constants) -> Result:
    """Theorem 1.1 on a feasible instance. Refuses one outside the theorem, or too large."""
    problem = reduction.problem
    if problem.rising_cost:
        item, period = problem.rising_cost
        owner = reduction.owners[item - 1]
        field = f"item {owner}, holding" if isinstance(owner, int) else f"product {quoted(owner)}"
        raise InputError(
            f"{field}, period {period}",
            f"ordering in period {period - 1} and holding is cheaper than ordering in period "
            f"{period}, so Theorem 1.1 does not apply; method auto solves such instances",
        )
    limit = MAX_DIMENSION if by_ellipsoid else MAX_EXACT_DIMENSION
    if dimension(problem) > limit:
        cause = f"the LP has {dimension(problem):,} free variables, past its limit of {limit:,}"
        raise InputError("method", f"{cause}; method auto solves such instances")

    approximate = approximate_by_ellipsoid if by_ellipsoid else approximate_lot_sizing
    found = approximate(problem, constants)
    multipliers = {c: m for c, m in enumerate(found.multipliers, 1) if m}
    proof = BoundProof(
        found.cuts, (Pricing(instance_prices(reduction, found.prices), multipliers),)
    )
    counts = RoundingCounts(len(found.cuts), found.iterations)
    return instance_result(
        reduction, found.plan, found.lower_bound, proof, constants.factor, counts
    )
