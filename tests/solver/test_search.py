"""How a search stops, and what it claims when floating point lets it down."""

import subprocess
import sys
from dataclasses import replace
from fractions import Fraction
from itertools import count

import numpy as np
import pytest

from benchmarks.family import Draw
from refimpl import InputError, Instance, Item, Product, solve
from refimpl.checker.demands import Demands
from refimpl.formats.loading import to_json_text
from refimpl.model import PostconditionError
from refimpl.oracle.reference import solve_by_enumeration
from refimpl.solver import auto, clock, entry
from refimpl.solver.floating.iterate import Iterate
from refimpl.solver.standing import Standing
from refimpl.solver.sweeping.smoothing import offer_smoothed_orders

BY_METHOD = {
    "sweep": Draw(11, 4, 2, 400, seed=1).instance(),
    "curves": Draw(11, 1, 2, 400, "rising", seed=1).instance(),
    "branching": Draw(10, 3, 2, 400, "rising", seed=1).instance(),
}
each_method = pytest.mark.parametrize("instance", BY_METHOD.values(), ids=BY_METHOD)


@pytest.fixture
def ticking(monkeypatch):
    """Each look at the clock takes a second, on any machine."""
    seconds = count()
    monkeypatch.setattr(clock, "monotonic", lambda: next(seconds))


@each_method
def test_the_same_input_gives_the_same_bytes(instance):
    assert to_json_text(solve(instance, gap=0)) == to_json_text(solve(instance, gap=0))


def test_a_small_instance_comes_back_optimal_unless_a_gap_is_given():
    hard = BY_METHOD["branching"]
    assert (solve(hard).status, solve(hard, gap="0.05").status) == ("optimal", "feasible")


@pytest.mark.parametrize(
    ("periods", "products", "items", "gap"), [(12, 99, 1, 0), (13, 1, 0, 1), (12, 100, 1, 1)]
)
def test_the_default_gap_is_zero_up_to_12_periods_and_100_products(periods, products, items, gap):
    listed = [Product(f"p{n}", [1] * periods, 1) for n in range(products)]
    instance = Instance([5] * periods, None, listed, items=[Item(1, 1, [0])] * items)
    assert entry._default_gap(instance) == Fraction(gap, 100)


def test_a_result_that_the_checker_rejects_is_never_returned(monkeypatch):
    lots_of = auto.lots_of
    monkeypatch.setattr(auto, "lots_of", lambda *arguments: lots_of(*arguments)[1:])
    with pytest.raises(PostconditionError, match="the checker accepts it"):
        solve(BY_METHOD["sweep"])


def test_smoothing_finds_the_optimum_where_rates_are_already_even():
    instance = BY_METHOD["sweep"]
    standing = Standing(Demands(instance), 1, clock.Clock(3600))
    offer_smoothed_orders(standing)
    assert standing.cost == solve_by_enumeration(instance).cost
    assert len(standing.tried) == 1


def test_an_optimum_that_comes_at_once_is_returned_whatever_the_gap():
    assert solve(Draw(52, 10, 2, 400).instance(), gap=1).status == "optimal"


def test_a_gap_ends_a_sweep_that_would_be_wide():
    result = solve(Draw(100, 30, 2, 4000, "decades").instance(), gap="0.2", time_limit=3600)
    assert 0 < result.gap <= Fraction(1, 5)


@each_method
def test_each_time_limit_gives_true_claims_and_more_time_proves_more(instance, ticking):
    optimum = solve_by_enumeration(instance).cost
    results = [solve(instance, gap=0, time_limit=limit) for limit in (0, 30, 300, 10**6)]
    bounds = [result.lower_bound for result in results]
    assert bounds == sorted(bounds)
    assert 0 < bounds[0] < bounds[-1] == optimum
    assert all(result.cost >= optimum for result in results)


