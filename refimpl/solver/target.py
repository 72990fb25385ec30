"""When a bound is good enough for a cost."""

from fractions import Fraction
from math import ceil

from refimpl.checker.demands import Demands


class Target:
    """The search may stop at cost <= `ratio` x bound, once the bound is raised to the cost grid."""

    def __init__(self, demands: Demands, ratio: Fraction) -> None:
        scale = demands.per_money * demands.per_unit
        self._ratio = ratio
        self._origin = Fraction(demands.sunk_cost, scale)
        self._step = Fraction(demands.cost_grid(), scale) or Fraction(1)  # 0 if nothing has a cost

    def on_grid(self, bound: Fraction) -> Fraction:
        """The least cost that a best plan could have, from `bound` up."""
        return self._origin + ceil((bound - self._origin) / self._step) * self._step

    def threshold(self, cost: Fraction) -> Fraction:
        """Any bound above this is good enough for `cost`."""
        return self.on_grid(cost / self._ratio) - self._step
