"""The benchmark compares like with like. Nothing here depends on a time."""

from math import inf

import pytest

from benchmarks import roundings
from benchmarks.family import SETTINGS, Draw, draws
from benchmarks.formulations import write_models
from benchmarks.peer import PEERS
from benchmarks.plot import plot
from benchmarks.summary import tables
from benchmarks.timing import Run, gaps_in
from benchmarks.trials import DRAWS, RELEASE, TRIALS, Trial
from refimpl.oracle.reference import solve_by_enumeration


def test_the_draws_hold_every_setting_with_every_variant():
    assert len({(d.slack, d.level, d.variant) for d in draws(24, 10)}) == 5 * len(SETTINGS)


@pytest.mark.parametrize("variant", ["shut", "varying", "lumpy", "rising"])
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


def test_every_trial_has_the_same_number_of_different_draws():
    assert {len(set(trial.draws)) for trial in TRIALS} == {DRAWS}


def run(seconds, gap):
    return Run(seconds, 50, [(seconds, gap)])


def runs(ours, theirs):
    return {"cmils": ours, "verify": Run(1, 9, [])} | dict.fromkeys([*PEERS, RELEASE], theirs)


MEASURED = {
    Trial("lost", (), peer_seconds=10, meets_release=True): [runs(run(4, 0), run(2, 0))],
    Trial("won", (), peer_seconds=10): [runs(run(2, 0), run(10, 0.05))],
    Trial("missed", (), 0.001, 30): [runs(run(29, 0.0042), run(1, 0))],
}


@pytest.mark.parametrize(
    ("table", "row"),
    [
        ("headline", "| lost | 4.00 s | 2.00 s | 0 of 1 |"),
        ("headline", "| won | 2.00 s | over 10 s | 1 of 1 |"),
        ("race", "| lost | 4.00 s | 2.00 s | 2.00 s | 2.00 s | 0.5 | 1 |"),
        ("race", "| won | 2.00 s | 5.0% left | 5.0% left | 5.0% left | over 5.0 | 0 |"),
        ("release", "| lost | 4.00 s | 2.00 s | 0.5 | 1 |"),
        ("alone", "| missed | 0.1% in 30 s | 0 of 1 | 0.42% | 29.00 s | 29.0 s | 50 MB | 1.00 s |"),
    ],
)
def test_the_tables_show_losses_misses_and_stopped_peers(table, row):
    assert row in tables(MEASURED)[table].splitlines()


def test_the_race_of_the_roundings_shows_a_loss_that_the_total_hides():
    row = roundings.row("won", [(10, 2), (1, 3), (1, 1)])
    assert row == ["won", "12.0 s", "6.0 s", "0.50", "1.00", "3.00", "1 of 3"]
    assert len(row) == len(roundings.HEAD)


def test_a_peer_has_a_tolerance_and_cmils_has_none():
    assert run(3, 1e-7).seconds_to(0) == 3
    assert Run(3, 50, [(3, 1e-7)], tolerance=0).seconds_to(0) == inf


def test_the_plot_is_drawn(tmp_path):
    plot(MEASURED, tmp_path / "plot.png")
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")
