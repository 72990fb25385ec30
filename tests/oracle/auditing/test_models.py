"""Products, covers, knapsacks and real sizes: wrong solvers are caught, and right ones are not."""

import json

import pytest
from hypothesis import settings

from refimpl import InputError, load
from refimpl.covers import verify_cover
from refimpl.formats.cover_json import cover_from_json
from refimpl.oracle import audit
from refimpl.oracle.fixtures import read_fixture
from refimpl.oracle.fixtures.audit import audit_fixture
from tests.support import gallery_of_models as models
from tests.support.effort import USUAL_EXAMPLES

SMALL = {"max_periods": 5, "cases": 48, "timeout": 600}
ROOMY = {"form": "products", "uncapacitated": True}
KNAPSACK, COVER = {"form": "knapsack"}, {"form": "cover"}

# A solver, its model, its fault, and the periods, things or knapsacks of the counterexample.
WRONG = [
    (models.with_constant_costs, ROOMY, "cost", 2),
    (models.greedy_knapsack_called_optimal, KNAPSACK, "optimal", 3),
    (models.greedy_knapsack, KNAPSACK | {"ratio": 1}, "ratio", 3),
    (models.knapsack_never_full, KNAPSACK, "optimal", 1),
    (models.knapsack_overfull, KNAPSACK, "taken", 1),
    (models.knapsack_from_zero, KNAPSACK, "taken", 1),
    (models.knapsack_stating_its_weight, KNAPSACK, "profit", 1),
    (lambda knapsack: sum(knapsack["profits"]), KNAPSACK, "profit", 1),
    (lambda knapsack: {"taken": [1, 1]}, KNAPSACK, "taken", 1),
    (lambda knapsack: "infeasible", KNAPSACK, "infeasible", 1),
    (models.cover_with_closed_intervals, COVER, "chosen", 2),
    (models.cover_of_the_first_interval, COVER, "chosen", 2),
]


@pytest.mark.parametrize(("solver", "model", "kind", "size"), WRONG)
def test_a_wrong_solver_is_caught_saved_and_caught_again(solver, model, kind, size, tmp_path):
    faults = audit(solver, save=tmp_path, **model, **SMALL).faults
    fault = next(fault for fault in faults if fault.kind == kind)
    assert len(fault.request.get("weights") or fault.request["capacity"]) <= size
    (again,) = audit(solver, replay=fault.saved, **model).faults
    assert (again.kind, again.request) == (kind, fault.request)
    if model["form"] != "knapsack":
        assert audit_fixture(read_fixture(fault.saved)) == []
    if model["form"] == "cover":
        assert verify_cover(cover_from_json(fault.request), fault.proof)


def test_a_32_bit_overflow_needs_a_thorough_audit():
    options = ROOMY | {"cases": 18, "max_periods": 5, "timeout": 600}
    usual = audit(models.demand_in_32_bits, **options)
    assert usual
    assert "numbers above 1,000,000,000 (--thorough" in str(usual)
    fault = audit(models.demand_in_32_bits, thorough=True, **options).faults[0]
    assert max(fault.request["products"][0]["demand"]) >= 2**31
    assert len(fault.request["order_cost"]) <= 2


def test_a_fault_beyond_60_periods_is_found_in_a_year_and_shrunk():
    options = ROOMY | {"cases": 9, "timeout": 600}
    assert audit(models.plans_60_periods_at_a_time, max_periods=60, **options)
    (fault,) = audit(models.plans_60_periods_at_a_time, max_periods=365, **options).faults
    (product,) = fault.request["products"]
    assert (fault.kind, len(product["demand"])) == ("optimal", 61)
    assert sum(product["demand"]) <= 2
    assert sum(fault.request["order_cost"]) + sum(product["holding_cost"]) <= 62


@pytest.mark.parametrize(
    ("solver", "model"), [(models.wagner_whitin, ROOMY), (models.greedy_knapsack, KNAPSACK)]
)
def test_a_right_solver_passes_a_thorough_audit(solver, model):
    report = audit(solver, thorough=True, tolerance=0, cases=9, timeout=600, **model)
    report.raise_for_faults()
    assert report.not_covered[0].startswith("more than 365 ")
    assert max(report.held.values()) == sum(report.tried.values())


RIGHT = [
    (models.any_products, {"form": "products"}),
    (models.products_with_lots, {"form": "products"}),
    (models.wagner_whitin, ROOMY | {"max_periods": 30}),
    (models.with_constant_costs, ROOMY | {"constant_costs": True}),
    (models.skipping_what_it_cannot_solve, {"form": "products"}),
    (models.lot_for_lot, ROOMY),
    (models.knapsack_by_fronts, KNAPSACK | {"max_periods": 30}),
    (models.knapsack_profit_alone, KNAPSACK),
    (models.greedy_knapsack, KNAPSACK),
    (models.cover_by_enumeration, COVER | {"max_periods": 8}),
    (models.cover_of_the_first_interval, COVER | {"intervals": "one"}),
]


@pytest.mark.parametrize("seed", range(20))
def test_a_right_solver_is_never_accused(seed):
    cases = 18 * settings.default.max_examples // USUAL_EXAMPLES
    for solver, model in RIGHT:
        report = audit(solver, seed=seed, thorough=seed % 2, **SMALL | model | {"cases": cases})
        report.raise_for_faults()
        assert sum(report.held.values()) + report.skipped >= cases


def test_any_instance_file_can_be_replayed_but_not_in_another_form(tmp_path):
    (path := tmp_path / "mine.json").write_text(
        '{"format": "cmils-instance/1", "order_cost": [9, 9, 9],'
        ' "products": [{"demand": [2, 1, 4], "holding_cost": 1}]}'
    )
    report = audit(models.lot_for_lot, form="products", replay=path)
    assert (load(path).horizon, report.spread.worst) == (3, 27 / 18)
    with pytest.raises(InputError, match=r'mine\.json, format: expected "cmils-knapsack/1"'):
        audit(pytest.fail, form="knapsack", replay=path)
    path.write_text(
        json.dumps({"format": "cmils-knapsack/1", "weights": [1], "profits": [], "capacity": 1})
    )
    with pytest.raises(InputError, match="found 1 weights and 0 profits"):
        audit(pytest.fail, form="knapsack", replay=path)


def test_a_fixture_of_another_form_names_the_option_that_replays_it(tmp_path):
    audit(lambda _: {"chosen": []}, save=tmp_path, **COVER, **SMALL)
    with pytest.raises(InputError, match="replay it with --form cover"):
        audit(pytest.fail, replay=tmp_path)


def test_a_replay_that_would_be_huge_as_items_is_refused(tmp_path):
    products = [{"demand": [1] * 2000, "holding_cost": 1}] * 3
    instance = {"format": "cmils-instance/1", "order_cost": [1] * 2000, "products": products}
    (path := tmp_path / "long.json").write_text(json.dumps(instance))
    with pytest.raises(InputError, match="limit of 5,000,000 numbers"):
        audit(pytest.fail, replay=path)
    assert audit(lambda _: "skipped", form="products", replay=path).skipped == 1
