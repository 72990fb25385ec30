"""Slow, plain solvers to compare others with. They import the model alone.

Each returns None where the problem is infeasible, and raises `OutOfReach` rather than guess.

>>> from refimpl.model import Instance, Product
>>> instance = Instance([50, 50], capacity=12, products=[Product("bolts", [4, 9], 2)])
>>> solve_by_enumeration(instance).cost, solve_by_cp_sat(instance).orders
(Fraction(100, 1), (1, 2))
"""

from refimpl.oracle.reference.allocation import cheapest_allocation
from refimpl.oracle.reference.cp_sat import solve_by_cp_sat
from refimpl.oracle.reference.enumeration import solve_by_enumeration
from refimpl.oracle.reference.relaxations import natural_lp_value, strengthened_lp_value
from refimpl.oracle.reference.solution import OutOfReach, Solution
from refimpl.oracle.reference.sympy_lp import lp_value
from refimpl.oracle.reference.wagner_whitin import solve_by_wagner_whitin

__all__ = [
    "OutOfReach",
    "Solution",
    "cheapest_allocation",
    "lp_value",
    "natural_lp_value",
    "solve_by_cp_sat",
    "solve_by_enumeration",
    "solve_by_wagner_whitin",
    "strengthened_lp_value",
]
