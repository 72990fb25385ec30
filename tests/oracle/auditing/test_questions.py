"""What is sent keeps to the protocol and to the scope, also while shrinking."""

from itertools import product

import pytest

from refimpl import InputError, Instance, Item, Product
from refimpl.formats.instance_json import instance_from_json
from refimpl.oracle import audit
from refimpl.oracle.auditing.plans.form import ItemsForm, ProductsForm
from refimpl.oracle.auditing.plans.question import PlanQuestion, Stream, as_question
from refimpl.oracle.auditing.scope import Scope
from refimpl.oracle.auditing.shrinking import shrink
from refimpl.oracle.reference import solve_by_enumeration
from tests.support import gallery

ITEMS, PRODUCTS = (form(Scope(), None, 0) for form in (ItemsForm, ProductsForm))


def requests_of(solver, **options):
    sent = []
    audit(lambda request: sent.append(request) or solver(request), timeout=600, **options)
    return sent


@pytest.mark.parametrize("largest", [1, 40, 10**18])
@pytest.mark.parametrize(("roomy", "uniform", "single"), list(product([False, True], repeat=3)))
def test_every_request_is_within_the_scope(largest, roomy, uniform, single):
    scope = {"uncapacitated": roomy, "uniform_capacity": uniform, "one_product": single}
    sent = requests_of(
        gallery.periods_from_zero, max_number=largest, max_periods=4, cases=27, **scope
    )
    assert len(sent) > 27
    for request in sent:
        items, capacity = request["items"], request["capacity"]
        numbers = request["order_cost"] + capacity
        numbers += [n for item in items for n in (item["demand"], *item["holding"])]
        assert all(type(number) is int and 0 <= number <= largest for number in numbers)
        assert 1 <= len(capacity) <= 4
        for item in items:
            assert item["holding"] == sorted(item["holding"], reverse=True)
            assert item["holding"][item["due"] - 1 :] == [0]
        assert not roomy or min(capacity) >= sum(item["demand"] for item in items)
        assert not uniform or len(set(capacity)) == 1
        if single and items:
            assert len({item["due"] for item in items}) == len(items)
            last = items[-1]["holding"]
            for item in items:
                assert item["holding"] == [h - last[item["due"] - 1] for h in last[: item["due"]]]


def test_the_seed_alone_decides_what_is_sent():
    first, again, other = (
        requests_of(gallery.first_optimum, seed=seed, cases=9, max_periods=3) for seed in (1, 1, 2)
    )
    assert first == again != other


def optimum(form, question):
    best = solve_by_enumeration(instance_from_json(form.request(question)))
    return best and best.cost


def test_the_families_are_what_they_say_and_both_forms_state_the_same_problem():
    for family, question in ITEMS.generated(0, 90):
        assert (cost := optimum(ITEMS, question)) == optimum(PRODUCTS, PRODUCTS.fit(question))
        if family not in ("large quantities", "zeros and ties"):
            assert (cost is None) == (family == "overloaded")


@pytest.mark.parametrize("form", [ITEMS, PRODUCTS], ids=["items", "products"])
def test_a_request_that_is_replayed_is_the_same_request(form):
    for _, question in form.generated(0, 45):
        assert form.request(form.replayed(request := form.request(question))) == request


def test_a_fixture_is_sent_in_units_that_make_it_whole():
    bolts = Product("bolts", ["3/2", 2], holding_cost="1/3", initial_stock=1)
    instance = Instance([5, "7/3"], [None, 1], [bolts], [Item(0, 2, [4, 0])])
    question = as_question(instance)
    assert question == PlanQuestion((30, 14), (5, 2), (Stream((0, 0), (12,)), Stream((1, 4), (1,))))
    assert optimum(ITEMS, question) == 6 * solve_by_enumeration(instance).cost
    assert as_question(Instance([1, 1], items=[Item(1, 2, [0, 5])])) is None


def test_shrinking_keeps_a_difference_between_large_numbers():
    def fails(question):
        return any(d - 1 in question.capacity and d > 5000 for d in question.due_in())

    items = (Stream.single(4, (2,)), Stream.single(987654321, (6, 1)))
    least = shrink(PlanQuestion((7, 8, 9), (3, 987654320, 5), items), ITEMS, fails)
    assert least == PlanQuestion((0,), (5000,), (Stream.single(5001, ()),))


