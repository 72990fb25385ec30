"""Cells that remember where they stand, whatever kind of file they came from."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from itertools import accumulate
from numbers import Real
from typing import NamedTuple, TypeAlias

from refimpl.model import InputError
from refimpl.model.limits import MAX_DEMANDS
from refimpl.model.text import quoted

MAX_CELLS = 10 * MAX_DEMANDS
MAX_IMPLIED_CELLS = 3 * MAX_DEMANDS
UNCALCULATED = "=formula"
"""Stands for a formula without a result, which must not pass for an empty cell or for 0."""

INVISIBLE = "\u200b\u200e\u200f\u2060\ufeff\x1a"
_SPACING = re.compile(r"[ \t-\r]+")
_NO_HEADING = re.compile(r"Unnamed: \d+")  # as pandas writes an empty one
_FORCED_TEXT = re.compile(r'="(.*)"')


class Cell(NamedTuple):
    """`typed` marks a number that the source holds as one, so that its point is a decimal point.
    `merged` marks a copy of the cell above, with which it is merged."""

    text: str
    row: int
    column: int
    typed: bool = False
    merged: bool = False

    @property
    def place(self) -> str:
        return f"row {self.row}, column {column_letters(self.column)}"

    def error(self, cause: str) -> InputError:
        return InputError(self.place, f"{quoted(self.text)} {cause}" if self.text else cause)


Line: TypeAlias = Sequence[Cell]
Grid: TypeAlias = list[Line]
Merges: TypeAlias = dict[tuple[int, int], int]
"""The last row of each merged cell, by its first row and column."""
Contents: TypeAlias = tuple[Iterable[Sequence[object]], Merges]
Sheets: TypeAlias = dict[str, Callable[[], Contents]]


@dataclass
class Tally:
    """Counts a file's cells. An implied one is empty or a repeat, so a small file can hold many."""

    cells: int = 0
    implied: int = 0

    def add(self, cells: int = 0, implied: int = 0) -> None:
        self.cells, self.implied = self.cells + cells, self.implied + implied
        if self.cells > MAX_CELLS:
            raise InputError("", f"the file has more cells than the limit of {MAX_CELLS:,}")
        if self.implied > MAX_IMPLIED_CELLS:
            limit = f"the limit of {MAX_IMPLIED_CELLS:,}"
            raise InputError("", f"the file has more empty or repeated cells than {limit}")


def grid_of(
    rows: Iterable[Sequence[object]],
    merges: Merges | None = None,
    tally: Tally | None = None,
    most: int | None = None,
) -> Grid:
    """A rectangle of cells, without the empty rows and columns, and of at `most` so many rows."""
    tally, written = tally or Tally(), []
    for row, values in enumerate(rows, 1):  # all are counted before any is built
        tally.add(len(values) + 1)
        if values.count(None) < len(values):
            written.append((row, values))
            if len(written) == most:
                break
    kept: list[dict[int, Cell]] = []
    above: dict[int, tuple[Cell, int]] = {}
    for row, values in written:
        made = (_cell(value, row, j) for j, value in enumerate(values, 1) if value is not None)
        if cells := {cell.column: cell for cell in made if cell.text}:
            if merges:
                above = {j: merge for j, merge in above.items() if merge[1] >= row}
                tally.add(implied=len(above))
                cells |= {j: c._replace(row=row, merged=True) for j, (c, _) in above.items()}
                above |= {j: (c, merges[row, j]) for j, c in cells.items() if (row, j) in merges}
            kept.append(cells)
    columns = sorted({j for cells in kept for j in cells})
    tally.add(implied=len(kept) * len(columns) - sum(map(len, kept)))
    first = (next(iter(cells.values())).row for cells in kept)
    return [
        [cells.get(j) or Cell("", row, j) for j in columns]
        for row, cells in zip(first, kept, strict=True)
    ]


def transposed(grid: Iterable[Line]) -> Grid:
    return list(zip(*grid, strict=True))


def filled(line: Iterable[Cell]) -> list[Cell]:
    return [cell for cell in line if cell.text]


def filled_down(line: Line) -> Line:
    """Each empty cell with the text of the one before it, as an outline means it."""
    return list(accumulate(line, lambda last, c: c if c.text else c._replace(text=last.text)))


def is_counter(cells: Line) -> bool:
    """Whether the cells count 0, 1, 2, ... or 1, 2, 3, ..., as row numbers do."""
    texts = [cell.text for cell in cells]
    return any(texts == [str(n + start) for n in range(len(texts))] for start in (0, 1))


def rounded(value: float) -> Decimal:
    """Spreadsheets show 15 digits; the rest of 0.1 + 0.2 is noise."""
    return Decimal(f"{value:.15g}" if isinstance(value, float) else value)


def column_letters(column: int) -> str:
    """As a spreadsheet names it.

    >>> column_letters(28)
    'AB'
    """
    rest, last = divmod(column - 1, 26)
    return (column_letters(rest) if rest else "") + chr(ord("A") + last)


def _cell(value: object, row: int, column: int) -> Cell:
    if type(value) is str and value.isalnum():  # nearly every cell
        return Cell(value, row, column)
    if isinstance(value, datetime):
        return Cell(value.isoformat(" ").removesuffix(" 00:00:00"), row, column)
    text = _SPACING.sub(" ", str(value)).strip().strip(INVISIBLE).strip()
    if isinstance(value, str):
        forced = _FORCED_TEXT.fullmatch(text)
        text = forced[1] if forced else "" if _NO_HEADING.fullmatch(text) else text
        return Cell(text, row, column)
    typed = isinstance(value, Real | Decimal) and not isinstance(value, bool)
    return Cell(text.removesuffix(".0"), row, column, typed)
