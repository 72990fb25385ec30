import random
import sys
from fractions import Fraction

import pytest
from hypothesis import given

from refimpl import InputError, Result
from refimpl.covers import solve_cover, verify_cover
from refimpl.formats.cover_json import narrowest
from refimpl.model import IntervalCover, KnapsackCover
from refimpl.model.cover_result import Decision
from refimpl.oracle.reference import solve_by_cp_sat, solve_by_enumeration
from refimpl.oracle.strategies import interval_covers, knapsack_covers, laminar_covers
from tests.support.effort import examples


def crossing(knapsacks, seed, scale=1):
    """Costs that follow the capacities, so that the search has to branch."""
    rng = random.Random(seed)
    capacity = [rng.randint(5, 60) * scale + rng.randint(0, 1) for _ in range(knapsacks)]
    ends = (sorted(rng.sample(range(knapsacks + 1), 2)) for _ in range(knapsacks // 2))
    required = {(a, b): sum(capacity[a:b]) * rng.randint(2, 6) // 10 for a, b in ends}
    return IntervalCover(capacity, [c + rng.randint(0, 20) for c in capacity], required)


@examples(40)
@given(interval_covers() | laminar_covers() | knapsack_covers())
def test_the_proved_optimum_is_that_of_enumeration(cover):
    result = solve_cover(cover)
    assert (result.status, result.cost) == ("optimal", solve_by_enumeration(cover).cost)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("knapsacks", "scale", "reference"),
    [(24, 1, solve_by_cp_sat), (10, 10**400, solve_by_enumeration)],
    ids=["many", "beyond a float"],
)
def test_floating_point_only_suggests(knapsacks, scale, reference, seed):
    cover = crossing(knapsacks, seed, scale)
    result = solve_cover(cover)
    assert (result.status, result.cost) == ("optimal", reference(cover).cost)


def test_it_solves_without_or_tools(monkeypatch):
    cover = crossing(14, seed=1)
    expected = solve_cover(cover).cost
    monkeypatch.setitem(sys.modules, "ortools.linear_solver", None)
    result = solve_cover(cover)
    assert result.lower_bound == expected
    assert any(isinstance(node, Decision) for node in result.certificate.nodes)


def test_a_search_that_is_cut_short_still_has_a_cover_and_a_true_bound():
    cover = crossing(30, seed=4)
    best = solve_cover(cover).cost
    early, loose = solve_cover(cover, time_limit=0), solve_cover(cover, gap="0.2")
    assert early.status == "feasible"
    assert early.lower_bound <= best <= early.cost
    assert 0 < loose.gap <= Fraction(1, 5)


def test_intervals_that_all_start_at_0_are_solved_as_lot_sizing():
    result = solve_cover(IntervalCover([4, 3, 9], [5, 1, 2], {(0, 1): 0, (0, 2): 4, (0, 3): 2}))
    assert (result.chosen, type(result.certificate)) == ((1,), Result)


@examples(15)
@given(interval_covers() | laminar_covers())
def test_each_rounding_proves_its_factor(cover):
    cover, best = narrowest(cover), solve_by_enumeration(cover).cost
    by_paper = 10 if type(cover) is IntervalCover else 2
    for method, factor in (("paper", by_paper), ("blocks", 6)):
        result = solve_cover(cover, method=method)
        assert result.guarantee == factor
        assert result.lower_bound <= best <= result.cost <= factor * result.lower_bound


@pytest.mark.parametrize("method", ["auto", "paper", "blocks"])
def test_an_interval_that_cannot_be_filled_is_the_proof_of_infeasibility(method):
    result = solve_cover(IntervalCover([5, 5], [1, 1], {(0, 2): 3, (1, 2): 6}), method=method)
    assert result.status == "infeasible"
    assert not verify_cover(IntervalCover([5, 6], [1, 1], {(0, 2): 3, (1, 2): 6}), result)


@pytest.mark.parametrize(
    "options",
    [{"method": "shifts"}, {"method": "paper", "gap": 0}, {"constants": "paper"}, {"gap": -1}],
)
def test_an_option_that_does_not_apply_is_refused(options):
    with pytest.raises(InputError):
        solve_cover(KnapsackCover([1], [1], 1), **options)
