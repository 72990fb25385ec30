"""Capacitated multi-item lot-sizing, with a proof attached to every answer.

The names here load on first use, so that a program pays only for the parts that it needs.
"""

from importlib import import_module
from typing import TYPE_CHECKING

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
        if name in _MODULES:  # as in `refimpl.model.Lot`
            return import_module(f"{__name__}.{name}")
        for module, names in _MODULES.items():
            if name in names:
                globals()[name] = getattr(import_module(f"{__name__}.{module}"), name)
                return globals()[name]
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
