"""A table with a row for each product and a column for each period, or its transpose."""

import re
from collections import Counter
from itertools import chain
from typing import Literal

from refimpl.formats.tables.cell_numbers import NumberReader, is_number, is_quantity
from refimpl.formats.tables.grid import Cell, Grid, Line, filled, is_counter, transposed
from refimpl.formats.tables.header import ANOTHER_TABLE
from refimpl.formats.tables.layout import Entry, Layout
from refimpl.formats.tables.names import Names, folded, resembled_role
from refimpl.formats.tables.options import FIELDS
from refimpl.formats.tables.products import Candidate, check_repeats, demand_lines
from refimpl.formats.tables.scales import AS_LISTED
from refimpl.formats.tables.selection import check_kinds, names_measures
from refimpl.formats.tables.stamps import resembles_period, stamp_of
from refimpl.formats.tables.sums import marked_sums, odds, product_sums
from refimpl.model import InputError

_ARREARS = re.compile("past due|overdue|backlog|earlier")


def read_matrix(
    kind: Literal["across", "down"], table: Grid, key: int | None, names: Names
) -> Layout:
    """`table` is turned so that its first row labels the periods. Column `key` names the rows."""
    layout, (header, *body) = Layout(kind), table
    if not body:
        raise header[0].error("is the only column; add a column with the demand of each period")
    columns = {j: column for j, column in enumerate(transposed(table)) if j != key}
    periods = _period_columns(layout, columns, [] if key is None else [r[key] for r in body], names)
    layout.labels = [header[j] for j in periods]
    stamp = stamp_of(layout.labels[0].text)

    every = (row[j] for row in body for j in periods)
    numbers = NumberReader(every, names.options.get("decimal"))
    lines: list[Candidate] = []
    for row in body:
        name, cells = _name(row, key, periods[0], names), [row[j] for j in periods]
        role = names.role(name)
        may_count = role in (None, "total", "ignored", "other")
        if role in FIELDS:
            layout.add(role, name, (Entry(None, t, cell) for t, cell in enumerate(cells)))
        elif role == "demand" or (may_count and _holds_demand(kind, name, row, cells, names)):
            lines.append(Candidate(name, role, cells, list(map(numbers.rough, cells)), row))
        elif kind == "across" and role in ("product", "period") and lines:
            raise name.error(ANOTHER_TABLE)
        elif name.text or not is_counter(cells):
            if kind == "down" and names.wanted == "demand":
                check_kinds([name, *cells], (), names, timed=not (stamp and stamp.unit == "day"))
            layout.left_out.append(name)
    if not (lines := demand_lines(layout, lines, numbers, names)):
        wanted = names.wanted.replace("_", " ")
        raise InputError("", f'the table has no {wanted}; head its row or column "{wanted}"')
    if any(line.name.text == header[key or 0].text != "" for line in lines):
        raise header[key or 0].error("is a product where a heading is expected; add a header row")
    others = set(columns).difference(periods) if kind == "across" else ()
    unused = [j for j in sorted(others) if names.role(header[j]) in (None, "ignored", "year")]
    check_repeats(
        lines, header, key or 0, [j for j in unused if header[j] not in layout.sums], names
    )

    spellings: dict[str, str] = {}
    rows = [
        (spellings.setdefault(names.product_key(line.name), line.name.text or "demand"), line.row)
        for line in lines
    ]
    layout.products = list(spellings.values())
    entries = (Entry(name, t, row[j]) for name, row in rows for t, j in enumerate(periods))
    layout.add("demand", lines[0].name, entries)
    for j, column in columns.items():
        if (role := names.role(column[0])) in FIELDS:
            layout.add(role, column[0], (Entry(name, None, row[j]) for name, row in rows))
    return layout


def _name(row: Line, key: int | None, first_period: int, names: Names) -> Cell:
    """A total without a product's name may have its own in the column of the groups."""
    name = row[0]._replace(text="") if key is None else row[key]
    others = () if name.text else filled(row[:first_period])
    return next((c for c in others if names.role(c) in ("total", "ignored", *FIELDS)), name)


