"""One peer on one MPS file: `python -m benchmarks.peer NAME MODEL GAP SECONDS`.

It prints lines of `cost C bound B`. Each peer has a process of its own, since highspy and OR-Tools
cannot be loaded together.
"""

import os
import sys
from math import inf
from typing import Any

PEERS = ("HiGHS", "SCIP", "CP-SAT")


def _highs(model: str, gap: float, seconds: float) -> None:
    import highspy

    highs = highspy.Highs()
    highs.silent()
    highs.readModel(model)
    highs.setOptionValue("mip_rel_gap", gap / (1 + gap))  # it divides by the cost, not the bound
    highs.setOptionValue("time_limit", seconds)
    highs.setOptionValue("threads", os.cpu_count())
    seen = set()

    def report(event: Any) -> None:
        if (state := (event.data_out.mip_primal_bound, event.data_out.mip_dual_bound)) not in seen:
            seen.add(state)
            _report(*state)

    highs.cbMipInterrupt.subscribe(report)
    highs.run()
    _report(highs.getInfo().objective_function_value, highs.getInfo().mip_dual_bound)


def _or_tools(backend: str, parameters: str, model: str, seconds: float) -> None:
    from ortools.linear_solver.python import model_builder_helper

    problem = model_builder_helper.ModelBuilderHelper()
    problem.import_from_mps_file(model)
    solver = model_builder_helper.ModelSolverHelper(backend)
    solver.enable_output(True)  # the log is the only account of its progress
    solver.set_time_limit_in_seconds(seconds)
    solver.set_solver_specific_parameters(parameters)
    solver.solve(problem)
    if solver.has_solution():
        _report(solver.objective_value(), solver.best_objective_bound())
    else:
        _report(inf, 0)


def _report(cost: float, bound: float) -> None:
    print(f"cost {cost!r} bound {bound!r}", flush=True)


def main(name: str, model: str, gap: float, seconds: float) -> None:
    if name == "HiGHS":
        _highs(model, gap, seconds)
    elif name == "SCIP":
        _or_tools("scip", f"limits/gap = {gap}", model, seconds)
    else:
        parameters = f"relative_gap_limit:{gap / (1 + gap)} num_workers:{os.cpu_count()}"
        _or_tools("sat", parameters, model, seconds)


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], float(sys.argv[3]), float(sys.argv[4]))
