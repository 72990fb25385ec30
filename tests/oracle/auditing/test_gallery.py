"""Wrong solvers are caught on small instances, and right ones are never accused."""

import pytest
from hypothesis import settings

from refimpl import solve, verify
from refimpl.formats.instance_json import instance_from_json
from refimpl.oracle import audit, judge
from tests.support import gallery
from tests.support.effort import USUAL_EXAMPLES

SMALL = {"max_periods": 5, "cases": 90, "timeout": 600}

# The solver, its fault, and the periods and items of the counterexample.
WRONG = [
    (gallery.capacity_ignored, "feasible", 1, 1),
    (gallery.capacity_per_product, "feasible", 1, 2),
    (gallery.holding_one_period_short, "cost", 2, 1),
    (gallery.holding_one_period_long, "cost", 2, 1),
    (gallery.holding_at_the_first_rate, "cost", 3, 1),
    (gallery.order_paid_without_demand, "optimal", 1, 0),
    (gallery.late_delivery, "orders", 2, 1),
    (gallery.late_lots_on_good_orders, "allocation", 2, 2),
    (gallery.heuristic_called_optimal, "optimal", 3, 1),
    (gallery.lp_bound_too_high, "lower_bound", 1, 2),
    (gallery.feasible_called_infeasible, "infeasible", 2, 1),
    (gallery.tolerance_leak, "orders", 2, 1),
    (gallery.periods_from_zero, "orders", 1, 1),
    (gallery.crash_on_a_shut_period, "crash", 1, 0),
    (gallery.misspelt_key, "malformed", 1, 0),
]


@pytest.mark.parametrize(("solver", "kind", "periods", "items"), WRONG)
def test_a_wrong_solver_is_caught_on_a_small_instance(solver, kind, periods, items):
    faults = audit(solver, **SMALL).faults
    request = next(fault.request for fault in faults if fault.kind == kind)
    assert len(request["order_cost"]) <= periods
    assert len(request["items"]) <= items
    for fault in faults:
        instance = instance_from_json(fault.request)
        assert fault.repeatable
        assert verify(instance, fault.proof)
        if fault.answer:
            rulings = judge(instance, solver(fault.request)).rulings
            assert (fault.kind, "refuted") in [(each.claim, each.outcome) for each in rulings]


def test_a_function_that_hangs_is_interrupted():
    (fault,) = audit(gallery.hang_without_a_plan, max_periods=2, timeout=4).faults
    assert fault.kind == "hang"
    assert fault.request["capacity"] == [0]
    assert fault.proof.status == "infeasible"


def test_a_leak_is_shrunk_to_where_it_starts_and_is_out_of_reach_below_that():
    faults = {fault.kind: fault for fault in audit(gallery.tolerance_leak, **SMALL).faults}
    assert faults["feasible"].request["capacity"] == [10**6]
    assert audit(gallery.tolerance_leak, max_number=10**6 - 1, **SMALL)


def test_a_heuristic_is_held_to_the_ratio_that_is_claimed_for_it():
    (fault,) = audit(gallery.honest_heuristic, ratio=10, **SMALL).faults
    assert fault.kind == "ratio"


def test_floating_point_is_a_fault_only_when_exact_answers_are_asked_for():
    assert not audit(gallery.floating_point, tolerance=0, **SMALL)


def test_our_own_solvers_pass():
    def optimal(request):
        return solve(instance_from_json(request), gap=0)

    def as_printed(request):
        return solve(instance_from_json(request), method="paper")

    exact = SMALL | {"cases": 27, "tolerance": 0, "max_number": 10**18}
    audit(optimal, ratio=1, **exact).raise_for_faults()
    audit(as_printed, ratio=10, **exact).raise_for_faults()


def test_a_fault_fails_the_calling_test_with_the_report():
    with pytest.raises(AssertionError, match=r"Wrong answer: optimal\n  Instance"):
        audit(gallery.order_paid_without_demand, **SMALL).raise_for_faults()


@pytest.mark.parametrize("seed", range(20))
def test_a_right_solver_is_never_accused(seed):
    cases = 45 * settings.default.max_examples // USUAL_EXAMPLES
    for solver in gallery.RIGHT:
        exact = solver is not gallery.floating_point
        limits = {"tolerance": 0, "max_number": 10**30} if exact and seed % 2 else {}
        report = audit(solver, seed=seed, **SMALL | limits | {"cases": cases})
        report.raise_for_faults()
        assert report.held["orders"] > cases / 2
        assert report.held["infeasible"] > 0
