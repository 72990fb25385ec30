"""A plan as planners see it: demand, orders and stock, by product and period."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Context, Decimal
from fractions import Fraction
from itertools import accumulate

from refimpl.checker import verify
from refimpl.model import InputError, Instance, Result


@dataclass(frozen=True)
class Flow:
    name: str
    demand: list[Fraction]
    ordered: list[Fraction]
    initial_stock: Fraction = Fraction(0)
    size: Fraction = Fraction(1)

    @property
    def stock(self) -> list[Fraction]:
        """At the end of each period."""
        changes = (more - less for more, less in zip(self.ordered, self.demand, strict=True))
        return list(accumulate(changes, initial=self.initial_stock))[1:]

    def in_units_of_capacity(self) -> "Flow":
        if self.size == 1:
            return self
        demand, ordered = ([self.size * n for n in row] for row in (self.demand, self.ordered))
        return Flow(self.name, demand, ordered, self.size * self.initial_stock)


def flows(instance: Instance, result: Result) -> list[Flow]:
    """One for each product, and one for all the paper's items together."""

    def zeros() -> list[Fraction]:
        return [Fraction(0)] * instance.horizon

    by_name = {
        p.name: Flow(p.name, list(p.demand), zeros(), p.initial_stock, p.size)
        for p in instance.products
    }
    items = Flow("(items)", zeros(), zeros())
    for item in instance.items:
        items.demand[item.due - 1] += item.demand
    for lot in result.allocation:
        flow = by_name[lot.of] if isinstance(lot.of, str) else items
        flow.ordered[lot.period - 1] += lot.quantity
    return [*by_name.values(), items] if instance.items else list(by_name.values())


def has_sizes(instance: Instance) -> bool:
    return any(product.size != 1 for product in instance.products)


def sums(rows: Sequence[Sequence[Fraction]], horizon: int) -> list[Fraction]:
    """The total of each period."""
    return [sum((row[t] for row in rows if row[t]), Fraction(0)) for t in range(horizon)]


def as_decimal(number: Fraction) -> Decimal | int:
    """Exact where a decimal can be. A spreadsheet would take 1/3 for a date, so that is rounded."""
    if number.denominator == 1 and number < 10**300:
        return number.numerator
    digits = number.denominator.bit_length()
    ends = pow(10, digits, number.denominator) == 0
    context = Context(prec=digits + number.numerator.bit_length() if ends else 15)
    return context.divide(Decimal(number.numerator), Decimal(number.denominator))


def expect_verified(instance: Instance, result: Result) -> None:
    """A report says that its figures were checked, so it must be true of this pair."""
    if not (isinstance(instance, Instance) and isinstance(result, Result)):
        raise InputError("", "expected an Instance and then its Result")
    if not (verdict := verify(instance, result)):
        raise InputError("result", f"does not verify against this instance: {verdict.reason}")
