"""From a table and its options to an instance, with an account of how it was read."""

import os
from collections.abc import Callable
from contextlib import nullcontext
from fractions import Fraction
from functools import cache
from typing import Any, cast

from refimpl.formats.files import read_bytes
from refimpl.formats.tables.account import Account
from refimpl.formats.tables.cell_numbers import NumberReader, readings, two_readings
from refimpl.formats.tables.frames import frame_grid, is_frame
from refimpl.formats.tables.grid import Cell, Grid
from refimpl.formats.tables.names import Names, folded, obvious_role
from refimpl.formats.tables.options import (
    FIELDS,
    Dialect,
    Field,
    TableOptions,
    checked_options,
    every,
    flag,
)
from refimpl.formats.tables.orientation import NO_PERIODS, layout_of
from refimpl.formats.tables.second_table import read_second_table
from refimpl.formats.tables.sources import Sheet, file_sheet, find_sheet
from refimpl.formats.tables.timeline import timeline_of
from refimpl.formats.tables.values import SHARED, UNLIMITED, Value, Values, constant, spread
from refimpl.model import InputError, Instance, Product
from refimpl.model.errors import inside
from refimpl.model.instance import check_demand_count
from refimpl.model.numbers import amount
from refimpl.model.text import listed, number_text, quoted

_DEFAULTS: dict[Field, Value] = {
    "capacity": None,
    "unit_cost": Fraction(0),
    "initial_stock": Fraction(0),
    "size": Fraction(1),
}
_GUESS = "Windows-1252 is a guess; if names look wrong, give --encoding"
_SMALL_TABLE = 50_000
"""Cells. A table of this size is quickly read once more."""


def read_source(source: object, options: TableOptions) -> tuple[Instance, Account]:
    """`source` is a file's content or a DataFrame."""
    second_file = cache(read_bytes)  # a pipe can be read only once

    def read(options: TableOptions) -> tuple[Instance, _Reading]:
        is_file = isinstance(source, bytes)
        sheet = file_sheet(cast("bytes", source), options) if is_file else Sheet(frame_grid(source))
        with inside(f"sheet {quoted(sheet.name)}") if sheet.name else nullcontext():
            reading = _Reading(sheet, options, second_file)
            return reading.instance(), reading

    def is_needless(option: str, value: str) -> bool:
        grid = reading.sheet.grid
        if len(grid) * len(grid[0]) > _SMALL_TABLE:
            named = (reading.names.is_called(value, cell) for row in grid for cell in row)
            return option in ("ignore", "keep") and not any(named)
        rest: Any = {**options, option: [v for v in every(options, option) if v != value] or None}
        try:
            return read(checked_options(rest))[0] == instance
        except InputError:
            return False

    instance, reading = read(options)
    reading.account.needless = [
        f"{flag(option)} {quoted(value)}"
        for option in options
        for value in every(options, option)
        if option not in FIELDS and is_needless(option, value)
    ]
    return instance, reading.account


