"""The sheets of an ods file.

The libraries for it write out repeated rows and cells before any limit can be applied, so that a
file of 2 KB exhausts the memory. Here a repeat is counted first.
"""

import re
from decimal import Decimal
from functools import partial
from itertools import chain, repeat, starmap
from typing import Any
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from refimpl.formats.tables.grid import UNCALCULATED, Merges, Tally

_TABLE, _OFFICE, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "style")
)


def ods_sheets(archive: ZipFile, tally: Tally) -> dict[str, Any]:
    """For each visible sheet, a function that gives its rows and its merged cells."""
    sheets, hidden, top = {}, set(), 1
    rows: list[tuple[list[object], int]] = []
    merges: Merges = {}
    for _, node in iterparse(archive.open("content.xml")):
        if node.tag == f"{_STYLE}style" and node.find(f"*[@{_TABLE}display='false']") is not None:
            hidden.add(node.get(f"{_STYLE}name"))
        elif node.tag == f"{_TABLE}table-row":
            row, column, times = list[object](), 1, _count(node, "rows-repeated")
            for cell in node:
                copies = _count(cell, "columns-repeated")
                if (value := _value(cell)) is not None:
                    tally.add(implied=column - 1 - len(row) + copies * times - 1)
                    row += [None] * (column - 1 - len(row)) + [value] * copies
                    if (height := _count(cell, "rows-spanned")) > 1:
                        merges[top, column] = top + height - 1
                column += copies
            rows.append((row, times))
            top += times
            node.clear()
        elif node.tag == f"{_TABLE}table":
            while rows and not rows[-1][0]:  # a sheet ends in a million empty rows
                rows.pop()
            if node.get(f"{_TABLE}style-name") not in hidden:
                sheets[node.get(f"{_TABLE}name", "")] = partial(_contents, rows, merges)
            rows, merges, top = [], {}, 1
    return sheets


def _contents(rows: list[tuple[list[object], int]], merges: Merges) -> object:
    return chain.from_iterable(starmap(repeat, rows)), merges


def _count(node: Element, what: str) -> int:
    return max(1, int(node.get(f"{_TABLE}number-{what}", 1)))


def _value(cell: Element) -> object:
    kind, lines = cell.get(f"{_OFFICE}value-type"), cell.findall("{*}p")
    shown = " ".join("".join(line.itertext()) for line in lines)
    if kind == "date":
        return cell.get(f"{_OFFICE}date-value", "").replace("T", " ").removesuffix(" 00:00:00")
    if kind in ("float", "currency") and not re.fullmatch(r"0[\d-]+|[A-Z]+-\d+|#.*|.*%", shown):
        return Decimal(f"{float(cell.attrib[f'{_OFFICE}value']):.15g}")
    if not (kind or lines) and cell.get(f"{_TABLE}formula"):
        return UNCALCULATED
    return shown or cell.get(f"{_OFFICE}string-value") or cell.get(f"{_OFFICE}value")
