from fractions import Fraction

import pytest

from refimpl import InputError, Instance, Item, Product
from refimpl.model.instance import check_demand_count
from refimpl.model.limits import MAX_DEMANDS


def test_every_number_is_either_a_cost_or_a_quantity():
    product = Product("p", [3, 4], holding_cost=[5, 6], unit_cost=[7, 8], initial_stock=9)
    instance = Instance([1, 2], [None, 10], [product], [Item(11, 2, [12, 13])])
    assert sorted(instance.costs()) == [1, 2, 5, 6, 7, 8, 12, 13]
    assert sorted(instance.quantities()) == [3, 4, 9, 10, 11]


def test_the_limit_on_demands_is_sharp_and_counts_items():
    check_demand_count(1000, MAX_DEMANDS // 1000 - 1, 1000)
    with pytest.raises(InputError, match="1,000,001 demands"):
        check_demand_count(1000, MAX_DEMANDS // 1000, 1)


@pytest.mark.parametrize("name", ["a\ud800", "\udfffz"])
def test_half_a_surrogate_pair_is_refused_anywhere_in_a_name(name):
    with pytest.raises(InputError, match="not valid Unicode"):
        Product(name, [1], 0)


@pytest.mark.parametrize("size", [2, Fraction(1, 2)])
def test_a_recounted_product_has_size_1_and_the_same_totals(size):
    recounted = Product("p", [3], 10, 4, 1, size).in_units_of_capacity()
    assert recounted == Product("p", [3 * size], 10 / Fraction(size), 4 / Fraction(size), size)