class _Reading:
    def __init__(
        self, sheet: Sheet, options: TableOptions, second_file: Callable[[str], bytes]
    ) -> None:
        self.sheet, self.options, self.names = sheet, options, Names(options, sheet.grid)
        self.second_file = second_file
        try:
            self.layout = layout = layout_of(sheet.grid, self.names)
        except InputError as error:
            if not (sheet.others and error.cause.startswith(NO_PERIODS)):
                raise
            advice = f"choose another sheet, among {listed(sheet.others)}, with --sheet"
            cause = error.cause.replace("; ", f"; {advice}; or else ", 1)
            raise InputError(error.place, cause) from None
        cells = (entry.cell for series in layout.series.values() for entry in series.entries)
        self.numbers = NumberReader(cells, options.get("decimal"))
        demand = [entry.cell for entry in layout.series["demand"].entries]
        if not any(self.numbers.rough(cell) > 0 for cell in demand):
            for cell in (cell for cell in demand if self.numbers.rough(cell)):
                raise cell.error("is negative, and no demand is above 0; write demand with no sign")
        self.timeline = timeline_of(layout, options)
        self.horizon = len(self.timeline.labels)
        check_demand_count(self.horizon, len(layout.products), 0)
        self.account = Account(sheet.name, layout, self.timeline, unused_sheets=list(sheet.others))
        if sheet.separator:
            # Whoever separates with semicolons does so because the comma is taken.
            mark: Any = self.numbers.mark or ("comma" if sheet.separator == ";" else "point")
            self.account.dialect = Dialect(separator=sheet.separator, decimal=mark)
        if sheet.guessed_encoding:
            layout.notes["encoding"] = _GUESS

    def instance(self) -> Instance:
        demand = self._demand()
        values = {field: self._values(field) for field in FIELDS}
        # Only a capacity can be None.
        numbers = cast("dict[Field, dict[str, list[Fraction]]]", values)
        own: tuple[Field, ...] = ("holding_cost", "unit_cost", "initial_stock", "size")
        products = [
            Product(name, row, *(_one_or_each(numbers[field][name]) for field in own))
            for name, row in demand.items()
        ]
        labels = self.timeline.labels
        counted = labels == [str(period) for period in range(1, self.horizon + 1)]
        return Instance(
            numbers["order_cost"][SHARED],
            values["capacity"][SHARED],
            products,
            period_labels=None if counted else labels,
        )

    def _demand(self) -> dict[str, list[Fraction]]:
        demand = {name: [Fraction(0)] * self.horizon for name in self.layout.products}
        seen = set()
        returns: dict[tuple[str, int], Cell] = {}
        for product, label, cell in self.layout.series["demand"].entries:
            if not cell.text or cell.merged:
                self.account.blanks.append(cell)
                continue
            period, row = self.timeline.positions[label or 0], demand[product or ""]
            if (number := self.numbers.read(cell)).numerator < 0:
                returns.setdefault((product or "", period), cell)
            if (product, period) in seen:
                row[period] += number
                self.account.merged += 1
            else:
                row[period] = number
                seen.add((product, period))
        if short := [cell for (name, period), cell in returns.items() if demand[name][period] < 0]:
            also = f" (the same goes for {listed(c.place for c in short[1:])})" * (len(short) > 1)
            cause = f"is negative, and so is the demand of its product in that period{also}"
            advice = "take a return off the demand that it reverses, and write demand with no sign"
            raise short[0].error(f"{cause}; {advice}")
        if returns:
            first = next(iter(returns.values())).place
            self.layout.notes["returns"] = (
                f"taken off their period's demand; the first is in {first}"
            )
        self.account.total = sum((d for row in demand.values() for d in row if d), Fraction(0))
        return demand

    def _values(self, field: Field) -> Values:
        products, given = self.layout.products, self.options.get(field)
        if series := self.layout.series.get(field):
            self.account.origins[field] = f"from {quoted(series.heading.text)}"
            periods_of = [[period] for period in self.timeline.positions]
            return spread(
                field, series, self.numbers, products, self.timeline.labels, periods_of, sparse=True
            )
        if second := self._second_table(field, given):
            origin, grid = second
            with inside(f"{flag(field)}, {origin}"):
                values, heading, unused = read_second_table(
                    grid, field, self.layout, self.timeline, self.options
                )
            self.account.origins[field] = f"from {origin}, at {quoted(heading.text)}"
            self.account.unused_labels += unused
            return values
        if given is None and field not in _DEFAULTS:
            cause = f"the table has no {field.replace('_', ' ')}; give {flag(field)} a number"
            raise InputError("", f"{cause}, the name of a row or column, or a second table")
        value = _DEFAULTS[field] if given is None else self._number(field, given)
        if field == "size" and value == 0:
            raise InputError(flag(field), "expected a number above 0, found 0")
        if field != "size" or given is not None:
            self.account.origins[field] = "unlimited" if value is None else number_text(value)
        return constant(field, value, products, self.horizon)

    def _second_table(self, field: Field, given: object) -> tuple[str, Grid] | None:
        if is_frame(given):
            return f"the {type(given).__name__}", frame_grid(given, field)
        sheets = self.sheet.others
        name = given if isinstance(given, str) and not readings(given) else None
        if given is None:
            name = next((sheet for sheet in sheets if obvious_role(sheet) == field), None)
        if name and (sheet := find_sheet(sheets, name)):
            self.account.unused_sheets = [s for s in self.account.unused_sheets if s != sheet]
            return f"sheet {quoted(sheet)}", sheets[sheet]()
        path = os.fspath(given) if isinstance(given, os.PathLike) else name
        if not path or (name and not os.path.exists(name)):  # noqa: PTH110 (Path raises on long names)
            return None
        with inside(f"{flag(field)}, {path}"):
            second = file_sheet(self.second_file(path), self.options, field)
        if second.guessed_encoding:
            self.layout.notes["encoding"] = _GUESS
        return path, second.grid

    def _number(self, field: Field, given: object) -> Value:
        if field == "capacity" and folded(str(given)) in UNLIMITED:
            return None
        if not isinstance(given, str):
            return amount(given, flag(field))
        found = readings(given.strip())
        if not found:
            cause = "is not a number, and no unused row, column, sheet or file has that name"
            raise InputError(flag(field), f"{quoted(given)} {cause}")
        # On a command line, a point is a decimal point unless --decimal says otherwise.
        mark = self.options.get("decimal", "" if "," in given else "point")
        if mark not in found and len(set(found.values())) > 1:
            raise InputError(flag(field), f"{quoted(given)} {two_readings(found)}")
        return amount(found.get(mark) or next(iter(found.values())), flag(field))


def _one_or_each(row: list[Fraction]) -> Any:
    """A product checks one number much sooner than the same number for each period."""
    return row[0] if row.count(row[0]) == len(row) else row