def test_no_factor_is_promised_before_it_is_proved():
    instance = Instance([0, 1000], [99, 100], items=[Item(100, 2, [1, 0])])
    hurried = solve(instance, time_limit=0)
    assert (hurried.cost, hurried.guarantee) == (1000, None)
    assert hurried.cost > 6 * hurried.lower_bound
    assert solve(instance, gap=1000).guarantee == 6


@each_method
def test_an_interruption_at_any_report_returns_the_best_so_far(instance, ticking):
    optimum, reports = solve_by_enumeration(instance).cost, []
    solve(instance, gap=0, time_limit=10**6, on_progress=reports.append)
    assert len(reports) > 8
    assert all(report.bound <= optimum <= report.cost for report in reports[:5])
    for last in range(0, len(reports) - 1, len(reports) // 5):
        calls = count()

        def interrupt(_, calls=calls, last=last):
            if next(calls) == last:
                raise KeyboardInterrupt

        result = solve(instance, gap=0, time_limit=10**6, on_progress=interrupt)
        assert next(calls) == last + 1
        assert optimum / 2 < result.lower_bound <= optimum <= result.cost


def test_branching_finds_the_optimum_even_with_useless_prices(monkeypatch):
    monkeypatch.setattr(
        Iterate, "advanced", lambda self, *_: replace(self, v=np.zeros_like(self.v))
    )
    instance = Draw(7, 2, 2, 400, "rising").instance()
    assert solve(instance, gap=0, time_limit=3600).cost == solve_by_enumeration(instance).cost


@pytest.mark.parametrize("ratio", [1, Fraction(101, 100), Fraction(3, 2), 2, 6])
def test_the_threshold_is_the_last_bound_that_leaves_the_gap_open(ratio):
    demands = Demands(Instance([30, 30], None, [Product("p", [0, 6], 5, initial_stock=0)]))
    standing = Standing(demands, ratio, clock.Clock(3600))
    standing.offer_orders({1})
    threshold = standing.threshold(ratio)
    assert ratio * demands.rounded_up(threshold) < standing.cost == 60
    assert ratio * demands.rounded_up(threshold + Fraction(1, 10**9)) >= standing.cost


def test_a_sweep_loads_neither_numpy_nor_or_tools():
    program = """
import sys
from refimpl import Instance, Product, solve
for unit_cost in (0, [1, 9, 30]):
    solve(Instance([50, 40, 50], 30, [Product("bolts", [10, 5, 20], 2, unit_cost)]))
print(sorted({"numpy", "ortools", "refimpl.paper"} & set(sys.modules)))
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "[]\n"


def test_rising_unit_costs_are_solved_with_no_factor_promised():
    instance = Instance([5, 5, 5], 8, [Product("oil", [2, 4, 6], 1, unit_cost=[1, 10, 20])])
    result = solve(instance, gap=0)
    assert (result.cost, result.guarantee) == (solve_by_enumeration(instance).cost, None)
    for method in ("paper", "blocks", "shifts"):
        with pytest.raises(InputError, match='product "oil", period 2'):
            solve(instance, method=method)


def test_only_an_instance_is_solved():
    with pytest.raises(InputError, match="instance: expected an Instance"):
        solve("workshop.json")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"gap": -1}, "gap: -1 is negative"),
        ({"gap": "2%"}, "gap: .* is not a finite number"),
        ({"time_limit": float("nan")}, "time limit: .* is not a finite number"),
        ({"method": "papre"}, 'did you mean "paper"'),
        ({"constants": ""}, "constants: .* is unknown"),
        ({"method": "paper", "gap": Fraction(0)}, "only auto takes this option"),
        ({"method": "blocks", "constants": "paper"}, "method blocks has its own"),
        ({"method": "ellipsoid"}, "method: the LP has 231 free variables, past its limit of 25"),
        ({"method": "shifts"}, "capacity, period 2: .* method shifts needs them equal"),
    ],
)
def test_a_bad_option_is_named(options, message):
    with pytest.raises(InputError, match=message):
        solve(BY_METHOD["sweep"], **options)
