"""The sheets of an ods file. A repeated row or cell is counted before it is written out."""

import io
import re
from collections.abc import Sequence
from functools import partial
from itertools import chain, repeat, starmap
from typing import Any

from refimpl.formats.tables.grid import UNCALCULATED, Contents, Merges, Sheets, Tally, rounded

_CODE_OR_NO_QUANTITY = re.compile(r"0[\d-]+|[A-Z]+-\d+|#.*|.*%")


def ods_sheets(content: bytes, tally: Tally) -> Sheets:
    from odfdo import Document

    document = Document(io.BytesIO(content))
    tables: list[Any] = list(document.body.get_elements("table:table"))
    visible = (table for n, table in enumerate(tables) if document.get_table_displayed(n))
    return {table.name: partial(_contents, table, tally) for table in visible}


def _contents(table: Any, tally: Tally) -> Contents:
    rows: list[tuple[Sequence[object], int]] = []
    merges: Merges = {}
    top = 1
    for node in table.get_elements(".//table:table-row"):
        row, column, times = list[object](), 1, node.repeated or 1
        for cell in node.children:
            copies = cell.repeated or 1
            if (value := _value(cell)) is not None:
                tally.add(implied=column - 1 - len(row) + copies * times - 1)
                row += [None] * (column - 1 - len(row)) + [value] * copies
                if height := cell.get_attribute_integer("table:number-rows-spanned"):
                    merges[top, column] = top + height - 1
            column += copies
        rows.append((row, times))
        top += times
    while rows and not rows[-1][0]:  # a sheet ends in a million empty rows
        rows.pop()
    return chain.from_iterable(starmap(repeat, rows)), merges


def _value(cell: Any) -> object:
    shown = " ".join(line.inner_text.strip() for line in cell.get_elements("text:p"))
    if cell.type in ("float", "currency") and not _CODE_OR_NO_QUANTITY.fullmatch(shown):
        return rounded(float(cell.value))
    if cell.formula and not (cell.type or cell.children):
        return UNCALCULATED
    return cell.value if cell.type == "date" else shown or cell.value
