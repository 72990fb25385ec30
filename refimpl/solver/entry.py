"""`solve`: checks the options, runs a method, and returns nothing that the checker rejects."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from math import inf
from typing import Literal, TypeAlias, get_args

from refimpl.checker import verify
from refimpl.checker.demands import Demands
from refimpl.model import InputError, Instance, Lot, Overload, PostconditionError, Result
from refimpl.model.choices import expect_choice
from refimpl.model.numbers import Number, amount, kind_of
from refimpl.solver.allocation import cheapest_plan
from refimpl.solver.auto import solve_to_a_gap
from refimpl.solver.clock import Clock, Progress
from refimpl.solver.plans import greedy_plan, lots_of
from refimpl.solver.ranking import ranking_of
from refimpl.solver.supply import first_overload

Method: TypeAlias = Literal["auto", "paper", "ellipsoid", "blocks", "shifts"]
ConstantSet: TypeAlias = Literal["paper", "sharpened"]

AUTO_FACTORS = {None: 6, "sharpened": 8, "paper": 10}
"""What method "auto" promises for each choice of constants. Tests hold them to the theorems'."""

_DEFAULT_SECONDS = 60
_SMALL_HORIZON, _SMALL_RANGE = 12, 100


def solve(
    instance: Instance,
    *,
    method: Method = "auto",
    constants: ConstantSet | None = None,
    gap: Number | None = None,
    time_limit: Number | None = None,
    on_progress: Callable[[Progress], None] | None = None,
) -> Result:
    """A plan, a lower bound and their proof, or a proof that there is no plan.

    Args:
        instance: The periods, with their order costs (K) and capacities (C), and the demand.
        method: "auto" is the quickest way to a proved gap or optimum. The others round an exact
            LP and run to their end: "paper" is Theorem 1.1 by cutting planes, "ellipsoid" the same
            by the ellipsoid method, "blocks" has factor 6, and "shifts" has factor 2 for equal
            capacities.
        constants: "paper" for factor 10, or "sharpened" for factor 8. The paper's two methods
            take the first by default. Without it, "auto" promises factor 6.
        gap: "auto" may stop at cost <= (1 + gap) x bound, and 0 asks for a proved optimum. The
            default is 0.01, or 0 up to 12 periods and 100 products or items.
        time_limit: The seconds that "auto" may take, with the final check; 60 by default. At the
            limit, or at Ctrl-C, it returns the best plan and bound so far.
        on_progress: A function that "auto" calls with its `Progress`, up to ten times a second.

    >>> from refimpl import Product
    >>> result = solve(Instance([50, 50, 50], 30, [Product("bolts", [10, 5, 20], 2)]))
    >>> result.status, result.orders, result.cost
    ('optimal', (1, 3), Fraction(110, 1))
    """
    if not isinstance(instance, Instance):
        raise InputError("instance", f"expected an Instance, found {kind_of(instance)}")
    _expect_usable(method, constants, gap, time_limit)
    wanted_gap = _default_gap(instance) if gap is None else amount(gap, "gap")
    seconds = _DEFAULT_SECONDS if time_limit is None else amount(time_limit, "time limit")
    clock, demands = Clock(float(seconds), on_progress), Demands(instance)

    if period := first_overload(demands, set(range(1, instance.horizon + 1))):
        overload = Overload(period, demands.shortfall(period, frozenset()))
        result = Result(status="infeasible", certificate=overload)
    elif method == "auto":
        factor = Fraction(AUTO_FACTORS[constants])
        result = solve_to_a_gap(instance, demands, wanted_gap, factor, clock)
    else:
        from refimpl.solver.roundings import solve_by_rounding

        result = solve_by_rounding(instance, method, constants or "paper")
    del demands  # the checker builds its own
    if not (verdict := verify(instance, result)):
        raise PostconditionError("solve", "the checker accepts it", {"reason": verdict.reason})
    return result


def cheapest_lots(instance: Instance, orders: Iterable[int]) -> tuple[Lot, ...] | None:
    """The cheapest allocation to `orders`, periods of the instance, or None if they fall short."""
    demands, periods = Demands(instance), frozenset(orders)
    if first_overload(demands, periods):
        return None
    ranking = ranking_of(demands)
    plan = greedy_plan(demands, periods, ranking.order)
    if not ranking.is_exact:
        plan, _ = cheapest_plan(demands, plan, Clock(inf))
    return lots_of(instance, demands, plan)


def _expect_usable(method: str, constants: str | None, gap: object, time_limit: object) -> None:
    expect_choice("method", method, get_args(Method))
    if constants is not None:
        expect_choice("constants", constants, get_args(ConstantSet))
        if method in ("blocks", "shifts"):
            raise InputError("constants", f"method {method} has its own; leave this option out")
    for option, value in (("gap", gap), ("time limit", time_limit)):
        if value is not None and method != "auto":
            raise InputError(option, f"only auto takes this option; {method} runs to its end")


def _default_gap(instance: Instance) -> Fraction:
    range_size = len(instance.products) + len(instance.items)
    is_small = instance.horizon <= _SMALL_HORIZON and range_size <= _SMALL_RANGE
    return Fraction(0) if is_small else Fraction(1, 100)
