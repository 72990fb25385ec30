"""A table with a row for each product and a column for each period, or its transpose."""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import Literal

from refimpl.formats.tables.cell_numbers import is_number, readings
from refimpl.formats.tables.grid import Cell, Grid, Line, filled, transposed
from refimpl.formats.tables.layout import Entry, Layout
from refimpl.formats.tables.names import Names, folded, resembled_role
from refimpl.formats.tables.options import FIELDS
from refimpl.formats.tables.scales import AS_LISTED
from refimpl.formats.tables.stamps import resembles_period, stamp_of
from refimpl.model import InputError
from refimpl.model.text import listed


def read_matrix(
    kind: Literal["across", "down"], table: Grid, key: int | None, names: Names
) -> Layout:
    """`table` is turned so that its first row labels the periods. Column `key` names the rows."""
    layout, (header, *body) = Layout(kind), table
    if not body:
        raise header[0].error("is the only column; expected periods and their demand")
    columns = {j: column for j, column in enumerate(transposed(table)) if j != key}
    periods = _period_columns(layout, columns, names)
    layout.labels = [header[j] for j in periods]

    products: list[tuple[Cell, Line]] = []
    demands: list[tuple[Cell, Line]] = []
    for row in body:
        name = row[0]._replace(text="") if key is None else row[key]
        role, cells = names.role(name), [row[j] for j in periods]
        if role in FIELDS:
            layout.add(role, name, (Entry(None, t, cell) for t, cell in enumerate(cells)))
        elif role == "demand":
            demands.append((name, row))
        elif role is None and _holds_demand(kind, name, row, cells):
            products.append((name, row))
        elif kind == "across" and role in ("product", "period") and (products or demands):
            raise name.error("starts another table; give each table a file or a sheet of its own")
        elif name.text or not is_counter(cells):
            layout.left_out.append(name)
    if demands:
        _check_demand_alone([name for name, _ in demands], [name for name, _ in products], names)
        layout.left_out += [name for name, _ in products]
    else:
        lines = [(name, [row[j] for j in periods]) for name, row in products]
        _check_products(lines, header[key or 0], names, kind == "down")
    rows = {name.text or "demand": row for name, row in demands or products}
    if not rows:
        raise InputError("", f"no {names.wanted.replace('_', ' ')} found; name its row or column")

    layout.products = list(rows)
    entries = (Entry(name, t, row[j]) for name, row in rows.items() for t, j in enumerate(periods))
    layout.add("demand", (demands or products)[0][0], entries)
    for j, column in columns.items():
        if (role := names.role(column[0])) in FIELDS:
            layout.add(role, column[0], (Entry(name, None, row[j]) for name, row in rows.items()))
    return layout


def is_counter(cells: Line) -> bool:
    """Whether the cells count 0, 1, 2, ... or 1, 2, 3, ..., as row numbers do."""
    texts = [cell.text for cell in cells]
    return any(texts == [str(n + start) for n in range(len(texts))] for start in (0, 1))


def _period_columns(layout: Layout, columns: dict[int, Line], names: Names) -> list[int]:
    """A column is a period only if its heading says so. Nothing that may be one is dropped."""
    as_listed = names.options.get("step") == "listed"
    periods: list[int] = []
    unknown: list[int] = []
    for j, (heading, *cells) in columns.items():
        role, has_numbers = names.role(heading), any(map(is_number, cells))
        if role in FIELDS or (j == 0 and not heading.text and is_counter(cells)):
            continue
        if layout.kind == "across" and not has_numbers:
            names.check_not_measures(columns[j])
        if role or resembled_role(heading.text) == "total":
            layout.left_out.append(heading)
        elif stamp_of(heading.text) or stamp_of(heading.text, "week"):
            periods.append(j)
        elif has_numbers:
            listable = as_listed and heading.text and not resembled_role(heading.text)
            (periods if listable else unknown).append(j)
        elif as_listed and heading.text and not filled(cells):
            periods.append(j)
        else:
            layout.left_out.append(heading)
    for j in unknown:
        heading = columns[j][0]
        if not heading.text:
            raise names.doubt(heading, "there are numbers without a period")
        names.check_left_out(heading)
        among_periods = len(unknown) >= len(periods) or periods[0] < j < periods[-1]
        if layout.kind == "down" or among_periods or resembles_period(heading.text):
            raise names.doubt(heading, "cannot be read as a period", f", or {AS_LISTED}")
        layout.left_out.append(heading)
    if not periods:
        raise InputError("", f"no periods found; see --layout and --period, or {AS_LISTED}")
    last = columns[periods[-1]][0]
    if (
        as_listed
        and _last_is_sum([columns[j][1:] for j in periods])
        and not names.matches("keep", last)
    ):
        raise names.doubt(last, "is the sum of the other periods", ", or confirm it with --keep")
    return periods


def _holds_demand(kind: str, name: Cell, row: Line, cells: Line) -> bool:
    if not name.text and kind == "down" and name.column == 1 and is_counter(cells):
        return False
    if kind == "down":  # a column of words holds remarks; an empty one, a product without demand
        return not filled(cells) or any(map(is_number, cells))
    return len(filled(row)) > bool(name.text)


def _check_demand_alone(demands: Line, others: Line, names: Names) -> None:
    """Beside a line called demand, other numbers are either products or not demand at all."""
    for name in others:
        names.check_left_out(name)
    if len(demands) > 1 or (others and names.wanted == "demand" and "demand" not in names.options):
        found = listed(name.text or name.place for name in (*demands, *others))
        advice = "choose one with --demand, leave some out with --ignore, or see --product"
        raise InputError(demands[0].place, f"{found} could each be the demand; {advice}")


def _check_products(
    products: Sequence[tuple[Cell, Line]], corner: Cell, names: Names, down: bool
) -> None:
    seen: dict[str, Cell] = {}
    for name, cells in products:
        if not name.text and len(products) > 1:
            raise names.doubt(name, "there are numbers without a product's name")
        if (earlier := seen.setdefault(folded(name.text), name)) is not name:
            advice = "add them up, or name a column that tells them apart with --product"
            raise name.error(f"is the same product as {earlier.place}; {advice}")
        if name.text and name.text == corner.text:
            raise corner.error("is a product where a heading is expected; add a header row")
        if name is products[-1][0] and re.search(r":( |$)", name.text):
            names.check_product(name, "looks like a footnote")
        counts = down and len(cells) > 2 and is_counter(cells)
        names.check_product(name, "counts like a --period column" if counts else None)
    if _last_is_sum([cells for _, cells in products]):
        names.check_product(products[-1][0], "is the sum of the other products")


def _last_is_sum(lines: list[Line]) -> bool:
    """A total under a name that is not known. One matching number could be chance."""
    if len(lines) < 3 or len(lines[0]) < 2:
        return False
    matched = 0
    for cells in zip(*lines, strict=True):
        try:
            *parts, total = (Decimal(next(iter(readings(c.text).values()), 0)) for c in cells)
            if sum(parts) != total:
                return False
        except ArithmeticError:
            return False
        matched += total != 0
    return matched > 1
