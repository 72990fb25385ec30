"""What a table holds, in one form for all layouts. Its numbers are still cells."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from refimpl.formats.tables.grid import Cell, Line
from refimpl.formats.tables.options import flag
from refimpl.model.text import quoted


class Entry(NamedTuple):
    """A cell for a product, and for a period by the index of its label. None stands for all."""

    product: str | None
    label: int | None
    cell: Cell


class Series(NamedTuple):
    heading: Cell
    entries: list[Entry]


@dataclass
class Layout:
    """`series` holds the demand and whichever of the six fields the table has.

    `unit` is what the heading of the labels says that they count, such as "week". `sums` are
    the lines that were left out for their arithmetic, and `notes` are lines for the account.
    """

    kind: Literal["across", "down", "list"]
    labels: Line = ()
    unit: str = ""
    products: list[str] = field(default_factory=list)
    series: dict[str, Series] = field(default_factory=dict)
    left_out: list[Cell] = field(default_factory=list)
    sums: list[Cell] = field(default_factory=list)
    notes: dict[str, str] = field(default_factory=dict)

    def add(self, role: str, heading: Cell, entries: Iterable[Entry]) -> None:
        if role in self.series:
            other = quoted(self.series[role].heading.text)
            cause = f"and {other} both give the {role.replace('_', ' ')}"
            raise heading.error(f"{cause}; remove one, or choose one with {flag(role)}")
        self.series[role] = Series(heading, list(entries))
