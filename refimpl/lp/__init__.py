"""Exact linear programming, for programs whose variables all lie between 0 and 1.

`solve_program` takes a `LinearProgram`, which is a cost and some `Row`s. It returns an `Optimum`,
with a vertex and the duals that prove its value, or else `Infeasible`, with a Farkas ray. It checks
either answer by duality before it returns it. Variables and rows are counted from 0.

This minimises x0 + x1, subject to 2 x0 + 3 x1 >= 4:

>>> optimum = solve_program(LinearProgram(cost=[1, 1], rows=[Row({0: 2, 1: 3}, bound=4)]))
>>> optimum.x, optimum.duals
((Fraction(1, 2), Fraction(1, 1)), (Fraction(1, 2),))
"""

from refimpl.lp.program import Basis, Infeasible, LinearProgram, Optimum, Row
from refimpl.lp.solve import solve_program

__all__ = ["Basis", "Infeasible", "LinearProgram", "Optimum", "Row", "solve_program"]
