"""`make bench`: measures, then rewrites the tables in the README and docs/, and the plot.

With names, as in `make bench ARGS="decades '52 x 10,'"`, it runs only the trials whose names
contain one, and rewrites nothing.
"""

import re
import sys
from compileall import compile_dir
from pathlib import Path

from benchmarks.running import measure
from benchmarks.summary import Measured, tables
from benchmarks.timing import Run
from benchmarks.trials import TRIALS, Trial

ROOT = Path(__file__).parents[1]
_TABLE = re.compile(r"(<!-- measured: (\w+) -->\n).*?(?=<!-- end -->)", re.DOTALL)


def main(names: list[str]) -> None:
    chosen = [trial for trial in TRIALS if any(name in trial.name for name in names or [""])]
    if not chosen:
        sys.exit(f"No trial has such a name. They are: {'; '.join(t.name for t in TRIALS)}.")
    compile_dir(ROOT / "refimpl", quiet=1)  # as installing does; the rivals have had it done
    measured: dict[Trial, list[dict[str, Run]]] = {trial: [] for trial in chosen}
    for trial, results in measured.items():
        for draw, runs in zip(trial.draws, measure(trial), strict=True):
            results.append(runs)
            print(draw, *(f"{name} {run}" for name, run in runs.items()), sep="\n  ", flush=True)
    print(*tables(measured).values(), sep="\n")
    if not names:
        _publish(measured)


def _publish(measured: Measured) -> None:
    from benchmarks.plot import plot  # only now, since each child starts with this one's memory

    table = tables(measured)
    for page in (ROOT / "README.md", ROOT / "docs/benchmarks.md"):
        text = _TABLE.sub(lambda place: place[1] + table[place[2]], page.read_text("utf-8"))
        page.write_text(text, "utf-8")
    plot(measured, ROOT / "docs/gap-against-time.png")


if __name__ == "__main__":
    main(sys.argv[1:])
