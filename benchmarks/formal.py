"""`python -m benchmarks.formal` times the proved checker against the one in Python."""

from collections.abc import Callable
from functools import partial
from statistics import median
from time import perf_counter

from benchmarks.family import RANKED, draws
from proofs_checks.formal import ProvedChecker
from refimpl import solve, verify

REPEATS = 3


def seconds_to_accept(check: Callable[[], object]) -> float:
    times = []
    for _ in range(REPEATS):
        start = perf_counter()
        if not check():
            raise RuntimeError("a checker refuses an honest result")
        times.append(perf_counter() - start)
    return median(times)


def main() -> None:
    checker, ratios = ProvedChecker(), []
    for draw in draws(365, 100, RANKED):
        instance = draw.instance()
        result = solve(instance, gap=0)
        in_python = seconds_to_accept(partial(verify, instance, result))
        in_lean = seconds_to_accept(partial(checker.accepts, instance, result))
        ratios.append(in_lean / in_python)
        print(
            f"{draw}: {result.status}, Python {in_python:.2f} s, Lean {in_lean:.2f} s", flush=True
        )
    print(f"Lean takes {median(ratios):.1f} times as long, and at most {max(ratios):.1f} times.")


if __name__ == "__main__":
    main()
