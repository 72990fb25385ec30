"""From a file or a DataFrame to the one grid that is to be read."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache, partial

from refimpl.formats.files import WORKBOOK_MARKS, decode, decode_as_told
from refimpl.formats.tables.cell_numbers import is_number
from refimpl.formats.tables.delimited import text_grid
from refimpl.formats.tables.grid import Grid
from refimpl.formats.tables.names import folded, obvious_role
from refimpl.formats.tables.options import FIELDS, TableOptions
from refimpl.formats.tables.workbook import Workbook
from refimpl.model import InputError
from refimpl.model.text import listed, quoted

_OTHER_FORMATS = {
    "an HTML page": rb"(?is)\W{0,9}(<\?xml.{,99})?<(!doctype html|html|table|meta|head)|MIME-V",
    "an XML file": rb"\W{0,9}<\?xml",
    "a PDF file": rb"%PDF-",
    "a Parquet file": rb"PAR1",
    "an SQLite database": rb"SQLite format",
    "a picture": rb"\x89PNG|\xff\xd8\xff",
    "a gzip archive": rb"\x1f\x8b",
    "an xlsb workbook": rb"PK\x03.*xl/workbook\.bin",
    "a Numbers file": rb"PK\x03.*Index/Document\.iwa",
    "a Word document": rb"PK\x03.*word/document\.xml",
}
# Other scripts give long runs of high bytes, and damaged UTF-8 gives pairs like these.
_NOT_WESTERN = re.compile(rb"\0|[\x80-\xff]{4}|[\xc3\xef][\x80-\xbf]|[\x81\x8d\x8f\x90\x9d]")


@dataclass(frozen=True)
class Sheet:
    """A grid, with its name and a way to build its neighbours if it comes from a workbook."""

    grid: Grid
    name: str = ""
    others: Mapping[str, Callable[[], Grid]] = field(default_factory=dict)
    separator: str = ""
    guessed_encoding: bool = False


def file_sheet(content: bytes, options: TableOptions, wanted: str = "demand") -> Sheet:
    """`wanted` is what the table should hold; a sheet of that name is the obvious one."""
    chosen = options.get("sheet") if wanted == "demand" else None
    is_workbook = content.startswith(WORKBOOK_MARKS)
    for kind, pattern in _OTHER_FORMATS.items():
        if re.match(pattern, content, re.DOTALL):
            raise InputError("", f"this is {kind}, whatever its name; save it as xlsx or CSV")
    if not is_workbook:
        if chosen is not None:
            raise InputError("--sheet", "the file is not a workbook")
        return _text_sheet(content, options.get("encoding"))
    book = Workbook(content)
    if not (grids := book.beginnings()):
        raise InputError("", "the workbook's visible sheets are empty")
    name = _obvious_sheet(grids, options, wanted) if chosen is None else find_sheet(grids, chosen)
    if name is None:
        raise InputError("--sheet", f"{quoted(chosen)} is not one of {listed(grids)}")
    others = {other: cache(partial(book.grid, other)) for other in grids if other != name}
    return Sheet(book.grid(name), name, others)


def find_sheet(sheets: Mapping[str, object], name: str) -> str | None:
    return name if name in sheets else next((n for n in sheets if folded(n) == folded(name)), None)


def _text_sheet(content: bytes, encoding: str | None) -> Sheet:
    try:
        text, guessed = decode_as_told(content, encoding), False
    except InputError:
        if encoding or _NOT_WESTERN.search(content):
            raise
        text, guessed = decode(content, "cp1252"), True
    grid, separator = text_grid(text)
    return Sheet(grid, separator=separator, guessed_encoding=guessed)


def _obvious_sheet(grids: Mapping[str, Grid], options: TableOptions, wanted: str) -> str:
    values = [value for name in FIELDS if isinstance(value := options.get(name), str)]
    second_tables = {find_sheet(grids, value) for value in values}
    with_numbers = [
        name
        for name, grid in grids.items()
        if name not in second_tables
        and obvious_role(name) not in set(FIELDS) - {wanted}
        and sum(is_number(cell) for row in grid for cell in row) > 1
    ]
    named = [name for name in with_numbers if obvious_role(name) == wanted]
    candidates = named or with_numbers or list(grids)
    if len(candidates) > 1:
        advice = "choose one with --sheet" if wanted == "demand" else f'name one "{wanted}"'
        raise InputError("", f"the sheets {listed(candidates)} could each be the table; {advice}")
    return candidates[0]
