"""Finds a table's header, below whatever titles and remarks stand above it."""

from refimpl.formats.tables.cell_numbers import is_number
from refimpl.formats.tables.grid import Grid, Line, filled, transposed
from refimpl.formats.tables.names import folded, obvious_role
from refimpl.formats.tables.stamps import stamp_of
from refimpl.model import InputError

_ROWS_SEARCHED = 50


def split_at_header(grid: Grid) -> tuple[Grid, Grid]:
    """The rows above the header, and the table: without empty columns or a repeated header."""
    if not grid:
        raise InputError("", "empty; expected a table or a JSON instance")
    start = _header_index(grid[:_ROWS_SEARCHED])
    header = _texts(grid[start])
    body = [row for row in grid[start + 1 :] if not _repeats(row, header)]
    if not body:
        raise InputError(
            f"row {grid[start][0].row}", "expected a header, and rows of numbers below"
        )
    return grid[:start], transposed(filter(filled, transposed([grid[start], *body])))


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
            if (narrower or index == first + 1) and _texts(rows[index]) != _texts(rows[first]):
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
