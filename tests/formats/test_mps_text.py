"""What a solver's optimum does not show of an MPS file: its names, its bounds and its numbers."""

from refimpl import Instance, Item, Product
from refimpl.formats.mps import mps_text


def test_columns_are_named_as_the_comments_say_and_are_tied_to_binary_orders():
    products = [Product("a", [3], 1, size=2), Product("b", [5], 1)]
    lines = mps_text(Instance([9], products=products, items=[Item(4, 1, [0])])).splitlines()
    assert lines[-1] == "ENDATA"
    assert {
        '* p1: "a", of size 2',
        '* p2: "b"',
        " make_p1_1 capacity_1 2",
        " order_1 capacity_1 -15",
        " order_1 setup_p2_1 -5",
        " order_1 setup_i1_1 -4",
        " UP BOUND order_1 1",
    } <= set(lines)


def test_an_integer_is_written_whole_for_as_long_as_a_double_holds_it():
    assert f" order_1 cost {2**53}\n" in mps_text(Instance([2**53]))
    text = mps_text(Instance([1], items=[Item(2**53 + 1, 1, [0])]))
    assert "Not exact: 3 of the numbers" in text
