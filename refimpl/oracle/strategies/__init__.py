"""Hypothesis strategies for the paper's problems and statements. None of them filters."""

from refimpl.oracle.strategies.covers import interval_covers, knapsack_covers, laminar_covers
from refimpl.oracle.strategies.lot_sizing import instances, thin_instances

__all__ = ["instances", "interval_covers", "knapsack_covers", "laminar_covers", "thin_instances"]
