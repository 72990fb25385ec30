"""Capacitated multi-item lot-sizing, with a proof attached to every answer.

Choose the periods in which to order, each with a fixed cost and a capacity that all products
share, so that all demand is met on time at the least cost. Every number is exact.

>>> from refimpl import Instance, Product, solve, verify
>>> bolts = Product("bolts", demand=[90, 20, 0, 70], holding_cost=2)
>>> instance = Instance(order_cost=[500] * 4, capacity=200, products=[bolts])
>>> result = solve(instance)
>>> result.status, result.orders, int(result.cost)
('optimal', (1,), 960)
>>> bool(verify(instance, result))
True

`load` reads an instance from JSON, a spreadsheet or a DataFrame. `save` writes an instance or a
result as JSON, and `load_result` reads a result back. `save_plan` writes the plan as a
spreadsheet, and `plot_plan` draws it. Input that cannot be used raises `InputError`.

The rest is in these packages, each with a `help()` of its own:

- `refimpl.paper` has a function for each statement of Shi Li's paper (arXiv:1610.02056).
- `refimpl.beyond` has the roundings with factors 6 and 2, which are not in the paper.
- `refimpl.covers` solves the paper's knapsack covering problems.
- `refimpl.oracle` tests other solvers, with judges, reference solvers and fixtures.
- `refimpl.model` has the types of problems, results, certificates and errors.
- `refimpl.lp` solves linear programs exactly.

`import cmils` gives the same names as `import refimpl`. They load on first use, so that a program
pays only for the parts that it needs.
"""

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING

__version__ = "0.2.0"

__all__ = [
    "InputError",
    "Instance",
    "Item",
    "Product",
    "Result",
    "Verdict",
    "load",
    "load_result",
    "plot_plan",
    "save",
    "save_plan",
    "solve",
    "verify",
]

_MODULES = {
    "checker": ("Verdict", "verify"),
    "formats.loading": ("load", "load_result", "save"),
    "model": ("InputError", "Instance", "Item", "Product", "Result"),
    "report.plots": ("plot_plan",),
    "report.spreadsheets": ("save_plan",),
    "solver": ("solve",),
}

if TYPE_CHECKING:
    from refimpl.checker import Verdict, verify
    from refimpl.formats.loading import load, load_result, save
    from refimpl.model import InputError, Instance, Item, Product, Result
    from refimpl.report.plots import plot_plan
    from refimpl.report.spreadsheets import save_plan
    from refimpl.solver import solve
else:

    def __getattr__(name: str) -> object:
        for module, names in _MODULES.items():
            if name in names:
                globals()[name] = getattr(import_module(f"{__name__}.{module}"), name)
                return globals()[name]
        if name.isidentifier() and find_spec(f"{__name__}.{name}"):  # as in `refimpl.model.Lot`
            return import_module(f"{__name__}.{name}")
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
