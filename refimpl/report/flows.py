"""A plan as planners see it: demand, orders and stock, by product and period."""

from dataclasses import dataclass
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

    @property
    def stock(self) -> list[Fraction]:
        """At the end of each period."""
        changes = (more - less for more, less in zip(self.ordered, self.demand, strict=True))
        return list(accumulate(changes, initial=self.initial_stock))[1:]


def flows(instance: Instance, result: Result) -> list[Flow]:
    """One for each product, and one for all the paper's items together."""

    def zeros() -> list[Fraction]:
        return [Fraction(0)] * instance.horizon

    by_name = {
        p.name: Flow(p.name, list(p.demand), zeros(), p.initial_stock) for p in instance.products
    }
    items = Flow("(items)", zeros(), zeros())
    for item in instance.items:
        items.demand[item.due - 1] += item.demand
    for lot in result.allocation:
        flow = by_name[lot.of] if isinstance(lot.of, str) else items
        flow.ordered[lot.period - 1] += lot.quantity
    return [*by_name.values(), items] if instance.items else list(by_name.values())


def expect_verified(instance: Instance, result: Result) -> None:
    """A report says that its figures were checked, so it must be true of this pair."""
    if not (isinstance(instance, Instance) and isinstance(result, Result)):
        raise InputError("", "expected an Instance and then its Result")
    if not (verdict := verify(instance, result)):
        raise InputError("result", f"does not verify against this instance: {verdict.reason}")
