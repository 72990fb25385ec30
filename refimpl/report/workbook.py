"""Rows of text and exact numbers as an xlsx workbook. Importing this loads openpyxl."""

import io
import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import zip_longest
from typing import Any, NamedTuple, TypeAlias

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter

from refimpl.model.text import printable
from refimpl.report.flows import as_decimal
from refimpl.report.text import width_of

_MOST_ROWS = 1_048_576
"""In a sheet of Excel's or LibreOffice's."""
_ROWS_MEASURED = 200
_LOOKS_ESCAPED = re.compile("_(?=x[0-9A-Fa-f]{4}_)")
_BOLD, _RIGHT = Font(name="Calibri", size=11, bold=True), Alignment(horizontal="right")


class Share(NamedTuple):
    """A part of a whole, which is shown as a percentage."""

    part: Fraction


Value: TypeAlias = str | Fraction | Share | None
Row: TypeAlias = Sequence[Value]


class Sheet(NamedTuple):
    """The first `named_by` columns name a row, and stay in view with the `header`."""

    title: str
    header: Sequence[str]
    rows: Sequence[Row]
    named_by: int = 1
    ends_in_totals: bool = False


def workbook_bytes(sheets: Iterable[Sheet]) -> bytes:
    book = Workbook(write_only=True)
    for sheet in sheets:
        _write(book.create_sheet(sheet.title), sheet)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def _write(page: Any, sheet: Sheet) -> None:
    rows: list[Row] = [sheet.header, *sheet.rows] if sheet.header else list(sheet.rows)
    if len(rows) > _MOST_ROWS:
        rows[_MOST_ROWS - 1 :] = [["A sheet has no room for the other rows."]]
    for number, column in enumerate(zip_longest(*rows[:_ROWS_MEASURED], rows[-1]), 1):
        width = min(80, max(6, *map(_width, column)))
        page.column_dimensions[get_column_letter(number)].width = 1.1 * width + 2
    if sheet.header:
        page.freeze_panes = f"{get_column_letter(sheet.named_by + 1)}2"
    page.page_setup.orientation = "landscape"
    for number, row in enumerate(rows):
        is_header = number == 0 and bool(sheet.header)
        bold = is_header or (sheet.ends_in_totals and number == len(rows) - 1)
        names = sheet.named_by if sheet.header else len(row)
        page.append([_cell(page, value, bold, j >= names) for j, value in enumerate(row)])


def _cell(page: Any, value: Value, bold: bool, among_numbers: bool) -> object:
    if value is None:
        return None
    if isinstance(value, Fraction) and not bold:
        return as_decimal(value)
    cell: Any = WriteOnlyCell(page)
    if isinstance(value, Fraction):
        cell.value = as_decimal(value)
    elif isinstance(value, Share):
        cell.value, cell.number_format = as_decimal(value.part), "0%"
    else:
        # A spreadsheet would read the name part_x0041_ as partA.
        cell.value = _LOOKS_ESCAPED.sub("_x005F_", printable(value))
        cell.data_type = "s"  # or else "=..." is a formula
        if among_numbers:
            cell.alignment = _RIGHT
    if bold:
        cell.font = _BOLD
    return cell


def _width(value: Value) -> int:
    if isinstance(value, Fraction):
        return min(12, len(str(as_decimal(value))))
    return width_of(value) if isinstance(value, str) else 0
