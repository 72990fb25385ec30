"""Finds a table's header, below whatever titles and remarks stand above it."""

from itertools import pairwise

from refimpl.formats.tables.cell_numbers import is_number
from refimpl.formats.tables.grid import Cell, Grid, Line, filled, transposed
from refimpl.formats.tables.names import folded, obvious_role
from refimpl.formats.tables.stamps import stamp_of
from refimpl.model import InputError

ANOTHER_TABLE = "starts another table; give each table a file or a sheet of its own"
_ROWS_SEARCHED = 50


def split_at_header(grid: Grid) -> tuple[Grid, Grid]:
    """The rows above the header, and the table: without empty columns or a repeated header."""
    if not grid:
        raise InputError("", "the file is empty; expected a table or a JSON instance")
    start = _header_index(grid[:_ROWS_SEARCHED])
    header = _texts(grid[start])
    body = [row for row in grid[start + 1 :] if not _repeats(row, header)]
    if not body:
        place = f"row {grid[start][0].row}"
        raise InputError(place, "expected a header, and rows of numbers below it")
    return grid[:start], transposed(filter(filled, transposed([grid[start], *body])))


def check_one_table(table: Grid) -> None:
    """A second table has a header of its own, after an empty row or an empty column."""
    header, starts = table[0], []
    for two_before, before, row, after in zip(table, table[1:], table[2:], table[3:], strict=False):
        titled = len(filled(before)) == 1 and before[0].row > two_before[0].row + 1
        apart = titled or row[0].row > before[0].row + 1
        if len(row) > 2 and row[1].text == header[1].text and _texts(row[1:]) == _texts(header[1:]):
            starts += filled(row)[:1] if apart or not is_number(row[-1]) else []
        elif apart and not any(map(is_number, row)):
            pairs = zip(row[1:], after[1:], strict=True)
            heads = any(cell.text[:1].isalpha() and is_number(below) for cell, below in pairs)
            if heads or (len(row) == 2 and all(map(is_number, after))):
                starts += filled(row)[:1]
    for j, (left, heading) in enumerate(pairwise(header), 1):
        apart = bool(heading.text) and heading.column > left.column + 1
        twins = [k for k in range(j if apart else 0) if _is_same_key(header[k], heading)]
        if any(row[j].text != row[k].text for k in twins for row in table[1:]):
            starts.append(heading)
    if starts:
        raise starts[0].error(ANOTHER_TABLE)


def _is_same_key(one: Cell, other: Cell) -> bool:
    roles = {obvious_role(one.text), obvious_role(other.text)}
    return one.text == other.text or roles in ({"product"}, {"period"})


def _header_index(rows: Grid) -> int:
    widths = [len(filled(row)) for row in rows]
    widest = max(widths)
    first = next(i for i, width in enumerate(widths) if 2 * width > widest)
    if widest == 2 and first and filled(rows[first - 1])[0].column == filled(rows[first])[1].column:
        return first - 1 if any(map(is_number, rows[first])) else first  # an empty corner
    if any(map(is_number, rows[first])) and not _is_plainly_a_header(rows[first]):
        # Stray separators can make the rows far wider than their header.
        above = (i for i in range(first) if widths[i] > 2 and _is_plainly_a_header(rows[i]))
        first = next(
            (i for i in above if obvious_role(filled(rows[i])[0].text) == "product"), first
        )
    # Remarks such as "Plant, Lyon", or a row of years, can be nearly as wide as the header.
    for index in range(first + 1, min(first + 8, len(rows))):
        if widths[index] >= widths[first] and _is_plainly_a_header(rows[index]):
            narrower = max(widths[first:index]) < widths[index]
            headed = sum(bool(obvious_role(cell.text)) for cell in rows[first]) > 2
            is_next = index == first + 1 and not headed
            if (narrower or is_next) and _texts(rows[index]) != _texts(rows[first]):
                return index
    return first


def _is_plainly_a_header(row: Line) -> bool:
    cells = filled(row)
    if any(map(is_number, cells)):
        counts = [cell.text for cell in cells[1:]] == [str(n) for n in range(1, len(cells))]
        return counts and obvious_role(cells[0].text) in ("product", "period")
    known = [cell for cell in cells if obvious_role(cell.text) or stamp_of(cell.text)]
    return len(known) >= 2 or (bool(known) and known[0] is cells[0] and not stamp_of(known[0].text))


def _repeats(row: Line, header: list[str]) -> bool:
    # A product's demand can be 1, 2, 3 too, but its name is not the header's corner.
    return folded(row[0].text) == header[0] and _texts(row) == header and not is_number(row[0])


def _texts(row: Line) -> list[str]:
    return [folded(cell.text) for cell in row]
