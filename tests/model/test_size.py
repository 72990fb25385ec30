from fractions import Fraction

import pytest

from refimpl import InputError, Instance, Product, load, save, solve, verify
from refimpl.model import Overload


def pallets(capacity=10, size="5/2"):
    crates = Product("crates", [1, 5], holding_cost=3, unit_cost=2, initial_stock=1, size=size)
    return Instance([7, 7], capacity, [crates, Product("bags", [0, 2], holding_cost=2)])


def test_the_papers_method_states_its_lots_in_the_users_units():
    lots = solve(pallets(), method="paper").allocation
    assert sum(lot.quantity for lot in lots if lot.of == "crates") == 5


def test_the_product_that_is_cheapest_to_hold_for_its_size_is_made_early():
    result = solve(pallets())
    lots = {(lot.of, lot.period): lot.quantity for lot in result.allocation}
    assert lots == {("crates", 1): Fraction(9, 5), ("crates", 2): Fraction(16, 5), ("bags", 2): 2}
    assert result.cost == 14 + 10 + Fraction(27, 5)


def test_a_plan_that_fits_by_count_and_not_by_size_is_rejected():
    assert "above its capacity" in verify(pallets(), solve(pallets(size=1))).reason


def test_a_shortfall_is_in_units_of_capacity():
    assert solve(pallets(capacity=7)).certificate == Overload(2, Fraction(1, 2))


def test_a_size_is_saved_only_where_it_is_not_1(tmp_path):
    save(pallets(), path := tmp_path / "pallets.json")
    assert path.read_text().count('"size"') == 1
    assert load(path) == pallets()


@pytest.mark.parametrize("size", [0, -1, None, [1, 2]])
def test_a_size_is_one_number_above_0(size):
    with pytest.raises(InputError, match=r"^size: "):
        pallets(size=size)


def test_sizes_of_four_digits_always_fit_and_long_ones_may_not():
    def with_sizes(sizes):
        return Instance([1], products=[Product(str(size), [1], 1, size=size) for size in sizes])

    assert with_sizes(Fraction(digits, 1000) for digits in range(1, 10_000))
    with pytest.raises(InputError, match="round them to fewer digits"):
        with_sizes(range(10**50, 10**50 + 200))
