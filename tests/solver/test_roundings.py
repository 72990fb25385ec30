"""The methods of `solve` that round the LP: what they promise, and what they refuse."""

import pytest

from benchmarks.family import Draw
from refimpl import InputError, Instance, Product, solve
from refimpl.oracle.reference import solve_by_enumeration


@pytest.mark.parametrize(("method", "factor"), [("blocks", 6), ("shifts", 2)])
def test_the_newer_roundings_keep_their_factors(method, factor):
    instance = Draw(8, 2, 2, 400, "equal").instance()
    result = solve(instance, method=method)
    assert result.guarantee == factor
    assert result.lower_bound <= solve_by_enumeration(instance).cost <= result.cost


@pytest.mark.parametrize("method", ["paper", "ellipsoid", "blocks", "shifts"])
def test_a_rounding_counts_the_costs_that_no_plan_avoids(method):
    instance = Instance([5, 50], 9, [Product("oil", [2, 1], 1, unit_cost=100)])
    result = solve(instance, method=method)
    assert 300 < result.lower_bound <= 306 <= result.cost


def test_a_rounding_names_what_is_outside_its_theorem():
    products = [Product("oil", [0, 0, 1], 1), Product("tar", [0, 0, 1], 1, unit_cost=[0, 0, 9])]
    for method, theorem in [("paper", "Theorem 1.1"), ("blocks", "its theorem")]:
        with pytest.raises(InputError, match=f'"tar", period 3: .* so {theorem} does not apply'):
            solve(Instance([5] * 3, 9, products), method=method)
    with pytest.raises(InputError, match="period 2: it is unlimited and that of period 1 is 7,"):
        solve(Instance([5] * 4, [7, None, 8, 9], [Product("oil", [7] * 4, 1)]), method="shifts")
