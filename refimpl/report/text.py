"""A result as text: the plan as a table, then cost, bound, gap and what was checked."""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction

from refimpl.model import Instance, Lot, Overload, Result
from refimpl.model.result import lots_text, overload_text
from refimpl.model.text import gap_text, number_text, printable
from refimpl.report.flows import has_sizes


def result_text(instance: Instance, result: Result) -> str:
    """Only for a result that the checker has accepted, as `solve` returns them."""
    plan = _plan_table(instance, result) + "\n\n" if result.orders else ""
    return plan + summary_text(instance, result)


def summary_text(instance: Instance, result: Result) -> str:
    return table_text(summary_rows(instance, result), "<<")


def summary_rows(instance: Instance, result: Result) -> list[tuple[str, str]]:
    rows: list[tuple[str, str]] = [("Status", result.status)]
    if isinstance(overload := result.certificate, Overload):
        rows.append(("Cause", overload_text(overload, period_text(instance, overload.period))))
    if result.cost is not None and result.lower_bound is not None:
        rows += [
            ("Cost", number_text(result.cost)),
            ("Lower bound", number_text(result.lower_bound)),
            ("Gap", gap_text(result.gap)),
        ]
        if result.guarantee is None:
            rows.append(("Factor", "none is promised"))
    rows.append(("Checked", f"{', '.join(_claims(result))} (in exact arithmetic)"))
    return rows


def period_text(instance: Instance, period: int) -> str:
    """The user's label for a period, or else its number."""
    return printable(instance.period_labels[period - 1]) if instance.period_labels else str(period)


def table_text(rows: Sequence[Sequence[str]], alignment: str) -> str:
    """Columns two spaces apart; `alignment` has a `<` or a `>` for each."""
    widths = [max(map(width_of, column)) for column in zip(*rows, strict=True)]

    def padded(cell: str, width: int, side: str) -> str:
        room = " " * (width - width_of(cell))
        return cell + room if side == "<" else room + cell

    return "\n".join("  ".join(map(padded, row, widths, alignment)).rstrip() for row in rows)


def width_of(text: str) -> int:
    """How many columns of a terminal the text takes."""
    if text.isascii():
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)


def _claims(result: Result) -> list[str]:
    if result.status == "infeasible":
        return ["infeasibility"]
    optimality = ["optimality"] if result.status == "optimal" else []
    factor = [] if result.guarantee is None else [f"factor {number_text(result.guarantee)}"]
    return ["plan", "cost", "lower bound", *optimality, *factor]


def _plan_table(instance: Instance, result: Result) -> str:
    lots: dict[int, list[Lot]] = defaultdict(list)
    for lot in result.allocation:
        lots[lot.period].append(lot)
    size: dict[str | int, Fraction] = {p.name: p.size for p in instance.products}
    sized = has_sizes(instance)
    rows = [("Period", "Order cost", "Quantity", *["Uses"] * sized, "Capacity", "Of which")]
    for period in result.orders:
        capacity, own = instance.capacity[period - 1], lots[period]
        uses = [sum(lot.quantity * size.get(lot.of, 1) for lot in own)] if sized else []
        rows.append(
            (
                period_text(instance, period),
                number_text(instance.order_cost[period - 1]),
                *map(number_text, [sum(lot.quantity for lot in own), *uses]),
                "unlimited" if capacity is None else number_text(capacity),
                lots_text(own),
            )
        )
    return table_text(rows, "<" + ">" * (3 + sized) + "<")
