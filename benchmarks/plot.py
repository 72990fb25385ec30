"""The benchmark's plot: for each race, each solver's median gap against time."""

from pathlib import Path
from statistics import median

import numpy as np
from matplotlib.figure import Figure

from benchmarks.peer import PEERS
from benchmarks.summary import Measured

_COLUMNS = 4


def plot(measured: Measured, path: Path) -> None:
    raced = {trial: draws for trial, draws in measured.items() if trial.peer_seconds}
    rows = -(-len(raced) // _COLUMNS)
    figure = Figure(figsize=(2.8 * _COLUMNS, 2.8 * rows + 0.4), layout="constrained")
    for place, (trial, draws) in enumerate(raced.items(), 1):
        axes = figure.add_subplot(rows, _COLUMNS, place)
        times = np.geomspace(0.05, trial.peer_seconds + 1, 300)
        for name in ("cmils", *PEERS):
            gaps = [100 * median(runs[name].gap_at(t) for runs in draws) for t in times]
            width = 2.5 if name == "cmils" else 1.2
            marked = [gaps.index(0)] if 0 in gaps else []
            axes.step(times, gaps, "o-", where="post", label=name, lw=width, markevery=marked)
        axes.set(title=trial.name, xscale="log", xlabel="seconds", xlim=(times[0], times[-1]))
        axes.xaxis.set_major_formatter("{x:g}")
        axes.xaxis.set_minor_formatter("")
        axes.set_yscale("symlog", linthresh=2)
        axes.set_ylim(-0.2, 200)
        axes.set_yticks(ticks := [0, 1, 2, 5, 10, 30, 100], map(str, ticks))
    figure.supylabel("median gap, %")
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=4)
    figure.savefig(path, dpi=100)
