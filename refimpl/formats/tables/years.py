"""Years that stand in a row or column of their own, joined to the labels of the periods."""

import re

from refimpl.formats.tables.grid import Cell, Grid, Line, filled, filled_down
from refimpl.formats.tables.names import Names
from refimpl.formats.tables.stamps import stamp_of, unit_in

_YEAR = re.compile(r"(?:[^\W\d]{1,2} ?)?((?:19|20)\d\d)(?:[/-]\d\d(?:\d\d)?)?|FY ?(\d\d)", re.I)
_FISCAL = re.compile(r"fis[ck]al|financ|fy|gesch|[ex]erci|\d[/-]\d", re.I)


def year_in(cell: Cell) -> int | None:
    """Of 2026, FY26 or 2026/27."""
    match = _YEAR.fullmatch(cell.text.removesuffix(".0"))
    return int(match[1] or f"20{match[2]}") if match else None


def are_years(cells: Line) -> bool:
    """Whether most of the cells are years, and these are two or more that follow one another."""
    years = [year for cell in cells if (year := year_in(cell))]
    steady = 1 < len(set(years)) == max(years, default=0) - min(years, default=0) + 1
    return steady and 2 * len(years) >= len(filled(cells))


def years_above(above: Grid, table: Grid, names: Names) -> tuple[Grid, Grid]:
    """The rows above the header and the table, with a row of years joined to the header."""
    if len(table) > 2 and are_years(table[1][1:]) and names.role(table[1][0]) == "year":
        above, table = [*above, table[1]], [table[0], *table[2:]]
    elif len(table) > 2 and are_years(table[0][1:]):
        years, below = [c.text for c in filled(table[0])], [stamp_of(c.text) for c in table[1][1:]]
        named = sum(bool(stamp and stamp.certainty == 3) for stamp in below) > 1
        if named or len(set(years)) < len(years) or names.role(table[1][0]) == "period":
            pairs = zip(table[0], table[1], strict=True)
            header = [cell if cell.text or year_in(top) else top for top, cell in pairs]
            above, table = [*above, table[0]], [header, *table[2:]]
    for row in filter(are_years, above):
        year_of = {cell.column: cell for cell in row}
        aligned = [year_of[cell.column] for cell in table[0]]
        header = list(with_years(table[0], aligned, unit_in(table[0][0].text)))
        if header != list(table[0]):
            return [other for other in above if other is not row], [header, *table[1:]]
    return above, table


def _year_text(cell: Cell, heading: Cell) -> str:
    """A fiscal year is marked, since its January may follow its December."""
    if not (year := year_in(cell)):
        return cell.text if cell.text.isdigit() else ""
    return f"FY{year}" if _FISCAL.search(f"{heading.text} {cell.text}") else str(year)


def with_years(labels: Line, years: Line, unit: str) -> Line:
    """A year holds until the next one is written. `unit` is that of labels that are numbers."""
    written = [cell._replace(text=_year_text(cell, years[0])) for cell in years]
    each = [cell.text for cell in filled_down(written)]
    numbers = {int(label.text) for label in labels if re.fullmatch(r"[0-9]{1,2}", label.text)}
    last = max(numbers, default=None)
    if 0 in numbers or last == 13 or (last == 4 and len(set(each)) > 1):
        unit = unit or "period"  # they are not months

    def joined(label: Cell, year: str) -> Cell:
        stamp = stamp_of(label.text, unit)
        if not year or stamp is None or stamp.day or stamp.year or year_in(label):
            return label
        return label._replace(text=f"{unit * label.text.isdigit()} {label.text} {year}".strip())

    return list(map(joined, labels, each))
