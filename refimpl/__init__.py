"""Capacitated multi-item lot-sizing, with a proof attached to every answer."""

from refimpl.checker import Verdict, verify
from refimpl.formats.loading import load, load_result, save
from refimpl.model import InputError, Instance, Item, Product, Result
from refimpl.report.plots import plot_plan
from refimpl.report.spreadsheets import save_plan
from refimpl.solver import solve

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
