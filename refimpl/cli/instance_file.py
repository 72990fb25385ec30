"""FILE and the table options, declared once for every command that reads an instance."""

import inspect
import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, get_type_hints

import typer

from refimpl import InputError, Instance, load
from refimpl.formats.files import check_writable, expect_suffix
from refimpl.formats.tables.options import TableOptions

_TABLE_HELP = {
    "order_cost": ("VALUE", "A number, the name of a row, column or sheet, or a second table."),
    "capacity": ("VALUE", "Likewise. Default: unlimited."),
    "holding_cost": ("VALUE", "Likewise, per unit and period."),
    "unit_cost": ("VALUE", "Likewise. Default: 0."),
    "initial_stock": ("VALUE", "Likewise. Default: 0."),
    "product": ("NAME", "The column of products."),
    "period": ("NAME", "The column of periods or due dates."),
    "demand": ("NAME", "The row or column of demand."),
    "ignore": ("NAME", "Leave out a row or column. Repeatable; * matches anything."),
    "keep": ("NAME", "This is a product, whatever its name suggests. Repeatable."),
    "layout": (None, "Periods run across or down, or the table is a list."),
    "step": (None, "The length of a period; listed takes any labels in their order."),
    "gaps": (None, "Fill missing periods with no demand, or skip them."),
    "start": ("LABEL", "The first period, if it comes before the table's first."),
    "sheet": ("NAME", "The sheet that holds the demand."),
    "decimal": (None, "The decimal mark, for numbers such as 1,200."),
    "dates": (None, "Day first or month first, for dates such as 01/02/2025."),
    "encoding": ("NAME", "For text that is not Unicode, such as cp1252."),
}


@dataclass(frozen=True)
class InstanceFile:
    """What the command line says about the instance."""

    path: str
    table_options: TableOptions

    def load(self) -> Instance:
        return load(self.path, **self.table_options)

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

    file = typer.Argument(metavar="FILE", help="JSON, CSV, TSV or xlsx; - is standard input.")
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
    metavar, text = _TABLE_HELP[name]
    choices = get_type_hints(TableOptions)[name]
    kind = list[str] if name in ("ignore", "keep") else str if metavar else choices
    flag = "--" + name.replace("_", "-")
    option = typer.Option(flag, metavar=metavar, help=f"Tables: {text}")
    return inspect.Parameter(
        name,
        inspect.Parameter.KEYWORD_ONLY,
        default=None,
        annotation=Annotated[kind | None, option],
    )
