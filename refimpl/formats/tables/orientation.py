"""Decides whether a table's periods run across or down, or whether it is a list."""

from collections import Counter

from refimpl.formats.tables.cell_numbers import is_number
from refimpl.formats.tables.grid import Cell, Grid, Line, filled, transposed
from refimpl.formats.tables.header import split_at_header
from refimpl.formats.tables.layout import Entry, Layout
from refimpl.formats.tables.lists import read_list
from refimpl.formats.tables.matrices import is_counter, read_matrix
from refimpl.formats.tables.names import Names, folded
from refimpl.formats.tables.options import FIELDS, flag
from refimpl.formats.tables.scales import AS_LISTED
from refimpl.formats.tables.stamps import stamp_of, unit_in
from refimpl.model import InputError
from refimpl.model.text import listed, quoted


def layout_of(grid: Grid, names: Names) -> Layout:
    above, table = split_at_header(grid)
    columns = transposed(table)
    _check_named(table, names)
    periods = _period_column(columns, names)
    kind = names.options.get("layout") or _evident_kind(columns, periods, names)
    if kind == "across":
        layout = read_matrix("across", table, _product_column(columns, names), names)
    else:
        labels = _labels(columns, periods, names)
        rest = [column for column in columns if column is not periods]
        if kind == "list":
            layout = read_list(labels, rest, names)
        else:
            layout = read_matrix("down", [labels, *rest], 0, names)
        if periods and list(labels) != list(periods):  # the years are part of the labels
            layout.left_out = [cell for cell in layout.left_out if names.role(cell) != "year"]
    corner = table[0][0] if periods is None or kind == "across" else periods[0]
    layout.unit = unit_in(corner.text)
    for first, *others in map(filled, above):
        if (role := names.role(first)) in FIELDS and any(map(is_number, others)):
            layout.add(role, first, (Entry(None, None, cell) for cell in others))
        else:
            layout.left_out.append(first)
    return layout


def _check_named(table: Grid, names: Names) -> None:
    for role in ("product", "period", "demand"):
        if names.wanted == "demand" and role in names.options:
            labels = (cell for row in table for cell in row[:3]) if role == "demand" else ()
            if not any(names.role(cell) == role for cell in (*table[0], *labels)):
                headings = listed((cell.text for cell in filled(table[0])), most=12)
                raise InputError(
                    flag(role), f"{quoted(names.options.get(role))} is not in {headings}"
                )


def _evident_kind(columns: Grid, periods: Line | None, names: Names) -> str:
    """The edge that more plainly holds periods wins, and the headings break a tie."""
    header = [column[0] for column in columns]
    roles = [names.role(cell) for cell in header]
    unnamed = [cell for cell, role in zip(header, roles, strict=True) if cell.text and not role]
    across = _certainty(unnamed, least=2)
    down = _certainty(_unexplained(periods[1:], names)) if periods else 0
    side = names.role(periods[0]) if periods else None
    vertical = "list" if "product" in roles and side != "product" else "down"
    as_listed = names.options.get("step") == "listed"

    if side == "period" and (
        "period" in names.options or "demand" in roles or (down and across < 3)
    ):
        return vertical
    if periods and stamp_of(header[0].text):
        # The corner is a period: one product across, or a table down that lacks its header.
        headless = down == 3 or (len(periods) > 2 and is_counter(periods))
        return "down" if headless or not across else "across"
    if down == 3 and across < 3:
        return vertical
    if across > down or ("product" in roles and "demand" not in roles and (across or as_listed)):
        return "across"
    if side == "period" and as_listed:
        return vertical
    if "product" not in roles and (down > across or "demand" in roles):
        return "down"
    place = f"row {header[0].row}"
    if across or as_listed:
        raise InputError(place, "periods may run either way; say --layout across or --layout down")
    cause = f"no periods found in the header, {listed(cell.text for cell in header)}, or below it"
    raise InputError(place, f"{cause}; name their column with --period, or {AS_LISTED}")


