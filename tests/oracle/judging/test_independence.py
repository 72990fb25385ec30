"""A judge runs none of the code that it mirrors, so a bug there cannot hide a false witness."""

import sys
from fractions import Fraction

import numpy as np
import pytest

from refimpl import Instance, Item, paper
from refimpl.model import LaminarCover
from refimpl.oracle import judge_statement
from refimpl.oracle.judging.rulings import until_refuted
from refimpl.oracle.judging.statements import JUDGES
from refimpl.paper import Point
from tests.oracle.judging.test_statements import EXAMPLES

ONLY_LIST_THE_KNAPSACKS = {"within", "_span"}
# These take the optimum from `solve`, whose every result the checker replays.
BY_A_CHECKED_RESULT = (paper.approximate_lot_sizing, paper.approximate_by_ellipsoid)


def calls_into_the_paper(work):
    called = set()

    def record(frame, event, _):
        module = frame.f_globals.get("__name__", "")
        if event == "call" and module.startswith(("refimpl.paper", "refimpl.beyond")):
            called.add(frame.f_code.co_name)

    before = sys.getprofile()
    sys.setprofile(record)
    try:
        work()
    finally:
        sys.setprofile(before)
    return called


@pytest.mark.parametrize(
    ("statement", "arguments", "right", "wrong"),
    [example for example in EXAMPLES if example[0] not in BY_A_CHECKED_RESULT],
)
def test_a_judge_calls_nothing_of_the_paper(statement, arguments, right, wrong):
    def judge_all():
        for witness in (*right, *wrong.values()):
            until_refuted(JUDGES[statement](witness, *arguments))

    assert calls_into_the_paper(lambda: statement(*arguments))
    assert calls_into_the_paper(judge_all) <= ONLY_LIST_THE_KNAPSACKS


def test_a_bug_in_the_papers_count_does_not_pass_a_false_witness(monkeypatch):
    count = paper.dichotomy.count
    monkeypatch.setattr(count, "__code__", (lambda knapsacks, level: 99).__code__)
    problem = paper.reduce_to_items(Instance([0, 1], [99, 100], items=[Item(100, 2, [0, 0])]))
    arguments = (problem.problem, Point(({2: 1},), (Fraction(1), Fraction(1, 100))), (0, 2), set())
    assert paper.decide_mass_or_count(*arguments) == "count"
    assert not judge_statement(paper.decide_mass_or_count, "count", *arguments)


def test_a_witness_in_fixed_width_integers_does_not_wrap_round():
    cover = LaminarCover([5, 5], [2**30, 2**30], {(0, 2): 4})
    state = paper.initial_state(cover, [Fraction(1, 2)] * 2)
    dearer = [Fraction(np.int32(1)), Fraction(np.int32(1))]
    assert "does not rise: refuted" in str(judge_statement(paper.move_to_vertex, dearer, state))
