"""Decides whether a table's periods run across or down, or whether it is a list."""

from collections import Counter
from itertools import chain, pairwise

from refimpl.formats.tables.cell_numbers import is_number
from refimpl.formats.tables.grid import Grid, Line, filled, is_counter, transposed
from refimpl.formats.tables.header import check_one_table, split_at_header
from refimpl.formats.tables.layout import Entry, Layout
from refimpl.formats.tables.lists import is_same_split, read_list
from refimpl.formats.tables.matrices import read_matrix
from refimpl.formats.tables.names import Names, folded
from refimpl.formats.tables.options import FIELDS, every, flag
from refimpl.formats.tables.selection import joined_products, selected_rows
from refimpl.formats.tables.stamps import Stamp, stamp_of, unit_in
from refimpl.formats.tables.years import are_years, with_years, year_in, years_above
from refimpl.model import InputError
from refimpl.model.text import listed, quoted

NO_PERIODS = "no periods were found"


def layout_of(grid: Grid, names: Names) -> Layout:
    above, whole = years_above(*split_at_header(grid), names)
    check_one_table(whole)
    table = joined_products(selected_rows(whole, names), names)
    columns = transposed(table)
    _check_named(table, names)
    years = _year_column(columns, names)
    periods = _period_column(columns, years, names)
    kind = names.options.get("layout") or _evident_kind(columns, periods, names)
    if kind == "across":
        key = _product_column(columns, names)
        products = [cell.text for cell in filled(columns[key or 0][1:])]
        by_year = years is columns[key or 0] or len(set(products)) < len(products)
        if years and by_year and len(set(map(year_in, years[1:])) - {None}) > 1:
            advice = "put all periods along one edge, or plan for one year only with --where"
            raise years[0].error(f"runs down while the periods run across; {advice}")
        _check_header(table, key, names)
        layout = read_matrix("across", table, key, names)
    else:
        labels = _labels(columns, periods, None if years is periods else years, names)
        used = years if periods and list(labels) != list(periods) else None
        rest = [column for column in columns if column is not periods and column is not used]
        layout = (
            read_list(labels, rest, names)
            if kind == "list"
            else read_matrix("down", [labels, *rest], 0, names)
        )
        layout.notes |= {"years": f"from {quoted(used[0].text or used[0].place)}"} if used else {}
    corner = table[0][0] if periods is None or kind == "across" else periods[0]
    layout.unit = unit_in(corner.text)
    if names.filters:
        layout.notes["--where"] = f"keeps {len(table) - 1:,} of {len(whole) - 1:,} rows"
    for first, *others in map(filled, above):
        if (role := names.role(first)) in FIELDS and any(map(is_number, others)):
            layout.add(role, first, (Entry(None, None, cell) for cell in others))
        else:
            layout.left_out.append(first)
    return layout


def _check_named(table: Grid, names: Names) -> None:
    for role in ("product", "period", "demand") if names.wanted == "demand" else ():
        for name in every(names.options, role)[:1]:
            labels = (cell for row in table for cell in row[:3]) if role == "demand" else ()
            if not any(names.role(cell) == role for cell in (*table[0], *labels)):
                headings = listed((cell.text for cell in filled(table[0])), most=12)
                raise InputError(flag(role), f"{quoted(name)} is not in {headings}")


def _check_header(table: Grid, key: int | None, names: Names) -> None:
    """Numbers that do not count up are a product's demand, and not the labels of periods."""
    header = table[0]
    if names.role(header[0]) or not header[0].text or {"gaps", "step"} & names.options.keys():
        return
    cells = [cell for j, cell in enumerate(header) if j != key]
    numbers = {stamp.number for cell in cells if (stamp := stamp_of(cell.text)) and not stamp.unit}
    bare = all(is_number(c) and (stamp_of(c.text) or Stamp("", 0)).day is None for c in cells)
    if bare and len(numbers & {n + 1 for n in numbers}) + 2 < len(cells) + (len(cells) < 4):
        lacks = "no header row" + (" and no column of names" if key is None else "")
        advice = "add a row that names the periods, such as product,1,2,3"
        raise InputError(f"row {header[0].row}", f"the table seems to have {lacks}; {advice}")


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

    plainly_down = "period" in names.options or "demand" in roles or (down and across < 3)
    if side == "period" and plainly_down:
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
    cause = f"{NO_PERIODS} in the header, {listed(cell.text for cell in header)}, or below it"
    numeric = [c[0].text for c in columns[1:] if c[0] in unnamed and any(map(is_number, c[1:]))]
    instead = f", or plan for {listed(numeric)} as periods with --step listed" * (
        len(set(numeric)) == len(numeric) > 1
    )
    raise InputError(place, f"{cause}; name their column with --period{instead}")


