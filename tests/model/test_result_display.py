import re
from fractions import Fraction

import pytest

from refimpl.model import BoundProof, Lot, Overload, Result
from refimpl.model.cover_result import CoverResult
from refimpl.model.result import lots_text


def plan(cost=3, bound=2, **fields):
    claims = {"cost": Fraction(cost), "lower_bound": Fraction(bound)} | fields
    return Result(status="feasible", certificate=BoundProof((), ()), **claims)


def rows(result):
    return dict(re.findall(r"<th.*?>(.*?)</th><td.*?>(.*?)</td>", result._repr_html_()))


@pytest.mark.parametrize(
    ("result", "gap"),
    [
        (plan(3, 2), Fraction(1, 2)),
        (plan(1, "1/4"), 3),
        (plan(0, 0), 0),
        (plan(1, 0), None),
        (plan(lower_bound=None), None),
    ],
)
def test_the_gap_is_measured_against_the_bound(result, gap):
    assert result.gap == gap
    claims = {"cost": result.cost, "lower_bound": result.lower_bound}
    assert CoverResult(status="feasible", certificate=result, **claims).gap == gap


def test_a_notebook_shows_the_claims_and_each_order():
    lots = Lot("<b>", 1, Fraction(5)), Lot(2, 1, Fraction(1, 2))
    assert rows(plan(orders=(1, 3), allocation=lots)) == {
        "Status": "feasible",
        "Cost": "3",
        "Lower bound": "2",
        "Gap": "50%",
        "Period 1": "&lt;b&gt; 5, item 2: 0.5",
        "Period 3": "nothing",
    }
    assert rows(plan(lower_bound=None)) == {"Status": "feasible"}
    assert rows(Result(status="infeasible", certificate=Overload(2, Fraction(7)))) == {
        "Status": "infeasible",
        "Cause": "demand due by period 2 exceeds the capacity up to it by 7",
    }


def test_long_lists_are_cut_short_and_say_how_much_is_left():
    assert "Later" not in rows(plan(orders=tuple(range(1, 61))))
    assert rows(plan(orders=tuple(range(1, 63))))["Later"] == "2 more orders"
    lots = [Lot(name, 1, Fraction(1)) for name in "abcdefg"]
    assert lots_text(lots[:5]) == "a 1, b 1, c 1, d 1, e 1"
    assert lots_text(lots) == "a 1, b 1, c 1, d 1, e 1, and 2 more"
