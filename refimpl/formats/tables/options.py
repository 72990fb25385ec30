"""What a user can say about a table."""

from collections.abc import Sequence
from typing import Literal, TypeAlias, TypedDict, cast, get_args, get_origin, get_type_hints

from refimpl.model import InputError
from refimpl.model.numbers import kind_of
from refimpl.model.text import suggestion

Field: TypeAlias = Literal[
    "order_cost", "capacity", "holding_cost", "unit_cost", "initial_stock", "size"
]
FIELDS: tuple[Field, ...] = get_args(Field)
REPEATABLE = ("product", "ignore", "keep", "where")


class TableOptions(TypedDict, total=False):
    """Each of the first six is a number, the name of a row, column or sheet, or a second table:
    a path, a DataFrame, a Series or a dict. docs/tables.md describes them all."""

    order_cost: object
    capacity: object
    holding_cost: object
    unit_cost: object
    initial_stock: object
    size: object
    product: str | Sequence[str]
    period: str
    demand: str
    ignore: str | Sequence[str]
    keep: str | Sequence[str]
    where: str | Sequence[str]
    layout: Literal["across", "down", "list"]
    step: Literal["day", "week", "month", "quarter", "listed"]
    gaps: Literal["fill", "skip"]
    start: str
    sheet: str
    decimal: Literal["point", "comma"]
    dates: Literal["dmy", "mdy"]
    encoding: str


class Dialect(TypedDict, total=False):
    """How a CSV file is written, as keywords for `save_plan`."""

    separator: str
    decimal: Literal["point", "comma"]


def flag(option: str) -> str:
    return "--" + option.replace("_", "-")


def every(options: TableOptions, option: str) -> list[str]:
    """The texts given for an option, which may be none, one or several."""
    given = options.get(option)
    texts = given if isinstance(given, list | tuple) else [given]
    return [text for text in texts if isinstance(text, str)]


def checked_options(options: TableOptions) -> TableOptions:
    """Without those that are None, which stands for not given."""
    given = {name: value for name, value in options.items() if value is not None}
    kinds = get_type_hints(TableOptions) if given else {}
    for name, value in given.items():
        if name not in kinds:
            raise InputError(name, f"unknown option; {suggestion(name, kinds)}")
        if get_origin(kinds[name]) is Literal and value not in get_args(kinds[name]):
            expected = ", ".join(get_args(kinds[name]))
            raise InputError(name, f"expected one of {expected}, found {kind_of(value)}")
        several = name in REPEATABLE and isinstance(value, list | tuple)
        texts = value if several and isinstance(value, Sequence) else [value]
        if name not in FIELDS and not all(isinstance(text, str) for text in texts):
            raise InputError(name, f"expected text, found {kind_of(value)}")
    return cast("TableOptions", given)