def _certainty(cells: Line, least: int | None = None) -> int:
    """How plainly the cells are periods, from 0 to 3. Most must be, or at `least` so many."""
    stamps = [
        stamp for cell in cells if (stamp := stamp_of(cell.text) or stamp_of(cell.text, "week"))
    ]
    enough = min(len(cells) // 2 + 1, least or len(cells))
    counts = Counter(stamp.certainty for stamp in stamps)
    return max((certainty for certainty, count in counts.items() if count >= enough), default=0)


def _unexplained(cells: Line, names: Names) -> Line:
    return [cell for cell in filled(cells[:60]) if not names.role(cell)]


def _period_column(columns: Grid, names: Names) -> Line | None:
    """By its heading, or else by holding what only periods are called, or else the first."""
    roles = [names.role(column[0]) for column in columns]
    headed = [column for column, role in zip(columns, roles, strict=True) if role == "period"]
    if len(headed) > 1:
        due = [column for column in headed if "due" in folded(column[0].text)]
        if len(due) != 1:
            cause = f"{listed(column[0].text for column in headed)} could each give the periods"
            raise InputError(f"row {columns[0][0].row}", f"{cause}; choose with --period")
        return due[0]
    if headed:
        return headed[0]
    for column, role in zip(columns, roles, strict=True):
        words = [cell for cell in _unexplained(column[1:], names) if not is_number(cell)]
        if role in (None, "year", "product") and _certainty(words) == 3:
            return column
    first, *rest = columns
    numbers_the_names = rest and is_counter(first[1:]) and not any(map(is_number, rest[0][1:]))
    return first if roles[0] in (None, "year") and not numbers_the_names else None


def _product_column(columns: Grid, names: Names) -> int | None:
    """In a table with periods across: by its heading, or else the first that can hold names."""
    roles = [names.role(column[0]) for column in columns]
    if "product" in roles:
        return roles.index("product")
    candidates = []
    for index, (column, role) in enumerate(zip(columns, roles, strict=True)):
        if role is None and stamp_of(column[0].text):
            break
        if role not in (*FIELDS, "ignored"):
            candidates.append(index)
    for heading, *cells in (columns[j] for j in candidates if roles[j] == "year"):
        if len({cell.text for cell in cells}) > 1 and all(map(is_number, cells)):
            raise heading.error("runs down and its periods across; put all periods along one edge")
    with_words = (j for j in candidates if not all(map(is_number, filled(columns[j][1:]))))
    if candidates and (is_counter(columns[candidates[0]][1:]) or not columns[0][0].text):
        return next(with_words, candidates[0])
    return next(iter(candidates), None)


def _labels(columns: Grid, periods: Line | None, names: Names) -> Line:
    """The column of periods, joined to a column of years; 1..n if there is no such column."""
    first = columns[0]
    if periods is None:
        if first[-1].row - first[0].row >= len(first):
            cause = "there is no column of periods, so an empty row may be one; add that column"
            raise InputError(f"rows {first[0].row} to {first[-1].row}", cause)
        return [cell._replace(text=str(n or "period")) for n, cell in enumerate(first)]
    heading = periods[0]
    if stamp_of(heading.text) and not names.role(heading):
        raise heading.error("is a period where a heading is expected; add a header row")
    years = next((c for c in columns if c is not periods and names.role(c[0]) == "year"), None)
    if years is None:
        return periods
    unit = unit_in(heading.text)
    return [
        heading,
        *(_with_year(*pair, unit) for pair in zip(periods[1:], years[1:], strict=True)),
    ]


def _with_year(label: Cell, year: Cell, unit: str) -> Cell:
    stamp = stamp_of(label.text, unit)
    if stamp is None or stamp.day:
        return label
    return label._replace(
        text=f"{unit if label.text.isdigit() else ''} {label.text} {year.text}".strip()
    )
