"""How time is shared out, on a clock that the test moves."""

from fractions import Fraction
from types import SimpleNamespace

import pytest

from benchmarks.family import Draw
from refimpl.checker.demands import Demands
from refimpl.solver import auto, clock
from refimpl.solver.branching import pricings
from refimpl.solver.clock import Clock, OutOfTime, Progress
from refimpl.solver.floating.arrays import Arrays
from refimpl.solver.floating.tightening import tighten
from refimpl.solver.sweeping.pace import Pace


@pytest.fixture
def time(monkeypatch):
    time = SimpleNamespace(seconds=1000)
    monkeypatch.setattr(clock, "monotonic", lambda: time.seconds)
    return time


def taking(seconds, time, function):
    def slow(*arguments):
        time.seconds += seconds
        return function(*arguments)

    return slow


def test_time_is_kept_back_for_the_plan_and_for_the_dearer_proof(time):
    timer = Clock(10)
    assert timer.left() == 10
    timer.kept_for_plan, timer.kept_for_proof = 1, 2
    time.seconds += 3
    assert (timer.left(), timer.affords(3.9), timer.affords(4)) == (6, True, False)
    timer.check(new_proof=5.9)
    with pytest.raises(OutOfTime):
        timer.check(new_proof=6)
    time.seconds += 3.5
    assert timer.affords()
    timer.check()
    time.seconds += 0.5
    with pytest.raises(OutOfTime):
        timer.check()


def test_progress_is_reported_at_once_and_then_ten_times_a_second(time):
    reports = []
    timer = Clock(10, reports.append)
    for step in range(6):
        timer.report(step, 0)
        time.seconds += 1 / 16
    assert reports == [Progress(0, 0, 0), Progress(1 / 8, 2, 0), Progress(1 / 4, 4, 0)]


@pytest.mark.parametrize(
    ("cost", "bound", "text"),
    [
        (1500, 1200, "cost 1,500  bound 1,200  gap 25.00%"),
        (1, 0.5, "cost 1  bound 0.5  gap 100.00%"),
        (99, 100, "cost 99  bound 100  gap 0.00%"),
        (7, 0, "cost 7  bound 0  gap unknown"),
    ],
)
def test_progress_reads_as_a_line(cost, bound, text):
    assert str(Progress(2, cost, bound)) == f"2.0 s  {text}"


def swept(time, limit, has_merged):
    """A sweep of 400 periods, each of which takes a millisecond for each state."""
    timer = Clock(limit)
    pace, widths = Pace(timer, 400, 1000), []
    for _ in range(400):
        widths.append(pace.width)
        time.seconds += pace.width / 1000
        pace.next_width(pace.width, has_merged)
    return timer, pace, widths


@pytest.mark.parametrize(("has_merged", "check", "growth"), [(False, 320, 4.25), (True, 200, 5)])
def test_a_sweep_with_time_to_spare_keeps_its_width(time, has_merged, check, growth):
    _, pace, widths = swept(time, 3800, has_merged)
    assert set(widths) == {1000}
    assert (pace.seconds_to_check(), pace.affordable_growth()) == pytest.approx((check, growth))


@pytest.mark.parametrize("has_merged", [False, True])
@pytest.mark.parametrize("limit", [100, 400])
def test_a_sweep_in_a_hurry_narrows_so_as_to_use_its_time_and_be_checked(time, limit, has_merged):
    timer, pace, widths = swept(time, limit, has_merged)
    assert min(widths) < 600
    assert 0.8 * limit < timer.now() + pace.seconds_to_check() < limit


def test_a_sweep_that_cannot_be_checked_in_time_is_given_up(time):
    with pytest.raises(OutOfTime):
        swept(time, 3, False)


def test_the_time_to_the_first_plan_sets_what_is_kept_for_the_last(time, monkeypatch):
    monkeypatch.setattr(auto, "Widening", taking(2, time, auto.Widening))
    instance, timer = Draw(6, 2, 2, 400).instance(), Clock(100)
    auto.solve_to_a_gap(instance, Demands(instance), Fraction(0), Fraction(6), timer)
    assert timer.kept_for_plan == 3


def test_time_is_kept_for_each_pricing_made_and_for_one_that_is_promised(time, monkeypatch):
    monkeypatch.setattr(pricings, "priced_bound", taking(10, time, pricings.priced_bound))
    demands, timer = Demands(Draw(6, 2, 2, 400).instance()), Clock(100)
    arrays = Arrays(demands)
    pricer = pricings.Pricer(demands, arrays, timer)
    estimate = next(tighten(arrays, None, set(), set(), 0, lambda: None))
    pricer.least_costs()
    pricer.rounded(estimate)
    assert timer.kept_for_proof == pytest.approx(26)

    assert pricer.affords(estimate)
    promised = timer.kept_for_plan
    assert pricer.affords(estimate)
    assert timer.kept_for_plan == promised > 0
    pricer.release()
    pricer.release()
    assert timer.kept_for_plan == 0

    time.seconds += 60
    assert not pricer.affords(estimate)
    assert timer.kept_for_plan == 0
    with pytest.raises(OutOfTime):
        pricer.rounded(estimate)
