"""The search that adds several cuts to a round, around the roundings by blocks and by shifts."""

from itertools import pairwise

import pytest

from benchmarks.family import Draw
from refimpl import load, solve, verify
from refimpl.beyond import approximate_by_blocks, approximate_by_shifts, search
from refimpl.paper import trace
from tests.support.contracts import only, traced
from tests.support.statements import ROOT

THIN_ORDERS = load(ROOT / "fixtures" / "examples" / "thin-orders.json")
EQUAL = Draw(16, 2, 2, 400, "equal").instance()


def cuts_by_round(events):
    totals = [event.cuts for event in only(trace.RelaxationSolved, events)]
    return [after - before for before, after in pairwise(totals)]


@pytest.mark.parametrize(
    ("run", "most"),
    [((approximate_by_blocks, THIN_ORDERS), 16), ((approximate_by_shifts, EQUAL), 10)],
    ids=["blocks", "shifts"],
)
def test_several_cuts_to_a_round_save_rounds(run, most, monkeypatch):
    found, events = traced(*run)
    assert list(found.cuts) == [event.cut for event in only(trace.CutFound, events)]
    assert len(set(found.cuts)) == len(found.multipliers) == sum(cuts_by_round(events))
    assert max(cuts_by_round(events)) == most <= search.CUTS_PER_ROUND

    monkeypatch.setattr(search, "CUTS_PER_ROUND", 1)
    _, one_by_one = traced(*run)
    assert set(cuts_by_round(one_by_one)) == {1}
    assert len(cuts_by_round(events)) < len(cuts_by_round(one_by_one))


@pytest.mark.parametrize(("method", "variant"), [("blocks", "lumpy"), ("shifts", "equal")])
def test_a_bound_from_the_bases_of_glop_is_proved_and_lies_below_the_optimum(method, variant):
    instance = Draw(24, 3, 2, 400, variant, seed=1).instance()
    result = solve(instance, method=method)
    assert result.rounding.cuts > 1 and verify(instance, result)
    optimum = solve(instance, gap=0).cost
    assert result.lower_bound <= optimum <= result.cost <= result.guarantee * result.lower_bound
