"""FILE and the table options, declared once for every command that reads an instance."""

import inspect
import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, get_type_hints

from refimpl.cli.parameters import Argument, Option
from refimpl.formats.files import check_writable, expect_suffix
from refimpl.formats.loading import load, load_with_dialect
from refimpl.formats.tables.options import REPEATABLE, Dialect, TableOptions, flag
from refimpl.model import InputError, Instance

_VALUES = "Costs, capacity and stock for a table"
_PARTS, _TIME, _FILE = "Rows and columns of a table", "Periods of a table", "How a table is written"
_TABLE_HELP = {
    "order_cost": (
        _VALUES,
        "VALUE",
        "This is paid once in each period that has an order. Each VALUE is a number, the name of"
        " a row, column or sheet, or the path of a second table.",
    ),
    "capacity": (
        _VALUES,
        "VALUE",
        "All products share this limit on a period's order. By default there is none.",
    ),
    "holding_cost": (_VALUES, "VALUE", "This is paid for each unit in stock at a period's end."),
    "unit_cost": (_VALUES, "VALUE", "This is paid for each unit ordered. The default is 0."),
    "initial_stock": (_VALUES, "VALUE", "This is in stock at the start. The default is 0."),
    "size": (_VALUES, "VALUE", "A unit takes this much of the capacity. The default is 1."),
    "product": (
        _PARTS,
        "NAME",
        "Take the products from this column. Repeat it to join several, such as site and SKU.",
    ),
    "period": (_PARTS, "NAME", "Take the periods or due dates from this column."),
    "demand": (_PARTS, "NAME", "Take the demand from this row or column, and from no other."),
    "ignore": (
        _PARTS,
        "NAME",
        "Leave out this row or column. It can be repeated, and * matches anything.",
    ),
    "keep": (
        _PARTS,
        "NAME",
        "Plan for this row or column, whatever its name or numbers suggest. It can be repeated.",
    ),
    "where": (
        _PARTS,
        "COLUMN=VALUE",
        "Use only the rows that have this value, or with != only the others. It can be repeated.",
    ),
    "layout": (_PARTS, None, "Say whether periods run across or down, or the table is a list."),
    "step": (
        _TIME,
        None,
        "Group dates into periods of this length. With listed, any labels are periods, in order.",
    ),
    "gaps": (_TIME, None, "Plan missing periods with no demand, or skip them."),
    "start": (_TIME, "LABEL", "Begin the plan in this period, at or before the table's first."),
    "sheet": (_FILE, "NAME", "Read the demand from this sheet of a workbook."),
    "decimal": (_FILE, None, "Read numbers such as 1,200 with this decimal mark."),
    "dates": (_FILE, None, "Read dates such as 01/02/2025 with the day or the month first."),
    "encoding": (_FILE, "NAME", "Read text in this encoding, such as cp1250 or shift_jis."),
}
_KINDS = get_type_hints(TableOptions)


@dataclass(frozen=True)
class InstanceFile:
    """What the command line says about the instance."""

    path: str
    table_options: TableOptions

    def load(self) -> Instance:
        return load(self.path, **self.table_options)

    def load_with_dialect(self) -> tuple[Instance, Dialect]:
        """Also how the file separates its cells and writes decimals, as far as it shows that."""
        return load_with_dialect(self.path, self.table_options)

    def check_output(self, path: str | None, suffixes: Sequence[str]) -> None:
        """Refuse now an output that could not be written later, or that would replace an input."""
        if path is None:
            return
        expect_suffix(path, suffixes)
        check_writable(path)
        given = [self.path, *self.table_options.values()]
        given.append("/dev/stdin" if self.path == "-" else None)
        inputs = [name for name in given if isinstance(name, str) and os.path.isfile(name)]  # noqa: PTH113
        if Path(path).exists() and any(Path(path).samefile(name) for name in inputs):
            raise InputError(path, "is an input, and would be overwritten; choose another name")


def reads_instance(command: Callable[..., None]) -> Callable[..., None]:
    """Turn a command's first parameter, an `InstanceFile`, into FILE and the table options."""

    def with_file(file: str, **options: Any) -> None:
        table: Any = {name: given for name in _TABLE_HELP if (given := options.pop(name))}
        command(InstanceFile(file, table), **options)

    file = Argument(metavar="FILE", help="Read this JSON instance or table; - is standard input.")
    parameters = [
        inspect.Parameter(
            "file", inspect.Parameter.POSITIONAL_ONLY, annotation=Annotated[str, file]
        ),
        *list(inspect.signature(command).parameters.values())[1:],
        *map(_table_option, _TABLE_HELP),
    ]
    vars(with_file)["__signature__"] = inspect.Signature(parameters)
    with_file.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    with_file.__doc__ = command.__doc__
    return with_file


def _table_option(name: str) -> inspect.Parameter:
    section, metavar, text = _TABLE_HELP[name]
    kind = list[str] if name in REPEATABLE else str if metavar else _KINDS[name]
    option = Option(flag(name), metavar=metavar, help=text, section=section)
    return inspect.Parameter(
        name,
        inspect.Parameter.KEYWORD_ONLY,
        default=None,
        annotation=Annotated[kind | None, option],
    )
