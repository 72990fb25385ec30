"""How a search stops, and what it claims when floating point lets it down."""

from dataclasses import replace
from fractions import Fraction
from itertools import count

import numpy as np
import pytest

from benchmarks.family import Draw
from refimpl import InputError, Instance, Product, solve
from refimpl.formats.loading import to_json_text
from refimpl.oracle.reference import solve_by_enumeration
from refimpl.paper.rounding import RoundedPlan
from refimpl.solver import clock, search
from refimpl.solver.floating.iterate import Iterate

HARD = Draw(12, 4, 2, 400, seed=1).instance()
OPTIMUM = solve_by_enumeration(HARD).cost


@pytest.fixture
def ticking(monkeypatch):
    """Each look at the clock takes a second, on any machine."""
    seconds = count()
    monkeypatch.setattr(clock, "monotonic", lambda: next(seconds))


@pytest.fixture
def useless_prices(monkeypatch):
    def advanced(self, *_):
        return replace(self, v=np.zeros_like(self.v))

    monkeypatch.setattr(Iterate, "advanced", advanced)
    monkeypatch.setattr(search, "promising_orders", lambda *_: frozenset())


def test_the_same_input_gives_the_same_bytes():
    assert to_json_text(solve(HARD, gap=0)) == to_json_text(solve(HARD, gap=0))


def test_a_small_instance_comes_back_optimal_unless_a_gap_is_given():
    assert (solve(HARD).status, solve(HARD, gap="0.01").status) == ("optimal", "feasible")


def test_each_time_limit_gives_true_claims_and_more_time_proves_more(ticking):
    results = [solve(HARD, gap=0, time_limit=limit) for limit in (0, 10, 100, 10**6)]
    bounds = [result.lower_bound for result in results]
    assert bounds == sorted(bounds)
    assert bounds[0] < bounds[1] < bounds[-1] == OPTIMUM
    assert all(result.cost >= OPTIMUM for result in results)


def test_no_factor_is_promised_before_it_is_proved(useless_prices):
    result = solve(HARD, time_limit=0)
    assert result.cost > 8 * result.lower_bound
    assert result.guarantee is None


def test_an_interruption_at_any_report_returns_the_best_so_far(ticking):
    reports = []
    solve(HARD, gap=0, time_limit=10**6, on_progress=reports.append)
    assert len(reports) > 8
    assert all(report.bound <= OPTIMUM <= report.cost for report in reports[:5])
    for last in range(0, len(reports) - 1, 4):
        calls = count()

        def interrupt(_, calls=calls, last=last):
            if next(calls) == last:
                raise KeyboardInterrupt

        result = solve(HARD, gap=0, time_limit=10**6, on_progress=interrupt)
        assert next(calls) == last + 1
        assert OPTIMUM / 2 < result.lower_bound <= OPTIMUM <= result.cost


def test_the_exact_path_restores_the_factor_where_floats_fail(useless_prices):
    result = solve(HARD, gap=100, time_limit=3600)
    assert (result.guarantee, len(result.certificate.tree)) == (8, 1)


def test_branching_alone_still_finds_the_optimum(useless_prices):
    instance = Draw(7, 2, 2, 400).instance()
    assert solve(instance, gap=0, time_limit=3600).cost == solve_by_enumeration(instance).cost


def test_the_papers_rounding_runs_on_the_point(monkeypatch):
    outcomes, round_bundles = [], search.round_bundles

    def recorded(*arguments):
        outcomes.append(round_bundles(*arguments))
        return outcomes[-1]

    monkeypatch.setattr(search, "round_bundles", recorded)
    assert solve(HARD, constants="paper").guarantee == 10
    assert isinstance(outcomes[-1], RoundedPlan)


def test_rising_unit_costs_are_solved_with_no_factor_promised():
    instance = Instance([5, 5, 5], 8, [Product("oil", [2, 4, 6], 1, unit_cost=[1, 10, 20])])
    result = solve(instance, gap=0)
    assert (result.cost, result.guarantee) == (solve_by_enumeration(instance).cost, None)
    with pytest.raises(InputError, match='product "oil", period 2'):
        solve(instance, method="paper")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"gap": -1}, "gap: -1 is negative"),
        ({"gap": "2%"}, "gap: .* is not a finite number"),
        ({"time_limit": float("nan")}, "time limit: .* is not a finite number"),
        ({"method": "papre"}, 'did you mean "paper"'),
        ({"constants": ""}, "constants: .* is unknown"),
        ({"method": "paper", "gap": Fraction(0)}, "only auto takes this option"),
    ],
)
def test_a_bad_option_is_named(options, message):
    with pytest.raises(InputError, match=message):
        solve(HARD, **options)
