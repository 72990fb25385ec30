"""What the benchmark measures: for each size, cmils and then each peer on the same draws."""

import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, replace
from math import inf
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.family import Draw, Knapsack, draws
from benchmarks.peer import PEERS
from benchmarks.timing import Run, timed
from refimpl import load_result, save

_CMILS = str(Path(sys.executable).with_name("cmils"))


@dataclass(frozen=True)
class Trial:
    """The peers run on the first `raced` draws, and are stopped after `peer_seconds`.

    A `gap` of None asks for `--method paper`.
    """

    name: str
    draws: tuple[Draw | Knapsack, ...]
    gap: float | None
    raced: int = 0
    peer_seconds: float = 0


TRIALS = (
    Trial("24 x 10", draws(24, 10), 0, raced=20, peer_seconds=5),
    Trial("52 x 10", draws(52, 10), 0.02, raced=20, peer_seconds=5),
    Trial("52 x 100", draws(52, 100), 0.02, raced=10, peer_seconds=15),
    Trial("365 x 10", draws(365, 10), 0.02, raced=10, peer_seconds=20),
    Trial("365 x 100", draws(365, 100), 0.03, raced=2, peer_seconds=60),
    Trial("52 x 100", draws(52, 100), 0.03),
    Trial("52 x 1,000", draws(52, 1000), 0.03),
    Trial("Knapsack", tuple(Knapsack(1000, seed) for seed in range(8)), 0.01),
    Trial("24 x 10", draws(24, 10), None),
    Trial("52 x 10", draws(52, 10), None),
)


def measure(trial: Trial) -> Iterator[dict[str, Run]]:
    """For each draw, the runs of "cmils", of "verify", and of each peer's better formulation."""
    for number, draw in enumerate(trial.draws):
        # A child starts with its parent's peak memory, so all large work is done elsewhere.
        with TemporaryDirectory() as folder, ProcessPoolExecutor(1) as elsewhere:
            instance, result = Path(folder, "instance.json"), Path(folder, "result.json")
            raced = number < trial.raced
            models = elsewhere.submit(_prepare, draw, instance, raced).result()
            option = "--method=paper" if trial.gap is None else f"--gap={trial.gap}"
            run = timed([_CMILS, "solve", str(instance), option, f"--output={result}"], 600)
            proved = elsewhere.submit(_gap_of, result).result()
            # Only the checked gap counts; the last word on the way to it may be a little lower.
            trace = [(at, max(gap, proved)) for at, gap in run.trace]
            runs = {
                "cmils": replace(run, trace=[*trace, (run.seconds, proved)]),
                "verify": timed([_CMILS, "verify", str(instance), str(result)], 600),
            }
            yield runs | {peer: _better_run(peer, models, trial) for peer in PEERS if raced}


def _better_run(peer: str, models: list[Path], trial: Trial) -> Run:
    gap, seconds, runs = trial.gap or 0, trial.peer_seconds, []
    for model in models:
        command = [
            sys.executable,
            "-m",
            "benchmarks.peer",
            peer,
            str(model),
            str(gap),
            str(seconds),
        ]
        runs.append(timed(command, kill_after=seconds + 1))
        seconds = min(seconds, runs[-1].seconds_to(gap))
    return min(runs, key=lambda run: (run.seconds_to(gap), run.gap_at(inf)))


def _prepare(draw: Draw | Knapsack, path: Path, raced: bool) -> list[Path]:
    from benchmarks.formulations import write_models

    save(instance := draw.instance(), path)
    return write_models(instance, path.parent) if raced else []


def _gap_of(result: Path) -> float:
    gap = load_result(result).gap
    return inf if gap is None else float(gap)