def _period_columns(
    layout: Layout, columns: dict[int, Line], rows: Line, names: Names
) -> list[int]:
    """A column is a period only if its heading says so. Nothing that may be one is dropped."""
    as_listed = names.options.get("step") == "listed"
    periods: list[int] = []
    unknown: list[int] = []
    for j, (heading, *cells) in columns.items():
        role, has_numbers = names.role(heading), any(map(is_number, cells))
        if role in FIELDS or (j == 0 and not heading.text and is_counter(cells)):
            continue
        if layout.kind == "across" and not has_numbers and names_measures(columns[j]):
            check_kinds(columns[j], (), names)
        if role or resembled_role(heading.text) == "total":
            layout.left_out.append(heading)
        elif stamp_of(heading.text) or stamp_of(heading.text, "week"):
            periods.append(j)
        elif has_numbers:
            listable = as_listed and heading.text and not resembled_role(heading.text)
            (periods if listable else unknown).append(j)
        elif as_listed and heading.text and not filled(cells):
            periods.append(j)
        else:
            layout.left_out.append(heading)
    sums = _period_sums({j: columns[j] for j in sorted([*periods, *unknown])}, rows, names)
    periods, unknown = ([j for j in group if j not in sums] for group in (periods, unknown))
    layout.sums += [columns[j][0] for j in sums]
    layout.left_out += [columns[j][0] for j in (*sums, *unknown)]
    _check_unknown(layout, {j: columns[j][0] for j in unknown}, periods, names)
    if not periods:
        advice = "say where they run with --layout, or name their column with --period"
        raise InputError("", f"no periods were found; {advice}")
    return periods


def _period_sums(columns: dict[int, Line], rows: Line, names: Names) -> list[int]:
    """The columns, such as Q1 among months, that add up the periods beside them."""
    headings = [column[0] for column in columns.values()]
    stamps = [stamp_of(heading.text) or stamp_of(heading.text, "week") for heading in headings]
    kinds = [stamp and (stamp.unit, stamp.number > 1900) for stamp in stamps]
    counts = Counter(kinds)
    usual = max(counts, key=lambda kind: (counts[kind], bool(kind)), default=None)
    odd = {i for i, h in enumerate(headings) if kinds[i] != usual and not names.matches("keep", h)}
    if not (odd if usual else names.options.get("step") == "listed"):
        return []
    counted = [i for i, name in enumerate(rows, 1) if names.role(name) in (None, "demand")]
    cells = [[column[i] for i in counted] if rows else column[1:] for column in columns.values()]
    numbers = NumberReader(chain(*cells), names.options.get("decimal"))
    lines = [list(map(numbers.rough, column)) for column in cells]
    if not usual:
        found = product_sums(headings, lines, names)
        return [j for i, j in enumerate(columns) if i in found]
    sums = marked_sums(lines, odd)
    # With level demand, the quarter that follows three months is their sum too.
    groups = {tuple(parts): odds(lines, parts) for parts in sums.values() if len(parts) > 1}
    if len(groups) < 2 and all(n <= (len(g) if len(g) > 2 else 9) for g, n in groups.items()):
        return []
    empty = {i for i in odd if stamps[i] and not any(lines[i])}
    return [j for i, j in enumerate(columns) if i in sums or i in empty]


def _check_unknown(
    layout: Layout, unknown: dict[int, Cell], periods: list[int], names: Names
) -> None:
    """A column of numbers is left out without a question only if it is unlikely to be a period."""
    if unnamed := [heading for heading in unknown.values() if not heading.text]:
        cause = "there are numbers without a period"
        raise names.doubt(unnamed, cause, first="write the period in")
    names.check_left_out(list(unknown.values()))
    crowded = layout.kind == "down" or len(unknown) >= len(periods)
    among = {j for j in unknown if len(periods) > 1 and periods[0] < j < periods[-1]}
    doubtful = []
    for j, heading in unknown.items():
        owed = _ARREARS.search(folded(heading.text))
        if crowded or j in among or resembles_period(heading.text) or (owed and j < periods[0]):
            doubtful.append(heading)
        elif owed:
            layout.notes["not planned"] = f"{heading.text}; add it to a period if it is still due"
    if doubtful:
        instead = AS_LISTED if among or len(periods) < 2 else "give it the name of a period"
        raise names.doubt(doubtful, "cannot be read as a period", instead)


def _holds_demand(kind: str, name: Cell, row: Line, cells: Line, names: Names) -> bool:
    if kind == "across":
        return len(filled(row)) > 1 if name.text else any(map(is_quantity, cells))
    if not name.text and name.column == 1 and is_counter(cells):
        return False
    # A column of words holds remarks, and an empty one is a product without demand.
    measured = 2 * sum(map(is_quantity, cells)) >= len(filled(cells))
    return measured or any(map(is_number, cells)) or names.matches("keep", name)
