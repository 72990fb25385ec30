"""Which of a matrix's rows or columns hold demand, and for which product."""

import re
from collections import defaultdict
from itertools import pairwise, takewhile
from typing import NamedTuple

from refimpl.formats.tables.cell_numbers import NumberReader
from refimpl.formats.tables.derived import balances, is_mean
from refimpl.formats.tables.grid import Cell, Line, filled, filled_down, is_counter
from refimpl.formats.tables.layout import Layout
from refimpl.formats.tables.names import Names, folded, shell_word
from refimpl.formats.tables.selection import (
    check_no_total,
    is_who_or_where,
    kinds_error,
    which_products,
)
from refimpl.formats.tables.sums import product_sums
from refimpl.model import InputError
from refimpl.model.text import listed

_GROSS = re.compile(r"\b(gross|bruts?|brut[ao]s?|lord[oi])\b|^brutto?")
_NET = re.compile(r"\b(net|plan|proje)")
_SYMBOL = re.compile(r"[^\W\d](_?\{?[tij]{1,2}\}?|[(\[][tij][)\]])?")
_YEAR = re.compile(r"20[1-4][1-9]")


class Candidate(NamedTuple):
    """A line with numbers: its `cells` in the periods, their rough `amounts`, and its `row`."""

    name: Cell
    role: str | None
    cells: Line
    amounts: list[int]
    row: Line


def demand_lines(
    layout: Layout, lines: list[Candidate], numbers: NumberReader, names: Names
) -> list[Candidate]:
    """`lines` include the totals and what is ignored. Those that hold no demand are left out."""
    demands = [line for line in lines if line.role == "demand"]
    plain = [line for line in lines if line.role is None]
    if names.wanted != "demand":
        chosen = demands or plain
        _check_alone(demands, [])
    elif chosen := _gross_requirements(lines, names):
        layout.notes["MRP record"] = "only its gross requirements are used, not receipts or stock"
    elif chosen := demands:
        names.check_left_out([line.name for line in plain])
        _check_alone(demands, [] if "demand" in names.options else plain)
    else:
        counted = [line for line in lines if line.role != "other"]
        try:
            sums = product_sums([x.name for x in counted], [x.amounts for x in counted], names)
        except InputError:
            for cell in filled(cell for line in plain for cell in line.cells):
                numbers.read(cell)  # a cell that is no number is the likelier cause
            raise
        layout.sums += [x.name for i, x in enumerate(counted) if i in sums and x.role is None]
        chosen = [x for i, x in enumerate(counted) if i not in sums and x.role is None]
        _check_products(chosen, layout, names)
    used = {line.name for line in chosen}
    layout.left_out += [line.name for line in lines if line.name not in used]
    return chosen


def check_repeats(
    lines: list[Candidate], header: Line, key: int, unused: list[int], names: Names
) -> None:
    """A product may have a row for each site or customer, which an `unused` column names."""
    rows: dict[str, list[Candidate]] = defaultdict(list)
    for line in lines:
        rows[names.product_key(line.name)].append(line)
    if not (repeated := [group for group in rows.values() if len(group) > 1]):
        return
    telling = [j for j in unused if any(len({x.row[j].text for x in g}) > 1 for g in repeated)]
    if telling and names.role(header[key]) != "product":
        raise which_products([header[j] for j in (key, *telling)])
    columns = [[header[j], *filled_down([line.row[j] for line in lines])] for j in telling]
    for column in columns:
        if not (names.is_settled(column[0]) or is_who_or_where(column[0])):
            raise kinds_error(column, header[key])
        check_no_total(column, (enumerate(line.amounts) for line in lines), names)
    keys = {
        (names.product_key(line.name), *(column[i].text for column in columns))
        for i, line in enumerate(lines, 1)
    }
    if len(keys) < len(lines) or "initial_stock" in map(names.role, header):
        first, second, *_ = repeated[0]
        apart = " ".join(f"--product {shell_word(header[j])}" for j in (*telling, key))
        advice = f"plan for each with {apart}" if telling else "add them up in the table"
        raise second.name.error(
            f"is the same product as {first.name.place}; if both are demand, {advice},"
            " and if one belongs to another table, move that table to a sheet of its own"
        )


def _gross_requirements(lines: list[Candidate], names: Names) -> list[Candidate]:
    """The demand of an MRP record, whose lines are stages of one product and not products."""
    lines = [line for line in lines if line.role != "total"]
    kept = any(names.matches("keep", line.name) for line in lines)
    if kept or "demand" in names.options or not 2 < len(lines) < 10:
        return []
    gross = [line for line in lines if _GROSS.search(folded(line.name.text))]
    named = gross and any(_NET.search(folded(line.name.text)) for line in lines)
    signs = (signs for _, signs in balances([line.amounts for line in lines]))
    if not (named or any(-1 in each and 1 in each for each in signs)):
        return []
    if len(gross) == 1 and gross[0].role != "ignored":
        return gross
    if len({line.name.text for line in lines}) < len(lines):
        return []  # a column of kinds tells the lines apart, and is asked about
    raise InputError(
        lines[0].name.place,
        f"{listed(line.name.text for line in lines)} look like the MRP record of one product;"
        " name its gross requirements with --demand, which leaves out the rest,"
        ' or say --keep "*" if all of them are products',
    )


def _check_alone(demands: list[Candidate], others: list[Candidate]) -> None:
    """Beside a line called demand, other numbers are either products or not demand at all."""
    if len(demands) > 1 or others:
        found = listed(line.name.text or line.name.place for line in (*demands, *others))
        advice = "choose one with --demand, which leaves out the others"
        advice += ", or if a column names the products, give its heading with --product"
        raise InputError(demands[0].name.place, f"{found} could each be the demand; {advice}")


def _check_products(lines: list[Candidate], layout: Layout, names: Names) -> None:
    """Ask about the lines whose place or numbers suggest that they are no products."""
    if len(lines) > 1 and (unnamed := [line.name for line in lines if not line.name.text]):
        cause = "there are numbers without a product's name"
        raise names.doubt(
            unnamed, cause, first="write the name in, or name its column with --product"
        )
    names.check_products([line.name for line in lines])
    amounts, down = [line.amounts for line in lines], lines if layout.kind == "down" else []
    # Where the demand or a cost goes by a symbol such as d or K, another symbol is no product.
    costs = [series.heading.text for series in layout.series.values()]
    symbolic = lines[1:] and (lines[0].name.text == "d" or any(map(_SYMBOL.fullmatch, costs)))
    stubs = list(takewhile(lambda x: x.cells[2:] and not filled(x.cells[1:]), reversed(lines)))
    apart = any(b in stubs and b.name.row > a.name.row + 1 for a, b in pairwise(lines))
    suspects = {
        "looks like a footnote": [x for x in lines[-1:] if re.search(r":( |$)", x.name.text)],
        "stands apart with a single number, like another table": stubs[::-1] if apart else [],
        "counts up, like a column for --period": [
            x for x in down if x.cells[2:] and is_counter(x.cells)
        ],
        'may hold years, and should then be headed "year"': [
            x for x in down if all(_YEAR.fullmatch(cell.text) for cell in x.cells)
        ],
        "is a symbol, so it may be a cost that needs its option, or the line for --demand": [
            x for x in lines if symbolic and _SYMBOL.fullmatch(x.name.text)
        ],
        "is the mean of the others": lines[-1:] if is_mean(amounts) else [],
        "is a running total or balance of the others": [lines[i] for i, _ in balances(amounts)][:1],
    }
    for suspicion, found in suspects.items():
        names.check_products([line.name for line in found], suspicion)
