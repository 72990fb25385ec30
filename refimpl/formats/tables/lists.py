"""A long list or order lines: each row has a period, a quantity and usually a product."""

from refimpl.formats.tables.cell_numbers import is_number
from refimpl.formats.tables.grid import Cell, Grid, Line
from refimpl.formats.tables.layout import Entry, Layout
from refimpl.formats.tables.matrices import is_counter
from refimpl.formats.tables.names import Names, folded, obvious_role
from refimpl.formats.tables.options import FIELDS, flag
from refimpl.model import InputError
from refimpl.model.text import listed


def read_list(periods: Line, columns: Grid, names: Names) -> Layout:
    """`columns` are the others than `periods`. Each starts with its heading."""
    layout = Layout("list")
    roles = [names.role(column[0]) for column in columns]
    demand = _demand_column(columns, roles, names)
    products = _product_column(
        [c for c, role in zip(columns, roles, strict=True) if role == "product"]
    )

    labels: dict[str, int] = {}
    spellings: dict[str, str] = {}
    keys: dict[int, tuple[str, int]] = {}
    first_labels: list[Cell] = []
    for row in range(1, len(periods)):
        label = periods[row]
        product = products[row] if products else label._replace(text=demand[0].text)
        marks = [label, product] if products else [label]
        if mark := _reason_to_leave_out([*marks, columns[0][row]], demand[row], names):
            layout.left_out.append(mark)
            continue
        for cell, what in zip(marks, ("period", "product"), strict=False):
            if not cell.text:
                raise names.doubt(cell, f"the {what} is missing")
        if folded(product.text) not in spellings:
            if products and obvious_role(product.text) in FIELDS:
                names.check_product(product, "may not be a product")
            spellings[folded(product.text)] = product.text
        if labels.setdefault(folded(label.text), len(labels)) == len(first_labels):
            first_labels.append(label)
        keys[row] = spellings[folded(product.text)], labels[folded(label.text)]
    if not any(demand[row].text for row in keys):
        raise demand[0].error("has no numbers below it")

    layout.labels, layout.products = first_labels, list(spellings.values())
    for column, role in zip(columns, roles, strict=True):
        heading = column[0]
        if column is demand or role in FIELDS:
            entries = (Entry(*key, column[row]) for row, key in keys.items())
            layout.add(role or "demand", heading, entries)
        elif column is not products and (heading.text or not is_counter(column[1:])):
            names.check_not_measures(column)
            if role is None and any(map(is_number, column[1:])):
                names.check_left_out(heading)
                if not heading.text and heading.column > 1:
                    raise names.doubt(heading, "there are numbers without a heading")
            layout.left_out.append(heading)
    return layout


def _reason_to_leave_out(marks: Line, quantity: Cell, names: Names) -> Cell | None:
    """The cell that shows a row to be a total, a footnote, or one that the user ignores."""
    written = [cell for cell in marks[:-1] if cell.text]
    incomplete = len(written) < len(marks) - 1
    if incomplete and not quantity.text:
        return next((cell for cell in marks if cell.text), marks[0])
    for cell in marks if incomplete else marks[:-1]:
        if names.role(cell) in ("total", "ignored"):
            return cell
    return None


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
    if not candidates:
        return None
    first = [cell.text for cell in candidates[0][1:]]
    for other in candidates[1:]:
        texts = [cell.text for cell in other[1:]]
        if not len(set(first)) == len(set(texts)) == len(set(zip(first, texts, strict=True))):
            headings = listed(column[0].text for column in candidates)
            raise InputError("", f"{headings} could each name the products; choose with --product")
    return candidates[0]
