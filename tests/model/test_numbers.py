from decimal import Decimal
from fractions import Fraction
from itertools import count

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from refimpl.model import InputError
from refimpl.model.limits import MAX_DIGITS
from refimpl.model.numbers import (
    amount,
    common_denominator,
    entries,
    exact,
    is_plain,
    kind_of,
    rational,
    whole,
)


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (7, "7"),
        (10**18 + 1, "1000000000000000001"),
        (Fraction(250, 3), "250/3"),
        (Decimal("0.10"), "1/10"),
        (Decimal("1E+3"), "1000"),
        (0.1, "1/10"),
        (1e-30, "1e-30"),
        (-0.0, "0"),
        (" 250 / 3 ", "250/3"),
        ("+.5", "1/2"),
        ("5.", "5"),
        ("-1E2", "-100"),
        (np.int8(100), "100"),
        (np.uint64(2**64 - 1), "18446744073709551615"),
        (np.float64(0.1), "1/10"),
        (np.float32(0.1), "1/10"),
        (Fraction(np.int32(5)), "5"),
        (Fraction(1, np.uint8(3)), "1/3"),
        (np.float32(2**24), "16777216"),
        (np.str_("1/3"), "1/3"),
    ],
)
def test_a_number_is_read_as_it_is_written(value, expected):
    number = exact(value, "cost")
    assert number == Fraction(expected)
    assert {type(part) for part in number.as_integer_ratio()} == {int}


@given(st.floats(1e-80, 1e80))
def test_a_float_counts_as_the_decimal_that_it_prints_as(value):
    assert exact(value, "cost") == Fraction(repr(value))


@given(st.text("0123456789+-./eE _,n") | st.text() | st.floats() | st.decimals())
def test_anything_else_is_an_input_error_on_one_line(value):
    try:
        number = exact(value, "cost")
    except InputError as error:
        assert str(error).startswith("cost: ")
        assert str(error).isprintable()
    else:
        assert number == Fraction(str(value).replace(" ", ""))


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        *((v, "not a finite number") for v in (float("nan"), np.inf, Decimal("sNaN"), "", "1,5")),
        *(
            (v, "not a finite number")
            for v in ("1_000", "0x10", "1/-2", "\N{ARABIC-INDIC DIGIT ONE}")
        ),
        *((v, "expected a number") for v in (True, np.True_, None, [1], {}, 1j, b"1")),
        (np.timedelta64(5, "ns"), "expected a number"),
        (np.float32(2**30), "holds 1073741824 but prints as"),
        ("1/0", "divides by zero"),
        *(
            (v, "limit of 100 digits")
            for v in ("1e999999999", "1e-999999999", "1e-101", Decimal("1e999999999"))
        ),
        pytest.param("9" * 10**6, "limit of 100 digits", id="a million digits"),
        pytest.param(10**5000, "limit of 100 digits", id="too long to print"),
    ],
)
def test_what_is_no_number_is_refused_with_the_cause(value, cause):
    with pytest.raises(InputError, match=f"^cost: .*{cause}"):
        exact(value, "cost")


def test_the_limits_on_digits_are_sharp():
    most = 10**MAX_DIGITS
    assert exact(Fraction(most - 1, most), "cost") < 1
    assert exact(f"{most - 1}/{most}", "cost") < exact(most, "cost")
    for number in most + 1, -most - 1, Fraction(1, most + 1):
        with pytest.raises(InputError, match="limit"):
            exact(number, "cost")
    assert common_denominator([Fraction(1, 3)], 2) == 3
    assert common_denominator([Fraction(1, 4), Fraction(1, 25)], 2) == 100
    assert common_denominator([Fraction(1, 4), Fraction(1, 27)], 2) is None


def test_a_computed_fraction_may_have_any_length_but_text_may_not():
    assert rational(Fraction(1, 10**30_000), "y").denominator == 10**30_000
    with pytest.raises(InputError, match="limit of 20,000 digits"):
        rational("1e30000", "y")


def test_only_a_fraction_of_pythons_own_integers_is_plain():
    assert is_plain(Fraction(1, 3))
    assert not any(map(is_plain, [1, Fraction(np.int64(1)), Fraction(1, np.int64(3))]))


def test_numpys_print_options_change_no_number():
    with np.printoptions(legacy="1.13"):
        assert exact(np.float64(0.1234567890123456), "cost") == Fraction("0.1234567890123456")


def test_a_misplaced_value_is_described_in_a_few_words():
    described = map(kind_of, [None, {}, [], 10**5000, 7, "x"])
    assert list(described) == ["null", "an object", "a list", "a long number", '"7"', '"x"']


def test_amounts_are_not_negative_and_whole_numbers_have_no_fraction():
    assert (amount(0, "cost"), whole("3.0", "due")) == (0, 3)
    with pytest.raises(InputError, match="cost: -1/10 is negative"):
        amount(-0.1, "cost")
    with pytest.raises(InputError, match="due: 5/2 is not a whole number"):
        whole(2.5, "due")


def test_a_list_is_anything_ordered_and_is_read_only_up_to_its_limit():
    assert entries(np.arange(2), "demand", 2) == entries(iter([0, 1]), "demand", 2) == [0, 1]
    with pytest.raises(InputError, match="limit of 2"):
        entries(count(), "demand", 2)
    for value in "12", {1, 2}, {1: 2}, np.array(1), 1:
        with pytest.raises(InputError, match="expected a list"):
            entries(value, "demand", 2)
