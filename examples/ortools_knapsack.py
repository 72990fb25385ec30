"""An adapter for `cmils audit`: the knapsack solver of OR-Tools.

cmils audit --form knapsack -- python ortools_knapsack.py
"""

import json
import sys

from ortools.algorithms.python.knapsack_solver import KnapsackSolver, SolverType

for line in sys.stdin:
    knapsack = json.loads(line)
    solver = KnapsackSolver(SolverType.KNAPSACK_MULTIDIMENSION_BRANCH_AND_BOUND_SOLVER, "audited")
    solver.init(knapsack["profits"], [knapsack["weights"]], [knapsack["capacity"]])
    profit = solver.solve()
    taken = [s + 1 for s in range(len(knapsack["weights"])) if solver.best_solution_contains(s)]
    print(json.dumps({"status": "optimal", "taken": taken, "profit": profit}), flush=True)
