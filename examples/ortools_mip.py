"""An adapter for `cmils audit`: the paper's MIP (1)-(5), solved by SCIP through OR-Tools.

cmils audit --max-number 1000 -- python examples/ortools_mip.py
"""

import json
import sys

from ortools.linear_solver import pywraplp


def solve(instance):
    solver = pywraplp.Solver.CreateSolver("SCIP")
    periods = range(len(instance["order_cost"]))
    order = [solver.BoolVar(f"order {s}") for s in periods]
    costs = [cost * y for cost, y in zip(instance["order_cost"], order, strict=True)]
    loads = [[] for _ in periods]
    for item in instance["items"]:
        if item["demand"] == 0:
            continue
        shares = [solver.NumVar(0, 1, "") for _ in item["holding"]]
        solver.Add(solver.Sum(shares) == 1)
        for s, (share, holding) in enumerate(zip(shares, item["holding"], strict=True)):
            solver.Add(share <= order[s])
            loads[s].append(item["demand"] * share)
            costs.append(item["demand"] * holding * share)
    for load, capacity, y in zip(loads, instance["capacity"], order, strict=True):
        solver.Add(solver.Sum(load) <= capacity * y)
    solver.Minimize(solver.Sum(costs))

    options = pywraplp.MPSolverParameters()
    options.SetDoubleParam(options.RELATIVE_MIP_GAP, 0)  # by default it stops at 0.01%
    status = solver.Solve(options)
    if status == solver.INFEASIBLE:
        return {"status": "infeasible"}
    if status != solver.OPTIMAL:
        raise RuntimeError(f"SCIP ended with status {status}")
    return {
        "status": "optimal",
        "orders": [s + 1 for s in periods if order[s].solution_value() > 0.5],
        "cost": solver.Objective().Value(),
    }


if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps(solve(json.loads(line))), flush=True)
