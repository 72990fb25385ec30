"""A field from a table of its own, matched to the demand's products and periods by label."""

from refimpl.formats.tables.cell_numbers import NumberReader, is_number
from refimpl.formats.tables.grid import Cell, Grid, Line, filled, is_counter, transposed
from refimpl.formats.tables.header import split_at_header
from refimpl.formats.tables.layout import Entry, Layout, Series
from refimpl.formats.tables.names import Names, folded, obvious_role
from refimpl.formats.tables.options import FIELDS, Field, TableOptions
from refimpl.formats.tables.orientation import layout_of
from refimpl.formats.tables.selection import joined_products, selected_rows
from refimpl.formats.tables.stamps import stamp_of
from refimpl.formats.tables.timeline import Timeline
from refimpl.formats.tables.values import SHARED_FIELDS, Values, spread
from refimpl.model import InputError
from refimpl.model.text import listed, quoted


def read_second_table(
    grid: Grid, field: Field, main: Layout, timeline: Timeline, options: TableOptions
) -> tuple[Values, Cell, list[str]]:
    """The values, their heading, and the labels that were left out since the demand lacks them."""
    options = options.copy()
    options.pop("layout", None)  # that is about the demand's table
    names, own = Names(options, grid, wanted=field), {folded(name): name for name in main.products}
    exact = set(main.products)
    series = None if field in SHARED_FIELDS else _by_product(grid, own, timeline, names)
    periods_of: list[list[int]] = []
    unused: list[str] = []
    if series is None:
        layout = layout_of(grid, names)
        periods_of = timeline.matches(layout, options)
        unused = [c.text for c, found in zip(layout.labels, periods_of, strict=True) if not found]
        if main.kind == "list" and any(periods_of) and not periods_of[0] and "start" not in options:
            cause = f"comes before the first demand, in {quoted(timeline.labels[0])}"
            raise layout.labels[0].error(f"{cause}; say where the plan begins with --start")
        series = _by_period(layout, field, own, names)

    entries, strangers = [], list[str]()
    for entry in series.entries:
        if entry.product is None or entry.product in exact:
            entries.append(entry)
        elif folded(entry.product) in own:
            entries.append(entry._replace(product=own[folded(entry.product)]))
        else:
            strangers.append(entry.product)
    strangers = list(dict.fromkeys(strangers))
    covered = {entry.product for entry in entries}
    missing = [] if None in covered else [name for name in main.products if name not in covered]
    if missing and field not in SHARED_FIELDS and (strangers or field != "initial_stock"):
        instead = f"; it has {listed(strangers)}" if strangers else ""
        name = field.replace("_", " ")
        raise InputError("", f"the table has no {name} of {listed(missing)}{instead}")
    numbers = NumberReader((entry.cell for entry in entries), options.get("decimal"))
    series = Series(series.heading, entries)
    values = spread(
        field, series, numbers, main.products, timeline.labels, periods_of, sparse=False
    )
    return values, series.heading, unused + strangers


def _by_period(layout: Layout, field: Field, own: dict[str, str], names: Names) -> Series:
    heading, entries = layout.series["demand"]
    shared = field in SHARED_FIELDS
    if len(layout.products) > 1 and shared:
        cause = f"{listed(layout.products)} could each be the {field.replace('_', ' ')}"
        raise InputError("", f"{cause}; leave out all but one with --ignore")
    if len(layout.products) == 1 and (shared or folded(layout.products[0]) not in own):
        if not (shared or len(own) == 1 or not heading.text or names.role(heading) == "demand"):
            raise heading.error(f'is not a product; name it "{field}" if it is for all of them')
        return Series(heading, [entry._replace(product=None) for entry in entries])
    return Series(heading, entries)


def _by_product(grid: Grid, own: dict[str, str], timeline: Timeline, names: Names) -> Series | None:
    """The series of a table that has products down or across, and no periods."""
    table = split_at_header(grid)[1] if len(grid) > 1 else grid
    table = joined_products(selected_rows(table, names), names)
    for lines in (transposed(table), table):
        roles = [names.role(line[0]) for line in lines]
        keys = [
            (role == "product", hits, j)
            for j, (line, role) in enumerate(zip(lines, roles, strict=True))
            if role in ("product", "other", None)
            and (hits := sum(folded(c.text) in own for c in line))
        ]
        if not keys or "period" in roles:
            continue
        headed, _, j = max(keys, key=lambda key: key[:2])
        key, rest = lines[j], [*lines[:j], *lines[j + 1 :]]
        if folded(key[0].text) in own:
            if len(rest) != 1 or not all(map(is_number, filled(rest[0]))):
                continue
            values, start = rest[0], 0  # there is no header
        elif any(stamp_of(line[0].text) for line in rest):
            return None
        elif found := _value_line(rest, names):
            values, start = found, 1
        else:
            continue
        if not headed and {cell.text for cell in filled(key[start:])} >= set(timeline.labels):
            raise key[start].error(
                'starts labels that may be products or periods; head them "product" or "period"'
            )
        pairs = zip(key[start:], values[start:], strict=True)
        kept = (
            (n, cell) for n, cell in pairs if n.text and names.role(n) not in ("total", "ignored")
        )
        return Series(values[0], [Entry(name.text, None, cell) for name, cell in kept])
    return None


def _value_line(lines: Grid, names: Names) -> Line | None:
    """The one with the field's name, or else the only one with numbers."""
    numeric = [
        line
        for line in lines
        if names.role(line[0]) not in ("ignored", "total", "product")
        and (line[0].text or not is_counter(line[1:]))
        and any(map(is_number, line[1:]))
    ]
    named = [line for line in lines if names.role(line[0]) == "demand"]
    candidates = named or numeric
    if len(candidates) > 1 or (
        not named and any(obvious_role(c[0].text) in FIELDS for c in numeric)
    ):
        cause = f"the table has numbers under {listed(line[0].text for line in candidates)}"
        raise InputError("", f'{cause}; head the one that is meant "{names.wanted}"')
    return next(iter(candidates), None)
