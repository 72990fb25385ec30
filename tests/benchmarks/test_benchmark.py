"""The benchmark compares like with like. Nothing here depends on a time."""

from math import inf

import pytest

from benchmarks.family import SETTINGS, Draw, draws
from benchmarks.formulations import write_models
from benchmarks.peer import PEERS
from benchmarks.summary import plot, tables
from benchmarks.timing import Run, gaps_in
from benchmarks.trials import Trial
from refimpl.oracle.reference import solve_by_enumeration


def test_the_draws_hold_every_setting_with_every_variant():
    assert len({(d.slack, d.level, d.variant) for d in draws(24, 10)}) == 5 * len(SETTINGS)


@pytest.mark.parametrize("variant", ["shut", "varying", "lumpy"])
def test_both_formulations_have_the_true_optimum(variant, tmp_path):
    from ortools.linear_solver.python import model_builder_helper

    instance, costs = Draw(8, 3, 2, 400, variant).instance(), []
    for path in write_models(instance, tmp_path):
        model = model_builder_helper.ModelBuilderHelper()
        model.import_from_mps_file(str(path))
        solver = model_builder_helper.ModelSolverHelper("scip")
        solver.solve(model)
        costs.append(round(solver.objective_value()))
    assert costs == [solve_by_enumeration(instance).cost] * 2


@pytest.mark.parametrize(
    "line",
    [
        "0.3 s  cost 1,250  bound 1,000  gap 25.00%",
        "cost 1250.0 bound 1e3",
        "  0.1s|  1 |  0 | 1.000000e+03 | 1.250000e+03 |  25.00%| unknown",
        "#2  0.05s best:1250 next:[1000,1249] default_lp",
    ],
)
def test_each_solvers_log_gives_the_same_gap(line):
    assert list(gaps_in(line)) == [0.25]
    assert list(gaps_in("cost inf bound 0")) == []


def test_the_summary_shows_losses_and_stopped_peers(tmp_path):
    def run(seconds, gap):
        return Run(seconds, 50, [(seconds, gap)])

    def runs(ours, theirs):
        return {"cmils": ours, "verify": Run(1, 9, [])} | dict.fromkeys(PEERS, theirs)

    measured = {
        Trial("lost", (), 0.02, 1, 10): [runs(run(4, 0.02), run(2, 0.01))],
        Trial("won", (), 0.02, 1, 10): [runs(run(2, 0.02), run(10, 0.05))],
    }
    assert run(10, 0.05).seconds_to(0.02) == inf
    assert "| lost | 2% | 1 | 4.00 s | 2.00 s | 2.00 s | 2.00 s | 0.5 | 1 |" in tables(measured)
    assert "| 5.0% at 10 s | over 5.0 | 0 |" in tables(measured)
    plot(measured, tmp_path / "plot.png")
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")
