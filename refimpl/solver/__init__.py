"""From an instance to a verified result."""

from refimpl.solver.clock import Progress
from refimpl.solver.entry import cheapest_lots, solve

__all__ = ["Progress", "cheapest_lots", "solve"]
