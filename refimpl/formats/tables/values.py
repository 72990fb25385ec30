"""One field's number for each product and period, from the entries that a table has for it."""

from collections.abc import Sequence
from fractions import Fraction
from typing import TypeAlias

from refimpl.formats.tables.cell_numbers import NumberReader
from refimpl.formats.tables.grid import Cell
from refimpl.formats.tables.layout import Entry, Series
from refimpl.formats.tables.names import folded
from refimpl.formats.tables.options import Field, flag
from refimpl.model import InputError
from refimpl.model.text import quoted

Value: TypeAlias = Fraction | None
"""None is an unlimited capacity."""
Values: TypeAlias = dict[str, list[Value]]
"""By product and period. A shared field has the one key SHARED; a timeless one, one period."""

SHARED = ""
SHARED_FIELDS = ("order_cost", "capacity")
TIMELESS_FIELDS = ("initial_stock", "size")
UNLIMITED = ("unlimited", "inf", "infinity", "\N{INFINITY}")


def constant(field: Field, value: Value, products: Sequence[str], horizon: int) -> Values:
    row = [value] * (1 if field in TIMELESS_FIELDS else horizon)
    return dict.fromkeys([SHARED] if field in SHARED_FIELDS else products, row)


def spread(
    field: Field,
    series: Series,
    numbers: NumberReader,
    products: Sequence[str],
    labels: Sequence[str],
    periods_of: Sequence[Sequence[int]],
    *,
    sparse: bool,
) -> Values:
    """`periods_of` takes an entry's label to its periods.

    With `sparse`, a number that never changes also holds where the table has no entry.
    """
    name, shared = field.replace("_", " "), field in SHARED_FIELDS
    given: dict[str | None, dict[int | None, tuple[Value, Entry]]] = {}
    blank: dict[tuple[str | None, int | None], Cell] = {}
    for entry in series.entries:
        owner = None if shared else entry.product
        timeless = entry.label is None or field in TIMELESS_FIELDS
        for period in [None] if timeless else periods_of[entry.label or 0]:
            if not entry.cell.text:
                blank[owner, period] = entry.cell
                continue
            unlimited = field == "capacity" and folded(entry.cell.text) in UNLIMITED
            value = None if unlimited else numbers.read(entry.cell)
            if value is not None and (value < 0 or (field == "size" and value == 0)):
                raise entry.cell.error("is negative" if value else "is 0; a size must be above 0")
            known, earlier = given.setdefault(owner, {}).setdefault(period, (value, entry))
            if known != value:
                raise _conflict(field, entry.cell, earlier.cell)
            if entry.product is None and not timeless and earlier.label != entry.label:
                cause = f"is a second {name} for period {quoted(labels[period or 0])}"
                raise entry.cell.error(f"{cause}; give one for each period with {flag(field)}")

    values: Values = {}
    for product in [SHARED] if shared else products:
        owner = product if product in given or (product, None) in blank else None
        found = {period: value for period, (value, _) in given.get(owner, {}).items()}
        if field == "initial_stock":
            values[product] = [found.get(None, Fraction(0))]
            continue
        steady = set(found.values()) if sparse or None in found else set()
        for period, label in enumerate(labels[:1] if field == "size" else labels):
            empty = blank.get((owner, period)) or blank.get((owner, None))
            if period not in found and (
                len(steady) != 1 or (empty and shared and None not in found)
            ):
                whose = f" of {quoted(product)}" if product else ""
                when = f" in period {quoted(label)}" if found else ""
                cause = f"there is no {name}{whose}{when}; fill it in, or give {flag(field)}"
                raise InputError(empty.place if empty else "", cause)
        default = next(iter(steady), None)
        values[product] = [found.get(period, default) for period in range(len(labels))]
    return values


def _conflict(field: Field, cell: Cell, earlier: Cell) -> InputError:
    name, when = field.replace("_", " "), "" if field in TIMELESS_FIELDS else " in a period"
    rule = f"{'all products share' if field in SHARED_FIELDS else 'a product has'} one {name}{when}"
    cause = f"differs from {quoted(earlier.text)} in {earlier.place}, but {rule}"
    return cell.error(f"{cause}; correct it, or give {flag(field)}")
