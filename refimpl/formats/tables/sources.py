"""From a file or a DataFrame to the one grid that is to be read."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from refimpl.formats.files import decode
from refimpl.formats.tables.cell_numbers import is_number
from refimpl.formats.tables.delimited import text_grid
from refimpl.formats.tables.grid import Grid
from refimpl.formats.tables.names import folded, obvious_role
from refimpl.formats.tables.options import FIELDS, TableOptions
from refimpl.formats.tables.workbook import is_workbook, workbook_grids
from refimpl.model import InputError
from refimpl.model.text import listed, quoted


@dataclass(frozen=True)
class Sheet:
    """A grid, with its name and its neighbours if it comes from a workbook."""

    grid: Grid
    name: str = ""
    others: Mapping[str, Grid] = field(default_factory=dict)


def table_text(content: bytes, options: TableOptions) -> str:
    advice = ", or name its encoding, such as --encoding cp1252"
    return decode(content, options.get("encoding", "utf-8"), advice)


def file_sheet(content: bytes, options: TableOptions, wanted: str = "demand") -> Sheet:
    """`wanted` is what the table should hold; a sheet of that name is the obvious one."""
    chosen = options.get("sheet") if wanted == "demand" else None
    if not is_workbook(content):
        if chosen is not None:
            raise InputError("--sheet", "the file is not a workbook")
        return Sheet(text_grid(table_text(content, options)))
    grids = {name: grid for name, grid in workbook_grids(content).items() if grid}
    if not grids:
        raise InputError("", "the workbook's visible sheets are empty")
    name = _obvious_sheet(grids, options, wanted) if chosen is None else find_sheet(grids, chosen)
    if name is None:
        raise InputError("--sheet", f"{quoted(chosen)} is not one of {listed(grids)}")
    return Sheet(grids.pop(name), name, grids)


def find_sheet(grids: Mapping[str, Grid], name: str) -> str | None:
    return name if name in grids else next((n for n in grids if folded(n) == folded(name)), None)


def _obvious_sheet(grids: Mapping[str, Grid], options: TableOptions, wanted: str) -> str:
    values = [value for name in FIELDS if isinstance(value := options.get(name), str)]
    second_tables = {find_sheet(grids, value) for value in values}
    with_numbers = [
        name
        for name, grid in grids.items()
        if name not in second_tables
        and obvious_role(name) not in set(FIELDS) - {wanted}
        and sum(is_number(cell) for row in grid[:100] for cell in row) > 1
    ]
    named = [name for name in with_numbers if obvious_role(name) == wanted]
    candidates = named or with_numbers or list(grids)
    if len(candidates) > 1:
        advice = "choose one with --sheet" if wanted == "demand" else f'name one "{wanted}"'
        raise InputError("", f"the sheets {listed(candidates)} could each be the table; {advice}")
    return candidates[0]
