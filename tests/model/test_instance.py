import pickle
import re
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from refimpl.model import InputError, Instance, Item, Product
from refimpl.model.limits import MAX_DEMANDS, MAX_PERIODS

BOLTS = Product("bolts", [4, 5], 1)


@pytest.mark.parametrize("kind", [str, Decimal, Fraction, float, np.float64, np.float32])
def test_every_kind_of_number_builds_the_same_instance(kind):
    def built(read):
        product = Product("bolts", [read("4"), read("0.1")], read("0.3"), read("2"), read("1.5"))
        item = Item(read("0.7"), read("1"), [read("0")])
        return Instance([read("50"), read("0.2")], read("9.9"), [product], [item])

    assert built(kind) == built(Fraction)
    assert hash(built(kind)) == hash(built(Fraction))
    assert built(kind).capacity == (Fraction(99, 10),) * 2


def test_arrays_and_generators_are_lists():
    instance = Instance(np.array([7, 8]), iter([None, 3]), [Product("p", range(2), np.ones(2))])
    assert instance == Instance([7, 8], [None, 3], [Product("p", [0, 1], 1)])
    assert pickle.loads(pickle.dumps(instance)) == instance


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: Instance([]), "order_cost: there must be at least one period"),
        (lambda: Instance(5), "order_cost: expected a list"),
        (lambda: Instance([1, -1]), "order_cost, period 2: -1 is negative"),
        (lambda: Instance([1, 1], [1]), "capacity: expected 2 entries"),
        (lambda: Instance([1, 1], [1, np.nan]), "capacity, period 2: "),
        (lambda: Instance([1], products=[BOLTS]), "product 1, demand: expected 1 entries"),
        (lambda: Instance([1, 1], products=[BOLTS] * 2), 'products, name: "bolts" is used 2 times'),
        (lambda: Instance([1], products=[{}]), "products, entry 1: expected Product(...)"),
        (lambda: Instance([1], items=[Item(1, 2, [1, 0])]), "item 1, due: 2 is after the last"),
        (lambda: Instance([1], period_labels=[1]), "period_labels, period 1: expected text"),
        (lambda: Instance([1], period_labels=[]), "period_labels: expected 1 entries"),
        (lambda: Item(1, 0, []), "due: periods start at 1"),
        (lambda: Item(1, 2, [0]), "holding: expected 2 entries"),
        (lambda: Product("\ud800", [1], 1), "name: "),
        (lambda: Product("p", [1], [1, 1]), "holding_cost: expected 1 entries"),
        (lambda: Product("p", [1], 1, initial_stock=-1), "initial_stock: -1 is negative"),
    ],
)
def test_bad_input_is_refused_with_its_place(build, message):
    with pytest.raises(InputError, match=f"^{re.escape(message)}"):
        build()


def test_an_instance_past_a_limit_is_refused():
    longest = [1] * MAX_PERIODS
    assert Instance(longest).horizon == MAX_PERIODS
    with pytest.raises(InputError, match=f"limit of {MAX_PERIODS:,}"):
        Instance([*longest, 1])
    with pytest.raises(InputError, match=f"limit of {MAX_DEMANDS:,}"):
        Instance(longest, products=[Product("p", longest, 1)] * (MAX_DEMANDS // MAX_PERIODS + 1))
    with pytest.raises(InputError, match="common denominator"):
        Instance([Fraction(1, 10**99 + k) for k in range(20)])
