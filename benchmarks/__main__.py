"""`make bench`: measures, then rewrites the tables and the plot in docs/."""

import re
from compileall import compile_dir
from pathlib import Path

from benchmarks.summary import plot, tables
from benchmarks.timing import Run
from benchmarks.trials import TRIALS, Trial, measure

ROOT = Path(__file__).parents[1]
DOCS = ROOT / "docs"
_TABLES = re.compile(r"(?<=<!-- measured -->\n).*(?=<!-- end -->)", re.DOTALL)


def main() -> None:
    compile_dir(ROOT / "refimpl", quiet=1)  # as installing does; the peers have had it done
    measured: dict[Trial, list[dict[str, Run]]] = {trial: [] for trial in TRIALS}
    for trial, results in measured.items():
        for draw, runs in zip(trial.draws, measure(trial), strict=True):
            results.append(runs)
            print(draw, *(f"{name} {run}" for name, run in runs.items()), sep="\n  ", flush=True)
    page = DOCS / "benchmarks.md"
    page.write_text(_TABLES.sub(f"{tables(measured)}\n", page.read_text()))
    plot(measured, DOCS / "gap-against-time.png")
    print(tables(measured))


if __name__ == "__main__":
    main()
