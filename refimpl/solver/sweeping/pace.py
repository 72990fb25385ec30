"""Narrows a sweep that would not end in time, since half a sweep proves nothing."""

from refimpl.solver.clock import Clock

_CHECKING_SHARE = {False: 0.8, True: 0.5}
"""Writing and checking a sweep take about this share of the time that finding it did, by whether
it merged states: the search for neighbours is not repeated."""
_PLANNING_SHARE = 0.2
"""The share that is kept for following the sweep to a plan."""
_LEAST_WIDTH = 4


class Pace:
    """For one sweep. While there is time enough, the width stays as it was asked for."""

    def __init__(self, clock: Clock, periods: int, width: int) -> None:
        self.width = self._asked = width
        self._clock, self._periods_left = clock, periods
        self._start = self._last = clock.now()
        self._budget, self._seconds_a_period, self._has_merged = clock.left(), 0.0, False

    def seconds_to_check(self) -> float:
        return (self._last - self._start) * _CHECKING_SHARE[self._has_merged]

    def affordable_growth(self) -> float:
        """Once the sweep has ended: how many times as wide the time left allows the next to be."""
        return self._clock.left() / max((self._last - self._start) * self._in_all(), 1e-9)

    def _in_all(self) -> float:
        return 1 + _CHECKING_SHARE[self._has_merged] + _PLANNING_SHARE

    def next_width(self, states: int, has_merged: bool) -> int:
        """After a period that kept this many `states`. Ends the search if there is no time."""
        now, self._periods_left = self._clock.now(), self._periods_left - 1
        self._seconds_a_period += (now - self._last - self._seconds_a_period) / 8
        self._last, self._has_merged = now, has_merged
        self._clock.check(new_proof=self.seconds_to_check())
        expected = now - self._start + self._seconds_a_period * self._periods_left
        if expected * self._in_all() > self._budget:
            self.width = max(min(self.width, 2 * states) * 15 // 16, min(_LEAST_WIDTH, self._asked))
        else:
            self.width = min(self.width + self.width // 16 + 1, self._asked)
        return self.width
