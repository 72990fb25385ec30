"""A long list or order lines: each row has a period, a quantity and usually a product."""

from itertools import chain

from refimpl.formats.tables.cell_numbers import NumberReader, is_number
from refimpl.formats.tables.grid import Cell, Grid, Line, filled, is_counter
from refimpl.formats.tables.layout import Entry, Layout
from refimpl.formats.tables.names import Names, folded, obvious_role
from refimpl.formats.tables.options import FIELDS
from refimpl.formats.tables.selection import check_kinds, check_no_total, which_products
from refimpl.formats.tables.stamps import stamp_of
from refimpl.formats.tables.sums import marked_sums, product_sums, wrong_total
from refimpl.model import InputError
from refimpl.model.limits import MAX_DEMANDS
from refimpl.model.text import listed


def read_list(periods: Line, columns: Grid, names: Names) -> Layout:
    """`columns` are the others than `periods`. Each starts with its heading."""
    layout = Layout("list")
    roles = [names.role(column[0]) for column in columns]
    demand = _demand_column(columns, roles, names)
    pairs = list(zip(columns, roles, strict=True))
    named = _product_column([column for column, role in pairs if role == "product"])
    products = named or [cell._replace(text=demand[0].text) for cell in periods]
    numbers = NumberReader(demand[1:], names.options.get("decimal"))
    amounts = [0, *map(numbers.rough, demand[1:])]
    marks = [periods, named] if named else [periods]
    rows = _rows_of_demand(layout, marks, columns[0], demand, amounts, names)
    if not any(demand[row].text for row in rows):
        raise demand[0].error("has no numbers below it")

    labels: dict[str, tuple[int, Cell]] = {}
    spellings: dict[str, Cell] = {}
    keys: dict[int, tuple[str, int]] = {}
    for row in rows:
        label, _ = labels.setdefault(folded(periods[row].text), (len(labels), periods[row]))
        name = spellings.setdefault(names.product_key(products[row]), products[row]).text
        if name != products[row].text:
            both = listed([name, products[row].text])
            layout.notes["one product"] = f"{both} are taken for two spellings of one name"
        keys[row] = name, label
    headings, totals = list(spellings.values()), set[str]()
    if named and names.wanted == "demand" and len(headings) * len(labels) <= MAX_DEMANDS:
        costs = [heading for heading in headings if obvious_role(heading.text) in FIELDS]
        names.check_products(costs, "may not be a product")
        lines = {heading.text: [0] * len(labels) for heading in headings}
        for row, (name, period) in keys.items():
            lines[name][period] += amounts[row]
        sums = [headings[i] for i in sorted(product_sums(headings, list(lines.values()), names))]
        layout.sums += sums
        totals = {cell.text for cell in sums}
    keys = {row: key for row, key in keys.items() if key[0] not in totals}
    layout.labels = [cell for _, cell in labels.values()]
    layout.products = [heading.text for heading in headings if heading.text not in totals]

    for column, role in pairs:
        heading = column[0]
        if column is demand or role in FIELDS:
            layout.add(role or "demand", heading, (Entry(*k, column[i]) for i, k in keys.items()))
        elif column is not named and (heading.text or not is_counter(column[1:])):
            if role is None and any(map(is_number, column[1:])):
                names.check_left_out([heading])
                if not heading.text and heading.column > 1:
                    raise names.doubt([heading], "there are numbers without a heading")
            if names.wanted == "demand":
                cells = [column[row] for row in (0, *keys)]
                check_kinds(cells, [named[row] for row in (0, *keys)] if named else (), names)
                if role is None:
                    check_no_total(cells, ([(key, amounts[i])] for i, key in keys.items()), names)
            layout.left_out.append(heading)
    return layout


def _rows_of_demand(
    layout: Layout, keys: Grid, first: Line, demand: Line, amounts: list[int], names: Names
) -> list[int]:
    """All but the totals, the footnotes and what the user ignores. `keys` are the columns of the
    periods and of the products, if there is one; a total may be named in the `first` column."""
    periods, rows, last = keys[0], list[int](), len(demand) - 1
    lacking: dict[int, Cell] = {}
    totals: dict[int, Cell] = {}
    for row in range(1, len(demand)):
        marks = [key[row] for key in keys]
        gap = next((cell for cell in marks if not cell.text), None)
        roles = {names.role(cell): cell for cell in ([*marks, first[row]] if gap else marks)}
        if "ignored" in roles or (gap and not demand[row].text):
            layout.left_out.append(
                roles.get("ignored") or [*filled([*marks, first[row]]), *marks][0]
            )
        elif "total" in roles:
            totals[row] = roles["total"]
        elif gap:
            lacking[row] = gap
        else:
            rows.append(row)
    if not (totals or lacking):
        return rows

    sums = marked_sums([[amount] for amount in amounts], {*totals, *lacking})
    covered = {row for row in rows if amounts[row]} <= set(chain(*sums.values()))
    trusted = covered and any(len(parts) > 1 for parts in sums.values())

    def is_subtotal(row: int) -> bool:
        own = periods[row].text  # a row that names its period can only be a subtotal of that period
        return row in sums and not (stamp_of(own) and {periods[r].text for r in sums[row]} != {own})

    if doubtful := [cell for row, cell in lacking.items() if not (trusted and is_subtotal(row))]:
        what = "period" if doubtful[0].column == periods[0].column else "product"
        raise names.doubt(doubtful, f"the {what} is missing", first="write it in")
    if last in totals and last not in sums and amounts[last] and not names.filters:
        is_grand = len(filled(key[last] for key in keys)) < 2 and not stamp_of(periods[last].text)
        legible = all(map(is_number, filled(demand[1:])))
        if is_grand and legible and "sub" not in folded(totals[last].text):
            raise wrong_total(totals[last], amounts[last], sum(amounts[row] for row in rows))
    layout.sums += [
        [gap, *filled(c[row] for c in (*keys, first))][-1] for row, gap in lacking.items()
    ]
    layout.left_out += totals.values()
    return rows


def _demand_column(columns: Grid, roles: list[str | None], names: Names) -> Line:
    pairs = list(zip(columns, roles, strict=True))
    candidates = [column for column, role in pairs if role == "demand"] or [
        column
        for column, role in pairs
        if not role and column[0].text and any(map(is_number, column[1:]))
    ]
    if len(candidates) != 1:
        found = listed(column[0].text for column in candidates or columns)
        advice = "choose one with --demand" if names.wanted == "demand" else "give one that heading"
        raise InputError("", f"the {names.wanted} could be any of the columns {found}; {advice}")
    return candidates[0]


def _product_column(candidates: Grid) -> Line | None:
    """A code and a name serve equally; an "item" that numbers the lines of an order does not."""
    if not all(is_same_split(candidates[0], other) for other in candidates[1:]):
        raise which_products([column[0] for column in candidates])
    return next(iter(candidates), None)


def is_same_split(one: Line, other: Line) -> bool:
    """Whether two rows are equal in one column exactly if they are in the other."""
    first, second = ([cell.text for cell in column[1:]] for column in (one, other))
    return len(set(first)) == len(set(second)) == len(set(zip(first, second, strict=True)))
