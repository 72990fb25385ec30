"""Exact linear programming over the unit cube: optimal vertices, duals and Farkas rays."""

from refimpl.lp.program import Basis, Infeasible, LinearProgram, Optimum, Row
from refimpl.lp.solve import solve_program

__all__ = ["Basis", "Infeasible", "LinearProgram", "Optimum", "Row", "solve_program"]
