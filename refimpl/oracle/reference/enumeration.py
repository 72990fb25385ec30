"""The optimum by trying every set of orders or knapsacks, in exact arithmetic."""

from collections.abc import Callable
from fractions import Fraction
from itertools import count

from refimpl.model import Instance, IntervalCover
from refimpl.model.numbers import Vector
from refimpl.oracle.reference.allocation import Transport, cheapest_allocation
from refimpl.oracle.reference.solution import OutOfReach, Problem, Solution, replay_cover

MAX_PERIODS = 24
MAX_SETS = 2**17


def solve_by_enumeration(problem: Problem) -> Solution | None:
    """An optimal solution of `problem`, an instance or a cover, or None if it has no solution.

    It is exact at any magnitude, but the time can double with each period.
    """
    if isinstance(problem, Instance):
        orders = _cheapest_set(problem.order_cost, Transport(problem).least_cost)
        return None if orders is None else cheapest_allocation(problem, orders)
    chosen = _cheapest_set(problem.cost, lambda members: _nothing_if_covered(problem, members))
    return None if chosen is None else replay_cover(problem, chosen)


def _nothing_if_covered(cover: IntervalCover, members: list[int]) -> Fraction | None:
    covered = all(
        sum(cover.capacity[s - 1] for s in members if a < s <= b) >= required
        for (a, b), required in cover.requirements.items()
    )
    return Fraction(0) if covered else None


def _cheapest_set(
    fixed: Vector, running_cost: Callable[[list[int]], Fraction | None]
) -> list[int] | None:
    """Minimise the members' fixed costs plus a `running_cost` that no further member raises."""
    if len(fixed) > MAX_PERIODS:
        raise OutOfReach("enumeration", f"{len(fixed)} periods pass its limit of {MAX_PERIODS}")
    best: list[int] | None = None
    least, tried = Fraction(0), count(1)

    def decide(s: int, members: list[int], paid: Fraction, running: Fraction | None) -> None:
        # `members` has all periods from s on, so no set below this point runs more cheaply.
        nonlocal best, least
        if running is None or (best is not None and paid + running >= least):
            return
        if s > len(fixed):
            best, least = members, paid + running
            return
        if next(tried) > MAX_SETS:
            raise OutOfReach("enumeration", f"no proof within its limit of {MAX_SETS:,} sets")
        others = [member for member in members if member != s]
        decide(s + 1, others, paid, running_cost(others))
        decide(s + 1, members, paid + fixed[s - 1], running)

    everything = list(range(1, len(fixed) + 1))
    decide(1, everything, Fraction(0), running_cost(everything))
    return best
