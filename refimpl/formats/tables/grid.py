"""Cells that remember where they stand, whatever kind of file they came from."""

import re
from collections.abc import Iterable, Sequence
from datetime import datetime
from decimal import Decimal
from numbers import Real
from typing import NamedTuple, TypeAlias

from refimpl.model import InputError
from refimpl.model.limits import MAX_DEMANDS
from refimpl.model.text import quoted

MAX_CELLS = 10 * MAX_DEMANDS

# Invisible marks, and pandas' stand-in for an empty heading.
_NOTHING = re.compile(r"[\u200b\u200e\u200f\u2060\ufeff\x1a]|^Unnamed: \d+$")
_FORCED_TEXT = re.compile(r'="(.*)"')


class Cell(NamedTuple):
    """`typed` marks a number that the source holds as one, so that its point is a decimal point."""

    text: str
    row: int
    column: int
    typed: bool = False

    @property
    def place(self) -> str:
        return f"row {self.row}, column {column_letters(self.column)}"

    def error(self, cause: str) -> InputError:
        return InputError(self.place, f"{quoted(self.text)} {cause}" if self.text else cause)


Line: TypeAlias = Sequence[Cell]
Grid: TypeAlias = list[Line]


def grid_of(rows: Iterable[Iterable[object]]) -> Grid:
    """A rectangle of cells, without the empty rows."""
    kept: list[list[Cell]] = []
    seen = width = 0
    for row, values in enumerate(rows, 1):
        cells = [_cell(value, row, column) for column, value in enumerate(values, 1)]
        seen += len(cells) + 1
        while cells and not cells[-1].text:
            cells.pop()
        if cells:
            kept.append(cells)
            width = max(width, len(cells))
        if max(seen, width * len(kept)) > MAX_CELLS:
            raise InputError("", f"more cells than the limit of {MAX_CELLS:,}")
    return [
        [*cells, *(Cell("", cells[0].row, c) for c in range(len(cells) + 1, width + 1))]
        for cells in kept
    ]


def transposed(grid: Iterable[Line]) -> Grid:
    return list(zip(*grid, strict=True))


def filled(line: Iterable[Cell]) -> list[Cell]:
    return [cell for cell in line if cell.text]


def column_letters(column: int) -> str:
    """As a spreadsheet names it.

    >>> column_letters(28)
    'AB'
    """
    rest, last = divmod(column - 1, 26)
    return (column_letters(rest) if rest else "") + chr(ord("A") + last)


def _cell(value: object, row: int, column: int) -> Cell:
    if value is None:
        return Cell("", row, column)
    if type(value) is str and value.isalnum():  # nearly every cell
        return Cell(value, row, column)
    if isinstance(value, datetime):
        return Cell(value.isoformat(" ").removesuffix(" 00:00:00"), row, column)
    text = " ".join(_NOTHING.sub("", str(value)).split())
    if isinstance(value, str):
        forced = _FORCED_TEXT.fullmatch(text)
        return Cell(forced[1] if forced else text, row, column)
    typed = isinstance(value, Real | Decimal) and not isinstance(value, bool)
    return Cell(text.removesuffix(".0"), row, column, typed)
