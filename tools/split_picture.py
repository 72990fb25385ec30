"""Draws the split that docs/factor-6.md shows.

python -m tools.split_picture docs/split.png
"""

import sys
from collections.abc import Mapping
from fractions import Fraction

from matplotlib.axes import Axes

from refimpl.beyond import build_blocks
from refimpl.report.pictures import COLOURS, GREY, Picture, house_style, save_picture

_CAPACITY = [Fraction(c) for c in (9, 6, 8, 5, 7, 4)]
_Z = [Fraction(tenths, 10) for tenths in (3, 4, 4, 3, 3, 5)]


def split_picture() -> Picture:
    blocks = build_blocks(_CAPACITY, _Z)
    split = blocks.splits[-1]
    before = [
        ("p, the block's vector", split.block.weights, COLOURS[0]),
        ("u, one unit of the free weight", split.unit, COLOURS[1]),
        ("the rest of the free weight", blocks.free, GREY),
    ]
    after = [
        ("the left child's vector", split.left.weights, COLOURS[2]),
        ("the right child's vector", split.right.weights, COLOURS[3]),
        ("still free", blocks.free, GREY),
    ]
    with house_style():
        figure = Picture(figsize=(9, 3.2), layout="constrained")
        left, right = figure.subplots(ncols=2, sharey=True)
        _draw(left, "Before: the free weight has reached 1", before, split.pivot)
        _draw(right, "After: two blocks that share the pivot", after, split.pivot)
        left.set(ylabel="Weight", ylim=(0, 0.75))
    return figure


def _draw(
    axes: Axes, title: str, layers: list[tuple[str, Mapping[int, Fraction], str]], pivot: int
) -> None:
    periods = range(1, len(_Z) + 1)
    below = [0.0] * len(_Z)
    for label, weights, colour in layers:
        heights = [float(weights.get(s, 0)) for s in periods]
        bars = axes.bar(periods, heights, bottom=below, color=colour, label=label)
        texts = [f"{height:g}" if height else "" for height in heights]
        axes.bar_label(bars, texts, label_type="center", color="white", weight="bold")
        below = [low + height for low, height in zip(below, heights, strict=True)]
    axes.set_xticks(periods, [f"{s}\npivot" if s == pivot else str(s) for s in periods])
    axes.set(title=title, xlabel="Period")
    axes.legend(loc="upper left")


if __name__ == "__main__":
    save_picture(split_picture(), sys.argv[1])
