"""How a table was read, for its author to check."""

from dataclasses import dataclass, field
from fractions import Fraction

from refimpl.formats.tables.grid import Cell
from refimpl.formats.tables.layout import Layout
from refimpl.formats.tables.options import Dialect
from refimpl.formats.tables.timeline import Timeline
from refimpl.model.text import listed, number_text, printable, quoted

_LAYOUTS = {"across": "periods across", "down": "periods down", "list": "a list"}


@dataclass
class Account:
    """`origins` says where each field came from; `merged` counts the cells added to another.
    Without any one of the `needless` options, the table gives the same instance."""

    sheet: str
    layout: Layout
    timeline: Timeline
    total: Fraction = Fraction(0)
    merged: int = 0
    origins: dict[str, str] = field(default_factory=dict)
    blanks: list[Cell] = field(default_factory=list)
    unused_labels: list[str] = field(default_factory=list)
    unused_sheets: list[str] = field(default_factory=list)
    needless: list[str] = field(default_factory=list)
    dialect: Dialect = field(default_factory=Dialect)

    def text(self, source: str) -> str:
        layout, labels, scale = self.layout, self.timeline.labels, self.timeline.scale
        step = f", a {scale.unit} each" if scale and scale.dated else ""
        heading = layout.series["demand"].heading
        column = f" in {quoted(heading.text)}" if layout.kind == "list" else ""
        blanks, merged = self.blanks, self.merged
        subtotals = listed((cell.text or cell.place for cell in layout.sums), most=12)
        cells = sorted(set(layout.left_out) - set(layout.sums), key=lambda c: (c.row, c.column))
        left_out = dict.fromkeys([*(c.text or c.place for c in cells), *self.unused_labels])
        rows = {
            "periods": f"{len(labels):,}, {quoted(labels[0])} to {quoted(labels[-1])}{step}",
            "products": f"{len(layout.products):,}: {listed(layout.products)}",
            "total demand": number_text(self.total) + column,
            **{name.replace("_", " "): origin for name, origin in self.origins.items()},
            "no demand in": listed(self.timeline.added),
            "read as 0": blanks
            and f"{_count(len(blanks), 'empty cell')}, from {blanks[0].place} on",
            "added up": merged
            and f"{_count(merged, 'number')} whose product and period came before",
            **layout.notes,
            "subtotals": subtotals and f"{subtotals}, left out as sums of their neighbours",
            "left out": listed(left_out, most=12),
            "sheets not read": listed(self.unused_sheets),
            "no effect": ", ".join(self.needless),
        }
        sheet = f", sheet {quoted(self.sheet)}" if self.sheet else ""
        lines = [f"Read {source}{sheet}: {_LAYOUTS[layout.kind]}"]
        lines += [f"  {name:<16}{text}" for name, text in rows.items() if text]
        return "\n".join(map(printable, lines))


def _count(number: int, thing: str) -> str:
    return f"{number:,} {thing}{'s' * (number != 1)}"
