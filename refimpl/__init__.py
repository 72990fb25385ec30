"""Capacitated multi-item lot-sizing, with a proof attached to every answer."""

from refimpl.checker import Verdict, verify
from refimpl.formats.loading import load, load_result, save
from refimpl.model import InputError, Instance, Item, Product, Result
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
    "save",
    "solve",
    "verify",
]
