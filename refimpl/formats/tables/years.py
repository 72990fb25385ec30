"""Years that stand in a row or column of their own, joined to the labels of the periods."""

import re

from refimpl.formats.tables.grid import Cell, Grid, Line, filled, filled_down
from refimpl.formats.tables.names import Names
from refimpl.formats.tables.stamps import stamp_of, unit_in

_YEAR = re.compile(r"(?:[^\W\d]{1,2} ?)?((?:19|20)\d\d)(?:[/-]\d\d(?:\d\d)?)?|FY ?(\d\d)", re.I)


def year_in(cell: Cell) -> int | None:
    """Of 2026, FY26 or 2026/27."""
    match = _YEAR.fullmatch(cell.text)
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
        years, below = (
            [c.text for c in table[0] if c.text],
            [stamp_of(c.text) for c in table[1][1:]],
        )
        named = sum(bool(stamp and stamp.certainty == 3) for stamp in below) > 1
        if named or len(set(years)) < len(years) or names.role(table[1][0]) == "period":
            header = [
                c if c.text or year_in(top) else top for top, c in zip(*table[:2], strict=True)
            ]
            above, table = [*above, table[0]], [header, *table[2:]]
    for row in filter(are_years, above):
        year_of = {cell.column: cell for cell in row}
        header = list(
            with_years(table[0], [year_of[c.column] for c in table[0]], unit_in(table[0][0].text))
        )
        if header != list(table[0]):
            return [other for other in above if other is not row], [header, *table[1:]]
    return above, table


def with_years(labels: Line, years: Line, unit: str) -> Line:
    """A year holds until the next one is written. `unit` is that of labels that are numbers."""
    written = [c._replace(text=str(year_in(c) or c.text * c.text.isdigit())) for c in years]
    each = [cell.text for cell in filled_down(written)]
    numbers = {int(label.text) for label in labels if re.fullmatch(r"[0-9]{1,2}", label.text)}
    if numbers and (
        0 in numbers or max(numbers) == 13 or (max(numbers) == 4 and len(set(each)) > 1)
    ):
        unit = unit or "period"  # they are not months

    def joined(label: Cell, year: str) -> Cell:
        stamp = stamp_of(label.text, unit)
        if not year or stamp is None or stamp.day or stamp.year or year_in(label):
            return label
        return label._replace(text=f"{unit * label.text.isdigit()} {label.text} {year}".strip())

    return list(map(joined, labels, each))
