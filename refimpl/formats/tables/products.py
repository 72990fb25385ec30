"""Which of a matrix's rows or columns hold demand, and for which product."""

import re
from collections import defaultdict
from itertools import combinations, pairwise, permutations
from math import gcd, prod
from typing import NamedTuple

from refimpl.formats.tables.cell_numbers import NumberReader
from refimpl.formats.tables.grid import Cell, Line, filled, filled_down, is_counter
from refimpl.formats.tables.layout import Layout
from refimpl.formats.tables.names import Names, folded, shell_word
from refimpl.formats.tables.selection import check_no_total, kinds_error, only_describes
from refimpl.formats.tables.sums import Lines, product_sums
from refimpl.model import InputError
from refimpl.model.text import listed

_GROSS = re.compile(r"\b(gross|bruts?|brut[ao]s?|lord[oi])\b|^brutto?")
_SYMBOL = re.compile(r"[^\W\d](_?\{?[tij]{1,2}\}?|[(\[][tij][)\]])?")


class Candidate(NamedTuple):
    """A line with numbers: its `name`, its `cells` in the periods, and the whole `row`."""

    name: Cell
    cells: Line
    row: Line


def demand_lines(layout: Layout, lines: list[Candidate], names: Names) -> list[Candidate]:
    """`lines` include the totals and what is ignored. Those that hold no demand are left out."""
    numbers = NumberReader((c for line in lines for c in line.cells), names.options.get("decimal"))
    vectors = [list(map(numbers.rough, line.cells)) for line in lines]
    roles = [names.role(line.name) for line in lines]
    demands = [line for line, role in zip(lines, roles, strict=True) if role == "demand"]
    plain = [line for line, role in zip(lines, roles, strict=True) if role is None]
    if names.wanted != "demand":
        chosen = demands or plain
        _check_alone(demands, [], names)
    elif chosen := _of_mrp_record(demands, plain, numbers, names):
        layout.notes["MRP record"] = "one row is the demand; its receipts and stock are not used"
    elif chosen := demands:
        names.check_left_out([line.name for line in plain])
        _check_alone(demands, [] if "demand" in names.options else plain, names)
    else:
        try:
            sums = product_sums([line.name for line in lines], vectors, names)
        except InputError:
            for cell in filled(cell for line in plain for cell in line.cells):
                numbers.read(cell)  # a cell that is no number is the likelier cause
            raise
        layout.sums += [lines[i].name for i in sorted(sums) if not roles[i]]
        chosen = [line for i, line in enumerate(lines) if not (roles[i] or i in sums)]
        _check_products(chosen, layout, names)
    used = {line.name for line in chosen}
    layout.left_out += [line.name for line in lines if line.name not in used]
    return chosen


def check_repeats(
    lines: list[Candidate], header: Line, key: int, others: list[int], names: Names
) -> None:
    """A product may have a row for each site or customer. `others` are the unused columns."""
    rows: dict[str, list[Candidate]] = defaultdict(list)
    for line in lines:
        rows[names.product_key(line.name)].append(line)
    if not (repeated := [group for group in rows.values() if len(group) > 1]):
        return
    telling = [j for j in others if any(len({x.row[j].text for x in g}) > 1 for g in repeated)]
    columns = [[header[j], *filled_down([line.row[j] for line in lines])] for j in telling]
    for column in columns:
        if not (
            names.role(column[0]) or column[0] in names.settled or only_describes(column[0].text)
        ):
            raise kinds_error(
                column, names, "gives a product several rows:", shell_word(header[key])
            )
    keys = [
        (names.product_key(x.name), *(c[i].text for c in columns)) for i, x in enumerate(lines, 1)
    ]
    if len(set(keys)) < len(keys) or (
        columns and any(names.role(c) == "initial_stock" for c in header)
    ):
        first, second, *_ = repeated[0]
        advice = (
            "add them up in the table, or name each column that tells them apart with --product"
        )
        raise second.name.error(f"is the same product as {first.name.place}; {advice}")
    numbers = NumberReader((c for x in lines for c in x.cells), names.options.get("decimal"))
    for column in columns:
        check_no_total(column, [dict(enumerate(map(numbers.rough, x.cells))) for x in lines], names)


