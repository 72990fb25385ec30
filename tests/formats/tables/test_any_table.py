"""Generated tables: a well-formed one is read exactly, and a damaged one never crashes."""

import random
from datetime import date, timedelta
from fractions import Fraction

from refimpl import InputError

MONTHS = ["Ene", "Feb", "Mar", "Abr", "May", "Jun", "Jul", "Ago", "Sep", "Oct", "Nov", "Dic"]
LABELS = [
    lambda t: str(t + 1),
    lambda t: f"Week {(t + 48) % 52 + 1}",
    lambda t: MONTHS[(t + 9) % 12],
    lambda t: f"{MONTHS[(t + 9) % 12]}/{24 + (t + 9) // 12}",
    lambda t: str(date(2024, 12, 16) + timedelta(weeks=t)),
    lambda t: f"{date(2024, 2, 26) + timedelta(t):%d.%m.%Y} 00:00",
]
JUNK = ["", "", "0", "1", "total", "capacity", "demand", "product", "week", "year", "jan", "Q1"]
JUNK += [
    "2025-13",
    "9999-12-31",
    "-",
    "1,200",
    "1/0",
    "٣",
    "²",
    "\x1b",
    '"',
    "=",
    "W53",
    "9" * 5000,
]


def drawn_table(rng):
    """The rows, and the demand that they hold."""
    labels = list(map(rng.choice(LABELS), range(rng.randint(2, 9))))
    names = rng.sample(["bolts", "M8 nut", "4711", "P2", "螺栓", "A-1"], rng.randint(1, 4))
    demand = {name: [Fraction(rng.randint(40, 4000), 4) for _ in labels] for name in names}
    cells = {name: [f"{float(d):g}" for d in row] for name, row in demand.items()}
    layout = rng.choice(["across", "down", "list"])
    if layout == "list":
        body = [[n, t, d, "x"] for n in names for t, d in zip(labels, cells[n], strict=True)]
        return [["SKU", "Period", "Quantity", "Customer"], *body], demand
    rows = [["Product" if layout == "across" else "Period", *labels]]
    rows += [[name, *cells[name]] for name in names]
    for heading in rng.sample(["Total", "Lead time", "Unit cost"], rng.randint(0, 3)):
        rows = [[*rows[0], heading], *([*row, "3"] for row in rows[1:])]
    return rows if layout == "across" else list(map(list, zip(*rows, strict=True))), demand


def saved(rows, rng):
    separator, margin = rng.choice(",;\t"), [""] * rng.randint(0, 1)
    title = rng.choice([[], [["Sales plan"], []], [[]]])
    text = "\r\n".join(separator.join(margin + row) for row in title + rows)
    return text.encode(rng.choice(["utf-8", "utf-8-sig", "utf-16"]))


def test_a_well_formed_table_is_read_exactly(tables):
    for seed in range(400):
        rng = random.Random(seed)
        rows, demand = drawn_table(rng)
        assert tables.demand(saved(rows, rng), quiet=True) == demand, rows


def test_a_damaged_table_is_read_or_refused_in_one_line(tables):
    refusals = []
    for seed in range(1000):
        rng = random.Random(seed)
        rows, _ = drawn_table(rng)
        second = tables.file(saved(rows, rng), "second.csv")
        for _ in range(rng.randint(1, 4)):
            row = rng.choice(rows)
            start = rng.randint(0, len(row))
            row[start : start + rng.choice([0, 1, 1, 9])] = rng.sample(JUNK, rng.randint(0, 1))
        first = tables.file(saved(rows, rng))
        if seed % 3 == 0:
            first, second = second, first
        choices = {"step": rng.choice(["listed", "week", "month"]), "gaps": "fill", "start": "1"}
        choices |= {"layout": rng.choice(["across", "down", "list"]), "demand": "bolts"}
        choices |= dict.fromkeys(["holding_cost", "capacity", "initial_stock"], second)
        try:
            tables.read(first, **dict(rng.sample(list(choices.items()), rng.randint(0, 2))))
        except InputError as error:
            refusals.append(str(error))
    assert 100 < len(refusals) < 900
    assert all(len(refusal.splitlines()) == 1 and len(refusal) < 900 for refusal in refusals)
