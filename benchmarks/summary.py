"""The benchmark's tables and its plot."""

from collections.abc import Mapping, Sequence
from math import inf
from pathlib import Path
from statistics import median
from typing import TypeAlias

from benchmarks.peer import PEERS
from benchmarks.timing import Run
from benchmarks.trials import Trial

Measured: TypeAlias = Mapping[Trial, Sequence[Mapping[str, Run]]]


def tables(measured: Measured) -> str:
    """Markdown: the races with the peers, then cmils alone on every draw."""
    head = ["Periods x products", "Gap", "Draws", "cmils", *PEERS, "Best peer / cmils", "Losses"]
    races = [_race(trial, runs[: trial.raced]) for trial, runs in measured.items() if trial.raced]
    alone_head = ["Instances", "Gap", "Draws", "Median", "Slowest", "Missed", "Memory", "`verify`"]
    alone = [_alone(trial, runs) for trial, runs in measured.items()]
    return f"{_markdown(head, races)}\n\n{_markdown(alone_head, alone)}"


def _race(trial: Trial, draws: Sequence[Mapping[str, Run]]) -> list[str]:
    gap = trial.gap or 0
    ours = [runs["cmils"].seconds_to(gap) for runs in draws]
    best = [min(runs[peer].seconds_to(gap) for peer in PEERS) for runs in draws]
    # A peer that was stopped counts at its limit, so the ratio is then only a floor.
    ratio = median(min(b, trial.peer_seconds) / o for o, b in zip(ours, best, strict=True))
    is_floor = ratio < median(b / o if o < inf else 0 for o, b in zip(ours, best, strict=True))
    losses = sum(b < o for o, b in zip(ours, best, strict=True))
    cells = [_time([runs[name] for runs in draws], gap) for name in ("cmils", *PEERS)]
    ratio_text = f"{'over ' if is_floor else ''}{ratio:.1f}"
    return [trial.name, f"{gap:.0%}", str(len(draws)), *cells, ratio_text, str(losses)]


def _time(runs: Sequence[Run], gap: float) -> str:
    if (seconds := median(run.seconds_to(gap) for run in runs)) < inf:
        return f"{seconds:.2f} s"
    left, stopped = median(run.gap_at(inf) for run in runs), max(run.seconds for run in runs)
    return f"{f'{left:.1%}' if left < inf else 'no gap'} at {stopped:.0f} s"


def _alone(trial: Trial, draws: Sequence[Mapping[str, Run]]) -> list[str]:
    runs = [draw["cmils"] for draw in draws]
    gap = inf if trial.gap is None else trial.gap
    missed = [run.gap_at(inf) for run in runs if run.seconds_to(gap) == inf]
    return [
        trial.name,
        "`--method paper`" if trial.gap is None else f"{gap:.0%}",
        str(len(runs)),
        f"{median(run.seconds for run in runs):.2f} s",
        f"{max(run.seconds for run in runs):.1f} s",
        f"{len(missed)}, at up to {max(missed):.1%}" if missed else "0",
        f"{median(run.megabytes for run in runs):.0f} MB",
        f"{median(draw['verify'].seconds for draw in draws):.2f} s",
    ]


def _markdown(head: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (head, ["---"] * len(head), *rows))


def plot(measured: Measured, path: Path) -> None:
    """For each race, each solver's median gap against time."""
    import numpy as np
    from matplotlib.figure import Figure

    raced = {trial: runs[: trial.raced] for trial, runs in measured.items() if trial.raced}
    figure = Figure(figsize=(2.6 * len(raced), 3.4), layout="constrained")
    panels = figure.subplots(1, len(raced), sharey=True, squeeze=False)[0]
    for axes, (trial, draws) in zip(panels, raced.items(), strict=True):
        times = np.geomspace(0.1, trial.peer_seconds + 1, 300)
        for name in ("cmils", *PEERS):
            gaps = [100 * median(runs[name].gap_at(t) for runs in draws) for t in times]
            axes.step(
                times, gaps, where="post", label=name, linewidth=2.5 if name == "cmils" else 1.2
            )
        axes.axhline(100 * (trial.gap or 0), color="grey", linestyle=":", label="target")
        axes.set(title=trial.name, xscale="log", xlabel="seconds", xlim=(0.1, times[-1]))
        axes.xaxis.set_major_formatter("{x:g}")
        axes.xaxis.set_minor_formatter("")
    panels[0].set_yscale("symlog", linthresh=2)
    panels[0].set(ylabel="median gap, %", ylim=(-0.1, 200))
    panels[0].set_yticks(ticks := [0, 1, 2, 5, 10, 30, 100], map(str, ticks))
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=5)
    figure.savefig(path, dpi=110)
