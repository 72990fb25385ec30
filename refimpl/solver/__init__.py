"""From an instance to a verified result."""

from refimpl.solver.entry import Progress, solve

__all__ = ["Progress", "solve"]
