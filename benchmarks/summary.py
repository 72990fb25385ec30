"""The benchmark's tables, in Markdown."""

from collections.abc import Iterable, Mapping, Sequence
from math import inf
from statistics import median
from typing import TypeAlias

from benchmarks.peer import PEERS
from benchmarks.timing import Run
from benchmarks.trials import RELEASE, RELEASE_GAP, Trial

Draws: TypeAlias = Sequence[Mapping[str, Run]]
Measured: TypeAlias = Mapping[Trial, Draws]


def tables(measured: Measured) -> dict[str, str]:
    """Each table, by the name that marks its place in a page."""
    raced = [(trial, draws) for trial, draws in measured.items() if trial.peer_seconds]
    return {
        "headline": markdown(
            [
                "Periods x products",
                "cmils, with proof",
                "The quickest peer, without",
                "cmils first",
            ],
            (_headline(*each) for each in raced),
        ),
        "race": markdown(
            ["Instances", "cmils", *PEERS, "Best peer / cmils", "Losses"],
            (_race(*each) for each in raced),
        ),
        "release": markdown(
            ["Instances", "cmils, to 0%", f"{RELEASE}, to {RELEASE_GAP:.0%}", "Ratio", "Losses"],
            (_release(trial, draws) for trial, draws in measured.items() if trial.meets_release),
        ),
        "alone": markdown(
            ["Instances", "Asked", "Reached", "Worst gap", "Median", "Slowest", "Memory", "Check"],
            (_alone(*each) for each in measured.items()),
        ),
    }


def _headline(trial: Trial, draws: Draws) -> list[str]:
    ours, best = _times(draws, "cmils", trial.gap), _best_peers(trial, draws)
    theirs = f"{median(best):.2f} s" if median(best) < inf else f"over {trial.peer_seconds:.0f} s"
    wins = sum(o < min(b, trial.peer_seconds) for o, b in zip(ours, best, strict=True))
    return [trial.name, _time(draws, "cmils", trial.gap), theirs, f"{wins} of {len(draws)}"]


def _race(trial: Trial, draws: Draws) -> list[str]:
    ours, best = _times(draws, "cmils", trial.gap), _best_peers(trial, draws)
    cells = [_time(draws, name, trial.gap) for name in ("cmils", *PEERS)]
    return [trial.name, *cells, *_lead(ours, best, trial.peer_seconds)]


def _release(trial: Trial, draws: Draws) -> list[str]:
    asked = (("cmils", trial.gap), (RELEASE, RELEASE_GAP))
    ours, theirs = (_times(draws, *each) for each in asked)
    cells = [_time(draws, *each) for each in asked]
    return [trial.name, *cells, *_lead(ours, theirs, trial.seconds)]


def _lead(ours: list[float], theirs: list[float], limit: float) -> list[str]:
    """The median ratio and the losses. A rival that was stopped counts at its limit."""
    pairs = list(zip(ours, theirs, strict=True))
    ratio = median((t if t < inf else limit) / o for o, t in pairs)
    is_floor = ratio < median(t / o if o < inf else 0 for o, t in pairs)
    return [f"{'over ' if is_floor else ''}{ratio:.1f}", str(sum(t < o for o, t in pairs))]


def _alone(trial: Trial, draws: Draws) -> list[str]:
    runs = [draw["cmils"] for draw in draws]
    worst = max(run.gap_at(inf) for run in runs)
    return [
        trial.name,
        f"{100 * trial.gap:g}% in {trial.seconds:.0f} s",
        f"{sum(run.seconds_to(trial.gap) < inf for run in runs)} of {len(runs)}",
        f"{100 * worst:.2g}%",
        f"{median(run.seconds for run in runs):.2f} s",
        f"{max(run.seconds for run in runs):.1f} s",
        f"{max(run.megabytes for run in runs):,.0f} MB",
        f"{median(draw['verify'].seconds for draw in draws):.2f} s",
    ]


def _times(draws: Draws, name: str, gap: float) -> list[float]:
    return [runs[name].seconds_to(gap) for runs in draws]


def _best_peers(trial: Trial, draws: Draws) -> list[float]:
    return [min(runs[peer].seconds_to(trial.gap) for peer in PEERS) for runs in draws]


def _time(draws: Draws, name: str, gap: float) -> str:
    if (seconds := median(_times(draws, name, gap))) < inf:
        return f"{seconds:.2f} s"
    left = median(runs[name].gap_at(inf) for runs in draws)
    return f"{left:,.1%} left" if left < inf else "no bound"


def markdown(head: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in (head, ["---"] * len(head), *rows))
