"""An instance as a mixed-integer program in free MPS, for any solver.

Products have stock balances; items have the paper's rows, in quantities. There is no constant
term, so the objective is the cost of the plan.
"""

import json
from collections import defaultdict
from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import accumulate

from refimpl.model import Instance, Item, Product
from refimpl.model.text import number_text


def mps_text(instance: Instance) -> str:
    """The model. Solvers read doubles, so each number is written as the nearest one.

    That is exact for decimals of up to 15 digits. A comment counts the others, such as 250/3.
    """
    model = _Model()
    due_in = [Fraction(0)] * instance.horizon
    for number, product in enumerate(instance.products, 1):
        _add_product(model, f"p{number}", product)
        due_in = [due + product.size * d for due, d in zip(due_in, product.demand, strict=True)]
    for number, item in enumerate(instance.items, 1):
        _add_item(model, f"i{number}", item)
        due_in[item.due - 1] += item.demand
    for s, (cost, limit) in enumerate(zip(instance.order_cost, instance.capacity, strict=True), 1):
        model.columns[f"order_{s}"]["cost"] = cost
        # A coefficient no larger than needed leaves less to leak through a solver's tolerance.
        wanted = sum(due_in[s - 1 :], Fraction(0))
        usable = wanted if limit is None else min(limit, wanted)
        model.add_row("L", f"capacity_{s}", {**model.made_in[s], f"order_{s}": -usable})

    body = list(model.lines())
    notes = [
        "Capacitated multi-item lot-sizing. order_S is 1 if period S has an order.",
        "make_pN_S and make_iN_S: the quantity of product N or item N ordered in period S.",
        "stock_pN_S: the stock of product N at the end of period S.",
        *(f"p{n}: {_description(p)}" for n, p in enumerate(instance.products, 1)),
    ]
    if model.rounded:
        notes.append(f"Not exact: {model.rounded} of the numbers are rounded to a double.")
    return "".join(f"{line}\n" for line in [*(f"* {note}" for note in notes), *body])


def _description(product: Product) -> str:
    size = "" if product.size == 1 else f", of size {number_text(product.size)}"
    return json.dumps(product.name)[:70] + size


class _Model:
    def __init__(self) -> None:
        self.senses: dict[str, str] = {"cost": "N"}
        self.right_sides: dict[str, Fraction] = {}
        self.columns: dict[str, dict[str, Fraction | int]] = defaultdict(dict)
        self.made_in: dict[int, dict[str, Fraction | int]] = defaultdict(dict)
        self.rounded = 0

    def add_row(self, sense: str, name: str, terms: Mapping[str, Fraction | int]) -> None:
        self.senses[name] = sense
        for column, coefficient in terms.items():
            if coefficient:
                self.columns[column][name] = coefficient

    def add_lot(
        self, owner: str, period: int, cost: Fraction, most: Fraction, size: Fraction | int = 1
    ) -> str:
        """A column for a quantity, which needs an order and takes `size` of the capacity a unit."""
        column = f"make_{owner}_{period}"
        self.columns[column]["cost"] = cost
        self.made_in[period][column] = size
        self.add_row("L", f"setup_{owner}_{period}", {column: 1, f"order_{period}": -most})
        return column

    def lines(self) -> Iterator[str]:
        binary = [column for column in self.columns if column.startswith("order_")]
        yield from ("NAME cmils", "ROWS")
        yield from (f" {sense} {row}" for row, sense in self.senses.items())
        yield from ("COLUMNS", " MARKER 'MARKER' 'INTORG'")
        yield from self._entries(binary)
        yield " MARKER 'MARKER' 'INTEND'"
        yield from self._entries([c for c in self.columns if not c.startswith("order_")])
        yield "RHS"
        yield from (f" RHS {row} {self._number(n)}" for row, n in self.right_sides.items() if n)
        yield "BOUNDS"
        yield from (f" UP BOUND {column} 1" for column in binary)
        yield "ENDATA"

    def _entries(self, columns: list[str]) -> Iterator[str]:
        for column in columns:
            for row, coefficient in self.columns[column].items():
                yield f" {column} {row} {self._number(coefficient)}"

    def _number(self, number: Fraction | int) -> str:
        if number.denominator == 1 and abs(number.numerator) <= 2**53:
            return str(number)
        text = repr(float(number))
        self.rounded += Fraction(text) != number
        return text


def _add_product(model: _Model, name: str, product: Product) -> None:
    still_due = list(accumulate(reversed(product.demand)))[::-1]
    for s, demand in enumerate(product.demand, 1):
        lot = model.add_lot(name, s, product.unit_cost[s - 1], still_due[s - 1], product.size)
        row, stock = f"balance_{name}_{s}", f"stock_{name}_{s}"
        model.columns[stock]["cost"] = product.holding_cost[s - 1]
        model.add_row("E", row, {f"stock_{name}_{s - 1}": int(s > 1), lot: 1, stock: -1})
        model.right_sides[row] = demand if s > 1 else demand - product.initial_stock


def _add_item(model: _Model, name: str, item: Item) -> None:
    lots = [model.add_lot(name, s, cost, item.demand) for s, cost in enumerate(item.holding, 1)]
    model.add_row("E", f"demand_{name}", dict.fromkeys(lots, 1))
    model.right_sides[f"demand_{name}"] = item.demand
