import json
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from refimpl import InputError, Instance, solve
from refimpl.covers import solve_cover
from refimpl.formats.answer_json import COVER_KEYS, Answer, answer_to_json, read_answer
from refimpl.formats.cover_result_json import cover_result_to_json
from refimpl.formats.result_json import result_to_json
from refimpl.formats.strict_json import parse_json
from refimpl.model import KnapsackCover, Lot

COPRIME = 2**40_000, 3**25_000


def lot(**keys):
    return {"period": 1, "quantity": 1} | keys


def test_numbers_are_read_exactly_and_written_back():
    text = """{"orders": [1.0, 3], "cost": 0.1, "lower_bound": 100000000000000000001,
        "allocation": [{"item": 2, "period": 1, "quantity": "250/3"},
                       {"product": "7", "period": 3, "quantity": 5e-324}]}"""
    lots = (Lot(2, 1, Fraction(250, 3)), Lot("7", 3, Fraction(5, 10**324)))
    answer = Answer("feasible", (1, 3), Fraction(1, 10), 10**20 + 1, lots)
    assert read_answer(parse_json(text)) == answer
    assert read_answer(parse_json(json.dumps(answer_to_json(answer)))) == answer


@pytest.mark.parametrize("sign", [1, -1])
def test_a_cost_is_a_json_number_only_where_every_reader_keeps_its_digits(sign):
    costs = [sign * Fraction(n) for n in (2**53 - 1, 2**53)]
    written = [answer_to_json(Answer("feasible", None, cost))["cost"] for cost in costs]
    assert written == [costs[0], str(costs[1])]


def test_a_result_of_cmils_is_an_answer_to_its_own_kind_of_problem_only():
    plan = result_to_json(solve(Instance([5])))
    cover = cover_result_to_json(solve_cover(KnapsackCover([3], [7], 2)))
    assert read_answer(plan) == Answer("optimal", (), 0, 0, ())
    assert read_answer(cover, COVER_KEYS) == Answer("optimal", (1,), 7, 7, keys=COVER_KEYS)
    with pytest.raises(InputError, match="another kind of problem: it has no orders"):
        read_answer(cover)
    assert read_answer({"format": "theirs/1", "cost": 3}).unread == ("format",)


def test_a_function_may_return_numpy_values_and_none():
    found = read_answer({"orders": np.array([2]), "cost": np.float64(1.5), "lower_bound": None})
    assert found == Answer("feasible", (2,), Fraction(3, 2))


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        ("18.5", Answer("feasible", None, Fraction(37, 2))),
        ('"37/2"', Answer("feasible", None, Fraction(37, 2))),
        ('"Skipped"', Answer("skipped")),
        ('{"status": "INFEASIBLE", "cost": Infinity}', Answer("infeasible")),
        ('{"status": "Optimal", "cost": 18}', Answer("optimal", None, 18)),
    ],
)
def test_an_answer_is_taken_as_solvers_give_it(text, answer):
    assert read_answer(parse_json(text)) == answer
    assert read_answer(answer_to_json(answer)) == answer


def test_other_keys_are_kept_by_name_once():
    lots = [{"item": 1, "period": s, "quantity": 1, "note": ""} for s in (1, 2)]
    document = {"status": "feasible", "stats": {}, "orders": [1, 2], "allocation": lots}
    assert read_answer(document).unread == ("stats", "allocation.note")


@pytest.mark.parametrize(
    ("document", "message"),
    [
        ([1, 2], "expected an object, found a list"),
        ({"status": "optimal"}, "orders: missing, and so is cost"),
        ({"objective": 5}, '"objective" went unread'),
        ({"cost": 1, "allocation": []}, "an allocation needs its orders"),
        ({"status": "Not Solved", "orders": []}, "status: .* is unknown; expected optimal"),
        ({"orders": [], "Cost": 1}, 'did you mean "cost"'),
        ({"orders": [], "cots": 1}, 'did you mean "cost"'),
        ({"orders": [], "allocation": [{"item": 1, "period": 1, "quantty": 1}]}, "did you mean"),
        ({"orders": [], "lowerbound": 1}, 'did you mean "lower_bound"'),
        ({"orders": [0.5]}, "orders, entry 1: 1/2 is not a whole number"),
        ({"orders": [True]}, "orders, entry 1: expected a number"),
        ({"orders": [], "cost": float("nan")}, "cost: .* not a finite number"),
        ({"orders": [], "cost": "1e999999999"}, "cost: .* limit"),
        ({"orders": [], "allocation": [{"period": 1, "quantity": 1}]}, "entry 1: expected either"),
        ({"orders": [], "allocation": [7]}, "entry 1: expected an object"),
        ({"orders": [], "allocation": [{"item": 1, "period": 1}]}, "quantity: missing"),
        ({"orders": [], "allocation": [lot(product=7)]}, "product: expected a name"),
        (
            {"orders": [], "allocation": [lot(item=1, quantity=Fraction(1, n)) for n in COPRIME]},
            "allocation: the common denominator passes the limit",
        ),
        (parse_json("NaN"), "cost: .* not a finite number"),
    ],
)
def test_an_error_names_the_place_and_the_cause(document, message):
    with pytest.raises(InputError, match=message):
        read_answer(document)


KEYS = ["status", "orders", "cost", "lower_bound", "allocation"]
LEAVES = st.none() | st.integers() | st.floats() | st.sampled_from(["optimal", "infeasible"])
LOTS = st.dictionaries(st.sampled_from(["item", "product", "period", "quantity"]), LEAVES)


@given(st.dictionaries(st.sampled_from(KEYS), LEAVES | st.lists(LEAVES | LOTS, max_size=3)))
def test_the_reader_raises_nothing_but_its_own_error(document):
    try:
        answer = read_answer(document)
    except InputError as error:
        assert error.cause
    else:
        assert read_answer(answer_to_json(answer)) == answer
