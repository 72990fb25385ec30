"""What is sent keeps to the protocol and to the scope, also while shrinking."""

from itertools import islice, product

import pytest

from refimpl import InputError, Instance, Item, Product
from refimpl.oracle import audit
from refimpl.oracle.auditing.case import Case, Need, Scope, as_case
from refimpl.oracle.auditing.families import generated_cases
from refimpl.oracle.auditing.shrinking import shrink
from refimpl.oracle.reference import solve_by_enumeration
from tests.support import gallery

ANYTHING = Scope(False, False, False, 10**9, 12)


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


def test_the_families_are_what_they_say():
    for family, case in islice(generated_cases(ANYTHING, 0), 90):
        has_plan = solve_by_enumeration(case.instance()) is not None
        if family not in ("large quantities", "zeros and ties"):
            assert has_plan == (family != "overloaded")


def test_a_fixture_is_sent_in_units_that_make_it_whole():
    bolts = Product("bolts", ["1/2", 2], holding_cost="1/3")
    instance = Instance([5, "7/3"], [None, 1], [bolts], [Item(0, 2, [4, 0])])
    case = as_case(instance)
    assert case == Case((30, 14), (5, 2), (Need(0, (12,)), Need(1, ()), Need(4, (1,))))
    assert solve_by_enumeration(case.instance()).cost == 6 * solve_by_enumeration(instance).cost
    assert as_case(Instance([1, 1], items=[Item(1, 2, [0, 5])])) is None


def test_shrinking_keeps_a_difference_between_large_numbers():
    def fails(case):
        return any(n.demand - 1 in case.capacity and n.demand > 5000 for n in case.needs)

    case = Case((7, 8, 9), (3, 987654320, 5), (Need(4, (2,)), Need(987654321, (6, 1))))
    assert shrink(case, ANYTHING, fails) == Case((0,), (5000,), (Need(5001, ()),))


def test_shrinking_gives_up_after_its_budget(monkeypatch):
    monkeypatch.setattr("refimpl.oracle.auditing.shrinking.MAX_ATTEMPTS", 50)
    tried = []
    needs = tuple(Need(n, tuple(range(50, 61))) for n in range(90, 99))
    case = Case(tuple(range(70, 82)), tuple(range(30, 42)), needs)
    assert shrink(case, ANYTHING, lambda smaller: bool(tried.append(smaller))) == case
    assert len(set(tried)) == len(tried) == 50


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
