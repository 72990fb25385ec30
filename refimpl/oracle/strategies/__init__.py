"""Hypothesis strategies for the paper's problems and statements. None of them filters."""

from refimpl.oracle.strategies.covers import interval_covers, knapsack_covers, laminar_covers
from refimpl.oracle.strategies.fractional import points
from refimpl.oracle.strategies.lot_sizing import instances, thin_instances
from refimpl.oracle.strategies.statements import arguments_for

__all__ = [
    "arguments_for",
    "instances",
    "interval_covers",
    "knapsack_covers",
    "laminar_covers",
    "points",
    "thin_instances",
]