def test_shrinking_gives_up_after_its_budget(monkeypatch):
    monkeypatch.setattr("refimpl.oracle.auditing.shrinking.MAX_ATTEMPTS", 50)
    tried = []
    items = tuple(Stream.single(n, tuple(range(50, 61))) for n in range(90, 99))
    question = PlanQuestion(tuple(range(70, 82)), tuple(range(30, 42)), items)
    assert shrink(question, ITEMS, lambda smaller: bool(tried.append(smaller))) == question
    assert len(set(tried)) == len(tried) == 50
    assert shrink(question, ITEMS, pytest.fail, seconds=-1) == question


def numbers_in(value):
    parts = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return [value] if isinstance(value, int) else [n for part in parts for n in numbers_in(part)]


@pytest.mark.parametrize("form", ["items", "products", "cover", "knapsack"])
def test_a_thorough_audit_adds_to_the_usual_one_within_the_limits_given(form):
    def sent(**options):
        return requests_of(lambda _: "skipped", form=form, cases=40, **options)

    def longest(requests):
        return max(len(r.get("weights") or r["capacity"]) for r in requests)

    usual, thorough = sent(), sent(thorough=True)
    assert all(request in thorough for request in usual)
    assert longest(usual) <= 12 < longest(thorough) == 365
    assert max(numbers_in(usual)) <= 10**9
    for boundary in (2**31, 2**53, 2**63):
        assert any(0 <= number - boundary <= 2 for number in numbers_in(thorough))
    limited = sent(thorough=True, max_number=2**32, max_periods=30)
    assert longest(limited) == 30
    assert 2**31 < max(numbers_in(limited)) <= 2**32


def test_products_with_constant_costs_stay_so_while_shrinking():
    model = {"form": "products", "constant_costs": True, "one_product": True}
    sent = requests_of(lambda _: {"orders": [1]}, max_periods=20, cases=18, **model)
    assert len(sent) > 100
    for request in sent:
        (only,) = request["products"]
        assert len(only["demand"]) == len(only["holding_cost"]) == len(request["order_cost"])
        assert len(set(only["holding_cost"])) == len(set(request["order_cost"])) == 1


@pytest.mark.parametrize("intervals", ["any", "laminar", "one"])
def test_covers_keep_to_their_intervals(intervals):
    kinds = set()
    for cover in requests_of(
        lambda _: {"chosen": [1]}, form="cover", intervals=intervals, cases=40
    ):
        rows = [(a, b) for a, b, _ in cover["requirements"]]
        crossing = any(a < c < b < d for a, b in rows for c, d in rows)
        kinds.add("any" if crossing else "one" if rows == [(0, len(cover["cost"]))] else "laminar")
    assert kinds == set(["one", "laminar", "any"][: ["one", "laminar", "any"].index(intervals) + 1])


@pytest.mark.parametrize(
    ("options", "place"),
    [
        ({"form": "knapsack", "one_product": True}, "one_product"),
        ({"form": "cover", "statement": "Theorem 2.1"}, "form"),
        ({"statement": "Theorem 2.1", "ratio": 2}, "ratio"),
        ({"statement": "Theorem 2.1", "tolerance": 0.01}, "tolerance"),
        ({"statement": "Lemma A.1", "max_periods": 1, "cases": 2}, "max_periods and max_number"),
    ],
)
def test_an_option_that_cannot_be_kept_is_refused(options, place):
    with pytest.raises(InputError) as caught:
        audit(pytest.fail, **options)
    assert caught.value.place == place


@pytest.mark.parametrize(
    "option",
    [
        {"ratio": "0.5"},
        {"tolerance": 1},
        {"tolerance": -1},
        {"max_number": 0},
        {"max_periods": 10**6},
        {"cases": 0},
        {"seed": "x"},
        {"timeout": 0},
        {"timeout": float("inf")},
        {"jobs": 2},
        {"form": "item"},
        {"intervals": "one"},
        {"statement": "Theorem 9"},
        {"statement": "Lemma 4.2"},
        {"save": f"{__file__}/faults"},
    ],
    ids=str,
)
def test_a_bad_option_is_named_before_anything_is_sent(option):
    with pytest.raises(InputError) as caught:
        audit(pytest.fail, **option)
    assert [caught.value.place] == list(option)


@pytest.mark.parametrize("solver", ["python solver.py", [], None])
def test_a_solver_is_a_function_or_a_list(solver):
    with pytest.raises(InputError, match="a command as a list of words"):
        audit(solver)


def test_progress_covers_the_search_and_the_shrinking():
    lines = []
    audit(gallery.order_paid_without_demand, cases=9, max_periods=3, on_progress=lines.append)
    assert lines[0].startswith("instance 1 of ")
    assert lines[-1].startswith("shrinking optimal")
