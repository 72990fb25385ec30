"""A long list or order lines: each row has a period, a quantity and usually a product."""

from refimpl.formats.tables.cell_numbers import NumberReader, is_number
from refimpl.formats.tables.grid import Cell, Grid, Line, filled, is_counter
from refimpl.formats.tables.layout import Entry, Layout
from refimpl.formats.tables.names import Names, folded, obvious_role
from refimpl.formats.tables.options import FIELDS, flag
from refimpl.formats.tables.selection import check_kinds, check_no_total
from refimpl.formats.tables.stamps import stamp_of
from refimpl.formats.tables.sums import marked_sums, product_sums, total_advice
from refimpl.model import InputError
from refimpl.model.limits import MAX_DEMANDS
from refimpl.model.text import listed


def read_list(periods: Line, columns: Grid, names: Names) -> Layout:
    """`columns` are the others than `periods`. Each starts with its heading."""
    layout = Layout("list")
    roles = [names.role(column[0]) for column in columns]
    demand = _demand_column(columns, roles, names)
    named = _product_column(
        [c for c, role in zip(columns, roles, strict=True) if role == "product"]
    )
    products = named or [cell._replace(text=demand[0].text) for cell in periods]
    numbers = NumberReader(demand[1:], names.options.get("decimal"))
    amounts = [0, *map(numbers.rough, demand[1:])]
    rows = _rows_of_demand(
        layout, [periods, *filter(None, [named])], columns[0], demand, amounts, names
    )
    if not any(demand[row].text for row in rows):
        raise demand[0].error("has no numbers below it")

    labels: dict[str, int] = {}
    spellings: dict[str, Cell] = {}
    keys: dict[int, tuple[str, int]] = {}
    first_labels: list[Cell] = []
    for row in rows:
        if labels.setdefault(label := folded(periods[row].text), len(labels)) == len(first_labels):
            first_labels.append(periods[row])
        product = spellings.setdefault(names.product_key(products[row]), products[row])
        if product.text != products[row].text:
            layout.notes["one product"] = (
                f"{listed([product.text, products[row].text])} and the like"
            )
        keys[row] = product.text, labels[label]
    headings = list(spellings.values())
    if named and names.wanted == "demand":
        names.check_products(
            [h for h in headings if obvious_role(h.text) in FIELDS], "may not be a product"
        )
        if len(headings) * len(labels) <= MAX_DEMANDS:
            lines = {heading.text: [0] * len(labels) for heading in headings}
            for row, (name, period) in keys.items():
                lines[name][period] += amounts[row]
            layout.sums += [
                headings[i] for i in sorted(product_sums(headings, list(lines.values()), names))
            ]
    totals = {cell.text for cell in layout.sums}
    keys = {row: key for row, key in keys.items() if key[0] not in totals}

    layout.labels, layout.products = (
        first_labels,
        [h.text for h in headings if h.text not in totals],
    )
    for column, role in zip(columns, roles, strict=True):
        heading = column[0]
        if column is demand or role in FIELDS:
            entries = (Entry(*key, column[row]) for row, key in keys.items())
            layout.add(role or "demand", heading, entries)
        elif column is not named and (heading.text or not is_counter(column[1:])):
            if role is None and any(map(is_number, column[1:])):
                names.check_left_out([heading])
                if not heading.text and heading.column > 1:
                    raise names.doubt([heading], "there are numbers without a heading")
            if role is None and names.wanted == "demand":
                cells = [heading, *(column[row] for row in keys)]
                check_kinds(cells, [name for name, _ in keys.values()], names)
                check_no_total(cells, [{key: amounts[row]} for row, key in keys.items()], names)
            layout.left_out.append(heading)
    return layout


def _rows_of_demand(
    layout: Layout, keys: Grid, first: Line, demand: Line, amounts: list[int], names: Names
) -> list[int]:
    """All but the totals, the footnotes and what the user ignores. `keys` are the columns of the
    periods and of the products, if there is one; a total may be named in the `first` column."""
    rows: list[int] = []
    lacking: dict[int, Cell] = {}
    totals: dict[int, Cell] = {}
    for row in range(1, len(demand)):
        marks = [key[row] for key in keys]
        gap = next((cell for cell in marks if not cell.text), None)
        roles = {names.role(cell): cell for cell in ([*marks, first[row]] if gap else marks)}
        if "ignored" in roles or (gap and not demand[row].text):
            layout.left_out.append(
                roles.get("ignored") or (filled([*marks, first[row]]) or marks)[0]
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
    covered = {row for row in rows if amounts[row]} <= {
        row for parts in sums.values() for row in parts
    }
    periods = keys[0]
    # A row that names its period can only be a subtotal of that period.
    subtotals = [
        row
        for row in lacking
        if covered
        and row in sums
        and any(len(parts) > 1 for parts in sums.values())
        and (
            not stamp_of(periods[row].text)
            or {periods[r].text for r in sums[row]} == {periods[row].text}
        )
    ]
    if doubtful := [cell for row, cell in lacking.items() if row not in subtotals]:
        what = "period" if doubtful[0].column == periods[0].column else "product"
        raise names.doubt(doubtful, f"the {what} is missing", first="write it in")
    for row, total in totals.items():
        is_grand = (
            row == len(demand) - 1
            and not stamp_of(periods[row].text)
            and len(filled(k[row] for k in keys)) < 2
        )
        if (
            is_grand
            and all(is_number(c) for c in filled(demand[1:]))
            and amounts[row]
            and row not in sums
            and not (names.filters or "sub" in folded(total.text))
        ):
            raise total.error(
                f"is not the sum of the rows above it; correct the table, or {total_advice(total)}"
            )
    layout.sums += [
        (filled([*(key[row] for key in keys), first[row]]) or [lacking[row]])[-1]
        for row in subtotals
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
        advice = f"choose with {flag('demand')}" if names.wanted == "demand" else "rename one"
        raise InputError("", f"the {names.wanted} could be any of the columns {found}; {advice}")
    return candidates[0]


def _product_column(candidates: Grid) -> Line | None:
    """A code and a name serve equally; an "item" that numbers the lines of an order does not."""
    if not all(is_same_split(candidates[0], other) for other in candidates[1:]):
        headings = listed(column[0].text for column in candidates)
        advice = "choose with --product, or repeat it to plan for each pair"
        raise InputError("", f"{headings} could each name the products; {advice}")
    return next(iter(candidates), None)


def is_same_split(one: Line, other: Line) -> bool:
    """Whether two rows are equal in one column exactly if they are in the other."""
    first, second = ([cell.text for cell in column[1:]] for column in (one, other))
    return len(set(first)) == len(set(second)) == len(set(zip(first, second, strict=True)))
