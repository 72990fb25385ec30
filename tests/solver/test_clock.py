"""How time is shared out, on a clock that the test moves."""

from types import SimpleNamespace

import pytest

from refimpl.solver import clock
from refimpl.solver.clock import Clock, OutOfTime, Progress
from refimpl.solver.sweeping.pace import Pace


@pytest.fixture
def time(monkeypatch):
    time = SimpleNamespace(seconds=1000)
    monkeypatch.setattr(clock, "monotonic", lambda: time.seconds)
    return time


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
