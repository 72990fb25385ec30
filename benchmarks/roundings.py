"""`python -m benchmarks.roundings` times `--method blocks` against `--method paper`."""

from collections.abc import Sequence
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.family import Draw, draws
from benchmarks.running import CMILS, PATIENCE
from benchmarks.summary import markdown
from benchmarks.timing import timed
from refimpl import save

SIZES = ((12, 3), (24, 3), (24, 10), (52, 10), (100, 10))
"""Periods and products. The last is near the methods' limit on size."""

HEAD = ("Instances", "`paper`", "`blocks`", "Ratio", "Median ratio", "Worst ratio", "Losses")


def seconds_of_both(draw: Draw) -> tuple[float, float]:
    with TemporaryDirectory() as folder:
        save(draw.instance(), instance := Path(folder, "instance.json"))
        solve = [CMILS, "solve", str(instance)]
        paper, blocks = (timed([*solve, f"--method={m}"], PATIENCE) for m in ("paper", "blocks"))
    return paper.seconds, blocks.seconds


def row(name: str, pairs: Sequence[tuple[float, float]]) -> list[str]:
    """`pairs` has the seconds of `paper` and of `blocks` on each draw."""
    paper, blocks = map(sum, zip(*pairs, strict=True))
    ratios = [by_blocks / by_paper for by_paper, by_blocks in pairs]
    return [
        name,
        *(f"{seconds:.1f} s" for seconds in (paper, blocks)),
        *(f"{ratio:.2f}" for ratio in (blocks / paper, median(ratios), max(ratios))),
        f"{sum(ratio > 1 for ratio in ratios)} of {len(ratios)}",
    ]


def main() -> None:
    rows = []
    for periods, products in SIZES:
        pairs = []
        for draw in draws(periods, products):
            pairs.append(seconds_of_both(draw))
            print("{}: paper {:.2f} s, blocks {:.2f} s".format(draw, *pairs[-1]), flush=True)
        rows.append(row(f"{periods} x {products}", pairs))
    print(markdown(HEAD, rows))


if __name__ == "__main__":
    main()