def _of_mrp_record(
    demands: list[Candidate], plain: list[Candidate], numbers: NumberReader, names: Names
) -> list[Candidate]:
    """The demand of an MRP record, whose rows are stages of one product and not products."""
    lines = [*demands, *plain]
    if not 2 < len(lines) < 10 or len({line.name.text for line in lines}) < len(lines):
        return []
    gross = [line for line in lines if _GROSS.search(folded(line.name.text))]
    netted = any(re.search(r"\bnet|\bplan|\bproje", folded(line.name.text)) for line in lines)
    if not (gross and netted) and not _balances([list(map(numbers.rough, x.cells)) for x in lines]):
        return []
    chosen = demands if "demand" in names.options else gross or demands
    if len(chosen) != 1 and not any(names.matches("keep", line.name) for line in lines):
        cause = (
            f"{listed(line.name.text for line in lines)} look like the MRP record of one product"
        )
        advice = "name its gross requirements with --demand, which leaves out the other rows"
        raise InputError(
            lines[0].name.place, f'{cause}; {advice}, or say --keep "*" if all are products'
        )
    return chosen[:1] if len(chosen) == 1 and not names.matches("keep", lines[-1].name) else []


def _balances(lines: Lines) -> bool:
    """Whether one line is a stock that falls by another, and rises by one or two more."""
    unit, periods = gcd(*(n for line in lines for n in line)) or 1, range(1, len(lines[0]))
    for stock, demand in permutations(lines, 2):
        rises = [b - a + d for (a, b), d in zip(pairwise(stock), demand[1:], strict=True)]
        shapes = {(stock[t] - stock[t - 1], demand[t]) for t in periods}
        # Hundreds of combinations are tried, so only a match of large, varied numbers counts.
        if (
            len(set(stock)) > 2
            and prod(max(1, d // unit) for _, d in shapes) > 100 * len(lines) ** 3
        ):
            others = [line for line in lines if line is not stock and line is not demand]
            for receipts in (*combinations(others, 1), *combinations(others, 2)):
                if all(sum(line[t] for line in receipts) == rises[t - 1] for t in periods):
                    return True
    return False


def _check_alone(demands: list[Candidate], others: list[Candidate], names: Names) -> None:
    """Beside a line called demand, other numbers are either products or not demand at all."""
    if len(demands) > 1 or others:
        found = listed(line.name.text or line.name.place for line in (*demands, *others))
        advice = (
            "choose one with --demand, which leaves out the others, or see --ignore and --product"
        )
        raise InputError(demands[0].name.place, f"{found} could each be the demand; {advice}")


def _check_products(lines: list[Candidate], layout: Layout, names: Names) -> None:
    if len(lines) > 1 and (unnamed := [line.name for line in lines if not line.name.text]):
        raise names.doubt(
            unnamed, "there are numbers without a product's name", first="write the name in"
        )
    # Where the costs go by symbols such as K or h_t, another symbol is no product's name.
    costs = [series.heading.text for series in layout.series.values()]
    symbolic = len(lines) > 1 and any(_SYMBOL.fullmatch(t) for t in costs)
    suspects: dict[str, list[Cell]] = defaultdict(list)
    for line in lines:
        if line is lines[-1] and re.search(r":( |$)", line.name.text):
            suspects["looks like a footnote"].append(line.name)
        elif layout.kind == "down" and len(line.cells) > 2 and is_counter(line.cells):
            suspects["counts like a --period column"].append(line.name)
        elif symbolic and _SYMBOL.fullmatch(line.name.text):
            suspects[
                "may be a cost; name the demand with --demand and each cost with its option"
            ].append(line.name)
    names.check_products([line.name for line in lines])
    for suspicion, headings in suspects.items():
        names.check_products(headings, suspicion)