def _certainty(cells: Line, least: int | None = None) -> int:
    """How plainly the cells are periods, from 0 to 3. Most must be, or at `least` so many."""
    stamps = filter(None, (stamp_of(cell.text) or stamp_of(cell.text, "week") for cell in cells))
    enough = min(len(cells) // 2 + 1, least or len(cells))
    counts = Counter(stamp.certainty for stamp in stamps)
    return max((certainty for certainty, count in counts.items() if count >= enough), default=0)


def _unexplained(cells: Line, names: Names) -> Line:
    return [cell for cell in filled(cells[:60]) if not names.role(cell)]


def _year_column(columns: Grid, names: Names) -> Line | None:
    """By its heading, or else by holding a few years that follow one another."""
    headed = (column for column in columns if names.role(column[0]) == "year")
    plain = (c for c in columns if not (names.role(c[0]) or stamp_of(c[0].text)))
    return next(chain(headed, (column for column in plain if are_years(column[1:]))), None)


def _period_column(columns: Grid, years: Line | None, names: Names) -> Line | None:
    """By its heading, or else by holding what only periods are called, or else the first."""
    pairs = [(column, names.role(column[0])) for column in columns]
    headed = [column for column, role in pairs if role == "period"]
    evident = [
        column
        for column, role in pairs
        if role in (None, "year", "product")
        and _certainty([c for c in _unexplained(column[1:], names) if not is_number(c)]) == 3
    ]
    if headed and "order" in folded(headed[0][0].text) and "period" not in names.options:
        headed += evident  # the other dates may be those on which the orders are due
    if len(headed) > 1:
        due = [column for column in headed if "due" in folded(column[0].text)]
        if not due and all(is_same_split(headed[0], column) for column in headed):
            due = [column for column in headed if _certainty(column[1:60]) == 3]
        if len(due) != 1:
            cause = f"{listed(column[0].text for column in headed)} could each give the periods"
            raise InputError(f"row {columns[0][0].row}", f"{cause}; choose one with --period")
        return due[0]
    if headed or evident:
        return (headed or evident)[0]
    for before, (heading, *cells) in pairwise(columns):  # what follows the years may divide them
        if before is years and not (names.role(heading) or stamp_of(heading.text)):
            parts = {(year.text, cell.text) for year, cell in zip(before[1:], cells, strict=True)}
            divides = len({year for year, _ in parts}) < len(parts)
            if divides and all(len(part) < 4 and stamp_of(part) for _, part in parts):
                return columns[columns.index(before) + 1]
    first, *rest = columns
    numbers_the_names = rest and is_counter(first[1:]) and not any(map(is_number, rest[0][1:]))
    return first if pairs[0][1] in (None, "year") and not numbers_the_names else None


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
    with_words = (j for j in candidates if not all(map(is_number, filled(columns[j][1:]))))
    if candidates and (is_counter(columns[candidates[0]][1:]) or not columns[0][0].text):
        return next(with_words, candidates[0])
    return next(iter(candidates), None)


def _labels(columns: Grid, periods: Line | None, years: Line | None, names: Names) -> Line:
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
    if not years:
        return periods
    labels = with_years(periods, years, unit_in(heading.text))[1:]
    stamps = filter(None, (stamp_of(label.text, unit_in(heading.text)) for label in labels))
    as_listed = names.options.get("step") == "listed" and labels != list(periods[1:])
    joined = as_listed or any(stamp.day or stamp.year for stamp in stamps)
    if len({cell.text for cell in filled(years[1:])}) > 1 and not joined:
        advice = "write each year in full, such as 2026, beside a month, a week or a number"
        raise years[0].error(f"cannot be joined to the periods; {advice}")
    return [heading, *labels]
