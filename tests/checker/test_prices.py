from itertools import product

from refimpl import Instance, Item
from refimpl.checker.demands import Demands
from refimpl.checker.prices import cut_row
from refimpl.model import Cut


def test_no_plan_on_three_small_periods_breaks_a_cuts_row():
    """Period 1 is S1, and period 4 can order all that periods 1 to 3 do not."""
    tight = set()
    for *capacity, demand in product((0, 2), range(1, 6), range(6), range(3, 13)):
        demands = Demands(Instance([0] * 4, [*capacity, None], items=[Item(demand, 4, [0] * 4)]))
        for rounded in False, True:
            row = cut_row(
                demands, 1, Cut(frozenset({1}), frozenset({2, 3}), frozenset({1}), rounded)
            )
            for opened in (), (2,), (3,), (2, 3):
                most = min(demand, capacity[0] + sum(capacity[s - 1] for s in opened))
                allowed = row.full + sum(row.effective[s] for s in opened)
                assert most <= allowed
                if most == allowed and row.full > capacity[0]:
                    tight.add(opened)
    assert tight == {(2,), (3,), (2, 3)}
