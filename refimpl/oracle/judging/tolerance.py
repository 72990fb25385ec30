"""How far a reported number may be from the truth. Orders are not numbers, and get no slack."""

from collections.abc import Iterable
from fractions import Fraction

from refimpl.model import InputError, Instance, IntervalCover
from refimpl.model.numbers import Number, amount

DEFAULT_TOLERANCE = Fraction(1, 10**6)


def read_tolerance(value: Number) -> Fraction:
    if (tolerance := amount(value, "tolerance")) >= 1:
        raise InputError("tolerance", "it is relative, and must be less than 1")
    return tolerance


class Tolerance:
    """Relative to the larger of two numbers.

    Near 0 that would forgive no rounding at all, so there it is relative to 1, or to the
    instance's smallest number where that is less.
    """

    def __init__(self, relative: Fraction, problem: Instance | IntervalCover) -> None:
        self._relative = relative
        if isinstance(problem, Instance):
            self._unit = _least(problem.quantities())
            self._coin = _least(problem.costs()) * self._unit
        else:
            self._unit, self._coin = _least(problem.capacity), _least(problem.cost)

    def costs_more(self, cost: Fraction, other: Fraction) -> bool:
        return cost - other > self._relative * max(abs(cost), abs(other), self._coin)

    def differ(self, cost: Fraction, other: Fraction) -> bool:
        return self.costs_more(max(cost, other), min(cost, other))

    def is_more(self, quantity: Fraction, other: Fraction) -> bool:
        return quantity - other > self._relative * max(abs(quantity), abs(other), self._unit)

    def is_noise(self, quantity: Fraction, demand: Fraction) -> bool:
        """Whether a quantity beside this demand may pass for 0. A whole unit never does."""
        return quantity < 1 and quantity <= self._relative * max(demand, self._unit)


def _least(numbers: Iterable[Fraction]) -> Fraction:
    return min([Fraction(1), *filter(None, numbers)])
