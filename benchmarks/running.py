"""Runs a trial: cmils and then each rival, one process at a time, on the same draws."""

import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from math import inf
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.family import Draw, Knapsack
from benchmarks.peer import PEERS
from benchmarks.timing import Run, timed
from benchmarks.trials import RELEASE, RELEASE_GAP, Trial
from refimpl import load_result, save

CMILS = str(Path(sys.executable).with_name("cmils"))
_RELEASED = str(Path(__file__).parents[1] / "build/released/bin/cmils")  # `make bench` installs it
PATIENCE = 600


def measure(trial: Trial) -> Iterator[dict[str, Run]]:
    """For each draw, the runs of "cmils", of "verify", and of each rival."""
    for draw in trial.draws:
        # A child starts with its parent's peak memory, so all large work is done elsewhere.
        with TemporaryDirectory() as folder, ProcessPoolExecutor(1) as elsewhere:
            instance, result = Path(folder, "instance.json"), Path(folder, "result.json")
            models = elsewhere.submit(_prepare, draw, instance, bool(trial.peer_seconds)).result()
            solve = ["solve", str(instance), f"--time-limit={trial.seconds}", f"--output={result}"]
            runs = {}
            contenders = [(RELEASE, _RELEASED, RELEASE_GAP)] if trial.meets_release else []
            for name, program, gap in [*contenders, ("cmils", CMILS, trial.gap)]:
                run = timed([program, *solve, f"--gap={gap}"], PATIENCE)
                runs[name] = _as_checked(run, elsewhere.submit(_gap_of, result).result())
            runs["verify"] = timed([CMILS, "verify", str(instance), str(result)], PATIENCE)
            yield runs | {peer: _better_run(peer, models, trial) for peer in PEERS if models}


def _as_checked(run: Run, proved: float) -> Run:
    """Only the checked gap counts, and only from the end: the estimates before it may be lower."""
    trace = [(at, gap) for at, gap in run.trace if gap > proved]
    return replace(run, trace=[*trace, (run.seconds, proved)], tolerance=0)


def _better_run(peer: str, models: list[Path], trial: Trial) -> Run:
    seconds, runs = trial.peer_seconds, []
    for model in models:
        arguments = map(str, (peer, model, trial.gap, seconds))
        runs.append(timed([sys.executable, "-m", "benchmarks.peer", *arguments], seconds + 1))
        seconds = min(seconds, runs[-1].seconds_to(trial.gap))
    return min(runs, key=lambda run: (run.seconds_to(trial.gap), run.gap_at(inf)))


def _prepare(draw: Draw | Knapsack, path: Path, raced: bool) -> list[Path]:
    from benchmarks.formulations import write_models

    save(instance := draw.instance(), path)
    return write_models(instance, path.parent) if raced else []


def _gap_of(result: Path) -> float:
    gap = load_result(result).gap
    return inf if gap is None else float(gap)
